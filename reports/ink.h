/* Colour on a Cairo context. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* `rgb` is 0xRRGGBB. */
static inline void lcd_cairo_colour(cairo_t *cr, guint32 rgb, double alpha)
{
    cairo_set_source_rgba(cr, (rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0,
                          (rgb & 0xFF) / 255.0, alpha);
}
