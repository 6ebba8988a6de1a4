#include "reports/statistics/capability.h"

#include "reports/statistics/round-step.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define TAIL 0.025
#define LARGE_DF 1000
#define MOST_BINS_WANTED 24
#define EDGE_TOLERANCE 1e-6 /* of a bin: a decimal on an edge belongs to the bin above */
#define FINEST_RELATIVE_BIN 1e-13

/* The chi-square quantile over its degrees of freedom. GSL's search does not always converge for
 * many, where Wilson and Hilferty's cube is good to five digits. */
static double variance_ratio(double p, guint df)
{
    if (df <= LARGE_DF)
        return gsl_cdf_chisq_Pinv(p, df) / df;
    const double v = 2.0 / (9.0 * df);
    return pow(1 - v + gsl_cdf_ugaussian_Pinv(p) * sqrt(v), 3);
}

static void add_intervals(LcdCapability *self)
{
    self->cp_95 = self->cpk_95 = (LcdInterval){NAN, NAN};
    if (self->n < 2)
        return;
    const guint df = self->n - 1;
    self->cp_95 = (LcdInterval){self->cp * sqrt(variance_ratio(TAIL, df)),
                                self->cp * sqrt(variance_ratio(1 - TAIL, df))};
    /* Bissell's approximation. */
    const double half = gsl_cdf_ugaussian_Qinv(TAIL) *
                        sqrt(1 / (9.0 * self->n) + self->cpk * self->cpk / (2.0 * df));
    self->cpk_95 = (LcdInterval){self->cpk - half, self->cpk + half};
}

static guint bin_of(const LcdHistogram *histogram, double value)
{
    const double place = floor((value - histogram->start) / histogram->width + EDGE_TOLERANCE);
    return (guint)CLAMP(place, 0, LCD_MAX_BINS - 1);
}

static LcdHistogram make_histogram(const LcdDataSet *sample, const LcdMoments *moments)
{
    LcdHistogram histogram = {.start = NAN, .width = NAN};
    if (sample->n == 0)
        return histogram;
    const double wanted = MIN(ceil(3 * cbrt(sample->n)), MOST_BINS_WANTED);
    const double size = fmax(fabs(moments->min), fabs(moments->max));
    const double range = moments->max - moments->min;
    const double least = range > 0 ? fmax(range / wanted, size * FINEST_RELATIVE_BIN) : size / 100;
    histogram.width = isnormal(least) ? lcd_round_step(least) : 1;
    histogram.start = floor(moments->min / histogram.width + EDGE_TOLERANCE) * histogram.width;
    histogram.n_bins = bin_of(&histogram, moments->max) + 1;
    for (guint i = 0; i < sample->n; i++)
        histogram.counts[bin_of(&histogram, sample->values[i])]++;
    return histogram;
}

static double tail(double distance, double sd)
{
    return isnan(distance) ? 0 : gsl_cdf_ugaussian_Q(distance / sd);
}

LcdCapability lcd_capability(const LcdDataSet *sample, LcdSigmaMethod method, const LcdSpec *spec)
{
    const LcdMoments moments = lcd_moments(sample->values, sample->n);
    LcdCapability self = {
        .n = moments.n,
        .mean = moments.mean,
        .sd = moments.sd,
        .min = moments.min,
        .max = moments.max,
        .sigma_within = lcd_sigma_within(sample, method),
        .method = method,
        .spec = *spec,
        .histogram = make_histogram(sample, &moments),
    };
    const double within = self.sigma_within > 0 ? self.sigma_within : NAN;
    const double overall = self.sd > 0 ? self.sd : NAN;
    const double room_below = self.mean - spec->lower;
    const double room_above = spec->upper - self.mean;
    const double width = spec->upper - spec->lower;
    self.cp = width / (6 * within);
    self.cpl = room_below / (3 * within);
    self.cpu = room_above / (3 * within);
    self.cpk = fmin(self.cpl, self.cpu);
    self.cpm = width / (6 * hypot(within, self.mean - spec->target));
    self.pp = width / (6 * overall);
    self.ppk = fmin(room_below, room_above) / (3 * overall);
    self.expected_ppm =
        isnan(self.ppk) ? NAN : 1e6 * (tail(room_below, overall) + tail(room_above, overall));
    for (guint i = 0; i < sample->n; i++) {
        self.below += sample->values[i] < spec->lower;
        self.above += sample->values[i] > spec->upper;
    }
    add_intervals(&self);
    return self;
}
