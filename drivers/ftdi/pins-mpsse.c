/* Plain pins by set-pins commands, on a channel that I2C may share. */
#include "drivers/ftdi/i2c.h"
#include "drivers/ftdi/pins.h"
#include "drivers/units.h"

#define CLOCK_PIN 0x1U
#define PAUSE_TICKS 30
#define CLOCKED_PAUSE_NS (3 * LCD_US)
#define IDLE_BATCH 1024

typedef struct {
    LcdPins base;
    LcdMpsse *mpsse;
    const LcdFixture *fixture;
    guint ticks; /* of the clock that times pauses; 0 if its pin carries a signal */
} Pins;

static gboolean start(LcdPins *base, LcdPort port, guint first G_GNUC_UNUSED, GError **error)
{
    const Pins *self = (Pins *)base;
    const gboolean has_i2c = lcd_fixture_has_i2c_on(self->fixture, LCD_CHANNEL_A);
    if (!lcd_mpsse_start(self->mpsse, port.levels, port.outputs, has_i2c, error))
        return FALSE;
    if (!has_i2c || self->fixture->chip != LCD_CHIP_FT232H)
        return TRUE;
    lcd_mpsse_open_drain(self->mpsse, LCD_I2C_SCL | LCD_I2C_SDA_OUT);
    return lcd_mpsse_flush(self->mpsse, error);
}

static gboolean drive(LcdPins *base, guint mask, LcdPort port)
{
    const Pins *self = (Pins *)base;
    lcd_mpsse_make_room(self->mpsse);
    return lcd_mpsse_set_direction(self->mpsse, mask, port.levels, port.outputs) > 0;
}

/* I2C parts ignore clocks that follow no start condition. */
static void pause_for(LcdPins *base, gint64 ns)
{
    const Pins *self = (Pins *)base;
    if (self->ticks != 0 && ns >= CLOCKED_PAUSE_NS) {
        const gint64 period_ns = (gint64)(2 * lcd_mpsse_ticks_ns(self->ticks));
        lcd_mpsse_set_clock(self->mpsse, self->ticks);
        lcd_mpsse_clock(self->mpsse, (guint)((ns + period_ns - 1) / period_ns));
        return;
    }
    for (gint64 left = (ns + base->step_ns - 1) / base->step_ns; left > 0; left -= IDLE_BATCH) {
        lcd_mpsse_make_room(self->mpsse);
        lcd_mpsse_idle(self->mpsse, (guint)MIN(left, IDLE_BATCH));
    }
}

static void sample(LcdPins *base, guint mask, guint8 *bytes)
{
    const Pins *self = (Pins *)base;
    if ((mask & 0xFFU) != 0)
        lcd_mpsse_read_pins(self->mpsse, FALSE, &bytes[0]);
    if (mask > 0xFFU)
        lcd_mpsse_read_pins(self->mpsse, TRUE, &bytes[1]);
}

static gboolean flush(LcdPins *base, GError **error)
{
    return lcd_mpsse_flush(((Pins *)base)->mpsse, error);
}

static void free_pins(LcdPins *base)
{
    g_free(base);
}

LcdPins *lcd_mpsse_pins_new(LcdMpsse *mpsse, const LcdFixture *fixture, guint used)
{
    Pins *self = g_new0(Pins, 1);
    self->base = (LcdPins){start, drive, pause_for, sample, flush, free_pins, LCD_MPSSE_PIN_MIN_NS};
    self->mpsse = mpsse;
    self->fixture = fixture;
    if (lcd_fixture_has_i2c_on(fixture, LCD_CHANNEL_A))
        self->ticks = lcd_i2c_ticks(fixture->i2c_hz);
    else if ((used & CLOCK_PIN) == 0)
        self->ticks = PAUSE_TICKS;
    return &self->base;
}
