/* Asks the person at the terminal what a campaign needs from one. */
#pragma once

#include "station/campaigns/runner.h"
#include "ui/cli/asker.h"

/* Fills in every question. The observer's `user` must point to something that begins with `asker`.
 */
void cli_campaign_ask_through(LcdCampaignObserver *observer, CliAsker *asker);
