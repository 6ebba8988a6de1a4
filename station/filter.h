/* The records that a report or an export is about, and the ways to read them in bulk.
 *
 * A *judged* run is a production run whose verdict, with its review settled, is pass or fail. A
 * *unit* is a serial number of one module, real or virtual, and matches a filter if its first
 * judged run does. So a retest never brings a unit into a period or a lot. */
#pragma once

#include "station/store.h"

/* It borrows its texts. Members left at zero do not narrow it, except that real and virtual never
 * mix. */
typedef struct {
    gboolean is_virtual;
    const char *module;  /* its name as stored: "BC1602L" */
    const char *variant; /* of that module */
    const char *lot;
    gint64 since_ms; /* started at or after */
    gint64 until_ms; /* started before */
} LcdFilter;

/* "BC1602L, lot L7, from 2026-03-01 to 2026-03-31" in local time, or "all records". It does not
 * say whether they are virtual. The caller owns the result. */
char *lcd_filter_describe(const LcdFilter *self);

/* Reads a date (2026-03-31) or an ISO 8601 time, local unless it names a zone. A date stands for
 * its first moment or, with `is_end`, for that of the next day. Failures are LCD_ERROR_INPUT. */
gboolean lcd_filter_parse_time(const char *text, gboolean is_end, gint64 *time_ms, GError **error);

/* Every read of the store within `work` sees the same records, whatever is added meanwhile. */
typedef gboolean (*LcdSnapshotWork)(gpointer user, GError **error);
gboolean lcd_store_snapshot(LcdStore *self, LcdSnapshotWork work, gpointer user, GError **error);

typedef struct {
    gint64 after_number; /* only runs with a higher number */
    guint most;          /* 0 for all */
    gboolean real_and_virtual;
    gboolean without_texts;  /* each file's `text` is then "" */
    gboolean summaries_only; /* no steps, files, not_measured or review */
} LcdWalk;

/* The run lasts until the visitor returns, which may read the store but not write to it. FALSE,
 * with *error set, ends the walk. */
typedef gboolean (*LcdRunVisitor)(const LcdRun *run, gpointer user, GError **error);

/* Visits the finished runs that match, of every purpose and verdict, by rising number, on one
 * snapshot and in flat memory. A run that is still open is passed over, though later ones are
 * visited. `walk` may be NULL. */
gboolean lcd_store_walk(LcdStore *self, const LcdFilter *filter, const LcdWalk *walk,
                        LcdRunVisitor visit, gpointer user, GError **error);

/* What a run means for a yield. Its texts last until the visitor returns. */
typedef struct {
    gint64 started_ms;
    const char *lot; /* or NULL */
    gboolean is_production;
    gboolean finished;
    LcdVerdict verdict; /* with its review settled */

    /* These are set only for a unit's first judged run. Its retests are its later judged runs, in
     * any lot, up to the filter's end. */
    gboolean is_first;
    guint retests;
    gboolean passed_last;
    const char *cause; /* of a failure: the measurement, or the step if that is a pattern */
} LcdAttempt;

typedef void (*LcdAttemptVisitor)(const LcdAttempt *attempt, gpointer user);

/* Visits every run that matches, in order of time. The visitor must not use the store. */
gboolean lcd_store_walk_attempts(LcdStore *self, const LcdFilter *filter, LcdAttemptVisitor visit,
                                 gpointer user, GError **error);

/* The texts belong to its LcdReadings. */
typedef struct {
    gint64 run_number;
    gint64 started_ms;
    const char *serial;
    const char *lot; /* or NULL */
    const char *variant;
    const char *unit;
    double value;   /* finite */
    LcdLimit limit; /* as applied */
    LcdOutcome outcome;
} LcdUnitReading;

typedef struct {
    GArray *readings; /* of LcdUnitReading, oldest first */
    GStringChunk *texts;
} LcdReadings;

void lcd_readings_free(LcdReadings *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdReadings, lcd_readings_free)

/* One value for each unit whose first judged run measured `name`: the first in that run, superseded
 * tries aside. With `most` above 0, only the newest so many. The caller owns the result. */
LcdReadings *lcd_store_readings(LcdStore *self, const LcdFilter *filter, const char *name,
                                guint most, GError **error);

/* Each of these returns an array of `char *`, which the caller owns. */

/* What the newest 200 judged runs that match have measured, in the order of their steps. With
 * `quantities_only`, without the counts of errors and defects. */
GPtrArray *lcd_store_measurement_names(LcdStore *self, const LcdFilter *filter,
                                       gboolean quantities_only, GError **error);

/* The modules that have runs, sorted. */
GPtrArray *lcd_store_module_names(LcdStore *self, gboolean is_virtual, GError **error);

/* The lots that have runs that match, the last tested first. */
GPtrArray *lcd_store_lot_names(LcdStore *self, const LcdFilter *filter, GError **error);

/* Sets *found to whether any run matches. */
gboolean lcd_store_has_runs(LcdStore *self, const LcdFilter *filter, gboolean *found,
                            GError **error);
