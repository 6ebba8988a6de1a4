/* Questions to the store, each answered from an index. The caller owns every result.
 * A summary is an LcdRun whose steps, not_measured and files are left empty. */
#pragma once

#include "station/store.h"

/* One whole run, by its number. */
LcdRun *lcd_store_load_run(LcdStore *self, gint64 number, GError **error);

/* A serial number's whole runs, real and virtual, oldest first. */
GPtrArray *lcd_store_history(LcdStore *self, const char *serial, GError **error);

/* Members left at zero do not narrow the search, except that real and virtual never mix. */
typedef struct {
    gboolean is_virtual;
    const char *serial_prefix; /* letter case counts */
    const char *lot;
    gint64 from_ms;  /* started at or after */
    gint64 until_ms; /* started before */
    gboolean has_verdict;
    LcdVerdict verdict;
} LcdSearch;

/* Up to `most` summaries, newest first. `after` is the last run of the page before, or NULL; only
 * its started_ms and number are read. */
GPtrArray *lcd_store_search(LcdStore *self, const LcdSearch *search, const LcdRun *after,
                            guint most, GError **error);

/* A unit counts once, at its first judged run: see station/filter.h. */
typedef struct {
    guint units;
    guint first_passes;
    double first_pass_yield; /* from 0 to 1; NAN with no units */
    double cycle_s; /* the mean time from start to pass or fail, retests included; NAN with none */
} LcdTally;

gboolean lcd_store_tally(LcdStore *self, gboolean is_virtual, gint64 since_ms, LcdTally *tally,
                         GError **error);
