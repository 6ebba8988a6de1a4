#include "reports/sync/sync.h"

#include "drivers/error.h"
#include "reports/sync/schema.h"
#include "reports/sync/transfer.h"

#define FIRST_BACK_OFF_S 1.0
#define LAST_BACK_OFF_S 60.0
#define SLICE_US 20000

static void read_left(LcdRow *row, gpointer user)
{
    LcdSyncTally *tally = user;
    tally->other_kind.runs = (guint64)lcd_row_integer(row);
    tally->other_kind.lots = (guint64)lcd_row_integer(row);
    tally->other_kind.campaigns = (guint64)lcd_row_integer(row);
    tally->open_runs = (guint64)lcd_row_integer(row);
}

static gboolean count_left(LcdSql *sql, gboolean is_virtual, LcdSyncTally *tally, GError **error)
{
    return lcd_sql_query(sql,
                         "SELECT (SELECT count(*) FROM runs WHERE virtual = ?1), "
                         "(SELECT count(*) FROM lots WHERE virtual = ?1), "
                         "(SELECT count(*) FROM campaigns WHERE virtual = ?1), "
                         "(SELECT count(*) FROM open_runs CROSS JOIN runs ON number = run "
                         "WHERE virtual <> ?1)",
                         LCD_VALUES(LCD_INTEGER(!is_virtual)), read_left, tally, error);
}

static guint64 *counter_for(LcdSyncCount *count, const char *table)
{
    if (g_str_equal(table, "runs"))
        return &count->runs;
    if (g_str_equal(table, "lots"))
        return &count->lots;
    return g_str_equal(table, "campaigns") ? &count->campaigns : &count->others;
}

/* Each pass opens both ends anew, since either may have been replaced. */
gboolean lcd_sync(const LcdSyncRequest *request, LcdSyncTally *tally, GError **error)
{
    g_autoptr(LcdStore) store = lcd_store_open(request->database, LCD_STORE_READ, error);
    if (store == NULL)
        return FALSE;
    LcdSql *sql = lcd_store_connection(store);
    if (!count_left(sql, request->is_virtual, tally, error))
        return FALSE;
    g_autoptr(LcdServer) server =
        lcd_server_connect(request->address, request->timeout_s, request->stop, error);
    if (server == NULL || !lcd_sync_schema_ensure(server, error))
        return FALSE;
    g_autoptr(LcdPacker) packer = lcd_packer_new(sql, server, error);
    const LcdTransfer transfer = {
        sql, server, packer, request->is_virtual, request->recheck, request->stop,
    };
    gboolean good = packer != NULL;
    for (const LcdSyncTable *table = lcd_sync_tables; good && table->name != NULL; table++)
        good = lcd_transfer_table(&transfer, table, counter_for(&tally->sent, table->name), error);
    return good;
}

static void pause_for(double seconds, const gint *stop)
{
    const gint64 end_us = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
    while (!g_atomic_int_get(stop) && g_get_monotonic_time() < end_us)
        g_usleep(SLICE_US);
}

void lcd_sync_follow(const LcdSyncRequest *request, double interval_s, LcdSyncTally *tally,
                     LcdSyncListener listen, gpointer user)
{
    LcdSyncRequest next = *request;
    double back_off_s = 0;
    while (!g_atomic_int_get(request->stop)) {
        g_autoptr(GError) error = NULL;
        if (lcd_sync(&next, tally, &error)) {
            next.recheck = FALSE;
            back_off_s = 0;
        } else if (g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED)) {
            return;
        } else {
            back_off_s = CLAMP(2 * back_off_s, MIN(FIRST_BACK_OFF_S, interval_s), LAST_BACK_OFF_S);
        }
        listen(tally, error, user);
        /* At random, so that a factory's stations do not all come back at once. */
        pause_for(error != NULL ? back_off_s * g_random_double_range(0.75, 1) : interval_s,
                  request->stop);
    }
}
