/* The reliability tests of a module: its file's `reliability` section, as module->reliability. */
#pragma once

#include "sequences/limit.h"
#include "sequences/quantities.h"

typedef enum {
    LCD_STRESS_OPERATING, /* powered, at one set point */
    LCD_STRESS_STORAGE,   /* unpowered, at one set point */
    LCD_STRESS_CYCLE,     /* unpowered, through several set points */
    LCD_STRESS_GUIDED,    /* done by a person on other equipment */
} LcdStressKind;

typedef struct {
    double celsius;
    double humidity_percent; /* NAN where it is not controlled */
    double dwell_s;          /* INFINITY in an open-ended test */
    double transfer_s;       /* allowed for the move to the next segment; it is not stress */
} LcdStressSegment;

#define LCD_STRESS_MAX_SEGMENTS 16

/* A copy by assignment borrows the texts, so it must not outlive the module. */
typedef struct {
    char *name; /* "high-temperature-storage" */
    char *title;
    char *condition; /* "60 °C, 90 % RH, 96 h"; for a guided step, what to do. Never NULL */
    char *note;      /* or NULL */
    LcdStressKind kind;
    gboolean powered;
    LcdSource source;
    LcdStressSegment segments[LCD_STRESS_MAX_SEGMENTS];
    guint n_segments; /* 0 for a guided step */
    guint cycles;     /* passes through the segments: 1 unless this is a cycle */
    /* All dwells of all cycles. NAN for an open-ended test, and for a guided step with no
     * duration. */
    double hours;
    double tolerance_celsius; /* either side of a set point */
    double tolerance_humidity_percent;
} LcdStressTest;

typedef struct {
    double min_celsius;
    double max_celsius;
} LcdTemperatureRange;

typedef struct {
    GPtrArray *tests; /* of LcdStressTest, in the file's order; empty if it has no such section */
    double recovery_hours;
    double room_celsius;
    double room_humidity_percent;
    double room_tolerance_celsius;
    LcdSource recovery_source;
    /* The change allowed from a unit's own baseline, in percent: max 20, or min -50. All NAN for a
     * quantity that has no criterion. */
    LcdLimit drift[LCD_N_QUANTITIES];
    double mtbf_hours; /* the target, or NAN */
    LcdSource mtbf_source;
    LcdTemperatureRange operating; /* the module's ratings */
    LcdTemperatureRange storage;
    double rated_humidity_percent; /* at 40 °C; above that, no more water than this holds */
    double rated_wet_bulb_celsius; /* or NAN */
} LcdReliability;

void lcd_reliability_free(LcdReliability *self);

/* Whatever the letter case. Fails with LCD_ERROR_INPUT and the list of names. */
const LcdStressTest *lcd_stress_find(const LcdReliability *self, const char *name, GError **error);

/* Refuses, with LCD_ERROR_INPUT, a set point beyond the operating (if powered) or storage ratings,
 * unless one of the module's tests calls for it. `humidity_percent` may be NAN. */
gboolean lcd_stress_check_set_point(const LcdReliability *self, gboolean powered, double celsius,
                                    double humidity_percent, GError **error);

/* "operating", "storage", "cycle" or "guided". */
const char *lcd_stress_kind_name(LcdStressKind kind);

/* Whether it runs until it is stopped. */
gboolean lcd_stress_is_open_ended(const LcdStressTest *self);
