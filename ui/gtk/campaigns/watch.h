/* The campaigns that the window shows, and every way to change them. It polls the store, so it
 * follows a campaign whoever drives it. It has no widgets, and keeps the disk out of the main loop.
 * It emits "changed", and "done" after a change that was asked for, with NULL or with why it was
 * refused. */
#pragma once

#include "reports/campaign-charts.h"
#include "station/campaigns/runner.h"
#include "ui/gtk/desk.h"

typedef struct {
    GPtrArray *campaigns;      /* of LcdCampaign; NULL until they have been read */
    const LcdCampaign *chosen; /* one of them, or NULL */
    gboolean pending;          /* a change, or a driver's start, is under way */
    LcdCampaignChartKind chart_kind;
    gint chart_unit;
} LcdCampaignPages;

#define LCD_TYPE_CAMPAIGN_WATCH (lcd_campaign_watch_get_type())
G_DECLARE_FINAL_TYPE(LcdCampaignWatch, lcd_campaign_watch, LCD, CAMPAIGN_WATCH, GObject)

LcdCampaignWatch *lcd_campaign_watch_new(LcdDesk *desk);
const LcdCampaignPages *lcd_campaign_watch_pages(const LcdCampaignWatch *self);
LcdDesk *lcd_campaign_watch_desk(const LcdCampaignWatch *self);

/* While it is browsed, or a real campaign runs, it polls, and the desk lets its adapter go. */
void lcd_campaign_watch_browse(LcdCampaignWatch *self, gboolean browsing);
void lcd_campaign_watch_choose(LcdCampaignWatch *self, const char *id);
void lcd_campaign_watch_choose_chart(LcdCampaignWatch *self, LcdCampaignChartKind kind, gint unit);

/* The chosen chart, if there is a newer one than was last taken. The caller owns it. */
LcdChart *lcd_campaign_watch_take_chart(LcdCampaignWatch *self);

/* Records a campaign, chooses it and has it driven. It takes `memory`, an array that holds all that
 * the request points to. `speed` is as in LcdDriveOptions. */
void lcd_campaign_watch_start(LcdCampaignWatch *self, const LcdCampaignRequest *request,
                              GPtrArray *memory, double speed);

/* These act on the chosen campaign. */
void lcd_campaign_watch_resume(LcdCampaignWatch *self);
void lcd_campaign_watch_stop(LcdCampaignWatch *self);
void lcd_campaign_watch_attend(LcdCampaignWatch *self);
void lcd_campaign_watch_record_step(LcdCampaignWatch *self, const char *by, const char *equipment,
                                    const char *note);
