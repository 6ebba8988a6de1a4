/* The operating characteristics of a lot's plans, for the window and the PDF. */
#pragma once

#include "reports/charts/chart.h"
#include "station/lots/lot.h"

/* Adds one plan's curve, with both axes in per cent. `legend` may be NULL. */
void lcd_chart_add_oc_curve(LcdChart *chart, const char *legend, const LcdLot *lot,
                            LcdDefectClass class);
