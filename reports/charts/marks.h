/* Draws series and bands, in the plot and in the legend. Private to this folder. */
#pragma once

#include "reports/charts/axis.h"
#include "reports/charts/canvas.h"

/* `axes` has LCD_N_AXES entries. */
void lcd_marks_draw(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes);

void lcd_marks_series_key(const LcdCanvas *canvas, const LcdSeries *series,
                          const cairo_rectangle_t *box);
void lcd_marks_band(const LcdCanvas *canvas, LcdTone tone, const cairo_rectangle_t *box);
