/* Turns rows back into runs. A word that this program does not know never reads as a pass. */
#include "station/calibration/tables.h"
#include "station/store/cosmetics.h"
#include "station/store/pictures.h"
#include "station/store/private.h"

LcdOutcome lcd_outcome_named(const char *name)
{
    for (LcdOutcome outcome = 0; outcome < LCD_N_OUTCOMES; outcome++) {
        if (g_str_equal(name, lcd_outcome_name(outcome)))
            return outcome;
    }
    return LCD_OUTCOME_ERROR;
}

LcdVerdict lcd_verdict_named(const char *name)
{
    for (LcdVerdict verdict = 0; verdict < LCD_N_VERDICTS; verdict++) {
        if (g_str_equal(name, lcd_verdict_name(verdict)))
            return verdict;
    }
    return LCD_VERDICT_INCOMPLETE;
}

static LcdInspector read_inspector(LcdRow *row)
{
    const char *name = lcd_row_text(row);
    for (LcdInspector inspector = 0; inspector < LCD_N_INSPECTORS; inspector++) {
        if (g_strcmp0(name, lcd_inspector_name(inspector)) == 0)
            return inspector;
    }
    return LCD_INSPECTOR_NOBODY;
}

static LcdPurpose read_purpose(LcdRow *row)
{
    const char *name = lcd_row_text(row);
    for (LcdPurpose purpose = 0; purpose < LCD_N_PURPOSES; purpose++) {
        if (g_str_equal(name, lcd_purpose_name(purpose)))
            return purpose;
    }
    return LCD_PURPOSE_PRODUCTION;
}

LcdSource lcd_row_source(LcdRow *row)
{
    return g_str_equal(lcd_row_text(row), lcd_source_name(LCD_SOURCE_DATASHEET))
               ? LCD_SOURCE_DATASHEET
               : LCD_SOURCE_HOUSE;
}

static void read_summary(LcdRow *row, gpointer runs)
{
    LcdRun *run = lcd_run_new();
    char **texts[] = {&run->id,     &run->serial,  &run->station,  &run->fixture,
                      &run->module, &run->variant, &run->sequence, &run->program_version};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = g_strdup(lcd_row_text(row));
    run->lot = lcd_row_optional(row);
    run->operator_name = lcd_row_optional(row);
    run->number = lcd_row_integer(row);
    run->attempt = (guint)lcd_row_integer(row);
    run->planned_steps = (guint)lcd_row_integer(row);
    run->inspector = read_inspector(row);
    run->started_ms = lcd_row_integer(row);
    run->is_virtual = lcd_row_integer(row) != 0;
    run->seed = (guint32)lcd_row_integer(row);
    run->celsius = lcd_row_real(row);
    run->faults = lcd_row_optional(row);
    run->purpose = read_purpose(row);
    run->gauge_study = lcd_row_optional(row);
    const char *verdict = lcd_row_text(row);
    run->finished = *verdict != '\0';
    run->verdict = lcd_verdict_named(verdict);
    run->diagnosis = lcd_row_optional(row);
    run->finished_ms = lcd_row_integer(row);
    run->bench_time_s = lcd_row_real(row);
    g_ptr_array_add(runs, run);
}

gboolean lcd_store_select_runs(LcdSql *sql, const char *clauses, const LcdValue *values,
                               GPtrArray *runs, GError **error)
{
    g_autofree char *text = g_strconcat(
        "SELECT id, serial, station, fixture, module, variant, sequence, program_version, lot, "
        "operator, number, attempt, planned_steps, inspector, r.started_ms, r.virtual, seed, "
        "celsius, faults, purpose, gauge_study, verdict, diagnosis, finished_ms, bench_time_s "
        "FROM ",
        clauses, NULL);
    return lcd_sql_query(sql, text, values, read_summary, runs, error);
}

static void read_step(LcdRow *row, gpointer user)
{
    const LcdRun *run = user;
    const char *name = lcd_row_text(row);
    LcdStepResult *step = lcd_step_result_new(name, lcd_row_text(row));
    step->outcome = lcd_outcome_named(lcd_row_text(row));
    step->required = lcd_row_integer(row) != 0;
    step->try_number = (guint)lcd_row_integer(row);
    step->superseded = lcd_row_integer(row) != 0;
    step->detail = lcd_row_optional(row);
    step->duration_s = lcd_row_real(row);
    g_ptr_array_add(run->steps, step);
}

LcdStepResult *lcd_row_step(LcdRow *row, const LcdRun *run)
{
    const guint64 index = (guint64)lcd_row_integer(row);
    return index < run->steps->len ? g_ptr_array_index(run->steps, index) : NULL;
}

void lcd_row_limit(LcdRow *row, LcdLimit *limit)
{
    limit->min = lcd_row_real(row);
    limit->typ = lcd_row_real(row);
    limit->max = lcd_row_real(row);
    limit->source = lcd_row_source(row);
    limit->min_source = lcd_row_source(row);
    limit->max_source = lcd_row_source(row);
}

static void read_measurement(LcdRow *row, gpointer run)
{
    LcdStepResult *step = lcd_row_step(row, run);
    if (step == NULL)
        return;
    LcdMeasurement *measurement = lcd_step_result_add(step, &(LcdMeasurement){0});
    measurement->name = g_strdup(lcd_row_text(row));
    measurement->unit = g_strdup(lcd_row_text(row));
    measurement->value = lcd_row_real(row);
    lcd_row_limit(row, &measurement->limit);
    measurement->outcome = lcd_outcome_named(lcd_row_text(row));
    measurement->note = lcd_row_optional(row);
    g_autofree char *method = lcd_row_optional(row);
    for (LcdMethod known = 0; method != NULL && known < LCD_N_METHODS; known++) {
        if (g_str_equal(method, lcd_method_name(known)))
            measurement->method = known;
    }
}

static void read_curve_point(LcdRow *row, gpointer run)
{
    const LcdStepResult *step = lcd_row_step(row, run);
    LcdCurvePoint point;
    point.volts = lcd_row_real(row);
    point.ratio = lcd_row_real(row);
    point.settled = lcd_row_integer(row) != 0;
    if (step != NULL)
        g_array_append_val(step->curve, point);
}

LcdSourceFile *lcd_row_file(LcdRow *row)
{
    LcdSourceFile *file = g_new0(LcdSourceFile, 1);
    file->role = g_strdup(lcd_row_text(row));
    file->path = g_strdup(lcd_row_text(row));
    file->sha256 = g_strdup(lcd_row_text(row));
    file->text = g_strdup(lcd_row_text(row));
    return file;
}

static void read_file(LcdRow *row, gpointer user)
{
    const LcdRun *run = user;
    g_ptr_array_add(run->files, lcd_row_file(row));
}

static void read_not_measured(LcdRow *row, gpointer user)
{
    const LcdRun *run = user;
    g_ptr_array_add(run->not_measured, g_strdup(lcd_row_text(row)));
}

typedef struct {
    const LcdStretch *stretch;
    LcdRowReader reader;
} Part;

static void read_part(LcdRow *row, gpointer user)
{
    const Part *part = user;
    LcdRun *const *runs = part->stretch->runs;
    const guint64 index = (guint64)(lcd_row_integer(row) - runs[0]->number);
    if (index < part->stretch->count)
        part->reader(row, runs[index]);
}

gboolean lcd_stretch_read(const LcdStretch *self, const char *query, LcdRowReader reader,
                          GError **error)
{
    return lcd_sql_query(self->sql, query,
                         LCD_VALUES(LCD_INTEGER(self->runs[0]->number),
                                    LCD_INTEGER(self->runs[self->count - 1]->number)),
                         read_part, &(Part){self, reader}, error);
}

#define FILES_WITH(text)                                                                           \
    "SELECT run, role, path, sha256, " text                                                        \
    " FROM run_files CROSS JOIN files ON number = file " LCD_IN_STRETCH ", position"

static gboolean complete(const LcdStretch *stretch, gboolean with_texts, GError **error)
{
    const struct {
        const char *query;
        LcdRowReader reader;
    } parts[] = {
        {"SELECT run, name, kind, outcome, required, try, superseded, detail, duration_s "
         "FROM steps " LCD_IN_STRETCH ", step",
         read_step},
        {"SELECT run, step, name, unit, value, " LCD_LIMIT_COLUMNS ", outcome, note, method "
         "FROM measurements " LCD_IN_STRETCH ", step, position",
         read_measurement},
        {"SELECT run, step, volts, ratio, settled FROM curve_points " LCD_IN_STRETCH
         ", step, position",
         read_curve_point},
        {with_texts ? FILES_WITH("text") : FILES_WITH("''"), read_file},
        {"SELECT run, text FROM not_measured CROSS JOIN notes ON number = note " LCD_IN_STRETCH
         ", position",
         read_not_measured},
        {"SELECT run, state, " LCD_CALIBRATION_COLUMNS " FROM run_calibrations " LCD_IN_STRETCH
         ", position",
         lcd_row_run_calibration},
        {"SELECT run, text FROM run_warnings " LCD_IN_STRETCH ", position", lcd_row_run_warning},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!lcd_stretch_read(stretch, parts[i].query, parts[i].reader, error))
            return FALSE;
    }
    return lcd_store_read_cosmetics(stretch, error) && lcd_store_read_reviews(stretch, error) &&
           lcd_store_read_pictures(stretch, error);
}

gboolean lcd_store_complete_runs(LcdSql *sql, const GPtrArray *runs, gboolean with_texts,
                                 GError **error)
{
    LcdRun *const *all = (LcdRun *const *)runs->pdata;
    for (guint first = 0, end = 1; first < runs->len; first = end++) {
        while (end < runs->len && all[end]->number == all[end - 1]->number + 1)
            end++;
        if (!complete(&(LcdStretch){sql, all + first, end - first}, with_texts, error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    const char *clauses;
    const LcdValue *values;
    GPtrArray *runs;
} Selection;

static gboolean select_whole_runs(LcdSql *sql, gpointer user, GError **error)
{
    const Selection *selection = user;
    return lcd_store_select_runs(sql, selection->clauses, selection->values, selection->runs,
                                 error) &&
           lcd_store_complete_runs(sql, selection->runs, TRUE, error);
}

static GPtrArray *load(LcdStore *self, const char *clauses, LcdValue key, GError **error)
{
    g_autoptr(GPtrArray) runs = lcd_run_array_new();
    Selection selection = {clauses, LCD_VALUES(key), runs};
    return lcd_sql_read(&self->sql, select_whole_runs, &selection, error) &&
                   lcd_store_fill_pictures(self, runs, error)
               ? g_steal_pointer(&runs)
               : NULL;
}

LcdRun *lcd_store_load_run(LcdStore *self, gint64 number, GError **error)
{
    g_autoptr(GPtrArray) runs =
        load(self, LCD_RUNS_WITH_VERDICTS "WHERE number = ?", LCD_INTEGER(number), error);
    if (runs == NULL)
        return NULL;
    if (runs->len == 1)
        return g_ptr_array_steal_index(runs, 0);
    lcd_sql_fail(&self->sql, error, "has no run number %" G_GINT64_FORMAT, number);
    return NULL;
}

GPtrArray *lcd_store_history(LcdStore *self, const char *serial, GError **error)
{
    return load(self, LCD_RUNS_WITH_VERDICTS "WHERE serial = ? ORDER BY number", LCD_TEXT(serial),
                error);
}
