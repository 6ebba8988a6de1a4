#include "ui/gtk/curve-view.h"

#include "reports/run-charts.h"

#include <math.h>

void lcd_curve_view_show(LcdChartView *view, const GArray *points, const GPtrArray *steps,
                         const LcdModule *module)
{
    static const LcdQuantity quantities[] = {LCD_VOP, LCD_CONTRAST_RATIO};
    LcdMeasurement awaited[G_N_ELEMENTS(quantities)];
    g_autoptr(GPtrArray) limits = g_ptr_array_new();
    LcdStepResult so_far = {.curve = (GArray *)points, .measurements = limits};
    for (guint i = 0; module != NULL && i < G_N_ELEMENTS(quantities); i++) {
        awaited[i] = (LcdMeasurement){.name = (char *)lcd_quantity_info(quantities[i])->name,
                                      .value = NAN,
                                      .limit = module->limit[quantities[i]]};
        g_ptr_array_add(limits, &awaited[i]);
    }
    for (guint i = 0; i < steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(steps, i);
        if (step->curve->len > 0 && step->measurements->len > 0)
            so_far.measurements = step->measurements;
    }
    lcd_chart_view_show(view, lcd_contrast_chart(&so_far), _("Contrast curve"),
                        _("The list of steps gives its peak and its limits."));
}
