/* Frames from and to PNG and JPEG. The caller owns every result. */
#pragma once

#include "drivers/frame.h"

#define LCD_IMAGE_MAX_BYTES (128 << 20)

typedef enum {
    LCD_IMAGE_PNG,  /* exact */
    LCD_IMAGE_JPEG, /* about a tenth of the size, for a photograph */
} LcdImageFormat;

/* The content decides the format, not the name. The frame is upright by its EXIF orientation, and
 * what was transparent is white. A file that is cut short, or too large by its header, is refused.
 * Failures are LCD_ERROR_INPUT, and name the file. */
LcdFrame *lcd_image_load(const char *path, GError **error);

/* The same from memory, such as a record's picture. */
LcdFrame *lcd_image_decode(GBytes *bytes, GError **error);

/* Failures are LCD_ERROR_STATION. */
GBytes *lcd_image_encode(const LcdFrame *frame, LcdImageFormat format, GError **error);
