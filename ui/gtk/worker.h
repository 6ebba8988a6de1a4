/* The one thread that owns the hardware. It reports to the main loop in events. */
#pragma once

#include "station/golden.h"

typedef struct {
    guint number; /* an answer counts only for the question that it names */
    LcdPattern pattern;
    guint page;
    guint n_pages;
    LcdPicture *expected;
    LcdPicture *glass; /* the modelled glass, or NULL */

    gboolean is_cosmetic;       /* the rest describes a cosmetic step, and the pages do not */
    LcdExamination examination; /* it owns its suggestions */
    GArray *blemishes;          /* the modelled unit's, or NULL */

    LcdQuestion task; /* of LCD_WORKER_TASK, with `glass`; it owns its text */
    char *shown;      /* on the modelled meter, or NULL */
} LcdPrompt;

void lcd_prompt_free(LcdPrompt *self);

typedef enum {
    LCD_WORKER_STEP_STARTED,  /* text, index, count */
    LCD_WORKER_CURVE_POINT,   /* point */
    LCD_WORKER_STEP_FINISHED, /* step */
    LCD_WORKER_QUESTION,      /* question */
    LCD_WORKER_TASK,          /* question */
    LCD_WORKER_SWITCH_OFF,    /* text: what the operator must switch off */
    LCD_WORKER_ADAPTERS,      /* adapters */
    LCD_WORKER_VACATED,       /* the occupant has returned */
    LCD_WORKER_FINISHED,      /* run, or text if no verdict is on disk */
    LCD_WORKER_REFUSED,       /* text: why the test did not begin */
    LCD_WORKER_FIXTURE,       /* lid_closed, or text if the adapter cannot be used */
    LCD_WORKER_TROUBLE,       /* text */
    LCD_WORKER_UNIT,          /* text: the serial number whose run in a campaign begins */
    LCD_WORKER_INSTRUCTION,   /* text, and index: the number of the question */
    LCD_WORKER_ATTENDED,      /* goes_on, or text if the campaign could not be driven */
    LCD_WORKER_GONE,          /* the last event: now the worker may be freed */
} LcdWorkerEventKind;

/* The handler may steal any pointer. */
typedef struct {
    LcdWorkerEventKind kind;
    char *text;
    guint index;
    guint count;
    LcdCurvePoint point;
    LcdStepResult *step;
    LcdPrompt *question;
    LcdRun *run;
    LcdGoldenOutcome golden; /* of a golden check's run */
    GArray *adapters;        /* of LcdAdapter; NULL if there is no USB */
    gboolean lid_closed;
    gboolean goes_on; /* the campaign needs nobody for now */
} LcdWorkerEvent;

typedef void (*LcdWorkerHandler)(gpointer user, LcdWorkerEvent *event);
typedef struct LcdWorker LcdWorker;

/* A NULL database is the default one. */
LcdWorker *lcd_worker_new(const char *database, LcdWorkerHandler handler, gpointer user);
void lcd_worker_free(LcdWorker *self);

/* Between tests, looks at this fixture's adapter and lid. NULL lets the adapter go, and so
 * does a fixture that has no lid or cannot switch its module off. */
void lcd_worker_watch(LcdWorker *self, const LcdFixture *fixture);

/* How a virtual unit is tested. */
typedef struct {
    GStrv faults;
    gboolean fast;       /* as fast as the computer can, instead of in real time */
    gboolean unattended; /* the virtual inspector answers the questions */
} LcdTraining;

/* The job must live until the test is finished or refused. `training` is NULL for the real fixture.
 */
void lcd_worker_test(LcdWorker *self, const LcdJob *job, const char *serial, const char *lot,
                     const char *operator_name, LcdInspector inspector, const LcdTraining *training,
                     gboolean golden);

/* Runs this on the thread, with the adapter free. It must return soon after *stop is set. */
typedef void (*LcdOccupant)(gpointer data, const gint *stop);
void lcd_worker_occupy(LcdWorker *self, LcdOccupant occupant, gpointer data);
void lcd_worker_list_adapters(LcdWorker *self);

/* Drives a real campaign for as long as it needs a person. An instruction is answered as good. */
void lcd_worker_attend(LcdWorker *self, const char *campaign);
void lcd_worker_answer(LcdWorker *self, guint question, LcdAnswerKind kind, const char *what);

/* The answer to a cosmetic question. It copies what it needs. */
void lcd_worker_reply(LcdWorker *self, guint question, const LcdReply *reply);
void lcd_worker_respond(LcdWorker *self, guint question, LcdResponse response);
void lcd_worker_stop(LcdWorker *self);

/* Stops a test, and ends the thread. */
void lcd_worker_quit(LcdWorker *self);
