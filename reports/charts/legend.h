/* The key to a chart's series and bands. Private to this folder. */
#pragma once

#include "reports/charts/canvas.h"

/* Draws along the bottom of `room`, and returns the height that it took. */
double lcd_legend_draw(const LcdCanvas *canvas, const LcdChart *chart,
                       const cairo_rectangle_t *room);
