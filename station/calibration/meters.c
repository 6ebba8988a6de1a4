#include "station/calibration/meters.h"

/* A light sensor's scale depends on how it is mounted, so it gets far more room. */
const LcdMeter lcd_meters[LCD_N_METERS] = {
    {LCD_ROLE_LOGIC_METER, LCD_UNIT_AMPERE, "logic_meter", "current", "A", 1.25, 0.5e-3},
    {LCD_ROLE_LOGIC_METER, LCD_UNIT_VOLT, "logic_meter", "voltage", "V", 1.25, 0.25},
    {LCD_ROLE_BACKLIGHT_METER, LCD_UNIT_AMPERE, "backlight_meter", "current", "A", 1.25, 5e-3},
    {LCD_ROLE_BACKLIGHT_METER, LCD_UNIT_VOLT, "backlight_meter", "voltage", "V", 1.25, 0.25},
    {LCD_ROLE_CONTRAST_METER, LCD_UNIT_VOLT, "contrast_meter", "voltage", "V", 1.25, 0.5},
    {LCD_ROLE_VEE_METER, LCD_UNIT_VOLT, "vee_meter", "voltage", "V", 1.25, 0.5},
    {LCD_ROLE_LIGHT_METER, LCD_UNIT_LUMINANCE, "light_meter", "luminance", "cd/m2", 4, 20},
    {LCD_ROLE_THERMOMETER, LCD_UNIT_CELSIUS, "thermometer", "temperature", "C", 1.25, 5},
};

static gboolean is_second_quantity(const LcdMeter *self)
{
    return lcd_role_reads_current(self->role) && self->unit == LCD_UNIT_VOLT;
}

gboolean lcd_meter_is_fitted(const LcdMeter *self, const LcdFixture *wiring)
{
    const LcdInstrument *instrument = &wiring->instrument[self->role];
    if (!is_second_quantity(self))
        return instrument->device != LCD_DEVICE_NONE;
    /* A multimeter in series with the module cannot see its voltage; a supply can. */
    return instrument->device == LCD_DEVICE_INA226 ||
           (instrument->device == LCD_DEVICE_BENCH &&
            wiring->bench[instrument->bench].dialect.n_outputs > 0);
}

gboolean lcd_meter_owns(const LcdMeter *self, const LcdCalibration *calibration)
{
    return g_str_equal(self->role_key, calibration->role) &&
           g_str_equal(self->quantity, calibration->quantity);
}

void lcd_meter_correct(const LcdMeter *self, const LcdCalibration *calibration, LcdFixture *wiring)
{
    LcdInstrument *instrument = &wiring->instrument[self->role];
    *(is_second_quantity(self) ? &instrument->volts_correction : &instrument->correction) =
        (LcdCorrection){calibration->gain, calibration->offset};
}

/* Stored calibrations are matched against this text, so it must never change. */
char *lcd_instrument_identity(const LcdFixture *wiring, LcdRole role)
{
    const LcdInstrument *instrument = &wiring->instrument[role];
    const LcdBenchInstrument *bench = &wiring->bench[instrument->bench];
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    switch (instrument->device) {
    case LCD_DEVICE_INA226:
        return g_strdup_printf(
            "INA226 at 0x%02X, shunt %s ohm", instrument->address,
            g_ascii_formatd(number, sizeof number, "%.9g", instrument->shunt_ohm));
    case LCD_DEVICE_ADS1115:
        return g_strdup_printf("ADS1115 at 0x%02X, AIN%u, scale %s", instrument->address,
                               instrument->channel,
                               g_ascii_formatd(number, sizeof number, "%.9g", instrument->scale));
    case LCD_DEVICE_SHT31:
        return g_strdup_printf("SHT31 at 0x%02X", instrument->address);
    case LCD_DEVICE_BENCH:
        return g_strdup_printf("%s at %s:%u, channel %u, scale %s", bench->dialect.name,
                               bench->place, bench->port == LCD_PORT_TCP ? bench->number : 0,
                               instrument->channel + 1,
                               g_ascii_formatd(number, sizeof number, "%.9g", instrument->scale));
    default:
        return g_strdup("typed readings");
    }
}

GDate lcd_day_of(gint64 time_ms)
{
    GDate day;
    g_date_clear(&day, 1);
    g_date_set_time_t(&day, (time_t)(time_ms / 1000));
    return day;
}

char *lcd_day_text(const GDate *day)
{
    return g_strdup_printf("%04u-%02u-%02u", g_date_get_year(day), g_date_get_month(day),
                           g_date_get_day(day));
}
