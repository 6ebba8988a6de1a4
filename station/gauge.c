#include "station/gauge.h"

#include "station/store/private.h"

const char *const lcd_schema_gauge[] = {
    "ALTER TABLE runs ADD COLUMN gauge_study TEXT;\n"
    "CREATE INDEX runs_by_gauge_study ON runs (gauge_study, virtual) WHERE gauge_study IS NOT "
    "NULL;",
    NULL,
};

GPtrArray *lcd_store_gauge_runs(LcdStore *self, const char *study, gboolean is_virtual,
                                GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    if (!lcd_sql_query(&self->sql,
                       "SELECT number FROM " LCD_RUNS_WITH_VERDICTS
                       "WHERE gauge_study = ? AND +r.virtual = ? "
                       "AND +verdict IN ('pass', 'fail', 'incomplete') ORDER BY number",
                       LCD_VALUES(LCD_TEXT(study), LCD_INTEGER(is_virtual != FALSE)),
                       lcd_row_append_integer, numbers, error))
        return NULL;
    g_autoptr(GPtrArray) runs = lcd_run_array_new();
    for (guint i = 0; i < numbers->len; i++) {
        LcdRun *run = lcd_store_load_run(self, g_array_index(numbers, gint64, i), error);
        if (run == NULL)
            return NULL;
        g_ptr_array_add(runs, run);
    }
    return g_steal_pointer(&runs);
}

GPtrArray *lcd_store_gauge_studies(LcdStore *self, gboolean is_virtual, GError **error)
{
    return lcd_sql_texts(&self->sql,
                         "SELECT DISTINCT gauge_study FROM runs "
                         "WHERE gauge_study IS NOT NULL AND +virtual = ? ORDER BY 1",
                         LCD_VALUES(LCD_INTEGER(is_virtual != FALSE)), error);
}
