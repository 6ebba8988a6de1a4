/* Linux's usbtmc driver. Its devices are no streams: a read asks the instrument to talk, and one
 * that has nothing to say counts that as an error. So only a query is followed by reads. */
#include "drivers/error.h"
#include "drivers/links/port.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/usb/tmc.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define LEAST_TIMEOUT_MS 100 /* the driver takes no less */

typedef struct {
    int descriptor;
    gboolean reply_due;
} Port;

static gboolean fail_with_errno(GError **error)
{
    return lcd_fail(error, LCD_ERROR_STATION, "%s",
                    errno == ENOTTY ? "it is not a USBTMC device" : g_strerror(errno));
}

static gboolean set_timeout(const Port *self, guint timeout_ms, GError **error)
{
    guint32 ms = MAX(timeout_ms, LEAST_TIMEOUT_MS);
    return ioctl(self->descriptor, USBTMC_IOCTL_SET_TIMEOUT, &ms) == 0 || fail_with_errno(error);
}

static void usbtmc_close(gpointer handle)
{
    close(((Port *)handle)->descriptor);
    g_free(handle);
}

static gpointer usbtmc_open(const char *path, G_GNUC_UNUSED guint number, guint timeout_ms,
                            GError **error)
{
    const int descriptor = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        fail_with_errno(error);
        return NULL;
    }
    Port *self = g_new0(Port, 1);
    self->descriptor = descriptor;
    if (!set_timeout(self, timeout_ms, error) || !lcd_serial_claim(descriptor, error)) {
        usbtmc_close(self);
        return NULL;
    }
    /* Drops a reply that came too late. Not every instrument can, and its driver copes. */
    (void)ioctl(descriptor, USBTMC_IOCTL_CLEAR, NULL);
    return self;
}

static gboolean usbtmc_write(gpointer handle, const char *bytes, gsize size, guint timeout_ms,
                             GError **error)
{
    Port *self = handle;
    if (!set_timeout(self, timeout_ms, error))
        return FALSE;
    const gssize sent = write(self->descriptor, bytes, size);
    if (sent < 0)
        return fail_with_errno(error);
    self->reply_due = memchr(bytes, '?', size) != NULL;
    return (gsize)sent == size || lcd_fail(error, LCD_ERROR_STATION, "it takes no more commands");
}

static gssize usbtmc_read(gpointer handle, char *bytes, gsize size, guint timeout_ms,
                          GError **error)
{
    Port *self = handle;
    if (!self->reply_due) {
        g_usleep((gulong)MIN(timeout_ms, LEAST_TIMEOUT_MS) * 1000);
        return 0;
    }
    if (!set_timeout(self, timeout_ms, error))
        return -1;
    const gssize count = read(self->descriptor, bytes, size);
    if (count < 0)
        return errno == ETIMEDOUT || errno == EINTR || fail_with_errno(error) ? 0 : -1;
    self->reply_due = count == 0 || bytes[count - 1] != '\n';
    return count;
}

const LcdPortKind lcd_usbtmc_port = {usbtmc_open, usbtmc_close, usbtmc_write, usbtmc_read};
