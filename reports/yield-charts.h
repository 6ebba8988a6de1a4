/* Yields and suppliers as charts, for the window and for paper. The caller owns each result. */
#pragma once

#include "reports/charts/chart.h"
#include "reports/supplier.h"
#include "reports/yield.h"

/* Bars of failed units with their cumulative share. Beyond `most_bars`, the last bar is "other". */
LcdChart *lcd_pareto_chart(const LcdYield *yield, guint most_bars);

/* First-pass and final yield by day; by month where there are over 92 days. */
LcdChart *lcd_yield_chart(const LcdYield *yield);

/* The share of major and of minor defectives in each lot's samples, with rejections ringed. */
LcdChart *lcd_supplier_chart(const LcdSupplierRecord *record);
