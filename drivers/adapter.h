/* The FTDI chips, and what a fixture asks of its adapter. */
#pragma once

#include "drivers/fixture.h"

#define LCD_FTDI_VENDOR 0x0403

typedef struct {
    const char *name;
    guint16 product;    /* as it leaves the factory; 0 for LCD_CHIP_ANY */
    guint32 mpsse_pins; /* a mask of LCD_BIT(pin); 0 with no MPSSE */
    guint fifo_bytes;   /* the smaller of a channel's two */
} LcdChipFacts;

const LcdChipFacts *lcd_chip_facts(LcdChip chip);

static inline gboolean lcd_pin_is_on(LcdPin pin, LcdChannel channel)
{
    return pin != LCD_NO_PIN && pin / LCD_PINS_PER_CHANNEL == (gint)channel;
}

/* One channel's 16 pins. */
typedef struct {
    guint levels;
    guint outputs;
} LcdPort;

gboolean lcd_fixture_uses_channel(const LcdFixture *fixture, LcdChannel channel);
gboolean lcd_fixture_has_i2c_on(const LcdFixture *fixture, LcdChannel channel);

/* A channel's switches, /CS, /RES, /DISPOFF and I2C pins while everything is off. */
LcdPort lcd_fixture_port_at_rest(const LcdFixture *fixture, LcdChannel channel);

/* Whether the text has the form of a USB port, such as "1-4.2". */
gboolean lcd_is_usb_port(const char *text);

/* Replaces the file's choice of adapter with a serial number or a USB port. Failures are
 * LCD_ERROR_INPUT. */
gboolean lcd_fixture_choose_adapter(LcdFixture *fixture, const char *serial_or_port,
                                    GError **error);
