#include "drivers/virtual/ageing.h"

#include <math.h>

/* A good unit's drift levels off inside the margins that it keeps from its limits. */
#define GOOD_IDD_DRIFT 0.02
#define GOOD_LUMINANCE_DRIFT (-0.03)
#define GOOD_DRIFT_HOURS 150.0

/* House figures: the sheets give none. */
#define CLOCK_PER_KELVIN (-0.002)
#define IDD_PER_KELVIN 0.0004
#define LED_V_PER_KELVIN (-0.004) /* two junctions in series */
#define LED_LIGHT_PER_KELVIN (-0.003)

gboolean sim_spell_holds(SimSpell spell, double hours)
{
    return hours >= spell.from_hours && hours < spell.from_hours + spell.hours;
}

gboolean sim_spell_began(SimSpell spell, double after_hours, double hours)
{
    return spell.hours > 0 && after_hours < spell.from_hours && hours >= spell.from_hours;
}

/* A fault's drift takes the place of the natural one, so that it is exactly what was asked for. */
static double factor(const SimUnit *self, SimDrift drift, double natural)
{
    const double set = self->wear.drift[drift];
    if (set != 0)
        return 1 + set * fmin(self->age_hours / SIM_DRIFT_HOURS, 1);
    const double own = 0.5 + 0.5 * (((self->seed + drift) * 2654435761U) >> 24U) / 255;
    return 1 - natural * own * expm1(-self->age_hours / GOOD_DRIFT_HOURS);
}

void sim_unit_age(SimUnit *self)
{
    const double idd = factor(self, SIM_DRIFT_IDD, GOOD_IDD_DRIFT);
    self->idd_a *= idd;
    self->backlight_a *= self->part.backlight == LCD_BACKLIGHT_FROM_VDD
                             ? idd
                             : factor(self, SIM_DRIFT_BACKLIGHT_CURRENT, 0);
    self->luminance *= factor(self, SIM_DRIFT_LUMINANCE, GOOD_LUMINANCE_DRIFT);
    for (SimSpellKind kind = SIM_SPELL_DROPOUT; kind <= SIM_SPELL_WEAR_OUT; kind++) {
        if (sim_spell_holds(self->wear.spell[kind], self->age_hours))
            self->flaws |= SIM_FLAW_DEAD_CONTROLLER;
    }
    if (sim_spell_holds(self->wear.spell[SIM_SPELL_SHORT], self->age_hours))
        self->flaws |= SIM_FLAW_SUPPLY_SHORT;
}

void sim_unit_warm(SimUnit *self)
{
    const double kelvin = self->celsius - 25;
    const double clock = exp(CLOCK_PER_KELVIN * kelvin);
    self->clock_hz *= clock;
    self->frame_hz *= clock;
    self->idd_a *= exp(IDD_PER_KELVIN * kelvin);
    self->luminance *= exp(LED_LIGHT_PER_KELVIN * kelvin);
    self->led_shift_v = LED_V_PER_KELVIN * kelvin;
}
