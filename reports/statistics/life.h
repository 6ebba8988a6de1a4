/* Life statistics: a lower bound on the MTBF, and a Weibull fit with right censoring. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_TIME_TERMINATED,    /* the test ended at a set time, or was stopped */
    LCD_FAILURE_TERMINATED, /* it ended at its last failure */
} LcdTermination;

/* One-sided, for a constant failure rate. `confidence` is between 0 and 1, such as 0.9. NAN for
 * arguments out of range, and for a failure-terminated test with no failure. */
double lcd_mtbf_lower_bound(double unit_hours, guint failures, double confidence,
                            LcdTermination termination);

/* The further unit-hours, with no further failure, that bring the time-terminated bound up to the
 * target: 0 once it is there. NAN for arguments out of range. */
double lcd_mtbf_hours_needed(double target_hours, double unit_hours, guint failures,
                             double confidence);

typedef struct {
    double hours;
    gboolean failed; /* FALSE: it still worked then */
} LcdLifetime;

typedef struct {
    double shape;
    double scale_hours;
    double log_likelihood;
    double mean_life_hours;
    double b10_hours;
} LcdWeibull;

/* By maximum likelihood. Where there is no fit, every field is NAN and the error
 * (LCD_ERROR_INPUT) says why, in words for a report. */
gboolean lcd_weibull_fit(const LcdLifetime *units, guint n_units, LcdWeibull *fit, GError **error);

typedef struct {
    double hours;
    double fraction;
} LcdPlottingPosition;

/* One LcdPlottingPosition for each failure, by time: Johnson's ranks, adjusted for censoring, with
 * Benard's median. The caller owns the result. */
GArray *lcd_plotting_positions(const LcdLifetime *units, guint n_units);
