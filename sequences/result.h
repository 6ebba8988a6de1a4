/* What a step found, and the verdict on a unit. */
#pragma once

#include "sequences/cosmetic/judgement.h"
#include "sequences/cosmetic/photo.h"
#include "sequences/limit.h"

/* The kind of a cosmetic step, and its measurements. */
#define LCD_KIND_COSMETIC "cosmetic"
#define LCD_MAJOR_DEFECTS "major_defects"
#define LCD_MINOR_DEFECTS "minor_defects"
#define LCD_OPEN_REVIEWS "open_reviews"

typedef enum {
    LCD_OUTCOME_PASS,
    LCD_OUTCOME_FAIL,
    LCD_OUTCOME_ERROR,
    LCD_OUTCOME_SKIPPED,
    LCD_N_OUTCOMES,
} LcdOutcome;

typedef enum {
    LCD_VERDICT_INCOMPLETE, /* zero, so that a verdict nobody has set is no pass */
    LCD_VERDICT_PASS,
    LCD_VERDICT_FAIL,
    LCD_VERDICT_ERROR,
    LCD_VERDICT_ABORTED,
    LCD_N_VERDICTS,
} LcdVerdict;

/* How a value reached the station. */
typedef enum {
    LCD_METHOD_AUTOMATIC,
    LCD_METHOD_TYPED,        /* the operator read a meter */
    LCD_METHOD_BY_EYE,       /* the operator chose the point, and the station read it */
    LCD_METHOD_BY_EYE_TYPED, /* the operator did both */
    LCD_N_METHODS,
} LcdMethod;

/* The value and the limit are in `unit` ("mA"; empty for counts and ratios). The value is NAN when
 * nothing was measured. The limit's `source` is that of the broken side, if one is broken. */
typedef struct {
    char *name;
    char *unit;
    double value;
    LcdLimit limit;
    LcdOutcome outcome;
    char *note; /* or NULL: why it was not measured, or that the meter was saturated */
    LcdMethod method;
} LcdMeasurement;

typedef struct {
    double volts;
    double ratio;
    gboolean settled; /* FALSE: predicted from moving glass, and used only to steer the search */
} LcdCurvePoint;

typedef struct {
    char *name;
    char *kind; /* power, current, pattern, contrast, timing or cosmetic */
    LcdOutcome outcome;
    gboolean required;
    guint try_number;    /* from 1 */
    gboolean superseded; /* a failed try that was followed by another */
    char *detail;        /* or NULL: the diagnosis, the error, or why it was skipped */
    double duration_s;
    GPtrArray *measurements; /* of LcdMeasurement, owned */
    GArray *curve;           /* of LcdCurvePoint */
    LcdJudgement *cosmetics; /* or NULL */
    LcdPhoto *photo;         /* or NULL; it is kept only with a judgement */
    LcdPhoto *picture; /* or NULL: the camera's, of a screen that failed or could not be judged */
} LcdStepResult;

/* A new result is an error until somebody says otherwise. */
LcdStepResult *lcd_step_result_new(const char *name, const char *kind);
LcdStepResult *lcd_step_result_copy(const LcdStepResult *self);
void lcd_step_result_free(LcdStepResult *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdStepResult, lcd_step_result_free)

/* Appends a copy, which the result owns. */
LcdMeasurement *lcd_step_result_add(LcdStepResult *self, const LcdMeasurement *measurement);

/* The words of the JSON documents and the database. */
const char *lcd_outcome_name(LcdOutcome outcome);
const char *lcd_verdict_name(LcdVerdict verdict);
const char *lcd_method_name(LcdMethod method);
