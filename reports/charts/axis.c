#include "reports/charts/axis.h"

#include "reports/statistics/round-step.h"

#include <math.h>

#define LARGEST_VALUE 1e150 /* differences of these stay finite */
#define LEAST_SPAN 1e-150
#define LEAST_RELATIVE_SPAN 1e-11 /* below this, values differ by rounding only */
#define FARTHEST_PLACE 1e6        /* Cairo's coordinates are fixed-point */
#define MOST_STEPS 12
#define SLACK 1e-9
#define X_MARGIN 0.025
#define Y_MARGIN 0.04
#define MINUS "−"

double lcd_scale_apply(LcdScale scale, double value)
{
    if (!isfinite(value))
        return NAN;
    if (scale == LCD_SCALE_LOG)
        return value > 0 ? log10(value) : NAN;
    if (scale == LCD_SCALE_WEIBULL)
        return value > 0 && value < 1 ? log10(-log1p(-value)) : NAN;
    return CLAMP(value, -LARGEST_VALUE, LARGEST_VALUE);
}

static gboolean is_linear(LcdScale scale)
{
    return scale == LCD_SCALE_LINEAR || scale == LCD_SCALE_WHOLE;
}

gboolean lcd_chart_can_place(const LcdChart *chart, const LcdSeries *series,
                             const LcdChartPoint *point)
{
    return !isnan(lcd_scale_apply(chart->axes[LCD_AXIS_X].scale, point->x)) &&
           !isnan(lcd_scale_apply(chart->axes[series->axis].scale, point->y));
}

static gint by_value(gconstpointer left, gconstpointer right)
{
    const double *a = left;
    const double *b = right;
    return (*a > *b) - (*a < *b);
}

double lcd_chart_bar_pitch(const LcdChart *chart)
{
    const LcdScale scale = chart->axes[LCD_AXIS_X].scale;
    g_autoptr(GArray) centres = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        for (guint j = 0; series->style == LCD_SERIES_BARS && j < series->points->len; j++) {
            const double x =
                lcd_scale_apply(scale, g_array_index(series->points, LcdChartPoint, j).x);
            if (!isnan(x))
                g_array_append_val(centres, x);
        }
    }
    if (centres->len == 0)
        return 0;
    double pitch = INFINITY;
    g_array_sort(centres, by_value);
    for (guint i = 1; i < centres->len; i++) {
        const double step =
            g_array_index(centres, double, i) - g_array_index(centres, double, i - 1);
        if (step > 0)
            pitch = MIN(pitch, step);
    }
    return isinf(pitch) || scale == LCD_SCALE_CATEGORY ? 1 : pitch;
}

static void cover(LcdExtent *extent, double scaled)
{
    extent->min = fmin(extent->min, scaled);
    extent->max = fmax(extent->max, scaled);
}

static void cover_series(LcdExtent *extent, const LcdChart *chart, const LcdSeries *series,
                         LcdAxisId id)
{
    const LcdScale scale = chart->axes[id].scale;
    const gboolean bars = series->style == LCD_SERIES_BARS;
    const double reach = bars && id == LCD_AXIS_X ? lcd_chart_bar_pitch(chart) / 2 : 0;
    for (guint i = 0; i < series->points->len; i++) {
        const LcdChartPoint *point = &g_array_index(series->points, LcdChartPoint, i);
        /* A gap at either end of a log still takes up time. */
        if (id != LCD_AXIS_X && !lcd_chart_can_place(chart, series, point))
            continue;
        const double scaled = lcd_scale_apply(scale, id == LCD_AXIS_X ? point->x : point->y);
        cover(extent, scaled - reach);
        cover(extent, scaled + reach);
    }
    if (bars && id != LCD_AXIS_X)
        cover(extent, lcd_scale_apply(scale, 0));
}

LcdExtent lcd_chart_extent(const LcdChart *chart, LcdAxisId id)
{
    const LcdAxisSpec *spec = &chart->axes[id];
    LcdExtent extent = {INFINITY, -INFINITY};
    if (spec->scale == LCD_SCALE_CATEGORY)
        return (LcdExtent){-0.5, MAX(chart->categories->len, 1) - 0.5};
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        if (id == LCD_AXIS_X || id == series->axis)
            cover_series(&extent, chart, series, id);
    }
    for (guint i = 0; i < chart->rules->len; i++) {
        const LcdGuide *rule = &g_array_index(chart->rules, LcdGuide, i);
        if (rule->axis == id)
            cover(&extent, lcd_scale_apply(spec->scale, rule->from));
    }
    for (guint i = 0; i < spec->included->len; i++)
        cover(&extent, lcd_scale_apply(spec->scale, g_array_index(spec->included, double, i)));
    return extent;
}

static gboolean has_span(LcdExtent extent)
{
    const double size = MAX(fabs(extent.min), fabs(extent.max));
    return extent.max - extent.min > MAX(LEAST_SPAN, size * LEAST_RELATIVE_SPAN);
}

/* How far to go either side of a lone value. */
static double elbow_room(LcdScale scale, double value)
{
    if (!is_linear(scale))
        return 0.5;
    const double room = fabs(value) > LEAST_SPAN ? fabs(value) / 20 : 1;
    return scale == LCD_SCALE_WHOLE ? MAX(room, 1) : room;
}

/* Keeps marks off the frame, but does not carry a linear axis across zero. */
static LcdExtent with_margin(LcdScale scale, LcdExtent data, double fraction)
{
    if (data.min > data.max)
        return (LcdExtent){0, 1};
    const double margin =
        has_span(data) ? (data.max - data.min) * fraction : elbow_room(scale, data.min);
    LcdExtent range = {data.min - margin, data.max + margin};
    if (is_linear(scale) && data.min >= 0)
        range.min = MAX(range.min, 0);
    else if (is_linear(scale) && data.max <= 0)
        range.max = MIN(range.max, 0);
    return range;
}

static LcdAxisTick *add_tick(LcdAxis *self, double value)
{
    const double scaled = lcd_scale_apply(self->scale, value);
    const double slack = (self->range.max - self->range.min) * SLACK;
    if (self->n_ticks == LCD_AXIS_MAX_TICKS ||
        !(scaled >= self->range.min - slack && scaled <= self->range.max + slack))
        return NULL;
    self->ticks[self->n_ticks] = (LcdAxisTick){.value = value};
    return &self->ticks[self->n_ticks++];
}

/* With the digits that tell it from a neighbour `step` away. */
static void label_tick(LcdAxisTick *tick, double shown, double step)
{
    if (tick == NULL)
        return;
    const char *sign = shown < 0 ? MINUS : "";
    const int last_digit = (int)floor(log10(step) + SLACK);
    if (shown == 0 && (last_digit >= 0 || last_digit < -6))
        g_strlcpy(tick->text, "0", sizeof tick->text);
    else if (last_digit >= -6 && last_digit <= 6 && fabs(shown) < 1e12)
        g_snprintf(tick->text, sizeof tick->text, "%s%.*f", sign, MAX(0, -last_digit), fabs(shown));
    else
        g_snprintf(tick->text, sizeof tick->text, "%s%.13g", sign, fabs(shown));
}

static void add_even_ticks(LcdAxis *self, double from, double step)
{
    const double first = ceil(from / step - SLACK);
    for (guint i = 0; i <= MOST_STEPS + 2; i++)
        label_tick(add_tick(self, (first + i) * step), (first + i) * step, step);
}

static void add_log_ticks(LcdAxis *self, double most_steps)
{
    const double decades = self->range.max - self->range.min;
    if (decades < 1) {
        const double from = pow(10, self->range.min);
        const double span = pow(10, self->range.max) - from;
        if (isnormal(span))
            add_even_ticks(self, from, lcd_round_step(span / most_steps));
        return;
    }
    const int stride = (int)ceil(decades / most_steps);
    const int first = (int)floor(self->range.min / stride) * stride;
    for (int exponent = first; exponent <= self->range.max + SLACK; exponent += stride) {
        const double power = pow(10, exponent);
        label_tick(add_tick(self, power), power, power);
        for (guint digit = 2; stride == 1 && decades <= 6 && digit < 10; digit++) {
            LcdAxisTick *tick = add_tick(self, digit * power);
            if ((digit == 2 || digit == 5) && decades * 2.5 <= MAX(most_steps, 5))
                label_tick(tick, digit * power, power);
        }
    }
}

/* The most telling percentages come first, and a later one is left out if it would crowd them. */
static void add_weibull_ticks(LcdAxis *self, double most_steps)
{
    static const double percents[] = {10,   50, 90, 1,  99,  0.1, 0.01, 0.001, 5,  20,
                                      99.9, 2,  30, 70, 0.5, 0.2, 3,    40,    80, 60};
    const double least_gap = (self->range.max - self->range.min) / most_steps / 2;
    for (guint i = 0; i < G_N_ELEMENTS(percents); i++) {
        const double scaled = lcd_scale_apply(self->scale, percents[i] / 100);
        gboolean crowded = FALSE;
        for (guint j = 0; j < self->n_ticks; j++)
            crowded |=
                fabs(lcd_scale_apply(self->scale, self->ticks[j].value) - scaled) < least_gap;
        LcdAxisTick *tick = crowded ? NULL : add_tick(self, percents[i] / 100);
        if (tick != NULL)
            g_snprintf(tick->text, sizeof tick->text, "%g %%", percents[i]);
    }
}

static LcdExtent with_fixed_ends(LcdScale scale, LcdExtent range, LcdExtent fixed)
{
    const double min = lcd_scale_apply(scale, fixed.min);
    const double max = lcd_scale_apply(scale, fixed.max);
    LcdExtent result = {isnan(min) ? range.min : min, isnan(max) ? range.max : max};
    if (has_span(result))
        return result;
    if (isnan(min))
        return (LcdExtent){result.max - 2 * elbow_room(scale, result.max), result.max};
    return (LcdExtent){result.min, result.min + 2 * elbow_room(scale, result.min)};
}

void lcd_axis_fit(LcdAxis *self, const LcdChart *chart, LcdAxisId id, LcdExtent data,
                  double most_steps)
{
    const LcdAxisSpec *spec = &chart->axes[id];
    const double steps = CLAMP(floor(most_steps), 2, MOST_STEPS);
    *self = (LcdAxis){.scale = spec->scale, .range = data};
    if (spec->scale == LCD_SCALE_CATEGORY)
        return;
    self->range = with_fixed_ends(
        spec->scale, with_margin(spec->scale, data, id == LCD_AXIS_X ? X_MARGIN : Y_MARGIN),
        spec->fixed);
    if (spec->scale == LCD_SCALE_LOG) {
        add_log_ticks(self, steps);
    } else if (spec->scale == LCD_SCALE_WEIBULL) {
        add_weibull_ticks(self, steps);
    } else {
        const double rough = (self->range.max - self->range.min) / MAX(steps, 4);
        add_even_ticks(self, self->range.min,
                       lcd_round_step(spec->scale == LCD_SCALE_WHOLE ? MAX(rough, 1) : rough));
    }
}

double lcd_axis_place(const LcdAxis *self, double value)
{
    const double fraction = (lcd_scale_apply(self->scale, value) - self->range.min) /
                            (self->range.max - self->range.min);
    const double place = self->start + fraction * (self->end - self->start);
    return CLAMP(place, -FARTHEST_PLACE, FARTHEST_PLACE);
}

gboolean lcd_axis_shows(const LcdAxis *self, double place)
{
    return place >= MIN(self->start, self->end) - 0.01 &&
           place <= MAX(self->start, self->end) + 0.01;
}
