/* Channel A as plain pins, through the MPSSE or by bit-bang. Operations are queued. Pins are masks
 * of the channel's 16. */
#pragma once

#include "drivers/adapter.h"
#include "drivers/ftdi/mpsse.h"

typedef struct LcdPins LcdPins;

struct LcdPins {
    /* Reaches `port` from any state. The outputs in `first` are driven no later than the rest. */
    gboolean (*start)(LcdPins *self, LcdPort port, guint first, GError **error);
    /* Changes the pins in `mask`; FALSE if they are so already. */
    gboolean (*drive)(LcdPins *self, guint mask, LcdPort port);
    /* Lets at least this time pass. */
    void (*pause)(LcdPins *self, gint64 ns);
    /* Reads at least the pins in `mask` into a low and a high byte, which must outlive the queue.
     */
    void (*sample)(LcdPins *self, guint mask, guint8 *bytes);
    /* After a failure the pins need `start`. */
    gboolean (*flush)(LcdPins *self, GError **error);
    void (*free)(LcdPins *self);
    gint64 step_ns; /* the least time from one change to the next; known once started */
};

/* The arguments must outlive the result. `used` are the pins that carry a signal of the module or
 * a switch. */
LcdPins *lcd_mpsse_pins_new(LcdMpsse *mpsse, const LcdFixture *fixture, guint used);
LcdPins *lcd_bitbang_pins_new(const LcdWatch *watch);
