/* What the live view makes of one frame. */
#pragma once

#include "drivers/fixture.h"
#include "sequences/vision/grid.h"

#include <gdk/gdk.h>

typedef struct {
    GdkTexture *picture;
    double focus; /* these three run from 0 to 1 */
    double exposure;
    double clipped;
    const char *advice;  /* English, or NULL */
    gboolean shows_dots; /* the module was powered, so its grid was looked for */
    gboolean has_grid;
    LcdGrid grid;
} LcdSight;

/* Takes the frame, and the caller owns the picture. `shown` is NULL for an unpowered module, and
 * `camera` for the virtual one. It is too slow for the main loop. */
LcdSight lcd_sight_weigh(LcdFrame *frame, const LcdPart *shown, const LcdCameraSetup *camera);
