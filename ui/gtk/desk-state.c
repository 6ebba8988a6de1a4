#include "ui/gtk/desk-state.h"

#include "ui/gtk/words.h"

#include <glib/gi18n.h>

void lcd_desk_state_count_streak(LcdDeskState *state)
{
    const char *step = NULL;
    for (guint i = state->run->steps->len; i-- > 0;) {
        const LcdStepResult *result = g_ptr_array_index(state->run->steps, i);
        if (result->outcome == LCD_OUTCOME_FAIL && !result->superseded)
            step = result->name;
    }
    if (g_strcmp0(step, state->streak_step) != 0)
        state->streak = step != NULL;
    else if (step != NULL && g_strcmp0(state->serial, state->streak_serial) != 0)
        state->streak++;
    g_free(state->streak_step);
    g_free(state->streak_serial);
    state->streak_step = g_strdup(step);
    state->streak_serial = g_strdup(state->serial);
}

void lcd_desk_state_forget_unit(LcdDeskState *state)
{
    state->unit_number++;
    state->step_index = state->step_count = 0;
    g_clear_pointer(&state->serial, g_free);
    g_clear_pointer(&state->doubt, g_free);
    g_clear_pointer(&state->step_name, g_free);
    g_clear_pointer(&state->question, lcd_prompt_free);
    g_clear_pointer(&state->task, lcd_prompt_free);
    g_clear_pointer(&state->switch_off, g_free);
    state->was_golden = FALSE;
    g_clear_pointer(&state->run, lcd_run_free);
    g_clear_pointer(&state->unsaved, g_free);
    g_ptr_array_set_size(state->steps, 0);
    g_array_set_size(state->curve, 0);
}

void lcd_desk_state_follow_run(LcdDeskState *state, LcdWorkerEvent *event)
{
    if (event->kind == LCD_WORKER_STEP_STARTED) {
        g_free(state->step_name);
        state->step_name = g_steal_pointer(&event->text);
        state->step_index = event->index;
        state->step_count = event->count;
    } else if (event->kind == LCD_WORKER_CURVE_POINT) {
        g_array_append_val(state->curve, event->point);
    } else if (event->kind == LCD_WORKER_STEP_FINISHED) {
        g_ptr_array_add(state->steps, g_steal_pointer(&event->step));
        state->phase = LCD_DESK_RUNNING;
    } else if (event->kind == LCD_WORKER_SWITCH_OFF) {
        lcd_words_add_line(&state->switch_off, event->text);
    } else {
        const gboolean is_task = event->kind == LCD_WORKER_TASK;
        g_clear_pointer(&state->question, lcd_prompt_free);
        g_clear_pointer(&state->task, lcd_prompt_free);
        *(is_task ? &state->task : &state->question) = g_steal_pointer(&event->question);
        state->phase = is_task ? LCD_DESK_ASKING : LCD_DESK_INSPECTING;
    }
}

/* Station errors and stopped runs did not test the unit, so they raise no doubt. */
char *lcd_desk_state_doubt(const LcdDeskState *state, const GPtrArray *history)
{
    for (guint i = history->len; i-- > 0;) {
        const LcdRun *run = g_ptr_array_index(history, i);
        if (run->is_virtual != state->is_virtual ||
            !g_str_equal(run->module, state->job->module->name) ||
            (run->verdict != LCD_VERDICT_PASS && run->verdict != LCD_VERDICT_FAIL &&
             run->review == NULL && !lcd_run_awaits_review(run)))
            continue;
        g_autofree char *time = lcd_words_time(run->started_ms);
        /* Translators: a verdict, then a date and time. */
        return g_strdup_printf(_("This serial number was already tested: %s, %s."),
                               lcd_words_standing(run), time);
    }
    return NULL;
}

void lcd_desk_state_clear(LcdDeskState *state)
{
    lcd_desk_state_forget_unit(state);
    g_ptr_array_unref(state->steps);
    g_array_unref(state->curve);
    lcd_settings_free(state->settings);
    g_clear_pointer(&state->job, lcd_job_free);
    g_strfreev(state->training.faults);
    g_free(state->database);
    g_free(state->adapter_problem);
    g_free(state->warnings);
    g_free(state->streak_step);
    g_free(state->streak_serial);
}
