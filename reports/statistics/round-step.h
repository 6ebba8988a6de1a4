/* The step of an axis's ticks, or of a histogram's bins. */
#pragma once

#include <math.h>

/* The least of 1, 2 and 5 times a power of ten that is not below `least`, give or take rounding. */
static inline double lcd_round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    const double digit = least / power - 1e-6;
    if (digit <= 2)
        return digit <= 1 ? power : 2 * power;
    return digit <= 5 ? 5 * power : 10 * power;
}
