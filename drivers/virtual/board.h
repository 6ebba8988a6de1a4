/* The fixture's circuit board: what the adapter's pins do to the unit and to the I2C parts. */
#pragma once

#include "drivers/virtual/ftdi.h"
#include "drivers/virtual/i2c-bus.h"
#include "drivers/virtual/pin-map.h"
#include "drivers/virtual/trace.h"

typedef struct {
    LcdFixture fixture;
    SimPinMap pins;
    SimUnit unit;
    SimWiring wiring;
    SimViolations violations;
    SimAnalog analog;
    SimI2cBus i2c;
    SimChip *chip;
    SimTrace *trace; /* or NULL */
    gint64 now_ns;
    guint32 levels; /* of all 32 pins; an input is pulled high */
    guint32 outputs;
    gboolean only_buffers_on_a; /* so that a command there that moves no pin does nothing */
    gboolean host_holds_e;      /* so that what happens on the bus is its doing */
    gboolean chip_powered;
    LcdPicture *frame;
    gboolean frame_is_blank;
    gint64 next_frame_ns; /* when a changed picture reaches the glass; 0 if none waits */
} SimBoard;

void sim_board_init(SimBoard *self, const LcdFixture *fixture, const SimUnit *unit);
void sim_board_clear(SimBoard *self);

/* Puts the same unit, older or warmer, in the place of the present one. `upset` resets its
 * controller, as a drop-out does. */
void sim_board_change_unit(SimBoard *self, gint64 now_ns, const SimUnit *unit, gboolean upset);

/* Lets the glass show what has reached it by then. */
void sim_board_advance(SimBoard *self, gint64 now_ns);

/* Call it after a change to a bench supply in `analog`. */
void sim_board_update_supplies(SimBoard *self, gint64 now_ns);

void sim_board_set_pins(SimBoard *self, gint64 now_ns, LcdChannel channel, guint levels,
                        guint outputs);
guint sim_board_read_pins(SimBoard *self, gint64 now_ns, LcdChannel channel);

/* FALSE while the channel's clock reaches nothing, so that the engine can skip its edges. */
gboolean sim_board_hears_clock(const SimBoard *self, LcdChannel channel);

/* Brings the glass up to date, with what the controller shows at this instant. */
void sim_board_scan(SimBoard *self, gint64 now_ns);

/* What an eye sees after a frame or two. The caller owns the result. */
LcdPicture *sim_board_look(SimBoard *self, gint64 now_ns);
