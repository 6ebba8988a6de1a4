#include "ui/gtk/saver.h"

#include "drivers/error.h"
#include "reports/pdf/pdf.h"
#include "ui/gtk/background.h"
#include "ui/gtk/file-chooser.h"

#define TICK_MS 150
#define SHORT_ID 8

typedef enum {
    JOB_RUN,
    JOB_LOT,
    JOB_CAMPAIGN,
    JOB_YIELD,
    JOB_EXPORT
} JobKind;

/* Counted: the dialog holds it first, and then the thread and the saver. */
typedef struct {
    JobKind kind;
    LcdSelection *selection;
    char *serial;
    char *key; /* the run's or the campaign's id, or the lot's name */
    LcdExportFormat format;
    char *path;

    gint stop;    /* atomic */
    gint percent; /* atomic; 0 while it is unknown */
    GtkWidget *strip;
    GtkProgressBar *progress;

    guint64 runs;
    LcdPdfOutcome outcome;
    GError *error;
} Job;

struct _LcdSaver {
    GtkBox parent;
    LcdDesk *desk;
    GPtrArray *jobs; /* under way */
    guint tick;
};

G_DEFINE_FINAL_TYPE(LcdSaver, lcd_saver, GTK_TYPE_BOX)

static void clear_job(gpointer data)
{
    Job *job = data;
    lcd_selection_free(job->selection);
    g_free(job->serial);
    g_free(job->key);
    g_free(job->path);
    g_clear_error(&job->error);
}

static void release_job(gpointer job)
{
    g_atomic_rc_box_release_full(job, clear_job);
}

static void note_progress(guint64 done, guint64 total, gpointer user)
{
    Job *job = user;
    g_atomic_int_set(&job->percent, (gint)(100 * done / MAX(total, 1)));
}

static void write_file(gpointer data)
{
    Job *job = data;
    const LcdFilter *filter = &job->selection->filter;
    const LcdPdfOptions pdf = {.path = job->path, .is_virtual = filter->is_virtual};
    const LcdRunChoice run = {.serial = job->serial, .run_id = job->key};
    const LcdExport export = {.format = job->format,
                              .filter = *filter,
                              .path = job->path,
                              .stop = &job->stop,
                              .progress = note_progress,
                              .user = job};
    g_autoptr(LcdStore) store =
        lcd_store_open(job->selection->database, LCD_STORE_READ, &job->error);
    if (store == NULL)
        return;
    if (job->kind == JOB_RUN)
        lcd_pdf_unit(store, &run, &pdf, &job->outcome, &job->error);
    else if (job->kind == JOB_LOT)
        lcd_pdf_lot(store, job->key, &pdf, &job->outcome, &job->error);
    else if (job->kind == JOB_CAMPAIGN)
        lcd_pdf_campaign(store, job->key, &pdf, &job->outcome, &job->error);
    else if (job->kind == JOB_YIELD)
        lcd_pdf_yield(store, filter, &pdf, &job->outcome, &job->error);
    else
        lcd_export(store, &export, &job->runs, &job->error);
}

static char *describe_outcome(const Job *job)
{
    g_autofree char *name = g_filename_display_basename(job->path);
    if (g_error_matches(job->error, LCD_ERROR, LCD_ERROR_STOPPED))
        return g_strdup_printf(_("Cancelled: %s was not written"), name);
    if (job->error != NULL)
        return g_strdup_printf(_("Not saved: %s"), job->error->message);
    if (job->kind == JOB_EXPORT)
        return g_strdup_printf(
            ngettext("Exported %lu run to %s", "Exported %lu runs to %s", job->runs),
            (gulong)job->runs, name);
    if (job->outcome.lacks_glyphs)
        return g_strdup_printf(_("Saved %s, but no installed font has all its characters"), name);
    return g_strdup_printf(_("Saved %s"), name);
}

static void on_written(gpointer owner, gpointer data)
{
    LcdSaver *self = owner;
    const Job *job = data;
    g_autofree char *outcome = describe_outcome(job);
    gtk_box_remove(GTK_BOX(self), job->strip);
    g_ptr_array_remove(self->jobs, data);
    if (self->jobs->len == 0)
        g_clear_handle_id(&self->tick, g_source_remove);
    g_signal_emit_by_name(self, "ended", outcome);
}

static gboolean on_tick(gpointer user)
{
    const LcdSaver *self = user;
    for (guint i = 0; i < self->jobs->len; i++) {
        Job *job = g_ptr_array_index(self->jobs, i);
        const gint percent = g_atomic_int_get(&job->percent);
        if (percent > 0)
            gtk_progress_bar_set_fraction(job->progress, percent / 100.0);
        else
            gtk_progress_bar_pulse(job->progress);
    }
    return G_SOURCE_CONTINUE;
}

static void cancel(Job *job)
{
    g_atomic_int_set(&job->stop, 1);
}

static void add_strip(LcdSaver *self, Job *job)
{
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *text = g_strdup_printf(_("Saving %s"), name);
    job->strip = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);
    job->progress =
        g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(job->strip, "saving");
    lcd_widget_set_name(job->progress, text);
    gtk_box_append(GTK_BOX(job->strip), lcd_line_new(text, NULL));
    gtk_box_append(GTK_BOX(job->strip), GTK_WIDGET(job->progress));
    if (job->kind == JOB_EXPORT) {
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", _("Cancel the export"),
                                         "focus-on-click", FALSE, NULL);
        gtk_widget_add_css_class(button, "small");
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(cancel), job);
        gtk_box_append(GTK_BOX(job->strip), button);
    }
    gtk_box_append(GTK_BOX(self), job->strip);
}

static void on_path(gpointer owner, const char *path, gpointer data)
{
    LcdSaver *self = owner;
    Job *job = data;
    job->path = g_strdup(path);
    add_strip(self, job);
    g_ptr_array_add(self->jobs, g_atomic_rc_box_acquire(job));
    if (self->tick == 0)
        self->tick = g_timeout_add(TICK_MS, on_tick, self);
    lcd_background_run_aside(self, write_file, on_written, g_atomic_rc_box_acquire(job),
                             release_job);
}

/* Takes the job's members. The name of a file of virtual records says so. */
static void ask_where(LcdSaver *self, Job wanted, const char *title, const char *what,
                      const char *which)
{
    g_autofree char *stem = g_strdup_printf(
        "%s%s-%s", wanted.selection->filter.is_virtual ? "virtual-" : "", what, which);
    lcd_choose_destination(GTK_WIDGET(self), title, stem,
                           wanted.kind == JOB_EXPORT ? lcd_export_format_names[wanted.format]
                                                     : "pdf",
                           on_path, g_atomic_rc_box_dup(sizeof wanted, &wanted), release_job);
}

static Job job_on_record(const LcdSaver *self, JobKind kind, const char *key)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const LcdFilter filter = {.is_virtual = state->is_virtual};
    return (Job){.kind = kind,
                 .selection = lcd_selection_new(state->database, &filter),
                 .key = g_strdup(key)};
}

void lcd_saver_report_run(LcdSaver *self, const char *serial, const char *run_id)
{
    Job job = job_on_record(self, JOB_RUN, run_id);
    job.serial = g_strdup(serial);
    ask_where(self, job, _("Save the unit’s report"), "unit", serial);
}

void lcd_saver_report_lot(LcdSaver *self, const char *name)
{
    ask_where(self, job_on_record(self, JOB_LOT, name), _("Save the lot’s report"), "lot", name);
}

void lcd_saver_report_campaign(LcdSaver *self, const char *id)
{
    g_autofree char *short_id = g_strndup(id, SHORT_ID);
    ask_where(self, job_on_record(self, JOB_CAMPAIGN, id), _("Save the campaign’s report"),
              "campaign", short_id);
}

/* "BC1602L-L7-2026-03-31", with today's date. */
static char *name_selection(const LcdSelection *selection)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *today = g_date_time_format(now, "%F");
    GString *name = g_string_new(NULL);
    if (selection->filter.module != NULL)
        g_string_append_printf(name, "%s-", selection->filter.module);
    if (selection->filter.lot != NULL)
        g_string_append_printf(name, "%s-", selection->filter.lot);
    return g_string_free(g_string_append(name, today), FALSE);
}

void lcd_saver_report_yield(LcdSaver *self, LcdSelection *selection)
{
    g_autofree char *name = name_selection(selection);
    ask_where(self, (Job){.kind = JOB_YIELD, .selection = selection}, _("Save the yield report"),
              "yield", name);
}

void lcd_saver_export(LcdSaver *self, LcdSelection *selection, LcdExportFormat format)
{
    g_autofree char *name = name_selection(selection);
    ask_where(self, (Job){.kind = JOB_EXPORT, .selection = selection, .format = format},
              _("Export the runs"), "runs", name);
}

const char *lcd_saver_format_title(LcdExportFormat format)
{
    static const char *const titles[LCD_N_EXPORT_FORMATS] = {
        [LCD_EXPORT_CSV] = N_("_CSV table…"),
        [LCD_EXPORT_XLSX] = N_("_Excel workbook…"),
        [LCD_EXPORT_JSON] = N_("_JSON…"),
        [LCD_EXPORT_OPENHTF] = N_("_OpenHTF JSON, as a new folder…"),
        [LCD_EXPORT_STDF] = N_("_STDF V4…"),
    };
    return _(titles[format]);
}

void lcd_saver_attach(LcdSaver *self, LcdDesk *desk)
{
    self->desk = desk;
}

static void lcd_saver_dispose(GObject *object)
{
    LcdSaver *self = LCD_SAVER(object);
    g_clear_handle_id(&self->tick, g_source_remove);
    for (guint i = 0; self->jobs != NULL && i < self->jobs->len; i++)
        cancel(g_ptr_array_index(self->jobs, i));
    g_clear_pointer(&self->jobs, g_ptr_array_unref);
    G_OBJECT_CLASS(lcd_saver_parent_class)->dispose(object);
}

static void lcd_saver_class_init(LcdSaverClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_saver_dispose;
    g_signal_new("ended", LCD_TYPE_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void lcd_saver_init(LcdSaver *self)
{
    self->jobs = g_ptr_array_new_with_free_func(release_job);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
