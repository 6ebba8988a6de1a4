/* Shows a chart of reports/charts, in the theme's font and in light or dark. */
#pragma once

#include "reports/charts/chart.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CHART_VIEW (lcd_chart_view_get_type())
G_DECLARE_FINAL_TYPE(LcdChartView, lcd_chart_view, LCD, CHART_VIEW, GtkWidget)

/* Takes the chart, which may be NULL. A screen reader says the name and the description. */
void lcd_chart_view_show(LcdChartView *self, LcdChart *chart, const char *name,
                         const char *description);
