/* Records what a campaign is to do. */
#include "station/campaigns/book-private.h"

static gboolean insert_campaign_row(LcdSql *sql, const LcdCampaign *campaign, GError **error)
{
    const LcdConditions *applied = &campaign->conditions;
    return lcd_sql_run(
        sql,
        "INSERT INTO campaigns (" LCD_CAMPAIGN_COLUMNS ") "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_TEXT(campaign->id), LCD_TEXT(campaign->module), LCD_TEXT(campaign->variant),
                   LCD_TEXT(campaign->module_spec), LCD_TEXT(campaign->test),
                   LCD_TEXT(campaign->sequence), LCD_TEXT(campaign->chamber),
                   LCD_TEXT(campaign->operator_name), LCD_TEXT(campaign->lot),
                   LCD_TEXT(campaign->station), LCD_TEXT(campaign->program_version),
                   LCD_TEXT(applied->kind), LCD_TEXT(applied->description),
                   LCD_REAL(applied->celsius), LCD_REAL(applied->low_celsius),
                   LCD_REAL(applied->humidity_percent), LCD_REAL(applied->tolerance_celsius),
                   LCD_REAL(applied->tolerance_percent), LCD_REAL(applied->hours),
                   LCD_REAL(applied->recovery_hours), LCD_REAL(applied->interval_s),
                   LCD_REAL(applied->rated_life_hours), LCD_INTEGER(applied->cycles),
                   LCD_INTEGER(applied->powered != FALSE), LCD_INTEGER(applied->guided != FALSE),
                   LCD_INTEGER(campaign->is_virtual != FALSE), LCD_INTEGER(campaign->started_ms)),
        error);
}

static gboolean insert_files(LcdSql *sql, gint64 campaign, gint unit, const GPtrArray *files,
                             GError **error)
{
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        g_autofree char *path = g_utf8_make_valid(file->path, -1);
        if (!lcd_store_keep_file(sql, file, error) ||
            !lcd_sql_run(sql,
                         "INSERT INTO campaign_files (campaign, unit, position, role, path, file) "
                         "VALUES (?, ?, ?, ?, ?, (SELECT number FROM files WHERE sha256 = ?))",
                         LCD_VALUES(LCD_INTEGER(campaign), LCD_INTEGER(unit), LCD_INTEGER(i),
                                    LCD_TEXT(file->role), LCD_TEXT(path), LCD_TEXT(file->sha256)),
                         error))
            return FALSE;
    }
    return TRUE;
}

static gboolean insert_unit(LcdSql *sql, const LcdCampaign *campaign, guint position,
                            GError **error)
{
    const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, position);
    return lcd_sql_run(sql,
                       "INSERT INTO campaign_units (campaign, unit, serial, fixture, adapter, "
                       "seed, faults) VALUES (?, ?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(campaign->number), LCD_INTEGER(position),
                                  LCD_TEXT(unit->serial), LCD_TEXT(unit->fixture),
                                  LCD_TEXT(unit->adapter),
                                  campaign->is_virtual ? LCD_INTEGER(unit->seed) : LCD_NULL,
                                  LCD_TEXT(unit->faults)),
                       error) &&
           insert_files(sql, campaign->number, (gint)position, unit->files, error);
}

static gboolean insert_plan(LcdSql *sql, const LcdCampaign *campaign, GError **error)
{
    const LcdValue number = LCD_INTEGER(campaign->number);
    gboolean done = TRUE;
    for (guint i = 0; done && i < campaign->criteria->len; i++) {
        const LcdCampaignCriterion *rule =
            &g_array_index(campaign->criteria, LcdCampaignCriterion, i);
        done = lcd_sql_run(sql,
                           "INSERT INTO campaign_criteria (campaign, position, name, min_percent, "
                           "max_percent, source) VALUES (?, ?, ?, ?, ?, ?)",
                           LCD_VALUES(number, LCD_INTEGER(i), LCD_TEXT(rule->name),
                                      LCD_REAL(rule->min_percent), LCD_REAL(rule->max_percent),
                                      LCD_TEXT(lcd_source_name(rule->source))),
                           error);
    }
    for (guint i = 0; done && i < campaign->readout_hours->len; i++)
        done = lcd_sql_run(
            sql, "INSERT INTO campaign_readouts (campaign, position, hours) VALUES (?, ?, ?)",
            LCD_VALUES(number, LCD_INTEGER(i),
                       LCD_REAL(g_array_index(campaign->readout_hours, double, i))),
            error);
    GHashTableIter settings;
    gpointer name = NULL;
    gpointer value = NULL;
    g_hash_table_iter_init(&settings, campaign->settings);
    while (done && g_hash_table_iter_next(&settings, &name, &value))
        done = lcd_sql_run(sql,
                           "INSERT INTO campaign_settings (campaign, name, value) VALUES (?, ?, ?)",
                           LCD_VALUES(number, LCD_TEXT(name), LCD_TEXT(value)), error);
    return done;
}

typedef struct {
    LcdStore *store;
    LcdCampaign *campaign;
} Beginning;

static gboolean insert_campaign(LcdSql *sql, gpointer user, GError **error)
{
    const Beginning *beginning = user;
    LcdCampaign *campaign = beginning->campaign;
    if (!insert_campaign_row(sql, campaign, error))
        return FALSE;
    campaign->number = sqlite3_last_insert_rowid(sql->handle);
    gboolean done = insert_plan(sql, campaign, error) &&
                    insert_files(sql, campaign->number, LCD_NO_UNIT, campaign->files, error);
    for (guint i = 0; done && i < campaign->units->len; i++)
        done = insert_unit(sql, campaign, i, error);
    return done && lcd_book_take(beginning->store, campaign->number, error);
}

gboolean lcd_book_begin(LcdStore *store, LcdCampaign *campaign, GError **error)
{
    if (campaign->id == NULL)
        campaign->id = g_uuid_string_random();
    if (campaign->station == NULL)
        campaign->station = g_strdup(g_get_host_name());
    if (campaign->program_version == NULL)
        campaign->program_version = g_strdup(LCD_VERSION);
    if (campaign->started_ms == 0)
        campaign->started_ms = g_get_real_time() / 1000;
    lcd_book_release(store);
    if (lcd_sql_write(&store->sql, insert_campaign, &(Beginning){store, campaign}, error))
        return TRUE;
    lcd_book_release(store);
    return FALSE;
}
