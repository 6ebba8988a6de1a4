/* The ordinary runs within a campaign: baseline, read-outs and final test. */
#include "station/campaigns/driver.h"
#include "station/queries.h"

/* After this many station errors the others go on without a real unit. Its final test is never
 * given up, since weeks hang on it. */
#define MOST_REAL_TRIES 2

typedef struct {
    LcdDriver *driver;
    LcdPhase phase;
    guint readout;
    guint unit;
    gboolean linked; /* its last run is */
} Trial;

static gboolean is_due(const LcdDriver *self, guint position, LcdPhase phase, guint readout)
{
    const LcdCampaignUnit *unit = lcd_campaign_unit(self->campaign, position);
    if (phase != LCD_PHASE_BASELINE && !self->seats[position].stressed)
        return FALSE;
    guint errors = 0;
    for (guint i = 0; i < unit->runs->len; i++) {
        const LcdCampaignRun *run = &g_array_index(unit->runs, LcdCampaignRun, i);
        if (run->phase != phase || run->readout != readout)
            continue;
        if (run->verdict == LCD_VERDICT_PASS || run->verdict == LCD_VERDICT_FAIL)
            return FALSE;
        errors += run->verdict == LCD_VERDICT_ERROR ? 1 : 0;
    }
    if (self->campaign->is_virtual)
        return errors == 0;
    return phase == LCD_PHASE_FINAL || errors < MOST_REAL_TRIES;
}

gboolean lcd_trials_are_due(const LcdDriver *self, LcdPhase phase, guint readout)
{
    for (guint i = 0; i < self->plan->n_units; i++) {
        if (is_due(self, i, phase, readout))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_inspector(const LcdDriver *self)
{
    return self->campaign->is_virtual ||
           (self->observer.runs.inspect != NULL && self->observer.runs.examine != NULL);
}

/* The run is linked before the unit is powered, so that nothing can hide a failed one. */
static gboolean link_run(gpointer user, G_GNUC_UNUSED LcdStore *store, const LcdRun *run,
                         GError **error)
{
    Trial *self = user;
    const LcdDriver *driver = self->driver;
    const LcdCampaignRun link = {.phase = self->phase,
                                 .readout = self->readout,
                                 .stress_s = (double)driver->seats[self->unit].stress_ms / 1000,
                                 .run = run->number};
    self->linked = lcd_book_link_run(driver->store, self->unit, &link, error);
    return self->linked;
}

/* A baseline includes appearance if somebody is there, so that old blemishes are not blamed on the
 * stress. */
static gboolean test_unit(Trial *self, GError **error)
{
    LcdDriver *driver = self->driver;
    const LcdUnitPlan *plan = &driver->plan->units[self->unit];
    const gboolean inspected = self->phase == LCD_PHASE_FINAL || driver->campaign->is_virtual ||
                               (self->phase == LCD_PHASE_BASELINE && has_inspector(driver));
    LcdVirtualOptions options;
    LcdRequest request = lcd_seat_request(driver, self->unit,
                                          inspected ? plan->inspected : plan->electrical, &options);
    request.overdue_allowed = self->phase == LCD_PHASE_READOUT;
    request.begin = link_run;
    request.hook_user = self;
    g_autoptr(LcdStation) station = lcd_station_new(driver->database_path);
    g_autoptr(LcdRun) run = lcd_station_test(station, &request, &driver->observer.runs, error);
    if (run == NULL)
        return FALSE;
    if (!self->linked)
        return lcd_fail(error, LCD_ERROR_STORE, "%s", run->diagnosis);
    if (run->verdict == LCD_VERDICT_FAIL && self->phase == LCD_PHASE_READOUT) {
        lcd_driver_note(driver, LCD_EVENT_UNIT_FAILED, (gint)self->unit,
                        "%s failed read-out %u: %s", run->serial, self->readout, run->diagnosis);
        driver->seats[self->unit].failed = TRUE;
    } else {
        lcd_driver_note(driver, LCD_EVENT_NOTE, (gint)self->unit, "%s, %s test: %s%s%s",
                        run->serial, lcd_phase_names[self->phase], lcd_verdict_name(run->verdict),
                        run->diagnosis != NULL ? ": " : "",
                        run->diagnosis != NULL ? run->diagnosis : "");
    }
    return lcd_driver_commit_events(driver, error) && lcd_driver_reload(driver, error);
}

static gboolean load_last_run(const Trial *self, LcdRun **run, GError **error)
{
    const LcdCampaignRun *last = lcd_campaign_unit_run(
        lcd_campaign_unit(self->driver->campaign, self->unit), self->phase, self->readout);
    *run = last != NULL ? lcd_store_load_run(self->driver->store, last->run, error) : NULL;
    return last == NULL || *run != NULL;
}

/* Testing again would settle neither a review nor an inspection that nobody is here to do. */
static gboolean needs_person(const Trial *self, const LcdRun *last)
{
    return last != NULL && last->finished &&
           (lcd_run_awaits_review(last) ||
            (last->verdict == LCD_VERDICT_INCOMPLETE && self->phase == LCD_PHASE_FINAL &&
             !has_inspector(self->driver)));
}

static gboolean seat_unit(const Trial *self, GError **error)
{
    LcdDriver *driver = self->driver;
    const LcdCampaignUnit *unit = lcd_campaign_unit(driver->campaign, self->unit);
    if (!driver->plan->units[self->unit].shares_fixture ||
        (driver->observer.insert != NULL &&
         driver->observer.insert(driver->observer.user, unit->serial, unit->fixture)))
        return TRUE;
    return lcd_driver_check(driver, error) &&
           lcd_driver_halt(driver, LCD_HALT_WAIT, error,
                           "waiting for somebody to put %s into the fixture %s for its %s test",
                           unit->serial, unit->fixture, lcd_phase_names[self->phase]);
}

static gboolean try_unit(Trial *self, GError **error)
{
    g_autoptr(LcdRun) last = NULL;
    if (!load_last_run(self, &last, error))
        return FALSE;
    if (needs_person(self, last))
        return TRUE;
    /* Asked here, so that a refusal uses up none of the unit's tries. */
    if (self->phase != LCD_PHASE_READOUT &&
        !lcd_seat_check_calibration(self->driver, self->unit, error))
        return FALSE;
    return seat_unit(self, error) && test_unit(self, error) &&
           lcd_driver_check(self->driver, error);
}

/* Nobody need come to look at a unit that has failed already. */
static gboolean check_settled(const Trial *self, GError **error)
{
    LcdDriver *driver = self->driver;
    const char *phase = lcd_phase_names[self->phase];
    g_autoptr(LcdRun) last = NULL;
    if (!is_due(driver, self->unit, self->phase, self->readout) || driver->seats[self->unit].failed)
        return TRUE;
    if (!load_last_run(self, &last, error) || last == NULL)
        return FALSE;
    const char *why = last->diagnosis != NULL ? last->diagnosis : lcd_verdict_name(last->verdict);
    if (last->verdict == LCD_VERDICT_ERROR)
        return lcd_fail(error, LCD_ERROR_STATION, "the %s test of %s: %s", phase, last->serial,
                        why);
    return lcd_driver_halt(
        driver, LCD_HALT_WAIT, error, "waiting for somebody to %s the %s test of %s: %s",
        lcd_run_awaits_review(last) ? "review" : "complete", phase, last->serial, why);
}

gboolean lcd_trials_run(LcdDriver *self, LcdPhase phase, guint readout, GError **error)
{
    Trial trial = {.driver = self, .phase = phase, .readout = readout};
    /* Reading a thermometer leaves its adapter held. */
    lcd_seats_leave(self, NULL);
    for (trial.unit = 0; trial.unit < self->plan->n_units; trial.unit++) {
        if (is_due(self, trial.unit, phase, readout) && !try_unit(&trial, error))
            return FALSE;
    }
    for (trial.unit = 0; trial.unit < self->plan->n_units; trial.unit++) {
        if (!check_settled(&trial, error))
            return FALSE;
    }
    return TRUE;
}
