/* Draws the findings on a copy of a frame. */
#include "sequences/vision/vision-private.h"

#include <math.h>
#include <string.h>

#define CLEARANCE 0.6 /* pitches between a finding and its box, so that the dots stay visible */

static const guint8 outline_rgb[] = {0, 200, 255};
static const guint8 finding_rgb[] = {255, 32, 32};

static void draw_line(LcdFrame *frame, LcdPoint from, LcdPoint to, guint width, const guint8 *rgb)
{
    const guint steps = (guint)hypot(to.x - from.x, to.y - from.y) + 1;
    for (guint step = 0; step <= steps; step++) {
        const double left = from.x + (to.x - from.x) * step / steps - (width - 1) / 2.0;
        const double top = from.y + (to.y - from.y) * step / steps - (width - 1) / 2.0;
        for (guint i = 0; i < width * width; i++) {
            const guint down = i / width;
            const LcdPoint at = {left + i % width, top + down};
            if (at.x >= 0 && at.y >= 0 && at.x < frame->width && at.y < frame->height)
                memcpy(frame->pixels + lcd_frame_offset(frame, (guint)at.x, (guint)at.y), rgb,
                       LCD_FRAME_CHANNELS);
        }
    }
}

static void draw_box(LcdFrame *frame, const LcdGrid *grid, const LcdFinding *place, guint width,
                     const guint8 *rgb)
{
    const double out_x = (0.5 + CLEARANCE) * grid->geometry.dot_pitch.width * 1e3;
    const double out_y = (0.5 + CLEARANCE) * grid->geometry.dot_pitch.height * 1e3;
    const LcdPoint first = lcd_grid_dot_mm(grid, place->left, place->top);
    const LcdPoint last = lcd_grid_dot_mm(grid, place->right, place->bottom);
    const LcdPoint mm[] = {{first.x - out_x, first.y - out_y},
                           {last.x + out_x, first.y - out_y},
                           {last.x + out_x, last.y + out_y},
                           {first.x - out_x, last.y + out_y}};
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        draw_line(frame, lcd_grid_to_pixels(grid, mm[i]),
                  lcd_grid_to_pixels(grid, mm[(i + 1) % LCD_GRID_CORNERS]), width, rgb);
}

LcdFrame *lcd_vision_annotate(const LcdVision *self, const LcdFrame *frame, const GArray *findings)
{
    LcdFrame *copy = lcd_frame_copy(frame);
    const guint width = 1 + frame->width / 1000;
    const LcdFinding all = {.right = self->across - 1, .bottom = self->down - 1};
    draw_box(copy, &self->grid, &all, width, outline_rgb);
    for (guint i = 0; i < findings->len; i++)
        draw_box(copy, &self->grid, &g_array_index(findings, LcdFinding, i), 2 * width,
                 finding_rgb);
    return copy;
}
