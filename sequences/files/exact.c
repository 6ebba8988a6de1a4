#include "sequences/files/exact.h"

#include <math.h>
#include <string.h>

#define DECIMALS 9
#define LONGEST_NUMBER 60

/* `places` is how many of the digits lie before the point, once it has moved to the billionths. */
static gboolean gather(const char *digits, gint64 places, LcdExact *value)
{
    const gint64 count = (gint64)strlen(digits);
    *value = 0;
    for (gint64 i = 0; i < places; i++) {
        if (*value >= LCD_EXACT_ONE * LCD_EXACT_ONE / 10)
            return FALSE;
        *value = *value * 10 + (i < count ? digits[i] - '0' : 0);
    }
    if (places >= 0 && places < count && digits[places] >= '5')
        ++*value;
    return *value < LCD_EXACT_ONE * LCD_EXACT_ONE;
}

gboolean lcd_exact_parse(const char *text, LcdExact *value)
{
    const char *start = text + (*text == '-' || *text == '+');
    const gsize whole = strspn(start, G_CSET_DIGITS);
    const char *decimals = start + whole + (start[whole] == '.');
    const gsize fraction = strspn(decimals, G_CSET_DIGITS);
    const char *end = decimals + fraction;
    gint64 exponent = 0;
    if (whole + fraction == 0 || whole + fraction > LONGEST_NUMBER)
        return FALSE;
    if (*end != '\0' && (g_ascii_tolower(*end) != 'e' || !g_ascii_isgraph(end[1]) ||
                         !g_ascii_string_to_signed(end + 1, 10, -99, 99, &exponent, NULL)))
        return FALSE;
    g_autofree char *digits =
        g_strdup_printf("%.*s%.*s", (int)whole, start, (int)fraction, decimals);
    if (!gather(digits, (gint64)whole + exponent + DECIMALS, value))
        return FALSE;
    if (*text == '-')
        *value = -*value;
    return TRUE;
}

LcdExact lcd_exact_from_double(double value)
{
    return llround(value * (double)LCD_EXACT_ONE);
}

double lcd_exact_to_double(LcdExact value)
{
    return (double)value / (double)LCD_EXACT_ONE;
}

LcdExactText lcd_exact_text(LcdExact value)
{
    LcdExactText result;
    gint length =
        g_snprintf(result.text, sizeof result.text, "%s%" G_GINT64_FORMAT ".%09" G_GINT64_FORMAT,
                   value < 0 ? "-" : "", ABS(value) / LCD_EXACT_ONE, ABS(value) % LCD_EXACT_ONE);
    while (result.text[length - 1] == '0')
        length--;
    result.text[length - (result.text[length - 1] == '.')] = '\0';
    return result;
}
