/* What each pixel of the virtual camera looks at. It is worked out once for a unit, so that a frame
 * is cheap. */
#pragma once

#include "drivers/virtual/unit.h"

typedef struct {
    double x;
    double y;
} SimPoint;

/* A pixel sees a square of four dots. */
typedef struct {
    guint32
        weights; /* a byte each, from the highest: top left, bottom left, top right, bottom right */
    guint32 square : 24; /* its top left dot, in a grid with a border above and to the left */
    guint32 gain : 8;    /* what is left by the bezel, the lens, the backlight and the dirt */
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
