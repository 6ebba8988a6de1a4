#include "tests/support/bulk.h"

#include "station/station.h"
#include "station/store/private.h"
#include "tests/support/trial.h"

#include <glib/gstdio.h>

#define LOT_UNITS 1000

static const char *const modules[] = {"BC1602L", "LC2041", "BC0802B", "BG128128A"};
static const char *const faults[] = {"dead-column", "high-idd",   "db3-open", "weak-contrast",
                                     "ram-stuck",   "slow-glass", "dead-dot"};

/* Each module's templates are numbered in this order: good, faulty, and one station error. */
enum {
    GOOD = 24,
    FAULTY = G_N_ELEMENTS(faults),
    TEMPLATES = GOOD + FAULTY + 1
};

char *bulk_serial(guint unit)
{
    return g_strdup_printf("SN%08u", unit);
}

static void test_templates(const char *path)
{
    g_autoptr(LcdStation) station = lcd_station_new(path);
    for (gsize m = 0; m < G_N_ELEMENTS(modules); m++) {
        g_autoptr(LcdJob) job = trial_job(modules[m], "production");
        for (guint i = 0; i < TEMPLATES; i++) {
            const char *fault[] = {NULL, NULL};
            if (i >= GOOD)
                fault[0] = i - GOOD < FAULTY ? faults[i - GOOD] : "empty-socket";
            g_autofree char *serial = bulk_serial(i);
            const LcdRequest request = {job, serial,
                                        .virtual_bench = &(LcdVirtualOptions){.faults = fault},
                                        .inspector = LCD_INSPECTOR_VIRTUAL};
            g_autoptr(GError) error = NULL;
            g_autoptr(LcdRun) run = lcd_station_test(station, &request, NULL, &error);
            g_assert_no_error(error);
        }
    }
}

static void execute(LcdSql *sql, const char *script)
{
    g_autoptr(GError) error = NULL;
    lcd_sql_script(sql, script, &error);
    g_assert_no_error(error);
}

static void keep_text(LcdRow *row, gpointer text)
{
    *(char **)text = lcd_row_optional(row);
}

static char *ask(LcdSql *sql, const char *query, const LcdValue *values)
{
    char *text = NULL;
    g_assert_true(lcd_sql_query(sql, query, values, keep_text, &text, NULL));
    return text;
}

typedef struct {
    LcdSql *sql;
    guint left;
    guint unit;
    guint attempt;
    gint64 end_ms;
} Plan;

static void plan_run(Plan *plan, gint32 kind)
{
    if (plan->left == 0)
        return;
    const guint lot = (plan->unit - 1) / LOT_UNITS;
    const guint source = (guint)(lot % G_N_ELEMENTS(modules)) * TEMPLATES + (guint)kind + 1;
    const gint64 started_ms = plan->end_ms - plan->left-- * (BULK_MONTH_MS / BULK_RUNS_A_MONTH);
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *serial = bulk_serial(plan->unit);
    g_assert_true(lcd_sql_run(plan->sql, "INSERT INTO plan VALUES (NULL, ?, ?, ?, 'L' || ?, ?, ?)",
                              LCD_VALUES(LCD_INTEGER(source), LCD_TEXT(id), LCD_TEXT(serial),
                                         LCD_INTEGER(lot + 1), LCD_INTEGER(++plan->attempt),
                                         LCD_INTEGER(started_ms)),
                              NULL));
}

static void plan_runs(LcdSql *sql, guint runs)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    Plan plan = {.sql = sql, .left = runs, .end_ms = g_get_real_time() / 1000};
    execute(sql, "CREATE TEMP TABLE plan (n INTEGER PRIMARY KEY, source INTEGER, id, serial, lot, "
                 "attempt, at_ms)");
    while (plan.left > 0) {
        const gint32 good = g_rand_int_range(random, 0, GOOD);
        /* The square makes the first faults the commonest. */
        const double draw = g_rand_double(random);
        const gint32 faulty = GOOD + (gint32)(draw * draw * FAULTY);
        const gboolean fails = g_rand_double(random) < 0.06;
        plan.unit++;
        plan.attempt = 0;
        if (g_rand_double(random) < 0.01)
            plan_run(&plan, TEMPLATES - 1);
        plan_run(&plan, fails ? faulty : good);
        if (fails && g_rand_double(random) < 0.7)
            plan_run(&plan, g_rand_boolean(random) ? good : faulty);
    }
}

static void copy_rows(LcdSql *sql, const char *table)
{
    g_autofree char *columns =
        ask(sql, "SELECT group_concat('t.' || name) FROM pragma_table_info(?) WHERE name <> 'run'",
            LCD_VALUES(LCD_TEXT(table)));
    g_autofree char *script =
        g_strdup_printf("INSERT INTO main.%s SELECT n, %s FROM plan CROSS JOIN templates.%s AS t "
                        "ON t.run = source",
                        table, columns, table);
    execute(sql, script);
}

static void copy_runs(LcdSql *sql)
{
    static const char *const tables[] = {"steps", "measurements", "curve_points", "run_files",
                                         "not_measured"};
    execute(sql, "INSERT INTO main.files SELECT * FROM templates.files;"
                 "INSERT INTO main.notes SELECT * FROM templates.notes;"
                 "INSERT INTO main.runs (number, id, serial, lot, attempt, started_ms, operator, "
                 "station, fixture, module, variant, sequence, program_version, planned_steps, "
                 "inspector, virtual, seed, celsius, faults) "
                 "SELECT n, p.id, p.serial, p.lot, p.attempt, at_ms, 'Operator ' || (n / 333 % 3), "
                 "station, fixture, module, variant, sequence, program_version, planned_steps, "
                 "inspector, virtual, seed, celsius, faults "
                 "FROM plan AS p CROSS JOIN templates.runs ON number = source;"
                 "INSERT INTO main.verdicts SELECT n, verdict, diagnosis, "
                 "at_ms + CAST(bench_time_s * 1000 AS INTEGER), bench_time_s, virtual, at_ms "
                 "FROM plan CROSS JOIN templates.verdicts ON run = source");
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
        copy_rows(sql, tables[i]);
}

/* The triggers have checked the templates, and would take most of the time over their copies. */
static void fill(const char *path, const char *templates, guint runs)
{
    g_autoptr(LcdStore) store = lcd_store_open(path, LCD_STORE_WRITE, NULL);
    g_assert_nonnull(store);
    LcdSql *sql = &store->sql;
    g_autofree char *drop = ask(sql,
                                "SELECT group_concat('DROP TRIGGER ' || name, ';') "
                                "FROM sqlite_schema WHERE type = 'trigger'",
                                NULL);
    g_autofree char *create =
        ask(sql, "SELECT group_concat(sql, ';') FROM sqlite_schema WHERE type = 'trigger'", NULL);
    execute(sql, "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF;"
                 "PRAGMA cache_size = -100000");
    execute(sql, drop);
    g_assert_true(lcd_sql_run(sql, "ATTACH ? AS templates", LCD_VALUES(LCD_TEXT(templates)), NULL));
    execute(sql, "BEGIN");
    plan_runs(sql, runs);
    copy_runs(sql);
    execute(sql, "COMMIT; DETACH templates");
    execute(sql, create);
    execute(sql, "PRAGMA journal_mode = WAL");
}

static void remove_database(const char *path)
{
    static const char *const endings[] = {"", "-live", "-wal", "-shm"};
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *file = g_strconcat(path, endings[i], NULL);
        g_remove(file);
    }
}

void bulk_create(const char *path, guint runs)
{
    g_autofree char *templates = g_strconcat(path, ".templates", NULL);
    g_autofree char *partial = g_strconcat(path, ".partial", NULL);
    remove_database(templates);
    remove_database(partial);
    test_templates(templates);
    fill(partial, templates, runs);
    remove_database(templates);
    g_assert_cmpint(g_rename(partial, path), ==, 0);
}
