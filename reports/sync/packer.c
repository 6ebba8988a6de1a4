#include "reports/sync/packer.h"

#include "drivers/error.h"

/* PostgreSQL's fixed numbers for its types. */
enum {
    TYPE_BOOLEAN = 16,
    TYPE_BYTEA = 17,
    TYPE_BIGINT = 20,
    TYPE_DOUBLE = 701,
    TYPE_UUID = 2950
};

#define NULL_LENGTH G_MAXUINT32
#define ARRAY_COUNT_OFFSET 12

/* A column of a table or of a part's type. Those of one relation are neighbours. */
typedef struct {
    const char *relation;
    const char *name;
    guint32 type;
    guint32 element; /* the type of an array's elements, or 0 */
} Column;

struct LcdPacker {
    LcdSql *sql;
    PGresult *catalogue; /* owns the names */
    Column *columns;
    int count;
    /* Of the current call. */
    GHashTable *keys;
    const Column *first;
    GString *data;
    guint packed;
};

static void put_32(GString *data, guint32 number)
{
    const guint32 bytes = GUINT32_TO_BE(number);
    g_string_append_len(data, (const char *)&bytes, sizeof bytes);
}

static void set_32(GString *data, gsize offset, guint32 number)
{
    const guint32 bytes = GUINT32_TO_BE(number);
    memcpy(data->str + offset, &bytes, sizeof bytes);
}

static void put_field(GString *data, const void *bytes, gsize size)
{
    put_32(data, (guint32)size);
    g_string_append_len(data, bytes, (gssize)size);
}

static guint64 number_bytes(sqlite3_value *value, gboolean is_real)
{
    const union {
        double real;
        guint64 bits;
    } number = {.real = is_real ? sqlite3_value_double(value) : 0};
    return GUINT64_TO_BE(is_real ? number.bits : (guint64)sqlite3_value_int64(value));
}

/* A file's path may be in any encoding, and the server would refuse its whole batch for ever. */
static void put_text(GString *data, sqlite3_value *value)
{
    const char *text = (const char *)sqlite3_value_text(value);
    const int size = sqlite3_value_bytes(value);
    g_autofree char *mended =
        g_utf8_validate(text, size, NULL) ? NULL : g_utf8_make_valid(text, size);
    put_field(data, mended != NULL ? mended : text, mended != NULL ? strlen(mended) : (gsize)size);
}

static void put_key(GString *data, const unsigned char *digits)
{
    put_32(data, LCD_KEY_DIGITS / 2);
    for (guint i = 0; i < LCD_KEY_DIGITS; i += 2)
        g_string_append_c(data, (char)(g_ascii_xdigit_value((char)digits[i]) * 16 +
                                       g_ascii_xdigit_value((char)digits[i + 1])));
}

static void put_value(GString *data, const Column *column, sqlite3_value *value)
{
    if (sqlite3_value_type(value) == SQLITE_NULL) {
        put_32(data, NULL_LENGTH);
    } else if (column->type == TYPE_BIGINT || column->type == TYPE_DOUBLE) {
        put_field(data, &(guint64){number_bytes(value, column->type == TYPE_DOUBLE)}, 8);
    } else if (column->type == TYPE_BOOLEAN) {
        put_field(data, &(guint8){sqlite3_value_int64(value) != 0}, 1);
    } else if (column->type == TYPE_UUID && sqlite3_value_bytes(value) == LCD_KEY_DIGITS) {
        put_key(data, sqlite3_value_text(value));
    } else if (column->type == TYPE_BYTEA || column->element != 0) {
        const void *bytes = sqlite3_value_blob(value);
        put_field(data, bytes, (gsize)sqlite3_value_bytes(value));
    } else {
        put_text(data, value);
    }
}

/* Keys on servers depend on every byte of this. */
static void hash_values(sqlite3_context *context, int count, sqlite3_value **values)
{
    g_autoptr(GString) data = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        const int type = sqlite3_value_type(values[i]);
        const Column column = {.type = type == SQLITE_INTEGER ? TYPE_BIGINT
                                       : type == SQLITE_FLOAT ? TYPE_DOUBLE
                                                              : TYPE_BYTEA};
        put_value(data, &column, values[i]);
    }
    sqlite3_result_text(
        context, g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)data->str, data->len),
        LCD_KEY_DIGITS, g_free);
}

static void is_wanted(sqlite3_context *context, G_GNUC_UNUSED int count, sqlite3_value **values)
{
    const LcdPacker *self = sqlite3_user_data(context);
    sqlite3_result_int(context, g_hash_table_contains(self->keys, sqlite3_value_text(values[0])));
}

typedef struct {
    GString *data;
    guint32 count;
} Array;

/* lcd_array(ELEMENT_TYPE, FIRST_COLUMN, VALUE, ...) */
static void add_element(sqlite3_context *context, int count, sqlite3_value **values)
{
    const LcdPacker *self = sqlite3_user_data(context);
    Array *array = sqlite3_aggregate_context(context, sizeof *array);
    if (array == NULL) {
        sqlite3_result_error_nomem(context);
        return;
    }
    if (array->count++ == 0) {
        /* Dimensions, flags, type, length and first index. */
        const guint32 header[] = {1, 0, (guint32)sqlite3_value_int64(values[0]), 0, 1};
        array->data = g_string_sized_new(4096);
        for (gsize i = 0; i < G_N_ELEMENTS(header); i++)
            put_32(array->data, header[i]);
    }
    const gsize start = array->data->len;
    const Column *column = &self->columns[sqlite3_value_int(values[1])];
    put_32(array->data, 0);
    put_32(array->data, (guint32)count - 2);
    for (int i = 2; i < count; i++, column++) {
        put_32(array->data, column->type);
        put_value(array->data, column, values[i]);
    }
    set_32(array->data, start, (guint32)(array->data->len - start - 4));
}

static void end_array(sqlite3_context *context)
{
    Array *array = sqlite3_aggregate_context(context, 0);
    if (array == NULL)
        return;
    set_32(array->data, ARRAY_COUNT_OFFSET, array->count);
    const gsize size = array->data->len;
    sqlite3_result_blob64(context, g_string_free(array->data, FALSE), size, g_free);
}

LcdPacker *lcd_packer_new(LcdSql *sql, LcdServer *server, GError **error)
{
    PGresult *catalogue = lcd_server_query(
        server,
        "SELECT relname, attname, atttypid, typelem FROM pg_class AS c "
        "JOIN pg_attribute ON attrelid = c.oid JOIN pg_type AS t ON t.oid = atttypid "
        "WHERE relnamespace = 'lcdstation_store'::regnamespace AND relkind IN ('r', 'p', 'c') "
        "AND attnum > 0 ORDER BY relname, attnum",
        NULL, error);
    if (catalogue == NULL)
        return NULL;
    LcdPacker *self = g_new(LcdPacker, 1);
    *self = (LcdPacker){.sql = sql, .catalogue = catalogue, .count = lcd_pq.ntuples(catalogue)};
    self->columns = g_new0(Column, (gsize)self->count + 1);
    for (int i = 0; i < self->count; i++)
        self->columns[i] = (Column){
            lcd_pq.getvalue(catalogue, i, 0),
            lcd_pq.getvalue(catalogue, i, 1),
            (guint32)g_ascii_strtoull(lcd_pq.getvalue(catalogue, i, 2), NULL, 10),
            (guint32)g_ascii_strtoull(lcd_pq.getvalue(catalogue, i, 3), NULL, 10),
        };
    const int flags = SQLITE_UTF8 | SQLITE_DIRECTONLY;
    sqlite3_create_function(sql->handle, "lcd_key", -1, flags, NULL, hash_values, NULL, NULL);
    sqlite3_create_function(sql->handle, "lcd_wanted", 1, flags, self, is_wanted, NULL, NULL);
    sqlite3_create_function(sql->handle, "lcd_array", -1, flags, self, NULL, add_element,
                            end_array);
    return self;
}

void lcd_packer_free(LcdPacker *self)
{
    lcd_pq.clear(self->catalogue);
    g_free(self->columns);
    g_free(self);
}

/* The names go into SQL, so they must be plain. */
static const Column *find_columns(const LcdPacker *self, const char *relation, GError **error)
{
    const Column *first = NULL;
    gboolean plain = TRUE;
    for (const Column *at = self->columns; at->name != NULL; at++) {
        if (!g_str_equal(at->relation, relation))
            continue;
        first = first != NULL ? first : at;
        plain = plain && at->name[strspn(at->name, G_CSET_a_2_z G_CSET_DIGITS "_")] == '\0' &&
                (at->element == 0 || lcd_sync_find_part(at->name) != NULL);
    }
    if (first != NULL && plain)
        return first;
    lcd_fail(error, LCD_ERROR_STORE, "lcdstation_store.%s is missing or was altered on the server",
             relation);
    return NULL;
}

static gboolean belongs(const Column *column, const char *relation)
{
    return g_strcmp0(column->relation, relation) == 0;
}

static gboolean select_part(const LcdPacker *self, const Column *array, GString *select,
                            GError **error)
{
    const LcdSyncPart *part = lcd_sync_find_part(array->name);
    const Column *first = find_columns(self, part->name, error);
    if (first == NULL)
        return FALSE;
    g_string_append_printf(select, ", (SELECT lcd_array(%u, %td", array->element,
                           first - self->columns);
    for (const Column *at = first; belongs(at, part->name); at++)
        g_string_append_printf(select, ", p.\"%s\"", at->name);
    g_string_append_printf(select, ") FROM (%s) AS p WHERE %s)", part->source, part->link);
    return TRUE;
}

static void pack_row(LcdRow *row, gpointer user)
{
    LcdPacker *self = user;
    const int count = sqlite3_column_count(row->statement);
    g_string_append_len(self->data, (const char *)&(guint16){GUINT16_TO_BE(count)}, 2);
    for (int i = 0; i < count; i++)
        put_value(self->data, &self->first[i], sqlite3_column_value(row->statement, i));
    self->packed++;
}

GString *lcd_packer_pack(LcdPacker *self, const LcdSyncTable *table, const char *clauses,
                         const LcdValue *values, GHashTable *keys, GError **error)
{
    static const char header[19] = "PGCOPY\n\377\r\n";
    self->first = find_columns(self, table->name, error);
    if (self->first == NULL)
        return NULL;
    g_autoptr(GString) select = g_string_new(NULL);
    g_string_printf(select, "SELECT lcd_key(%s)", table->identity);
    for (const Column *at = self->first + 1; belongs(at, table->name); at++) {
        if (at->element == 0)
            g_string_append_printf(select, ", s.\"%s\"", at->name);
        else if (!select_part(self, at, select, error))
            return NULL;
    }
    g_string_append_printf(select, " FROM %s AND lcd_wanted(lcd_key(%s))", clauses,
                           table->identity);
    g_autoptr(GString) data = g_string_new_len(header, sizeof header);
    self->data = data;
    self->keys = keys;
    self->packed = 0;
    if (!lcd_sql_query(self->sql, select->str, values, pack_row, self, error))
        return NULL;
    if (self->packed != g_hash_table_size(keys)) {
        lcd_sql_fail(self->sql, error, "changed its %s while they were being sent", table->name);
        return NULL;
    }
    return g_string_append(g_steal_pointer(&data), "\377\377");
}
