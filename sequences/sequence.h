/* A sequence of steps, as its file describes it, for one module. */
#pragma once

#include "sequences/module.h"

/* Power-up with its guard, and power-down, are not here: the sequencer always runs them. */
typedef enum {
    LCD_CHECK_BUS,
    LCD_CHECK_BUSY_TIME,
    LCD_CHECK_IDD,
    LCD_CHECK_VEE,
    LCD_CHECK_BACKLIGHT,
    LCD_CHECK_RAM,
    LCD_CHECK_ADDRESS_COUNTER,
    LCD_CHECK_INSTRUCTIONS,
    LCD_CHECK_BUS_TIMING,
    LCD_CHECK_CONTRAST,
    LCD_CHECK_RESPONSE,
    LCD_CHECK_LUMINANCE,
    LCD_CHECK_CONTROL_LINES,
    LCD_CHECK_VISUAL,
    LCD_CHECK_COSMETIC,
    LCD_CHECK_VOP,
    LCD_N_CHECKS,
} LcdCheck;

typedef enum {
    LCD_RAM_MARCH, /* March C- and data backgrounds */
    LCD_RAM_QUICK, /* a pattern and its complement */
} LcdRamMethod;

typedef enum {
    LCD_PATTERN_ALL_ON,
    LCD_PATTERN_ALL_OFF,
    LCD_PATTERN_CHECKERBOARD,
    LCD_PATTERN_INVERSE_CHECKERBOARD,
    LCD_PATTERN_ROWS,
    LCD_PATTERN_COLUMNS,
    LCD_PATTERN_BORDER,
    LCD_PATTERN_CHARACTERS,     /* one screen, with the codes that tell ROMs apart */
    LCD_PATTERN_ALL_CHARACTERS, /* as many screens as ASCII takes */
    LCD_PATTERN_CURSOR_AND_SHIFT,
    LCD_PATTERN_DISPLAY_OFF_PIN,
    LCD_N_PATTERNS,
} LcdPattern;

typedef struct {
    char *name;
    LcdCheck check;
    double vdd_v;
    LcdRamMethod method;
    LcdPattern pattern;
    gboolean required; /* FALSE: the unit can pass although the fixture cannot make this check */
    gboolean stop_on_failure;
    guint retries;
    gint64
        timeout_ns; /* for each try; a visual or cosmetic step's bounds the wait for each answer */
} LcdStep;

typedef struct {
    char *name;
    char *description;
    char *leaves_out; /* what a pass says nothing about, for the record; or NULL */
    GPtrArray *steps; /* of LcdStep: those whose conditions the module meets */
    GPtrArray *files; /* of LcdSourceFile */
} LcdSequence;

/* Takes a name or a path. Failures are LCD_ERROR_INPUT. */
LcdSequence *lcd_sequence_load(const char *spec, const LcdModule *module, GError **error);
void lcd_sequence_free(LcdSequence *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSequence, lcd_sequence_free)

gboolean lcd_sequence_has(const LcdSequence *self, LcdCheck check);

/* As files spell it: "all-on". */
const char *lcd_pattern_name(LcdPattern pattern);

/* The names of the shipped and installed sequences, sorted. The caller owns the result. */
GStrv lcd_sequence_names(void);
