#include "reports/campaign-plot.h"

#include "drivers/error.h"
#include "reports/charts/picture.h"
#include "reports/whole-file.h"
#include "sequences/choice.h"

static gboolean find_unit(const LcdCampaign *campaign, const char *serial, gint *unit,
                          GError **error)
{
    *unit = LCD_NO_UNIT;
    for (guint i = 0; serial != NULL && i < campaign->units->len; i++) {
        if (g_str_equal(serial, lcd_campaign_unit(campaign, i)->serial))
            *unit = (gint)i;
    }
    return serial == NULL || *unit != LCD_NO_UNIT ||
           lcd_fail(error, LCD_ERROR_INPUT, "the campaign has no unit '%s'", serial);
}

static GPtrArray *make_charts(LcdStore *store, const LcdCampaign *campaign,
                              const LcdPlotRequest *request, GError **error)
{
    guint wanted = 0;
    gint unit = LCD_NO_UNIT;
    if (!find_unit(campaign, request->serial, &unit, error) ||
        (request->chart != NULL &&
         !lcd_choice_parse("the chart", request->chart, lcd_campaign_chart_names,
                           LCD_N_CAMPAIGN_CHARTS, &wanted, error)))
        return NULL;
    g_autoptr(LcdCampaignTrace) trace = lcd_campaign_trace_read(store, campaign, error);
    if (trace == NULL)
        return NULL;
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    for (LcdCampaignChartKind kind = 0; kind < LCD_N_CAMPAIGN_CHARTS; kind++) {
        if ((request->chart == NULL || kind == wanted) && lcd_campaign_has_chart(campaign, kind))
            g_ptr_array_add(charts, lcd_campaign_chart(
                                        campaign, trace, kind,
                                        lcd_campaign_chart_is_by_unit(kind) ? unit : LCD_NO_UNIT));
    }
    if (charts->len > 0)
        return g_steal_pointer(&charts);
    lcd_fail(error, LCD_ERROR_INPUT, "the test %s has no such chart", campaign->test);
    return NULL;
}

gboolean lcd_campaign_plot(LcdStore *store, const LcdCampaign *campaign,
                           const LcdPlotRequest *request, GError **error)
{
    g_autoptr(GPtrArray) charts = make_charts(store, campaign, request, error);
    g_autofree char *title = g_strdup_printf("%s%s %s", campaign->is_virtual ? "VIRTUAL: " : "",
                                             campaign->module, campaign->test);
    g_autofree char *details =
        g_strjoin(" · ", campaign->id, campaign->conditions.description, NULL);
    return charts != NULL && lcd_chart_picture_save(&(LcdChartPicture){title, details, charts},
                                                    request->path, store, error);
}
