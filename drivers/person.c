#include "drivers/person.h"

#include "drivers/error.h"
#include "drivers/instruments/numerals.h"

#include <string.h>

#define MAX_TEXT_BYTES 64
#define DIGITS "0123456789"

typedef struct {
    LcdMeterUnit unit;
    const char *spelling; /* in lower case: no bench meter shows megavolts */
    const char *exponent; /* that makes it SI, without the error of a multiplication */
} Spelling;

static const Spelling spellings[] = {
    {LCD_IN_VOLT, "", ""},          {LCD_IN_VOLT, "v", ""},
    {LCD_IN_VOLT, "mv", "e-3"},     {LCD_IN_MILLIAMP, "", "e-3"},
    {LCD_IN_MILLIAMP, "ma", "e-3"}, {LCD_IN_MILLIAMP, "a", ""},
    {LCD_IN_MILLIAMP, "ua", "e-6"}, {LCD_IN_MILLIAMP, "\u03BCa", "e-6"},
    {LCD_IN_CELSIUS, "", ""},       {LCD_IN_CELSIUS, "c", ""},
    {LCD_IN_CELSIUS, "°c", ""},     {LCD_IN_CANDELA, "", ""},
    {LCD_IN_CANDELA, "cd/m2", ""},  {LCD_IN_CANDELA, "nit", ""},
};

const char *lcd_meter_unit_symbol(LcdMeterUnit unit)
{
    static const char *const symbols[] = {"", "V", "mA", "°C", "cd/m²"};
    return symbols[unit];
}

static char *fold(const char *text)
{
    g_autofree char *plain = lcd_numerals_fold(text);
    return plain != NULL ? g_ascii_strdown(g_strstrip(plain), -1) : NULL;
}

static gboolean parse_number(LcdMeterUnit unit, const char *text, double *value, GError **error)
{
    const char *whole = text + (*text == '-' || *text == '+');
    const gsize n_whole = strspn(whole, DIGITS);
    const char mark = whole[n_whole];
    const gboolean has_mark = mark == '.' || mark == ',';
    const gsize n_decimals = has_mark ? strspn(whole + n_whole + 1, DIGITS) : 0;
    const char *end = whole + n_whole + has_mark + n_decimals;
    const char *suffix = end + strspn(end, " \t");
    if ((has_mark ? n_decimals : n_whole) == 0 || strspn(suffix, DIGITS ".,") > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "Type the number that the meter shows, or OL if it shows an overload.");
    if (mark == ',' && n_decimals == 3 && n_whole >= 1 && n_whole <= 3 && *whole != '0')
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "That comma could mark decimals or thousands: use a point for decimals, "
                        "and nothing for thousands.");
    for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (spellings[i].unit != unit || !g_str_equal(spellings[i].spelling, suffix))
            continue;
        g_autofree char *number =
            g_strdup_printf("%.*s%s", (int)(end - text), text, spellings[i].exponent);
        *value = g_ascii_strtod(g_strdelimit(number, ",", '.'), NULL);
        return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "This reading is in %s: check the meter's setting.",
                    lcd_meter_unit_symbol(unit));
}

static LcdResponseKind parse_word(LcdTask task, const char *text)
{
    static const char *const overload[] = {"ol",  "0l",  "o.l",  "0.l",      "ol.",
                                           ".ol", "-ol", "ovld", "overload", NULL};
    static const char *const done[] = {"d", "done", "ok", "y", "yes", NULL};
    if (task == LCD_TASK_READ)
        return g_strv_contains(overload, text) ? LCD_RESPONSE_OVERLOAD : LCD_RESPONSE_NONE;
    if (task == LCD_TASK_STEER && (g_str_equal(text, "+") || g_str_equal(text, "up")))
        return LCD_RESPONSE_UP;
    if (task == LCD_TASK_STEER && (g_str_equal(text, "-") || g_str_equal(text, "down")))
        return LCD_RESPONSE_DOWN;
    /* While steering, a bare d could as well mean down. */
    if (task == LCD_TASK_STEER && g_str_equal(text, "d"))
        return LCD_RESPONSE_NONE;
    return g_strv_contains(done, text) ? LCD_RESPONSE_DONE : LCD_RESPONSE_NONE;
}

gboolean lcd_response_parse(const LcdQuestion *question, const char *text, LcdResponse *response,
                            GError **error)
{
    g_autofree char *folded = strlen(text) <= MAX_TEXT_BYTES ? fold(text) : NULL;
    const char *line = folded != NULL ? folded : "";
    *response = (LcdResponse){parse_word(question->task, line), 0};
    if (response->kind != LCD_RESPONSE_NONE)
        return TRUE;
    if (question->task != LCD_TASK_READ)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s",
                        question->task == LCD_TASK_STEER ? "Type +, - or ok."
                                                         : "Type ok when it is done.");
    if (!parse_number(question->unit, line, &response->value, error))
        return FALSE;
    if (response->value < 0 && question->role != LCD_ROLE_VEE_METER &&
        question->role != LCD_ROLE_THERMOMETER)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "This reading cannot be negative: check which probe is where.");
    response->kind = LCD_RESPONSE_NUMBER;
    return TRUE;
}
