/* A powered unit through heat, cold and hours, and each fault that comes with age. */
#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/reliability/soak.h"
#include "sequences/virtual-spec.h"
#include "station/bench.h"
#include "tests/support/trial.h"

#include <math.h>
#include <string.h>

typedef struct {
    LcdJob *job;
    Trial *trial;
    LcdBench *bench;
    LcdSoak *soak;
    LcdSoakSample last;
} Socket;

static void socket_free(Socket *self)
{
    lcd_soak_free(self->soak);
    g_assert_false(sim_bench_is_on(self->bench->model, LCD_SWITCH_SUPPLY));
    g_assert_false(sim_bench_is_on(self->bench->model, LCD_SWITCH_BACKLIGHT));
    lcd_bench_free(self->bench);
    trial_free(self->trial);
    lcd_job_free(self->job);
    g_free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Socket, socket_free)

static Socket *socket_new(const char *module, guint32 seed, const char *fault)
{
    Socket *self = g_new0(Socket, 1);
    self->job = trial_job(module, "electrical");
    self->trial = trial_new(self->job, seed, fault);
    self->bench = lcd_bench_new_virtual(&self->job->fixture->wiring, &self->trial->unit, FALSE);
    self->soak = lcd_soak_new(self->job->module, self->bench->rig, self->trial->unit.vop_v, 25);
    return self;
}

static Socket *socket_begin(const char *module, guint32 seed, const char *fault)
{
    Socket *self = socket_new(module, seed, fault);
    lcd_soak_sample(self->soak, &self->last);
    g_assert_cmpstr(self->last.reason, ==, "");
    return self;
}

/* The next sample must be in this state, for a reason with these words. */
static void expect(Socket *self, double hours, LcdSoakState state, const char *words)
{
    sim_bench_wait(self->bench->model, 600 * LCD_SECOND);
    sim_bench_set_age(self->bench->model, hours);
    lcd_soak_sample(self->soak, &self->last);
    if (state == LCD_SOAK_GOOD || strstr(self->last.reason, words) == NULL)
        g_assert_cmpstr(self->last.reason, ==, words);
    g_assert_cmpint(self->last.state, ==, state);
}

static void expect_good(Socket *self, double hours)
{
    expect(self, hours, LCD_SOAK_GOOD, "");
    g_assert_true(self->last.powered);
    g_assert_cmpuint(self->last.ram_errors, ==, 0);
    g_assert_cmpfloat(self->last.luminance_cd, >, 1);
}

static void assert_no_violations(const Socket *self)
{
    for (SimRule rule = 0; rule < SIM_N_RULES; rule++) {
        if (sim_bench_violations(self->bench->model)->count[rule] > 0)
            g_error("%s: %s", self->job->module->name, sim_rule_name(rule));
    }
}

static void test_good_unit(gconstpointer module)
{
    static const double celsius[] = {25, 50, 70, 85, 60, 25, -20, -40, -20, 0, 25};
    for (guint32 seed = 0; seed < 3; seed++) {
        g_autoptr(Socket) self = socket_begin(module, seed, NULL);
        const LcdPart *part = &self->job->module->part;
        expect_good(self, 0);
        const LcdSoakSample first = self->last;
        for (guint i = 0; i < 2 * G_N_ELEMENTS(celsius); i++) {
            sim_bench_set_climate(self->bench->model, celsius[i / 2], 10 + 4 * i);
            expect_good(self, 50.0 * i);
            g_assert_cmpfloat_with_epsilon(self->last.celsius, celsius[i / 2], 0.2);
            g_assert_cmpfloat_with_epsilon(self->last.humidity_percent, 10 + 4 * i, 0.1);
            g_assert_cmpfloat(self->last.drive_v, <=, part->rated_drive_v);
            if (part->backlight == LCD_BACKLIGHT_BARE_LED && celsius[i / 2] >= -20)
                g_assert_cmpfloat_with_epsilon(self->last.backlight_a / part->backlight_a, 1, 0.02);
        }
        g_assert_cmpfloat_with_epsilon(self->last.idd_a / first.idd_a, 1.015, 0.02);
        g_assert_cmpfloat_with_epsilon(self->last.luminance_cd / first.luminance_cd, 0.985, 0.035);
        assert_no_violations(self);
    }
}

/* The BC0802B's sheet: 5.5 V at -20 °C and 3.8 V at 70 °C. Its lamp does not change with them. */
static void test_drive_follows_and_cold_glass_settles(void)
{
    g_autoptr(Socket) self = socket_begin("BC0802B", 0, "slow-glass=300");
    expect_good(self, 0);
    const double warm_cd = self->last.luminance_cd;
    sim_bench_set_climate(self->bench->model, -20, NAN);
    expect_good(self, 0);
    g_assert_cmpfloat_with_epsilon(self->last.drive_v, 5.5, 0.01);
    g_assert_cmpfloat_with_epsilon(self->last.luminance_cd / warm_cd, 1, 0.015);
    sim_bench_set_climate(self->bench->model, 70, NAN);
    lcd_soak_trim(self->soak);
    g_assert_cmpfloat_with_epsilon(lcd_rig_drive_v(self->bench->rig), 3.8, 0.01);
}

/* With the least contrast that the sheets allow. */
static void test_every_pattern_shows(gconstpointer module)
{
    g_autoptr(Socket) self = socket_begin(module, 7, "weak-contrast=2");
    for (guint i = 0; i < 48; i++)
        expect_good(self, 0);
}

static void test_patterns_cycle(void)
{
    g_autoptr(Socket) self = socket_begin("BG128128A", 1, NULL);
    /* A picture takes 16 samples, and the fourth is the inverse of the third. */
    for (guint i = 1; i < 32; i++)
        expect_good(self, 0);
    g_autoptr(LcdPicture) before = sim_bench_look(self->bench->model);
    for (guint i = 0; i < 16; i++)
        expect_good(self, 0);
    g_autoptr(LcdPicture) after = sim_bench_look(self->bench->model);
    for (guint i = 0; i < 128 * 128; i++)
        g_assert_cmpuint(before->dots[i], !=, after->dots[i]);
}

static void test_dropouts(gconstpointer module)
{
    g_autoptr(Socket) lasting = socket_begin(module, 1, "dropout=10+2,5");
    expect_good(lasting, 9.9);
    expect(lasting, 10, LCD_SOAK_UNIT_FAILED, "controller dead");
    g_assert_cmpuint(lasting->last.ram_errors, >, 0);
    expect(lasting, 12.4, LCD_SOAK_UNIT_FAILED, "controller dead");
    expect_good(lasting, 12.5);

    g_autoptr(Socket) brief = socket_begin(module, 2, "brief-dropout");
    expect_good(brief, 50);
    expect(brief, 50.17, LCD_SOAK_UNIT_FAILED, "lost its pattern");
    expect_good(brief, 50.33);

    g_autoptr(Socket) worn = socket_begin(module, 3, "wear-out=5");
    expect_good(worn, 4.9);
    for (guint i = 0; i < 9; i++)
        expect(worn, 5 + 1000.0 * i, LCD_SOAK_UNIT_FAILED, "controller dead");
}

/* The LC7981's RAM is a chip of its own, which a reset leaves as it was. */
static void test_reset_that_spares_the_ram(void)
{
    g_autoptr(Socket) self = socket_begin("BG128128A", 4, NULL);
    g_assert_true(lcd_rig_set_line(self->bench->rig, LCD_LINE_RES, FALSE, NULL));
    g_assert_true(lcd_rig_set_line(self->bench->rig, LCD_LINE_RES, TRUE, NULL));
    expect(self, 1, LCD_SOAK_UNIT_FAILED, "does not show the pattern");
    expect_good(self, 2);
}

static void test_stuck_bits_show(void)
{
    for (guint32 seed = 1; seed < 9; seed++) {
        g_autoptr(Socket) self =
            socket_new("BC1602L", seed, seed % 2 == 0 ? "ram-stuck" : "cgram-stuck");
        guint failures = 0;
        for (guint i = 0; i < 24; i++) {
            lcd_soak_sample(self->soak, &self->last);
            failures += self->last.state == LCD_SOAK_UNIT_FAILED;
        }
        g_assert_cmpuint(failures, >, 0);
    }
}

static void test_short_stays_off(void)
{
    g_autoptr(Socket) self = socket_begin("BC1602L", 0, "late-short=3");
    expect(self, 3, LCD_SOAK_UNIT_FAILED, "supply short");
    expect(self, 1, LCD_SOAK_UNIT_FAILED, "stays switched off"); /* though the short is gone */
    g_assert_false(self->last.powered);
    g_assert_false(sim_bench_is_on(self->bench->model, LCD_SWITCH_SUPPLY));
    g_assert_cmpfloat_with_epsilon(self->last.celsius, 25, 0.2);

    g_autoptr(Socket) born = socket_new("BG128128A", 0, "supply-short");
    expect(born, 0, LCD_SOAK_UNIT_FAILED, "supply short");
}

static void test_open_backlight_is_left_dark(void)
{
    g_autoptr(Socket) self = socket_new("BC1602L", 0, "backlight-open");
    expect(self, 0, LCD_SOAK_UNIT_FAILED, "backlight open");
    g_assert_false(sim_bench_is_on(self->bench->model, LCD_SWITCH_BACKLIGHT));
    g_assert_true(self->last.powered);
}

static void test_adapter_loss(void)
{
    g_autoptr(Socket) self = socket_begin("LC2041", 1, "adapter-loss");
    g_autoptr(GError) error = NULL;
    expect(self, 40, LCD_SOAK_STATION_ERROR, "unplugged");
    expect(self, 41.9, LCD_SOAK_STATION_ERROR, "unplugged");
    g_assert_false(self->last.powered);
    g_assert_false(lcd_soak_end(self->soak, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    expect_good(self, 42);

    g_autoptr(Socket) unseen = socket_begin("BG128128A", 1, "adapter-loss=1+0.01");
    expect(unseen, 1.1, LCD_SOAK_STATION_ERROR, "adapter");
    expect_good(unseen, 1.2);
}

static void test_station_errors(void)
{
    static const char *const cases[][2] = {{"silent-thermometer", "at 0x44"},
                                           {"silent-adc", "at 0x48"},
                                           {"blind-sensor", "light sensor"},
                                           {"empty-socket", "socket is empty"}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Socket) self = socket_new("BC1602L", i, cases[i][0]);
        expect(self, 0, LCD_SOAK_STATION_ERROR, cases[i][1]);
        expect(self, 1, LCD_SOAK_STATION_ERROR, cases[i][1]);
    }
}

static void test_lid(void)
{
    g_autoptr(Socket) self = socket_begin("BC1602L", 0, "brief-dropout=2");
    sim_bench_move_lid(self->bench->model, TRUE);
    expect(self, 1, LCD_SOAK_STATION_ERROR, "lid is open");
    g_assert_true(self->last.powered && isnan(self->last.luminance_cd));
    expect(self, 3, LCD_SOAK_UNIT_FAILED, "lost its pattern");
    sim_bench_move_lid(self->bench->model, FALSE);
    expect_good(self, 4);

    g_autoptr(Socket) begun_open = socket_new("BC1602L", 0, "lid-open");
    expect(begun_open, 0, LCD_SOAK_STATION_ERROR, "lid is open");
    sim_bench_move_lid(begun_open->bench->model, FALSE);
    expect(begun_open, 0, LCD_SOAK_GOOD, "");
    expect_good(begun_open, 0);
    g_assert_cmpfloat_with_epsilon(begun_open->last.luminance_cd, 39, 1); /* the sheet's typical */
}

static void test_climate_alone(void)
{
    g_autoptr(Socket) self = socket_new("BC1602L", 0, NULL);
    LcdClimate climate = {0};
    sim_bench_set_climate(self->bench->model, -30, 90);
    sim_bench_wait(self->bench->model, G_MAXINT64);
    g_assert_true(lcd_soak_read_climate(self->soak, &climate, NULL));
    g_assert_cmpfloat_with_epsilon(climate.celsius, -30, 0.2);
    g_assert_false(sim_bench_is_on(self->bench->model, LCD_SWITCH_SUPPLY));
}

/* What the whole test measures after so many hours, over what it measured on the new unit. */
static double measured_drift(const LcdJob *job, guint32 seed, const char *fault, double hours,
                             const char *name)
{
    g_autoptr(Trial) fresh = trial_new(job, seed, fault);
    g_autoptr(Trial) aged = trial_new(job, seed, fault);
    aged->unit.age_hours = hours;
    trial_run(fresh);
    trial_run(aged);
    g_assert_cmpstr(fresh->diagnosis, ==, NULL);
    g_assert_cmpstr(aged->diagnosis, ==, NULL);
    return trial_measurement(aged, name)->value / trial_measurement(fresh, name)->value;
}

static void test_drift(gconstpointer module)
{
    g_autoptr(LcdJob) job = trial_job(module, "electrical");
    g_assert_cmpfloat_with_epsilon(measured_drift(job, 0, "current-drift=15", 4, "idd"), 1.15, .03);
    g_assert_cmpfloat_with_epsilon(measured_drift(job, 5, "current-drift", 900, "idd"), 1.25, .03);
    g_assert_cmpfloat_with_epsilon(measured_drift(job, 6, NULL, 50000, "idd"), 1.015, .015);
}

static void test_backlight_drift(void)
{
    g_autoptr(LcdJob) array = trial_job("BC1602L", "electrical");
    g_autoptr(LcdJob) resistor = trial_job("LC2041", "electrical");
    g_assert_cmpfloat_with_epsilon(measured_drift(array, 1, "luminance-drift", 96, "luminance"),
                                   0.4, 0.02);
    g_assert_cmpfloat_with_epsilon(
        measured_drift(resistor, 1, "backlight-current-drift", 96, "backlight_current"), 1.25, .02);
}

static void test_refusals(void)
{
    static const char *const refused[] = {"dropout=0",        "dropout=5+0",
                                          "dropout=5+",       "dropout=+5",
                                          "dropout=1+2+3",    "wear-out=5+1",
                                          "wear-out=0",       "luminance-drift=101",
                                          "current-drift=-5", "backlight-current-drift"};
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        SimUnit unit;
        sim_unit_init(&unit, &spec, 0);
        g_assert_false(sim_fault_inject(&unit, &spec, refused[i], &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    }
}

static void add_for_module(const char *name, const char *module, GTestDataFunc test)
{
    g_autofree char *path = g_strdup_printf("/soak/%s/%s", name, module);
    g_test_add_data_func(path, module, test);
}

int main(int argc, char **argv)
{
    static const char *const modules[] = {"BC1602L", "BC0802B", "BC0802B:backlight-vdd",
                                          "LC2041:4-bit", "BG128128A"};
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(modules); i++) {
        add_for_module("good-unit", modules[i], test_good_unit);
        add_for_module("every-pattern-shows", modules[i], test_every_pattern_shows);
        add_for_module("dropouts", modules[i], test_dropouts);
        add_for_module("drift", modules[i], test_drift);
    }
    g_test_add_func("/soak/drive-follows", test_drive_follows_and_cold_glass_settles);
    g_test_add_func("/soak/patterns-cycle", test_patterns_cycle);
    g_test_add_func("/soak/reset-that-spares-the-ram", test_reset_that_spares_the_ram);
    g_test_add_func("/soak/stuck-bits-show", test_stuck_bits_show);
    g_test_add_func("/soak/short-stays-off", test_short_stays_off);
    g_test_add_func("/soak/open-backlight", test_open_backlight_is_left_dark);
    g_test_add_func("/soak/adapter-loss", test_adapter_loss);
    g_test_add_func("/soak/station-errors", test_station_errors);
    g_test_add_func("/soak/lid", test_lid);
    g_test_add_func("/soak/climate-alone", test_climate_alone);
    g_test_add_func("/soak/backlight-drift", test_backlight_drift);
    g_test_add_func("/soak/refusals", test_refusals);
    return g_test_run();
}
