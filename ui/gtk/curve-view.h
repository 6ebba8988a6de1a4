/* The contrast ratio against the drive voltage, with the limits on both. */
#pragma once

#include "sequences/module.h"
#include "sequences/result.h"
#include "ui/gtk/chart-view.h"

/* `points` is of LcdCurvePoint. The limits come from the measurements in `steps`, of
 * LcdStepResult, or, until they are there, from `module`, which may be NULL. */
void lcd_curve_view_show(LcdChartView *view, const GArray *points, const GPtrArray *steps,
                         const LcdModule *module);
