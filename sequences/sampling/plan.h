/* Single sampling plans by attributes: those of ANSI/ASQ Z1.4 and ISO 2859-1, and a site's own.
 * Failures are LCD_ERROR_INPUT. */
#pragma once

#include "sequences/choice.h"

#define LCD_MAX_LOT_SIZE 1000000000U
#define LCD_MAX_OWN_SAMPLE 100000U
#define LCD_N_AQLS 16

typedef enum {
    LCD_STANDARD_Z14,
    LCD_STANDARD_ISO2859,
    LCD_N_STANDARDS
} LcdStandard;

typedef enum {
    LCD_LEVEL_S1,
    LCD_LEVEL_S2,
    LCD_LEVEL_S3,
    LCD_LEVEL_S4,
    LCD_LEVEL_I,
    LCD_LEVEL_II,
    LCD_LEVEL_III,
    LCD_N_LEVELS,
} LcdLevel;

typedef enum {
    LCD_SEVERITY_NORMAL,
    LCD_SEVERITY_TIGHTENED,
    LCD_SEVERITY_REDUCED,
    LCD_SEVERITY_DISCONTINUED,
    LCD_N_SEVERITIES,
} LcdSeverity;

typedef enum {
    LCD_PLAN_AQL, /* from the standard's tables; the only kind that switches */
    LCD_PLAN_OWN,
    LCD_PLAN_ALL, /* 100 % */
    LCD_N_PLAN_KINDS,
} LcdPlanKind;

/* The words of the command line, the JSON and the database, by the values above. NULL ends each. */
extern const char *const lcd_standard_names[];
extern const char *const lcd_level_names[];
extern const char *const lcd_severity_names[];
extern const char *const lcd_plan_kind_names[];
extern const char *const lcd_aql_names[]; /* in per cent, from "0.010" to "10" */

extern const char *const lcd_standard_titles[]; /* as people write them */

/* How to sample, before a lot's size and history are known. */
typedef struct {
    LcdPlanKind kind;
    LcdStandard standard;
    LcdLevel level;
    guint aql;         /* a place in lcd_aql_names */
    guint sample_size; /* of an own plan */
    guint accept;      /* of an own or a 100 % plan */
} LcdScheme;

typedef struct {
    LcdScheme scheme;
    LcdSeverity severity;
    char code_letter;  /* the lot's, before any arrow is followed; 0 outside the tables */
    guint sample_size; /* at most the lot */
    guint accept;
    guint reject; /* accept + 1, except in Z1.4's reduced plans */
} LcdPlan;

/* `rule` is an AQL ("0.65"), "N/Ac", "100%" or "100%/Ac". A NULL level is II, and a NULL standard
 * Z1.4. */
gboolean lcd_scheme_parse(const char *rule, const char *level, const char *standard,
                          LcdScheme *scheme, GError **error);

double lcd_aql_percent(guint aql);

/* Discontinued inspection has no table; it gives the tightened plan. */
LcdPlan lcd_plan_for_lot(const LcdScheme *scheme, guint lot_size, LcdSeverity severity);

/* The plan in one row of the tables, with its arrows followed, for a lot of any size. */
LcdPlan lcd_plan_for_letter(const LcdScheme *scheme, char code_letter, LcdSeverity severity);

/* The acceptance number of the normal plan one AQL tighter, for one whose own is 2 or more. */
guint lcd_plan_tighter_accept(const LcdPlan *plan);
