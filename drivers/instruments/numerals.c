#include "drivers/instruments/numerals.h"

#define RAISED_TWO 0x00B2
#define MINUS_SIGN 0x2212

char *lcd_numerals_fold(const char *text)
{
    if (!g_utf8_validate(text, -1, NULL))
        return NULL;
    g_autoptr(GString) screened = g_string_new(NULL);
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const gboolean squares_metres =
            c == RAISED_TWO && at > text && g_ascii_tolower(at[-1]) == 'm';
        if (g_unichar_type(c) == G_UNICODE_OTHER_NUMBER && !squares_metres)
            g_string_append_c(screened, '?');
        else
            g_string_append_unichar(screened, c == MINUS_SIGN ? '-' : c);
    }
    return g_utf8_normalize(screened->str, -1, G_NORMALIZE_NFKC);
}
