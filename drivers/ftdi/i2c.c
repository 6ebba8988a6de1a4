#include "drivers/ftdi/i2c.h"

#include "drivers/error.h"
#include "drivers/units.h"

#define THREE_PHASE_BASE_HZ 20000000U
#define RECOVERY_CLOCKS 9
#define READY_TRIES 5

/* Holds a level for half a bit, which covers every set-up, hold and bus-free time. */
static void hold(const LcdI2c *self, guint levels)
{
    const guint commands = (guint)(LCD_SECOND / 2 / self->hz / LCD_MPSSE_PIN_MIN_NS) + 1;
    lcd_mpsse_set(self->mpsse, LCD_I2C_SCL | LCD_I2C_SDA_OUT, levels);
    lcd_mpsse_idle(self->mpsse, commands);
}

static void put_start(const LcdI2c *self)
{
    hold(self, LCD_I2C_SCL | LCD_I2C_SDA_OUT);
    hold(self, LCD_I2C_SCL);
    hold(self, 0);
}

static void put_stop(const LcdI2c *self)
{
    hold(self, 0);
    hold(self, LCD_I2C_SCL);
    hold(self, LCD_I2C_SCL | LCD_I2C_SDA_OUT);
}

static void release_sda(const LcdI2c *self)
{
    lcd_mpsse_set(self->mpsse, LCD_I2C_SDA_OUT, LCD_I2C_SDA_OUT);
}

static void put_byte(const LcdI2c *self, guint byte, guint8 *refused)
{
    lcd_mpsse_shift_out(self->mpsse, (guint8)byte, 8);
    release_sda(self);
    lcd_mpsse_shift_in(self->mpsse, refused, 1);
}

static void get_byte(const LcdI2c *self, guint8 *byte, gboolean last)
{
    release_sda(self);
    lcd_mpsse_shift_in(self->mpsse, byte, 8);
    lcd_mpsse_shift_out(self->mpsse, last ? 0xFF : 0x00, 1);
}

guint lcd_i2c_ticks(guint hz)
{
    return (THREE_PHASE_BASE_HZ + hz - 1) / hz;
}

gboolean lcd_i2c_start(const LcdI2c *self, GError **error)
{
    guint8 pins = 0;
    lcd_mpsse_set_clock(self->mpsse, lcd_i2c_ticks(self->hz));
    /* A stop after each clock takes effect as soon as the part lets go of SDA. */
    for (guint i = 0; i < RECOVERY_CLOCKS; i++) {
        hold(self, LCD_I2C_SDA_OUT);
        put_stop(self);
    }
    lcd_mpsse_read_pins(self->mpsse, FALSE, &pins);
    if (!lcd_mpsse_flush(self->mpsse, error))
        return FALSE;
    /* With SDA low every byte would look acknowledged, and every reading would be zero. */
    if ((pins & 0x4U) == 0)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the fixture's I2C data line is held low: check the fixture's supply "
                        "and pull-up resistors");
    return TRUE;
}

gboolean lcd_i2c_transfer(const LcdI2c *self, guint8 address, const guint8 *out, guint n_out,
                          guint8 *in, guint n_in, GError **error)
{
    g_assert(n_out <= LCD_I2C_MAX_BYTES);
    guint8 refused[LCD_I2C_MAX_BYTES + 2] = {0};
    guint sent = 0;
    if (n_out > 0) {
        put_start(self);
        put_byte(self, (guint)address << 1U, &refused[sent++]);
        for (guint i = 0; i < n_out; i++)
            put_byte(self, out[i], &refused[sent++]);
    }
    if (n_in > 0) {
        if (n_out > 0)
            hold(self, LCD_I2C_SDA_OUT);
        put_start(self);
        put_byte(self, (guint)address << 1U | 1U, &refused[sent++]);
        for (guint i = 0; i < n_in; i++)
            get_byte(self, &in[i], i + 1 == n_in);
    }
    put_stop(self);
    if (!lcd_mpsse_flush(self->mpsse, error))
        return FALSE;
    for (guint i = 0; i < sent; i++) {
        if ((refused[i] & 1U) != 0)
            return lcd_fail(error, LCD_ERROR_STATION,
                            "no answer on I2C: check the fixture's supply and wiring");
    }
    return TRUE;
}

gboolean lcd_i2c_write_word(const LcdI2c *self, guint8 address, guint8 reg, guint16 value,
                            GError **error)
{
    const guint8 bytes[] = {reg, (guint8)(value >> 8U), (guint8)value};
    return lcd_i2c_transfer(self, address, bytes, sizeof bytes, NULL, 0, error);
}

gboolean lcd_i2c_read_word(const LcdI2c *self, guint8 address, guint8 reg, guint16 *value,
                           GError **error)
{
    guint8 bytes[2] = {0};
    if (!lcd_i2c_transfer(self, address, &reg, 1, bytes, sizeof bytes, error))
        return FALSE;
    *value = (guint16)((guint)bytes[0] << 8U | bytes[1]);
    return TRUE;
}

gboolean lcd_i2c_await(const LcdI2c *self, guint8 address, guint8 reg, guint16 ready,
                       gint64 conversion_ns, GError **error)
{
    /* The parts' own oscillators run up to a tenth slow. */
    gint64 wait_ns = conversion_ns + conversion_ns / 10;
    for (guint i = 0; i < READY_TRIES; i++) {
        guint16 status = 0;
        if (!lcd_watch_wait(self->watch, wait_ns, error) ||
            !lcd_i2c_read_word(self, address, reg, &status, error))
            return FALSE;
        if ((status & ready) != 0)
            return TRUE;
        wait_ns = conversion_ns / 4;
    }
    return lcd_fail(error, LCD_ERROR_STATION, "its conversion never finishes");
}
