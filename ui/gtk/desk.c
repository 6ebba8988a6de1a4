#include "ui/gtk/desk.h"

#include "station/scan.h"
#include "ui/gtk/background.h"
#include "ui/gtk/desk-errand.h"
#include "ui/gtk/desk-state.h"
#include "ui/gtk/words.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_SHIFT_MS (G_GINT64_CONSTANT(12) * 3600 * 1000)

struct _LcdDesk {
    GObject parent;
    LcdDeskState state;
    LcdWorker *worker;
    gboolean closing;
    gboolean adapter_lent;
    LcdJob *own_job;   /* put aside while a campaign is attended */
    guint instruction; /* the number of the worker's question */
};

G_DEFINE_FINAL_TYPE(LcdDesk, lcd_desk, G_TYPE_OBJECT)

static void replace(char **slot, const char *text)
{
    g_autofree char *old = *slot;
    *slot = g_strdup(text);
}

static void changed(LcdDesk *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void enter(LcdDesk *self, LcdDeskPhase phase)
{
    self->state.phase = phase;
    changed(self);
}

static void send_errand(LcdDesk *self, LcdWork work, LcdWorkDone done)
{
    lcd_background_run(self, work, done, lcd_desk_errand_new(&self->state), lcd_desk_errand_free);
}

static void report_trouble(gpointer owner, gpointer data)
{
    const LcdDeskErrand *errand = data;
    if (errand->error != NULL)
        g_signal_emit_by_name(owner, "trouble", errand->error->message);
}

static void show_stock(gpointer owner, gpointer data)
{
    const LcdDeskErrand *errand = data;
    report_trouble(owner, data);
    if (errand->error == NULL) {
        LcdDeskState *state = &LCD_DESK(owner)->state;
        state->tally = errand->tally;
        state->refused = errand->refused;
        g_clear_pointer(&state->warnings, g_free);
        for (guint i = 0; errand->warnings != NULL && i < errand->warnings->len; i++)
            lcd_words_add_line(&state->warnings, g_ptr_array_index(errand->warnings, i));
        changed(owner);
    }
}

void lcd_desk_new_shift(LcdDesk *self)
{
    g_autofree char *now = g_strdup_printf("%" G_GINT64_FORMAT, g_get_real_time() / 1000);
    lcd_settings_set(self->state.settings, LCD_SETTING_SHIFT_START, now);
    send_errand(self, lcd_desk_errand_save_settings, report_trouble);
    send_errand(self, lcd_desk_errand_take_stock, show_stock);
}

static void watch_fixture(LcdDesk *self)
{
    LcdDeskState *state = &self->state;
    const gboolean watched =
        !state->is_virtual && !self->adapter_lent && state->job != NULL && state->campaign == NULL;
    state->lid_open = FALSE;
    g_clear_pointer(&state->adapter_problem, g_free);
    if (!self->closing)
        lcd_worker_watch(self->worker, watched ? &state->job->fixture->wiring : NULL);
}

static void end_attending(LcdDesk *self, const LcdWorkerEvent *event)
{
    LcdDeskState *state = &self->state;
    g_autofree char *campaign = g_steal_pointer(&state->campaign);
    g_autoptr(LcdJob) job = state->job;
    state->job = g_steal_pointer(&self->own_job);
    state->stopping = FALSE;
    state->phase = state->job != NULL ? LCD_DESK_READY : LCD_DESK_UNSET;
    lcd_desk_state_forget_unit(state);
    if (event->text != NULL)
        g_signal_emit_by_name(self, "trouble", event->text);
    changed(self);
    g_signal_emit_by_name(self, "attended", campaign, event->goes_on);
    watch_fixture(self);
}

static void follow_campaign(LcdDesk *self, const LcdWorkerEvent *event)
{
    LcdDeskState *state = &self->state;
    lcd_desk_state_forget_unit(state);
    if (event->kind == LCD_WORKER_UNIT) {
        state->serial = g_strdup(event->text);
        state->phase = LCD_DESK_RUNNING;
    } else {
        self->instruction = event->index;
        state->doubt = lcd_words_sentence(event->text);
        state->phase = LCD_DESK_CONFIRMING;
    }
}

static void finish_run(LcdDesk *self, LcdWorkerEvent *event)
{
    LcdDeskState *state = &self->state;
    state->run = g_steal_pointer(&event->run);
    state->unsaved = g_steal_pointer(&event->text);
    state->stopping = FALSE;
    state->phase = LCD_DESK_VERDICT;
    state->was_golden = state->wants_golden;
    state->wants_golden = FALSE;
    state->golden = event->golden;
    if (self->adapter_lent)
        watch_fixture(self);
    if (state->run == NULL)
        return;
    if (!state->was_golden &&
        (state->run->verdict == LCD_VERDICT_PASS || state->run->verdict == LCD_VERDICT_FAIL))
        lcd_desk_state_count_streak(state);
    send_errand(self, lcd_desk_errand_take_stock, show_stock);
}

static void note_fixture(LcdDesk *self, const LcdWorkerEvent *event)
{
    LcdDeskState *state = &self->state;
    const gboolean was_open = state->lid_open;
    if (state->is_virtual || self->adapter_lent || state->campaign != NULL)
        return;
    replace(&state->adapter_problem, event->text);
    state->lid_open = event->text == NULL && !event->lid_closed;
    if (!was_open || event->text != NULL || !event->lid_closed)
        return;
    lcd_desk_withdraw_pass(self);
    if (g_str_equal(state->settings->value[LCD_SETTING_LID_STARTS], "true"))
        g_signal_emit_by_name(self, "lid-closed");
}

static void on_event(gpointer user, LcdWorkerEvent *event)
{
    LcdDesk *self = user;
    LcdDeskState *state = &self->state;
    switch (event->kind) {
    case LCD_WORKER_STEP_STARTED:
    case LCD_WORKER_CURVE_POINT:
    case LCD_WORKER_STEP_FINISHED:
    case LCD_WORKER_QUESTION:
    case LCD_WORKER_TASK:
    case LCD_WORKER_SWITCH_OFF:
        lcd_desk_state_follow_run(state, event);
        break;
    case LCD_WORKER_ADAPTERS:
        g_signal_emit_by_name(self, "adapters", event->adapters);
        break;
    case LCD_WORKER_VACATED:
        /* A lid that was closed for the doctor must not start a test. */
        state->occupied = state->stopping = state->lid_open = FALSE;
        break;
    case LCD_WORKER_FINISHED:
        finish_run(self, event);
        break;
    case LCD_WORKER_REFUSED:
        state->stopping = FALSE;
        state->phase = LCD_DESK_READY;
        g_signal_emit_by_name(self, "trouble", event->text);
        break;
    case LCD_WORKER_FIXTURE:
        note_fixture(self, event);
        break;
    case LCD_WORKER_TROUBLE:
        g_signal_emit_by_name(self, "trouble", event->text);
        break;
    case LCD_WORKER_UNIT:
    case LCD_WORKER_INSTRUCTION:
        follow_campaign(self, event);
        break;
    case LCD_WORKER_ATTENDED:
        end_attending(self, event);
        break;
    case LCD_WORKER_GONE:
        g_clear_pointer(&self->worker, lcd_worker_free);
        state->phase = LCD_DESK_CLOSED;
    }
    changed(self);
}

const LcdDeskState *lcd_desk_state(const LcdDesk *self)
{
    return &self->state;
}

static gboolean is_worker_engaged(const LcdDeskState *state)
{
    return state->campaign != NULL || state->occupied || state->phase == LCD_DESK_RUNNING ||
           state->phase == LCD_DESK_INSPECTING || state->phase == LCD_DESK_ASKING;
}

gboolean lcd_desk_is_busy(const LcdDesk *self)
{
    return self->closing || self->state.phase == LCD_DESK_LOOKING_UP ||
           is_worker_engaged(&self->state);
}

gboolean lcd_desk_can_start(const LcdDesk *self)
{
    const LcdDeskState *state = &self->state;
    return state->job != NULL && !lcd_desk_is_busy(self) && state->adapter_problem == NULL &&
           !state->lid_open;
}

void lcd_desk_set_up(LcdDesk *self, LcdSettings *settings, LcdJob *job, gboolean is_virtual)
{
    LcdDeskState *state = &self->state;
    g_autoptr(LcdSettings) old_settings = state->settings;
    g_autoptr(LcdJob) old_job = state->job;
    const gint64 shift_ms = g_get_real_time() / 1000 -
                            CLAMP(lcd_settings_shift_start_ms(old_settings), 0, G_MAXINT64 / 2);
    lcd_settings_set(settings, LCD_SETTING_SHIFT_START,
                     old_settings->value[LCD_SETTING_SHIFT_START]);
    state->settings = settings;
    state->job = job;
    state->is_virtual = is_virtual;
    state->streak = 0;
    state->wants_golden = FALSE;
    lcd_desk_state_forget_unit(state);
    watch_fixture(self);
    if (shift_ms < 0 || shift_ms > LONGEST_SHIFT_MS ||
        !g_str_equal(old_settings->value[LCD_SETTING_OPERATOR],
                     settings->value[LCD_SETTING_OPERATOR])) {
        lcd_desk_new_shift(self);
    } else {
        send_errand(self, lcd_desk_errand_save_settings, report_trouble);
        send_errand(self, lcd_desk_errand_take_stock, show_stock);
    }
    state->phase = LCD_DESK_READY;
    lcd_desk_set_faults(self, NULL);
}

void lcd_desk_set_faults(LcdDesk *self, const char *const *faults)
{
    g_strfreev(self->state.training.faults);
    self->state.training.faults = faults != NULL ? g_strdupv((GStrv)faults) : g_new0(char *, 1);
    changed(self);
}

void lcd_desk_set_pace(LcdDesk *self, gboolean fast, gboolean unattended)
{
    self->state.training.fast = fast;
    self->state.training.unattended = unattended;
    changed(self);
}

static void start(LcdDesk *self)
{
    const LcdDeskState *state = &self->state;
    char *const *value = state->settings->value;
    const gboolean by_camera =
        lcd_settings_camera_judges(state->settings, state->job, state->is_virtual);
    lcd_worker_test(self->worker, state->job, state->serial, value[LCD_SETTING_LOT],
                    value[LCD_SETTING_OPERATOR],
                    by_camera ? LCD_INSPECTOR_CAMERA : LCD_INSPECTOR_OPERATOR,
                    state->is_virtual ? &state->training : NULL, state->wants_golden);
    enter(self, LCD_DESK_RUNNING);
}

static void weigh_serial(gpointer owner, gpointer data)
{
    LcdDesk *self = owner;
    LcdDeskState *state = &self->state;
    const LcdDeskErrand *errand = data;
    const char *pattern = state->settings->value[LCD_SETTING_SERIAL_PATTERN];
    gboolean fits = FALSE;
    if (state->phase != LCD_DESK_LOOKING_UP || errand->unit_number != state->unit_number ||
        self->closing)
        return;
    if (errand->error != NULL) {
        state->unsaved = g_strdup(errand->error->message);
        enter(self, LCD_DESK_VERDICT);
        return;
    }
    lcd_scan_match(pattern, state->serial, &fits, NULL);
    g_autofree char *tested = lcd_desk_state_doubt(state, errand->history);
    g_autofree char *misfit =
        g_strdup_printf(_("This serial number does not fit the pattern %s. Check the label, and "
                          "the scanner’s keyboard layout."),
                        pattern);
    state->doubt = fits ? g_strdup(tested) : g_strjoin("\n", misfit, tested, NULL);
    if (state->doubt != NULL && !state->wants_golden)
        enter(self, LCD_DESK_CONFIRMING);
    else
        start(self);
}

void lcd_desk_submit(LcdDesk *self, const char *scan)
{
    g_autofree char *serial = lcd_scan_clean(scan);
    g_autoptr(GError) error = NULL;
    if (!lcd_desk_can_start(self) || serial[0] == '\0')
        return;
    if (!lcd_label_check(_("The serial number"), serial, &error)) {
        g_signal_emit_by_name(self, "trouble", error->message);
        return;
    }
    lcd_desk_state_forget_unit(&self->state);
    self->state.serial = g_steal_pointer(&serial);
    send_errand(self, lcd_desk_errand_look_up, weigh_serial);
    enter(self, LCD_DESK_LOOKING_UP);
}

void lcd_desk_withdraw_pass(LcdDesk *self)
{
    LcdDeskState *state = &self->state;
    if (state->phase != LCD_DESK_VERDICT || state->run == NULL ||
        lcd_run_settled_verdict(state->run) != LCD_VERDICT_PASS)
        return;
    char *still_on = g_steal_pointer(&state->switch_off);
    lcd_desk_state_forget_unit(state);
    state->switch_off = still_on;
    enter(self, LCD_DESK_READY);
}

void lcd_desk_confirm(LcdDesk *self)
{
    if (self->state.phase != LCD_DESK_CONFIRMING)
        return;
    if (self->state.campaign != NULL) {
        lcd_worker_answer(self->worker, self->instruction, LCD_ANSWER_GOOD, NULL);
        enter(self, LCD_DESK_RUNNING);
    } else if (lcd_desk_can_start(self)) {
        start(self);
    }
}

void lcd_desk_attend(LcdDesk *self, const char *campaign, LcdJob *job)
{
    LcdDeskState *state = &self->state;
    if (lcd_desk_is_busy(self)) {
        lcd_job_free(job);
        return;
    }
    self->own_job = state->job;
    state->job = job;
    state->campaign = g_strdup(campaign);
    state->wants_golden = FALSE;
    lcd_desk_state_forget_unit(state);
    watch_fixture(self);
    lcd_worker_attend(self->worker, campaign);
    enter(self, LCD_DESK_RUNNING);
}

void lcd_desk_lend_adapter(LcdDesk *self, gboolean lent)
{
    if (self->adapter_lent == lent)
        return;
    self->adapter_lent = lent;
    watch_fixture(self);
    changed(self);
}

void lcd_desk_answer(LcdDesk *self, LcdAnswerKind kind, const char *what)
{
    if (self->state.phase != LCD_DESK_INSPECTING)
        return;
    lcd_worker_answer(self->worker, self->state.question->number, kind, what);
    enter(self, LCD_DESK_RUNNING);
}

void lcd_desk_reply(LcdDesk *self, const LcdReply *reply)
{
    if (self->state.phase != LCD_DESK_INSPECTING || !self->state.question->is_cosmetic)
        return;
    lcd_worker_reply(self->worker, self->state.question->number, reply);
    enter(self, LCD_DESK_RUNNING);
}

void lcd_desk_respond(LcdDesk *self, LcdResponse response)
{
    if (self->state.phase != LCD_DESK_ASKING)
        return;
    lcd_worker_respond(self->worker, self->state.task->number, response);
    enter(self, LCD_DESK_RUNNING);
}

void lcd_desk_want_golden(LcdDesk *self)
{
    self->state.wants_golden = TRUE;
    changed(self);
}

void lcd_desk_occupy(LcdDesk *self, LcdOccupant occupant, gpointer data)
{
    self->state.occupied = TRUE;
    lcd_worker_occupy(self->worker, occupant, data);
    changed(self);
}

void lcd_desk_list_adapters(LcdDesk *self)
{
    if (!self->closing)
        lcd_worker_list_adapters(self->worker);
}

void lcd_desk_note_review(LcdDesk *self, const LcdRun *run)
{
    if (self->state.run != NULL && self->state.run->number == run->number) {
        lcd_run_free(self->state.run);
        self->state.run = lcd_run_copy(run);
    }
    g_signal_emit_by_name(self, "reviewed", run);
    changed(self);
}

void lcd_desk_stop(LcdDesk *self)
{
    LcdDeskState *state = &self->state;
    if (is_worker_engaged(state)) {
        lcd_worker_stop(self->worker);
        state->stopping = TRUE;
        changed(self);
    } else if (state->phase == LCD_DESK_LOOKING_UP || state->phase == LCD_DESK_CONFIRMING ||
               state->wants_golden) {
        state->wants_golden = FALSE;
        lcd_desk_state_forget_unit(state);
        enter(self, LCD_DESK_READY);
    }
}

void lcd_desk_close(LcdDesk *self)
{
    if (self->closing)
        return;
    self->closing = TRUE;
    lcd_desk_stop(self);
    lcd_worker_quit(self->worker);
}

LcdDesk *lcd_desk_new(LcdSettings *settings, const char *database, gboolean is_virtual)
{
    LcdDesk *self = g_object_new(LCD_TYPE_DESK, NULL);
    self->state.settings = settings;
    self->state.database = g_strdup(database);
    self->state.is_virtual = is_virtual;
    self->worker = lcd_worker_new(database, on_event, self);
    return self;
}

static void lcd_desk_finalize(GObject *object)
{
    lcd_desk_state_clear(&LCD_DESK(object)->state);
    G_OBJECT_CLASS(lcd_desk_parent_class)->finalize(object);
}

static void lcd_desk_class_init(LcdDeskClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_desk_finalize;
    g_signal_new("changed", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("lid-closed", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("reviewed", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("adapters", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("attended", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                 G_TYPE_STRING, G_TYPE_BOOLEAN);
    g_signal_new("trouble", LCD_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void lcd_desk_init(LcdDesk *self)
{
    self->state.steps = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_step_result_free);
    self->state.curve = g_array_new(FALSE, FALSE, sizeof(LcdCurvePoint));
    self->state.training.faults = g_new0(char *, 1);
    self->state.tally = (LcdTally){.first_pass_yield = NAN, .cycle_s = NAN};
}
