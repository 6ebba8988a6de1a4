#include "drivers/watch.h"

#include "drivers/error.h"
#include "drivers/units.h"

#define SLICE_NS (20 * LCD_MS)

gint64 lcd_watch_now_ns(const LcdWatch *watch)
{
    return watch->transport->now_ns(watch->transport);
}

gboolean lcd_watch_check(const LcdWatch *watch, GError **error)
{
    if (watch->stop != NULL && g_atomic_int_get(watch->stop) != 0)
        return lcd_fail(error, LCD_ERROR_STOPPED, "stopped before the test was complete");
    if (watch->deadline_ns != 0 && lcd_watch_now_ns(watch) > watch->deadline_ns)
        return lcd_fail(error, LCD_ERROR_STATION, "the step ran past its time-out");
    return TRUE;
}

gboolean lcd_watch_wait(const LcdWatch *watch, gint64 ns, GError **error)
{
    for (gint64 left_ns = ns; left_ns > 0; left_ns -= SLICE_NS) {
        if (!lcd_watch_check(watch, error))
            return FALSE;
        watch->transport->wait(watch->transport, MIN(left_ns, SLICE_NS));
    }
    return TRUE;
}

gboolean lcd_watch_receive(const LcdWatch *watch, LcdChannel channel, guint8 *bytes, gsize count,
                           gint64 busy_ns, GError **error)
{
    LcdTransport *transport = watch->transport;
    const gint64 deadline_ns = transport->now_ns(transport) + busy_ns + LCD_SECOND;
    for (gsize have = 0; have < count;) {
        /* Read once more after the deadline: the host may have been the one that was away. */
        const gboolean late = transport->now_ns(transport) > deadline_ns;
        const gssize got = transport->read(transport, channel, bytes + have, count - have, error);
        if (got < 0)
            return FALSE;
        if (got == 0 && late)
            return lcd_fail(error, LCD_ERROR_STATION,
                            "the adapter does not reply: unplug it, plug it in and test again");
        have += (gsize)got;
    }
    return TRUE;
}
