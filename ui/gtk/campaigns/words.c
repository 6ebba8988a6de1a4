#include "ui/gtk/campaigns/words.h"

#include "reports/campaign-life.h"
#include "ui/gtk/widgets.h"
#include "ui/gtk/words.h"

#include <math.h>

const char *lcd_words_campaign_state(const LcdCampaign *campaign)
{
    switch (campaign->state) {
    case LCD_CAMPAIGN_RUNNING:
        return campaign->stop_requested ? _("STOPPING") : _("RUNNING");
    case LCD_CAMPAIGN_WAITING:
        return _("WAITING");
    case LCD_CAMPAIGN_FINISHED:
        return lcd_words_verdict(campaign->verdict);
    default:
        return _("PAUSED");
    }
}

void lcd_words_style_campaign(gpointer widget, const LcdCampaign *campaign)
{
    const gboolean finished = campaign->state == LCD_CAMPAIGN_FINISHED;
    lcd_words_style_verdict(widget, finished ? campaign->verdict : LCD_VERDICT_INCOMPLETE);
    lcd_widget_set_class(widget, "running", campaign->state == LCD_CAMPAIGN_RUNNING);
}

char *lcd_words_campaign_title(const LcdCampaign *campaign)
{
    return g_strdelimit(lcd_words_sentence(campaign->test), "-", ' ');
}

char *lcd_words_campaign_progress(const LcdCampaign *campaign)
{
    static const char *const phases[LCD_N_PHASES] = {
        N_("Baseline"), N_("Ramp"), N_("Stress"), N_("Read-out"), N_("Recovery"), N_("Final test")};
    const LcdConditions *conditions = &campaign->conditions;
    const LcdTick *last = &campaign->last;
    const gboolean finished = campaign->state == LCD_CAMPAIGN_FINISHED;
    const char *phase = finished ? _("Finished") : _(phases[last->phase]);
    if (!finished && last->phase == LCD_PHASE_RECOVERY)
        return g_strdup_printf(_("%s: %g of %g h"), phase, lcd_hours_to_show(last->recovery_s),
                               conditions->recovery_hours);
    if (conditions->guided)
        return g_strdup(phase);
    if (isnan(conditions->hours))
        return g_strdup_printf(_("%s: %g h"), phase, lcd_hours_to_show(last->stress_s));
    return g_strdup_printf(_("%s: %g of %g h"), phase, lcd_hours_to_show(last->stress_s),
                           lcd_hours_to_show(conditions->hours * LCD_SECONDS_PER_HOUR));
}

double lcd_campaign_fraction(const LcdCampaign *campaign)
{
    const double planned_s = campaign->conditions.hours * LCD_SECONDS_PER_HOUR;
    return planned_s > 0 ? fmin(campaign->last.stress_s / planned_s, 1) : NAN;
}

char *lcd_words_campaign_chamber(const LcdCampaign *campaign)
{
    const LcdTick *last = &campaign->last;
    if (campaign->state != LCD_CAMPAIGN_RUNNING || last->number == 0 || campaign->conditions.guided)
        return NULL;
    if (isnan(last->celsius))
        return g_strdup(_("No reading from the chamber"));
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Chamber %.1f °C"), last->celsius);
    if (!isnan(last->humidity_percent))
        g_string_append_printf(text, _(", %.0f %% RH"), last->humidity_percent);
    if (last->phase == LCD_PHASE_STRESS && !last->in_tolerance)
        g_string_append(text, _(", out of tolerance"));
    return g_string_free(text, FALSE);
}

char *lcd_words_campaign_life(const LcdCampaign *campaign)
{
    LcdCampaignLife life;
    if (!lcd_campaign_life(campaign, LCD_LIFE_CONFIDENCE, &life))
        return NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(
        text,
        ngettext(
            "MTBF at least %.0f h at %.0f %% confidence, from %.0f unit-hours and %u failure.",
            "MTBF at least %.0f h at %.0f %% confidence, from %.0f unit-hours and %u failures.",
            life.failures),
        floor(life.mtbf_lower_hours), life.confidence * 100, life.unit_hours, life.failures);
    if (life.shown)
        g_string_append_printf(text, _(" That shows the datasheet’s %.0f h."), life.rated_hours);
    else if (!isnan(life.rated_hours))
        g_string_append_printf(
            text, _(" Showing the datasheet’s %.0f h takes %.0f more unit-hours with no failure."),
            life.rated_hours, ceil(life.unit_hours_needed));
    if (life.has_weibull)
        g_string_append_printf(text, _("\nWeibull: shape %.2f, scale %.0f h, B10 life %.0f h."),
                               life.weibull_shape, life.weibull_scale_hours, life.b10_hours);
    return g_string_free(text, FALSE);
}
