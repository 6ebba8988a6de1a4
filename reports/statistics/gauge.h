/* Gauge repeatability and reproducibility: a crossed study, as in AIAG's MSA manual. NAN stands for
 * undefined. */
#pragma once

#include <glib.h>

/* An interaction whose p-value is above this is pooled with repeatability. */
#define LCD_GAUGE_POOLING_P 0.25

/* AIAG's bounds on R&R. */
#define LCD_GAUGE_GOOD_PERCENT 10
#define LCD_GAUGE_BAD_PERCENT 30

typedef enum {
    LCD_GAUGE_ANOVA,
    LCD_GAUGE_ANOVA_FULL, /* keeps the interaction whatever its p-value */
    LCD_GAUGE_AVERAGE_RANGE,
    LCD_N_GAUGE_METHODS,
} LcdGaugeMethod;

extern const char *const lcd_gauge_method_names[LCD_N_GAUGE_METHODS];

typedef enum {
    LCD_GAUGE_TOTAL_RR,
    LCD_GAUGE_REPEATABILITY,
    LCD_GAUGE_REPRODUCIBILITY, /* the next two together; undefined with one operator */
    LCD_GAUGE_OPERATOR,
    LCD_GAUGE_INTERACTION,
    LCD_GAUGE_PART,
    LCD_GAUGE_TOTAL,
    LCD_N_GAUGE_COMPONENTS,
} LcdGaugeComponentId;

typedef struct {
    double variance;
    double sd;
    double percent_contribution; /* of the total variance */
    double percent_study;        /* of the total sd */
    double percent_tolerance;    /* 6 sd of the tolerance */
} LcdGaugeComponent;

typedef enum {
    LCD_ANOVA_PART,
    LCD_ANOVA_OPERATOR,
    LCD_ANOVA_INTERACTION,
    LCD_ANOVA_ERROR,
    LCD_N_ANOVA_SOURCES,
} LcdAnovaSource;

typedef struct {
    guint df;
    double ss;
    double ms;
    double f;
    double p;
} LcdAnovaRow;

typedef enum {
    LCD_GAUGE_UNDEFINED,
    LCD_GAUGE_ACCEPTABLE,   /* under 10 % */
    LCD_GAUGE_MARGINAL,     /* 10 % to 30 % */
    LCD_GAUGE_UNACCEPTABLE, /* over 30 % */
} LcdGaugeRating;

typedef struct {
    LcdGaugeMethod method;
    guint parts;
    guint operators;
    guint trials;
    double tolerance;
    LcdAnovaRow anova[LCD_N_ANOVA_SOURCES]; /* the full model, before any pooling */
    gboolean pooled;
    LcdGaugeComponent components[LCD_N_GAUGE_COMPONENTS];
    double ndc_exact;
    double ndc; /* distinct categories: truncated, and at least 1 */
} LcdGauge;

typedef struct LcdGaugeReadings LcdGaugeReadings;

LcdGaugeReadings *lcd_gauge_readings_new(void);
void lcd_gauge_readings_free(LcdGaugeReadings *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdGaugeReadings, lcd_gauge_readings_free)

/* In any order. It copies the names. */
void lcd_gauge_readings_add(LcdGaugeReadings *self, const char *part, const char *operator_name,
                            double value);

/* `tolerance` is the width between the limits, or NAN. A study that is too small or unbalanced is
 * LCD_ERROR_INPUT, and the message names what is missing. */
gboolean lcd_gauge_analyse(const LcdGaugeReadings *readings, LcdGaugeMethod method,
                           double tolerance, LcdGauge *gauge, GError **error);

/* AIAG's reading of R&R as a percentage of the study's variation or of the tolerance. Undefined
 * for 0, which only readings too coarse to vary can give. */
LcdGaugeRating lcd_gauge_rating(double percent);

/* "marginal" and the like; NULL for undefined. */
const char *lcd_gauge_rating_name(LcdGaugeRating rating);

/* For JSON: "repeatability". For people: "Repeatability". */
const char *lcd_gauge_component_name(LcdGaugeComponentId component);
const char *lcd_gauge_component_title(LcdGaugeComponentId component);
