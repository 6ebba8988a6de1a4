/* The bus with E as a plain pin, and every line on any pin of channel A. */
#include "drivers/ftdi/bus-private.h"
#include "drivers/ftdi/pins.h"
#include "drivers/units.h"

/* The time in which weak pull-ups charge the wiring. */
#define FLOAT_NS (200 * LCD_US)

typedef struct {
    guint8 *data; /* NULL once nobody waits for it */
    guint8 pins[2];
} Read;

typedef struct {
    LcdBus base;
    LcdPins *pins;
    GPtrArray *reads;
    guint data_pins;
    guint data_levels;
    guint held_gates;
    gboolean driving;
    /* Times on a clock that counts only what is certain to have passed. */
    gint64 now_ns;
    gint64 fell_ns;
    gint64 changed_ns;
} Plain;

static guint pins_of(const LcdFixture *fixture, guint lines)
{
    guint pins = 0;
    for (guint line = 0; line < LCD_N_LINES; line++) {
        if ((lines & LCD_BIT(line)) != 0 && lcd_pin_is_on(fixture->line[line], LCD_CHANNEL_A))
            pins |= lcd_pin_mask(fixture->line[line]);
    }
    return pins;
}

static guint levels_of(const Read *read)
{
    return (guint)read->pins[1] << 8U | read->pins[0];
}

/* A line with no pin reads high, as its pull-up holds it. */
static guint8 data_of(const LcdFixture *fixture, guint levels)
{
    guint data = 0;
    for (guint line = 0; line <= LCD_LINE_DB7; line++) {
        if ((lcd_pin_mask(fixture->line[line]) & ~levels) == 0)
            data |= LCD_BIT(line);
    }
    return (guint8)data;
}

static void drive(Plain *self, guint mask, guint levels, guint outputs)
{
    if (!self->pins->drive(self->pins, mask, (LcdPort){levels, outputs}))
        return;
    self->now_ns += self->pins->step_ns;
    self->changed_ns = self->now_ns;
}

static void set(Plain *self, guint mask, guint levels)
{
    drive(self, mask, levels, mask);
}

static void pause_until(Plain *self, gint64 time_ns)
{
    if (time_ns <= self->now_ns)
        return;
    self->pins->pause(self->pins, time_ns - self->now_ns);
    self->now_ns = time_ns;
}

static void raise_gates(Plain *self, guint gates, gint64 setup_ns)
{
    const gint64 due_ns = MAX(self->fell_ns + self->base.owed_ns, self->changed_ns + setup_ns);
    pause_until(self, due_ns - self->pins->step_ns);
    set(self, gates, gates);
    self->held_gates = gates;
}

static void lower_gates(Plain *self)
{
    if (self->held_gates == 0)
        return;
    const gint64 rose_ns = self->changed_ns;
    pause_until(self, rose_ns + self->base.timing.pulse_ns - self->pins->step_ns);
    set(self, self->held_gates, 0);
    self->held_gates = 0;
    self->fell_ns = self->now_ns;
    lcd_bus_owe_rest_of_cycle(&self->base, self->fell_ns - rose_ns);
}

/* Adapter, level shifter and module never drive together: E is low, and whichever drives lets go
 * first. */
static void face_module(Plain *self, guint control, guint8 data)
{
    const LcdBus *bus = &self->base;
    lower_gates(self);
    if (!self->driving)
        set(self, bus->control, control | bus->direction);
    self->data_levels = pins_of(bus->fixture, data);
    set(self, bus->control | self->data_pins, control | bus->direction | self->data_levels);
    self->driving = TRUE;
}

static void face_adapter(Plain *self, guint control)
{
    lower_gates(self);
    if (self->driving)
        drive(self, self->data_pins, self->data_levels, 0);
    set(self, self->base.control, control);
    self->driving = FALSE;
}

static void write_byte(LcdBus *bus, gboolean rs, guint8 data)
{
    Plain *self = (Plain *)bus;
    face_module(self, rs ? bus->rs : 0, data);
    raise_gates(
        self, bus->write_gates,
        MAX(bus->timing.address_setup_ns, bus->timing.data_setup_ns - bus->timing.pulse_ns));
    lower_gates(self);
}

static const Read *sample(Plain *self, guint mask, guint8 *data)
{
    Read *read = g_new0(Read, 1);
    read->data = data;
    g_ptr_array_add(self->reads, read);
    self->pins->sample(self->pins, mask, read->pins);
    return read;
}

static void read_byte(LcdBus *bus, gboolean rs, guint8 *data)
{
    Plain *self = (Plain *)bus;
    face_adapter(self, bus->rw | (rs ? bus->rs : 0));
    raise_gates(self, bus->read_gate, bus->timing.address_setup_ns);
    /* The pulse is longer than the read delay, and nothing is gained by sampling early in it. */
    pause_until(self, self->now_ns + MAX(bus->timing.read_delay_ns + LCD_BUS_ROUND_TRIP_NS,
                                         bus->timing.pulse_ns - self->pins->step_ns));
    sample(self, self->data_pins, data);
    lower_gates(self);
}

static void hold(LcdBus *bus, guint lines)
{
    Plain *self = (Plain *)bus;
    const guint control = lcd_bus_control_pins(bus, lines);
    const gboolean enabled = (lines & LCD_BIT(LCD_LINE_E)) != 0;
    const gboolean module_drives = enabled && (control & bus->rw) != 0;
    if (module_drives)
        face_adapter(self, control);
    else
        face_module(self, control, (guint8)lines);
    if (enabled)
        raise_gates(self, module_drives ? bus->read_gate : bus->write_gates,
                    bus->timing.address_setup_ns);
}

static void read_idle(LcdBus *bus, guint8 *data)
{
    Plain *self = (Plain *)bus;
    face_adapter(self, bus->rw);
    pause_until(self, self->now_ns + FLOAT_NS);
    sample(self, self->data_pins, data);
}

static gboolean finish_reads(Plain *self, gboolean ok)
{
    for (guint i = 0; ok && i < self->reads->len; i++) {
        const Read *read = g_ptr_array_index(self->reads, i);
        if (read->data != NULL)
            *read->data = data_of(self->base.fixture, levels_of(read));
    }
    g_ptr_array_set_size(self->reads, 0);
    return ok;
}

static gboolean flush(LcdBus *bus, GError **error)
{
    Plain *self = (Plain *)bus;
    return finish_reads(self, self->pins->flush(self->pins, error));
}

static void set_pin(LcdBus *bus, LcdPin pin, gboolean high)
{
    set((Plain *)bus, lcd_pin_mask(pin), high ? lcd_pin_mask(pin) : 0);
}

static gboolean read_pin(LcdBus *bus, LcdPin pin, gboolean *high, GError **error)
{
    Plain *self = (Plain *)bus;
    const Read *read = sample(self, lcd_pin_mask(pin), NULL);
    const gboolean ok = self->pins->flush(self->pins, error);
    *high = (levels_of(read) & lcd_pin_mask(pin)) != 0;
    return finish_reads(self, ok);
}

static gboolean start(LcdBus *bus, GError **error)
{
    Plain *self = (Plain *)bus;
    LcdPort port = lcd_fixture_port_at_rest(bus->fixture, LCD_CHANNEL_A);
    port.outputs |= bus->gates | bus->control;
    self->held_gates = 0;
    self->driving = FALSE;
    const gboolean ok = self->pins->start(self->pins, port, bus->gates, error);
    finish_reads(self, FALSE);
    return ok;
}

static gboolean release(LcdBus *bus, GError **error)
{
    Plain *self = (Plain *)bus;
    const guint selects = LCD_BIT(LCD_LINE_CS) | LCD_BIT(LCD_LINE_RES) | LCD_BIT(LCD_LINE_DISPOFF);
    face_adapter(self, 0);
    set(self, pins_of(bus->fixture, selects),
        lcd_fixture_port_at_rest(bus->fixture, LCD_CHANNEL_A).levels);
    const gboolean ok = self->pins->flush(self->pins, error);
    finish_reads(self, FALSE);
    return ok;
}

static void free_bus(LcdBus *bus)
{
    Plain *self = (Plain *)bus;
    self->pins->free(self->pins);
    g_ptr_array_unref(self->reads);
    g_free(self);
}

LcdBus *lcd_plain_bus_new(LcdMpsse *mpsse, const LcdFixture *fixture)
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
        .set_pin = set_pin,
        .read_pin = read_pin,
    };
    const guint used = pins_of(fixture, G_MAXUINT) | lcd_pin_mask(fixture->direction) |
                       lcd_pin_mask(fixture->second_gate) |
                       lcd_fixture_port_at_rest(fixture, LCD_CHANNEL_A).outputs;
    Plain *self = g_new0(Plain, 1);
    self->base.ops = &ops;
    self->pins = fixture->strobe == LCD_STROBE_BITBANG
                     ? lcd_bitbang_pins_new(lcd_mpsse_watch(mpsse))
                     : lcd_mpsse_pins_new(mpsse, fixture, used);
    self->reads = g_ptr_array_new_with_free_func(g_free);
    self->data_pins = pins_of(fixture, 0xFF);
    return &self->base;
}
