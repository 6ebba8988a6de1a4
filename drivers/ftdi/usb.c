#include "drivers/ftdi/usb.h"

#include "drivers/adapter.h"
#include "drivers/error.h"
#include "drivers/ftdi/usb-search.h"
#include "drivers/units.h"

#include <errno.h>
#include <time.h>

#define USB_TIMEOUT_MS 2000
#define LATENCY_MS 2
#define BITBANG_LATENCY_MS 1 /* bit-bang has no command that sends a reply at once */
#define RESET_TRIES 2

/* libftdi's results. */
#define OPEN_NO_PERMISSION (-4)
#define OPEN_BUSY (-5)
#define OPEN_CANNOT_DETACH (-8)

typedef struct {
    LcdTransport base;
    struct ftdi_context *channel[LCD_N_CHANNELS];
    LcdAdapter adapter;
} Usb;

static gboolean link_failed(struct ftdi_context *ftdi, GError **error)
{
    return lcd_fail(error, LCD_ERROR_STATION,
                    "the adapter stopped answering (%s): check its USB cable and test again",
                    ftdi_get_error_string(ftdi));
}

static gboolean claim(struct ftdi_context *ftdi, libusb_device *device, const LcdAdapter *adapter,
                      GError **error)
{
    const int status = ftdi_usb_open_dev(ftdi, device);
    if (status == OPEN_NO_PERMISSION || status == OPEN_CANNOT_DETACH)
        return lcd_usb_fail_no_permission(adapter, error);
    if (status == OPEN_BUSY)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the FTDI adapter is in use: close the other station or program");
    return status >= 0 || link_failed(ftdi, error);
}

static gboolean open_channel(Usb *usb, LcdChannel channel, const LcdFixture *fixture,
                             GError **error)
{
    if (!lcd_fixture_uses_channel(fixture, channel))
        return TRUE;
    struct ftdi_context *ftdi = usb->channel[channel] = lcd_usb_context_new(error);
    if (ftdi == NULL)
        return FALSE;
    ftdi->usb_read_timeout = USB_TIMEOUT_MS;
    ftdi->usb_write_timeout = USB_TIMEOUT_MS;
    if (ftdi_set_interface(ftdi, channel == LCD_CHANNEL_A ? INTERFACE_A : INTERFACE_B) < 0)
        return link_failed(ftdi, error);
    libusb_device *device = lcd_usb_find(ftdi, fixture, &usb->adapter, error);
    if (device == NULL)
        return FALSE;
    const gboolean ok = claim(ftdi, device, &usb->adapter, error);
    libusb_unref_device(device);
    return ok;
}

static void usb_close(LcdTransport *self)
{
    Usb *usb = (Usb *)self;
    for (guint channel = 0; channel < LCD_N_CHANNELS; channel++)
        g_clear_pointer(&usb->channel[channel], ftdi_free);
}

static gboolean open_channels(LcdTransport *self, const LcdFixture *fixture, GError **error)
{
    usb_close(self);
    if (open_channel((Usb *)self, LCD_CHANNEL_A, fixture, error) &&
        open_channel((Usb *)self, LCD_CHANNEL_B, fixture, error))
        return TRUE;
    usb_close(self);
    return FALSE;
}

/* Opening changes no pin, so it is safe to repeat; and one lost transfer must not leave the last
 * unit's pass lamp, or a killed process's supply, switched on. */
static gboolean usb_open(LcdTransport *self, const LcdFixture *fixture, GError **error)
{
    return open_channels(self, fixture, NULL) || open_channels(self, fixture, error);
}

static gboolean reset_into_mpsse(struct ftdi_context *ftdi)
{
    return ftdi_usb_reset(ftdi) == 0 && ftdi_set_latency_timer(ftdi, LATENCY_MS) == 0 &&
           ftdi_set_bitmode(ftdi, 0, BITMODE_RESET) == 0 &&
           ftdi_set_bitmode(ftdi, 0, BITMODE_MPSSE) == 0 && ftdi_tcioflush(ftdi) == 0;
}

/* This is what switches the fixture off, so it too gets a second try. */
static gboolean usb_start_mpsse(LcdTransport *self, LcdChannel channel, GError **error)
{
    struct ftdi_context *ftdi = ((Usb *)self)->channel[channel];
    for (guint i = 0; i < RESET_TRIES; i++) {
        if (reset_into_mpsse(ftdi))
            return TRUE;
    }
    return link_failed(ftdi, error);
}

static LcdChip usb_chip(LcdTransport *self)
{
    return ((Usb *)self)->adapter.chip;
}

static gboolean reset_into_bitbang(struct ftdi_context *ftdi, guint rate_hz, guint8 outputs)
{
    /* The chip's own factor, and libftdi's, which it applies once a bit mode is set. */
    const guint bytes_per_baud = (ftdi->type == TYPE_R ? 16 : 5) * 4;
    return ftdi_usb_reset(ftdi) == 0 && ftdi_set_latency_timer(ftdi, BITBANG_LATENCY_MS) == 0 &&
           ftdi_set_bitmode(ftdi, outputs, BITMODE_SYNCBB) == 0 &&
           ftdi_set_baudrate(ftdi, (int)(rate_hz / bytes_per_baud)) == 0 &&
           ftdi_tcioflush(ftdi) == 0;
}

static gboolean usb_start_bitbang(LcdTransport *self, guint rate_hz, guint8 outputs, GError **error)
{
    struct ftdi_context *ftdi = ((Usb *)self)->channel[LCD_CHANNEL_A];
    for (guint i = 0; i < RESET_TRIES; i++) {
        if (reset_into_bitbang(ftdi, rate_hz, outputs))
            return TRUE;
    }
    return link_failed(ftdi, error);
}

static gboolean usb_set_direction(LcdTransport *self, guint8 outputs, GError **error)
{
    struct ftdi_context *ftdi = ((Usb *)self)->channel[LCD_CHANNEL_A];
    return ftdi_set_bitmode(ftdi, outputs, BITMODE_SYNCBB) == 0 || link_failed(ftdi, error);
}

static gboolean usb_write(LcdTransport *self, LcdChannel channel, const guint8 *bytes, gsize count,
                          GError **error)
{
    struct ftdi_context *ftdi = ((Usb *)self)->channel[channel];
    return ftdi_write_data(ftdi, bytes, (int)count) == (int)count || link_failed(ftdi, error);
}

static gssize usb_read(LcdTransport *self, LcdChannel channel, guint8 *bytes, gsize most,
                       GError **error)
{
    struct ftdi_context *ftdi = ((Usb *)self)->channel[channel];
    const int count = ftdi_read_data(ftdi, bytes, (int)most);
    if (count >= 0)
        return count;
    link_failed(ftdi, error);
    return -1;
}

static void usb_wait(LcdTransport *self G_GNUC_UNUSED, gint64 ns)
{
    struct timespec left = {.tv_sec = ns / LCD_SECOND, .tv_nsec = ns % LCD_SECOND};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

static gint64 usb_now_ns(LcdTransport *self G_GNUC_UNUSED)
{
    return g_get_monotonic_time() * LCD_US;
}

static void usb_free(LcdTransport *self)
{
    g_free(self);
}

LcdTransport *lcd_usb_transport_new(void)
{
    Usb *usb = g_new0(Usb, 1);
    usb->base = (LcdTransport){
        .open = usb_open,
        .start_mpsse = usb_start_mpsse,
        .write = usb_write,
        .read = usb_read,
        .wait = usb_wait,
        .now_ns = usb_now_ns,
        .close = usb_close,
        .free = usb_free,
        .chip = usb_chip,
        .start_bitbang = usb_start_bitbang,
        .set_direction = usb_set_direction,
    };
    return &usb->base;
}
