/* What ends a step early: a request to stop, or its deadline. */
#pragma once

#include "drivers/transport.h"

typedef struct {
    LcdTransport *transport;
    const gint *stop;   /* set from a signal handler or another thread; may be NULL */
    gint64 deadline_ns; /* on the transport's clock; 0 for none */
} LcdWatch;

gint64 lcd_watch_now_ns(const LcdWatch *watch);
gboolean lcd_watch_check(const LcdWatch *watch, GError **error);

/* Waits at least this long, unless the step ends first. */
gboolean lcd_watch_wait(const LcdWatch *watch, gint64 ns, GError **error);

/* Reads exactly `count` bytes from an adapter that has `busy_ns` of work to do first. */
gboolean lcd_watch_receive(const LcdWatch *watch, LcdChannel channel, guint8 *bytes, gsize count,
                           gint64 busy_ns, GError **error);
