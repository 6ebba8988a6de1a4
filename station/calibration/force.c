/* The calibrations in force, and what follows from them. */
#include "drivers/error.h"
#include "station/calibration.h"
#include "station/calibration/meters.h"
#include "station/calibration/tables.h"
#include "station/connection.h"
#include "station/golden/records.h"

#include <math.h>

/* A clock may be corrected by this much, or move to another time zone, without suspicion. */
#define CLOCK_SLACK_MS (G_TIME_SPAN_DAY / 1000)

typedef struct {
    LcdCalibration *calibration;
    gint64 recorded_ms;
} Last;

static void read_last(LcdRow *row, gpointer user)
{
    Last *last = user;
    last->recorded_ms = lcd_row_integer(row);
    last->calibration = lcd_row_calibration(row);
}

static LcdCalibrationState state_of(const Last *last, const LcdFixture *wiring, LcdRole role,
                                    gint64 now_ms)
{
    g_autofree char *identity = lcd_instrument_identity(wiring, role);
    if (!g_str_equal(identity, last->calibration->instrument))
        return LCD_CALIBRATION_STALE;
    GDate day = lcd_day_of(now_ms);
    g_autofree char *today = lcd_day_text(&day);
    if (strcmp(today, last->calibration->date) < 0 || now_ms < last->recorded_ms - CLOCK_SLACK_MS)
        return LCD_CALIBRATION_CLOCK_WRONG;
    if (strcmp(today, last->calibration->due) > 0)
        return LCD_CALIBRATION_OVERDUE;
    g_date_add_days(&day, LCD_CALIBRATION_WARNING_DAYS);
    g_autofree char *horizon = lcd_day_text(&day);
    return strcmp(horizon, last->calibration->due) >= 0 ? LCD_CALIBRATION_DUE_SOON
                                                        : LCD_CALIBRATION_VALID;
}

static LcdCalibration *never_calibrated(const LcdMeter *meter)
{
    LcdCalibration *self = g_new0(LcdCalibration, 1);
    self->role = g_strdup(meter->role_key);
    self->quantity = g_strdup(meter->quantity);
    self->unit = g_strdup(meter->unit_name);
    self->gain = NAN;
    self->offset = NAN;
    return self;
}

typedef struct {
    LcdStore *store;
    const LcdFixtureFile *fixture;
    gboolean is_virtual;
    gint64 now_ms;
} Question;

static LcdCalibration *load_last(const Question *self, const char *adapter, const LcdMeter *meter,
                                 GError **error)
{
    Last last = {0};
    const gboolean read = lcd_sql_query(
        lcd_store_connection(self->store),
        "SELECT recorded_ms, " LCD_CALIBRATION_COLUMNS " FROM calibrations "
        "WHERE fixture = ? AND adapter = ? AND virtual = ? AND role = ? AND quantity = ? "
        "ORDER BY number DESC LIMIT 1",
        LCD_VALUES(LCD_TEXT(self->fixture->name), LCD_TEXT(adapter),
                   LCD_INTEGER(self->is_virtual != FALSE), LCD_TEXT(meter->role_key),
                   LCD_TEXT(meter->quantity)),
        read_last, &last, error);
    g_autoptr(LcdCalibration) found = last.calibration;
    if (!read)
        return NULL;
    if (found == NULL)
        return never_calibrated(meter);
    found->state = state_of(&last, &self->fixture->wiring, meter->role, self->now_ms);
    return g_steal_pointer(&found);
}

/* A chosen adapter may or may not be the one that the file's calibrations were made on. So they
 * correct nothing, but they still warn and still expire. */
static LcdCalibration *load_in_force(const Question *self, const LcdMeter *meter, GError **error)
{
    g_autofree char *adapter = lcd_adapter_identity(&self->fixture->wiring);
    g_autoptr(LcdCalibration) exact = load_last(self, adapter, meter, error);
    if (exact == NULL || exact->state != LCD_CALIBRATION_NONE || self->fixture->own_adapter == NULL)
        return g_steal_pointer(&exact);
    LcdCalibration *other = load_last(self, self->fixture->own_adapter, meter, error);
    if (other == NULL || !lcd_calibration_is_applied(other))
        return other;
    other->of_other_adapter = TRUE;
    if (!lcd_calibration_refuses(other))
        other->state = LCD_CALIBRATION_STALE;
    return other;
}

GPtrArray *lcd_calibrations_in_force(LcdStore *store, const LcdFixtureFile *fixture,
                                     gboolean is_virtual, gint64 now_ms, GError **error)
{
    const Question question = {store, fixture, is_virtual, now_ms};
    g_autoptr(GPtrArray) calibrations = lcd_calibration_array_new();
    for (const LcdMeter *meter = lcd_meters; meter < lcd_meters + LCD_N_METERS; meter++) {
        if (!lcd_meter_is_fitted(meter, &fixture->wiring))
            continue;
        LcdCalibration *calibration = load_in_force(&question, meter, error);
        if (calibration == NULL)
            return NULL;
        g_ptr_array_add(calibrations, calibration);
    }
    return g_steal_pointer(&calibrations);
}

gboolean lcd_calibrations_admit(const GPtrArray *calibrations, GError **error)
{
    g_autoptr(GString) reasons = g_string_new(NULL);
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
        g_autofree char *advice = lcd_calibration_advice(calibration);
        if (lcd_calibration_refuses(calibration))
            g_string_append_printf(reasons, "%s%s", reasons->len > 0 ? "; " : "", advice);
    }
    return reasons->len == 0 || lcd_fail(error, LCD_ERROR_STATION, "%s", reasons->str);
}

void lcd_calibrations_apply(const GPtrArray *calibrations, LcdFixture *wiring)
{
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
        for (const LcdMeter *meter = lcd_meters; meter < lcd_meters + LCD_N_METERS; meter++) {
            if (lcd_calibration_is_applied(calibration) && lcd_meter_owns(meter, calibration))
                lcd_meter_correct(meter, calibration, wiring);
        }
    }
}

static void add_advice(const GPtrArray *calibrations, GPtrArray *warnings)
{
    for (guint i = 0; i < calibrations->len; i++) {
        char *advice = lcd_calibration_advice(g_ptr_array_index(calibrations, i));
        if (advice != NULL)
            g_ptr_array_add(warnings, advice);
    }
}

gboolean lcd_calibrations_enter(LcdStore *store, const LcdFixtureFile *fixture, LcdRun *run,
                                GError **error)
{
    GPtrArray *calibrations =
        lcd_calibrations_in_force(store, fixture, run->is_virtual, run->started_ms, error);
    if (calibrations == NULL)
        return FALSE;
    g_ptr_array_extend_and_steal(run->calibrations, calibrations);
    add_advice(run->calibrations, run->warnings);
    return run->purpose == LCD_PURPOSE_GOLDEN ||
           lcd_golden_add_warning(store, fixture, run->is_virtual, run->warnings, error);
}

GPtrArray *lcd_fixture_warnings(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                                gint64 now_ms, gboolean *refused, GError **error)
{
    g_autoptr(GPtrArray) calibrations =
        lcd_calibrations_in_force(store, fixture, is_virtual, now_ms, error);
    if (calibrations == NULL)
        return NULL;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    add_advice(calibrations, warnings);
    if (refused != NULL)
        *refused = !lcd_calibrations_admit(calibrations, NULL);
    return lcd_golden_add_warning(store, fixture, is_virtual, warnings, error)
               ? g_steal_pointer(&warnings)
               : NULL;
}
