/* The fixture's wiring as masks and tables, because a unit's pins move a million times. */
#pragma once

#include "drivers/fixture.h"

#define SIM_CLOCK_PIN 0

/* Each mask of pins is 0 where the fixture has none. */
typedef struct {
    guint32 bus; /* wired to the module or its buffers */
    guint32 switches;
    guint32 direction;
    guint32 e;                /* before its gate */
    guint32 enable[2];        /* E or E2 is high while all of these are */
    guint32 data_pins[256];   /* of each set of data lines */
    guint16 lines_of[4][256]; /* for each byte of the pins, the lines but E that it feeds */
    guint wired_data;         /* masks of lines */
    guint tied_high;
} SimPinMap;

void sim_pin_map_init(SimPinMap *self, const LcdFixture *fixture);

static inline guint sim_pin_map_lines(const SimPinMap *self, guint32 pins)
{
    return (guint)self->lines_of[0][pins & 0xFFU] | self->lines_of[1][pins >> 8U & 0xFFU] |
           self->lines_of[2][pins >> 16U & 0xFFU] | self->lines_of[3][pins >> 24U];
}

static inline gboolean sim_pin_map_enables(const SimPinMap *self, guint controller, guint32 levels)
{
    return (~levels & self->enable[controller]) == 0 && self->enable[controller] != 0;
}

static inline guint32 sim_pin_bit(LcdPin pin)
{
    return pin == LCD_NO_PIN ? 0 : LCD_BIT(pin);
}
