/* The liquid crystal: a transmission curve that moves with temperature, and a late, slow response.
 */
#pragma once

#include "drivers/picture.h"
#include "drivers/virtual/unit.h"

typedef struct SimGlass SimGlass;

/* The unit must outlive the result. */
SimGlass *sim_glass_new(const SimUnit *unit);
void sim_glass_free(SimGlass *self);

/* Times never go back: an earlier one counts as the latest that the glass has seen. */
void sim_glass_set_drive(SimGlass *self, gint64 now_ns, double volts);

/* Call the first before the unit's temperature changes, and the second after. */
void sim_glass_advance(SimGlass *self, gint64 now_ns);
void sim_glass_refit(SimGlass *self);

/* Selects these dots, as far as the unit's dead, stuck and shorted ones let it. */
void sim_glass_select(SimGlass *self, gint64 now_ns, const LcdPicture *picture);

/* The light through the active area, gaps included; 1 in the bright state at the best voltage. */
double sim_glass_transmission(SimGlass *self, gint64 now_ns);

/* How far each dot has turned, from 0 to 1, row by row. The caller owns the result. */
float *sim_glass_turns(const SimGlass *self);

/* The share of the light that passes crystal which has turned so far. */
double sim_glass_light(const SimGlass *self, double turned);

/* The dots that an eye makes out once the glass has settled. The caller owns the result. */
LcdPicture *sim_glass_look(const SimGlass *self);
