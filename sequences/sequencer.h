/* Runs a sequence on the unit in the socket, and judges it. */
#pragma once

#include "drivers/camera/camera.h"
#include "drivers/rig.h"
#include "sequences/examination.h"
#include "sequences/inspection.h"
#include "sequences/result.h"

/* The sequencer runs these two around the sequence's own steps. */
#define LCD_STEP_POWER_UP "power-up"
#define LCD_STEP_POWER_DOWN "power-down"

/* Called on the thread that runs the sequence. Only step_finished is required. */
typedef struct {
    /* `index` counts from 0, and `count` includes power-up and power-down. */
    void (*step_started)(gpointer user, const char *name, guint index, guint count);
    void (*curve_point)(gpointer user, const LcdCurvePoint *point);
    /* Keeps a result. A failure ends the run as an error, after power-down. */
    gboolean (*step_finished)(gpointer user, const LcdStepResult *result, GError **error);
    /* NULL when nobody is there to look. It must return soon after the stop flag is set. */
    LcdAnswer (*inspect)(gpointer user, const LcdInspection *inspection);
    /* The same holds for this one. */
    LcdReply (*examine)(gpointer user, const LcdExamination *examination);
    gboolean has_defect_list; /* `examine` answers from a list, and needs nobody */
    LcdCamera *camera;        /* or NULL. It judges the patterns, instead of `inspect` */
    const double *corners_px; /* or NULL: the eight of an LcdCameraSetup */
    gboolean wants_spots;     /* `examine` asks a person, who can confirm the camera's spots */
    /* The frame of a bad screen has its findings marked. */
    void (*frame_judged)(gpointer user, const LcdInspection *inspection, const LcdFrame *frame,
                         gboolean good);
    gpointer user;
} LcdListener;

/* Opens the rig, runs the steps and always powers down; the rig stays open for the lamps.
 * `stop` may be NULL. *diagnosis is NULL for a pass; otherwise the caller owns it. */
LcdVerdict lcd_sequencer_run(const LcdSequence *sequence, const LcdModule *module, LcdRig *rig,
                             const gint *stop, const LcdListener *listener, char **diagnosis);
