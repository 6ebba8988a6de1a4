#include "drivers/virtual/pin-map.h"

static guint32 enable_of(const LcdFixture *fixture, LcdPin gate)
{
    const gboolean clocked = gate != LCD_NO_PIN && fixture->strobe == LCD_STROBE_CLOCK;
    return sim_pin_bit(gate) | (clocked ? LCD_BIT(SIM_CLOCK_PIN) : 0);
}

static void wire(SimPinMap *self, LcdLine line, guint pin)
{
    for (guint byte = 0; byte < 256; byte++) {
        if ((byte & LCD_BIT(pin % 8)) != 0)
            self->lines_of[pin / 8][byte] |= (guint16)LCD_BIT(line);
        if ((byte & LCD_BIT(line)) != 0)
            self->data_pins[byte] |= LCD_BIT(pin);
    }
    self->wired_data |= LCD_BIT(line) & 0xFFU;
}

/* Unwired data lines float. Other unwired lines are tied to the level at which a module works. */
void sim_pin_map_init(SimPinMap *self, const LcdFixture *fixture)
{
    const LcdPin e = fixture->line[LCD_LINE_E];
    *self = (SimPinMap){
        .bus = sim_pin_bit(fixture->direction) | sim_pin_bit(fixture->second_gate),
        .direction = sim_pin_bit(fixture->direction),
        .e = sim_pin_bit(e),
        .enable = {enable_of(fixture, e), enable_of(fixture, fixture->second_gate)},
    };
    for (LcdLine line = 0; line < LCD_N_LINES; line++) {
        const LcdPin pin = fixture->line[line];
        self->bus |= sim_pin_bit(pin);
        if (pin == LCD_NO_PIN)
            self->tied_high |= line > LCD_LINE_CS ? LCD_BIT(line) : 0;
        else if (line != LCD_LINE_E)
            wire(self, line, (guint)pin);
    }
    for (LcdSwitch which = 0; which < LCD_N_SWITCHES; which++)
        self->switches |= sim_pin_bit(fixture->switches[which]);
}
