/* A person in an instrument's place: what they are asked, and how their typing is read. */
#pragma once

#include "drivers/fixture.h"

/* One step of LCD_TASK_STEER, as a share of the width of the glass's contrast peak. */
#define LCD_STEERING_STEP 0.08

typedef enum {
    LCD_TASK_READ,       /* read a meter: answered with a number, or an overload */
    LCD_TASK_SET,        /* bring a supply to `setting`: answered with done */
    LCD_TASK_TURN,       /* turn the contrast until the glass looks best: answered with done */
    LCD_TASK_STEER,      /* the same while the station moves the drive: up, down or done */
    LCD_TASK_SWITCH_OFF, /* a notice: show it even when stopping, and return at once */
} LcdTask;

typedef enum {
    LCD_IN_NONE,
    LCD_IN_VOLT,
    LCD_IN_MILLIAMP,
    LCD_IN_CELSIUS,
    LCD_IN_CANDELA, /* for each square metre */
} LcdMeterUnit;

/* It never holds a limit: nobody should know which answer passes. */
typedef struct {
    LcdTask task;
    LcdRole role;
    const char *text;  /* English sentences: what to do, and where the probes go */
    LcdMeterUnit unit; /* of `setting`, and of a number that is typed without one */
    double setting;    /* of LCD_TASK_SET and LCD_TASK_STEER, in SI units */
    gint64 timeout_ns; /* for the answer, however often it must be typed again */
} LcdQuestion;

typedef enum {
    LCD_RESPONSE_NONE, /* nobody answered in time, or the run is being stopped */
    LCD_RESPONSE_NUMBER,
    LCD_RESPONSE_OVERLOAD,
    LCD_RESPONSE_DONE,
    LCD_RESPONSE_UP,
    LCD_RESPONSE_DOWN,
} LcdResponseKind;

typedef struct {
    LcdResponseKind kind;
    double value; /* of a number: volts, amperes, degrees Celsius or cd/m2 */
} LcdResponse;

/* `ask` is NULL when nobody is there. */
typedef struct {
    LcdResponse (*ask)(gpointer user, const LcdQuestion *question);
    gpointer user;
} LcdPerson;

/* "mA"; empty for LCD_IN_NONE. */
const char *lcd_meter_unit_symbol(LcdMeterUnit unit);

/* Reads a typed line as an answer to this question: `1,5`, `1500 uA`, `OL`, `done`, `+`. FALSE is
 * LCD_ERROR_INPUT, with a sentence to show before asking again. */
gboolean lcd_response_parse(const LcdQuestion *question, const char *text, LcdResponse *response,
                            GError **error);
