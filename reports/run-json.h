/* A run as JSON. */
#pragma once

#include "reports/json-sink.h"
#include "station/run.h"

/* Adds the run's members to the object that is being built. */
void lcd_json_run(JsonBuilder *json, const LcdRun *run);
void lcd_sink_run(const LcdJsonSink *json, const LcdRun *run);

/* The same without its steps, what was not measured, and its files. */
void lcd_sink_run_summary(const LcdJsonSink *json, const LcdRun *run);

/* Adds a limit's members likewise. */
void lcd_json_limit(JsonBuilder *json, const LcdLimit *limit);
void lcd_json_judgement(JsonBuilder *json, const LcdJudgement *judgement);
