/* A gain and an offset from what somebody typed. Failures are LCD_ERROR_INPUT. */
#pragma once

#include "station/calibration.h"
#include "station/calibration/meters.h"

/* The fixture's meter that the entry's role and units name. */
const LcdMeter *lcd_entry_meter(const LcdCalibrationEntry *entry, const LcdFixtureFile *fixture,
                                GError **error);

/* Sets the result's gain and offset. `in_force` is the meter's calibration so far. */
gboolean lcd_entry_fit(const LcdCalibrationEntry *entry, const LcdMeter *meter,
                       const LcdCalibration *in_force, LcdCalibration *result, GError **error);
