#include "station/station.h"

#include "drivers/error.h"
#include "station/calibration.h"
#include "station/cameras.h"
#include "station/recovery.h"
#include "station/relay.h"
#include "station/request.h"
#include "station/view.h"

struct LcdStation {
    char *database_path;
    LcdStore *store;   /* NULL until it is needed, and again after it has failed */
    LcdBench *bench;   /* a real fixture that is still open, or NULL */
    LcdCamera *camera; /* a real one, kept from unit to unit, or NULL */
};

LcdStation *lcd_station_new(const char *database_path)
{
    LcdStation *self = g_new0(LcdStation, 1);
    self->database_path =
        database_path != NULL ? g_strdup(database_path) : lcd_store_default_path();
    return self;
}

const char *lcd_station_database_path(const LcdStation *self)
{
    return self->database_path;
}

static void release_adapter(LcdStation *self)
{
    if (self->bench != NULL)
        lcd_bench_free(g_steal_pointer(&self->bench));
}

void lcd_station_release(LcdStation *self)
{
    release_adapter(self);
    g_clear_pointer(&self->camera, lcd_camera_close);
}

static void close_store(LcdStation *self)
{
    if (self->store != NULL)
        lcd_store_free(g_steal_pointer(&self->store));
}

void lcd_station_free(LcdStation *self)
{
    lcd_station_release(self);
    close_store(self);
    g_free(self->database_path);
    g_free(self);
}

gboolean lcd_station_recover(LcdStation *self, GError **error)
{
    if (!g_file_test(self->database_path, G_FILE_TEST_EXISTS))
        return TRUE;
    g_autoptr(LcdStore) store = lcd_store_open(self->database_path, LCD_STORE_READ, error);
    return store != NULL && lcd_recover_runs(store, error);
}

/* Keeps what the run had found, which may be that the module is still powered. */
static void add_trouble(LcdRun *run, const char *trouble)
{
    g_autofree char *earlier = g_steal_pointer(&run->diagnosis);
    if (earlier != NULL && strstr(earlier, trouble) != NULL)
        run->diagnosis = g_steal_pointer(&earlier);
    else
        run->diagnosis = g_strjoin("; ", trouble, earlier, NULL);
    run->verdict = LCD_VERDICT_ERROR;
}

/* FALSE if the caller or the calibrations forbid the test, which then ends with nothing powered. */
static gboolean run_if_admitted(LcdRelay *relay)
{
    const LcdRequest *request = relay->request;
    LcdRun *run = relay->run;
    g_autoptr(GError) trouble = NULL;
    const gboolean admitted =
        (request->begin == NULL ||
         request->begin(request->hook_user, relay->store, run, &trouble)) &&
        (request->overdue_allowed || lcd_calibrations_admit(run->calibrations, &trouble));
    if (admitted) {
        lcd_calibrations_apply(run->calibrations, &relay->bench->fixture);
        g_autoptr(GError) untraced = NULL;
        if (!lcd_relay_run(relay, &untraced))
            add_trouble(run, untraced->message);
        if (request->conclude != NULL)
            request->conclude(request->hook_user, relay->store, run, &trouble);
    } else {
        run->finished_ms = g_get_real_time() / 1000;
        run->finished = TRUE;
        /* The last unit's PASS lamp must not stand for this one. */
        if (!run->is_virtual)
            lcd_make_fixture_safe(&relay->bench->fixture);
    }
    if (trouble != NULL)
        add_trouble(run, trouble->message);
    return admitted;
}

/* A verdict that the store did not take becomes an error, which it may still take. */
static gboolean commit_verdict(LcdStore *store, LcdRun *run, GError **error)
{
    g_autoptr(GError) trouble = NULL;
    if (lcd_store_finish_run(store, run, &trouble))
        return TRUE;
    add_trouble(run, trouble->message);
    return lcd_store_finish_run(store, run, NULL) ||
           lcd_fail(error, LCD_ERROR_STORE, "the verdict was not recorded: %s", run->diagnosis);
}

/* Whether the adapter still answers. A fixture need not have lamps. */
static gboolean light_lamp(LcdRig *rig, LcdVerdict verdict)
{
    gboolean lid_closed = FALSE;
    if (!lcd_rig_switch(rig, LCD_SWITCH_PASS_LAMP, FALSE, NULL))
        return FALSE;
    if (verdict == LCD_VERDICT_PASS || verdict == LCD_VERDICT_FAIL)
        lcd_rig_switch(rig,
                       verdict == LCD_VERDICT_PASS ? LCD_SWITCH_PASS_LAMP : LCD_SWITCH_FAIL_LAMP,
                       TRUE, NULL);
    return lcd_rig_read_lid(rig, &lid_closed, NULL);
}

static gboolean begin_record(LcdStation *self, const LcdJob *job, LcdRun *run, GError **error)
{
    if (self->store == NULL)
        self->store = lcd_store_open(self->database_path, LCD_STORE_WRITE, error);
    return self->store != NULL && lcd_recover_runs(self->store, error) &&
           lcd_calibrations_enter(self->store, job->fixture, run, error) &&
           lcd_store_begin_run(self->store, run, error);
}

/* The virtual bench never opens a real camera; its own is left in *modelled. */
static LcdCamera *camera_for(LcdStation *self, const LcdBench *bench, LcdCamera **modelled)
{
    if (bench->model != NULL) {
        *modelled = lcd_camera_of_model(bench->model);
        return *modelled;
    }
    lcd_camera_keep(&self->camera, &bench->fixture.camera);
    return self->camera;
}

LcdRun *lcd_station_test(LcdStation *self, const LcdRequest *request, const LcdObserver *observer,
                         GError **error)
{
    static const LcdObserver nobody = {0};
    g_autoptr(LcdBench) bench = lcd_request_make_bench(request, self->database_path, error);
    if (bench == NULL)
        return NULL;
    g_autoptr(LcdRun) run = lcd_request_make_run(request, bench);
    if (observer == NULL)
        observer = &nobody;
    if (run->inspector == LCD_INSPECTOR_OPERATOR && observer->inspect == NULL)
        run->inspector = LCD_INSPECTOR_NOBODY;

    release_adapter(self);
    if (!begin_record(self, request->job, run, error)) {
        close_store(self);
        if (!run->is_virtual)
            lcd_make_fixture_safe(&bench->fixture);
        return NULL;
    }
    if (observer->run_started != NULL)
        observer->run_started(observer->user, run);
    g_autoptr(LcdCamera) modelled = NULL;
    LcdRelay relay = {request, observer, self->store, bench, run, NULL, FALSE};
    if (run->inspector == LCD_INSPECTOR_CAMERA || run->inspector == LCD_INSPECTOR_VIRTUAL)
        relay.camera = camera_for(self, bench, &modelled);
    const gboolean ran = run_if_admitted(&relay);
    if (!commit_verdict(self->store, run, error)) {
        close_store(self);
        return NULL;
    }
    if (ran && light_lamp(bench->rig, run->verdict) && !run->is_virtual)
        self->bench = g_steal_pointer(&bench);
    return g_steal_pointer(&run);
}

static gboolean is_same_adapter(const LcdFixture *one, const LcdFixture *other)
{
    return one->vendor == other->vendor && one->product == other->product &&
           g_str_equal(one->serial, other->serial) && g_str_equal(one->port, other->port) &&
           one->chip == other->chip && one->strobe == other->strobe && one->lid == other->lid &&
           one->on_when_high == other->on_when_high &&
           memcmp(one->line, other->line, sizeof one->line) == 0 &&
           memcmp(one->switches, other->switches, sizeof one->switches) == 0;
}

gboolean lcd_station_poll(LcdStation *self, const LcdFixture *fixture, gboolean *lid_closed,
                          GError **error)
{
    if (self->bench != NULL && !is_same_adapter(&self->bench->fixture, fixture))
        release_adapter(self);
    gboolean open = self->bench != NULL;
    if (!open) {
        self->bench = lcd_bench_new_real(fixture, &(LcdPart){0});
        open = lcd_rig_open(self->bench->rig, error);
    }
    if (open && lcd_rig_read_lid(self->bench->rig, lid_closed, error))
        return TRUE;
    release_adapter(self);
    return FALSE;
}

LcdFrame *lcd_station_view(LcdStation *self, const LcdRequest *request, gboolean powered,
                           GError **error)
{
    const LcdCameraSetup *setup = &request->job->fixture->wiring.camera;
    const gboolean real = request->virtual_bench == NULL;
    if (real && (!powered || setup->kind == LCD_CAMERA_NONE)) {
        lcd_camera_keep(&self->camera, setup);
        return lcd_camera_take(self->camera, request->stop, error);
    }
    g_autoptr(LcdBench) bench = lcd_request_make_view_bench(request, error);
    g_autoptr(LcdCamera) modelled = NULL;
    if (bench == NULL)
        return NULL;
    if (real)
        release_adapter(self);
    return lcd_view_module(request->job->module, bench, camera_for(self, bench, &modelled),
                           request->stop, error);
}
