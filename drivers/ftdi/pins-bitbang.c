/* Plain pins by synchronous bit-bang. Each byte written is one state of the pins, and brings one
 * reply: the pins just before that byte was applied. */
#include "drivers/error.h"
#include "drivers/ftdi/pins.h"
#include "drivers/units.h"

/* A longer pause is cheaper on the host than as bytes. */
#define HOST_PAUSE_NS LCD_MS
#define MAX_CHUNK_BYTES 1020

typedef struct {
    guint rate_hz;
    guint repeats;     /* bytes for each state */
    guint chunk_bytes; /* replies that fit the FIFO, in full packets, which are sent at once */
} Pace;

static const Pace high_speed = {500000, 1, MAX_CHUNK_BYTES};
/* The R chips' bit-bang clock is uneven, so one byte may last far less than its share. */
static const Pace full_speed = {192000, 2, 124};

/* What the host does once the chip has applied the bytes before `end`. */
typedef struct {
    guint end;
    gint outputs; /* the new direction, or -1 */
    gint64 wait_ns;
} Halt;

typedef struct {
    guint place;
    guint8 *byte;
} Sample;

typedef struct {
    LcdPins base;
    const LcdWatch *watch;
    const Pace *pace;
    GByteArray *queue; /* the replies overwrite it */
    GArray *halts;
    GArray *samples;
    guint8 levels;
    guint8 outputs;
    gboolean in_step; /* FALSE when nobody knows what the chip has applied */
} Pins;

/* Half the nominal time: neither the rate nor its evenness is specified. */
static gint64 byte_ns(const Pins *self)
{
    return LCD_SECOND / self->pace->rate_hz / 2;
}

static void put(Pins *self, guint count)
{
    for (guint i = 0; i < count; i++)
        g_byte_array_append(self->queue, &self->levels, 1);
}

/* The reply to one more byte proves that the last state has been applied. */
static void halt(Pins *self, gint outputs, gint64 wait_ns)
{
    put(self, 1);
    const Halt next = {self->queue->len, outputs, wait_ns};
    g_array_append_val(self->halts, next);
}

static gboolean drive(LcdPins *base, guint mask, LcdPort port)
{
    Pins *self = (Pins *)base;
    const guint moved = (self->levels ^ port.levels) & mask;
    const guint turned = (self->outputs ^ port.outputs) & mask;
    self->levels ^= (guint8)moved;
    self->outputs ^= (guint8)turned;
    if (moved != 0)
        put(self, self->pace->repeats);
    if (turned != 0) {
        halt(self, self->outputs, 0);
        put(self, self->pace->repeats);
    }
    return (moved | turned) != 0;
}

static void pause_for(LcdPins *base, gint64 ns)
{
    Pins *self = (Pins *)base;
    if (ns >= HOST_PAUSE_NS)
        halt(self, -1, ns);
    else
        put(self, (guint)((ns + byte_ns(self) - 1) / byte_ns(self)));
}

static void sample(LcdPins *base, guint mask G_GNUC_UNUSED, guint8 *bytes)
{
    Pins *self = (Pins *)base;
    Sample next = {.place = self->queue->len};
    next.byte = bytes;
    g_array_append_val(self->samples, next);
}

static gboolean exchange(Pins *self, guint from, guint end, GError **error)
{
    LcdTransport *transport = self->watch->transport;
    for (; from < end; from += self->pace->chunk_bytes) {
        guint8 *bytes = self->queue->data + from;
        const guint count = MIN(end - from, self->pace->chunk_bytes);
        if (!transport->write(transport, LCD_CHANNEL_A, bytes, count, error) ||
            !lcd_watch_receive(self->watch, LCD_CHANNEL_A, bytes, count, 0, error))
            return FALSE;
    }
    return TRUE;
}

/* A stop request is heeded only at a halt, where E is low. */
static gboolean run_queue(Pins *self, GError **error)
{
    LcdTransport *transport = self->watch->transport;
    guint from = 0;
    for (guint i = 0; i < self->halts->len; i++) {
        const Halt *next = &g_array_index(self->halts, Halt, i);
        if (i > 0 && !lcd_watch_check(self->watch, error))
            return FALSE;
        if (!exchange(self, from, next->end, error) ||
            (next->outputs >= 0 &&
             !transport->set_direction(transport, (guint8)next->outputs, error)) ||
            (next->wait_ns > 0 && !lcd_watch_wait(self->watch, next->wait_ns, error)))
            return FALSE;
        from = next->end;
    }
    for (guint i = 0; i < self->samples->len; i++) {
        const Sample *next = &g_array_index(self->samples, Sample, i);
        *next->byte = self->queue->data[next->place];
    }
    return TRUE;
}

static void drop_queue(Pins *self)
{
    g_byte_array_set_size(self->queue, 0);
    g_array_set_size(self->halts, 0);
    g_array_set_size(self->samples, 0);
}

static gboolean flush(LcdPins *base, GError **error)
{
    Pins *self = (Pins *)base;
    halt(self, -1, 0);
    self->in_step = self->in_step
                        ? run_queue(self, error)
                        : lcd_fail(error, LCD_ERROR_STATION, "the link to the adapter is lost");
    drop_queue(self);
    return self->in_step && lcd_watch_check(self->watch, error);
}

/* An output starts at whatever the chip's latch holds, so most wait until it has been written. */
static gboolean start(LcdPins *base, LcdPort port, guint first, GError **error)
{
    Pins *self = (Pins *)base;
    LcdTransport *transport = self->watch->transport;
    self->pace =
        lcd_chip_facts(transport->chip(transport))->mpsse_pins != 0 ? &high_speed : &full_speed;
    base->step_ns = byte_ns(self);
    drop_queue(self);
    self->levels = (guint8)port.levels;
    self->outputs = (guint8)port.outputs;
    self->in_step = transport->start_bitbang(transport, self->pace->rate_hz, (guint8)first, error);
    if (!self->in_step)
        return FALSE;
    put(self, self->pace->repeats);
    halt(self, self->outputs, 0);
    return flush(base, error);
}

static void free_pins(LcdPins *base)
{
    Pins *self = (Pins *)base;
    g_byte_array_unref(self->queue);
    g_array_unref(self->halts);
    g_array_unref(self->samples);
    g_free(self);
}

LcdPins *lcd_bitbang_pins_new(const LcdWatch *watch)
{
    Pins *self = g_new0(Pins, 1);
    self->base = (LcdPins){start, drive, pause_for, sample, flush, free_pins, 0};
    self->watch = watch;
    self->pace = &full_speed;
    self->queue = g_byte_array_new();
    self->halts = g_array_new(FALSE, FALSE, sizeof(Halt));
    self->samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    return &self->base;
}
