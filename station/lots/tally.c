/* Counts a lot's runs into its two samples. */
#include "station/lots/private.h"
#include "station/reviews.h"

/* Lots that were closed under the loose rules must still list the units that they counted. There
 * letter case counted, and no unit kept its place. */
typedef enum {
    RULES_PRESENT,
    RULES_LOOSE,
} Rules;

/* What one run says about its unit. */
typedef struct {
    gint64 number;
    char *serial;
    char *diagnosis;
    gboolean judged[LCD_N_CLASSES];
    gboolean defective[LCD_N_CLASSES];
    gboolean has_review;
    gboolean major_in_doubt;
    gboolean worked;
    gboolean is_error;
} Finding;

/* Among a query's columns, AND would make the search for every step; iif() makes it for few. */
#define IN_COSMETIC_STEP(search) "iif(s.kind = '" LCD_KIND_COSMETIC "', EXISTS (" search "), 0)"
#define COUNT_IN_STEP(name)                                                                        \
    IN_COSMETIC_STEP("SELECT 1 FROM measurements AS m WHERE m.run = s.run AND m.step = s.step "    \
                     "AND m.name = '" name "' AND m.value > 0")
#define HAS_MAJOR COUNT_IN_STEP(LCD_MAJOR_DEFECTS)
#define HAS_MINOR COUNT_IN_STEP(LCD_MINOR_DEFECTS)
#define HAS_REVIEW "(s.outcome = 'skipped' AND " COUNT_IN_STEP(LCD_OPEN_REVIEWS) ")"
#define HAS_DOUBT                                                                                  \
    IN_COSMETIC_STEP("SELECT 1 FROM cosmetics AS c WHERE c.run = s.run AND c.step = s.step "       \
                     "AND s.outcome = 'fail' AND c.major_in_doubt")
/* A module with a dead controller can pass a current or a cosmetic step, but no pattern. */
#define WORKED "(s.kind = 'pattern' AND s.outcome = 'pass')"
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
    "max(" HAS_REVIEW "), max(" HAS_DOUBT "), max(" WORKED "), "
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
    finding.serial = g_utf8_make_valid(lcd_row_text(row), -1);
    finding.diagnosis = lcd_row_optional(row);
    finding.is_error = lcd_row_integer(row) != 0;
    if (finding.is_error) { /* the unit is listed, but not judged */
        g_array_append_val(findings, finding);
        return;
    }
    const gboolean incomplete = lcd_row_integer(row) != 0;
    finding.defective[LCD_CLASS_MAJOR] = lcd_row_integer(row) != 0;
    finding.defective[LCD_CLASS_MINOR] = lcd_row_integer(row) != 0;
    finding.has_review = lcd_row_integer(row) != 0;
    finding.major_in_doubt = lcd_row_integer(row) != 0;
    finding.worked = lcd_row_integer(row) != 0;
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

/* A unit that keeps its place joins even a full major sample, so that no replacement hides it. */
static void add_defective(LcdLotSample *sample, LcdLotUnit *unit, LcdDefectClass class,
                          const char *diagnosis)
{
    unit->defective[class] = TRUE;
    if (class == LCD_CLASS_MAJOR && unit->keeps_place && !unit->in_sample[class]) {
        unit->in_sample[class] = TRUE;
        sample->inspected++;
    }
    sample->defectives += unit->in_sample[class] ? 1 : 0;
    if (unit->diagnosis == NULL)
        unit->diagnosis = g_strdup(diagnosis);
}

/* A unit takes its place in a sample when it is first judged for that class, and keeps it. So no
 * later run can push a defective unit out. */
static void add_finding(LcdLot *lot, LcdLotUnit *unit, const Finding *finding, Rules rules)
{
    const LcdLotSample *major = &lot->sample[LCD_CLASS_MAJOR];
    const gboolean said_nothing =
        !finding->judged[LCD_CLASS_MAJOR] && !finding->judged[LCD_CLASS_MINOR];
    if (rules == RULES_PRESENT && (said_nothing || finding->major_in_doubt) &&
        major->inspected < major->plan.sample_size)
        unit->keeps_place = TRUE;
    unit->worked = unit->worked || finding->worked;
    unit->errors += finding->is_error ? 1 : 0;
    unit->major_in_doubt = unit->major_in_doubt || finding->major_in_doubt;
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &lot->sample[i];
        if (finding->judged[i] && !unit->judged[i]) {
            unit->judged[i] = TRUE;
            unit->in_sample[i] = sample->inspected < sample->plan.sample_size;
            sample->inspected += unit->in_sample[i] ? 1 : 0;
        }
        if (finding->defective[i] && !unit->defective[i])
            add_defective(sample, unit, (LcdDefectClass)i, finding->diagnosis);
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
        lot->unsettled += lcd_lot_unit_is_unsettled(unit) ? 1 : 0;
    }
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        LcdLotSample *sample = &lot->sample[i];
        const guint available = lot->size - (i == LCD_CLASS_MINOR ? MIN(unseen, lot->size - 1) : 0);
        const guint needed = MIN(sample->plan.sample_size, available);
        sample->remaining = needed - MIN(needed, sample->inspected);
    }
}

/* Caps Lock, which also turns a scanner's letters, must not make two units of one. */
static LcdLotUnit *unit_named(LcdLot *lot, GHashTable *units, const char *serial, Rules rules)
{
    g_autofree char *key = rules == RULES_LOOSE ? g_strdup(serial) : g_utf8_casefold(serial, -1);
    LcdLotUnit *unit = g_hash_table_lookup(units, key);
    if (unit == NULL) {
        unit = g_new0(LcdLotUnit, 1);
        unit->serial = g_strdup(serial);
        unit->spellings = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(lot->units, unit);
        g_hash_table_insert(units, g_steal_pointer(&key), unit);
    }
    if (!g_ptr_array_find_with_equal_func(unit->spellings, serial, g_str_equal, NULL))
        g_ptr_array_add(unit->spellings, g_strdup(serial));
    return unit;
}

static void count(LcdLot *lot, const GArray *findings, Rules rules)
{
    g_autoptr(GHashTable) units = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_ptr_array_set_size(lot->units, 0);
    lot->open_reviews = 0;
    for (guint i = 0; i < LCD_N_CLASSES; i++)
        lot->sample[i].inspected = lot->sample[i].defectives = 0;
    for (guint i = 0; i < findings->len; i++) {
        const Finding *finding = &g_array_index(findings, Finding, i);
        add_finding(lot, unit_named(lot, units, finding->serial, rules), finding, rules);
    }
}

/* Counts by those rules, and says whether the samples come out as large as when it was closed. */
static gboolean recount(LcdLot *lot, const GArray *findings, Rules rules, const GArray *stored)
{
    count(lot, findings, rules);
    for (guint i = 0; i < MIN(stored->len, LCD_N_CLASSES); i++) {
        if (g_array_index(stored, gint64, i) != lot->sample[i].inspected)
            return FALSE;
    }
    return TRUE;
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
    for (guint i = 0; i < findings->len; i++) {
        if (!apply_review(store, &g_array_index(findings, Finding, i), error))
            return FALSE;
    }
    g_autoptr(GArray) stored =
        g_array_new(FALSE, FALSE, sizeof(gint64)); /* none while it is open */
    if (!lcd_sql_query(&store->sql,
                       "SELECT inspected FROM lot_results WHERE lot = ? ORDER BY class",
                       LCD_VALUES(LCD_INTEGER(lot->number)), lcd_row_append_integer, stored, error))
        return FALSE;
    if (!recount(lot, findings, RULES_PRESENT, stored) &&
        !recount(lot, findings, RULES_LOOSE, stored))
        count(lot, findings, RULES_PRESENT);
    count_remaining(lot);
    lcd_lot_decide(lot);
    return TRUE;
}
