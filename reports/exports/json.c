/* One document, with a run on each line. */
#include "reports/exports/writer.h"
#include "reports/run-json.h"

typedef struct {
    const LcdExportPlan *plan;
    GString *text;
    gboolean has_runs;
} Json;

static gpointer begin(const LcdExportPlan *plan, G_GNUC_UNUSED GError **error)
{
    Json *self = g_new(Json, 1);
    *self = (Json){plan, g_string_new("{\"runs\":["), FALSE};
    return self;
}

static gboolean add(const LcdRun *run, gpointer user, GError **error)
{
    Json *self = user;
    const LcdJsonSink sink = {.text = self->text};
    g_string_append(self->text, self->has_runs ? ",\n{" : "\n{");
    self->has_runs = TRUE;
    lcd_sink_run(&sink, run);
    lcd_sink_end_object(&sink);
    return lcd_export_drain(self->plan, self->text, error);
}

static gboolean finish(gpointer user, GError **error)
{
    Json *self = user;
    return lcd_export_drain(self->plan, g_string_append(self->text, "\n]}\n"), error);
}

static void free_json(gpointer user)
{
    Json *self = user;
    g_string_free(self->text, TRUE);
    g_free(self);
}

const LcdExportWriter lcd_json_writer = {begin, add, finish, free_json};
