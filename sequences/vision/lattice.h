/* Counts the rows and columns inside an outline, so that lost outermost ones keep their place. */
#pragma once

#include "sequences/vision/edges.h"

typedef enum {
    LCD_LATTICE_FOUND,
    LCD_LATTICE_ABSENT,    /* the gaps between the dots are not this module's, or cannot be seen */
    LCD_LATTICE_AMBIGUOUS, /* lines are lost, and nothing tells on which side */
} LcdLattice;

/* The whole grid, of which `outline` is the part that changed. `hint` may be NULL. */
LcdLattice lcd_lattice_fit(LcdGrid *grid, const LcdChange *change, const LcdGrid *outline,
                           const LcdGrid *hint);
