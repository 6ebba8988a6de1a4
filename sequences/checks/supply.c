/* Power-up with its guard, Idd and VEE. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/units.h"

#include <math.h>

#define INRUSH_NS LCD_MS
#define GUARD_READINGS 3
#define LIMIT_OVER_GUARD 1.5 /* a supply that is limiting must still trip the guard */
#define DRIVE_SETTLING_NS (10 * LCD_MS)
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
    lcd_session_credit(session, LCD_ROLE_THERMOMETER);
    if (!isnan(climate.humidity_percent))
        lcd_session_note(session, "humidity", "%", climate.humidity_percent, 0);
    return TRUE;
}

/* Now, because a backlight that runs from Vdd cannot be put out later. */
static gboolean read_dark(LcdSession *session, GError **error)
{
    gboolean closed = FALSE;
    double sum_cd = 0;
    if (!lcd_session_is_automatic(session, LCD_ROLE_LIGHT_METER))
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

static gboolean switch_on(const LcdSession *session, GError **error)
{
    const LcdRole supply = LCD_ROLE_LOGIC_SUPPLY;
    const double limit_a = LIMIT_OVER_GUARD * session->module->limit[LCD_POWER_UP_CURRENT].max;
    return (!lcd_rig_has(session->rig, supply) ||
            lcd_rig_set_supply(session->rig, supply, session->vdd_v, error)) &&
           lcd_rig_set_output(session->rig, supply, TRUE, limit_a, error) &&
           lcd_session_wait(session, INRUSH_NS, error);
}

/* A person is too slow to guard anything, so none is asked. */
static gboolean can_guard(LcdSession *session)
{
    g_autoptr(GError) lack = NULL;
    if (lcd_session_need_meter(session, LCD_ROLE_LOGIC_METER, LCD_POWER_UP_CURRENT, &lack) &&
        lcd_session_is_automatic(session, LCD_ROLE_LOGIC_METER))
        return TRUE;
    lcd_session_skip(session, LCD_POWER_UP_CURRENT,
                     lack != NULL ? lack->message : "a typed meter cannot guard the supply");
    return FALSE;
}

static gboolean guard(LcdSession *session, gboolean *safe, GError **error)
{
    const LcdLimit *limit = &session->module->limit[LCD_POWER_UP_CURRENT];
    LcdPowerReading reading = {0};
    /* The module's capacitors get two more readings in which to charge. */
    for (guint i = 0; i < GUARD_READINGS && !*safe; i++) {
        if (!lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER, LCD_METER_FAST, &reading,
                                error))
            return FALSE;
        *safe = !reading.saturated && reading.amps <= limit->max;
    }
    if (!*safe && !lcd_rig_set_output(session->rig, LCD_ROLE_LOGIC_SUPPLY, FALSE, 0, error))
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
    if (!lcd_rig_can_switch(session->rig, LCD_ROLE_LOGIC_SUPPLY))
        lcd_session_diagnose(session, "this fixture cannot cut the supply: switch it off now");
    return TRUE;
}

/* Only a meter that can tell so small a current from none is evidence. */
static gboolean check_socket(LcdSession *session, const LcdPowerReading *supply, GError **error)
{
    const double step_a = lcd_rig_resolution(session->rig, LCD_ROLE_LOGIC_METER);
    guint8 idle = 0;
    if (isnan(supply->amps) || step_a > LCD_EMPTY_SOCKET_A)
        return TRUE;
    lcd_bus_read_idle(session->controller->bus, &idle);
    if (!lcd_session_flush(session, error))
        return FALSE;
    if (idle == 0 && supply->amps < LCD_EMPTY_SOCKET_A)
        return lcd_fail(
            error, LCD_ERROR_STATION,
            "the socket is empty, or the module makes no contact: seat it and test again");
    return TRUE;
}

/* Records Vdd if a meter gives it, after trimming it if the fixture has the supply. */
static gboolean settle_vdd(LcdSession *session, LcdPowerReading *supply, GError **error)
{
    const LcdRole meter = LCD_ROLE_LOGIC_METER;
    if (!lcd_session_is_automatic(session, meter) || !lcd_rig_gives_volts(session->rig, meter))
        return TRUE;
    if (!(lcd_rig_has(session->rig, LCD_ROLE_LOGIC_SUPPLY)
              ? lcd_session_regulate(session, LCD_ROLE_LOGIC_SUPPLY, meter, session->vdd_v, supply,
                                     error)
              : lcd_rig_read_power(session->rig, meter, LCD_METER_NORMAL, supply, error)))
        return FALSE;
    lcd_session_note(session, "vdd", "V", supply->volts, 3);
    return (supply->volts >= session->part->vdd_min_v &&
            supply->volts <= session->part->vdd_max_v) ||
           lcd_rig_has(session->rig, LCD_ROLE_LOGIC_SUPPLY) ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the module gets %ld mV instead of %ld mV: check the bench's supply",
                    lround(supply->volts * 1e3), lround(session->vdd_v * 1e3));
}

gboolean lcd_check_power_up(LcdSession *session, GError **error)
{
    LcdRig *rig = session->rig;
    gboolean safe = FALSE;
    LcdPowerReading supply = {NAN, NAN, FALSE};
    if (!lcd_rig_open(rig, error) || !lcd_rig_prepare(rig, error) ||
        !read_climate(session, error) || !read_dark(session, error) || !switch_on(session, error))
        return FALSE;
    if (can_guard(session)) {
        if (!guard(session, &safe, error))
            return FALSE;
        if (!safe)
            return TRUE;
    }
    return settle_vdd(session, &supply, error) &&
           (!lcd_rig_has_switch(rig, LCD_SWITCH_BUFFERS) ||
            lcd_rig_switch(rig, LCD_SWITCH_BUFFERS, TRUE, error)) &&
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
    if (!lcd_session_need_meter(session, LCD_ROLE_LOGIC_METER, LCD_IDD, error) ||
        !lcd_session_wake(session, error))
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
    return !lcd_session_is_automatic(session, LCD_ROLE_CONTRAST_SUPPLY) ||
           set_drive_if_fitted(session, 0, error);
}

gboolean lcd_check_vee(LcdSession *session, GError **error)
{
    const double nearest_v = session->module->limit[LCD_VEE].max;
    double volts = 0;
    if (!lcd_session_need_meter(session, LCD_ROLE_VEE_METER, LCD_VEE, error) ||
        !lcd_rig_read_level(session->rig, LCD_ROLE_VEE_METER, &volts, NULL, error))
        return FALSE;
    if (!lcd_session_judge(session, LCD_VEE, volts))
        lcd_session_diagnose_value(session,
                                   volts > nearest_v / 5 ? "VEE missing" : "VEE out of range");
    lcd_session_credit(session, LCD_ROLE_VEE_METER);
    return TRUE;
}
