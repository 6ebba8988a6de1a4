/* The instruments of a rig, by role. */
#include "drivers/error.h"
#include "drivers/instruments/mcp4728.h"
#include "drivers/instruments/role.h"
#include "drivers/rig-private.h"

#include <math.h>

static const LcdRoleOps *ops_of(const LcdFixture *fixture, LcdRole role)
{
    static const LcdRoleOps *const kinds[LCD_N_DEVICES] = {
        [LCD_DEVICE_TYPED] = &lcd_typed_role, [LCD_DEVICE_MCP4728] = &lcd_i2c_role,
        [LCD_DEVICE_INA226] = &lcd_i2c_role,  [LCD_DEVICE_ADS1115] = &lcd_i2c_role,
        [LCD_DEVICE_SHT31] = &lcd_i2c_role,   [LCD_DEVICE_BENCH] = &lcd_bench_role,
    };
    static const LcdRoleOps empty = {.pace = LCD_PACE_MANUAL};
    const LcdRoleOps *ops = kinds[fixture->instrument[role].device];
    return ops != NULL ? ops : &empty;
}

gboolean lcd_rig_has(const LcdRig *self, LcdRole role)
{
    return self->fixture->instrument[role].device != LCD_DEVICE_NONE;
}

const char *lcd_role_name(LcdRole role)
{
    static const char *const names[LCD_N_ROLES] = {
        "logic supply",   "contrast supply", "backlight supply", "logic meter", "backlight meter",
        "contrast meter", "VEE meter",       "light meter",      "thermometer"};
    return names[role];
}

LcdRolePace lcd_rig_pace(const LcdRig *self, LcdRole role)
{
    return ops_of(self->fixture, role)->pace;
}

double lcd_rig_resolution(const LcdRig *self, LcdRole role)
{
    return self->fixture->instrument[role].resolution;
}

gboolean lcd_rig_gives_volts(const LcdRig *self, LcdRole meter)
{
    const LcdInstrument *instrument = &self->fixture->instrument[meter];
    /* A multimeter in series with the module cannot see its voltage; a supply can. */
    if (instrument->device == LCD_DEVICE_BENCH) {
        const LcdDialect *dialect = &self->fixture->bench[instrument->bench].dialect;
        return dialect->n_outputs > 0 && dialect->command[LCD_COMMAND_READ_VOLTS][0] != '\0';
    }
    return instrument->device == LCD_DEVICE_INA226;
}

char *lcd_role_describe(const LcdFixture *fixture, LcdRole role)
{
    const LcdRoleOps *ops = ops_of(fixture, role);
    return ops->describe != NULL ? ops->describe(fixture, role) : NULL;
}

static gboolean lack(LcdRole role, GError **error)
{
    return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no %s", lcd_role_name(role));
}

static gboolean blame(const LcdRig *self, LcdRole role, GError **error)
{
    g_autofree char *device = lcd_role_describe(self->fixture, role);
    if (error != NULL && device != NULL && g_error_matches(*error, LCD_ERROR, LCD_ERROR_STATION))
        g_prefix_error(error, "%s (%s): ", lcd_role_name(role), device);
    return FALSE;
}

char *lcd_rig_identify(LcdRig *self, LcdRole role, GError **error)
{
    const LcdRoleOps *ops = ops_of(self->fixture, role);
    if (ops->identify == NULL) {
        lack(role, error);
        return NULL;
    }
    char *identity = ops->identify(self, role, error);
    if (identity == NULL)
        blame(self, role, error);
    return identity;
}

gboolean lcd_rig_prepare(LcdRig *self, GError **error)
{
    if (!lcd_rig_prepare_bench(self, error))
        return FALSE;
    if (self->fixture->i2c_hz != 0 && !lcd_i2c_start(&self->i2c, error))
        return FALSE;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        const LcdRoleOps *ops = ops_of(self->fixture, role);
        self->setting_v[role] = 0;
        if (ops->prepare != NULL && !ops->prepare(self, role, error))
            return blame(self, role, error);
    }
    return TRUE;
}

double lcd_supply_range_v(const LcdInstrument *supply)
{
    if (supply->device == LCD_DEVICE_BENCH)
        return supply->range_v;
    return supply->device == LCD_DEVICE_TYPED ? INFINITY : LCD_MCP4728_MAX_V * supply->scale;
}

double lcd_rig_supply_limit_v(const LcdRig *self, LcdRole supply)
{
    double rating_v = self->part->rated_backlight_v;
    if (supply == LCD_ROLE_LOGIC_SUPPLY)
        rating_v = self->part->rated_vdd_v;
    else if (supply == LCD_ROLE_CONTRAST_SUPPLY)
        rating_v = self->part->rated_drive_v;
    return MIN(rating_v, lcd_supply_range_v(&self->fixture->instrument[supply]));
}

gboolean lcd_rig_set_supply(LcdRig *self, LcdRole supply, double volts, GError **error)
{
    const LcdRoleOps *ops = ops_of(self->fixture, supply);
    if (ops->set_supply == NULL)
        return lack(supply, error);
    if (!(volts <= lcd_rig_supply_limit_v(self, supply)))
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the %s was asked for more than the module's rating or its own range",
                        lcd_role_name(supply));
    self->setting_v[supply] = volts;
    return ops->set_supply(self, supply, volts, error) || blame(self, supply, error);
}

static LcdSwitch switch_of(LcdRole supply)
{
    return supply == LCD_ROLE_LOGIC_SUPPLY ? LCD_SWITCH_SUPPLY : LCD_SWITCH_BACKLIGHT;
}

gboolean lcd_rig_can_switch(const LcdRig *self, LcdRole supply)
{
    return self->fixture->switches[switch_of(supply)] != LCD_NO_PIN ||
           ops_of(self->fixture, supply)->set_output != NULL;
}

gboolean lcd_rig_can_limit(const LcdRig *self, LcdRole supply)
{
    const LcdInstrument *instrument = &self->fixture->instrument[supply];
    return instrument->device == LCD_DEVICE_BENCH &&
           self->fixture->bench[instrument->bench].dialect.command[LCD_COMMAND_SET_LIMIT][0] != 0;
}

static gboolean work_output(LcdRig *self, LcdRole supply, gboolean on, double limit_a,
                            GError **error)
{
    const LcdRoleOps *ops = ops_of(self->fixture, supply);
    return ops->set_output == NULL || ops->set_output(self, supply, on, limit_a, error) ||
           blame(self, supply, error);
}

/* The switch is the faster of the two, so it makes both edges. */
gboolean lcd_rig_set_output(LcdRig *self, LcdRole supply, gboolean on, double limit_a,
                            GError **error)
{
    const LcdSwitch which = switch_of(supply);
    if (self->fixture->switches[which] == LCD_NO_PIN &&
        (supply == LCD_ROLE_LOGIC_SUPPLY || lcd_rig_can_switch(self, supply)))
        return work_output(self, supply, on, limit_a, error);
    if (on)
        return work_output(self, supply, TRUE, limit_a, error) &&
               lcd_rig_switch(self, which, TRUE, error);
    const gboolean opened = lcd_rig_switch(self, which, FALSE, error);
    return work_output(self, supply, FALSE, 0, opened ? error : NULL) && opened;
}

double lcd_rig_setting_v(const LcdRig *self, LcdRole supply)
{
    return self->setting_v[supply];
}

double lcd_rig_drive_v(const LcdRig *self)
{
    return self->setting_v[LCD_ROLE_CONTRAST_SUPPLY];
}

static double correct(const LcdCorrection *correction, double reading)
{
    return correction->gain == 0 ? reading : correction->gain * reading + correction->offset;
}

gboolean lcd_rig_read_power(LcdRig *self, LcdRole meter, LcdMeterSpeed speed,
                            LcdPowerReading *reading, GError **error)
{
    const LcdRoleOps *ops = ops_of(self->fixture, meter);
    const LcdInstrument *instrument = &self->fixture->instrument[meter];
    LcdPowerReading raw = {NAN, NAN, FALSE};
    if (ops->read_power == NULL)
        return lack(meter, error);
    if (!ops->read_power(self, meter, speed, &raw, error))
        return blame(self, meter, error);
    *reading = (LcdPowerReading){correct(&instrument->volts_correction, raw.volts),
                                 correct(&instrument->correction, raw.amps), raw.saturated};
    return TRUE;
}

gboolean lcd_rig_read_level(LcdRig *self, LcdRole meter, double *value, gint64 *time_ns,
                            GError **error)
{
    const LcdRoleOps *ops = ops_of(self->fixture, meter);
    gint64 unwanted_ns = 0;
    if (ops->read_level == NULL)
        return lack(meter, error);
    if (!ops->read_level(self, meter, value, time_ns != NULL ? time_ns : &unwanted_ns, error))
        return blame(self, meter, error);
    *value = correct(&self->fixture->instrument[meter].correction, *value);
    return TRUE;
}

gboolean lcd_rig_read_climate(LcdRig *self, LcdClimate *climate, GError **error)
{
    const LcdRole role = LCD_ROLE_THERMOMETER;
    const LcdRoleOps *ops = ops_of(self->fixture, role);
    if (ops->read_climate == NULL)
        return lack(role, error);
    if (!ops->read_climate(self, climate, error))
        return blame(self, role, error);
    climate->celsius = correct(&self->fixture->instrument[role].correction, climate->celsius);
    return TRUE;
}
