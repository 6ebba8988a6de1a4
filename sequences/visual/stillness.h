/* Whether anything has changed between two frames, before the dots' places are known. */
#pragma once

#include "drivers/frame.h"

/* Whether every part of the picture is as bright in both, but for noise and a little flicker. */
gboolean lcd_frames_agree(const LcdFrame *one, const LcdFrame *other);

/* To the byte, which a sensor's noise rules out for two different screens. */
gboolean lcd_frames_are_identical(const LcdFrame *one, const LcdFrame *other);
