/* Finding a fixture's adapter among the attached ones. */
#pragma once

#include "drivers/ftdi/usb.h"

#include <ftdi.h>
#include <libusb.h>

/* NULL if USB is not available. */
struct ftdi_context *lcd_usb_context_new(GError **error);

/* The one device that suits the fixture, which the caller must unref. */
libusb_device *lcd_usb_find(struct ftdi_context *ftdi, const LcdFixture *fixture,
                            LcdAdapter *adapter, GError **error);

/* Fails with the udev rule that would let the user open the adapter. */
gboolean lcd_usb_fail_no_permission(const LcdAdapter *adapter, GError **error);
