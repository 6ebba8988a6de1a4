/* Control and bulk transfers, in FTDI's framing. */
#include "drivers/units.h"
#include "tests/usb/stand-in/devices.h"

#include <string.h>

#define STATUS_BYTES 2
#define VENDOR_OUT 0x40
#define VENDOR_IN 0xC0

enum {
    SIO_RESET,
    SIO_SET_MODEM_CONTROL,
    SIO_SET_FLOW_CONTROL,
    SIO_SET_BAUD_RATE,
    SIO_SET_DATA,
    SIO_SET_EVENT_CHARACTER = 6,
    SIO_SET_ERROR_CHARACTER,
    SIO_SET_LATENCY = 9,
    SIO_SET_BIT_MODE = 11,
    SIO_READ_PINS,
};

/* SIO_RESET's values. */
enum {
    RESET_ALL,
    PURGE_COMMANDS,
    PURGE_REPLIES,
};

static int time_out(guint timeout_ms)
{
    if (timeout_ms == 0)
        g_error("a USB transfer with no time-out would wait for ever");
    sim_bench_wait(world()->bench, timeout_ms * LCD_MS);
    return LIBUSB_ERROR_TIMEOUT;
}

static int finish(Mishap mishap, int status, guint timeout_ms)
{
    if (mishap == MISHAP_TIMEOUT || mishap == MISHAP_PARTIAL)
        status = time_out(timeout_ms);
    else if (mishap == MISHAP_ERROR)
        status = LIBUSB_ERROR_IO;
    else if (mishap == MISHAP_REPLUG)
        status = LIBUSB_ERROR_NO_DEVICE;
    world_end_transfer();
    return status;
}

/* After AN_120 and AN232B-05: 14 whole bits, 3 that code eighths, and on an H chip one for its
 * faster clock. An H chip has the top bits in the index's high byte, beside the channel. */
static double baud_of(const Model *model, guint value, guint index)
{
    static const guint eighths[] = {0, 4, 2, 1, 3, 5, 6, 7};
    const guint top = model->high_speed ? index >> 8U : index & 1U;
    const guint code = value | (top & 1U) << 16U;
    const double divisor =
        code < 2 ? 1 + code / 2.0 : (code & 0x3FFFU) + eighths[code >> 14U] / 8.0;
    return ((top & 2U) != 0 ? 12e6 : 3e6) / divisor;
}

static LcdChannel channel_numbered(guint interface)
{
    if (interface >= LCD_N_CHANNELS)
        g_error("a request was sent to a channel that no fixture uses");
    return (LcdChannel)interface;
}

static int vendor_request(const Model *model, LcdChannel channel, guint request, guint value,
                          guint index)
{
    SimBench *bench = world()->bench;
    switch (request) {
    case SIO_RESET:
        sim_bench_purge(bench, channel, value != PURGE_REPLIES, value != PURGE_COMMANDS);
        return 0;
    case SIO_SET_LATENCY:
        sim_bench_set_latency(bench, channel, value & 0xFFU);
        return 0;
    case SIO_SET_BIT_MODE:
        sim_bench_set_bit_mode(bench, channel, value >> 8U, (guint8)value);
        return 0;
    case SIO_SET_BAUD_RATE:
        sim_bench_set_baud(bench, channel, baud_of(model, value, index));
        return 0;
    case SIO_SET_MODEM_CONTROL: /* these concern only the UART */
    case SIO_SET_FLOW_CONTROL:
    case SIO_SET_DATA:
    case SIO_SET_EVENT_CHARACTER:
    case SIO_SET_ERROR_CHARACTER:
        return 0;
    default:
        return LIBUSB_ERROR_PIPE;
    }
}

int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned int timeout)
{
    if (handle_is_dead(dev_handle))
        return LIBUSB_ERROR_NO_DEVICE;
    const gboolean vendor = request_type == VENDOR_OUT || request_type == VENDOR_IN;
    const Model *model = dev_handle->device->model;
    const LcdChannel channel =
        channel_numbered(vendor && model->interfaces > 1 ? MAX(wIndex & 0xFFU, 1) - 1 : 0);
    g_autoptr(GRecMutexLocker) locker = world_lock();
    if (vendor && dev_handle->device->kind != DEVICE_FIXTURE)
        g_error("a request was sent to somebody else's adapter");
    const Mishap mishap = world_begin_transfer(channel);
    int status = mishap == MISHAP_SILENCE ? 0 : LIBUSB_ERROR_PIPE;
    if (mishap == MISHAP_NONE || mishap == MISHAP_PARTIAL) {
        if (request_type == VENDOR_OUT) {
            status = vendor_request(model, channel, bRequest, wValue, wIndex);
        } else if (vendor && bRequest == SIO_READ_PINS && wLength > 0) {
            data[0] = sim_bench_read_pins(world()->bench, channel);
            status = 1;
        } else if (bRequest == LIBUSB_REQUEST_GET_DESCRIPTOR && wValue >> 8U == LIBUSB_DT_STRING) {
            status = device_string(dev_handle->device, wValue & 0xFFU, data, wLength);
        }
    }
    return finish(mishap, status, timeout);
}

static gsize read_allowance(void)
{
    static gboolean empty;
    const guint limit = world_setting("LCD_USB_READ_LIMIT");
    empty = !empty;
    if (limit == 0)
        return G_MAXSIZE;
    return empty ? 0 : limit;
}

/* Every packet begins with the status bytes, and the first short one ends the transfer. */
static int read_packets(LcdChannel channel, gsize payload, guint8 *data, gsize length)
{
    gsize allowed = read_allowance();
    gsize filled = 0;
    for (gsize count = payload; count == payload && filled < length;) {
        data[filled++] = 0x32;
        data[filled++] = 0x60;
        count = sim_bench_read(world()->bench, channel, data + filled, MIN(allowed, payload));
        allowed -= count;
        filled += count;
    }
    return (int)filled;
}

int libusb_bulk_transfer(libusb_device_handle *dev_handle, unsigned char endpoint,
                         unsigned char *data, int length, int *actual_length, unsigned int timeout)
{
    const gboolean reads = (endpoint & LIBUSB_ENDPOINT_IN) != 0;
    const LcdChannel channel = channel_numbered(((endpoint & 0x0FU) - 1) / 2);
    const guint packet_bytes = model_packet_bytes(dev_handle->device->model);
    g_autoptr(GRecMutexLocker) locker = world_lock();
    *actual_length = 0;
    if (handle_is_dead(dev_handle))
        return LIBUSB_ERROR_NO_DEVICE;
    if (reads != (endpoint % 2 == 1) || dev_handle->lock[channel] < 0)
        return LIBUSB_ERROR_NOT_FOUND;
    if (dev_handle->device->kind != DEVICE_FIXTURE)
        g_error("data was sent to somebody else's adapter");
    if (reads && (guint)length % packet_bytes != 0)
        return LIBUSB_ERROR_OVERFLOW;
    const Mishap mishap = world_begin_transfer(channel);
    int status = 0;
    if (reads) {
        const int count = read_packets(channel, packet_bytes - STATUS_BYTES, data, (gsize)length);
        *actual_length = mishap == MISHAP_NONE ? count : STATUS_BYTES;
    } else if (mishap == MISHAP_NONE || mishap == MISHAP_PARTIAL) {
        const int count = mishap == MISHAP_PARTIAL ? (length + 1) / 2 : length;
        if (sim_bench_write(world()->bench, channel, data, (gsize)count))
            *actual_length = count;
        else
            status = time_out(timeout);
    } else if (mishap == MISHAP_SILENCE) {
        *actual_length = length;
    }
    return finish(mishap, status, timeout);
}
