/* The yield report: yields, causes, a p chart, and each module's capability. */
#include "reports/pdf/blocks.h"
#include "reports/process-charts.h"
#include "reports/yield-charts.h"
#include "sequences/shown-limit.h"

#include <math.h>

#define CHART_HEIGHT 170.0
#define HISTOGRAM_HEIGHT 131.0
#define PARETO_BARS 10
#define CAPABLE 1.33

typedef struct {
    LcdStore *store;
    const LcdFilter *filter;
    LcdDocument *document;
} Report;

/* Only all is 100 %. */
static const char *percent(LcdDocument *document, double share)
{
    if (isnan(share))
        return "–";
    return lcd_document_format(document, "%.1f %%", share < 1 ? fmin(100 * share, 99.9) : 100);
}

static void add_summary(LcdDocument *document, const LcdYield *yield)
{
    const LcdYieldGroup *total = &yield->total;
    const LcdPdfFact facts[] = {
        {"Units", lcd_pdf_count(document, total->units)},
        {"Retested units", lcd_pdf_count(document, yield->retested_units)},
        {"First-pass yield", percent(document, total->first_pass_yield)},
        {"Final yield", percent(document, total->final_yield)},
    };
    if (total->units == 0)
        lcd_pdf_banner(document, (LcdPdfCell){"NO UNITS", LCD_INK_OPEN, TRUE},
                       "No unit among these records has passed or failed a production test.");
    else
        lcd_pdf_banner(
            document,
            (LcdPdfCell){percent(document, total->first_pass_yield), LCD_INK_ACCENT, TRUE},
            lcd_document_format(document,
                                "%u of %u units passed their first test, and %u their last.",
                                total->first_passes, total->units, total->final_passes));
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
    lcd_pdf_note(document, "A unit is a serial number of one module. It belongs to the day and the "
                           "lot of its first pass or fail. Days are in the station's local time.");
}

static void add_uncounted(LcdDocument *document, const LcdYield *yield)
{
    const LcdPdfFact facts[] = {
        {"Retests", lcd_pdf_count(document, yield->retest_runs)},
        {"Station errors", lcd_pdf_count(document, yield->uncounted[LCD_UNCOUNTED_ERROR])},
        {"Aborted", lcd_pdf_count(document, yield->uncounted[LCD_UNCOUNTED_ABORTED])},
        {"Incomplete", lcd_pdf_count(document, yield->uncounted[LCD_UNCOUNTED_INCOMPLETE])},
        {"Still running", lcd_pdf_count(document, yield->uncounted[LCD_UNCOUNTED_RUNNING])},
        {"Not production", lcd_pdf_count(document, yield->uncounted[LCD_UNCOUNTED_NOT_PRODUCTION])},
    };
    lcd_pdf_heading(document, "Runs not counted as units", 0);
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
}

static void add_chart(LcdDocument *document, LcdChart *chart)
{
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    g_ptr_array_add(charts, chart);
    lcd_pdf_charts(document, charts, 1, CHART_HEIGHT);
    lcd_document_take(document, 6);
}

static void add_causes(LcdDocument *document, const LcdYield *yield)
{
    static const LcdPdfColumn columns[] = {
        {"First cause", 55, 0}, {"Units", 15, 1}, {"Share", 15, 1}, {"Cumulative", 15, 1}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    if (yield->pareto->len == 0)
        return;
    lcd_pdf_heading(document, "Pareto of failures", CHART_HEIGHT + 6);
    add_chart(document, lcd_pareto_chart(yield, PARETO_BARS));
    for (guint i = 0; i < yield->pareto->len; i++) {
        const LcdCause *cause = &g_array_index(yield->pareto, LcdCause, i);
        LCD_PDF_ROW(&table, {.text = cause->name}, {.text = lcd_pdf_count(document, cause->count)},
                    {.text = percent(document, cause->share)},
                    {.text = percent(document, cause->cumulative_share)});
    }
}

static void add_lots(LcdDocument *document, const LcdYield *yield)
{
    static const LcdPdfColumn columns[] = {
        {"Lot", 49, 0}, {"Units", 15, 1}, {"First-pass yield", 18, 1}, {"Final yield", 18, 1}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    if (yield->lots->len > 0)
        lcd_pdf_heading(document, "Yield by lot", 0);
    for (guint i = 0; i < yield->lots->len; i++) {
        const LcdYieldGroup *lot = &g_array_index(yield->lots, LcdYieldGroup, i);
        LCD_PDF_ROW(&table, {.text = lot->name}, {.text = lcd_pdf_count(document, lot->units)},
                    {.text = percent(document, lot->first_pass_yield)},
                    {.text = percent(document, lot->final_yield)});
    }
}

static gboolean add_trend(const Report *report, const LcdYield *yield, GError **error)
{
    const gboolean by_lot = yield->days->len == 1 && yield->lots->len > 1;
    g_autoptr(LcdProportions) proportions =
        lcd_proportions_read(report->store, report->filter,
                             by_lot ? LCD_PROPORTIONS_BY_LOT : LCD_PROPORTIONS_BY_DAY, NULL, error);
    if (proportions == NULL)
        return FALSE;
    lcd_pdf_heading(report->document, "Stability", CHART_HEIGHT + 6);
    add_chart(report->document, lcd_proportions_chart(proportions));
    if (yield->days->len > 1)
        add_chart(report->document, lcd_yield_chart(yield));
    return TRUE;
}

static LcdPdfCell index_cell(LcdDocument *document, double index)
{
    return (LcdPdfCell){lcd_pdf_number(document, "%.2f", index), index < CAPABLE ? LCD_INK_BAD : 0,
                        index < CAPABLE};
}

/* A caution, and the measurements that it is about. */
typedef struct {
    const char *text;
    const char *names;
    guint count;
} Caution;

static void add_caution(LcdDocument *document, GArray *cautions, const char *name, const char *text)
{
    for (guint i = 0; i < cautions->len; i++) {
        Caution *known = &g_array_index(cautions, Caution, i);
        if (g_str_equal(known->text, text)) {
            known->names = lcd_document_format(document, "%s, %s", known->names, name);
            known->count++;
            return;
        }
    }
    const Caution caution = {lcd_document_keep(document, g_strdup(text)), name, 1};
    g_array_append_val(cautions, caution);
}

static void add_legend(const LcdPdfTable *table, const GArray *cautions)
{
    lcd_pdf_note(
        table->document,
        "Each unit's first reading counts. LSL and USL are the limits, and " LCD_PDF_HOUSE_MARK
        " marks a house limit. Cp and Cpk use the moving range, Pp and Ppk the overall SD. An "
        "index under " G_STRINGIFY(CAPABLE) " is in bold; a dash is undefined.");
    for (guint i = 0; i < cautions->len; i++) {
        const Caution *caution = &g_array_index(cautions, Caution, i);
        lcd_pdf_note(table->document, caution->count == table->rows
                                          ? caution->text
                                          : lcd_document_format(table->document, "%s: %s",
                                                                caution->names, caution->text));
    }
}

static gboolean add_process(const Report *report, const LcdFilter *filter, const char *name,
                            LcdPdfTable *table, GPtrArray *charts, GArray *cautions, GError **error)
{
    LcdDocument *document = report->document;
    g_autoptr(LcdProcess) process = lcd_process_read(report->store, filter, name, NULL, error);
    g_autoptr(LcdReadings) newest =
        process != NULL ? lcd_store_readings(report->store, filter, name, 1, error) : NULL;
    if (newest == NULL)
        return FALSE;
    if (newest->readings->len == 0)
        return TRUE;
    const LcdLimit *limit = &g_array_index(newest->readings, LcdUnitReading, 0).limit;
    const LcdCapability *figures = &process->capability;
    if (!lcd_limit_is_judged(limit))
        return TRUE;
    if (table->rows == 0)
        lcd_pdf_heading(document, lcd_document_format(document, "Capability: %s", filter->module),
                        0);
    const char *words = lcd_pdf_quantity(document, name);
    const char *title =
        *process->unit == '\0'
            ? words
            : lcd_document_format(document, "%s (%s)", words, lcd_pdf_unit_symbol(process->unit));
    LCD_PDF_ROW(
        table, {.text = title}, {.text = lcd_pdf_count(document, figures->n)},
        {.text = lcd_pdf_number(document, "%.4g", figures->mean)},
        {.text = lcd_pdf_number(document, "%.3g", figures->sd)},
        {.text = lcd_pdf_bound(document, lcd_shown_min(figures->spec.lower), limit->min_source)},
        {.text = lcd_pdf_bound(document, lcd_shown_max(figures->spec.upper), limit->max_source)},
        index_cell(document, figures->cp), index_cell(document, figures->cpk),
        index_cell(document, figures->pp), index_cell(document, figures->ppk));
    g_ptr_array_add(charts, lcd_process_histogram_chart(process));
    for (guint i = 0; i < process->notes->len; i++)
        add_caution(document, cautions, words, process->notes->pdata[i]);
    return TRUE;
}

static gboolean add_capability(const Report *report, const char *module, GError **error)
{
    static const LcdPdfColumn columns[] = {
        {"Measurement", 25, 0}, {"n", 8, 1},  {"Mean", 9, 1}, {"SD", 10, 1}, {"LSL", 10, 1},
        {"USL", 10, 1},         {"Cp", 8, 1}, {"Cpk", 8, 1},  {"Pp", 8, 1},  {"Ppk", 8, 1}};
    LcdPdfTable table = LCD_PDF_TABLE(report->document, columns);
    LcdFilter filter = *report->filter;
    filter.module = module;
    g_autoptr(GPtrArray) names = lcd_store_measurement_names(report->store, &filter, TRUE, error);
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    g_autoptr(GArray) cautions = g_array_new(FALSE, FALSE, sizeof(Caution));
    if (names == NULL)
        return FALSE;
    for (guint i = 0; i < names->len; i++) {
        if (!add_process(report, &filter, names->pdata[i], &table, charts, cautions, error))
            return FALSE;
    }
    if (table.rows > 0)
        add_legend(&table, cautions);
    lcd_pdf_charts(report->document, charts, 2, HISTOGRAM_HEIGHT);
    return TRUE;
}

static gboolean fill(gpointer user, GError **error)
{
    const Report *report = user;
    g_autoptr(LcdYield) yield = lcd_yield_compute(report->store, report->filter, error);
    if (yield == NULL)
        return FALSE;
    add_summary(report->document, yield);
    add_uncounted(report->document, yield);
    if (yield->total.units == 0)
        return TRUE;
    add_causes(report->document, yield);
    add_lots(report->document, yield);
    if (!add_trend(report, yield, error))
        return FALSE;
    if (report->filter->module != NULL)
        return add_capability(report, report->filter->module, error);
    g_autoptr(GPtrArray) modules =
        lcd_store_module_names(report->store, report->filter->is_virtual, error);
    for (guint i = 0; modules != NULL && i < modules->len; i++) {
        if (!add_capability(report, modules->pdata[i], error))
            return FALSE;
    }
    return modules != NULL;
}

gboolean lcd_pdf_yield(LcdStore *store, const LcdFilter *filter, const LcdPdfOptions *options,
                       LcdPdfOutcome *outcome, GError **error)
{
    g_autofree char *records = lcd_filter_describe(filter);
    g_autofree char *subject = g_strconcat("For ", records, NULL);
    g_autoptr(LcdDocument) document =
        lcd_pdf_begin(options, filter->is_virtual, "Yield report", subject, NULL);
    Report report = {store, filter, document};
    return lcd_store_snapshot(store, fill, &report, error) &&
           lcd_document_save(document, store, outcome, error);
}
