/* The chosen campaign: how it stands, its units, charts and events, and what can be done to it. */
#pragma once

#include "ui/gtk/campaigns/watch.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CAMPAIGN_VIEW (lcd_campaign_view_get_type())
G_DECLARE_FINAL_TYPE(LcdCampaignView, lcd_campaign_view, LCD, CAMPAIGN_VIEW, AdwBin)

void lcd_campaign_view_attach(LcdCampaignView *self, LcdCampaignWatch *watch);
