/* The virtual camera. The unit's seed gives its perspective, light, blur, dust and noise. Its
 * exposure follows the light behind the glass, not the picture. The caller owns every frame. */
#pragma once

#include "drivers/frame.h"
#include "drivers/virtual/bench.h"
#include "drivers/virtual/glass.h"
#include "drivers/virtual/optics.h"

#define SIM_CAMERA_FRAME_NS 33333333

typedef struct SimCamera SimCamera;

/* Waits for the next frame, which costs bench time, and shows the glass as it is then. A frozen
 * camera repeats an old frame to the byte; a sound one never does, for its noise. NULL if the
 * camera is absent. */
LcdFrame *sim_bench_photograph(SimBench *self);

/* A camera without a bench, which copies the unit. The module fills most of the frame. A size of
 * 0 by 0 is the bench's own: about 4.5 pixels to a dot's pitch. */
SimCamera *sim_camera_new(const SimUnit *unit, guint width, guint height);
void sim_camera_free(SimCamera *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimCamera, sim_camera_free)

/* The glass as it stands, with this much light to show it. NULL if the camera is absent. */
LcdFrame *sim_camera_shoot(SimCamera *self, const SimGlass *glass, double source_cd);

/* The unit, with its faults, when it is sent this picture: lit, at its best drive and settled. */
LcdFrame *sim_camera_render(SimCamera *self, const LcdPicture *picture);

/* The truth, for tests: the active area's outer corners in pixels, clockwise from the top left. */
void sim_camera_corners(const SimCamera *self, SimPoint corners[4]);
