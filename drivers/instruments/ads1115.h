/* The ADS1115 ADC, single-ended. */
#pragma once

#include "drivers/ftdi/i2c.h"

typedef struct {
    double volts;
    gint64 time_ns; /* the middle of the conversion */
} LcdAdcSample;

/* One fresh 4 ms conversion. `range` carries the range from one reading of an input to the next,
 * and starts at 0. An input beyond every range is an error, never a reading. */
gboolean lcd_ads1115_read(const LcdI2c *i2c, guint8 address, guint input, guint *range,
                          LcdAdcSample *sample, GError **error);
