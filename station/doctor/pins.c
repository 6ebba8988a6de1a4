/* Stuck and shorted pins of the bus. One pin at a time is driven and the rest float, so no two
 * outputs ever meet; E stays low, so a module takes no notice. */
#include "drivers/adapter.h"
#include "drivers/error.h"
#include "drivers/units.h"
#include "station/doctor/visit.h"

#define CLOCK_PIN 0
#define SENSE_PIN 2
#define BITBANG_HZ 100000
#define REPLY_NS LCD_SECOND
/* The chip's weak pull-ups need some 20 us to lift a wire. */
#define SETTLING_NS (200 * LCD_US)

typedef struct {
    const LcdWatch *watch;
    LcdMpsse *mpsse; /* NULL in bit-bang mode */
    gboolean wide;   /* it has pins beyond the first eight */
    guint held;      /* the pins that keep the module and the shifters quiet, and their levels */
    guint levels;
} Probe;

static guint on_channel_a(LcdPin pin)
{
    return lcd_pin_is_on(pin, LCD_CHANNEL_A) ? lcd_pin_mask(pin) : 0;
}

static Probe plan_probe(const LcdFixture *fixture, const LcdWatch *watch)
{
    const LcdPort rest = lcd_fixture_port_at_rest(fixture, LCD_CHANNEL_A);
    const guint direction = on_channel_a(fixture->direction);
    Probe probe = {.watch = watch, .levels = rest.levels | direction};
    probe.held = rest.outputs | direction | on_channel_a(fixture->line[LCD_LINE_E]) |
                 on_channel_a(fixture->second_gate) |
                 (fixture->strobe == LCD_STROBE_CLOCK ? LCD_BIT(CLOCK_PIN) : 0);
    /* An I2C part may be holding SDA. */
    if (lcd_fixture_has_i2c_on(fixture, LCD_CHANNEL_A))
        probe.held &= ~(LCD_I2C_SCL | LCD_I2C_SDA_OUT);
    probe.wide = fixture->strobe != LCD_STROBE_BITBANG && fixture->chip != LCD_CHIP_FT4232H;
    return probe;
}

/* Synchronous bit-bang samples the pins before it applies each byte. */
static gboolean exchange(const Probe *probe, guint levels, guint8 *before, GError **error)
{
    LcdTransport *link = probe->watch->transport;
    const guint8 byte = (guint8)levels;
    const gint64 deadline_ns = link->now_ns(link) + REPLY_NS;
    if (!link->write(link, LCD_CHANNEL_A, &byte, 1, error))
        return FALSE;
    gssize count = 0;
    while (count == 0 && link->now_ns(link) < deadline_ns)
        count = link->read(link, LCD_CHANNEL_A, before, 1, error);
    return count != 0 ? count > 0 : lcd_fail(error, LCD_ERROR_STATION, "no sample came back");
}

/* Drives the pin in `mask`, if any, and reads them all. */
static gboolean sample(const Probe *probe, guint mask, gboolean high, guint *seen, GError **error)
{
    LcdTransport *link = probe->watch->transport;
    const guint levels = probe->levels | (high ? mask : 0);
    guint8 bytes[2] = {0};
    gboolean ok = FALSE;
    if (probe->mpsse == NULL) {
        ok = link->set_direction(link, (guint8)(probe->held | mask), error) &&
             exchange(probe, levels, bytes, error) &&
             lcd_watch_wait(probe->watch, SETTLING_NS, error) &&
             exchange(probe, levels, bytes, error);
    } else {
        lcd_mpsse_set_direction(probe->mpsse, probe->wide ? 0xFFFFU : 0xFFU, levels,
                                probe->held | mask);
        lcd_mpsse_idle(probe->mpsse, SETTLING_NS / LCD_MPSSE_PIN_MIN_NS);
        lcd_mpsse_read_pins(probe->mpsse, FALSE, &bytes[0]);
        if (probe->wide)
            lcd_mpsse_read_pins(probe->mpsse, TRUE, &bytes[1]);
        ok = lcd_mpsse_flush(probe->mpsse, error);
    }
    *seen = (guint)bytes[1] << 8U | bytes[0];
    return ok;
}

/* "DB5 (AD1)". The caller owns the result. */
static char *label_of(const LcdFixture *fixture, LcdPin pin)
{
    g_autofree char *name = lcd_pin_name(pin);
    for (LcdLine line = 0; line < LCD_N_LINES; line++) {
        if (fixture->line[line] == pin)
            return g_strdup_printf("%s (%s)", lcd_line_name(line), name);
    }
    return g_steal_pointer(&name);
}

static void report_pins(LcdVisit *self, guint pins, const char *what)
{
    for (LcdPin pin = 0; pin < LCD_PINS_PER_CHANNEL; pin++) {
        if ((pins & LCD_BIT(pin)) == 0)
            continue;
        g_autofree char *label = label_of(&self->bench->fixture, pin);
        self->pins_faulty = TRUE;
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "bus pins",
                         "Take the module out. If that does not cure it, unplug the adapter and "
                         "trace the wire with an ohmmeter.",
                         "%s %s", label, what);
    }
}

static gboolean check_pin(LcdVisit *self, const Probe *probe, LcdPin pin, guint later,
                          GError **error)
{
    const LcdFixture *fixture = &self->bench->fixture;
    const guint mask = LCD_BIT(pin);
    guint low = 0;
    guint high = 0;
    if (!sample(probe, mask, FALSE, &low, error) || !sample(probe, mask, TRUE, &high, error))
        return FALSE;
    const guint follows = high & ~low;
    g_autofree char *label = label_of(fixture, pin);
    g_autofree char *shorted = g_strconcat("is shorted to ", label, NULL);
    report_pins(self, mask & low, "is stuck high");
    report_pins(self, mask & ~high, "is stuck low");
    report_pins(self, follows & later, shorted);
    if (fixture->strobe == LCD_STROBE_CLOCK && pin == fixture->line[LCD_LINE_DB7] &&
        (follows & mask) != 0)
        report_pins(self, LCD_BIT(SENSE_PIN) & ~follows, "does not follow DB7");
    return TRUE;
}

/* Behind a series resistor, a short to ground shows only while the pin floats. */
static void check_pull_ups(LcdVisit *self, guint floating)
{
    const LcdFixture *fixture = &self->bench->fixture;
    if (fixture->strobe != LCD_STROBE_BITBANG || fixture->direction != LCD_NO_PIN)
        return;
    for (guint line = LCD_LINE_DB4; line <= LCD_LINE_DB7; line++) {
        g_autofree char *label = label_of(fixture, fixture->line[line]);
        if ((floating & lcd_pin_mask(fixture->line[line])) == 0)
            lcd_visit_report(self, LCD_FINDING_WARNING, "bus pins",
                             "Look for a short to ground, or a module with no supply.",
                             "%s stays low when it is released", label);
    }
}

static gboolean check_all(LcdVisit *self, const Probe *probe, GError **error)
{
    guint left = 0;
    guint seen = 0;
    for (guint line = 0; line < LCD_LINE_E; line++)
        left |= on_channel_a(self->bench->fixture.line[line]);
    const int count = __builtin_popcount(left);
    if (!sample(probe, 0, FALSE, &seen, error))
        return FALSE;
    report_pins(self, probe->held & seen & ~probe->levels, "is stuck high");
    report_pins(self, probe->held & ~seen & probe->levels, "is stuck low");
    /* With E or the direction astray, something else may be driving the data lines. */
    if (self->pins_faulty)
        return TRUE;
    check_pull_ups(self, seen);
    while (left != 0) {
        const LcdPin pin = __builtin_ctz(left);
        left &= ~LCD_BIT(pin);
        if (!check_pin(self, probe, pin, left, error))
            return FALSE;
    }
    if (!self->pins_faulty)
        lcd_visit_report(self, LCD_FINDING_OK, "bus pins", NULL,
                         "%d pins go high and low alone, as seen at the adapter", count);
    return TRUE;
}

static gboolean probe_pins(LcdVisit *self, GError **error)
{
    LcdTransport *link = self->bench->transport;
    Probe probe = plan_probe(&self->bench->fixture, lcd_rig_watch(self->bench->rig));
    if (self->bench->fixture.strobe == LCD_STROBE_BITBANG)
        return link->start_bitbang(link, BITBANG_HZ, (guint8)probe.held, error) &&
               check_all(self, &probe, error);
    probe.mpsse = lcd_mpsse_new(probe.watch, LCD_CHANNEL_A);
    const gboolean ok = lcd_mpsse_start(probe.mpsse, probe.levels, probe.held, FALSE, error) &&
                        check_all(self, &probe, error);
    lcd_mpsse_free(probe.mpsse);
    return ok;
}

static const char *hindrance(const LcdVisit *self)
{
    const LcdFixture *fixture = &self->patient->fixture->wiring;
    const gboolean direct =
        fixture->direction == LCD_NO_PIN && fixture->switches[LCD_SWITCH_BUFFERS] == LCD_NO_PIN;
    const gboolean may_be_off =
        fixture->switches[LCD_SWITCH_SUPPLY] != LCD_NO_PIN ||
        fixture->instrument[LCD_ROLE_LOGIC_SUPPLY].device != LCD_DEVICE_NONE;
    if (!self->running)
        return "it needs the adapter";
    if (direct && may_be_off && self->patient->socket != LCD_SOCKET_EMPTY)
        return "they would drive an unpowered module: take it out, and say so with --empty";
    return NULL;
}

void lcd_visit_pins(LcdVisit *self)
{
    g_autoptr(GError) error = NULL;
    if (hindrance(self) != NULL) {
        lcd_visit_report(self, LCD_FINDING_SKIPPED, "bus pins", NULL, "%s", hindrance(self));
        return;
    }
    const gboolean probed = probe_pins(self, &error);
    /* The rig must start afresh, as its pins were moved behind its back. */
    self->running = lcd_visit_open(self, probed ? &error : NULL);
    if (error != NULL)
        lcd_visit_report(self, LCD_FINDING_PROBLEM, "bus pins", NULL, "%s", error->message);
}
