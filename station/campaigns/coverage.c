/* With an imported log, the ticks of the stress that have a temperature are the log's rows. Those
 * that have none are the station's samples, and the first after any break is of the phase `ramp`.
 */
#include "station/campaigns/coverage.h"

#include <math.h>

typedef struct {
    gint64 from_ms;
    gint64 to_ms;
} Span;

typedef struct {
    LcdCoverage *coverage;
    gint64 last_ms;
    gboolean observed[LCD_CAMPAIGN_MAX_UNITS + 1]; /* at the last tick */
} Reader;

/* Spans never overlap, even if the clock was set back. */
static void add_span(GArray *spans, gint64 from_ms, gint64 to_ms)
{
    Span *last = spans->len > 0 ? &g_array_index(spans, Span, spans->len - 1) : NULL;
    if (last != NULL && from_ms <= last->to_ms)
        last->to_ms = MAX(last->to_ms, to_ms);
    else if (from_ms < to_ms)
        g_array_append_vals(spans, &(Span){from_ms, to_ms}, 1);
}

/* A log says nothing of a unit whose own thermometer is far from the set point. At the first sample
 * the chamber is still on its way there. */
static gboolean is_in_place(const LcdTick *tick, const LcdSample *sample)
{
    return (sample->state == LCD_SAMPLE_OK || sample->state == LCD_SAMPLE_FAILED) &&
           (tick->phase == LCD_PHASE_RAMP ||
            !(fabs(sample->celsius - tick->set_celsius) > LCD_ELSEWHERE_CELSIUS));
}

static void read_tick(const LcdTick *tick, const LcdSample *samples, gpointer user)
{
    Reader *reader = user;
    LcdCoverage *self = reader->coverage;
    if (tick->phase != LCD_PHASE_RAMP && tick->phase != LCD_PHASE_STRESS)
        return;
    const gboolean is_row = !isnan(tick->celsius);
    if (is_row || self->from_ms == G_MAXINT64)
        self->from_ms = tick->wall_ms;
    for (guint i = 0; i <= self->n_units; i++) {
        const gboolean observed =
            !is_row && samples != NULL && (i == self->n_units || is_in_place(tick, &samples[i]));
        if (observed && reader->observed[i] && tick->phase == LCD_PHASE_STRESS)
            add_span(self->spans[i], reader->last_ms, tick->wall_ms);
        reader->observed[i] = observed;
    }
    reader->last_ms = tick->wall_ms;
}

LcdCoverage *lcd_coverage_load(LcdStore *store, const LcdCampaign *campaign, GError **error)
{
    g_autoptr(LcdCoverage) self = g_new0(LcdCoverage, 1);
    self->from_ms = G_MAXINT64;
    self->n_units = campaign->units->len;
    for (guint i = 0; i <= self->n_units; i++)
        self->spans[i] = g_array_new(FALSE, FALSE, sizeof(Span));
    Reader reader = {.coverage = self};
    return lcd_book_read_ticks(store, campaign->number, 1, read_tick, &reader, error)
               ? g_steal_pointer(&self)
               : NULL;
}

void lcd_coverage_free(LcdCoverage *self)
{
    for (guint i = 0; i <= self->n_units; i++)
        g_array_unref(self->spans[i]);
    g_free(self);
}

gint64 lcd_coverage_sampled_ms(const LcdCoverage *self, gint unit, gint64 from_ms, gint64 to_ms)
{
    const GArray *spans = self->spans[unit == LCD_NO_UNIT ? self->n_units : (guint)unit];
    gint64 total_ms = 0;
    for (guint i = 0; i < spans->len; i++) {
        const Span *span = &g_array_index(spans, Span, i);
        const gint64 start_ms = MAX(span->from_ms, from_ms);
        const gint64 end_ms = MIN(span->to_ms, to_ms);
        total_ms += end_ms > start_ms ? end_ms - start_ms : 0;
    }
    return total_ms;
}
