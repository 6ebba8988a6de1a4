/* The outline of the dots that changed, to a fraction of a pixel. */
#pragma once

#include "sequences/vision/change.h"

#define LCD_MAX_LOST_LINES 8 /* outermost rows, or columns, that may fail to change */

typedef enum {
    LCD_SIDE_TOP,
    LCD_SIDE_RIGHT,
    LCD_SIDE_BOTTOM,
    LCD_SIDE_LEFT,
    LCD_N_SIDES,
} LcdSide;

/* In millimetres: a point at a share `along` of a side, and some dot pitches out from it. */
LcdPoint lcd_side_point(const LcdGrid *grid, LcdSide side, double along, double pitches_out);

typedef struct {
    LcdGrid grid;  /* stretched over what changed, which may be less than all the dots */
    float spill_x; /* the share of a dot's swing that blur and bloom carry to the next dot */
    float spill_y;
} LcdEdges;

/* FALSE unless there are four straight edges near those of `rough`. */
gboolean lcd_edges_find(LcdEdges *self, const LcdChange *change, const LcdGrid *rough);
