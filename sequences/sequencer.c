#include "sequences/sequencer.h"

#include "drivers/error.h"
#include "drivers/units.h"
#include "sequences/checks/checks.h"
#include "sequences/checks/sight.h"

#include <string.h>

#define POWER_UP_TIMEOUT_NS (60 * LCD_SECOND)
#define TRIES_WHEN_LATE 4

typedef struct {
    const char *kind;
    LcdCheckFunc run;
    gboolean per_controller;
} Check;

static const Check checks[LCD_N_CHECKS] = {
    [LCD_CHECK_BUS] = {"pattern", lcd_check_bus, TRUE},
    [LCD_CHECK_BUSY_TIME] = {"timing", lcd_check_busy_time, TRUE},
    [LCD_CHECK_IDD] = {"current", lcd_check_idd, FALSE},
    [LCD_CHECK_VEE] = {"current", lcd_check_vee, FALSE},
    [LCD_CHECK_BACKLIGHT] = {"current", lcd_check_backlight, FALSE},
    [LCD_CHECK_RAM] = {"pattern", lcd_check_ram, FALSE},
    [LCD_CHECK_ADDRESS_COUNTER] = {"pattern", lcd_check_address_counter, TRUE},
    [LCD_CHECK_INSTRUCTIONS] = {"pattern", lcd_check_instructions, TRUE},
    [LCD_CHECK_BUS_TIMING] = {"timing", lcd_check_bus_timing, TRUE},
    [LCD_CHECK_CONTRAST] = {"contrast", lcd_check_contrast, FALSE},
    [LCD_CHECK_RESPONSE] = {"timing", lcd_check_response, FALSE},
    [LCD_CHECK_LUMINANCE] = {"current", lcd_check_luminance, FALSE},
    [LCD_CHECK_CONTROL_LINES] = {"pattern", lcd_check_control_lines, FALSE},
    [LCD_CHECK_VISUAL] = {"pattern", lcd_check_visual, FALSE},
    [LCD_CHECK_COSMETIC] = {LCD_KIND_COSMETIC, lcd_check_cosmetic, FALSE},
    [LCD_CHECK_VOP] = {"contrast", lcd_check_vop, FALSE},
};

static const Check power_up = {"current", lcd_check_power_up, FALSE};

typedef struct {
    LcdSession session;
    guint n_steps;
    guint started;
    guint judged; /* steps of the sequence that compared something with a limit, and passed */
    gboolean ended;
    gboolean store_failed;
    /* The reasons for each verdict but a pass. The gravest verdict that has one is the run's. */
    GString *reasons[LCD_N_VERDICTS];
} Run;

static void add_reason(Run *run, LcdVerdict verdict, const char *reason)
{
    GString *reasons = run->reasons[verdict];
    if (strstr(reasons->str, reason) == NULL)
        g_string_append_printf(reasons, "%s%s", reasons->len > 0 ? "; " : "", reason);
}

static void announce(Run *run, const char *name)
{
    const LcdListener *listener = run->session.listener;
    if (listener->step_started != NULL)
        listener->step_started(listener->user, name, run->started, run->n_steps);
}

static void keep(Run *run, const LcdStepResult *result)
{
    const LcdListener *listener = run->session.listener;
    g_autoptr(GError) error = NULL;
    if (run->store_failed || listener->step_finished(listener->user, result, &error))
        return;
    run->store_failed = run->ended = TRUE;
    add_reason(run, LCD_VERDICT_ERROR, error->message);
}

static guint count_measurements(const LcdStepResult *result, LcdOutcome outcome)
{
    guint count = 0;
    for (guint i = 0; i < result->measurements->len; i++) {
        const LcdMeasurement *measurement = g_ptr_array_index(result->measurements, i);
        count += measurement->outcome == outcome &&
                 (outcome != LCD_OUTCOME_PASS || lcd_limit_is_judged(&measurement->limit));
    }
    return count;
}

/* A step passes only if it finished, measured something, and nothing that it measured failed. */
static LcdOutcome outcome_of(const LcdStepResult *result, const GError *error)
{
    const gboolean failed = count_measurements(result, LCD_OUTCOME_FAIL) > 0;
    if (error == NULL && result->measurements->len > 0)
        return failed ? LCD_OUTCOME_FAIL : LCD_OUTCOME_PASS;
    if (g_error_matches(error, LCD_ERROR, LCD_ERROR_UNIT))
        return LCD_OUTCOME_FAIL;
    if (g_error_matches(error, LCD_ERROR, LCD_ERROR_UNAVAILABLE) ||
        g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED))
        return failed ? LCD_OUTCOME_FAIL : LCD_OUTCOME_SKIPPED;
    return LCD_OUTCOME_ERROR;
}

/* Readings that a stalled host spoilt say nothing about the unit, so they use up no retry. */
static gboolean run_check(LcdSession *session, const Check *check, GError **error)
{
    for (guint tries = 1;; tries++) {
        g_autoptr(GError) cause = NULL;
        if (check->per_controller ? lcd_check_each_controller(session, check->run, &cause)
                                  : check->run(session, &cause))
            return TRUE;
        if (tries == TRIES_WHEN_LATE || !g_error_matches(cause, LCD_ERROR, LCD_ERROR_LATE)) {
            g_propagate_error(error, g_steal_pointer(&cause));
            return FALSE;
        }
        g_array_set_size(session->result->curve, 0);
    }
}

static LcdStepResult *try_step(Run *run, const LcdStep *step, const Check *check, guint try_number)
{
    LcdSession *session = &run->session;
    LcdWatch *watch = lcd_rig_watch(session->rig);
    const gint64 start_ns = lcd_watch_now_ns(watch);
    g_autoptr(GError) error = NULL;
    LcdStepResult *result = lcd_step_result_new(step->name, check->kind);
    /* Defects that were handed in must be judged before the unit passes. */
    result->required =
        step->required || (check->run == lcd_check_cosmetic && session->listener->has_defect_list);
    result->try_number = try_number;
    session->step = step;
    session->result = result;
    /* The time-out of a step that asks is for each answer, and the inspector keeps to it. */
    const gboolean asks = check->run == lcd_check_visual || check->run == lcd_check_cosmetic;
    watch->deadline_ns = asks ? 0 : start_ns + step->timeout_ns;
    if (!lcd_session_set_vdd(session, step->vdd_v, &error) || !run_check(session, check, &error))
        lcd_session_diagnose(session, "%s", error->message);
    result->outcome = outcome_of(result, error);
    result->duration_s = lcd_seconds(lcd_watch_now_ns(watch) - start_ns);
    if (result->outcome != LCD_OUTCOME_PASS && result->detail == NULL)
        lcd_session_diagnose(session, "%s did not pass", step->name);
    if (g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED)) {
        add_reason(run, LCD_VERDICT_ABORTED, error->message);
        run->ended = TRUE;
    }
    return result;
}

static void count_result(Run *run, const LcdStep *step, const LcdStepResult *result)
{
    if (result->outcome == LCD_OUTCOME_ERROR) {
        add_reason(run, LCD_VERDICT_ERROR, result->detail);
        run->ended = TRUE;
    } else if (result->outcome == LCD_OUTCOME_FAIL) {
        add_reason(run, LCD_VERDICT_FAIL, result->detail);
        run->ended |= step->stop_on_failure;
        run->session.failed = TRUE;
    } else if (result->outcome == LCD_OUTCOME_SKIPPED && result->required) {
        add_reason(run, LCD_VERDICT_INCOMPLETE, result->detail);
        run->judged += result->cosmetics != NULL; /* its review is all that it lacks */
    } else if (result->outcome == LCD_OUTCOME_PASS && run->started > 0) {
        run->judged += count_measurements(result, LCD_OUTCOME_PASS) > 0;
    }
}

static void run_step(Run *run, const LcdStep *step, const Check *check)
{
    announce(run, step->name);
    for (guint try_number = 1;; try_number++) {
        g_autoptr(LcdStepResult) result = try_step(run, step, check, try_number);
        /* A failure stands unless a later try passes. */
        if (try_number > 1 && result->outcome == LCD_OUTCOME_SKIPPED && !run->ended)
            result->outcome = LCD_OUTCOME_FAIL;
        result->superseded =
            result->outcome == LCD_OUTCOME_FAIL && try_number <= step->retries && !run->ended;
        if (!result->superseded)
            count_result(run, step, result);
        keep(run, result);
        if (!result->superseded || run->ended)
            break;
    }
    run->started++;
}

static void finish(Run *run, const LcdSequence *sequence)
{
    const LcdWatch *watch = lcd_rig_watch(run->session.rig);
    const gint64 start_ns = lcd_watch_now_ns(watch);
    g_autoptr(LcdStepResult) result = lcd_step_result_new(LCD_STEP_POWER_DOWN, "power");
    g_autoptr(GError) error = NULL;
    /* Before anything that could block: the module must not wait for a disk or a terminal. */
    if (lcd_rig_power_down(run->session.rig, &error)) {
        result->outcome = LCD_OUTCOME_PASS;
        if (sequence->leaves_out != NULL)
            result->detail = g_strconcat("not looked at in this run: ", sequence->leaves_out, NULL);
    } else {
        result->detail = g_strdup(error->message);
        add_reason(run, LCD_VERDICT_ERROR, error->message);
    }
    result->duration_s = lcd_seconds(lcd_watch_now_ns(watch) - start_ns);
    for (; run->started <= sequence->steps->len; run->started++) {
        const LcdStep *step = g_ptr_array_index(sequence->steps, run->started - 1);
        g_autoptr(LcdStepResult) skipped =
            lcd_step_result_new(step->name, checks[step->check].kind);
        skipped->outcome = LCD_OUTCOME_SKIPPED;
        skipped->required = step->required;
        skipped->detail = g_strdup("not run: the test had ended");
        add_reason(run, LCD_VERDICT_INCOMPLETE, skipped->detail);
        keep(run, skipped);
    }
    announce(run, LCD_STEP_POWER_DOWN);
    keep(run, result);
    if (run->judged == 0)
        add_reason(run, LCD_VERDICT_INCOMPLETE, "no check was judged against a limit");
}

static LcdVerdict conclude(const Run *run, char **diagnosis)
{
    static const LcdVerdict gravest_first[] = {LCD_VERDICT_ERROR, LCD_VERDICT_ABORTED,
                                               LCD_VERDICT_FAIL, LCD_VERDICT_INCOMPLETE};
    *diagnosis = NULL;
    for (guint i = 0; i < G_N_ELEMENTS(gravest_first); i++) {
        const GString *reasons = run->reasons[gravest_first[i]];
        if (reasons->len > 0) {
            *diagnosis = g_strdup(reasons->str);
            return gravest_first[i];
        }
    }
    return LCD_VERDICT_PASS;
}

LcdVerdict lcd_sequencer_run(const LcdSequence *sequence, const LcdModule *module, LcdRig *rig,
                             const gint *stop, const LcdListener *listener, char **diagnosis)
{
    g_autoptr(LcdController) controller = lcd_controller_new(rig, &module->part);
    char first_name[] = LCD_STEP_POWER_UP;
    const LcdStep first = {.name = first_name,
                           .vdd_v = module->part.vdd_v,
                           .required = TRUE,
                           .stop_on_failure = TRUE,
                           .timeout_ns = POWER_UP_TIMEOUT_NS};
    Run run = {
        .session = lcd_session_make(module, rig, controller),
        .n_steps = sequence->steps->len + 2,
    };
    run.session.listener = listener;
    for (guint i = 0; i < LCD_N_VERDICTS; i++)
        run.reasons[i] = g_string_new(NULL);
    lcd_rig_watch(rig)->stop = stop;
    run_step(&run, &first, &power_up);
    run.ended |= run.reasons[LCD_VERDICT_INCOMPLETE]->len > 0;
    for (guint i = 0; i < sequence->steps->len && !run.ended; i++) {
        const LcdStep *step = g_ptr_array_index(sequence->steps, i);
        run_step(&run, step, &checks[step->check]);
    }
    finish(&run, sequence);
    lcd_sight_free(run.session.sight);
    const LcdVerdict verdict = conclude(&run, diagnosis);
    for (guint i = 0; i < LCD_N_VERDICTS; i++)
        g_string_free(run.reasons[i], TRUE);
    return verdict;
}
