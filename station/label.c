#include "station/label.h"

#include "drivers/error.h"

/* These make two labels look alike, or rearrange the text around them. The joiners are spared
 * because some scripts need them to spell names. */
static gboolean is_control(gunichar character)
{
    const GUnicodeType type = g_unichar_type(character);
    const gboolean joiner = character == 0x200C || character == 0x200D;
    return type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR || (type == G_UNICODE_FORMAT && !joiner);
}

gboolean lcd_label_check(const char *what, const char *text, GError **error)
{
    if (text == NULL || *text == '\0')
        return lcd_fail(error, LCD_ERROR_INPUT, "%s is empty", what);
    if (!g_utf8_validate(text, -1, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s is not valid UTF-8", what);
    if (g_utf8_strlen(text, -1) > LCD_LABEL_MAX_CHARACTERS)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s is longer than %d characters", what,
                        LCD_LABEL_MAX_CHARACTERS);
    gunichar last = 0;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        last = g_utf8_get_char(at);
        if (is_control(last))
            return lcd_fail(error, LCD_ERROR_INPUT, "%s contains the control character U+%04X",
                            what, last);
    }
    if (g_unichar_isspace(g_utf8_get_char(text)) || g_unichar_isspace(last))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s begins or ends with a space", what);
    return TRUE;
}
