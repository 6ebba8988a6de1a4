/* Each query names its index: without statistics SQLite guesses, and a wrong guess reads every
 * run. A missing index is then an error instead of a slow answer. */
#include "station/store/matching.h"

#include <math.h>

/* A prefix or a verdict with fewer runs than this leads the search; one with more is common enough
 * to meet by walking back in time. */
#define FEW_RUNS 2000
#define COUNT_FEW(rows)                                                                            \
    "SELECT count(*) FROM (SELECT 1 FROM " rows " LIMIT " G_STRINGIFY(FEW_RUNS) ")"

#define BY_INDEX(index) "runs AS r INDEXED BY " index " LEFT JOIN verdicts AS v ON v.run = r.number"
#define BY_VERDICT                                                                                 \
    "verdicts AS v INDEXED BY verdicts_by_time CROSS JOIN runs AS r ON r.number = v.run"

static gboolean is_given(const char *text)
{
    return text != NULL && *text != '\0';
}

static char *search_clauses(const LcdSearch *search, gboolean few_serials, gboolean few_verdicts)
{
    const char *source = BY_INDEX("runs_by_time");
    const char *table = "r";
    const char *number = "r.number";
    if (few_serials) {
        source = BY_INDEX("runs_by_unit");
    } else if (is_given(search->lot) && !few_verdicts) {
        source = BY_INDEX("runs_by_lot");
    } else if (few_verdicts || (search->has_verdict && !is_given(search->serial_prefix))) {
        source = BY_VERDICT;
        table = "v";
        number = "v.run";
    }
    return g_strdup_printf("%s WHERE %s.virtual = ?1 AND %s.started_ms BETWEEN ?2 AND ?3 "
                           "AND (%s.started_ms < ?3 OR %s < ?4)%s%s%s "
                           "ORDER BY %s.started_ms DESC, %s DESC LIMIT ?9",
                           source, table, table, table, number,
                           is_given(search->serial_prefix) ? " AND serial >= ?5 AND serial < ?6"
                                                           : "",
                           is_given(search->lot) ? " AND lot = ?7" : "",
                           search->has_verdict ? " AND verdict = ?8" : "", table, number);
}

GPtrArray *lcd_store_search(LcdStore *self, const LcdSearch *search, const LcdRun *after,
                            guint most, GError **error)
{
    /* No UTF-8 text contains this byte, and every other sorts before it. */
    g_autofree char *prefix_end =
        is_given(search->serial_prefix) ? g_strconcat(search->serial_prefix, "\xFF", NULL) : NULL;
    gint64 of_prefix = FEW_RUNS;
    gint64 of_verdict = FEW_RUNS;
    if (prefix_end != NULL &&
        !lcd_sql_integer(&self->sql, COUNT_FEW("runs WHERE serial >= ? AND serial < ?"),
                         LCD_VALUES(LCD_TEXT(search->serial_prefix), LCD_TEXT(prefix_end)),
                         &of_prefix, error))
        return NULL;
    if (search->has_verdict &&
        !lcd_sql_integer(&self->sql, COUNT_FEW("verdicts WHERE verdict = ? AND virtual = ?"),
                         LCD_VALUES(LCD_TEXT(lcd_verdict_name(search->verdict)),
                                    LCD_INTEGER(search->is_virtual != FALSE)),
                         &of_verdict, error))
        return NULL;

    gint64 last_ms = search->until_ms != 0 ? search->until_ms - 1 : G_MAXINT64;
    gint64 below_number = G_MAXINT64;
    if (after != NULL && after->started_ms <= last_ms) {
        last_ms = after->started_ms;
        below_number = after->number;
    }
    g_autofree char *clauses = search_clauses(search, of_prefix < FEW_RUNS, of_verdict < FEW_RUNS);
    g_autoptr(GPtrArray) runs = lcd_run_array_new();
    if (!lcd_store_select_runs(
            &self->sql, clauses,
            LCD_VALUES(LCD_INTEGER(search->is_virtual != FALSE), LCD_INTEGER(search->from_ms),
                       LCD_INTEGER(last_ms), LCD_INTEGER(below_number),
                       LCD_TEXT(search->serial_prefix), LCD_TEXT(prefix_end), LCD_TEXT(search->lot),
                       LCD_TEXT(lcd_verdict_name(search->verdict)), LCD_INTEGER(most)),
            runs, error))
        return NULL;
    return g_steal_pointer(&runs);
}

static void read_tally(LcdRow *row, gpointer user)
{
    LcdTally *tally = user;
    tally->units = (guint)lcd_row_integer(row);
    tally->first_passes = (guint)lcd_row_integer(row);
    tally->first_pass_yield = tally->units > 0 ? (double)tally->first_passes / tally->units : NAN;
    tally->cycle_s = lcd_row_real(row) / 1000;
}

gboolean lcd_store_tally(LcdStore *self, gboolean is_virtual, gint64 since_ms, LcdTally *tally,
                         GError **error)
{
    return lcd_sql_query(
        &self->sql,
        "SELECT sum(is_first), sum(is_first AND verdict = 'pass'), avg(duration_ms) FROM ("
        "SELECT " LCD_SETTLED(
            "r", "v") " AS verdict, " LCD_IS_FIRST " AS is_first, "
                      "max(v.finished_ms - v.started_ms, 0) AS duration_ms FROM " BY_VERDICT
                      " WHERE v.verdict IN ('pass', 'fail', 'incomplete') AND v.virtual = ? "
                      "AND v.started_ms >= ? AND " LCD_IS_JUDGED("r", "v") ")",
        LCD_VALUES(LCD_INTEGER(is_virtual != FALSE), LCD_INTEGER(since_ms)), read_tally, tally,
        error);
}
