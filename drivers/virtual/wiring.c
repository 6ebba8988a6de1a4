#include "drivers/virtual/wiring.h"

#define PULLED_UP (0xFFU | LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW))
#define FLOATS_HIGH ((LCD_BIT(LCD_N_LINES) - 1) & ~LCD_BIT(LCD_LINE_E))
#define PULL_UP_OHM 40e3
#define BUFFER_OHM 70.0

static guint connected(const SimUnit *unit)
{
    if ((unit->flaws & SIM_FLAW_EMPTY_SOCKET) != 0)
        return 0;
    return lcd_part_lines(&unit->part) & ~unit->open_lines;
}

/* A low wins a fight between two outputs, and a short to a rail wins over both. */
static guint settle(const SimUnit *unit, guint pulled_low)
{
    for (guint before = 0; unit->shorted_lines != 0 && before != pulled_low;) {
        before = pulled_low;
        pulled_low |= (before & unit->shorted_lines) << 1U | (before >> 1U & unit->shorted_lines);
    }
    return (pulled_low | unit->low_lines) & ~unit->high_lines;
}

guint sim_wiring_at_chip(const SimUnit *unit, SimDrive buffers)
{
    const guint driven = buffers.driven & connected(unit);
    return (FLOATS_HIGH | driven | unit->high_lines) & ~settle(unit, driven & ~buffers.levels);
}

guint8 sim_wiring_at_buffers(const SimUnit *unit, SimDrive buffers, SimDrive chip,
                             gboolean pulled_up)
{
    const guint low = (buffers.driven & ~buffers.levels) | (chip.driven & ~chip.levels);
    /* The fixture's weak resistors win only where the controller's pull-ups do not reach. */
    return (guint8)((connected(unit) & ~settle(unit, low & connected(unit))) |
                    (pulled_up ? ~connected(unit) : 0));
}

static double count(guint lines)
{
    return __builtin_popcount(lines);
}

double sim_wiring_module_amps(const SimUnit *unit, SimDrive buffers, double vdd_v)
{
    const guint held_low = PULLED_UP & connected(unit) & ~sim_wiring_at_chip(unit, buffers);
    const guint fighting = buffers.driven & ~buffers.levels & unit->high_lines;
    return vdd_v * (count(held_low) / PULL_UP_OHM + count(fighting) / BUFFER_OHM);
}

double sim_wiring_buffer_amps(const SimUnit *unit, SimDrive buffers, double vdd_v)
{
    const guint fighting =
        buffers.driven & buffers.levels & connected(unit) & ~sim_wiring_at_chip(unit, buffers);
    return vdd_v * count(fighting) / BUFFER_OHM;
}
