/* Which of a run's meters stands behind a measurement. */
#pragma once

#include "station/run.h"

/* The state of that meter's calibration, such as "valid" or "uncalibrated". NULL for a value that
 * is missing, or that no meter gave, such as a count or a time on the bus. */
const char *lcd_export_calibration_state(const LcdRun *run, const LcdMeasurement *measurement);
