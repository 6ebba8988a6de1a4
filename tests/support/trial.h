/* One virtual unit through a sequence, in this process and with no database. */
#pragma once

#include "drivers/virtual/bench.h"
#include "sequences/sequencer.h"
#include "station/job.h"

typedef struct Trial Trial;

struct Trial {
    SimUnit unit; /* change it before trial_run() */
    gboolean unattended;
    gboolean by_camera; /* the virtual camera judges the patterns, not a faultless person */
    /* Or NULL. Stands between that camera and the station: it takes a frame and returns one. */
    LcdFrame *(*tamper)(Trial *self, LcdFrame *frame);
    gpointer user;
    double open_lid_s;     /* of bench time; 0 for never */
    const char *stop_at;   /* a step's name: ask for a stop as it starts */
    const char *refuse_at; /* a step's name: its result cannot be stored */
    LcdReply (*examine)(Trial *self, const LcdExamination *examination); /* or NULL */

    const LcdJob *job;
    SimBench *bench;
    GPtrArray *steps; /* of LcdStepResult */
    LcdVerdict verdict;
    char *diagnosis;
    gint stop;
};

/* The shipped modules but the generic ones. The caller owns the result. */
GStrv trial_datasheet_modules(void);

LcdJob *trial_job(const char *module, const char *sequence);

/* `fault` may be NULL. The job must outlive the result. */
Trial *trial_new(const LcdJob *job, guint32 seed, const char *fault);
LcdVerdict trial_run(Trial *self);
void trial_free(Trial *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)

/* The last of that name, or NULL. */
const LcdStepResult *trial_step(const Trial *self, const char *name);
const LcdMeasurement *trial_measurement(const Trial *self, const char *name);
double trial_bench_time_s(const Trial *self);
gboolean trial_is_off(const Trial *self);

/* Breaches of the datasheets and of the fixture's rules, less the deliberately short pulses. */
guint trial_violations(const Trial *self);

/* The error of a measurement against the unit's true value, as a share of the allowed error. */
typedef struct {
    const char *name;
    const char *unit;
    double error;
    double share;
} TrialError;

#define TRIAL_N_ERRORS 8
void trial_errors(const Trial *self, TrialError errors[TRIAL_N_ERRORS]);

/* The time from one streamed RAM access to the next, over the controller's busy time. */
double trial_pace(const Trial *self, gboolean writes);
