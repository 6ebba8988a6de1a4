/* One picture from a camera or an image file. */
#pragma once

#include <glib.h>

#define LCD_FRAME_CHANNELS 3
#define LCD_FRAME_MAX_SIDE 16384
#define LCD_FRAME_MAX_PIXELS 64000000

/* Pixel (x, y) covers the square from (x, y) to (x + 1, y + 1), so its centre is at + 0.5. */
typedef struct {
    guint width;
    guint height;
    guint8 pixels[]; /* red, green, blue; row by row from the top, with no padding */
} LcdFrame;

/* Whether a frame may have this size: neither empty nor past the limits. Ask before making one
 * whose size comes from outside. */
gboolean lcd_frame_size_is_valid(guint64 width, guint64 height);

/* A black frame, of a valid size. */
LcdFrame *lcd_frame_new(guint width, guint height);
LcdFrame *lcd_frame_copy(const LcdFrame *self);
void lcd_frame_free(LcdFrame *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdFrame, lcd_frame_free)

/* The length of `pixels`. */
static inline gsize lcd_frame_bytes(const LcdFrame *self)
{
    return (gsize)self->width * self->height * LCD_FRAME_CHANNELS;
}

/* Where a pixel's red lies in `pixels`. */
static inline gsize lcd_frame_offset(const LcdFrame *self, guint x, guint y)
{
    return ((gsize)y * self->width + x) * LCD_FRAME_CHANNELS;
}
