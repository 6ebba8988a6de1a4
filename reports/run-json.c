#include "reports/run-json.h"

#include <math.h>

void lcd_json_limit(JsonBuilder *json, const LcdLimit *limit)
{
    lcd_json_number(json, "min", limit->min);
    lcd_json_number(json, "typ", limit->typ);
    lcd_json_number(json, "max", limit->max);
    lcd_json_text(json, "limit_source", lcd_source_name(limit->source));
    lcd_json_text(json, "min_source",
                  isnan(limit->min) ? NULL : lcd_source_name(limit->min_source));
    lcd_json_text(json, "max_source",
                  isnan(limit->max) ? NULL : lcd_source_name(limit->max_source));
}

static void add_measurement(JsonBuilder *json, const LcdMeasurement *measurement)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "name", measurement->name);
    lcd_json_number(json, "value", measurement->value);
    lcd_json_text(json, "unit", measurement->unit);
    lcd_json_limit(json, &measurement->limit);
    lcd_json_text(json, "outcome", lcd_outcome_name(measurement->outcome));
    lcd_json_text(json, "note", measurement->note);
    json_builder_end_object(json);
}

static void add_curve(JsonBuilder *json, const GArray *curve)
{
    lcd_json_begin_array(json, "curve");
    for (guint i = 0; i < curve->len; i++) {
        const LcdCurvePoint *point = &g_array_index(curve, LcdCurvePoint, i);
        json_builder_begin_object(json);
        lcd_json_number(json, "volts", point->volts);
        lcd_json_number(json, "ratio", point->ratio);
        lcd_json_boolean(json, "settled", point->settled);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_millimetres(JsonBuilder *json, const char *name, gboolean given, LcdExact mm)
{
    lcd_json_number(json, name, given ? lcd_exact_to_double(mm) : NAN);
}

void lcd_json_judgement(JsonBuilder *json, const LcdJudgement *judgement)
{
    lcd_json_text(json, "verdict", lcd_cosmetic_verdict_names[judgement->verdict]);
    lcd_json_texts(json, "reasons", judgement->reasons);
    lcd_json_integer(json, LCD_MAJOR_DEFECTS, judgement->major_rules);
    lcd_json_integer(json, LCD_MINOR_DEFECTS, judgement->minor_rules);
    lcd_json_begin_array(json, "defects");
    for (guint i = 0; i < judgement->defects->len; i++) {
        const LcdJudgedDefect *judged = &g_array_index(judgement->defects, LcdJudgedDefect, i);
        const LcdDefect *defect = &judged->defect;
        json_builder_begin_object(json);
        lcd_json_text(json, "kind", lcd_defect_kind_names[defect->kind]);
        add_millimetres(json, "length_mm", defect->length_mm > 0, defect->length_mm);
        add_millimetres(json, "width_mm", defect->width_mm > 0, defect->width_mm);
        add_millimetres(json, "x_mm", defect->placed, defect->x_mm);
        add_millimetres(json, "y_mm", defect->placed, defect->y_mm);
        lcd_json_text(json, "zone", lcd_zone_names[defect->zone]);
        lcd_json_text(json, "row", judged->row);
        lcd_json_text(json, "verdict", lcd_cosmetic_verdict_names[judged->verdict]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_cosmetics(JsonBuilder *json, const LcdStepResult *step)
{
    lcd_json_begin_object(json, "cosmetics");
    lcd_json_judgement(json, step->cosmetics);
    if (step->photo == NULL) {
        lcd_json_text(json, "photo", NULL);
    } else {
        lcd_json_begin_object(json, "photo");
        lcd_json_text(json, "name", step->photo->name);
        lcd_json_text(json, "media_type", step->photo->media_type);
        lcd_json_integer(json, "bytes", (gint64)step->photo->size);
        lcd_json_text(json, "sha256", step->photo->sha256);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

static void add_review(JsonBuilder *json, const LcdRun *run)
{
    lcd_json_text(json, "settled_verdict", lcd_verdict_name(lcd_run_settled_verdict(run)));
    lcd_json_boolean(json, "awaits_review", lcd_run_awaits_review(run));
    if (run->review == NULL) {
        lcd_json_text(json, "review", NULL);
        return;
    }
    lcd_json_begin_object(json, "review");
    lcd_json_text(json, "decision", run->review->accepted ? "accept" : "reject");
    lcd_json_text(json, "by", run->review->by);
    lcd_json_text(json, "reason", run->review->reason);
    lcd_json_time(json, "settled", run->review->settled_ms);
    json_builder_end_object(json);
}

static void add_step(JsonBuilder *json, const LcdStepResult *step)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "name", step->name);
    lcd_json_text(json, "kind", step->kind);
    lcd_json_text(json, "outcome", lcd_outcome_name(step->outcome));
    lcd_json_boolean(json, "required", step->required);
    lcd_json_integer(json, "try", step->try_number);
    lcd_json_text(json, "detail", step->detail);
    lcd_json_number(json, "duration_s", step->duration_s);
    lcd_json_begin_array(json, "measurements");
    for (guint i = 0; i < step->measurements->len; i++)
        add_measurement(json, g_ptr_array_index(step->measurements, i));
    json_builder_end_array(json);
    add_curve(json, step->curve);
    if (step->cosmetics != NULL)
        add_cosmetics(json, step);
    json_builder_end_object(json);
}

static void add_steps(JsonBuilder *json, const char *name, const LcdRun *run, gboolean superseded)
{
    lcd_json_begin_array(json, name);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (!step->superseded == !superseded)
            add_step(json, step);
    }
    json_builder_end_array(json);
}

static void add_virtual_unit(JsonBuilder *json, const LcdRun *run)
{
    if (!run->is_virtual) {
        lcd_json_text(json, "virtual_unit", NULL);
        return;
    }
    g_auto(GStrv) faults = g_strsplit(run->faults == NULL ? "" : run->faults, " ", -1);
    lcd_json_begin_object(json, "virtual_unit");
    lcd_json_integer(json, "seed", run->seed);
    lcd_json_number(json, "celsius", run->celsius);
    lcd_json_begin_array(json, "faults");
    for (guint i = 0; faults[i] != NULL; i++)
        json_builder_add_string_value(json, faults[i]);
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void add_files(JsonBuilder *json, const GPtrArray *files)
{
    lcd_json_begin_array(json, "files");
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        json_builder_begin_object(json);
        lcd_json_text(json, "role", file->role);
        lcd_json_text(json, "path", file->path);
        lcd_json_text(json, "sha256", file->sha256);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_run(JsonBuilder *json, const LcdRun *run)
{
    lcd_json_text(json, "id", run->id);
    lcd_json_text(json, "serial", run->serial);
    lcd_json_text(json, "module", run->module);
    lcd_json_text(json, "variant", run->variant);
    lcd_json_text(json, "sequence", run->sequence);
    lcd_json_text(json, "fixture", run->fixture);
    lcd_json_boolean(json, "virtual", run->is_virtual);
    lcd_json_integer(json, "attempt", run->attempt);
    lcd_json_text(json, "lot", run->lot);
    lcd_json_text(json, "operator", run->operator_name);
    lcd_json_text(json, "station", run->station);
    lcd_json_text(json, "purpose", lcd_purpose_name(run->purpose));
    lcd_json_text(json, "inspector", lcd_inspector_name(run->inspector));
    lcd_json_text(json, "program_version", run->program_version);
    lcd_json_time(json, "started", run->started_ms);
    if (run->finished)
        lcd_json_time(json, "finished", run->finished_ms);
    else
        lcd_json_text(json, "finished", NULL);
    lcd_json_text(json, "verdict", lcd_verdict_name(run->verdict));
    lcd_json_text(json, "diagnosis", run->diagnosis);
    add_review(json, run);
    lcd_json_number(json, "bench_time_s", run->bench_time_s);
    add_virtual_unit(json, run);
    add_steps(json, "steps", run, FALSE);
    add_steps(json, "superseded_steps", run, TRUE);
    lcd_json_texts(json, "not_measured", run->not_measured);
    add_files(json, run->files);
}
