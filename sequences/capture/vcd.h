/* A streaming reader of value change dumps (IEEE 1364). Failures are LCD_ERROR_INPUT. */
#pragma once

#include "sequences/capture/scanner.h"

typedef struct {
    char *path;       /* "top.lcd.DB", without any range */
    const char *name; /* "DB" */
    guint code;       /* shared by variables that are one net; below LcdVcd.codes' size */
    guint width;
    gboolean indexed; /* declared with [N] or [N:M] */
    gint left;        /* the indexes of a value's first and last digits */
    gint right;
} LcdVcdVariable;

typedef struct {
    LcdScanner *scanner;
    GPtrArray *variables; /* of LcdVcdVariable */
    GHashTable *codes;
    double tick_ns;
    double sample_hz; /* as the header states it, or 0 */
    guint64 tick;     /* the latest timestamp */
    GString *digits;
} LcdVcd;

typedef struct {
    guint64 tick;
    guint code;
    const char *digits; /* valid until the next call; NULL at the end of the file */
    gsize n_digits;
} LcdVcdChange;

/* Reads the header. */
LcdVcd *lcd_vcd_open(const char *path, GError **error);
void lcd_vcd_free(LcdVcd *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdVcd, lcd_vcd_free)

/* The next change of a wire or a vector; those of reals and strings are passed over. */
gboolean lcd_vcd_next(LcdVcd *self, LcdVcdChange *change, GError **error);

/* Goes back to the first change. */
gboolean lcd_vcd_rewind(LcdVcd *self, GError **error);

/* '0', '1', or 'x' for anything else. Place 0 is the last digit. */
char lcd_vcd_digit(const LcdVcdChange *change, guint place);

/* "24 MHz", "1,5MHz" or "200000", in hertz; 0 if the text is no such rate. */
double lcd_vcd_parse_rate(const char *text);
