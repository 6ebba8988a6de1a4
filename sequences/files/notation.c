#include "sequences/files/notation.h"

#include "drivers/instruments/numerals.h"

#include <string.h>

gboolean lcd_notation_number(const char *text, char mark, LcdExact *value)
{
    const char groupers[] = {mark == '.' ? ',' : '.', ' ', '\'', '\0'};
    g_autofree char *normal = lcd_numerals_fold(text);
    g_autoptr(GString) number = g_string_new(normal);
    g_string_replace(number, "’", "'", 0);
    const gsize sign = number->str[0] == '-' || number->str[0] == '+';
    gsize at = sign + strspn(number->str + sign, G_CSET_DIGITS);
    /* Scientific notation has no thousands: 1.200E+03 is 1200. */
    if (at > sign && at - sign <= 3 && number->str[sign] != '0' &&
        strpbrk(number->str, "eE") == NULL) {
        const char grouper = number->str[at]; /* one kind only: 1 234,567 has decimals */
        for (; grouper != '\0' && strchr(groupers, grouper) != NULL && number->str[at] == grouper &&
               strspn(number->str + at + 1, G_CSET_DIGITS) == 3;
             at += 3)
            g_string_erase(number, (gssize)at, 1);
    }
    if (number->str[at] == groupers[0])
        return FALSE;
    if (number->str[at] == mark)
        number->str[at] = '.';
    return lcd_exact_parse(number->str, value);
}

static guint month_number(const char *word)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    for (guint i = 0; i < G_N_ELEMENTS(months); i++) {
        if (g_ascii_strncasecmp(word, months[i], strlen(word)) == 0)
            return i + 1;
    }
    return 0;
}

static guint field_number(const char *field)
{
    return g_ascii_isdigit(field[0]) ? (guint)g_ascii_strtoull(field, NULL, 10)
                                     : month_number(field);
}

static gboolean set_date(GDate *date, const char *year, const char *month, const char *day)
{
    const guint y = field_number(year) + (strlen(year) == 2 ? 2000 : 0);
    const guint m = field_number(month);
    const guint d = field_number(day);
    if (!g_ascii_isdigit(day[0]) || y < 1970 || y > 2199 || m > 12 || d > 31 ||
        !g_date_valid_dmy((GDateDay)d, (GDateMonth)m, (GDateYear)y))
        return FALSE;
    g_date_clear(date, 1);
    g_date_set_dmy(date, (GDateDay)d, (GDateMonth)m, (GDateYear)y);
    return TRUE;
}

/* The three fields of a date and the mark after the first, or NULL. \d would match the digits of
 * any script. */
static GStrv split_date(const char *text)
{
    static const char *const patterns[] = {
        "^([0-9]{4})()([0-9]{2})([0-9]{2})$",
        "^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
        "([0-9]{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. 年년]) ?"
        "([0-9]{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., 月월] ?([0-9]{1,4})[.日일]?"
        "(?:(?:t|,? )[0-9]{1,2}:[0-9]{2}[-+:.0-9 apmzutc]*)?$",
    };
    static GRegex *compiled[G_N_ELEMENTS(patterns)];
    for (guint i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autoptr(GMatchInfo) match = NULL;
        if (g_once_init_enter(&compiled[i]))
            g_once_init_leave(&compiled[i], g_regex_new(patterns[i], G_REGEX_CASELESS, 0, NULL));
        if (g_regex_match(compiled[i], text, 0, &match))
            return g_match_info_fetch_all(match);
    }
    return NULL;
}

gboolean lcd_notation_date(const char *text, gboolean day_first, GDate *date)
{
    g_auto(GStrv) fields = split_date(text);
    if (fields == NULL)
        return FALSE;
    const char *first = fields[1];
    const char *second = fields[3];
    const char *third = fields[4];
    if (g_ascii_isdigit(first[0]) && strlen(first) == 4)
        return set_date(date, first, second, third);
    if (!g_ascii_isdigit(first[0]))
        day_first = FALSE;
    else if (!g_ascii_isdigit(second[0]) || fields[2][0] == '.')
        day_first = TRUE;
    else if (strlen(third) == 2 && fields[2][0] == '-')
        return FALSE; /* 25-03-04 may as well begin with the year */
    return day_first ? set_date(date, third, second, first) : set_date(date, third, first, second);
}
