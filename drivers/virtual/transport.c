#include "drivers/virtual/transport.h"

#include "drivers/error.h"
#include "drivers/virtual/ftdi.h"

typedef struct {
    LcdTransport base;
    SimBench *bench;
    gboolean real_time;
    gint64 origin_us; /* the wall's time at the bench's zero */
} Virtual;

static SimBench *bench_of(LcdTransport *self)
{
    return ((Virtual *)self)->bench;
}

static gboolean check_cable(LcdTransport *self, GError **error)
{
    return sim_bench_is_plugged(bench_of(self)) ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the adapter is unplugged: check its USB cable and test again");
}

static gboolean virtual_open(LcdTransport *self, const LcdFixture *fixture G_GNUC_UNUSED,
                             GError **error)
{
    return check_cable(self, error);
}

static gboolean virtual_start_mpsse(LcdTransport *self, LcdChannel channel, GError **error)
{
    if (!check_cable(self, error))
        return FALSE;
    sim_bench_set_latency(bench_of(self), channel, 2);
    sim_bench_set_bit_mode(bench_of(self), channel, 0, 0);
    sim_bench_set_bit_mode(bench_of(self), channel, 2, 0);
    sim_bench_purge(bench_of(self), channel, TRUE, TRUE);
    return TRUE;
}

static LcdChip virtual_chip(LcdTransport *self)
{
    return sim_bench_adapter(bench_of(self));
}

static gboolean virtual_set_direction(LcdTransport *self, guint8 outputs, GError **error)
{
    if (!check_cable(self, error))
        return FALSE;
    sim_bench_set_bit_mode(bench_of(self), LCD_CHANNEL_A, 4, outputs);
    return TRUE;
}

static gboolean virtual_start_bitbang(LcdTransport *self, guint rate_hz, guint8 outputs,
                                      GError **error)
{
    SimBench *bench = bench_of(self);
    if (!check_cable(self, error))
        return FALSE;
    sim_bench_set_latency(bench, LCD_CHANNEL_A, 1);
    sim_bench_purge(bench, LCD_CHANNEL_A, TRUE, TRUE);
    sim_bench_set_baud(bench, LCD_CHANNEL_A,
                       (double)rate_hz / sim_ftdi(virtual_chip(self))->bytes_per_baud);
    return virtual_set_direction(self, outputs, error);
}

static gboolean virtual_write(LcdTransport *self, LcdChannel channel, const guint8 *bytes,
                              gsize count, GError **error)
{
    return check_cable(self, error) &&
           (sim_bench_write(bench_of(self), channel, bytes, count) ||
            lcd_fail(error, LCD_ERROR_STATION, "the adapter takes no more commands"));
}

/* Time that the wall gained, at a prompt or on the disk, is not made up by hurrying. */
static void keep_pace(Virtual *self)
{
    const gint64 slack_us = 20000;
    if (!self->real_time)
        return;
    const gint64 ahead_us =
        self->origin_us + sim_bench_now_ns(self->bench) / 1000 - g_get_monotonic_time();
    if (ahead_us > 0)
        g_usleep((gulong)ahead_us);
    else if (ahead_us < -slack_us)
        self->origin_us -= ahead_us;
}

static gssize virtual_read(LcdTransport *self, LcdChannel channel, guint8 *bytes, gsize most,
                           GError **error)
{
    if (!check_cable(self, error))
        return -1;
    const gsize count = sim_bench_read(bench_of(self), channel, bytes, most);
    keep_pace((Virtual *)self);
    return (gssize)count;
}

static void virtual_wait(LcdTransport *self, gint64 ns)
{
    sim_bench_wait(bench_of(self), ns);
    keep_pace((Virtual *)self);
}

static gint64 virtual_now_ns(LcdTransport *self)
{
    return sim_bench_now_ns(bench_of(self));
}

static void virtual_close(LcdTransport *self G_GNUC_UNUSED)
{
    /* As on the real adapter, closing changes nothing. */
}

static void virtual_free(LcdTransport *self)
{
    g_free(self);
}

LcdTransport *sim_transport_new(SimBench *bench, gboolean real_time)
{
    Virtual *self = g_new(Virtual, 1);
    *self = (Virtual){
        .base = {.open = virtual_open,
                 .start_mpsse = virtual_start_mpsse,
                 .write = virtual_write,
                 .read = virtual_read,
                 .wait = virtual_wait,
                 .now_ns = virtual_now_ns,
                 .close = virtual_close,
                 .free = virtual_free,
                 .chip = virtual_chip,
                 .start_bitbang = virtual_start_bitbang,
                 .set_direction = virtual_set_direction},
        .bench = bench,
        .real_time = real_time,
    };
    return &self->base;
}
