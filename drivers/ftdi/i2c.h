/* An I2C master on pins 0 to 2 of an MPSSE channel. One call is one USB round trip. */
#pragma once

#include "drivers/ftdi/mpsse.h"

#define LCD_I2C_SCL 0x1U
#define LCD_I2C_SDA_OUT 0x2U
#define LCD_I2C_MAX_BYTES 8

typedef struct {
    LcdMpsse *mpsse; /* started with three-phase clocking; not owned */
    const LcdWatch *watch;
    guint hz;
} LcdI2c;

/* The setting of the clock for this speed, which others on the channel must leave as it is. */
guint lcd_i2c_ticks(guint hz);

/* Sets the speed, and frees a part that an interrupted transfer left holding SDA. */
gboolean lcd_i2c_start(const LcdI2c *self, GError **error);

/* Writes, then reads after a repeated start. Either count may be 0. */
gboolean lcd_i2c_transfer(const LcdI2c *self, guint8 address, const guint8 *out, guint n_out,
                          guint8 *in, guint n_in, GError **error);

/* Big-endian 16-bit registers. */
gboolean lcd_i2c_write_word(const LcdI2c *self, guint8 address, guint8 reg, guint16 value,
                            GError **error);
gboolean lcd_i2c_read_word(const LcdI2c *self, guint8 address, guint8 reg, guint16 *value,
                           GError **error);

/* Waits out a conversion, then looks for the `ready` bits of a register, with a deadline. */
gboolean lcd_i2c_await(const LcdI2c *self, guint8 address, guint8 reg, guint16 ready,
                       gint64 conversion_ns, GError **error);
