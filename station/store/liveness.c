/* An open run's owner holds a lock on the byte of that number in a file beside the database. The
 * kernel drops the lock when the owner dies, so no process id or clock has to be trusted. */
#include "station/store/private.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* Shared locks need only read access, so stations under different accounts can share the file. */
static int open_locks(const LcdStore *self, guint flags)
{
    g_autofree char *path =
        g_strconcat(sqlite3_db_filename(self->sql.handle, "main"), "-live", NULL);
    return open(path, (int)(flags | O_CLOEXEC), 0666);
}

static struct flock byte_lock(gint64 byte, short type)
{
    return (struct flock){.l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1};
}

gboolean lcd_store_lock(const LcdStore *self, gint64 byte, int *fd, GError **error)
{
    struct flock lock = byte_lock(byte, F_RDLCK);
    *fd = open_locks(self, O_CREAT);
    if (*fd >= 0 && fcntl(*fd, F_OFD_SETLK, &lock) == 0)
        return TRUE;
    return lcd_sql_fail(&self->sql, error, "needs a lock on the -live file beside it: %s",
                        g_strerror(errno));
}

void lcd_store_unlock(int *fd)
{
    if (*fd >= 0)
        close(*fd);
    *fd = -1;
}

gboolean lcd_store_claim_run(LcdStore *self, gint64 number, GError **error)
{
    self->open_run = number;
    return lcd_store_lock(self, number, &self->lock_fd, error);
}

void lcd_store_abandon_run(LcdStore *self)
{
    lcd_store_unlock(&self->lock_fd);
    self->open_run = 0;
}

gboolean lcd_store_is_unlocked(const LcdStore *self, gint64 byte)
{
    const int fd = open_locks(self, O_RDONLY);
    if (fd < 0)
        return errno == ENOENT;
    struct flock lock = byte_lock(byte, F_WRLCK);
    const gboolean unlocked = fcntl(fd, F_OFD_GETLK, &lock) == 0 && lock.l_type == F_UNLCK;
    close(fd);
    return unlocked;
}

GArray *lcd_store_find_orphans(LcdStore *self, GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    /* A read-only copy says nothing about the processes of the station that it came from. */
    if (sqlite3_db_readonly(self->sql.handle, "main") == 0 &&
        !lcd_sql_query(&self->sql, "SELECT run FROM open_runs", NULL, lcd_row_append_integer,
                       numbers, error))
        return NULL;
    for (guint i = numbers->len; i > 0; i--) {
        if (!lcd_store_is_unlocked(self, g_array_index(numbers, gint64, i - 1)))
            g_array_remove_index(numbers, i - 1);
    }
    return g_steal_pointer(&numbers);
}

typedef struct {
    gint64 number;
    const char *diagnosis;
} Abort;

/* The run ended at its last sign of life, not when somebody noticed. */
static gboolean insert_abort(LcdSql *sql, gpointer data, GError **error)
{
    const Abort *ending = data;
    return lcd_sql_run(
        sql,
        "INSERT INTO verdicts (run, verdict, diagnosis, finished_ms, virtual, started_ms) "
        "SELECT number, 'aborted', ?2, "
        "coalesce((SELECT max(finished_ms) FROM steps WHERE run = ?1), started_ms), "
        "virtual, started_ms FROM runs WHERE number = ?1 AND number IN open_runs",
        LCD_VALUES(LCD_INTEGER(ending->number), LCD_TEXT(ending->diagnosis)), error);
}

gboolean lcd_store_close_orphan(LcdStore *self, gint64 number, const char *diagnosis,
                                GError **error)
{
    Abort ending = {number, diagnosis};
    return lcd_sql_write(&self->sql, insert_abort, &ending, error);
}
