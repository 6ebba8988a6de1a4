#include "drivers/ftdi/usb-search.h"

#include "drivers/adapter.h"
#include "drivers/error.h"

#define MAX_HUB_DEPTH 7

struct ftdi_context *lcd_usb_context_new(GError **error)
{
    struct ftdi_context *ftdi = ftdi_new();
    if (ftdi == NULL)
        lcd_fail(error, LCD_ERROR_STATION,
                 "no FTDI adapter can be reached, because USB is not available here: use a "
                 "machine with the fixture plugged in, or add --virtual to try the virtual bench");
    return ftdi;
}

gboolean lcd_usb_fail_no_permission(const LcdAdapter *adapter, GError **error)
{
    return lcd_fail(error, LCD_ERROR_STATION,
                    "no permission to open the FTDI adapter: put the line\n"
                    "  SUBSYSTEM==\"usb\", ATTR{idVendor}==\"%04x\", ATTR{idProduct}==\"%04x\", "
                    "GROUP=\"plugdev\", MODE=\"0660\"\n"
                    "into /etc/udev/rules.d/60-lcdstation.rules, join the group plugdev, and "
                    "plug the adapter in again",
                    adapter->vendor, adapter->product);
}

/* The product number can be reprogrammed; the release number cannot. */
static LcdChip chip_of(guint release)
{
    switch (release) {
    case 0x0600:
        return LCD_CHIP_FT232R;
    case 0x0700:
        return LCD_CHIP_FT2232H;
    case 0x0800:
        return LCD_CHIP_FT4232H;
    case 0x0900:
        return LCD_CHIP_FT232H;
    default:
        return LCD_CHIP_ANY;
    }
}

/* As the kernel names it under /sys/bus/usb/devices. */
static void read_port(libusb_device *device, LcdAdapter *adapter)
{
    guint8 ports[MAX_HUB_DEPTH];
    const int depth = libusb_get_port_numbers(device, ports, sizeof ports);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%u", libusb_get_bus_number(device));
    for (int i = 0; i < depth; i++)
        g_string_append_printf(text, "%c%u", i == 0 ? '-' : '.', ports[i]);
    g_strlcpy(adapter->port, text->str, sizeof adapter->port);
}

static LcdAdapterState try_claim(libusb_device_handle *handle)
{
    if (libusb_kernel_driver_active(handle, 0) == 1)
        return LCD_ADAPTER_KERNEL_DRIVER;
    const int status = libusb_claim_interface(handle, 0);
    if (status != 0)
        return status == LIBUSB_ERROR_BUSY ? LCD_ADAPTER_BUSY : LCD_ADAPTER_SILENT;
    libusb_release_interface(handle, 0);
    return LCD_ADAPTER_FREE;
}

static void ask(libusb_device *device, guint8 serial_index, gboolean claim, LcdAdapter *adapter)
{
    libusb_device_handle *handle = NULL;
    const int status = libusb_open(device, &handle);
    if (status != 0) {
        adapter->state =
            status == LIBUSB_ERROR_ACCESS ? LCD_ADAPTER_NO_PERMISSION : LCD_ADAPTER_SILENT;
        return;
    }
    if (serial_index != 0 &&
        libusb_get_string_descriptor_ascii(handle, serial_index, (guchar *)adapter->serial,
                                           sizeof adapter->serial - 1) < 0)
        adapter->serial[0] = '\0';
    for (char *next = adapter->serial; *next != '\0'; next++)
        *next = g_ascii_isprint(*next) ? *next : '?';
    if (claim)
        adapter->state = try_claim(handle);
    libusb_close(handle);
}

/* libftdi's own search gives up at the first adapter that it cannot open, so walk the list.
 * `devices`, unless NULL, receives a reference to each adapter's device, and none is claimed. */
static GArray *survey(struct ftdi_context *ftdi, const LcdFixture *fixture, GPtrArray *devices,
                      GError **error)
{
    libusb_device **list = NULL;
    const ssize_t count = libusb_get_device_list(ftdi->usb_ctx, &list);
    if (count < 0) {
        lcd_fail(error, LCD_ERROR_STATION, "the USB devices cannot be listed: test again");
        return NULL;
    }
    GArray *adapters = g_array_new(FALSE, FALSE, sizeof(LcdAdapter));
    for (ssize_t i = 0; i < count; i++) {
        struct libusb_device_descriptor found;
        if (libusb_get_device_descriptor(list[i], &found) != 0 ||
            (found.idVendor != LCD_FTDI_VENDOR &&
             (fixture == NULL || found.idVendor != fixture->vendor)))
            continue;
        LcdAdapter adapter = {
            .chip = chip_of(found.bcdDevice),
            .vendor = found.idVendor,
            .product = found.idProduct,
        };
        read_port(list[i], &adapter);
        ask(list[i], found.iSerialNumber, devices == NULL, &adapter);
        g_array_append_val(adapters, adapter);
        if (devices != NULL)
            g_ptr_array_add(devices, libusb_ref_device(list[i]));
    }
    libusb_free_device_list(list, 1);
    return adapters;
}

GArray *lcd_usb_list_adapters(const LcdFixture *fixture, GError **error)
{
    struct ftdi_context *ftdi = lcd_usb_context_new(error);
    if (ftdi == NULL)
        return NULL;
    GArray *adapters = survey(ftdi, fixture, NULL, error);
    ftdi_free(ftdi);
    return adapters;
}

static gboolean suits_but_for_serial(const LcdAdapter *self, const LcdFixture *fixture)
{
    const LcdChip wanted = fixture->chip == LCD_CHIP_FT245R ? LCD_CHIP_FT232R : fixture->chip;
    const guint product =
        fixture->product != 0 ? fixture->product : lcd_chip_facts(self->chip)->product;
    return self->chip != LCD_CHIP_ANY && (wanted == LCD_CHIP_ANY || wanted == self->chip) &&
           self->vendor == fixture->vendor && self->product == product &&
           (fixture->port[0] == '\0' || g_str_equal(self->port, fixture->port));
}

gboolean lcd_adapter_suits(const LcdAdapter *self, const LcdFixture *fixture)
{
    return suits_but_for_serial(self, fixture) &&
           (fixture->serial[0] == '\0' || g_str_equal(self->serial, fixture->serial));
}

char *lcd_adapter_describe(const LcdAdapter *self)
{
    return g_strdup_printf(
        "%s%s%s at port %s",
        self->chip == LCD_CHIP_ANY ? "unsupported chip" : lcd_chip_facts(self->chip)->name,
        self->serial[0] != '\0' ? " with serial number " : "", self->serial, self->port);
}

/* Those that suit the fixture, or all if it is NULL. */
static char *describe_all(const GArray *adapters, const LcdFixture *fixture)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < adapters->len; i++) {
        const LcdAdapter *adapter = &g_array_index(adapters, LcdAdapter, i);
        g_autofree char *description = lcd_adapter_describe(adapter);
        if (fixture == NULL || lcd_adapter_suits(adapter, fixture))
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", description);
    }
    return g_string_free(text, FALSE);
}

static gboolean explain_absence(const GArray *adapters, const LcdFixture *fixture, GError **error)
{
    for (guint i = 0; i < adapters->len; i++) {
        const LcdAdapter *adapter = &g_array_index(adapters, LcdAdapter, i);
        if (adapter->state == LCD_ADAPTER_NO_PERMISSION && suits_but_for_serial(adapter, fixture))
            return lcd_usb_fail_no_permission(adapter, error);
    }
    g_autofree char *numbers =
        fixture->product != 0
            ? g_strdup_printf(" (USB %04x:%04x)", fixture->vendor, fixture->product)
            : g_strdup("");
    if (adapters->len == 0)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "no FTDI adapter%s is attached: plug in the fixture's USB cable, or add "
                        "--virtual to try the virtual bench",
                        numbers);
    g_autoptr(GString) wanted = g_string_new(NULL);
    if (fixture->serial[0] != '\0')
        g_string_append_printf(wanted, "has the serial number '%s' and ", fixture->serial);
    if (fixture->port[0] != '\0')
        g_string_append_printf(wanted, "is at port %s and ", fixture->port);
    g_autofree char *found = describe_all(adapters, NULL);
    return lcd_fail(error, LCD_ERROR_STATION,
                    "no attached FTDI adapter %sis an %s%s: plug it in, or correct --fixture, "
                    "--adapter or the fixture file. Attached: %s",
                    wanted->str,
                    fixture->chip == LCD_CHIP_ANY ? "FT232R, FT245R or H chip"
                                                  : lcd_chip_facts(fixture->chip)->name,
                    numbers, found);
}

static void unref_device(gpointer device)
{
    libusb_unref_device(device);
}

libusb_device *lcd_usb_find(struct ftdi_context *ftdi, const LcdFixture *fixture,
                            LcdAdapter *adapter, GError **error)
{
    g_autoptr(GPtrArray) devices = g_ptr_array_new_with_free_func(unref_device);
    g_autoptr(GArray) adapters = survey(ftdi, fixture, devices, error);
    if (adapters == NULL)
        return NULL;
    guint suitable = 0;
    guint place = 0;
    for (guint i = 0; i < adapters->len; i++) {
        if (lcd_adapter_suits(&g_array_index(adapters, LcdAdapter, i), fixture)) {
            suitable++;
            place = i;
        }
    }
    if (suitable == 1) {
        *adapter = g_array_index(adapters, LcdAdapter, place);
        return g_ptr_array_steal_index(devices, place);
    }
    g_autofree char *found = describe_all(adapters, fixture);
    if (suitable == 0)
        explain_absence(adapters, fixture, error);
    else
        lcd_fail(error, LCD_ERROR_STATION,
                 "several FTDI adapters are attached (%s): unplug the others, or give this one's "
                 "serial number or port with --adapter, or under 'adapter' in the fixture file",
                 found);
    return NULL;
}
