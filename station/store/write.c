#include "station/calibration/tables.h"
#include "station/store/cosmetics.h"
#include "station/store/pictures.h"
#include "station/store/private.h"
#include "station/store/schema.h"

/* As it was judged, so that SQL's comparisons agree with the verdict. */
#define DECIMAL(value) LCD_REAL(lcd_decimal(value))

typedef struct {
    LcdStore *store;
    LcdRun *run;
} Beginning;

static gboolean insert_run_row(LcdSql *sql, const LcdRun *run, GError **error)
{
    return lcd_sql_run(
        sql,
        "INSERT INTO runs (id, serial, lot, operator, station, fixture, module, variant, sequence, "
        "program_version, attempt, planned_steps, inspector, started_ms, virtual, seed, celsius, "
        "faults, purpose, gauge_study) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_TEXT(run->id), LCD_TEXT(run->serial), LCD_TEXT(run->lot),
                   LCD_TEXT(run->operator_name), LCD_TEXT(run->station), LCD_TEXT(run->fixture),
                   LCD_TEXT(run->module), LCD_TEXT(run->variant), LCD_TEXT(run->sequence),
                   LCD_TEXT(run->program_version), LCD_INTEGER(run->attempt),
                   LCD_INTEGER(run->planned_steps), LCD_TEXT(lcd_inspector_name(run->inspector)),
                   LCD_INTEGER(run->started_ms), LCD_INTEGER(run->is_virtual != FALSE),
                   run->is_virtual ? LCD_INTEGER(run->seed) : LCD_NULL, DECIMAL(run->celsius),
                   LCD_TEXT(run->faults), LCD_TEXT(lcd_purpose_name(run->purpose)),
                   LCD_TEXT(run->gauge_study)),
        error);
}

gboolean lcd_store_keep_file(LcdSql *sql, const LcdSourceFile *file, GError **error)
{
    return lcd_sql_run(sql, "INSERT INTO files (sha256, text) VALUES (?, ?) ON CONFLICT DO NOTHING",
                       LCD_VALUES(LCD_TEXT(file->sha256), LCD_TEXT(file->text)), error);
}

static gboolean insert_files(LcdSql *sql, const LcdRun *run, GError **error)
{
    for (guint i = 0; i < run->files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(run->files, i);
        g_autofree char *path = g_utf8_make_valid(file->path, -1);
        if (!lcd_store_keep_file(sql, file, error) ||
            !lcd_sql_run(sql,
                         "INSERT INTO run_files (run, position, role, path, file) "
                         "VALUES (?, ?, ?, ?, (SELECT number FROM files WHERE sha256 = ?))",
                         LCD_VALUES(LCD_INTEGER(run->number), LCD_INTEGER(i), LCD_TEXT(file->role),
                                    LCD_TEXT(path), LCD_TEXT(file->sha256)),
                         error))
            return FALSE;
    }
    return TRUE;
}

static gboolean insert_not_measured(LcdSql *sql, const LcdRun *run, GError **error)
{
    for (guint i = 0; i < run->not_measured->len; i++) {
        const char *text = g_ptr_array_index(run->not_measured, i);
        if (!lcd_sql_run(sql, "INSERT INTO notes (text) VALUES (?) ON CONFLICT DO NOTHING",
                         LCD_VALUES(LCD_TEXT(text)), error) ||
            !lcd_sql_run(sql,
                         "INSERT INTO not_measured (run, position, note) "
                         "VALUES (?, ?, (SELECT number FROM notes WHERE text = ?))",
                         LCD_VALUES(LCD_INTEGER(run->number), LCD_INTEGER(i), LCD_TEXT(text)),
                         error))
            return FALSE;
    }
    return TRUE;
}

static gboolean insert_run(LcdSql *sql, gpointer user, GError **error)
{
    const Beginning *beginning = user;
    LcdRun *run = beginning->run;
    guint version = 0;
    gint64 attempts = 0;
    /* A newer program may have upgraded the file since it was opened. */
    if (!lcd_schema_identify(sql, &version, error) ||
        !lcd_sql_integer(
            sql, "SELECT max(attempt) FROM runs WHERE serial = ? AND virtual = ? AND module = ?",
            LCD_VALUES(LCD_TEXT(run->serial), LCD_INTEGER(run->is_virtual != FALSE),
                       LCD_TEXT(run->module)),
            &attempts, error))
        return FALSE;
    run->attempt = (guint)attempts + 1;
    if (!insert_run_row(sql, run, error))
        return FALSE;
    run->number = sqlite3_last_insert_rowid(sql->handle);
    /* Claimed before the commit, so that nobody ever sees the run without its owner. */
    return insert_files(sql, run, error) && insert_not_measured(sql, run, error) &&
           lcd_store_insert_calibrations(sql, run, error) &&
           lcd_store_claim_run(beginning->store, run->number, error);
}

gboolean lcd_store_begin_run(LcdStore *self, LcdRun *run, GError **error)
{
    lcd_store_abandon_run(self);
    if (lcd_sql_write(&self->sql, insert_run, &(Beginning){self, run}, error))
        return TRUE;
    lcd_store_abandon_run(self);
    return FALSE;
}

typedef struct {
    gint64 run;
    gint64 position;
    const LcdStepResult *result;
} Step;

static gboolean insert_measurement(LcdSql *sql, const Step *step, guint position, GError **error)
{
    const LcdMeasurement *measurement = g_ptr_array_index(step->result->measurements, position);
    const LcdLimit *limit = &measurement->limit;
    const char *method =
        measurement->method != LCD_METHOD_AUTOMATIC ? lcd_method_name(measurement->method) : NULL;
    return lcd_sql_run(
        sql,
        "INSERT INTO measurements (run, step, position, name, unit, value, min, typ, max, "
        "limit_source, min_source, max_source, outcome, note, method) "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_INTEGER(step->run), LCD_INTEGER(step->position), LCD_INTEGER(position),
                   LCD_TEXT(measurement->name), LCD_TEXT(measurement->unit),
                   DECIMAL(measurement->value), DECIMAL(limit->min), DECIMAL(limit->typ),
                   DECIMAL(limit->max), LCD_TEXT(lcd_source_name(limit->source)),
                   LCD_TEXT(lcd_source_name(limit->min_source)),
                   LCD_TEXT(lcd_source_name(limit->max_source)),
                   LCD_TEXT(lcd_outcome_name(measurement->outcome)), LCD_TEXT(measurement->note),
                   LCD_TEXT(method)),
        error);
}

static gboolean insert_curve_point(LcdSql *sql, const Step *step, guint position, GError **error)
{
    const LcdCurvePoint *point = &g_array_index(step->result->curve, LcdCurvePoint, position);
    return lcd_sql_run(sql,
                       "INSERT INTO curve_points (run, step, position, volts, ratio, settled) "
                       "VALUES (?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(step->run), LCD_INTEGER(step->position),
                                  LCD_INTEGER(position), DECIMAL(point->volts),
                                  DECIMAL(point->ratio), LCD_INTEGER(point->settled != FALSE)),
                       error);
}

static gboolean insert_step(LcdSql *sql, gpointer user, GError **error)
{
    Step *step = user;
    const LcdStepResult *result = step->result;
    gboolean done =
        lcd_sql_integer(sql, "SELECT count(*) FROM steps WHERE run = ?",
                        LCD_VALUES(LCD_INTEGER(step->run)), &step->position, error) &&
        lcd_sql_run(
            sql,
            "INSERT INTO steps (run, step, name, kind, outcome, required, try, superseded, "
            "detail, duration_s, finished_ms) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            LCD_VALUES(LCD_INTEGER(step->run), LCD_INTEGER(step->position), LCD_TEXT(result->name),
                       LCD_TEXT(result->kind), LCD_TEXT(lcd_outcome_name(result->outcome)),
                       LCD_INTEGER(result->required != FALSE), LCD_INTEGER(result->try_number),
                       LCD_INTEGER(result->superseded != FALSE), LCD_TEXT(result->detail),
                       DECIMAL(result->duration_s), LCD_INTEGER(g_get_real_time() / 1000)),
            error);
    for (guint i = 0; done && i < result->measurements->len; i++)
        done = insert_measurement(sql, step, i, error);
    for (guint i = 0; done && i < result->curve->len; i++)
        done = insert_curve_point(sql, step, i, error);
    return done && lcd_store_insert_cosmetics(sql, step->run, step->position, result, error) &&
           lcd_store_insert_picture(sql, step->run, step->position, result->picture, error);
}

gboolean lcd_store_add_step(LcdStore *self, const LcdStepResult *step, GError **error)
{
    return lcd_sql_write(&self->sql, insert_step, &(Step){self->open_run, 0, step}, error);
}

static gboolean insert_verdict(LcdSql *sql, gpointer values, GError **error)
{
    return lcd_sql_run(sql,
                       "INSERT INTO verdicts (run, verdict, diagnosis, finished_ms, bench_time_s, "
                       "virtual, started_ms) VALUES (?, ?, ?, ?, ?, ?, ?)",
                       values, error);
}

gboolean lcd_store_finish_run(LcdStore *self, const LcdRun *run, GError **error)
{
    LcdValue values[] = {LCD_INTEGER(self->open_run),  LCD_TEXT(lcd_verdict_name(run->verdict)),
                         LCD_TEXT(run->diagnosis),     LCD_INTEGER(run->finished_ms),
                         DECIMAL(run->bench_time_s),   LCD_INTEGER(run->is_virtual != FALSE),
                         LCD_INTEGER(run->started_ms), {0}};
    if (!lcd_sql_write(&self->sql, insert_verdict, values, error))
        return FALSE;
    lcd_store_abandon_run(self);
    return TRUE;
}
