#include "reports/yield.h"

#include <math.h>

/* Every time zone's days begin on a multiple of this. */
#define QUARTER_HOUR_MS G_GINT64_CONSTANT(900000)

const char *const lcd_uncounted_names[LCD_N_UNCOUNTED] = {"error", "aborted", "incomplete",
                                                          "running", "not_production"};

/* Each table leads from a name to its place in the yield's array, plus one. */
typedef struct {
    LcdYield *yield;
    GHashTable *causes;
    GHashTable *days;
    GHashTable *lots;
    gint64 quarter_hour;
    char *date; /* of that quarter of an hour, or NULL */
} Counter;

/* Both kinds of entry begin with their name. */
static gpointer find_entry(GArray *entries, GHashTable *places, const char *name)
{
    const gsize size = g_array_get_element_size(entries);
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, name));
    if (place == 0) {
        char *copy = g_strdup(name);
        place = g_array_set_size(entries, entries->len + 1)->len;
        memcpy(entries->data + (place - 1) * size, &copy, sizeof copy);
        g_hash_table_insert(places, copy, GUINT_TO_POINTER(place));
    }
    return entries->data + (place - 1) * size;
}

static void clear_entry(gpointer entry)
{
    g_free(*(char **)entry);
}

static GArray *new_entries(guint size)
{
    GArray *entries = g_array_new(FALSE, TRUE, size);
    g_array_set_clear_func(entries, clear_entry);
    return entries;
}

static const char *local_date(Counter *self, gint64 time_ms)
{
    if (self->date == NULL || time_ms / QUARTER_HOUR_MS != self->quarter_hour) {
        g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(time_ms / 1000);
        g_free(self->date);
        self->date = time != NULL ? g_date_time_format(time, "%F") : g_strdup("unknown");
        self->quarter_hour = time_ms / QUARTER_HOUR_MS;
    }
    return self->date;
}

static void add_unit(LcdYieldGroup *group, const LcdAttempt *first)
{
    group->units++;
    group->first_passes += first->verdict == LCD_VERDICT_PASS ? 1 : 0;
    group->final_passes += first->passed_last ? 1 : 0;
    group->first_pass_yield = (double)group->first_passes / group->units;
    group->final_yield = (double)group->final_passes / group->units;
}

static void count_unit(Counter *self, const LcdAttempt *first)
{
    LcdYield *yield = self->yield;
    add_unit(&yield->total, first);
    add_unit(find_entry(yield->days, self->days, local_date(self, first->started_ms)), first);
    if (first->lot != NULL)
        add_unit(find_entry(yield->lots, self->lots, first->lot), first);
    if (first->cause != NULL)
        ((LcdCause *)find_entry(yield->pareto, self->causes, first->cause))->count++;
    yield->retested_units += first->retests > 0 ? 1 : 0;
}

static void count_attempt(const LcdAttempt *attempt, gpointer user)
{
    Counter *self = user;
    LcdYield *yield = self->yield;
    yield->runs++;
    if (attempt->is_first)
        count_unit(self, attempt);
    else if (!attempt->is_production)
        yield->uncounted[LCD_UNCOUNTED_NOT_PRODUCTION]++;
    else if (!attempt->finished)
        yield->uncounted[LCD_UNCOUNTED_RUNNING]++;
    else if (attempt->verdict == LCD_VERDICT_ERROR)
        yield->uncounted[LCD_UNCOUNTED_ERROR]++;
    else if (attempt->verdict == LCD_VERDICT_ABORTED)
        yield->uncounted[LCD_UNCOUNTED_ABORTED]++;
    else if (attempt->verdict == LCD_VERDICT_INCOMPLETE)
        yield->uncounted[LCD_UNCOUNTED_INCOMPLETE]++;
    else
        yield->retest_runs++;
}

static gint commonest_first(gconstpointer one, gconstpointer other)
{
    const LcdCause *first = one;
    const LcdCause *second = other;
    if (first->count != second->count)
        return first->count > second->count ? -1 : 1;
    return strcmp(first->name, second->name);
}

static void rank_causes(LcdYield *self)
{
    const double failed = self->total.units - self->total.first_passes;
    guint so_far = 0;
    g_array_sort(self->pareto, commonest_first);
    for (guint i = 0; i < self->pareto->len; i++) {
        LcdCause *cause = &g_array_index(self->pareto, LcdCause, i);
        so_far += cause->count;
        cause->share = cause->count / failed;
        cause->cumulative_share = so_far / failed;
    }
}

LcdYield *lcd_yield_compute(LcdStore *store, const LcdFilter *filter, GError **error)
{
    g_autoptr(LcdYield) self = g_new0(LcdYield, 1);
    self->total.first_pass_yield = self->total.final_yield = NAN;
    self->pareto = new_entries(sizeof(LcdCause));
    self->days = new_entries(sizeof(LcdYieldGroup));
    self->lots = new_entries(sizeof(LcdYieldGroup));
    g_autoptr(GHashTable) causes = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) days = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) lots = g_hash_table_new(g_str_hash, g_str_equal);
    Counter counter = {.yield = self, .causes = causes, .days = days, .lots = lots};
    const gboolean done = lcd_store_walk_attempts(store, filter, count_attempt, &counter, error);
    g_free(counter.date);
    if (!done)
        return NULL;
    rank_causes(self);
    return g_steal_pointer(&self);
}

void lcd_yield_free(LcdYield *self)
{
    g_array_unref(self->pareto);
    g_array_unref(self->days);
    g_array_unref(self->lots);
    g_free(self);
}
