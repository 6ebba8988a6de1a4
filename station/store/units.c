/* What the runs that match a filter say about their units, each answer from one statement. */
#include "station/store/matching.h"

#define NAMED_RUNS 200

/* clang-format off */
#define RETESTS LCD_OF_SAME_UNIT " AND e.attempt > r.attempt AND e.started_ms < ?6"

/* A pattern's measurements only count errors, so its step's name says more. */
#define FIRST_FAILURE                                                                              \
    "(SELECT coalesce((SELECT m.name FROM measurements AS m WHERE m.run = s.run "                  \
    "AND m.step = s.step AND m.outcome = 'fail' AND s.kind <> 'pattern' ORDER BY m.position), "    \
    "s.name) FROM steps AS s WHERE s.run = r.number AND s.outcome = 'fail' AND NOT s.superseded "  \
    "ORDER BY s.step)"

static const char attempt_columns[] =
    "SELECT r.started_ms, r.lot, r.purpose = 'production', " LCD_SETTLED("r", "v") ", "
    LCD_IS_FIRST ", (SELECT count(*) " RETESTS "), "
    "(SELECT " LCD_SETTLED("e", "w") " " RETESTS " ORDER BY e.attempt DESC), "
    "CASE v.verdict WHEN 'fail' THEN coalesce(" FIRST_FAILURE ", 'unknown') "
    "WHEN 'incomplete' THEN 'cosmetic_review' END";

static const char first_judged_runs[] =
    " AND " LCD_IS_JUDGED("r", "v") " AND " LCD_IS_FIRST;

static const char newest_judged_runs[] =
    " AND " LCD_IS_JUDGED("r", "v") LCD_NEWEST_FIRST " LIMIT " G_STRINGIFY(NAMED_RUNS);
/* clang-format on */

/* For `measurements AS m` and their `steps AS s`. */
#define WITH_STEPS "CROSS JOIN steps AS s ON s.run = m.run AND s.step = m.step "
#define IS_MEASURED "NOT s.superseded AND m.outcome IN ('pass', 'fail') AND abs(m.value) < 1e308"

static const char *text_or_null(LcdRow *row)
{
    const char *text = lcd_row_text(row);
    return *text != '\0' ? text : NULL;
}

typedef struct {
    LcdAttemptVisitor visit;
    gpointer user;
} Visit;

static void read_attempt(LcdRow *row, gpointer user)
{
    const Visit *visit = user;
    LcdAttempt attempt = {.started_ms = lcd_row_integer(row)};
    attempt.lot = text_or_null(row);
    attempt.is_production = lcd_row_integer(row) != 0;
    const char *verdict = lcd_row_text(row);
    attempt.finished = *verdict != '\0';
    attempt.verdict = lcd_verdict_named(verdict);
    attempt.is_first = lcd_row_integer(row) != 0 && attempt.is_production &&
                       (attempt.verdict == LCD_VERDICT_PASS || attempt.verdict == LCD_VERDICT_FAIL);
    if (attempt.is_first) {
        attempt.retests = (guint)lcd_row_integer(row);
        const LcdVerdict last = lcd_verdict_named(lcd_row_text(row));
        attempt.passed_last = (attempt.retests > 0 ? last : attempt.verdict) == LCD_VERDICT_PASS;
        attempt.cause = attempt.verdict == LCD_VERDICT_FAIL ? lcd_row_text(row) : NULL;
    }
    visit->visit(&attempt, visit->user);
}

gboolean lcd_store_walk_attempts(LcdStore *self, const LcdFilter *filter, LcdAttemptVisitor visit,
                                 gpointer user, GError **error)
{
    g_autofree char *query = lcd_filter_query(filter, attempt_columns, LCD_OLDEST_FIRST);
    return lcd_sql_query(&self->sql, query, LCD_VALUES(LCD_FILTER_VALUES(filter)), read_attempt,
                         &(Visit){visit, user}, error);
}

void lcd_readings_free(LcdReadings *self)
{
    g_array_unref(self->readings);
    g_string_chunk_free(self->texts);
    g_free(self);
}

static void read_reading(LcdRow *row, gpointer user)
{
    LcdReadings *self = user;
    LcdUnitReading reading = {.run_number = lcd_row_integer(row)};
    reading.started_ms = lcd_row_integer(row);
    reading.serial = g_string_chunk_insert(self->texts, lcd_row_text(row));
    const char *lot = text_or_null(row);
    reading.lot = lot != NULL ? g_string_chunk_insert_const(self->texts, lot) : NULL;
    reading.variant = g_string_chunk_insert_const(self->texts, lcd_row_text(row));
    reading.unit = g_string_chunk_insert_const(self->texts, lcd_row_text(row));
    reading.value = lcd_row_real(row);
    lcd_row_limit(row, &reading.limit);
    reading.outcome = lcd_outcome_named(lcd_row_text(row));
    g_array_append_val(self->readings, reading);
}

static void reverse(GArray *readings)
{
    for (guint i = 0; i < readings->len / 2; i++) {
        LcdUnitReading *early = &g_array_index(readings, LcdUnitReading, i);
        LcdUnitReading *late = &g_array_index(readings, LcdUnitReading, readings->len - 1 - i);
        const LcdUnitReading kept = *early;
        *early = *late;
        *late = kept;
    }
}

LcdReadings *lcd_store_readings(LcdStore *self, const LcdFilter *filter, const char *name,
                                guint most, GError **error)
{
    g_autofree char *runs = lcd_filter_query(
        filter, "SELECT r.number, r.started_ms, r.serial, r.lot, r.variant", first_judged_runs);
    g_autofree char *query = g_strconcat(
        "SELECT r.*, unit, value, " LCD_LIMIT_COLUMNS ", outcome FROM (", runs,
        ") AS r CROSS JOIN measurements AS found ON found.run = r.number "
        "AND (found.step, found.position) = (SELECT m.step, m.position FROM measurements AS "
        "m " WITH_STEPS "WHERE m.run = r.number AND m.name = ?7 AND " IS_MEASURED
        " ORDER BY m.step, m.position)" LCD_NEWEST_FIRST " LIMIT ?8",
        NULL);
    g_autoptr(LcdReadings) found = g_new0(LcdReadings, 1);
    found->readings = g_array_new(FALSE, FALSE, sizeof(LcdUnitReading));
    found->texts = g_string_chunk_new(4096);
    if (!lcd_sql_query(&self->sql, query,
                       LCD_VALUES(LCD_FILTER_VALUES(filter), LCD_TEXT(name),
                                  LCD_INTEGER(most > 0 ? (gint64)most : -1)),
                       read_reading, found, error))
        return NULL;
    reverse(found->readings);
    return g_steal_pointer(&found);
}

GPtrArray *lcd_store_measurement_names(LcdStore *self, const LcdFilter *filter,
                                       gboolean quantities_only, GError **error)
{
    g_autofree char *runs = lcd_filter_query(filter, "SELECT r.number", newest_judged_runs);
    /* The contrast ratio is the one quantity without a unit. */
    g_autofree char *query = g_strconcat(
        "SELECT m.name FROM (", runs,
        ") AS r CROSS JOIN measurements AS m ON m.run = r.number " WITH_STEPS "WHERE " IS_MEASURED
        " GROUP BY m.name HAVING NOT ?7 OR max(m.unit <> '' OR s.kind = 'contrast') "
        "ORDER BY min(m.step), min(m.position), m.name",
        NULL);
    return lcd_sql_texts(
        &self->sql, query,
        LCD_VALUES(LCD_FILTER_VALUES(filter), LCD_INTEGER(quantities_only != FALSE)), error);
}

GPtrArray *lcd_store_module_names(LcdStore *self, gboolean is_virtual, GError **error)
{
    return lcd_sql_texts(&self->sql,
                         "SELECT DISTINCT module FROM runs INDEXED BY runs_by_unit "
                         "WHERE virtual = ? ORDER BY module",
                         LCD_VALUES(LCD_INTEGER(is_virtual != FALSE)), error);
}

GPtrArray *lcd_store_lot_names(LcdStore *self, const LcdFilter *filter, GError **error)
{
    /* It hops through the index from each lot to the next, instead of reading every run. */
    return lcd_sql_texts(
        &self->sql,
        "WITH RECURSIVE named(name) AS (SELECT '' UNION ALL "
        "SELECT (SELECT min(lot) FROM runs INDEXED BY runs_by_lot WHERE lot > name) "
        "FROM named WHERE name IS NOT NULL) "
        "SELECT name, (SELECT r.started_ms FROM runs AS r INDEXED BY runs_by_lot "
        "WHERE r.lot = name AND r.virtual = ?1 AND " LCD_MATCHES LCD_NEWEST_FIRST ") AS last_ms "
        "FROM named WHERE last_ms IS NOT NULL ORDER BY last_ms DESC, name",
        LCD_VALUES(LCD_FILTER_VALUES(filter)), error);
}

gboolean lcd_store_has_runs(LcdStore *self, const LcdFilter *filter, gboolean *found,
                            GError **error)
{
    g_autofree char *query = lcd_filter_query(filter, "SELECT 1", LCD_NEWEST_FIRST " LIMIT 1");
    gint64 rows = 0;
    const gboolean done =
        lcd_sql_integer(&self->sql, query, LCD_VALUES(LCD_FILTER_VALUES(filter)), &rows, error);
    *found = rows != 0;
    return done;
}
