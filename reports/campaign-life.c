#include "reports/campaign-life.h"

#include "reports/statistics/life.h"

#include <math.h>

double lcd_campaign_unit_hours(const LcdCampaignUnit *unit, gboolean *failed)
{
    *failed = !isnan(unit->failure_hours) || !isnan(unit->first_failure_s);
    if (!isnan(unit->failure_hours))
        return unit->failure_hours;
    return (*failed ? unit->first_failure_s : unit->last.stress_s) / LCD_SECONDS_PER_HOUR;
}

/* A unit that was bad before the stress says nothing about life. */
static gboolean failed_its_baseline(const LcdCampaignUnit *unit)
{
    const LcdCampaignRun *baseline = lcd_campaign_unit_run(unit, LCD_PHASE_BASELINE, 0);
    return baseline != NULL && baseline->verdict == LCD_VERDICT_FAIL;
}

gboolean lcd_campaign_life(const LcdCampaign *campaign, double confidence, LcdCampaignLife *life)
{
    const LcdConditions *applied = &campaign->conditions;
    *life = (LcdCampaignLife){.confidence = confidence, .rated_hours = applied->rated_life_hours};
    if (!applied->powered || applied->guided)
        return FALSE;
    g_autofree LcdLifetime *lifetimes = g_new0(LcdLifetime, campaign->units->len);
    guint n_lifetimes = 0;
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        LcdLifetime lifetime = {0};
        lifetime.hours = lcd_campaign_unit_hours(unit, &lifetime.failed);
        if (failed_its_baseline(unit) || !(lifetime.hours > 0 || lifetime.failed))
            continue;
        life->units++;
        life->unit_hours += lifetime.hours;
        life->failures += lifetime.failed ? 1 : 0;
        /* A failure on the way to the conditions counts, but has no place on a logarithmic axis. */
        if (lifetime.hours > 0)
            lifetimes[n_lifetimes++] = lifetime;
    }
    if (n_lifetimes == 0)
        return FALSE;
    life->mtbf_lower_hours =
        lcd_mtbf_lower_bound(life->unit_hours, life->failures, confidence, LCD_TIME_TERMINATED);
    life->shown = life->mtbf_lower_hours >= life->rated_hours;
    life->unit_hours_needed =
        lcd_mtbf_hours_needed(life->rated_hours, life->unit_hours, life->failures, confidence);
    LcdWeibull fit = {0};
    life->has_weibull = lcd_weibull_fit(lifetimes, n_lifetimes, &fit, NULL);
    life->weibull_shape = fit.shape;
    life->weibull_scale_hours = fit.scale_hours;
    life->b10_hours = fit.b10_hours;
    return TRUE;
}
