#include "reports/process-charts.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#define CURVE_POINTS 120
#define CURVE_SIGMAS 4
#define MOST_MARKERS 200
#define MOST_CATEGORIES 40
#define LIMIT_COLOUR 1

static char *quantity_of(const LcdProcess *process)
{
    return process->unit[0] != '\0' ? g_strdup_printf("%s (%s)", process->name, process->unit)
                                    : g_strdup(process->name);
}

/* Enough digits to tell apart values that are `step` apart, and four at least. */
static void add_rule(LcdChart *chart, LcdAxisId axis, const char *name, double value, double step,
                     LcdTone tone)
{
    const double needed = ceil(log10(fabs(value) / step)) + 2;
    g_autofree char *label =
        g_strdup_printf("%s %.*g", name, isfinite(needed) ? (int)CLAMP(needed, 4, 12) : 4, value);
    lcd_chart_add_rule(chart, axis, value, tone, label);
}

static void add_normal_curve(LcdChart *chart, const LcdCapability *figures)
{
    LcdSeries *curve = lcd_chart_add_series(chart, NULL, LCD_SERIES_LINE);
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double offset = figures->sd * CURVE_SIGMAS * (2.0 * i / CURVE_POINTS - 1);
        lcd_series_add(curve, figures->mean + offset,
                       figures->n * figures->histogram.width *
                           gsl_ran_gaussian_pdf(offset, figures->sd));
    }
}

LcdChart *lcd_process_histogram_chart(const LcdProcess *process)
{
    const LcdCapability *figures = &process->capability;
    const LcdHistogram *bins = &figures->histogram;
    g_autofree char *title = g_strdup_printf("Histogram of %s", process->name);
    g_autofree char *quantity = quantity_of(process);
    LcdChart *chart = lcd_chart_new(title);
    lcd_chart_set_empty_text(chart, "No readings");
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, quantity);
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_WHOLE, "Readings");
    LcdSeries *bars = lcd_chart_add_series(chart, NULL, LCD_SERIES_BARS);
    for (guint i = 0; i < bins->n_bins; i++)
        lcd_series_add(bars, bins->start + (i + 0.5) * bins->width, bins->counts[i]);
    if (bins->n_bins == 1) /* a second bar gives the first its width */
        lcd_series_add(bars, bins->start + 1.5 * bins->width, 0);
    if (figures->sd > 0)
        add_normal_curve(chart, figures);
    add_rule(chart, LCD_AXIS_X, "LSL", figures->spec.lower, bins->width, LCD_TONE_ALARM);
    add_rule(chart, LCD_AXIS_X, "USL", figures->spec.upper, bins->width, LCD_TONE_ALARM);
    add_rule(chart, LCD_AXIS_X, "Target", figures->spec.target, bins->width, LCD_TONE_NEUTRAL);
    return chart;
}

/* Where a control chart's points go. */
typedef struct {
    LcdChart *chart;
    const LcdControl *control;
    double first_x;
    double scale;
} Plot;

/* A labelled rule if the line is level, and otherwise steps. `member` is its place in a point. */
static void add_line(const Plot *plot, const char *name, double level, glong member, LcdTone tone)
{
    const LcdControl *control = plot->control;
    if (!isnan(level)) {
        add_rule(plot->chart, LCD_AXIS_Y, name, level * plot->scale,
                 (control->upper - control->centre) * plot->scale, tone);
        return;
    }
    LcdSeries *steps = lcd_chart_add_series(plot->chart, NULL, LCD_SERIES_LINE);
    lcd_series_set_colour(steps, LIMIT_COLOUR);
    for (guint i = 0; i < control->points->len; i++) {
        const double y =
            G_STRUCT_MEMBER(double, lcd_control_point(control, i), member) * plot->scale;
        lcd_series_add(steps, plot->first_x + i - 0.5, y);
        lcd_series_add(steps, plot->first_x + i + 0.5, y);
    }
}

static LcdChart *draw_control(const Plot *plot)
{
    const LcdControl *control = plot->control;
    const guint n = control->points->len;
    lcd_chart_set_empty_text(plot->chart, "No readings");
    LcdSeries *series = lcd_chart_add_series(
        plot->chart, NULL, n <= MOST_MARKERS ? LCD_SERIES_LINE_POINTS : LCD_SERIES_LINE);
    for (guint i = 0; i < n; i++) {
        const LcdControlPoint *point = lcd_control_point(control, i);
        const double x = plot->first_x + i;
        (point->rules != 0 ? lcd_series_add_highlighted
                           : lcd_series_add)(series, x, point->value * plot->scale);
        if (point->excluded)
            lcd_chart_add_band(plot->chart, x - 0.5, x + 0.5, LCD_TONE_WARNING, "Excluded");
    }
    add_line(plot, "UCL", control->upper, G_STRUCT_OFFSET(LcdControlPoint, upper),
             LCD_TONE_WARNING);
    add_line(plot, "CL", control->centre, G_STRUCT_OFFSET(LcdControlPoint, centre),
             LCD_TONE_NEUTRAL);
    if (control->lower != 0)
        add_line(plot, "LCL", control->lower, G_STRUCT_OFFSET(LcdControlPoint, lower),
                 LCD_TONE_WARNING);
    else
        lcd_chart_include(plot->chart, LCD_AXIS_Y, 0);
    if (control->baseline < n)
        lcd_chart_add_band(plot->chart, plot->first_x - 0.5,
                           plot->first_x + control->baseline - 0.5, LCD_TONE_NEUTRAL, "Baseline");
    return plot->chart;
}

static LcdChart *process_chart(const LcdProcess *process, const LcdControl *control)
{
    g_autofree char *title =
        g_strdup_printf("%s of %s", lcd_control_kind_title(control->kind), process->name);
    g_autofree char *quantity = quantity_of(process);
    LcdChart *chart = lcd_chart_new(title);
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_WHOLE,
                       process->sizes->len > 0 ? "Subgroup" : "Reading");
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, quantity);
    return draw_control(&(Plot){chart, control, 1, 1});
}

LcdChart *lcd_process_location_chart(const LcdProcess *process)
{
    return process_chart(process, process->location);
}

LcdChart *lcd_process_spread_chart(const LcdProcess *process)
{
    return process_chart(process, process->spread);
}

LcdChart *lcd_proportions_chart(const LcdProportions *proportions)
{
    const GPtrArray *labels = proportions->labels;
    const gboolean named = labels->len <= MOST_CATEGORIES;
    LcdChart *chart = lcd_chart_new("Fraction defective (p chart)");
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_WHOLE, proportions->sample);
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, "Defective (%)");
    lcd_chart_set_range(chart, LCD_AXIS_Y, 0, NAN);
    for (guint i = 0; named && i < labels->len; i++)
        lcd_chart_add_category(chart, labels->pdata[i]);
    return draw_control(&(Plot){chart, proportions->control, named ? 0 : 1, 100});
}

LcdChart *lcd_gauge_chart(const LcdGauge *gauge)
{
    static const LcdGaugeComponentId shown[] = {LCD_GAUGE_TOTAL_RR, LCD_GAUGE_REPEATABILITY,
                                                LCD_GAUGE_REPRODUCIBILITY, LCD_GAUGE_PART};
    LcdChart *chart = lcd_chart_new("Components of variation");
    lcd_chart_set_empty_text(chart, "The readings do not vary");
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, "Study variation (%)");
    LcdSeries *bars = lcd_chart_add_series(chart, NULL, LCD_SERIES_BARS);
    for (gsize i = 0; i < G_N_ELEMENTS(shown); i++)
        lcd_series_add(bars, lcd_chart_add_category(chart, lcd_gauge_component_title(shown[i])),
                       gauge->components[shown[i]].percent_study);
    add_rule(chart, LCD_AXIS_Y, "Acceptable below", LCD_GAUGE_GOOD_PERCENT, 1, LCD_TONE_WARNING);
    add_rule(chart, LCD_AXIS_Y, "Unacceptable above", LCD_GAUGE_BAD_PERCENT, 1, LCD_TONE_ALARM);
    return chart;
}
