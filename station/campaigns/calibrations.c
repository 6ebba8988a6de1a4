/* A campaign and its fixtures' calibrations: one that runs out never breaks off the stress. */
#include "station/calibration.h"
#include "station/calibration/meters.h"
#include "station/campaigns/driver.h"

static GPtrArray *calibrations_at(const LcdDriver *self, guint unit, gint64 later_ms,
                                  GError **error)
{
    return lcd_calibrations_in_force(self->store, self->plan->units[unit].inspected->fixture,
                                     self->campaign->is_virtual,
                                     g_get_real_time() / 1000 + later_ms, error);
}

gboolean lcd_seat_check_calibration(const LcdDriver *self, guint unit, GError **error)
{
    g_autoptr(GPtrArray) calibrations = calibrations_at(self, unit, 0, error);
    return calibrations != NULL && lcd_calibrations_admit(calibrations, error);
}

gboolean lcd_seat_calibrate(LcdDriver *self, guint unit, LcdFixture *wiring, GError **error)
{
    g_autoptr(GPtrArray) calibrations = calibrations_at(self, unit, 0, error);
    if (calibrations == NULL)
        return FALSE;
    lcd_calibrations_apply(calibrations, wiring);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
        g_autofree char *subject = lcd_calibration_subject(calibration);
        g_autofree char *description = lcd_calibration_describe(calibration);
        if (lcd_calibration_is_applied(calibration))
            g_string_append_printf(text, "%s%s: %s", text->len > 0 ? "; " : "", subject,
                                   description);
    }
    LcdSeat *seat = &self->seats[unit];
    if (text->len > 0 && g_string_hash(text) != seat->calibrations_hash)
        lcd_driver_note(self, LCD_EVENT_NOTE, (gint)unit, "the samples of %s are corrected for %s",
                        lcd_campaign_unit(self->campaign, unit)->serial, text->str);
    seat->calibrations_hash = g_string_hash(text);
    return TRUE;
}

static gboolean is_first_on_fixture(const LcdDriver *self, guint unit)
{
    const LcdFixtureFile *own = self->plan->units[unit].inspected->fixture;
    g_autofree char *adapter = lcd_adapter_identity(&own->wiring);
    for (guint i = 0; i < unit; i++) {
        const LcdFixtureFile *other = self->plan->units[i].inspected->fixture;
        g_autofree char *other_adapter = lcd_adapter_identity(&other->wiring);
        if (g_str_equal(own->name, other->name) && g_str_equal(adapter, other_adapter))
            return FALSE;
    }
    return TRUE;
}

static void warn_of_expiry(LcdDriver *self, guint unit, const LcdCalibration *calibration)
{
    g_autofree char *subject = lcd_calibration_subject(calibration);
    lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT,
                    "warning: on the fixture %s, the calibration of %s is due on %s, %s the "
                    "campaign ends; the stress goes on, but the final test needs a new one",
                    self->plan->units[unit].inspected->fixture->name, subject, calibration->due,
                    self->plan->stress_ms == G_MAXINT64 ? "perhaps before" : "before");
}

gboolean lcd_seats_warn_of_calibrations(LcdDriver *self, GError **error)
{
    const LcdPlan *plan = self->plan;
    const gboolean endless = plan->stress_ms == G_MAXINT64;
    const gint64 left_ms = endless ? 0
                                   : MAX(plan->stress_ms - self->stress_ms, 0) +
                                         MAX(plan->recovery_ms - self->recovery_ms, 0);
    for (guint unit = 0; unit < plan->n_units; unit++) {
        if (!is_first_on_fixture(self, unit))
            continue;
        g_autoptr(GPtrArray) calibrations = calibrations_at(self, unit, left_ms, error);
        if (calibrations == NULL)
            return FALSE;
        for (guint i = 0; i < calibrations->len; i++) {
            const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
            if (endless ? lcd_calibration_is_applied(calibration)
                        : calibration->state == LCD_CALIBRATION_OVERDUE)
                warn_of_expiry(self, unit, calibration);
        }
    }
    return TRUE;
}
