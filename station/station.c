#include "station/station.h"

#include "drivers/error.h"
#include "drivers/instruments/typed.h"
#include "drivers/units.h"
#include "sequences/sequencer.h"
#include "sequences/virtual-spec.h"
#include "station/calibration.h"
#include "station/cameras.h"
#include "station/recovery.h"
#include "station/request.h"
#include "station/view.h"
#include "station/virtual-operator.h"

struct LcdStation {
    char *database_path;
    LcdStore *store;   /* NULL until it is needed, and again after it has failed */
    LcdBench *bench;   /* a real fixture that is still open, or NULL */
    LcdCamera *camera; /* a real one, kept from unit to unit, or NULL */
};

typedef struct {
    const LcdRequest *request;
    const LcdObserver *observer;
    LcdStore *store;
    LcdBench *bench;
    LcdRun *run;
    LcdCamera *camera; /* NULL unless it judges */
    gboolean deserted; /* a reading went unanswered, and nobody is waited for again */
} Test;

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

static void on_step_started(gpointer user, const char *name, guint index, guint count)
{
    const LcdObserver *observer = ((const Test *)user)->observer;
    if (observer->step_started != NULL)
        observer->step_started(observer->user, name, index, count);
}

static void on_curve_point(gpointer user, const LcdCurvePoint *point)
{
    const LcdObserver *observer = ((const Test *)user)->observer;
    if (observer->curve_point != NULL)
        observer->curve_point(observer->user, point);
}

static gboolean on_step_finished(gpointer user, const LcdStepResult *result, GError **error)
{
    const Test *test = user;
    if (!lcd_store_add_step(test->store, result, error))
        return FALSE;
    g_ptr_array_add(test->run->steps, lcd_step_result_copy(result));
    if (test->observer->step_finished != NULL)
        test->observer->step_finished(test->observer->user, result);
    return TRUE;
}

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection)
{
    const Test *test = user;
    g_autoptr(LcdPicture) glass =
        test->bench->model != NULL ? sim_bench_look(test->bench->model) : NULL;
    if (test->deserted)
        return (LcdAnswer){LCD_ANSWER_NONE, NULL};
    return test->observer->inspect(test->observer->user, inspection, glass);
}

static void on_frame_judged(gpointer user, const LcdInspection *inspection, const LcdFrame *frame,
                            gboolean good)
{
    const LcdObserver *observer = ((const Test *)user)->observer;
    if (observer->frame_judged != NULL)
        observer->frame_judged(observer->user, inspection, frame, good);
}

static LcdResponse on_ask(gpointer user, const LcdQuestion *question)
{
    Test *test = user;
    SimBench *model = test->bench->model;
    const gboolean notice = question->task == LCD_TASK_SWITCH_OFF;
    LcdResponse response = {LCD_RESPONSE_NONE, 0};
    if (test->run->inspector == LCD_INSPECTOR_VIRTUAL) {
        response = lcd_virtual_operator_answer(model, question);
    } else if (notice || !test->deserted) {
        g_autoptr(LcdPicture) glass = model != NULL ? sim_bench_look(model) : NULL;
        g_autofree char *shown = model != NULL ? lcd_virtual_meter_display(model, question) : NULL;
        response = test->observer->ask(test->observer->user, question, glass, shown);
        test->deserted |= !notice && response.kind == LCD_RESPONSE_NONE;
    }
    if (model != NULL && (notice || response.kind == LCD_RESPONSE_DONE))
        lcd_virtual_operator_act(model, question);
    return response;
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination)
{
    const Test *test = user;
    const GArray *listed = test->request->defects;
    SimBench *model = test->bench->model;
    g_autoptr(GArray) blemishes = model != NULL ? lcd_virtual_defects(sim_bench_unit(model)) : NULL;
    LcdReply reply = {.kind = LCD_REPLY_DONE};
    if (listed != NULL || test->run->inspector == LCD_INSPECTOR_VIRTUAL) {
        reply.defects = blemishes != NULL ? g_steal_pointer(&blemishes) : lcd_defects_new();
        if (listed != NULL)
            g_array_append_vals(reply.defects, listed->data, listed->len);
    } else {
        g_autoptr(LcdPicture) glass = model != NULL ? sim_bench_look(model) : NULL;
        reply = test->observer->examine(test->observer->user, examination, glass, blemishes);
    }
    if (reply.kind == LCD_REPLY_DONE && reply.photo == NULL)
        reply.photo = lcd_photo_ref(test->request->photo);
    return reply;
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

static void run_sequence(Test *test)
{
    const LcdRequest *request = test->request;
    LcdRun *run = test->run;
    const LcdCameraSetup *setup = &test->bench->fixture.camera;
    const gboolean stood_in = run->inspector == LCD_INSPECTOR_VIRTUAL;
    const gboolean attended = !stood_in && run->inspector != LCD_INSPECTOR_NOBODY;
    const gboolean can_examine =
        request->defects != NULL || stood_in || (attended && test->observer->examine != NULL);
    const gboolean can_ask = stood_in || (attended && test->observer->ask != NULL);
    const LcdListener listener = {
        .step_started = on_step_started,
        .curve_point = on_curve_point,
        .step_finished = on_step_finished,
        .inspect = run->inspector == LCD_INSPECTOR_OPERATOR ? on_inspect : NULL,
        .examine = can_examine ? on_examine : NULL,
        .has_defect_list = request->defects != NULL,
        .camera = test->camera,
        .corners_px = setup->has_corners && !run->is_virtual ? setup->corners_px : NULL,
        .wants_spots = attended && request->defects == NULL,
        .frame_judged = on_frame_judged,
        .user = test,
    };
    const LcdWatch *watch = lcd_rig_watch(test->bench->rig);
    const gint64 start_ns = lcd_watch_now_ns(watch);
    lcd_typed_begin(test->bench->rig, (LcdPerson){can_ask ? on_ask : NULL, test});
    run->verdict = lcd_sequencer_run(request->job->sequence, request->job->module, test->bench->rig,
                                     request->stop, &listener, &run->diagnosis);
    lcd_typed_end(test->bench->rig);
    run->bench_time_s = lcd_seconds(lcd_watch_now_ns(watch) - start_ns);
    run->finished_ms = g_get_real_time() / 1000;
    run->finished = TRUE;

    g_autoptr(GError) trouble = NULL;
    if (run->is_virtual && request->virtual_bench->trace_path != NULL &&
        !sim_bench_end_trace(test->bench->model, &trouble))
        add_trouble(run, trouble->message);
}

/* FALSE if the caller or the calibrations forbid the test, which then ends with nothing powered. */
static gboolean run_if_admitted(Test *test)
{
    const LcdRequest *request = test->request;
    LcdRun *run = test->run;
    g_autoptr(GError) trouble = NULL;
    const gboolean admitted =
        (request->begin == NULL ||
         request->begin(request->hook_user, test->store, run, &trouble)) &&
        (request->overdue_allowed || lcd_calibrations_admit(run->calibrations, &trouble));
    if (admitted) {
        lcd_calibrations_apply(run->calibrations, &test->bench->fixture);
        run_sequence(test);
        if (request->conclude != NULL)
            request->conclude(request->hook_user, test->store, run, &trouble);
    } else {
        run->finished_ms = g_get_real_time() / 1000;
        run->finished = TRUE;
        /* The last unit's PASS lamp must not stand for this one. */
        if (!run->is_virtual)
            lcd_make_fixture_safe(&test->bench->fixture);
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
    Test test = {request, observer, self->store, bench, run, NULL, FALSE};
    if (run->inspector == LCD_INSPECTOR_CAMERA || run->inspector == LCD_INSPECTOR_VIRTUAL)
        test.camera = camera_for(self, bench, &modelled);
    const gboolean ran = run_if_admitted(&test);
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
