/* Sets and watches the air around the units, and decides which time counts. */
#include "station/campaigns/driver.h"
#include "station/virtual-unit.h"

#include <math.h>

#define CLOCK_CHANGE_MS 5000
#define LEAVING_TRIES 3

gboolean lcd_air_open(LcdDriver *self, GError **error)
{
    const LcdCampaign *campaign = self->campaign;
    const LcdTick *last = &campaign->last;
    LcdAir *air = &self->air;
    air->aim = LCD_AIM_ROOM;
    air->read_ms = -1;
    air->left_room = last->phase != LCD_PHASE_BASELINE && last->phase != LCD_PHASE_FINAL;
    if (lcd_chamber_kind_is_remote(self->plan->chamber)) {
        air->controller = lcd_chamber_new(campaign->chamber, error);
        return air->controller != NULL;
    }
    if (!campaign->is_virtual)
        return TRUE;
    const SimChamberState start = {
        last->clock_s, isnan(last->celsius) ? LCD_CHAMBER_ROOM_C : last->celsius,
        isnan(last->humidity_percent) ? LCD_CHAMBER_ROOM_PERCENT : last->humidity_percent};
    air->model = sim_chamber_new(lcd_campaign_unit(campaign, 0)->seed, &start);
    air->model_ms = lcd_driver_now_ms(self);
    air->controller = sim_chamber_connect(air->model);
    g_auto(GStrv) faults =
        lcd_fault_list_split(g_hash_table_lookup(campaign->settings, LCD_SETTING_CHAMBER_FAULTS));
    for (guint i = 0; faults[i] != NULL; i++) {
        if (!sim_chamber_inject(air->model, faults[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_set_by_hand(const LcdDriver *self)
{
    return self->plan->chamber == LCD_CHAMBER_MANUAL || self->plan->chamber == LCD_CHAMBER_LOG;
}

gboolean lcd_air_is_blind(const LcdDriver *self)
{
    return self->plan->chamber == LCD_CHAMBER_LOG && self->air.aim != LCD_AIM_ROOM;
}

static char *describe_air(double celsius, double humidity_percent)
{
    return isnan(humidity_percent)
               ? g_strdup_printf("%.1f °C", celsius)
               : g_strdup_printf("%.1f °C and %.0f %% RH", celsius, humidity_percent);
}

void lcd_air_aim(LcdDriver *self, gint aim)
{
    LcdAir *air = &self->air;
    LcdTick *tick = &self->tick;
    const gboolean room = aim == LCD_AIM_ROOM;
    tick->set_celsius = room ? self->plan->module->reliability->room_celsius
                             : self->plan->test.segments[aim].celsius;
    tick->set_humidity_percent = room ? NAN : self->plan->test.segments[aim].humidity_percent;
    if (is_set_by_hand(self) && self->campaign->chamber != NULL && (!room || air->left_room)) {
        g_autofree char *wanted = describe_air(tick->set_celsius, tick->set_humidity_percent);
        lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT, "set the chamber to %s", wanted);
    }
    air->aim = aim;
    air->needs_setting = TRUE;
    air->left_room = air->left_room || !room;
    air->arrived = air->excursion = air->overdue = air->held = FALSE;
    air->broken = TRUE;
    air->read_ms = -1;
    air->idle_ms = 0;
}

static void advance_model(LcdDriver *self)
{
    LcdAir *air = &self->air;
    const gint64 now_ms = lcd_driver_now_ms(self);
    if (air->model != NULL)
        sim_chamber_advance(air->model, (double)(now_ms - air->model_ms) / 1000);
    air->model_ms = now_ms;
}

static gboolean send_set_point(LcdDriver *self, GError **error)
{
    LcdAir *air = &self->air;
    if (air->controller == NULL || !air->needs_setting)
        return TRUE;
    const gboolean room = air->aim == LCD_AIM_ROOM;
    if (room ? !lcd_chamber_return_to_room(air->controller, error)
             : !lcd_chamber_set(air->controller, self->tick.set_celsius,
                                self->tick.set_humidity_percent, error))
        return FALSE;
    air->needs_setting = FALSE;
    air->left_room = !room;
    return TRUE;
}

static gboolean take_reading(LcdDriver *self, LcdChamberReading *reading, GError **error)
{
    if (!is_set_by_hand(self))
        return send_set_point(self, error) &&
               lcd_chamber_read(self->air.controller, reading, error);
    /* On the virtual bench, this is the operator's hand. */
    send_set_point(self, NULL);
    LcdClimate climate = {NAN, NAN};
    if (!lcd_air_is_blind(self) && !lcd_seats_read_climate(self, &climate, error))
        return FALSE;
    *reading = (LcdChamberReading){climate.celsius, climate.humidity_percent, 0};
    return TRUE;
}

/* Whether the time since the last reading was watched. A reading's own duration is on both sides,
 * so a suspend in the middle of one spoils both its intervals. */
static gboolean check_clocks(LcdDriver *self)
{
    LcdAir *air = &self->air;
    const gint64 now_ms = lcd_driver_now_ms(self);
    const gint64 offset_ms = self->clock->wall_ms(self->clock) - now_ms;
    const gint64 jump_ms = offset_ms - air->wall_offset_ms;
    air->wall_offset_ms = offset_ms;
    if (air->read_ms < 0)
        return FALSE;
    if (ABS(jump_ms) > CLOCK_CHANGE_MS) {
        lcd_driver_note(self, LCD_EVENT_CLOCK_CHANGE, LCD_NO_UNIT,
                        "the computer's clock was moved by %+.0f s, which changes no hours",
                        (double)jump_ms / 1000);
        air->broken = TRUE;
    }
    if (now_ms - air->read_ms <= LCD_AIR_LONGEST_GAP_MS)
        return TRUE;
    lcd_driver_note(self, LCD_EVENT_GAP, LCD_NO_UNIT, "nothing was observed for %.0f s",
                    (double)(now_ms - air->read_ms) / 1000);
    air->broken = air->needs_setting = TRUE;
    return FALSE;
}

static void note_link(LcdDriver *self, const GError *trouble)
{
    LcdAir *air = &self->air;
    if (trouble != NULL && !air->lost)
        lcd_driver_note(self, LCD_EVENT_LINK_LOST, LCD_NO_UNIT, "%s", trouble->message);
    else if (trouble == NULL && air->lost)
        lcd_driver_note(self, LCD_EVENT_LINK_BACK, LCD_NO_UNIT, "the air can be read again");
    air->lost = trouble != NULL;
    /* A controller that has lost power may wake with another set point. */
    air->needs_setting = air->needs_setting || air->lost;
}

static void note_excursion(LcdDriver *self, const LcdChamberReading *reading, gboolean credited)
{
    LcdAir *air = &self->air;
    const gboolean begins = air->arrived && !air->excursion && !self->tick.in_tolerance;
    if (!begins && !(air->excursion && credited))
        return;
    g_autofree char *found = describe_air(reading->temperature_c, reading->humidity_percent);
    if (begins)
        lcd_driver_note(self, LCD_EVENT_EXCURSION_BEGINS, LCD_NO_UNIT, "%s at %s",
                        reading->alarms > 0 ? "the chamber has an alarm" : "out of tolerance",
                        found);
    else
        lcd_driver_note(self, LCD_EVENT_EXCURSION_ENDS, LCD_NO_UNIT, "back in tolerance at %s",
                        found);
    air->excursion = begins;
    air->needs_setting = air->needs_setting || begins;
}

/* The datasheet's shock comes from a quick move, so a slow one belongs in the record. */
static void note_slow_transfer(LcdDriver *self)
{
    LcdAir *air = &self->air;
    if (air->aim == LCD_AIM_ROOM || air->held || air->arrived || air->overdue ||
        self->stress_ms == 0)
        return;
    const double allowed_s = lcd_caveats_allowed_move_s(self, (guint)air->aim);
    air->overdue = allowed_s > 0 && air->idle_ms > lcd_milliseconds(allowed_s);
    if (air->overdue)
        lcd_caveats_note_slow_move(self, (guint)air->aim);
}

static gboolean is_in_tolerance(const LcdDriver *self, const LcdChamberReading *reading)
{
    if (reading->alarms > 0)
        return FALSE;
    if (self->air.aim == LCD_AIM_ROOM)
        return lcd_plan_is_room(self->plan, reading->temperature_c, reading->humidity_percent);
    return lcd_plan_holds(self->plan, (guint)self->air.aim, reading->temperature_c,
                          reading->humidity_percent);
}

static gboolean check_patience(const LcdDriver *self, const GError *trouble, GError **error)
{
    const LcdTick *tick = &self->tick;
    if (trouble != NULL && (trouble->code != LCD_ERROR_STATION ||
                            (tick->phase == LCD_PHASE_BASELINE && self->air.model == NULL)))
        return lcd_fail(error, LCD_ERROR_STATION, "%s", trouble->message);
    if (lcd_hours_of_ms(self->air.idle_ms) < LCD_AIR_PATIENCE_HOURS)
        return TRUE;
    g_autofree char *wanted = describe_air(tick->set_celsius, tick->set_humidity_percent);
    g_autofree char *found = describe_air(tick->celsius, tick->humidity_percent);
    return lcd_fail(error, LCD_ERROR_STATION, "the air has not been seen at %s for %d h: %s%s",
                    wanted, LCD_AIR_PATIENCE_HOURS, trouble != NULL ? "" : "it is at ",
                    trouble != NULL ? trouble->message : found);
}

gboolean lcd_air_observe(LcdDriver *self, gint64 *credit_ms, GError **error)
{
    LcdAir *air = &self->air;
    LcdTick *tick = &self->tick;
    g_autoptr(GError) trouble = NULL;
    LcdChamberReading reading = {0};
    advance_model(self);
    const gint64 began_ms = lcd_driver_now_ms(self);
    if (!take_reading(self, &reading, &trouble))
        reading = (LcdChamberReading){NAN, NAN, 0};
    const gint64 watched_ms = check_clocks(self) ? began_ms - air->read_ms : 0;
    air->read_ms = began_ms;
    tick->celsius = reading.temperature_c;
    tick->humidity_percent = reading.humidity_percent;
    tick->in_tolerance = is_in_tolerance(self, &reading);
    *credit_ms = air->held && tick->in_tolerance ? watched_ms : 0;
    air->held = tick->in_tolerance;
    if (lcd_air_is_blind(self)) {
        self->unconfirmed_ms += watched_ms;
        return TRUE;
    }
    note_link(self, trouble);
    if (trouble == NULL)
        note_excursion(self, &reading, *credit_ms > 0);
    air->arrived = air->arrived || *credit_ms > 0;
    air->idle_ms = *credit_ms > 0 ? 0 : air->idle_ms + watched_ms;
    note_slow_transfer(self);
    return check_patience(self, trouble, error);
}

gboolean lcd_air_leave(LcdDriver *self, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (!self->air.left_room || self->air.controller == NULL || is_set_by_hand(self))
        return TRUE;
    for (guint i = 0; i < LEAVING_TRIES; i++) {
        g_clear_error(&cause);
        if (lcd_chamber_return_to_room(self->air.controller, &cause)) {
            self->air.left_room = FALSE;
            return TRUE;
        }
    }
    return lcd_fail(error, LCD_ERROR_STATION,
                    "the chamber could not be set to room conditions, and may still be running: %s",
                    cause->message);
}
