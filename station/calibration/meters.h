/* What can be calibrated, and how an instrument is recognised again. */
#pragma once

#include "sequences/files/value.h"
#include "station/calibration-record.h"

typedef struct {
    LcdRole role;
    LcdUnit unit;
    const char *role_key;
    const char *quantity;
    const char *unit_name;
    double most_gain;   /* beyond this, or its inverse, a slip is likelier than such a meter */
    double most_offset; /* likewise, in `unit` */
} LcdMeter;

#define LCD_N_METERS 8
extern const LcdMeter lcd_meters[LCD_N_METERS];

gboolean lcd_meter_is_fitted(const LcdMeter *self, const LcdFixture *wiring);

/* Whether the calibration is of this role and quantity. */
gboolean lcd_meter_owns(const LcdMeter *self, const LcdCalibration *calibration);
void lcd_meter_correct(const LcdMeter *self, const LcdCalibration *calibration, LcdFixture *wiring);

/* The caller owns the result. */
char *lcd_instrument_identity(const LcdFixture *wiring, LcdRole role);

/* The local day of a time, and a day as YYYY-MM-DD, which the caller owns. */
GDate lcd_day_of(gint64 time_ms);
char *lcd_day_text(const GDate *day);
