/* One MPSSE channel: queue many commands, flush once, check one error. Commands follow AN_108. */
#pragma once

#include "drivers/watch.h"

/* FTDI publishes no time for a set-pins command, so minimum times are proved with this one. */
#define LCD_MPSSE_PIN_MIN_NS 150
#define LCD_MPSSE_PIN_MAX_NS 1000
#define LCD_MPSSE_CLOCK_LEAD_NS 200
#define LCD_MPSSE_BYTE_GAP_NS 33

typedef struct LcdMpsse LcdMpsse;

/* The watch must outlive the result. */
LcdMpsse *lcd_mpsse_new(const LcdWatch *watch, LcdChannel channel);
void lcd_mpsse_free(LcdMpsse *self);
const LcdWatch *lcd_mpsse_watch(const LcdMpsse *self);

/* Resets the channel, from any state, and drives the `outputs` of its 16 pins to `levels`. */
gboolean lcd_mpsse_start(LcdMpsse *self, guint levels, guint outputs, gboolean three_phase,
                         GError **error);

/* Sends the queue and waits until the engine has run it. The buffers given to reads are filled
 * only now. After a failure of the link the channel needs lcd_mpsse_start(). */
gboolean lcd_mpsse_flush(LcdMpsse *self, GError **error);

/* Call between operations: sends a full queue, and keeps any error for the next flush. */
void lcd_mpsse_make_room(LcdMpsse *self);

/* Changes the pins in `mask`. Each returns the number of commands queued, 0 if nothing changes. */
guint lcd_mpsse_set(LcdMpsse *self, guint mask, guint levels);
guint lcd_mpsse_set_direction(LcdMpsse *self, guint mask, guint levels, guint outputs);

/* These outputs drive only zeros. The FT232H alone has the command. */
void lcd_mpsse_open_drain(LcdMpsse *self, guint mask);

/* Spends this many set-pins commands without changing a pin. */
void lcd_mpsse_idle(LcdMpsse *self, guint commands);
void lcd_mpsse_read_pins(LcdMpsse *self, gboolean high_byte, guint8 *levels);

/* Half a clock period is `ticks` / 60 MHz. */
void lcd_mpsse_set_clock(LcdMpsse *self, guint ticks);
void lcd_mpsse_clock(LcdMpsse *self, guint count);

/* Clocks `bytes` x 8 times, sampling DI before each falling edge; the first sample is bit 7. */
void lcd_mpsse_sample(LcdMpsse *self, guint8 *samples, guint bytes);

/* Up to 8 bits, most significant first: out on falling edges, in on rising ones. */
void lcd_mpsse_shift_out(LcdMpsse *self, guint8 bits, guint count);
void lcd_mpsse_shift_in(LcdMpsse *self, guint8 *bits, guint count);

static inline double lcd_mpsse_ticks_ns(guint ticks)
{
    return ticks * 50.0 / 3;
}

/* The most ticks that are no longer than `ns`, and at least one. */
static inline guint lcd_mpsse_ticks_within(gint64 ns)
{
    return (guint)CLAMP(ns * 3 / 50, 1, 0x10000);
}

/* The fewest ticks that are no shorter than `ns`. */
static inline guint lcd_mpsse_ticks_covering(gint64 ns)
{
    return (guint)CLAMP((ns * 3 + 49) / 50, 1, 0x10000);
}
