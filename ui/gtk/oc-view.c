#include "ui/gtk/oc-view.h"

#include "reports/lot-chart.h"
#include "sequences/sampling/oc-curve.h"
#include "ui/gtk/lot-words.h"

static void add_curve(LcdChart *chart, const LcdLot *lot, LcdDefectClass class)
{
    g_autofree char *legend = g_strdup_printf(
        "%s, %s", lcd_words_class(class),
        lcd_oc_is_hypergeometric(&lot->sample[class].plan, lot->size) ? _("hypergeometric")
                                                                      : _("binomial"));
    lcd_chart_add_oc_curve(chart, legend, lot, class);
}

void lcd_oc_view_show(LcdChartView *view, const LcdLot *lot)
{
    LcdChart *chart = lcd_chart_new(NULL);
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, _("Defective units in the lot (%)"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, "%");
    lcd_chart_set_range(chart, LCD_AXIS_Y, 0, 100);
    for (guint i = 0; i < LCD_N_CLASSES; i++)
        add_curve(chart, lot, i);
    lcd_chart_view_show(view, chart, _("Operating-characteristic curves"),
                        _("The chance that a lot is accepted, by its share of defective units."));
}
