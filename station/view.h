/* A picture of the lit module, for aiming the camera. */
#pragma once

#include "drivers/camera/camera.h"
#include "station/bench.h"
#include "station/job.h"

/* Powers the module up with a test's guards, shows a checkerboard, takes one frame, and powers
 * down. Nothing is judged or recorded. `stop` may be NULL. */
LcdFrame *lcd_view_module(const LcdModule *module, LcdBench *bench, LcdCamera *camera,
                          const gint *stop, GError **error);
