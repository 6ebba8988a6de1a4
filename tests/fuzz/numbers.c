/* Quantities, spreadsheets' cells and typed answers. Whatever a parser accepts is read again, by
 * strtold() and with no code of the product's, and the two must agree. */
#include "drivers/person.h"
#include "sequences/cosmetic/defect-list.h"
#include "sequences/files/notation.h"
#include "sequences/files/value.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In ASCII where it can be, with a point for any of `marks` and without `dropped`. A raised or
 * circled digit is no digit to a person, and becomes "?". */
static char *as_seen(const char *text, const char *marks, const char *dropped)
{
    GString *seen = g_string_new(NULL);
    g_assert_true(g_utf8_validate(text, -1, NULL));
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {'?'};
        gsize count = 1;
        if (g_unichar_type(g_utf8_get_char(at)) != G_UNICODE_OTHER_NUMBER)
            count =
                g_unichar_fully_decompose(g_utf8_get_char(at), TRUE, parts, G_N_ELEMENTS(parts));
        for (gsize i = 0; i < count; i++) {
            const gunichar c = g_unichar_tolower(parts[i]);
            if (g_utf8_strchr(marks, -1, c) != NULL)
                g_string_append_c(seen, '.');
            else if (g_utf8_strchr(dropped, -1, c) == NULL)
                g_string_append_unichar(seen, g_utf8_strchr("−–", -1, c) != NULL ? '-' : c);
        }
    }
    return g_strstrip(g_string_free(seen, FALSE));
}

static long double factor_of(const char *symbol)
{
    static const struct {
        const char *start;
        long double factor;
    } factors[] = {{"min", 60}, {"mhz", 1e6L}, {"hz", 1},    {"h", 3600},  {"cm", 1e-2L},
                   {"k", 1e3L}, {"m", 1e-3L},  {"u", 1e-6L}, {"μ", 1e-6L}, {"ns", 1e-9L}};
    for (guint i = 0; i < G_N_ELEMENTS(factors); i++) {
        if (g_str_has_prefix(symbol, factors[i].start))
            return factors[i].factor;
    }
    return 1;
}

/* `bare_factor` is for a number with no unit. */
static void assert_quantity(const char *text, long double bare_factor, double value)
{
    g_autofree char *seen = as_seen(text, ",", "");
    char *rest = NULL;
    const long double number = strtold(seen, &rest);
    g_assert_true(rest != seen);
    g_strchug(rest);
    g_assert_null(strpbrk(rest, "013456789."));
    g_assert_true(*rest != '?' && *rest != '2');
    const long double expected = number * (*rest != '\0' ? factor_of(rest) : bare_factor);
    g_assert_true(isfinite(value));
    g_assert_true(fabsl(value - expected) <= 1e-11L * fabsl(expected) + 1e-300L);
}

gboolean fuzz_quantity(const char *bytes, G_GNUC_UNUSED gsize size)
{
    GError *error = NULL;
    gboolean accepted = FALSE;
    double first = NAN;
    double second = NAN;
    guint code = 0;
    for (LcdUnit unit = LCD_UNIT_NONE; unit <= LCD_UNIT_PERCENT; unit++) {
        if (fuzz_text_outcome(lcd_value_parse(bytes, unit, &first, &error), bytes, &error)) {
            assert_quantity(bytes, 1, first);
            accepted = TRUE;
        }
    }
    if (fuzz_text_outcome(lcd_value_parse_pair(bytes, LCD_UNIT_METRE, &first, &second, &error),
                          bytes, &error)) {
        g_autofree char *seen = as_seen(bytes, "", "");
        g_assert_null(strchr(seen, '?'));
        g_assert_true(isfinite(first) && isfinite(second));
        accepted = TRUE;
    }
    if (lcd_value_parse_hex(bytes, 0xFFFF, &code)) {
        g_assert_cmpuint(code, ==, strtoull(bytes, NULL, 16));
        accepted = TRUE;
    }
    return accepted;
}

static void assert_exact(const char *seen, LcdExact value)
{
    char *rest = NULL;
    const long double billionths = strtold(seen, &rest) * 1e9L;
    LcdExact again = 0;
    g_assert_true(rest != seen && *rest == '\0');
    g_assert_true(fabsl(billionths - (long double)value) <= 0.5L + 1e-15L * fabsl(billionths));
    g_assert_true(lcd_exact_parse(lcd_exact_text(value).text, &again));
    g_assert_cmpint(again, ==, value);
}

static void assert_date(const char *text, const GDate *date)
{
    g_assert_true(g_date_valid(date));
    g_autofree char *day = g_strdup_printf("%d", g_date_get_day(date));
    g_autofree char *year = g_strdup_printf("%02d", g_date_get_year(date) % 100);
    g_assert_nonnull(strstr(text, day));
    g_assert_nonnull(strstr(text, year));
}

gboolean fuzz_cell(const char *bytes, G_GNUC_UNUSED gsize size)
{
    gboolean accepted = FALSE;
    LcdExact value = 0;
    GDate date;
    if (lcd_exact_parse(bytes, &value))
        assert_exact(bytes, value);
    if (!g_utf8_validate(bytes, -1, NULL))
        return FALSE; /* no table has such a cell */
    for (guint comma = 0; comma < 2; comma++) {
        if (lcd_notation_number(bytes, comma ? ',' : '.', &value)) {
            g_autofree char *seen = as_seen(bytes, comma ? "," : ".", comma ? ". '’" : ", '’");
            assert_exact(seen, value);
            accepted = TRUE;
        }
        if (lcd_notation_date(bytes, comma != 0, &date)) {
            assert_date(bytes, &date);
            accepted = TRUE;
        }
    }
    return accepted;
}

static gboolean answer(LcdQuestion question, const char *text)
{
    GError *error = NULL;
    LcdResponse response;
    if (!fuzz_text_outcome(lcd_response_parse(&question, text, &response, &error), text, &error))
        return FALSE;
    const gboolean is_reading =
        response.kind == LCD_RESPONSE_NUMBER || response.kind == LCD_RESPONSE_OVERLOAD;
    g_assert_cmpint(response.kind, !=, LCD_RESPONSE_NONE);
    g_assert_cmpint(is_reading, ==, question.task == LCD_TASK_READ);
    if (response.kind == LCD_RESPONSE_NUMBER)
        assert_quantity(text, question.unit == LCD_IN_MILLIAMP ? 1e-3L : 1, response.value);
    return TRUE;
}

gboolean fuzz_answer(const char *bytes, G_GNUC_UNUSED gsize size)
{
    static const LcdQuestion questions[] = {
        {.task = LCD_TASK_READ, .role = LCD_ROLE_LOGIC_METER, .unit = LCD_IN_MILLIAMP},
        {.task = LCD_TASK_READ, .role = LCD_ROLE_VEE_METER, .unit = LCD_IN_VOLT},
        {.task = LCD_TASK_READ, .role = LCD_ROLE_THERMOMETER, .unit = LCD_IN_CELSIUS},
        {.task = LCD_TASK_READ, .role = LCD_ROLE_LIGHT_METER, .unit = LCD_IN_CANDELA},
        {.task = LCD_TASK_SET},
        {.task = LCD_TASK_STEER},
    };
    GError *error = NULL;
    LcdDefect defect;
    gboolean accepted = fuzz_text_outcome(
        lcd_defect_parse(bytes, fuzz_character_module(), &defect, &error), bytes, &error);
    for (guint i = 0; i < G_N_ELEMENTS(questions); i++)
        accepted |= answer(questions[i], bytes);
    return accepted;
}
