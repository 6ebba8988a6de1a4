/* A SQLite connection whose statements are prepared once and whose failures explain themselves. */
#pragma once

#include <glib.h>
#include <sqlite3.h>

typedef struct {
    sqlite3 *handle;
    char *path;
    GHashTable *statements;
} LcdSql;

typedef struct {
    int type; /* SQLITE_TEXT and its like; 0 ends a list */
    const char *text;
    gint64 integer;
    double real;
    GBytes *blob;
} LcdValue;

/* A NULL text and a NAN are stored as NULL. */
#define LCD_TEXT(value) ((LcdValue){.type = SQLITE_TEXT, .text = (value)})
#define LCD_INTEGER(value) ((LcdValue){.type = SQLITE_INTEGER, .integer = (value)})
#define LCD_REAL(value) ((LcdValue){.type = SQLITE_FLOAT, .real = (value)})
#define LCD_BLOB(value) ((LcdValue){.type = SQLITE_BLOB, .blob = (value)})
#define LCD_NULL ((LcdValue){.type = SQLITE_NULL})
#define LCD_VALUES(...) ((const LcdValue[]){__VA_ARGS__, {0}})

/* The text and number readers take a row's columns from left to right. */
typedef struct {
    sqlite3_stmt *statement;
    int column;
} LcdRow;

typedef void (*LcdRowReader)(LcdRow *row, gpointer user);
typedef gboolean (*LcdSqlWork)(LcdSql *sql, gpointer user, GError **error);

/* `name` is what SQLite opens, and `path` what messages call it. Clear it after a failure too. */
gboolean lcd_sql_open(LcdSql *self, const char *name, const char *path, int flags, GError **error);
void lcd_sql_clear(LcdSql *self);

/* Copies every page. Given a `stop` flag it looks at that as it goes, and must then be called
 * within a read, or each write by another program would make it start again. */
gboolean lcd_sql_copy(LcdSql *self, LcdSql *to, const gint *stop, GError **error);

/* Copies the database to a temporary file, which goes with the connection, and goes on with that.
 */
gboolean lcd_sql_switch_to_copy(LcdSql *self, GError **error);

/* Runs several statements that take no values. */
gboolean lcd_sql_script(LcdSql *self, const char *script, GError **error);

/* `values` may be NULL. A reader must not use the connection. */
gboolean lcd_sql_run(LcdSql *self, const char *text, const LcdValue *values, GError **error);
gboolean lcd_sql_query(LcdSql *self, const char *text, const LcdValue *values, LcdRowReader reader,
                       gpointer user, GError **error);
gboolean lcd_sql_integer(LcdSql *self, const char *text, const LcdValue *values, gint64 *result,
                         GError **error);

/* The first column of every row (char *). The caller owns the result. */
GPtrArray *lcd_sql_texts(LcdSql *self, const char *text, const LcdValue *values, GError **error);

/* Does the work in one transaction: all of it or none, and on one snapshot. A read within a
 * transaction joins it. */
gboolean lcd_sql_write(LcdSql *self, LcdSqlWork work, gpointer user, GError **error);
gboolean lcd_sql_read(LcdSql *self, LcdSqlWork work, gpointer user, GError **error);

gboolean lcd_sql_enable_wal(LcdSql *self, GError **error);

/* Sets *error to "the database PATH " and the rest. */
gboolean lcd_sql_fail(const LcdSql *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

const char *lcd_row_text(LcdRow *row); /* never NULL; it lasts until the next row */
char *lcd_row_optional(LcdRow *row);   /* a copy, or NULL */
gint64 lcd_row_integer(LcdRow *row);
double lcd_row_real(LcdRow *row);  /* NAN for NULL */
GBytes *lcd_row_blob(LcdRow *row); /* a copy */

/* The next column's place among `names`; 0 for NULL, or for a word that is not among them. */
guint lcd_row_choice(LcdRow *row, const char *const *names);

/* A reader that appends the first column to a GArray of gint64. */
void lcd_row_append_integer(LcdRow *row, gpointer numbers);
