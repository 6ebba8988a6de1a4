#include "drivers/virtual/analog.h"

#include <math.h>

#define SUPPLY_GAIN 1.003
#define SWITCH_OHM 0.15
#define SWITCH_LIMIT_A 0.25
#define BENCH_LIMIT_A 1.0
#define LED_HEADROOM_V 0.5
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

void sim_analog_set_nominal(SimAnalog *self)
{
    const SimUnit *unit = self->unit;
    const LcdPart *part = &unit->part;
    const gboolean bare = part->backlight == LCD_BACKLIGHT_BARE_LED;
    self->setting_v[LCD_ROLE_LOGIC_SUPPLY] = part->vdd_v;
    self->setting_v[LCD_ROLE_CONTRAST_SUPPLY] =
        fmin(unit->vop_v + lcd_part_vop_shift_v(part, unit->celsius), part->rated_drive_v);
    self->setting_v[LCD_ROLE_BACKLIGHT_SUPPLY] =
        bare ? unit->backlight_v + LED_HEADROOM_V : part->backlight_v;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++)
        self->limit_a[role] = BENCH_LIMIT_A;
    if (bare && self->fixture->instrument[LCD_ROLE_BACKLIGHT_SUPPLY].device != LCD_DEVICE_MCP4728)
        self->limit_a[LCD_ROLE_BACKLIGHT_SUPPLY] = part->backlight_a;
}

static double supply_v(const SimAnalog *self, LcdRole role)
{
    if (self->output_off[role])
        return 0;
    return self->setting_v[role] *
           (self->fixture->instrument[role].device == LCD_DEVICE_MCP4728 ? SUPPLY_GAIN : 1);
}

/* A supply at its current limit lowers its voltage until the load draws no more. */
static SimLoad limited(const SimAnalog *self, SimLoad load, double limit_a,
                       double (*amps_at)(const SimAnalog *, double))
{
    if (load.amps <= limit_a)
        return load;
    double volts = 0;
    for (int i = 1; i <= 20; i++) {
        const double step_v = ldexp(load.volts, -i);
        volts += amps_at(self, volts + step_v) <= limit_a ? step_v : 0;
    }
    return (SimLoad){volts, limit_a};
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
    return self->on[LCD_SWITCH_SUPPLY] ? supply_v(self, LCD_ROLE_CONTRAST_SUPPLY) : 0;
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
    const gboolean switched = self->fixture->switches[LCD_SWITCH_SUPPLY] != LCD_NO_PIN;
    const double most_a = switched ? SWITCH_LIMIT_A : INFINITY;
    const double limit_a = fmin(most_a, self->limit_a[LCD_ROLE_LOGIC_SUPPLY]);
    const double source_v = supply_v(self, LCD_ROLE_LOGIC_SUPPLY);
    if (has_flaw(self, SIM_FLAW_SUPPLY_SHORT) ||
        (switched && now_ns < self->powered_ns + INRUSH_NS)) {
        const double amps = switched ? limit_a : fmin(limit_a, source_v / SHORT_OHM);
        return (SimLoad){amps * SHORT_OHM, amps};
    }
    const double switch_ohm = switched ? SWITCH_OHM : 0;
    const double series_ohm =
        switch_ohm + self->fixture->instrument[LCD_ROLE_LOGIC_METER].shunt_ohm;
    const double sag_v = switch_ohm * sim_wiring_buffer_amps(self->unit, self->buffers, source_v);
    SimLoad load = {source_v, 0};
    for (guint i = 0; i < 4; i++) {
        load.amps = fmin(module_amps(self, load.volts), most_a);
        load.volts = source_v - sag_v - load.amps * series_ohm;
    }
    return limited(self, load, limit_a, module_amps);
}

SimLoad sim_analog_backlight(const SimAnalog *self)
{
    const LcdBacklight kind = self->unit->part.backlight;
    if (!self->on[LCD_SWITCH_BACKLIGHT])
        return (SimLoad){0, 0};
    const double source_v = supply_v(self, LCD_ROLE_BACKLIGHT_SUPPLY);
    const double shunt_ohm = self->fixture->instrument[LCD_ROLE_BACKLIGHT_METER].shunt_ohm;
    SimLoad load = {source_v, 0};
    for (guint i = 0; i < 4 && (kind == LCD_BACKLIGHT_BARE_LED || kind == LCD_BACKLIGHT_RESISTOR);
         i++) {
        load.amps = led_amps(self, load.volts);
        load.volts = source_v - load.amps * shunt_ohm;
    }
    return limited(self, load, self->limit_a[LCD_ROLE_BACKLIGHT_SUPPLY], led_amps);
}

double sim_analog_vee_v(const SimAnalog *self)
{
    return self->on[LCD_SWITCH_SUPPLY] ? self->unit->vee_v : 0;
}

static double lamps_cd(const SimAnalog *self, gint64 now_ns)
{
    const SimUnit *unit = self->unit;
    const double led_a = unit->part.backlight == LCD_BACKLIGHT_FROM_VDD
                             ? led_amps(self, sim_analog_logic(self, now_ns).volts)
                             : sim_analog_backlight(self).amps;
    return (led_a > 0 ? unit->luminance * led_a / unit->backlight_a : 0) +
           (self->on[LCD_SWITCH_FRONT_LAMP] ? FRONT_LAMP_CD : 0);
}

static double room_cd(const SimAnalog *self)
{
    return has_flaw(self, SIM_FLAW_LID_OPEN) ? ROOM_LIGHT_CD : 0;
}

double sim_analog_source_cd(const SimAnalog *self, gint64 now_ns)
{
    return has_flaw(self, SIM_FLAW_EMPTY_SOCKET) ? 0 : lamps_cd(self, now_ns) + room_cd(self);
}

double sim_analog_light_cd(const SimAnalog *self, gint64 now_ns)
{
    const SimUnit *unit = self->unit;
    const double ripple =
        1 + unit->flicker * sin(2 * G_PI * unit->frame_hz * (double)now_ns * 1e-9);
    return lamps_cd(self, now_ns) * sim_glass_transmission(self->glass, now_ns) * ripple +
           room_cd(self);
}

double sim_analog_input_v(const SimAnalog *self, LcdRole meter, gint64 now_ns)
{
    const double scale = self->fixture->instrument[meter].scale;
    if (meter == LCD_ROLE_CONTRAST_METER)
        return sim_analog_drive_v(self) / scale;
    if (meter == LCD_ROLE_VEE_METER)
        return sim_analog_vee_v(self) / scale;
    return DARK_OFFSET_V +
           (has_flaw(self, SIM_FLAW_BLIND_SENSOR) ? 0 : sim_analog_light_cd(self, now_ns) / scale);
}
