/* Lighting the glass, and the backlight's current and voltage. */
#include "sequences/checks/checks.h"

#include "drivers/error.h"
#include "drivers/instruments/typed.h"

#include <math.h>

#define SUPPLY LCD_ROLE_BACKLIGHT_SUPPLY
#define METER LCD_ROLE_BACKLIGHT_METER

#define RAMP_STEP_V 0.1
#define LIMITED_STEP_V 0.25
#define LIMIT_OVER_MOST 1.5 /* a supply that is limiting must still fail the backlight */
#define DARK_SHARE 0.002    /* of the test current: the LED has not begun to conduct */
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
    const double limit_v = lcd_rig_supply_limit_v(session->rig, SUPPLY);
    double volts = 0;
    double amps = 0;
    double step_v = RAMP_STEP_V;
    for (guint i = 0; i < MOST_STEPS && volts < limit_v; i++) {
        LcdPowerReading reading = {0};
        volts = fmin(volts + step_v, limit_v);
        if (!lcd_rig_set_supply(session->rig, SUPPLY, volts, error) ||
            !lcd_rig_read_power(session->rig, METER, LCD_METER_FAST, &reading, error))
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
    return !(without_current->volts < 1) ||
           lcd_fail(error, LCD_ERROR_STATION,
                    "the backlight supply gives no voltage: check the fixture's supply");
}

/* The supply holds the test current itself. The steps keep its output capacitor from emptying into
 * the LED, and the last one leaves it room to regulate. */
static gboolean ramp_into_limit(LcdSession *session, GError **error)
{
    const double limit_v = lcd_rig_supply_limit_v(session->rig, SUPPLY);
    const guint n_steps = (guint)ceil(limit_v / LIMITED_STEP_V);
    for (guint i = 1; i <= n_steps; i++) {
        if (!lcd_rig_set_supply(session->rig, SUPPLY, fmin(i * LIMITED_STEP_V, limit_v), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean switch_on(const LcdSession *session, double limit_a, GError **error)
{
    return !lcd_rig_can_switch(session->rig, SUPPLY) ||
           lcd_rig_set_output(session->rig, SUPPLY, TRUE, limit_a, error);
}

static gboolean drive_bare_led(LcdSession *session, GError **error)
{
    LcdRig *rig = session->rig;
    const gboolean limits = lcd_rig_can_limit(rig, SUPPLY);
    if (lcd_typed_fills(rig, SUPPLY)) /* the switch first: they must see the current rise */
        return (!lcd_rig_has_switch(rig, LCD_SWITCH_BACKLIGHT) ||
                lcd_rig_switch(rig, LCD_SWITCH_BACKLIGHT, TRUE, error)) &&
               lcd_typed_raise_backlight(rig, error);
    if (!limits && !lcd_session_is_automatic(session, METER))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE,
                        "a bare LED needs a supply that limits its current, or a backlight meter "
                        "that the station can read");
    return (limits || lcd_session_need_meter(session, METER, LCD_BACKLIGHT_CURRENT, error)) &&
           lcd_rig_set_supply(rig, SUPPLY, 0, error) &&
           switch_on(session, session->part->backlight_a, error) &&
           (limits ? ramp_into_limit(session, error) : ramp_to_current(session, error));
}

static gboolean drive_resistor(LcdSession *session, LcdPowerReading *reading, GError **error)
{
    LcdRig *rig = session->rig;
    const double volts = session->part->backlight_v;
    const double most_a = session->module->limit[LCD_BACKLIGHT_CURRENT].max;
    const gboolean fast = lcd_rig_pace(rig, SUPPLY) == LCD_PACE_FAST;
    if (!lcd_rig_set_supply(rig, SUPPLY, fast ? 0 : volts, error) ||
        !switch_on(session, LIMIT_OVER_MOST * most_a, error))
        return FALSE;
    /* A supply that has gone into its limit lacks voltage through the unit's fault. */
    if (!fast && lcd_session_is_automatic(session, METER)) {
        if (!lcd_rig_read_power(rig, METER, LCD_METER_NORMAL, reading, error))
            return FALSE;
        if (reading->saturated || reading->amps > most_a)
            return TRUE;
    }
    return lcd_session_regulate(session, SUPPLY, METER, volts, reading, error);
}

/* `reading` stays NAN unless the meter is one that the station reads by itself. */
static gboolean drive_backlight(LcdSession *session, LcdPowerReading *reading, GError **error)
{
    const LcdPart *part = session->part;
    const gboolean bare = part->backlight == LCD_BACKLIGHT_BARE_LED;
    *reading = (LcdPowerReading){NAN, NAN, FALSE};
    if (!lcd_rig_has(session->rig, SUPPLY))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no backlight supply");
    if (!(bare ? drive_bare_led(session, error) : drive_resistor(session, reading, error)))
        return FALSE;
    if (!isnan(reading->amps) || !lcd_session_is_automatic(session, METER))
        return TRUE;
    return lcd_rig_read_power(session->rig, METER, LCD_METER_NORMAL, reading, error) &&
           (!bare || reading->saturated || reading->amps >= part->backlight_a * OPEN_SHARE ||
            check_supply(reading, error));
}

static gboolean is_open(const LcdSession *session, LcdQuantity current,
                        const LcdPowerReading *reading)
{
    return reading->amps < session->module->limit[current].min * OPEN_SHARE;
}

/* A person is asked for the voltage only if it can still decide something. */
static gboolean judge_voltage(LcdSession *session, double volts, gboolean current_holds,
                              GError **error)
{
    const gboolean judged = lcd_limit_is_judged(&session->module->limit[LCD_BACKLIGHT_VOLTAGE]);
    if (!lcd_rig_gives_volts(session->rig, METER)) {
        static const char lack[] = "the backlight meter reads only the current";
        if (!judged || !current_holds)
            return TRUE;
        if (!lcd_typed_fills(session->rig, METER)) {
            lcd_session_skip(session, LCD_BACKLIGHT_VOLTAGE, lack);
            return lcd_fail(error, LCD_ERROR_UNAVAILABLE, lack);
        }
        if (!lcd_typed_read_backlight_volts(session->rig, &volts, error))
            return FALSE;
    }
    if (!lcd_session_judge(session, LCD_BACKLIGHT_VOLTAGE, volts) && current_holds)
        lcd_session_diagnose_value(session, "backlight out of range");
    lcd_session_credit(session, METER);
    return TRUE;
}

gboolean lcd_check_backlight(LcdSession *session, GError **error)
{
    LcdPowerReading reading = {0};
    if (!lcd_session_need_meter(session, METER, LCD_BACKLIGHT_CURRENT, error) ||
        !drive_backlight(session, &reading, error) ||
        (lcd_typed_fills(session->rig, METER) &&
         !lcd_rig_read_power(session->rig, METER, LCD_METER_NORMAL, &reading, error)))
        return FALSE;
    session->lit = !is_open(session, LCD_BACKLIGHT_CURRENT, &reading);
    const gboolean current_holds =
        lcd_session_judge_current(session, LCD_BACKLIGHT_CURRENT, &reading);
    if (!current_holds)
        lcd_session_diagnose_value(session,
                                   session->lit ? "backlight out of range" : "backlight open");
    return judge_voltage(session, reading.volts, current_holds, error);
}

/* A light that no meter can vouch for counts as lit. */
gboolean lcd_light_glass(LcdSession *session, GError **error)
{
    const LcdBacklight kind = session->part->backlight;
    const gboolean from_vdd = kind == LCD_BACKLIGHT_FROM_VDD;
    const LcdQuantity current = from_vdd ? LCD_IDD : LCD_BACKLIGHT_CURRENT;
    const LcdRole meter = from_vdd ? LCD_ROLE_LOGIC_METER : METER;
    LcdPowerReading reading = {NAN, NAN, FALSE};
    if (session->lit)
        return TRUE;
    if (kind == LCD_BACKLIGHT_NONE || kind == LCD_BACKLIGHT_EL) {
        session->lit = lcd_rig_switch(session->rig, LCD_SWITCH_FRONT_LAMP, TRUE, error);
        return session->lit;
    }
    if (!from_vdd && !drive_backlight(session, &reading, error))
        return FALSE;
    if (from_vdd && lcd_session_is_automatic(session, meter) &&
        !lcd_rig_read_power(session->rig, meter, LCD_METER_NORMAL, &reading, error))
        return FALSE;
    session->lit = !is_open(session, current, &reading) ||
                   !lcd_session_need_meter(session, meter, current, NULL);
    if (!session->lit)
        lcd_session_judge_current(session, current, &reading);
    return session->lit || lcd_fail(error, LCD_ERROR_UNIT, "backlight open");
}

gboolean lcd_light_for_eye(LcdSession *session, GError **error)
{
    const LcdBacklight kind = session->part->backlight;
    g_autoptr(GError) unlit = NULL;
    /* A cable that has the switch alone brings its own supply and resistor. */
    if ((kind == LCD_BACKLIGHT_BARE_LED || kind == LCD_BACKLIGHT_RESISTOR) &&
        !lcd_rig_has(session->rig, SUPPLY) &&
        lcd_rig_has_switch(session->rig, LCD_SWITCH_BACKLIGHT))
        return lcd_rig_switch(session->rig, LCD_SWITCH_BACKLIGHT, TRUE, error);
    if (lcd_light_glass(session, &unlit) ||
        (g_error_matches(unlit, LCD_ERROR, LCD_ERROR_UNAVAILABLE) && !session->part->negative))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&unlit));
    return FALSE;
}

gboolean lcd_hold_backlight(LcdSession *session, LcdPowerReading *reading, GError **error)
{
    const LcdPart *part = session->part;
    const double limit_v = lcd_rig_supply_limit_v(session->rig, SUPPLY);
    for (guint i = 0;; i++) {
        if (!lcd_rig_read_power(session->rig, METER, LCD_METER_NORMAL, reading, error))
            return FALSE;
        if (part->backlight != LCD_BACKLIGHT_BARE_LED || i == MOST_STEPS ||
            lcd_rig_can_limit(session->rig, SUPPLY))
            break;
        const double lack = 1 - reading->amps / part->backlight_a;
        const double volts = lcd_rig_setting_v(session->rig, SUPPLY);
        const double next_v = volts + CLAMP(lack * HOLDING_V, -2 * RAMP_STEP_V, RAMP_STEP_V);
        if (fabs(lack) <= HELD_WITHIN || (lack > 0 && volts >= limit_v))
            break;
        if (!lcd_rig_set_supply(session->rig, SUPPLY, CLAMP(next_v, 0, limit_v), error))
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
    if (by_lamp)
        return lcd_rig_switch(session->rig, LCD_SWITCH_FRONT_LAMP, FALSE, error);
    return lcd_rig_can_switch(session->rig, SUPPLY)
               ? lcd_rig_set_output(session->rig, SUPPLY, FALSE, 0, error)
               : lcd_rig_set_supply(session->rig, SUPPLY, 0, error);
}
