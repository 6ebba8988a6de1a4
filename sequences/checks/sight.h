/* The camera's view of one unit's glass: its reference frames, and the screens judged by them. */
#pragma once

#include "sequences/session.h"
#include "sequences/visual/scene.h"

void lcd_sight_free(LcdSight *self);

/* Both need the listener's camera and prepared glass. A frame that fails the unit, or that cannot
 * be judged, is left as the step's picture. */

/* Shows a scene, unless it is a reference that has not been judged yet, and judges it. */
gboolean lcd_sight_judge(LcdSession *session, const LcdScene *scene,
                         const LcdInspection *inspection, LcdAnswer *answer, GError **error);

/* An array of LcdDefect, which the caller owns. */
GArray *lcd_sight_spots(LcdSession *session, GError **error);
