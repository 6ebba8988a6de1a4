#include "drivers/ftdi/bus-private.h"

LcdBus *lcd_bus_new(LcdMpsse *mpsse, const LcdFixture *fixture)
{
    LcdBus *self = fixture->strobe == LCD_STROBE_CLOCK ? lcd_clocked_bus_new(mpsse)
                                                       : lcd_plain_bus_new(mpsse, fixture);
    self->fixture = fixture;
    self->rs = lcd_pin_mask(fixture->line[LCD_LINE_RS]);
    self->rw = lcd_pin_mask(fixture->line[LCD_LINE_RW]);
    self->direction = lcd_pin_mask(fixture->direction);
    self->control = self->rs | self->rw | self->direction;
    self->gates = lcd_pin_mask(fixture->line[LCD_LINE_E]) | lcd_pin_mask(fixture->second_gate);
    self->pin_ns = LCD_MPSSE_PIN_MIN_NS;
    lcd_bus_select(self, LCD_ENABLE_FIRST);
    return self;
}

void lcd_bus_free(LcdBus *self)
{
    self->ops->free(self);
}

gboolean lcd_bus_start(LcdBus *self, GError **error)
{
    return self->ops->start(self, error);
}

gboolean lcd_bus_release(LcdBus *self, GError **error)
{
    return self->ops->release(self, error);
}

gboolean lcd_bus_flush(LcdBus *self, GError **error)
{
    return self->ops->flush(self, error);
}

gboolean lcd_bus_can(const LcdBus *self, LcdBusAbility ability)
{
    if (ability == LCD_BUS_PULL_UPS)
        return self->fixture->direction == LCD_NO_PIN;
    return (self->ops->abilities & LCD_BIT(ability)) != 0;
}

void lcd_bus_select(LcdBus *self, LcdEnable enable)
{
    const guint first = lcd_pin_mask(self->fixture->line[LCD_LINE_E]);
    const guint second = lcd_pin_mask(self->fixture->second_gate);
    self->read_gate = enable == LCD_ENABLE_SECOND ? second : first;
    self->write_gates = enable == LCD_ENABLE_BOTH ? self->gates : self->read_gate;
}

void lcd_bus_set_timing(LcdBus *self, const LcdBusTiming *rated, const LcdBusTiming *timing)
{
    self->rated = *rated;
    self->timing = *timing;
}

const LcdBusTiming *lcd_bus_timing(const LcdBus *self)
{
    return &self->timing;
}

void lcd_bus_force_pulse(LcdBus *self, guint ticks)
{
    g_assert(ticks == 0 || lcd_bus_can(self, LCD_BUS_EXACT_PULSES));
    self->forced_ticks = ticks;
}

void lcd_bus_set_pin_time(LcdBus *self, gint64 pin_ns)
{
    self->pin_ns = CLAMP(pin_ns * 17 / 20, LCD_MPSSE_PIN_MIN_NS, LCD_MPSSE_PIN_MAX_NS);
}

void lcd_bus_rest(LcdBus *self, gint64 ns)
{
    self->owed_ns = MAX(self->owed_ns, ns);
}

void lcd_bus_write(LcdBus *self, gboolean rs, guint8 data)
{
    self->ops->write(self, rs, data);
}

void lcd_bus_read(LcdBus *self, gboolean rs, guint8 *data)
{
    self->ops->read(self, rs, data);
}

void lcd_bus_hold(LcdBus *self, guint lines)
{
    self->ops->hold(self, lines);
}

void lcd_bus_read_idle(LcdBus *self, guint8 *data)
{
    self->ops->read_idle(self, data);
}

void lcd_bus_write_and_poll(LcdBus *self, const LcdBusPoll *poll)
{
    g_assert(lcd_bus_can(self, LCD_BUS_BUSY_POLLING));
    self->ops->write_and_poll(self, poll);
}

gboolean lcd_bus_set_pin(LcdBus *self, LcdPin pin, gboolean high, GError **error)
{
    self->ops->set_pin(self, pin, high);
    return lcd_bus_flush(self, error);
}

gboolean lcd_bus_read_pin(LcdBus *self, LcdPin pin, gboolean *high, GError **error)
{
    return self->ops->read_pin(self, pin, high, error);
}
