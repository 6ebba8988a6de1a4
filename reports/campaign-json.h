/* Reliability tests and campaigns as JSON. Each adds members to the object that is being built. */
#pragma once

#include "reports/json.h"
#include "sequences/module.h"
#include "station/campaigns/campaign.h"

/* A module's tests, in its file's order, and the criteria that they share. */
void lcd_json_stress_tests(JsonBuilder *json, const LcdModule *module);

/* `confidence` is that of the MTBF's bound, from 0 to 1. */
void lcd_json_campaign(JsonBuilder *json, const LcdCampaign *campaign, double confidence);

/* An array of LcdCampaign, as "campaigns". */
void lcd_json_campaigns(JsonBuilder *json, const GPtrArray *campaigns);

/* `samples` may be NULL. */
void lcd_json_tick(JsonBuilder *json, const LcdCampaign *campaign, const LcdTick *tick,
                   const LcdSample *samples);
void lcd_json_campaign_event(JsonBuilder *json, const LcdCampaign *campaign,
                             const LcdCampaignEvent *event);
