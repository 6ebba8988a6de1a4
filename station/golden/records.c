#include "station/golden/records.h"

#include "drivers/error.h"
#include "station/calibration/meters.h"
#include "station/connection.h"
#include "station/queries.h"

#include <math.h>

/* The golden runs `g`, with their runs `r`, of the fixture that the first three values name. */
#define ON_ADAPTERS(g, r, adapters)                                                                \
    "golden_runs AS " g " CROSS JOIN runs AS " r " ON " r ".number = " g ".run WHERE " r           \
    ".fixture = ?1 AND " g ".adapter IN (" adapters ") AND " r ".virtual = ?3 "
#define ON_FIXTURE ON_ADAPTERS("g", "r", "?2")
#define FIXTURE_VALUES(fixture, adapter, is_virtual)                                               \
    LCD_TEXT((fixture)->name), LCD_TEXT(adapter), LCD_INTEGER((is_virtual) != FALSE)

const char *const lcd_golden_outcome_names[] = {"undecided", "stored", "match", "mismatch", NULL};

static void free_value(gpointer data)
{
    LcdGoldenValue *value = data;
    g_free(value->step);
    g_free(value->name);
    g_free(value->unit);
    g_free(value->meter);
    g_free(value);
}

LcdGolden *lcd_golden_new(LcdRun *run)
{
    LcdGolden *self = g_new0(LcdGolden, 1);
    self->run = run;
    self->values = g_ptr_array_new_with_free_func(free_value);
    return self;
}

void lcd_golden_free(LcdGolden *self)
{
    g_clear_pointer(&self->run, lcd_run_free);
    g_ptr_array_unref(self->values);
    g_free(self);
}

LcdGoldenValue *lcd_golden_add_value(LcdGolden *self, const char *step, const char *name,
                                     const char *unit, const char *meter)
{
    LcdGoldenValue *value = g_new(LcdGoldenValue, 1);
    *value = (LcdGoldenValue){
        g_strdup(step),      g_strdup(name), g_strdup(unit), g_strdup(meter), NAN, NAN, NAN, NAN,
        LCD_GOLDEN_UNDECIDED};
    g_ptr_array_add(self->values, value);
    return value;
}

static void read_value(LcdRow *row, gpointer user)
{
    LcdGolden *self = user;
    self->outcome = lcd_row_choice(row, lcd_golden_outcome_names);
    const char *step = lcd_row_text(row);
    const char *name = lcd_row_text(row);
    const char *unit = lcd_row_text(row);
    LcdGoldenValue *value = lcd_golden_add_value(self, step, name, unit, lcd_row_text(row));
    value->value = lcd_row_real(row);
    value->expected = lcd_row_real(row);
    value->min = lcd_row_real(row);
    value->max = lcd_row_real(row);
    value->outcome = lcd_row_choice(row, lcd_golden_outcome_names);
}

static LcdGolden *load(LcdStore *store, gint64 number, GError **error)
{
    g_autoptr(LcdGolden) self = lcd_golden_new(lcd_store_load_run(store, number, error));
    return self->run != NULL &&
                   lcd_sql_query(lcd_store_connection(store),
                                 "SELECT g.outcome, step_name, name, unit, meter, value, expected, "
                                 "min, max, v.outcome FROM golden_runs AS g "
                                 "JOIN golden_values AS v USING (run) WHERE run = ? "
                                 "ORDER BY position",
                                 LCD_VALUES(LCD_INTEGER(number)), read_value, self, error)
               ? g_steal_pointer(&self)
               : NULL;
}

LcdGolden *lcd_golden_load_reference(LcdStore *store, const LcdRequest *request, GError **error)
{
    const LcdJob *job = request->job;
    g_autofree char *adapter = lcd_adapter_identity(&job->fixture->wiring);
    gint64 number = 0;
    if (!lcd_sql_integer(
            lcd_store_connection(store),
            "SELECT max(run) FROM " ON_FIXTURE
            "AND outcome = 'stored' AND module = ?4 AND variant = ?5 AND serial = ?6",
            LCD_VALUES(FIXTURE_VALUES(job->fixture, adapter, request->virtual_bench != NULL),
                       LCD_TEXT(job->module->name), LCD_TEXT(job->module->variant),
                       LCD_TEXT(request->serial)),
            &number, error))
        return NULL;
    if (number != 0)
        return load(store, number, error);
    lcd_fail(error, LCD_ERROR_INPUT,
             "%s (%s) %s is no golden unit of the %s fixture %s: `lcdstation golden show` lists "
             "them, and `golden store` adds one",
             job->module->name, job->module->variant, request->serial,
             request->virtual_bench != NULL ? "virtual" : "real", job->fixture->name);
    return NULL;
}

GPtrArray *lcd_golden_list(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                           GError **error)
{
    g_autofree char *adapter = lcd_adapter_identity(&fixture->wiring);
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    if (!lcd_sql_query(
            lcd_store_connection(store),
            "WITH units AS (SELECT max(run) FILTER (WHERE outcome = 'stored') AS first, "
            "max(run) AS last FROM " ON_FIXTURE "GROUP BY module, variant, serial) "
            "SELECT first, first FROM units UNION SELECT last, first FROM units ORDER BY 2, 1",
            LCD_VALUES(FIXTURE_VALUES(fixture, adapter, is_virtual)), lcd_row_append_integer,
            numbers, error))
        return NULL;
    g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_golden_free);
    for (guint i = 0; i < numbers->len; i++) {
        LcdGolden *golden = load(store, g_array_index(numbers, gint64, i), error);
        if (golden == NULL)
            return NULL;
        g_ptr_array_add(list, golden);
    }
    return g_steal_pointer(&list);
}

static gboolean insert(LcdSql *sql, gpointer user, GError **error)
{
    const LcdGoldenRecord *record = user;
    const LcdValue run = LCD_INTEGER(record->run->number);
    g_autofree char *adapter = lcd_adapter_identity(record->wiring);
    gboolean done =
        lcd_sql_run(sql,
                    "INSERT INTO golden_runs (run, adapter, outcome, reference_id, detail) "
                    "VALUES (?, ?, ?, ?, ?)",
                    LCD_VALUES(run, LCD_TEXT(adapter),
                               LCD_TEXT(lcd_golden_outcome_names[record->findings->outcome]),
                               LCD_TEXT(record->reference_id), LCD_TEXT(record->detail)),
                    error);
    for (guint i = 0; done && i < record->findings->values->len; i++) {
        const LcdGoldenValue *value = g_ptr_array_index(record->findings->values, i);
        done = lcd_sql_run(
            sql,
            "INSERT INTO golden_values (run, position, step_name, name, unit, meter, value, "
            "expected, min, max, outcome) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            LCD_VALUES(run, LCD_INTEGER(i), LCD_TEXT(value->step), LCD_TEXT(value->name),
                       LCD_TEXT(value->unit), LCD_TEXT(value->meter), LCD_REAL(value->value),
                       LCD_REAL(value->expected), LCD_REAL(value->min), LCD_REAL(value->max),
                       LCD_TEXT(lcd_golden_outcome_names[value->outcome])),
            error);
    }
    return done;
}

gboolean lcd_golden_insert(LcdStore *store, LcdGoldenRecord *record, GError **error)
{
    return lcd_sql_write(lcd_store_connection(store), insert, record, error);
}

static void read_warning(LcdRow *row, gpointer warnings)
{
    const GDate day = lcd_day_of(lcd_row_integer(row));
    g_autofree char *date = lcd_day_text(&day);
    const char *module = lcd_row_text(row);
    const char *serial = lcd_row_text(row);
    g_ptr_array_add(warnings,
                    g_strdup_printf("this fixture failed its golden check with %s %s on %s (%s): "
                                    "distrust its results until `lcdstation golden check` passes",
                                    module, serial, date, lcd_row_text(row)));
}

/* A later match makes up for it if it is of the same unit, or measured all that was wrong.
 * Choosing an adapter does not shed a failure of the file's own choice, which may be the same. */
gboolean lcd_golden_add_warning(LcdStore *store, const LcdFixtureFile *fixture, gboolean is_virtual,
                                GPtrArray *warnings, GError **error)
{
    g_autofree char *adapter = lcd_adapter_identity(&fixture->wiring);
    return lcd_sql_query(
        lcd_store_connection(store),
        "SELECT r.started_ms, r.module, r.serial, g.detail FROM " ON_ADAPTERS("g", "r", "?2, ?4") //
        "AND g.outcome = 'mismatch' AND NOT EXISTS (SELECT 1 FROM "                               //
        ON_ADAPTERS("h", "s", "?2, g.adapter")                                                    //
        "AND h.run > g.run AND h.outcome = 'match' AND ("
        "(s.module, s.serial, s.sequence) = (r.module, r.serial, r.sequence) OR NOT EXISTS ("
        "SELECT name FROM golden_values WHERE run = g.run AND outcome = 'mismatch' "
        "EXCEPT SELECT name FROM golden_values WHERE run = h.run))) "
        "ORDER BY g.run DESC LIMIT 1",
        LCD_VALUES(FIXTURE_VALUES(fixture, adapter, is_virtual), LCD_TEXT(fixture->own_adapter)),
        read_warning, warnings, error);
}
