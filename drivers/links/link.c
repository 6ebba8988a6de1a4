#include "drivers/links/link.h"

#include "drivers/error.h"

#include <string.h>

#define BLOCK_BYTES 1024
#define MOST_STALE_BLOCKS 64

struct LcdLink {
    LcdLinkSettings settings;
    char *place;
    char *terminator;
    gpointer port; /* NULL while closed */
    GString *received;
    gint64 last_traffic_us;
};

LcdLink *lcd_link_new(const LcdLinkSettings *settings)
{
    LcdLink *self = g_new0(LcdLink, 1);
    self->settings = *settings;
    self->settings.place = self->place = g_strdup(settings->place);
    self->settings.terminator = self->terminator = g_strdup(settings->terminator);
    if (settings->stand_in != NULL)
        self->settings.kind = settings->stand_in->kind;
    self->received = g_string_new(NULL);
    return self;
}

void lcd_link_close(LcdLink *self)
{
    if (self->port != NULL)
        self->settings.kind->close(g_steal_pointer(&self->port));
    g_string_truncate(self->received, 0);
}

void lcd_link_free(LcdLink *self)
{
    if (self == NULL)
        return;
    lcd_link_close(self);
    g_string_free(self->received, TRUE);
    g_free(self->terminator);
    g_free(self->place);
    g_free(self);
}

static gint64 now_us(const LcdLink *self)
{
    const LcdStandInPort *stand_in = self->settings.stand_in;
    return stand_in != NULL ? stand_in->now_us(stand_in->handle) : g_get_monotonic_time();
}

static gssize read_more(LcdLink *self, guint timeout_ms, GError **error)
{
    char block[BLOCK_BYTES];
    const gssize count =
        self->settings.kind->read(self->port, block, sizeof block, MAX(timeout_ms, 1), error);
    if (count > 0)
        g_string_append_len(self->received, block, count);
    return count;
}

static gboolean discard_stale(LcdLink *self, GError **error)
{
    for (guint i = 0; i < MOST_STALE_BLOCKS; i++) {
        g_string_truncate(self->received, 0);
        const gssize count = read_more(self, 1, error);
        if (count <= 0)
            return count == 0;
    }
    return lcd_fail(error, LCD_ERROR_STATION, "it keeps sending without being asked");
}

gboolean lcd_link_is_open(LcdLink *self)
{
    return self->port != NULL && discard_stale(self, NULL);
}

static gboolean make_ready(LcdLink *self, GError **error)
{
    const LcdLinkSettings *settings = &self->settings;
    const gint64 wait_us =
        self->last_traffic_us + settings->pause_ms * G_TIME_SPAN_MILLISECOND - now_us(self);
    const LcdStandInPort *stand_in = settings->stand_in;
    if (wait_us > 0 && stand_in != NULL)
        stand_in->wait_us(stand_in->handle, wait_us);
    else if (wait_us > 0)
        g_usleep((gulong)wait_us);
    /* Instruments hang up on an idle connection. Nothing was sent yet, so that is no failure. */
    if (lcd_link_is_open(self))
        return TRUE;
    lcd_link_close(self);
    self->port = stand_in != NULL ? stand_in->handle
                                  : settings->kind->open(self->place, settings->number,
                                                         settings->timeout_ms, error);
    return self->port != NULL && discard_stale(self, error);
}

gboolean lcd_link_send(LcdLink *self, const char *command, GError **error)
{
    g_autofree char *line = g_strconcat(command, self->terminator, NULL);
    const gboolean sent =
        make_ready(self, error) && self->settings.kind->write(self->port, line, strlen(line),
                                                              self->settings.timeout_ms, error);
    self->last_traffic_us = now_us(self);
    if (!sent)
        lcd_link_close(self);
    return sent;
}

/* Reads until `received` begins with a whole reply of `length` bytes. */
static gboolean await_reply(LcdLink *self, gsize *length, GError **error)
{
    const LcdLinkSettings *settings = &self->settings;
    const GString *received = self->received;
    const gsize ending = strlen(self->terminator);
    const gint64 deadline_us = now_us(self) + settings->timeout_ms * G_TIME_SPAN_MILLISECOND;
    for (;;) {
        const char *end =
            ending > 0 ? memmem(received->str, received->len, self->terminator, ending) : NULL;
        *length = end != NULL ? (gsize)(end - received->str) : received->len;
        if (*length > settings->longest_reply + (end != NULL ? 0 : ending))
            return lcd_fail(error, LCD_ERROR_STATION, "its reply is longer than %zu bytes",
                            settings->longest_reply);
        if (end != NULL)
            return TRUE;
        const gint64 left_ms = (deadline_us - now_us(self)) / G_TIME_SPAN_MILLISECOND;
        if (left_ms <= 0)
            return lcd_fail(error, LCD_ERROR_STATION, "%s within %u ms",
                            *length > 0 ? "its reply did not end" : "no reply",
                            settings->timeout_ms);
        const gboolean ends_in_silence = ending == 0 && *length > 0;
        const gssize count =
            read_more(self, ends_in_silence ? settings->silence_ms : (guint)left_ms, error);
        if (count < 0 || (count == 0 && ends_in_silence))
            return count == 0;
    }
}

GString *lcd_link_receive(LcdLink *self, GError **error)
{
    gsize length = 0;
    const gboolean whole = self->port != NULL
                               ? await_reply(self, &length, error)
                               : lcd_fail(error, LCD_ERROR_STATION, "the link is closed");
    self->last_traffic_us = now_us(self);
    if (!whole) {
        lcd_link_close(self);
        return NULL;
    }
    GString *reply = g_string_new_len(self->received->str, (gssize)length);
    g_string_erase(self->received, 0, (gssize)(length + strlen(self->terminator)));
    return reply;
}
