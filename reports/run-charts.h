/* A run's charts, for the window and for paper. Their texts go through gettext. */
#pragma once

#include "reports/charts/chart.h"
#include "sequences/result.h"

/* A step's contrast against its drive voltage, with its limits. The caller owns the result. */
LcdChart *lcd_contrast_chart(const LcdStepResult *step);
