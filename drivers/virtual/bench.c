#include "drivers/virtual/bench.h"

#include "drivers/virtual/ageing.h"
#include "drivers/virtual/camera.h"
#include "drivers/virtual/engine.h"

#include <math.h>
#include <string.h>

#define STATUS_BYTES 2
#define SHORTEST_STALL_NS 5000
#define LONGEST_STALL_NS 21000
#define DEFAULT_LATENCY_MS 16
#define DEFAULT_BAUD 9600

enum {
    MODE_UART = 0,
    MODE_BITBANG = 1,
    MODE_MPSSE = 2,
    MODE_SYNCHRONOUS = 4,
};

/* 36 years. Past it only short waits count in full, which leaves every sum of times room. */
#define END_OF_TIME_NS (G_MAXINT64 / 8)
#define SHORT_WAIT_NS G_GINT64_CONSTANT(1000000000)

typedef struct {
    SimEngine engine;
    GByteArray *commands;
    guint mode;
    guint8 latch; /* the last byte of a bit-bang mode, which outlasts it */
    gint64 latency_ns;
} Channel;

struct SimBench {
    SimBoard board;
    const SimFtdi *ftdi;
    Channel channel[LCD_N_CHANNELS];
    gint64 host_ns;
    SimUnit as_new; /* with the present age and climate, but none of their effects */
    gboolean in_chamber;
    SimCamera *camera; /* NULL until the first photograph */
};

static SimUnit present_unit(const SimBench *self)
{
    SimUnit unit = self->as_new;
    sim_unit_age(&unit);
    if (self->in_chamber)
        sim_unit_warm(&unit);
    return unit;
}

SimBench *sim_bench_new(const LcdFixture *fixture, const SimUnit *unit)
{
    SimBench *self = g_new0(SimBench, 1);
    self->as_new = *unit;
    self->ftdi = sim_ftdi(fixture->chip);
    const SimUnit present = present_unit(self);
    sim_board_init(&self->board, fixture, &present);
    for (LcdChannel i = 0; i < LCD_N_CHANNELS; i++) {
        Channel *channel = &self->channel[i];
        channel->engine = (SimEngine){
            .board = &self->board, .ftdi = self->ftdi, .channel = i, .replies = g_byte_array_new()};
        channel->commands = g_byte_array_new();
        sim_bench_set_latency(self, i, DEFAULT_LATENCY_MS);
    }
    sim_bench_replug(self);
    return self;
}

void sim_bench_free(SimBench *self)
{
    for (guint i = 0; i < LCD_N_CHANNELS; i++) {
        g_byte_array_unref(self->channel[i].engine.replies);
        g_byte_array_unref(self->channel[i].commands);
    }
    g_clear_pointer(&self->camera, sim_camera_free);
    sim_board_clear(&self->board);
    g_free(self);
}

gboolean sim_bench_begin_trace(SimBench *self, const char *path, GError **error)
{
    self->board.trace = sim_trace_open(path, error);
    return self->board.trace != NULL;
}

gboolean sim_bench_end_trace(SimBench *self, GError **error)
{
    return self->board.trace == NULL || sim_trace_close(g_steal_pointer(&self->board.trace), error);
}

gint64 sim_bench_now_ns(const SimBench *self)
{
    return self->host_ns;
}

void sim_bench_wait(SimBench *self, gint64 ns)
{
    self->host_ns += CLAMP(ns, 0, MAX(END_OF_TIME_NS - self->host_ns, SHORT_WAIT_NS));
}

static void update_unit(SimBench *self, gboolean upset)
{
    const SimUnit unit = present_unit(self);
    sim_board_change_unit(&self->board, self->host_ns, &unit, upset);
}

void sim_bench_set_climate(SimBench *self, double celsius, double humidity_percent)
{
    self->in_chamber = TRUE;
    self->as_new.celsius = celsius;
    if (!isnan(humidity_percent))
        self->as_new.humidity_percent = humidity_percent;
    update_unit(self, FALSE);
}

void sim_bench_set_age(SimBench *self, double stress_hours)
{
    const SimSpell *spell = self->as_new.wear.spell;
    const double before_hours = self->as_new.age_hours;
    self->as_new.age_hours = stress_hours;
    update_unit(self,
                sim_spell_began(spell[SIM_SPELL_DROPOUT], before_hours, stress_hours) ||
                    sim_spell_began(spell[SIM_SPELL_BRIEF_DROPOUT], before_hours, stress_hours));
    if (sim_spell_began(spell[SIM_SPELL_ADAPTER_LOSS], before_hours, stress_hours))
        sim_bench_replug(self);
}

gboolean sim_bench_is_plugged(const SimBench *self)
{
    const SimUnit *unit = &self->board.unit;
    return (unit->unplug_at_ns == 0 || self->host_ns < unit->unplug_at_ns) &&
           !sim_spell_holds(unit->wear.spell[SIM_SPELL_ADAPTER_LOSS], unit->age_hours);
}

static void note_misuse(SimBench *self)
{
    sim_violations_add(&self->board.violations,
                       (SimViolation){SIM_RULE_ADAPTER, self->host_ns, 0, 0});
}

static gboolean is_bitbang(guint mode)
{
    return mode == MODE_BITBANG || mode == MODE_SYNCHRONOUS;
}

void sim_bench_replug(SimBench *self)
{
    for (guint i = self->ftdi->channels; i-- > 0;) {
        self->board.host_holds_e = FALSE;
        self->channel[i].mode = MODE_UART;
        self->channel[i].latch = 0;
        self->channel[i].engine.baud = DEFAULT_BAUD;
        sim_bench_set_bit_mode(self, i, MODE_UART, 0);
    }
}

void sim_bench_set_bit_mode(SimBench *self, LcdChannel channel, guint mode, guint8 outputs)
{
    Channel *port = &self->channel[channel];
    const gboolean exists =
        channel < self->ftdi->channels &&
        (mode == MODE_UART || is_bitbang(mode) || (mode == MODE_MPSSE && self->ftdi->pins != 0));
    const gboolean turns = is_bitbang(port->mode) && is_bitbang(mode);
    const gboolean overtakes =
        turns && (port->commands->len > 0 ||
                  sim_engine_now_ns(&port->engine) > self->host_ns + self->ftdi->usb_leg_ns);
    if (!exists || overtakes)
        note_misuse(self);
    self->host_ns += 2 * self->ftdi->usb_leg_ns;
    if (!exists)
        return;
    if (mode == MODE_UART)
        sim_bench_restore_pins(self, channel, SIM_UART_LEVELS, SIM_UART_OUTPUTS);
    else
        sim_bench_restore_pins(self, channel, mode == MODE_MPSSE ? 0 : port->latch, outputs);
    port->mode = mode;
    if (!turns)
        g_byte_array_set_size(port->commands, 0);
}

void sim_bench_set_baud(SimBench *self, LcdChannel channel, double baud)
{
    self->host_ns += 2 * self->ftdi->usb_leg_ns;
    self->channel[channel].engine.baud = baud;
}

guint8 sim_bench_read_pins(SimBench *self, LcdChannel channel)
{
    self->host_ns += 2 * self->ftdi->usb_leg_ns;
    return (guint8)sim_board_read_pins(&self->board, self->host_ns - self->ftdi->usb_leg_ns,
                                       channel);
}

void sim_bench_set_latency(SimBench *self, LcdChannel channel, guint ms)
{
    self->host_ns += 2 * self->ftdi->usb_leg_ns;
    self->channel[channel].latency_ns = (gint64)MAX(ms, 1) * 1000000;
}

void sim_bench_purge(SimBench *self, LcdChannel channel, gboolean commands, gboolean replies)
{
    self->host_ns += 2 * self->ftdi->usb_leg_ns;
    if (commands)
        g_byte_array_set_size(self->channel[channel].commands, 0);
    if (replies)
        g_byte_array_set_size(self->channel[channel].engine.replies, 0);
}

/* Returns how many bytes it took; 0 if the command has not all arrived. It takes as many commands
 * as lie within `even_bytes`, over which nothing happens on the USB, or else one. */
static gsize step(Channel *channel, const guint8 *bytes, gsize count, gsize even_bytes)
{
    if (channel->mode == MODE_MPSSE) {
        const gsize length = sim_engine_run(&channel->engine, bytes, even_bytes, even_bytes);
        return length > 0 ? length : sim_engine_run(&channel->engine, bytes, count, 1);
    }
    channel->latch = bytes[0];
    sim_engine_bang(&channel->engine, bytes[0], channel->mode == MODE_SYNCHRONOUS);
    return 1;
}

/* Runs commands until they end or unread replies fill the FIFO. The host's write returns when
 * all that is left fits into the other FIFO. */
static void run(SimBench *self, Channel *channel)
{
    const GByteArray *commands = channel->commands;
    gint64 arrived_ns = MAX(self->host_ns, self->board.now_ns);
    gsize arrived = self->ftdi->packet_bytes;
    gsize done = 0;
    while (done < commands->len && channel->engine.replies->len < self->ftdi->reply_bytes) {
        for (; done >= arrived; arrived += self->ftdi->packet_bytes)
            arrived_ns +=
                g_rand_int_range(self->board.analog.noise, SHORTEST_STALL_NS, LONGEST_STALL_NS);
        sim_engine_idle_until(&channel->engine, arrived_ns);
        const gsize left = commands->len - done;
        const gsize fifo = self->ftdi->command_bytes;
        const gsize length = step(channel, commands->data + done, left,
                                  MIN(arrived - done, left > fifo ? left - fifo - 1 : left));
        if (length == 0)
            break;
        done += length;
        if (left - length > fifo)
            self->host_ns = sim_engine_now_ns(&channel->engine);
    }
    g_byte_array_remove_range(channel->commands, 0, (guint)done);
}

gboolean sim_bench_write(SimBench *self, LcdChannel channel, const guint8 *bytes, gsize count)
{
    Channel *port = &self->channel[channel];
    if (sim_engine_now_ns(&self->channel[1 - channel].engine) > self->host_ns)
        note_misuse(self);
    self->host_ns += self->ftdi->usb_leg_ns;
    if (port->mode == MODE_UART)
        return TRUE;
    g_byte_array_append(port->commands, bytes, (guint)count);
    run(self, port);
    if (is_bitbang(port->mode)) {
        /* Bytes of earlier writes that are still to come take room in the FIFO too. */
        const gint64 fifo_ns =
            llround(self->ftdi->command_bytes * sim_engine_byte_ns(&port->engine));
        self->host_ns = MAX(self->host_ns, sim_engine_now_ns(&port->engine) - fifo_ns);
    }
    if (port->engine.replies->len < self->ftdi->reply_bytes ||
        port->commands->len <= self->ftdi->command_bytes)
        return TRUE;
    g_byte_array_set_size(port->commands, self->ftdi->command_bytes);
    return FALSE;
}

gsize sim_bench_read(SimBench *self, LcdChannel channel, guint8 *bytes, gsize most)
{
    Channel *port = &self->channel[channel];
    GByteArray *replies = port->engine.replies;
    const gint64 done_ns = sim_engine_now_ns(&port->engine);
    const gsize payload = self->ftdi->packet_bytes - STATUS_BYTES;
    gsize count = replies->len;
    if (done_ns > self->host_ns + port->latency_ns) {
        self->host_ns += port->latency_ns;
        return 0;
    }
    if (count > 0 && (port->engine.send_now || count >= payload)) {
        self->host_ns = MAX(self->host_ns, done_ns) + self->ftdi->usb_leg_ns;
        count -= port->engine.send_now ? 0 : count % payload;
    } else {
        self->host_ns += port->latency_ns;
    }
    count = MIN(count, most);
    if (count == 0)
        return 0;
    memcpy(bytes, replies->data, count);
    g_byte_array_remove_range(replies, 0, (guint)count);
    port->engine.send_now &= replies->len > 0;
    run(self, port);
    return count;
}

void sim_bench_save_pins(const SimBench *self, LcdChannel channel, guint *levels, guint *outputs)
{
    *levels = self->channel[channel].engine.levels;
    *outputs = self->channel[channel].engine.outputs;
}

void sim_bench_restore_pins(SimBench *self, LcdChannel channel, guint levels, guint outputs)
{
    sim_engine_idle_until(&self->channel[channel].engine, self->host_ns);
    sim_engine_reset(&self->channel[channel].engine, levels, outputs);
    if (outputs != SIM_UART_OUTPUTS)
        self->channel[channel].latch = (guint8)levels;
}

void sim_bench_set_supply(SimBench *self, LcdRole role, SimSupply supply)
{
    SimAnalog *analog = &self->board.analog;
    analog->setting_v[role] = supply.volts;
    analog->limit_a[role] = supply.limit_a;
    analog->output_off[role] = !supply.on;
    sim_board_update_supplies(&self->board, self->host_ns);
}

SimProbe sim_bench_probe(SimBench *self, LcdRole role)
{
    const SimAnalog *analog = &self->board.analog;
    SimLoad load = {0, 0};
    sim_board_advance(&self->board, self->host_ns);
    switch (role) {
    case LCD_ROLE_LOGIC_SUPPLY:
    case LCD_ROLE_LOGIC_METER:
        load = sim_analog_logic(analog, self->board.now_ns);
        break;
    case LCD_ROLE_BACKLIGHT_SUPPLY:
    case LCD_ROLE_BACKLIGHT_METER:
        load = sim_analog_backlight(analog);
        break;
    case LCD_ROLE_CONTRAST_SUPPLY:
    case LCD_ROLE_CONTRAST_METER:
        load.volts = sim_analog_drive_v(analog);
        break;
    case LCD_ROLE_VEE_METER:
        load.volts = sim_analog_vee_v(analog);
        break;
    case LCD_ROLE_LIGHT_METER:
        return (SimProbe){.level = sim_analog_light_cd(analog, self->board.now_ns)};
    default:
        return (SimProbe){.level = self->board.unit.celsius};
    }
    return (SimProbe){load.volts, load.amps, load.volts};
}

void sim_bench_move_lid(SimBench *self, gboolean open)
{
    guint *flaws = &self->as_new.flaws;
    *flaws = open ? *flaws | SIM_FLAW_LID_OPEN : *flaws & ~(guint)SIM_FLAW_LID_OPEN;
    self->board.unit = present_unit(self);
}

gboolean sim_bench_is_on(const SimBench *self, LcdSwitch which)
{
    return self->board.analog.on[which];
}

LcdPicture *sim_bench_look(SimBench *self)
{
    return sim_board_look(&self->board, self->host_ns);
}

LcdFrame *sim_bench_photograph(SimBench *self)
{
    SimBoard *board = &self->board;
    if (self->camera == NULL)
        self->camera = sim_camera_new(&board->unit, 0, 0);
    sim_bench_wait(self, SIM_CAMERA_FRAME_NS - self->host_ns % SIM_CAMERA_FRAME_NS);
    sim_board_scan(board, self->host_ns);
    return sim_camera_shoot(self->camera, board->analog.glass,
                            sim_analog_source_cd(&board->analog, board->now_ns));
}

LcdChip sim_bench_adapter(const SimBench *self)
{
    return self->board.fixture.chip == LCD_CHIP_ANY ? LCD_CHIP_FT232R : self->board.fixture.chip;
}

const SimUnit *sim_bench_unit(const SimBench *self)
{
    return &self->board.unit;
}

const SimChip *sim_bench_chip(const SimBench *self)
{
    return self->board.chip;
}

const SimViolations *sim_bench_violations(const SimBench *self)
{
    return &self->board.violations;
}
