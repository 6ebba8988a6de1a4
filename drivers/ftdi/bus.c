#include "drivers/ftdi/bus.h"

#include "drivers/units.h"

#define CLOCK_PIN 0x0001U
#define DATA_PINS 0xFF00U

/* Two level-shifter delays and the AND gate. */
#define ROUND_TRIP_DELAY_NS 40

/* Rests this long are the controller's busy times, not its bus limits. */
#define LONG_REST_NS (3 * LCD_US)

struct LcdBus {
    LcdMpsse *mpsse;
    const LcdFixture *fixture;
    guint gate;
    guint rs;
    guint rw;
    guint direction;
    LcdBusTiming rated;
    LcdBusTiming timing;
    guint forced_ticks;
    gint64 pin_ns;
    gint64 owed_ns; /* from the last falling edge of E to the next rising one */
    guint levels;   /* of rs, rw and direction */
    guint8 data;
};

LcdBus *lcd_bus_new(LcdMpsse *mpsse, const LcdFixture *fixture)
{
    LcdBus *self = g_new0(LcdBus, 1);
    self->mpsse = mpsse;
    self->fixture = fixture;
    self->gate = lcd_pin_mask(fixture->line[LCD_LINE_E]);
    self->rs = lcd_pin_mask(fixture->line[LCD_LINE_RS]);
    self->rw = lcd_pin_mask(fixture->line[LCD_LINE_RW]);
    self->direction = lcd_pin_mask(fixture->direction);
    self->pin_ns = LCD_MPSSE_PIN_MIN_NS;
    return self;
}

void lcd_bus_free(LcdBus *self)
{
    g_free(self);
}

gboolean lcd_bus_start(LcdBus *self, GError **error)
{
    self->levels = self->rs | self->rw | self->direction;
    self->data = 0xFF;
    const guint outputs = CLOCK_PIN | DATA_PINS | self->gate | self->levels |
                          lcd_pin_mask(self->fixture->second_gate);
    return lcd_mpsse_start(self->mpsse, self->levels | DATA_PINS, outputs, FALSE, error);
}

gboolean lcd_bus_flush(LcdBus *self, GError **error)
{
    return lcd_mpsse_flush(self->mpsse, error);
}

gboolean lcd_bus_can(const LcdBus *self, LcdBusAbility ability G_GNUC_UNUSED)
{
    return self->fixture->strobe == LCD_STROBE_CLOCK;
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

static guint commands_for(gint64 ns, gint64 pin_ns)
{
    return ns <= 0 ? 0 : (guint)((ns + pin_ns - 1) / pin_ns);
}

static gboolean is_driving(const LcdBus *self)
{
    return (self->levels & self->direction) != 0;
}

/* The adapter and the buffer never drive the data pins together: whichever drives lets go first.
 * Both return the number of commands queued. */
static guint face_module(LcdBus *self, guint control, guint8 data)
{
    const guint mask = self->gate | self->rs | self->rw | self->direction;
    self->levels = (control & ~self->gate) | self->direction;
    self->data = data;
    const guint commands = lcd_mpsse_set(self->mpsse, mask, control | self->direction);
    return commands + lcd_mpsse_set_direction(self->mpsse, DATA_PINS, (guint)data << 8U, DATA_PINS);
}

static guint face_adapter(LcdBus *self, guint control)
{
    const guint mask = self->gate | self->rs | self->rw | self->direction;
    self->levels = (control & ~self->gate) | self->rw;
    const guint commands =
        lcd_mpsse_set_direction(self->mpsse, DATA_PINS, (guint)self->data << 8U, 0);
    return commands + lcd_mpsse_set(self->mpsse, mask, control | self->rw);
}

/* Spends most of a long rest on clocks behind the shut gate, and the remainder on pin commands.
 * The access that follows adds `pins_after` commands and `after_ns` of its own. */
static void pay_long_rest(LcdBus *self, guint pins_after, gint64 after_ns)
{
    const guint ticks = lcd_mpsse_ticks_covering(self->timing.pulse_ns);
    const gint64 period_ns = (gint64)(2 * lcd_mpsse_ticks_ns(ticks));
    const guint pins = lcd_mpsse_set(self->mpsse, self->gate, 0) + pins_after;
    const gint64 left_ns =
        MAX(0, self->owed_ns - pins * self->pin_ns - LCD_MPSSE_PIN_MIN_NS - after_ns);
    guint clocks = (guint)(left_ns / period_ns);
    guint idle = commands_for(left_ns % period_ns, self->pin_ns);
    if (idle * self->pin_ns >= period_ns) {
        clocks++;
        idle = 0;
    }
    lcd_mpsse_set_clock(self->mpsse, ticks);
    lcd_mpsse_clock(self->mpsse, MAX(clocks, 1));
    lcd_mpsse_idle(self->mpsse, idle);
    self->owed_ns = 0;
}

/* Pads the `queued` commands since the last edge until every time before the next one is met. */
static void pay_short_rest(LcdBus *self, guint queued, gint64 setup_ns, gint64 after_ns)
{
    const gint64 rest_ns = self->owed_ns - (gint64)queued * LCD_MPSSE_PIN_MIN_NS - after_ns;
    const gint64 pad_ns = MAX(rest_ns, queued > 0 ? setup_ns : 0) - LCD_MPSSE_PIN_MIN_NS;
    lcd_mpsse_idle(self->mpsse, commands_for(pad_ns, LCD_MPSSE_PIN_MIN_NS));
}

static void owe_rest_of_cycle(LcdBus *self, gint64 high_ns)
{
    /* The sheets that limit E's low time give it the same figure as its high time. */
    self->owed_ns = MAX(self->timing.cycle_ns - high_ns, self->timing.pulse_ns);
}

static void strobe_write(LcdBus *self, gboolean rs, guint8 data, guint ticks)
{
    const gint64 pulse_ns = (gint64)lcd_mpsse_ticks_ns(ticks);
    /* A clock's own low half lies between two pulses only if the first was a clock too. */
    const gint64 low_half_ns =
        is_driving(self) && self->forced_ticks == 0 ? MIN(pulse_ns, self->timing.pulse_ns) : 0;
    if (self->owed_ns >= LONG_REST_NS)
        pay_long_rest(self, data != self->data || !is_driving(self) ? 2 : 1,
                      LCD_MPSSE_PIN_MIN_NS + low_half_ns);
    lcd_mpsse_set_clock(self->mpsse, ticks);
    const guint queued = face_module(self, self->gate | (rs ? self->rs : 0), data);
    pay_short_rest(self, queued,
                   MAX(self->timing.address_setup_ns, self->timing.data_setup_ns - pulse_ns),
                   low_half_ns);
    lcd_mpsse_clock(self->mpsse, 1);
    owe_rest_of_cycle(self, pulse_ns);
}

void lcd_bus_write(LcdBus *self, gboolean rs, guint8 data)
{
    lcd_mpsse_make_room(self->mpsse);
    strobe_write(self, rs, data,
                 self->forced_ticks != 0 ? self->forced_ticks
                                         : lcd_mpsse_ticks_covering(self->timing.pulse_ns));
}

/* A pin read counts as no delay, and the command that lowers E comes too late for it. */
static guint read_padding(const LcdBusTiming *timing, gint64 pin_ns)
{
    return commands_for(MAX(timing->read_delay_ns + ROUND_TRIP_DELAY_NS, timing->pulse_ns - pin_ns),
                        pin_ns);
}

void lcd_bus_read(LcdBus *self, gboolean rs, guint8 *data)
{
    lcd_mpsse_make_room(self->mpsse);
    if (self->owed_ns >= LONG_REST_NS)
        pay_long_rest(self, 2, 0);
    pay_short_rest(self, face_adapter(self, self->gate | (rs ? self->rs : 0)),
                   self->timing.address_setup_ns, 0);
    const guint idle = MAX(read_padding(&self->rated, LCD_MPSSE_PIN_MIN_NS),
                           read_padding(&self->timing, self->pin_ns));
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, CLOCK_PIN);
    lcd_mpsse_idle(self->mpsse, idle);
    lcd_mpsse_read_pins(self->mpsse, TRUE, data);
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, 0);
    owe_rest_of_cycle(self, (gint64)(idle + 1) * LCD_MPSSE_PIN_MIN_NS);
}

void lcd_bus_hold(LcdBus *self, guint lines)
{
    const guint control = ((lines & LCD_BIT(LCD_LINE_RS)) != 0 ? self->rs : 0) |
                          ((lines & LCD_BIT(LCD_LINE_RW)) != 0 ? self->rw : 0);
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, 0);
    face_module(self, control, (guint8)lines);
    if ((lines & LCD_BIT(LCD_LINE_E)) != 0)
        lcd_mpsse_set(self->mpsse, CLOCK_PIN | self->gate, CLOCK_PIN | self->gate);
}

void lcd_bus_read_idle(LcdBus *self, guint8 *data)
{
    /* 470 kilohms take this long to empty the wiring's capacitance. */
    const gint64 discharge_ns = 200 * LCD_US;
    face_adapter(self, 0);
    lcd_bus_rest(self, discharge_ns);
    pay_long_rest(self, 0, 0);
    lcd_mpsse_read_pins(self->mpsse, TRUE, data);
}

void lcd_bus_write_and_poll(LcdBus *self, const LcdBusPoll *poll)
{
    strobe_write(self, poll->write_rs, poll->data, poll->ticks);
    face_adapter(self, self->gate | (poll->flag_rs ? self->rs : 0));
    lcd_mpsse_idle(self->mpsse, poll->extra_pins);
    lcd_mpsse_sample(self->mpsse, poll->samples, poll->n_bytes);
}
