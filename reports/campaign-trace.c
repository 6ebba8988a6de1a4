#include "reports/campaign-trace.h"

#include "station/queries.h"

#include <math.h>

const char *const lcd_traced_names[LCD_N_TRACED] = {"idd", "backlight_current", "luminance"};

static LcdTraceCurve new_curve(void)
{
    return (LcdTraceCurve){g_array_new(FALSE, FALSE, sizeof(LcdTraceSpan)), NAN, 1, 0};
}

static void merge(LcdTraceSpan *span, const LcdTraceSpan *later)
{
    if (isnan(span->low.y) || later->low.y < span->low.y)
        span->low = later->low;
    if (isnan(span->high.y) || later->high.y >= span->high.y)
        span->high = later->high;
    if (isnan(span->mark.x))
        span->mark = later->mark;
    if (!isnan(later->mark.x))
        span->mark_end_x = later->mark_end_x;
    span->broken |= later->broken;
}

static void halve(LcdTraceCurve *curve)
{
    LcdTraceSpan *spans = &g_array_index(curve->spans, LcdTraceSpan, 0);
    for (gsize i = 0; i < curve->spans->len / 2; i++) {
        spans[i] = spans[2 * i];
        merge(&spans[i], &spans[2 * i + 1]);
    }
    g_array_set_size(curve->spans, curve->spans->len / 2);
    curve->stride *= 2;
}

static void add(LcdTraceCurve *curve, double x, double y, gboolean marked, gboolean after_gap)
{
    const LcdTracePoint point = {x, isfinite(y) ? y : NAN};
    const LcdTraceSpan span = {
        point, point, {marked ? x : NAN, point.y}, x, after_gap || isnan(point.y)};
    if (isnan(curve->first_y) && point.y > 0 && !marked)
        curve->first_y = y;
    if (curve->spans->len > 0 && curve->filled < curve->stride) {
        merge(&g_array_index(curve->spans, LcdTraceSpan, curve->spans->len - 1), &span);
        curve->filled++;
        return;
    }
    if (curve->spans->len == LCD_TRACE_MAX_SPANS)
        halve(curve);
    g_array_append_val(curve->spans, span);
    curve->filled = 1;
}

/* A reading outside the test's conditions is not comparable, but a failure there still counts. */
static void add_sample(LcdTraceUnit *unit, const LcdTick *tick, const LcdSample *sample,
                       gboolean after_gap)
{
    const gboolean failed = sample->state == LCD_SAMPLE_FAILED;
    const gboolean at_stress = tick->phase == LCD_PHASE_STRESS && tick->in_tolerance;
    const gboolean shown = failed || (at_stress && sample->state == LCD_SAMPLE_OK);
    const double values[LCD_N_TRACED] = {sample->idd_ma, sample->backlight_ma,
                                         sample->luminance_cd_m2};
    if (!failed && tick->phase != LCD_PHASE_STRESS)
        return;
    for (guint i = 0; i < LCD_N_TRACED; i++)
        add(&unit->curves[i], tick->stress_s / LCD_SECONDS_PER_HOUR, shown ? values[i] : NAN,
            failed, after_gap);
}

static void add_climate(LcdTraceClimate *climate, const LcdTick *tick, double reading,
                        double set_point, gboolean after_gap)
{
    const double hours = tick->clock_s / LCD_SECONDS_PER_HOUR;
    const gboolean stressed = tick->phase == LCD_PHASE_STRESS;
    add(&climate->reading, hours, reading, stressed && !tick->in_tolerance && !isnan(tick->celsius),
        after_gap);
    add(&climate->set_point, hours, stressed || tick->phase == LCD_PHASE_RAMP ? set_point : NAN,
        FALSE, FALSE);
}

typedef struct {
    LcdCampaignTrace *trace;
    gint64 until_tick;
} Reading;

static void take_tick(const LcdTick *tick, const LcdSample *samples, gpointer user)
{
    const Reading *reading = user;
    LcdCampaignTrace *self = reading->trace;
    gboolean after_gap = FALSE;
    /* The gaps before a newer tick may not have been read yet. */
    if (tick->number > reading->until_tick)
        return;
    while (self->gaps->len > 0 && g_array_index(self->gaps, gint64, 0) < tick->number) {
        g_array_remove_index(self->gaps, 0);
        after_gap = TRUE;
    }
    self->last_tick = tick->number;
    add_climate(&self->temperature, tick, tick->celsius, tick->set_celsius, after_gap);
    add_climate(&self->humidity, tick, tick->humidity_percent, tick->set_humidity_percent,
                after_gap);
    for (guint i = 0; samples != NULL && i < self->n_units; i++)
        add_sample(&self->units[i], tick, &samples[i], after_gap);
}

static void take_event(const LcdCampaignEvent *event, gpointer user)
{
    LcdCampaignTrace *self = user;
    self->last_event = event->number;
    if (event->kind == LCD_EVENT_GAP && event->unit == LCD_NO_UNIT)
        g_array_append_val(self->gaps, event->tick);
}

static double measured(const LcdRun *run, const char *name)
{
    const LcdMeasurement *measurement = lcd_run_find_measurement(run, name);
    return measurement != NULL ? measurement->value : NAN;
}

static gboolean read_runs(LcdTraceUnit *traced, LcdStore *store, const LcdCampaignUnit *unit,
                          GError **error)
{
    while (traced->runs->len < unit->runs->len) {
        const gint64 number = g_array_index(unit->runs, LcdCampaignRun, traced->runs->len).run;
        g_autoptr(LcdRun) run = lcd_store_load_run(store, number, error);
        LcdTraceRun values;
        if (run == NULL)
            return FALSE;
        if (!run->finished)
            break;
        for (guint i = 0; i < LCD_N_TRACED; i++)
            values.value[i] = measured(run, lcd_traced_names[i]);
        g_array_append_val(traced->runs, values);
    }
    return TRUE;
}

gboolean lcd_campaign_trace_update(LcdCampaignTrace *self, LcdStore *store,
                                   const LcdCampaign *campaign, GError **error)
{
    Reading reading = {self, campaign->last.number};
    g_return_val_if_fail(campaign->number == self->campaign, FALSE);
    for (guint i = 0; i < self->n_units; i++) {
        if (!read_runs(&self->units[i], store, lcd_campaign_unit(campaign, i), error))
            return FALSE;
    }
    return lcd_book_read_events(store, self->campaign, self->last_event + 1, take_event, self,
                                error) &&
           lcd_book_read_ticks(store, self->campaign, self->last_tick + 1, take_tick, &reading,
                               error);
}

LcdCampaignTrace *lcd_campaign_trace_read(LcdStore *store, const LcdCampaign *campaign,
                                          GError **error)
{
    g_autoptr(LcdCampaignTrace) self = g_new(LcdCampaignTrace, 1);
    *self = (LcdCampaignTrace){
        .campaign = campaign->number,
        .gaps = g_array_new(FALSE, FALSE, sizeof(gint64)),
        .n_units = campaign->units->len,
        .units = g_new(LcdTraceUnit, campaign->units->len),
        .temperature = {new_curve(), new_curve()},
        .humidity = {new_curve(), new_curve()},
    };
    for (guint i = 0; i < self->n_units; i++)
        self->units[i] = (LcdTraceUnit){{new_curve(), new_curve(), new_curve()},
                                        g_array_new(FALSE, FALSE, sizeof(LcdTraceRun))};
    return lcd_campaign_trace_update(self, store, campaign, error) ? g_steal_pointer(&self) : NULL;
}

static void clear_climate(LcdTraceClimate *climate)
{
    g_array_unref(climate->reading.spans);
    g_array_unref(climate->set_point.spans);
}

void lcd_campaign_trace_free(LcdCampaignTrace *self)
{
    if (self == NULL)
        return;
    for (guint i = 0; i < self->n_units; i++) {
        for (guint j = 0; j < LCD_N_TRACED; j++)
            g_array_unref(self->units[i].curves[j].spans);
        g_array_unref(self->units[i].runs);
    }
    clear_climate(&self->temperature);
    clear_climate(&self->humidity);
    g_array_unref(self->gaps);
    g_free(self->units);
    g_free(self);
}
