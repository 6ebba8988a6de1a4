#include "drivers/virtual/i2c-parts.h"

#include <math.h>

/* The parts' oscillators may run a tenth slow; these run nearly so. */
#define OSCILLATOR_STRETCH 1.08
#define DAC_SUPPLY_V 5.0
#define ADC_SUPPLY_V 3.3

static guint field(guint word, guint high, guint low)
{
    return word >> low & ((2U << (high - low)) - 1);
}

static guint16 quantise(double value, double step)
{
    return (guint16)(gint16)lround(CLAMP(value / step, -32768, 32767));
}

/* The role that this part, and this channel of it, fills; LCD_N_ROLES for none. */
static LcdRole role_of(const SimPart *self, guint channel)
{
    LcdRole role = 0;
    for (; role < LCD_N_ROLES; role++) {
        const LcdInstrument *instrument = &self->analog->fixture->instrument[role];
        if (instrument->device == self->device && instrument->address == self->address &&
            instrument->channel == channel)
            break;
    }
    return role;
}

static void begin_conversion(SimPart *self, gint64 now_ns, double duration_ns)
{
    self->converting = TRUE;
    self->has_result = FALSE;
    self->started_ns = now_ns;
    self->ready_ns = now_ns + llround(duration_ns);
}

static void dac_set(SimPart *self, guint channel, guint word)
{
    const LcdRole role = role_of(self, channel);
    const double reference_v =
        field(word, 15, 15) == 0 ? DAC_SUPPLY_V : 2.048 * (1 + field(word, 12, 12));
    const double volts = field(word, 14, 13) != 0 ? 0 : reference_v * field(word, 11, 0) / 4096;
    if (role != LCD_N_ROLES)
        self->analog->setting_v[role] = volts * self->analog->fixture->instrument[role].scale;
}

static double ina_shunt_time_us(guint configuration, double *bus_time_us)
{
    static const double times_us[] = {140, 204, 332, 588, 1100, 2116, 4156, 8244};
    static const double averages[] = {1, 4, 16, 64, 128, 256, 512, 1024};
    const double count = averages[field(configuration, 11, 9)];
    *bus_time_us = count * times_us[field(configuration, 8, 6)] * field(configuration, 1, 1);
    return count * times_us[field(configuration, 5, 3)] * field(configuration, 0, 0);
}

static void ina_configure(SimPart *self, gint64 now_ns, guint16 word)
{
    double bus_us = 0;
    self->registers[0] = field(word, 15, 15) != 0 ? 0x4127 : word;
    const double shunt_us = ina_shunt_time_us(self->registers[0], &bus_us);
    begin_conversion(self, now_ns, (shunt_us + bus_us) * 1e3 * OSCILLATOR_STRETCH);
    self->converting = shunt_us + bus_us > 0;
}

static void ina_convert(SimPart *self, gint64 now_ns)
{
    const LcdRole role = role_of(self, 0);
    const gboolean continuous = field(self->registers[0], 2, 2) != 0;
    const SimLoad load =
        role == LCD_ROLE_LOGIC_METER
            ? sim_analog_logic(self->analog, continuous ? now_ns : self->started_ns)
            : sim_analog_backlight(self->analog);
    double bus_us = 0;
    const double quiet = sqrt(140 / fmax(ina_shunt_time_us(self->registers[0], &bus_us), 140));
    const double shunt_v = load.amps * self->analog->fixture->instrument[role].shunt_ohm;
    self->registers[1] = quantise(shunt_v + sim_analog_noise(self->analog, 8e-6 * quiet), 2.5e-6);
    self->registers[2] =
        quantise(fmax(0, load.volts + sim_analog_noise(self->analog, 1e-3 * quiet)), 1.25e-3);
    self->converting = continuous;
}

static void ads_configure(SimPart *self, gint64 now_ns, guint16 word)
{
    static const double rates[] = {8, 16, 32, 64, 128, 250, 475, 860};
    const gboolean starts = field(word, 15, 15) != 0 || field(word, 8, 8) == 0;
    self->registers[1] = word & 0x7FFFU;
    if (starts && !self->converting)
        begin_conversion(self, now_ns, 1e9 / rates[field(word, 7, 5)] * OSCILLATOR_STRETCH);
}

static void ads_convert(SimPart *self, gint64 now_ns)
{
    static const double ranges_v[] = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
    const guint input = field(self->registers[1], 14, 12);
    const LcdRole role = input >= 4 ? role_of(self, input - 4) : LCD_N_ROLES;
    const gboolean continuous = field(self->registers[1], 8, 8) == 0;
    const gint64 sampled_ns = continuous ? now_ns : (self->started_ns + self->ready_ns) / 2;
    const double volts =
        role == LCD_N_ROLES ? 0 : sim_analog_input_v(self->analog, role, sampled_ns);
    const double step_v = ranges_v[field(self->registers[1], 11, 9)] / 32768;
    self->registers[0] = quantise(
        fmin(volts, ADC_SUPPLY_V) + sim_analog_noise(self->analog, 30e-6 + step_v / 2), step_v);
    self->converting = continuous;
}

static void sht_convert(SimPart *self)
{
    const double celsius = self->analog->unit->celsius + sim_analog_noise(self->analog, 0.02);
    self->registers[0] = (guint16)lround(CLAMP((celsius + 45) / 175, 0, 1) * 65535);
    self->registers[1] =
        (guint16)lround(CLAMP(self->analog->unit->humidity_percent / 100, 0, 1) * 65535);
    self->converting = FALSE;
}

static guint8 sht_checksum(guint16 word)
{
    guint remainder = (word ^ 0xFF00U) << 8U;
    for (guint bit = 23; bit >= 8; bit--) {
        if ((remainder >> bit & 1U) != 0)
            remainder ^= 0x131U << (bit - 8);
    }
    return (guint8)remainder;
}

void sim_part_init(SimPart *self, SimAnalog *analog, LcdDevice device, guint8 address)
{
    *self = (SimPart){.analog = analog, .device = device, .address = address};
    if (device == LCD_DEVICE_INA226)
        ina_configure(self, 0, 0x8000);
    if (device == LCD_DEVICE_ADS1115)
        self->registers[1] = 0x0583;
    /* The worst that its EEPROM could hold. */
    for (guint channel = 0; device == LCD_DEVICE_MCP4728 && channel < 4; channel++)
        dac_set(self, channel, 0x9FFF);
}

gboolean sim_part_select(SimPart *self, gint64 now_ns, gboolean reading)
{
    self->position = 0;
    if (self->converting && now_ns >= self->ready_ns) {
        self->has_result = TRUE;
        if (self->device == LCD_DEVICE_INA226)
            ina_convert(self, now_ns);
        else if (self->device == LCD_DEVICE_ADS1115)
            ads_convert(self, now_ns);
        else
            sht_convert(self);
    }
    if (self->device == LCD_DEVICE_SHT31 && (self->converting || (reading && !self->has_result)))
        return FALSE;
    return self->address != self->analog->unit->silent_address;
}

void sim_part_write(SimPart *self, gint64 now_ns, guint8 byte)
{
    const guint position = self->position++ % 3;
    const guint16 word = (guint16)(self->high_byte * 256 + byte);
    if (position == 0)
        self->pointer = byte;
    self->high_byte = byte;
    if (self->device == LCD_DEVICE_SHT31 && position == 1 && word == 0x2400)
        begin_conversion(self, now_ns, 15e6);
    if (position != 2)
        return;
    if (self->device == LCD_DEVICE_MCP4728 && field(self->pointer, 7, 3) == 8 &&
        self->pointer % 2 == 0)
        dac_set(self, field(self->pointer, 2, 1), word);
    else if (self->device == LCD_DEVICE_INA226 && self->pointer == 0)
        ina_configure(self, now_ns, word);
    else if (self->device == LCD_DEVICE_ADS1115 && self->pointer == 1)
        ads_configure(self, now_ns, word);
}

static guint16 ina_register(SimPart *self, gboolean last_byte)
{
    if (self->pointer >= 0xFE)
        return self->pointer == 0xFE ? 0x5449 : 0x2260;
    if (self->pointer != 6)
        return self->registers[self->pointer % 8];
    const guint16 flags = self->has_result ? 8 : 0;
    self->has_result &= !last_byte;
    return flags;
}

guint8 sim_part_read(SimPart *self)
{
    const guint position = self->position++;
    guint word = 0xFFFF;
    if (self->device == LCD_DEVICE_SHT31) {
        const guint16 result = self->registers[position / 3 % 2];
        self->has_result = FALSE;
        if (position % 3 == 2)
            return sht_checksum(result);
        return (guint8)(position % 3 == 0 ? result / 256 : result);
    }
    if (self->device == LCD_DEVICE_INA226)
        word = ina_register(self, position % 2 == 1);
    else if (self->device == LCD_DEVICE_ADS1115)
        word = self->registers[self->pointer % 4] |
               (self->pointer == 1 && !self->converting ? 0x8000U : 0);
    return (guint8)(position % 2 == 0 ? word / 256 : word);
}
