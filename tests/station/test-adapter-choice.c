/* Naming an adapter must not quietly shed what is known about the fixture. */
#include "station/calibration.h"
#include "station/golden.h"
#include "tests/support/program.h"

#define DATABASE scratch_path("records.db")

static LcdJob *load_job(const char *adapter)
{
    LcdJob *job = lcd_job_load("BC1602L",
                               scratch_file("short.yaml", "format: 1\nname: short\nsteps:\n"
                                                          "  - {name: idd, check: idd}\n"),
                               NULL, NULL);
    g_assert_true(lcd_job_choose_adapter(job, adapter, NULL));
    return job;
}

static void calibrate(const LcdJob *job, const char *gain, const char *date)
{
    const LcdCalibrationEntry entry = {.role = "logic_meter",
                                       .quantity = "current",
                                       .gain = gain,
                                       .date = date,
                                       .by = "Ana",
                                       .reference = "DMM"};
    g_autoptr(LcdCalibration) made =
        lcd_calibration_set(DATABASE, job->fixture, TRUE, &entry, g_get_real_time() / 1000, NULL);
    g_assert_nonnull(made);
}

static LcdRequest request_for(const LcdJob *job)
{
    static const LcdVirtualOptions good = {0};
    return (LcdRequest){.job = job, .serial = "A", .virtual_bench = &good};
}

static LcdRun *test_unit(const LcdJob *job, LcdVerdict verdict, guint warnings)
{
    g_autoptr(LcdStation) station = lcd_station_new(DATABASE);
    const LcdRequest request = request_for(job);
    LcdRun *run = lcd_station_test(station, &request, NULL, NULL);
    g_assert_cmpint(run->verdict, ==, verdict);
    g_assert_cmpuint(run->warnings->len, ==, warnings);
    return run;
}

static void test_calibration(void)
{
    g_autoptr(LcdJob) plain = load_job(NULL);
    g_autoptr(LcdJob) named = load_job("FT1");
    g_autoptr(LcdRun) before = test_unit(named, LCD_VERDICT_PASS, 0);

    calibrate(plain, "1.2", NULL);
    g_autoptr(LcdRun) warned = test_unit(named, LCD_VERDICT_PASS, 1);
    assert_contains(g_ptr_array_index(warned->warnings, 0), "--adapter");
    g_assert_cmpfloat(lcd_run_find_measurement(warned, "idd")->value, ==,
                      lcd_run_find_measurement(before, "idd")->value);

    calibrate(plain, "1.2", "2020-01-01");
    g_autoptr(LcdRun) refused = test_unit(named, LCD_VERDICT_ERROR, 1);
    assert_contains(refused->diagnosis, "was due on 2021-01-01");

    calibrate(named, "1.1", NULL);
    lcd_run_free(test_unit(named, LCD_VERDICT_PASS, 0));
}

static void try_golden(const LcdJob *job, LcdGoldenAction action, LcdGoldenOutcome outcome)
{
    g_autoptr(LcdStation) station = lcd_station_new(DATABASE);
    const LcdRequest request = request_for(job);
    g_autoptr(LcdGolden) golden = lcd_golden_test(station, action, &request, NULL, NULL);
    g_assert_cmpint(golden->outcome, ==, outcome);
}

static void test_golden(void)
{
    g_autoptr(LcdJob) plain = load_job(NULL);
    g_autoptr(LcdJob) named = load_job("FT1");
    calibrate(named, "1", NULL);
    try_golden(plain, LCD_GOLDEN_STORE, LCD_GOLDEN_STORED);
    try_golden(named, LCD_GOLDEN_STORE, LCD_GOLDEN_STORED);
    calibrate(plain, "1.2", NULL);
    try_golden(plain, LCD_GOLDEN_CHECK, LCD_GOLDEN_MISMATCH);
    g_autoptr(LcdRun) warned = test_unit(named, LCD_VERDICT_PASS, 1);
    assert_contains(g_ptr_array_index(warned->warnings, 0), "failed its golden check");

    try_golden(named, LCD_GOLDEN_CHECK, LCD_GOLDEN_MATCH);
    lcd_run_free(test_unit(named, LCD_VERDICT_PASS, 0));
    lcd_run_free(test_unit(plain, LCD_VERDICT_PASS, 1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/adapter-choice/calibration", test_calibration);
    g_test_add_func("/adapter-choice/golden", test_golden);
    return g_test_run();
}
