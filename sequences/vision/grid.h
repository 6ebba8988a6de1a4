/* Where a module's dots lie in a frame: the perspective view of its geometry. */
#pragma once

#include "drivers/frame.h"
#include "drivers/part.h"

#define LCD_GRID_CORNERS 4

/* On the glass, millimetres from the top left corner of the first dot. In a frame, pixels from its
 * top left corner, so that the middle of the first pixel is (0.5, 0.5). */
typedef struct {
    double x;
    double y;
} LcdPoint;

/* Red, green and blue, from 0 to 255, as the frame encodes them. */
typedef struct {
    float channel[LCD_FRAME_CHANNELS];
} LcdColour;

/* A plain value, which owns nothing. */
typedef struct {
    LcdGeometry geometry;
    LcdPoint corners[LCD_GRID_CORNERS]; /* the dots' outer corners, clockwise from the first dot */
    LcdPoint size_mm;                   /* of the active area */
    double to_pixels[3][3];
    double to_mm[3][3];
} LcdGrid;

/* Fails with LCD_ERROR_INPUT unless the corners go clockwise round a convex shape inside the frame
 * that could be a view of this module. The module may lie at any angle. */
gboolean lcd_grid_check_corners(const LcdGeometry *geometry,
                                const LcdPoint corners[LCD_GRID_CORNERS], const LcdFrame *frame,
                                GError **error);

/* FALSE, with nothing set, unless the corners go clockwise round a convex shape. */
gboolean lcd_grid_init(LcdGrid *self, const LcdGeometry *geometry,
                       const LcdPoint corners[LCD_GRID_CORNERS]);

LcdPoint lcd_grid_to_pixels(const LcdGrid *self, LcdPoint mm);
LcdPoint lcd_grid_to_mm(const LcdGrid *self, LcdPoint pixels);

/* The middle of a dot, in millimetres. */
LcdPoint lcd_grid_dot_mm(const LcdGrid *self, guint x, guint y);

/* Pixels from one dot to the next, at the corner and in the direction that has the fewest. */
double lcd_grid_pixels_per_dot(const LcdGrid *self);

/* The colour at a point, between the four nearest pixels. The frame's edge extends outwards. */
LcdColour lcd_colour_at(const LcdFrame *frame, LcdPoint pixels);
