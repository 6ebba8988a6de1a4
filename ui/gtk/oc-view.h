/* The operating-characteristic curves of a lot's two plans. */
#pragma once

#include "station/lots/lot.h"
#include "ui/gtk/chart-view.h"

void lcd_oc_view_show(LcdChartView *view, const LcdLot *lot);
