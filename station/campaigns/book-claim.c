/* Who drives a campaign, and who has asked it to stop. */
#include "drivers/error.h"
#include "station/campaigns/book-private.h"
#include "station/store/schema.h"

typedef struct {
    LcdStore *store;
    gint64 campaign;
    const char *by;
} Call;

static gboolean check_unfinished(LcdSql *sql, gint64 campaign, GError **error)
{
    gint64 finished = 0;
    return lcd_sql_integer(sql, "SELECT 1 FROM campaign_verdicts WHERE campaign = ?",
                           LCD_VALUES(LCD_INTEGER(campaign)), &finished, error) &&
           (finished == 0 || lcd_fail(error, LCD_ERROR_INPUT, "the campaign has finished"));
}

gboolean lcd_book_take(LcdStore *store, gint64 campaign, GError **error)
{
    guint version = 0;
    /* A newer program may have upgraded the file since it was opened. */
    if (!lcd_schema_identify(&store->sql, &version, error) ||
        !check_unfinished(&store->sql, campaign, error))
        return FALSE;
    if (!lcd_store_is_unlocked(store, LCD_CAMPAIGN_LOCK(campaign)))
        return lcd_fail(error, LCD_ERROR_INPUT, "the campaign is running in another program");
    store->campaign = campaign;
    return lcd_store_lock(store, LCD_CAMPAIGN_LOCK(campaign), &store->campaign_fd, error) &&
           lcd_sql_run(&store->sql,
                       "INSERT INTO campaign_claims (campaign, station, program_version, "
                       "claimed_ms) VALUES (?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(campaign), LCD_TEXT(g_get_host_name()),
                                  LCD_TEXT(LCD_VERSION), LCD_INTEGER(g_get_real_time() / 1000)),
                       error);
}

static gboolean claim(G_GNUC_UNUSED LcdSql *sql, gpointer user, GError **error)
{
    const Call *call = user;
    return lcd_book_take(call->store, call->campaign, error);
}

gboolean lcd_book_claim(LcdStore *store, gint64 campaign, GError **error)
{
    lcd_book_release(store);
    if (lcd_sql_write(&store->sql, claim, &(Call){store, campaign, NULL}, error))
        return TRUE;
    lcd_book_release(store);
    return FALSE;
}

void lcd_book_release(LcdStore *store)
{
    lcd_store_unlock(&store->campaign_fd);
    store->campaign = 0;
}

gboolean lcd_book_check_claim(const LcdStore *store, GError **error)
{
    return store->campaign != 0 ||
           lcd_sql_fail(&store->sql, error, "refused the record: no campaign is claimed");
}

#define LAST_CLAIM "(SELECT max(number) FROM campaign_claims WHERE campaign = ?1)"

static gboolean insert_stop(LcdSql *sql, gpointer user, GError **error)
{
    const Call *call = user;
    return check_unfinished(sql, call->campaign, error) &&
           lcd_sql_run(sql,
                       "INSERT INTO campaign_stops (campaign, claim, asked_by, asked_ms) "
                       "VALUES (?1, " LAST_CLAIM ", ?2, ?3)",
                       LCD_VALUES(LCD_INTEGER(call->campaign), LCD_TEXT(call->by),
                                  LCD_INTEGER(g_get_real_time() / 1000)),
                       error);
}

gboolean lcd_book_request_stop(LcdStore *store, gint64 campaign, const char *by, GError **error)
{
    return lcd_sql_write(&store->sql, insert_stop, &(Call){store, campaign, by}, error);
}

gboolean lcd_book_stop_requested(LcdStore *store, gint64 campaign, gboolean *requested,
                                 GError **error)
{
    gint64 found = 0;
    const gboolean done = lcd_sql_integer(
        &store->sql, "SELECT 1 FROM campaign_stops WHERE campaign = ?1 AND claim = " LAST_CLAIM,
        LCD_VALUES(LCD_INTEGER(campaign)), &found, error);
    *requested = found != 0;
    return done;
}
