#include "ui/gtk/campaigns/errand.h"

#include "station/campaigns/plan.h"

#define LISTED_CAMPAIGNS 50

static void clear_cache(gpointer data)
{
    g_clear_pointer(&((LcdTraceCache *)data)->trace, lcd_campaign_trace_free);
}

void lcd_trace_cache_release(LcdTraceCache *cache)
{
    g_rc_box_release_full(cache, clear_cache);
}

void lcd_campaign_errand_free(gpointer data)
{
    LcdCampaignErrand *errand = data;
    g_free(errand->id);
    g_clear_pointer(&errand->memory, g_ptr_array_unref);
    g_free(errand->by);
    g_free(errand->equipment);
    g_free(errand->note);
    g_clear_pointer(&errand->job, lcd_job_free);
    g_clear_pointer(&errand->launch, lcd_launch_free);
    g_clear_error(&errand->refusal);
    g_free(errand->database);
    lcd_trace_cache_release(errand->cache);
    g_clear_pointer(&errand->pages.campaigns, g_ptr_array_unref);
    g_clear_pointer(&errand->chart, lcd_chart_free);
    g_clear_error(&errand->error);
    g_free(errand);
}

const LcdCampaign *lcd_campaigns_find(const GPtrArray *campaigns, const char *id)
{
    for (guint i = 0; campaigns != NULL && i < campaigns->len; i++) {
        const LcdCampaign *campaign = g_ptr_array_index(campaigns, i);
        if (id == NULL || g_str_equal(campaign->id, id))
            return campaign;
    }
    return NULL;
}

static void draw_chart(LcdCampaignErrand *errand, LcdStore *store)
{
    LcdCampaignPages *pages = &errand->pages;
    const LcdCampaign *chosen = pages->chosen;
    LcdTraceCache *cache = errand->cache;
    if (cache->trace == NULL || cache->trace->campaign != chosen->number) {
        clear_cache(cache);
        cache->trace = lcd_campaign_trace_read(store, chosen, &errand->error);
    } else {
        lcd_campaign_trace_update(cache->trace, store, chosen, &errand->error);
    }
    if (!lcd_campaign_has_chart(chosen, pages->chart_kind))
        pages->chart_kind = LCD_CAMPAIGN_CHART_CURRENT;
    if (pages->chart_unit >= (gint)chosen->units->len)
        pages->chart_unit = LCD_NO_UNIT;
    if (errand->error == NULL)
        errand->chart =
            lcd_campaign_chart(chosen, cache->trace, pages->chart_kind, pages->chart_unit);
}

void lcd_campaign_errand_run(gpointer data)
{
    LcdCampaignErrand *errand = data;
    LcdCampaignPages *pages = &errand->pages;
    if (errand->change != NULL)
        errand->change(errand);
    g_autoptr(LcdStore) store = lcd_store_open(errand->database, LCD_STORE_READ, &errand->error);
    if (store == NULL)
        return;
    pages->campaigns = lcd_book_list(store, errand->is_virtual, LISTED_CAMPAIGNS, &errand->error);
    pages->chosen = lcd_campaigns_find(pages->campaigns, errand->id);
    if (pages->chosen == NULL)
        pages->chosen = lcd_campaigns_find(pages->campaigns, NULL);
    if (pages->chosen != NULL && errand->browsing)
        draw_chart(errand, store);
}

gboolean lcd_campaign_errand_resume(LcdCampaignErrand *errand)
{
    errand->launch = lcd_launch(errand->database, errand->id, errand->speed, &errand->refusal);
    return errand->launch != NULL;
}

gboolean lcd_campaign_errand_start(LcdCampaignErrand *errand)
{
    char *id = lcd_campaign_create(errand->database, &errand->request, &errand->refusal);
    if (id == NULL)
        return FALSE;
    g_free(errand->id);
    errand->id = id;
    /* Whoever starts a real campaign is there to judge the units' appearance at the baseline. */
    if ((errand->is_virtual ? lcd_campaign_errand_resume : lcd_campaign_errand_load_job)(errand))
        return TRUE;
    g_prefix_error_literal(&errand->refusal, "the campaign is recorded, but has not begun: ");
    return FALSE;
}

static LcdCampaign *load(LcdCampaignErrand *errand)
{
    g_autoptr(LcdStore) store = lcd_store_open(errand->database, LCD_STORE_READ, &errand->refusal);
    return store != NULL ? lcd_book_find(store, errand->id, &errand->refusal) : NULL;
}

/* An open-ended test that nobody drives still has its recovery and final test to come. */
gboolean lcd_campaign_errand_stop(LcdCampaignErrand *errand)
{
    if (!lcd_campaign_stop(errand->database, errand->id, errand->by, &errand->refusal))
        return FALSE;
    g_autoptr(LcdCampaign) campaign = load(errand);
    if (campaign == NULL)
        return FALSE;
    const gboolean idle =
        campaign->state == LCD_CAMPAIGN_INTERRUPTED || campaign->state == LCD_CAMPAIGN_WAITING;
    return !idle || !lcd_campaign_stop_leads_on(campaign, &campaign->last) ||
           lcd_campaign_errand_resume(errand);
}

gboolean lcd_campaign_errand_record_step(LcdCampaignErrand *errand)
{
    return lcd_campaign_record_step(errand->database, errand->id, errand->by, errand->equipment,
                                    errand->note, &errand->refusal) &&
           lcd_campaign_errand_resume(errand);
}

gboolean lcd_campaign_errand_load_job(LcdCampaignErrand *errand)
{
    g_autoptr(LcdCampaign) campaign = load(errand);
    g_autoptr(LcdPlan) plan = campaign != NULL ? lcd_plan_load(campaign, &errand->refusal) : NULL;
    if (plan != NULL)
        errand->job = g_steal_pointer(&plan->units[0].inspected);
    return errand->job != NULL;
}
