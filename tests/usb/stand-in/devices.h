/* The attached devices and their handles. */
#pragma once

#include "tests/usb/stand-in/world.h"

#include <libusb.h>

#define MAX_INTERFACES 4
#define MAX_PORT_DEPTH 7

typedef enum {
    DEVICE_FIXTURE,
    DEVICE_FORBIDDEN, /* an adapter with no udev rule */
    DEVICE_BUSY,      /* one that another program has claimed */
    DEVICE_MOUSE,
    DEVICE_SPARE, /* a free one, with something else on its pins */
    DEVICE_BOUND, /* one that the kernel's serial driver will not give up */
    N_DEVICE_KINDS,
} DeviceKind;

/* What a chip tells the USB. */
typedef struct {
    const char *name;
    const char *description;
    guint16 product;
    guint16 release;
    guint8 interfaces;
    gboolean high_speed;
} Model;

const Model *model_of(LcdChip chip);
guint model_packet_bytes(const Model *model);

struct libusb_device {
    const Model *model;
    DeviceKind kind;
    char serial[32]; /* empty for none */
    guint8 address;
    guint8 ports[MAX_PORT_DEPTH];
    guint n_ports;
};

struct libusb_device_handle {
    libusb_device *device;
    guint plugging;
    int lock[MAX_INTERFACES]; /* a locked file for each claimed interface, otherwise -1 */
};

gboolean handle_is_dead(const libusb_device_handle *handle);

/* A string descriptor. Returns its length or a libusb error. */
int device_string(const libusb_device *device, guint index, guint8 *data, guint most);
