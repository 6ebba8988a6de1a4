#include "sequences/shown-limit.h"

#include "sequences/limit.h"

#include <math.h>

#define DIGITS 5
#define LEAST_DECIMALS 3 /* the most that a judged quantity is recorded with */

static double shorten(double value, double (*to_whole)(double))
{
    const double scale = pow(10, fmax(LEAST_DECIMALS, DIGITS - 1 - floor(log10(fabs(value)))));
    if (!isfinite(value * scale))
        return value;
    return lcd_decimal(to_whole(lcd_decimal(value * scale)) / scale);
}

double lcd_shown_min(double min)
{
    return shorten(min, ceil);
}

double lcd_shown_typ(double typ)
{
    return shorten(typ, round);
}

double lcd_shown_max(double max)
{
    return shorten(max, floor);
}
