/* The order of a campaign's phases, and every way out of them. */
#include "station/campaigns/driver.h"

#include <math.h>

#define READ_OUT_REST_MS G_GINT64_CONSTANT(3600000)

static gboolean take_baselines(LcdDriver *self, GError **error)
{
    gint64 rested_ms = 0;
    if (self->tick.phase != LCD_PHASE_BASELINE)
        return TRUE;
    if (!lcd_driver_enter(self, LCD_PHASE_BASELINE, "the baseline tests begin", error))
        return FALSE;
    return !lcd_trials_are_due(self, LCD_PHASE_BASELINE, 0) ||
           (lcd_rest(self, &rested_ms, 0, error) &&
            lcd_trials_run(self, LCD_PHASE_BASELINE, 0, error) && lcd_seats_admit(self, error));
}

/* A person's word stands for the step, but not for more time than has passed since it began. */
static gboolean check_step_time(const LcdDriver *self, GError **error)
{
    const double needed_hours = self->plan->test.hours;
    const double passed_hours =
        lcd_hours_of_ms(self->clock->wall_ms(self->clock) - self->tick.wall_ms);
    return self->campaign->is_virtual || !(passed_hours < needed_hours) ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "the step takes %g h, and cannot be over for another %.0f min", needed_hours,
                    ceil((needed_hours - passed_hours) * 60));
}

static gboolean commit_guided_step(LcdDriver *self, const char *by, const char *equipment,
                                   const char *note, GError **error)
{
    const gboolean has_note = note != NULL && note[0] != '\0';
    if (by == NULL || equipment == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "a guided step needs a name and the equipment");
    if (!lcd_label_check("the name", by, error) ||
        !lcd_label_check("the equipment", equipment, error) ||
        (has_note && !lcd_label_check("the note", note, error)))
        return FALSE;
    LcdCampaignEvent *event =
        lcd_driver_note(self, LCD_EVENT_GUIDED_STEP, LCD_NO_UNIT, "%s%s%s",
                        self->plan->test.condition, has_note ? "; " : "", has_note ? note : "");
    event->by = by;
    event->equipment = equipment;
    if (lcd_driver_commit_events(self, error))
        return TRUE;
    g_array_set_size(self->events, 0);
    return FALSE;
}

static gboolean guide(LcdDriver *self, GError **error)
{
    const char *condition = self->plan->test.condition;
    LcdGuidedAnswer answer = {0};
    if (self->campaign->event_counts[LCD_EVENT_GUIDED_STEP] > 0)
        return TRUE;
    if (!lcd_driver_enter(self, LCD_PHASE_STRESS, "the guided step begins", error))
        return FALSE;
    if (self->campaign->is_virtual)
        return commit_guided_step(self, "virtual operator", "virtual bench", NULL, error);
    if (self->observer.guide == NULL ||
        !self->observer.guide(self->observer.user, condition, &answer))
        return lcd_driver_check(self, error) &&
               lcd_driver_halt(self, LCD_HALT_WAIT, error,
                               "waiting for somebody to do and record this step: %s", condition);
    g_autoptr(GError) early = NULL;
    const gboolean done =
        check_step_time(self, &early)
            ? commit_guided_step(self, answer.by, answer.equipment, answer.note, error)
            : lcd_driver_halt(self, LCD_HALT_WAIT, error, "%s", early->message);
    g_free(answer.by);
    g_free(answer.equipment);
    g_free(answer.note);
    return done;
}

/* No instrument sees where an unpowered unit is, so a person must vouch for it. */
static gboolean load_chamber(LcdDriver *self, GError **error)
{
    static const char instruction[] = "put the units that passed into the chamber";
    if (self->tick.phase != LCD_PHASE_BASELINE && self->tick.phase != LCD_PHASE_READOUT)
        return TRUE;
    if (!self->campaign->is_virtual && !self->plan->test.powered &&
        self->plan->chamber != LCD_CHAMBER_LOG &&
        (self->observer.confirm == NULL ||
         !self->observer.confirm(self->observer.user, instruction)))
        return lcd_driver_check(self, error) &&
               lcd_driver_halt(self, LCD_HALT_WAIT, error, "waiting for somebody to %s",
                               instruction);
    g_autofree char *text =
        g_strdup_printf("the stress %s: %s", self->stress_ms > 0 ? "goes on" : "begins",
                        self->campaign->conditions.description);
    return lcd_driver_enter(self, LCD_PHASE_RAMP, text, error);
}

static gboolean read_out(LcdDriver *self, guint number, GError **error)
{
    gint64 rested_ms = 0;
    g_autofree char *text = g_strdup_printf("read-out %u: back to room conditions", number);
    return !lcd_trials_are_due(self, LCD_PHASE_READOUT, number) ||
           (lcd_driver_enter(self, LCD_PHASE_READOUT, text, error) &&
            lcd_rest(self, &rested_ms, READ_OUT_REST_MS, error) &&
            lcd_trials_run(self, LCD_PHASE_READOUT, number, error));
}

static gboolean apply_stress(LcdDriver *self, GError **error)
{
    const GArray *hours = self->campaign->readout_hours;
    if (self->tick.phase >= LCD_PHASE_RECOVERY)
        return TRUE;
    if (self->plan->test.kind == LCD_STRESS_GUIDED)
        return guide(self, error);
    for (guint i = 0; i < hours->len; i++) {
        const gint64 at_ms =
            lcd_milliseconds(g_array_index(hours, double, i) * LCD_SECONDS_PER_HOUR);
        if (self->stress_ms < at_ms &&
            (!load_chamber(self, error) || !lcd_expose(self, at_ms, error)))
            return FALSE;
        if (self->stress_ms == at_ms && !read_out(self, i + 1, error))
            return FALSE;
        hours = self->campaign->readout_hours; /* each run reloads the campaign */
    }
    return load_chamber(self, error) && lcd_expose(self, G_MAXINT64, error);
}

/* Returns what could not be made safe, or NULL. It needs no database. */
static char *leave(LcdDriver *self)
{
    g_autoptr(GError) units = NULL;
    g_autoptr(GError) chamber = NULL;
    lcd_seats_leave(self, &units);
    lcd_air_leave(self, &chamber);
    if (units == NULL && chamber == NULL)
        return NULL;
    char *trouble = units != NULL ? g_strjoin("; ", units->message,
                                              chamber != NULL ? chamber->message : NULL, NULL)
                                  : g_strdup(chamber->message);
    lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT, "%s", trouble);
    return trouble;
}

static gboolean begin_recovery(LcdDriver *self, GError **error)
{
    if (self->tick.phase >= LCD_PHASE_RECOVERY)
        return TRUE;
    g_autoptr(GError) trouble = NULL;
    if (!lcd_seats_leave(self, &trouble))
        lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT, "%s", trouble->message);
    self->unconfirmed_ms = 0;
    return lcd_driver_enter(self, LCD_PHASE_RECOVERY,
                            "the stress is over: recovery at room conditions", error);
}

static gboolean go_through_phases(LcdDriver *self, GError **error)
{
    gboolean anybody = FALSE;
    if (!lcd_driver_check(self, error) || !take_baselines(self, error))
        return FALSE;
    for (guint i = 0; i < self->plan->n_units; i++)
        anybody = anybody || self->seats[i].stressed;
    if (!anybody)
        return TRUE;
    return apply_stress(self, error) && begin_recovery(self, error) &&
           (self->tick.phase == LCD_PHASE_FINAL ||
            lcd_rest(self, &self->recovery_ms, self->plan->recovery_ms, error)) &&
           lcd_driver_enter(self, LCD_PHASE_FINAL, "the final tests begin", error) &&
           lcd_trials_run(self, LCD_PHASE_FINAL, 0, error);
}

static gboolean stop_is_normal_end(const LcdDriver *self)
{
    const LcdTick now = {.phase = self->tick.phase, .stress_s = (double)self->stress_ms / 1000};
    return lcd_campaign_stop_leads_on(self->campaign, &now);
}

static gboolean end_open_stress(LcdDriver *self, const char *by, GError **error)
{
    self->stop_is_spent = TRUE;
    self->halt = LCD_HALT_NONE;
    if (self->tick.phase == LCD_PHASE_RECOVERY)
        return TRUE;
    lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT, "stopped on request")->by = by;
    return begin_recovery(self, error);
}

/* `hazard` is what could not be made safe, or NULL. */
static gboolean abort_campaign(LcdDriver *self, const char *by, const char *hazard, GError **error)
{
    g_autofree char *remark = g_strjoin("; ", "stopped on request", hazard, NULL);
    if (self->campaign->event_counts[LCD_EVENT_STOP] == 0)
        lcd_driver_note(self, LCD_EVENT_STOP, LCD_NO_UNIT, "stopped on request")->by = by;
    return lcd_verdict_commit(self, TRUE, remark, error);
}

static gboolean run(LcdDriver *self, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcdStation) station = lcd_station_new(self->database_path);
    if (!lcd_station_recover(station, error) || !lcd_driver_reload(self, error) ||
        !lcd_seats_admit(self, error))
        return FALSE;
    if (self->campaign->event_counts[LCD_EVENT_STOP] > 0)
        return lcd_driver_halt(self, LCD_HALT_STOP, error, "stopped");
    if (self->tick.number > 0) {
        const gint64 away_ms = self->clock->wall_ms(self->clock) - self->tick.wall_ms;
        lcd_driver_note(self, LCD_EVENT_RESUMED, LCD_NO_UNIT, "resumed after %.2f h of stress",
                        lcd_hours_of_ms(self->stress_ms));
        if (self->tick.phase != LCD_PHASE_BASELINE && self->tick.phase != LCD_PHASE_FINAL &&
            self->campaign->chamber != NULL && self->plan->chamber != LCD_CHAMBER_LOG)
            lcd_driver_note(self, LCD_EVENT_GAP, LCD_NO_UNIT,
                            "nothing is credited for the %.0f s since the last commit",
                            (double)MAX(away_ms, 0) / 1000);
    }
    if (!lcd_seats_warn_of_calibrations(self, error))
        return FALSE;
    if (go_through_phases(self, &cause))
        return TRUE;
    if (self->halt == LCD_HALT_STOP && stop_is_normal_end(self))
        return end_open_stress(self, NULL, error) && go_through_phases(self, error);
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

/* Records why the driver goes, and fails unless that was asked for and all is safe. */
static gboolean pause_campaign(LcdDriver *self, const GError *cause, const char *hazard,
                               GError **error)
{
    const gboolean asked = cause->code == LCD_ERROR_STOPPED;
    g_autofree char *text = g_strjoin("; ", cause->message, hazard, NULL);
    lcd_driver_note(self, self->halt == LCD_HALT_WAIT ? LCD_EVENT_WAITING : LCD_EVENT_INTERRUPTED,
                    LCD_NO_UNIT, "%s", cause->message);
    if (!lcd_driver_commit_events(self, asked ? error : NULL) && asked)
        return FALSE;
    return (asked && hazard == NULL) ||
           lcd_fail(error, cause->code == LCD_ERROR_STORE ? LCD_ERROR_STORE : LCD_ERROR_STATION,
                    "%s", text);
}

/* Whoever asked for a stop while the claim was held has left it to this process. */
static gboolean serve_late_stop(LcdDriver *self, GError **error)
{
    gboolean requested = FALSE;
    lcd_book_release(self->store);
    if (self->stop_is_spent ||
        !lcd_book_stop_requested(self->store, self->campaign->number, &requested, NULL) ||
        !requested)
        return TRUE;
    return lcd_campaign_stop(self->database_path, self->campaign->id, NULL, error) &&
           lcd_driver_reload(self, error);
}

static gboolean drive(LcdDriver *self, GError **error)
{
    g_autoptr(GError) cause = NULL;
    const gboolean complete = run(self, &cause);
    g_autofree char *hazard = leave(self);
    if (complete)
        return lcd_verdict_commit(self, FALSE, hazard, error) && lcd_driver_reload(self, error);
    if (self->halt == LCD_HALT_STOP)
        return abort_campaign(self, NULL, hazard, error) && lcd_driver_reload(self, error);
    const gboolean paused = pause_campaign(self, cause, hazard, error);
    return serve_late_stop(self, paused ? error : NULL) && paused;
}

gboolean lcd_campaign_drive(const char *database_path, const char *id,
                            const LcdDriveOptions *options, const LcdCampaignObserver *observer,
                            LcdDriveResult *result, GError **error)
{
    g_autoptr(LcdDriver) self = lcd_driver_new(database_path, id, error);
    *result = (LcdDriveResult){LCD_DRIVE_INTERRUPTED, LCD_VERDICT_INCOMPLETE};
    if (self == NULL)
        return FALSE;
    if (observer != NULL)
        self->observer = *observer;
    if (self->campaign->state != LCD_CAMPAIGN_FINISHED &&
        (!lcd_driver_claim(self, options, error) || !drive(self, error)))
        return FALSE;
    if (self->campaign->state == LCD_CAMPAIGN_FINISHED)
        *result = (LcdDriveResult){LCD_DRIVE_FINISHED, self->campaign->verdict};
    else if (self->halt == LCD_HALT_WAIT)
        result->end = LCD_DRIVE_WAITING;
    return TRUE;
}

static gboolean stop_undriven(LcdDriver *self, const char *by, GError **error)
{
    const gboolean admitted = lcd_seats_admit(self, error);
    g_autofree char *hazard = leave(self);
    if (!admitted)
        return FALSE;
    if (stop_is_normal_end(self)
            ? !end_open_stress(self, by, error) || !lcd_driver_commit_events(self, error)
            : !abort_campaign(self, by, hazard, error))
        return FALSE;
    return hazard == NULL || lcd_fail(error, LCD_ERROR_STATION, "%s", hazard);
}

gboolean lcd_campaign_stop(const char *database_path, const char *id, const char *by,
                           GError **error)
{
    if (by != NULL && !lcd_label_check("the name", by, error))
        return FALSE;
    g_autoptr(LcdDriver) self = lcd_driver_new(database_path, id, error);
    if (self == NULL)
        return FALSE;
    /* Asking first leaves no moment in which a driver could go without anybody stopping it. */
    if (self->campaign->state == LCD_CAMPAIGN_RUNNING &&
        (!lcd_book_request_stop(self->store, self->campaign->number, by, error) ||
         !lcd_driver_reload(self, error)))
        return FALSE;
    if (self->campaign->stop_requested && (self->campaign->state == LCD_CAMPAIGN_RUNNING ||
                                           self->campaign->state == LCD_CAMPAIGN_FINISHED))
        return TRUE;
    return lcd_driver_claim(self, NULL, error) && stop_undriven(self, by, error);
}

gboolean lcd_campaign_record_step(const char *database_path, const char *id, const char *by,
                                  const char *equipment, const char *note, GError **error)
{
    g_autoptr(LcdDriver) self = lcd_driver_new(database_path, id, error);
    if (self == NULL)
        return FALSE;
    if (!self->campaign->conditions.guided)
        return lcd_fail(error, LCD_ERROR_INPUT, "the test %s has no guided step",
                        self->campaign->test);
    if (!lcd_driver_claim(self, NULL, error))
        return FALSE;
    if (self->campaign->event_counts[LCD_EVENT_GUIDED_STEP] > 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "the step has been recorded already");
    if (self->tick.phase != LCD_PHASE_STRESS)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the step comes after the baseline tests; resume the campaign first");
    return check_step_time(self, error) && commit_guided_step(self, by, equipment, note, error);
}
