/* Reliability tests and campaigns as text, on standard output. */
#pragma once

#include "sequences/module.h"
#include "station/campaigns/campaign.h"

#define CLI_SHORT_ID 8 /* characters */

void cli_print_stress_tests(const LcdModule *module);
void cli_print_campaign_list(const GPtrArray *campaigns, gboolean is_virtual);

void cli_print_campaign_heading(const LcdCampaign *campaign);
void cli_print_campaign_event(const LcdCampaign *campaign, const LcdCampaignEvent *event);

/* The table of units, their reasons, and what the hours say about life. */
void cli_print_campaign_results(const LcdCampaign *campaign, double confidence);

/* The verdict, or the state and how to go on. `database` is the one given with --db, or NULL. */
void cli_print_campaign_ending(const LcdCampaign *campaign, const char *database);

/* "60.1 °C, 89 % RH". The caller owns the result. */
char *cli_format_climate(double celsius, double humidity_percent);
