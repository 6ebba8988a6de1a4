/* Each supply against its meter, and the light sensor in the dark. */
#include "drivers/units.h"
#include "station/doctor/visit.h"

#include <math.h>

#define SETTLING_NS (20 * LCD_MS)
#define TOLERANCE 0.03
#define TOLERANCE_V 0.05
#define LEAK_A 5e-3
#define DARK_CD 10.0

/* All stay below what a module left in the socket could suffer from: no LED conducts at 1.5 V. */
typedef struct {
    LcdRole supply;
    LcdRole meter;
    double volts[2];
} Pair;

static const Pair pairs[] = {
    {LCD_ROLE_LOGIC_SUPPLY, LCD_ROLE_LOGIC_METER, {2.5, LCD_PATIENT_VDD_V}},
    {LCD_ROLE_CONTRAST_SUPPLY, LCD_ROLE_CONTRAST_METER, {1, 3}},
    {LCD_ROLE_BACKLIGHT_SUPPLY, LCD_ROLE_BACKLIGHT_METER, {0.5, 1.5}},
};

static gboolean set_and_read(LcdBench *bench, const Pair *pair, double volts,
                             LcdPowerReading *reading, GError **error)
{
    const gboolean switched = pair->supply == LCD_ROLE_BACKLIGHT_SUPPLY;
    if (!lcd_rig_set_supply(bench->rig, pair->supply, volts, error) ||
        (switched &&
         !lcd_rig_set_output(bench->rig, pair->supply, TRUE, LCD_PATIENT_LIMIT_A, error)) ||
        !lcd_watch_wait(lcd_rig_watch(bench->rig), SETTLING_NS, error))
        return FALSE;
    return pair->meter == LCD_ROLE_CONTRAST_METER
               ? lcd_rig_read_level(bench->rig, pair->meter, &reading->volts, NULL, error)
               : lcd_rig_read_power(bench->rig, pair->meter, LCD_METER_NORMAL, reading, error);
}

/* FALSE if the supplies after it had better stay off. */
static gboolean check_pair(LcdVisit *self, const Pair *pair)
{
    const char *subject = lcd_role_name(pair->supply);
    g_autoptr(GString) seen = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(pair->volts); i++) {
        g_autoptr(GError) error = NULL;
        LcdPowerReading reading = {0};
        const double volts = pair->volts[i];
        if (!set_and_read(self->bench, pair, volts, &reading, &error)) {
            lcd_visit_report(self, LCD_FINDING_PROBLEM, subject, NULL, "%s", error->message);
            return FALSE;
        }
        if (reading.saturated || reading.amps > LEAK_A) {
            lcd_visit_report(self, LCD_FINDING_PROBLEM, subject,
                             "Take the module out, or look for a short at the socket.",
                             "the empty socket draws %.2f mA", reading.amps * 1e3);
            return FALSE;
        }
        g_string_append_printf(seen, "%s%.1f V reads %.3f V", i > 0 ? ", and " : "set to ", volts,
                               reading.volts);
        if (!isnan(reading.volts) &&
            fabs(reading.volts - volts) > TOLERANCE * volts + TOLERANCE_V) {
            lcd_visit_report(self, LCD_FINDING_PROBLEM, subject,
                             "Measure it at the socket. If the multimeter agrees with the setting, "
                             "check the meter's wiring and scale; if not, the supply's, and its "
                             "switch.",
                             "%s", seen->str);
            return FALSE;
        }
        if (isnan(reading.volts)) {
            lcd_visit_report(self, LCD_FINDING_SKIPPED, subject, NULL,
                             "its meter reads no voltage");
            return TRUE;
        }
    }
    lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "%s", seen->str);
    return TRUE;
}

static gboolean is_fitted(const LcdVisit *self, const Pair *pair)
{
    return lcd_rig_has(self->bench->rig, pair->supply) &&
           lcd_rig_has(self->bench->rig, pair->meter);
}

static const char *hindrance(const LcdVisit *self)
{
    if (self->patient->socket != LCD_SOCKET_EMPTY)
        return "take the module out, and say so with --empty";
    if (!self->running || self->pins_faulty)
        return "it needs the adapter and its pins to work";
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const LcdRole meter = pairs[i].meter;
        if ((lcd_rig_has(self->bench->rig, pairs[i].supply) && !self->answers[pairs[i].supply]) ||
            (lcd_rig_has(self->bench->rig, meter) && !self->answers[meter]))
            return "it needs every supply and its meter to answer";
    }
    return NULL;
}

void lcd_visit_supplies(LcdVisit *self)
{
    g_autoptr(GError) error = NULL;
    gboolean any = FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++)
        any |= is_fitted(self, &pairs[i]);
    if (!any)
        return;
    if (hindrance(self) != NULL) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "voltages", NULL, "%s", hindrance(self));
        return;
    }
    self->powered = TRUE;
    if (!lcd_patient_power_empty_socket(self->bench->rig, &error)) {
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "powering up", NULL, "%s", error->message);
        return;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (is_fitted(self, &pairs[i]) && !check_pair(self, &pairs[i]))
            return;
    }
}

static void check_dark(LcdVisit *self)
{
    static const char subject[] = "dark reading";
    g_autoptr(GError) error = NULL;
    double cd = 0;
    if (!lcd_rig_read_level(self->bench->rig, LCD_ROLE_LIGHT_METER, &cd, NULL, &error))
        lcd_visit_report(self, LCD_FINDING_PROBLEM, subject, NULL, "%s", error->message);
    else if (fabs(cd) <= DARK_CD)
        lcd_visit_report(self, LCD_FINDING_OK, subject, NULL, "%.1f cd/m2", cd);
    else
        lcd_visit_report(self, LCD_FINDING_WARNING, subject,
                         "Look for light that leaks under the hood, or an offset in the amplifier.",
                         "%.1f cd/m2 with every light off", cd);
}

void lcd_visit_light(LcdVisit *self)
{
    g_autoptr(GError) error = NULL;
    gboolean closed = TRUE;
    if (self->running && self->bench->fixture.lid != LCD_NO_PIN) {
        if (!lcd_rig_read_lid(self->bench->rig, &closed, &error)) {
            lcd_visit_report(self, LCD_FINDING_PROBLEM, "lid", NULL, "%s", error->message);
            return;
        }
        lcd_visit_report(self, closed ? LCD_FINDING_OK : LCD_FINDING_PROBLEM, "lid",
                         closed ? NULL
                                : "Close it. If it is closed, its switch must pull the pin low.",
                         "the lid is %s", closed ? "closed" : "open");
    }
    if (!lcd_rig_has(self->bench->rig, LCD_ROLE_LIGHT_METER))
        return;
    if (closed && self->running && self->answers[LCD_ROLE_LIGHT_METER])
        check_dark(self);
    else
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "dark reading", NULL,
                         "it needs the light meter, and the lid closed");
}
