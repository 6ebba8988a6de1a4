#include "reports/exports/export.h"

#include "drivers/error.h"
#include "reports/exports/writer.h"

const char *const lcd_export_format_names[LCD_N_EXPORT_FORMATS] = {"csv", "xlsx", "json", "openhtf",
                                                                   "stdf"};

static const LcdExportWriter *const writers[LCD_N_EXPORT_FORMATS] = {
    &lcd_csv_writer, &lcd_xlsx_writer, &lcd_json_writer, &lcd_openhtf_writer, &lcd_stdf_writer};

typedef struct {
    LcdStore *store;
    LcdExportPlan plan;
    const LcdExportWriter *writer;
    gpointer state;
    guint64 done;
} Job;

static gboolean may_go_on(const LcdExport *request, GError **error)
{
    return request->stop == NULL || !g_atomic_int_get(request->stop) ||
           lcd_fail(error, LCD_ERROR_STOPPED, "the export was stopped, and nothing was saved");
}

static void compare(LcdCommon *common, const char *text, gboolean first)
{
    if (first)
        common->text = g_strdup(text);
    else if (g_strcmp0(common->text, text) != 0)
        common->mixed = TRUE;
}

static gboolean survey_run(const LcdRun *run, gpointer user, GError **error)
{
    LcdExportPlan *plan = user;
    const gboolean first = plan->runs++ == 0;
    if (first || run->started_ms < plan->first_started_ms)
        plan->first_started_ms = run->started_ms;
    plan->last_finished_ms = MAX(plan->last_finished_ms, run->finished_ms);
    compare(&plan->lot, run->lot, first);
    compare(&plan->module, run->module, first);
    compare(&plan->station, run->station, first);
    compare(&plan->sequence, run->sequence, first);
    return may_go_on(plan->request, error);
}

static gboolean write_run(const LcdRun *run, gpointer user, GError **error)
{
    Job *job = user;
    const LcdExport *request = job->plan.request;
    const guint64 total = job->plan.runs;
    if (!may_go_on(request, error) || !job->writer->add(run, job->state, error))
        return FALSE;
    job->done++;
    if (request->progress != NULL && job->done * 100 / total != (job->done - 1) * 100 / total)
        request->progress(job->done, total, request->user);
    return TRUE;
}

static gboolean write_runs(gpointer user, GError **error)
{
    Job *job = user;
    const LcdFilter *filter = &job->plan.request->filter;
    if (!lcd_store_walk(job->store, filter, &(LcdWalk){.summaries_only = TRUE}, survey_run,
                        &job->plan, error))
        return FALSE;
    job->state = job->writer->begin(&job->plan, error);
    return job->state != NULL &&
           lcd_store_walk(job->store, filter, &(LcdWalk){.without_texts = TRUE}, write_run, job,
                          error);
}

gboolean lcd_export(LcdStore *store, const LcdExport *request, guint64 *runs_written,
                    GError **error)
{
    g_autoptr(LcdWholeFile) file = request->format == LCD_EXPORT_OPENHTF
                                       ? lcd_whole_folder_begin(request->path, store, error)
                                       : lcd_whole_file_begin(request->path, store, error);
    Job job = {store, {.request = request, .file = file}, .writer = writers[request->format]};
    const gboolean saved = file != NULL && lcd_store_snapshot(store, write_runs, &job, error) &&
                           (job.writer->finish == NULL || job.writer->finish(job.state, error)) &&
                           may_go_on(request, error) && lcd_whole_file_commit(file, error);
    if (job.state != NULL)
        job.writer->free(job.state);
    g_free(job.plan.lot.text);
    g_free(job.plan.module.text);
    g_free(job.plan.station.text);
    g_free(job.plan.sequence.text);
    *runs_written = saved ? job.done : 0;
    return saved;
}
