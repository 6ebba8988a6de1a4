/* The byte transport over libftdi1, and the adapters that it can see. */
#pragma once

#include "drivers/transport.h"

/* The caller owns the result, which is not open yet. */
LcdTransport *lcd_usb_transport_new(void);

typedef enum {
    LCD_ADAPTER_FREE,
    LCD_ADAPTER_NO_PERMISSION,
    LCD_ADAPTER_BUSY,          /* another program has claimed it */
    LCD_ADAPTER_KERNEL_DRIVER, /* ftdi_sio holds it as a serial port; opening detaches that */
    LCD_ADAPTER_SILENT,        /* it fails to open for another reason */
} LcdAdapterState;

typedef struct {
    LcdChip chip; /* LCD_CHIP_ANY: none that is supported. An FT245R shows as an FT232R */
    guint16 vendor;
    guint16 product;
    char serial[64]; /* printable ASCII; empty if it has none or cannot be asked */
    char port[32];
    LcdAdapterState state;
} LcdAdapter;

/* An array of LcdAdapter: every device with FTDI's vendor number, or that of `fixture`, which may
 * be NULL. It changes no pin and detaches no driver. NULL if USB is not available. */
GArray *lcd_usb_list_adapters(const LcdFixture *fixture, GError **error);

/* Whether its numbers, chip, serial number and port are those that the fixture asks for. */
gboolean lcd_adapter_suits(const LcdAdapter *self, const LcdFixture *fixture);

/* "FT232H with serial number FT1234AB at port 1-4.2". The caller owns the result. */
char *lcd_adapter_describe(const LcdAdapter *self);
