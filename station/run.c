#include "station/run.h"

#include <math.h>

LcdRun *lcd_run_new(void)
{
    LcdRun *self = g_new0(LcdRun, 1);
    self->celsius = NAN;
    self->bench_time_s = NAN;
    self->steps = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_step_result_free);
    self->not_measured = g_ptr_array_new_with_free_func(g_free);
    self->files = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_source_file_free);
    self->calibrations = lcd_calibration_array_new();
    self->warnings = g_ptr_array_new_with_free_func(g_free);
    return self;
}

static void for_each_text(LcdRun *self, void (*visit)(char **text))
{
    char **texts[] = {
        &self->id,         &self->serial,          &self->lot,    &self->operator_name,
        &self->station,    &self->fixture,         &self->module, &self->variant,
        &self->sequence,   &self->program_version, &self->faults, &self->diagnosis,
        &self->gauge_study};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        visit(texts[i]);
}

static void duplicate_text(char **text)
{
    *text = g_strdup(*text);
}

static void free_text(char **text)
{
    g_free(*text);
}

static gpointer copy_step(gconstpointer step, G_GNUC_UNUSED gpointer user)
{
    return lcd_step_result_copy(step);
}

static gpointer copy_text(gconstpointer text, G_GNUC_UNUSED gpointer user)
{
    return g_strdup(text);
}

static gpointer copy_file(gconstpointer file, G_GNUC_UNUSED gpointer user)
{
    return lcd_source_file_copy(file);
}

static gpointer copy_calibration(gconstpointer calibration, G_GNUC_UNUSED gpointer user)
{
    return lcd_calibration_copy(calibration);
}

LcdRun *lcd_run_copy(const LcdRun *self)
{
    LcdRun *copy = g_memdup2(self, sizeof *self);
    for_each_text(copy, duplicate_text);
    copy->steps = g_ptr_array_copy(self->steps, copy_step, NULL);
    copy->not_measured = g_ptr_array_copy(self->not_measured, copy_text, NULL);
    copy->files = g_ptr_array_copy(self->files, copy_file, NULL);
    copy->calibrations = g_ptr_array_copy(self->calibrations, copy_calibration, NULL);
    copy->warnings = g_ptr_array_copy(self->warnings, copy_text, NULL);
    if (self->review != NULL) {
        copy->review = g_memdup2(self->review, sizeof *self->review);
        duplicate_text(&copy->review->by);
        duplicate_text(&copy->review->reason);
    }
    return copy;
}

void lcd_run_free(LcdRun *self)
{
    for_each_text(self, free_text);
    g_ptr_array_unref(self->steps);
    g_ptr_array_unref(self->not_measured);
    g_ptr_array_unref(self->files);
    g_ptr_array_unref(self->calibrations);
    g_ptr_array_unref(self->warnings);
    lcd_review_free(self->review);
    g_free(self);
}

static gboolean is_under_review(const LcdStepResult *step)
{
    return step->cosmetics != NULL && step->cosmetics->verdict == LCD_COSMETIC_REVIEW;
}

gboolean lcd_run_awaits_review(const LcdRun *self)
{
    for (guint i = 0; self->finished && self->review == NULL && i < self->steps->len; i++) {
        if (is_under_review(g_ptr_array_index(self->steps, i)))
            return TRUE;
    }
    return FALSE;
}

LcdVerdict lcd_run_settled_verdict(const LcdRun *self)
{
    guint done = 0;
    if (self->review == NULL || self->verdict != LCD_VERDICT_INCOMPLETE)
        return self->verdict;
    if (!self->review->accepted)
        return LCD_VERDICT_FAIL;
    for (guint i = 0; i < self->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(self->steps, i);
        done += step->outcome == LCD_OUTCOME_PASS || (step->outcome == LCD_OUTCOME_SKIPPED &&
                                                      (!step->required || is_under_review(step)));
    }
    return done == self->planned_steps ? LCD_VERDICT_PASS : LCD_VERDICT_INCOMPLETE;
}

const LcdStepResult *lcd_run_failed_step(const LcdRun *self)
{
    for (guint i = 0; i < self->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(self->steps, i);
        if (step->outcome == LCD_OUTCOME_FAIL && !step->superseded)
            return step;
    }
    return NULL;
}

const LcdMeasurement *lcd_run_find_measurement(const LcdRun *run, const char *name)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        for (guint k = 0; !step->superseded && k < step->measurements->len; k++) {
            const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, k);
            if (g_str_equal(measurement->name, name) && !isnan(measurement->value))
                return measurement;
        }
    }
    return NULL;
}

GPtrArray *lcd_run_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcd_run_free);
}

const char *lcd_inspector_name(LcdInspector inspector)
{
    static const char *const names[LCD_N_INSPECTORS] = {NULL, "operator", "virtual", "camera"};
    return names[inspector];
}

const char *lcd_purpose_name(LcdPurpose purpose)
{
    static const char *const names[LCD_N_PURPOSES] = {"production", "reliability", "gauge",
                                                      "golden"};
    return names[purpose];
}

void lcd_review_free(LcdReview *self)
{
    if (self == NULL)
        return;
    g_free(self->by);
    g_free(self->reason);
    g_free(self);
}
