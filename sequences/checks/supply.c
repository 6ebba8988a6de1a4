/* Power-up with its guard, Idd and VEE. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/units.h"

#include <math.h>

#define INRUSH_NS LCD_MS
#define GUARD_READINGS 3
#define DRIVE_SETTLING_NS (10 * LCD_MS)
#define EMPTY_SOCKET_A 50e-6
#define DARK_READINGS 3
#define IDLE_LINES (0xFFU | LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW))

static gboolean read_climate(LcdSession *session, GError **error)
{
    LcdClimate climate = {0};
    if (!lcd_rig_has(session->rig, LCD_ROLE_THERMOMETER))
        return TRUE;
    if (!lcd_rig_read_climate(session->rig, &climate, error))
        return FALSE;
    /* The sensor is good to 0.3 K; finer steps would only make the limits flicker. */
    session->celsius = round(climate.celsius * 2) / 2;
    lcd_session_note(session, "temperature", "C", climate.celsius, 1);
    lcd_session_note(session, "humidity", "%", climate.humidity_percent, 0);
    return TRUE;
}

/* Now, because a backlight that runs from Vdd cannot be put out later. */
static gboolean read_dark(LcdSession *session, GError **error)
{
    gboolean closed = FALSE;
    double sum_cd = 0;
    if (!lcd_rig_has(session->rig, LCD_ROLE_LIGHT_METER))
        return TRUE;
    if (!lcd_rig_read_lid(session->rig, &closed, error))
        return FALSE;
    for (guint i = 0; closed && i < DARK_READINGS; i++) {
        double cd = 0;
        if (!lcd_rig_read_level(session->rig, LCD_ROLE_LIGHT_METER, &cd, NULL, error))
            return FALSE;
        sum_cd += cd;
    }
    session->dark_cd = closed ? sum_cd / DARK_READINGS : NAN;
    return TRUE;
}

/* Without the switch, what it would switch is on already. */
static gboolean switch_on_if_fitted(const LcdSession *session, LcdSwitch which, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (lcd_rig_switch(session->rig, which, TRUE, &cause) ||
        g_error_matches(cause, LCD_ERROR, LCD_ERROR_UNAVAILABLE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
}

static gboolean power_up_unwatched(LcdSession *session, GError **error)
{
    lcd_session_note(session, "power_up_current", "mA", NAN, 0);
    lcd_session_last(session)->outcome = LCD_OUTCOME_SKIPPED;
    lcd_session_last(session)->note = g_strdup("this fixture has no logic meter");
    return (!lcd_rig_has(session->rig, LCD_ROLE_LOGIC_SUPPLY) ||
            lcd_rig_set_supply(session->rig, LCD_ROLE_LOGIC_SUPPLY, session->vdd_v, error)) &&
           switch_on_if_fitted(session, LCD_SWITCH_SUPPLY, error) &&
           switch_on_if_fitted(session, LCD_SWITCH_BUFFERS, error) &&
           lcd_session_wait(session, LCD_POWER_ON_RESET_NS, error);
}

static gboolean guard(LcdSession *session, gboolean *safe, GError **error)
{
    const LcdLimit *limit = &session->module->limit[LCD_POWER_UP_CURRENT];
    LcdPowerReading reading = {0};
    if (!lcd_rig_set_supply(session->rig, LCD_ROLE_LOGIC_SUPPLY, session->vdd_v, error) ||
        !lcd_rig_switch(session->rig, LCD_SWITCH_SUPPLY, TRUE, error) ||
        !lcd_session_wait(session, INRUSH_NS, error))
        return FALSE;
    /* The module's capacitors get two more readings in which to charge. */
    for (guint i = 0; i < GUARD_READINGS && !*safe; i++) {
        if (!lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER, LCD_METER_FAST, &reading,
                                error))
            return FALSE;
        *safe = !reading.saturated && reading.amps <= limit->max;
    }
    if (!*safe && !lcd_rig_switch(session->rig, LCD_SWITCH_SUPPLY, FALSE, error))
        return FALSE;
    if (lcd_session_judge_current(session, LCD_POWER_UP_CURRENT, &reading) && *safe)
        return TRUE;
    *safe = FALSE;
    lcd_session_last(session)->outcome = LCD_OUTCOME_FAIL;
    if (reading.volts < session->vdd_v / 2)
        lcd_session_diagnose(session, "supply short: Vdd collapses to %ld mV",
                             lround(reading.volts * 1e3));
    else
        lcd_session_diagnose_value(session, "Idd high");
    return TRUE;
}

static gboolean check_socket(LcdSession *session, const LcdPowerReading *supply, GError **error)
{
    guint8 idle = 0;
    lcd_bus_read_idle(session->controller->bus, &idle);
    if (!lcd_session_flush(session, error))
        return FALSE;
    if (idle == 0 && supply->amps < EMPTY_SOCKET_A)
        return lcd_fail(
            error, LCD_ERROR_STATION,
            "the socket is empty, or the module makes no contact: seat it and test again");
    return TRUE;
}

gboolean lcd_check_power_up(LcdSession *session, GError **error)
{
    gboolean safe = FALSE;
    LcdPowerReading supply = {0};
    if (!lcd_rig_open(session->rig, error) || !lcd_rig_prepare(session->rig, error) ||
        !read_climate(session, error) || !read_dark(session, error))
        return FALSE;
    if (!lcd_rig_has(session->rig, LCD_ROLE_LOGIC_METER))
        return power_up_unwatched(session, error);
    if (!guard(session, &safe, error))
        return FALSE;
    if (!safe)
        return TRUE;
    if (!lcd_session_regulate(session, LCD_ROLE_LOGIC_SUPPLY, LCD_ROLE_LOGIC_METER, session->vdd_v,
                              &supply, error))
        return FALSE;
    lcd_session_note(session, "vdd", "V", supply.volts, 3);
    return lcd_rig_switch(session->rig, LCD_SWITCH_BUFFERS, TRUE, error) &&
           lcd_session_wait(session, LCD_POWER_ON_RESET_NS, error) &&
           check_socket(session, &supply, error);
}

static gboolean set_drive_if_fitted(const LcdSession *session, double volts, GError **error)
{
    return !lcd_rig_has(session->rig, LCD_ROLE_CONTRAST_SUPPLY) ||
           lcd_rig_set_supply(session->rig, LCD_ROLE_CONTRAST_SUPPLY, volts, error);
}

gboolean lcd_idle_bus(LcdSession *session, GError **error)
{
    lcd_bus_hold(session->controller->bus, IDLE_LINES);
    return lcd_session_flush(session, error);
}

gboolean lcd_check_idd(LcdSession *session, GError **error)
{
    const LcdLimit *limit = &session->module->limit[LCD_IDD];
    LcdPowerReading reading = {0};
    if (!lcd_session_wake(session, error))
        return FALSE;
    /* The bias ladder draws only when driven. */
    if (!lcd_idle_bus(session, error) ||
        !set_drive_if_fitted(session, lcd_session_best_drive_v(session), error) ||
        !lcd_session_wait(session, DRIVE_SETTLING_NS, error) ||
        !lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER, LCD_METER_PRECISE, &reading, error))
        return FALSE;
    if (!lcd_session_judge_current(session, LCD_IDD, &reading)) {
        const gboolean lamp_out =
            session->part->backlight == LCD_BACKLIGHT_FROM_VDD && reading.amps < limit->min / 5;
        const char *low = lamp_out ? "backlight open" : "Idd low";
        lcd_session_diagnose_value(session, reading.amps < limit->min ? low : "Idd high");
    }
    /* The contrast search starts from glass at rest. */
    return set_drive_if_fitted(session, 0, error);
}

gboolean lcd_check_vee(LcdSession *session, GError **error)
{
    const double nearest_v = session->module->limit[LCD_VEE].max;
    double volts = 0;
    if (!lcd_rig_read_level(session->rig, LCD_ROLE_VEE_METER, &volts, NULL, error))
        return FALSE;
    if (!lcd_session_judge(session, LCD_VEE, volts))
        lcd_session_diagnose_value(session,
                                   volts > nearest_v / 5 ? "VEE missing" : "VEE out of range");
    return TRUE;
}
