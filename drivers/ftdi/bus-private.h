/* What the ways of driving a bus share. */
#pragma once

#include "drivers/ftdi/bus.h"

/* Two level-shifter delays and an AND gate. */
#define LCD_BUS_ROUND_TRIP_NS 40

typedef struct {
    gboolean (*start)(LcdBus *self, GError **error);
    gboolean (*release)(LcdBus *self, GError **error);
    gboolean (*flush)(LcdBus *self, GError **error);
    void (*write)(LcdBus *self, gboolean rs, guint8 data);
    void (*read)(LcdBus *self, gboolean rs, guint8 *data);
    void (*hold)(LcdBus *self, guint lines);
    void (*read_idle)(LcdBus *self, guint8 *data);
    void (*free)(LcdBus *self);
    /* NULL where the bus lacks the ability. */
    void (*write_and_poll)(LcdBus *self, const LcdBusPoll *poll);
    /* NULL where no switch or input can share the bus's channel. */
    void (*set_pin)(LcdBus *self, LcdPin pin, gboolean high);
    gboolean (*read_pin)(LcdBus *self, LcdPin pin, gboolean *high, GError **error);
    guint abilities; /* a mask of LCD_BIT(LcdBusAbility) */
} LcdBusOps;

struct LcdBus {
    const LcdBusOps *ops;
    const LcdFixture *fixture;
    /* Masks of pins. */
    guint gates; /* of E and E2 */
    guint write_gates;
    guint read_gate;
    guint rs;
    guint rw;
    guint direction;
    guint control; /* those three */
    LcdBusTiming rated;
    LcdBusTiming timing;
    guint forced_ticks;
    gint64 pin_ns;
    gint64 owed_ns; /* from the last falling edge of E to the next rising one */
};

/* These fill in `ops` alone. */
LcdBus *lcd_clocked_bus_new(LcdMpsse *mpsse);
LcdBus *lcd_plain_bus_new(LcdMpsse *mpsse, const LcdFixture *fixture);

/* The pins of RS and R/W that are high in a mask of lines. */
static inline guint lcd_bus_control_pins(const LcdBus *self, guint lines)
{
    return ((lines & LCD_BIT(LCD_LINE_RS)) != 0 ? self->rs : 0) |
           ((lines & LCD_BIT(LCD_LINE_RW)) != 0 ? self->rw : 0);
}

static inline void lcd_bus_owe_rest_of_cycle(LcdBus *self, gint64 high_ns)
{
    /* The sheets that limit E's low time give it the same figure as its high time. */
    self->owed_ns = MAX(self->timing.cycle_ns - high_ns, self->timing.pulse_ns);
}
