/* Counts a lot's runs into its two samples. */
#include "station/lots/private.h"
#include "station/reviews.h"

/* What one run says about its unit. */
typedef struct {
    gint64 number;
    char *serial;
    char *diagnosis;
    gboolean judged[LCD_N_CLASSES];
    gboolean defective[LCD_N_CLASSES];
    gboolean has_review;
} Finding;

#define COUNT_IN_STEP(name)                                                                        \
    "(s.kind = '" LCD_KIND_COSMETIC "' AND EXISTS (SELECT 1 FROM measurements AS m "               \
    "WHERE m.run = s.run AND m.step = s.step AND m.name = '" name "' AND m.value > 0))"
#define HAS_MAJOR COUNT_IN_STEP(LCD_MAJOR_DEFECTS)
#define HAS_MINOR COUNT_IN_STEP(LCD_MINOR_DEFECTS)
#define HAS_REVIEW "(s.outcome = 'skipped' AND " COUNT_IN_STEP(LCD_OPEN_REVIEWS) ")"
#define STOPPED "v.verdict = 'aborted'"
#define FAILURES "group_concat(s.detail, '; ') FILTER (WHERE s.outcome = 'fail')"
#define ELSEWHERE "r.lot IS NOT ?1"

/* A test of one of the lot's units, while the lot was open, with its name forgotten or mistyped. */
#define STRAY                                                                                      \
    "(r.started_ms BETWEEN ?5 AND ?6 AND NOT EXISTS (SELECT 1 FROM lots WHERE name = r.lot AND "   \
    "virtual = ?2))"

/* A stopped run and a stray one say only what they found wrong. */
static const char findings_query[] =
    "SELECT r.number, r.serial, iif(" STOPPED ", " FAILURES ", v.diagnosis), "
    "v.verdict = 'error', v.verdict = 'incomplete', "
    "max(" HAS_MAJOR " OR (s.outcome = 'fail' AND NOT " HAS_MINOR ")), max(" HAS_MINOR "), "
    "max(" HAS_REVIEW "), "
    "max(s.kind = '" LCD_KIND_COSMETIC "' AND s.outcome IN ('pass', 'fail')), "
    "max(" STOPPED " OR " ELSEWHERE " OR (s.required AND s.outcome = 'skipped' AND NOT " HAS_REVIEW
    ")) "
    "FROM runs AS r INDEXED BY runs_by_unit CROSS JOIN verdicts AS v ON v.run = r.number "
    "LEFT JOIN steps AS s ON s.run = r.number AND NOT s.superseded "
    "WHERE r.serial IN (SELECT serial FROM runs INDEXED BY runs_by_lot WHERE lot = ?1 "
    "AND virtual = ?2 AND module = ?3 AND variant = ?4 AND purpose = 'production') "
    "AND r.virtual = ?2 AND r.module = ?3 AND r.variant = ?4 AND r.purpose = 'production' "
    "AND (r.lot = ?1 OR " STRAY ") GROUP BY r.number ORDER BY r.number";

static void read_finding(LcdRow *row, gpointer findings)
{
    Finding finding = {.number = lcd_row_integer(row)};
    finding.serial = lcd_row_optional(row);
    finding.diagnosis = lcd_row_optional(row);
    if (lcd_row_integer(row) != 0) { /* a station error: the unit is listed, but not judged */
        g_array_append_val(findings, finding);
        return;
    }
    const gboolean incomplete = lcd_row_integer(row) != 0;
    finding.defective[LCD_CLASS_MAJOR] = lcd_row_integer(row) != 0;
    finding.defective[LCD_CLASS_MINOR] = lcd_row_integer(row) != 0;
    finding.has_review = lcd_row_integer(row) != 0;
    const gboolean looked_at = lcd_row_integer(row) != 0 || finding.has_review;
    const gboolean whole = lcd_row_integer(row) == 0 && (!incomplete || finding.has_review);
    /* A defect that was seen counts even if its run ended early or was stopped. */
    finding.judged[LCD_CLASS_MAJOR] = whole || finding.defective[LCD_CLASS_MAJOR];
    finding.judged[LCD_CLASS_MINOR] = (whole && looked_at) || finding.defective[LCD_CLASS_MINOR];
    g_array_append_val(findings, finding);
}

static void clear_finding(gpointer data)
{
    Finding *finding = data;
    g_free(finding->serial);
    g_free(finding->diagnosis);
}

/* Afterwards only a review that is still open is left in the finding. */
static gboolean apply_review(LcdStore *store, Finding *finding, GError **error)
{
    g_autoptr(LcdReview) review = NULL;
    if (finding->has_review && !lcd_store_load_review(store, finding->number, &review, error))
        return FALSE;
    if (review != NULL && !review->accepted) {
        const LcdDefectClass class = review->major ? LCD_CLASS_MAJOR : LCD_CLASS_MINOR;
        finding->defective[class] = finding->judged[class] = TRUE;
    }
    finding->has_review = finding->has_review && review == NULL;
    return TRUE;
}

/* A unit takes its place in a sample when it is first judged for that class, and keeps it. So no
 * later run can push a defective unit out. */
static void add_finding(LcdLot *lot, LcdLotUnit *unit, const Finding *finding)
{
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &lot->sample[i];
        if (finding->judged[i] && !unit->judged[i]) {
            unit->judged[i] = TRUE;
            unit->in_sample[i] = sample->inspected < sample->plan.sample_size;
            sample->inspected += unit->in_sample[i] ? 1 : 0;
        }
        if (finding->defective[i] && !unit->defective[i]) {
            unit->defective[i] = TRUE;
            sample->defectives += unit->in_sample[i] ? 1 : 0;
            if (unit->diagnosis == NULL)
                unit->diagnosis = g_strdup(finding->diagnosis);
        }
    }
    lot->open_reviews += finding->has_review ? 1 : 0;
    unit->awaits_review = unit->awaits_review || finding->has_review;
}

/* A dead unit cannot be looked at, so a small lot may run out of units for the minor sample. */
static void count_remaining(LcdLot *lot)
{
    guint unseen = 0;
    for (guint i = 0; i < lot->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        unseen += unit->defective[LCD_CLASS_MAJOR] && !unit->judged[LCD_CLASS_MINOR] ? 1 : 0;
    }
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &lot->sample[i];
        const guint available = lot->size - (i == LCD_CLASS_MINOR ? MIN(unseen, lot->size - 1) : 0);
        const guint needed = MIN(sample->plan.sample_size, available);
        sample->remaining = needed - MIN(needed, sample->inspected);
    }
}

gboolean lcd_lot_tally(LcdStore *store, LcdLot *lot, GError **error)
{
    g_autoptr(GArray) findings = g_array_new(FALSE, FALSE, sizeof(Finding));
    g_array_set_clear_func(findings, clear_finding);
    if (!lcd_sql_query(&store->sql, findings_query,
                       LCD_VALUES(LCD_TEXT(lot->name), LCD_INTEGER(lot->is_virtual),
                                  LCD_TEXT(lot->module), LCD_TEXT(lot->variant),
                                  LCD_INTEGER(lot->opened_ms),
                                  LCD_INTEGER(lot->closed_ms != 0 ? lot->closed_ms : G_MAXINT64)),
                       read_finding, findings, error))
        return FALSE;
    g_autoptr(GHashTable) units = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < findings->len; i++) {
        Finding *finding = &g_array_index(findings, Finding, i);
        if (!apply_review(store, finding, error))
            return FALSE;
        LcdLotUnit *unit = g_hash_table_lookup(units, finding->serial);
        if (unit == NULL) {
            unit = g_new0(LcdLotUnit, 1);
            unit->serial = g_steal_pointer(&finding->serial);
            g_ptr_array_add(lot->units, unit);
            g_hash_table_insert(units, unit->serial, unit);
        }
        add_finding(lot, unit, finding);
    }
    count_remaining(lot);
    lcd_lot_decide(lot);
    return TRUE;
}
