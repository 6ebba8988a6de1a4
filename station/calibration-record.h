/* One meter's calibration, as it is kept by itself and with each run. */
#pragma once

#include "drivers/fixture.h"

typedef enum {
    LCD_CALIBRATION_NONE, /* never calibrated: it works, uncorrected */
    LCD_CALIBRATION_VALID,
    LCD_CALIBRATION_DUE_SOON,
    LCD_CALIBRATION_OVERDUE,     /* tests are refused */
    LCD_CALIBRATION_STALE,       /* made for another instrument: it works, uncorrected */
    LCD_CALIBRATION_CLOCK_WRONG, /* the clock is before its date: tests are refused */
    LCD_N_CALIBRATION_STATES,
} LcdCalibrationState;

/* true = gain * shown + offset. It owns every member. Where there is no calibration, the numbers
 * are NAN and all after `instrument` is NULL. */
typedef struct {
    LcdCalibrationState state;
    char *role;       /* "logic_meter" */
    char *quantity;   /* "current", "voltage", "luminance" or "temperature" */
    char *unit;       /* of the offset: "A", "V", "cd/m2" or "C" */
    char *instrument; /* the one that was calibrated; NULL too if none was */
    double gain;
    double offset;
    char *date; /* YYYY-MM-DD, in local time */
    char *due;  /* the last day on which it holds */
    char *by;
    char *reference; /* what it was compared with */
    /* Not stored: it was made for the fixture file's own adapter, and another one was chosen.
     * It then corrects nothing. */
    gboolean of_other_adapter;
} LcdCalibration;

LcdCalibration *lcd_calibration_copy(const LcdCalibration *self);
void lcd_calibration_free(LcdCalibration *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCalibration, lcd_calibration_free)

/* An empty array that frees its LcdCalibration. */
GPtrArray *lcd_calibration_array_new(void);

/* The words of the JSON documents and the database, NULL-terminated. */
extern const char *const lcd_calibration_state_names[];

/* Whether readings are corrected by it, and whether it makes the station refuse to test. */
gboolean lcd_calibration_is_applied(const LcdCalibration *self);
gboolean lcd_calibration_refuses(const LcdCalibration *self);

/* "the logic meter's current". The caller owns the result, here and below. */
char *lcd_calibration_subject(const LcdCalibration *self);

/* "gain 1.01, offset -0.02 mA, 2026-01-05 by Ana against 34465A, due 2027-01-05", or "never
 * calibrated". */
char *lcd_calibration_describe(const LcdCalibration *self);

/* A sentence with advice, or NULL if it is valid or was never made. */
char *lcd_calibration_advice(const LcdCalibration *self);
