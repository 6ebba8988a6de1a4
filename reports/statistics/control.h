/* Shewhart control charts and their run rules. NAN stands for undefined. */
#pragma once

#include "reports/statistics/spread.h"

typedef enum {
    LCD_CONTROL_INDIVIDUALS,
    LCD_CONTROL_MOVING_RANGE,
    LCD_CONTROL_MEAN,
    LCD_CONTROL_RANGE,
    LCD_CONTROL_SD,
    LCD_CONTROL_P,
    LCD_N_CONTROL_KINDS,
} LcdControlKind;

/* A rule marks the point that completes its pattern. Charts of spread use the first only. */
typedef enum {
    LCD_RULE_BEYOND_LIMITS,
    LCD_RULE_TWO_OF_THREE,
    LCD_RULE_FOUR_OF_FIVE,
    LCD_RULE_EIGHT_ON_ONE_SIDE,
    LCD_RULE_TREND,
    LCD_N_RUN_RULES,
} LcdRunRule;

typedef struct {
    double value; /* NAN for the first moving range */
    double centre;
    double lower;
    double upper;
    double sigma; /* of this point, for the zones; NAN where they do not apply */
    guint size;   /* readings or units */
    guint rules;  /* 1 << LcdRunRule for each that it breaks */
    gboolean excluded;
} LcdControlPoint;

/* Which points set the limits. NULL, or all zeros, means all of them. */
typedef struct {
    guint first;           /* only so many, which freezes the limits; 0 for all */
    const guint *excluded; /* places from 0: points of known cause, neither used nor judged */
    guint n_excluded;
} LcdBaseline;

typedef struct {
    LcdControlKind kind;
    GArray *points; /* of LcdControlPoint */
    guint baseline; /* the limits come from so many of the first points */
    gboolean frozen;
    double centre; /* these three are NAN also where they step with the points' sizes */
    double lower;
    double upper;
    guint n_signals; /* points that break a rule */
} LcdControl;

/* Individuals, or the subgroups' means. The caller owns each of these three results. */
LcdControl *lcd_control_location(const LcdDataSet *sample, LcdSigmaMethod method,
                                 const LcdBaseline *baseline);

/* Moving ranges, ranges or sds, as the method has it; a point for each of the location chart's. */
LcdControl *lcd_control_spread(const LcdDataSet *sample, LcdSigmaMethod method,
                               const LcdBaseline *baseline);

/* The fraction defective. A sample of no units is a gap. */
LcdControl *lcd_control_p(const guint *defectives, const guint *sizes, guint n,
                          const LcdBaseline *baseline);

void lcd_control_free(LcdControl *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdControl, lcd_control_free)

const LcdControlPoint *lcd_control_point(const LcdControl *self, guint index);

/* The part of `sample` that sets the limits, kept in two empty arrays of double and of guint. */
LcdDataSet lcd_control_baseline(const LcdControl *self, const LcdDataSet *sample, GArray *values,
                                GArray *sizes);

/* For JSON: "individuals", "two-of-three". For people: "Individuals", "2 of 3 beyond 2 sigma…". */
const char *lcd_control_kind_name(LcdControlKind kind);
const char *lcd_control_kind_title(LcdControlKind kind);
const char *lcd_run_rule_name(LcdRunRule rule);
const char *lcd_run_rule_text(LcdRunRule rule);
