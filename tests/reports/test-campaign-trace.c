/* Thinning a long campaign loses no spike, failure, excursion or gap. */
#include "reports/campaign-trace.h"

#include <math.h>

#define TICKS 5000
#define TICK_S 360.0
#define SPIKE_TICK 1234
#define FAILED_TICK 2001
#define EXCURSION_TICK 3003
#define GAP_TICK 4004

static double hours_at(gint64 tick)
{
    return (double)tick * TICK_S / LCD_SECONDS_PER_HOUR;
}

static LcdCampaign *begin(LcdStore *store)
{
    g_autoptr(GError) error = NULL;
    LcdCampaign *campaign = lcd_campaign_new();
    campaign->module = g_strdup("BC1602L");
    campaign->variant = g_strdup("default");
    campaign->test = g_strdup("life");
    campaign->conditions.kind = g_strdup("operating");
    campaign->conditions.description = g_strdup("70 °C");
    campaign->conditions.powered = TRUE;
    lcd_campaign_add_unit(campaign, "A")->fixture = g_strdup("reference");
    lcd_book_begin(store, campaign, &error);
    g_assert_no_error(error);
    return campaign;
}

static void commit(LcdStore *store, gint64 first, guint count)
{
    static const LcdCampaignEvent gap = {.kind = LCD_EVENT_GAP, .unit = LCD_NO_UNIT, .text = "gap"};
    g_autoptr(GError) error = NULL;
    g_autofree LcdTick *ticks = g_new(LcdTick, count);
    g_autofree LcdSample *samples = g_new(LcdSample, count);
    g_autofree LcdEntry *entries = g_new(LcdEntry, count);
    for (guint i = 0; i < count; i++) {
        const gint64 number = first + i;
        ticks[i] = lcd_tick_blank();
        ticks[i].number = number;
        ticks[i].phase = LCD_PHASE_STRESS;
        ticks[i].clock_s = ticks[i].stress_s = (double)number * TICK_S;
        ticks[i].in_tolerance = number != EXCURSION_TICK;
        ticks[i].celsius = number == EXCURSION_TICK ? 61 : 70;
        samples[i] = lcd_sample_blank();
        samples[i].state = number == FAILED_TICK ? LCD_SAMPLE_FAILED : LCD_SAMPLE_OK;
        samples[i].idd_ma = number == SPIKE_TICK ? 9 : 2;
        entries[i] = (LcdEntry){&ticks[i], &samples[i], &gap, number == GAP_TICK ? 1 : 0};
    }
    lcd_book_commit(store, entries, count, &error);
    g_assert_no_error(error);
}

typedef struct {
    LcdTracePoint high;
    double marked_x;
    guint marks;
    guint breaks;
} Summary;

static Summary summarise(const LcdTraceCurve *curve)
{
    Summary summary = {.high.y = -INFINITY};
    g_assert_cmpuint(curve->spans->len, <=, LCD_TRACE_MAX_SPANS);
    for (guint i = 0; i < curve->spans->len; i++) {
        const LcdTraceSpan *span = &g_array_index(curve->spans, LcdTraceSpan, i);
        summary.high = span->high.y > summary.high.y ? span->high : summary.high;
        summary.marked_x = isnan(span->mark.x) ? summary.marked_x : span->mark.x;
        summary.marks += isnan(span->mark.x) ? 0 : 1;
        summary.breaks += span->broken ? 1 : 0;
    }
    return summary;
}

static void check(const LcdCampaignTrace *trace)
{
    const Summary current = summarise(&trace->units[0].curves[LCD_TRACE_IDD]);
    const Summary chamber = summarise(&trace->temperature.reading);
    g_assert_cmpint(trace->last_tick, ==, TICKS);
    g_assert_cmpfloat(current.high.y, ==, 9);
    g_assert_cmpfloat(current.high.x, ==, hours_at(SPIKE_TICK));
    g_assert_cmpuint(current.marks, ==, 1);
    g_assert_cmpfloat(current.marked_x, ==, hours_at(FAILED_TICK));
    g_assert_cmpuint(current.breaks, ==, 2); /* the excursion and the gap */
    g_assert_cmpuint(chamber.marks, ==, 1);
    g_assert_cmpfloat(chamber.marked_x, ==, hours_at(EXCURSION_TICK));
    g_assert_cmpuint(chamber.breaks, ==, 1);
}

static void test_thinning(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(NULL, LCD_STORE_WRITE, &error);
    g_assert_no_error(error);
    g_autoptr(LcdCampaign) begun = begin(store);
    commit(store, 1, GAP_TICK);
    g_autoptr(LcdCampaign) early = lcd_book_load(store, begun->number, &error);
    g_autoptr(LcdCampaignTrace) followed = lcd_campaign_trace_read(store, early, &error);
    commit(store, GAP_TICK + 1, TICKS - GAP_TICK);
    g_autoptr(LcdCampaign) late = lcd_book_load(store, begun->number, &error);
    g_assert_true(lcd_campaign_trace_update(followed, store, late, &error));
    g_autoptr(LcdCampaignTrace) whole = lcd_campaign_trace_read(store, late, &error);
    g_assert_no_error(error);
    check(followed);
    check(whole);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/campaign-trace/thinning", test_thinning);
    return g_test_run();
}
