#include "reports/lot-chart.h"

#include "sequences/sampling/oc-curve.h"

#define CURVE_STEPS 80

void lcd_chart_add_oc_curve(LcdChart *chart, const char *legend, const LcdLot *lot,
                            LcdDefectClass class)
{
    g_autoptr(GArray) points = lcd_oc_curve(&lot->sample[class].plan, lot->size, CURVE_STEPS);
    LcdSeries *series = lcd_chart_add_series(chart, legend, LCD_SERIES_LINE);
    for (guint i = 0; i < points->len; i++) {
        const LcdOcPoint *point = &g_array_index(points, LcdOcPoint, i);
        lcd_series_add(series, 100 * point->defective, 100 * point->accepted);
    }
}
