/* A module that is always powered has had a past before the host comes. */
#pragma once

#include "drivers/virtual/chip.h"

/* Powers the chip on before time 0. By its unit's seed, a character module is then left in 4-bit
 * mode, in the middle of a byte, or as it woke. `enables` is a mask of its enable lines, and `idle`
 * gives the other lines. */
void sim_chip_give_past(SimChip *chip, guint enables, guint idle);
