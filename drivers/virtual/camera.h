/* The virtual camera. The unit's seed gives its perspective, light, blur, dust and noise. Its
 * exposure is fixed, and suits the unit's nominal light. The caller owns every frame. */
#pragma once

#include "drivers/frame.h"
#include "drivers/virtual/bench.h"

#define SIM_CAMERA_FRAME_NS 33333333

typedef struct SimCamera SimCamera;

typedef struct {
    double x;
    double y;
} SimPoint;

/* Waits for the next frame, which costs bench time, and shows the glass as it is then. A frozen
 * camera repeats an old frame to the byte; a sound one never does, for its noise. NULL if the
 * camera is absent. */
LcdFrame *sim_bench_photograph(SimBench *self);

/* A camera without a bench, which copies the unit. The module fills most of the frame. A size of
 * 0 by 0 is the bench's own: about 4.5 pixels to a dot's pitch. */
SimCamera *sim_camera_new(const SimUnit *unit, guint width, guint height);
void sim_camera_free(SimCamera *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimCamera, sim_camera_free)

/* The unit, with its faults, when it is sent this picture: lit, at its best drive and settled. */
LcdFrame *sim_camera_render(SimCamera *self, const LcdPicture *picture);

/* The truth, for tests: the active area's outer corners in pixels, clockwise from the top left. */
void sim_camera_corners(const SimCamera *self, SimPoint corners[4]);
