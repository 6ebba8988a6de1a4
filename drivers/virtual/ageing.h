/* What hours of stress and a chamber's climate do to a unit. */
#pragma once

#include "drivers/virtual/unit.h"

/* A drift that a fault sets is complete after this long, and then stays. */
#define SIM_DRIFT_HOURS 4.0

/* Turns a new unit into what it is at its `age_hours`: a function of seed, faults and age alone. */
void sim_unit_age(SimUnit *self);

/* Moves the clock, the currents and the LED from their values at 25 °C to those at `celsius`. */
void sim_unit_warm(SimUnit *self);

gboolean sim_spell_holds(SimSpell spell, double hours);

/* Whether it began after the first age and no later than the second. */
gboolean sim_spell_began(SimSpell spell, double after_hours, double hours);
