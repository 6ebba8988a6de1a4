/* Reads ticks, samples and events, a row at a time. */
#include "station/campaigns/book-private.h"

#include <math.h>

LcdTick lcd_row_tick(LcdRow *row)
{
    LcdTick tick = {.number = lcd_row_integer(row)};
    tick.wall_ms = lcd_row_integer(row);
    tick.clock_s = lcd_row_real(row);
    tick.phase = (LcdPhase)lcd_row_choice(row, lcd_phase_names);
    tick.segment = (guint)lcd_row_integer(row);
    tick.cycle = (guint)lcd_row_integer(row);
    tick.set_celsius = lcd_row_real(row);
    tick.set_humidity_percent = lcd_row_real(row);
    tick.celsius = lcd_row_real(row);
    tick.humidity_percent = lcd_row_real(row);
    tick.in_tolerance = lcd_row_integer(row) != 0;
    tick.stress_s = lcd_row_real(row);
    tick.recovery_s = lcd_row_real(row);
    return tick;
}

/* -1 for NULL. */
static gint read_count(LcdRow *row)
{
    const double count = lcd_row_real(row);
    return count >= 0 && count <= G_MAXINT ? (gint)count : -1;
}

LcdSample lcd_row_sample(LcdRow *row)
{
    LcdSample sample = {.state = (LcdSampleState)lcd_row_choice(row, lcd_sample_state_names)};
    sample.idd_ma = lcd_row_real(row);
    sample.backlight_ma = lcd_row_real(row);
    sample.luminance_cd_m2 = lcd_row_real(row);
    sample.drive_volts = lcd_row_real(row);
    sample.celsius = lcd_row_real(row);
    sample.humidity_percent = lcd_row_real(row);
    sample.ram_errors = read_count(row);
    sample.stress_s = lcd_row_real(row);
    return sample;
}

void lcd_row_event(LcdRow *row, LcdEventReader reader, gpointer user)
{
    LcdCampaignEvent event = {.number = lcd_row_integer(row)};
    event.tick = lcd_row_integer(row);
    event.kind = (LcdEventKind)lcd_row_choice(row, lcd_event_kind_names);
    event.wall_ms = lcd_row_integer(row);
    event.stress_s = lcd_row_real(row);
    event.unit = read_count(row);
    event.text = lcd_row_text(row);
    g_autofree char *by = lcd_row_optional(row);
    g_autofree char *equipment = lcd_row_optional(row);
    event.by = by;
    event.equipment = equipment;
    reader(&event, user);
}

typedef struct {
    LcdTickReader reader;
    gpointer user;
    gint64 n_units;
    LcdSample *samples;
} Ticks;

static void read_tick(LcdRow *row, gpointer user)
{
    const Ticks *ticks = user;
    const LcdTick tick = lcd_row_tick(row);
    const gint unit = read_count(row);
    if (unit >= 0 && unit < ticks->n_units)
        ticks->samples[unit] = lcd_row_sample(row);
    if (unit < 0 || unit == ticks->n_units - 1)
        ticks->reader(&tick, unit < 0 ? NULL : ticks->samples, ticks->user);
}

gboolean lcd_book_read_ticks(LcdStore *store, gint64 campaign, gint64 first, LcdTickReader reader,
                             gpointer user, GError **error)
{
    Ticks ticks = {.reader = reader, .user = user};
    if (!lcd_sql_integer(&store->sql, "SELECT count(*) FROM campaign_units WHERE campaign = ?",
                         LCD_VALUES(LCD_INTEGER(campaign)), &ticks.n_units, error))
        return FALSE;
    g_autofree LcdSample *samples = g_new0(LcdSample, (gsize)ticks.n_units);
    ticks.samples = samples;
    /* Both tables are kept in this order, so nothing is sorted. */
    return lcd_sql_query(
        &store->sql,
        "SELECT t.*, s.unit, s.state, s.idd_ma, s.backlight_ma, s.luminance_cd_m2, "
        "s.drive_volts, s.celsius, s.humidity_percent, s.ram_errors, s.stress_s "
        "FROM (SELECT " LCD_TICK_COLUMNS " FROM campaign_ticks "
        "WHERE campaign = ?1 AND tick >= ?2) AS t "
        "LEFT JOIN campaign_samples AS s ON s.campaign = ?1 AND s.tick = t.tick "
        "ORDER BY t.tick, s.unit",
        LCD_VALUES(LCD_INTEGER(campaign), LCD_INTEGER(first)), read_tick, &ticks, error);
}

typedef struct {
    LcdEventReader reader;
    gpointer user;
} Events;

static void read_event(LcdRow *row, gpointer user)
{
    const Events *events = user;
    lcd_row_event(row, events->reader, events->user);
}

gboolean lcd_book_read_events(LcdStore *store, gint64 campaign, gint64 first, LcdEventReader reader,
                              gpointer user, GError **error)
{
    return lcd_sql_query(&store->sql,
                         "SELECT " LCD_EVENT_COLUMNS " FROM campaign_events "
                         "WHERE campaign = ? AND event >= ? ORDER BY event",
                         LCD_VALUES(LCD_INTEGER(campaign), LCD_INTEGER(first)), read_event,
                         &(Events){reader, user}, error);
}
