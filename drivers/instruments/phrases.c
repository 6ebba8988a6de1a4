#include "drivers/instruments/phrases.h"

#include "drivers/error.h"

#include <math.h>
#include <string.h>

#define CHANNEL "{channel}"
#define MOST_PICTURE_DIGITS 6
#define MOST_SHOWN_BYTES 120
#define SCPI_NOT_A_NUMBER 9.91e37
#define LEAST_OVERLOAD 1e9 /* SCPI says 9.9E37, but some meters give 1E9 */

typedef struct {
    guint whole;
    guint decimals;
} Picture;

/* The length of the picture that `text` starts with, or 0. */
static gsize read_picture(const char *text, Picture *picture)
{
    if (text[0] != '{')
        return 0;
    picture->whole = (guint)strspn(text + 1, "0");
    const char *point = text + 1 + picture->whole;
    if (*point != '.')
        return 0;
    picture->decimals = (guint)strspn(point + 1, "0");
    const gboolean sound = point[1 + picture->decimals] == '}' &&
                           MIN(picture->whole, picture->decimals) > 0 &&
                           MAX(picture->whole, picture->decimals) <= MOST_PICTURE_DIGITS;
    return sound ? picture->whole + picture->decimals + 3 : 0;
}

double lcd_pattern_step(const char *pattern)
{
    double step = 0;
    for (const char *at = strchr(pattern, '{'); at != NULL; at = strchr(at + 1, '{')) {
        Picture picture = {0};
        if (g_str_has_prefix(at, CHANNEL))
            continue;
        if (step != 0 || read_picture(at, &picture) == 0)
            return NAN;
        step = pow(10, -(double)picture.decimals);
    }
    return step;
}

char *lcd_pattern_fill(const char *pattern, guint channel, double value)
{
    GString *command = g_string_new(NULL);
    for (const char *at = pattern; *at != '\0';) {
        Picture picture = {0};
        const gsize length = read_picture(at, &picture);
        if (length > 0) {
            char digits[G_ASCII_DTOSTR_BUF_SIZE];
            g_autofree char *format = g_strdup_printf(
                "%%0%u.%uf", picture.whole + 1 + picture.decimals, picture.decimals);
            g_string_append(command, g_ascii_formatd(digits, sizeof digits, format, value));
            at += length;
        } else if (g_str_has_prefix(at, CHANNEL)) {
            g_string_append_printf(command, "%u", channel);
            at += strlen(CHANNEL);
        } else {
            g_string_append_c(command, *at++);
        }
    }
    return g_string_free(command, FALSE);
}

char *lcd_reply_shown(const char *reply, gsize length)
{
    GString *shown = g_string_new(NULL);
    while (length > 0 && g_ascii_isspace(reply[length - 1]))
        length--;
    for (gsize i = 0; i < MIN(length, MOST_SHOWN_BYTES); i++)
        g_string_append_c(shown, g_ascii_isprint(reply[i]) ? reply[i] : '?');
    if (length > MOST_SHOWN_BYTES)
        g_string_append(shown, "...");
    return g_string_free(shown, FALSE);
}

/* The reply as shown, if all of it has this form. Whatever was replaced or cut off fits no form of
 * a number. */
static char *take(const char *reply, gsize length, const char *form, const char *wanted,
                  GError **error)
{
    g_autofree char *text = lcd_reply_shown(reply, length);
    if (g_regex_match_simple(form, g_strchug(text), G_REGEX_CASELESS, 0))
        return g_steal_pointer(&text);
    lcd_fail(error, LCD_ERROR_STATION, "it answered \"%s\" where %s was due", text, wanted);
    return NULL;
}

gboolean lcd_reply_number(const char *reply, gsize length, double *value, GError **error)
{
    g_autofree char *text =
        take(reply, length, "^[-+]?(\\d+(\\.\\d*)?|\\.\\d+)(E[-+]?\\d+)?$", "a number", error);
    if (text == NULL)
        return FALSE;
    const double number = g_ascii_strtod(text, NULL);
    if (fabs(number / SCPI_NOT_A_NUMBER - 1) < 1e-4)
        return lcd_fail(error, LCD_ERROR_STATION, "it has no reading to give (%s)", text);
    if (fabs(number) >= LEAST_OVERLOAD)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "it reports an overload (%s): check its range and its leads", text);
    *value = number;
    return TRUE;
}

gboolean lcd_reply_error_code(const char *reply, gsize length, gint *code, GError **error)
{
    g_autofree char *text = take(reply, length, "^[-+]?\\d{1,6}([, ].*)?$", "an error code", error);
    if (text != NULL)
        *code = (gint)g_ascii_strtoll(text, NULL, 10);
    return text != NULL;
}

gboolean lcd_reply_state(const char *reply, gsize length, LcdStateForm form, guint bit,
                         gboolean *on, GError **error)
{
    if (form == LCD_STATE_BYTE) {
        if (length != 1)
            return lcd_fail(error, LCD_ERROR_STATION,
                            "it answered with %zu bytes where one status byte was due", length);
        *on = ((guint)(guint8)reply[0] >> bit & 1U) != 0;
        return TRUE;
    }
    g_autofree char *text =
        form == LCD_STATE_HEX
            ? take(reply, length, "^(0x)?[0-9A-F]{1,8}$", "a status number", error)
            : take(reply, length, "^(ON|OFF|\\+?[01])$", "ON or OFF", error);
    if (text == NULL)
        return FALSE;
    *on = form == LCD_STATE_HEX ? (g_ascii_strtoull(text, NULL, 16) >> bit & 1U) != 0
                                : strpbrk(text, "1Nn") != NULL;
    return TRUE;
}
