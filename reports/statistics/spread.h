/* The mean and the spread of readings, overall and within subgroups. NAN stands for undefined. */
#pragma once

#include <glib.h>

/* The largest subgroup that a range can describe. */
#define LCD_MAX_RANGE_SIZE 25

/* How the short-term sigma is estimated. All but the first need subgroups. */
typedef enum {
    LCD_SIGMA_MOVING_RANGE, /* mean moving range / 1.128 */
    LCD_SIGMA_RANGE,        /* mean of range / d2 */
    LCD_SIGMA_SD,           /* mean of sd / c4 */
    LCD_SIGMA_POOLED,       /* pooled sd / c4 */
    LCD_N_SIGMAS,
} LcdSigmaMethod;

/* "moving-range" and the like. */
extern const char *const lcd_sigma_names[LCD_N_SIGMAS];

/* "mean moving range / 1.128" and the like. */
const char *lcd_sigma_formula(LcdSigmaMethod method);

/* Finite readings in the order in which they were made. It owns nothing. */
typedef struct {
    const double *values;
    guint n;
    const guint *sizes; /* of consecutive subgroups, adding up to n; NULL for single values */
    guint n_subgroups;
} LcdDataSet;

typedef struct {
    guint n;
    double mean;
    double sd; /* with n - 1 */
    double min;
    double max;
} LcdMoments;

/* Readings written as decimals give the answers of those decimals, not of the nearest doubles. */
LcdMoments lcd_moments(const double *values, guint n);

/* Subgroups of one reading add nothing to it. */
double lcd_sigma_within(const LcdDataSet *sample, LcdSigmaMethod method);

/* For n normal readings of sigma 1: the mean and the sd of their range, for n from 2 to
 * LCD_MAX_RANGE_SIZE, and the mean of their sd. */
double lcd_range_mean(guint n);
double lcd_range_sd(guint n);
double lcd_sd_mean(guint n);

/* lcd_range_mean() to the three decimals of the printed tables, so that results match theirs. */
double lcd_d2(guint n);
