/* Filters, bulk reads and yields, on records whose answers are counted by hand or from whole runs.
 */
#include "reports/charts/model.h"
#include "reports/yield-charts.h"
#include "station/reviews.h"
#include "station/store/private.h"
#include "tests/support/records.h"

#include <math.h>

#define DAY_MS G_GINT64_CONSTANT(86400000)
#define NOON_MS G_GINT64_CONSTANT(1772362800000) /* 2026-03-01 12:00 in the tests' zone */
#define EVERYTHING (&(LcdFilter){.is_virtual = TRUE})

static LcdStore *open_store(void)
{
    LcdStore *store = records_open(LCD_STORE_WRITE);
    g_assert_true(lcd_sql_script(&store->sql, "PRAGMA synchronous = OFF", NULL));
    return store;
}

static LcdStepResult *new_review_step(void)
{
    LcdStepResult *step = lcd_step_result_new("look", LCD_KIND_COSMETIC);
    char name[] = LCD_OPEN_REVIEWS;
    char unit[] = "";
    step->outcome = LCD_OUTCOME_SKIPPED;
    step->required = TRUE;
    step->cosmetics = lcd_judgement_new();
    step->cosmetics->verdict = LCD_COSMETIC_REVIEW;
    lcd_step_result_add(step,
                        &(LcdMeasurement){name, unit, 1, lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE),
                                          LCD_OUTCOME_SKIPPED, NULL, LCD_METHOD_AUTOMATIC});
    return step;
}

static LcdStepResult *new_idd_step(double idd_ma)
{
    const LcdOutcome outcome = idd_ma <= 3 ? LCD_OUTCOME_PASS : LCD_OUTCOME_FAIL;
    LcdStepResult *step = records_new_step(outcome);
    LcdMeasurement *idd = g_ptr_array_index(step->measurements, 0);
    idd->value = idd_ma;
    idd->outcome = outcome;
    return step;
}

/* P passes, at a second try; F fails on idd, and V on a pattern; E is an error, A aborted and I
 * incomplete; C is a campaign's failure. The rest have a review: ? open, + accepted, - rejected,
 * and ~ accepted in a run that lacks a step. */
static void store_run(LcdStore *store, LcdRun *run, char kind)
{
    const gboolean reviewed = strchr("?+-~", kind) != NULL;
    LcdVerdict verdict = strchr("FVC", kind) != NULL ? LCD_VERDICT_FAIL : LCD_VERDICT_INCOMPLETE;
    if (kind == 'P' || kind == 'V') {
        LcdStepResult *first_try = new_idd_step(9);
        first_try->superseded = TRUE;
        g_ptr_array_add(run->steps, first_try);
    }
    g_ptr_array_add(run->steps, new_idd_step(kind == 'F' || kind == 'C' ? 4.5 : 1.5));
    if (kind == 'V') {
        LcdStepResult *pattern = lcd_step_result_new("all-on", "pattern");
        pattern->outcome = LCD_OUTCOME_FAIL;
        g_ptr_array_add(run->steps, pattern);
    }
    if (reviewed) {
        g_ptr_array_add(run->steps, new_review_step());
        run->planned_steps = kind == '~' ? 3 : 2;
    }
    if (strchr("PEA", kind) != NULL)
        verdict = kind == 'P' ? LCD_VERDICT_PASS : LCD_VERDICT_ABORTED;
    run->purpose = kind == 'C' ? LCD_PURPOSE_RELIABILITY : LCD_PURPOSE_PRODUCTION;
    records_store(store, run, kind == 'E' ? LCD_VERDICT_ERROR : verdict);
    if (reviewed && kind != '?')
        g_assert_true(lcd_store_settle_review(store, run->number, kind != '-', "Ana", "Why", NULL));
}

/* One run a day from the first of March, for each letter; a dot is a day without one. */
static void add_story(LcdStore *store, const char *story, const char *lot)
{
    for (gint64 day = 0; story[day] != '\0'; day++) {
        g_autoptr(LcdRun) run = records_new_run(story);
        run->started_ms = NOON_MS + day * DAY_MS;
        run->lot = g_strdup(day < 2 ? lot : NULL);
        if (story[day] != '.')
            store_run(store, run, story[day]);
    }
}

static LcdStore *open_stories(void)
{
    static const char *const stories[] = {"P", "F.P", "FF", "PF", "V", "EAP", "CP",
                                          "I", "?",   "+",  "-P", "~", ".F"};
    LcdStore *store = open_store();
    for (gsize i = 0; i < G_N_ELEMENTS(stories); i++)
        add_story(store, stories[i], i < 3 ? "L1" : "L2");
    return store;
}

static LcdYield *compute(LcdStore *store, const LcdFilter *filter)
{
    g_autoptr(GError) error = NULL;
    LcdYield *yield = lcd_yield_compute(store, filter, &error);
    g_assert_no_error(error);
    return yield;
}

static void assert_group(const LcdYieldGroup *group, const char *expected)
{
    g_autofree char *found =
        g_strdup_printf("%s %u %u %u", group->name != NULL ? group->name : "*", group->units,
                        group->first_passes, group->final_passes);
    g_assert_cmpstr(found, ==, expected);
}

static void assert_total(LcdStore *store, const LcdFilter *filter, const char *expected)
{
    g_autoptr(LcdYield) yield = compute(store, filter);
    assert_group(&yield->total, expected);
}

static void assert_names(GPtrArray *names, const char *expected)
{
    g_ptr_array_add(names, NULL);
    g_autofree char *found = g_strjoinv(" ", (char **)names->pdata);
    g_ptr_array_unref(names);
    g_assert_cmpstr(found, ==, expected);
}

static void test_counts(void)
{
    static const guint uncounted[LCD_N_UNCOUNTED] = {1, 1, 3, 1, 1};
    g_autoptr(LcdStore) store = open_stories();
    g_autoptr(LcdRun) running = records_new_run("running");
    g_assert_true(lcd_store_begin_run(store, running, NULL));
    g_autoptr(LcdYield) yield = compute(store, EVERYTHING);
    assert_group(&yield->total, "* 10 5 6");
    g_assert_cmpfloat(yield->total.first_pass_yield, ==, 0.5);
    g_assert_cmpfloat(yield->total.final_yield, ==, 0.6);
    g_assert_cmpuint(yield->runs, ==, 21);
    g_assert_cmpuint(yield->retest_runs, ==, 4);
    g_assert_cmpuint(yield->retested_units, ==, 4);
    for (guint i = 0; i < LCD_N_UNCOUNTED; i++)
        g_assert_cmpuint(yield->uncounted[i], ==, uncounted[i]);
    assert_group(&g_array_index(yield->days, LcdYieldGroup, 0), "2026-03-01 7 3 4");
    assert_group(&g_array_index(yield->days, LcdYieldGroup, 1), "2026-03-02 2 1 1");
    assert_group(&g_array_index(yield->lots, LcdYieldGroup, 0), "L1 3 1 2");
    assert_group(&g_array_index(yield->lots, LcdYieldGroup, 1), "L2 6 3 3");
    g_autoptr(GString) pareto = g_string_new(NULL);
    for (guint i = 0; i < yield->pareto->len; i++) {
        const LcdCause *cause = &g_array_index(yield->pareto, LcdCause, i);
        g_string_append_printf(pareto, "%s %u %g %g, ", cause->name, cause->count, cause->share,
                               cause->cumulative_share);
    }
    g_assert_cmpstr(pareto->str, ==, "idd 3 0.6 0.6, all-on 1 0.2 0.8, cosmetic_review 1 0.2 1, ");
    LcdTally tally;
    g_assert_true(lcd_store_tally(store, TRUE, 0, &tally, NULL));
    g_assert_cmpuint(tally.units, ==, 10);
    g_assert_cmpuint(tally.first_passes, ==, 5);
}

static void test_periods(void)
{
    g_autoptr(LcdStore) store = open_stories();
    assert_total(store, &(LcdFilter){TRUE, .since_ms = NOON_MS + DAY_MS}, "* 3 2 2");
    assert_total(store, &(LcdFilter){TRUE, .until_ms = NOON_MS + DAY_MS}, "* 7 3 3");
    assert_total(store, &(LcdFilter){TRUE, .lot = "L1"}, "* 3 1 2");
    assert_total(store, &(LcdFilter){TRUE, "BC1602L", .variant = "4-bit"}, "* 0 0 0");
    g_autoptr(LcdYield) real = compute(store, &(LcdFilter){0});
    g_assert_true(isnan(real->total.first_pass_yield) && isnan(real->total.final_yield));
    assert_names(lcd_store_lot_names(store, &(LcdFilter){TRUE, .since_ms = 1}, NULL), "L1 L2");
    assert_names(lcd_store_lot_names(store, &(LcdFilter){TRUE, .module = "other"}, NULL), "");
    assert_names(lcd_store_module_names(store, TRUE, NULL), "BC1602L");
    assert_names(lcd_store_module_names(store, FALSE, NULL), "");
    assert_names(lcd_store_measurement_names(store, EVERYTHING, TRUE, NULL), "idd");
}

static void test_readings(void)
{
    static const double expected_ma[] = {1.5, 4.5, 4.5, 1.5, 1.5, 1.5, 1.5, 1.5, 4.5, 1.5};
    g_autoptr(LcdStore) store = open_stories();
    g_autoptr(LcdReadings) all = lcd_store_readings(store, EVERYTHING, "idd", 0, NULL);
    g_assert_cmpuint(all->readings->len, ==, G_N_ELEMENTS(expected_ma));
    for (guint i = 0; i < all->readings->len; i++) {
        const LcdUnitReading *reading = &g_array_index(all->readings, LcdUnitReading, i);
        g_assert_cmpfloat(reading->value, ==, expected_ma[i]);
        g_assert_cmpstr(reading->unit, ==, "mA");
        g_assert_true(reading->limit.max == 3 && isnan(reading->limit.min));
    }
    g_autoptr(LcdReadings) newest = lcd_store_readings(store, EVERYTHING, "idd", 2, NULL);
    g_assert_cmpuint(newest->readings->len, ==, 2);
    g_assert_cmpstr(g_array_index(newest->readings, LcdUnitReading, 1).serial, ==, "EAP");
}

static gboolean keep_run(const LcdRun *run, gpointer runs, G_GNUC_UNUSED GError **error)
{
    g_ptr_array_add(runs, lcd_run_copy(run));
    return TRUE;
}

static gboolean matches(const LcdFilter *filter, const LcdRun *run)
{
    return run->is_virtual == filter->is_virtual &&
           (filter->module == NULL || g_str_equal(filter->module, run->module)) &&
           (filter->lot == NULL || g_strcmp0(filter->lot, run->lot) == 0) &&
           run->started_ms >= filter->since_ms &&
           (filter->until_ms == 0 || run->started_ms < filter->until_ms);
}

static void check_walk(LcdStore *store, const GPtrArray *runs, const LcdFilter *filter,
                       const LcdWalk *walk)
{
    g_autoptr(GPtrArray) walked = lcd_run_array_new();
    g_assert_true(lcd_store_walk(store, filter, walk, keep_run, walked, NULL));
    guint seen = 0;
    for (guint i = (guint)walk->after_number; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        LcdFilter own = *filter;
        own.is_virtual = walk->real_and_virtual ? run->is_virtual : filter->is_virtual;
        if (!matches(&own, run) || (walk->most > 0 && seen == walk->most))
            continue;
        g_assert_cmpuint(seen, <, walked->len);
        const LcdRun *found = g_ptr_array_index(walked, seen++);
        g_assert_cmpstr(found->id, ==, run->id);
        g_autofree char *text = seen % 4 == 0 ? records_to_json(found) : NULL;
        g_autofree char *expected = seen % 4 == 0 ? records_to_json(run) : NULL;
        g_assert_cmpstr(text, ==, expected);
    }
    g_assert_cmpuint(seen, ==, walked->len);
}

static gboolean is_judged(const LcdRun *run)
{
    const LcdVerdict verdict = lcd_run_settled_verdict(run);
    return run->purpose == LCD_PURPOSE_PRODUCTION &&
           (verdict == LCD_VERDICT_PASS || verdict == LCD_VERDICT_FAIL);
}

static guint check_yield(LcdStore *store, const GPtrArray *runs, const LcdFilter *filter)
{
    LcdYieldGroup sum = {0};
    for (guint i = 0; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        const LcdRun *last = run;
        gboolean counts = is_judged(run) && matches(filter, run);
        for (guint j = 0; counts && j < runs->len; j++) {
            const LcdRun *other = g_ptr_array_index(runs, j);
            if (!is_judged(other) || !g_str_equal(other->serial, run->serial) ||
                !matches(&(LcdFilter){run->is_virtual, .module = run->module}, other))
                continue;
            counts = j >= i;
            last = filter->until_ms == 0 || other->started_ms < filter->until_ms ? other : last;
        }
        sum.units += counts ? 1 : 0;
        sum.first_passes += counts && lcd_run_settled_verdict(run) == LCD_VERDICT_PASS ? 1 : 0;
        sum.final_passes += counts && lcd_run_settled_verdict(last) == LCD_VERDICT_PASS ? 1 : 0;
    }
    g_autofree char *expected =
        g_strdup_printf("* %u %u %u", sum.units, sum.first_passes, sum.final_passes);
    assert_total(store, filter, expected);
    return sum.units;
}

/* The clock jumps back and forth, and serial numbers recur in both modules and on both benches. */
static void test_against_whole_runs(void)
{
    static const char kinds[] = "PPPFVEAIC?+-~";
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(LcdStore) store = open_store();
    g_autoptr(GPtrArray) runs = lcd_run_array_new();
    for (gint i = 0; i < 200; i++) {
        g_autofree char *serial = g_strdup_printf("S%d", g_rand_int_range(random, 0, 20));
        g_autoptr(LcdRun) run = records_new_run(serial);
        run->module[0] = g_rand_boolean(random) ? 'B' : 'X';
        run->is_virtual = g_rand_int_range(random, 0, 4) > 0;
        run->lot = g_strdup(g_rand_boolean(random) ? "L1" : NULL);
        run->started_ms = 1 + i + g_rand_int_range(random, 0, 30);
        store_run(store, run, kinds[g_rand_int_range(random, 0, sizeof kinds - 1)]);
        g_ptr_array_add(runs, lcd_store_load_run(store, run->number, NULL));
    }
    guint units = 0;
    for (guint i = 0; i < 32; i++) {
        const LcdFilter filter = {i % 2 == 1, .module = i / 2 % 2 == 1 ? "BC1602L" : NULL,
                                  .lot = i / 4 % 2 == 1 ? "L1" : NULL,
                                  .since_ms = i / 8 % 2 == 1 ? 50 : 0,
                                  .until_ms = i / 16 == 1 ? 150 : 0};
        units += check_yield(store, runs, &filter);
        check_walk(store, runs, &filter, &(LcdWalk){0});
        check_walk(store, runs, &filter,
                   &(LcdWalk){.after_number = 70, .most = i + 20, .real_and_virtual = i % 3 == 0});
    }
    g_assert_cmpuint(units, >, 200);
}

static gboolean add_meanwhile(G_GNUC_UNUSED const LcdRun *run, gpointer visits,
                              G_GNUC_UNUSED GError **error)
{
    if (++*(guint *)visits == 1) {
        g_autoptr(LcdStore) other = open_store();
        add_story(other, "FP", NULL);
    }
    return TRUE;
}

static void test_snapshot(void)
{
    g_autofree char *story = g_strnfill(100, 'P');
    g_autoptr(LcdStore) store = open_store();
    add_story(store, story, NULL);
    guint visits = 0;
    g_assert_true(lcd_store_walk(store, EVERYTHING, NULL, add_meanwhile, &visits, NULL));
    g_assert_cmpuint(visits, ==, 100);
    assert_total(store, EVERYTHING, "* 2 1 2");
}

static void test_times(void)
{
    static const char *const bad[] = {"", "2026-02-30", "01/03/2026", "2026-03",
                                      "2026-03-01T25:00"};
    static const struct {
        const char *text;
        gboolean is_end;
        gint64 hours; /* from NOON_MS */
    } good[] = {
        {"2026-03-01", FALSE, -12},
        {" 20260301 ", TRUE, 12},
        {"2026-03-01 14:00", TRUE, 2},
        {"2026-03-01T14:00Z", FALSE, 3},
        {"2026-03-01T14:00:00.000-02:00", FALSE, 5},
        {"2026-03-29", TRUE, 28 * 24 + 11}, /* the day on which summer time begins */
    };
    gint64 time_ms = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(lcd_filter_parse_time(bad[i], FALSE, &time_ms, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(lcd_filter_parse_time(good[i].text, good[i].is_end, &time_ms, NULL));
        g_assert_cmpint(time_ms, ==, NOON_MS + good[i].hours * (DAY_MS / 24));
    }
    g_autofree char *text =
        lcd_filter_describe(&(LcdFilter){TRUE, "M", "v", "7", NOON_MS, time_ms});
    g_assert_cmpstr(text, ==, "M:v, lot 7, from 2026-03-01 12:00:00 to 2026-03-29");
}

static void assert_chart(LcdChart *chart, const char *expected)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint x = 0; x < chart->categories->len; x++) {
        g_string_append(text, g_ptr_array_index(chart->categories, x));
        for (guint i = 0; i < chart->series->len; i++) {
            const LcdSeries *series = g_ptr_array_index(chart->series, i);
            g_string_append_printf(text, " %.0f",
                                   g_array_index(series->points, LcdChartPoint, x).y);
        }
        g_string_append(text, ", ");
    }
    lcd_chart_free(chart);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_charts(void)
{
    g_autoptr(LcdStore) store = open_stories();
    g_autoptr(LcdYield) yield = compute(store, EVERYTHING);
    assert_chart(lcd_pareto_chart(yield, 2), "idd 3 60, other 2 100, ");
    assert_chart(lcd_yield_chart(yield),
                 "2026-03-01 43 57, 2026-03-02 50 50, 2026-03-03 100 100, ");
    for (guint day = 3; day < 100; day++) {
        g_autofree char *story = g_strnfill(day + 1, '.');
        story[day] = 'P';
        add_story(store, story, NULL);
    }
    g_autoptr(LcdYield) longer = compute(store, EVERYTHING);
    assert_chart(lcd_yield_chart(longer),
                 "2026-03 87 89, 2026-04 100 100, 2026-05 100 100, 2026-06 100 100, ");
}

int main(int argc, char **argv)
{
    g_setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/yield/counts", test_counts);
    g_test_add_func("/yield/periods", test_periods);
    g_test_add_func("/yield/readings", test_readings);
    g_test_add_func("/yield/against-whole-runs", test_against_whole_runs);
    g_test_add_func("/yield/snapshot", test_snapshot);
    g_test_add_func("/yield/times", test_times);
    g_test_add_func("/yield/charts", test_charts);
    return g_test_run();
}
