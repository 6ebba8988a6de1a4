#include "reports/run-json.h"

#include "reports/calibration-json.h"

#include <math.h>

static void add_limit(const LcdJsonSink *json, const LcdLimit *limit)
{
    lcd_sink_number(json, "min", limit->min);
    lcd_sink_number(json, "typ", limit->typ);
    lcd_sink_number(json, "max", limit->max);
    lcd_sink_text(json, "limit_source", lcd_source_name(limit->source));
    lcd_sink_text(json, "min_source",
                  isnan(limit->min) ? NULL : lcd_source_name(limit->min_source));
    lcd_sink_text(json, "max_source",
                  isnan(limit->max) ? NULL : lcd_source_name(limit->max_source));
}

static void add_measurement(const LcdJsonSink *json, const LcdMeasurement *measurement)
{
    lcd_sink_begin_object(json, NULL);
    lcd_sink_text(json, "name", measurement->name);
    lcd_sink_number(json, "value", measurement->value);
    lcd_sink_text(json, "unit", measurement->unit);
    add_limit(json, &measurement->limit);
    lcd_sink_text(json, "outcome", lcd_outcome_name(measurement->outcome));
    lcd_sink_text(json, "note", measurement->note);
    lcd_sink_text(json, "method", lcd_method_name(measurement->method));
    lcd_sink_end_object(json);
}

static void add_curve(const LcdJsonSink *json, const GArray *curve)
{
    lcd_sink_begin_array(json, "curve");
    for (guint i = 0; i < curve->len; i++) {
        const LcdCurvePoint *point = &g_array_index(curve, LcdCurvePoint, i);
        lcd_sink_begin_object(json, NULL);
        lcd_sink_number(json, "volts", point->volts);
        lcd_sink_number(json, "ratio", point->ratio);
        lcd_sink_boolean(json, "settled", point->settled);
        lcd_sink_end_object(json);
    }
    lcd_sink_end_array(json);
}

static void add_millimetres(const LcdJsonSink *json, const char *name, gboolean given, LcdExact mm)
{
    lcd_sink_number(json, name, given ? lcd_exact_to_double(mm) : NAN);
}

static void add_judgement(const LcdJsonSink *json, const LcdJudgement *judgement)
{
    lcd_sink_text(json, "verdict", lcd_cosmetic_verdict_names[judgement->verdict]);
    lcd_sink_texts(json, "reasons", judgement->reasons);
    lcd_sink_integer(json, LCD_MAJOR_DEFECTS, judgement->major_rules);
    lcd_sink_integer(json, LCD_MINOR_DEFECTS, judgement->minor_rules);
    lcd_sink_begin_array(json, "defects");
    for (guint i = 0; i < judgement->defects->len; i++) {
        const LcdJudgedDefect *judged = &g_array_index(judgement->defects, LcdJudgedDefect, i);
        const LcdDefect *defect = &judged->defect;
        lcd_sink_begin_object(json, NULL);
        lcd_sink_text(json, "kind", lcd_defect_kind_names[defect->kind]);
        add_millimetres(json, "length_mm", defect->length_mm > 0, defect->length_mm);
        add_millimetres(json, "width_mm", defect->width_mm > 0, defect->width_mm);
        add_millimetres(json, "x_mm", defect->placed, defect->x_mm);
        add_millimetres(json, "y_mm", defect->placed, defect->y_mm);
        lcd_sink_text(json, "zone", lcd_zone_names[defect->zone]);
        lcd_sink_text(json, "row", judged->row);
        lcd_sink_text(json, "verdict", lcd_cosmetic_verdict_names[judged->verdict]);
        lcd_sink_end_object(json);
    }
    lcd_sink_end_array(json);
}

static void add_photo(const LcdJsonSink *json, const char *name, const LcdPhoto *photo)
{
    if (photo == NULL) {
        lcd_sink_text(json, name, NULL);
        return;
    }
    lcd_sink_begin_object(json, name);
    lcd_sink_text(json, "name", photo->name);
    lcd_sink_text(json, "media_type", photo->media_type);
    lcd_sink_integer(json, "bytes", (gint64)photo->size);
    lcd_sink_text(json, "sha256", photo->sha256);
    lcd_sink_end_object(json);
}

static void add_cosmetics(const LcdJsonSink *json, const LcdStepResult *step)
{
    lcd_sink_begin_object(json, "cosmetics");
    add_judgement(json, step->cosmetics);
    add_photo(json, "photo", step->photo);
    lcd_sink_end_object(json);
}

static void add_review(const LcdJsonSink *json, const LcdRun *run)
{
    lcd_sink_text(json, "settled_verdict", lcd_verdict_name(lcd_run_settled_verdict(run)));
    lcd_sink_boolean(json, "awaits_review", lcd_run_awaits_review(run));
    if (run->review == NULL) {
        lcd_sink_text(json, "review", NULL);
        return;
    }
    lcd_sink_begin_object(json, "review");
    lcd_sink_text(json, "decision", run->review->accepted ? "accept" : "reject");
    lcd_sink_text(json, "by", run->review->by);
    lcd_sink_text(json, "reason", run->review->reason);
    lcd_sink_time(json, "settled", run->review->settled_ms);
    lcd_sink_end_object(json);
}

static void add_step(const LcdJsonSink *json, const LcdStepResult *step)
{
    lcd_sink_begin_object(json, NULL);
    lcd_sink_text(json, "name", step->name);
    lcd_sink_text(json, "kind", step->kind);
    lcd_sink_text(json, "outcome", lcd_outcome_name(step->outcome));
    lcd_sink_boolean(json, "required", step->required);
    lcd_sink_integer(json, "try", step->try_number);
    lcd_sink_text(json, "detail", step->detail);
    lcd_sink_number(json, "duration_s", step->duration_s);
    lcd_sink_begin_array(json, "measurements");
    for (guint i = 0; i < step->measurements->len; i++)
        add_measurement(json, g_ptr_array_index(step->measurements, i));
    lcd_sink_end_array(json);
    add_curve(json, step->curve);
    if (step->cosmetics != NULL)
        add_cosmetics(json, step);
    if (step->picture != NULL)
        add_photo(json, "picture", step->picture);
    lcd_sink_end_object(json);
}

static void add_steps(const LcdJsonSink *json, const char *name, const LcdRun *run,
                      gboolean superseded)
{
    lcd_sink_begin_array(json, name);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (!step->superseded == !superseded)
            add_step(json, step);
    }
    lcd_sink_end_array(json);
}

static void add_virtual_unit(const LcdJsonSink *json, const LcdRun *run)
{
    if (!run->is_virtual) {
        lcd_sink_text(json, "virtual_unit", NULL);
        return;
    }
    g_auto(GStrv) faults = g_strsplit(run->faults == NULL ? "" : run->faults, " ", -1);
    lcd_sink_begin_object(json, "virtual_unit");
    lcd_sink_integer(json, "seed", run->seed);
    lcd_sink_number(json, "celsius", run->celsius);
    lcd_sink_begin_array(json, "faults");
    for (guint i = 0; faults[i] != NULL; i++)
        lcd_sink_text(json, NULL, faults[i]);
    lcd_sink_end_array(json);
    lcd_sink_end_object(json);
}

static void add_files(const LcdJsonSink *json, const GPtrArray *files)
{
    lcd_sink_begin_array(json, "files");
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        lcd_sink_begin_object(json, NULL);
        lcd_sink_text(json, "role", file->role);
        lcd_sink_text(json, "path", file->path);
        lcd_sink_text(json, "sha256", file->sha256);
        lcd_sink_end_object(json);
    }
    lcd_sink_end_array(json);
}

void lcd_sink_run_summary(const LcdJsonSink *json, const LcdRun *run)
{
    lcd_sink_text(json, "id", run->id);
    lcd_sink_text(json, "serial", run->serial);
    lcd_sink_text(json, "module", run->module);
    lcd_sink_text(json, "variant", run->variant);
    lcd_sink_text(json, "sequence", run->sequence);
    lcd_sink_text(json, "fixture", run->fixture);
    lcd_sink_boolean(json, "virtual", run->is_virtual);
    lcd_sink_integer(json, "attempt", run->attempt);
    lcd_sink_text(json, "lot", run->lot);
    lcd_sink_text(json, "operator", run->operator_name);
    lcd_sink_text(json, "station", run->station);
    lcd_sink_text(json, "purpose", lcd_purpose_name(run->purpose));
    lcd_sink_text(json, "gauge_study", run->gauge_study);
    lcd_sink_text(json, "inspector", lcd_inspector_name(run->inspector));
    lcd_sink_text(json, "program_version", run->program_version);
    lcd_sink_time(json, "started", run->started_ms);
    if (run->finished)
        lcd_sink_time(json, "finished", run->finished_ms);
    else
        lcd_sink_text(json, "finished", NULL);
    lcd_sink_text(json, "verdict", lcd_verdict_name(run->verdict));
    lcd_sink_text(json, "diagnosis", run->diagnosis);
    add_review(json, run);
    lcd_sink_number(json, "bench_time_s", run->bench_time_s);
    add_virtual_unit(json, run);
}

void lcd_sink_run(const LcdJsonSink *json, const LcdRun *run)
{
    lcd_sink_run_summary(json, run);
    add_steps(json, "steps", run, FALSE);
    add_steps(json, "superseded_steps", run, TRUE);
    lcd_sink_texts(json, "not_measured", run->not_measured);
    lcd_sink_calibrations(json, run->calibrations, run->warnings);
    add_files(json, run->files);
}

void lcd_json_run(JsonBuilder *json, const LcdRun *run)
{
    lcd_sink_run(&(LcdJsonSink){.builder = json}, run);
}

void lcd_json_limit(JsonBuilder *json, const LcdLimit *limit)
{
    add_limit(&(LcdJsonSink){.builder = json}, limit);
}

void lcd_json_judgement(JsonBuilder *json, const LcdJudgement *judgement)
{
    add_judgement(&(LcdJsonSink){.builder = json}, judgement);
}
