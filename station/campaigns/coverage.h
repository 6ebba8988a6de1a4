/* Which times of a campaign an imported log may still credit. Times are on the wall clock, which is
 * all that a log and the station have in common. */
#pragma once

#include "station/campaigns/book.h"

typedef struct {
    gint64 from_ms; /* the end of the baseline, or the last row that an import has used */
    guint n_units;
    /* When each unit was sampled in the chamber without a break; the last is for the campaign. */
    GArray *spans[LCD_CAMPAIGN_MAX_UNITS + 1];
} LcdCoverage;

LcdCoverage *lcd_coverage_load(LcdStore *store, const LcdCampaign *campaign, GError **error);
void lcd_coverage_free(LcdCoverage *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCoverage, lcd_coverage_free)

/* How much of a stretch was sampled. `unit` may be LCD_NO_UNIT. */
gint64 lcd_coverage_sampled_ms(const LcdCoverage *self, gint unit, gint64 from_ms, gint64 to_ms);
