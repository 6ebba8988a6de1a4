/* Reads the runs that match a filter, a batch at a time. */
#include "station/store/matching.h"

/* Enough to spread the cost of each table's seek, and few enough to stay in the CPU's cache. */
#define BATCH_RUNS 32U

char *lcd_filter_query(const LcdFilter *filter, const char *head, const char *tail)
{
    return g_strdup_printf("%s FROM runs AS r INDEXED BY %s "
                           "LEFT JOIN verdicts AS v ON v.run = r.number "
                           "WHERE r.virtual = ?1 AND %s" LCD_MATCHES "%s",
                           head, filter->lot != NULL ? "runs_by_lot" : "runs_by_time",
                           filter->lot != NULL ? "r.lot = ?4 AND " : "", tail);
}

typedef struct {
    LcdSnapshotWork work;
    gpointer user;
} Snapshot;

static gboolean work_on_snapshot(LcdSql *sql, gpointer user, GError **error)
{
    const Snapshot *snapshot = user;
    /* SQLite takes the snapshot at the first read, not at BEGIN. */
    return lcd_sql_run(sql, "SELECT 1 FROM runs LIMIT 1", NULL, error) &&
           snapshot->work(snapshot->user, error);
}

gboolean lcd_store_snapshot(LcdStore *self, LcdSnapshotWork work, gpointer user, GError **error)
{
    return lcd_sql_read(&self->sql, work_on_snapshot, &(Snapshot){work, user}, error);
}

typedef struct {
    const LcdFilter *filter;
    LcdWalk options;
    LcdRunVisitor visit;
    gpointer user;
    gint64 after_number;
    gint64 last_number;
} Walker;

static void read_bounds(LcdRow *row, gpointer user)
{
    Walker *walker = user;
    const gint64 before_first = lcd_row_integer(row) - 1;
    walker->after_number = MAX(walker->after_number, before_first);
    walker->last_number = lcd_row_integer(row);
}

/* A clock can be set back, so times give no more than the ends of the numbers to look through. */
static gboolean narrow(LcdSql *sql, Walker *walker, GError **error)
{
    const LcdFilter *filter = walker->filter;
    const LcdFilter indexed = {filter->is_virtual, .lot = filter->lot, .since_ms = filter->since_ms,
                               .until_ms = filter->until_ms};
    if (walker->options.real_and_virtual ||
        (filter->lot == NULL && filter->since_ms == 0 && filter->until_ms == 0))
        return TRUE;
    g_autofree char *query = lcd_filter_query(&indexed, "SELECT min(r.number), max(r.number)", "");
    return lcd_sql_query(sql, query, LCD_VALUES(LCD_FILTER_VALUES(&indexed)), read_bounds, walker,
                         error);
}

static gboolean read_batch(LcdSql *sql, const Walker *walker, guint most, GPtrArray *runs,
                           GError **error)
{
    const LcdWalk *options = &walker->options;
    return lcd_store_select_runs(
               sql,
               "runs AS r NOT INDEXED CROSS JOIN verdicts AS v ON v.run = r.number "
               "WHERE r.number > ?7 AND r.number <= ?8 AND (?9 OR r.virtual = ?1) AND " LCD_MATCHES
               " ORDER BY r.number LIMIT ?10",
               LCD_VALUES(LCD_FILTER_VALUES(walker->filter), LCD_INTEGER(walker->after_number),
                          LCD_INTEGER(walker->last_number),
                          LCD_INTEGER(options->real_and_virtual != FALSE), LCD_INTEGER(most)),
               runs, error) &&
           (options->summaries_only ||
            lcd_store_complete_runs(sql, runs, !options->without_texts, error));
}

static gboolean walk_runs(LcdSql *sql, gpointer user, GError **error)
{
    Walker *walker = user;
    if (!narrow(sql, walker, error))
        return FALSE;
    for (guint left = walker->options.most > 0 ? walker->options.most : G_MAXUINT; left > 0;) {
        g_autoptr(GPtrArray) runs = lcd_run_array_new();
        if (!read_batch(sql, walker, MIN(left, BATCH_RUNS), runs, error))
            return FALSE;
        for (guint i = 0; i < runs->len; i++) {
            const LcdRun *run = g_ptr_array_index(runs, i);
            walker->after_number = run->number;
            if (!walker->visit(run, walker->user, error))
                return FALSE;
        }
        left = runs->len == BATCH_RUNS ? left - BATCH_RUNS : 0;
    }
    return TRUE;
}

gboolean lcd_store_walk(LcdStore *self, const LcdFilter *filter, const LcdWalk *walk,
                        LcdRunVisitor visit, gpointer user, GError **error)
{
    const LcdWalk options = walk != NULL ? *walk : (LcdWalk){0};
    Walker walker = {filter, options, visit, user, options.after_number, G_MAXINT64};
    return lcd_sql_read(&self->sql, walk_runs, &walker, error);
}
