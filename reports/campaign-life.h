/* What a campaign's powered hours say about the module's life. The hours count as they were run: no
 * acceleration factor is claimed. */
#pragma once

#include "station/campaigns/campaign.h"

#define LCD_LIFE_CONFIDENCE 0.90

typedef struct {
    double unit_hours; /* observed under stress, each unit's up to its first failure */
    guint units;       /* those that saw any stress */
    guint failures;
    double confidence;        /* from 0 to 1 */
    double mtbf_lower_hours;  /* one-sided, for a test that ends at a time */
    double rated_hours;       /* the sheet's, or NAN */
    gboolean shown;           /* the bound reaches the rated hours */
    double unit_hours_needed; /* more, with no further failure, to show them; NAN if not rated */

    gboolean has_weibull; /* FALSE with too few failures; the rest is then NAN */
    double weibull_shape;
    double weibull_scale_hours;
    double b10_hours; /* by when a tenth have failed */
} LcdCampaignLife;

/* FALSE for a test that is unpowered or guided, and before any stress. It works on a campaign that
 * is still running. */
gboolean lcd_campaign_life(const LcdCampaign *campaign, double confidence, LcdCampaignLife *life);

/* The hours at which a unit was first seen to fail, or else those it has survived. */
double lcd_campaign_unit_hours(const LcdCampaignUnit *unit, gboolean *failed);
