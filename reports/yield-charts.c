#include "reports/yield-charts.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_DAYS 92
#define MONTH_LENGTH (sizeof "2026-03" - 1)

LcdChart *lcd_pareto_chart(const LcdYield *yield, guint most_bars)
{
    const GArray *pareto = yield->pareto;
    const guint failed = yield->total.units - yield->total.first_passes;
    LcdChart *chart = lcd_chart_new(_("Causes of first failures"));
    LcdSeries *bars = lcd_chart_add_series(chart, _("Failed units"), LCD_SERIES_BARS);
    LcdSeries *line = lcd_chart_add_series(chart, _("Cumulative share"), LCD_SERIES_LINE_POINTS);
    lcd_series_use_y2(line);
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_WHOLE, _("Units"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y2, LCD_SCALE_LINEAR, "%");
    lcd_chart_include(chart, LCD_AXIS_Y2, 0);
    lcd_chart_include(chart, LCD_AXIS_Y, failed); /* so that the line starts on the first bar */
    lcd_chart_set_empty_text(chart, yield->total.units > 0 ? _("No unit has failed")
                                                           : _("No unit has been tested"));
    guint so_far = 0;
    for (guint i = 0; i < MIN(pareto->len, most_bars); i++) {
        const LcdCause *cause = &g_array_index(pareto, LcdCause, i);
        const gboolean is_rest = i + 1 == most_bars && pareto->len > most_bars;
        const guint count = is_rest ? failed - so_far : cause->count;
        const double x = lcd_chart_add_category(chart, is_rest ? _("other") : cause->name);
        so_far += count;
        lcd_series_add(bars, x, count);
        lcd_series_add(line, x, 100.0 * so_far / failed);
    }
    return chart;
}

/* Adds up the days from *next on whose dates begin alike, and moves *next past them. */
static LcdYieldGroup take_period(const GArray *days, guint *next, const char *period)
{
    LcdYieldGroup sum = {0};
    for (; *next < days->len; ++*next) {
        const LcdYieldGroup *day = &g_array_index(days, LcdYieldGroup, *next);
        if (!g_str_has_prefix(day->name, period))
            break;
        sum.units += day->units;
        sum.first_passes += day->first_passes;
        sum.final_passes += day->final_passes;
    }
    return sum;
}

LcdChart *lcd_yield_chart(const LcdYield *yield)
{
    const gboolean by_month = yield->days->len > MOST_DAYS;
    LcdChart *chart = lcd_chart_new(by_month ? _("Yield by month") : _("Yield by day"));
    LcdSeries *first = lcd_chart_add_series(chart, _("First-pass yield"), LCD_SERIES_LINE_POINTS);
    LcdSeries *final = lcd_chart_add_series(chart, _("Final yield"), LCD_SERIES_LINE_POINTS);
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, "%");
    /* A steady yield should look steady, not fill the plot with its noise. */
    lcd_chart_include(chart, LCD_AXIS_Y, 95);
    lcd_chart_include(chart, LCD_AXIS_Y, 100);
    lcd_chart_set_empty_text(chart, _("No unit has been tested"));
    for (guint next = 0; next < yield->days->len;) {
        const char *date = g_array_index(yield->days, LcdYieldGroup, next).name;
        g_autofree char *period = g_strndup(date, by_month ? MONTH_LENGTH : strlen(date));
        const LcdYieldGroup sum = take_period(yield->days, &next, period);
        const double x = lcd_chart_add_category(chart, period);
        lcd_series_add(first, x, 100.0 * sum.first_passes / sum.units);
        lcd_series_add(final, x, 100.0 * sum.final_passes / sum.units);
    }
    return chart;
}

LcdChart *lcd_supplier_chart(const LcdSupplierRecord *record)
{
    g_autofree char *title = g_strdup_printf(_("%s from %s"), record->module, record->supplier);
    LcdChart *chart = lcd_chart_new(title);
    LcdSeries *series[LCD_N_CLASSES];
    series[LCD_CLASS_MAJOR] = lcd_chart_add_series(chart, _("Major"), LCD_SERIES_LINE_POINTS);
    series[LCD_CLASS_MINOR] = lcd_chart_add_series(chart, _("Minor"), LCD_SERIES_LINE_POINTS);
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, _("Defective in the sample (%)"));
    lcd_chart_include(chart, LCD_AXIS_Y, 0);
    lcd_chart_include(chart, LCD_AXIS_Y, 1);
    lcd_chart_set_empty_text(chart, _("No unit has been inspected"));
    for (guint i = 0; i < record->lots->len; i++) {
        const LcdLot *lot = g_ptr_array_index(record->lots, i);
        const double x = lcd_chart_add_category(chart, lot->name);
        for (guint c = 0; c < LCD_N_CLASSES; c++) {
            const LcdLotSample *sample = &lot->sample[c];
            const double percent =
                sample->inspected > 0 ? 100.0 * sample->defectives / sample->inspected : NAN;
            if (sample->decision == LCD_DECISION_REJECT)
                lcd_series_add_highlighted(series[c], x, percent);
            else
                lcd_series_add(series[c], x, percent);
        }
    }
    return chart;
}
