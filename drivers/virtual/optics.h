/* What each pixel of the virtual camera looks at. It is worked out once for a unit, so that a frame
 * is cheap. */
#pragma once

#include "drivers/virtual/unit.h"

typedef struct {
    double x;
    double y;
} SimPoint;

#define SIM_TONES 256

/* What the sensor reads, by the share of the light that the bezel, the lens, the backlight and the
 * dirt leave, in 256ths, and then by the tone. The fourth byte is padding. */
typedef struct {
    guint8 levels[256 * SIM_TONES][4];
} SimPalette;

typedef struct SimRays SimRays;

typedef struct {
    guint width;
    guint height;
    SimPoint corners[4]; /* of the active area, clockwise from the top left */
    double pitch_pixels;
    double bloom; /* the share of a dot's light that comes from its neighbours */
    SimRays *rays;
} SimOptics;

/* A size of 0 by 0 is chosen to suit the module. */
SimOptics *sim_optics_new(const SimUnit *unit, guint width, guint height);
void sim_optics_free(SimOptics *self);

/* Draws one row of pixels, and a byte more. A pixel sees a square of four dots. `squares` has one
 * for each top left dot, in a grid with a border above and to the left, and holds their tones in 16
 * bits each from the lowest: top left, top right, bottom left, bottom right. */
void sim_optics_project(const SimOptics *self, const guint64 *squares, const SimPalette *palette,
                        guint y, guint8 *pixels);
