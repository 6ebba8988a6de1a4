/* Values as data files spell them, whatever the locale. */
#pragma once

#include <glib.h>

/* A finite number, to 12 significant digits. */
void lcd_append_number(GString *text, double value);

/* Milliseconds since 1970 as ISO 8601 in UTC, or NULL if no calendar has them. The caller owns the
 * result. */
char *lcd_iso_time(gint64 time_ms);
