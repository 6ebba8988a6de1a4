/* Numbers with units, as people write them: "3.0 mA", "3,0 mA", "37 µs", "−20 °C". */
#pragma once

#include <glib.h>

typedef enum {
    LCD_UNIT_NONE,
    LCD_UNIT_VOLT,
    LCD_UNIT_AMPERE,
    LCD_UNIT_SECOND,
    LCD_UNIT_METRE,
    LCD_UNIT_CELSIUS,
    LCD_UNIT_OHM,
    LCD_UNIT_HERTZ,
    LCD_UNIT_LUMINANCE,
    LCD_UNIT_VOLT_PER_VOLT,
    LCD_UNIT_LUMINANCE_PER_VOLT,
    LCD_UNIT_PERCENT,
} LcdUnit;

/* The result is finite, and in the unit without a prefix. Failures are LCD_ERROR_INPUT. */
gboolean lcd_value_parse(const char *text, LcdUnit unit, double *value, GError **error);

/* "0.56 x 0.8 mm" or "16 × 2". */
gboolean lcd_value_parse_pair(const char *text, LcdUnit unit, double *first, double *second,
                              GError **error);

/* "4E", "0x4E" or "4EH", up to `max`. */
gboolean lcd_value_parse_hex(const char *text, guint max, guint *value);
