/* A unit's certificate of conformance, or its test report. */
#include "reports/pdf/calibration.h"
#include "reports/pdf/cosmetics.h"
#include "reports/pdf/picture.h"
#include "reports/pdf/run-choice.h"
#include "reports/run-charts.h"
#include "sequences/sequencer.h"
#include "sequences/shown-limit.h"

#include <math.h>

#define CURVE_HEIGHT 185.0

static LcdPdfCell verdict_of(const LcdRun *run)
{
    return run->finished ? lcd_pdf_verdict(lcd_run_settled_verdict(run))
                         : (LcdPdfCell){"NOT FINISHED", LCD_INK_OPEN, TRUE};
}

static gboolean passed(const LcdRun *run)
{
    return run->finished && lcd_run_settled_verdict(run) == LCD_VERDICT_PASS;
}

/* Why a run that passed certifies nothing, or NULL if it does. */
static const char *doubt_about(LcdDocument *document, const LcdRun *run, const LcdRun *later)
{
    if (later != NULL && later->purpose == LCD_PURPOSE_RELIABILITY)
        return "This run passed, but the unit has since been in a reliability test.";
    if (later != NULL)
        return lcd_document_format(document, "This run passed, but the later attempt %u is %s.",
                                   later->attempt, verdict_of(later).text);
    return run->purpose != LCD_PURPOSE_PRODUCTION ? "This run passed, but was no production test."
                                                  : NULL;
}

/* A later failure, a later production run that did not pass, or later stress; or NULL. A campaign
 * can fail a unit whose every run passed. */
static const LcdRun *overtaken_by(const LcdRun *run, const GPtrArray *history)
{
    for (guint i = history->len; i-- > 0;) {
        const LcdRun *other = g_ptr_array_index(history, i);
        const gboolean casts_doubt = other->purpose == LCD_PURPOSE_RELIABILITY ||
                                     lcd_run_settled_verdict(other) == LCD_VERDICT_FAIL ||
                                     (other->purpose == LCD_PURPOSE_PRODUCTION && !passed(other));
        if (other->number > run->number && casts_doubt)
            return other;
    }
    return NULL;
}

/* What the sequence's file says that a pass does not cover, or NULL. */
static const char *left_out(const LcdRun *run)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (g_str_equal(step->name, LCD_STEP_POWER_DOWN) && step->outcome == LCD_OUTCOME_PASS)
            return step->detail;
    }
    return NULL;
}

static void append_count(GString *text, const char *before, guint count, const char *noun)
{
    if (count > 0)
        g_string_append_printf(text, " %s %u %s%s.", before, count, noun, count == 1 ? "" : "s");
}

/* With all that qualifies the pass, since few read beyond the banner. */
static const char *certify(LcdDocument *document, const LcdRun *run, const GPtrArray *history)
{
    guint failures = 0;
    guint repeats = 0;
    gboolean stressed = FALSE;
    for (guint i = 0; i < history->len; i++) {
        const LcdRun *other = g_ptr_array_index(history, i);
        failures += lcd_run_settled_verdict(other) == LCD_VERDICT_FAIL;
        stressed |= other->purpose == LCD_PURPOSE_RELIABILITY;
    }
    for (guint i = 0; i < run->steps->len; i++)
        repeats += ((const LcdStepResult *)run->steps->pdata[i])->superseded ? 1 : 0;
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "This %s passed the sequence “%s” against the limits below%s. Nothing is "
                    "certified about what was not measured.",
                    run->is_virtual ? "simulated unit" : "unit", run->sequence,
                    run->review != NULL ? ", with its cosmetic defects accepted on review" : "");
    append_count(text, "It failed", failures, "earlier attempt");
    append_count(text, "It needed", repeats, "repeated step");
    g_string_append(text, stressed ? " It has been in a reliability test." : "");
    append_count(text, "The station gave", run->warnings->len, "warning");
    const char *scope = left_out(run);
    if (scope != NULL && *scope != '\0')
        g_string_append_printf(text, "\n%c%s.", g_ascii_toupper(*scope), scope + 1);
    return lcd_document_keep(document, g_string_free(text, FALSE));
}

static void add_banner(LcdDocument *document, const LcdRun *run, const GPtrArray *history)
{
    static const char *const meanings[LCD_N_VERDICTS] = {
        [LCD_VERDICT_INCOMPLETE] = "The test is not complete, so the unit has not been judged.",
        [LCD_VERDICT_FAIL] = "The unit does not conform.",
        [LCD_VERDICT_ERROR] = "The station was at fault, so the unit has not been judged.",
        [LCD_VERDICT_ABORTED] = "The test was stopped, so the unit has not been judged.",
    };
    const LcdRun *later = overtaken_by(run, history);
    const char *text =
        meanings[run->finished ? lcd_run_settled_verdict(run) : LCD_VERDICT_INCOMPLETE];
    LcdPdfCell word = verdict_of(run);
    if (passed(run)) {
        text = doubt_about(document, run, later);
        word = later != NULL ? (LcdPdfCell){"SUPERSEDED", LCD_INK_OPEN, TRUE} : word;
    }
    lcd_pdf_banner(document, word,
                   text == NULL
                       ? certify(document, run, history)
                       : lcd_document_format(document, "%s This is not a certificate.%s%s", text,
                                             run->diagnosis != NULL ? "\n" : "",
                                             run->diagnosis != NULL ? run->diagnosis : ""));
}

static void add_identity(LcdDocument *document, const LcdRun *run, const GPtrArray *history)
{
    static const char *const judges[LCD_N_INSPECTORS] = {
        [LCD_INSPECTOR_NOBODY] = "by nobody",
        [LCD_INSPECTOR_OPERATOR] = "by the human inspector",
        [LCD_INSPECTOR_VIRTUAL] = "by the virtual inspector",
        [LCD_INSPECTOR_CAMERA] = "by the camera",
    };
    const LcdPdfFact facts[] = {
        {"Serial number", run->serial},
        {"Module", lcd_pdf_module(document, run->module, run->variant)},
        {"Lot", run->lot},
        {"Tested", lcd_document_time(document, run->started_ms)},
        {"Sequence", run->sequence},
        {"Attempt", lcd_document_format(document, "%u of %u (%s)", run->attempt, history->len,
                                        lcd_purpose_name(run->purpose))},
        {"Operator", run->operator_name},
        {"Patterns judged", judges[run->inspector]},
        {"Station", run->station},
        {"Fixture", run->fixture},
        {"Calibrated", lcd_pdf_calibration_summary(document, run)},
        {"Run", run->id},
        {"Software", lcd_document_format(document, "lcdstation %s", run->program_version)},
        {"Simulated faults", run->faults},
    };
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
}

static const char *source_of(const LcdLimit *limit)
{
    if (!lcd_limit_is_judged(limit))
        return NULL;
    if (isnan(limit->min) || isnan(limit->max) || limit->min_source == limit->max_source)
        return lcd_source_name(isnan(limit->min) ? limit->max_source : limit->min_source);
    return "mixed";
}

static LcdPdfCell result_of(const LcdRun *run, const LcdMeasurement *item)
{
    if (g_str_equal(item->name, LCD_OPEN_REVIEWS) && item->value > 0)
        return (LcdPdfCell){run->review != NULL ? "reviewed" : "open", LCD_INK_OPEN, TRUE};
    if (!lcd_limit_is_judged(&item->limit) && item->outcome == LCD_OUTCOME_PASS)
        return (LcdPdfCell){"recorded", LCD_INK_QUIET, FALSE};
    return lcd_pdf_outcome(item->outcome);
}

static void add_measurement(LcdPdfTable *table, const LcdRun *run, const char *step,
                            const LcdMeasurement *item)
{
    LcdDocument *document = table->document;
    const LcdLimit *limit = &item->limit;
    const gboolean failed = item->outcome == LCD_OUTCOME_FAIL;

    const char *name = lcd_pdf_quantity(document, item->name);
    if (item->method != LCD_METHOD_AUTOMATIC)
        name = lcd_document_format(document, "%s [%s]", name, lcd_method_name(item->method));
    LCD_PDF_ROW(table, {.text = step},
                {.text = item->note != NULL
                             ? lcd_document_format(document, "%s (%s)", name, item->note)
                             : name},
                {lcd_pdf_number(document, "%.12g", item->value), failed ? LCD_INK_BAD : 0, TRUE},
                {.text = lcd_pdf_unit_symbol(item->unit)},
                {.text = lcd_pdf_bound(document, lcd_shown_min(limit->min), limit->min_source)},
                {.text = lcd_pdf_bound(document, lcd_shown_max(limit->max), limit->max_source)},
                {.text = source_of(limit), .rgb = LCD_INK_QUIET}, result_of(run, item));
}

static const char *name_of(LcdDocument *document, const LcdStepResult *step)
{
    if (!step->superseded && step->try_number <= 1)
        return step->name;
    return lcd_document_format(document, "%s (try %u%s)", step->name, step->try_number,
                               step->superseded ? ", repeated" : "");
}

static void add_measurements(LcdDocument *document, const LcdRun *run)
{
    static const LcdPdfColumn columns[] = {
        {"Step", 20, 0}, {"Measurement", 22, 0}, {"Value", 10, 1},       {"Unit", 7, 0},
        {"Min", 10, 1},  {"Max", 10, 1},         {"Limits from", 11, 0}, {"Result", 10, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    if (run->steps->len == 0)
        return;
    lcd_pdf_heading(document, "Measurements", 0);
    lcd_pdf_note(document, LCD_PDF_HOUSE_LEGEND " A value without limits is only recorded.");
    lcd_document_take(document, 4);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        /* A skipped step is among the omissions, or has had its review. */
        gboolean outcome_shown = step->outcome == LCD_OUTCOME_SKIPPED;
        lcd_pdf_keep_rows(&table, step->measurements->len);
        for (guint j = 0; j < step->measurements->len; j++) {
            const LcdMeasurement *item = g_ptr_array_index(step->measurements, j);
            add_measurement(&table, run, j == 0 ? name_of(document, step) : NULL, item);
            outcome_shown |= item->outcome == step->outcome;
        }
        if (!outcome_shown)
            LCD_PDF_ROW(&table, {.text = name_of(document, step)},
                        [G_N_ELEMENTS(columns) - 1] = lcd_pdf_outcome(step->outcome));
    }
}

static void add_findings(LcdDocument *document, const LcdRun *run)
{
    static const LcdPdfColumn columns[] = {{"Step", 20, 0}, {"Result", 10, 0}, {"Finding", 70, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (step->outcome != LCD_OUTCOME_FAIL && step->outcome != LCD_OUTCOME_ERROR)
            continue;
        if (table.rows == 0)
            lcd_pdf_heading(document, "Findings", 0);
        LCD_PDF_ROW(&table, {.text = name_of(document, step)}, lcd_pdf_outcome(step->outcome),
                    {.text = step->detail});
    }
}

static void add_omission(LcdPdfTable *table, const char *what, const char *why)
{
    if (table->rows == 0)
        lcd_pdf_heading(table->document, "Not measured", 0);
    LCD_PDF_ROW(table, {.text = what}, {.text = why});
}

static void add_omissions(LcdDocument *document, const LcdRun *run)
{
    static const LcdPdfColumn columns[] = {{"Item", 30, 0}, {"Why", 70, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    guint reached = 0;
    if (left_out(run) != NULL)
        add_omission(&table, "Beyond the sequence", left_out(run));
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        const gboolean reviewed = step->cosmetics != NULL && run->review != NULL;
        reached += step->superseded ? 0 : 1;
        if (step->outcome == LCD_OUTCOME_SKIPPED && !reviewed)
            add_omission(&table,
                         lcd_document_format(document, "%s (%s step)", step->name,
                                             step->required ? "required" : "optional"),
                         step->detail);
    }
    if (reached < run->planned_steps)
        add_omission(&table,
                     lcd_document_format(document, "%u of %u planned steps",
                                         run->planned_steps - reached, run->planned_steps),
                     "the run did not reach them");
    for (guint i = 0; i < run->not_measured->len; i++) {
        g_auto(GStrv) parts = g_strsplit(g_ptr_array_index(run->not_measured, i), ": ", 2);
        if (parts[0] != NULL)
            add_omission(&table, parts[0], parts[1]);
    }
}

/* The pictures that a step has. */
static void add_figures(LcdDocument *document, const LcdStepResult *step)
{
    if (step->picture != NULL)
        lcd_pdf_picture(document, name_of(document, step), step);
    if (step->curve->len == 0 || step->superseded)
        return;
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    g_ptr_array_add(charts, lcd_contrast_chart(step));
    lcd_pdf_heading(document,
                    g_str_equal(step->name, step->kind)
                        ? "Contrast curve"
                        : lcd_document_format(document, "Contrast curve: %s", step->name),
                    CURVE_HEIGHT + 6);
    lcd_pdf_charts(document, charts, 1, CURVE_HEIGHT);
}

static void add_history(LcdDocument *document, const LcdRun *run, const GPtrArray *history)
{
    static const LcdPdfColumn columns[] = {{"No.", 5, 1},       {"Started", 20, 0},
                                           {"Sequence", 14, 0}, {"Purpose", 12, 0},
                                           {"Verdict", 16, 0},  {"Diagnosis", 36, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    if (history->len < 2)
        return;
    gboolean stressed = FALSE;
    lcd_pdf_heading(document, "Every attempt on this unit", 0);
    for (guint i = 0; i < history->len; i++) {
        const LcdRun *other = g_ptr_array_index(history, i);
        LCD_PDF_ROW(
            &table, {.text = lcd_pdf_count(document, other->attempt)},
            {.text = lcd_document_time(document, other->started_ms)}, {.text = other->sequence},
            {.text = lcd_purpose_name(other->purpose)}, verdict_of(other),
            {.text = other == run ? "This document" : other->diagnosis, .bold = other == run});
        stressed |= other->purpose == LCD_PURPOSE_RELIABILITY;
    }
    if (stressed)
        lcd_pdf_note(document, "The unit has been in a reliability campaign, whose own report says "
                               "whether it passed that.");
}

/* The text of the QR code. */
static char *code_for(const LcdRun *run, gboolean superseded)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "serial=%s\nverdict=%s\nrun=%s", run->serial,
                    superseded ? "superseded" : lcd_verdict_name(lcd_run_settled_verdict(run)),
                    run->id);
    g_string_append(text, run->is_virtual ? "\nvirtual=true" : "");
    if (run->purpose != LCD_PURPOSE_PRODUCTION)
        g_string_append_printf(text, "\npurpose=%s", lcd_purpose_name(run->purpose));
    return g_string_free(text, FALSE);
}

gboolean lcd_pdf_unit(LcdStore *store, const LcdRunChoice *choice, const LcdPdfOptions *options,
                      LcdPdfOutcome *outcome, GError **error)
{
    const LcdRun *run = NULL;
    g_autoptr(GPtrArray) history = lcd_run_choose(store, choice, options->is_virtual, &run, error);
    if (history == NULL)
        return FALSE;
    const gboolean superseded = passed(run) && overtaken_by(run, history) != NULL;
    const gboolean certified = passed(run) && !superseded && run->purpose == LCD_PURPOSE_PRODUCTION;
    g_autofree char *subject = g_strdup_printf("%s, serial number %s", run->module, run->serial);
    g_autofree char *code = code_for(run, superseded);
    g_autoptr(LcdDocument) document =
        lcd_pdf_begin(options, run->is_virtual,
                      certified ? "Certificate of conformance" : "Test report", subject, code);
    g_autoptr(GPtrArray) just_this = g_ptr_array_new();
    g_ptr_array_add(just_this, (gpointer)run);

    add_banner(document, run, history);
    add_identity(document, run, history);
    add_history(document, run, history);
    add_findings(document, run);
    add_measurements(document, run);
    lcd_pdf_calibrations(document, run);
    add_omissions(document, run);
    for (guint i = 0; i < run->steps->len; i++)
        add_figures(document, g_ptr_array_index(run->steps, i));
    lcd_pdf_cosmetics(document, just_this);
    lcd_pdf_files(document, run->files);
    if (certified)
        lcd_pdf_signatures(document, (const char *const[]){"Released by", NULL});
    return lcd_document_save(document, store, outcome, error);
}
