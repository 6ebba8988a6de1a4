/* The wires between the fixture's buffers and the controller, with the unit's opens and shorts.
 * Every guint here is a mask of LcdLine. */
#pragma once

#include "drivers/virtual/unit.h"

/* What the buffers drive. */
typedef struct {
    guint driven;
    guint levels;
} SimDrive;

/* The levels at the controller's pads. */
guint sim_wiring_at_chip(const SimUnit *unit, SimDrive buffers);

/* DB0-7 at the buffers, while the controller drives the lines `driven` to `levels`. A line that
 * reaches nothing reads low, or high where the fixture has pull-ups. */
guint8 sim_wiring_at_buffers(const SimUnit *unit, SimDrive buffers, SimDrive chip,
                             gboolean pulled_up);

/* The current that the wiring draws through the module's supply pin, and from the buffers. */
double sim_wiring_module_amps(const SimUnit *unit, SimDrive buffers, double vdd_v);
double sim_wiring_buffer_amps(const SimUnit *unit, SimDrive buffers, double vdd_v);
