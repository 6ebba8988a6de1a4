/* The byte transport: the seam between the drivers and an adapter, real or virtual. */
#pragma once

#include "drivers/fixture.h"

typedef struct LcdTransport LcdTransport;

struct LcdTransport {
    /* Claims the channels for which lcd_fixture_uses_channel() holds. It changes no pin. */
    gboolean (*open)(LcdTransport *self, const LcdFixture *fixture, GError **error);
    /* Resets a channel into MPSSE mode, with empty FIFOs and every pin an input. */
    gboolean (*start_mpsse)(LcdTransport *self, LcdChannel channel, GError **error);
    /* After a failure nobody knows how much was sent: restart the channel, never resend. */
    gboolean (*write)(LcdTransport *self, LcdChannel channel, const guint8 *bytes, gsize count,
                      GError **error);
    /* Returns what has arrived, possibly 0 bytes, or -1. It blocks for a bounded time. */
    gssize (*read)(LcdTransport *self, LcdChannel channel, guint8 *bytes, gsize most,
                   GError **error);
    /* Waits at least this long. */
    void (*wait)(LcdTransport *self, gint64 ns);
    /* A monotonic clock. */
    gint64 (*now_ns)(LcdTransport *self);
    /* Releases the adapter, whose pins stay as they are. Safe when it is not open. */
    void (*close)(LcdTransport *self);
    void (*free)(LcdTransport *self);
    /* The chip that is open; never LCD_CHIP_ANY. */
    LcdChip (*chip)(LcdTransport *self);
    /* Puts channel A into synchronous bit-bang (bit mode 4) at `rate_hz` bytes a second, with empty
     * FIFOs and a latency timer of 1 ms. It does not pass through UART mode, which drives pins. */
    gboolean (*start_bitbang)(LcdTransport *self, guint rate_hz, guint8 outputs, GError **error);
    /* Changes which bit-bang pins are driven. This control request overtakes bytes that are still
     * in the FIFO, so read all their replies first. */
    gboolean (*set_direction)(LcdTransport *self, guint8 outputs, GError **error);
};

static inline void lcd_transport_free(LcdTransport *self)
{
    self->close(self);
    self->free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTransport, lcd_transport_free)
