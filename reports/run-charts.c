#include "reports/run-charts.h"

#include "sequences/quantities.h"

#include <glib/gi18n.h>

static gint by_volts(gconstpointer a, gconstpointer b)
{
    const double first = ((const LcdCurvePoint *)a)->volts;
    const double second = ((const LcdCurvePoint *)b)->volts;
    return (first > second) - (first < second);
}

static void add_points(LcdChart *chart, const GArray *points, gboolean settled)
{
    LcdSeries *series = NULL;
    for (guint i = 0; i < points->len; i++) {
        const LcdCurvePoint *point = &g_array_index(points, LcdCurvePoint, i);
        if (!point->settled != !settled)
            continue;
        if (series == NULL)
            series = settled ? lcd_chart_add_series(chart, _("Measured"), LCD_SERIES_LINE_POINTS)
                             : lcd_chart_add_series(chart, _("Estimated while searching"),
                                                    LCD_SERIES_POINTS);
        lcd_series_add(series, point->volts, point->ratio);
    }
}

static void add_limit(LcdChart *chart, LcdAxisId axis, const LcdLimit *limit)
{
    lcd_chart_add_rule(chart, axis, limit->min, LCD_TONE_ALARM,
                       limit->min_source == LCD_SOURCE_HOUSE ? _("min (house)") : _("min"));
    lcd_chart_add_rule(chart, axis, limit->max, LCD_TONE_ALARM,
                       limit->max_source == LCD_SOURCE_HOUSE ? _("max (house)") : _("max"));
}

LcdChart *lcd_contrast_chart(const LcdStepResult *step)
{
    LcdChart *chart = lcd_chart_new(NULL);
    g_autoptr(GArray) points = g_array_copy(step->curve);
    g_array_sort(points, by_volts);
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, _("Drive voltage (V)"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, _("Contrast ratio"));
    lcd_chart_include(chart, LCD_AXIS_Y, 1);
    add_points(chart, points, TRUE);
    add_points(chart, points, FALSE);
    for (guint i = 0; i < step->measurements->len; i++) {
        const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, i);
        if (g_str_equal(measurement->name, lcd_quantity_info(LCD_VOP)->name)) {
            add_limit(chart, LCD_AXIS_X, &measurement->limit);
            lcd_chart_add_rule(chart, LCD_AXIS_X, measurement->value, LCD_TONE_NEUTRAL, _("Vop"));
        } else if (g_str_equal(measurement->name, lcd_quantity_info(LCD_CONTRAST_RATIO)->name)) {
            add_limit(chart, LCD_AXIS_Y, &measurement->limit);
        }
    }
    return chart;
}
