/* Yield by serial number, and why units fail. station/filter.h says what a unit is. */
#pragma once

#include "station/filter.h"

typedef struct {
    char *name; /* a local date as 2026-03-31, or a lot; NULL for the total */
    guint units;
    guint first_passes;
    guint final_passes;      /* units whose last judged run passed */
    double first_pass_yield; /* from 0 to 1; NAN with no units */
    double final_yield;
} LcdYieldGroup;

/* Each unit that failed its first judged run counts once, under the first thing that failed. */
typedef struct {
    char *name;
    guint count;
    double share; /* of the failed units, from 0 to 1 */
    double cumulative_share;
} LcdCause;

/* Why a run that matches the filter says nothing about a unit. */
typedef enum {
    LCD_UNCOUNTED_ERROR,
    LCD_UNCOUNTED_ABORTED,
    LCD_UNCOUNTED_INCOMPLETE, /* open reviews too */
    LCD_UNCOUNTED_RUNNING,
    LCD_UNCOUNTED_NOT_PRODUCTION, /* campaigns and gauge studies */
    LCD_N_UNCOUNTED,
} LcdUncounted;

/* The words of the JSON: "error", "not_production". */
extern const char *const lcd_uncounted_names[LCD_N_UNCOUNTED];

/* It owns every member. */
typedef struct {
    LcdYieldGroup total;
    guint runs;           /* all that match the filter */
    guint retest_runs;    /* the judged ones among them that were not a unit's first */
    guint retested_units; /* of total.units */
    guint uncounted[LCD_N_UNCOUNTED];
    GArray *pareto; /* of LcdCause, the commonest first */
    GArray *days;   /* of LcdYieldGroup, by the day of the first judged run, oldest first */
    GArray *lots;   /* the same by its lot, in the order of their first units; no entry for none */
} LcdYield;

LcdYield *lcd_yield_compute(LcdStore *store, const LcdFilter *filter, GError **error);
void lcd_yield_free(LcdYield *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdYield, lcd_yield_free)
