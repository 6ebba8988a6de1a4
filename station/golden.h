/* Golden units: known good modules whose stored values show whether a fixture still measures as it
 * did. Their runs have the purpose `golden`. lcd_fixture_warnings() tells of a failed check. */
#pragma once

#include "station/station.h"

typedef enum {
    LCD_GOLDEN_STORE,
    LCD_GOLDEN_CHECK,
} LcdGoldenAction;

typedef enum {
    LCD_GOLDEN_UNDECIDED, /* nothing was stored or compared: the run says why */
    LCD_GOLDEN_STORED,
    LCD_GOLDEN_MATCH,
    LCD_GOLDEN_MISMATCH, /* the run's verdict is `error`, and its diagnosis names the meters */
} LcdGoldenOutcome;

/* "undecided", "stored", "match" and "mismatch", NULL-terminated. */
extern const char *const lcd_golden_outcome_names[];

/* It owns its texts. The numbers are in `unit`. */
typedef struct {
    char *step;
    char *name; /* the measurement's */
    char *unit;
    char *meter;     /* "logic meter" */
    double value;    /* NAN if it is missing */
    double expected; /* the stored value, moved to today's temperature; NAN when storing */
    double min;
    double max;
    LcdGoldenOutcome outcome;
} LcdGoldenValue;

typedef struct {
    LcdRun *run;
    LcdGoldenOutcome outcome;
    GPtrArray *values; /* of LcdGoldenValue */
} LcdGolden;

void lcd_golden_free(LcdGolden *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdGolden, lcd_golden_free)

/* Tests the unit as lcd_station_test() does, whatever the request's purpose and lot, and stores or
 * compares its values. A check of a unit that has none stored on this fixture, or that was stored
 * with another sequence, is LCD_ERROR_INPUT. The caller owns the result. */
LcdGolden *lcd_golden_test(LcdStation *station, LcdGoldenAction action, const LcdRequest *request,
                           const LcdObserver *observer, GError **error);

/* Of LcdGolden, which the array frees: for each golden unit of the fixture, its reference and then
 * its last check since, if it has had one. */
GPtrArray *lcd_golden_list(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                           GError **error);
