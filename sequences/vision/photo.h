/* Reads the dots from one photograph, with no other picture to compare it with. */
#pragma once

#include "drivers/picture.h"
#include "sequences/vision/grid.h"

typedef struct {
    LcdPicture *picture; /* a few dots may be LCD_DOT_UNSURE */
    char **text; /* a line a row, with "?" for a cell that is no ASCII glyph; NULL if graphic */
    LcdPoint corners[LCD_GRID_CORNERS]; /* as fitted */
    double pixels_per_dot;
    gboolean negative; /* as photographed, whatever the part says */
} LcdPhotoReading;

/* `corners` need only be right to about a dot, and may be NULL to search for them. Bad corners are
 * LCD_ERROR_INPUT. A picture that cannot be read with confidence is LCD_ERROR_STATION, with the
 * cause and advice. */
LcdPhotoReading *lcd_photo_read_dots(const LcdFrame *frame, const LcdPart *part,
                                     const LcdPoint *corners, GError **error);
void lcd_photo_reading_free(LcdPhotoReading *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPhotoReading, lcd_photo_reading_free)
