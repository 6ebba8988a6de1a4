#include "station/backup.h"

#include "drivers/error.h"
#include "station/filter.h"
#include "station/store/private.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define BLOCK_BYTES ((gsize)1024 * 1024)
#define STEPS_BETWEEN_LOOKS 100000

typedef struct {
    LcdSql *source;
    LcdSql copy;
    const gint *stop;
} Copying;

static int is_stopped(void *user)
{
    const Copying *copying = user;
    return g_atomic_int_get(copying->stop);
}

static gboolean copy_snapshot(gpointer user, GError **error)
{
    Copying *copying = user;
    return lcd_sql_copy(copying->source, &copying->copy, copying->stop, error);
}

static void read_finding(LcdRow *row, gpointer finding)
{
    *(char **)finding = lcd_row_optional(row);
}

/* Pages are copied as they are, so damage in the copy is most likely the original's. */
static gboolean verify(Copying *copying, GError **error)
{
    g_autofree char *finding = NULL;
    g_autoptr(GError) cause = NULL;
    sqlite3_progress_handler(copying->copy.handle, STEPS_BETWEEN_LOOKS, is_stopped, copying);
    if (lcd_sql_query(&copying->copy, "PRAGMA integrity_check(1)", NULL, read_finding, &finding,
                      &cause) &&
        g_strcmp0(finding, "ok") == 0)
        return TRUE;
    return lcd_sql_fail(copying->source, error,
                        "gave a copy that fails its check (%s): keep it, and the last good backup",
                        finding != NULL ? g_strdelimit(finding, "\n", ' ') : cause->message);
}

static gboolean make_copy(LcdStore *self, const char *path, const gint *stop, gint64 *runs,
                          GError **error)
{
    Copying copying = {.source = &self->sql, .stop = stop};
    /* The copied header asks for a write-ahead log, which a read-only medium cannot have. Exclusive
     * locking lets SQLite undo that without shared memory, and so on a network share too. */
    const gboolean done =
        lcd_sql_open(&copying.copy, path, "backup", SQLITE_OPEN_READWRITE, error) &&
        lcd_sql_script(&copying.copy, "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF",
                       error) &&
        lcd_store_snapshot(self, copy_snapshot, &copying, error) &&
        lcd_sql_script(&copying.copy,
                       "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE", error) &&
        verify(&copying, error) &&
        lcd_sql_integer(&copying.copy, "SELECT count(*) FROM runs", NULL, runs, error);
    lcd_sql_clear(&copying.copy);
    return done;
}

static gboolean move_bytes(int fd, FILE *stream, const gint *stop, gint64 *bytes, GError **error)
{
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    for (*bytes = 0; !g_atomic_int_get(stop) && !ferror(stream);) {
        const ssize_t count = pread(fd, block, BLOCK_BYTES, *bytes);
        if (count < 0)
            return lcd_fail(error, LCD_ERROR_STATION, "the backup cannot be read back: %s",
                            g_strerror(errno));
        if (count == 0)
            break;
        fwrite(block, 1, (gsize)count, stream);
        /* Where the file system allows it, the disk needs room for one copy only. */
        fallocate(fd, FALLOC_FL_PUNCH_HOLE + FALLOC_FL_KEEP_SIZE, *bytes, count);
        *bytes += count;
    }
    return TRUE;
}

/* Empty unless the file is a database with runs. */
static GPtrArray *newest_run(const char *path)
{
    g_autofree char *whole = realpath(path, NULL);
    if (whole == NULL || !g_file_test(whole, G_FILE_TEST_IS_REGULAR))
        return g_ptr_array_new();
    g_autofree char *file = g_filename_to_uri(whole, NULL, NULL);
    g_autofree char *uri = g_strconcat(file, "?immutable=1", NULL);
    LcdSql sql = {0};
    GPtrArray *ids =
        lcd_sql_open(&sql, uri, path, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, NULL)
            ? lcd_sql_texts(&sql, "SELECT id FROM runs ORDER BY number DESC LIMIT 1", NULL, NULL)
            : NULL;
    lcd_sql_clear(&sql);
    return ids != NULL ? ids : g_ptr_array_new();
}

/* Runs are only added, so an older copy's newest run stands for all of them. */
gboolean lcd_store_may_replace(LcdStore *self, const char *path, GError **error)
{
    g_autoptr(GPtrArray) newest = newest_run(path);
    gint64 known = 0;
    if (newest->len == 0)
        return TRUE;
    return lcd_sql_integer(&self->sql, "SELECT count(*) FROM runs WHERE id = ?",
                           LCD_VALUES(LCD_TEXT(newest->pdata[0])), &known, error) &&
           (known > 0 ||
            lcd_fail(
                error, LCD_ERROR_INPUT,
                "%s holds runs that %s lacks, so it is no older copy of it: choose another name",
                path, self->sql.path));
}

gboolean lcd_store_backup(LcdStore *self, const char *scratch_folder, FILE *stream,
                          const gint *stop, LcdBackup *backup, GError **error)
{
    /* SQLite needs a file with a name, and an absolute one means nothing special to it. */
    g_autofree char *folder = realpath(scratch_folder, NULL);
    g_autofree char *path =
        g_build_filename(folder != NULL ? folder : scratch_folder, ".lcdstation-XXXXXX", NULL);
    const int fd = g_mkstemp_full(path, O_RDWR, 0600);
    if (fd < 0)
        return lcd_fail(error, LCD_ERROR_STATION, "no file can be made in %s: %s", scratch_folder,
                        g_strerror(errno));
    gboolean done = make_copy(self, path, stop, &backup->runs, error);
    g_unlink(path);
    done = done && move_bytes(fd, stream, stop, &backup->bytes, error);
    close(fd);
    if (!g_atomic_int_get(stop))
        return done;
    g_clear_error(error);
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED,
                        "the backup was stopped, and no file was written");
    return FALSE;
}
