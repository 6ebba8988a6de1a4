/* The times in a chamber's log: a date and a time of day, in one column or two, in some zone. */
#pragma once

#include "sequences/files/table.h"
#include "sequences/reliability/chamber-log.h"

typedef struct {
    gint64 early_us; /* since 1970, UTC */
    gint64 late_us;  /* differs in the hour that the end of summer time repeats */
} LcdLogTime;

/* Of LcdLogTime, one for each row from `first_row`. Either column may be absent. */
GArray *lcd_log_times(const LcdTable *table, guint first_row, guint date_column, guint time_column,
                      const LcdChamberLogOptions *options, GError **error);
