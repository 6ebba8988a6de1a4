#include "drivers/frame.h"

gboolean lcd_frame_size_is_valid(guint64 width, guint64 height)
{
    return width > 0 && height > 0 && width <= LCD_FRAME_MAX_SIDE && height <= LCD_FRAME_MAX_SIDE &&
           width * height <= LCD_FRAME_MAX_PIXELS;
}

LcdFrame *lcd_frame_new(guint width, guint height)
{
    g_assert(lcd_frame_size_is_valid(width, height));
    LcdFrame *self = g_malloc0(sizeof(LcdFrame) + (gsize)width * height * LCD_FRAME_CHANNELS);
    self->width = width;
    self->height = height;
    return self;
}

LcdFrame *lcd_frame_copy(const LcdFrame *self)
{
    return g_memdup2(self, sizeof(LcdFrame) + lcd_frame_bytes(self));
}

void lcd_frame_free(LcdFrame *self)
{
    g_free(self);
}
