/* What lies round the dots and never changes. It tells a change of exposure, and a movement. */
#pragma once

#include "sequences/vision/edges.h"

#define LCD_LANDMARKS 6 /* to a side */

/* A step in the light, such as the bezel's edge. */
typedef struct {
    LcdPoint at[3]; /* before it, on it and after it */
    float light[3];
} LcdLandmark;

typedef struct {
    float margin; /* the light just outside the dots */
    LcdLandmark landmarks[LCD_N_SIDES][LCD_LANDMARKS];
} LcdScenery;

void lcd_scenery_learn(LcdScenery *self, const LcdGrid *grid, const LcdFrame *frame);

/* The light just outside the dots, and what a frame with `now` there must be multiplied by. */
float lcd_scenery_margin(const LcdGrid *grid, double roughness_px, const LcdFrame *frame);
float lcd_scenery_gain(float before, float now);

/* Gives the frame's gain. Fails with LCD_ERROR_STATION if its light, place or focus has changed. */
gboolean lcd_scenery_check(const LcdScenery *self, const LcdGrid *grid, const LcdFrame *frame,
                           float *gain, GError **error);
