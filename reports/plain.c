#include "reports/plain.h"

#include <math.h>

void lcd_append_number(GString *text, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    /* Most measurements are counts of nothing, and formatting is much of an export's time. */
    if (value == 0 && !signbit(value))
        g_string_append_c(text, '0');
    else
        g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.12g", value));
}

char *lcd_iso_time(gint64 time_ms)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(time_ms / 1000);
    g_autofree char *seconds = time == NULL ? NULL : g_date_time_format(time, "%Y-%m-%dT%H:%M:%S");
    return seconds == NULL ? NULL : g_strdup_printf("%s.%03dZ", seconds, (int)(time_ms % 1000));
}
