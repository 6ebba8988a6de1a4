#include "reports/sync/transfer.h"

#include "drivers/error.h"

#define USUAL_SPAN 256
#define BATCHES_AT_ONCE 512
#define MOST_RACES 100

typedef struct {
    gint64 within;
    gint64 low;
    gint64 high;
} Batch;

#define BATCH_VALUES(batch)                                                                        \
    LCD_VALUES(LCD_INTEGER((batch)->within), LCD_INTEGER((batch)->low), LCD_INTEGER((batch)->high))

typedef struct {
    const LcdTransfer *transfer;
    const LcdSyncTable *table;
    /* For SQLite, with a batch as their parameters. */
    char *clauses;
    char *select_next;
    char *select_receipt;
    char *select_keys;
    /* The batch in hand. */
    Batch batch;
    gboolean ended;
    GPtrArray *receipt;
    GPtrArray *keys;
    guint64 sent;
} Walk;

static void write_queries(Walk *walk)
{
    const LcdSyncTable *table = walk->table;
    g_autofree char *scope =
        table->within != NULL ? g_strdup_printf("%s = ?1 AND ", table->within) : g_strdup("");
    walk->clauses = g_strdup_printf("(%s) AS s WHERE %s%s BETWEEN ?2 AND ?3%s", table->source,
                                    scope, table->order,
                                    table->both_kinds            ? ""
                                    : walk->transfer->is_virtual ? " AND virtual"
                                                                 : " AND NOT virtual");
    walk->select_next =
        table->within != NULL
            ? g_strdup_printf(
                  "SELECT %s, %s FROM %s WHERE (%s, %s) > (?1, ?3) ORDER BY 1, 2 LIMIT 1",
                  table->within, table->order, table->name, table->within, table->order)
            : g_strdup_printf("SELECT 0, %s FROM %s WHERE %s > ?3 ORDER BY 2 LIMIT 1", table->order,
                              table->name, table->order);
    /* Beside max(), SQLite takes the other columns from the row that has the maximum. */
    g_autofree char *summary = table->clock != NULL
                                   ? g_strdup_printf("count(*), sum(%s), max(%s), %s", table->clock,
                                                     table->order, table->identity)
                                   : g_strdup_printf("group_concat(lcd_key(%s))", table->identity);
    walk->select_receipt =
        g_strdup_printf("SELECT CASE WHEN count(*) THEN lcd_key('%s', %s) END FROM %s", table->name,
                        summary, walk->clauses);
    walk->select_keys =
        g_strdup_printf("SELECT lcd_key(%s) FROM %s", table->identity, walk->clauses);
}

static void append_key(LcdRow *row, gpointer keys)
{
    char *key = lcd_row_optional(row);
    if (key != NULL)
        g_ptr_array_add(keys, key);
}

static void read_next(LcdRow *row, gpointer user)
{
    Walk *walk = user;
    const gint64 span = walk->table->span != 0 ? walk->table->span : USUAL_SPAN;
    walk->batch.within = lcd_row_integer(row);
    walk->batch.low = lcd_row_integer(row);
    walk->batch.high = walk->batch.low / span * span + (span - 1);
    walk->ended = FALSE;
}

/* Lists the next batches that hold anything, and their receipts. */
static gboolean list_batches(Walk *walk, GArray *batches, GPtrArray *receipts, GError **error)
{
    LcdSql *sql = walk->transfer->sql;
    while (batches->len < BATCHES_AT_ONCE && !g_atomic_int_get(walk->transfer->stop)) {
        walk->ended = TRUE;
        if (!lcd_sql_query(sql, walk->select_next, BATCH_VALUES(&walk->batch), read_next, walk,
                           error))
            return FALSE;
        if (walk->ended)
            break;
        if (!lcd_sql_query(sql, walk->select_receipt, BATCH_VALUES(&walk->batch), append_key,
                           receipts, error))
            return FALSE;
        if (receipts->len > batches->len)
            g_array_append_val(batches, walk->batch);
    }
    return TRUE;
}

/* The set of those keys that a table of the server lacks. The caller owns the result. */
static GHashTable *find_missing(LcdServer *server, const char *table, const GPtrArray *keys,
                                GError **error)
{
    g_autoptr(GString) list = g_string_new("{");
    for (guint i = 0; i < keys->len; i++)
        g_string_append_printf(list, "%s%s", i > 0 ? "," : "", (const char *)keys->pdata[i]);
    g_string_append_c(list, '}');
    /* A subquery for each key uses the index even where the table's statistics are stale. */
    g_autofree char *sql =
        g_strdup_printf("SELECT replace(asked::text, '-', '') FROM unnest($1::uuid[]) AS asked "
                        "WHERE (SELECT true FROM lcdstation_store.%s WHERE key = asked) IS NULL",
                        table);
    g_autoptr(PGresult) result = lcd_server_query(server, sql, list->str, error);
    if (result == NULL)
        return NULL;
    GHashTable *missing = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < lcd_pq.ntuples(result); i++)
        g_hash_table_add(missing, g_strdup(lcd_pq.getvalue(result, i, 0)));
    return missing;
}

/* On one snapshot, so that the receipt vouches for exactly these keys. */
static gboolean read_batch(LcdSql *sql, gpointer user, GError **error)
{
    Walk *walk = user;
    g_ptr_array_set_size(walk->receipt, 0);
    g_ptr_array_set_size(walk->keys, 0);
    return lcd_sql_query(sql, walk->select_receipt, BATCH_VALUES(&walk->batch), append_key,
                         walk->receipt, error) &&
           lcd_sql_query(sql, walk->select_keys, BATCH_VALUES(&walk->batch), append_key, walk->keys,
                         error) &&
           (walk->receipt->len == 1 ||
            lcd_sql_fail(sql, error, "lost %s while they were being sent", walk->table->name));
}

static gboolean try_batch(Walk *walk, GError **error)
{
    LcdServer *server = walk->transfer->server;
    g_autoptr(GHashTable) missing = find_missing(server, walk->table->name, walk->keys, error);
    g_autoptr(GString) data =
        missing != NULL ? lcd_packer_pack(walk->transfer->packer, walk->table, walk->clauses,
                                          BATCH_VALUES(&walk->batch), missing, error)
                        : NULL;
    g_autofree char *copy = g_strdup_printf(
        "BEGIN; COPY lcdstation_store.%s FROM STDIN (FORMAT binary)", walk->table->name);
    g_autofree char *commit = g_strdup_printf(
        "INSERT INTO lcdstation_store.receipts (key) VALUES ('%s') ON CONFLICT DO NOTHING; COMMIT",
        (const char *)walk->receipt->pdata[0]);
    if (data == NULL || !lcd_server_copy(server, copy, data, error) ||
        !lcd_server_run(server, commit, NULL, error))
        return FALSE;
    walk->sent += g_hash_table_size(missing);
    return TRUE;
}

/* Another station may send the same file, or be a copy of this one: the primary key decides. */
static gboolean send_batch(Walk *walk, GError **error)
{
    LcdServer *server = walk->transfer->server;
    if (!lcd_sql_read(walk->transfer->sql, read_batch, walk, error))
        return FALSE;
    for (guint races = 0;; races++) {
        g_autoptr(GError) failure = NULL;
        if (try_batch(walk, &failure))
            return TRUE;
        if (!lcd_server_lost_race(server) || races == MOST_RACES) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
        if (!lcd_server_run(server, "ROLLBACK", NULL, error))
            return FALSE;
    }
}

static gboolean send_next_batches(Walk *walk, GError **error)
{
    g_autoptr(GArray) batches = g_array_new(FALSE, FALSE, sizeof(Batch));
    g_autoptr(GPtrArray) receipts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) missing =
        list_batches(walk, batches, receipts, error)
            ? find_missing(walk->transfer->server, "receipts", receipts, error)
            : NULL;
    if (missing == NULL)
        return FALSE;
    const Batch last = walk->batch;
    for (guint i = 0; i < batches->len; i++) {
        walk->batch = g_array_index(batches, Batch, i);
        if ((walk->transfer->recheck || g_hash_table_contains(missing, receipts->pdata[i])) &&
            !send_batch(walk, error))
            return FALSE;
    }
    walk->batch = last;
    return TRUE;
}

gboolean lcd_transfer_table(const LcdTransfer *self, const LcdSyncTable *table, guint64 *sent,
                            GError **error)
{
    g_autoptr(GPtrArray) receipt = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) keys = g_ptr_array_new_with_free_func(g_free);
    Walk walk = {
        .transfer = self,
        .table = table,
        .batch = {G_MININT64, G_MININT64, G_MININT64},
        .receipt = receipt,
        .keys = keys,
    };
    write_queries(&walk);
    gboolean good = TRUE;
    while (good && !walk.ended)
        good = send_next_batches(&walk, error);
    *sent += walk.sent;
    g_free(walk.clauses);
    g_free(walk.select_next);
    g_free(walk.select_receipt);
    g_free(walk.select_keys);
    return good;
}
