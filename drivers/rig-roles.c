/* The instruments of a rig, by role. */
#include "drivers/error.h"
#include "drivers/instruments/mcp4728.h"
#include "drivers/rig-private.h"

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

static const LcdInstrument *find(const LcdRig *self, LcdRole role, GError **error)
{
    if (lcd_rig_has(self, role))
        return &self->fixture->instrument[role];
    lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no %s", lcd_role_name(role));
    return NULL;
}

static gboolean blame(const LcdRig *self, LcdRole role, GError **error)
{
    static const char *const devices[] = {"", "MCP4728", "INA226", "ADS1115", "SHT31"};
    const LcdInstrument *instrument = &self->fixture->instrument[role];
    if (error != NULL && g_error_matches(*error, LCD_ERROR, LCD_ERROR_STATION))
        g_prefix_error(error, "%s (%s at 0x%02X): ", lcd_role_name(role),
                       devices[instrument->device], instrument->address);
    return FALSE;
}

gboolean lcd_rig_prepare(LcdRig *self, GError **error)
{
    if (!lcd_i2c_start(&self->i2c, error))
        return FALSE;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        const LcdInstrument *instrument = &self->fixture->instrument[role];
        if (instrument->device == LCD_DEVICE_MCP4728 && !lcd_rig_set_supply(self, role, 0, error))
            return FALSE;
        if (instrument->device == LCD_DEVICE_INA226 &&
            !lcd_ina226_identify(&self->i2c, instrument->address, error))
            return blame(self, role, error);
    }
    return TRUE;
}

double lcd_supply_range_v(const LcdInstrument *supply)
{
    return LCD_MCP4728_MAX_V * supply->scale;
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
    const LcdInstrument *dac = find(self, supply, error);
    if (dac == NULL)
        return FALSE;
    if (!(volts <= lcd_rig_supply_limit_v(self, supply)))
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the %s was asked for more than the module's rating or its own range",
                        lcd_role_name(supply));
    self->setting_v[supply] = volts;
    return lcd_mcp4728_set(&self->i2c, dac->address, dac->channel, volts / dac->scale, error) ||
           blame(self, supply, error);
}

double lcd_rig_setting_v(const LcdRig *self, LcdRole supply)
{
    return self->setting_v[supply];
}

double lcd_rig_drive_v(const LcdRig *self)
{
    return self->setting_v[LCD_ROLE_CONTRAST_SUPPLY];
}

gboolean lcd_rig_read_power(LcdRig *self, LcdRole meter, LcdMeterSpeed speed,
                            LcdPowerReading *reading, GError **error)
{
    const LcdInstrument *ina = find(self, meter, error);
    return ina != NULL &&
           (lcd_ina226_read(&self->i2c, ina->address, ina->shunt_ohm, speed, reading, error) ||
            blame(self, meter, error));
}

gboolean lcd_rig_read_level(LcdRig *self, LcdRole meter, double *value, gint64 *time_ns,
                            GError **error)
{
    const LcdInstrument *adc = find(self, meter, error);
    LcdAdcSample sample = {0};
    if (adc == NULL)
        return FALSE;
    if (!lcd_ads1115_read(&self->i2c, adc->address, adc->channel, &self->range[meter], &sample,
                          error))
        return blame(self, meter, error);
    *value = sample.volts * adc->scale;
    if (time_ns != NULL)
        *time_ns = sample.time_ns;
    return TRUE;
}

gboolean lcd_rig_read_climate(LcdRig *self, LcdClimate *climate, GError **error)
{
    const LcdInstrument *sensor = find(self, LCD_ROLE_THERMOMETER, error);
    return sensor != NULL && (lcd_sht31_read(&self->i2c, sensor->address, climate, error) ||
                              blame(self, LCD_ROLE_THERMOMETER, error));
}
