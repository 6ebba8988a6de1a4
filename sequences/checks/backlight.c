/* Lighting the glass, and the backlight's current and voltage. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"

#include <math.h>

#define RAMP_STEP_V 0.1
#define DARK_SHARE 0.002 /* of the test current: the LED has not begun to conduct */
#define OPEN_SHARE 0.1
#define CLOSE_ENOUGH 0.004
#define FINEST_STEP_V 0.002
#define MOST_STEPS 200
#define HELD_WITHIN 0.006 /* of the test current; one step of the supply moves it by about this */
#define HOLDING_V 0.25    /* a step, for an error of the whole test current */

/* Raises the voltage in steps, each of which can at most halve the distance to the test current. */
static gboolean ramp_to_current(LcdSession *session, GError **error)
{
    const double target_a = session->part->backlight_a;
    const double limit_v = lcd_rig_supply_limit_v(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY);
    double volts = 0;
    double amps = 0;
    double step_v = RAMP_STEP_V;
    for (guint i = 0; i < MOST_STEPS && volts < limit_v; i++) {
        LcdPowerReading reading = {0};
        volts = fmin(volts + step_v, limit_v);
        if (!lcd_rig_set_supply(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY, volts, error) ||
            !lcd_rig_read_power(session->rig, LCD_ROLE_BACKLIGHT_METER, LCD_METER_FAST, &reading,
                                error))
            return FALSE;
        if (reading.saturated || reading.amps >= target_a * (1 - CLOSE_ENOUGH))
            break;
        if (reading.amps > target_a * DARK_SHARE && reading.amps > amps) {
            const double needed_v = step_v * (target_a - reading.amps) / (reading.amps - amps);
            step_v = CLAMP(needed_v / 2, FINEST_STEP_V, RAMP_STEP_V);
        }
        amps = reading.amps;
    }
    return TRUE;
}

/* An open LED leaves the whole voltage at its pin. With neither, the fixture gives nothing. */
static gboolean check_supply(const LcdPowerReading *without_current, GError **error)
{
    return without_current->volts >= 1 ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the backlight supply gives no voltage: check the fixture's supply");
}

static gboolean drive_backlight(LcdSession *session, LcdPowerReading *reading, GError **error)
{
    const LcdPart *part = session->part;
    if (!lcd_rig_set_supply(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY, 0, error) ||
        !lcd_rig_switch(session->rig, LCD_SWITCH_BACKLIGHT, TRUE, error))
        return FALSE;
    if (part->backlight == LCD_BACKLIGHT_RESISTOR)
        return lcd_session_regulate(session, LCD_ROLE_BACKLIGHT_SUPPLY, LCD_ROLE_BACKLIGHT_METER,
                                    part->backlight_v, reading, error);
    if (!ramp_to_current(session, error) ||
        !lcd_rig_read_power(session->rig, LCD_ROLE_BACKLIGHT_METER, LCD_METER_NORMAL, reading,
                            error))
        return FALSE;
    return reading->amps >= part->backlight_a * OPEN_SHARE || check_supply(reading, error);
}

static gboolean is_open(const LcdSession *session, LcdQuantity current,
                        const LcdPowerReading *reading)
{
    return reading->amps < session->module->limit[current].min * OPEN_SHARE;
}

gboolean lcd_check_backlight(LcdSession *session, GError **error)
{
    LcdPowerReading reading = {0};
    if (!drive_backlight(session, &reading, error))
        return FALSE;
    session->lit = !is_open(session, LCD_BACKLIGHT_CURRENT, &reading);
    const gboolean current_holds =
        lcd_session_judge_current(session, LCD_BACKLIGHT_CURRENT, &reading);
    if (!current_holds)
        lcd_session_diagnose_value(session,
                                   session->lit ? "backlight out of range" : "backlight open");
    if (!lcd_session_judge(session, LCD_BACKLIGHT_VOLTAGE, reading.volts) && current_holds)
        lcd_session_diagnose_value(session, "backlight out of range");
    return TRUE;
}

gboolean lcd_light_glass(LcdSession *session, GError **error)
{
    const LcdBacklight kind = session->part->backlight;
    const LcdQuantity current = kind == LCD_BACKLIGHT_FROM_VDD ? LCD_IDD : LCD_BACKLIGHT_CURRENT;
    LcdPowerReading reading = {0};
    if (session->lit)
        return TRUE;
    if (kind == LCD_BACKLIGHT_NONE || kind == LCD_BACKLIGHT_EL) {
        session->lit = lcd_rig_switch(session->rig, LCD_SWITCH_FRONT_LAMP, TRUE, error);
        return session->lit;
    }
    if (kind == LCD_BACKLIGHT_FROM_VDD ? !lcd_rig_read_power(session->rig, LCD_ROLE_LOGIC_METER,
                                                             LCD_METER_NORMAL, &reading, error)
                                       : !drive_backlight(session, &reading, error))
        return FALSE;
    session->lit = !is_open(session, current, &reading);
    if (!session->lit)
        lcd_session_judge_current(session, current, &reading);
    return session->lit || lcd_fail(error, LCD_ERROR_UNIT, "backlight open");
}

gboolean lcd_hold_backlight(LcdSession *session, LcdPowerReading *reading, GError **error)
{
    const LcdPart *part = session->part;
    const double limit_v = lcd_rig_supply_limit_v(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY);
    for (guint i = 0;; i++) {
        if (!lcd_rig_read_power(session->rig, LCD_ROLE_BACKLIGHT_METER, LCD_METER_NORMAL, reading,
                                error))
            return FALSE;
        if (part->backlight != LCD_BACKLIGHT_BARE_LED || i == MOST_STEPS)
            break;
        const double lack = 1 - reading->amps / part->backlight_a;
        const double volts = lcd_rig_setting_v(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY);
        const double next_v = volts + CLAMP(lack * HOLDING_V, -2 * RAMP_STEP_V, RAMP_STEP_V);
        if (fabs(lack) <= HELD_WITHIN || (lack > 0 && volts >= limit_v))
            break;
        if (!lcd_rig_set_supply(session->rig, LCD_ROLE_BACKLIGHT_SUPPLY, CLAMP(next_v, 0, limit_v),
                                error))
            return FALSE;
    }
    session->lit = !is_open(session, LCD_BACKLIGHT_CURRENT, reading);
    return session->lit || check_supply(reading, error);
}

gboolean lcd_darken_glass(LcdSession *session, GError **error)
{
    const LcdBacklight kind = session->part->backlight;
    const gboolean by_lamp = kind == LCD_BACKLIGHT_NONE || kind == LCD_BACKLIGHT_EL;
    session->lit = FALSE;
    return lcd_rig_switch(session->rig, by_lamp ? LCD_SWITCH_FRONT_LAMP : LCD_SWITCH_BACKLIGHT,
                          FALSE, error);
}
