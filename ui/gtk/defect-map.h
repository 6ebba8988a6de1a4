/* What a cosmetic inspection draws over the glass: its zones, a scale, and the defects. */
#pragma once

#include "sequences/cosmetic/judgement.h"
#include "ui/gtk/widgets.h"

typedef struct {
    const LcdGeometry *geometry;
    guint32 ink; /* 0xRRGGBB, which shows on this glass */
    gboolean lit;
    const GArray *blemishes; /* of LcdDefect: what the virtual unit has, or NULL */
    const LcdJudgement *marks;
    const GArray *suggestions; /* of LcdDefect: the camera's open ones; the first is being asked */
} LcdDefectMap;

/* `cr` is in metres from the active area's top left, and `pixel_m` is one pixel. */
void lcd_defect_map_draw(const LcdDefectMap *self, cairo_t *cr, double pixel_m);
