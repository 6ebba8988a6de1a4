/* What the chips say about themselves, as they leave the factory. */
#include "tests/usb/stand-in/devices.h"

#include <string.h>

typedef struct {
    struct libusb_config_descriptor config; /* first, so that freeing it frees all */
    struct libusb_interface interfaces[MAX_INTERFACES];
    struct libusb_interface_descriptor settings[MAX_INTERFACES];
    struct libusb_endpoint_descriptor endpoints[MAX_INTERFACES][2];
} Configuration;

static const Model models[LCD_CHIP_ANY] = {
    [LCD_CHIP_FT2232H] = {"FT2232H", "Dual RS232-HS", 0x6010, 0x0700, 2, TRUE},
    [LCD_CHIP_FT232H] = {"FT232H", "Single RS232-HS", 0x6014, 0x0900, 1, TRUE},
    [LCD_CHIP_FT4232H] = {"FT4232H", "Quad RS232-HS", 0x6011, 0x0800, 4, TRUE},
    [LCD_CHIP_FT232R] = {"FT232R", "FT232R USB UART", 0x6001, 0x0600, 1, FALSE},
    [LCD_CHIP_FT245R] = {"FT245R", "FT245R USB FIFO", 0x6001, 0x0600, 1, FALSE},
};

const Model *model_of(LcdChip chip)
{
    return &models[chip];
}

guint model_packet_bytes(const Model *model)
{
    return model->high_speed ? 512 : 64;
}

LcdChip chip_called(const char *name)
{
    for (LcdChip chip = 0; chip < LCD_CHIP_ANY; chip++) {
        if (g_str_equal(models[chip].name, name))
            return chip;
    }
    g_error("the stand-in for libusb has no chip '%s'", name);
}

static void describe_interface(Configuration *whole, const Model *model, guint8 number)
{
    for (guint i = 0; i < 2; i++)
        whole->endpoints[number][i] = (struct libusb_endpoint_descriptor){
            .bLength = LIBUSB_DT_ENDPOINT_SIZE,
            .bDescriptorType = LIBUSB_DT_ENDPOINT,
            .bEndpointAddress = (guint8)((i == 0 ? 0x81 : 0x02) + 2 * number),
            .bmAttributes = LIBUSB_TRANSFER_TYPE_BULK,
            .wMaxPacketSize = (guint16)model_packet_bytes(model),
        };
    whole->settings[number] = (struct libusb_interface_descriptor){
        .bLength = LIBUSB_DT_INTERFACE_SIZE,
        .bDescriptorType = LIBUSB_DT_INTERFACE,
        .bInterfaceNumber = number,
        .bNumEndpoints = 2,
        .bInterfaceClass = 0xFF,
        .bInterfaceSubClass = 0xFF,
        .bInterfaceProtocol = 0xFF,
        .iInterface = 2,
        .endpoint = whole->endpoints[number],
    };
    whole->interfaces[number] = (struct libusb_interface){&whole->settings[number], 1};
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){
        .bLength = LIBUSB_DT_DEVICE_SIZE,
        .bDescriptorType = LIBUSB_DT_DEVICE,
        .bcdUSB = 0x0200,
        .bMaxPacketSize0 = dev->model->high_speed ? 64 : 8,
        .idVendor = dev->kind == DEVICE_MOUSE ? 0x046D : 0x0403,
        .idProduct = dev->kind == DEVICE_MOUSE ? 0xC077 : dev->model->product,
        .bcdDevice = dev->model->release,
        .iManufacturer = 1,
        .iProduct = 2,
        .iSerialNumber = dev->serial[0] != '\0' ? 3 : 0,
        .bNumConfigurations = 1,
    };
    return 0;
}

int libusb_get_config_descriptor(libusb_device *dev, uint8_t config_index,
                                 struct libusb_config_descriptor **config)
{
    if (config_index != 0)
        return LIBUSB_ERROR_NOT_FOUND;
    Configuration *whole = g_new0(Configuration, 1);
    for (guint8 i = 0; i < dev->model->interfaces; i++)
        describe_interface(whole, dev->model, i);
    *config = &whole->config;
    **config = (struct libusb_config_descriptor){
        .bLength = LIBUSB_DT_CONFIG_SIZE,
        .bDescriptorType = LIBUSB_DT_CONFIG,
        .wTotalLength = (guint16)(9 + 23 * dev->model->interfaces),
        .bNumInterfaces = dev->model->interfaces,
        .bConfigurationValue = 1,
        .bmAttributes = 0x80,
        .MaxPower = 250,
        .interface = whole->interfaces,
    };
    return 0;
}

void libusb_free_config_descriptor(struct libusb_config_descriptor *config)
{
    g_free(config);
}

int device_string(const libusb_device *device, guint index, guint8 *data, guint most)
{
    const char *const strings[] = {"\x09", "FTDI", device->model->description, device->serial};
    if (index > (device->serial[0] != '\0' ? 3U : 2U))
        return LIBUSB_ERROR_PIPE;
    const gsize length = 2 + 2 * strlen(strings[index]);
    guint8 whole[64] = {(guint8)length, LIBUSB_DT_STRING};
    for (gsize at = 2; at < length; at += 2)
        whole[at] = (guint8)strings[index][at / 2 - 1];
    if (index == 0)
        whole[3] = 0x04; /* the list of languages: 0409 */
    memcpy(data, whole, MIN(length, most));
    return (int)MIN(length, most);
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *dev_handle, uint8_t desc_index,
                                       unsigned char *data, int length)
{
    guint8 wide[255] = {0};
    if (desc_index == 0)
        return LIBUSB_ERROR_INVALID_PARAM;
    const int status =
        libusb_get_string_descriptor(dev_handle, desc_index, 0x0409, wide, sizeof wide);
    if (status < 0)
        return status;
    const int count = CLAMP(status / 2 - 1, 0, length - 1);
    for (int i = 0; i < count; i++)
        data[i] = wide[2 + 2 * i];
    data[count] = '\0';
    return count;
}

uint8_t libusb_get_bus_number(libusb_device *dev G_GNUC_UNUSED)
{
    return 1;
}

uint8_t libusb_get_device_address(libusb_device *dev)
{
    return dev->address;
}

int libusb_get_port_numbers(libusb_device *dev, uint8_t *port_numbers, int port_numbers_len)
{
    if (port_numbers_len < (int)dev->n_ports)
        return LIBUSB_ERROR_OVERFLOW;
    memcpy(port_numbers, dev->ports, dev->n_ports);
    return (int)dev->n_ports;
}

int libusb_get_device_speed(libusb_device *dev)
{
    return dev->model->high_speed ? LIBUSB_SPEED_HIGH : LIBUSB_SPEED_FULL;
}
