/* Reads the summaries of campaigns. */
#include "drivers/error.h"
#include "station/campaigns/book-private.h"

/* The unit that the next column names; NULL for none, which is otherwise a damaged file. */
static LcdCampaignUnit *read_position(LcdRow *row, const LcdCampaign *campaign)
{
    const gint64 position = lcd_row_integer(row);
    return position >= 0 && position < campaign->units->len
               ? lcd_campaign_unit(campaign, (guint)position)
               : NULL;
}

static void read_campaign(LcdRow *row, gpointer user)
{
    LcdCampaign *campaign = user;
    LcdConditions *applied = &campaign->conditions;
    char **const texts[] = {&campaign->id,
                            &campaign->module,
                            &campaign->variant,
                            &campaign->module_spec,
                            &campaign->test,
                            &campaign->sequence,
                            &campaign->chamber,
                            &campaign->operator_name,
                            &campaign->lot,
                            &campaign->station,
                            &campaign->program_version,
                            &applied->kind,
                            &applied->description};
    double *const numbers[] = {
        &applied->celsius,           &applied->low_celsius,       &applied->humidity_percent,
        &applied->tolerance_celsius, &applied->tolerance_percent, &applied->hours,
        &applied->recovery_hours,    &applied->interval_s,        &applied->rated_life_hours};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = lcd_row_optional(row);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        *numbers[i] = lcd_row_real(row);
    applied->cycles = (guint)lcd_row_integer(row);
    applied->powered = lcd_row_integer(row) != 0;
    applied->guided = lcd_row_integer(row) != 0;
    campaign->is_virtual = lcd_row_integer(row) != 0;
    campaign->started_ms = lcd_row_integer(row);
}

static void read_criterion(LcdRow *row, gpointer campaign)
{
    g_autofree char *name = lcd_row_optional(row);
    LcdCampaignCriterion criterion = {.name = name};
    criterion.min_percent = lcd_row_real(row);
    criterion.max_percent = lcd_row_real(row);
    criterion.source = lcd_row_source(row);
    lcd_campaign_add_criterion(campaign, &criterion);
}

static void read_readout(LcdRow *row, gpointer user)
{
    const LcdCampaign *campaign = user;
    const double hours = lcd_row_real(row);
    g_array_append_val(campaign->readout_hours, hours);
}

static void read_setting(LcdRow *row, gpointer user)
{
    const LcdCampaign *campaign = user;
    char *name = g_strdup(lcd_row_text(row));
    g_hash_table_insert(campaign->settings, name, lcd_row_optional(row));
}

static void read_unit(LcdRow *row, gpointer campaign)
{
    LcdCampaignUnit *unit = lcd_campaign_add_unit(campaign, lcd_row_text(row));
    unit->fixture = lcd_row_optional(row);
    unit->adapter = lcd_row_optional(row);
    unit->seed = (guint32)lcd_row_integer(row);
    unit->faults = lcd_row_optional(row);
    unit->verdict = lcd_verdict_named(lcd_row_text(row));
    unit->failure_hours = lcd_row_real(row);
}

static void read_file(LcdRow *row, gpointer user)
{
    const LcdCampaign *campaign = user;
    const LcdCampaignUnit *unit = read_position(row, campaign);
    g_ptr_array_add(unit != NULL ? unit->files : campaign->files, lcd_row_file(row));
}

static void read_last_tick(LcdRow *row, gpointer user)
{
    ((LcdCampaign *)user)->last = lcd_row_tick(row);
}

static void read_last_sample(LcdRow *row, gpointer campaign)
{
    LcdCampaignUnit *unit = read_position(row, campaign);
    if (unit != NULL)
        unit->last = lcd_row_sample(row);
}

static void keep_event(const LcdCampaignEvent *event, gpointer campaign)
{
    lcd_campaign_add_event(campaign, event);
}

static void read_recent_event(LcdRow *row, gpointer campaign)
{
    lcd_row_event(row, keep_event, campaign);
}

static void read_event_count(LcdRow *row, gpointer user)
{
    LcdCampaign *campaign = user;
    const guint kind = lcd_row_choice(row, lcd_event_kind_names);
    campaign->event_counts[kind] += (guint)lcd_row_integer(row);
}

static void read_failures(LcdRow *row, gpointer campaign)
{
    LcdCampaignUnit *unit = read_position(row, campaign);
    if (unit == NULL)
        return;
    unit->failures = (guint)lcd_row_integer(row);
    unit->first_failure_s = lcd_row_real(row);
}

static void read_link(LcdRow *row, gpointer campaign)
{
    const LcdCampaignUnit *unit = read_position(row, campaign);
    LcdCampaignRun link = {.phase = (LcdPhase)lcd_row_choice(row, lcd_phase_names)};
    link.readout = (guint)lcd_row_integer(row);
    link.stress_s = lcd_row_real(row);
    link.run = lcd_row_integer(row);
    g_strlcpy(link.id, lcd_row_text(row), sizeof link.id);
    link.verdict = lcd_verdict_named(lcd_row_text(row));
    if (unit != NULL)
        g_array_append_val(unit->runs, link);
}

static void read_drift(LcdRow *row, gpointer campaign)
{
    LcdCampaignUnit *unit = read_position(row, campaign);
    g_autofree char *name = g_strdup(lcd_row_text(row));
    g_autofree char *measured_in = g_strdup(lcd_row_text(row));
    LcdCampaignDrift drift = {.name = name, .unit = measured_in};
    drift.baseline = lcd_row_real(row);
    drift.final = lcd_row_real(row);
    drift.percent = lcd_row_real(row);
    drift.min_percent = lcd_row_real(row);
    drift.max_percent = lcd_row_real(row);
    drift.source = lcd_row_source(row);
    drift.outcome = lcd_outcome_named(lcd_row_text(row));
    if (unit != NULL)
        lcd_campaign_unit_add_drift(unit, &drift);
}

static void read_reason(LcdRow *row, gpointer campaign)
{
    const LcdCampaignUnit *unit = read_position(row, campaign);
    if (unit != NULL)
        g_ptr_array_add(unit->reasons, g_strdup(lcd_row_text(row)));
}

static void read_verdict(LcdRow *row, gpointer user)
{
    LcdCampaign *campaign = user;
    campaign->state = LCD_CAMPAIGN_FINISHED;
    campaign->verdict = lcd_verdict_named(lcd_row_text(row));
    campaign->diagnosis = lcd_row_optional(row);
    campaign->finished_ms = lcd_row_integer(row);
}

static const struct {
    const char *query;
    LcdRowReader reader;
} parts[] = {
    {"SELECT " LCD_CAMPAIGN_COLUMNS " FROM campaigns WHERE number = ?", read_campaign},
    {"SELECT name, min_percent, max_percent, source FROM campaign_criteria WHERE campaign = ? "
     "ORDER BY position",
     read_criterion},
    {"SELECT hours FROM campaign_readouts WHERE campaign = ? ORDER BY position", read_readout},
    {"SELECT name, value FROM campaign_settings WHERE campaign = ?", read_setting},
    {"SELECT serial, fixture, adapter, seed, faults, verdict, failure_hours FROM campaign_units "
     "LEFT JOIN campaign_unit_verdicts USING (campaign, unit) WHERE campaign = ? ORDER BY unit",
     read_unit},
    {"SELECT unit, role, path, sha256, text FROM campaign_files JOIN files ON number = file "
     "WHERE campaign = ? ORDER BY unit, position",
     read_file},
    {"SELECT " LCD_TICK_COLUMNS " FROM campaign_ticks WHERE campaign = ? "
     "ORDER BY tick DESC LIMIT 1",
     read_last_tick},
    {"SELECT unit, " LCD_SAMPLE_COLUMNS " FROM campaign_samples WHERE campaign = ?1 "
     "AND tick = (SELECT max(tick) FROM campaign_samples WHERE campaign = ?1)",
     read_last_sample},
    {"SELECT " LCD_EVENT_COLUMNS " FROM campaign_events WHERE campaign = ?1 "
     "AND event > (SELECT max(event) FROM campaign_events WHERE campaign = ?1) - " G_STRINGIFY(LCD_CAMPAIGN_RECENT_EVENTS) " ORDER BY event", read_recent_event},
     {"SELECT kind, count(*) FROM campaign_events WHERE campaign = ? GROUP BY kind",
      read_event_count},
     {"SELECT unit, count(*), min(stress_s) FROM campaign_events WHERE campaign = ? "
      "AND kind = 'unit-failed' AND unit IS NOT NULL GROUP BY unit",
      read_failures},
     {"SELECT unit, phase, readout, stress_s, run, id, verdict FROM campaign_runs "
      "JOIN runs ON number = run "
      "LEFT JOIN verdicts USING (run) WHERE campaign = ? ORDER BY unit, run",
      read_link},
     {"SELECT unit, name, measured_in, baseline, final, percent, min_percent, max_percent, source, "
      "outcome FROM campaign_drifts WHERE campaign = ? ORDER BY unit, position",
      read_drift},
     {"SELECT unit, text FROM campaign_reasons WHERE campaign = ? ORDER BY unit, position",
      read_reason},
     {"SELECT verdict, diagnosis, finished_ms FROM campaign_verdicts WHERE campaign = ?",
      read_verdict},
};

static gboolean read_parts(LcdSql *sql, gpointer user, GError **error)
{
    LcdCampaign *campaign = user;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (!lcd_sql_query(sql, parts[i].query, LCD_VALUES(LCD_INTEGER(campaign->number)),
                           parts[i].reader, campaign, error))
            return FALSE;
    }
    return campaign->id != NULL ||
           lcd_sql_fail(sql, error, "has no campaign number %" G_GINT64_FORMAT, campaign->number);
}

/* A failure that was seen stands even if its run was cut short: another run might miss it. */
static LcdVerdict verdict_that_counts(const LcdRun *run)
{
    if ((run->review != NULL && !run->review->accepted) ||
        (run->verdict == LCD_VERDICT_ABORTED && lcd_run_failed_step(run) != NULL))
        return LCD_VERDICT_FAIL;
    return lcd_run_settled_verdict(run);
}

static gboolean settle_runs(LcdStore *store, const LcdCampaignUnit *unit, GError **error)
{
    for (guint i = 0; i < unit->runs->len; i++) {
        LcdCampaignRun *link = &g_array_index(unit->runs, LcdCampaignRun, i);
        if (link->verdict == LCD_VERDICT_PASS || link->verdict == LCD_VERDICT_FAIL)
            continue;
        g_autoptr(LcdRun) run = lcd_store_load_run(store, link->run, error);
        if (run == NULL)
            return FALSE;
        link->verdict = verdict_that_counts(run);
    }
    return TRUE;
}

LcdCampaign *lcd_book_load(LcdStore *store, gint64 campaign, GError **error)
{
    g_autoptr(LcdCampaign) self = lcd_campaign_new();
    self->number = campaign;
    /* Asked first: a campaign that finishes meanwhile must not seem to have been interrupted. */
    if (!lcd_store_is_unlocked(store, LCD_CAMPAIGN_LOCK(campaign)))
        self->state = LCD_CAMPAIGN_RUNNING;
    if (!lcd_sql_read(&store->sql, read_parts, self, error) ||
        !lcd_book_stop_requested(store, campaign, &self->stop_requested, error))
        return NULL;
    for (guint i = 0; i < self->units->len; i++) {
        if (!settle_runs(store, lcd_campaign_unit(self, i), error))
            return NULL;
    }
    const LcdCampaignEvent *last = lcd_campaign_last_event(self);
    if (self->state == LCD_CAMPAIGN_INTERRUPTED && last != NULL && last->kind == LCD_EVENT_WAITING)
        self->state = LCD_CAMPAIGN_WAITING;
    return g_steal_pointer(&self);
}

LcdCampaign *lcd_book_find(LcdStore *store, const char *id, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(id, -1);
    g_autofree char *prefix = g_strstrip(g_ascii_strdown(valid, -1));
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    if (!lcd_sql_query(&store->sql,
                       "SELECT number FROM campaigns WHERE ?1 <> '' AND id >= ?1 "
                       "AND substr(id, 1, length(?1)) = ?1 LIMIT 2",
                       LCD_VALUES(LCD_TEXT(prefix)), lcd_row_append_integer, numbers, error))
        return NULL;
    if (numbers->len == 1)
        return lcd_book_load(store, g_array_index(numbers, gint64, 0), error);
    if (numbers->len == 0)
        lcd_fail(error, LCD_ERROR_INPUT,
                 "there is no campaign '%s'; `lcdstation campaign list` lists them", valid);
    else
        lcd_fail(error, LCD_ERROR_INPUT, "several campaigns begin with '%s': give more of the id",
                 valid);
    return NULL;
}

/* The campaigns whose numbers the query gives. */
static GPtrArray *load_all(LcdStore *store, const char *query, const LcdValue *values,
                           GError **error)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GPtrArray) campaigns =
        g_ptr_array_new_with_free_func((GDestroyNotify)lcd_campaign_free);
    if (!lcd_sql_query(&store->sql, query, values, lcd_row_append_integer, numbers, error))
        return NULL;
    for (guint i = 0; i < numbers->len; i++) {
        LcdCampaign *campaign = lcd_book_load(store, g_array_index(numbers, gint64, i), error);
        if (campaign == NULL)
            return NULL;
        g_ptr_array_add(campaigns, campaign);
    }
    return g_steal_pointer(&campaigns);
}

#define IS_FINISHED "number IN (SELECT campaign FROM campaign_verdicts)"

GPtrArray *lcd_book_list(LcdStore *store, gboolean is_virtual, guint most, GError **error)
{
    return load_all(store,
                    "SELECT number FROM campaigns WHERE virtual = ? ORDER BY " IS_FINISHED
                    ", number DESC LIMIT ?",
                    LCD_VALUES(LCD_INTEGER(is_virtual != FALSE), LCD_INTEGER(most)), error);
}

GPtrArray *lcd_book_list_interrupted(LcdStore *store, gboolean is_virtual, GError **error)
{
    GPtrArray *campaigns = load_all(
        store,
        "SELECT number FROM campaigns WHERE virtual = ? AND station = ? AND NOT " IS_FINISHED
        " ORDER BY number",
        LCD_VALUES(LCD_INTEGER(is_virtual != FALSE), LCD_TEXT(g_get_host_name())), error);
    for (guint i = campaigns != NULL ? campaigns->len : 0; i > 0; i--) {
        const LcdCampaign *campaign = g_ptr_array_index(campaigns, i - 1);
        const LcdCampaignEvent *last = lcd_campaign_last_event(campaign);
        if (campaign->state != LCD_CAMPAIGN_INTERRUPTED || campaign->stop_requested ||
            (last != NULL && last->kind == LCD_EVENT_STOP))
            g_ptr_array_remove_index(campaigns, i - 1);
    }
    return campaigns;
}
