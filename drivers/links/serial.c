#include "drivers/error.h"
#include "drivers/links/port.h"

#include <errno.h>
#include <libserialport.h>
#include <stdlib.h>
#include <sys/file.h>

gboolean lcd_serial_claim(int descriptor, GError **error)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 ||
           lcd_fail(error, LCD_ERROR_STATION, "another program is using the port");
}

static gboolean check(enum sp_return result, GError **error)
{
    return result >= SP_OK ||
           lcd_fail(error, LCD_ERROR_STATION, "%s",
                    result == SP_ERR_FAIL ? g_strerror(sp_last_error_code())
                                          : "it is not a serial port with these settings");
}

static void serial_close(gpointer handle)
{
    sp_close(handle);
    sp_free_port(handle);
}

static gboolean set_up(struct sp_port *port, guint baud, GError **error)
{
    int descriptor = -1;
    return check(sp_open(port, SP_MODE_READ_WRITE), error) &&
           check(sp_get_port_handle(port, &descriptor), error) &&
           lcd_serial_claim(descriptor, error) && check(sp_set_baudrate(port, (int)baud), error) &&
           check(sp_set_bits(port, 8), error) &&
           check(sp_set_parity(port, SP_PARITY_NONE), error) &&
           check(sp_set_stopbits(port, 1), error) &&
           check(sp_set_flowcontrol(port, SP_FLOWCONTROL_NONE), error);
}

static gpointer serial_open(const char *path, guint baud, G_GNUC_UNUSED guint timeout_ms,
                            GError **error)
{
    /* libserialport 0.1.1 does not follow links such as those in /dev/serial/by-id. */
    g_autofree char *device = realpath(path, NULL);
    struct sp_port *port = NULL;
    if (device == NULL) {
        lcd_fail(error, LCD_ERROR_STATION, "%s", g_strerror(errno));
        return NULL;
    }
    if (!check(sp_get_port_by_name(device, &port), error))
        return NULL;
    if (!set_up(port, baud, error))
        g_clear_pointer(&port, serial_close);
    return port;
}

static gboolean serial_write(gpointer handle, const char *bytes, gsize size, guint timeout_ms,
                             GError **error)
{
    const enum sp_return sent = sp_blocking_write(handle, bytes, size, timeout_ms);
    return check(sent, error) &&
           ((gsize)sent == size || lcd_fail(error, LCD_ERROR_STATION, "it takes no more commands"));
}

static gssize serial_read(gpointer handle, char *bytes, gsize size, guint timeout_ms,
                          GError **error)
{
    const enum sp_return count = sp_blocking_read_next(handle, bytes, size, timeout_ms);
    /* An unplugged adapter reads as silence, but fails any other request. */
    return check(count == 0 ? sp_input_waiting(handle) : count, error) ? count : -1;
}

const LcdPortKind lcd_serial_port = {serial_open, serial_close, serial_write, serial_read};
