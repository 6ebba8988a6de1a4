/* The virtual bench: an FTDI chip, a fixture and the unit in its socket, on a nanosecond clock.
 * It takes what the real adapter takes over USB. Each call costs bench time, never real time. */
#pragma once

#include "drivers/fixture.h"
#include "drivers/virtual/chip.h"

typedef struct SimBench SimBench;

/* It copies both arguments. The adapter starts as if just plugged in; LCD_CHIP_ANY is an FT232R. */
SimBench *sim_bench_new(const LcdFixture *fixture, const SimUnit *unit);
void sim_bench_free(SimBench *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimBench, sim_bench_free)

/* Writes the pins to a VCD file from now on. Only sim_bench_end_trace() reports a failed write. */
gboolean sim_bench_begin_trace(SimBench *self, const char *path, GError **error);
gboolean sim_bench_end_trace(SimBench *self, GError **error);

/* The host's clock. */
gint64 sim_bench_now_ns(const SimBench *self);
void sim_bench_wait(SimBench *self, gint64 ns);

/* Puts the fixture into this climate at once. The glass, the controller's clock, the currents, the
 * LED and the SHT31 follow. A NAN humidity leaves that as it is. */
void sim_bench_set_climate(SimBench *self, double celsius, double humidity_percent);

/* Makes the unit what it is after so many hours of stress; waiting alone never ages it. A drop-out
 * that began since the last age has reset a powered controller, even if it is over. So give a new
 * bench its age before powering up. */
void sim_bench_set_age(SimBench *self, double stress_hours);

/* FALSE once the unit's unplug_at_ns has passed, and during an adapter loss. Transports must then
 * fail every call. */
gboolean sim_bench_is_plugged(const SimBench *self);

/* The adapter loses its power for a moment: it lets go of every pin, and comes back as a UART. */
void sim_bench_replug(SimBench *self);

/* Control requests, which do not wait for the bytes in the FIFO. Mode 0 is the UART, 1 bit-bang, 2
 * the MPSSE and 4 synchronous bit-bang. */
void sim_bench_set_bit_mode(SimBench *self, LcdChannel channel, guint mode, guint8 outputs);
void sim_bench_set_latency(SimBench *self, LcdChannel channel, guint ms);
void sim_bench_purge(SimBench *self, LcdChannel channel, gboolean commands, gboolean replies);
/* The rate that the divisor gives the UART. Bit-bang runs at 5 times it, or 16 on an R chip. */
void sim_bench_set_baud(SimBench *self, LcdChannel channel, double baud);
guint8 sim_bench_read_pins(SimBench *self, LcdChannel channel);

/* Bulk out. FALSE when unread replies have blocked the engine and its FIFO cannot take the rest. */
gboolean sim_bench_write(SimBench *self, LcdChannel channel, const guint8 *bytes, gsize count);

/* Bulk in, without the status bytes. It returns when replies are sent on, or, possibly with none,
 * when the latency timer runs out. */
gsize sim_bench_read(SimBench *self, LcdChannel channel, guint8 *bytes, gsize most);

/* A channel's 16 pins as it drives them, to carry them from one process to the next. */
void sim_bench_save_pins(const SimBench *self, LcdChannel channel, guint *levels, guint *outputs);
void sim_bench_restore_pins(SimBench *self, LcdChannel channel, guint levels, guint outputs);

/* What somebody standing at the bench can do and see. */
void sim_bench_move_lid(SimBench *self, gboolean open);
gboolean sim_bench_is_on(const SimBench *self, LcdSwitch which);
LcdPicture *sim_bench_look(SimBench *self); /* the caller owns the picture */

/* Sets a bench supply, or turns a knob, in one of the three supplies' roles. Until the first call,
 * a role that no I2C part fills has the module's nominal value: for the contrast (Vdd - Vo), the
 * unit's best. The fixture's switch, if it has one, comes after the supply. */
typedef struct {
    double volts;
    double limit_a; /* INFINITY for none */
    gboolean on;
} SimSupply;

void sim_bench_set_supply(SimBench *self, LcdRole role, SimSupply supply);

/* What a perfect meter finds now at the module, for a supply's role or a meter's. */
typedef struct {
    double volts; /* Vdd, the backlight's, Vdd - Vo, or VEE (negative); otherwise 0 */
    double amps;  /* into Vdd or the backlight; otherwise 0 */
    double level; /* the light in cd/m2 with no dark offset, or degrees Celsius; otherwise volts */
} SimProbe;

SimProbe sim_bench_probe(SimBench *self, LcdRole role);

/* The truth, for tests and benchmarks. */
LcdChip sim_bench_adapter(const SimBench *self); /* never LCD_CHIP_ANY */
const SimUnit *sim_bench_unit(const SimBench *self);
const SimChip *sim_bench_chip(const SimBench *self);
const SimViolations *sim_bench_violations(const SimBench *self);
