/* A campaign's charts as one picture file. */
#pragma once

#include "reports/campaign-charts.h"

typedef struct {
    const char *path;   /* ending in .svg or .png */
    const char *chart;  /* one of lcd_campaign_chart_names, or NULL for all that the test has */
    const char *serial; /* or NULL for all units together */
} LcdPlotRequest;

/* The file appears whole or not at all. A bad request or path is LCD_ERROR_INPUT. */
gboolean lcd_campaign_plot(LcdStore *store, const LcdCampaign *campaign,
                           const LcdPlotRequest *request, GError **error);
