/* Lines of text to and from an instrument, over any kind of port.
 *
 * The port opens on first use. A failure is LCD_ERROR_STATION and closes it, and the next command
 * opens it again. What has arrived before a command is discarded. A serial line can still deliver
 * an old reply after that, which only the instrument's driver can tell from a new one. */
#pragma once

#include "drivers/links/port.h"

typedef struct {
    const LcdPortKind *kind;
    const char *place;
    guint number;                   /* see LcdPortKind */
    const char *terminator;         /* of commands and replies; with "", a reply ends in silence */
    guint silence_ms;               /* how long that silence is */
    guint timeout_ms;               /* for connecting, for sending, and for a whole reply */
    guint pause_ms;                 /* from the last traffic to the next command */
    gsize longest_reply;            /* in bytes */
    const LcdStandInPort *stand_in; /* replaces kind and place; usually NULL */
} LcdLinkSettings;

typedef struct LcdLink LcdLink;

/* Copies the settings and their texts, and opens nothing. */
LcdLink *lcd_link_new(const LcdLinkSettings *settings);
void lcd_link_free(LcdLink *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdLink, lcd_link_free)

/* For a driver that got a reply that makes no sense. */
void lcd_link_close(LcdLink *self);

/* FALSE also once the other end has hung up. */
gboolean lcd_link_is_open(LcdLink *self);

gboolean lcd_link_send(LcdLink *self, const char *command, GError **error);

/* The next reply, without its terminator; it may hold any bytes. The caller owns it. */
GString *lcd_link_receive(LcdLink *self, GError **error);
