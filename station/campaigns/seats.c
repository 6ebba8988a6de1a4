/* The units on their fixtures during the stress. */
#include "station/campaigns/driver.h"
#include "station/queries.h"
#include "station/recovery.h"
#include "station/request.h"

#include <math.h>

#define TRIM_STEP_CELSIUS 1.0

static const char *serial_of(const LcdDriver *self, guint unit)
{
    return lcd_campaign_unit(self->campaign, unit)->serial;
}

gboolean lcd_seats_admit(LcdDriver *self, GError **error)
{
    for (guint i = 0; i < self->plan->n_units; i++) {
        const LcdCampaignRun *baseline =
            lcd_campaign_unit_run(lcd_campaign_unit(self->campaign, i), LCD_PHASE_BASELINE, 0);
        self->seats[i].stressed = baseline != NULL && baseline->verdict == LCD_VERDICT_PASS;
        if (!self->seats[i].stressed)
            continue;
        g_autoptr(LcdRun) run = lcd_store_load_run(self->store, baseline->run, error);
        if (run == NULL)
            return FALSE;
        const LcdMeasurement *vop = lcd_run_find_measurement(run, lcd_quantity_info(LCD_VOP)->name);
        self->seats[i].vop_v = vop != NULL ? vop->value : NAN;
    }
    return TRUE;
}

/* The chamber's hours, not the unit's own: a lost adapter must be able to come back. */
static double age_hours(const LcdDriver *self)
{
    return lcd_hours_of_ms(self->stress_ms + self->unconfirmed_ms);
}

LcdRequest lcd_seat_request(const LcdDriver *self, guint unit, const LcdJob *job,
                            LcdVirtualOptions *options)
{
    const LcdCampaign *campaign = self->campaign;
    *options = (LcdVirtualOptions){.faults = (const char *const *)self->plan->units[unit].faults,
                                   .has_seed = TRUE,
                                   .seed = lcd_campaign_unit(campaign, unit)->seed,
                                   .age_hours = age_hours(self)};
    const LcdInspector real =
        lcd_job_has_camera(job) ? LCD_INSPECTOR_CAMERA : LCD_INSPECTOR_OPERATOR;
    return (LcdRequest){
        .job = job,
        .serial = serial_of(self, unit),
        .lot = campaign->lot,
        .operator_name = campaign->operator_name,
        .virtual_bench = campaign->is_virtual ? options : NULL,
        .inspector = campaign->is_virtual ? LCD_INSPECTOR_VIRTUAL : real,
        .stop = self->interrupt,
        .purpose = LCD_PURPOSE_RELIABILITY,
    };
}

/* Takes the unit's fixture if need be, and brings a virtual one up to date. */
static LcdSoak *take_seat(LcdDriver *self, guint unit, GError **error)
{
    LcdSeat *seat = &self->seats[unit];
    if (seat->bench == NULL) {
        const LcdJob *job = self->plan->units[unit].inspected;
        LcdVirtualOptions options;
        const LcdRequest request = lcd_seat_request(self, unit, job, &options);
        seat->bench = lcd_request_make_bench(&request, self->database_path, error);
        if (seat->bench != NULL && !lcd_seat_calibrate(self, unit, &seat->bench->fixture, error))
            g_clear_pointer(&seat->bench, lcd_bench_free);
        if (seat->bench == NULL)
            return NULL;
        seat->soak = lcd_soak_new(job->module, seat->bench->rig, seat->vop_v, NAN);
    }
    if (seat->bench->model != NULL) {
        const SimChamberState air =
            self->air.model != NULL
                ? sim_chamber_state(self->air.model)
                : (SimChamberState){0, self->tick.celsius, self->tick.humidity_percent};
        if (!isnan(air.temperature_c))
            sim_bench_set_climate(seat->bench->model, air.temperature_c, air.humidity_percent);
        sim_bench_set_age(seat->bench->model, age_hours(self));
    }
    return seat->soak;
}

static void note_changes(LcdDriver *self, guint unit, const LcdSoakSample *found)
{
    LcdSeat *seat = &self->seats[unit];
    const char *serial = serial_of(self, unit);
    const gboolean lost = found->state == LCD_SOAK_STATION_ERROR;
    const gboolean failing = lost ? seat->failing : found->state == LCD_SOAK_UNIT_FAILED;
    if (lost && !seat->lost)
        lcd_driver_note(self, LCD_EVENT_ADAPTER_LOST, (gint)unit, "%s is not observed: %s", serial,
                        found->reason);
    else if (!lost && seat->lost)
        lcd_driver_note(self, LCD_EVENT_ADAPTER_BACK, (gint)unit, "%s is observed again", serial);
    if (failing && !seat->failing)
        lcd_driver_note(self, LCD_EVENT_UNIT_FAILED, (gint)unit, "%s failed: %s", serial,
                        found->reason);
    else if (!failing && seat->failing)
        lcd_driver_note(self, LCD_EVENT_UNIT_RECOVERED, (gint)unit,
                        "%s works again; its failure stands", serial);
    seat->lost = lost;
    seat->failing = failing;
    seat->failed = seat->failed || failing;
}

static void check_place(LcdDriver *self, guint unit, double celsius)
{
    LcdSeat *seat = &self->seats[unit];
    const gboolean elsewhere =
        self->tick.in_tolerance && fabs(celsius - self->tick.celsius) > LCD_ELSEWHERE_CELSIUS;
    if (elsewhere && !seat->elsewhere)
        lcd_driver_note(self, LCD_EVENT_NOTE, (gint)unit,
                        "%s earns no hours: its fixture is at %.1f °C, and the chamber at %.1f °C",
                        serial_of(self, unit), celsius, self->tick.celsius);
    seat->elsewhere = elsewhere;
}

static LcdSample sample_powered(LcdDriver *self, guint unit)
{
    static const LcdSampleState states[] = {[LCD_SOAK_GOOD] = LCD_SAMPLE_OK,
                                            [LCD_SOAK_UNIT_FAILED] = LCD_SAMPLE_FAILED,
                                            [LCD_SOAK_STATION_ERROR] = LCD_SAMPLE_UNOBSERVED};
    LcdSeat *seat = &self->seats[unit];
    LcdSample sample = lcd_sample_blank();
    LcdSoak *soak = take_seat(self, unit, NULL);
    LcdSoakSample found = {.state = LCD_SOAK_STATION_ERROR, .celsius = NAN};
    self->may_be_powered = TRUE;
    if (soak != NULL) {
        lcd_soak_sample(soak, &found);
        sample.idd_ma = found.idd_a * 1e3;
        sample.backlight_ma = found.backlight_a * 1e3;
        sample.luminance_cd_m2 = found.luminance_cd;
        sample.drive_volts = found.drive_v;
        sample.celsius = found.celsius;
        sample.humidity_percent = found.humidity_percent;
    }
    check_place(self, unit, found.celsius);
    const gboolean observed = found.state != LCD_SOAK_STATION_ERROR;
    if (observed)
        sample.ram_errors = (gint)found.ram_errors;
    if (seat->earning && observed && !seat->elsewhere)
        seat->stress_ms += self->stress_ms - seat->mark_ms;
    seat->earning = observed && found.powered && !seat->elsewhere;
    seat->mark_ms = self->stress_ms;
    note_changes(self, unit, &found);
    sample.state = states[found.state];
    return sample;
}

LcdSample lcd_seat_sample(LcdDriver *self, guint unit)
{
    LcdSeat *seat = &self->seats[unit];
    LcdSample sample = lcd_sample_blank();
    sample.state = LCD_SAMPLE_UNPOWERED;
    if (seat->stressed && self->plan->test.powered)
        sample = sample_powered(self, unit);
    else if (seat->stressed)
        seat->stress_ms = self->stress_ms;
    sample.stress_s = (double)seat->stress_ms / 1000;
    return sample;
}

void lcd_seats_trim(LcdDriver *self)
{
    if (!self->plan->test.powered ||
        fabs(self->tick.celsius - self->trimmed_celsius) < TRIM_STEP_CELSIUS)
        return;
    self->trimmed_celsius = self->tick.celsius;
    for (guint i = 0; i < self->plan->n_units; i++) {
        if (self->seats[i].stressed && self->seats[i].soak != NULL)
            lcd_soak_trim(take_seat(self, i, NULL));
    }
}

static void vacate(LcdSeat *seat)
{
    g_clear_pointer(&seat->soak, lcd_soak_free);
    g_clear_pointer(&seat->bench, lcd_bench_free);
    seat->earning = FALSE;
}

/* The fixture of a unit that is not stressed need not be in the chamber. */
gboolean lcd_seats_read_climate(LcdDriver *self, LcdClimate *climate, GError **error)
{
    g_autoptr(GError) cause = NULL;
    for (guint i = 0; i < self->plan->n_units; i++) {
        const LcdFixture *wiring = &self->plan->units[i].inspected->fixture->wiring;
        if (wiring->instrument[LCD_ROLE_THERMOMETER].device == LCD_DEVICE_NONE ||
            (!self->seats[i].stressed && self->air.aim != LCD_AIM_ROOM))
            continue;
        g_clear_error(&cause);
        LcdSoak *soak = take_seat(self, i, &cause);
        if (soak != NULL && lcd_soak_read_climate(soak, climate, &cause))
            return TRUE;
        self->seats[i].earning = FALSE;
        if (self->plan->units[i].shares_fixture)
            vacate(&self->seats[i]);
    }
    return lcd_fail(error, LCD_ERROR_STATION, "no fixture's thermometer can be read%s%s",
                    cause != NULL ? ": " : "", cause != NULL ? cause->message : "");
}

/* A process that was killed has left its units on, and this one may not have taken them yet. */
static gboolean switch_off(LcdDriver *self, guint unit)
{
    LcdSeat *seat = &self->seats[unit];
    const gboolean ended = seat->soak != NULL && lcd_soak_end(seat->soak, NULL);
    vacate(seat);
    return ended || !self->may_be_powered || !seat->stressed || self->campaign->is_virtual ||
           lcd_make_fixture_safe(&self->plan->units[unit].inspected->fixture->wiring);
}

gboolean lcd_seats_leave(LcdDriver *self, GError **error)
{
    g_autoptr(GString) live = g_string_new(NULL);
    for (guint i = 0; i < self->plan->n_units; i++) {
        if (!switch_off(self, i))
            g_string_append_printf(live, "%s%s", live->len > 0 ? ", " : "", serial_of(self, i));
    }
    self->may_be_powered = FALSE;
    return live->len == 0 ||
           lcd_fail(error, LCD_ERROR_STATION, "%s could not be reached, and may still be powered",
                    live->str);
}

gint64 lcd_seats_goal_ms(const LcdDriver *self)
{
    const LcdPlan *plan = self->plan;
    gint64 goal_ms = plan->stress_ms;
    gboolean survivors = FALSE;
    for (guint i = 0; i < plan->n_units; i++) {
        const LcdSeat *seat = &self->seats[i];
        if (!seat->stressed || seat->failed)
            continue;
        survivors = TRUE;
        if (!plan->test.powered || plan->open_ended || seat->stress_ms >= plan->stress_ms)
            continue;
        const gint64 latest_ms = plan->stress_ms + plan->extension_ms;
        const gint64 due_ms = seat->mark_ms + plan->stress_ms - seat->stress_ms;
        goal_ms = MAX(goal_ms, seat->earning ? MIN(due_ms, latest_ms) : latest_ms);
    }
    return survivors || !plan->open_ended ? goal_ms : self->stress_ms;
}
