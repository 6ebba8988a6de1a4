/* Judges a value against the same unit's baseline. */
#pragma once

#include "sequences/limit.h"

typedef enum {
    LCD_DRIFT_UNDECIDED, /* a value is missing, or the baseline is not above zero: never a pass */
    LCD_DRIFT_WITHIN,
    LCD_DRIFT_EXCEEDED,
} LcdDriftVerdict;

/* 25 for a value a quarter above its baseline. NAN where the verdict would be undecided. */
double lcd_drift_percent(double baseline, double value);

/* `allowed` is one of module->reliability->drift; both values are in any one unit. Inclusive, and
 * in decimal terms. Ask lcd_limit_is_judged() first: without a criterion this is undecided. */
LcdDriftVerdict lcd_drift_judge(const LcdLimit *allowed, double baseline, double value);
