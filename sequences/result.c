#include "sequences/result.h"

static void free_measurement(gpointer data)
{
    LcdMeasurement *measurement = data;
    g_free(measurement->name);
    g_free(measurement->unit);
    g_free(measurement->note);
    g_free(measurement);
}

LcdStepResult *lcd_step_result_new(const char *name, const char *kind)
{
    LcdStepResult *self = g_new0(LcdStepResult, 1);
    self->name = g_strdup(name);
    self->kind = g_strdup(kind);
    self->outcome = LCD_OUTCOME_ERROR;
    self->required = TRUE;
    self->try_number = 1;
    self->measurements = g_ptr_array_new_with_free_func(free_measurement);
    self->curve = g_array_new(FALSE, FALSE, sizeof(LcdCurvePoint));
    return self;
}

LcdStepResult *lcd_step_result_copy(const LcdStepResult *self)
{
    LcdStepResult *copy = lcd_step_result_new(self->name, self->kind);
    copy->outcome = self->outcome;
    copy->required = self->required;
    copy->try_number = self->try_number;
    copy->superseded = self->superseded;
    copy->detail = g_strdup(self->detail);
    copy->duration_s = self->duration_s;
    for (guint i = 0; i < self->measurements->len; i++)
        lcd_step_result_add(copy, g_ptr_array_index(self->measurements, i));
    g_array_append_vals(copy->curve, self->curve->data, self->curve->len);
    copy->cosmetics = lcd_judgement_ref(self->cosmetics);
    copy->photo = lcd_photo_ref(self->photo);
    copy->picture = lcd_photo_ref(self->picture);
    return copy;
}

void lcd_step_result_free(LcdStepResult *self)
{
    g_free(self->name);
    g_free(self->kind);
    g_free(self->detail);
    g_ptr_array_unref(self->measurements);
    g_array_unref(self->curve);
    lcd_judgement_unref(self->cosmetics);
    lcd_photo_unref(self->photo);
    lcd_photo_unref(self->picture);
    g_free(self);
}

LcdMeasurement *lcd_step_result_add(LcdStepResult *self, const LcdMeasurement *measurement)
{
    LcdMeasurement *copy = g_memdup2(measurement, sizeof *measurement);
    copy->name = g_strdup(measurement->name);
    copy->unit = g_strdup(measurement->unit);
    copy->note = g_strdup(measurement->note);
    g_ptr_array_add(self->measurements, copy);
    return copy;
}

const char *lcd_outcome_name(LcdOutcome outcome)
{
    static const char *const names[LCD_N_OUTCOMES] = {"pass", "fail", "error", "skipped"};
    return names[outcome];
}

const char *lcd_verdict_name(LcdVerdict verdict)
{
    static const char *const names[LCD_N_VERDICTS] = {"incomplete", "pass", "fail", "error",
                                                      "aborted"};
    return names[verdict];
}

const char *lcd_method_name(LcdMethod method)
{
    static const char *const names[LCD_N_METHODS] = {"automatic", "typed", "by eye",
                                                     "by eye, typed"};
    return names[method];
}
