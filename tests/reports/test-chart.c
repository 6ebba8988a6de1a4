#include "reports/charts/thin.h"
#include "tests/support/leaks.h"

#include <math.h>

static void assert_ticks(LcdScale scale, double min, double max, const char *expected)
{
    g_autoptr(LcdChart) chart = lcd_chart_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    LcdAxis axis;
    lcd_chart_set_axis(chart, LCD_AXIS_Y, scale, NULL);
    lcd_chart_include(chart, LCD_AXIS_Y, min);
    lcd_chart_include(chart, LCD_AXIS_Y, max);
    lcd_axis_fit(&axis, chart, LCD_AXIS_Y, lcd_chart_extent(chart, LCD_AXIS_Y), 6);
    for (guint i = 0; i < axis.n_ticks; i++) {
        if (axis.ticks[i].text[0] != '\0')
            g_string_append_printf(text, "%s ", axis.ticks[i].text);
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_ticks(void)
{
    assert_ticks(LCD_SCALE_LINEAR, -0.1, 0.3, "−0.1 0.0 0.1 0.2 0.3 ");
    assert_ticks(LCD_SCALE_WHOLE, 0, 2, "0 1 2 ");
    assert_ticks(LCD_SCALE_LOG, 1, 1000, "1 10 100 1000 ");
}

static void test_thinning(void)
{
    g_autoptr(LcdChart) chart = lcd_chart_new(NULL);
    LcdSeries *series = lcd_chart_add_series(chart, NULL, LCD_SERIES_LINE);
    const LcdAxis axis = {.range = {0, 100}, .start = 0, .end = 100};
    for (guint i = 0; i < 100000; i++)
        lcd_series_add(series, i / 1e3, i / 5000 == 9 ? NAN : 40.0 + i % 7 + (i == 777) * 50);
    g_autoptr(GArray) line = lcd_thin_line(series, &axis, &axis);
    double highest = 0;
    guint gaps = 0;
    for (guint i = 0; i < line->len; i++) {
        highest = fmax(highest, g_array_index(line, LcdChartPoint, i).y);
        gaps += isnan(g_array_index(line, LcdChartPoint, i).y) ? 1 : 0;
    }
    g_assert_cmpuint(line->len, <=, 800);
    g_assert_cmpfloat_with_epsilon(highest, 90, 1e-9);
    g_assert_cmpuint(gaps, ==, 1);
}

static double awkward(GRand *random)
{
    static const double values[] = {NAN, INFINITY, -1e308, 1e308, 1e-320, 0, 0.5, 0.9, 1, -3, 200};
    return values[g_rand_int_range(random, 0, G_N_ELEMENTS(values))];
}

static void test_awkward_data(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 300, 200);
    cairo_t *cr = cairo_create(surface);
    for (guint trial = 0; trial < 400; trial++) {
        g_autoptr(LcdChart) chart = lcd_chart_new("<b>\xff\n&");
        lcd_chart_add_category(chart, "a");
        lcd_chart_set_axis(chart, LCD_AXIS_X, trial % 5, "x");
        lcd_chart_set_axis(chart, LCD_AXIS_Y, trial / 5 % 4, NULL);
        LcdSeries *series = lcd_chart_add_series(chart, "<i>", trial / 20 % 4);
        for (guint i = 0; i <= trial % 7; i++)
            lcd_series_add_highlighted(series, awkward(random), awkward(random));
        lcd_chart_set_range(chart, trial % 3, awkward(random), awkward(random));
        lcd_chart_add_rule(chart, trial % 3, awkward(random), LCD_TONE_ALARM, "max");
        lcd_chart_add_band(chart, awkward(random), awkward(random), LCD_TONE_WARNING, "gap");
        lcd_chart_draw(chart, cr, &(cairo_rectangle_t){10, 0, trial % 290, 200}, trial % 2, NULL);
        g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    }
    cairo_surface_flush(surface);
    const guchar *pixels = cairo_image_surface_get_data(surface);
    guint inked = 0;
    for (guint i = 0; i < 300 * 200; i++) {
        g_assert_true(i % 300 >= 10 || pixels[i] == 0);
        inked += pixels[i] != 0;
    }
    g_assert_cmpuint(inked, >, 1000);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    leaks_excuse_libraries();
    g_test_add_func("/chart/ticks", test_ticks);
    g_test_add_func("/chart/thinning", test_thinning);
    g_test_add_func("/chart/awkward-data", test_awkward_data);
    return g_test_run();
}
