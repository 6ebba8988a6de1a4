/* The records and fields of STDF V4, little-endian. */
#pragma once

#include <glib.h>

/* REC_TYP in the high byte, REC_SUB in the low one. */
typedef enum {
    LCD_STDF_FAR = 0 << 8 | 10,
    LCD_STDF_MIR = 1 << 8 | 10,
    LCD_STDF_MRR = 1 << 8 | 20,
    LCD_STDF_PCR = 1 << 8 | 30,
    LCD_STDF_HBR = 1 << 8 | 40,
    LCD_STDF_PIR = 5 << 8 | 10,
    LCD_STDF_PRR = 5 << 8 | 20,
    LCD_STDF_PTR = 15 << 8 | 10,
    LCD_STDF_DTR = 50 << 8 | 30,
} LcdStdfType;

/* Set both strings, and free them when done. */
typedef struct {
    GString *bytes;
    GString *overflow; /* the DTRs that will follow the open record */
    gsize start;       /* of the open record */
} LcdStdfOut;

void lcd_stdf_begin(LcdStdfOut *self, LcdStdfType type);
void lcd_stdf_end(LcdStdfOut *self);

/* Each saturates at the largest value of its size. */
void lcd_stdf_u1(LcdStdfOut *self, guint64 value);
void lcd_stdf_u2(LcdStdfOut *self, guint64 value);
void lcd_stdf_u4(LcdStdfOut *self, guint64 value);
void lcd_stdf_time(LcdStdfOut *self, gint64 time_ms);

/* Whether an R4 can hold it. One that cannot is written as 0. */
gboolean lcd_stdf_fits_r4(double value);
void lcd_stdf_r4(LcdStdfOut *self, double value);

/* A Cn field, with `%` and all but printable ASCII percent-encoded. Past 255 bytes it is cut and
 * ends in "%~" and a digest, and DTRs of "FIELD+" and a piece each give the whole. NULL is "". */
void lcd_stdf_text(LcdStdfOut *self, const char *field, const char *text);
