/* Reduces a series to what can be seen of it. Private to this folder. */
#pragma once

#include "reports/charts/axis.h"

/* Both return LcdChartPoints in the page's coordinates, which the caller owns. */

/* The first, lowest, highest and last point in each half unit of width. NAN marks a gap. */
GArray *lcd_thin_line(const LcdSeries *series, const LcdAxis *x, const LcdAxis *y);

/* One point for each square unit of the plot that has any. */
GArray *lcd_thin_points(const LcdSeries *series, const LcdAxis *x, const LcdAxis *y,
                        gboolean highlighted_only);
