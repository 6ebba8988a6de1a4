/* The wires between the fixture's buffers and the controller, with the unit's opens and shorts.
 * Every guint here is a mask of LcdLine. */
#pragma once

#include "drivers/virtual/unit.h"

/* What the buffers drive. */
typedef struct {
    guint driven;
    guint levels;
} SimDrive;

typedef struct {
    guint connected;
    guint shorted; /* each to the next line */
    guint low;     /* shorted to a rail */
    guint high;
} SimWiring;

SimWiring sim_wiring_of(const SimUnit *unit);

/* The lines that end up low. A low wins a fight between two outputs, and a short to a rail wins
 * over both. */
static inline guint sim_wiring_settle(const SimWiring *self, guint pulled_low)
{
    for (guint before = 0; self->shorted != 0 && before != pulled_low;) {
        before = pulled_low;
        pulled_low |= (before & self->shorted) << 1U | (before >> 1U & self->shorted);
    }
    return (pulled_low | self->low) & ~self->high;
}

/* The levels at the controller's pads. */
static inline guint sim_wiring_at_chip(const SimWiring *self, SimDrive buffers)
{
    const guint floats_high = (LCD_BIT(LCD_N_LINES) - 1) & ~LCD_BIT(LCD_LINE_E);
    const guint driven = buffers.driven & self->connected;
    return (floats_high | driven | self->high) & ~sim_wiring_settle(self, driven & ~buffers.levels);
}

/* DB0-7 at the buffers, while the controller drives the lines `driven` to `levels`. A line that
 * reaches nothing reads low, or high where the fixture has pull-ups. */
guint8 sim_wiring_at_buffers(const SimWiring *self, SimDrive buffers, SimDrive chip,
                             gboolean pulled_up);

/* The current that the wiring draws through the module's supply pin, and from the buffers. */
double sim_wiring_module_amps(const SimUnit *unit, SimDrive buffers, double vdd_v);
double sim_wiring_buffer_amps(const SimUnit *unit, SimDrive buffers, double vdd_v);
