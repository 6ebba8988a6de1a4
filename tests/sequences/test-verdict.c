/* The rules of a verdict. */
#include "drivers/units.h"
#include "sequences/shown-limit.h"
#include "tests/support/trial.h"

#include <math.h>
#include <string.h>

static LcdStep *step_of(const LcdJob *job, const char *name)
{
    for (guint i = 0; i < job->sequence->steps->len; i++) {
        LcdStep *step = g_ptr_array_index(job->sequence->steps, i);
        if (g_str_equal(step->name, name))
            return step;
    }
    g_assert_not_reached();
}

static void test_limits(void)
{
    const LcdLimit band = lcd_limit_new(3.3 * 0.99, 3.3 * 1.01, LCD_SOURCE_HOUSE);
    const LcdLimit floor = lcd_limit_new(2, NAN, LCD_SOURCE_HOUSE);
    const LcdLimit sum = lcd_limit_new(NAN, 0.3, LCD_SOURCE_HOUSE);
    g_assert_true(lcd_limit_holds(&band, 3.333));
    g_assert_true(lcd_limit_holds(&band, 3.267));
    g_assert_false(lcd_limit_holds(&band, 3.3330001));
    g_assert_false(lcd_limit_holds(&band, 3.2669999));
    g_assert_true(lcd_limit_holds(&sum, 0.1 + 0.2));
    g_assert_false(lcd_limit_holds(&band, NAN));
    g_assert_false(lcd_limit_holds(&floor, INFINITY));
    g_assert_false(lcd_limit_holds(&sum, -INFINITY));
}

static void test_shown_limits(void)
{
    static const double cases[][4] = {
        {1.16670857143, 1.1668, 1.1667, 1.1667},
        {28.4444444, 28.445, 28.444, 28.444},
        {1234.56789, 1234.568, 1234.568, 1234.567},
        {-9.876549, -9.8765, -9.8765, -9.8766},
        {0.1 + 0.2, 0.3, 0.3, 0.3},
        {0.00012345, 0.00012345, 0.00012345, 0.00012345},
        {0, 0, 0, 0},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpfloat(lcd_shown_min(cases[i][0]), ==, cases[i][1]);
        g_assert_cmpfloat(lcd_shown_typ(cases[i][0]), ==, cases[i][2]);
        g_assert_cmpfloat(lcd_shown_max(cases[i][0]), ==, cases[i][3]);
    }
    g_assert_true(isnan(lcd_shown_max(NAN)));
    /* No quantity is recorded finely enough to fall between a limit and the one shown. */
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const double last_digit =
            lcd_decimal(1000 + pow(0.1, lcd_quantity_info(quantity)->decimals));
        g_assert_cmpfloat(lcd_shown_max(last_digit), ==, last_digit);
    }
}

static void test_nobody_looks(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    trial->unattended = TRUE;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
    g_assert_true(trial_is_off(trial));
}

static void test_missing_instruments(void)
{
    static const LcdRole needed[] = {LCD_ROLE_CONTRAST_SUPPLY, LCD_ROLE_BACKLIGHT_SUPPLY,
                                     LCD_ROLE_BACKLIGHT_METER, LCD_ROLE_CONTRAST_METER,
                                     LCD_ROLE_VEE_METER,       LCD_ROLE_LIGHT_METER};
    for (guint i = 0; i < G_N_ELEMENTS(needed); i++) {
        g_autoptr(LcdJob) job = trial_job("BG128128A", "electrical");
        g_autoptr(Trial) trial = trial_new(job, 0, NULL);
        job->fixture->wiring.instrument[needed[i]].device = LCD_DEVICE_NONE;
        g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
        g_assert_nonnull(strstr(trial->diagnosis, lcd_role_name(needed[i])));
    }
}

static void test_optional_step(void)
{
    g_autoptr(LcdJob) job = trial_job("BG128128A", "electrical");
    g_autoptr(Trial) faulty = trial_new(job, 0, "vee-missing");
    g_autoptr(Trial) unmeasured = trial_new(job, 0, NULL);
    step_of(job, "vee")->required = FALSE;
    g_assert_cmpint(trial_run(faulty), ==, LCD_VERDICT_FAIL);
    job->fixture->wiring.instrument[LCD_ROLE_VEE_METER].device = LCD_DEVICE_NONE;
    g_assert_cmpint(trial_run(unmeasured), ==, LCD_VERDICT_PASS);
    g_assert_cmpint(trial_step(unmeasured, "vee")->outcome, ==, LCD_OUTCOME_SKIPPED);
}

static void test_nothing_judged(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    GPtrArray *steps = job->sequence->steps;
    g_ptr_array_remove_range(steps, 0, steps->len - 1);
    ((LcdStep *)g_ptr_array_index(steps, 0))->required = FALSE;
    trial->unattended = TRUE;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
}

/* No check may lean on another having run before it. */
static void test_each_step_alone(gconstpointer module)
{
    g_autoptr(LcdJob) whole = trial_job(module, "production");
    for (guint i = 0; i < whole->sequence->steps->len; i++) {
        g_autoptr(LcdJob) job = trial_job(module, "production");
        g_autoptr(Trial) trial = trial_new(job, i, NULL);
        GPtrArray *steps = job->sequence->steps;
        g_ptr_array_remove_range(steps, 0, i);
        g_ptr_array_set_size(steps, 1);
        trial_run(trial);
        const LcdStepResult *result = g_ptr_array_index(trial->steps, 1);
        g_assert_cmpstr(result->detail, ==, NULL);
        g_assert_cmpint(result->outcome, ==, LCD_OUTCOME_PASS);
        g_assert_cmpuint(trial_violations(trial), ==, 0);
    }
}

static void test_any_order(gconstpointer module)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(LcdJob) job = trial_job(module, "production");
    GPtrArray *steps = job->sequence->steps;
    for (guint32 seed = 0; seed < 6; seed++) {
        g_autoptr(Trial) trial = trial_new(job, seed, NULL);
        for (guint i = steps->len; i > 0; i--)
            g_ptr_array_add(
                steps, g_ptr_array_steal_index(steps, (guint)g_rand_int_range(rand, 0, (gint32)i)));
        trial_run(trial);
        g_assert_cmpstr(trial->diagnosis, ==, NULL);
    }
}

static void test_every_way_out(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    for (guint i = 0; i < job->sequence->steps->len; i++) {
        const LcdStep *step = g_ptr_array_index(job->sequence->steps, i);
        g_autoptr(Trial) stopped = trial_new(job, 0, NULL);
        g_autoptr(Trial) unsaved = trial_new(job, 0, NULL);
        stopped->stop_at = unsaved->refuse_at = step->name;
        g_assert_cmpint(trial_run(stopped), ==, LCD_VERDICT_ABORTED);
        g_assert_cmpint(trial_run(unsaved), ==, LCD_VERDICT_ERROR);
        g_assert_true(trial_is_off(stopped) && trial_is_off(unsaved));
        g_assert_cmpuint(trial_violations(stopped) + trial_violations(unsaved), ==, 0);
        g_assert_cmpuint(stopped->steps->len, ==, job->sequence->steps->len + 2);
    }
}

static void test_last_step_unsaved(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    trial->refuse_at = LCD_STEP_POWER_DOWN;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_ERROR);
}

static void test_stop_or_continue(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    for (gboolean stops = FALSE; stops <= TRUE; stops++) {
        g_autoptr(Trial) trial = trial_new(job, 0, "high-idd");
        step_of(job, "idd")->stop_on_failure = stops;
        g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_FAIL);
        g_assert_cmpint(trial_step(trial, "ram")->outcome, ==,
                        stops ? LCD_OUTCOME_SKIPPED : LCD_OUTCOME_PASS);
    }
}

static void test_failed_unit_is_not_shown(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(Trial) hungry = trial_new(job, 0, "high-idd");
    g_autoptr(Trial) weak = trial_new(job, 0, "weak-contrast=2.02");
    weak->unit.dead_row = 4;
    g_assert_cmpint(trial_run(hungry), ==, LCD_VERDICT_FAIL);
    g_assert_cmpint(trial_step(hungry, "all-on")->outcome, ==, LCD_OUTCOME_SKIPPED);
    g_assert_cmpint(trial_run(weak), ==, LCD_VERDICT_FAIL);
    g_assert_nonnull(strstr(weak->diagnosis, "weak contrast"));
    g_assert_nonnull(strstr(weak->diagnosis, "dead row 5"));
}

static void test_retries(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, "high-idd");
    guint superseded = 0;
    step_of(job, "idd")->retries = 2;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_FAIL);
    for (guint i = 0; i < trial->steps->len; i++)
        superseded +=
            (guint)((const LcdStepResult *)g_ptr_array_index(trial->steps, i))->superseded;
    g_assert_cmpuint(superseded, ==, 2);
    g_assert_cmpuint(trial_step(trial, "idd")->try_number, ==, 3);
}

static void test_timeout(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    step_of(job, "contrast")->timeout_ns = 100 * LCD_MS;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_ERROR);
    g_assert_cmpfloat(trial_step(trial, "contrast")->duration_s, <, 0.13);
    g_assert_true(trial_is_off(trial));
}

/* At whatever moment, room light must neither pass slow glass nor fail a good unit. */
static void test_lid_opens(void)
{
    g_autoptr(LcdJob) job = trial_job("BC0802B", "electrical");
    for (guint i = 2; i < 80; i++) {
        const gboolean slow = i % 2 == 0;
        g_autoptr(Trial) trial = trial_new(job, 0, NULL);
        trial->unit.rise_s = slow ? 0.18 : 0.1;
        trial->open_lid_s = i * 0.035;
        const LcdVerdict verdict = trial_run(trial);
        if (verdict != LCD_VERDICT_ERROR)
            g_assert_cmpint(verdict, ==, slow ? LCD_VERDICT_FAIL : LCD_VERDICT_PASS);
        else
            g_assert_nonnull(strstr(trial->diagnosis, "lid is open"));
    }
}

static void test_saturated_light(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    trial->unit.luminance = 500;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_ERROR);
    g_assert_nonnull(strstr(trial->diagnosis, "saturated"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/verdict/limits", test_limits);
    g_test_add_func("/verdict/shown-limits", test_shown_limits);
    g_test_add_func("/verdict/nobody-looks", test_nobody_looks);
    g_test_add_func("/verdict/missing-instruments", test_missing_instruments);
    g_test_add_func("/verdict/optional-step", test_optional_step);
    g_test_add_func("/verdict/nothing-judged", test_nothing_judged);
    g_test_add_data_func("/verdict/each-step-alone/character", "BC1602L:4-bit",
                         test_each_step_alone);
    g_test_add_data_func("/verdict/each-step-alone/graphic", "BG128128A", test_each_step_alone);
    g_test_add_data_func("/verdict/any-order/character", "LC2041", test_any_order);
    g_test_add_data_func("/verdict/any-order/graphic", "BG128128A", test_any_order);
    g_test_add_func("/verdict/every-way-out", test_every_way_out);
    g_test_add_func("/verdict/last-step-unsaved", test_last_step_unsaved);
    g_test_add_func("/verdict/stop-or-continue", test_stop_or_continue);
    g_test_add_func("/verdict/failed-unit-is-not-shown", test_failed_unit_is_not_shown);
    g_test_add_func("/verdict/retries", test_retries);
    g_test_add_func("/verdict/timeout", test_timeout);
    g_test_add_func("/verdict/lid-opens", test_lid_opens);
    g_test_add_func("/verdict/saturated-light", test_saturated_light);
    return g_test_run();
}
