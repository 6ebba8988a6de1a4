/* Credits stress from a chamber's log, by the rules of a watched chamber, in one transaction. */
#include "sequences/reliability/chamber-log.h"
#include "station/campaigns/coverage.h"
#include "station/campaigns/driver.h"

#include <math.h>

/* Between two rows. A dwell of a cycle is too short for the longer one. */
#define LONGEST_GAP_MS 900000
#define LONGEST_CYCLE_GAP_MS 300000

typedef struct {
    LcdDriver *driver;
    const LcdCoverage *coverage;
    const LcdChamberLogEntry *last; /* the last row with a temperature, or NULL */
    gboolean blank;                 /* a row without one has come since */
    gboolean excursion;
    gboolean arrived;
    const LcdChamberLogEntry *moving; /* the first row on the way to a cycle's dwell, or NULL */
    gboolean overdue;
    guint good_rows; /* of those that were used */
    GArray *ticks;   /* of LcdTick */
    GArray *samples; /* of LcdSample: one for each unit of each tick */
} Import;

static gint64 time_ms(const LcdChamberLogEntry *row)
{
    return row->time_us / 1000;
}

static gboolean holds(const Import *self, const LcdChamberLogEntry *row, guint segment)
{
    return lcd_plan_holds(self->driver->plan, segment, row->temperature_c, row->humidity_percent);
}

static gboolean is_complete(const Import *self)
{
    return self->driver->stress_ms >= lcd_seats_goal_ms(self->driver);
}

static void credit(Import *self, gint64 from_ms, gint64 to_ms, const LcdDwell *dwell)
{
    LcdDriver *driver = self->driver;
    const gboolean powered = driver->plan->test.powered;
    const gint64 goal_ms = lcd_seats_goal_ms(driver);
    to_ms = MIN(to_ms, from_ms + MIN(goal_ms, dwell->ends_ms) - driver->stress_ms);
    driver->stress_ms += powered
                             ? lcd_coverage_sampled_ms(self->coverage, LCD_NO_UNIT, from_ms, to_ms)
                             : to_ms - from_ms;
    for (guint i = 0; i < driver->plan->n_units; i++) {
        LcdSeat *seat = &driver->seats[i];
        const gint64 earned_ms =
            powered ? lcd_coverage_sampled_ms(self->coverage, (gint)i, from_ms, to_ms)
                    : to_ms - from_ms;
        seat->stress_ms += seat->stressed ? earned_ms : 0;
        seat->earning = earned_ms > 0;
        seat->mark_ms = driver->stress_ms;
    }
}

static void add_tick(Import *self, const LcdChamberLogEntry *row, const LcdDwell *dwell)
{
    LcdDriver *driver = self->driver;
    LcdTick *tick = &driver->tick;
    tick->number++;
    tick->wall_ms = time_ms(row);
    tick->clock_s =
        MAX(tick->clock_s, (double)(tick->wall_ms - driver->campaign->started_ms) / 1000);
    tick->phase = LCD_PHASE_STRESS;
    tick->segment = dwell->segment;
    tick->cycle = dwell->cycle;
    tick->set_celsius = driver->plan->test.segments[dwell->segment].celsius;
    tick->set_humidity_percent = driver->plan->test.segments[dwell->segment].humidity_percent;
    tick->celsius = row->temperature_c;
    tick->humidity_percent = row->humidity_percent;
    tick->in_tolerance = holds(self, row, dwell->segment);
    tick->stress_s = (double)driver->stress_ms / 1000;
    g_array_append_val(self->ticks, *tick);
    for (guint i = 0; i < driver->plan->n_units; i++) {
        LcdSample sample = lcd_sample_blank();
        if (!driver->plan->test.powered || !driver->seats[i].stressed)
            sample.state = LCD_SAMPLE_UNPOWERED;
        sample.stress_s = (double)driver->seats[i].stress_ms / 1000;
        g_array_append_val(self->samples, sample);
    }
}

static void note_row(const Import *self, LcdEventKind kind, const LcdChamberLogEntry *row,
                     const char *what)
{
    lcd_driver_note(self->driver, kind, LCD_NO_UNIT, "line %u of the log: %s at %.1f °C", row->line,
                    what, row->temperature_c)
        ->wall_ms = time_ms(row);
}

static gint64 longest_gap_ms(const LcdDriver *driver)
{
    return driver->plan->test.n_segments > 1 ? LONGEST_CYCLE_GAP_MS : LONGEST_GAP_MS;
}

/* A move is slow if the rows between two dwells span more than it may take. */
static void watch_move(Import *self, const LcdChamberLogEntry *row, guint segment)
{
    LcdDriver *driver = self->driver;
    const guint count = driver->plan->test.n_segments;
    const gint64 allowed_ms = lcd_milliseconds(lcd_caveats_allowed_move_s(driver, segment));
    if (allowed_ms == 0 || driver->stress_ms == 0 || self->arrived || holds(self, row, segment) ||
        holds(self, row, (segment + count - 1) % count)) {
        self->moving = NULL;
        self->overdue = FALSE;
    } else if (self->moving == NULL) {
        self->moving = row;
    } else if (!self->overdue && time_ms(row) - time_ms(self->moving) >= allowed_ms) {
        self->overdue = TRUE;
        lcd_caveats_note_slow_move(driver, segment)->wall_ms = time_ms(row);
    }
}

static void use_row(Import *self, const LcdChamberLogEntry *row)
{
    LcdDriver *driver = self->driver;
    const LcdDwell dwell = lcd_plan_dwell(driver->plan, driver->stress_ms);
    const gint64 longest_ms = longest_gap_ms(driver);
    const gboolean good = holds(self, row, dwell.segment);
    const guint events = driver->events->len;
    self->good_rows += good ? 1 : 0;
    watch_move(self, row, dwell.segment);
    if (self->last != NULL && (self->blank || time_ms(row) - time_ms(self->last) > longest_ms))
        note_row(self, LCD_EVENT_GAP, row, "a gap ends");
    else if (self->last != NULL && good && holds(self, self->last, dwell.segment))
        credit(self, time_ms(self->last), time_ms(row), &dwell);
    if (self->arrived && good == self->excursion) {
        self->excursion = !good;
        note_row(self, good ? LCD_EVENT_EXCURSION_ENDS : LCD_EVENT_EXCURSION_BEGINS, row,
                 good ? "back in tolerance" : "out of tolerance");
    }
    const gboolean dwell_is_over = driver->stress_ms >= dwell.ends_ms;
    self->arrived = (self->arrived || good) && !dwell_is_over;
    self->last = row;
    self->blank = FALSE;
    if (time_ms(row) > self->coverage->from_ms &&
        (driver->events->len > events || dwell_is_over || is_complete(self) ||
         self->ticks->len == 0 ||
         time_ms(row) - driver->tick.wall_ms >=
             lcd_milliseconds(driver->campaign->conditions.interval_s)))
        add_tick(self, row, &dwell);
}

static gboolean is_past_the_samples(const Import *self)
{
    return self->driver->plan->test.powered && self->last != NULL &&
           lcd_coverage_sampled_ms(self->coverage, LCD_NO_UNIT, time_ms(self->last), G_MAXINT64) ==
               0;
}

/* A virtual campaign has no present: its clock goes wherever the log does. */
static guint use_rows(Import *self, const GArray *log)
{
    LcdDriver *driver = self->driver;
    const gint64 now_ms =
        driver->campaign->is_virtual ? G_MAXINT64 : driver->clock->wall_ms(driver->clock);
    guint used = 0;
    for (guint i = 0; i < log->len && !is_complete(self) && !is_past_the_samples(self); i++) {
        const LcdChamberLogEntry *row = &g_array_index(log, LcdChamberLogEntry, i);
        if (time_ms(row) < self->coverage->from_ms || time_ms(row) > now_ms)
            continue;
        if (isnan(row->temperature_c)) {
            self->blank = TRUE;
            continue;
        }
        use_row(self, row);
        used += time_ms(row) > self->coverage->from_ms ? 1 : 0;
    }
    if (used > 0 && driver->tick.wall_ms != time_ms(self->last)) {
        const LcdDwell dwell = lcd_plan_dwell(driver->plan, driver->stress_ms);
        add_tick(self, self->last, &dwell);
    }
    return used;
}

static gboolean commit(const Import *self, GError **error)
{
    const LcdDriver *driver = self->driver;
    const guint count = self->ticks->len;
    g_autofree LcdEntry *entries = g_new0(LcdEntry, count + 1);
    for (guint i = 0; i < count; i++) {
        entries[i].tick = &g_array_index(self->ticks, LcdTick, i);
        entries[i].samples =
            &g_array_index(self->samples, LcdSample, (gsize)i * driver->plan->n_units);
    }
    entries[count].events = (const LcdCampaignEvent *)driver->events->data;
    entries[count].n_events = driver->events->len;
    return lcd_book_commit(driver->store, entries, count + 1, error);
}

static void note_shortfalls(LcdDriver *driver)
{
    for (guint i = 0; i < driver->plan->n_units; i++) {
        const LcdSeat *seat = &driver->seats[i];
        if (seat->stressed && seat->stress_ms < driver->stress_ms)
            lcd_driver_note(driver, LCD_EVENT_NOTE, (gint)i,
                            "%s has earned %.2f h so far: for the rest, it was not observed or its "
                            "fixture was far from the set point",
                            lcd_campaign_unit(driver->campaign, i)->serial,
                            lcd_hours_of_ms(seat->stress_ms));
    }
}

static void explain_nothing(const Import *self, guint used, LcdImportSummary *summary)
{
    const LcdDriver *driver = self->driver;
    char *text = summary->why_none;
    const gsize size = sizeof summary->why_none;
    if (is_complete(self))
        g_strlcpy(text, "the stress is complete already", size);
    else if (used == 0)
        g_strlcpy(text,
                  "none lies after the baseline and the last import, and before now; check the "
                  "time zone",
                  size);
    else if (self->good_rows < 2)
        g_snprintf(text, size, "its new rows are not within the tolerance of %s",
                   driver->campaign->conditions.description);
    else
        g_snprintf(text, size,
                   "no two neighbouring rows within tolerance are at most %d min apart%s",
                   (int)(longest_gap_ms(driver) / 60000),
                   driver->plan->test.powered ? ", at a time when the units were sampled" : "");
}

gboolean lcd_campaign_import_log(const char *database_path, const char *id, const GArray *log,
                                 LcdImportSummary *summary, GError **error)
{
    g_autoptr(LcdDriver) driver = lcd_driver_new(database_path, id, error);
    *summary = (LcdImportSummary){.rows = log->len};
    if (driver == NULL || !lcd_driver_claim(driver, NULL, error) || !lcd_seats_admit(driver, error))
        return FALSE;
    if (driver->plan->chamber != LCD_CHAMBER_LOG)
        return lcd_fail(error, LCD_ERROR_INPUT, "only a campaign with the chamber `log` takes one");
    if (driver->tick.phase == LCD_PHASE_BASELINE)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the stress comes after the baseline tests; resume the campaign first");
    g_autoptr(LcdCoverage) coverage = lcd_coverage_load(driver->store, driver->campaign, error);
    if (coverage == NULL)
        return FALSE;
    g_autoptr(GArray) ticks = g_array_new(FALSE, FALSE, sizeof(LcdTick));
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(LcdSample));
    Import import = {.driver = driver, .coverage = coverage, .ticks = ticks, .samples = samples};
    const gint64 before_ms = driver->stress_ms;
    const guint used = use_rows(&import, log);
    /* A log of the wrong chamber or unit must not use up the time that the right one covers. */
    if (driver->stress_ms == before_ms) {
        explain_nothing(&import, used, summary);
        return TRUE;
    }
    summary->rows_used = used;
    summary->hours_added = lcd_hours_of_ms(driver->stress_ms - before_ms);
    note_shortfalls(driver);
    lcd_driver_note(driver, LCD_EVENT_LOG_IMPORT, LCD_NO_UNIT, "%u of %u rows added %.2f h", used,
                    log->len, summary->hours_added);
    return commit(&import, error);
}
