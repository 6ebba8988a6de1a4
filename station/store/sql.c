#include "station/store/sql.h"

#include "drivers/error.h"
#include "sequences/files/words.h"

#include <math.h>

#define BUSY_TIMEOUT_S 5
#define RETRY_US 2000
#define PAGES_AT_ONCE 4096

gboolean lcd_sql_fail(const LcdSql *self, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *rest = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return lcd_fail(error, LCD_ERROR_STORE, "the database %s %s", self->path, rest);
}

static gboolean explain(const LcdSql *self, GError **error)
{
    const char *message = sqlite3_errmsg(self->handle);
    const int system = sqlite3_system_errno(self->handle);
    const char *cause = system != 0 ? g_strerror(system) : message;
    switch ((guint)sqlite3_errcode(self->handle) & 0xFFU) {
    case SQLITE_BUSY:
        return lcd_sql_fail(self, error, "is locked: close the program that is changing it");
    case SQLITE_FULL:
        return lcd_sql_fail(self, error, "cannot grow: the disk is full; free some space");
    case SQLITE_READONLY:
        return lcd_sql_fail(self, error, "is read-only: it and its folder must be writable");
    case SQLITE_CORRUPT:
        return lcd_sql_fail(self, error, "is damaged: keep it, and restore a backup");
    case SQLITE_NOTADB:
        return lcd_sql_fail(self, error, "is damaged, or is not a database; it was left as it is");
    case SQLITE_CANTOPEN:
        return lcd_sql_fail(self, error, "cannot be opened: %s", cause);
    case SQLITE_IOERR:
        return lcd_sql_fail(self, error, "cannot be read or written (%s): check the disk", cause);
    case SQLITE_CONSTRAINT:
        return lcd_sql_fail(self, error, "refused the record: %s", message);
    default:
        return lcd_sql_fail(self, error, "cannot be used: %s", message);
    }
}

static void finalize(gpointer statement)
{
    sqlite3_finalize(statement);
}

gboolean lcd_sql_open(LcdSql *self, const char *name, const char *path, int flags, GError **error)
{
    self->path = g_strdup(path);
    self->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, finalize);
    /* One thread at a time uses a connection, and locking for each column would slow bulk reads. */
    if (sqlite3_open_v2(name, &self->handle, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK)
        return explain(self, error);
    sqlite3_busy_timeout(self->handle, BUSY_TIMEOUT_S * 1000);
    return TRUE;
}

void lcd_sql_clear(LcdSql *self)
{
    if (self->statements != NULL)
        g_hash_table_unref(self->statements);
    sqlite3_close(self->handle);
    g_free(self->path);
    *self = (LcdSql){0};
}

gboolean lcd_sql_copy(LcdSql *self, LcdSql *to, const gint *stop, GError **error)
{
    sqlite3_backup *backup = sqlite3_backup_init(to->handle, "main", self->handle, "main");
    if (backup == NULL)
        return explain(to, error);
    int stepped = SQLITE_OK;
    while (stepped == SQLITE_OK && (stop == NULL || !g_atomic_int_get(stop)))
        stepped = sqlite3_backup_step(backup, stop != NULL ? PAGES_AT_ONCE : -1);
    return (sqlite3_backup_finish(backup) == SQLITE_OK && stepped == SQLITE_DONE) ||
           explain(to, error);
}

gboolean lcd_sql_switch_to_copy(LcdSql *self, GError **error)
{
    LcdSql copy = {0};
    if (!lcd_sql_open(&copy, "", self->path, SQLITE_OPEN_READWRITE, error) ||
        !lcd_sql_copy(self, &copy, NULL, error)) {
        lcd_sql_clear(&copy);
        return FALSE;
    }
    lcd_sql_clear(self);
    *self = copy;
    return TRUE;
}

gboolean lcd_sql_script(LcdSql *self, const char *script, GError **error)
{
    return sqlite3_exec(self->handle, script, NULL, NULL, NULL) == SQLITE_OK ||
           explain(self, error);
}

static sqlite3_stmt *prepare(LcdSql *self, const char *text)
{
    sqlite3_stmt *statement = g_hash_table_lookup(self->statements, text);
    if (statement == NULL &&
        sqlite3_prepare_v2(self->handle, text, -1, &statement, NULL) == SQLITE_OK)
        g_hash_table_insert(self->statements, g_strdup(text), statement);
    return statement;
}

static int bind_value(sqlite3_stmt *statement, int index, const LcdValue *value)
{
    switch (value->type) {
    case SQLITE_TEXT:
        return sqlite3_bind_text(statement, index, value->text, -1, SQLITE_STATIC);
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, index, value->integer);
    case SQLITE_FLOAT:
        return sqlite3_bind_double(statement, index, value->real);
    case SQLITE_BLOB:
        return sqlite3_bind_blob64(statement, index, g_bytes_get_data(value->blob, NULL),
                                   g_bytes_get_size(value->blob), SQLITE_STATIC);
    default:
        return sqlite3_bind_null(statement, index);
    }
}

gboolean lcd_sql_query(LcdSql *self, const char *text, const LcdValue *values, LcdRowReader reader,
                       gpointer user, GError **error)
{
    sqlite3_stmt *statement = prepare(self, text);
    if (statement == NULL)
        return explain(self, error);
    int status = SQLITE_OK;
    for (int i = 0; status == SQLITE_OK && values != NULL && values[i].type != 0; i++)
        status = bind_value(statement, i + 1, &values[i]);
    while (status == SQLITE_OK || status == SQLITE_ROW) {
        status = sqlite3_step(statement);
        if (status == SQLITE_ROW && reader != NULL)
            reader(&(LcdRow){statement, 0}, user);
    }
    const gboolean done = status == SQLITE_DONE || explain(self, error);
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
    return done;
}

gboolean lcd_sql_run(LcdSql *self, const char *text, const LcdValue *values, GError **error)
{
    return lcd_sql_query(self, text, values, NULL, NULL, error);
}

static void read_integer(LcdRow *row, gpointer result)
{
    *(gint64 *)result = lcd_row_integer(row);
}

gboolean lcd_sql_integer(LcdSql *self, const char *text, const LcdValue *values, gint64 *result,
                         GError **error)
{
    *result = 0;
    return lcd_sql_query(self, text, values, read_integer, result, error);
}

static void append_text(LcdRow *row, gpointer texts)
{
    g_ptr_array_add(texts, g_strdup(lcd_row_text(row)));
}

GPtrArray *lcd_sql_texts(LcdSql *self, const char *text, const LcdValue *values, GError **error)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    return lcd_sql_query(self, text, values, append_text, texts, error) ? g_steal_pointer(&texts)
                                                                        : NULL;
}

static gboolean transact(LcdSql *self, const char *begin, LcdSqlWork work, gpointer user,
                         GError **error)
{
    if (lcd_sql_run(self, begin, NULL, error) && work(self, user, error) &&
        lcd_sql_run(self, "COMMIT", NULL, error))
        return TRUE;
    if (!sqlite3_get_autocommit(self->handle))
        lcd_sql_run(self, "ROLLBACK", NULL, NULL);
    return FALSE;
}

gboolean lcd_sql_write(LcdSql *self, LcdSqlWork work, gpointer user, GError **error)
{
    if (!transact(self, "BEGIN IMMEDIATE", work, user, error))
        return FALSE;
    /* SQLite goes on writing to a deleted file, which would lose the record. */
    int moved = 0;
    sqlite3_file_control(self->handle, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    return moved == 0 || lcd_sql_fail(self, error, "was moved or deleted while it was in use");
}

gboolean lcd_sql_read(LcdSql *self, LcdSqlWork work, gpointer user, GError **error)
{
    if (!sqlite3_get_autocommit(self->handle))
        return work(self, user, error);
    return transact(self, "BEGIN", work, user, error);
}

gboolean lcd_sql_enable_wal(LcdSql *self, GError **error)
{
    /* When two processes switch a new file at once, one is refused without the usual wait. */
    const gint64 deadline_us = g_get_monotonic_time() + BUSY_TIMEOUT_S * G_TIME_SPAN_SECOND;
    for (;;) {
        const int status =
            sqlite3_exec(self->handle, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (status != SQLITE_BUSY || g_get_monotonic_time() > deadline_us)
            return status == SQLITE_OK || explain(self, error);
        g_usleep(RETRY_US);
    }
}

const char *lcd_row_text(LcdRow *row)
{
    const char *text = (const char *)sqlite3_column_text(row->statement, row->column++);
    return text == NULL ? "" : text;
}

char *lcd_row_optional(LcdRow *row)
{
    return g_strdup((const char *)sqlite3_column_text(row->statement, row->column++));
}

gint64 lcd_row_integer(LcdRow *row)
{
    return sqlite3_column_int64(row->statement, row->column++);
}

double lcd_row_real(LcdRow *row)
{
    const int column = row->column++;
    if (sqlite3_column_type(row->statement, column) == SQLITE_NULL)
        return NAN;
    return sqlite3_column_double(row->statement, column);
}

GBytes *lcd_row_blob(LcdRow *row)
{
    const void *bytes = sqlite3_column_blob(row->statement, row->column);
    return g_bytes_new(bytes, (gsize)sqlite3_column_bytes(row->statement, row->column++));
}

guint lcd_row_choice(LcdRow *row, const char *const *names)
{
    const gint index = lcd_word_index(lcd_row_text(row), names);
    return (guint)MAX(index, 0);
}

void lcd_row_append_integer(LcdRow *row, gpointer numbers)
{
    const gint64 number = lcd_row_integer(row);
    g_array_append_val((GArray *)numbers, number);
}
