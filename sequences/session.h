/* One unit under test: the state that its checks share, and how they report. */
#pragma once

#include "drivers/controllers/controller.h"
#include "sequences/sequencer.h"

/* What the contrast search found. Light is in cd/m2, less the sensor's dark reading. */
typedef struct {
    gboolean searched;
    double vop_v; /* NAN if there is no peak */
    double ratio;
    double bright_cd; /* through the bright glass at the peak */
    double drive_v;   /* the setting, nearest the peak, at which the rest was read */
    double on_cd;
    double off_cd;
    double fall_s;   /* NAN unless the search timed it at that setting */
    gboolean by_eye; /* only the two voltages are known */
} LcdOptics;

typedef struct LcdSight LcdSight;

typedef struct {
    const LcdModule *module;
    const LcdPart *part;
    const LcdListener *listener;
    LcdRig *rig;
    LcdController *controller;
    const LcdStep *step;
    LcdStepResult *result;
    double vdd_v;
    double celsius;    /* 25 on a fixture with no thermometer */
    double dark_cd;    /* NAN if the lid was open at power-up */
    double sluggish_s; /* the time constant of glass that is far too slow; otherwise 0 */
    double swing_s;    /* the slower of the rise and the fall, once measured; otherwise 0 */
    gboolean awake;    /* the controller is initialised */
    gboolean paced;
    gboolean lit;
    gboolean failed;     /* an earlier step has */
    gboolean needs_eyes; /* and the patterns still to come may say more about it */
    gboolean deserted;   /* a question went unanswered */
    LcdOptics optics;
    LcdSight *sight; /* NULL until the camera has looked; the sequencer frees it */
} LcdSession;

/* A check records measurements and returns TRUE, whatever they say. FALSE means that it could not
 * finish, and the error's code says whose fault that is. */
typedef gboolean (*LcdCheckFunc)(LcdSession *session, GError **error);

/* An unpowered unit at its nominal supply, with no listener, step or result yet. */
LcdSession lcd_session_make(const LcdModule *module, LcdRig *rig, LcdController *controller);

/* Each records a measurement and returns whether it passed. Values are in SI units. */
gboolean lcd_session_judge(LcdSession *self, LcdQuantity quantity, double value);
gboolean lcd_session_judge_against(LcdSession *self, LcdQuantity quantity, double value,
                                   const LcdLimit *limit);
gboolean lcd_session_judge_current(LcdSession *self, LcdQuantity quantity,
                                   const LcdPowerReading *reading);
gboolean lcd_session_count_errors(LcdSession *self, const char *name, guint count);

/* Records a value that has no limits, in its own unit. */
void lcd_session_note(LcdSession *self, const char *name, const char *unit, double value,
                      guint decimals);
LcdMeasurement *lcd_session_last(const LcdSession *self);

/* Marks the last measurement as typed, if that is how this meter is read. */
void lcd_session_credit(LcdSession *self, LcdRole meter);

/* Records that a quantity was not measured, and why. Where the step exists to judge it, the step
 * must also end in LCD_ERROR_UNAVAILABLE. */
void lcd_session_skip(LcdSession *self, LcdQuantity quantity, const char *reason);

/* Whether the role is filled by something that needs no person. */
gboolean lcd_session_is_automatic(const LcdSession *self, LcdRole role);

/* LCD_ERROR_UNAVAILABLE unless the fixture has this meter, fine enough for the quantity's limit. */
gboolean lcd_session_need_meter(const LcdSession *self, LcdRole meter, LcdQuantity quantity,
                                GError **error);

/* Says what is wrong, in a repair technician's words. */
void lcd_session_diagnose(LcdSession *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Diagnoses "WHAT: VALUE UNIT" from the last measurement. */
void lcd_session_diagnose_value(LcdSession *self, const char *what);

gboolean lcd_session_wait(const LcdSession *self, gint64 ns, GError **error);
gboolean lcd_session_flush(const LcdSession *self, GError **error);

/* Initialises the controller if need be. */
gboolean lcd_session_wake(LcdSession *self, GError **error);

/* Also measures its busy time at this supply, if need be, and runs the bus at that speed. */
gboolean lcd_session_pace(LcdSession *self, GError **error);

/* Moves a supply until the module's own pin is at `volts`. With no meter that reads volts by
 * itself the setting is trusted, and `reading` is NAN. */
gboolean lcd_session_regulate(const LcdSession *self, LcdRole supply, LcdRole meter, double volts,
                              LcdPowerReading *reading, GError **error);
gboolean lcd_session_set_vdd(LcdSession *self, double volts, GError **error);

/* The limits on the best drive voltage at the present temperature. */
LcdLimit lcd_session_vop_limit(const LcdSession *self);

/* The best drive that is known: measured, or else typical. */
double lcd_session_best_drive_v(const LcdSession *self);
