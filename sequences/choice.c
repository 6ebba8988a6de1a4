#include "sequences/choice.h"

#include "drivers/error.h"

#include <string.h>

static char *letters_and_digits(const char *text)
{
    GString *kept = g_string_new(NULL);
    for (; *text != '\0'; text++) {
        if (strchr("-_. ", *text) == NULL)
            g_string_append_c(kept, g_ascii_tolower(*text));
    }
    return g_string_free(kept, FALSE);
}

gboolean lcd_choice_parse(const char *what, const char *text, const char *const *names, guint count,
                          guint *index, GError **error)
{
    g_autofree char *given = letters_and_digits(text);
    g_autoptr(GString) known = g_string_new(NULL);
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = letters_and_digits(names[i]);
        if (g_str_equal(given, name)) {
            *index = i;
            return TRUE;
        }
        g_string_append_printf(known, "%s%s", i + 1 == count ? " or " : ", ", names[i]);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "%s must be %s, not '%s'", what, known->str + 2, text);
}

gboolean lcd_count_parse(const char *what, const char *text, guint least, guint most, guint *count,
                         GError **error)
{
    g_autofree char *digits = g_strstrip(g_strdup(text));
    guint64 value = 0;
    if (!g_ascii_string_to_unsigned(digits, 10, least, most, &value, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s must be a whole number from %u to %u, not '%s'",
                        what, least, most, text);
    *count = (guint)value;
    return TRUE;
}
