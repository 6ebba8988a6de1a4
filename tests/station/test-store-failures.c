/* Fails the Nth write or sync of a whole test on a new database, for every N. */
#include "drivers/error.h"
#include "station/station.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

#define DATABASE scratch_path("records.db")
#define MAX_METHOD_TABLES 4

static struct {
    sqlite3_vfs *real;
    const sqlite3_io_methods *original[MAX_METHOD_TABLES];
    sqlite3_io_methods shim[MAX_METHOD_TABLES];
    guint calls;
    guint fail_at; /* 0 for never */
    gboolean for_good;
    guint unsynced_writes;
} disk;

static gboolean fails_now(void)
{
    disk.calls++;
    return disk.fail_at != 0 &&
           (disk.for_good ? disk.calls >= disk.fail_at : disk.calls == disk.fail_at);
}

static int shim_write(sqlite3_file *file, const void *bytes, int count, sqlite3_int64 offset)
{
    if (fails_now())
        return SQLITE_FULL;
    disk.unsynced_writes++;
    return disk.original[file->pMethods - disk.shim]->xWrite(file, bytes, count, offset);
}

/* No power is cut here, so a real sync would only cost time. */
static int shim_sync(G_GNUC_UNUSED sqlite3_file *file, G_GNUC_UNUSED int flags)
{
    if (fails_now())
        return SQLITE_IOERR_FSYNC;
    disk.unsynced_writes = 0;
    return SQLITE_OK;
}

static int shim_open(G_GNUC_UNUSED sqlite3_vfs *vfs, const char *name, sqlite3_file *file,
                     int flags, int *opened_flags)
{
    const int status = disk.real->xOpen(disk.real, name, file, flags, opened_flags);
    if (status != SQLITE_OK)
        return status;
    guint i = 0;
    while (i + 1 < MAX_METHOD_TABLES && disk.original[i] != NULL &&
           disk.original[i] != file->pMethods)
        i++;
    disk.original[i] = file->pMethods;
    disk.shim[i] = *file->pMethods;
    disk.shim[i].xWrite = shim_write;
    disk.shim[i].xSync = shim_sync;
    file->pMethods = &disk.shim[i];
    return SQLITE_OK;
}

static void install_shim(void)
{
    static sqlite3_vfs vfs;
    disk.real = sqlite3_vfs_find(NULL);
    vfs = *disk.real;
    vfs.zName = "failing";
    vfs.xOpen = shim_open;
    g_assert_cmpint(sqlite3_vfs_register(&vfs, TRUE), ==, SQLITE_OK);
}

static void count_step(gpointer shown, G_GNUC_UNUSED const LcdStepResult *step)
{
    g_assert_cmpuint(disk.unsynced_writes, ==, 0);
    (*(guint *)shown)++;
}

/* What was shown must be what the next program finds, once the disk works again. */
static void check_record(const LcdRun *run, guint shown_steps)
{
    g_autoptr(LcdStation) next = lcd_station_new(DATABASE);
    g_assert_true(lcd_station_recover(next, NULL));
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(GPtrArray) runs = lcd_store_history(store, "SN1", NULL);
    g_assert_cmpuint(runs->len, <=, 1);
    g_assert_cmpuint(runs->len, >=, run != NULL || shown_steps > 0 ? 1 : 0);
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA integrity_check"), ==, "ok");
    if (runs->len == 0)
        return;
    const LcdRun *stored = g_ptr_array_index(runs, 0);
    g_assert_true(stored->finished);
    g_assert_cmpuint(stored->steps->len, >=, shown_steps);
    if (run != NULL)
        g_assert_cmpint(stored->verdict, ==, run->verdict);
    if (stored->verdict == LCD_VERDICT_PASS)
        g_assert_cmpuint(stored->steps->len, ==, 3);
}

/* `start` is what the database holds at first, or NULL if it has to be created. */
static void reset_database(GBytes *start)
{
    for (const char *const *name = WORDS("records.db", "records.db-wal"); *name != NULL; name++)
        g_remove(scratch_path(*name));
    if (start != NULL)
        g_assert_true(g_file_set_contents_full(DATABASE, g_bytes_get_data(start, NULL),
                                               (gssize)g_bytes_get_size(start),
                                               G_FILE_SET_CONTENTS_NONE, 0644, NULL));
}

static GBytes *empty_database(void)
{
    char *bytes = NULL;
    gsize length = 0;
    lcd_store_free(records_open(LCD_STORE_WRITE));
    g_assert_true(g_file_get_contents(DATABASE, &bytes, &length, NULL));
    return g_bytes_new_take(bytes, length);
}

/* Whether the unit was shown as a pass. */
static gboolean try_test(const LcdJob *job, GBytes *start, guint fail_at, guint *calls)
{
    reset_database(start);
    guint shown_steps = 0;
    const LcdRequest request = {job, "SN1", .virtual_bench = &(LcdVirtualOptions){0}};
    const LcdObserver observer = {.step_finished = count_step, .user = &shown_steps};
    disk.calls = 0;
    disk.fail_at = fail_at;
    LcdStation *station = lcd_station_new(DATABASE);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdRun) run = lcd_station_test(station, &request, &observer, &error);
    const gboolean passed = run != NULL && run->verdict == LCD_VERDICT_PASS;
    g_assert_true(run == NULL || disk.unsynced_writes == 0);
    lcd_station_free(station);
    *calls = disk.calls;
    disk.fail_at = 0;
    if (run == NULL)
        g_assert_error(error, LCD_ERROR, LCD_ERROR_STORE);
    else if (!passed)
        g_assert_cmpint(run->verdict, ==, LCD_VERDICT_ERROR);
    if (!passed)
        assert_contains(run != NULL ? run->diagnosis : error->message, "the disk");
    check_record(run, shown_steps);
    return passed;
}

static void sweep(GBytes *start, guint stride, gboolean for_good)
{
    const char *sequence =
        scratch_file("short.yaml", "format: 1\nname: short\nsteps: [{name: idd, check: idd}]\n");
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", sequence, NULL, NULL);
    guint total = 0;
    guint calls = 0;
    guint refused = 0;
    disk.for_good = for_good;
    g_assert_true(try_test(job, start, 0, &total));
    for (guint n = 1; n <= total; n += stride)
        refused += try_test(job, start, n, &calls) ? 0 : 1;
    /* The rest fall in the checkpoint at closing, when the record is safe in the log. */
    g_test_message("%u of %u failed calls kept the unit from passing", refused, total / stride);
    g_assert_cmpuint(refused, >, total / stride / 2);
}

/* Every call of a run fails in turn. Creating the tables is hundreds of like writes, so those are
 * sampled. */
static void test_every_write(gconstpointer for_good)
{
    g_autoptr(GBytes) empty = empty_database();
    sweep(empty, 1, for_good != NULL);
    sweep(NULL, g_test_thorough() ? 1 : 11, for_good != NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    install_shim();
    g_test_add_data_func("/store-failures/once", NULL, test_every_write);
    g_test_add_data_func("/store-failures/for-good", "for good", test_every_write);
    return g_test_run();
}
