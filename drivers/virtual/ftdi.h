/* The FTDI chips, after their datasheets. */
#pragma once

#include "drivers/fixture.h"

/* As a UART, a channel drives TXD, RTS and DTR high and TXDEN low. */
#define SIM_UART_LEVELS 0x0015U
#define SIM_UART_OUTPUTS 0x0115U

typedef struct {
    guint channels;      /* that a fixture can use */
    guint pins;          /* a mask of those that a channel's MPSSE has; 0 with no MPSSE */
    guint command_bytes; /* the FIFO from the host */
    guint reply_bytes;   /* and the one towards it */
    guint packet_bytes;
    gint64 usb_leg_ns;       /* half of a round trip */
    guint bytes_per_baud;    /* in the bit-bang modes */
    gint64 shortest_byte_ns; /* whatever the divisor */
    gboolean uneven;         /* the erratum: a byte lasts from half to twice its time */
    gboolean has_open_drain; /* the command 9E */
} SimFtdi;

/* LCD_CHIP_ANY gives the FT232R, which is the hardest to drive. */
const SimFtdi *sim_ftdi(LcdChip chip);
