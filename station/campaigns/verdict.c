/* Judges each unit from what is on disk. */
#include "sequences/reliability/drift.h"
#include "station/campaigns/driver.h"
#include "station/queries.h"

#include <math.h>

typedef struct {
    const LcdDriver *driver;
    LcdCampaignUnit *unit;
    gboolean stopped;
} Judge;

static guint gravity(LcdVerdict verdict)
{
    static const guint order[LCD_N_VERDICTS] = {[LCD_VERDICT_PASS] = 0,
                                                [LCD_VERDICT_INCOMPLETE] = 1,
                                                [LCD_VERDICT_ERROR] = 2,
                                                [LCD_VERDICT_ABORTED] = 3,
                                                [LCD_VERDICT_FAIL] = 4};
    return order[verdict];
}

/* Takes `reason`. */
static void object(const Judge *self, LcdVerdict verdict, char *reason)
{
    LcdCampaignUnit *unit = self->unit;
    const gboolean graver = gravity(verdict) > gravity(unit->verdict);
    g_ptr_array_insert(unit->reasons, graver ? 0 : -1, reason);
    if (graver)
        unit->verdict = verdict;
}

static void fail_at(const Judge *self, double stress_s, char *reason)
{
    self->unit->failure_hours = fmin(self->unit->failure_hours, stress_s / LCD_SECONDS_PER_HOUR);
    object(self, LCD_VERDICT_FAIL, reason);
}

static const char *diagnosis_of(const LcdRun *run, LcdVerdict verdict)
{
    const LcdStepResult *failed = lcd_run_failed_step(run);
    const char *text =
        run->verdict == LCD_VERDICT_ABORTED && failed != NULL ? failed->detail : run->diagnosis;
    return text != NULL ? text : lcd_verdict_name(verdict);
}

static gboolean judge_run(const Judge *self, const LcdCampaignRun *link, GError **error)
{
    if (link->verdict == LCD_VERDICT_PASS)
        return TRUE;
    const gboolean is_last = lcd_campaign_unit_run(self->unit, link->phase, link->readout) == link;
    if (link->verdict != LCD_VERDICT_FAIL && !is_last)
        return TRUE;
    g_autoptr(LcdRun) run = lcd_store_load_run(self->driver->store, link->run, error);
    if (run == NULL)
        return FALSE;
    char *reason = g_strdup_printf(
        "%s test: %s%s", lcd_phase_names[link->phase], diagnosis_of(run, link->verdict),
        link->phase == LCD_PHASE_BASELINE ? "; it was not stressed" : "");
    if (link->verdict == LCD_VERDICT_FAIL && link->phase != LCD_PHASE_BASELINE)
        fail_at(self, link->stress_s, reason);
    else if (link->verdict == LCD_VERDICT_FAIL)
        object(self, LCD_VERDICT_FAIL, reason);
    else if (link->phase == LCD_PHASE_READOUT)
        object(self, LCD_VERDICT_PASS, reason);
    else
        object(self, self->stopped ? LCD_VERDICT_ABORTED : link->verdict, reason);
    return TRUE;
}

static void judge_drift(const Judge *self, const LcdCampaignCriterion *criterion,
                        const LcdRun *baseline, const LcdRun *final)
{
    const LcdMeasurement *before = lcd_run_find_measurement(baseline, criterion->name);
    const LcdMeasurement *after = lcd_run_find_measurement(final, criterion->name);
    const LcdLimit allowed =
        lcd_limit_new(criterion->min_percent, criterion->max_percent, criterion->source);
    if (before == NULL && after == NULL)
        return;
    LcdCampaignDrift drift = {.name = criterion->name,
                              .unit = (before != NULL ? before : after)->unit,
                              .baseline = before != NULL ? before->value : NAN,
                              .final = after != NULL ? after->value : NAN,
                              .min_percent = criterion->min_percent,
                              .max_percent = criterion->max_percent,
                              .source = criterion->source,
                              .outcome = LCD_OUTCOME_PASS};
    drift.percent = lcd_drift_percent(drift.baseline, drift.final);
    const LcdDriftVerdict verdict = lcd_drift_judge(&allowed, drift.baseline, drift.final);
    if (verdict == LCD_DRIFT_EXCEEDED) {
        drift.outcome = LCD_OUTCOME_FAIL;
        fail_at(self, self->unit->last.stress_s,
                g_strdup_printf("%s drifted by %+.1f %%, and the limit is %+g %%", drift.name,
                                drift.percent,
                                drift.percent > 0 ? drift.max_percent : drift.min_percent));
    } else if (verdict == LCD_DRIFT_UNDECIDED) {
        drift.outcome = LCD_OUTCOME_ERROR;
        object(self, LCD_VERDICT_INCOMPLETE,
               g_strdup_printf("the drift of %s could not be measured", drift.name));
    }
    lcd_campaign_unit_add_drift(self->unit, &drift);
}

static gboolean judge_drifts(const Judge *self, GError **error)
{
    const GArray *criteria = self->driver->campaign->criteria;
    const LcdCampaignRun *first = lcd_campaign_unit_run(self->unit, LCD_PHASE_BASELINE, 0);
    const LcdCampaignRun *last = lcd_campaign_unit_run(self->unit, LCD_PHASE_FINAL, 0);
    if (first == NULL || last == NULL) {
        if (self->stopped || self->unit->verdict == LCD_VERDICT_PASS)
            object(self, self->stopped ? LCD_VERDICT_ABORTED : LCD_VERDICT_INCOMPLETE,
                   g_strdup("the campaign ended before its final test"));
        return TRUE;
    }
    g_autoptr(LcdRun) baseline = lcd_store_load_run(self->driver->store, first->run, error);
    g_autoptr(LcdRun) final =
        baseline != NULL ? lcd_store_load_run(self->driver->store, last->run, error) : NULL;
    for (guint i = 0; final != NULL && i < criteria->len; i++)
        judge_drift(self, &g_array_index(criteria, LcdCampaignCriterion, i), baseline, final);
    return final != NULL;
}

static void judge_stress(const Judge *self)
{
    const LcdPlan *plan = self->driver->plan;
    const LcdCampaignUnit *unit = self->unit;
    const gint64 had_ms = lcd_milliseconds(unit->last.stress_s);
    if (unit->failures > 0)
        fail_at(self, unit->first_failure_s,
                g_strdup_printf("it failed after %.2f h of stress",
                                unit->first_failure_s / LCD_SECONDS_PER_HOUR));
    else if (self->driver->seats[unit->position].stressed && !self->stopped &&
             had_ms < (plan->open_ended ? 1 : plan->stress_ms))
        object(self, LCD_VERDICT_ERROR,
               g_strdup_printf("only %.2f h of its stress were observed", lcd_hours_of_ms(had_ms)));
    else if (self->stopped && had_ms < (plan->open_ended ? 1 : plan->stress_ms))
        object(self, LCD_VERDICT_ABORTED,
               g_strdup_printf("stopped after %.2f h of stress", lcd_hours_of_ms(had_ms)));
}

static gboolean judge_unit(const Judge *self, GError **error)
{
    LcdCampaignUnit *unit = self->unit;
    unit->verdict = LCD_VERDICT_PASS;
    unit->failure_hours = NAN;
    for (guint i = 0; i < unit->runs->len; i++) {
        if (!judge_run(self, &g_array_index(unit->runs, LcdCampaignRun, i), error))
            return FALSE;
    }
    judge_stress(self);
    return judge_drifts(self, error);
}

/* A stop leaves the campaign `aborted` even if some units have failed: the test was not done. */
static gboolean judge_campaign(const LcdDriver *self, const char *remark, GError **error)
{
    LcdCampaign *campaign = self->campaign;
    g_autoptr(GString) diagnosis = g_string_new(remark);
    gboolean aborted = FALSE;
    gboolean passed = FALSE;
    campaign->verdict = LCD_VERDICT_PASS;
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        if (gravity(unit->verdict) > gravity(campaign->verdict))
            campaign->verdict = unit->verdict;
        aborted = aborted || unit->verdict == LCD_VERDICT_ABORTED;
        passed = passed || unit->verdict == LCD_VERDICT_PASS;
        if (unit->verdict != LCD_VERDICT_PASS && unit->verdict != LCD_VERDICT_ABORTED)
            g_string_append_printf(diagnosis, "%s%s: %s", diagnosis->len > 0 ? "; " : "",
                                   unit->serial, (const char *)g_ptr_array_index(unit->reasons, 0));
    }
    if (aborted)
        campaign->verdict = LCD_VERDICT_ABORTED;
    if (passed && !lcd_caveats_append(self, diagnosis, error))
        return FALSE;
    campaign->diagnosis = diagnosis->len > 0 ? g_strdup(diagnosis->str) : NULL;
    return TRUE;
}

gboolean lcd_verdict_commit(LcdDriver *self, gboolean stopped, const char *remark, GError **error)
{
    if (!lcd_driver_commit_events(self, error) || !lcd_driver_reload(self, error))
        return FALSE;
    for (guint i = 0; i < self->plan->n_units; i++) {
        if (!judge_unit(&(Judge){self, lcd_campaign_unit(self->campaign, i), stopped}, error))
            return FALSE;
    }
    if (!judge_campaign(self, remark, error))
        return FALSE;
    self->campaign->finished_ms = self->clock->wall_ms(self->clock);
    return lcd_book_finish(self->store, self->campaign, error);
}
