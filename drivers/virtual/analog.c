#include "drivers/virtual/analog.h"

#include <math.h>

#define SUPPLY_GAIN 1.003
#define SWITCH_OHM 0.15
#define SWITCH_LIMIT_A 0.25
#define SHORT_OHM 2.0
#define INRUSH_NS 300000
#define BIAS_LADDER_SHARE 0.15
#define LED_KNEE_WIDTH_V 0.05
#define FRONT_LAMP_CD 40.0
#define ROOM_LIGHT_CD 120.0
#define DARK_OFFSET_V 0.012

double sim_analog_noise(const SimAnalog *self, double sigma)
{
    return 2 * sigma *
           (g_rand_double(self->noise) + g_rand_double(self->noise) + g_rand_double(self->noise) -
            1.5);
}

static gboolean has_flaw(const SimAnalog *self, guint flaws)
{
    return (self->unit->flaws & flaws) != 0;
}

/* A diode's soft knee, then a straight line through the unit's own operating point. */
static double led_amps(const SimAnalog *self, double volts)
{
    const SimUnit *unit = self->unit;
    if (has_flaw(self, SIM_FLAW_BACKLIGHT_OPEN | SIM_FLAW_EMPTY_SOCKET) || unit->backlight_a <= 0)
        return 0;
    const double drop_v =
        unit->part.backlight == LCD_BACKLIGHT_BARE_LED ? 0.5 : 0.35 * unit->backlight_v;
    const double over_v = volts - (unit->backlight_v + unit->led_shift_v - drop_v);
    return unit->backlight_a / drop_v * LED_KNEE_WIDTH_V * log1p(exp(over_v / LED_KNEE_WIDTH_V));
}

double sim_analog_drive_v(const SimAnalog *self)
{
    return self->on[LCD_SWITCH_SUPPLY] ? self->setting_v[LCD_ROLE_CONTRAST_SUPPLY] * SUPPLY_GAIN
                                       : 0;
}

static double module_amps(const SimAnalog *self, double vdd_v)
{
    const SimUnit *unit = self->unit;
    if (has_flaw(self, SIM_FLAW_EMPTY_SOCKET))
        return 0;
    const double share = (1 - BIAS_LADDER_SHARE) * vdd_v / unit->part.vdd_v +
                         (sim_analog_drive_v(self) > 1 ? BIAS_LADDER_SHARE : 0);
    return unit->idd_a * share + sim_wiring_module_amps(unit, self->buffers, vdd_v) +
           (unit->part.backlight == LCD_BACKLIGHT_FROM_VDD ? led_amps(self, vdd_v) : 0);
}

SimLoad sim_analog_logic(const SimAnalog *self, gint64 now_ns)
{
    if (!self->on[LCD_SWITCH_SUPPLY])
        return (SimLoad){0, 0};
    if (has_flaw(self, SIM_FLAW_SUPPLY_SHORT) || now_ns < self->powered_ns + INRUSH_NS)
        return (SimLoad){SWITCH_LIMIT_A * SHORT_OHM, SWITCH_LIMIT_A};
    const double source_v = self->setting_v[LCD_ROLE_LOGIC_SUPPLY] * SUPPLY_GAIN;
    const double series_ohm =
        SWITCH_OHM + self->fixture->instrument[LCD_ROLE_LOGIC_METER].shunt_ohm;
    const double sag_v = SWITCH_OHM * sim_wiring_buffer_amps(self->unit, self->buffers, source_v);
    SimLoad load = {source_v, 0};
    for (guint i = 0; i < 4; i++) {
        load.amps = fmin(module_amps(self, load.volts), SWITCH_LIMIT_A);
        load.volts = source_v - sag_v - load.amps * series_ohm;
    }
    return load;
}

SimLoad sim_analog_backlight(const SimAnalog *self)
{
    const LcdBacklight kind = self->unit->part.backlight;
    if (!self->on[LCD_SWITCH_BACKLIGHT])
        return (SimLoad){0, 0};
    const double source_v = self->setting_v[LCD_ROLE_BACKLIGHT_SUPPLY] * SUPPLY_GAIN;
    const double shunt_ohm = self->fixture->instrument[LCD_ROLE_BACKLIGHT_METER].shunt_ohm;
    SimLoad load = {source_v, 0};
    for (guint i = 0; i < 4 && (kind == LCD_BACKLIGHT_BARE_LED || kind == LCD_BACKLIGHT_RESISTOR);
         i++) {
        load.amps = led_amps(self, load.volts);
        load.volts = source_v - load.amps * shunt_ohm;
    }
    return load;
}

static double light_cd(const SimAnalog *self, gint64 now_ns)
{
    const SimUnit *unit = self->unit;
    const double led_a = unit->part.backlight == LCD_BACKLIGHT_FROM_VDD
                             ? led_amps(self, sim_analog_logic(self, now_ns).volts)
                             : sim_analog_backlight(self).amps;
    const double source_cd = (led_a > 0 ? unit->luminance * led_a / unit->backlight_a : 0) +
                             (self->on[LCD_SWITCH_FRONT_LAMP] ? FRONT_LAMP_CD : 0);
    const double ripple =
        1 + unit->flicker * sin(2 * G_PI * unit->frame_hz * (double)now_ns * 1e-9);
    return source_cd * sim_glass_transmission(self->glass, now_ns) * ripple +
           (has_flaw(self, SIM_FLAW_LID_OPEN) ? ROOM_LIGHT_CD : 0);
}

double sim_analog_input_v(const SimAnalog *self, LcdRole meter, gint64 now_ns)
{
    const double scale = self->fixture->instrument[meter].scale;
    if (meter == LCD_ROLE_CONTRAST_METER)
        return sim_analog_drive_v(self) / scale;
    if (meter == LCD_ROLE_VEE_METER)
        return self->on[LCD_SWITCH_SUPPLY] ? self->unit->vee_v / scale : 0;
    return DARK_OFFSET_V +
           (has_flaw(self, SIM_FLAW_BLIND_SENSOR) ? 0 : light_cd(self, now_ns) / scale);
}
