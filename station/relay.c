#include "station/relay.h"

#include "drivers/instruments/typed.h"
#include "drivers/units.h"
#include "sequences/sequencer.h"
#include "sequences/virtual-spec.h"
#include "station/virtual-operator.h"

static void on_step_started(gpointer user, const char *name, guint index, guint count)
{
    const LcdObserver *observer = ((const LcdRelay *)user)->observer;
    if (observer->step_started != NULL)
        observer->step_started(observer->user, name, index, count);
}

static void on_curve_point(gpointer user, const LcdCurvePoint *point)
{
    const LcdObserver *observer = ((const LcdRelay *)user)->observer;
    if (observer->curve_point != NULL)
        observer->curve_point(observer->user, point);
}

static gboolean on_step_finished(gpointer user, const LcdStepResult *result, GError **error)
{
    const LcdRelay *relay = user;
    if (!lcd_store_add_step(relay->store, result, error))
        return FALSE;
    g_ptr_array_add(relay->run->steps, lcd_step_result_copy(result));
    if (relay->observer->step_finished != NULL)
        relay->observer->step_finished(relay->observer->user, result);
    return TRUE;
}

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection)
{
    const LcdRelay *relay = user;
    g_autoptr(LcdPicture) glass =
        relay->bench->model != NULL ? sim_bench_look(relay->bench->model) : NULL;
    if (relay->deserted)
        return (LcdAnswer){LCD_ANSWER_NONE, NULL};
    return relay->observer->inspect(relay->observer->user, inspection, glass);
}

static void on_frame_judged(gpointer user, const LcdInspection *inspection, const LcdFrame *frame,
                            gboolean good)
{
    const LcdObserver *observer = ((const LcdRelay *)user)->observer;
    if (observer->frame_judged != NULL)
        observer->frame_judged(observer->user, inspection, frame, good);
}

static LcdResponse on_ask(gpointer user, const LcdQuestion *question)
{
    LcdRelay *relay = user;
    SimBench *model = relay->bench->model;
    const gboolean notice = question->task == LCD_TASK_SWITCH_OFF;
    LcdResponse response = {LCD_RESPONSE_NONE, 0};
    if (relay->run->inspector == LCD_INSPECTOR_VIRTUAL) {
        response = lcd_virtual_operator_answer(model, question);
    } else if (notice || !relay->deserted) {
        g_autoptr(LcdPicture) glass = model != NULL ? sim_bench_look(model) : NULL;
        g_autofree char *shown = model != NULL ? lcd_virtual_meter_display(model, question) : NULL;
        response = relay->observer->ask(relay->observer->user, question, glass, shown);
        relay->deserted |= !notice && response.kind == LCD_RESPONSE_NONE;
    }
    if (model != NULL && (notice || response.kind == LCD_RESPONSE_DONE))
        lcd_virtual_operator_act(model, question);
    return response;
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination)
{
    const LcdRelay *relay = user;
    const GArray *listed = relay->request->defects;
    SimBench *model = relay->bench->model;
    g_autoptr(GArray) blemishes = model != NULL ? lcd_virtual_defects(sim_bench_unit(model)) : NULL;
    LcdReply reply = {.kind = LCD_REPLY_DONE};
    if (listed != NULL || relay->run->inspector == LCD_INSPECTOR_VIRTUAL) {
        reply.defects = blemishes != NULL ? g_steal_pointer(&blemishes) : lcd_defects_new();
        if (listed != NULL)
            g_array_append_vals(reply.defects, listed->data, listed->len);
    } else {
        g_autoptr(LcdPicture) glass = model != NULL ? sim_bench_look(model) : NULL;
        reply = relay->observer->examine(relay->observer->user, examination, glass, blemishes);
    }
    if (reply.kind == LCD_REPLY_DONE && reply.photo == NULL)
        reply.photo = lcd_photo_ref(relay->request->photo);
    return reply;
}

gboolean lcd_relay_run(LcdRelay *relay, GError **error)
{
    const LcdRequest *request = relay->request;
    LcdRun *run = relay->run;
    const LcdCameraSetup *setup = &relay->bench->fixture.camera;
    const gboolean stood_in = run->inspector == LCD_INSPECTOR_VIRTUAL;
    const gboolean attended = !stood_in && run->inspector != LCD_INSPECTOR_NOBODY;
    const gboolean can_examine =
        request->defects != NULL || stood_in || (attended && relay->observer->examine != NULL);
    const gboolean can_ask = stood_in || (attended && relay->observer->ask != NULL);
    const LcdListener listener = {
        .step_started = on_step_started,
        .curve_point = on_curve_point,
        .step_finished = on_step_finished,
        .inspect = run->inspector == LCD_INSPECTOR_OPERATOR ? on_inspect : NULL,
        .examine = can_examine ? on_examine : NULL,
        .has_defect_list = request->defects != NULL,
        .camera = relay->camera,
        .corners_px = setup->has_corners && !run->is_virtual ? setup->corners_px : NULL,
        .wants_spots = attended && request->defects == NULL,
        .frame_judged = on_frame_judged,
        .user = relay,
    };
    const LcdWatch *watch = lcd_rig_watch(relay->bench->rig);
    const gint64 start_ns = lcd_watch_now_ns(watch);
    lcd_typed_begin(relay->bench->rig, (LcdPerson){can_ask ? on_ask : NULL, relay});
    run->verdict = lcd_sequencer_run(request->job->sequence, request->job->module,
                                     relay->bench->rig, request->stop, &listener, &run->diagnosis);
    lcd_typed_end(relay->bench->rig);
    run->bench_time_s = lcd_seconds(lcd_watch_now_ns(watch) - start_ns);
    run->finished_ms = g_get_real_time() / 1000;
    run->finished = TRUE;
    return !run->is_virtual || request->virtual_bench->trace_path == NULL ||
           sim_bench_end_trace(relay->bench->model, error);
}
