/* A campaign's charts, for the window and for paper. Their texts go through gettext. */
#pragma once

#include "reports/campaign-trace.h"
#include "reports/charts/chart.h"

typedef enum {
    LCD_CAMPAIGN_CHART_CURRENT,
    LCD_CAMPAIGN_CHART_BACKLIGHT,
    LCD_CAMPAIGN_CHART_LUMINANCE,
    LCD_CAMPAIGN_CHART_TEMPERATURE,
    LCD_CAMPAIGN_CHART_HUMIDITY,
    LCD_CAMPAIGN_CHART_WEIBULL,
    LCD_N_CAMPAIGN_CHARTS,
} LcdCampaignChartKind;

/* For file names and options, NULL-terminated: "current", "backlight", "luminance"... */
extern const char *const lcd_campaign_chart_names[];
const char *lcd_campaign_chart_title(LcdCampaignChartKind kind);

/* Whether it can be drawn for one unit, as well as for all. */
gboolean lcd_campaign_chart_is_by_unit(LcdCampaignChartKind kind);

/* Whether this kind of test has such a chart. It may be empty so far. */
gboolean lcd_campaign_has_chart(const LcdCampaign *campaign, LcdCampaignChartKind kind);

/* `trace` is the campaign's, from lcd_campaign_trace_read(). `unit` is a position, or LCD_NO_UNIT
 * for all together. The caller owns the result. */
LcdChart *lcd_campaign_chart(const LcdCampaign *campaign, const LcdCampaignTrace *trace,
                             LcdCampaignChartKind kind, gint unit);
