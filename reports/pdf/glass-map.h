/* Where defects lie on a module's glass, as a drawing. Private to this folder. */
#pragma once

#include "sequences/cosmetic/judgement.h"

#include <pango/pangocairo.h>

typedef struct {
    const LcdJudgedDefect *judged;
    guint number; /* written beside it, unless it is 0 */
} LcdGlassMark;

/* The viewing area's height over its width. */
double lcd_glass_map_aspect(const LcdGeometry *geometry);

/* Draws to scale, as large as fits, at the top of `area`. Defects without a position are left
 * out. `marks` are LcdGlassMark. */
void lcd_glass_map_draw(const LcdGeometry *geometry, const GArray *marks, cairo_t *cr,
                        const cairo_rectangle_t *area, const PangoFontDescription *font);

/* The colour of a mark, as 0xRRGGBB. Its shape tells too: a square rejects, and a diamond needs a
 * review. */
guint32 lcd_glass_mark_colour(LcdCosmeticVerdict verdict);
