/* What an operator types, and what it is taken for. */
#include "drivers/error.h"
#include "drivers/person.h"

#include <math.h>

static const LcdQuestion current = {LCD_TASK_READ, LCD_ROLE_LOGIC_METER, "", LCD_IN_MILLIAMP, 0, 0};
static const LcdQuestion vee = {LCD_TASK_READ, LCD_ROLE_VEE_METER, "", LCD_IN_VOLT, 0, 0};
static const LcdQuestion set = {LCD_TASK_SET, LCD_ROLE_LOGIC_SUPPLY, "", LCD_IN_VOLT, 5, 0};
static const LcdQuestion steer = {LCD_TASK_STEER, LCD_ROLE_CONTRAST_SUPPLY, "", LCD_IN_VOLT, 4, 0};

static LcdResponse parse(const LcdQuestion *question, const char *text)
{
    g_autoptr(GError) error = NULL;
    LcdResponse response = {LCD_RESPONSE_DONE, 1};
    const gboolean read = lcd_response_parse(question, text, &response, &error);
    g_assert_cmpint(read, ==, response.kind != LCD_RESPONSE_NONE);
    g_assert_cmpint(read, !=, g_error_matches(error, LCD_ERROR, LCD_ERROR_INPUT));
    return response;
}

static void expect_number(const LcdQuestion *question, const char *text, double value)
{
    const LcdResponse response = parse(question, text);
    g_assert_cmpint(response.kind, ==, LCD_RESPONSE_NUMBER);
    g_assert_cmpfloat(response.value, ==, value);
}

static void test_numbers(void)
{
    static const char *const same[] = {"1,5",     "1.5",         "1.5 mA",   " 1,50MA\r",
                                       "1500 uA", "1500 µA",     "0,0015 A", "+1.500",
                                       ".0015a",  "1.5\u00A0mA", "１.５"};
    for (guint i = 0; i < G_N_ELEMENTS(same); i++)
        expect_number(&current, same[i], 1.5e-3);
    expect_number(&current, "0,490", 0.49e-3);
    expect_number(&vee, "-12 V", -12);
    expect_number(&vee, "\u221212,5", -12.5);
    expect_number(&vee, "-9500 mV", -9.5);
}

static void test_refusals(void)
{
    static const char *const refused[] = {
        "",    "1,500", "150,000 uA", "1.5 V", "1.5.1", "1 500", "1.500,0", "1.",   "-1.5",
        "nan", "inf",   "0x1",        "1e3",   "ok",    "g",     "1.5 m",   "\xFF", "1.5 mA or so"};
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_cmpint(parse(&current, refused[i]).kind, ==, LCD_RESPONSE_NONE);
    g_assert_cmpint(parse(&vee, "12 mA").kind, ==, LCD_RESPONSE_NONE);
    g_assert_cmpint(parse(&set, "").kind, ==, LCD_RESPONSE_NONE);
    g_assert_cmpint(parse(&set, "5").kind, ==, LCD_RESPONSE_NONE);
    g_assert_cmpint(parse(&steer, "d").kind, ==, LCD_RESPONSE_NONE);
}

static void test_words(void)
{
    g_assert_cmpint(parse(&current, "OL").kind, ==, LCD_RESPONSE_OVERLOAD);
    g_assert_cmpint(parse(&current, "0.L").kind, ==, LCD_RESPONSE_OVERLOAD);
    g_assert_cmpint(parse(&set, "OK").kind, ==, LCD_RESPONSE_DONE);
    g_assert_cmpint(parse(&steer, "+").kind, ==, LCD_RESPONSE_UP);
    g_assert_cmpint(parse(&steer, "-").kind, ==, LCD_RESPONSE_DOWN);
}

static void test_any_text(void)
{
    static const char keys[] = "0123456789.,-+ muaVOLe\xC2\xB5";
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    guint numbers = 0;
    for (guint i = 0; i < 5000; i++) {
        char text[8] = "";
        for (gint at = g_rand_int_range(random, 0, sizeof text); at-- > 0;)
            text[at] = keys[g_rand_int_range(random, 0, sizeof keys - 1)];
        const LcdResponse response = parse(&current, text);
        if (response.kind != LCD_RESPONSE_NUMBER)
            continue;
        numbers++;
        g_assert_true(isfinite(response.value) && response.value >= 0);
        g_assert_null(strpbrk(text, "VOLe"));
    }
    g_assert_cmpuint(numbers, >, 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/person/numbers", test_numbers);
    g_test_add_func("/person/refusals", test_refusals);
    g_test_add_func("/person/words", test_words);
    g_test_add_func("/person/any-text", test_any_text);
    return g_test_run();
}
