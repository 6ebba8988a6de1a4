#include "ui/gtk/campaigns/watch.h"

#include "ui/gtk/background.h"
#include "ui/gtk/campaigns/errand.h"

#define POLL_MS 1000

struct _LcdCampaignWatch {
    GObject parent;
    LcdDesk *desk;
    LcdCampaignPages pages;
    LcdChart *chart;
    LcdTraceCache *cache;
    char *chosen; /* an id, or NULL for the first in the list */
    gboolean is_virtual;
    gboolean browsing;
    double speed;
    guint errands;  /* under way */
    guint changes;  /* those of them that change something */
    char *starting; /* the id of a campaign whose driver has yet to show itself */
    guint timer;
    char *trouble; /* the last that was reported, so that it is not repeated */
};

G_DEFINE_FINAL_TYPE(LcdCampaignWatch, lcd_campaign_watch, G_TYPE_OBJECT)

static void send_errand(LcdCampaignWatch *self, const LcdCampaignErrand *what);

static void look(LcdCampaignWatch *self)
{
    send_errand(self, &(LcdCampaignErrand){0});
}

typedef struct {
    LcdCampaignWatch *watch; /* weak */
    LcdLaunch *launch;
    char *id;
    char *complaint;
} Driver;

static void free_driver(gpointer data)
{
    Driver *driver = data;
    g_clear_weak_pointer(&driver->watch);
    lcd_launch_free(driver->launch);
    g_free(driver->id);
    g_free(driver->complaint);
    g_free(driver);
}

static void read_complaint(gpointer data)
{
    Driver *driver = data;
    driver->complaint = lcd_launch_complaint(driver->launch);
}

static void note_end(gpointer owner, gpointer data)
{
    LcdCampaignWatch *self = owner;
    const Driver *driver = data;
    if (g_strcmp0(self->starting, driver->id) == 0)
        g_clear_pointer(&self->starting, g_free);
    if (driver->complaint != NULL)
        g_signal_emit_by_name(self->desk, "trouble", driver->complaint);
    look(self);
}

static void on_driver_ended(GObject *process, GAsyncResult *result, gpointer data)
{
    Driver *driver = data;
    if (g_subprocess_wait_finish(G_SUBPROCESS(process), result, NULL) && driver->watch != NULL)
        lcd_background_run(driver->watch, read_complaint, note_end, driver, free_driver);
    else
        free_driver(driver);
}

static void follow_driver(LcdCampaignWatch *self, LcdCampaignErrand *errand)
{
    Driver *driver = g_new0(Driver, 1);
    g_set_weak_pointer(&driver->watch, self);
    driver->launch = g_steal_pointer(&errand->launch);
    driver->id = g_strdup(errand->id);
    g_free(self->starting);
    self->starting = g_strdup(errand->id);
    g_subprocess_wait_async(driver->launch->process, NULL, on_driver_ended, driver);
}

static gboolean is_any_running(const LcdCampaignWatch *self)
{
    const GPtrArray *campaigns = self->pages.campaigns;
    for (guint i = 0; campaigns != NULL && i < campaigns->len; i++) {
        if (((const LcdCampaign *)g_ptr_array_index(campaigns, i))->state == LCD_CAMPAIGN_RUNNING)
            return TRUE;
    }
    return self->starting != NULL;
}

static gboolean is_watching(const LcdCampaignWatch *self)
{
    return self->browsing || (!self->is_virtual && is_any_running(self));
}

static void changed(LcdCampaignWatch *self)
{
    self->pages.pending = self->changes > 0 || self->starting != NULL;
    lcd_desk_lend_adapter(self->desk, is_watching(self));
    g_signal_emit_by_name(self, "changed");
}

static void take_pages(LcdCampaignWatch *self, LcdCampaignErrand *errand)
{
    g_clear_pointer(&self->pages.campaigns, g_ptr_array_unref);
    g_clear_pointer(&self->chart, lcd_chart_free);
    self->pages.campaigns = g_steal_pointer(&errand->pages.campaigns);
    self->pages.chosen = errand->pages.chosen;
    self->chart = g_steal_pointer(&errand->chart);
    /* A later errand may carry a later choice. */
    if (self->errands == 0 && self->pages.chosen != NULL) {
        self->pages.chart_kind = errand->pages.chart_kind;
        self->pages.chart_unit = errand->pages.chart_unit;
    }
    if ((self->errands == 0 || errand->memory != NULL) && self->pages.chosen != NULL) {
        g_free(self->chosen);
        self->chosen = g_strdup(self->pages.chosen->id);
    }
    const LcdCampaign *started = lcd_campaigns_find(self->pages.campaigns, self->starting);
    if (started == NULL || started->state == LCD_CAMPAIGN_RUNNING)
        g_clear_pointer(&self->starting, g_free);
}

static void finish(gpointer owner, gpointer data)
{
    LcdCampaignWatch *self = owner;
    LcdCampaignErrand *errand = data;
    const char *trouble = errand->error != NULL ? errand->error->message : NULL;
    self->errands--;
    self->changes -= errand->change != NULL;
    if (trouble != NULL && errand->browsing && g_strcmp0(trouble, self->trouble) != 0)
        g_signal_emit_by_name(self->desk, "trouble", trouble);
    g_free(self->trouble);
    self->trouble = errand->browsing ? g_strdup(trouble) : NULL;
    if (errand->launch != NULL)
        follow_driver(self, errand);
    if (errand->pages.campaigns != NULL && errand->is_virtual == self->is_virtual)
        take_pages(self, errand);
    if (errand->job != NULL)
        lcd_desk_attend(self->desk, errand->id, g_steal_pointer(&errand->job));
    changed(self);
    if (errand->change != NULL)
        g_signal_emit_by_name(self, "done",
                              errand->refusal != NULL ? errand->refusal->message : NULL);
}

static void send_errand(LcdCampaignWatch *self, const LcdCampaignErrand *what)
{
    LcdCampaignErrand *errand = g_memdup2(what, sizeof *what);
    errand->database = g_strdup(lcd_desk_state(self->desk)->database);
    errand->is_virtual = self->is_virtual;
    errand->browsing = self->browsing;
    errand->speed = self->is_virtual ? self->speed : 0;
    errand->cache = g_rc_box_acquire(self->cache);
    errand->pages.chart_kind = self->pages.chart_kind;
    errand->pages.chart_unit = self->pages.chart_unit;
    if (errand->id == NULL)
        errand->id = g_strdup(self->chosen);
    self->errands++;
    self->changes += errand->change != NULL;
    lcd_background_run(self, lcd_campaign_errand_run, finish, errand, lcd_campaign_errand_free);
    if (errand->change != NULL)
        changed(self);
}

static gboolean on_timer(gpointer data)
{
    LcdCampaignWatch *self = data;
    if (self->errands == 0 && is_watching(self))
        look(self);
    return G_SOURCE_CONTINUE;
}

/* Real and virtual campaigns are never listed together. */
static void on_desk_changed(LcdCampaignWatch *self)
{
    if (self->is_virtual == lcd_desk_state(self->desk)->is_virtual)
        return;
    self->is_virtual = !self->is_virtual;
    self->pages.chosen = NULL;
    g_clear_pointer(&self->pages.campaigns, g_ptr_array_unref);
    changed(self);
    look(self);
}

void lcd_campaign_watch_browse(LcdCampaignWatch *self, gboolean browsing)
{
    if (self->browsing == browsing)
        return;
    self->browsing = browsing;
    changed(self);
    look(self);
}

void lcd_campaign_watch_choose(LcdCampaignWatch *self, const char *id)
{
    g_free(self->chosen);
    self->chosen = g_strdup(id);
    self->pages.chart_unit = LCD_NO_UNIT;
    look(self);
}

void lcd_campaign_watch_choose_chart(LcdCampaignWatch *self, LcdCampaignChartKind kind, gint unit)
{
    self->pages.chart_kind = kind;
    self->pages.chart_unit = unit;
    look(self);
}

LcdChart *lcd_campaign_watch_take_chart(LcdCampaignWatch *self)
{
    return g_steal_pointer(&self->chart);
}

void lcd_campaign_watch_start(LcdCampaignWatch *self, const LcdCampaignRequest *request,
                              GPtrArray *memory, double speed)
{
    self->speed = speed;
    send_errand(self, &(LcdCampaignErrand){.change = lcd_campaign_errand_start,
                                           .request = *request,
                                           .memory = memory});
}

static char *unless_blank(const char *text)
{
    g_autofree char *copy = g_strstrip(g_strdup(text));
    return copy[0] != '\0' ? g_steal_pointer(&copy) : NULL;
}

/* It names the campaign that is on the screen, even if another has been asked for since. */
static void act(LcdCampaignWatch *self, LcdCampaignErrand errand)
{
    errand.id = g_strdup(self->pages.chosen->id);
    send_errand(self, &errand);
}

void lcd_campaign_watch_resume(LcdCampaignWatch *self)
{
    act(self, (LcdCampaignErrand){.change = lcd_campaign_errand_resume});
}

void lcd_campaign_watch_stop(LcdCampaignWatch *self)
{
    const LcdSettings *settings = lcd_desk_state(self->desk)->settings;
    act(self, (LcdCampaignErrand){.change = lcd_campaign_errand_stop,
                                  .by = unless_blank(settings->value[LCD_SETTING_OPERATOR])});
}

void lcd_campaign_watch_attend(LcdCampaignWatch *self)
{
    act(self, (LcdCampaignErrand){.change = lcd_campaign_errand_load_job});
}

void lcd_campaign_watch_record_step(LcdCampaignWatch *self, const char *by, const char *equipment,
                                    const char *note)
{
    act(self, (LcdCampaignErrand){.change = lcd_campaign_errand_record_step,
                                  .by = g_strstrip(g_strdup(by)),
                                  .equipment = g_strstrip(g_strdup(equipment)),
                                  .note = unless_blank(note)});
}

static void on_attended(LcdCampaignWatch *self, const char *id, gboolean goes_on)
{
    send_errand(self, &(LcdCampaignErrand){.change = goes_on ? lcd_campaign_errand_resume : NULL,
                                           .id = g_strdup(id)});
}

const LcdCampaignPages *lcd_campaign_watch_pages(const LcdCampaignWatch *self)
{
    return &self->pages;
}

LcdDesk *lcd_campaign_watch_desk(const LcdCampaignWatch *self)
{
    return self->desk;
}

LcdCampaignWatch *lcd_campaign_watch_new(LcdDesk *desk)
{
    LcdCampaignWatch *self = g_object_new(LCD_TYPE_CAMPAIGN_WATCH, NULL);
    self->desk = g_object_ref(desk);
    self->is_virtual = lcd_desk_state(desk)->is_virtual;
    g_signal_connect_object(desk, "changed", G_CALLBACK(on_desk_changed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(desk, "attended", G_CALLBACK(on_attended), self, G_CONNECT_SWAPPED);
    self->timer = g_timeout_add(POLL_MS, on_timer, self);
    look(self);
    return self;
}

static void lcd_campaign_watch_finalize(GObject *object)
{
    LcdCampaignWatch *self = LCD_CAMPAIGN_WATCH(object);
    g_source_remove(self->timer);
    g_object_unref(self->desk);
    g_clear_pointer(&self->pages.campaigns, g_ptr_array_unref);
    g_clear_pointer(&self->chart, lcd_chart_free);
    lcd_trace_cache_release(self->cache);
    g_free(self->chosen);
    g_free(self->starting);
    g_free(self->trouble);
    G_OBJECT_CLASS(lcd_campaign_watch_parent_class)->finalize(object);
}

static void lcd_campaign_watch_class_init(LcdCampaignWatchClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_campaign_watch_finalize;
    g_signal_new("changed", LCD_TYPE_CAMPAIGN_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("done", LCD_TYPE_CAMPAIGN_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void lcd_campaign_watch_init(LcdCampaignWatch *self)
{
    self->cache = g_rc_box_new0(LcdTraceCache);
    self->pages.chart_unit = LCD_NO_UNIT;
}
