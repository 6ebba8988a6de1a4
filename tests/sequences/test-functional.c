/* What the bus alone proves and names, on fixtures with no instruments. */
#include "tests/support/trial.h"

#include <string.h>

static LcdJob *job_on(const char *fixture, const char *module, const char *sequence)
{
    g_autoptr(GError) error = NULL;
    LcdJob *job = lcd_job_load(module, sequence, fixture, &error);
    g_assert_no_error(error);
    return job;
}

static void expect(const LcdJob *job, guint32 seed, const char *fault, LcdVerdict verdict,
                   const char *pattern)
{
    g_autoptr(Trial) trial = trial_new(job, seed, fault);
    trial_run(trial);
    const char *diagnosis = trial->diagnosis != NULL ? trial->diagnosis : "";
    if (trial->verdict != verdict || !g_pattern_match_simple(pattern, diagnosis) ||
        (verdict == LCD_VERDICT_PASS && trial_violations(trial) > 0))
        g_test_fail_printf("%s:%s, seed %u, %s: %s, \"%s\", %u violations", job->module->name,
                           job->module->variant, seed, fault != NULL ? fault : "good",
                           lcd_verdict_name(trial->verdict), diagnosis, trial_violations(trial));
}

static void test_good_units(void)
{
    static const char *const cases[][3] = {
        {"bitbang", "BC1602L", "functional"},
        {"bitbang", "generic-16x1", "functional-visual"},
        {"ft232h", "generic-40x4", "functional-visual"},
        {"ft232h", "BG128128A", "functional"},
        {"ft232h", "generic-40x4:4-bit", "functional"},
        {"reference", "generic-16x1:one-line", "production"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdJob) job = job_on(cases[i][0], cases[i][1], cases[i][2]);
        expect(job, i + 1, NULL, LCD_VERDICT_PASS, "");
    }
}

static void test_generic_modules(void)
{
    static const char *const sizes[] = {"16x1", "16x2", "16x4", "20x4", "40x4"};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(sizes); i++) {
        g_autofree char *name =
            g_strconcat("generic-", sizes[i / 2], i % 2 == 0 ? "" : ":negative", NULL);
        g_autoptr(LcdJob) job = trial_job(name, "production");
        for (guint seed = 0; seed < (g_test_slow() ? 24U : 1U); seed++)
            expect(job, 10 * seed + i, NULL, LCD_VERDICT_PASS, "");
    }
}

/* The seeds differ, and with them the state in which a powered module is found. */
static void expect_lines(const char *fixture, guint first, const char *open, const char *high)
{
    g_autoptr(LcdJob) job = job_on(fixture, "BC1602L", "functional");
    const guint rounds = g_test_slow() ? 5 : 1;
    for (guint seed = 0; seed < 8 * rounds; seed++) {
        const guint line = first + seed % (8 - first);
        const char *const kinds[][2] = {
            {"open", open}, {"stuck-high", high}, {"stuck-low", "stuck low"}};
        for (guint i = 0; i < G_N_ELEMENTS(kinds); i++) {
            g_autofree char *fault = g_strdup_printf("db%u-%s", line, kinds[i][0]);
            g_autofree char *words = g_strdup_printf("DB%u %s", line, kinds[i][1]);
            expect(job, seed, fault, LCD_VERDICT_FAIL, words);
        }
        g_autofree char *bridge = g_strdup_printf("db%u-db%u-short", line, line + 1);
        g_autofree char *words = g_strdup_printf("DB%u shorted to DB%u", line, line + 1);
        if (line < LCD_LINE_DB7)
            expect(job, seed, bridge, LCD_VERDICT_FAIL, words);
    }
}

static void test_data_lines(void)
{
    expect_lines("bitbang", 4, "open or stuck high", "open or stuck high");
    expect_lines("ft232h", 0, "open", "open or stuck high");
}

static void test_other_faults(void)
{
    g_autoptr(LcdJob) job = job_on("bitbang", "BC1602L", "functional");
    expect(job, 1, "rs-open", LCD_VERDICT_FAIL, "RS open or stuck high");
    expect(job, 2, "rs-stuck-low", LCD_VERDICT_FAIL, "RS stuck low");
    expect(job, 3, "rw-open", LCD_VERDICT_FAIL, "*check RS and R/W too");
    expect(job, 4, "dead-controller", LCD_VERDICT_FAIL, "controller dead*");
    expect(job, 5, "ram-coupled", LCD_VERDICT_FAIL, "DDRAM cell * coupled to *");
    expect(job, 6, "empty-socket", LCD_VERDICT_ERROR, "*socket is empty*");
    g_autoptr(LcdJob) graphic = job_on("ft232h", "BG128128A", "functional");
    expect(graphic, 7, "db5-open", LCD_VERDICT_FAIL, "DB5 open*");
}

/* Around the clock at which the waits stop sufficing, a unit either works or is called slow. */
static void test_slow_is_not_bad_ram(void)
{
    g_autoptr(LcdJob) job = job_on("ft232h", "BC1602L", "functional");
    expect(job, 0, "slow-clock=120", LCD_VERDICT_PASS, "");
    expect(job, 0, "slow-clock=30", LCD_VERDICT_FAIL, "*controller clock slow*");
    for (guint khz = 80; khz < 96; khz += 2) {
        g_autofree char *fault = g_strdup_printf("slow-clock=%u", khz);
        g_autoptr(Trial) trial = trial_new(job, 0, fault);
        if (trial_run(trial) != LCD_VERDICT_PASS)
            g_assert_nonnull(strstr(trial->diagnosis, "controller clock slow"));
    }
}

static void test_timing_is_skipped(void)
{
    g_autoptr(LcdJob) job = job_on("bitbang", "BC1602L", "electrical");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_INCOMPLETE);
    g_assert_cmpint(trial_step(trial, "busy-time")->outcome, ==, LCD_OUTCOME_SKIPPED);
    g_assert_cmpint(trial_step(trial, "bus-timing")->outcome, ==, LCD_OUTCOME_SKIPPED);
    g_assert_cmpint(trial_step(trial, "ram")->outcome, ==, LCD_OUTCOME_PASS);
}

static void test_record_says_what_is_left_out(void)
{
    g_autoptr(LcdJob) job = job_on("ft232h", "BC1602L", "functional");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_PASS);
    g_assert_true(g_pattern_match_simple("not looked at*currents*timing*glass",
                                         trial_step(trial, "power-down")->detail));
}

static void test_second_controller(void)
{
    g_autoptr(LcdJob) full = job_on("reference", "generic-40x4", "electrical");
    g_autoptr(LcdJob) bare = job_on("ft232h", "generic-40x4", "functional");
    expect(full, 1, "second-slow-clock", LCD_VERDICT_FAIL,
           "second controller: controller clock slow*");
    expect(full, 2, "e2-open", LCD_VERDICT_FAIL, "second controller: *E2 open");
    expect(bare, 3, "e2-open", LCD_VERDICT_FAIL, "second controller: *E2 open");
    expect(bare, 4, "second-dead", LCD_VERDICT_FAIL, "second controller: controller dead*");
    expect(bare, 5, "second-ram-stuck", LCD_VERDICT_FAIL, "second controller: DDRAM cell*");
    expect(bare, 6, "second-clear-ignored", LCD_VERDICT_FAIL, "second controller: clear display*");
    expect(bare, 7, "ram-stuck", LCD_VERDICT_FAIL, "DDRAM cell*");

    /* Two oscillators never agree, and the slower one sets the pace. */
    g_autoptr(Trial) trial = trial_new(full, 0, NULL);
    trial->unit.second.lag = 0.4;
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_PASS);
    g_assert_cmpuint(trial_violations(trial), ==, 0);
    g_assert_cmpfloat_with_epsilon(trial_measurement(trial, "exec_time_e2")->value /
                                       trial_measurement(trial, "exec_time")->value,
                                   1.4, 0.05);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/functional/good-units", test_good_units);
    g_test_add_func("/functional/generic-modules", test_generic_modules);
    g_test_add_func("/functional/data-lines", test_data_lines);
    g_test_add_func("/functional/other-faults", test_other_faults);
    g_test_add_func("/functional/slow-is-not-bad-ram", test_slow_is_not_bad_ram);
    g_test_add_func("/functional/timing-is-skipped", test_timing_is_skipped);
    g_test_add_func("/functional/second-controller", test_second_controller);
    g_test_add_func("/functional/left-out", test_record_says_what_is_left_out);
    return g_test_run();
}
