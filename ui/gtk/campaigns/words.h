/* Campaigns in the operator's language. The caller owns each `char *`. */
#pragma once

#include "station/campaigns/campaign.h"

/* Its verdict once it has one. */
const char *lcd_words_campaign_state(const LcdCampaign *campaign);
void lcd_words_style_campaign(gpointer widget, const LcdCampaign *campaign);

/* "High temperature operation", from the test's name. */
char *lcd_words_campaign_title(const LcdCampaign *campaign);

/* The phase, and the hours credited of those planned. */
char *lcd_words_campaign_progress(const LcdCampaign *campaign);

/* From 0 to 1, or NAN for a test that has no planned hours. */
double lcd_campaign_fraction(const LcdCampaign *campaign);

/* The chamber's last reading, or NULL. */
char *lcd_words_campaign_chamber(const LcdCampaign *campaign);

/* The MTBF bound against the sheet's hours, and the Weibull fit; NULL where neither applies. */
char *lcd_words_campaign_life(const LcdCampaign *campaign);
