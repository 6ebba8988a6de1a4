/* The two long waits of a campaign: under stress, and at rest. */
#include "station/campaigns/coverage.h"
#include "station/campaigns/driver.h"

/* With an imported log, units are sampled this much longer, for the chamber's way there. */
#define LOG_ALLOWANCE_MS (2 * G_GINT64_CONSTANT(3600000))

static gint64 interval_ms(const LcdDriver *self)
{
    return lcd_milliseconds(self->campaign->conditions.interval_s);
}

static gboolean wait_for_next_reading(LcdDriver *self, gint64 tick_due_ms, gint64 missing_ms,
                                      GError **error)
{
    gint64 due_ms = MIN(self->air.read_ms + LCD_AIR_POLL_MS, tick_due_ms);
    if (self->air.held)
        due_ms = MIN(due_ms, self->air.read_ms + CLAMP(missing_ms, 1, LCD_AIR_POLL_MS));
    return lcd_driver_commit_events(self, error) && lcd_driver_sleep_until(self, due_ms, error);
}

typedef struct {
    LcdDriver *driver;
    gint64 until_ms;
    LcdDwell dwell;
    gint64 tick_due_ms;
} Exposure;

static gint64 goal_ms(const Exposure *self)
{
    const gint64 units_ms = lcd_seats_goal_ms(self->driver);
    return MIN(units_ms, self->until_ms);
}

/* Until the next moment that must be on disk. */
static gint64 missing_ms(const Exposure *self)
{
    const LcdDriver *driver = self->driver;
    const gint64 end_ms = MIN(goal_ms(self), self->dwell.ends_ms);
    return MAX(end_ms - driver->stress_ms, 0);
}

static gboolean observe(Exposure *self, GError **error)
{
    LcdDriver *driver = self->driver;
    gint64 credit_ms = 0;
    if (!lcd_air_observe(driver, &credit_ms, error))
        return FALSE;
    const gint64 room_ms = missing_ms(self);
    driver->stress_ms += MIN(credit_ms, room_ms);
    if (driver->air.arrived && driver->tick.phase == LCD_PHASE_RAMP) {
        driver->tick.phase = LCD_PHASE_STRESS;
        if (driver->plan->test.n_segments == 1)
            lcd_driver_note(driver, LCD_EVENT_PHASE, LCD_NO_UNIT, "the chamber is in tolerance");
    }
    lcd_seats_trim(driver);
    return TRUE;
}

/* Cold glass is slow, so a round of samples can outlast the longest gap: the air is read on the
 * way. The round is committed even so if that fails, since it may hold a unit's failure. */
static gboolean commit_samples(Exposure *self, GError **error)
{
    LcdDriver *driver = self->driver;
    g_autoptr(GError) trouble = NULL;
    LcdSample samples[LCD_CAMPAIGN_MAX_UNITS];
    self->tick_due_ms = lcd_driver_now_ms(driver) + interval_ms(driver);
    for (guint i = 0; i < driver->plan->n_units; i++) {
        if (trouble == NULL && lcd_driver_now_ms(driver) - driver->air.read_ms > LCD_AIR_POLL_MS)
            observe(self, &trouble);
        samples[i] = lcd_seat_sample(driver, i);
    }
    if (lcd_air_is_blind(driver))
        driver->tick.phase = driver->air.broken ? LCD_PHASE_RAMP : LCD_PHASE_STRESS;
    driver->air.broken = FALSE;
    if (!lcd_driver_commit_tick(driver, samples, error))
        return FALSE;
    return trouble == NULL || lcd_fail(error, LCD_ERROR_STATION, "%s", trouble->message);
}

static void begin_dwell(Exposure *self)
{
    LcdDriver *driver = self->driver;
    self->dwell = lcd_plan_dwell(driver->plan, driver->stress_ms);
    driver->tick.segment = self->dwell.segment;
    driver->tick.cycle = self->dwell.cycle;
    driver->tick.phase = LCD_PHASE_RAMP;
    lcd_air_aim(driver, (gint)self->dwell.segment);
}

static gboolean has_sampled_enough(const LcdDriver *self)
{
    if (!lcd_air_is_blind(self))
        return FALSE;
    gint64 least_ms = self->stress_ms;
    for (guint i = 0; i < self->plan->n_units; i++) {
        if (self->seats[i].stressed && !self->seats[i].failed)
            least_ms = MIN(least_ms, self->seats[i].stress_ms);
    }
    const gint64 wanted_ms =
        MIN(self->plan->stress_ms - least_ms,
            self->plan->stress_ms + self->plan->extension_ms - self->stress_ms);
    return self->unconfirmed_ms >= wanted_ms + LOG_ALLOWANCE_MS;
}

static gboolean wait_for_log(LcdDriver *self, GError **error)
{
    return lcd_driver_halt(self, LCD_HALT_WAIT, error,
                           "waiting for the chamber's log to be imported: %s",
                           self->campaign->conditions.description);
}

static gboolean keep_exposing(Exposure *self, GError **error)
{
    LcdDriver *driver = self->driver;
    begin_dwell(self);
    while (observe(self, error)) {
        const gboolean sampled_enough = has_sampled_enough(driver);
        if (missing_ms(self) == 0 || sampled_enough ||
            lcd_driver_now_ms(driver) >= self->tick_due_ms) {
            const gint64 before_ms = driver->stress_ms;
            if (!commit_samples(self, error))
                return FALSE;
            if (driver->stress_ms >= goal_ms(self) && driver->stress_ms == before_ms)
                return TRUE;
            if (sampled_enough)
                return wait_for_log(driver, error);
            if (driver->stress_ms >= self->dwell.ends_ms) {
                begin_dwell(self);
                continue;
            }
        }
        if (!wait_for_next_reading(driver, self->tick_due_ms, missing_ms(self), error))
            return FALSE;
    }
    return FALSE;
}

/* Powered units earn hours only up to a sample, and an interrupt cannot wait for one. */
static void keep_what_was_earned(Exposure *self, const GError *cause)
{
    LcdDriver *driver = self->driver;
    if (cause->code == LCD_ERROR_STORE || driver->halt == LCD_HALT_WAIT)
        return;
    if (driver->halt != LCD_HALT_INTERRUPT || !driver->plan->test.powered)
        commit_samples(self, NULL);
    driver->stress_ms = lcd_milliseconds(driver->tick.stress_s);
}

static gboolean count_unconfirmed(LcdDriver *self, GError **error)
{
    if (!self->plan->test.powered)
        return wait_for_log(self, error);
    g_autoptr(LcdCoverage) coverage = lcd_coverage_load(self->store, self->campaign, error);
    if (coverage == NULL)
        return FALSE;
    self->unconfirmed_ms =
        lcd_coverage_sampled_ms(coverage, LCD_NO_UNIT, coverage->from_ms, G_MAXINT64);
    self->air.aim = 0;
    return !has_sampled_enough(self) || wait_for_log(self, error);
}

gboolean lcd_expose(LcdDriver *self, gint64 until_ms, GError **error)
{
    Exposure exposure = {.driver = self, .until_ms = until_ms};
    g_autoptr(GError) cause = NULL;
    if (self->stress_ms >= goal_ms(&exposure))
        return TRUE;
    if (self->plan->chamber == LCD_CHAMBER_LOG && !count_unconfirmed(self, error))
        return FALSE;
    if (keep_exposing(&exposure, &cause))
        return TRUE;
    keep_what_was_earned(&exposure, cause);
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

gboolean lcd_rest(LcdDriver *self, gint64 *rested_ms, gint64 due_ms, GError **error)
{
    gint64 tick_due_ms = 0;
    gint64 credit_ms = 0;
    lcd_air_aim(self, LCD_AIM_ROOM);
    while (lcd_air_observe(self, &credit_ms, error)) {
        *rested_ms = MIN(*rested_ms + credit_ms, due_ms);
        const gboolean done = self->air.held && *rested_ms == due_ms;
        if (tick_due_ms == 0 && !done && self->tick.phase == LCD_PHASE_BASELINE)
            lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT,
                            "the baseline waits for room conditions");
        if (done || lcd_driver_now_ms(self) >= tick_due_ms) {
            tick_due_ms = lcd_driver_now_ms(self) + interval_ms(self);
            if (!lcd_driver_commit_tick(self, NULL, error))
                return FALSE;
        }
        if (done)
            return TRUE;
        if (!wait_for_next_reading(self, tick_due_ms, due_ms - *rested_ms, error))
            return FALSE;
    }
    return FALSE;
}
