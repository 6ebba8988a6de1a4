#include "drivers/adapter.h"

#include "drivers/error.h"
#include "drivers/ftdi/i2c.h"

#include <string.h>

const LcdChipFacts *lcd_chip_facts(LcdChip chip)
{
    static const LcdChipFacts facts[] = {
        [LCD_CHIP_FT2232H] = {"FT2232H", 0x6010, 0xFFFFFFFFU, 4096},
        [LCD_CHIP_FT232H] = {"FT232H", 0x6014, 0x0000FFFFU, 1024},
        [LCD_CHIP_FT4232H] = {"FT4232H", 0x6011, 0x00FF00FFU, 2048},
        [LCD_CHIP_FT232R] = {"FT232R", 0x6001, 0, 128},
        [LCD_CHIP_FT245R] = {"FT245R", 0x6001, 0, 128},
        [LCD_CHIP_ANY] = {"any", 0, 0, 128},
    };
    return &facts[chip];
}

gboolean lcd_fixture_has_i2c_on(const LcdFixture *fixture, LcdChannel channel)
{
    return fixture->i2c_hz != 0 && fixture->i2c_channel == channel;
}

static void add_output(LcdPort *port, LcdChannel channel, LcdPin pin, gboolean high)
{
    if (!lcd_pin_is_on(pin, channel))
        return;
    port->outputs |= lcd_pin_mask(pin);
    port->levels |= high ? lcd_pin_mask(pin) : 0;
}

LcdPort lcd_fixture_port_at_rest(const LcdFixture *fixture, LcdChannel channel)
{
    LcdPort port = {0};
    if (lcd_fixture_has_i2c_on(fixture, channel))
        port.levels = port.outputs = LCD_I2C_SCL | LCD_I2C_SDA_OUT;
    for (guint i = 0; i < LCD_N_SWITCHES; i++)
        add_output(&port, channel, fixture->switches[i], (fixture->on_when_high & LCD_BIT(i)) == 0);
    /* With no buffers to shut, a high line would feed a module whose supply is off. */
    for (guint line = LCD_LINE_CS; line < LCD_N_LINES; line++)
        add_output(&port, channel, fixture->line[line],
                   fixture->switches[LCD_SWITCH_BUFFERS] != LCD_NO_PIN &&
                       fixture->line[line] != fixture->second_gate);
    return port;
}

gboolean lcd_fixture_uses_channel(const LcdFixture *fixture, LcdChannel channel)
{
    return channel == LCD_CHANNEL_A || lcd_pin_is_on(fixture->lid, channel) ||
           lcd_fixture_port_at_rest(fixture, channel).outputs != 0;
}

gboolean lcd_is_usb_port(const char *text)
{
    return g_regex_match_simple("^[0-9]{1,3}-[0-9]{1,3}(\\.[0-9]{1,3}){0,6}$", text,
                                G_REGEX_RAW | G_REGEX_DOLLAR_ENDONLY, 0);
}

gboolean lcd_fixture_choose_adapter(LcdFixture *fixture, const char *serial_or_port, GError **error)
{
    if (strlen(serial_or_port) >= sizeof fixture->serial)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "an adapter's serial number has at most %zu characters",
                        sizeof fixture->serial - 1);
    const gboolean is_port = lcd_is_usb_port(serial_or_port);
    g_strlcpy(fixture->port, is_port ? serial_or_port : "", sizeof fixture->port);
    g_strlcpy(fixture->serial, is_port ? "" : serial_or_port, sizeof fixture->serial);
    return TRUE;
}
