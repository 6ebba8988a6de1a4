/* The record of one attempt to test one unit. */
#pragma once

#include "sequences/files/source.h"
#include "sequences/result.h"
#include "station/calibration-record.h"
#include "station/label.h"

/* Who judges the visual patterns. */
typedef enum {
    LCD_INSPECTOR_NOBODY,
    LCD_INSPECTOR_OPERATOR,
    LCD_INSPECTOR_VIRTUAL, /* the virtual camera, and a stand-in for all that a person does */
    LCD_INSPECTOR_CAMERA,  /* cosmetics and typed readings stay with a person, if one is there */
    LCD_N_INSPECTORS,
} LcdInspector;

/* Why a unit was tested. Only production runs count towards a yield or a lot. */
typedef enum {
    LCD_PURPOSE_PRODUCTION,
    LCD_PURPOSE_RELIABILITY, /* a campaign's baseline, read-out or final test */
    LCD_PURPOSE_GAUGE,       /* one trial of a gauge study */
    LCD_PURPOSE_GOLDEN,      /* a known good unit, tested to check the station */
    LCD_N_PURPOSES,
} LcdPurpose;

/* How a named person settled a run's cosmetic review. */
typedef struct {
    gboolean accepted;
    gboolean major; /* a rejection counts as a major defect, not as a minor one */
    char *by;
    char *reason;
    gint64 settled_ms;
} LcdReview;

void lcd_review_free(LcdReview *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdReview, lcd_review_free)

/* It owns every member. Times are milliseconds since 1970 in UTC. */
typedef struct {
    gint64 number; /* within one database, rising in the order in which runs began */
    char *id;      /* a UUID */
    char *serial;
    char *lot;           /* or NULL */
    char *operator_name; /* or NULL */
    char *station;
    char *fixture;
    char *module;
    char *variant;
    char *sequence;
    char *program_version;
    guint attempt;       /* from 1, by serial number, module and is_virtual */
    guint planned_steps; /* with power-up and power-down */
    LcdInspector inspector;
    LcdPurpose purpose;
    char *gauge_study; /* or NULL */
    gint64 started_ms;

    gboolean is_virtual;
    guint32 seed;   /* these three describe a virtual unit */
    double celsius; /* NAN for a real one */
    char *faults;   /* separated by spaces, or NULL */

    gboolean finished; /* FALSE while it runs; the verdict is then `incomplete` */
    LcdVerdict verdict;
    char *diagnosis; /* or NULL */
    gint64 finished_ms;
    double bench_time_s; /* NAN when unknown */

    GPtrArray *steps;        /* of LcdStepResult, in order, superseded tries included */
    GPtrArray *not_measured; /* of char *: "WHAT: WHY" */
    GPtrArray *files;        /* of LcdSourceFile */
    GPtrArray *calibrations; /* of LcdCalibration: every meter's, when the run began */
    GPtrArray *warnings;     /* of char *: what was wrong with the station then */
    LcdReview *review;       /* or NULL */
} LcdRun;

LcdRun *lcd_run_new(void);
LcdRun *lcd_run_copy(const LcdRun *self);
void lcd_run_free(LcdRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdRun, lcd_run_free)

/* Whether a finished, whole run waits for somebody to settle its review. */
gboolean lcd_run_awaits_review(const LcdRun *self);

/* A whole run's verdict with its review taken in. Accepting passes only a run that lacked
 * nothing else. */
LcdVerdict lcd_run_settled_verdict(const LcdRun *self);

/* The first step whose failure stands, or NULL. */
const LcdStepResult *lcd_run_failed_step(const LcdRun *self);

/* The measurement of this name that stands, or NULL. */
const LcdMeasurement *lcd_run_find_measurement(const LcdRun *run, const char *name);

/* An empty array that frees its LcdRun. */
GPtrArray *lcd_run_array_new(void);

/* "operator", "virtual", "camera", or NULL for nobody. */
const char *lcd_inspector_name(LcdInspector inspector);

/* "production" and the like. */
const char *lcd_purpose_name(LcdPurpose purpose);
