#include "tests/support/records.h"

#include "reports/run-json.h"

#include <ftw.h>
#include <math.h>
#include <sqlite3.h>
#include <stdio.h>

static char *scratch_root;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *about,
                        G_GNUC_UNUSED int type, G_GNUC_UNUSED struct FTW *walk)
{
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch_root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

/* G_TEST_OPTION_ISOLATE_DIRS does the like, but leaks, which LeakSanitizer reports. */
const char *scratch_path(const char *name)
{
    if (scratch_root == NULL) {
        scratch_root = g_dir_make_tmp("lcdstation-XXXXXX", NULL);
        g_assert_true(scratch_root != NULL && atexit(remove_scratch) == 0);
        g_setenv("XDG_CONFIG_HOME", scratch_root, TRUE);
    }
    g_autofree char *folder = g_build_filename(scratch_root, g_test_get_path(), NULL);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_intern_string(path);
}

const char *scratch_file(const char *name, const char *text)
{
    const char *path = scratch_path(name);
    remove(path); /* GLib 2.74 does not truncate in this mode */
    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
    return path;
}

LcdStore *records_open(LcdStoreMode mode)
{
    g_autoptr(GError) error = NULL;
    LcdStore *store = lcd_store_open(scratch_path("records.db"), mode, &error);
    g_assert_no_error(error);
    return store;
}

LcdRun *records_new_run(const char *serial)
{
    LcdRun *run = lcd_run_new();
    run->id = g_uuid_string_random();
    run->serial = g_strdup(serial);
    run->station = g_strdup("line-1");
    run->fixture = g_strdup("reference");
    run->module = g_strdup("BC1602L");
    run->variant = g_strdup("default");
    run->sequence = g_strdup("short");
    run->program_version = g_strdup("0.1.0");
    run->planned_steps = 1;
    run->is_virtual = TRUE;
    run->started_ms = G_GINT64_CONSTANT(1700000000123);
    return run;
}

LcdStepResult *records_new_step(LcdOutcome outcome)
{
    char name[] = "idd";
    char unit[] = "mA";
    const LcdMeasurement idd = {name,
                                unit,
                                1.5,
                                lcd_limit_new(NAN, 3, LCD_SOURCE_DATASHEET),
                                LCD_OUTCOME_PASS,
                                NULL,
                                LCD_METHOD_AUTOMATIC};
    LcdStepResult *step = lcd_step_result_new("supply", "current");
    step->outcome = outcome;
    lcd_step_result_add(step, &idd);
    return step;
}

void records_store(LcdStore *store, LcdRun *run, LcdVerdict verdict)
{
    g_autoptr(GError) error = NULL;
    if (run->steps->len == 0)
        g_ptr_array_add(run->steps, records_new_step(LCD_OUTCOME_PASS));
    run->finished = TRUE;
    run->verdict = verdict;
    if (run->finished_ms == 0)
        run->finished_ms = run->started_ms + 4000;
    gboolean stored = lcd_store_begin_run(store, run, &error);
    for (guint i = 0; stored && i < run->steps->len; i++)
        stored = lcd_store_add_step(store, g_ptr_array_index(run->steps, i), &error);
    if (stored)
        lcd_store_finish_run(store, run, &error);
    g_assert_no_error(error);
}

static int keep_first_column(void *result, G_GNUC_UNUSED int count, char **values,
                             G_GNUC_UNUSED char **names)
{
    *(const char **)result = g_intern_string(values[0] != NULL ? values[0] : "");
    return 0;
}

const char *records_sql(const char *path, const char *sql)
{
    sqlite3 *handle = NULL;
    const char *result = "";
    g_assert_cmpint(sqlite3_open(path, &handle), ==, SQLITE_OK);
    sqlite3_busy_timeout(handle, 5000);
    if (sqlite3_exec(handle, sql, keep_first_column, &result, NULL) != SQLITE_OK)
        result = g_intern_string(sqlite3_errmsg(handle));
    sqlite3_close(handle);
    return result;
}

char *records_to_json(const LcdRun *run)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    lcd_json_run(json_builder_begin_object(json), run);
    return lcd_json_to_text(json_builder_end_object(json));
}
