/* The adapter and the switches of a rig. */
#include "drivers/adapter.h"
#include "drivers/error.h"
#include "drivers/rig-private.h"
#include "drivers/units.h"

#define DRIVE_DISCHARGE_NS (5 * LCD_MS)
#define EMERGENCY_TRIES 2

LcdRig *lcd_rig_new(LcdTransport *transport, const LcdFixture *fixture, const LcdPart *part)
{
    LcdRig *self = g_new0(LcdRig, 1);
    self->watch.transport = transport;
    self->fixture = fixture;
    self->part = part;
    self->channel[LCD_CHANNEL_A] = lcd_mpsse_new(&self->watch, LCD_CHANNEL_A);
    self->channel[LCD_CHANNEL_B] = lcd_mpsse_new(&self->watch, LCD_CHANNEL_B);
    self->i2c = (LcdI2c){self->channel[fixture->i2c_channel], &self->watch, fixture->i2c_hz};
    self->bus = lcd_bus_new(self->channel[LCD_CHANNEL_A], fixture);
    return self;
}

void lcd_rig_free(LcdRig *self)
{
    self->watch.transport->close(self->watch.transport);
    lcd_rig_free_bench(self);
    lcd_bus_free(self->bus);
    lcd_mpsse_free(self->channel[LCD_CHANNEL_A]);
    lcd_mpsse_free(self->channel[LCD_CHANNEL_B]);
    g_free(self);
}

LcdWatch *lcd_rig_watch(LcdRig *self)
{
    return &self->watch;
}

LcdBus *lcd_rig_bus(LcdRig *self)
{
    return self->bus;
}

/* Restarting a channel releases its switches, which is the safe state. */
static gboolean start_channel_b(LcdRig *self, GError **error)
{
    const LcdPort port = lcd_fixture_port_at_rest(self->fixture, LCD_CHANNEL_B);
    self->setting_v[LCD_ROLE_CONTRAST_SUPPLY] = 0;
    return !lcd_fixture_uses_channel(self->fixture, LCD_CHANNEL_B) ||
           lcd_mpsse_start(self->channel[LCD_CHANNEL_B], port.levels, port.outputs, TRUE, error);
}

static gboolean restart_switches(LcdRig *self)
{
    /* Behind buffers on the other channel, the bus may stay as it is. */
    const gboolean parted =
        self->fixture->strobe == LCD_STROBE_CLOCK && lcd_rig_has_switch(self, LCD_SWITCH_BUFFERS);
    return start_channel_b(self, NULL) && (parted || lcd_bus_start(self->bus, NULL));
}

gboolean lcd_rig_open(LcdRig *self, GError **error)
{
    self->claimed = self->watch.transport->open(self->watch.transport, self->fixture, error);
    return self->claimed && start_channel_b(self, error) && lcd_bus_start(self->bus, error);
}

static gboolean set_pin(LcdRig *self, LcdPin pin, gboolean high, GError **error)
{
    LcdMpsse *mpsse = self->channel[LCD_CHANNEL_B];
    if (pin == LCD_NO_PIN)
        return TRUE;
    if (lcd_pin_is_on(pin, LCD_CHANNEL_A))
        return lcd_bus_set_pin(self->bus, pin, high, error);
    lcd_mpsse_set(mpsse, lcd_pin_mask(pin), high ? lcd_pin_mask(pin) : 0);
    return lcd_mpsse_flush(mpsse, error);
}

gboolean lcd_rig_has_switch(const LcdRig *self, LcdSwitch which)
{
    return self->fixture->switches[which] != LCD_NO_PIN;
}

gboolean lcd_rig_has_line(const LcdRig *self, LcdLine line)
{
    return self->fixture->line[line] != LCD_NO_PIN;
}

gboolean lcd_rig_switch(LcdRig *self, LcdSwitch which, gboolean on, GError **error)
{
    static const char *const names[LCD_N_SWITCHES] = {
        "supply switch", "buffers", "backlight switch", "front lamp", "pass lamp", "fail lamp"};
    if (on && self->fixture->switches[which] == LCD_NO_PIN)
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture has no %s", names[which]);
    if (!self->claimed)
        return lcd_fail(error, LCD_ERROR_STATION, "the adapter is not open");
    const gboolean on_when_high = (self->fixture->on_when_high & LCD_BIT(which)) != 0;
    return set_pin(self, self->fixture->switches[which], on ? on_when_high : !on_when_high, error);
}

gboolean lcd_rig_set_line(LcdRig *self, LcdLine line, gboolean high, GError **error)
{
    if (!high && !lcd_rig_has_line(self, line))
        return lcd_fail(error, LCD_ERROR_UNAVAILABLE, "this fixture does not drive %s",
                        lcd_line_name(line));
    /* The two channels keep no order between them. */
    return lcd_bus_flush(self->bus, error) && set_pin(self, self->fixture->line[line], high, error);
}

gboolean lcd_rig_read_lid(LcdRig *self, gboolean *closed, GError **error)
{
    LcdMpsse *mpsse = self->channel[LCD_CHANNEL_B];
    guint8 low = 0;
    guint8 high = 0;
    if (!self->claimed)
        return lcd_fail(error, LCD_ERROR_STATION, "the adapter is not open");
    if (lcd_pin_is_on(self->fixture->lid, LCD_CHANNEL_A)) {
        gboolean open = TRUE;
        const gboolean ok = lcd_bus_read_pin(self->bus, self->fixture->lid, &open, error);
        *closed = !open;
        return ok;
    }
    if (!lcd_fixture_uses_channel(self->fixture, LCD_CHANNEL_B)) {
        *closed = TRUE;
        return lcd_bus_flush(self->bus, error);
    }
    lcd_mpsse_read_pins(mpsse, FALSE, &low);
    if (lcd_pin_mask(self->fixture->lid) > 0xFFU)
        lcd_mpsse_read_pins(mpsse, TRUE, &high);
    if (!lcd_mpsse_flush(mpsse, error))
        return FALSE;
    *closed = (((guint)high << 8U | low) & lcd_pin_mask(self->fixture->lid)) == 0;
    return TRUE;
}

static gboolean power_down_in_order(LcdRig *self)
{
    if (!lcd_bus_release(self->bus, NULL) ||
        !lcd_rig_switch(self, LCD_SWITCH_BACKLIGHT, FALSE, NULL) ||
        !lcd_rig_switch(self, LCD_SWITCH_FRONT_LAMP, FALSE, NULL))
        return FALSE;
    /* A silent DAC must not keep the switches on. */
    if (lcd_rig_drive_v(self) > 0 && lcd_rig_set_supply(self, LCD_ROLE_CONTRAST_SUPPLY, 0, NULL))
        lcd_watch_wait(&self->watch, DRIVE_DISCHARGE_NS, NULL);
    return lcd_rig_switch(self, LCD_SWITCH_BUFFERS, FALSE, NULL) &&
           lcd_rig_switch(self, LCD_SWITCH_SUPPLY, FALSE, NULL);
}

static gboolean power_down_adapter(LcdRig *self, GError **error)
{
    if (!self->claimed || power_down_in_order(self) || restart_switches(self))
        return TRUE;
    /* An adapter that dropped off the bus and came back needs a new handle. */
    for (guint i = 0; i < EMERGENCY_TRIES; i++) {
        if (lcd_rig_open(self, NULL))
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_STATION,
                    "the module could not be switched off: switch the fixture off before you "
                    "take it out");
}

gboolean lcd_rig_power_down(LcdRig *self, GError **error)
{
    self->watch.stop = NULL;
    self->watch.deadline_ns = 0;
    return lcd_rig_power_down_bench(self, power_down_adapter, error);
}
