#include "drivers/error.h"
#include "station/recovery.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <linux/magic.h>
#include <math.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

#define DATABASE scratch_path("records.db")

static LcdRun *new_full_run(void)
{
    LcdRun *run = records_new_run("007");
    run->lot = g_strdup("L'1\"; DROP TABLE runs; --");
    run->operator_name = g_strdup("Zoë 李");
    run->inspector = LCD_INSPECTOR_OPERATOR;
    run->seed = G_MAXUINT32;
    run->celsius = -5.5;
    run->faults = g_strdup("high-idd=4 db3-open");
    run->diagnosis = g_strdup("Idd high");
    run->bench_time_s = 4.25;
    g_ptr_array_add(run->not_measured, g_strdup("viewing angle: needs a goniometer"));
    char role[] = "module";
    char path[] = "/modules/a.yaml";
    char text[] = "name: A\n";
    char hash[] = "0123";
    g_ptr_array_add(run->files, lcd_source_file_copy(&(LcdSourceFile){role, path, text, hash}));
    for (guint i = 0; i < 2; i++) {
        LcdStepResult *step = records_new_step(LCD_OUTCOME_FAIL);
        LcdMeasurement *idd = g_ptr_array_index(step->measurements, 0);
        idd->limit =
            (LcdLimit){0.1, 1.2, 3, LCD_SOURCE_HOUSE, LCD_SOURCE_HOUSE, LCD_SOURCE_DATASHEET};
        idd->value = i == 0 ? NAN : 0.05;
        idd->outcome = LCD_OUTCOME_FAIL;
        idd->note = g_strdup("a note");
        step->try_number = i + 1;
        step->superseded = i == 0;
        step->detail = g_strdup("too low");
        step->duration_s = 0.125;
        g_array_append_val(step->curve, ((LcdCurvePoint){3.6 + i, 2.5, i == 1}));
        g_ptr_array_add(run->steps, step);
    }
    return run;
}

static void test_round_trip(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) first = new_full_run();
    g_autoptr(LcdRun) second = new_full_run();
    records_store(store, first, LCD_VERDICT_FAIL);
    records_store(store, second, LCD_VERDICT_FAIL);

    g_autoptr(LcdStore) reader = records_open(LCD_STORE_READ);
    g_autoptr(LcdRun) loaded = lcd_store_load_run(reader, second->number, NULL);
    g_autoptr(LcdRun) copy = lcd_run_copy(loaded);
    g_autofree char *expected = records_to_json(second);
    g_autofree char *actual = records_to_json(copy);
    g_assert_cmpstr(actual, ==, expected);
    const LcdSourceFile *file = g_ptr_array_index(copy->files, 0);
    g_assert_cmpstr(file->text, ==, "name: A\n");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM files"), ==, "1");
    g_assert_cmpstr(records_sql(DATABASE, "SELECT typeof(serial) FROM runs"), ==, "text");
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA journal_mode"), ==, "wal");
    g_assert_null(lcd_store_load_run(reader, 3, NULL));
}

static guint attempt_of(LcdStore *store, const char *serial, const char *module,
                        gboolean is_virtual)
{
    g_autoptr(LcdRun) run = records_new_run(serial);
    g_free(run->module);
    run->module = g_strdup(module);
    run->is_virtual = is_virtual;
    records_store(store, run, LCD_VERDICT_ERROR);
    return run->attempt;
}

static void test_attempts(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_assert_cmpuint(attempt_of(store, "1", "A", TRUE), ==, 1);
    g_assert_cmpuint(attempt_of(store, "1", "A", TRUE), ==, 2);
    g_assert_cmpuint(attempt_of(store, "1", "A", FALSE), ==, 1);
    g_assert_cmpuint(attempt_of(store, "1", "B", TRUE), ==, 1);
    g_assert_cmpuint(attempt_of(store, "01", "A", TRUE), ==, 1);
    g_assert_cmpuint(attempt_of(store, "1", "A", TRUE), ==, 3);
}

static void test_only_added(void)
{
    static const char *const changes[][2] = {
        {"runs", "lot"},         {"steps", "name"},         {"measurements", "value"},
        {"verdicts", "verdict"}, {"curve_points", "volts"}, {"files", "text"},
        {"run_files", "path"},   {"notes", "text"},         {"not_measured", "note"}};
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) run = new_full_run();
    records_store(store, run, LCD_VERDICT_FAIL);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *update =
            g_strdup_printf("UPDATE %s SET %s = 1", changes[i][0], changes[i][1]);
        g_autofree char *removal = g_strdup_printf("DELETE FROM %s", changes[i][0]);
        g_assert_cmpstr(records_sql(DATABASE, update), ==, "records are only added");
        g_assert_cmpstr(records_sql(DATABASE, removal), ==, "records are only added");
    }
    g_assert_cmpstr(records_sql(DATABASE, "REPLACE INTO verdicts VALUES (1,'error',NULL,0,0,1,0)"),
                    ==, "the run is closed");
    g_assert_false(lcd_store_add_step(store, g_ptr_array_index(run->steps, 0), NULL));
}

typedef struct {
    double value;
    guint planned;
    LcdOutcome step;
    LcdOutcome measurement;
    gboolean optional;
    gboolean superseded;
    gboolean supports;
} Evidence;

static void test_pass_needs_support(void)
{
    static const Evidence cases[] = {
        {.planned = 1, .value = 3, .supports = TRUE},
        {.planned = 1, .value = 3.0000000000000004, .supports = TRUE},
        {.planned = 1, .step = LCD_OUTCOME_SKIPPED, .optional = TRUE, .supports = TRUE},
        {.planned = 1, .value = NAN, .measurement = LCD_OUTCOME_SKIPPED, .supports = TRUE},
        {.planned = 2},
        {.planned = 1, .superseded = TRUE},
        {.planned = 0, .superseded = TRUE},
        {.planned = 1, .step = LCD_OUTCOME_SKIPPED},
        {.planned = 1, .step = LCD_OUTCOME_FAIL, .optional = TRUE},
        {.planned = 1, .step = LCD_OUTCOME_ERROR, .optional = TRUE},
        {.planned = 1, .measurement = LCD_OUTCOME_FAIL},
        {.planned = 1, .value = 3.001},
        {.planned = 1, .value = NAN},
        {.planned = 1, .value = -INFINITY},
    };
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdRun) run = records_new_run("SN");
        g_autoptr(LcdStepResult) step = records_new_step(cases[i].step);
        LcdMeasurement *measurement = g_ptr_array_index(step->measurements, 0);
        measurement->value = cases[i].value;
        measurement->outcome = cases[i].measurement;
        step->required = !cases[i].optional;
        step->superseded = cases[i].superseded;
        run->planned_steps = cases[i].planned;
        run->verdict = LCD_VERDICT_PASS;
        g_assert_true(lcd_store_begin_run(store, run, NULL));
        g_assert_true(lcd_store_add_step(store, step, NULL));
        g_autoptr(GError) error = NULL;
        g_assert_cmpint(lcd_store_finish_run(store, run, &error), ==, cases[i].supports);
        if (error != NULL)
            assert_contains(error->message, "do not support a pass");
    }
}

static void test_orphans(void)
{
    g_autoptr(LcdStore) live = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) kept = records_new_run("live");
    g_autoptr(LcdRun) lost = records_new_run("dead");
    g_assert_true(lcd_store_begin_run(live, kept, NULL));
    LcdStore *dead = records_open(LCD_STORE_WRITE);
    g_assert_true(lcd_store_begin_run(dead, lost, NULL));
    lcd_store_free(dead);

    /* Another name for the file must lead to the same locks. */
    g_assert_cmpint(symlink(DATABASE, scratch_path("link.db")), ==, 0);
    g_autoptr(LcdStore) next = lcd_store_open(scratch_path("link.db"), LCD_STORE_READ, NULL);
    g_assert_true(lcd_recover_runs(next, NULL));
    g_assert_true(lcd_recover_runs(live, NULL));
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(run || verdict) FROM verdicts"), ==,
                    "2aborted");
    kept->verdict = LCD_VERDICT_FAIL;
    g_assert_true(lcd_store_finish_run(live, kept, NULL));
    g_assert_true(lcd_store_close_orphan(next, kept->number, "died", NULL));
    g_assert_cmpstr(records_sql(DATABASE, "SELECT verdict FROM verdicts WHERE run = 1"), ==,
                    "fail");
}

static void assert_cannot_begin(LcdStore *store, const char *cause)
{
    g_autoptr(LcdRun) run = records_new_run("SN");
    g_autoptr(GError) error = NULL;
    g_assert_false(lcd_store_begin_run(store, run, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STORE);
    assert_contains(error->message, cause);
}

static void test_changed_while_open(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    records_sql(DATABASE, "PRAGMA user_version = 1000");
    assert_cannot_begin(store, "newer lcdstation");
    g_assert_cmpint(g_remove(DATABASE), ==, 0);
    g_autoptr(LcdStore) other = lcd_store_open(scratch_path("other.db"), LCD_STORE_WRITE, NULL);
    g_assert_cmpint(g_remove(scratch_path("other.db")), ==, 0);
    assert_cannot_begin(other, "moved or deleted");
}

/* Stands in for the C library's, so that one folder seems to be a network share. */
int statfs(const char *file, struct statfs *buf)
{
    const int status = (int)syscall(SYS_statfs, file, buf);
    if (g_str_has_suffix(file, "/nfs"))
        buf->f_type = NFS_SUPER_MAGIC;
    return status;
}

static void test_network_share(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_store_open(scratch_path("nfs/records.db"), LCD_STORE_WRITE, &error));
    assert_contains(error->message, "network share");
    g_assert_false(g_file_test(scratch_path("nfs/records.db"), G_FILE_TEST_EXISTS));
}

/* Never change the dump: it stands for the databases that users have. */
static void test_version_1(void)
{
    static const char schema[] = "SELECT group_concat(sql) FROM (SELECT sql FROM sqlite_schema "
                                 "ORDER BY name)";
    g_autofree char *dump = NULL;
    g_assert_true(
        g_file_get_contents(LCD_SOURCE_DIR "/tests/station/version-1.sql", &dump, NULL, NULL));
    g_assert_cmpstr(records_sql(DATABASE, dump), ==, "");
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_assert_true(lcd_recover_runs(store, NULL));
    g_autoptr(LcdRun) retest = records_new_run("SN001");
    records_store(store, retest, LCD_VERDICT_PASS);
    g_assert_cmpuint(retest->attempt, ==, 3);

    g_autoptr(GPtrArray) runs = lcd_store_history(store, "SN001", NULL);
    g_assert_cmpuint(runs->len, ==, 3);
    g_assert_cmpint(((const LcdRun *)runs->pdata[1])->verdict, ==, LCD_VERDICT_ABORTED);
    g_autofree char *json = records_to_json(runs->pdata[0]);
    const char *const *part =
        WORDS("\"verdict\": \"fail\"", "\"lot\": \"L7\"", "\"value\": 3.6,", "\"volts\": 4.1,",
              "\"started\": \"2023-11-14T22:13:20.123Z\"", "viewing angle", "BC1602L.yaml");
    for (; *part != NULL; part++)
        assert_contains(json, *part);

    g_autoptr(LcdStore) fresh = lcd_store_open(scratch_path("fresh.db"), LCD_STORE_WRITE, NULL);
    g_assert_nonnull(fresh);
    g_assert_cmpstr(records_sql(DATABASE, schema), ==,
                    records_sql(scratch_path("fresh.db"), schema));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/store/round-trip", test_round_trip);
    g_test_add_func("/store/attempts", test_attempts);
    g_test_add_func("/store/only-added", test_only_added);
    g_test_add_func("/store/pass-needs-support", test_pass_needs_support);
    g_test_add_func("/store/orphans", test_orphans);
    g_test_add_func("/store/changed-while-open", test_changed_while_open);
    g_test_add_func("/store/network-share", test_network_share);
    g_test_add_func("/store/version-1", test_version_1);
    return g_test_run();
}
