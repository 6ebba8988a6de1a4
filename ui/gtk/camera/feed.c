#include "ui/gtk/camera/feed.h"

#include "drivers/error.h"

#define POLL_US 20000
#define FRAME_PERIOD_US 100000

struct _LcdFeed {
    GObject parent;
    LcdSettings *settings;
    char *database;
    GStrv faults;   /* NULL on the real fixture */
    gint powered;   /* atomic */
    gint is_unseen; /* atomic: a sight waits for the main loop, so that they never pile up */
    LcdSight sight;
    char *message;
};

G_DEFINE_FINAL_TYPE(LcdFeed, lcd_feed, G_TYPE_OBJECT)

static gboolean tell_sight(gpointer data)
{
    LcdFeed *self = data;
    g_signal_emit_by_name(self, "seen", &self->sight);
    g_clear_object(&self->sight.picture);
    g_atomic_int_set(&self->is_unseen, FALSE);
    return G_SOURCE_REMOVE;
}

static gboolean tell_end(gpointer data)
{
    LcdFeed *self = data;
    g_signal_emit_by_name(self, "ended", self->message);
    g_object_unref(self); /* the thread's reference; this news is its last */
    return G_SOURCE_REMOVE;
}

static void watch(LcdFeed *self, const LcdJob *job, const gint *stop, GError **error)
{
    g_autoptr(LcdStation) station = lcd_station_new(self->database);
    const LcdVirtualOptions bench = {.faults = (const char *const *)self->faults};
    const LcdRequest request = {
        .job = job, .virtual_bench = self->faults != NULL ? &bench : NULL, .stop = stop};
    for (gint64 due_us = 0; g_atomic_int_get(stop) == 0; g_usleep(POLL_US)) {
        if (g_atomic_int_get(&self->is_unseen) || g_get_monotonic_time() < due_us)
            continue;
        due_us = g_get_monotonic_time() + FRAME_PERIOD_US;
        const gboolean powered = self->faults != NULL || g_atomic_int_get(&self->powered);
        LcdFrame *frame = lcd_station_view(station, &request, powered, error);
        if (frame == NULL)
            return;
        self->sight = lcd_sight_weigh(frame, powered ? &job->module->part : NULL,
                                      self->faults == NULL ? &job->fixture->wiring.camera : NULL);
        g_atomic_int_set(&self->is_unseen, TRUE);
        g_idle_add_full(G_PRIORITY_DEFAULT, tell_sight, self, NULL);
    }
}

static void work(gpointer data, const gint *stop)
{
    LcdFeed *self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job = lcd_settings_load_job(self->settings, &error);
    if (job != NULL)
        watch(self, job, stop, &error);
    if (error != NULL && !g_error_matches(error, LCD_ERROR, LCD_ERROR_STOPPED))
        self->message = g_strdup(error->message);
    g_idle_add_full(G_PRIORITY_DEFAULT, tell_end, self, NULL);
}

LcdFeed *lcd_feed_begin(LcdDesk *desk, const LcdSettings *settings, gboolean is_virtual)
{
    const LcdDeskState *state = lcd_desk_state(desk);
    LcdFeed *self = g_object_new(LCD_TYPE_FEED, NULL);
    self->settings = lcd_settings_copy(settings);
    self->database = g_strdup(state->database);
    self->faults = is_virtual ? g_strdupv(state->training.faults) : NULL;
    lcd_desk_occupy(desk, work, g_object_ref(self));
    return self;
}

void lcd_feed_set_powered(LcdFeed *self, gboolean powered)
{
    g_atomic_int_set(&self->powered, powered);
}

static void lcd_feed_finalize(GObject *object)
{
    LcdFeed *self = LCD_FEED(object);
    lcd_settings_free(self->settings);
    g_free(self->database);
    g_strfreev(self->faults);
    g_free(self->message);
    G_OBJECT_CLASS(lcd_feed_parent_class)->finalize(object);
}

static void lcd_feed_class_init(LcdFeedClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_feed_finalize;
    g_signal_new("seen", LCD_TYPE_FEED, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
    g_signal_new("ended", LCD_TYPE_FEED, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void lcd_feed_init(LcdFeed *self G_GNUC_UNUSED)
{
}
