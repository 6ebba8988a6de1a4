/* The operator's desk: everything that the window shows, and every way to change it. It has no
 * widgets. It emits "changed" after each change, "lid-closed", "reviewed" with the run whose
 * review has been settled, "attended" with a campaign's id and whether it should go on
 * unattended, "adapters" with an array of LcdAdapter or NULL, and "trouble" with a message. */
#pragma once

#include "station/queries.h"
#include "ui/gtk/settings.h"
#include "ui/gtk/worker.h"

#include <glib-object.h>

typedef enum {
    LCD_DESK_UNSET, /* no job yet */
    LCD_DESK_READY,
    LCD_DESK_LOOKING_UP,
    LCD_DESK_CONFIRMING,
    LCD_DESK_RUNNING,
    LCD_DESK_INSPECTING,
    LCD_DESK_ASKING, /* for a reading or an adjustment */
    LCD_DESK_VERDICT,
    LCD_DESK_CLOSED,
} LcdDeskPhase;

typedef struct {
    LcdDeskPhase phase;
    LcdSettings *settings;
    char *database; /* or NULL */
    gboolean is_virtual;
    LcdTraining training;
    LcdJob *job;
    char *adapter_problem; /* or NULL */
    gboolean lid_open;
    LcdTally tally;
    char *warnings;        /* about the fixture, one to a line, or NULL */
    gboolean refused;      /* they make the station refuse to test */
    gboolean occupied;     /* something other than a test has the hardware */
    gboolean wants_golden; /* the next unit, or the one being tested, is a golden one */
    char *campaign;        /* the id of the one whose units are being inspected, or NULL */

    /* The unit in hand. */
    guint unit_number; /* rises with each one */
    char *serial;
    char *doubt; /* why the operator must confirm it */
    gboolean stopping;
    char *step_name;
    guint step_index;
    guint step_count;
    GPtrArray *steps; /* of LcdStepResult */
    GArray *curve;    /* of LcdCurvePoint */
    LcdPrompt *question;
    LcdPrompt *task;  /* at most one of the two is there */
    char *switch_off; /* what the operator must do before taking it out, or NULL */
    gboolean was_golden;
    LcdGoldenOutcome golden;
    LcdRun *run;   /* NULL at a verdict that is not on disk */
    char *unsaved; /* why it is not */

    /* Different units in a row that have failed at the same step. */
    guint streak;
    char *streak_step;
    char *streak_serial;
} LcdDeskState;

#define LCD_TYPE_DESK (lcd_desk_get_type())
G_DECLARE_FINAL_TYPE(LcdDesk, lcd_desk, LCD, DESK, GObject)

/* Takes the settings. */
LcdDesk *lcd_desk_new(LcdSettings *settings, const char *database, gboolean is_virtual);
const LcdDeskState *lcd_desk_state(const LcdDesk *self);
gboolean lcd_desk_is_busy(const LcdDesk *self);
gboolean lcd_desk_can_start(const LcdDesk *self);

/* Takes the settings and the job. The desk must not be busy. */
void lcd_desk_set_up(LcdDesk *self, LcdSettings *settings, LcdJob *job, gboolean is_virtual);
void lcd_desk_set_faults(LcdDesk *self, const char *const *faults);
void lcd_desk_set_pace(LcdDesk *self, gboolean fast, gboolean unattended);
void lcd_desk_new_shift(LcdDesk *self);

/* Starts a test, after asking about a serial number that looks wrong or has been tested. */
void lcd_desk_submit(LcdDesk *self, const char *scan);
void lcd_desk_confirm(LcdDesk *self);
void lcd_desk_answer(LcdDesk *self, LcdAnswerKind kind, const char *what);
void lcd_desk_reply(LcdDesk *self, const LcdReply *reply);
void lcd_desk_respond(LcdDesk *self, LcdResponse response);

/* Takes a PASS off the screen, at any sign that another unit may be in the socket. */
void lcd_desk_withdraw_pass(LcdDesk *self);

/* Makes the next test a golden check, until lcd_desk_stop(). */
void lcd_desk_want_golden(LcdDesk *self);

/* Gives the hardware to `occupant`, which lcd_desk_stop() stops. The desk must not be busy. */
void lcd_desk_occupy(LcdDesk *self, LcdOccupant occupant, gpointer data);
void lcd_desk_list_adapters(LcdDesk *self);

/* Takes the campaign's job, and inspects its units until it needs nobody. A busy desk declines. */
void lcd_desk_attend(LcdDesk *self, const char *campaign, LcdJob *job);

/* While the adapter is lent, the desk holds it only during a test, and does not watch the lid. */
void lcd_desk_lend_adapter(LcdDesk *self, gboolean lent);

/* Takes in a run whose review has just been settled. */
void lcd_desk_note_review(LcdDesk *self, const LcdRun *run);

/* Stops a test, or drops a serial number that has not been started. */
void lcd_desk_stop(LcdDesk *self);

/* Stops a test, and reaches LCD_DESK_CLOSED once the module is off and the record is on disk. */
void lcd_desk_close(LcdDesk *self);
