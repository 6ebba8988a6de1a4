/* A question about the glass, and its answer. */
#pragma once

#include "drivers/picture.h"
#include "sequences/sequence.h"

typedef struct {
    const LcdModule *module;
    LcdPattern pattern;
    guint page; /* from 1 */
    guint n_pages;
    const LcdPicture *expected;
    const guint8 *codes; /* the characters on it, row by row, or NULL for a pattern of dots */
    gint64 timeout_ns;
} LcdInspection;

typedef enum {
    LCD_ANSWER_NONE, /* nobody answered in time, or the run is being stopped */
    LCD_ANSWER_GOOD,
    LCD_ANSWER_BAD,
} LcdAnswerKind;

typedef struct {
    LcdAnswerKind kind;
    char *what; /* of a bad one, or NULL: "dead dot at column 12, row 3"; the asker frees it */
} LcdAnswer;

/* One English sentence on what the glass should show. */
const char *lcd_pattern_description(LcdPattern pattern);
