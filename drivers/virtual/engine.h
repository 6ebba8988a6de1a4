/* One channel's MPSSE, after AN_108, and its bit-bang modes, after AN_232R-01: it turns bytes into
 * pin changes in time. */
#pragma once

#include "drivers/virtual/board.h"

typedef struct {
    SimBoard *board;
    const SimFtdi *ftdi;
    LcdChannel channel;
    GByteArray *replies;
    gboolean send_now; /* the replies need not wait for the latency timer */
    gint64 thirds;     /* the engine's time in thirds of a nanosecond: a 60 MHz tick is 50 */
    guint levels;
    guint outputs;
    guint open_drain; /* the outputs that drive only a low */
    double baud;
    guint divisor;
    gboolean divide_by_5;
    gboolean three_phase;
    gboolean loopback;
} SimEngine;

/* The state after a change of bit mode. */
void sim_engine_reset(SimEngine *self, guint levels, guint outputs);

/* Runs the commands that begin within so many of the `count` bytes, and returns their length. It
 * stops at one that has not all arrived, or when unread replies fill the FIFO. */
gsize sim_engine_run(SimEngine *self, const guint8 *bytes, gsize count, gsize begin_within);

/* The period of the bit-bang modes, as the divisor sets it. */
double sim_engine_byte_ns(const SimEngine *self);

/* Puts one byte on the pins for one period. The synchronous mode first replies with their levels.
 */
void sim_engine_bang(SimEngine *self, guint8 byte, gboolean synchronous);

static inline gint64 sim_engine_now_ns(const SimEngine *self)
{
    return self->thirds / 3;
}

static inline void sim_engine_idle_until(SimEngine *self, gint64 ns)
{
    self->thirds = MAX(self->thirds, ns * 3);
}
