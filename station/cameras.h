/* The cameras that a station hands to the sequencer. The caller owns each. */
#pragma once

#include "drivers/camera/camera.h"
#include "drivers/virtual/bench.h"

/* The virtual bench's own. The bench must outlive it. */
LcdCamera *lcd_camera_of_model(SimBench *model);

/* Makes *kept, which may be NULL, a real camera with this setup, unless it is one already. Such a
 * camera opens with its first frame, so that a failure is part of a run, and again after one. */
void lcd_camera_keep(LcdCamera **kept, const LcdCameraSetup *setup);
