#include "drivers/virtual/engine.h"

#include <math.h>

#define CLOCK_LEAD_NS 200
#define BYTE_GAP_NS 33

/* The bits of a shifting command. */
enum {
    OUT_ON_FALLING = 1,
    BIT_MODE = 2,
    IN_ON_FALLING = 4,
    LSB_FIRST = 8,
    SHIFT_OUT = 16,
    SHIFT_IN = 32,
};

static inline void apply(SimEngine *self)
{
    sim_board_set_pins(self->board, sim_engine_now_ns(self), self->channel, self->levels,
                       self->outputs & ~(self->open_drain & self->levels));
}

void sim_engine_reset(SimEngine *self, guint levels, guint outputs)
{
    self->levels = levels;
    self->outputs = outputs;
    self->divisor = self->open_drain = 0;
    self->divide_by_5 = TRUE;
    self->three_phase = self->loopback = FALSE;
    apply(self);
}

static gint64 slowdown(const SimEngine *self)
{
    return self->divide_by_5 ? 5 : 1;
}

static void spend_ns(SimEngine *self, gint64 ns)
{
    self->thirds += 3 * ns * slowdown(self);
}

static gint64 half_period(const SimEngine *self)
{
    return 50 * ((gint64)self->divisor + 1) * slowdown(self);
}

static void reply(SimEngine *self, guint value)
{
    const guint8 byte = (guint8)value;
    g_byte_array_append(self->replies, &byte, 1);
}

static guint read_pins(SimEngine *self)
{
    return sim_board_read_pins(self->board, sim_engine_now_ns(self), self->channel);
}

static void put_data_out(SimEngine *self, guint bit)
{
    if ((self->levels >> 1U & 1U) == bit)
        return;
    self->levels ^= 2U;
    apply(self);
}

/* One clock: away from the idle level and back. Returns the bit that came in. */
static guint clock_bit(SimEngine *self, guint flags, guint out)
{
    const gboolean leads_falling = (self->levels & 1U) != 0;
    const gboolean out_on_leading = ((flags & OUT_ON_FALLING) != 0) == leads_falling;
    const gboolean in_on_leading = ((flags & IN_ON_FALLING) != 0) == leads_falling;
    guint in = 0;
    if ((flags & SHIFT_OUT) != 0 && !out_on_leading)
        put_data_out(self, out);
    for (gboolean leading = TRUE; leading >= FALSE; leading--) {
        self->thirds += half_period(self);
        if ((flags & SHIFT_IN) != 0 && in_on_leading == leading)
            in = (self->loopback ? self->levels >> 1U : read_pins(self) >> 2U) & 1U;
        self->levels ^= 1U;
        apply(self);
        if ((flags & SHIFT_OUT) != 0 && leading && out_on_leading)
            put_data_out(self, out);
    }
    if (self->three_phase)
        self->thirds += half_period(self);
    return in;
}

static void clock_bits(SimEngine *self, guint flags, guint out, guint count)
{
    guint in = 0;
    for (guint i = 0; i < count; i++) {
        if ((flags & LSB_FIRST) != 0)
            in = in >> 1U | clock_bit(self, flags, out >> i & 1U) << 7U;
        else
            in = in << 1U | clock_bit(self, flags, out >> (7 - i) & 1U);
    }
    if ((flags & SHIFT_IN) != 0)
        reply(self, in);
}

/* `bytes` starts at the command's length. */
static void run_shift(SimEngine *self, guint flags, const guint8 *bytes)
{
    const gboolean has_data = (flags & SHIFT_OUT) != 0;
    spend_ns(self, CLOCK_LEAD_NS);
    if ((flags & BIT_MODE) != 0) {
        clock_bits(self, flags, has_data ? bytes[1] : 0, bytes[0] % 8U + 1);
        return;
    }
    for (guint i = 0; i <= bytes[0] + 256U * bytes[1]; i++) {
        if (i > 0)
            spend_ns(self, BYTE_GAP_NS);
        clock_bits(self, flags, has_data ? bytes[2 + i] : 0, 8);
    }
}

/* Clocks that carry no data, in groups. Their edges are skipped if they reach nothing. */
static inline void run_clocks(SimEngine *self, guint groups, guint each)
{
    const gint64 half = half_period(self);
    const gint64 third_phase = self->three_phase ? half : 0;
    spend_ns(self, CLOCK_LEAD_NS);
    if (!sim_board_hears_clock(self->board, self->channel)) {
        self->thirds += (2 * half + third_phase) * groups * each;
        spend_ns(self, (gint64)BYTE_GAP_NS * (groups - 1));
        return;
    }
    for (guint group = 0; group < groups; group++) {
        spend_ns(self, group > 0 ? BYTE_GAP_NS : 0);
        for (guint edge = 0; edge < 2 * each; edge++) {
            self->thirds += half;
            self->levels ^= 1U;
            apply(self);
            self->thirds += edge % 2 * third_phase;
        }
    }
}

static gboolean is_shift(guint opcode)
{
    return opcode >= SHIFT_OUT && opcode < 64;
}

static gsize length_of(const SimEngine *self, const guint8 *bytes, gsize count)
{
    const guint opcode = bytes[0];
    if (!is_shift(opcode)) {
        if (opcode == 0x86 || opcode == 0x8F || (opcode == 0x9E && self->ftdi->has_open_drain))
            return 3;
        return opcode == 0x8E ? 2 : 1;
    }
    if ((opcode & BIT_MODE) != 0)
        return (opcode & SHIFT_OUT) != 0 ? 3 : 2;
    return count >= 3 && (opcode & SHIFT_OUT) != 0 ? 4 + bytes[1] + 256U * bytes[2] : 3;
}

static inline void set_pins(SimEngine *self, guint shift, const guint8 *bytes)
{
    spend_ns(self, self->board->unit.pin_command_ns);
    self->levels = (self->levels & ~(0xFFU << shift)) | (guint)bytes[1] << shift;
    self->outputs = (self->outputs & ~(0xFFU << shift)) | (guint)bytes[2] << shift;
    self->outputs &= self->ftdi->pins;
    apply(self);
}

static void run_other(SimEngine *self, const guint8 *bytes)
{
    if (bytes[0] == 0x9E && self->ftdi->has_open_drain) {
        self->open_drain = bytes[1] + 256U * bytes[2];
        apply(self);
        return;
    }
    reply(self, 0xFA);
    reply(self, bytes[0]);
}

static void run_command(SimEngine *self, const guint8 *bytes)
{
    switch (bytes[0]) {
    case 0x81:
    case 0x83:
        reply(self, read_pins(self) >> (bytes[0] == 0x81 ? 0U : 8U));
        break;
    case 0x84:
    case 0x85:
        self->loopback = bytes[0] == 0x84;
        break;
    case 0x86:
        self->divisor = bytes[1] + 256U * bytes[2];
        break;
    case 0x87:
        self->send_now = TRUE;
        break;
    case 0x8A:
    case 0x8B:
        self->divide_by_5 = bytes[0] == 0x8B;
        break;
    case 0x8C:
    case 0x8D:
        self->three_phase = bytes[0] == 0x8C;
        break;
    case 0x8E:
        run_clocks(self, 1, bytes[1] % 8U + 1);
        break;
    case 0x8F:
        run_clocks(self, bytes[1] + 256U * bytes[2] + 1, 8);
        break;
    case 0x88: /* these wait on a pin, with no time limit */
    case 0x89:
    case 0x94:
    case 0x95:
    case 0x96:
        sim_violations_add(&self->board->violations,
                           (SimViolation){SIM_RULE_ADAPTER, sim_engine_now_ns(self), 0, 0});
        break;
    case 0x97:
        break;
    default:
        run_other(self, bytes);
    }
}

static gsize step_other(SimEngine *self, const guint8 *bytes, gsize count)
{
    const gsize length = length_of(self, bytes, count);
    if (length > count)
        return 0;
    if (is_shift(bytes[0]))
        run_shift(self, bytes[0], bytes + 1);
    else
        run_command(self, bytes);
    return length;
}

gsize sim_engine_run(SimEngine *self, const guint8 *bytes, gsize count, gsize begin_within)
{
    gsize done = 0;
    while (done < begin_within) {
        if (bytes[done] == 0x80 || bytes[done] == 0x82) {
            if (count - done < 3)
                break;
            set_pins(self, bytes[done] == 0x80 ? 0 : 8, bytes + done);
            done += 3;
            continue;
        }
        const gsize length = step_other(self, bytes + done, count - done);
        done += length;
        if (length == 0 || self->replies->len >= self->ftdi->reply_bytes)
            break;
    }
    return done;
}

double sim_engine_byte_ns(const SimEngine *self)
{
    return fmax(1e9 / (self->baud * self->ftdi->bytes_per_baud),
                (double)self->ftdi->shortest_byte_ns);
}

void sim_engine_bang(SimEngine *self, guint8 byte, gboolean synchronous)
{
    double period_ns = sim_engine_byte_ns(self);
    if (self->ftdi->uneven)
        period_ns *= exp2(g_rand_double_range(self->board->analog.noise, -1, 1));
    if (synchronous)
        reply(self, read_pins(self));
    self->levels = byte;
    apply(self);
    self->thirds += llround(3 * period_ns);
}
