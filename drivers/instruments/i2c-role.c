/* Roles filled by the parts on the fixture's I2C bus. */
#include "drivers/instruments/mcp4728.h"
#include "drivers/instruments/role.h"
#include "drivers/rig-private.h"

static char *describe(const LcdFixture *fixture, LcdRole role)
{
    static const char *const devices[] = {"", "MCP4728", "INA226", "ADS1115", "SHT31"};
    const LcdInstrument *part = &fixture->instrument[role];
    return g_strdup_printf("%s at 0x%02X", devices[part->device], part->address);
}

static gboolean set_supply(LcdRig *rig, LcdRole role, double volts, GError **error)
{
    const LcdInstrument *dac = &rig->fixture->instrument[role];
    return lcd_mcp4728_set(&rig->i2c, dac->address, dac->channel, volts / dac->scale, error);
}

static gboolean prepare(LcdRig *rig, LcdRole role, GError **error)
{
    const LcdInstrument *part = &rig->fixture->instrument[role];
    if (part->device == LCD_DEVICE_MCP4728)
        return set_supply(rig, role, 0, error);
    return part->device != LCD_DEVICE_INA226 ||
           lcd_ina226_identify(&rig->i2c, part->address, error);
}

static gboolean read_power(LcdRig *rig, LcdRole role, LcdMeterSpeed speed, LcdPowerReading *reading,
                           GError **error)
{
    const LcdInstrument *ina = &rig->fixture->instrument[role];
    return lcd_ina226_read(&rig->i2c, ina->address, ina->shunt_ohm, speed, reading, error);
}

static gboolean read_level(LcdRig *rig, LcdRole role, double *value, gint64 *time_ns,
                           GError **error)
{
    const LcdInstrument *adc = &rig->fixture->instrument[role];
    LcdAdcSample sample = {0};
    if (!lcd_ads1115_read(&rig->i2c, adc->address, adc->channel, &rig->range[role], &sample, error))
        return FALSE;
    *value = sample.volts * adc->scale;
    *time_ns = sample.time_ns;
    return TRUE;
}

static gboolean read_climate(LcdRig *rig, LcdClimate *climate, GError **error)
{
    return lcd_sht31_read(&rig->i2c, rig->fixture->instrument[LCD_ROLE_THERMOMETER].address,
                          climate, error);
}

/* Only the INA226 has a name to read. The others show themselves by doing their job. */
static char *identify(LcdRig *rig, LcdRole role, GError **error)
{
    const LcdDevice device = rig->fixture->instrument[role].device;
    LcdClimate climate = {0};
    double value = 0;
    gint64 time_ns = 0;
    const gboolean there =
        lcd_i2c_start(&rig->i2c, error) && prepare(rig, role, error) &&
        (device != LCD_DEVICE_ADS1115 || read_level(rig, role, &value, &time_ns, error)) &&
        (device != LCD_DEVICE_SHT31 || read_climate(rig, &climate, error));
    return there ? describe(rig->fixture, role) : NULL;
}

const LcdRoleOps lcd_i2c_role = {
    .pace = LCD_PACE_FAST,
    .describe = describe,
    .identify = identify,
    .prepare = prepare,
    .set_supply = set_supply,
    .read_power = read_power,
    .read_level = read_level,
    .read_climate = read_climate,
};
