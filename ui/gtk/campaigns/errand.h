/* What the campaigns' watch asks of the disk. All but the freeing runs on the background thread. */
#pragma once

#include "ui/gtk/campaigns/launch.h"
#include "ui/gtk/campaigns/watch.h"

/* Only the background thread looks inside. It is a GRcBox. */
typedef struct {
    LcdCampaignTrace *trace;
} LcdTraceCache;

void lcd_trace_cache_release(LcdTraceCache *cache);

typedef struct LcdCampaignErrand LcdCampaignErrand;

/* One change, or none, and then a reading of the pages. */
struct LcdCampaignErrand {
    gboolean (*change)(LcdCampaignErrand *errand);
    char *id;
    LcdCampaignRequest request;
    GPtrArray *memory;
    char *by;
    char *equipment;
    char *note;
    LcdJob *job;
    LcdLaunch *launch;
    GError *refusal;

    char *database;
    gboolean is_virtual;
    gboolean browsing;
    double speed;
    LcdTraceCache *cache;
    LcdCampaignPages pages;
    LcdChart *chart;
    GError *error;
};

/* An LcdWork, and its GDestroyNotify. */
void lcd_campaign_errand_run(gpointer data);
void lcd_campaign_errand_free(gpointer data);

/* The changes. FALSE comes with the errand's refusal. */
gboolean lcd_campaign_errand_start(LcdCampaignErrand *errand);
gboolean lcd_campaign_errand_resume(LcdCampaignErrand *errand);
gboolean lcd_campaign_errand_stop(LcdCampaignErrand *errand);
gboolean lcd_campaign_errand_record_step(LcdCampaignErrand *errand);
gboolean lcd_campaign_errand_load_job(LcdCampaignErrand *errand);

/* The campaign with this id, or NULL. A NULL id finds the first. */
const LcdCampaign *lcd_campaigns_find(const GPtrArray *campaigns, const char *id);
