/* The lists of a campaign's view. Each replaces the children of a vertical box. */
#pragma once

#include "station/campaigns/campaign.h"
#include "ui/gtk/widgets.h"

/* What the hours say about life; then each unit's state, or its verdict, drifts and reasons. */
void lcd_campaign_list_units(GtkBox *box, const LcdCampaign *campaign);

/* Newest first. */
void lcd_campaign_list_events(GtkBox *box, const LcdCampaign *campaign);
