#include "sequences/module.h"
#include "sequences/reliability/drift.h"
#include "tests/support/data-files.h"

#include <math.h>

/* From the datasheets' tables. A star marks a powered test. */
static void test_tables(void)
{
    static const char *const cases[][2] = {
        {"BC1602L", "80:96 -30:96 *70:96 *-20:96 40/90:96 -30,80:10 :0.75 *30/60:nan "},
        {"LC2041", "80:96 -30:96 *70:96 *-20:96 40/90:96 -30,80:10 :0.75 *30/60:nan "},
        {"LC2041:standard-temperature",
         "60:96 -10:96 *50:96 *0:96 40/90:96 -10,60:10 :0.75 *30/60:nan "},
        {"BC0802B", "60:200 -20:200 *50:200 *0:200 60/90:96 *40/90:96 -20,60:10 :0.5 :nan :40 :nan "
                    "*30/60:nan "},
        {"BG128128A", "60:200 -10:200 *50:200 *0:200 70/90:96 *40/90:96 -10,60:10 :0.5 :nan :40 "
                      ":nan *30/60:nan "},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdModule) module = lcd_module_load(cases[i][0], NULL);
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint j = 0; j < module->reliability->tests->len; j++) {
            const LcdStressTest *test = g_ptr_array_index(module->reliability->tests, j);
            g_string_append(text, test->powered ? "*" : "");
            for (guint k = 0; k < test->n_segments; k++) {
                g_string_append_printf(text, "%s%g", k > 0 ? "," : "", test->segments[k].celsius);
                if (!isnan(test->segments[k].humidity_percent))
                    g_string_append_printf(text, "/%g", test->segments[k].humidity_percent);
            }
            g_string_append_printf(text, ":%g ", test->hours);
        }
        g_assert_cmpstr(text->str, ==, cases[i][1]);
        g_assert_true(lcd_stress_is_open_ended(lcd_stress_find(module->reliability, "Life", NULL)));
        g_autoptr(GError) error = NULL;
        g_assert_null(lcd_stress_find(module->reliability, "oven", &error));
        data_assert_refused(error, "temperature-cycle, vibration");
    }
}

static void test_set_points(void)
{
    static const struct {
        double celsius;
        double humidity;
        gboolean powered;
        gboolean allowed;
    } cases[] = {
        {50, NAN, TRUE, TRUE},   {50.1, NAN, TRUE, FALSE}, {-1, NAN, TRUE, FALSE},
        {-20, NAN, FALSE, TRUE}, {-21, NAN, FALSE, FALSE}, {NAN, NAN, FALSE, FALSE},
        {60, 90, FALSE, TRUE},   {60, 91, FALSE, FALSE},   {50, 90, TRUE, FALSE},
        {50, 55, TRUE, TRUE},    {50, 56, TRUE, FALSE},    {25, -1, TRUE, FALSE},
    };
    g_autoptr(LcdModule) module = lcd_module_load("BC0802B", NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpint(lcd_stress_check_set_point(module->reliability, cases[i].powered,
                                                   cases[i].celsius, cases[i].humidity, NULL),
                        ==, cases[i].allowed);
    g_autoptr(LcdModule) wet_bulb = lcd_module_load("BC1602L", NULL);
    g_assert_true(lcd_stress_check_set_point(wet_bulb->reliability, TRUE, 70, 15, NULL));
    g_assert_false(lcd_stress_check_set_point(wet_bulb->reliability, TRUE, 70, 18, NULL));
}

static void test_drift(void)
{
    g_autoptr(LcdModule) module = lcd_module_load("BC1602L", NULL);
    const LcdLimit *idd = &module->reliability->drift[LCD_IDD];
    const LcdLimit *light = &module->reliability->drift[LCD_LUMINANCE];
    for (guint i = 1; i < 5000; i++) {
        g_assert_cmpint(lcd_drift_judge(idd, i / 1e6, i * 12 / 1e7), ==, LCD_DRIFT_WITHIN);
        g_assert_cmpint(lcd_drift_judge(idd, i / 1e6, (i * 12 + 1) / 1e7), ==, LCD_DRIFT_EXCEEDED);
    }
    g_assert_cmpint(lcd_drift_judge(light, 30.1, 15.05), ==, LCD_DRIFT_WITHIN);
    g_assert_cmpint(lcd_drift_judge(light, 30.1, 15.04), ==, LCD_DRIFT_EXCEEDED);
    g_assert_cmpint(lcd_drift_judge(idd, 1, NAN), ==, LCD_DRIFT_UNDECIDED);
    g_assert_cmpint(lcd_drift_judge(idd, INFINITY, 1), ==, LCD_DRIFT_UNDECIDED);
    g_assert_cmpint(lcd_drift_judge(idd, 0, 0), ==, LCD_DRIFT_UNDECIDED);
    g_autoptr(LcdModule) unlit = lcd_module_load("BC1602L:no-backlight", NULL);
    g_assert_false(lcd_limit_is_judged(&unlit->reliability->drift[LCD_BACKLIGHT_CURRENT]));
}

static gboolean load(const char *path, GError **error)
{
    g_autoptr(LcdModule) module = lcd_module_load(path, error);
    return module != NULL;
}

static void test_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"kind: storage", "kind: storeage", NULL, "did you mean"},
        {"humidity: 60 %", "humidity: 0.6", NULL, "percentage"},
        {"time: 96 h", "time: -96 h", NULL, "outside the range"},
        {"cycles: 10", "cycles: 0", NULL, "whole number"},
        {"time: open-ended", "cycles: 3", NULL, "does not apply"},
        {"idd: {up: 20 %, ", "idd: {", "idd: {source", "neither"},
    };
    g_autofree char *text = data_shipped("sequences/data/modules/BC1602L.yaml");
    data_assert_mistakes(text, load, mistakes, G_N_ELEMENTS(mistakes));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/stress/tables", test_tables);
    data_add_test("/stress/set-points", test_set_points);
    data_add_test("/stress/drift", test_drift);
    data_add_test("/stress/mistakes", test_mistakes);
    return g_test_run();
}
