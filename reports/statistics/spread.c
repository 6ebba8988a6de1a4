#include "reports/statistics/spread.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* A double tells apart all decimals of so many digits, and holds powers of ten up to this one. */
#define DECIMAL_DIGITS 15
#define MAX_EXACT_POWER 22

const char *const lcd_sigma_names[LCD_N_SIGMAS] = {"moving-range", "range", "sd", "pooled"};

/* The first two moments of the normal range's density, integrated numerically; from n = 2. */
static const struct {
    double mean;
    double sd;
} ranges[LCD_MAX_RANGE_SIZE - 1] = {
    {1.128379167, 0.852502466}, {1.692568751, 0.888368004}, {2.058750746, 0.879808203},
    {2.325928947, 0.864081941}, {2.534412721, 0.848039686}, {2.704356751, 0.833205336},
    {2.847200612, 0.819831490}, {2.970026324, 0.807834275}, {3.077505462, 0.797050674},
    {3.172872704, 0.787314621}, {3.258455280, 0.778478341}, {3.335980354, 0.770416202},
    {3.406763108, 0.763023096}, {3.471826890, 0.756211430}, {3.531982786, 0.749908089},
    {3.587883962, 0.744051784}, {3.640063758, 0.738590853}, {3.688963023, 0.733481496},
    {3.734950120, 0.728686346}, {3.778335830, 0.724173341}, {3.819384643, 0.719914808},
    {3.858323423, 0.715886735}, {3.895348148, 0.712068175}, {3.930629220, 0.708440766},
};

const char *lcd_sigma_formula(LcdSigmaMethod method)
{
    static const char *const formulas[LCD_N_SIGMAS] = {
        "mean moving range / 1.128", "mean range / d2", "mean sd / c4", "pooled sd / c4"};
    return formulas[method];
}

double lcd_range_mean(guint n)
{
    return n >= 2 && n <= LCD_MAX_RANGE_SIZE ? ranges[n - 2].mean : NAN;
}

double lcd_range_sd(guint n)
{
    return n >= 2 && n <= LCD_MAX_RANGE_SIZE ? ranges[n - 2].sd : NAN;
}

double lcd_d2(guint n)
{
    return round(lcd_range_mean(n) * 1000) / 1000;
}

double lcd_sd_mean(guint n)
{
    if (n < 2)
        return NAN;
    return sqrt(2.0 / (n - 1)) * exp(gsl_sf_lngamma(n / 2.0) - gsl_sf_lngamma((n - 1) / 2.0));
}

/* The power of ten that makes every value a whole number, or 0 if there is none. */
static double decimal_scale(const double *values, guint n, double largest)
{
    const double power = DECIMAL_DIGITS - 1 - floor(log10(largest));
    if (!(power >= 0 && power <= MAX_EXACT_POWER))
        return 0;
    const double scale = pow(10, power);
    for (guint i = 0; i < n; i++) {
        if (round(values[i] * scale) / scale != values[i])
            return 0;
    }
    return scale;
}

static long double scaled(double value, double scale)
{
    return scale > 0 ? round(value * scale) : value;
}

LcdMoments lcd_moments(const double *values, guint n)
{
    LcdMoments moments = {n, NAN, NAN, NAN, NAN};
    if (n == 0)
        return moments;
    for (guint i = 0; i < n; i++) {
        moments.min = fmin(moments.min, values[i]);
        moments.max = fmax(moments.max, values[i]);
    }
    const double scale = decimal_scale(values, n, fmax(fabs(moments.min), fabs(moments.max)));
    const long double origin = scaled(values[0], scale);
    long double offset = 0;
    for (guint i = 0; i < n; i++)
        offset += scaled(values[i], scale) - origin;
    offset /= n;
    long double squares = 0;
    for (guint i = 0; i < n; i++) {
        const long double deviation = scaled(values[i], scale) - origin - offset;
        squares += deviation * deviation;
    }
    const long double unit = scale > 0 ? scale : 1;
    moments.mean = (double)((origin + offset) / unit);
    moments.sd = n > 1 ? (double)(sqrtl(squares / (n - 1)) / unit) : NAN;
    return moments;
}

static double sigma_from_moving_ranges(const LcdDataSet *sample)
{
    double sum = 0;
    for (guint i = 1; i < sample->n; i++)
        sum += fabs(sample->values[i] - sample->values[i - 1]);
    return sample->n > 1 ? sum / (sample->n - 1) / lcd_d2(2) : NAN;
}

double lcd_sigma_within(const LcdDataSet *sample, LcdSigmaMethod method)
{
    if (method == LCD_SIGMA_MOVING_RANGE)
        return sigma_from_moving_ranges(sample);
    double sum = 0;
    guint weight = 0;
    const double *values = sample->values;
    for (guint i = 0; i < sample->n_subgroups; values += sample->sizes[i++]) {
        const LcdMoments group = lcd_moments(values, sample->sizes[i]);
        if (group.n < 2)
            continue;
        if (method == LCD_SIGMA_RANGE)
            sum += (group.max - group.min) / lcd_d2(group.n);
        else if (method == LCD_SIGMA_SD)
            sum += group.sd / lcd_sd_mean(group.n);
        else
            sum += (group.n - 1) * group.sd * group.sd;
        weight += method == LCD_SIGMA_POOLED ? group.n - 1 : 1;
    }
    if (weight == 0)
        return NAN;
    return method == LCD_SIGMA_POOLED ? sqrt(sum / weight) / lcd_sd_mean(weight + 1) : sum / weight;
}
