/* The virtual bench is strict. These tests feed it MPSSE bytes written by hand from AN_108 and the
 * ST7066U's timing table, so no driver takes part. */
#include "tests/support/trial.h"

#include <math.h>

#define RS 0x10U
#define RW 0x20U
#define TOWARDS_MODULE 0x40U
#define GATE 0x08U
#define A_OUTPUTS 0xF9

typedef struct {
    LcdJob *job;
    Trial *trial;
    SimBench *bench;
} Setup;

#define SEND(setup, channel, ...)                                                                  \
    send_bytes(setup, channel, (const guint8[]){__VA_ARGS__}, sizeof((const guint8[]){__VA_ARGS__}))

static void send_bytes(const Setup *setup, LcdChannel channel, const guint8 *bytes, gsize count)
{
    g_assert_true(sim_bench_write(setup->bench, channel, bytes, count));
}

static guint8 receive(const Setup *setup)
{
    guint8 byte = 0;
    g_assert_cmpuint(sim_bench_read(setup->bench, LCD_CHANNEL_A, &byte, 1), ==, 1);
    return byte;
}

static void strobe(const Setup *setup, guint rs, guint value)
{
    SEND(setup, LCD_CHANNEL_A, 0x80, (guint8)(GATE | TOWARDS_MODULE | rs), A_OUTPUTS, 0x82,
         (guint8)value, 0xFF, 0x8E, 0);
    sim_bench_wait(setup->bench, 5000000);
}

static guint8 fetch(const Setup *setup, guint rs)
{
    const guint8 low = (guint8)(GATE | RW | rs);
    SEND(setup, LCD_CHANNEL_A, 0x82, 0, 0, 0x80, low, A_OUTPUTS, 0x80, (guint8)(low + 1), A_OUTPUTS,
         0x80, (guint8)(low + 1), A_OUTPUTS, 0x83, 0x80, low, A_OUTPUTS, 0x87);
    return receive(setup);
}

static guint violations(const Setup *setup, SimRule rule)
{
    return sim_bench_violations(setup->bench)->count[rule];
}

static void set_up(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    setup->job = trial_job("BC1602L", "electrical");
    setup->trial = trial_new(setup->job, 0, NULL);
    setup->trial->unit.needed_pulse_ns = 140;
    setup->bench = sim_bench_new(&setup->job->fixture->wiring, &setup->trial->unit);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 2, 0);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_B, 2, 0);
    SEND(setup, LCD_CHANNEL_A, 0x8A, 0x86, 35, 0, 0x80, TOWARDS_MODULE, A_OUTPUTS);
    sim_bench_wait(setup->bench, 1000000);
    SEND(setup, LCD_CHANNEL_B, 0x80, 0xD7, 0x7B);
    sim_bench_wait(setup->bench, 50000000);
    for (guint i = 0; i < 3; i++)
        strobe(setup, 0, 0x38);
}

/* A fixture by its name, with an FT232R where any chip will do. */
static void plug_in(Setup *setup, gconstpointer name)
{
    g_autoptr(LcdFixtureFile) file = lcd_fixture_file_load(name, NULL);
    setup->job = trial_job("BC1602L", "electrical");
    setup->trial = trial_new(setup->job, 2, NULL); /* this seed's module is in 8-bit mode */
    setup->bench = sim_bench_new(&file->wiring, &setup->trial->unit);
}

static void tear_down(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    sim_bench_free(setup->bench);
    trial_free(setup->trial);
    lcd_job_free(setup->job);
}

static void test_dac_wakes_too_high(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    g_assert_cmpuint(violations(setup, SIM_RULE_RATING), >, 0);
}

static void test_write_while_busy(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    SEND(setup, LCD_CHANNEL_A, 0x82, 0x85, 0xFF, 0x8E, 0, 0x82, 0x92, 0xFF, 0x8E, 0);
    g_assert_cmphex(fetch(setup, 0), ==, 0x05);
    g_assert_cmpuint(violations(setup, SIM_RULE_BUSY), ==, 1);
}

static void test_short_pulse(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    SEND(setup, LCD_CHANNEL_A, 0x86, 8, 0); /* 150 ns */
    strobe(setup, 0, 0x85);
    SEND(setup, LCD_CHANNEL_A, 0x86, 7, 0); /* 133 ns */
    strobe(setup, 0, 0x92);
    g_assert_cmphex(fetch(setup, 0), ==, 0x05);
    g_assert_cmpuint(violations(setup, SIM_RULE_PULSE), ==, 1);
}

static void test_stale_read(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    strobe(setup, 0, 0x80);
    strobe(setup, RS, 'A');
    g_assert_cmphex(fetch(setup, RS), !=, ' ');
    strobe(setup, 0, 0x81);
    g_assert_cmphex(fetch(setup, RS), ==, ' ');
}

static void test_nibble_phase(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    strobe(setup, 0, 0x28);
    strobe(setup, 0, 0x90); /* a stray nibble */
    strobe(setup, 0, 0x80);
    g_assert_cmphex(fetch(setup, 0) & 0xF0U, ==, 0x10);
    g_assert_cmphex(fetch(setup, 0) & 0xF0U, ==, 0x80);
}

static void test_contention(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    g_assert_cmpuint(violations(setup, SIM_RULE_CONTENTION), ==, 0);
    strobe(setup, RW, 0x00);
    g_assert_cmpuint(violations(setup, SIM_RULE_CONTENTION), >, 0);
}

/* Clear takes 1.52 ms at 5 V; a sample takes 1.2 us, with 33 ns between bytes. */
static void test_busy_samples(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    guint8 samples[200] = {0};
    const double vdd_speed = 0.7 + 0.3 * sim_bench_chip(setup->bench)->vdd_v / 5;
    const guint expected = (guint)(1520000 / vdd_speed / (8 * 1200 + 33));
    SEND(setup, LCD_CHANNEL_A, 0x82, 0x01, 0xFF, 0x8E, 0, 0x82, 0, 0, 0x80, GATE | RW, A_OUTPUTS,
         0x24, 199, 0, 0x87);
    g_assert_cmpuint(sim_bench_read(setup->bench, LCD_CHANNEL_A, samples, sizeof samples), ==, 200);
    g_assert_cmphex(samples[expected - 1], ==, 0xFF);
    g_assert_cmphex(samples[expected + 1], ==, 0x00);
}

static void test_latency_timer(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    const gint64 start_ns = sim_bench_now_ns(setup->bench);
    SEND(setup, LCD_CHANNEL_A, 0xAB);
    g_assert_cmphex(receive(setup), ==, 0xFA);
    g_assert_cmpint(sim_bench_now_ns(setup->bench) - start_ns, >=, 16000000);
    g_assert_cmphex(receive(setup), ==, 0xAB);
}

static void test_full_fifo(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    g_autofree char *reads = g_strnfill(8193, (char)0x81);
    g_assert_false(sim_bench_write(setup->bench, LCD_CHANNEL_A, (const guint8 *)reads, 8193));
}

/* The bitbang cable's bits. */
enum {
    CABLE_E = 0x10,
    CABLE_RW = 0x40,
    CABLE_LIGHT = 0x80,
};

static void test_replies_lag(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    g_assert_cmphex(sim_bench_read_pins(setup->bench, LCD_CHANNEL_A) & 0xF5U, ==, 0xF5);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xFC);
    SEND(setup, LCD_CHANNEL_A, 0x84, 0x08, 0x00);
    g_assert_cmphex(receive(setup), ==, 0x03); /* the two inputs are pulled up */
    g_assert_cmphex(receive(setup), ==, 0x87);
    g_assert_cmphex(receive(setup), ==, 0x0B);
}

static void test_small_fifos(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    static const guint8 bytes[256 + 128];
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xFF);
    send_bytes(setup, LCD_CHANNEL_A, bytes, sizeof bytes);
    g_assert_false(sim_bench_write(setup->bench, LCD_CHANNEL_A, bytes, 1));
    g_assert_cmpuint(violations(setup, SIM_RULE_ADAPTER), ==, 0);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xF0); /* it overtakes 128 bytes */
    g_assert_cmpuint(violations(setup, SIM_RULE_ADAPTER), ==, 1);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 2, 0); /* it has no MPSSE */
    g_assert_cmpuint(violations(setup, SIM_RULE_ADAPTER), ==, 2);
}

static void test_direct_contention(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xF0);
    SEND(setup, LCD_CHANNEL_A, CABLE_RW, CABLE_RW | CABLE_E);
    g_assert_cmpuint(violations(setup, SIM_RULE_CONTENTION), ==, 0);
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xF1);
    g_assert_cmpuint(violations(setup, SIM_RULE_CONTENTION), ==, 1);
}

/* Two bytes at 1.3 us each would make the ST7066U's cycle of 1.2 us twice over, if they were even;
 * at 0.7 us each they would still make it. */
static void test_uneven_bytes(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    guint8 polls[200];
    for (guint i = 0; i < sizeof polls; i++)
        polls[i] = i % 2 == 0 ? CABLE_RW : CABLE_RW | CABLE_E;
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 1, 0xF0);
    sim_bench_set_baud(setup->bench, LCD_CHANNEL_A, 1 / 1.3e-6 / 16);
    send_bytes(setup, LCD_CHANNEL_A, polls, sizeof polls);
    g_assert_cmpuint(violations(setup, SIM_RULE_CYCLE), ==, 0);
    sim_bench_set_baud(setup->bench, LCD_CHANNEL_A, 1 / 0.7e-6 / 16);
    send_bytes(setup, LCD_CHANNEL_A, polls, sizeof polls);
    g_assert_cmpuint(violations(setup, SIM_RULE_CYCLE), >, 0);
}

static void test_past(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    g_autoptr(LcdFixtureFile) file = lcd_fixture_file_load("bitbang", NULL);
    for (guint32 seed = 0; seed < 3; seed++) {
        setup->trial->unit.seed = seed;
        g_autoptr(SimBench) bench = sim_bench_new(&file->wiring, &setup->trial->unit);
        g_assert_cmpint(sim_bench_chip(bench)->four_bit, ==, seed < 2);
        g_assert_cmpint(sim_bench_chip(bench)->low_nibble, ==, seed == 1);
    }
}

static void test_backlight_switch(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 4, 0xFF);
    g_assert_cmpfloat(sim_bench_probe(setup->bench, LCD_ROLE_LIGHT_METER).level, ==, 0);
    SEND(setup, LCD_CHANNEL_A, CABLE_LIGHT);
    g_assert_cmpfloat(sim_bench_probe(setup->bench, LCD_ROLE_LIGHT_METER).level, >, 1);
}

static void test_open_drain(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    sim_bench_set_bit_mode(setup->bench, LCD_CHANNEL_A, 2, 0);
    SEND(setup, LCD_CHANNEL_A, 0x9E, 0x07, 0x00, 0x80, 0x42, 0xFB, 0x81, 0x87);
    g_assert_cmphex(receive(setup), ==, 0x46);
}

static void test_no_open_drain(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    SEND(setup, LCD_CHANNEL_A, 0x9E, 0x87);
    g_assert_cmphex(receive(setup), ==, 0xFA);
    g_assert_cmphex(receive(setup), ==, 0x9E);
}

static void test_bench_supply(Setup *setup, gconstpointer unused G_GNUC_UNUSED)
{
    SimBench *bench = setup->bench;
    const SimProbe nominal = sim_bench_probe(bench, LCD_ROLE_LOGIC_METER);
    g_assert_cmpfloat(nominal.volts, ==, 5);
    sim_bench_set_supply(bench, LCD_ROLE_LOGIC_SUPPLY, (SimSupply){5, nominal.amps / 2, TRUE});
    g_assert_cmpfloat(sim_bench_probe(bench, LCD_ROLE_LOGIC_METER).amps, ==, nominal.amps / 2);
    g_assert_cmpfloat(sim_bench_probe(bench, LCD_ROLE_LOGIC_METER).volts, <, 2.5);
    sim_bench_set_supply(bench, LCD_ROLE_LOGIC_SUPPLY, (SimSupply){9, INFINITY, FALSE});
    g_assert_cmpfloat(sim_bench_probe(bench, LCD_ROLE_LOGIC_METER).amps, ==, 0);
    g_assert_cmpuint(violations(setup, SIM_RULE_RATING), ==, 0);
    sim_bench_set_supply(bench, LCD_ROLE_LOGIC_SUPPLY, (SimSupply){9, INFINITY, TRUE});
    g_assert_cmpuint(violations(setup, SIM_RULE_RATING), ==, 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/bench/dac-wakes-too-high", Setup, NULL, set_up, test_dac_wakes_too_high,
               tear_down);
    g_test_add("/bench/write-while-busy", Setup, NULL, set_up, test_write_while_busy, tear_down);
    g_test_add("/bench/short-pulse", Setup, NULL, set_up, test_short_pulse, tear_down);
    g_test_add("/bench/stale-read", Setup, NULL, set_up, test_stale_read, tear_down);
    g_test_add("/bench/nibble-phase", Setup, NULL, set_up, test_nibble_phase, tear_down);
    g_test_add("/bench/contention", Setup, NULL, set_up, test_contention, tear_down);
    g_test_add("/bench/busy-samples", Setup, NULL, set_up, test_busy_samples, tear_down);
    g_test_add("/bench/latency-timer", Setup, NULL, set_up, test_latency_timer, tear_down);
    g_test_add("/bench/full-fifo", Setup, NULL, set_up, test_full_fifo, tear_down);
    g_test_add("/bench/no-open-drain", Setup, NULL, set_up, test_no_open_drain, tear_down);
    g_test_add("/bench/open-drain", Setup, "ft232h", plug_in, test_open_drain, tear_down);
    g_test_add("/bench/bench-supply", Setup, "ft232h", plug_in, test_bench_supply, tear_down);
    g_test_add("/bench/replies-lag", Setup, "bitbang", plug_in, test_replies_lag, tear_down);
    g_test_add("/bench/small-fifos", Setup, "bitbang", plug_in, test_small_fifos, tear_down);
    g_test_add("/bench/direct-contention", Setup, "bitbang", plug_in, test_direct_contention,
               tear_down);
    g_test_add("/bench/uneven-bytes", Setup, "bitbang", plug_in, test_uneven_bytes, tear_down);
    g_test_add("/bench/past", Setup, "bitbang", plug_in, test_past, tear_down);
    g_test_add("/bench/backlight-switch", Setup, "bitbang", plug_in, test_backlight_switch,
               tear_down);
    return g_test_run();
}
