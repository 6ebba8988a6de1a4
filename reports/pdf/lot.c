/* A lot's inspection report. */
#include "reports/lot-chart.h"
#include "reports/pdf/cosmetics.h"
#include "station/lots/lots.h"
#include "station/queries.h"

#define CURVE_HEIGHT 140.0

static const char *const class_titles[LCD_N_CLASSES] = {"Major", "Minor"};
static const LcdPdfCell decisions[LCD_N_DECISIONS] = {
    [LCD_DECISION_UNDECIDED] = {"UNDECIDED", LCD_INK_OPEN, TRUE},
    [LCD_DECISION_ACCEPT] = {"ACCEPTED", LCD_INK_GOOD, TRUE},
    [LCD_DECISION_REJECT] = {"REJECTED", LCD_INK_BAD, TRUE},
};
static const char *const dispositions[LCD_N_DISPOSITIONS] = {
    [LCD_DISPOSITION_ACCEPT] = "Accept",
    [LCD_DISPOSITION_RETURN] = "Return to the supplier",
    [LCD_DISPOSITION_SORT] = "Sort",
    [LCD_DISPOSITION_USE_AS_IS] = "Use as is",
};

static void add_banner(LcdDocument *document, const LcdLot *lot)
{
    const LcdLotSample *major = &lot->sample[LCD_CLASS_MAJOR];
    const LcdLotSample *minor = &lot->sample[LCD_CLASS_MINOR];
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "Major defectives: %u of %u inspected. Minor defectives: %u of %u.\n",
                    major->defectives, major->inspected, minor->defectives, minor->inspected);
    guint undriven = 0;
    for (guint i = 0; i < lot->units->len; i++)
        undriven += lcd_lot_unit_is_undriven(g_ptr_array_index(lot->units, i)) ? 1 : 0;
    if (undriven > 0)
        g_string_append_printf(text, "Units whose function was not tested: %u. ", undriven);
    if (lot->unsettled > 0 && lot->decision != LCD_DECISION_REJECT)
        g_string_append_printf(
            text, "Unsettled units: %u. Counted as defective, they would %s the lot. ",
            lot->unsettled,
            major->defectives + lot->unsettled >= major->plan.reject ? "reject" : "not reject");
    if (lot->decision == LCD_DECISION_UNDECIDED)
        g_string_append_printf(text,
                               "The lot is neither accepted nor rejected. Units still to inspect: "
                               "%u. Open reviews: %u. ",
                               lcd_lot_remaining(lot), lot->open_reviews);
    g_string_append(text, lot->closed_ms != 0 ? "The lot is closed."
                                              : "The lot is still open, so this may change.");
    if (lcd_lot_disposition(lot) != NULL)
        g_string_append_printf(text, " Disposition: %s.",
                               dispositions[lcd_lot_disposition(lot)->kind]);
    lcd_pdf_banner(document, decisions[lot->decision], text->str);
}

static void add_identity(LcdDocument *document, const LcdLot *lot, const char *sequences)
{
    const LcdPdfFact facts[] = {
        {"Lot", lot->name},
        {"Supplier", lot->supplier},
        {"Module", lcd_pdf_module(document, lot->module, lot->variant)},
        {"Lot size", lcd_pdf_count(document, lot->size)},
        {"Part on the label", lot->part},
        {"Date code", lot->date_code},
        {"Opened", lcd_document_time(document, lot->opened_ms)},
        {"Closed", lot->closed_ms != 0 ? lcd_document_time(document, lot->closed_ms) : "not yet"},
        {"Opened by", lot->operator_name},
        {"Test sequences", sequences},
        {"Resubmits lot", lot->resubmits},
        {"Imported, dated", lot->imported_date},
    };
    lcd_pdf_facts(document, facts, G_N_ELEMENTS(facts));
}

static const char *describe_plan(LcdDocument *document, const LcdPlan *plan)
{
    const LcdScheme *scheme = &plan->scheme;
    if (scheme->kind != LCD_PLAN_AQL)
        return scheme->kind == LCD_PLAN_ALL ? "100 % inspection" : "House plan";
    return lcd_document_format(document, "%s, AQL %s, level %s, code letter %c, %s",
                               lcd_standard_titles[scheme->standard], lcd_aql_names[scheme->aql],
                               lcd_level_names[scheme->level], plan->code_letter,
                               lcd_severity_names[plan->severity]);
}

static LcdChart *oc_chart(LcdDocument *document, const LcdLot *lot, LcdDefectClass class)
{
    LcdChart *chart = lcd_chart_new(
        lcd_document_format(document, "%s plan: chance of acceptance", class_titles[class]));
    lcd_chart_set_axis(chart, LCD_AXIS_X, LCD_SCALE_LINEAR, "Defective in a lot (%)");
    lcd_chart_set_axis(chart, LCD_AXIS_Y, LCD_SCALE_LINEAR, "Accepted (%)");
    lcd_chart_set_range(chart, LCD_AXIS_Y, 0, 100);
    lcd_chart_add_oc_curve(chart, NULL, lot, class);
    return chart;
}

static void add_plans(LcdDocument *document, const LcdLot *lot)
{
    static const LcdPdfColumn columns[] = {
        {"Class", 8, 0}, {"Plan", 34, 0},      {"Sample", 9, 1},     {"Ac", 5, 1},
        {"Re", 5, 1},    {"Inspected", 11, 1}, {"Defective", 11, 1}, {"Decision", 13, 1}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    g_autoptr(GPtrArray) charts = lcd_chart_array_new();
    lcd_pdf_heading(document, "Sampling plans and results", 0);
    for (LcdDefectClass i = 0; i < LCD_N_CLASSES; i++) {
        const LcdLotSample *sample = &lot->sample[i];
        LCD_PDF_ROW(&table, {.text = class_titles[i]},
                    {.text = describe_plan(document, &sample->plan)},
                    {.text = lcd_pdf_count(document, sample->plan.sample_size)},
                    {.text = lcd_pdf_count(document, sample->plan.accept)},
                    {.text = lcd_pdf_count(document, sample->plan.reject)},
                    {.text = lcd_pdf_count(document, sample->inspected)},
                    {.text = lcd_pdf_count(document, sample->defectives), .bold = TRUE},
                    decisions[sample->decision]);
        g_ptr_array_add(charts, oc_chart(document, lot, i));
    }
    lcd_pdf_note(document, "Up to Ac defectives accept the lot, and Re reject it. A unit that was "
                           "once found defective stays so, whatever a retest shows.");
    lcd_pdf_charts(document, charts, LCD_N_CLASSES, CURVE_HEIGHT);
}

static void add_draw(LcdDocument *document, const LcdLot *lot)
{
    guint first_count = 0;
    g_autoptr(GArray) positions = lcd_lot_draw(lot, &first_count);
    if (positions->len == 0)
        return;
    g_autofree char *first = lcd_positions_to_text(positions, 0, first_count);
    g_autofree char *rest = lcd_positions_to_text(positions, first_count, positions->len);
    lcd_pdf_heading(
        document,
        lcd_document_format(document, "Units to draw, in packing order (seed %u)", lot->seed), 0);
    lcd_pdf_paragraph(document, first);
    if (lot->sample[LCD_CLASS_MAJOR].plan.sample_size !=
        lot->sample[LCD_CLASS_MINOR].plan.sample_size)
        lcd_pdf_paragraph(document,
                          lcd_document_format(document, "After them, for the larger sample: %s",
                                              rest[0] != '\0' ? rest : "all the others"));
}

static const char *finding(const LcdLotUnit *unit)
{
    if (unit->diagnosis != NULL)
        return unit->diagnosis;
    if (unit->awaits_review)
        return "awaits a review";
    if (lcd_lot_unit_is_unfinished(unit))
        return "not counted: its test was not completed";
    return lcd_lot_unit_is_undriven(unit) ? "its function was not tested" : NULL;
}

static LcdPdfCell standing(const LcdLotUnit *unit, LcdDefectClass class)
{
    if (unit->defective[class])
        return (LcdPdfCell){unit->in_sample[class] ? "DEFECTIVE" : "DEFECTIVE, beyond the sample",
                            LCD_INK_BAD, TRUE};
    if (class == LCD_CLASS_MAJOR && unit->major_in_doubt)
        return (LcdPdfCell){"in doubt", LCD_INK_OPEN, TRUE};
    if (!unit->judged[class])
        return (LcdPdfCell){"not judged", LCD_INK_OPEN, FALSE};
    if (unit->awaits_review) /* which may yet find a defect of either class */
        return (LcdPdfCell){"in review", LCD_INK_OPEN, TRUE};
    return unit->in_sample[class] ? (LcdPdfCell){"good", LCD_INK_GOOD, FALSE}
                                  : (LcdPdfCell){"good, beyond the sample", LCD_INK_QUIET, FALSE};
}

static void add_units(LcdDocument *document, const LcdLot *lot, gboolean only_remarkable)
{
    static const LcdPdfColumn columns[] = {{"No.", 6, 1},
                                           {"Serial number", 20, 0},
                                           {"Major", 14, 0},
                                           {"Minor", 14, 0},
                                           {"Finding", 46, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    for (guint i = 0; i < lot->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        if (only_remarkable && !unit->defective[LCD_CLASS_MAJOR] &&
            !unit->defective[LCD_CLASS_MINOR] && finding(unit) == NULL)
            continue;
        if (table.rows == 0)
            lcd_pdf_heading(
                document, only_remarkable ? "Defective and doubtful units" : "All units tested", 0);
        LCD_PDF_ROW(&table, {.text = lcd_pdf_count(document, i + 1)}, {.text = unit->serial},
                    standing(unit, LCD_CLASS_MAJOR), standing(unit, LCD_CLASS_MINOR),
                    {.text = finding(unit)});
    }
}

static void add_dispositions(LcdDocument *document, const LcdLot *lot)
{
    static const LcdPdfColumn columns[] = {
        {"Recorded", 20, 0}, {"Disposition", 22, 0}, {"By", 18, 0}, {"Reason", 40, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    lcd_pdf_heading(document, "Disposition", 0);
    for (guint i = 0; i < lot->dispositions->len; i++) {
        const LcdDisposition *item = g_ptr_array_index(lot->dispositions, i);
        const gboolean holds = i + 1 == lot->dispositions->len;
        LCD_PDF_ROW(&table, {.text = lcd_document_time(document, item->at_ms)},
                    {.text = lcd_document_format(document, "%s%s", dispositions[item->kind],
                                                 holds ? "" : " (replaced)"),
                     .bold = holds},
                    {.text = item->by}, {.text = item->reason});
    }
    if (table.rows == 0)
        lcd_pdf_paragraph(document, "None has been recorded.");
}

/* One inspection without defects says as much as thousands, which would fill the memory. */
static gboolean adds_to(const GPtrArray *runs, const LcdRun *run)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdJudgement *judgement = ((const LcdStepResult *)run->steps->pdata[i])->cosmetics;
        if (judgement != NULL && (judgement->defects->len > 0 || runs->len == 0))
            return TRUE;
    }
    return FALSE;
}

/* The lot's runs that found cosmetic defects, whole. `sequences` gains the name of each in use. */
static GPtrArray *load_inspections(LcdStore *store, const LcdLot *lot, GPtrArray *sequences,
                                   GError **error)
{
    g_autoptr(GPtrArray) runs = lcd_run_array_new();
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    for (guint i = 0; i < lot->units->len; i++)
        g_ptr_array_extend(serials, ((LcdLotUnit *)lot->units->pdata[i])->spellings, NULL, NULL);
    for (guint i = 0; i < serials->len; i++) {
        g_autoptr(GPtrArray) history = lcd_store_history(store, serials->pdata[i], error);
        if (history == NULL)
            return NULL;
        for (guint j = 0; j < history->len; j++) {
            const LcdRun *run = g_ptr_array_index(history, j);
            if (!run->is_virtual != !lot->is_virtual || run->purpose != LCD_PURPOSE_PRODUCTION ||
                g_strcmp0(run->lot, lot->name) != 0 || !g_str_equal(run->module, lot->module))
                continue;
            if (!g_ptr_array_find_with_equal_func(sequences, run->sequence, g_str_equal, NULL))
                g_ptr_array_add(sequences, g_strdup(run->sequence));
            if (adds_to(runs, run))
                g_ptr_array_add(runs, lcd_run_copy(run));
        }
    }
    return g_steal_pointer(&runs);
}

gboolean lcd_pdf_lot(LcdStore *store, const char *name, const LcdPdfOptions *options,
                     LcdPdfOutcome *outcome, GError **error)
{
    g_autoptr(LcdLot) lot = lcd_lots_get(store, name, options->is_virtual, error);
    g_autoptr(GPtrArray) sequences = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autoptr(GPtrArray) runs = lot != NULL ? load_inspections(store, lot, sequences, error) : NULL;
    if (runs == NULL)
        return FALSE;
    g_autofree char *used = sequences->len > 0 ? g_strjoinv(", ", (char **)sequences->pdata) : NULL;
    g_autofree char *subject = g_strdup_printf("%s, lot %s", lot->module, lot->name);
    g_autoptr(LcdDocument) document =
        lcd_pdf_begin(options, lot->is_virtual, "Lot inspection report", subject, NULL);
    add_banner(document, lot);
    add_identity(document, lot, used);
    add_plans(document, lot);
    add_units(document, lot, TRUE);
    add_dispositions(document, lot);
    lcd_pdf_signatures(document, (const char *const[]){"Inspected by", "Approved by", NULL});
    add_draw(document, lot);
    lcd_pdf_cosmetics(document, runs);
    add_units(document, lot, FALSE);
    return lcd_document_save(document, store, outcome, error);
}
