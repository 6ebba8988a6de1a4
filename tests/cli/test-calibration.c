/* Calibrations and golden units on the virtual bench. */
#include "drivers/error.h"
#include "station/calibration.h"
#include "station/golden.h"
#include "tests/support/program.h"

#define DAY_MS (G_TIME_SPAN_DAY / 1000)
#define NOON_MS G_GINT64_CONSTANT(1768478400000) /* 2026-01-15 */
#define DATABASE scratch_path("lcdstation/records.db")
#define SET(...)                                                                                   \
    WORDS("calibration", "set", "--virtual", "--by=Ana", "--reference=DMM", __VA_ARGS__)

static LcdCalibration *set(const LcdFixtureFile *fixture, LcdCalibrationEntry entry, gint64 now_ms,
                           GError **error)
{
    entry.role = entry.role != NULL ? entry.role : "logic_meter";
    entry.by = "Ana";
    entry.reference = "DMM";
    return lcd_calibration_set(DATABASE, fixture, TRUE, &entry, now_ms, error);
}

static LcdCalibrationState state_at(const LcdFixtureFile *fixture, gboolean is_virtual, gint64 days)
{
    g_autoptr(LcdStore) store = lcd_store_open(DATABASE, LCD_STORE_READ, NULL);
    g_autoptr(GPtrArray) all =
        lcd_calibrations_in_force(store, fixture, is_virtual, NOON_MS + days * DAY_MS, NULL);
    return ((const LcdCalibration *)g_ptr_array_index(all, 0))->state;
}

static void test_fit(void)
{
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load("reference", NULL);
    const LcdCalibrationEntry slips[] = {
        {.points = WORDS("1 mA=1 A")},
        {.points = WORDS("0 mA=1 mA")},
        {.points = WORDS("1 mA=1 V")},
        {.points = WORDS("1 mA=1 mA", "1.01 mA=1.01 mA")},
        {.points = WORDS("1 mA=1 mA", "2 mA=2.5 mA", "3 mA=3 mA")},
        {.gain = "1.01"},
        {.gain = "101", .quantity = "current"},
        {.offset = "20 mA"},
        {.offset = "0 V", .due = "2026-01-01"},
        {.offset = "0 V", .due = "2027-02-30"},
        {.offset = "0 V", .date = "2026-02-01"},
        {.offset = "0 V", .role = "logic_supply"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(set(fixture, slips[i], NOON_MS, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    }
    g_assert_false(g_file_test(DATABASE, G_FILE_TEST_EXISTS));

    /* By hand: Sxy = 2.1 and Sxx = 2, about the means 2 and 2.11 mA. */
    g_autoptr(LcdCalibration) line =
        set(fixture,
            (LcdCalibrationEntry){.points = WORDS("1mA=1.05mA", "2 mA = 2,13 mA", "3mA=3150uA")},
            NOON_MS, NULL);
    g_assert_cmpfloat_with_epsilon(line->gain, 1.05, 1e-9);
    g_assert_cmpfloat_with_epsilon(line->offset, 0.01e-3, 1e-12);
    g_autoptr(LcdCalibration) again =
        set(fixture, (LcdCalibrationEntry){.points = WORDS("2.11 mA=2.2 mA"), .corrected = TRUE},
            NOON_MS, NULL);
    g_assert_cmpfloat_with_epsilon(again->gain, 1.1, 1e-9);
}

static void test_states(void)
{
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load("reference", NULL);
    lcd_calibration_free(set(fixture, (LcdCalibrationEntry){.offset = "1 uA"}, NOON_MS, NULL));
    g_assert_cmpint(state_at(fixture, TRUE, -1), ==, LCD_CALIBRATION_CLOCK_WRONG);
    g_assert_cmpint(state_at(fixture, TRUE, 334), ==, LCD_CALIBRATION_VALID);
    g_assert_cmpint(state_at(fixture, TRUE, 335), ==, LCD_CALIBRATION_DUE_SOON);
    g_assert_cmpint(state_at(fixture, TRUE, 365), ==, LCD_CALIBRATION_DUE_SOON);
    g_assert_cmpint(state_at(fixture, TRUE, 366), ==, LCD_CALIBRATION_OVERDUE);
    g_assert_cmpint(state_at(fixture, FALSE, 0), ==, LCD_CALIBRATION_NONE);
    fixture->wiring.instrument[LCD_ROLE_LOGIC_METER].shunt_ohm = 1;
    g_assert_cmpint(state_at(fixture, TRUE, 0), ==, LCD_CALIBRATION_STALE);
    g_strlcpy(fixture->wiring.serial, "FT2", sizeof fixture->wiring.serial);
    g_assert_cmpint(state_at(fixture, TRUE, 0), ==, LCD_CALIBRATION_NONE);
    assert_contains(records_sql(DATABASE, "DELETE FROM calibrations"), "only added");
}

static void expect(int status, const char *const *words, const char *text)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(program->out, text);
}

static const char *short_sequence(void)
{
    return scratch_file("short.yaml", "format: 1\nname: short\ndescription: Current alone\n"
                                      "steps:\n  - {name: bus, check: bus}\n"
                                      "  - {name: idd, check: idd}\n");
}

static void test_runs(void)
{
    const char *const *unit =
        WORDS("test", "BC1602L", "A", "--virtual", "--json", "--sequence", short_sequence());
    expect(0, unit, "\"uncalibrated\"");
    expect(0, SET("logic_meter", "--gain=1.2", "--offset=0.1mA"), "gain 1.2, offset 0.1 mA");
    expect(0, unit, "\"valid\"");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT round(b.value - 1.2 * a.value, 2) FROM "
                                          "measurements a, measurements b WHERE a.name = 'idd' "
                                          "AND b.name = 'idd' AND a.run = 1 AND b.run = 2"),
                    ==, "0.1");
    expect(0, SET("thermometer", "--gain=1", "--date=2020-01-01"), "refused");
    expect(3, unit, "was due on 2021-01-01");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM steps WHERE run = 3"), ==, "0");
    g_assert_cmpstr(program_verdicts("A"), ==, "pass pass error");
    expect(0, WORDS("history", "A", "--json"), "\"overdue\"");
}

static void test_campaign(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(GDateTime) soon = g_date_time_add_days(now, 1);
    g_autofree char *due = g_date_time_format(soon, "--due=%F");
    const char *const *campaign = WORDS("campaign", "run", "BC1602L", "high-temperature-operation",
                                        "C", "--virtual", "--interval=3600", "--hours=50");
    expect(0, SET("light_meter", "--gain=1", "--date=2020-01-01"), "refused");
    program_free(program_run(3, campaign, NULL));
    g_assert_cmpstr(program_verdicts("C"), ==, "");
    expect(0, SET("light_meter", "--gain=1.02", due), "Warning");
    g_autoptr(Program) program = program_run(
        0, WORDS("campaign", "resume", records_sql(DATABASE, "SELECT id FROM campaigns")), NULL);
    assert_contains(program->out, "the final test needs a new one");
    assert_contains(program->out, "corrected for the light meter's luminance: gain 1.02");
}

static void test_golden(void)
{
    const char *const *check = WORDS("golden", "check", "BC1602L", "G", "--virtual");
    const char *const *unit =
        WORDS("test", "BC1602L", "A", "--virtual", "--sequence", short_sequence());
    program_free(program_run(2, check, NULL));
    expect(0, WORDS("golden", "store", "BC1602L", "G", "--virtual"), "Stored");
    expect(0, WORDS("golden", "check", "BC1602L", "G", "--virtual", "--temperature=18"),
           "as it did");
    expect(0, SET("logic_meter", "--gain=1.06", "--quantity=current"), "gain 1.06");
    expect(3, check, "calibration: the logic meter gave idd");
    expect(0, unit, "failed its golden check");
    expect(0, WORDS("golden", "show", "--virtual"), "MISMATCH");
    expect(0, SET("logic_meter", "--gain=1", "--quantity=current"), "failed its golden check");
    expect(0, check, "as it did");
    g_autoptr(Program) after = program_run(0, unit, NULL);
    g_assert_null(strstr(after->out, "Warning"));
    g_autoptr(Program) yield = program_run(0, WORDS("yield", "--virtual", "--json"), NULL);
    g_assert_cmpint(json_object_get_int_member(program_json(yield), "units"), ==, 1);
}

static void test_missing_value(void)
{
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", "electrical", NULL, NULL);
    g_autoptr(LcdStation) station = lcd_station_new(DATABASE);
    const LcdRequest request = {
        .job = job, .serial = "G", .virtual_bench = &(LcdVirtualOptions){0}};
    lcd_golden_free(lcd_golden_test(station, LCD_GOLDEN_STORE, &request, NULL, NULL));
    job->fixture->wiring.instrument[LCD_ROLE_LIGHT_METER].device = LCD_DEVICE_NONE;
    g_autoptr(LcdGolden) golden = lcd_golden_test(station, LCD_GOLDEN_CHECK, &request, NULL, NULL);
    g_assert_cmpint(golden->outcome, ==, LCD_GOLDEN_MISMATCH);
    g_assert_cmpint(golden->run->verdict, ==, LCD_VERDICT_ERROR);
    assert_contains(golden->run->diagnosis, "the light meter gave no luminance");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/calibration/fit", test_fit);
    g_test_add_func("/calibration/states", test_states);
    g_test_add_func("/calibration/runs", test_runs);
    g_test_add_func("/calibration/campaign", test_campaign);
    g_test_add_func("/golden/check", test_golden);
    g_test_add_func("/golden/missing-value", test_missing_value);
    return g_test_run();
}
