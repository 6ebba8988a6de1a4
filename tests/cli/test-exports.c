/* Exports through the real program. read-exports.py reads them back with other code. */
#include "drivers/error.h"
#include "reports/exports/export.h"
#include "reports/whole-file.h"
#include "tests/support/program.h"

#include <locale.h>
#include <math.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXPORT(format, path) "export", "--virtual", "--format", format, "-o", path

static void add_measurement(LcdStepResult *step, double value, LcdOutcome outcome)
{
    char name[] = "vee";
    char unit[] = "V";
    char note[] = "bell\a, \"quoted\"\r\n_x0041\x01";
    const LcdMeasurement vee = {
        name,    unit, value,           lcd_limit_new(-12, -8, LCD_SOURCE_HOUSE),
        outcome, note, LCD_METHOD_TYPED};
    lcd_step_result_add(step, &vee);
}

static void store_awkward_runs(LcdStore *store)
{
    g_autoptr(GString) longest = g_string_new(NULL);
    for (guint i = 0; i < LCD_LABEL_MAX_CHARACTERS; i++)
        g_string_append(longest, "序");
    const char *const serials[] = {"=1+1",   "-5",         "@x",      "AB/12",    "007",
                                   "序列-1", "'=1",        "_x0041_", "<r>x</r>", "a;=1;\"%41",
                                   "../up",  longest->str, "007"};
    for (guint i = 0; i < G_N_ELEMENTS(serials); i++) {
        static const LcdVerdict verdicts[] = {LCD_VERDICT_PASS, LCD_VERDICT_FAIL, LCD_VERDICT_ERROR,
                                              LCD_VERDICT_ABORTED, LCD_VERDICT_INCOMPLETE};
        g_autoptr(LcdRun) run = records_new_run(serials[i]);
        const LcdVerdict verdict = verdicts[i % G_N_ELEMENTS(verdicts)];
        LcdStepResult *step =
            records_new_step(verdict == LCD_VERDICT_PASS ? LCD_OUTCOME_PASS : LCD_OUTCOME_FAIL);
        run->lot = g_strdup(i < 2 ? "L1" : "L2");
        if (i == 1)
            g_ptr_array_add(run->warnings, g_strdup("the golden unit has moved"));
        run->inspector = i == 0   ? LCD_INSPECTOR_CAMERA
                         : i == 1 ? LCD_INSPECTOR_OPERATOR
                                  : LCD_INSPECTOR_NOBODY;
        run->purpose = i == 5 ? LCD_PURPOSE_RELIABILITY : LCD_PURPOSE_PRODUCTION;
        if (verdict == LCD_VERDICT_FAIL) {
            LcdStepResult *first_try = records_new_step(LCD_OUTCOME_FAIL);
            first_try->superseded = TRUE;
            first_try->try_number = 1;
            step->try_number = 2;
            g_ptr_array_add(run->steps, first_try);
            add_measurement(step, -7.25, LCD_OUTCOME_FAIL);
            add_measurement(step, NAN, LCD_OUTCOME_SKIPPED);
        } else if (verdict == LCD_VERDICT_ABORTED) {
            g_ptr_array_set_size(step->measurements, 0);
        }
        g_ptr_array_add(run->steps, step);
        records_store(store, run, verdict);
    }
}

static void run(int status, const char *const *words, const char *message)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(program->err, message);
}

static void assert_holds(const char *path, const char *expected)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, expected);
}

static guint count_entries(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(folder) != NULL)
        count++;
    return count;
}

/* As the window does, which unlike the command line takes on the user's locale. */
static void export_in_german(LcdStore *store)
{
    g_autofree char *command =
        g_strdup_printf("localedef -i de_DE -f ISO-8859-1 '%s'", scratch_path("de_DE"));
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, NULL, NULL));
    g_setenv("LOCPATH", scratch_path("."), TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "de_DE"));
    g_unsetenv("LOCPATH");
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    for (LcdExportFormat format = 0; format < LCD_N_EXPORT_FORMATS; format++) {
        g_autofree char *name = g_strconcat("german.", lcd_export_format_names[format], NULL);
        const LcdExport request = {
            format, {.is_virtual = TRUE}, scratch_path(name), .sheet_rows = 7};
        guint64 runs = 0;
        g_assert_true(lcd_export(store, &request, &runs, NULL));
        g_assert_cmpuint(runs, ==, 15);
    }
    setlocale(LC_NUMERIC, "C");
}

static LcdStore *open_default_store(void)
{
    return lcd_store_open(scratch_path("lcdstation/records.db"), LCD_STORE_WRITE, NULL);
}

static void test_read_back(void)
{
    g_autoptr(LcdStore) store = open_default_store();
    store_awkward_runs(store);
    const char *look = scratch_file(
        "look.yaml", "format: 1\nname: look\nsteps:\n  - {name: cosmetics, check: cosmetic}\n");
    run(0,
        WORDS("calibration", "set", "light_meter", "--gain", "1.05", "--by", "Ana", "--reference",
              "LS-150", "--virtual"),
        "");
    run(0, WORDS("test", "BC1602L", "WHOLE", "--virtual"), "");
    run(4,
        WORDS("test", "BC1602L", "R", "--virtual", "--sequence", look, "--fault", "long-scratch"),
        "");
    run(0, WORDS("review", "R", "--virtual", "--accept", "--by", "Ana", "--reason", "Faint"), "");
    for (LcdExportFormat i = 0; i < LCD_N_EXPORT_FORMATS; i++) {
        const char *format = lcd_export_format_names[i];
        g_autofree char *all = g_strconcat("all.", format, NULL);
        g_autofree char *none = g_strconcat("none.", format, NULL);
        run(0, WORDS(EXPORT(format, all)), "");
        run(0, WORDS("export", "--format", format, "-o", none), "--virtual");
    }
    run(0, WORDS("export", "--virtual", "--lot", "L1", "-o", "lot.STDF"), "");
    g_autoptr(Program) history = program_run(0, WORDS("history", "WHOLE", "--json"), NULL);
    scratch_file("history.json", history->out);
    export_in_german(store);
    g_autofree char *command =
        g_strdup_printf("/usr/bin/python3 -B '" LCD_SOURCE_DIR "/tests/cli/read-exports.py' '%s'",
                        scratch_path("."));
    int status = 1;
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
}

static void test_targets(void)
{
    g_autoptr(LcdStore) store = open_default_store();
    store_awkward_runs(store);
    g_assert_cmpint(symlink(lcd_store_path(store), scratch_path("soft")), ==, 0);
    g_assert_cmpint(link(lcd_store_path(store), scratch_path("hard")), ==, 0);
    for (const char *const *name = WORDS("soft", "hard", "lcdstation/../lcdstation/records.db-wal",
                                         "lcdstation/records.db-journal");
         *name != NULL; name++)
        run(2, WORDS(EXPORT("csv", *name)), "part of the database");
    run(0, WORDS("backup", "-o", "copy.db"), "13 runs");
    run(2, WORDS(EXPORT("csv", "copy.db")), "it is a database");
    run(2, WORDS("report", "yield", "-o", "copy.db"), "it is a database");
    g_assert_cmpstr(records_sql(scratch_path("copy.db"), "SELECT count(*) FROM runs"), ==, "13");
    run(0, WORDS("backup", "-o", "copy.db"), "13 runs");
    run(2, WORDS(EXPORT("csv", ".")), "names a folder");
    run(2, WORDS(EXPORT("csv", "missing/a.csv")), "folder does not exist");
    run(2, WORDS(EXPORT("openhtf", scratch_file("file", ""))), "a folder is needed");
    run(2, WORDS(EXPORT("pdf", "a")), "stdf");
    run(2, WORDS("export", "-o", "a.txt"), "--format");
    run(0, WORDS(EXPORT("xlsx", "/dev/null")), "");
    run(3, WORDS(EXPORT("json", "/dev/full")), "could not be written");

    run(0, WORDS(EXPORT("openhtf", "htf/"), "--lot", "L1"), "");
    const char *kept = scratch_file("htf/mine.json", "mine");
    run(0, WORDS(EXPORT("openhtf", "htf")), "");
    g_assert_cmpuint(count_entries(scratch_path("htf")), ==, 13 + 1);
    assert_holds(kept, "mine");

    g_assert_cmpint(symlink(kept, scratch_path("link")), ==, 0);
    g_assert_true(lcd_whole_file_write(scratch_path("link"), store, "new", 3, NULL));
    assert_holds(kept, "new");
}

static void limit_file_size(G_GNUC_UNUSED gpointer user)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){40000, 40000});
}

static void set_flag(G_GNUC_UNUSED guint64 done, G_GNUC_UNUSED guint64 total, gpointer flag)
{
    *(gint *)flag = 1;
}

static void die(G_GNUC_UNUSED guint64 done, G_GNUC_UNUSED guint64 total,
                G_GNUC_UNUSED gpointer user)
{
    raise(SIGKILL);
}

static void export_and_die(LcdExport request)
{
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        guint64 runs = 0;
        request.progress = die;
        lcd_export(open_default_store(), &request, &runs, NULL);
        _exit(0);
    }
    g_assert_true(waitpid(child, &status, 0) == child && WIFSIGNALED(status));
}

static void test_whole_or_not_at_all(void)
{
    g_autoptr(LcdStore) store = open_default_store();
    g_autoptr(LcdRun) large = records_new_run("LARGE");
    g_ptr_array_add(large->steps, records_new_step(LCD_OUTCOME_FAIL));
    for (guint i = 0; i < 1200; i++)
        add_measurement(g_ptr_array_index(large->steps, 0), -7, LCD_OUTCOME_FAIL);
    records_store(store, large, LCD_VERDICT_FAIL);
    g_assert_cmpint(g_mkdir_with_parents(scratch_path("out"), 0700), ==, 0);
    const char *old = scratch_file("out/old", "old");
    for (LcdExportFormat format = 0; format < LCD_N_EXPORT_FORMATS; format++) {
        const char *path = format == LCD_EXPORT_OPENHTF ? scratch_path("out/new") : old;
        g_autoptr(Program) full =
            program_run(3, WORDS(EXPORT(lcd_export_format_names[format], path)),
                        &(ProgramOptions){.set_up = limit_file_size});
        assert_contains(full->err, "could not be written");

        gint stop = 0;
        guint64 runs = 1;
        g_autoptr(GError) error = NULL;
        const LcdExport request = {format, {.is_virtual = TRUE}, path, &stop, set_flag, &stop, 0};
        g_assert_false(lcd_export(store, &request, &runs, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_STOPPED);
        g_assert_cmpuint(runs, ==, 0);
        g_assert_cmpuint(count_entries(scratch_path("out")), ==, 1);
        assert_holds(old, "old");
    }
    g_clear_pointer(&store, lcd_store_free); /* SQLite must not be open across a fork */
    export_and_die((LcdExport){LCD_EXPORT_CSV, {.is_virtual = TRUE}, .path = old});
    assert_holds(old, "old");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exports/read-back", test_read_back);
    g_test_add_func("/exports/targets", test_targets);
    g_test_add_func("/exports/whole-or-not-at-all", test_whole_or_not_at_all);
    return g_test_run();
}
