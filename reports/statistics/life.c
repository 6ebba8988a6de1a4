#include "reports/statistics/life.h"

#include "drivers/error.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

/* Beyond these, the units in effect failed at one time, or the times are not lives. */
#define LEAST_SHAPE 1e-2
#define MOST_SHAPE 1e4
#define ROOT_TOLERANCE 1e-13
#define MOST_ITERATIONS 200

/* GSL's own handler aborts the program; results are checked here instead. */
static void keep_gsl_quiet(void)
{
    static gsize done = 0;
    if (g_once_init_enter(&done)) {
        gsl_set_error_handler_off();
        g_once_init_leave(&done, 1);
    }
}

/* The upper confidence bound on the expected number of failures. */
static double failures_bound(guint failures, double confidence, LcdTermination termination)
{
    const double degrees = 2.0 * failures + (termination == LCD_TIME_TERMINATED ? 2 : 0);
    if (degrees == 0 || !(confidence > 0 && confidence < 1))
        return NAN;
    keep_gsl_quiet();
    return gsl_cdf_chisq_Pinv(confidence, degrees) / 2;
}

static gboolean is_duration(double hours)
{
    return isfinite(hours) && hours >= 0;
}

double lcd_mtbf_lower_bound(double unit_hours, guint failures, double confidence,
                            LcdTermination termination)
{
    if (!is_duration(unit_hours))
        return NAN;
    return unit_hours / failures_bound(failures, confidence, termination);
}

double lcd_mtbf_hours_needed(double target_hours, double unit_hours, guint failures,
                             double confidence)
{
    if (!is_duration(target_hours) || !is_duration(unit_hours))
        return NAN;
    return fdim(target_hours * failures_bound(failures, confidence, LCD_TIME_TERMINATED),
                unit_hours);
}

typedef struct {
    const LcdLifetime *units;
    guint n_units;
    guint n_failures;
    double longest_hours;    /* times are taken over this, so that no power of one overflows */
    double mean_log_failure; /* of such times */
} Sample;

static double log_time(const Sample *self, guint index)
{
    return log(self->units[index].hours) - log(self->longest_hours);
}

static gboolean measure(Sample *self, GError **error)
{
    double first_failure_hours = INFINITY;
    double last_failure_hours = 0;
    for (guint i = 0; i < self->n_units; i++) {
        const LcdLifetime *unit = &self->units[i];
        if (!is_duration(unit->hours))
            return lcd_fail(error, LCD_ERROR_INPUT, "a unit's time is unknown or negative");
        self->longest_hours = MAX(self->longest_hours, unit->hours);
        if (!unit->failed)
            continue;
        self->n_failures++;
        first_failure_hours = MIN(first_failure_hours, unit->hours);
        last_failure_hours = MAX(last_failure_hours, unit->hours);
    }
    if (self->n_failures < 2)
        return lcd_fail(error, LCD_ERROR_INPUT, "a fit needs at least 2 failures, and there %s",
                        self->n_failures == 0 ? "are none" : "is 1");
    if (first_failure_hours == last_failure_hours)
        return lcd_fail(error, LCD_ERROR_INPUT, "all the failures were found at one time");
    if (first_failure_hours == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "a unit had failed before any time had passed");
    for (guint i = 0; i < self->n_units; i++) {
        if (self->units[i].failed)
            self->mean_log_failure += log_time(self, i) / self->n_failures;
    }
    return TRUE;
}

typedef struct {
    double plain;
    double weighted; /* by the logarithm of the time */
} PowerSums;

static PowerSums power_sums(const Sample *self, double shape)
{
    PowerSums sums = {0, 0};
    for (guint i = 0; i < self->n_units; i++) {
        if (self->units[i].hours == 0)
            continue;
        const double logarithm = log_time(self, i);
        const double power = exp(shape * logarithm);
        sums.plain += power;
        sums.weighted += power * logarithm;
    }
    return sums;
}

/* Rises with the shape, and is zero where the likelihood, at its best scale, is greatest. */
static double score(double shape, void *data)
{
    const Sample *self = data;
    const PowerSums sums = power_sums(self, shape);
    return sums.weighted / sums.plain - 1 / shape - self->mean_log_failure;
}

/* NAN if it lies outside the bounds. */
static double solve_shape(Sample *self)
{
    gsl_function function = {score, self};
    double shape = NAN;
    keep_gsl_quiet();
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    gboolean going = solver != NULL && gsl_root_fsolver_set(solver, &function, LEAST_SHAPE,
                                                            MOST_SHAPE) == GSL_SUCCESS;
    for (guint i = 0; going && isnan(shape) && i < MOST_ITERATIONS; i++) {
        going = gsl_root_fsolver_iterate(solver) == GSL_SUCCESS;
        if (going && gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                            gsl_root_fsolver_x_upper(solver), 0,
                                            ROOT_TOLERANCE) == GSL_SUCCESS)
            shape = gsl_root_fsolver_root(solver);
    }
    gsl_root_fsolver_free(solver);
    return shape;
}

gboolean lcd_weibull_fit(const LcdLifetime *units, guint n_units, LcdWeibull *fit, GError **error)
{
    Sample sample = {.units = units, .n_units = n_units};
    *fit = (LcdWeibull){NAN, NAN, NAN, NAN, NAN};
    if (!measure(&sample, error))
        return FALSE;
    const double shape = solve_shape(&sample);
    const double log_scale = log(power_sums(&sample, shape).plain / sample.n_failures) / shape;
    const double scale_hours = sample.longest_hours * exp(log_scale);
    const double mean_life_hours = scale_hours * tgamma(1 + 1 / shape);
    if (!isfinite(mean_life_hours))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the failures lie too close together, or too far apart, for a fit");
    *fit = (LcdWeibull){
        .shape = shape,
        .scale_hours = scale_hours,
        /* At the best scale, the units' cumulative hazards add up to the number of failures. */
        .log_likelihood = sample.n_failures * (log(shape / scale_hours) - 1 +
                                               (shape - 1) * (sample.mean_log_failure - log_scale)),
        .mean_life_hours = mean_life_hours,
        .b10_hours = gsl_cdf_weibull_Pinv(0.1, scale_hours, shape),
    };
    return TRUE;
}

/* A unit that still worked at the time of a failure outlived it. */
static gint by_time(gconstpointer left, gconstpointer right)
{
    const LcdLifetime *a = left;
    const LcdLifetime *b = right;
    if (a->hours != b->hours)
        return a->hours < b->hours ? -1 : 1;
    return !a->failed - !b->failed;
}

GArray *lcd_plotting_positions(const LcdLifetime *units, guint n_units)
{
    GArray *positions = g_array_new(FALSE, FALSE, sizeof(LcdPlottingPosition));
    g_autoptr(GArray) sorted = g_array_new(FALSE, FALSE, sizeof(LcdLifetime));
    for (guint i = 0; i < n_units; i++) {
        if (is_duration(units[i].hours))
            g_array_append_val(sorted, units[i]);
    }
    g_array_sort(sorted, by_time);
    const double count = sorted->len;
    double rank = 0;
    for (guint i = 0; i < sorted->len; i++) {
        const LcdLifetime *unit = &g_array_index(sorted, LcdLifetime, i);
        if (!unit->failed)
            continue;
        rank += (count + 1 - rank) / (count - i + 1);
        const LcdPlottingPosition position = {unit->hours, (rank - 0.3) / (count + 0.4)};
        g_array_append_val(positions, position);
    }
    return positions;
}
