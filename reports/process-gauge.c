#include "reports/process-gauge.h"

#include "drivers/error.h"
#include "reports/process-private.h"
#include "station/gauge.h"

#include <math.h>

typedef struct {
    const LcdGaugeRequest *request;
    LcdGaugeReadings *readings;
    GHashTable *counts; /* of each part by each operator */
} Study;

static Study study_new(const LcdGaugeRequest *request)
{
    return (Study){request, lcd_gauge_readings_new(),
                   g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

static void study_clear(Study *self)
{
    lcd_gauge_readings_free(self->readings);
    g_hash_table_unref(self->counts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Study, study_clear)

static gboolean is_excluded(const Study *self, const char *part, const char *person)
{
    const char *const *names = self->request->excluded;
    return names != NULL && (g_strv_contains(names, part) || g_strv_contains(names, person));
}

static void study_add(const Study *self, const char *part, const char *person, double value)
{
    char *cell = g_strjoin("\n", part, person, NULL);
    const guint trial = GPOINTER_TO_UINT(g_hash_table_lookup(self->counts, cell)) + 1;
    g_hash_table_insert(self->counts, cell, GUINT_TO_POINTER(trial));
    if (self->request->trials == 0 || trial <= self->request->trials)
        lcd_gauge_readings_add(self->readings, part, person, value);
}

enum {
    PART,
    OPERATOR,
    VALUE,
    N_COLUMNS
};

static gboolean read_row(const Study *study, const LcdTable *table, guint row, GError **error)
{
    const char *part = lcd_table_text(table, row, PART);
    const char *person = lcd_table_text(table, row, OPERATOR);
    double value = NAN;
    if (part[0] == '\0' || person[0] == '\0')
        return lcd_table_fail(table, row, part[0] == '\0' ? PART : OPERATOR, error,
                              "the cell is empty");
    if (is_excluded(study, part, person))
        return TRUE;
    if (!lcd_process_cell(table, row, VALUE, &value, error))
        return FALSE;
    study_add(study, part, person, value);
    return TRUE;
}

gboolean lcd_gauge_read_table(const char *path, const LcdGaugeRequest *request, LcdGauge *gauge,
                              GError **error)
{
    const gboolean named = request->measurement != NULL;
    g_autofree char *heading = g_utf8_make_valid(named ? request->measurement : "value", -1);
    const LcdColumn columns[N_COLUMNS] = {
        {"part", TRUE, "serial"},
        {"operator", TRUE, "appraiser"},
        {heading, TRUE, named ? NULL : "measurement|reading"},
    };
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, N_COLUMNS, error);
    if (table == NULL)
        return FALSE;
    g_auto(Study) study = study_new(request);
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        if (!read_row(&study, table, row, error))
            return FALSE;
    }
    if (lcd_gauge_analyse(study.readings, request->method, request->tolerance, gauge, error))
        return TRUE;
    g_prefix_error(error, "%s: ", path);
    return FALSE;
}

/* Sets *width to that of the limits which all the runs share, or to NAN. */
static gboolean add_runs(const Study *study, const GPtrArray *runs, double *width, GError **error)
{
    const char *name = study->request->measurement;
    const LcdRun *first = NULL;
    for (guint i = 0; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        const LcdMeasurement *found = lcd_run_find_measurement(run, name);
        if (found == NULL || !isfinite(found->value) ||
            is_excluded(study, run->serial, run->operator_name))
            continue;
        const double own = lcd_decimal(found->limit.max - found->limit.min);
        *width = (first == NULL || own == *width) && own > 0 ? own : NAN;
        first = first != NULL ? first : run;
        if (!g_str_equal(run->module, first->module) || !g_str_equal(run->variant, first->variant))
            return lcd_fail(error, LCD_ERROR_INPUT, "the study mixes %s %s (%s) with %s %s (%s)",
                            first->module, first->variant, first->serial, run->module, run->variant,
                            run->serial);
        study_add(study, run->serial, run->operator_name, found->value);
    }
    return first != NULL ||
           lcd_fail(error, LCD_ERROR_INPUT, "no run of the study has measured '%s'", name);
}

static gboolean fail_to_find(LcdStore *store, const char *study, gboolean is_virtual,
                             GError **error)
{
    g_autoptr(GPtrArray) names = lcd_store_gauge_studies(store, is_virtual, error);
    if (names == NULL)
        return FALSE;
    g_ptr_array_add(names, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
    return lcd_fail(error, LCD_ERROR_INPUT, "the gauge study '%s' has no usable %s run%s%s", study,
                    is_virtual ? "virtual" : "real", list[0] != '\0' ? "; the studies are " : "",
                    list);
}

gboolean lcd_gauge_read(LcdStore *store, const char *study, gboolean is_virtual,
                        const LcdGaugeRequest *request, LcdGauge *gauge, GError **error)
{
    g_autoptr(GPtrArray) runs = lcd_store_gauge_runs(store, study, is_virtual, error);
    if (runs == NULL)
        return FALSE;
    if (runs->len == 0)
        return fail_to_find(store, study, is_virtual, error);
    g_auto(Study) gathered = study_new(request);
    double width = NAN;
    return add_runs(&gathered, runs, &width, error) &&
           lcd_gauge_analyse(gathered.readings, request->method,
                             isnan(request->tolerance) ? width : request->tolerance, gauge, error);
}
