#include "drivers/ftdi/mpsse.h"

#include "drivers/adapter.h"
#include "drivers/error.h"

#include <string.h>

enum {
    OP_BITS_OUT_FALLING = 0x13,
    OP_BITS_IN_RISING = 0x22,
    OP_BYTES_IN_FALLING = 0x24,
    OP_SET_LOW = 0x80,
    OP_READ_LOW = 0x81,
    OP_SET_HIGH = 0x82,
    OP_READ_HIGH = 0x83,
    OP_LOOPBACK_OFF = 0x85,
    OP_DIVISOR = 0x86,
    OP_SEND_NOW = 0x87,
    OP_DIVIDE_BY_5_OFF = 0x8A,
    OP_THREE_PHASE_ON = 0x8C,
    OP_THREE_PHASE_OFF = 0x8D,
    OP_CLOCK_BITS = 0x8E,
    OP_CLOCK_BYTES = 0x8F,
    OP_ADAPTIVE_OFF = 0x97,
    OP_OPEN_DRAIN = 0x9E,
    OP_INVALID = 0xAA,
    REPLY_INVALID = 0xFA,
};

#define MAX_CLOCK_BYTES 0x10000U
#define LONGEST_COMMAND 3
#define BATCH_BYTES 49152
#define BATCH_NS 100e6

typedef struct {
    guint8 *buffer;
    guint count;
} Read;

struct LcdMpsse {
    const LcdWatch *watch;
    LcdChannel channel;
    guint8 *queue; /* not a GByteArray, whose append costs more than making a command */
    gsize queued;
    gsize capacity;
    GArray *reads;
    guint reply_bytes;
    guint max_reply_bytes; /* half of the FIFO: the engine never has to wait for the host */
    double clocked_ns;
    guint levels;
    guint outputs;
    guint ticks;
    gboolean in_step; /* FALSE when nobody knows what the engine has run */
    GError *deferred;
};

LcdMpsse *lcd_mpsse_new(const LcdWatch *watch, LcdChannel channel)
{
    LcdMpsse *self = g_new0(LcdMpsse, 1);
    self->watch = watch;
    self->channel = channel;
    self->reads = g_array_new(FALSE, FALSE, sizeof(Read));
    return self;
}

void lcd_mpsse_free(LcdMpsse *self)
{
    g_free(self->queue);
    g_array_unref(self->reads);
    g_clear_error(&self->deferred);
    g_free(self);
}

const LcdWatch *lcd_mpsse_watch(const LcdMpsse *self)
{
    return self->watch;
}

G_NO_INLINE static void grow(LcdMpsse *self)
{
    self->capacity += BATCH_BYTES;
    self->queue = g_realloc(self->queue, self->capacity);
}

static inline void put(LcdMpsse *self, guint length, guint opcode, guint argument)
{
    if (G_UNLIKELY(self->queued + LONGEST_COMMAND > self->capacity))
        grow(self);
    guint8 *end = self->queue + self->queued;
    self->queued += length;
    end[0] = (guint8)opcode;
    end[1] = (guint8)argument;
    end[2] = (guint8)(argument >> 8U);
}

static void expect(LcdMpsse *self, guint8 *buffer, guint count)
{
    Read read = {.count = count};
    read.buffer = buffer;
    g_array_append_val(self->reads, read);
    self->reply_bytes += count;
}

static void drop_queue(LcdMpsse *self)
{
    self->queued = 0;
    g_array_set_size(self->reads, 0);
    self->reply_bytes = 0;
    self->clocked_ns = 0;
}

/* Every batch ends with an invalid opcode. Its echo proves that the engine ran the whole batch
 * and that the replies are aligned, so a lost byte can never pass for a reading. */
static gboolean exchange(LcdMpsse *self, GError **error)
{
    LcdTransport *transport = self->watch->transport;
    guint8 echo[2] = {0};
    put(self, 2, OP_INVALID, OP_SEND_NOW);
    expect(self, echo, sizeof echo);
    g_autofree guint8 *reply = g_malloc(self->reply_bytes);
    if (!transport->write(transport, self->channel, self->queue, self->queued, error) ||
        !lcd_watch_receive(self->watch, self->channel, reply, self->reply_bytes,
                           (gint64)self->clocked_ns, error))
        return FALSE;
    const guint8 *next = reply;
    for (guint i = 0; i < self->reads->len; i++) {
        const Read *read = &g_array_index(self->reads, Read, i);
        memcpy(read->buffer, next, read->count);
        next += read->count;
    }
    if (echo[0] != REPLY_INVALID || echo[1] != OP_INVALID)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the adapter's replies are out of step: check its USB cable");
    return TRUE;
}

gboolean lcd_mpsse_flush(LcdMpsse *self, GError **error)
{
    gboolean ok = FALSE;
    if (self->deferred != NULL)
        g_propagate_error(error, g_steal_pointer(&self->deferred));
    else if (!self->in_step)
        lcd_fail(error, LCD_ERROR_STATION, "the link to the adapter is lost");
    else
        ok = exchange(self, error);
    self->in_step = ok;
    drop_queue(self);
    return ok && lcd_watch_check(self->watch, error);
}

void lcd_mpsse_make_room(LcdMpsse *self)
{
    if (self->queued < BATCH_BYTES && self->reply_bytes < self->max_reply_bytes &&
        self->clocked_ns < BATCH_NS)
        return;
    GError *error = NULL;
    if (!lcd_mpsse_flush(self, &error))
        self->deferred = error;
}

static inline void put_pins(LcdMpsse *self, gboolean high_byte)
{
    const guint shift = high_byte ? 8 : 0;
    put(self, 3, high_byte ? OP_SET_HIGH : OP_SET_LOW,
        (self->levels >> shift & 0xFFU) | (self->outputs >> shift & 0xFFU) << 8U);
}

gboolean lcd_mpsse_start(LcdMpsse *self, guint levels, guint outputs, gboolean three_phase,
                         GError **error)
{
    LcdTransport *transport = self->watch->transport;
    g_clear_error(&self->deferred);
    drop_queue(self);
    const LcdChipFacts *chip = lcd_chip_facts(transport->chip(transport));
    self->max_reply_bytes = chip->fifo_bytes / 2;
    self->in_step = transport->start_mpsse(transport, self->channel, error);
    if (!self->in_step || !lcd_mpsse_flush(self, error))
        return FALSE;
    put(self, 1, OP_DIVIDE_BY_5_OFF, 0);
    put(self, 1, OP_ADAPTIVE_OFF, 0);
    put(self, 1, three_phase ? OP_THREE_PHASE_ON : OP_THREE_PHASE_OFF, 0);
    put(self, 1, OP_LOOPBACK_OFF, 0);
    self->ticks = 0;
    self->levels = levels;
    self->outputs = outputs;
    put_pins(self, FALSE);
    if ((chip->mpsse_pins & 0xFF00U) != 0)
        put_pins(self, TRUE);
    return lcd_mpsse_flush(self, error);
}

guint lcd_mpsse_set_direction(LcdMpsse *self, guint mask, guint levels, guint outputs)
{
    const guint changed = ((self->levels ^ levels) | (self->outputs ^ outputs)) & mask;
    if (changed == 0)
        return 0;
    self->levels ^= (self->levels ^ levels) & mask;
    self->outputs ^= (self->outputs ^ outputs) & mask;
    const gboolean low = (changed & 0xFFU) != 0;
    const gboolean high = changed > 0xFFU;
    if (low)
        put_pins(self, FALSE);
    if (high)
        put_pins(self, TRUE);
    return (guint)(low + high);
}

guint lcd_mpsse_set(LcdMpsse *self, guint mask, guint levels)
{
    return lcd_mpsse_set_direction(self, mask, levels, self->outputs);
}

void lcd_mpsse_open_drain(LcdMpsse *self, guint mask)
{
    put(self, 3, OP_OPEN_DRAIN, mask);
}

void lcd_mpsse_idle(LcdMpsse *self, guint commands)
{
    for (guint i = 0; i < commands; i++)
        put_pins(self, FALSE);
}

void lcd_mpsse_read_pins(LcdMpsse *self, gboolean high_byte, guint8 *levels)
{
    put(self, 1, high_byte ? OP_READ_HIGH : OP_READ_LOW, 0);
    expect(self, levels, 1);
}

void lcd_mpsse_set_clock(LcdMpsse *self, guint ticks)
{
    if (ticks != self->ticks)
        put(self, 3, OP_DIVISOR, ticks - 1);
    self->ticks = ticks;
}

static void count_clocks(LcdMpsse *self, guint clocks)
{
    self->clocked_ns += 2 * lcd_mpsse_ticks_ns(self->ticks) * clocks;
}

void lcd_mpsse_clock(LcdMpsse *self, guint count)
{
    count_clocks(self, count);
    while (count >= 8) {
        const guint bytes = MIN(count / 8, MAX_CLOCK_BYTES);
        put(self, 3, OP_CLOCK_BYTES, bytes - 1);
        count -= bytes * 8;
    }
    if (count > 0)
        put(self, 2, OP_CLOCK_BITS, count - 1);
}

void lcd_mpsse_sample(LcdMpsse *self, guint8 *samples, guint bytes)
{
    count_clocks(self, bytes * 8);
    put(self, 3, OP_BYTES_IN_FALLING, bytes - 1);
    expect(self, samples, bytes);
}

void lcd_mpsse_shift_out(LcdMpsse *self, guint8 bits, guint count)
{
    put(self, 3, OP_BITS_OUT_FALLING, (count - 1) | (guint)bits << 8U);
    /* DO keeps the last bit. */
    self->levels = (self->levels & ~2U) | ((guint)bits >> (8 - count) & 1U) << 1U;
}

void lcd_mpsse_shift_in(LcdMpsse *self, guint8 *bits, guint count)
{
    put(self, 2, OP_BITS_IN_RISING, count - 1);
    expect(self, bits, 1);
}
