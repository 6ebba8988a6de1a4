/* The log that a chamber or a data logger wrote, as CSV or xlsx. It is no vendor's format. */
#pragma once

#include <glib.h>

/* The user's words, each NULL unless given. */
typedef struct {
    const char *date_column; /* headings, where the usual ones do not fit */
    const char *time_column;
    const char *temperature_column;
    const char *humidity_column;
    const char *unit;       /* "C" or "F", where the heading does not say */
    const char *date_order; /* "dmy", "mdy" or "ymd", where the dates do not show it */
    const char *time_zone;  /* "Europe/Berlin", "UTC" or "+08:00"; NULL is this computer's */
} LcdChamberLogOptions;

typedef struct {
    gint64 time_us;          /* since 1970, UTC */
    double temperature_c;    /* NAN for a blank cell: a gap, which nobody observed */
    double humidity_percent; /* NAN for a blank cell, or without such a column */
    guint line;
} LcdChamberLogEntry;

/* Of LcdChamberLogEntry: at least one, in strictly rising time. The caller owns the result.
 * `options` may be NULL. Every failure is LCD_ERROR_INPUT. Messages call the options --date-column,
 * --time-column, --temperature-column, --humidity-column, --unit, --date-order and --time-zone. */
GArray *lcd_chamber_log_read(const char *path, const LcdChamberLogOptions *options, GError **error);
