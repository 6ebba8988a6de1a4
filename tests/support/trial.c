#include "tests/support/trial.h"

#include "drivers/error.h"
#include "drivers/virtual/faults.h"
#include "drivers/virtual/instruments.h"
#include "drivers/virtual/transport.h"
#include "sequences/virtual-spec.h"
#include "station/cameras.h"
#include "tests/support/eye.h"

#include <math.h>

GStrv trial_datasheet_modules(void)
{
    g_auto(GStrv) names = lcd_module_names();
    g_autoptr(GStrvBuilder) kept = g_strv_builder_new();
    for (guint i = 0; names[i] != NULL; i++) {
        if (!g_str_has_prefix(names[i], "generic-"))
            g_strv_builder_add(kept, names[i]);
    }
    return g_strv_builder_end(kept);
}

LcdJob *trial_job(const char *module, const char *sequence)
{
    g_autoptr(GError) error = NULL;
    LcdJob *job = lcd_job_load(module, sequence, NULL, &error);
    g_assert_no_error(error);
    return job;
}

Trial *trial_new(const LcdJob *job, guint32 seed, const char *fault)
{
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    g_autoptr(GError) error = NULL;
    Trial *self = g_new0(Trial, 1);
    self->job = job;
    self->steps = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_step_result_free);
    sim_unit_init(&self->unit, &spec, seed);
    if (fault != NULL)
        sim_fault_inject(&self->unit, &spec, fault, &error);
    g_assert_no_error(error);
    return self;
}

static void on_step_started(gpointer user, const char *name, guint index, guint count)
{
    Trial *self = user;
    g_assert_cmpuint(index, <, count);
    self->stop |= g_strcmp0(name, self->stop_at) == 0;
}

static gboolean on_step_finished(gpointer user, const LcdStepResult *result, GError **error)
{
    Trial *self = user;
    if (g_strcmp0(result->name, self->refuse_at) == 0)
        return lcd_fail(error, LCD_ERROR_STORE, "the disk is full");
    g_ptr_array_add(self->steps, lcd_step_result_copy(result));
    return TRUE;
}

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection)
{
    g_autoptr(LcdPicture) seen = sim_bench_look(((Trial *)user)->bench);
    return eye_answer(inspection, seen);
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination)
{
    Trial *self = user;
    if (self->examine != NULL)
        return self->examine(self, examination);
    return (LcdReply){.kind = LCD_REPLY_DONE, .defects = lcd_virtual_defects(&self->unit)};
}

static Trial *running;

static void wait_and_open_lid(LcdTransport *transport G_GNUC_UNUSED, gint64 ns)
{
    sim_bench_wait(running->bench, ns);
    sim_bench_move_lid(running->bench, trial_bench_time_s(running) >= running->open_lid_s);
}

static LcdFrame *take_frame(G_GNUC_UNUSED LcdCamera *camera, const gint *stop, GError **error)
{
    g_autoptr(LcdCamera) modelled = lcd_camera_of_model(running->bench);
    LcdFrame *frame = lcd_camera_take(modelled, stop, error);
    return frame != NULL && running->tamper != NULL ? running->tamper(running, frame) : frame;
}

LcdVerdict trial_run(Trial *self)
{
    const LcdJob *job = self->job;
    LcdCamera camera = {take_frame, NULL};
    const LcdListener listener = {.step_started = on_step_started,
                                  .step_finished = on_step_finished,
                                  .inspect = self->unattended ? NULL : on_inspect,
                                  .examine = self->unattended ? NULL : on_examine,
                                  .camera = self->by_camera ? &camera : NULL,
                                  .wants_spots = self->examine != NULL,
                                  .user = self};
    self->bench = sim_bench_new(&job->fixture->wiring, &self->unit);
    g_autoptr(LcdTransport) transport = sim_transport_new(self->bench, FALSE);
    running = self;
    if (self->open_lid_s > 0)
        transport->wait = wait_and_open_lid;
    g_autoptr(SimInstruments) instruments = sim_instruments_new(self->bench, &job->fixture->wiring);
    g_autoptr(LcdRig) rig = lcd_rig_new(transport, &job->fixture->wiring, &job->module->part);
    lcd_rig_use_stand_ins(rig, sim_instruments_ports(instruments, transport));
    self->verdict = lcd_sequencer_run(job->sequence, job->module, rig, &self->stop, &listener,
                                      &self->diagnosis);
    return self->verdict;
}

void trial_free(Trial *self)
{
    g_clear_pointer(&self->bench, sim_bench_free);
    g_ptr_array_unref(self->steps);
    g_free(self->diagnosis);
    g_free(self);
}

const LcdStepResult *trial_step(const Trial *self, const char *name)
{
    for (guint i = self->steps->len; i-- > 0;) {
        const LcdStepResult *step = g_ptr_array_index(self->steps, i);
        if (g_str_equal(step->name, name))
            return step;
    }
    return NULL;
}

const LcdMeasurement *trial_measurement(const Trial *self, const char *name)
{
    for (guint i = self->steps->len; i-- > 0;) {
        const LcdStepResult *step = g_ptr_array_index(self->steps, i);
        for (guint j = 0; j < step->measurements->len; j++) {
            const LcdMeasurement *measurement = g_ptr_array_index(step->measurements, j);
            if (g_str_equal(measurement->name, name))
                return measurement;
        }
    }
    return NULL;
}

double trial_bench_time_s(const Trial *self)
{
    return (double)sim_bench_now_ns(self->bench) * 1e-9;
}

gboolean trial_is_off(const Trial *self)
{
    for (LcdSwitch which = 0; which < LCD_N_SWITCHES; which++) {
        if (sim_bench_is_on(self->bench, which))
            return FALSE;
    }
    return TRUE;
}

guint trial_violations(const Trial *self)
{
    guint count = 0;
    for (SimRule rule = 0; rule < SIM_N_RULES; rule++)
        count += rule == SIM_RULE_PULSE ? 0 : sim_bench_violations(self->bench)->count[rule];
    return count;
}

/* The allowed error is a percentage of the truth, or `floor` if that is more. */
static TrialError error_of(const Trial *self, const char *name, double truth, double floor,
                           double percent)
{
    const LcdMeasurement *measurement = trial_measurement(self, name);
    if (measurement == NULL)
        return (TrialError){name, "", 0, 0};
    const double error = measurement->value - truth;
    return (TrialError){name, floor > 0 ? g_intern_string(measurement->unit) : "%",
                        floor > 0 ? error : 100 * error / truth,
                        fabs(error) / fmax(floor, truth * percent / 100)};
}

void trial_errors(const Trial *self, TrialError errors[TRIAL_N_ERRORS])
{
    const SimUnit *unit = &self->unit;
    const double lamp_a = unit->part.backlight == LCD_BACKLIGHT_FROM_VDD ? unit->backlight_a : 0;
    const double vop_v = unit->vop_v + lcd_part_vop_shift_v(&unit->part, unit->celsius);
    errors[0] = error_of(self, "exec_time",
                         (double)sim_unit_scale_ns(unit, unit->ratings.data_ns) / 1e3, 2, 3);
    errors[1] = error_of(self, "clear_time",
                         (double)sim_unit_scale_ns(unit, unit->ratings.clear_ns) / 1e6, 0, 3);
    errors[2] = error_of(self, "idd", (unit->idd_a + lamp_a) * 1e3, 0, 3);
    errors[3] = error_of(self, "vop", vop_v, unit->part.family == LCD_FAMILY_LC7981 ? 0.3 : 0.1, 0);
    errors[4] = error_of(self, "rise_time", unit->rise_s * 1e3, 0, 10);
    errors[5] = error_of(self, "fall_time", unit->fall_s * 1e3, 0, 10);
    errors[7] = error_of(self, "luminance", unit->luminance, 0, 5);
    /* No target: it is read beside the peak, and may only err low. */
    errors[6] = error_of(self, "contrast_ratio", unit->contrast, 0, INFINITY);
}

double trial_pace(const Trial *self, gboolean writes)
{
    const SimChip *chip = sim_bench_chip(self->bench);
    return (double)chip->streamed_ns[writes] / chip->streamed[writes] /
           (double)sim_unit_scale_ns(&self->unit, self->unit.ratings.data_ns);
}
