/* Faults that come with hours of stress. A new unit shows none of them. */
#include "drivers/virtual/faults.h"

#include <math.h>

/* As far inside its limits as a good unit keeps. */
#define CURRENT_GUARD 0.04
#define LUMINANCE_GUARD 0.06

/* What a new unit's current must be scaled by to be within its limits after the drift too. */
static double room_for(double amps, const SimBand *band, double drift)
{
    const double highest_a = band->max * (1 - CURRENT_GUARD) / (1 + drift);
    return fmin(amps, fmax(highest_a, band->min * (1 + CURRENT_GUARD))) / amps;
}

static double share_or(double percent, double fallback_percent)
{
    return (isnan(percent) ? fallback_percent : percent) / 100;
}

SIM_INJECTOR(drift_idd)
{
    const gboolean lamp = unit->part.backlight == LCD_BACKLIGHT_FROM_VDD;
    const double drift = share_or(value, 25);
    const double scale =
        room_for(unit->idd_a + (lamp ? unit->backlight_a : 0), &spec->idd_a, drift);
    unit->wear.drift[SIM_DRIFT_IDD] = drift;
    unit->idd_a *= scale;
    unit->backlight_a *= lamp ? scale : 1;
    return TRUE;
}

SIM_INJECTOR(drift_backlight_current)
{
    const double drift = share_or(value, 25);
    if (unit->part.backlight != LCD_BACKLIGHT_RESISTOR)
        return FALSE;
    unit->wear.drift[SIM_DRIFT_BACKLIGHT_CURRENT] = drift;
    unit->backlight_a *= room_for(unit->backlight_a, &spec->backlight_a, drift);
    return TRUE;
}

SIM_INJECTOR(drift_luminance)
{
    const double loss = share_or(value, 60);
    const double needed_cd = spec->luminance.min * (1 + LUMINANCE_GUARD) / fmax(1 - loss, 0.4);
    unit->wear.drift[SIM_DRIFT_LUMINANCE] = -loss;
    unit->luminance =
        fmax(unit->luminance,
             isnan(needed_cd) ? 0 : fmin(needed_cd, spec->luminance.max * (1 - LUMINANCE_GUARD)));
    return loss <= 1 && unit->part.backlight != LCD_BACKLIGHT_NONE &&
           unit->part.backlight != LCD_BACKLIGHT_EL;
}

SIM_INJECTOR(begin_spell)
{
    static const SimSpell usual[SIM_N_SPELLS] = {
        [SIM_SPELL_DROPOUT] = {60, 4},         [SIM_SPELL_BRIEF_DROPOUT] = {50.05, 1.0 / 3600},
        [SIM_SPELL_WEAR_OUT] = {72, INFINITY}, [SIM_SPELL_SHORT] = {72, INFINITY},
        [SIM_SPELL_ADAPTER_LOSS] = {40, 2},
    };
    SimSpell *spell = &unit->wear.spell[fault->argument];
    *spell = usual[fault->argument];
    if (!isnan(value))
        spell->from_hours = value;
    return spell->from_hours > 0;
}

/* clang-format off */
static const SimFault faults[] = {
    {.name = "current-drift", .description = "Idd rises by 25 % over the first 4 hours", .value = "percent", .inject = drift_idd},
    {.name = "backlight-current-drift", .description = "the backlight's current rises by 25 % over the first 4 hours", .value = "percent", .inject = drift_backlight_current},
    {.name = "luminance-drift", .description = "the backlight dims by 60 % over the first 4 hours", .value = "percent", .inject = drift_luminance},
    {.name = "dropout", .description = "the controller is dead from hour 60 for 4 hours", .value = SIM_FAULT_SPAN, .inject = begin_spell, .argument = SIM_SPELL_DROPOUT},
    {.name = "brief-dropout", .description = "the controller is dead for a second, just after hour 50", .value = "the hour", .inject = begin_spell, .argument = SIM_SPELL_BRIEF_DROPOUT},
    {.name = "wear-out", .description = "the controller dies for good at hour 72", .value = "the hour", .inject = begin_spell, .argument = SIM_SPELL_WEAR_OUT},
    {.name = "late-short", .description = "Vdd shorts to ground at hour 72", .value = "the hour", .inject = begin_spell, .argument = SIM_SPELL_SHORT},
    {.name = "adapter-loss", .description = "the adapter is unplugged from hour 40 for 2 hours", .value = SIM_FAULT_SPAN, .of_station = TRUE, .inject = begin_spell, .argument = SIM_SPELL_ADAPTER_LOSS},
};
/* clang-format on */

static gpointer build_catalogue(gpointer unused G_GNUC_UNUSED)
{
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(SimFault)), faults,
                               G_N_ELEMENTS(faults));
}

const GArray *sim_campaign_faults(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, build_catalogue, NULL);
}
