/* Roles filled by bench supplies and meters. */
#include "drivers/error.h"
#include "drivers/instruments/role.h"
#include "drivers/rig-private.h"
#include "drivers/units.h"

#include <math.h>

#define ZERO_ERROR_A 50e-6 /* a meter may show this much below zero, or a few of its steps */
#define ZERO_ERROR_STEPS 3

static const LcdDialect *dialect_of(const LcdRig *rig, LcdRole role)
{
    return &rig->fixture->bench[rig->fixture->instrument[role].bench].dialect;
}

static guint channel_of(const LcdRig *rig, LcdRole role)
{
    return rig->fixture->instrument[role].channel;
}

static LcdRemote *remote_of(LcdRig *rig, LcdRole role)
{
    const guint index = rig->fixture->instrument[role].bench;
    if (rig->remote[index] == NULL)
        rig->remote[index] = lcd_remote_new(&rig->fixture->bench[index],
                                            rig->stand_ins != NULL ? &rig->stand_ins[index] : NULL);
    return rig->remote[index];
}

static char *describe(const LcdFixture *fixture, LcdRole role)
{
    const LcdBenchInstrument *instrument = &fixture->bench[fixture->instrument[role].bench];
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s at %s", instrument->dialect.name, instrument->place);
    if (instrument->port == LCD_PORT_TCP)
        g_string_append_printf(text, " port %u", instrument->number);
    if (instrument->dialect.n_outputs > 1)
        g_string_append_printf(text, ", channel %u", fixture->instrument[role].channel);
    return g_string_free(text, FALSE);
}

static char *identify(LcdRig *rig, LcdRole role, GError **error)
{
    return g_strdup(lcd_remote_identify(remote_of(rig, role), error));
}

static gboolean settle(LcdRig *rig, LcdRole role, GError **error)
{
    return lcd_watch_wait(&rig->watch, dialect_of(rig, role)->settle_ms * LCD_MS, error);
}

static double round_down(double value, double step)
{
    return floor(value / step + 1e-6) * step;
}

static gboolean set_output(LcdRig *rig, LcdRole role, gboolean on, double limit_a, GError **error)
{
    LcdRemote *remote = remote_of(rig, role);
    const guint channel = channel_of(rig, role);
    if (!on) {
        const gboolean was_on = lcd_remote_may_be_on(remote, channel);
        if (!lcd_remote_switch_off(remote, channel, error))
            return FALSE;
        if (was_on)
            settle(rig, role, NULL);
        return TRUE;
    }
    const double step_a = dialect_of(rig, role)->step_a;
    const double most_a = rig->fixture->instrument[role].limit_a;
    const double wanted_a = limit_a > 0 ? fmin(limit_a, most_a) : most_a;
    /* The voltage again, since anybody may have turned the knob while the output was off. */
    return lcd_watch_check(&rig->watch, error) &&
           lcd_remote_set_voltage(remote, channel, rig->setting_v[role], error) &&
           lcd_remote_switch_on(remote, channel, fmax(round_down(wanted_a, step_a), step_a),
                                error) &&
           settle(rig, role, error);
}

static gboolean set_supply(LcdRig *rig, LcdRole role, double volts, GError **error)
{
    LcdRemote *remote = remote_of(rig, role);
    const double step_v = dialect_of(rig, role)->step_v;
    const gboolean on = lcd_remote_may_be_on(remote, channel_of(rig, role));
    rig->setting_v[role] = volts > 0 ? fmin(round(volts / step_v) * step_v,
                                            round_down(lcd_rig_supply_limit_v(rig, role), step_v))
                                     : 0;
    /* The contrast supply has no switch: it is on whenever it is above zero. */
    if (role == LCD_ROLE_CONTRAST_SUPPLY && !on)
        return volts <= 0 || set_output(rig, role, TRUE, 0, error);
    return lcd_watch_check(&rig->watch, error) &&
           lcd_remote_set_voltage(remote, channel_of(rig, role), rig->setting_v[role], error) &&
           (!on || settle(rig, role, error));
}

static gboolean prepare(LcdRig *rig, LcdRole role, GError **error)
{
    return lcd_watch_check(&rig->watch, error) &&
           lcd_remote_identify(remote_of(rig, role), error) != NULL;
}

static gboolean measure(LcdRig *rig, LcdRole role, LcdRemoteFunction function, double *value,
                        GError **error)
{
    return lcd_watch_check(&rig->watch, error) &&
           lcd_remote_read(remote_of(rig, role), channel_of(rig, role), function, value, error);
}

static gboolean read_power(LcdRig *rig, LcdRole role, LcdMeterSpeed speed G_GNUC_UNUSED,
                           LcdPowerReading *reading, GError **error)
{
    if (!measure(rig, role, LCD_REMOTE_AMPS, &reading->amps, error))
        return FALSE;
    /* Any current would be within an upper limit. */
    if (reading->amps < -fmax(ZERO_ERROR_A, ZERO_ERROR_STEPS * lcd_rig_resolution(rig, role)))
        return lcd_fail(error, LCD_ERROR_STATION, "it reads a negative current: swap its leads");
    return !lcd_rig_gives_volts(rig, role) ||
           measure(rig, role, LCD_REMOTE_VOLTS, &reading->volts, error);
}

static gboolean read_level(LcdRig *rig, LcdRole role, double *value, gint64 *time_ns,
                           GError **error)
{
    const gint64 start_ns = lcd_watch_now_ns(&rig->watch);
    if (!measure(rig, role, LCD_REMOTE_VOLTS, value, error))
        return FALSE;
    *value *= rig->fixture->instrument[role].scale;
    *time_ns = start_ns + (lcd_watch_now_ns(&rig->watch) - start_ns) / 2;
    return TRUE;
}

static gboolean read_climate(LcdRig *rig, LcdClimate *climate, GError **error)
{
    climate->humidity_percent = NAN;
    return measure(rig, LCD_ROLE_THERMOMETER, LCD_REMOTE_CELSIUS, &climate->celsius, error);
}

const LcdRoleOps lcd_bench_role = {
    .pace = LCD_PACE_SLOW,
    .describe = describe,
    .identify = identify,
    .prepare = prepare,
    .set_supply = set_supply,
    .set_output = set_output,
    .read_power = read_power,
    .read_level = read_level,
    .read_climate = read_climate,
};
