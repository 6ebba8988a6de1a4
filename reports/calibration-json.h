/* Calibrations and golden units as JSON. */
#pragma once

#include "reports/json-sink.h"
#include "station/golden.h"

/* Adds the members `calibrations`, of LcdCalibration, and `warnings`, of char *. */
void lcd_sink_calibrations(const LcdJsonSink *json, const GPtrArray *calibrations,
                           const GPtrArray *warnings);

/* Adds the member `golden`: the outcome and the values. */
void lcd_json_golden(JsonBuilder *json, const LcdGolden *golden);
