/* How well a process fits its limits. NAN stands for undefined: too few readings, no spread, or a
 * missing limit. */
#pragma once

#include "reports/statistics/spread.h"

#define LCD_MAX_BINS 40

/* NAN where there is none. */
typedef struct {
    double lower;
    double upper;
    double target;
} LcdSpec;

/* Bin i holds the readings from start + i * width up to, but not at, the next bin's start. */
typedef struct {
    guint n_bins; /* 0 with no readings */
    double start;
    double width;
    guint counts[LCD_MAX_BINS];
} LcdHistogram;

typedef struct {
    double low;
    double high;
} LcdInterval;

typedef struct {
    guint n;
    double mean;
    double sd; /* overall: for Pp and Ppk */
    double min;
    double max;
    double sigma_within; /* for Cp, Cpk and Cpm */
    LcdSigmaMethod method;
    LcdSpec spec;

    double cp; /* needs both limits */
    double cpl;
    double cpu;
    double cpk; /* the lesser of those two that there are */
    double cpm; /* needs both limits and a target */
    double pp;
    double ppk;
    LcdInterval cp_95;
    LcdInterval cpk_95;

    guint below; /* readings outside the limits */
    guint above;
    double expected_ppm; /* outside them, for a normal process of the overall sd */
    LcdHistogram histogram;
} LcdCapability;

LcdCapability lcd_capability(const LcdDataSet *sample, LcdSigmaMethod method, const LcdSpec *spec);
