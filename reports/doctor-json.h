/* The doctor's findings and the wiring mode's steps, as members of a JSON object. */
#pragma once

#include "reports/json.h"
#include "station/doctor/doctor.h"

/* "fit", and "findings" from an array of LcdFinding. */
void lcd_json_findings(JsonBuilder *json, const GPtrArray *findings);

/* "steps", from an array of LcdWiringStep. */
void lcd_json_wiring_steps(JsonBuilder *json, const GPtrArray *steps);
