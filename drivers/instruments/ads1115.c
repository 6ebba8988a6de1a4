#include "drivers/instruments/ads1115.h"

#include "drivers/error.h"
#include "drivers/units.h"

#include <math.h>

enum {
    REG_RESULT = 0x00,
    REG_CONFIGURATION = 0x01,
};

#define START_OR_READY 0x8000U
#define SINGLE_ENDED 0x4000U
#define SINGLE_SHOT 0x0100U
#define RATE_250 0x00A0U
#define COMPARATOR_OFF 0x0003U
#define CONVERSION_NS (4 * LCD_MS)
#define CLIPPED_STEPS 32700

/* An input cannot exceed the part's supply, which may be 3.3 V: it clips there without a sign. */
#define MAX_INPUT_V 3.2

/* Their codes start at 1: the 6.144 V range adds nothing below MAX_INPUT_V. */
static const double ranges_v[] = {4.096, 2.048, 1.024, 0.512, 0.256};

static gboolean convert(const LcdI2c *i2c, guint8 address, guint input, guint range, gint16 *steps,
                        gint64 *time_ns, GError **error)
{
    const guint configuration = START_OR_READY | SINGLE_ENDED | input << 12U | (range + 1) << 9U |
                                SINGLE_SHOT | RATE_250 | COMPARATOR_OFF;
    const gint64 before_ns = lcd_watch_now_ns(i2c->watch);
    if (!lcd_i2c_write_word(i2c, address, REG_CONFIGURATION, (guint16)configuration, error))
        return FALSE;
    *time_ns = (before_ns + lcd_watch_now_ns(i2c->watch) + CONVERSION_NS) / 2;
    guint16 result = 0;
    if (!lcd_i2c_await(i2c, address, REG_CONFIGURATION, START_OR_READY, CONVERSION_NS, error) ||
        !lcd_i2c_read_word(i2c, address, REG_RESULT, &result, error))
        return FALSE;
    *steps = (gint16)result;
    return TRUE;
}

gboolean lcd_ads1115_read(const LcdI2c *i2c, guint8 address, guint input, guint *range,
                          LcdAdcSample *sample, GError **error)
{
    gint16 steps = 0;
    if (!convert(i2c, address, input, *range, &steps, &sample->time_ns, error))
        return FALSE;
    if (ABS(steps) >= CLIPPED_STEPS && *range != 0) {
        *range = 0;
        if (!convert(i2c, address, input, *range, &steps, &sample->time_ns, error))
            return FALSE;
    }
    sample->volts = steps * ranges_v[*range] / 32768;
    if (fabs(sample->volts) >= MAX_INPUT_V)
        return lcd_fail(error, LCD_ERROR_STATION, "its input is saturated");
    *range = G_N_ELEMENTS(ranges_v) - 1;
    while (*range > 0 && fabs(sample->volts) > 0.7 * ranges_v[*range])
        (*range)--;
    return TRUE;
}
