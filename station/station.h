/* A run's life cycle, from a serial number to a verdict on disk. One thread at a time may use a
 * station; another thread reads the records through a store of its own. */
#pragma once

#include "drivers/frame.h"
#include "drivers/person.h"
#include "sequences/examination.h"
#include "sequences/inspection.h"
#include "station/job.h"
#include "station/store.h"

#define LCD_VIRTUAL_MIN_CELSIUS (-40)
#define LCD_VIRTUAL_MAX_CELSIUS 100

/* All zeros is a good unit at room temperature, drawn from its serial number. */
typedef struct {
    const char *const *faults; /* NULL-terminated, or NULL */
    gboolean has_seed;
    guint32 seed; /* 0 is the typical unit */
    gboolean has_celsius;
    double celsius;
    gboolean real_time;
    const char *trace_path; /* or NULL */
    double age_hours;       /* of stress that the unit has been through */
} LcdVirtualOptions;

/* Adds its caller's own records to an open run. A failure makes the verdict `error`. */
typedef gboolean (*LcdRunHook)(gpointer user, LcdStore *store, const LcdRun *run, GError **error);

typedef struct {
    const LcdJob *job;
    const char *serial;
    const char *lot;                        /* or NULL */
    const char *operator_name;              /* or NULL */
    const LcdVirtualOptions *virtual_bench; /* NULL for the real fixture */
    LcdInspector inspector;                 /* the operator answers through the observer */
    const gint *stop;                       /* set it to abort the run; may be NULL */
    const GArray *defects; /* or NULL: of LcdDefect, for the cosmetic step instead of asking */
    LcdPhoto *photo; /* or NULL: for the cosmetic step, unless the operator attaches another */
    LcdPurpose purpose;
    const char *gauge_study;  /* its name, for that purpose; otherwise NULL */
    gboolean overdue_allowed; /* an overdue calibration is only a warning: a campaign's read-out */
    LcdRunHook begin; /* or NULL: the run is on disk, and nothing is powered unless this succeeds */
    LcdRunHook conclude; /* or NULL: it has finished, and its verdict is not stored yet */
    gpointer hook_user;
} LcdRequest;

/* Called on the thread that tests, with arguments that last for the call. Any may be NULL. */
typedef struct {
    void (*run_started)(gpointer user, const LcdRun *run); /* it is on disk */
    /* `index` counts from 0, and `count` includes power-up and power-down. */
    void (*step_started)(gpointer user, const char *name, guint index, guint count);
    void (*curve_point)(gpointer user, const LcdCurvePoint *point);
    void (*step_finished)(gpointer user, const LcdStepResult *step); /* it is on disk */
    /* `glass` is the modelled glass, or NULL on a real fixture. It must return within the
     * inspection's time-out, and soon after the stop flag is set. */
    LcdAnswer (*inspect)(gpointer user, const LcdInspection *inspection, const LcdPicture *glass);
    /* The same for the cosmetic step. `blemishes` are the modelled unit's LcdDefect, or NULL. */
    LcdReply (*examine)(gpointer user, const LcdExamination *examination, const LcdPicture *glass,
                        const GArray *blemishes);
    /* The same for a reading to type or a knob to turn. On the virtual bench, `shown` is what the
     * modelled meter displays ("1.52 mA") for a reading; otherwise it is NULL. */
    LcdResponse (*ask)(gpointer user, const LcdQuestion *question, const LcdPicture *glass,
                       const char *shown);
    /* The camera has judged a screen. The frame of a bad one has its findings marked. */
    void (*frame_judged)(gpointer user, const LcdInspection *inspection, const LcdFrame *frame,
                         gboolean good);
    gpointer user;
} LcdObserver;

typedef struct LcdStation LcdStation;

/* Opens nothing yet. A NULL path is the default database. */
LcdStation *lcd_station_new(const char *database_path);
void lcd_station_free(LcdStation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdStation, lcd_station_free)

const char *lcd_station_database_path(const LcdStation *self);

/* Switches off the fixtures of runs whose process died, and records those runs as aborted. It
 * creates no database. Call it when a program starts; lcd_station_test() does the same itself. */
gboolean lcd_station_recover(LcdStation *self, GError **error);

/* Tests one unit. The result, which the caller owns, is on disk with its verdict, which may be
 * `error`. NULL means LCD_ERROR_INPUT (nothing was changed) or LCD_ERROR_STORE (the verdict is not
 * on disk: show a station error). `observer` may be NULL. */
LcdRun *lcd_station_test(LcdStation *self, const LcdRequest *request, const LcdObserver *observer,
                         GError **error);

/* Looks at a real fixture between runs. FALSE, with the reason, means that the adapter cannot be
 * used; the next call tries again. The adapter stays claimed, so the lamps stay as they are. */
gboolean lcd_station_poll(LcdStation *self, const LcdFixture *fixture, gboolean *lid_closed,
                          GError **error);

/* A frame between runs, for aiming and focusing; nothing is recorded. Of the request it reads only
 * `job`, `virtual_bench` and `stop`. If `powered`, the module is powered up as in a test, shows a
 * checkerboard and is switched off again, which takes about a second on a real fixture: do that
 * only when the operator asks. Otherwise only the camera is touched. A virtual module is always
 * powered. A real fixture with no camera is LCD_ERROR_UNAVAILABLE. */
LcdFrame *lcd_station_view(LcdStation *self, const LcdRequest *request, gboolean powered,
                           GError **error);

/* Lets other programs have the adapter and the camera, which the calls above leave claimed. */
void lcd_station_release(LcdStation *self);
