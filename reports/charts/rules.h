/* Limit lines and their labels. Private to this folder. */
#pragma once

#include "reports/charts/axis.h"
#include "reports/charts/canvas.h"

/* The width of the widest label among an axis's rules; 0 if none has one. */
double lcd_rules_label_width(const LcdCanvas *canvas, const LcdChart *chart, LcdAxisId id);

/* Labels go above the plot for X, and to its right, within `label_width`, for Y. If that is 0,
 * they go inside it. `axes` has LCD_N_AXES entries. */
void lcd_rules_draw(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes,
                    double label_width);
