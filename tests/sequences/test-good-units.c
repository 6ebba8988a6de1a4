/* Good units of every module and variant pass, and what is measured is their truth. */
#include "tests/support/trial.h"

#include <math.h>

static void assert_good(Trial *trial)
{
    TrialError errors[TRIAL_N_ERRORS];
    trial_run(trial);
    g_assert_cmpstr(trial->diagnosis, ==, NULL);
    g_assert_cmpint(trial->verdict, ==, LCD_VERDICT_PASS);
    g_assert_cmpuint(trial_violations(trial), ==, 0);
    g_assert_true(trial_is_off(trial));
    trial_errors(trial, errors);
    for (guint i = 0; i < TRIAL_N_ERRORS; i++) {
        g_test_message("%s: %+g %s", errors[i].name, errors[i].error, errors[i].unit);
        g_assert_cmpfloat(errors[i].share, <=, 1);
    }
}

static void test_seeds(gconstpointer module)
{
    g_autoptr(LcdJob) job = trial_job(module, "electrical");
    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(Trial) trial = trial_new(job, seed, NULL);
        assert_good(trial);
    }
}

static void test_variants(gconstpointer module)
{
    g_autoptr(LcdJob) plain = trial_job(module, "production");
    g_assert_cmpuint(plain->module->variants->len, >, 0);
    for (guint i = 0; i < plain->module->variants->len; i++) {
        const LcdVariant *variant = g_ptr_array_index(plain->module->variants, i);
        g_autofree char *spec = g_strconcat(module, ":", variant->name, NULL);
        g_autoptr(LcdJob) job = trial_job(spec, "production");
        g_autoptr(Trial) trial = trial_new(job, 100 + i, NULL);
        trial->by_camera = i % 2 == 0 || job->module->part.negative;
        assert_good(trial);
    }
}

/* The slowest and fastest good controllers, on the slowest and fastest adapters. */
static void test_corners(gconstpointer module)
{
    g_autoptr(LcdJob) job = trial_job(module, "electrical");
    const gboolean graphic = job->module->part.family == LCD_FAMILY_LC7981;
    for (guint corner = 0; corner < 4; corner++) {
        g_autoptr(Trial) trial = trial_new(job, 7, NULL);
        const double slow_hz = graphic ? 500e3 : 190e3;
        const double fast_hz = graphic ? 700e3 : 350e3;
        trial->unit.clock_hz = corner % 2 == 0 ? slow_hz : fast_hz;
        trial->unit.pin_command_ns = corner / 2 == 0 ? 150 : 1000;
        assert_good(trial);
    }
}

/* BC0802B section 5: 5.5 V at -20 °C, 4.5 V at 25 °C and 3.8 V at 70 °C. */
static void test_vop_follows_temperature(void)
{
    static const double cases[][2] = {{-20, 5.5}, {70, 3.8}};
    g_autoptr(LcdJob) job = trial_job("BC0802B", "electrical");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Trial) trial = trial_new(job, 0, NULL);
        trial->unit.celsius = cases[i][0];
        /* The response limits hold at 25 °C, so this far from it they cannot decide. */
        g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
        const LcdMeasurement *vop = trial_measurement(trial, "vop");
        g_assert_cmpint(vop->outcome, ==, LCD_OUTCOME_PASS);
        g_assert_cmpfloat_with_epsilon(vop->value, cases[i][1], 0.1);
        g_assert_cmpfloat_with_epsilon(vop->limit.min, cases[i][1] - 0.3, 1e-9);
        g_assert_cmpfloat_with_epsilon(vop->limit.max, cases[i][1] + 0.3, 1e-9);
    }
}

static void test_warmth_does_not_pass_slow_glass(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, "slow-glass=450");
    trial->unit.celsius = 35;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
    g_assert_cmpfloat(trial_measurement(trial, "rise_time")->value, <, 350);
}

/* A pulse of 66.7 ns then works only now and again, and the search loses the nibble phase. */
static void test_marginal_pulse(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L:4-bit", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 7, "long-pulse=67");
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_PASS);
    g_assert_cmpfloat(trial_measurement(trial, "min_enable_pulse")->value, ==, 83);
}

/* Multiplexed glass flickers at its frame rate, which follows the controller's clock. */
static void test_flicker(void)
{
    g_autoptr(LcdJob) job = trial_job("BC0802B", "electrical");
    for (guint32 seed = 1; seed <= 8; seed++) {
        g_autoptr(Trial) trial = trial_new(job, seed, NULL);
        trial->unit.flicker = 0.015;
        trial->unit.frame_hz = 50 + 8 * seed;
        assert_good(trial);
    }
}

/* Units whose best voltage or luminance lies next to a limit. */
static void test_near_limits(void)
{
    static const guint32 seeds[] = {1511, 799074115, 2785245221};
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    for (guint i = 0; i < G_N_ELEMENTS(seeds); i++) {
        g_autoptr(Trial) trial = trial_new(job, seeds[i], NULL);
        assert_good(trial);
    }
}

static void test_curve(void)
{
    g_autoptr(LcdJob) job = trial_job("LC2041", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 3, NULL);
    trial_run(trial);
    const GArray *curve = trial_step(trial, "contrast")->curve;
    double best_settled = 0;
    guint settled = 0;
    for (guint i = 0; i < curve->len; i++) {
        const LcdCurvePoint *point = &g_array_index(curve, LcdCurvePoint, i);
        settled += (guint)point->settled;
        best_settled = fmax(best_settled, point->settled ? point->ratio : 0);
    }
    g_assert_cmpuint(settled, >=, 3);
    g_assert_cmpuint(curve->len, >, settled);
    g_assert_cmpfloat(trial_measurement(trial, "contrast_ratio")->value, ==, best_settled);
    g_assert_cmpfloat_with_epsilon(best_settled, trial->unit.contrast, 0.1 * trial->unit.contrast);
}

int main(int argc, char **argv)
{
    static const char *const modules[] = {"BC1602L", "LC2041", "BC0802B", "BG128128A"};
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(modules); i++) {
        g_autofree char *seeds = g_strconcat("/good-units/seeds/", modules[i], NULL);
        g_autofree char *variants = g_strconcat("/good-units/variants/", modules[i], NULL);
        g_autofree char *corners = g_strconcat("/good-units/corners/", modules[i], NULL);
        g_test_add_data_func(seeds, modules[i], test_seeds);
        g_test_add_data_func(variants, modules[i], test_variants);
        g_test_add_data_func(corners, modules[i], test_corners);
    }
    g_test_add_func("/good-units/vop-follows-temperature", test_vop_follows_temperature);
    g_test_add_func("/good-units/warmth-does-not-pass-slow-glass",
                    test_warmth_does_not_pass_slow_glass);
    g_test_add_func("/good-units/marginal-pulse", test_marginal_pulse);
    g_test_add_func("/good-units/flicker", test_flicker);
    g_test_add_func("/good-units/near-limits", test_near_limits);
    g_test_add_func("/good-units/curve", test_curve);
    return g_test_run();
}
