/* Bench instruments: replies, files, the driver on each kind of port, and the virtual ones. */
#include "drivers/error.h"
#include "drivers/instruments/phrases.h"
#include "drivers/instruments/remote.h"
#include "station/bench.h"
#include "station/fixtures/sections.h"
#include "tests/drivers/pty-ports.h"
#include "tests/support/data-files.h"
#include "tests/support/program.h"
#include "tests/support/served.h"
#include "tests/support/trial.h"

#include <string.h>

static void test_numbers(void)
{
    static const char *const bad[] = {"",
                                      "nan",
                                      "inf",
                                      "1,5",
                                      "0x10",
                                      "1.2 V",
                                      "1e",
                                      "1 2",
                                      "-----",
                                      "+9.9E37",
                                      "-9.90000000E+37",
                                      "9.91E37",
                                      "1e999",
                                      "1\n2"};
    double value = 0;
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(lcd_reply_number(bad[i], strlen(bad[i]), &value, NULL));
    g_assert_false(lcd_reply_number("1\0002", 3, &value, NULL));
    g_assert_true(lcd_reply_number(" +1.25E-03\r", 11, &value, NULL));
    g_assert_cmpfloat(value, ==, 0.00125);
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (guint i = 0; i < 500; i++) {
        const double wanted = g_rand_double_range(random, 0, 99);
        g_autofree char *text = lcd_pattern_fill("{00.00}", 1, wanted);
        g_assert_cmpuint(strlen(text), ==, 5);
        g_assert_true(lcd_reply_number(text, 5, &value, NULL));
        g_assert_cmpfloat_with_epsilon(value, wanted, 0.00501);
        text[i % 5] = (char)g_rand_int_range(random, 0x80, 0x100);
        g_assert_false(lcd_reply_number(text, 5, &value, NULL));
    }
}

static gboolean load_fixture(const char *path, GError **error)
{
    g_autoptr(LcdFixtureFile) file = lcd_fixture_file_load(path, error);
    return file != NULL;
}

static void test_fixture_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"rigol-dp832", "rigol-dp999", NULL, "no dialect called"},
        {"usbtmc: /dev/usbtmc0", "tcp: a b", NULL, "HOST:PORT"},
        {"usbtmc1}", "usbtmc0}", "multimeter: {", "there already"},
        {"channel: 2", "channel: 4", NULL, "3"},
        {"channel: 2", "channel: 1", "contrast_supply:", "already serves as logic_supply"},
        {"channel: 3}", "channel: 2}", "backlight_meter:", "already serves as logic_supply"},
        {"supply, channel: 3}", "multimeter}", "backlight_meter:", "already serves as logic_meter"},
        {"supply, channel: 2,", "multimeter,", "logic_supply:", "no supply"},
        {"500 mA", "4 A", NULL, "cannot be set"},
    };
    g_autofree char *text = data_shipped("station/data/fixtures/ft232h-bench.yaml");
    data_assert_mistakes(text, load_fixture, mistakes, G_N_ELEMENTS(mistakes));
}

static gboolean load_dialect(const char *path, GError **error)
{
    LcdDialect dialect;
    g_autoptr(LcdSourceFile) file = lcd_dialect_load(&dialect, path, NULL, error);
    return file != NULL;
}

static void test_dialect_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"VOLT {0.00}", "VOLT 5", NULL, "value's digits"},
        {"VOLT {0.00}", "VOLT {%s}", NULL, "braces hold"},
        {"OUTP CH{channel},OFF", "OUTP CH1,OFF", NULL, "needs {channel}"},
        {"*IDN?", "*IDN?\\nOUTP ON", NULL, "printable"},
    };
    g_autofree char *text = data_shipped("station/data/dialects/siglent-spd3303x.yaml");
    data_assert_mistakes(text, load_dialect, mistakes, G_N_ELEMENTS(mistakes));
    data_assert_survives_damage(text, load_dialect);
}

static LcdRemote *reach(const Served *served, const char *dialect, LcdPortType port)
{
    static LcdBenchInstrument instrument;
    g_autoptr(LcdSourceFile) file = lcd_dialect_load(&instrument.dialect, dialect, NULL, NULL);
    g_auto(GStrv) parts = g_strsplit(served->place, ":", 2);
    g_assert_nonnull(file);
    instrument.port = port;
    instrument.number = port == LCD_PORT_TCP ? (guint)g_ascii_strtoull(parts[1], NULL, 10) : 9600;
    instrument.dialect.timeout_ms = 1500;
    g_strlcpy(instrument.place, parts[0], sizeof instrument.place);
    return lcd_remote_new(&instrument, NULL);
}

static void expect_failure(gboolean done, GError **error, const char *words)
{
    g_assert_false(done);
    g_assert_error(*error, LCD_ERROR, LCD_ERROR_STATION);
    assert_contains((*error)->message, words);
    g_clear_error(error);
}

static void test_supply(void)
{
    g_autoptr(Served) served = served_new("supply", "tcp");
    g_autoptr(LcdRemote) remote = reach(served, "rigol-dp832", LCD_PORT_TCP);
    GError *error = NULL;
    double value = 0;
    served_set_mood(served, ":SOUR:CURR 0.100=ignore");
    expect_failure(lcd_remote_switch_on(remote, 2, 0.1, &error), &error, "holds 0 A");
    served_set_mood(served, ":INST:NSEL 1=error");
    expect_failure(lcd_remote_set_voltage(remote, 1, 12, &error), &error, "Hardware error");
    g_assert_null(strstr(served_read(served, "log"), "OUTP ON"));
    g_assert_null(strstr(served_read(served, "log"), "VOLT 12"));

    g_assert_true(lcd_remote_switch_on(remote, 2, 0.1, NULL));
    g_assert_cmpstr(served_read(served, "on"), ==, "2");
    expect_failure(lcd_remote_read(remote, 2, LCD_REMOTE_CELSIUS, &value, &error), &error,
                   "no command");
    served_set_mood(served, ":OUTP?=say OFF");
    expect_failure(lcd_remote_read(remote, 2, LCD_REMOTE_VOLTS, &value, &error), &error,
                   "stays off");
    served_set_mood(served, ":OUTP OFF=ignore");
    expect_failure(lcd_remote_switch_off(remote, 2, &error), &error, "stays on");
    served_set_mood(served, ":OUTP OFF=hang-up");
    g_assert_true(lcd_remote_switch_off(remote, 2, NULL));
    g_assert_cmpstr(served_read(served, "on"), ==, "");
}

static void test_korad(void)
{
    g_autoptr(Served) served = served_new("korad", "pty");
    g_autoptr(LcdRemote) remote = reach(served, "korad-ka3005p", LCD_PORT_SERIAL);
    double amps = 0;
    g_assert_true(lcd_remote_set_voltage(remote, 1, 5, NULL));
    g_assert_true(lcd_remote_switch_on(remote, 1, 0.1, NULL));
    g_assert_true(lcd_remote_read(remote, 1, LCD_REMOTE_AMPS, &amps, NULL));
    g_assert_cmpfloat(amps, ==, 0.012);
    g_assert_true(lcd_remote_switch_off(remote, 1, NULL));
    g_assert_cmpstr(served_read(served, "log"), ==,
                    "*IDN?\nVSET1:05.00\nVSET1?\nISET1:0.100\nISET1?\nOUT1\nSTATUS?\nIOUT1?\n"
                    "STATUS?\nOUT0\nSTATUS?\n");
}

static void test_usbtmc_and_late_reply(void)
{
    g_autoptr(Served) served = served_new("meter", "pty");
    g_autoptr(LcdRemote) remote = reach(served, "keysight-34461a", LCD_PORT_USBTMC);
    GError *error = NULL;
    double amps = 0;
    served_set_mood(served, "READ?=late");
    expect_failure(lcd_remote_read(remote, 1, LCD_REMOTE_AMPS, &amps, &error), &error, "no reply");
    served_set_mood(served, "READ?=say 7E-3");
    g_assert_true(lcd_remote_read(remote, 1, LCD_REMOTE_AMPS, &amps, NULL));
    g_assert_cmpfloat(amps, ==, 0.007);
}

static LcdJob *bench_job(const char *from, const char *to)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *shipped = data_shipped("station/data/fixtures/ft232h-bench.yaml");
    g_autofree char *text = data_replaced(shipped, from, to);
    g_autofree char *path = data_write("changed.yaml", text);
    LcdJob *job = lcd_job_load("BC1602L", "manual", path, &error);
    g_assert_no_error(error);
    return job;
}

static void test_virtual_faults(void)
{
    static const char *const words[] = {NULL, "overload", "no reply", "Hardware error"};
    g_autoptr(LcdJob) job = bench_job("keysight-34461a", "scpi-meter");
    for (SimInstrumentFault fault = 1; fault < G_N_ELEMENTS(words); fault++) {
        g_autoptr(Trial) trial = trial_new(job, 1, NULL);
        trial->unit.instrument_fault = fault;
        g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_ERROR);
        assert_contains(trial->diagnosis, words[fault]);
        g_assert_cmpfloat(sim_bench_probe(trial->bench, LCD_ROLE_LOGIC_SUPPLY).volts, <, 0.1);
    }
}

static void test_every_supply(void)
{
    static const char *const dialects[] = {"rigol-dp832", "keysight-e3631xa", "siglent-spd3303x",
                                           "korad-ka3005p"};
    const LcdRole role = LCD_ROLE_LOGIC_SUPPLY;
    g_autoptr(LcdJob) job = bench_job("channel: 2", "channel: 2");
    g_autoptr(Trial) trial = trial_new(job, 1, NULL);
    LcdFixture *wiring = &job->fixture->wiring;
    wiring->instrument[LCD_ROLE_CONTRAST_SUPPLY].device = LCD_DEVICE_NONE;
    wiring->instrument[LCD_ROLE_BACKLIGHT_SUPPLY].device = LCD_DEVICE_NONE;
    wiring->instrument[role].channel = 1;
    trial->unit.part.rated_vdd_v = 5.2375;
    for (guint i = 0; i < G_N_ELEMENTS(dialects); i++) {
        lcd_source_file_free(lcd_dialect_load(&wiring->bench[0].dialect, dialects[i], NULL, NULL));
        g_autoptr(LcdBench) bench = lcd_bench_new_virtual(wiring, &trial->unit, FALSE);
        g_assert_false(lcd_rig_set_supply(bench->rig, role, 5.24, NULL));
        g_assert_true(lcd_rig_set_supply(bench->rig, role, 5.2375, NULL));
        g_assert_cmpfloat(lcd_rig_setting_v(bench->rig, role), <=, 5.2375);
        g_assert_true(lcd_rig_set_output(bench->rig, role, TRUE, 0.4, NULL));
        g_assert_cmpfloat_with_epsilon(sim_bench_probe(bench->model, role).volts, 5.23, 0.1);
        g_assert_true(lcd_rig_power_down(bench->rig, NULL));
        g_assert_cmpfloat(sim_bench_probe(bench->model, role).volts, <, 0.1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/numbers", test_numbers);
    data_add_test("/fixture-mistakes", test_fixture_mistakes);
    data_add_test("/dialect-mistakes", test_dialect_mistakes);
    data_add_test("/supply", test_supply);
    data_add_test("/korad", test_korad);
    data_add_test("/usbtmc", test_usbtmc_and_late_reply);
    data_add_test("/virtual-faults", test_virtual_faults);
    data_add_test("/every-supply", test_every_supply);
    return g_test_run();
}
