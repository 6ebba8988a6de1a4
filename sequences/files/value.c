#include "sequences/files/value.h"

#include "drivers/error.h"
#include "drivers/instruments/numerals.h"
#include "sequences/limit.h"

#include <math.h>
#include <string.h>

#define LONGEST_VALUE 100

/* Symbols are compared without letter case: no quantity here takes both milli and mega. */
static const struct {
    LcdUnit unit;
    const char *symbol;
    double factor;
} symbols[] = {
    {LCD_UNIT_NONE, "", 1},
    {LCD_UNIT_VOLT, "v", 1},
    {LCD_UNIT_VOLT, "mv", 1e-3},
    {LCD_UNIT_AMPERE, "a", 1},
    {LCD_UNIT_AMPERE, "ma", 1e-3},
    {LCD_UNIT_AMPERE, "ua", 1e-6},
    {LCD_UNIT_SECOND, "h", 3600},
    {LCD_UNIT_SECOND, "min", 60},
    {LCD_UNIT_SECOND, "s", 1},
    {LCD_UNIT_SECOND, "ms", 1e-3},
    {LCD_UNIT_SECOND, "us", 1e-6},
    {LCD_UNIT_SECOND, "ns", 1e-9},
    {LCD_UNIT_METRE, "cm", 1e-2},
    {LCD_UNIT_METRE, "mm", 1e-3},
    {LCD_UNIT_METRE, "um", 1e-6},
    {LCD_UNIT_CELSIUS, "°c", 1},
    {LCD_UNIT_CELSIUS, "oc", 1}, /* typed with the ordinal sign º */
    {LCD_UNIT_CELSIUS, "degc", 1},
    {LCD_UNIT_CELSIUS, "c", 1},
    {LCD_UNIT_OHM, "ohm", 1},
    {LCD_UNIT_OHM, "ω", 1},
    {LCD_UNIT_OHM, "mohm", 1e-3},
    {LCD_UNIT_OHM, "mω", 1e-3},
    {LCD_UNIT_HERTZ, "hz", 1},
    {LCD_UNIT_HERTZ, "khz", 1e3},
    {LCD_UNIT_HERTZ, "mhz", 1e6},
    {LCD_UNIT_LUMINANCE, "cd/m2", 1},
    {LCD_UNIT_LUMINANCE, "cd/m^2", 1},
    {LCD_UNIT_VOLT_PER_VOLT, "v/v", 1},
    {LCD_UNIT_VOLT_PER_VOLT, "", 1},
    {LCD_UNIT_LUMINANCE_PER_VOLT, "cd/m2/v", 1},
    {LCD_UNIT_PERCENT, "%", 1},
    {LCD_UNIT_PERCENT, "%rh", 1},
    {LCD_UNIT_PERCENT, "% rh", 1},
};

static const char *const expected[] = {
    [LCD_UNIT_NONE] = "a number with no unit",
    [LCD_UNIT_VOLT] = "a voltage in V or mV",
    [LCD_UNIT_AMPERE] = "a current in A, mA or uA",
    [LCD_UNIT_SECOND] = "a time in h, min, s, ms, us or ns",
    [LCD_UNIT_METRE] = "a length in cm, mm or um",
    [LCD_UNIT_CELSIUS] = "a temperature in °C",
    [LCD_UNIT_OHM] = "a resistance in ohm or mohm",
    [LCD_UNIT_HERTZ] = "a frequency in Hz, kHz or MHz",
    [LCD_UNIT_LUMINANCE] = "a luminance in cd/m2",
    [LCD_UNIT_VOLT_PER_VOLT] = "a gain in V/V",
    [LCD_UNIT_LUMINANCE_PER_VOLT] = "a sensitivity in cd/m2/V",
    [LCD_UNIT_PERCENT] = "a percentage, with its % sign",
};

/* Lower case, with one spelling for each sign. Overlong text becomes empty. */
static char *plain(const char *text)
{
    static const char *const spellings[][2] = {{"μ", "u"}, {"–", "-"}, {"×", "x"}};
    g_autofree char *normal = strlen(text) <= LONGEST_VALUE ? lcd_numerals_fold(text) : NULL;
    if (normal == NULL)
        return g_strdup("");
    g_autofree char *folded = g_utf8_casefold(normal, -1);
    GString *result = g_string_new(g_strstrip(folded));
    for (guint i = 0; i < G_N_ELEMENTS(spellings); i++)
        g_string_replace(result, spellings[i][0], spellings[i][1], 0);
    return g_string_free(result, FALSE);
}

typedef struct {
    double number;
    const char *symbol; /* what follows the number */
    gboolean ambiguous; /* 1,200 */
} Reading;

static gboolean scan(const char *text, Reading *reading)
{
    const char *digits = text + (*text == '-' || *text == '+');
    const gsize whole = strspn(digits, G_CSET_DIGITS);
    const char mark = digits[whole];
    const gsize fraction =
        mark == '.' || mark == ',' ? strspn(digits + whole + 1, G_CSET_DIGITS) : 0;
    const char *end = digits + whole + (fraction > 0 ? fraction + 1 : 0);
    if (end[0] == 'e') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        if (g_ascii_isdigit(*exponent))
            end = exponent + strspn(exponent, G_CSET_DIGITS);
    }
    g_autofree char *number = g_strndup(text, (gsize)(end - text));
    reading->number = g_ascii_strtod(g_strdelimit(number, ",", '.'), NULL);
    reading->symbol = end + strspn(end, " \t");
    reading->ambiguous = mark == ',' && fraction == 3 && whole >= 1 && whole <= 3 && *digits != '0';
    return whole + fraction > 0;
}

static gboolean convert(const Reading *reading, LcdUnit unit, double *value)
{
    for (guint i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (symbols[i].unit == unit && g_str_equal(symbols[i].symbol, reading->symbol)) {
            *value = lcd_decimal(reading->number * symbols[i].factor);
            return isfinite(*value);
        }
    }
    return FALSE;
}

static gboolean refuse_comma(const char *text, GError **error)
{
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "the comma in \"%s\" could mark decimals or thousands; write a decimal point, "
                    "or leave the comma out",
                    text);
}

gboolean lcd_value_parse(const char *text, LcdUnit unit, double *value, GError **error)
{
    g_autofree char *simple = plain(text);
    Reading reading;
    if (!scan(simple, &reading) || !convert(&reading, unit, value))
        return lcd_fail(error, LCD_ERROR_INPUT, "\"%s\" is not %s", text, expected[unit]);
    return !reading.ambiguous || refuse_comma(text, error);
}

gboolean lcd_value_parse_pair(const char *text, LcdUnit unit, double *first, double *second,
                              GError **error)
{
    g_autofree char *simple = plain(text);
    g_auto(GStrv) halves = g_strsplit(simple, "x", -1);
    Reading left;
    Reading right;
    if (g_strv_length(halves) == 2 && scan(g_strstrip(halves[0]), &left) &&
        scan(g_strstrip(halves[1]), &right)) {
        if (left.symbol[0] == '\0')
            left.symbol = right.symbol;
        if (convert(&left, unit, first) && convert(&right, unit, second))
            return !(left.ambiguous || right.ambiguous) || refuse_comma(text, error);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, "\"%s\" is not WIDTH x HEIGHT, each %s", text,
                    expected[unit]);
}

gboolean lcd_value_parse_hex(const char *text, guint max, guint *value)
{
    const char *digits = g_ascii_strncasecmp(text, "0x", 2) == 0 ? text + 2 : text;
    const gsize length = strspn(digits, G_CSET_DIGITS "abcdefABCDEF");
    const char *end = digits + length;
    const guint64 number = g_ascii_strtoull(digits, NULL, 16);
    if (length == 0 || number > max || end[g_ascii_tolower(*end) == 'h'] != '\0')
        return FALSE;
    *value = (guint)number;
    return TRUE;
}
