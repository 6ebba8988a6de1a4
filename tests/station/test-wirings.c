/* The plain and bit-bang buses on the virtual bench, in any order of pins. */
#include "drivers/controllers/controller.h"
#include "drivers/error.h"
#include "sequences/virtual-spec.h"
#include "station/bench.h"
#include "station/job.h"
#include "tests/support/data-files.h"

#include <string.h>

#define ORDERS 4
#define POWER_ON_NS 100000000

typedef struct {
    const char *name;
    const char *adapter;
    guint first_pin;
    guint n_pins;
    const char *signals; /* the backlight comes last, on a pin of its own */
    const char *more;
} Kind;

#define NARROW "db4 db5 db6 db7 e rs rw"
#define WIDE "db0 db1 db2 db3 " NARROW " direction"

static char *shuffled_fixture(const Kind *kind, GRand *random)
{
    guint pins[LCD_PINS_PER_CHANNEL] = {0};
    for (guint i = 0; i < kind->n_pins; i++) {
        const guint other = (guint)g_rand_int_range(random, 0, (gint32)i + 1);
        pins[i] = pins[other];
        pins[other] = kind->first_pin + i;
    }
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "format: 1\nname: mine\nadapter: {%s}\n%sbus:\n", kind->adapter,
                    kind->more);
    g_auto(GStrv) signals = g_strsplit(kind->signals, " ", -1);
    guint next = 0;
    for (; signals[next] != NULL; next++)
        g_string_append_printf(text, "  %s: A%c%u\n", signals[next], pins[next] < 8 ? 'D' : 'C',
                               pins[next] % 8);
    g_string_append_printf(text, "switches: {backlight: {pin: A%c%u, active: %s}}\n",
                           pins[next] < 8 ? 'D' : 'C', pins[next] % 8,
                           g_rand_boolean(random) ? "high" : "low");
    return data_write("mine.yaml", text->str);
}

static LcdBench *open_bench(const char *fixture)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", "functional", fixture, &error);
    g_assert_no_error(error);
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    SimUnit unit;
    sim_unit_init(&unit, &spec, 0);
    LcdBench *bench = lcd_bench_new_virtual(&job->fixture->wiring, &unit, FALSE);
    g_assert_true(lcd_rig_open(bench->rig, NULL) && lcd_rig_prepare(bench->rig, NULL) &&
                  lcd_watch_wait(lcd_rig_watch(bench->rig), POWER_ON_NS, NULL));
    return bench;
}

/* More cells than any chip's FIFO holds replies for in bit-bang. */
static void expect_ram_to_keep(LcdController *controller, GRand *random)
{
    guint8 written[80];
    guint8 found[G_N_ELEMENTS(written)] = {0};
    g_assert_true(controller->ops->initialise(controller, NULL));
    for (guint i = 0; i < sizeof written; i++) {
        written[i] = (guint8)g_rand_int(random);
        controller->ops->write(controller, 0, i, written[i]);
    }
    for (guint i = 0; i < sizeof found; i++)
        controller->ops->read(controller, 0, i, &found[i]);
    g_assert_true(lcd_controller_flush(controller, NULL));
    g_assert_cmpint(memcmp(found, written, sizeof written), ==, 0);
}

static void expect_safe(const LcdBench *bench)
{
    guint levels = 0;
    guint outputs = 0;
    const LcdPin *line = bench->fixture.line;
    if (lcd_rig_has_switch(bench->rig, LCD_SWITCH_BACKLIGHT))
        g_assert_false(sim_bench_is_on(bench->model, LCD_SWITCH_BACKLIGHT));
    sim_bench_save_pins(bench->model, LCD_CHANNEL_A, &levels, &outputs);
    for (guint i = 0; i <= LCD_LINE_DB7; i++)
        g_assert_cmphex(outputs & lcd_pin_mask(line[i]), ==, 0);
    for (guint i = LCD_LINE_RS; i <= LCD_LINE_E; i++)
        g_assert_cmphex(outputs & ~levels & lcd_pin_mask(line[i]), !=, 0);
}

static void exercise(const char *fixture, GRand *random)
{
    g_autoptr(LcdBench) bench = open_bench(fixture);
    /* What a UART does to a powered module before the start depends on the order of the pins. */
    const SimViolations before = *sim_bench_violations(bench->model);
    expect_safe(bench);
    g_assert_true(lcd_rig_switch(bench->rig, LCD_SWITCH_BACKLIGHT, TRUE, NULL));
    g_autoptr(LcdController) controller = lcd_controller_new(bench->rig, &bench->part);
    expect_ram_to_keep(controller, random);
    if (bench->fixture.i2c_hz != 0) {
        LcdClimate climate = {0};
        sim_bench_set_climate(bench->model, 31, 50);
        g_assert_true(lcd_rig_read_climate(bench->rig, &climate, NULL));
        g_assert_cmpfloat_with_epsilon(climate.celsius, 31, 0.5);
    }
    g_assert_true(sim_bench_is_on(bench->model, LCD_SWITCH_BACKLIGHT));
    lcd_bus_hold(controller->bus, 0xFFU | LCD_BIT(LCD_LINE_RS));
    g_assert_true(lcd_rig_power_down(bench->rig, NULL));
    expect_safe(bench);
    const SimViolations *after = sim_bench_violations(bench->model);
    g_assert_cmpint(memcmp(after->count, before.count, sizeof before.count), ==, 0);
}

static void test_any_order(void)
{
    static const Kind kinds[] = {
        {"FT232H", "chip: FT232H, mode: mpsse", 0, 16, WIDE, ""},
        {"FT232H with I2C", "chip: FT232H, mode: mpsse", 3, 13, WIDE,
         "i2c: {scl: AD0, sda_out: AD1, sda_in: AD2, speed: 100 kHz}\n"
         "instruments: {thermometer: {device: SHT31, address: 0x44}}\n"},
        {"FT4232H", "chip: FT4232H, mode: mpsse", 0, 8, NARROW, ""},
        {"FT245R", "chip: FT245R, mode: bitbang", 0, 8, NARROW, ""},
        {"FT232H by bit-bang", "chip: FT232H, mode: bitbang", 0, 8, NARROW, ""},
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (guint i = 0; i < G_N_ELEMENTS(kinds) * ORDERS; i++) {
        const Kind *kind = &kinds[i / ORDERS];
        g_autofree char *path = shuffled_fixture(kind, random);
        g_test_message("%s, order %u", kind->name, i % ORDERS);
        exercise(path, random);
    }
}

/* The buffer of a read may be gone by the time that the power goes off. */
static void test_stop_with_a_read_queued(void)
{
    static const char *const fixtures[] = {"ft232h", "bitbang"};
    static const gint stop = TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(fixtures); i++) {
        g_autoptr(LcdBench) bench = open_bench(fixtures[i]);
        g_autoptr(LcdController) controller = lcd_controller_new(bench->rig, &bench->part);
        g_autoptr(GError) error = NULL;
        guint8 untouched = 0x5A;
        lcd_rig_watch(bench->rig)->stop = &stop;
        g_assert_false(controller->ops->initialise(controller, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_STOPPED);
        lcd_bus_read(controller->bus, FALSE, &untouched);
        g_assert_true(lcd_rig_power_down(bench->rig, NULL));
        g_assert_cmphex(untouched, ==, 0x5A);
        expect_safe(bench);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/wirings/any-order", test_any_order);
    data_add_test("/wirings/stop-with-a-read-queued", test_stop_with_a_read_queued);
    return g_test_run();
}
