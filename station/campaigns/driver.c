#include "station/campaigns/driver.h"

#include <math.h>

#define STOP_POLL_US 250000
#define MOST_SPEED 1e9

static void event_clear(gpointer data)
{
    g_free((char *)((LcdCampaignEvent *)data)->text);
}

LcdDriver *lcd_driver_new(const char *database_path, const char *id, GError **error)
{
    g_autoptr(LcdDriver) self = g_new0(LcdDriver, 1);
    self->database_path = database_path;
    self->events = g_array_new(FALSE, FALSE, sizeof(LcdCampaignEvent));
    g_array_set_clear_func(self->events, event_clear);
    g_autoptr(LcdStore) reader = lcd_store_open(database_path, LCD_STORE_READ, error);
    self->campaign = reader != NULL ? lcd_book_find(reader, id, error) : NULL;
    if (self->campaign == NULL)
        return NULL;
    self->store = lcd_store_open(database_path, LCD_STORE_WRITE, error);
    return self->store != NULL ? g_steal_pointer(&self) : NULL;
}

gboolean lcd_driver_reload(LcdDriver *self, GError **error)
{
    LcdCampaign *campaign = lcd_book_load(self->store, self->campaign->number, error);
    if (campaign == NULL)
        return FALSE;
    lcd_campaign_free(self->campaign);
    self->campaign = campaign;
    return TRUE;
}

/* A real chamber does not hurry, even for virtual units. */
static LcdCampaignClock *choose_clock(const LcdDriver *self, double speed)
{
    const LcdCampaign *campaign = self->campaign;
    if (!campaign->is_virtual || (speed == 0 && lcd_chamber_kind_is_remote(self->plan->chamber)))
        return lcd_campaign_clock_new_real();
    return lcd_campaign_clock_new_virtual(
        campaign->started_ms + lcd_milliseconds(campaign->last.clock_s), speed);
}

static void restore(LcdDriver *self)
{
    self->tick = self->campaign->last;
    self->stress_ms = lcd_milliseconds(self->tick.stress_s);
    self->recovery_ms = lcd_milliseconds(self->tick.recovery_s);
    self->clock_origin_s = self->clock->now_s(self->clock) - self->tick.clock_s;
    self->trimmed_celsius = NAN;
    self->may_be_powered = self->plan->test.powered && (self->tick.phase == LCD_PHASE_RAMP ||
                                                        self->tick.phase == LCD_PHASE_STRESS);
    for (guint i = 0; i < self->plan->n_units; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(self->campaign, i);
        self->seats[i] = (LcdSeat){.failed = unit->failures > 0,
                                   .failing = unit->last.state == LCD_SAMPLE_FAILED,
                                   .stress_ms = lcd_milliseconds(unit->last.stress_s),
                                   .vop_v = NAN};
    }
}

gboolean lcd_driver_claim(LcdDriver *self, const LcdDriveOptions *options, GError **error)
{
    static const LcdDriveOptions defaults = {0};
    if (options == NULL)
        options = &defaults;
    if (!(options->speed >= 0 && options->speed <= MOST_SPEED))
        return lcd_fail(error, LCD_ERROR_INPUT, "the speed must be from 0 to %g", MOST_SPEED);
    if (!self->campaign->is_virtual && options->speed != 0 && options->speed != 1)
        return lcd_fail(error, LCD_ERROR_INPUT, "only a virtual campaign can change its speed");
    const gboolean was_asked_to_stop = self->campaign->stop_requested;
    self->plan = lcd_plan_load(self->campaign, error);
    if (self->plan == NULL || !lcd_book_claim(self->store, self->campaign->number, error) ||
        !lcd_driver_reload(self, error))
        return FALSE;
    self->stop_is_owed = was_asked_to_stop && (!self->plan->open_ended ||
                                               self->campaign->last.phase < LCD_PHASE_RECOVERY);
    self->interrupt = options->interrupt;
    self->own_clock = options->clock == NULL ? choose_clock(self, options->speed) : NULL;
    self->clock = options->clock != NULL ? options->clock : self->own_clock;
    restore(self);
    return lcd_air_open(self, error);
}

void lcd_driver_free(LcdDriver *self)
{
    g_clear_pointer(&self->air.controller, lcd_chamber_free);
    g_clear_pointer(&self->air.model, sim_chamber_free);
    g_clear_pointer(&self->plan, lcd_plan_free);
    g_clear_pointer(&self->campaign, lcd_campaign_free);
    g_clear_pointer(&self->store, lcd_store_free);
    g_array_unref(self->events);
    g_free(self->own_clock);
    g_free(self);
}

gint64 lcd_driver_now_ms(const LcdDriver *self)
{
    return lcd_milliseconds(self->clock->now_s(self->clock) - self->clock_origin_s);
}

LcdCampaignEvent *lcd_driver_note(LcdDriver *self, LcdEventKind kind, gint unit, const char *format,
                                  ...)
{
    va_list arguments;
    va_start(arguments, format);
    const gint64 stress_ms =
        unit == LCD_NO_UNIT ? self->stress_ms : self->seats[unit].stress_ms + self->unconfirmed_ms;
    const LcdCampaignEvent event = {.kind = kind,
                                    .wall_ms = self->clock->wall_ms(self->clock),
                                    .stress_s = (double)stress_ms / 1000,
                                    .unit = unit,
                                    .text = g_strdup_vprintf(format, arguments)};
    va_end(arguments);
    g_array_append_val(self->events, event);
    return &g_array_index(self->events, LcdCampaignEvent, self->events->len - 1);
}

static void report(const LcdDriver *self)
{
    const LcdTick *tick = &self->tick;
    LcdCampaignProgress progress = {
        .phase = tick->phase,
        .stress_hours = tick->stress_s / LCD_SECONDS_PER_HOUR,
        .planned_hours = self->plan->open_ended ? NAN : lcd_hours_of_ms(self->plan->stress_ms),
        .recovery_hours = tick->recovery_s / LCD_SECONDS_PER_HOUR,
        .celsius = tick->celsius,
        .humidity_percent = tick->humidity_percent,
    };
    for (guint i = 0; self->observer.progress != NULL && i < MAX(self->events->len, 1); i++) {
        if (i < self->events->len)
            progress.event = g_array_index(self->events, LcdCampaignEvent, i).text;
        self->observer.progress(self->observer.user, &progress);
    }
}

static gboolean commit(LcdDriver *self, const LcdTick *tick, const LcdSample *samples,
                       GError **error)
{
    const LcdEntry entry = {tick, samples, (const LcdCampaignEvent *)self->events->data,
                            self->events->len};
    if (!lcd_book_commit(self->store, &entry, 1, error))
        return FALSE;
    if (tick != NULL)
        self->tick = *tick;
    report(self);
    g_array_set_size(self->events, 0);
    self->stop_checked_us = 0;
    return TRUE;
}

gboolean lcd_driver_commit_events(LcdDriver *self, GError **error)
{
    return self->events->len == 0 || commit(self, NULL, NULL, error);
}

gboolean lcd_driver_commit_tick(LcdDriver *self, const LcdSample *samples, GError **error)
{
    LcdTick tick = self->tick;
    tick.number++;
    tick.wall_ms = self->clock->wall_ms(self->clock);
    tick.clock_s = MAX(tick.clock_s, (double)lcd_driver_now_ms(self) / 1000);
    tick.stress_s = (double)self->stress_ms / 1000;
    tick.recovery_s = (double)self->recovery_ms / 1000;
    return commit(self, &tick, samples, error);
}

gboolean lcd_driver_enter(LcdDriver *self, LcdPhase phase, const char *text, GError **error)
{
    if (self->tick.number > 0 && self->tick.phase == phase)
        return TRUE;
    self->tick.phase = phase;
    /* The room's air is not the chamber's, and must not be taken for a row of its log. */
    if (phase == LCD_PHASE_RAMP) {
        self->tick.celsius = self->tick.humidity_percent = NAN;
        self->tick.set_celsius = self->tick.set_humidity_percent = NAN;
        self->tick.in_tolerance = FALSE;
    }
    lcd_driver_note(self, LCD_EVENT_PHASE, LCD_NO_UNIT, "%s", text);
    return lcd_driver_commit_tick(self, NULL, error);
}

gboolean lcd_driver_halt(LcdDriver *self, LcdHalt halt, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    self->halt = halt;
    return lcd_fail(error, LCD_ERROR_STOPPED, "%s", text);
}

gboolean lcd_driver_check(LcdDriver *self, GError **error)
{
    const gboolean interrupted = self->interrupt != NULL && g_atomic_int_get(self->interrupt) != 0;
    const gint64 now_us = g_get_monotonic_time();
    gboolean requested = FALSE;
    if (!self->stop_is_spent && (interrupted || now_us - self->stop_checked_us >= STOP_POLL_US)) {
        self->stop_checked_us = now_us;
        if (!lcd_book_stop_requested(self->store, self->campaign->number, &requested, error))
            return FALSE;
    }
    if (requested || (self->stop_is_owed && !self->stop_is_spent))
        return lcd_driver_halt(self, LCD_HALT_STOP, error, "stopped");
    return !interrupted || lcd_driver_halt(self, LCD_HALT_INTERRUPT, error, "interrupted");
}

gboolean lcd_driver_sleep_until(LcdDriver *self, gint64 until_ms, GError **error)
{
    while (lcd_driver_check(self, error)) {
        const gint64 left_ms = until_ms - lcd_driver_now_ms(self);
        if (left_ms <= 0)
            return TRUE;
        self->clock->sleep(self->clock, (double)left_ms / 1000);
    }
    return FALSE;
}
