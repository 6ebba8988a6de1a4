#include "drivers/chambers/registers.h"

#include "drivers/error.h"
#include "drivers/links/port.h"

#include <errno.h>
#include <gio/gio.h>
#include <modbus.h>

#define MARKER_WORDS 3

struct LcdRegisters {
    LcdChamberAddress address;
    guint marker;
    modbus_t *modbus;    /* NULL while closed */
    gpointer connection; /* of lcd_tcp_port, which owns the socket */
};

LcdRegisters *lcd_registers_new(const LcdChamberAddress *address, guint marker)
{
    LcdRegisters *self = g_new(LcdRegisters, 1);
    *self = (LcdRegisters){.address = *address, .marker = marker};
    return self;
}

static void hang_up(LcdRegisters *self)
{
    if (self->connection != NULL)
        lcd_tcp_port.close(g_steal_pointer(&self->connection));
    else if (self->modbus != NULL)
        modbus_close(self->modbus);
    g_clear_pointer(&self->modbus, modbus_free);
}

void lcd_registers_free(LcdRegisters *self)
{
    hang_up(self);
    g_free(self);
}

static gboolean fail_at(const LcdRegisters *self, guint first, GError **error)
{
    if (errno == ETIMEDOUT)
        return lcd_fail(error, LCD_ERROR_STATION, "no reply within %u ms",
                        self->address.timeout_ms);
    return lcd_fail(error, LCD_ERROR_STATION, "register %u: %s", first, modbus_strerror(errno));
}

static void pause_between(const LcdRegisters *self)
{
    g_usleep(self->address.pause_ms * (gulong)1000);
}

/* An RTU reply does not say which register it is from, so a late one would pass for the next.
 * Replies keep their order, though: once a question of a length that no other has is answered,
 * the earlier ones are past. */
static gboolean find_step(LcdRegisters *self, GError **error)
{
    guint16 words[MARKER_WORDS];
    guint8 skipped[MODBUS_MAX_ADU_LENGTH];
    modbus_flush(self->modbus);
    if (modbus_read_registers(self->modbus, (int)self->marker, MARKER_WORDS, words) >= 0)
        return TRUE;
    if (errno == EMBBADDATA) {
        /* That was the late one. The marker's own reply follows it. */
        modbus_receive_confirmation(self->modbus, skipped);
        pause_between(self);
        if (modbus_read_registers(self->modbus, (int)self->marker, MARKER_WORDS, words) >= 0)
            return TRUE;
    }
    return fail_at(self, self->marker, error);
}

static gboolean dial(LcdRegisters *self, GError **error)
{
    const LcdChamberAddress *address = &self->address;
    self->modbus = address->port != 0
                       ? modbus_new_tcp(NULL, (int)address->port)
                       : modbus_new_rtu(address->place, (int)address->baud, 'N', 8, 1);
    if (self->modbus == NULL)
        return lcd_fail(error, LCD_ERROR_STATION, "%s", modbus_strerror(errno));
    modbus_set_slave(self->modbus, (int)address->unit);
    modbus_set_response_timeout(self->modbus, address->timeout_ms / 1000,
                                address->timeout_ms % 1000 * 1000);
    modbus_set_byte_timeout(self->modbus, 0, 0); /* so the time-out is for the whole reply */
    if (address->port == 0) {
        if (modbus_connect(self->modbus) < 0)
            return lcd_fail(error, LCD_ERROR_STATION, "%s", modbus_strerror(errno));
        return lcd_serial_claim(modbus_get_socket(self->modbus), error) && find_step(self, error);
    }
    /* libmodbus would look the name up with no deadline. */
    self->connection = lcd_tcp_port.open(address->place, address->port, address->timeout_ms, error);
    if (self->connection == NULL)
        return FALSE;
    modbus_set_socket(self->modbus,
                      g_socket_get_fd(g_socket_connection_get_socket(self->connection)));
    return TRUE;
}

static gboolean make_ready(LcdRegisters *self, GError **error)
{
    /* Anything to read now is a stray reply, or the controller hanging up on an idle link. */
    if (self->modbus != NULL) {
        GPollFD waiting = {.fd = modbus_get_socket(self->modbus), .events = G_IO_IN};
        if (g_poll(&waiting, 1, 0) != 0)
            hang_up(self);
    }
    if (self->modbus == NULL && !dial(self, error)) {
        hang_up(self);
        return FALSE;
    }
    pause_between(self);
    return TRUE;
}

static gboolean finish(LcdRegisters *self, guint first, int result, GError **error)
{
    if (result > 0)
        return TRUE;
    fail_at(self, first, error);
    hang_up(self);
    return FALSE;
}

gboolean lcd_registers_read(LcdRegisters *self, guint first, guint count, guint16 *words,
                            GError **error)
{
    return make_ready(self, error) &&
           finish(self, first, modbus_read_registers(self->modbus, (int)first, (int)count, words),
                  error);
}

gboolean lcd_registers_write(LcdRegisters *self, guint first, guint count, const guint16 *words,
                             GError **error)
{
    return make_ready(self, error) &&
           finish(self, first,
                  count == 1 ? modbus_write_register(self->modbus, (int)first, words[0])
                             : modbus_write_registers(self->modbus, (int)first, (int)count, words),
                  error);
}
