#include "reports/campaign-charts.h"

#include "reports/campaign-life.h"
#include "reports/statistics/life.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIT_POINTS 2
#define FIT_FROM 0.01
#define FIT_TO 0.99

const char *const lcd_campaign_chart_names[] = {"current",  "backlight", "luminance", "temperature",
                                                "humidity", "weibull",   NULL};

const char *lcd_campaign_chart_title(LcdCampaignChartKind kind)
{
    static const char *const titles[LCD_N_CAMPAIGN_CHARTS] = {
        N_("Supply current"),      N_("Backlight current"), N_("Luminance"),
        N_("Chamber temperature"), N_("Chamber humidity"),  N_("Weibull plot")};
    return _(titles[kind]);
}

gboolean lcd_campaign_chart_is_by_unit(LcdCampaignChartKind kind)
{
    return kind <= LCD_CAMPAIGN_CHART_LUMINANCE;
}

gboolean lcd_campaign_has_chart(const LcdCampaign *campaign, LcdCampaignChartKind kind)
{
    const LcdConditions *conditions = &campaign->conditions;
    if (lcd_campaign_chart_is_by_unit(kind))
        return TRUE;
    if (conditions->guided)
        return FALSE;
    if (kind == LCD_CAMPAIGN_CHART_HUMIDITY)
        return !isnan(conditions->humidity_percent);
    return kind != LCD_CAMPAIGN_CHART_WEIBULL || conditions->powered;
}

/* Draws y * factor + offset. */
static void add_curve(LcdSeries *series, const LcdTraceCurve *curve, double factor, double offset)
{
    for (guint i = 0; i < curve->spans->len; i++) {
        const LcdTraceSpan *span = &g_array_index(curve->spans, LcdTraceSpan, i);
        const LcdTracePoint first = span->low.x <= span->high.x ? span->low : span->high;
        const LcdTracePoint second = span->low.x <= span->high.x ? span->high : span->low;
        if (span->broken)
            lcd_series_add(series, first.x, NAN);
        lcd_series_add(series, first.x, first.y * factor + offset);
        if (second.x > first.x)
            lcd_series_add(series, second.x, second.y * factor + offset);
    }
}

/* Neighbouring marked spans make one band. */
static void add_marks(LcdChart *chart, const LcdTraceCurve *curve, LcdTone tone, const char *label)
{
    double from_x = NAN;
    for (guint i = 0; i < curve->spans->len; i++) {
        const LcdTraceSpan *span = &g_array_index(curve->spans, LcdTraceSpan, i);
        if (isnan(span->mark.x))
            continue;
        from_x = isnan(from_x) ? span->mark.x : from_x;
        if (i + 1 == curve->spans->len || isnan(span[1].mark.x)) {
            lcd_chart_add_band(chart, from_x, span->mark_end_x, tone, label);
            from_x = NAN;
        }
    }
}

/* Rings the beginning of each spell of failed samples. */
static void add_failures(LcdChart *chart, const LcdTraceCurve *curve, guint position)
{
    LcdSeries *series = lcd_chart_add_series(chart, NULL, LCD_SERIES_POINTS);
    lcd_series_set_colour(series, position);
    for (guint i = 0; i < curve->spans->len; i++) {
        const LcdTraceSpan *span = &g_array_index(curve->spans, LcdTraceSpan, i);
        if (!isnan(span->mark.x) && (i == 0 || isnan(span[-1].mark.x)))
            lcd_series_add_highlighted(series, span->mark.x, span->mark.y * 100 / curve->first_y);
    }
    add_marks(chart, curve, LCD_TONE_ALARM, _("Failing"));
}

static const LcdCampaignCriterion *criterion_for(const LcdCampaign *campaign, LcdTraced traced)
{
    for (guint i = 0; i < campaign->criteria->len; i++) {
        const LcdCampaignCriterion *criterion =
            &g_array_index(campaign->criteria, LcdCampaignCriterion, i);
        if (g_str_equal(criterion->name, lcd_traced_names[traced]))
            return criterion;
    }
    return NULL;
}

/* The limits judge the final test against the baseline, so beside the samples they only warn. */
static void add_limits(LcdChart *chart, const LcdCampaign *campaign, LcdTraced traced)
{
    const LcdCampaignCriterion *criterion = criterion_for(campaign, traced);
    const gboolean powered = campaign->conditions.powered;
    const LcdTone tone = powered ? LCD_TONE_WARNING : LCD_TONE_ALARM;
    const char *label = powered ? _("Limit after recovery") : _("Limit");
    lcd_chart_include(chart, LCD_AXIS_Y, 95);
    lcd_chart_include(chart, LCD_AXIS_Y, 105);
    if (criterion == NULL)
        return;
    lcd_chart_add_rule(chart, LCD_AXIS_Y, 100 + criterion->min_percent, tone, label);
    lcd_chart_add_rule(chart, LCD_AXIS_Y, 100 + criterion->max_percent, tone, label);
}

/* A unit's last run of a phase counts. */
static double value_in(const LcdCampaignUnit *unit, const LcdTraceUnit *trace, LcdTraced traced,
                       const LcdCampaignRun *run)
{
    if (run == NULL)
        return NAN;
    const guint index = (guint)(run - &g_array_index(unit->runs, LcdCampaignRun, 0));
    return index < trace->runs->len ? g_array_index(trace->runs, LcdTraceRun, index).value[traced]
                                    : NAN;
}

static void add_runs(LcdSeries *series, const LcdCampaign *campaign, const LcdCampaignUnit *unit,
                     const LcdTraceUnit *trace, LcdTraced traced)
{
    const guint last = campaign->readout_hours->len + 1;
    const double baseline =
        value_in(unit, trace, traced, lcd_campaign_unit_run(unit, LCD_PHASE_BASELINE, 0));
    for (guint i = 0; baseline > 0 && i <= last; i++) {
        const LcdPhase end = i == 0 ? LCD_PHASE_BASELINE : LCD_PHASE_FINAL;
        const LcdCampaignRun *run = i == 0 || i == last
                                        ? lcd_campaign_unit_run(unit, end, 0)
                                        : lcd_campaign_unit_run(unit, LCD_PHASE_READOUT, i);
        const double percent = value_in(unit, trace, traced, run) * 100 / baseline;
        if (run != NULL && run->verdict == LCD_VERDICT_FAIL)
            lcd_series_add_highlighted(series, i, percent);
        else
            lcd_series_add(series, i, percent);
    }
}

static void set_run_axes(LcdChart *chart, const LcdCampaign *campaign)
{
    lcd_chart_add_category(chart, _("Baseline"));
    for (guint i = 0; i < campaign->readout_hours->len; i++) {
        g_autofree char *name =
            g_strdup_printf(_("%g h"), g_array_index(campaign->readout_hours, double, i));
        lcd_chart_add_category(chart, name);
    }
    lcd_chart_add_category(chart, _("Final"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, _("% of the baseline"));
}

static void set_sample_axes(LcdChart *chart, const LcdCampaign *campaign)
{
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, _("Hours of stress"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, _("% of the first sample"));
    lcd_chart_include(chart, LCD_AXIS_X, 0);
    if (isfinite(campaign->conditions.hours))
        lcd_chart_include(chart, LCD_AXIS_X, campaign->conditions.hours);
}

static void fill_drift(LcdChart *chart, const LcdCampaign *campaign, const LcdCampaignTrace *trace,
                       LcdTraced traced, gint only)
{
    const gboolean powered = campaign->conditions.powered;
    (powered ? set_sample_axes : set_run_axes)(chart, campaign);
    for (guint i = 0; i < trace->n_units; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        const LcdTraceCurve *curve = &trace->units[i].curves[traced];
        if (only != LCD_NO_UNIT && only != (gint)i)
            continue;
        LcdSeries *series = lcd_chart_add_series(
            chart, unit->serial, powered ? LCD_SERIES_LINE : LCD_SERIES_LINE_POINTS);
        lcd_series_set_colour(series, i);
        if (powered) {
            add_curve(series, curve, 100 / curve->first_y, 0);
            add_failures(chart, curve, i);
        } else {
            add_runs(series, campaign, unit, &trace->units[i], traced);
        }
    }
    add_limits(chart, campaign, traced);
}

static void fill_climate(LcdChart *chart, const LcdTraceClimate *climate, double tolerance,
                         const char *unit)
{
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, _("Hours since the start"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, unit);
    add_curve(lcd_chart_add_series(chart, _("Reading"), LCD_SERIES_LINE), &climate->reading, 1, 0);
    for (gint side = -1; side <= 1; side += 2) {
        LcdSeries *edge =
            lcd_chart_add_series(chart, side < 0 ? _("Tolerance") : NULL, LCD_SERIES_LINE);
        lcd_series_set_colour(edge, 2);
        add_curve(edge, &climate->set_point, 1, side * tolerance);
    }
    add_marks(chart, &climate->reading, LCD_TONE_WARNING, _("Excursion"));
}

/* On Weibull paper the fit is a straight line. */
static void add_fit(LcdChart *chart, const LcdWeibull *fit)
{
    static const double fractions[FIT_POINTS] = {FIT_FROM, FIT_TO};
    g_autofree char *name =
        g_strdup_printf(_("Fit: shape %.2f, scale %.0f h"), fit->shape, fit->scale_hours);
    LcdSeries *line = lcd_chart_add_series(chart, name, LCD_SERIES_LINE);
    for (guint i = 0; i < FIT_POINTS; i++)
        lcd_series_add(line, fit->scale_hours * pow(-log1p(-fractions[i]), 1 / fit->shape),
                       fractions[i]);
}

static void fill_weibull(LcdChart *chart, const LcdCampaign *campaign)
{
    LcdLifetime lives[LCD_CAMPAIGN_MAX_UNITS];
    guint n_lives = 0;
    LcdCampaignLife life;
    for (guint i = 0; i < MIN(campaign->units->len, LCD_CAMPAIGN_MAX_UNITS); i++) {
        LcdLifetime *next = &lives[n_lives];
        next->hours = lcd_campaign_unit_hours(lcd_campaign_unit(campaign, i), &next->failed);
        n_lives += next->hours > 0;
    }
    g_autoptr(GArray) positions = lcd_plotting_positions(lives, n_lives);
    LcdSeries *points = lcd_chart_add_series(chart, _("Failures"), LCD_SERIES_POINTS);
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LOG, _("Hours of stress"));
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_WEIBULL, _("Units failed"));
    lcd_chart_set_empty_text(chart, _("No unit has failed under stress"));
    for (guint i = 0; i < positions->len; i++) {
        const LcdPlottingPosition *position = &g_array_index(positions, LcdPlottingPosition, i);
        lcd_series_add(points, position->hours, position->fraction);
    }
    if (lcd_campaign_life(campaign, LCD_LIFE_CONFIDENCE, &life) && life.has_weibull)
        add_fit(chart, &(LcdWeibull){.shape = life.weibull_shape,
                                     .scale_hours = life.weibull_scale_hours});
}

static char *title_for(const LcdCampaign *campaign, LcdCampaignChartKind kind, gint unit)
{
    const gboolean of_one = unit != LCD_NO_UNIT && lcd_campaign_chart_is_by_unit(kind);
    GString *title = g_string_new(lcd_campaign_chart_title(kind));
    if (of_one)
        g_string_append_printf(title, " · %s", lcd_campaign_unit(campaign, (guint)unit)->serial);
    if (campaign->is_virtual)
        g_string_append_printf(title, " · %s", _("virtual"));
    return g_string_free(title, FALSE);
}

LcdChart *lcd_campaign_chart(const LcdCampaign *campaign, const LcdCampaignTrace *trace,
                             LcdCampaignChartKind kind, gint unit)
{
    g_autofree char *title = title_for(campaign, kind, unit);
    LcdChart *chart = lcd_chart_new(title);
    lcd_chart_set_empty_text(chart, _("Nothing measured"));
    if (lcd_campaign_chart_is_by_unit(kind))
        fill_drift(chart, campaign, trace, (LcdTraced)kind, unit);
    else if (kind == LCD_CAMPAIGN_CHART_TEMPERATURE)
        fill_climate(chart, &trace->temperature, campaign->conditions.tolerance_celsius, _("°C"));
    else if (kind == LCD_CAMPAIGN_CHART_HUMIDITY)
        fill_climate(chart, &trace->humidity, campaign->conditions.tolerance_percent, _("% RH"));
    else
        fill_weibull(chart, campaign);
    return chart;
}
