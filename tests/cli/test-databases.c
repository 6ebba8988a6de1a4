/* The real program on databases that are shared, or that cannot be used. */
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <sqlite3.h>
#include <sys/resource.h>
#include <unistd.h>

#define DATABASE scratch_path("records.db")
#define TEST "test", "BC1602L", "SN", "--virtual", "--sequence", "electrical"

static void make_database(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) run = records_new_run("SN");
    records_store(store, run, LCD_VERDICT_FAIL);
}

static void expect_error(const char *path, const char *cause, const ProgramOptions *options)
{
    g_autoptr(Program) test = program_run(3, WORDS(TEST, "--db", path), options);
    assert_contains(test->err, cause);
    assert_contains(test->err, path);
    g_assert_null(strstr(test->out, "PASS"));
}

static GBytes *contents(const char *path)
{
    char *bytes = NULL;
    gsize length = 0;
    g_assert_true(g_file_get_contents(path, &bytes, &length, NULL));
    return g_bytes_new_take(bytes, length);
}

static void expect_untouched(const char *path, const char *cause)
{
    g_autoptr(GBytes) before = contents(path);
    expect_error(path, cause, NULL);
    g_autoptr(Program) history =
        program_run(3, WORDS("history", "SN", "--json", "--db", path), NULL);
    assert_contains(json_object_get_string_member(program_json(history), "error"), cause);
    g_autoptr(GBytes) after = contents(path);
    g_assert_true(g_bytes_equal(before, after));
}

static void test_not_ours(void)
{
    g_autofree char *prose = g_strnfill(5000, 'x');
    expect_untouched(scratch_file("one-byte", "x"), "not a database");
    expect_untouched(scratch_file("prose", prose), "not a database");
    records_sql(scratch_path("other.db"), "CREATE TABLE runs (miles)");
    expect_untouched(scratch_path("other.db"), "another program");
    expect_error(scratch_path("."), "not an ordinary file", NULL);
    expect_error("/dev/null", "not an ordinary file", NULL);
    expect_error(scratch_path("prose/records.db"), "cannot be opened", NULL);
}

static void expect_kept(const char *path, const char *const *words)
{
    g_autoptr(GBytes) before = contents(path);
    g_autoptr(Program) program = program_run(2, words, NULL);
    assert_contains(program->err, "will not overwrite");
    g_autoptr(GBytes) after = contents(path);
    g_assert_true(g_bytes_equal(before, after));
}

#define CAPABILITY "capability", "--csv", "t.csv", "--column", "x"

static void test_no_output_replaces_one(void)
{
    const char *usual = scratch_path("lcdstation/records.db");
    make_database();
    scratch_file("t.csv", "x\n1\n2\n4\n");
    g_autoptr(Program) first = program_run(0, WORDS(TEST), NULL);
    expect_kept(DATABASE, WORDS("export", "--format", "csv", "--virtual", "-o", DATABASE));
    expect_kept(DATABASE, WORDS(TEST, "--trace", DATABASE));
    expect_kept(usual, WORDS("backup", "--db", DATABASE, "-o", usual));
    g_assert_cmpint(symlink(DATABASE, scratch_path("link.pdf")), ==, 0);
    expect_kept(DATABASE, WORDS("report", "unit", "SN", "--virtual", "-o", "link.pdf"));

    const char *damaged = scratch_file("damaged.svg", "records whose first page is lost");
    expect_kept(damaged, WORDS(CAPABILITY, "--db", damaged, "-o", damaged));
    g_autoptr(Program) other = program_run(0, WORDS(CAPABILITY, "-o", damaged), NULL);
}

static void test_newer(void)
{
    make_database();
    records_sql(DATABASE, "PRAGMA user_version = 1000");
    expect_untouched(DATABASE, "newer lcdstation");
}

static void test_damaged(void)
{
    make_database();
    g_assert_cmpint(truncate(DATABASE, 10000), ==, 0);
    expect_untouched(DATABASE, "damaged");
}

static guint count_files(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    while (g_dir_read_name(listing) != NULL)
        count++;
    return count;
}

static void test_read_only(void)
{
    static const mode_t modes[][2] = {{0444, 0755}, {0644, 0555}, {0444, 0555}};
    const char *folder = scratch_path("old #1?");
    const char *path = scratch_path("old #1?/records.db");
    make_database();
    g_assert_cmpint(g_mkdir(folder, 0755), ==, 0);
    g_assert_cmpint(g_rename(DATABASE, path), ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        g_assert_true(g_chmod(path, modes[i][0]) == 0 && g_chmod(folder, modes[i][1]) == 0);
        expect_error(path, "read-only", NULL);
        g_autoptr(Program) history = program_run(0, WORDS("history", "SN", "--db", path), NULL);
        assert_contains(history->out, "FAIL");
        g_assert_cmpuint(count_files(folder), ==, 1);
    }
    expect_error(scratch_path("old #1?/new.db"), "cannot be created", NULL);
    g_assert_cmpint(g_chmod(folder, 0755), ==, 0);
}

static void test_locked(void)
{
    make_database();
    sqlite3 *other = NULL;
    g_assert_cmpint(sqlite3_open(DATABASE, &other), ==, SQLITE_OK);
    g_assert_cmpint(sqlite3_exec(other, "BEGIN IMMEDIATE", NULL, NULL, NULL), ==, SQLITE_OK);
    expect_error(DATABASE, "is locked", NULL);
    g_autoptr(Program) history = program_run(0, WORDS("history", "SN", "--db", DATABASE), NULL);
    assert_contains(history->out, "FAIL");
    sqlite3_close(other);
}

static void limit_files(G_GNUC_UNUSED gpointer user)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){150000, 150000});
}

static void test_runs_out_of_space(void)
{
    make_database();
    expect_error(DATABASE, "the disk", &(ProgramOptions){.set_up = limit_files});
    g_autoptr(Program) again = program_run(0, WORDS(TEST, "--db", DATABASE), NULL);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(verdict = 'pass') FROM verdicts"),
                    ==, "0,0,1");
}

static void test_special_names_are_files(void)
{
    g_autoptr(Program) test = program_run(0, WORDS(TEST, "--db", ":memory:"), NULL);
    g_assert_cmpstr(records_sql(scratch_path(":memory:"), "SELECT verdict FROM verdicts"), ==,
                    "pass");
}

static void test_reading_creates_nothing(void)
{
    g_assert_cmpstr(program_verdicts("SN"), ==, "");
    g_autoptr(Program) modules = program_run(0, WORDS("modules"), NULL);
    g_assert_false(g_file_test(scratch_path("lcdstation"), G_FILE_TEST_EXISTS));
}

static void test_stations_share_a_new_file(void)
{
    Program *stations[6];
    for (gsize i = 0; i < G_N_ELEMENTS(stations); i++)
        stations[i] = program_start(WORDS(TEST, "--db", DATABASE), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(stations); i++) {
        g_autoptr(Program) station = stations[i];
        program_wait(station);
        g_assert_cmpstr(station->err, ==, "");
        g_assert_cmpint(station->status, ==, 0);
    }
    g_assert_cmpstr(records_sql(DATABASE,
                                "SELECT count(*) FROM runs JOIN verdicts "
                                "ON run = number AND attempt = number AND verdict = 'pass'"),
                    ==, "6");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/databases/not-ours", test_not_ours);
    g_test_add_func("/databases/no-output-replaces-one", test_no_output_replaces_one);
    g_test_add_func("/databases/newer", test_newer);
    g_test_add_func("/databases/damaged", test_damaged);
    g_test_add_func("/databases/read-only", test_read_only);
    g_test_add_func("/databases/locked", test_locked);
    g_test_add_func("/databases/runs-out-of-space", test_runs_out_of_space);
    g_test_add_func("/databases/special-names-are-files", test_special_names_are_files);
    g_test_add_func("/databases/reading-creates-nothing", test_reading_creates_nothing);
    g_test_add_func("/databases/stations-share-a-new-file", test_stations_share_a_new_file);
    return g_test_run();
}
