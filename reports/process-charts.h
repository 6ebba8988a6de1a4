/* Process statistics as charts. The caller owns each result. */
#pragma once

#include "reports/charts/chart.h"
#include "reports/process.h"
#include "reports/statistics/gauge.h"

/* With the limits, and the normal curve of the overall sd. */
LcdChart *lcd_process_histogram_chart(const LcdProcess *process);

/* Individuals, or subgroup means; signals are ringed. */
LcdChart *lcd_process_location_chart(const LcdProcess *process);

/* Moving ranges, or the subgroups' ranges or sds. */
LcdChart *lcd_process_spread_chart(const LcdProcess *process);

/* In percent, with limits that step with the sample's size. */
LcdChart *lcd_proportions_chart(const LcdProportions *proportions);

/* The components as percentages of the study's variation, against 10 % and 30 %. */
LcdChart *lcd_gauge_chart(const LcdGauge *gauge);
