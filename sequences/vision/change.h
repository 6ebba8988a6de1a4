/* The difference between the all-on and the all-off frame, which is where the dots are. */
#pragma once

#include "sequences/vision/grid.h"

typedef struct {
    const LcdFrame *on;
    const LcdFrame *off;
    LcdColour direction;                /* from off to on; its magnitudes add up to 1 */
    float off_gain;                     /* brings the off frame to the on frame's exposure */
    float typical;                      /* of lcd_change_at().share on a dot */
    LcdPoint corners[LCD_GRID_CORNERS]; /* of what changed, roughly */
    double roughness_px;
    gboolean stirred; /* something changed by more than noise, if only along edges */
} LcdChange;

typedef struct {
    float levels; /* along the direction */
    float share;  /* of the light there, so that uneven light cancels */
} LcdSwing;

/* FALSE if nothing changed. The frames have one size, and must outlive *self. */
gboolean lcd_change_find(LcdChange *self, const LcdFrame *on, const LcdFrame *off);
LcdSwing lcd_change_at(const LcdChange *self, LcdPoint pixels);

static inline float lcd_colour_along(LcdColour colour, LcdColour direction)
{
    return colour.channel[0] * direction.channel[0] + colour.channel[1] * direction.channel[1] +
           colour.channel[2] * direction.channel[2];
}

static inline float lcd_colour_light(LcdColour colour)
{
    return (colour.channel[0] + colour.channel[1] + colour.channel[2]) / 3;
}

/* Reorders the values, of which there is at least one. `share` is 0.5 for the median. */
float lcd_quantile(float *values, guint count, double share);
