/* Process statistics as members of a JSON object that the caller has begun. */
#pragma once

#include "reports/json.h"
#include "reports/process.h"
#include "reports/statistics/gauge.h"

void lcd_json_capability(JsonBuilder *json, const LcdProcess *process);
void lcd_json_process_control(JsonBuilder *json, const LcdProcess *process);
void lcd_json_proportions(JsonBuilder *json, const LcdProportions *proportions);
void lcd_json_gauge(JsonBuilder *json, const LcdGauge *gauge);
