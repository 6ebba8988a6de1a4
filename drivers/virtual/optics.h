/* What each pixel of the virtual camera looks at. It is worked out once for a unit, so that a frame
 * is cheap. */
#pragma once

#include "drivers/virtual/unit.h"

#define SIM_FULL_WEIGHT 255

typedef struct {
    double x;
    double y;
} SimPoint;

/* A pixel sees the two nearest columns of dots and the two nearest rows. */
typedef struct {
    guint32 dot; /* the top left of the four, in a grid with a border one dot wide */
    guint8 across[2];
    guint8 down[2];
    guint8 gain; /* what is left by the bezel, the lens, the backlight and the dirt */
} SimSight;

typedef struct {
    guint width;
    guint height;
    SimPoint corners[4]; /* of the active area, clockwise from the top left */
    double pitch_pixels;
    double bloom; /* the share of a dot's light that comes from its neighbours */
    SimSight sights[];
} SimOptics;

/* A size of 0 by 0 is chosen to suit the module. Free the result with g_free(). */
SimOptics *sim_optics_new(const SimUnit *unit, guint width, guint height);
