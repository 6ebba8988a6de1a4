/* One of the chosen campaign's charts, and the choice of it. */
#pragma once

#include "ui/gtk/campaigns/watch.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CAMPAIGN_PLOTS (lcd_campaign_plots_get_type())
G_DECLARE_FINAL_TYPE(LcdCampaignPlots, lcd_campaign_plots, LCD, CAMPAIGN_PLOTS, AdwBin)

void lcd_campaign_plots_attach(LcdCampaignPlots *self, LcdCampaignWatch *watch);
