/* A reliability campaign's report. */
#include "reports/campaign-charts.h"
#include "reports/campaign-life.h"
#include "reports/pdf/blocks.h"
#include "station/campaigns/plan.h"
#include "station/campaigns/stored-job.h"

#include <math.h>

#define CHART_HEIGHT 165.0
#define MOST_EVENTS 500 /* of each kind */

static const char *hours(LcdDocument *document, double seconds)
{
    return lcd_pdf_number(document, "%.1f", lcd_hours_to_show(seconds));
}

/* NULL for a value that is not given. */
static const char *amount(LcdDocument *document, double value, const char *unit)
{
    return isnan(value) ? NULL : lcd_document_format(document, "%g %s", value, unit);
}

/* A life test passes however soon it is stopped, which says nothing of the rated life. */
static const char *life_remark(LcdDocument *document, const LcdCampaign *campaign)
{
    LcdCampaignLife life;
    if (!isnan(campaign->conditions.hours) ||
        !lcd_campaign_life(campaign, LCD_LIFE_CONFIDENCE, &life) || isnan(life.rated_hours))
        return "";
    return lcd_document_format(document, " The rated life of %g h is %s by these %.0f unit-hours.",
                               life.rated_hours, life.shown ? "shown" : "not shown",
                               life.unit_hours);
}

static void add_banner(LcdDocument *document, const LcdCampaign *campaign)
{
    guint passes = 0;
    guint failing = 0;
    for (guint i = 0; i < campaign->units->len; i++) {
        passes += lcd_campaign_unit(campaign, i)->verdict == LCD_VERDICT_PASS;
        failing += lcd_campaign_unit(campaign, i)->failures > 0;
    }
    if (campaign->state != LCD_CAMPAIGN_FINISHED)
        lcd_pdf_banner(document, (LcdPdfCell){"NOT FINISHED", LCD_INK_OPEN, TRUE},
                       lcd_document_format(document,
                                           "The campaign is %s, in its %s phase, and has no "
                                           "verdict. Units seen to fail so far: %u of %u.",
                                           lcd_campaign_state_names[campaign->state],
                                           lcd_phase_names[campaign->last.phase], failing,
                                           campaign->units->len));
    else
        lcd_pdf_banner(document, lcd_pdf_verdict(campaign->verdict),
                       lcd_document_format(document, "Units that passed: %u of %u.%s%s%s", passes,
                                           campaign->units->len, life_remark(document, campaign),
                                           campaign->diagnosis != NULL ? "\n" : "",
                                           campaign->diagnosis != NULL ? campaign->diagnosis : ""));
}

/* The module as the campaign began with it, or NULL. Any of its sequences will do. */
static LcdJob *load_job(const LcdCampaign *campaign)
{
    for (guint i = 0; i < campaign->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(campaign->files, i);
        if (g_str_equal(file->role, "sequence"))
            return lcd_stored_job_load(campaign, lcd_campaign_unit(campaign, 0), file->path, NULL);
    }
    return NULL;
}

/* A milder test keeps its name, and must not be taken for the one in the module's table. */
static void add_departure(LcdDocument *document, const LcdCampaign *campaign)
{
    const char *applied = campaign->conditions.description;
    g_autoptr(LcdJob) job = load_job(campaign);
    const LcdStressTest *test =
        job != NULL ? lcd_stress_find(job->module->reliability, campaign->test, NULL) : NULL;
    if (test == NULL)
        lcd_pdf_paragraph(document,
                          "The conditions could not be compared with the module's table.");
    else if (lcd_conditions_depart(&campaign->conditions, test))
        lcd_pdf_banner(document, (LcdPdfCell){"OWN CONDITIONS", LCD_INK_OPEN, TRUE},
                       lcd_document_format(
                           document, "Chosen for this campaign: %s.\nThe module's table has: %s.",
                           applied, test->condition));
}

static const char *credited(LcdDocument *document, const LcdCampaign *campaign)
{
    const char *planned = amount(document, campaign->conditions.hours, "h");
    if (campaign->conditions.guided)
        return "a guided step, on other equipment";
    return lcd_document_format(document, "%s h of %s", hours(document, campaign->last.stress_s),
                               planned != NULL ? planned : "an open-ended test");
}

static void add_conditions(LcdDocument *document, const LcdCampaign *campaign)
{
    const LcdConditions *conditions = &campaign->conditions;
    const gboolean finished = campaign->state == LCD_CAMPAIGN_FINISHED;
    const LcdPdfFact facts[] = {
        {"Module", lcd_pdf_module(document, campaign->module, campaign->variant)},
        {"Test", campaign->test},
        {"Condition", conditions->description},
        {"Stress credited", credited(document, campaign)},
        {"Tolerance",
         conditions->guided || isnan(conditions->tolerance_celsius)
             ? NULL
             : lcd_document_format(document, "± %g °C", conditions->tolerance_celsius)},
        {"Humidity",
         isnan(conditions->humidity_percent)
             ? NULL
             : lcd_document_format(document, "%g ± %g %% RH", conditions->humidity_percent,
                                   conditions->tolerance_percent)},
        {"Recovery", amount(document, conditions->recovery_hours, "h")},
        {"Excursions",
         conditions->guided
             ? NULL
             : lcd_pdf_count(document, campaign->event_counts[LCD_EVENT_EXCURSION_BEGINS])},
        {"Gaps in the log", conditions->guided
                                ? NULL
                                : lcd_pdf_count(document, campaign->event_counts[LCD_EVENT_GAP])},
        {"Started", lcd_document_time(document, campaign->started_ms)},
        {"Finished", finished ? lcd_document_time(document, campaign->finished_ms) : "not yet"},
        {"Lot", campaign->lot},
        {"Operator", campaign->operator_name},
        {"Chamber", campaign->chamber},
        {"Station", campaign->station},
        {"Campaign", campaign->id},
    };
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
}

static LcdPdfCell run_cell(const LcdCampaignUnit *unit, LcdPhase phase)
{
    const LcdCampaignRun *run = lcd_campaign_unit_run(unit, phase, 0);
    return run != NULL ? lcd_pdf_verdict(run->verdict) : (LcdPdfCell){.text = "–"};
}

static void add_units(LcdDocument *document, const LcdCampaign *campaign)
{
    static const LcdPdfColumn columns[] = {{"Serial number", 26, 0}, {"Stress (h)", 12, 1},
                                           {"Failed at (h)", 14, 1}, {"Baseline", 16, 1},
                                           {"Final test", 16, 1},    {"Verdict", 16, 1}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    lcd_pdf_heading(document, "Units", 0);
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        const double stress_s =
            campaign->conditions.guided ? NAN : lcd_campaign_unit_stress_s(campaign, unit);
        gboolean failed = FALSE;
        const double until = lcd_campaign_unit_hours(unit, &failed);
        LCD_PDF_ROW(&table, {.text = unit->serial}, {.text = hours(document, stress_s)},
                    {.text = lcd_pdf_number(document, "%.1f", failed ? until : NAN)},
                    run_cell(unit, LCD_PHASE_BASELINE), run_cell(unit, LCD_PHASE_FINAL),
                    campaign->state == LCD_CAMPAIGN_FINISHED ? lcd_pdf_verdict(unit->verdict)
                                                             : (LcdPdfCell){.text = "none yet"});
    }
}

static void add_findings(LcdDocument *document, const LcdCampaign *campaign)
{
    static const LcdPdfColumn columns[] = {{"Serial number", 26, 0}, {"Finding", 74, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        for (guint j = 0; j < unit->reasons->len; j++) {
            if (table.rows == 0)
                lcd_pdf_heading(document, "Findings", 0);
            LCD_PDF_ROW(&table, {.text = unit->serial}, {.text = unit->reasons->pdata[j]});
        }
    }
}

static void add_drifts(LcdDocument *document, const LcdCampaign *campaign)
{
    static const LcdPdfColumn columns[] = {
        {"Serial number", 16, 0}, {"Measurement", 18, 0}, {"Baseline", 10, 1},
        {"Final", 9, 1},          {"Unit", 7, 0},         {"Change (%)", 12, 1},
        {"Min (%)", 9, 1},        {"Max (%)", 9, 1},      {"Result", 9, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        lcd_pdf_keep_rows(&table, unit->drifts->len);
        for (guint j = 0; j < unit->drifts->len; j++) {
            const LcdCampaignDrift *drift = &g_array_index(unit->drifts, LcdCampaignDrift, j);
            const char *name = lcd_pdf_quantity(document, drift->name);
            if (table.rows == 0)
                lcd_pdf_heading(document, "Drift from the baseline", 0);
            LCD_PDF_ROW(&table, {.text = j == 0 ? unit->serial : NULL}, {.text = name},
                        {.text = lcd_pdf_number(document, "%.6g", drift->baseline)},
                        {.text = lcd_pdf_number(document, "%.6g", drift->final)},
                        {.text = lcd_pdf_unit_symbol(drift->unit)},
                        {.text = lcd_pdf_number(document, "%+.1f", drift->percent), .bold = TRUE},
                        {.text = lcd_pdf_bound(document, drift->min_percent, drift->source)},
                        {.text = lcd_pdf_bound(document, drift->max_percent, drift->source)},
                        lcd_pdf_outcome(drift->outcome));
        }
    }
    if (table.rows > 0)
        lcd_pdf_note(document, LCD_PDF_HOUSE_LEGEND);
}

static void add_life(LcdDocument *document, const LcdCampaign *campaign)
{
    LcdCampaignLife life;
    if (!lcd_campaign_life(campaign, LCD_LIFE_CONFIDENCE, &life))
        return;
    const LcdPdfFact facts[] = {
        {"Unit-hours", lcd_pdf_number(document, "%.0f", life.unit_hours)},
        {"Failures", lcd_document_format(document, "%u of %u units", life.failures, life.units)},
        {"MTBF", lcd_document_format(document, "at least %.0f h, at %g %% confidence",
                                     floor(life.mtbf_lower_hours), 100 * life.confidence)},
        {"Rated life",
         isnan(life.rated_hours)
             ? NULL
             : lcd_document_format(document, "%g h: %s by this test", life.rated_hours,
                                   life.shown ? "shown" : "not shown")},
        {"Weibull fit", life.has_weibull
                            ? lcd_document_format(document, "shape %.3g, scale %.0f h",
                                                  life.weibull_shape, life.weibull_scale_hours)
                            : "too few failures"},
        {"B10 life", amount(document, round(life.b10_hours), "h")},
    };
    lcd_pdf_heading(document, "Life at these conditions", 70);
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
    lcd_pdf_note(document, "Hours count as they were run: no acceleration factor is claimed.");
}

static void add_plots(LcdDocument *document, const LcdCampaign *campaign,
                      const LcdCampaignTrace *trace)
{
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    LcdCampaignLife life;
    const gboolean fitted =
        lcd_campaign_life(campaign, LCD_LIFE_CONFIDENCE, &life) && life.has_weibull;
    for (LcdCampaignChartKind kind = 0; kind < LCD_N_CAMPAIGN_CHARTS; kind++) {
        if (lcd_campaign_has_chart(campaign, kind) &&
            (kind != LCD_CAMPAIGN_CHART_WEIBULL || fitted))
            g_ptr_array_add(charts, lcd_campaign_chart(campaign, trace, kind, LCD_NO_UNIT));
    }
    if (charts->len > 0)
        lcd_pdf_heading(document, "Plots", CHART_HEIGHT + 6);
    lcd_pdf_charts(document, charts, 1, CHART_HEIGHT);
}

typedef struct {
    const LcdCampaign *campaign;
    LcdPdfTable table;
    guint seen[LCD_N_EVENT_KINDS];
    guint left_out;
} Log;

static void add_event(const LcdCampaignEvent *event, gpointer user)
{
    Log *log = user;
    LcdDocument *document = log->table.document;
    if (++log->seen[event->kind] > MOST_EVENTS) {
        log->left_out++;
        return;
    }
    g_autoptr(GString) text = g_string_new(event->text);
    g_autofree char *kind = g_strdelimit(g_strdup(lcd_event_kind_names[event->kind]), "_-", ' ');
    const gboolean doubtful =
        event->kind == LCD_EVENT_GAP || event->kind == LCD_EVENT_EXCURSION_BEGINS;
    if (event->by != NULL)
        g_string_append_printf(text, "; by %s", event->by);
    if (event->equipment != NULL)
        g_string_append_printf(text, ", on %s", event->equipment);
    if (log->table.rows == 0)
        lcd_pdf_heading(document, "Log, with excursions, gaps and guided steps", 0);
    const guint32 rgb = doubtful ? LCD_INK_OPEN : LCD_INK_TEXT;
    LCD_PDF_ROW(&log->table, {.text = lcd_document_time(document, event->wall_ms)},
                {.text = hours(document, event->stress_s)},
                {.text = kind, .rgb = event->kind == LCD_EVENT_UNIT_FAILED ? LCD_INK_BAD : rgb},
                {.text = lcd_campaign_event_serial(log->campaign, event)}, {.text = text->str});
}

static gboolean add_log(LcdDocument *document, LcdStore *store, const LcdCampaign *campaign,
                        GError **error)
{
    static const LcdPdfColumn columns[] = {{"Time", 20, 0},
                                           {"Stress (h)", 10, 1},
                                           {"Event", 16, 0},
                                           {"Unit", 12, 0},
                                           {"Detail", 42, 0}};
    Log log = {.campaign = campaign, .table = LCD_PDF_TABLE(document, columns)};
    if (!lcd_book_read_events(store, campaign->number, 1, add_event, &log, error))
        return FALSE;
    if (log.seen[LCD_EVENT_GAP] + log.seen[LCD_EVENT_EXCURSION_BEGINS] > 0)
        lcd_pdf_note(document, "Time in an excursion or a gap is not credited as stress.");
    if (log.left_out > 0)
        lcd_pdf_note(document,
                     lcd_document_format(document,
                                         "Only the first %d events of each kind are listed. The "
                                         "station's records have %u more.",
                                         MOST_EVENTS, log.left_out));
    return TRUE;
}

gboolean lcd_pdf_campaign(LcdStore *store, const char *id, const LcdPdfOptions *options,
                          LcdPdfOutcome *outcome, GError **error)
{
    g_autoptr(LcdCampaign) campaign = lcd_book_find(store, id, error);
    g_autoptr(LcdCampaignTrace) trace =
        campaign != NULL ? lcd_campaign_trace_read(store, campaign, error) : NULL;
    if (trace == NULL)
        return FALSE;
    g_autofree char *subject =
        g_strdup_printf("%s, %s, campaign %.8s", campaign->module, campaign->test, campaign->id);
    g_autoptr(LcdDocument) document =
        lcd_pdf_begin(options, campaign->is_virtual, "Reliability test report", subject, NULL);
    add_banner(document, campaign);
    add_departure(document, campaign);
    add_conditions(document, campaign);
    add_units(document, campaign);
    add_findings(document, campaign);
    add_drifts(document, campaign);
    add_life(document, campaign);
    add_plots(document, campaign, trace);
    if (!add_log(document, store, campaign, error))
        return FALSE;
    lcd_pdf_files(document, campaign->files);
    if (campaign->state == LCD_CAMPAIGN_FINISHED)
        lcd_pdf_signatures(document, (const char *const[]){"Approved by", NULL});
    return lcd_document_save(document, store, outcome, error);
}
