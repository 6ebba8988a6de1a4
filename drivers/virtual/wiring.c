#include "drivers/virtual/wiring.h"

#define PULLED_UP (0xFFU | LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW))
#define PULL_UP_OHM 40e3
#define BUFFER_OHM 70.0

SimWiring sim_wiring_of(const SimUnit *unit)
{
    const gboolean absent = (unit->flaws & SIM_FLAW_EMPTY_SOCKET) != 0;
    return (SimWiring){absent ? 0 : lcd_part_lines(&unit->part) & ~unit->open_lines,
                       unit->shorted_lines, unit->low_lines, unit->high_lines};
}

guint8 sim_wiring_at_buffers(const SimWiring *self, SimDrive buffers, SimDrive chip,
                             gboolean pulled_up)
{
    const guint low = (buffers.driven & ~buffers.levels) | (chip.driven & ~chip.levels);
    /* The fixture's weak resistors win only where the controller's pull-ups do not reach. */
    return (guint8)((self->connected & ~sim_wiring_settle(self, low & self->connected)) |
                    (pulled_up ? ~self->connected : 0));
}

static double count(guint lines)
{
    return __builtin_popcount(lines);
}

double sim_wiring_module_amps(const SimUnit *unit, SimDrive buffers, double vdd_v)
{
    const SimWiring wiring = sim_wiring_of(unit);
    const guint held_low = PULLED_UP & wiring.connected & ~sim_wiring_at_chip(&wiring, buffers);
    const guint fighting = buffers.driven & ~buffers.levels & unit->high_lines;
    return vdd_v * (count(held_low) / PULL_UP_OHM + count(fighting) / BUFFER_OHM);
}

double sim_wiring_buffer_amps(const SimUnit *unit, SimDrive buffers, double vdd_v)
{
    const SimWiring wiring = sim_wiring_of(unit);
    const guint fighting =
        buffers.driven & buffers.levels & wiring.connected & ~sim_wiring_at_chip(&wiring, buffers);
    return vdd_v * count(fighting) / BUFFER_OHM;
}
