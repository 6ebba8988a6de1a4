#include "reports/statistics/life.h"
#include "sequences/files/table.h"
#include "tests/support/data-files.h"
#include "tests/support/expected.h"
#include "tests/support/outside.h"

#include <math.h>
#include <string.h>

static double number_after(const char *text, const char *key)
{
    const char *at = strstr(text, key);
    g_assert_nonnull(at);
    return g_ascii_strtod(at + strlen(key), NULL);
}

static void test_mtbf_cases(void)
{
    g_autoptr(GPtrArray) rows = expected_rows("MTBF");
    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        const ExpectedRow *row = g_ptr_array_index(rows, i);
        const LcdTermination termination = strstr(row->name, "failure-terminated") != NULL
                                               ? LCD_FAILURE_TERMINATED
                                               : LCD_TIME_TERMINATED;
        expected_assert(row, lcd_mtbf_lower_bound(number_after(row->quantity, "T="),
                                                  (guint)number_after(row->quantity, "r="),
                                                  number_after(row->quantity, "CL="), termination));
    }
}

/* With no failure, the bound is T / -ln(1 - confidence). */
static void test_hours_needed(void)
{
    g_assert_cmpfloat_with_epsilon(lcd_mtbf_hours_needed(50000, 1600, 0, 0.9),
                                   50000 * G_LN10 - 1600, 1e-4);
    g_assert_cmpfloat(lcd_mtbf_hours_needed(50000, 120000, 0, 0.9), ==, 0);
    for (guint failures = 0; failures < 2000; failures += 1 + failures / 3) {
        const double more = lcd_mtbf_hours_needed(50000, 100, failures, 0.6);
        g_assert_cmpfloat_with_epsilon(
            lcd_mtbf_lower_bound(100 + more, failures, 0.6, LCD_TIME_TERMINATED), 50000, 1e-6);
    }
}

static void test_mtbf_out_of_range(void)
{
    g_assert_true(isnan(lcd_mtbf_lower_bound(1000, 0, 0.9, LCD_FAILURE_TERMINATED)));
    g_assert_true(isnan(lcd_mtbf_lower_bound(1000, 1, 90, LCD_TIME_TERMINATED)));
    g_assert_true(isnan(lcd_mtbf_lower_bound(1000, 1, 0, LCD_TIME_TERMINATED)));
    g_assert_true(isnan(lcd_mtbf_lower_bound(-1, 1, 0.9, LCD_TIME_TERMINATED)));
    g_assert_true(isnan(lcd_mtbf_hours_needed(NAN, 1000, 1, 0.9)));
    g_assert_true(isnan(lcd_mtbf_hours_needed(50000, 1000, 1, 1)));
}

static double field(const LcdWeibull *fit, const char *quantity)
{
    const char *const names[] = {"shape", "scale", "loglik", "mean_life", "B10"};
    const double values[] = {fit->shape, fit->scale_hours, fit->log_likelihood,
                             fit->mean_life_hours, fit->b10_hours};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (g_str_equal(names[i], quantity))
            return values[i];
    }
    return NAN;
}

static void test_weibull_case(void)
{
    static const LcdColumn columns[] = {{"hours", TRUE, NULL}, {"failed", TRUE, NULL}};
    g_autofree char *path = outside_file("statistics/weibull_nist.csv");
    if (path == NULL)
        return;
    g_autoptr(GPtrArray) rows = expected_rows("weibull_nist");
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, G_N_ELEMENTS(columns), NULL);
    const guint n_units = lcd_table_n_rows(table);
    g_autofree LcdLifetime *units = g_new(LcdLifetime, n_units);
    for (guint i = 0; i < n_units; i++)
        units[i] = (LcdLifetime){g_ascii_strtod(lcd_table_text(table, i, 0), NULL),
                                 g_str_equal(lcd_table_text(table, i, 1), "1")};
    LcdWeibull fit;
    g_assert_true(lcd_weibull_fit(units, n_units, &fit, NULL));
    for (guint i = 0; i < rows->len; i++) {
        const ExpectedRow *row = g_ptr_array_index(rows, i);
        expected_assert(row, field(&fit, row->quantity));
    }
}

static double log_likelihood(const LcdLifetime *units, guint n_units, double shape, double scale)
{
    double sum = 0;
    for (guint i = 0; i < n_units; i++) {
        const double time = units[i].hours / scale;
        sum += (units[i].failed ? log(shape / scale * pow(time, shape - 1)) : 0) - pow(time, shape);
    }
    return sum;
}

static void test_fit_is_a_maximum(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (guint trial = 0; trial < 200; trial++) {
        const double shape = exp(g_rand_double_range(random, -1, 3));
        const double scale = exp(g_rand_double_range(random, -3, 15));
        LcdLifetime units[30] = {{0, FALSE}};
        for (guint i = 1; i < G_N_ELEMENTS(units); i++) {
            const double life = scale * pow(-log(g_rand_double(random)), 1 / shape);
            const double end = i < 3 ? INFINITY : scale * g_rand_double_range(random, 0.5, 2);
            units[i] = (LcdLifetime){MIN(life, end), life <= end};
        }
        LcdWeibull fit;
        g_assert_true(lcd_weibull_fit(units, 30, &fit, NULL));
        const double best = log_likelihood(units, 30, fit.shape, fit.scale_hours);
        g_assert_cmpfloat_with_epsilon(fit.log_likelihood, best, 1e-8);
        for (guint side = 0; side < 2; side++) {
            const double nudge = side == 0 ? 0.9999 : 1.0001;
            g_assert_cmpfloat(log_likelihood(units, 30, fit.shape * nudge, fit.scale_hours), <,
                              best);
            g_assert_cmpfloat(log_likelihood(units, 30, fit.shape, fit.scale_hours * nudge), <,
                              best);
        }
        g_assert_cmpfloat_with_epsilon(1 - exp(-pow(fit.b10_hours / fit.scale_hours, fit.shape)),
                                       0.1, 1e-12);
    }
}

static void test_no_fit(void)
{
    static const struct {
        LcdLifetime units[3];
        const char *cause;
    } cases[] = {
        {{{9, FALSE}, {9, FALSE}, {9, FALSE}}, "there are none"},
        {{{5, TRUE}, {9, FALSE}, {9, FALSE}}, "there is 1"},
        {{{5, TRUE}, {5, TRUE}, {9, FALSE}}, "at one time"},
        {{{0, TRUE}, {5, TRUE}, {9, FALSE}}, "before any time"},
        {{{3, TRUE}, {5, TRUE}, {NAN, FALSE}}, "unknown"},
        {{{200, TRUE}, {200.000001, TRUE}, {200, TRUE}}, "too close"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        LcdWeibull fit;
        g_assert_false(lcd_weibull_fit(cases[i].units, 3, &fit, &error));
        data_assert_refused(error, cases[i].cause);
        g_assert_true(isnan(fit.shape) && isnan(fit.b10_hours));
    }
}

/* Worked by hand: the ranks of F S F S F are 1, 1 + 5/4 and 2.25 + 3.75/2. */
static void test_plotting_positions(void)
{
    const LcdLifetime units[] = {{40, TRUE}, {15, FALSE}, {5, TRUE}, {9, FALSE}, {15, TRUE}};
    const double hours[] = {5, 15, 40};
    const double ranks[] = {1, 2.25, 4.125};
    g_autoptr(GArray) positions = lcd_plotting_positions(units, G_N_ELEMENTS(units));
    g_assert_cmpuint(positions->len, ==, 3);
    for (guint i = 0; i < G_N_ELEMENTS(ranks); i++) {
        const LcdPlottingPosition *position = &g_array_index(positions, LcdPlottingPosition, i);
        g_assert_cmpfloat(position->hours, ==, hours[i]);
        g_assert_cmpfloat_with_epsilon(position->fraction, (ranks[i] - 0.3) / 5.4, 1e-12);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mtbf/cases", test_mtbf_cases);
    g_test_add_func("/mtbf/hours-needed", test_hours_needed);
    g_test_add_func("/mtbf/out-of-range", test_mtbf_out_of_range);
    g_test_add_func("/weibull/case", test_weibull_case);
    g_test_add_func("/weibull/maximum", test_fit_is_a_maximum);
    g_test_add_func("/weibull/no-fit", test_no_fit);
    g_test_add_func("/weibull/positions", test_plotting_positions);
    return g_test_run();
}
