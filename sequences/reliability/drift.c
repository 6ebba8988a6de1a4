#include "sequences/reliability/drift.h"

#include <math.h>

double lcd_drift_percent(double baseline, double value)
{
    const double ratio_percent = 100 * (value / baseline);
    if (!isfinite(baseline) || baseline <= 0 || !isfinite(ratio_percent))
        return NAN;
    /* Rounded before the subtraction, which would magnify the binary error of a small change. */
    return lcd_decimal(lcd_decimal(ratio_percent) - 100);
}

LcdDriftVerdict lcd_drift_judge(const LcdLimit *allowed, double baseline, double value)
{
    const double percent = lcd_drift_percent(baseline, value);
    if (isnan(percent) || !lcd_limit_is_judged(allowed))
        return LCD_DRIFT_UNDECIDED;
    const LcdLimit of_baseline =
        lcd_limit_new(100 + allowed->min, 100 + allowed->max, allowed->source);
    return lcd_limit_holds(&of_baseline, 100 + percent) ? LCD_DRIFT_WITHIN : LCD_DRIFT_EXCEEDED;
}
