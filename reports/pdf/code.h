/* A QR code as vectors. Private to this folder. */
#pragma once

#include <cairo.h>

/* Fills a square whose surroundings must be blank. `text` is UTF-8. A text that no code can hold,
 * over 2,000 bytes or so, draws nothing. */
void lcd_code_draw(cairo_t *cr, const char *text, double x, double y, double size);
