/* Records what a campaign has observed, and its verdicts. */
#include "station/campaigns/book-private.h"

static gboolean insert_tick(LcdSql *sql, gint64 campaign, const LcdTick *tick, GError **error)
{
    return lcd_sql_run(sql,
                       "INSERT INTO campaign_ticks (campaign, " LCD_TICK_COLUMNS ") "
                       "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(campaign), LCD_INTEGER(tick->number),
                                  LCD_INTEGER(tick->wall_ms), LCD_REAL(tick->clock_s),
                                  LCD_TEXT(lcd_phase_names[tick->phase]),
                                  LCD_INTEGER(tick->segment), LCD_INTEGER(tick->cycle),
                                  LCD_REAL(tick->set_celsius), LCD_REAL(tick->set_humidity_percent),
                                  LCD_REAL(tick->celsius), LCD_REAL(tick->humidity_percent),
                                  LCD_INTEGER(tick->in_tolerance != FALSE),
                                  LCD_REAL(tick->stress_s), LCD_REAL(tick->recovery_s)),
                       error);
}

static gboolean insert_sample(LcdSql *sql, gint64 campaign, const LcdEntry *entry, guint unit,
                              GError **error)
{
    const LcdSample *sample = &entry->samples[unit];
    return lcd_sql_run(
        sql,
        "INSERT INTO campaign_samples (campaign, tick, unit, " LCD_SAMPLE_COLUMNS ") "
        "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_INTEGER(campaign), LCD_INTEGER(entry->tick->number), LCD_INTEGER(unit),
                   LCD_TEXT(lcd_sample_state_names[sample->state]), LCD_REAL(sample->idd_ma),
                   LCD_REAL(sample->backlight_ma), LCD_REAL(sample->luminance_cd_m2),
                   LCD_REAL(sample->drive_volts), LCD_REAL(sample->celsius),
                   LCD_REAL(sample->humidity_percent),
                   sample->ram_errors >= 0 ? LCD_INTEGER(sample->ram_errors) : LCD_NULL,
                   LCD_REAL(sample->stress_s)),
        error);
}

static gboolean insert_event(LcdSql *sql, gint64 campaign, const LcdCampaignEvent *event,
                             GError **error)
{
    /* The text may quote a chamber's reply or a file's name. */
    g_autofree char *text = g_utf8_make_valid(event->text != NULL ? event->text : "", -1);
    return lcd_sql_run(
        sql,
        "INSERT INTO campaign_events (campaign, " LCD_EVENT_COLUMNS ") VALUES (?1, "
        "coalesce((SELECT max(event) FROM campaign_events WHERE campaign = ?1), 0) + 1, "
        "coalesce((SELECT max(tick) FROM campaign_ticks WHERE campaign = ?1), 0), "
        "?, ?, ?, ?, ?, ?, ?)",
        LCD_VALUES(LCD_INTEGER(campaign), LCD_TEXT(lcd_event_kind_names[event->kind]),
                   LCD_INTEGER(event->wall_ms), LCD_REAL(event->stress_s),
                   event->unit != LCD_NO_UNIT ? LCD_INTEGER(event->unit) : LCD_NULL, LCD_TEXT(text),
                   LCD_TEXT(event->by), LCD_TEXT(event->equipment)),
        error);
}

typedef struct {
    gint64 campaign;
    const LcdEntry *entries;
    guint n_entries;
} Commit;

static gboolean insert_entries(LcdSql *sql, gpointer user, GError **error)
{
    const Commit *commit = user;
    gint64 n_units = 0;
    gboolean done = lcd_sql_integer(sql, "SELECT count(*) FROM campaign_units WHERE campaign = ?",
                                    LCD_VALUES(LCD_INTEGER(commit->campaign)), &n_units, error);
    for (guint i = 0; done && i < commit->n_entries; i++) {
        const LcdEntry *entry = &commit->entries[i];
        if (entry->tick != NULL) {
            done = insert_tick(sql, commit->campaign, entry->tick, error);
            for (guint unit = 0; done && entry->samples != NULL && unit < n_units; unit++)
                done = insert_sample(sql, commit->campaign, entry, unit, error);
        }
        for (guint event = 0; done && event < entry->n_events; event++)
            done = insert_event(sql, commit->campaign, &entry->events[event], error);
    }
    return done;
}

gboolean lcd_book_commit(LcdStore *store, const LcdEntry *entries, guint n_entries, GError **error)
{
    Commit commit = {store->campaign, entries, n_entries};
    return lcd_book_check_claim(store, error) &&
           lcd_sql_write(&store->sql, insert_entries, &commit, error);
}

static gboolean insert_link(LcdSql *sql, gpointer values, GError **error)
{
    return lcd_sql_run(sql,
                       "INSERT INTO campaign_runs (run, campaign, unit, phase, readout, stress_s) "
                       "VALUES (?, ?, ?, ?, ?, ?)",
                       values, error);
}

gboolean lcd_book_link_run(LcdStore *store, guint unit, const LcdCampaignRun *run, GError **error)
{
    LcdValue values[] = {LCD_INTEGER(run->run),
                         LCD_INTEGER(store->campaign),
                         LCD_INTEGER(unit),
                         LCD_TEXT(lcd_phase_names[run->phase]),
                         LCD_INTEGER(run->readout),
                         LCD_REAL(run->stress_s),
                         {0}};
    return lcd_book_check_claim(store, error) &&
           lcd_sql_write(&store->sql, insert_link, values, error);
}

static gboolean insert_unit_verdict(LcdSql *sql, gint64 campaign, const LcdCampaignUnit *unit,
                                    GError **error)
{
    const LcdValue number = LCD_INTEGER(campaign);
    const LcdValue position = LCD_INTEGER(unit->position);
    gboolean done = TRUE;
    for (guint i = 0; done && i < unit->drifts->len; i++) {
        const LcdCampaignDrift *drift = &g_array_index(unit->drifts, LcdCampaignDrift, i);
        done = lcd_sql_run(
            sql,
            "INSERT INTO campaign_drifts (campaign, unit, position, name, measured_in, baseline, "
            "final, percent, min_percent, max_percent, source, outcome) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            LCD_VALUES(number, position, LCD_INTEGER(i), LCD_TEXT(drift->name),
                       LCD_TEXT(drift->unit), LCD_REAL(drift->baseline), LCD_REAL(drift->final),
                       LCD_REAL(drift->percent), LCD_REAL(drift->min_percent),
                       LCD_REAL(drift->max_percent), LCD_TEXT(lcd_source_name(drift->source)),
                       LCD_TEXT(lcd_outcome_name(drift->outcome))),
            error);
    }
    for (guint i = 0; done && i < unit->reasons->len; i++)
        done = lcd_sql_run(
            sql,
            "INSERT INTO campaign_reasons (campaign, unit, position, text) VALUES (?, ?, ?, ?)",
            LCD_VALUES(number, position, LCD_INTEGER(i),
                       LCD_TEXT(g_ptr_array_index(unit->reasons, i))),
            error);
    return done &&
           lcd_sql_run(sql,
                       "INSERT INTO campaign_unit_verdicts (campaign, unit, verdict, "
                       "failure_hours) VALUES (?, ?, ?, ?)",
                       LCD_VALUES(number, position, LCD_TEXT(lcd_verdict_name(unit->verdict)),
                                  LCD_REAL(unit->failure_hours)),
                       error);
}

typedef struct {
    gint64 number;
    const LcdCampaign *campaign;
} Ending;

static gboolean insert_verdicts(LcdSql *sql, gpointer user, GError **error)
{
    const Ending *ending = user;
    const LcdCampaign *campaign = ending->campaign;
    for (guint i = 0; i < campaign->units->len; i++) {
        if (!insert_unit_verdict(sql, ending->number, lcd_campaign_unit(campaign, i), error))
            return FALSE;
    }
    const gint64 finished_ms =
        campaign->finished_ms != 0 ? campaign->finished_ms : g_get_real_time() / 1000;
    return lcd_sql_run(sql,
                       "INSERT INTO campaign_verdicts (campaign, verdict, diagnosis, finished_ms) "
                       "VALUES (?, ?, ?, ?)",
                       LCD_VALUES(LCD_INTEGER(ending->number),
                                  LCD_TEXT(lcd_verdict_name(campaign->verdict)),
                                  LCD_TEXT(campaign->diagnosis), LCD_INTEGER(finished_ms)),
                       error);
}

gboolean lcd_book_finish(LcdStore *store, const LcdCampaign *campaign, GError **error)
{
    if (!lcd_book_check_claim(store, error) ||
        !lcd_sql_write(&store->sql, insert_verdicts, &(Ending){store->campaign, campaign}, error))
        return FALSE;
    lcd_book_release(store);
    return TRUE;
}
