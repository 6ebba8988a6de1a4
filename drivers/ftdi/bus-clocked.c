/* The bus whose E is the MPSSE's clock through a gate. */
#include "drivers/ftdi/bus-private.h"
#include "drivers/units.h"

#define CLOCK_PIN 0x0001U
#define DATA_PINS 0xFF00U

/* Rests this long are the controller's busy times, not its bus limits. */
#define LONG_REST_NS (3 * LCD_US)

typedef struct {
    LcdBus base;
    LcdMpsse *mpsse;
    gboolean driving;
    guint8 data;
} Clocked;

static gboolean start(LcdBus *bus, GError **error)
{
    Clocked *self = (Clocked *)bus;
    self->driving = TRUE;
    self->data = 0xFF;
    const guint outputs = CLOCK_PIN | DATA_PINS | bus->gates | bus->control;
    return lcd_mpsse_start(self->mpsse, bus->control | DATA_PINS, outputs, FALSE, error);
}

/* Buffers part the bus from the module. With none, the module is always powered. */
static gboolean release(LcdBus *bus, GError **error)
{
    return bus->fixture->switches[LCD_SWITCH_BUFFERS] != LCD_NO_PIN || start(bus, error);
}

static gboolean flush(LcdBus *bus, GError **error)
{
    return lcd_mpsse_flush(((Clocked *)bus)->mpsse, error);
}

static guint commands_for(gint64 ns, gint64 pin_ns)
{
    return ns <= 0 ? 0 : (guint)((ns + pin_ns - 1) / pin_ns);
}

/* The adapter and the buffer never drive the data pins together: whichever drives lets go first.
 * Both return the number of commands queued. */
static guint face_module(Clocked *self, guint control, guint8 data)
{
    const guint mask = self->base.gates | self->base.control;
    self->driving = TRUE;
    self->data = data;
    const guint commands = lcd_mpsse_set(self->mpsse, mask, control | self->base.direction);
    return commands + lcd_mpsse_set_direction(self->mpsse, DATA_PINS, (guint)data << 8U, DATA_PINS);
}

static guint face_adapter(Clocked *self, guint control)
{
    const guint mask = self->base.gates | self->base.control;
    self->driving = FALSE;
    const guint commands =
        lcd_mpsse_set_direction(self->mpsse, DATA_PINS, (guint)self->data << 8U, 0);
    return commands + lcd_mpsse_set(self->mpsse, mask, control | self->base.rw);
}

/* Spends most of a long rest on clocks behind the shut gate, and the remainder on pin commands.
 * The access that follows adds `pins_after` commands and `after_ns` of its own. */
static void pay_long_rest(Clocked *self, guint pins_after, gint64 after_ns)
{
    const guint ticks = lcd_mpsse_ticks_covering(self->base.timing.pulse_ns);
    const gint64 period_ns = (gint64)(2 * lcd_mpsse_ticks_ns(ticks));
    const guint pins = lcd_mpsse_set(self->mpsse, self->base.gates, 0) + pins_after;
    const gint64 left_ns =
        MAX(0, self->base.owed_ns - pins * self->base.pin_ns - LCD_MPSSE_PIN_MIN_NS - after_ns);
    guint clocks = (guint)(left_ns / period_ns);
    guint idle = commands_for(left_ns % period_ns, self->base.pin_ns);
    if (idle * self->base.pin_ns >= period_ns) {
        clocks++;
        idle = 0;
    }
    lcd_mpsse_set_clock(self->mpsse, ticks);
    lcd_mpsse_clock(self->mpsse, MAX(clocks, 1));
    lcd_mpsse_idle(self->mpsse, idle);
    self->base.owed_ns = 0;
}

/* Pads the `queued` commands since the last edge until every time before the next one is met. */
static void pay_short_rest(Clocked *self, guint queued, gint64 setup_ns, gint64 after_ns)
{
    const gint64 rest_ns = self->base.owed_ns - (gint64)queued * LCD_MPSSE_PIN_MIN_NS - after_ns;
    const gint64 pad_ns = MAX(rest_ns, queued > 0 ? setup_ns : 0) - LCD_MPSSE_PIN_MIN_NS;
    lcd_mpsse_idle(self->mpsse, commands_for(pad_ns, LCD_MPSSE_PIN_MIN_NS));
}

static void strobe_write(Clocked *self, gboolean rs, guint8 data, guint ticks)
{
    const gint64 pulse_ns = (gint64)lcd_mpsse_ticks_ns(ticks);
    /* A clock's own low half lies between two pulses only if the first was a clock too. */
    const gint64 low_half_ns = self->driving && self->base.forced_ticks == 0
                                   ? MIN(pulse_ns, self->base.timing.pulse_ns)
                                   : 0;
    if (self->base.owed_ns >= LONG_REST_NS)
        pay_long_rest(self, data != self->data || !self->driving ? 2 : 1,
                      LCD_MPSSE_PIN_MIN_NS + low_half_ns);
    lcd_mpsse_set_clock(self->mpsse, ticks);
    const guint queued = face_module(self, self->base.write_gates | (rs ? self->base.rs : 0), data);
    pay_short_rest(
        self, queued,
        MAX(self->base.timing.address_setup_ns, self->base.timing.data_setup_ns - pulse_ns),
        low_half_ns);
    lcd_mpsse_clock(self->mpsse, 1);
    lcd_bus_owe_rest_of_cycle(&self->base, pulse_ns);
}

static void write_byte(LcdBus *bus, gboolean rs, guint8 data)
{
    Clocked *self = (Clocked *)bus;
    lcd_mpsse_make_room(self->mpsse);
    strobe_write(self, rs, data,
                 self->base.forced_ticks != 0
                     ? self->base.forced_ticks
                     : lcd_mpsse_ticks_covering(self->base.timing.pulse_ns));
}

/* A pin read counts as no delay, and the command that lowers E comes too late for it. */
static guint read_padding(const LcdBusTiming *timing, gint64 pin_ns)
{
    return commands_for(
        MAX(timing->read_delay_ns + LCD_BUS_ROUND_TRIP_NS, timing->pulse_ns - pin_ns), pin_ns);
}

static void read_byte(LcdBus *bus, gboolean rs, guint8 *data)
{
    Clocked *self = (Clocked *)bus;
    lcd_mpsse_make_room(self->mpsse);
    if (self->base.owed_ns >= LONG_REST_NS)
        pay_long_rest(self, 2, 0);
    pay_short_rest(self, face_adapter(self, self->base.read_gate | (rs ? self->base.rs : 0)),
                   self->base.timing.address_setup_ns, 0);
    const guint idle = MAX(read_padding(&self->base.rated, LCD_MPSSE_PIN_MIN_NS),
                           read_padding(&self->base.timing, self->base.pin_ns));
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, CLOCK_PIN);
    lcd_mpsse_idle(self->mpsse, idle);
    lcd_mpsse_read_pins(self->mpsse, TRUE, data);
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, 0);
    lcd_bus_owe_rest_of_cycle(&self->base, (gint64)(idle + 1) * LCD_MPSSE_PIN_MIN_NS);
}

static void hold(LcdBus *bus, guint lines)
{
    Clocked *self = (Clocked *)bus;
    const guint control = lcd_bus_control_pins(bus, lines);
    lcd_mpsse_set(self->mpsse, CLOCK_PIN, 0);
    face_module(self, control, (guint8)lines);
    if ((lines & LCD_BIT(LCD_LINE_E)) != 0)
        lcd_mpsse_set(self->mpsse, CLOCK_PIN | self->base.write_gates,
                      CLOCK_PIN | self->base.write_gates);
}

static void read_idle(LcdBus *bus, guint8 *data)
{
    Clocked *self = (Clocked *)bus;
    /* 470 kilohms take this long to empty the wiring's capacitance. */
    const gint64 discharge_ns = 200 * LCD_US;
    face_adapter(self, 0);
    lcd_bus_rest(bus, discharge_ns);
    pay_long_rest(self, 0, 0);
    lcd_mpsse_read_pins(self->mpsse, TRUE, data);
}

static void write_and_poll(LcdBus *bus, const LcdBusPoll *poll)
{
    Clocked *self = (Clocked *)bus;
    strobe_write(self, poll->write_rs, poll->data, poll->ticks);
    face_adapter(self, self->base.read_gate | (poll->flag_rs ? self->base.rs : 0));
    lcd_mpsse_idle(self->mpsse, poll->extra_pins);
    lcd_mpsse_sample(self->mpsse, poll->samples, poll->n_bytes);
}

static void free_bus(LcdBus *bus)
{
    g_free(bus);
}

LcdBus *lcd_clocked_bus_new(LcdMpsse *mpsse)
{
    static const LcdBusOps ops = {
        .start = start,
        .release = release,
        .flush = flush,
        .write = write_byte,
        .read = read_byte,
        .hold = hold,
        .read_idle = read_idle,
        .free = free_bus,
        .write_and_poll = write_and_poll,
        .abilities = LCD_BIT(LCD_BUS_EXACT_PULSES) | LCD_BIT(LCD_BUS_BUSY_POLLING) |
                     LCD_BIT(LCD_BUS_PULL_DOWNS),
    };
    Clocked *self = g_new0(Clocked, 1);
    self->base.ops = &ops;
    self->mpsse = mpsse;
    return &self->base;
}
