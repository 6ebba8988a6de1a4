/* A stream of bytes to an instrument. Every failure is LCD_ERROR_STATION. */
#pragma once

#include <glib.h>

/* An open port is a kind's own `handle`. A time-out is at least 1 ms. */
typedef struct {
    /* `number` is what the kind needs beside the place: a TCP port, or a baud rate. */
    gpointer (*open)(const char *place, guint number, guint timeout_ms, GError **error);
    void (*close)(gpointer handle);
    gboolean (*write)(gpointer handle, const char *bytes, gsize size, guint timeout_ms,
                      GError **error);
    /* Returns as soon as there are any bytes: how many, 0 after the time-out, or -1. */
    gssize (*read)(gpointer handle, char *bytes, gsize size, guint timeout_ms, GError **error);
} LcdPortKind;

/* The handle is a GSocketConnection. The time-out covers looking up the name too. */
extern const LcdPortKind lcd_tcp_port;

/* 8 data bits, no parity, 1 stop bit, no flow control. */
extern const LcdPortKind lcd_serial_port;

/* Linux's /dev/usbtmcN. Only a command with "?" in it gets a reply. */
extern const LcdPortKind lcd_usbtmc_port;

/* A port that is always open, to something with a clock of its own. The kind needs no `open`. */
typedef struct {
    const LcdPortKind *kind;
    gpointer handle;
    gint64 (*now_us)(gpointer handle);
    void (*wait_us)(gpointer handle, gint64 us);
} LcdStandInPort;

/* Claims an open serial device until it is closed: two programs would take each other's replies. */
gboolean lcd_serial_claim(int descriptor, GError **error);
