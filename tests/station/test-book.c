/* The records of campaigns: what is read back, what is refused, and who may write. */
#include "drivers/error.h"
#include "reports/campaign-life.h"
#include "station/campaigns/book.h"
#include "tests/support/program.h"

#include <math.h>

#define HOUR_S 3600.0
#define SQL(text) records_sql(scratch_path("records.db"), text)

/* Two powered units, for 10 h with 4 h of recovery. */
static LcdCampaign *draft(void)
{
    LcdCampaign *campaign = lcd_campaign_new();
    campaign->module = g_strdup("BC1602L");
    campaign->test = g_strdup("hot");
    campaign->is_virtual = TRUE;
    campaign->conditions.powered = TRUE;
    campaign->conditions.hours = 10;
    campaign->conditions.recovery_hours = 4;
    lcd_campaign_add_unit(campaign, "A");
    lcd_campaign_add_unit(campaign, "B';--");
    return campaign;
}

static LcdCampaign *begin(LcdStore *store, LcdCampaign *campaign)
{
    g_assert_true(lcd_book_begin(store, campaign, NULL));
    return campaign;
}

typedef struct {
    LcdTick tick;
    LcdSample samples[2];
    LcdCampaignEvent event;
    guint n_events;
} Moment;

static Moment moment_at(gint64 number, double hours)
{
    Moment moment = {lcd_tick_blank(), {lcd_sample_blank(), lcd_sample_blank()}, .event.text = "x"};
    moment.tick.number = number;
    moment.tick.clock_s = moment.tick.stress_s = hours * HOUR_S;
    for (guint i = 0; i < 2; i++) {
        moment.samples[i].state = LCD_SAMPLE_OK;
        moment.samples[i].idd_ma = hours + i;
        moment.samples[i].stress_s = hours * HOUR_S;
    }
    return moment;
}

static gboolean commit(LcdStore *store, const Moment *moment)
{
    return lcd_book_commit(
        store, &(LcdEntry){&moment->tick, moment->samples, &moment->event, moment->n_events}, 1,
        NULL);
}

static void add_event(LcdStore *store, LcdEventKind kind)
{
    const LcdCampaignEvent event = {.kind = kind, .unit = LCD_NO_UNIT, .text = "x"};
    g_assert_true(lcd_book_commit(store, &(LcdEntry){.events = &event, .n_events = 1}, 1, NULL));
}

static void count_tick(const LcdTick *tick, const LcdSample *samples, gpointer user)
{
    gint64 *next = user;
    g_assert_cmpint(tick->number, ==, (*next)++);
    g_assert_cmpfloat(samples[1].idd_ma, ==, (double)tick->number + 1);
    g_assert_true(isnan(samples[0].luminance_cd_m2));
    g_assert_cmpint(samples[0].ram_errors, ==, -1);
}

static void test_reads_back(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdCampaign) made = draft();
    g_ptr_array_add(lcd_campaign_unit(made, 1)->files,
                    lcd_source_file_read("fixture", scratch_file("f", "pins\n"), NULL));
    g_hash_table_insert(made->settings, g_strdup("key"), g_strdup("value"));
    begin(store, made);
    for (gint64 number = 1; number <= 5; number++) {
        Moment moment = moment_at(number, (double)number);
        moment.event = (LcdCampaignEvent){.kind = LCD_EVENT_UNIT_FAILED,
                                          .unit = 1,
                                          .text = "dark",
                                          .stress_s = moment.tick.stress_s};
        moment.n_events = number % 2 == 0 ? 1 : 0;
        g_assert_true(commit(store, &moment));
    }
    g_autofree char *prefix = g_ascii_strup(made->id, 8);
    g_autoptr(LcdCampaign) read = lcd_book_find(store, prefix, NULL);
    const LcdCampaignUnit *unit = lcd_campaign_unit(read, 1);
    g_assert_cmpstr(unit->serial, ==, "B';--");
    g_assert_cmpstr(((const LcdSourceFile *)g_ptr_array_index(unit->files, 0))->text, ==, "pins\n");
    g_assert_cmpstr(g_hash_table_lookup(read->settings, "key"), ==, "value");
    g_assert_cmpfloat(unit->last.idd_ma, ==, 6);
    g_assert_cmpuint(unit->failures, ==, 2);
    g_assert_cmpfloat(unit->first_failure_s, ==, 2 * HOUR_S);
    g_assert_cmpint(lcd_campaign_last_event(read)->tick, ==, 4);
    gint64 next = 3;
    g_assert_true(lcd_book_read_ticks(store, made->number, next, count_tick, &next, NULL));
    g_assert_cmpint(next, ==, 6);

    /* 5 h and 2 h with one failure; the 90 % point of chi-squared with 4 degrees is 7.779. */
    LcdCampaignLife life;
    g_assert_true(lcd_campaign_life(read, 0.9, &life));
    g_assert_cmpfloat_with_epsilon(life.mtbf_lower_hours, 2 * 7 / 7.779, 1e-3);
    g_assert_false(life.shown);
    read->conditions.powered = FALSE;
    g_assert_false(lcd_campaign_life(read, 0.9, &life));
    g_assert_null(lcd_book_find(store, "", NULL));
    g_assert_null(lcd_book_find(store, "%", NULL));
}

static void test_ticks_are_whole_and_in_order(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdCampaign) campaign = begin(store, draft());
    const Moment first = moment_at(1, 1);
    Moment bad[] = {first, moment_at(3, 3), moment_at(2, 0.5), moment_at(2, 2)};
    bad[3].event.unit = 2; /* nobody, which is found only after the tick and its samples are in */
    bad[3].n_events = 1;
    g_assert_true(commit(store, &first));
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(commit(store, &bad[i]));
    g_assert_cmpstr(SQL("SELECT count(*) FROM campaign_ticks"), ==, "1");
    g_assert_cmpstr(SQL("SELECT count(*) FROM campaign_samples"), ==, "2");
    assert_contains(SQL("UPDATE campaign_samples SET idd_ma = 0"), "only added");
    assert_contains(SQL("DELETE FROM campaign_ticks"), "only added");
    g_assert_true(lcd_book_finish(store, campaign, NULL));
    assert_contains(SQL("INSERT INTO campaign_settings VALUES (1, 'a', 'b')"), "is finished");
}

static void assert_state(LcdStore *store, LcdCampaignState state, guint n_resumable)
{
    g_autoptr(LcdCampaign) campaign = lcd_book_load(store, 1, NULL);
    g_autoptr(GPtrArray) resumable = lcd_book_list_interrupted(store, TRUE, NULL);
    g_assert_cmpint(campaign->state, ==, state);
    g_assert_cmpuint(resumable->len, ==, n_resumable);
}

static void test_one_driver(void)
{
    g_autoptr(LcdStore) first = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdStore) second = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdCampaign) campaign = begin(first, draft());
    g_autoptr(GError) error = NULL;
    const Moment moment = moment_at(1, 1);
    gboolean requested = FALSE;
    assert_state(second, LCD_CAMPAIGN_RUNNING, 0);
    g_assert_false(lcd_book_claim(second, 1, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    g_assert_false(commit(second, &moment));
    lcd_book_release(first);
    assert_state(second, LCD_CAMPAIGN_INTERRUPTED, 1);

    g_assert_true(lcd_book_request_stop(second, 1, "Ann", NULL));
    g_assert_true(lcd_book_stop_requested(first, 1, &requested, NULL) && requested);
    assert_state(second, LCD_CAMPAIGN_INTERRUPTED, 0);
    g_assert_true(lcd_book_claim(second, 1, NULL));
    g_assert_true(lcd_book_stop_requested(first, 1, &requested, NULL) && !requested);
    add_event(second, LCD_EVENT_WAITING);
    lcd_book_release(second);
    assert_state(first, LCD_CAMPAIGN_WAITING, 0);

    g_assert_true(lcd_book_claim(first, 1, NULL) && lcd_book_finish(first, campaign, NULL));
    assert_state(second, LCD_CAMPAIGN_FINISHED, 0);
    g_assert_false(lcd_book_claim(second, 1, NULL));
    g_assert_false(lcd_book_request_stop(second, 1, NULL, NULL));
}

typedef enum {
    FLAWLESS,
    GUIDED,
    OPEN_ENDED, /* these pass */
    NO_BASELINE,
    NO_FINAL,
    FINAL_ABORTED,
    FAILED_READOUT,
    FAILED_SAMPLE,
    FAILED_EVENT,
    DRIFTED,
    DRIFT_UNKNOWN,
    SHORT_STRESS,
    SHORT_RECOVERY,
    UNIT_UNOBSERVED,
    GUIDED_NOT_DONE,
    UNIT_INCOMPLETE,
    N_FLAWS,
} Flaw;

static void link_run(LcdStore *store, const LcdCampaignUnit *unit, LcdPhase phase,
                     LcdVerdict verdict)
{
    g_autoptr(LcdRun) run = records_new_run(unit->serial);
    records_store(store, run, verdict);
    const LcdCampaignRun link = {.phase = phase, .run = run->number};
    g_assert_false(lcd_book_link_run(store, 1 - unit->position, &link, NULL));
    g_assert_true(lcd_book_link_run(store, unit->position, &link, NULL));
}

static void judge(LcdStore *store, LcdCampaignUnit *unit, Flaw flaw)
{
    if (flaw != NO_BASELINE)
        link_run(store, unit, LCD_PHASE_BASELINE, LCD_VERDICT_PASS);
    if (flaw == FAILED_READOUT)
        link_run(store, unit, LCD_PHASE_READOUT, LCD_VERDICT_FAIL);
    if (flaw != NO_FINAL)
        link_run(store, unit, LCD_PHASE_FINAL, LCD_VERDICT_PASS);
    if (flaw == FINAL_ABORTED)
        link_run(store, unit, LCD_PHASE_FINAL, LCD_VERDICT_ABORTED);
    char name[] = "idd";
    const double percent = flaw == DRIFTED ? 20.01 : 20;
    lcd_campaign_unit_add_drift(
        unit, &(LcdCampaignDrift){.name = name,
                                  .percent = flaw == DRIFT_UNKNOWN ? NAN : percent,
                                  .min_percent = NAN,
                                  .max_percent = 20});
    unit->verdict = flaw == UNIT_INCOMPLETE ? LCD_VERDICT_INCOMPLETE : LCD_VERDICT_PASS;
}

static gboolean may_pass(LcdStore *store, Flaw flaw)
{
    g_autoptr(LcdCampaign) campaign = draft();
    campaign->conditions.guided = flaw == GUIDED || flaw == GUIDED_NOT_DONE;
    campaign->conditions.hours = flaw == OPEN_ENDED ? NAN : 10;
    begin(store, campaign);
    Moment moment = moment_at(1, 10);
    moment.tick.stress_s -= flaw == SHORT_STRESS;
    moment.tick.recovery_s = 4 * HOUR_S - (flaw == SHORT_RECOVERY);
    moment.samples[1].stress_s -= flaw == UNIT_UNOBSERVED;
    moment.samples[1].state = flaw == FAILED_SAMPLE ? LCD_SAMPLE_FAILED : LCD_SAMPLE_OK;
    moment.event.kind = LCD_EVENT_UNIT_FAILED;
    moment.n_events = flaw == FAILED_EVENT;
    g_assert_true(commit(store, &moment));
    if (flaw == GUIDED)
        add_event(store, LCD_EVENT_GUIDED_STEP);
    judge(store, lcd_campaign_unit(campaign, 0), FLAWLESS);
    judge(store, lcd_campaign_unit(campaign, 1), flaw);
    campaign->verdict = LCD_VERDICT_PASS;
    g_autoptr(GError) error = NULL;
    if (!lcd_book_finish(store, campaign, &error))
        assert_contains(error->message, "do not support a pass");
    g_autoptr(LcdCampaign) read = lcd_book_load(store, campaign->number, NULL);
    g_assert_cmpint(lcd_campaign_unit(read, 0)->verdict, ==, read->verdict);
    return read->verdict == LCD_VERDICT_PASS;
}

static void test_a_pass_is_earned(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    for (Flaw flaw = 0; flaw < N_FLAWS; flaw++) {
        g_test_message("flaw %d", flaw);
        g_assert_cmpint(may_pass(store, flaw), ==, flaw <= OPEN_ENDED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/book/reads-back", test_reads_back);
    g_test_add_func("/book/ticks-are-whole-and-in-order", test_ticks_are_whole_and_in_order);
    g_test_add_func("/book/one-driver", test_one_driver);
    g_test_add_func("/book/a-pass-is-earned", test_a_pass_is_earned);
    return g_test_run();
}
