#include "drivers/instruments/typed.h"

#include "drivers/error.h"
#include "drivers/instruments/role.h"
#include "drivers/rig-private.h"
#include "drivers/units.h"

#include <math.h>

#define ANSWER_TIMEOUT_NS (600 * LCD_SECOND)
#define BEST_CONTRAST "the dark dots are darkest while the clear ones still stay clear"

static const struct {
    LcdMeterUnit unit;
    const char *text;
} readings[LCD_N_ROLES] = {
    [LCD_ROLE_LOGIC_METER] = {LCD_IN_MILLIAMP, "Read the supply current, on the DC ammeter in "
                                               "series with the module's Vdd pin."},
    [LCD_ROLE_BACKLIGHT_METER] = {LCD_IN_MILLIAMP, "Read the backlight current, on the DC ammeter "
                                                   "in series with the backlight's pin A."},
    [LCD_ROLE_CONTRAST_METER] = {LCD_IN_VOLT, "Measure the contrast voltage: DC volts, red probe "
                                              "on Vdd, black probe on Vo."},
    [LCD_ROLE_VEE_METER] = {LCD_IN_VOLT, "Measure VEE, with its sign: DC volts, red probe on VEE, "
                                         "black probe on Vss."},
    [LCD_ROLE_LIGHT_METER] = {LCD_IN_CANDELA, "Measure the luminance, square on to the middle of "
                                              "the glass and shaded from the room's light."},
    [LCD_ROLE_THERMOMETER] = {LCD_IN_CELSIUS, "Read the temperature beside the module."},
};

void lcd_typed_begin(LcdRig *rig, LcdPerson person)
{
    rig->hands = (LcdHands){.person = person};
}

gboolean lcd_typed_has_person(const LcdRig *rig)
{
    return rig->hands.person.ask != NULL;
}

gboolean lcd_typed_fills(const LcdRig *rig, LcdRole role)
{
    return rig->fixture->instrument[role].device == LCD_DEVICE_TYPED;
}

static gboolean is_answer_to(LcdTask task, LcdResponse response)
{
    if (task == LCD_TASK_READ)
        return response.kind == LCD_RESPONSE_OVERLOAD ||
               (response.kind == LCD_RESPONSE_NUMBER && isfinite(response.value));
    return response.kind == LCD_RESPONSE_DONE ||
           (task == LCD_TASK_STEER &&
            (response.kind == LCD_RESPONSE_UP || response.kind == LCD_RESPONSE_DOWN));
}

static gboolean ask(LcdRig *rig, LcdQuestion question, LcdResponse *response, GError **error)
{
    const LcdPerson *person = &rig->hands.person;
    const char *verb = question.task == LCD_TASK_READ ? "read" : "set";
    if (person->ask == NULL)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody is there to %s the %s", verb,
                        lcd_role_name(question.role));
    if (!lcd_watch_check(&rig->watch, error))
        return FALSE;
    const gint64 start_ns = lcd_watch_now_ns(&rig->watch);
    question.timeout_ns = ANSWER_TIMEOUT_NS;
    *response = person->ask(person->user, &question);
    /* A step's time-out is for the station's own work. */
    if (rig->watch.deadline_ns != 0)
        rig->watch.deadline_ns += lcd_watch_now_ns(&rig->watch) - start_ns;
    return lcd_watch_check(&rig->watch, error) &&
           (is_answer_to(question.task, *response) ||
            lcd_fail(error, LCD_ERROR_UNAVAILABLE, "nobody answered when asked to %s the %s", verb,
                     lcd_role_name(question.role)));
}

static gboolean read_number(LcdRig *rig, LcdRole role, LcdMeterUnit unit, const char *text,
                            double *value, GError **error)
{
    LcdResponse response = {0};
    if (!ask(rig, (LcdQuestion){LCD_TASK_READ, role, text, unit, 0, 0}, &response, error))
        return FALSE;
    *value = response.kind == LCD_RESPONSE_NUMBER ? response.value : NAN;
    return TRUE;
}

/* A supply counts as on from the moment that it is asked for: the answer may never come. */
static gboolean have_set(LcdRig *rig, LcdQuestion question, GError **error)
{
    LcdResponse response = {0};
    LcdHands *hands = &rig->hands;
    hands->may_be_on[question.role] |=
        lcd_typed_has_person(rig) && lcd_typed_fills(rig, question.role);
    hands->confirmed[question.role] = ask(rig, question, &response, error);
    hands->set_v[question.role] = rig->setting_v[question.role];
    return hands->confirmed[question.role];
}

static void tell_to_switch_off(LcdRig *rig, LcdRole role)
{
    LcdHands *hands = &rig->hands;
    if (!hands->may_be_on[role])
        return;
    g_autofree char *text = g_strdup_printf("Switch the %s off now.", lcd_role_name(role));
    hands->may_be_on[role] = hands->confirmed[role] = FALSE;
    hands->person.ask(hands->person.user,
                      &(LcdQuestion){LCD_TASK_SWITCH_OFF, role, text, LCD_IN_NONE, 0, 0});
}

void lcd_typed_end(LcdRig *rig)
{
    tell_to_switch_off(rig, LCD_ROLE_BACKLIGHT_SUPPLY);
    tell_to_switch_off(rig, LCD_ROLE_CONTRAST_SUPPLY);
    tell_to_switch_off(rig, LCD_ROLE_LOGIC_SUPPLY);
    rig->hands = (LcdHands){0};
}

static gboolean have_volts_set(LcdRig *rig, LcdRole role, const char *rest, GError **error)
{
    static const char *const pins[] = {[LCD_ROLE_LOGIC_SUPPLY] = "plus on Vdd, minus on Vss",
                                       [LCD_ROLE_CONTRAST_SUPPLY] = "plus on Vdd, minus on Vo",
                                       [LCD_ROLE_BACKLIGHT_SUPPLY] = "plus on A, minus on K"};
    const double volts = rig->setting_v[role];
    g_autofree char *text = g_strdup_printf("Set the %s (%s) to %.2f V%s.", lcd_role_name(role),
                                            pins[role], volts, rest);
    return have_set(rig, (LcdQuestion){LCD_TASK_SET, role, text, LCD_IN_VOLT, volts, 0}, error);
}

/* The setting of a supply that is off waits for its switching on, which makes one question. */
static gboolean set_supply(LcdRig *rig, LcdRole role, double volts, GError **error)
{
    const LcdHands *hands = &rig->hands;
    const gboolean contrast = role == LCD_ROLE_CONTRAST_SUPPLY;
    if (volts == 0) {
        tell_to_switch_off(rig, role);
        return TRUE;
    }
    if (hands->confirmed[role] && (volts == hands->set_v[role] || (contrast && hands->turned)))
        return TRUE;
    if (hands->may_be_on[role])
        return have_volts_set(rig, role, "", error);
    return !contrast || have_volts_set(rig, role, ", and switch it on", error);
}

static gboolean set_output(LcdRig *rig, LcdRole role, gboolean on, double limit_a, GError **error)
{
    if (!on)
        tell_to_switch_off(rig, role);
    if (!on || rig->hands.confirmed[role])
        return TRUE;
    g_autofree char *rest = g_strdup_printf(
        ", limit its current to about %.0f mA if it can, and switch it on", ceil(limit_a * 1e3));
    return have_volts_set(rig, role, rest, error);
}

gboolean lcd_typed_raise_backlight(LcdRig *rig, GError **error)
{
    const LcdRole role = LCD_ROLE_BACKLIGHT_SUPPLY;
    const double amps = rig->part->backlight_a;
    if (rig->hands.confirmed[role])
        return TRUE;
    g_autofree char *text = g_strdup_printf(
        "The backlight is a bare LED. Turn its supply (plus on A, minus on K) down to 0 V, switch "
        "it on, and raise it slowly until the LED draws %g mA. Stop at %.1f V in any case.",
        amps * 1e3, rig->part->rated_backlight_v);
    return have_set(rig, (LcdQuestion){LCD_TASK_SET, role, text, LCD_IN_MILLIAMP, amps, 0}, error);
}

gboolean lcd_typed_read_backlight_volts(LcdRig *rig, double *volts, GError **error)
{
    return read_number(rig, LCD_ROLE_BACKLIGHT_METER, LCD_IN_VOLT,
                       "Measure the backlight voltage at the module: DC volts, red probe on A, "
                       "black probe on K.",
                       volts, error);
}

gboolean lcd_typed_turn_contrast(LcdRig *rig, GError **error)
{
    const LcdRole role = LCD_ROLE_CONTRAST_SUPPLY;
    const gboolean supply = lcd_typed_fills(rig, role);
    g_autofree char *text =
        supply ? g_strdup_printf("With the contrast supply on (plus on Vdd, minus on Vo), turn it "
                                 "until " BEST_CONTRAST ". Stop at %.1f V in any case.",
                                 rig->part->rated_drive_v)
               : g_strdup("Turn the contrast potentiometer until " BEST_CONTRAST ".");
    rig->hands.turned =
        have_set(rig, (LcdQuestion){LCD_TASK_TURN, role, text, LCD_IN_NONE, 0, 0}, error);
    return rig->hands.turned;
}

gboolean lcd_typed_steer_contrast(LcdRig *rig, gboolean first, gint *way, GError **error)
{
    const char *text =
        first ? "The contrast starts too faint. Step it up, or down, until " BEST_CONTRAST "."
              : "The contrast has moved one step.";
    const LcdQuestion question = {LCD_TASK_STEER, LCD_ROLE_CONTRAST_SUPPLY, text,
                                  LCD_IN_VOLT,    lcd_rig_drive_v(rig),     0};
    LcdResponse response = {0};
    if (!ask(rig, question, &response, error))
        return FALSE;
    *way = (response.kind == LCD_RESPONSE_UP) - (response.kind == LCD_RESPONSE_DOWN);
    return TRUE;
}

static gboolean read_power(LcdRig *rig, LcdRole role, G_GNUC_UNUSED LcdMeterSpeed speed,
                           LcdPowerReading *reading, GError **error)
{
    if (!read_number(rig, role, readings[role].unit, readings[role].text, &reading->amps, error))
        return FALSE;
    reading->saturated = isnan(reading->amps);
    return TRUE;
}

static gboolean read_level(LcdRig *rig, LcdRole role, double *value, gint64 *time_ns,
                           GError **error)
{
    *time_ns = lcd_watch_now_ns(&rig->watch);
    return read_number(rig, role, readings[role].unit, readings[role].text, value, error);
}

static gboolean read_climate(LcdRig *rig, LcdClimate *climate, GError **error)
{
    gint64 time_ns = 0;
    climate->humidity_percent = NAN;
    return read_level(rig, LCD_ROLE_THERMOMETER, &climate->celsius, &time_ns, error) &&
           (!isnan(climate->celsius) ||
            lcd_fail(error, LCD_ERROR_UNAVAILABLE, "the thermometer shows no temperature"));
}

static char *describe(G_GNUC_UNUSED const LcdFixture *fixture, G_GNUC_UNUSED LcdRole role)
{
    return g_strdup("typed by the operator");
}

const LcdRoleOps lcd_typed_role = {
    .pace = LCD_PACE_MANUAL,
    .describe = describe,
    .set_supply = set_supply,
    .set_output = set_output,
    .read_power = read_power,
    .read_level = read_level,
    .read_climate = read_climate,
};
