#include "station/request.h"

#include "drivers/error.h"
#include "station/lots/lots.h"
#include "station/own-files.h"
#include "station/virtual-unit.h"

#define POWER_STEPS 2

/* Evidence of a defect must not be dropped on the way to a pass. */
static gboolean need_cosmetic_step(const LcdJob *job, const char *what, GError **error)
{
    if (!lcd_sequence_has(job->sequence, LCD_CHECK_COSMETIC))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "%s needs a cosmetic step, which the sequence %s lacks; the sequence "
                        "incoming has one",
                        what, job->sequence->name);
    return job->module->cosmetics != NULL ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s needs cosmetic criteria, which the %s's file lacks",
                    what, job->module->name);
}

static gboolean check_gauge_study(const LcdRequest *request, GError **error)
{
    if (request->operator_name == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "a gauge study needs the operator's name");
    return lcd_label_check("the gauge study's name", request->gauge_study, error);
}

static gboolean check_request(const LcdRequest *request, GError **error)
{
    if (request->inspector == LCD_INSPECTOR_VIRTUAL && request->virtual_bench == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "the virtual inspector cannot see a real module");
    if (request->inspector == LCD_INSPECTOR_CAMERA && request->virtual_bench == NULL &&
        !lcd_job_has_camera(request->job))
        return lcd_fail(error, LCD_ERROR_INPUT, "the fixture %s has no camera: add one to its file",
                        request->job->fixture->name);
    if (request->purpose == LCD_PURPOSE_GAUGE && !check_gauge_study(request, error))
        return FALSE;
    if ((request->defects != NULL &&
         !need_cosmetic_step(request->job, "a list of defects", error)) ||
        (request->photo != NULL && !need_cosmetic_step(request->job, "a photo", error)))
        return FALSE;
    return lcd_label_check("the serial number", request->serial, error) &&
           (request->lot == NULL || lcd_label_check("the lot", request->lot, error)) &&
           (request->operator_name == NULL ||
            lcd_label_check("the operator's name", request->operator_name, error));
}

/* A database that cannot be opened is reported when the record begins. */
static gboolean check_lot(const LcdRequest *request, const char *database_path, GError **error)
{
    g_autoptr(LcdStore) store = request->lot != NULL && request->purpose == LCD_PURPOSE_PRODUCTION
                                    ? lcd_store_open(database_path, LCD_STORE_READ, NULL)
                                    : NULL;
    return store == NULL || lcd_lots_admit(store, request->lot, request->virtual_bench != NULL,
                                           request->job->module, error);
}

/* The same unit on every machine and in every release, and never the typical one. */
static guint32 seed_of(const char *serial)
{
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, serial, -1);
    digest[8] = '\0';
    const guint32 seed = (guint32)g_ascii_strtoull(digest, NULL, 16);
    return MAX(seed, 1);
}

static SimUnit *make_unit(const LcdRequest *request, GError **error)
{
    const LcdVirtualOptions *options = request->virtual_bench;
    SimUnit *unit =
        lcd_virtual_unit_new(request->job->module, &request->job->fixture->wiring, options,
                             options->has_seed ? options->seed : seed_of(request->serial), error);
    if (unit != NULL && (request->gauge_study != NULL || request->purpose == LCD_PURPOSE_GOLDEN))
        unit->trial = g_random_int();
    return unit;
}

static GPtrArray *job_files(const LcdJob *job)
{
    GPtrArray *files = g_ptr_array_new();
    g_ptr_array_extend(files, job->module->files, NULL, NULL);
    g_ptr_array_extend(files, job->sequence->files, NULL, NULL);
    g_ptr_array_add(files, job->fixture->file);
    if (job->adapter != NULL)
        g_ptr_array_add(files, job->adapter);
    g_ptr_array_extend(files, job->fixture->dialects, NULL, NULL);
    return files;
}

static gboolean is_needed(const char *path, const LcdJob *job, const char *database_path)
{
    if (lcd_is_part_of_database(path, database_path))
        return TRUE;
    g_autoptr(GPtrArray) files = job_files(job);
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        if (lcd_is_same_file(path, file->path))
            return TRUE;
    }
    return FALSE;
}

static gboolean begin_trace(const LcdRequest *request, const LcdBench *bench,
                            const char *database_path, GError **error)
{
    const char *path = request->virtual_bench->trace_path;
    g_autoptr(GError) cause = NULL;
    if (path == NULL)
        return TRUE;
    if (is_needed(path, request->job, database_path))
        return lcd_fail(error, LCD_ERROR_INPUT, "the trace would overwrite %s, which the test uses",
                        path);
    return sim_bench_begin_trace(bench->model, path, &cause) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s", cause->message);
}

LcdBench *lcd_request_make_bench(const LcdRequest *request, const char *database_path,
                                 GError **error)
{
    const LcdFixture *fixture = &request->job->fixture->wiring;
    if (!check_request(request, error) || !check_lot(request, database_path, error))
        return NULL;
    if (request->virtual_bench == NULL)
        return lcd_bench_new_real(fixture, &request->job->module->part);
    g_autofree SimUnit *unit = make_unit(request, error);
    if (unit == NULL ||
        (unit->blemishes != 0 && !need_cosmetic_step(request->job, "a cosmetic fault", error)))
        return NULL;
    g_autoptr(LcdBench) bench =
        lcd_bench_new_virtual(fixture, unit, request->virtual_bench->real_time);
    return begin_trace(request, bench, database_path, error) ? g_steal_pointer(&bench) : NULL;
}

LcdBench *lcd_request_make_view_bench(const LcdRequest *request, GError **error)
{
    const LcdJob *job = request->job;
    const LcdRequest view = {.job = job, .serial = "view", .virtual_bench = request->virtual_bench};
    if (request->virtual_bench == NULL)
        return lcd_bench_new_real(&job->fixture->wiring, &job->module->part);
    g_autofree SimUnit *unit = make_unit(&view, error);
    return unit != NULL ? lcd_bench_new_virtual(&job->fixture->wiring, unit, FALSE) : NULL;
}

static void add_not_measured(LcdRun *run, const GPtrArray *items)
{
    for (guint i = 0; i < items->len; i++)
        g_ptr_array_add(run->not_measured, g_strdup(g_ptr_array_index(items, i)));
}

static gboolean may_ask(const LcdJob *job)
{
    const LcdInstrument *instrument = job->fixture->wiring.instrument;
    const LcdSequence *sequence = job->sequence;
    for (LcdRole role = 0; role < LCD_N_ROLES; role++) {
        if (instrument[role].device == LCD_DEVICE_TYPED)
            return TRUE;
    }
    const gboolean by_eye = instrument[LCD_ROLE_LIGHT_METER].device == LCD_DEVICE_NONE ||
                            instrument[LCD_ROLE_CONTRAST_SUPPLY].device == LCD_DEVICE_NONE;
    return lcd_sequence_has(sequence, LCD_CHECK_VISUAL) ||
           lcd_sequence_has(sequence, LCD_CHECK_COSMETIC) ||
           (by_eye && (lcd_sequence_has(sequence, LCD_CHECK_CONTRAST) ||
                       lcd_sequence_has(sequence, LCD_CHECK_VOP) ||
                       lcd_sequence_has(sequence, LCD_CHECK_LUMINANCE)));
}

LcdRun *lcd_request_make_run(const LcdRequest *request, const LcdBench *bench)
{
    const LcdJob *job = request->job;
    LcdRun *run = lcd_run_new();
    run->id = g_uuid_string_random();
    run->serial = g_strdup(request->serial);
    run->lot = g_strdup(request->lot);
    run->operator_name = g_strdup(request->operator_name);
    run->station = g_strdup(g_get_host_name());
    run->fixture = g_strdup(job->fixture->name);
    run->module = g_strdup(job->module->name);
    run->variant = g_strdup(job->module->variant);
    run->sequence = g_strdup(job->sequence->name);
    run->program_version = g_strdup(LCD_VERSION);
    run->planned_steps = job->sequence->steps->len + POWER_STEPS;
    run->purpose = request->purpose;
    run->gauge_study = g_strdup(request->gauge_study);
    run->inspector = may_ask(job) ? request->inspector : LCD_INSPECTOR_NOBODY;
    run->started_ms = g_get_real_time() / 1000;
    if (bench->model != NULL) {
        run->is_virtual = TRUE;
        run->seed = sim_bench_unit(bench->model)->seed;
        run->celsius = sim_bench_unit(bench->model)->celsius;
        run->faults = lcd_fault_list_join(request->virtual_bench->faults);
    }
    add_not_measured(run, job->module->not_measured);
    add_not_measured(run, job->fixture->not_measured);
    g_autoptr(GPtrArray) files = job_files(job);
    for (guint i = 0; i < files->len; i++)
        g_ptr_array_add(run->files, lcd_source_file_copy(g_ptr_array_index(files, i)));
    return run;
}
