/* Loads a job from the texts that a campaign keeps, whatever has become of the files since. */
#pragma once

#include "station/campaigns/campaign.h"
#include "station/job.h"

/* `sequence` is the path that one of the campaign's files had. Failures are LCD_ERROR_INPUT, or
 * LCD_ERROR_STATION if no temporary file can be written. */
LcdJob *lcd_stored_job_load(const LcdCampaign *campaign, const LcdCampaignUnit *unit,
                            const char *sequence, GError **error);
