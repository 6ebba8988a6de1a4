/* The short text that names a chamber, as in f4t:HOST or espec:/dev/ttyS0,baud=19200. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_CHAMBER_MANUAL,  /* set by hand, and watched with the fixture's own sensor */
    LCD_CHAMBER_LOG,     /* set by hand; its log is imported */
    LCD_CHAMBER_VIRTUAL, /* drivers/virtual/chamber.h */
    LCD_CHAMBER_F4,
    LCD_CHAMBER_F4T,
    LCD_CHAMBER_ESPEC,
} LcdChamberKind;

typedef struct {
    LcdChamberKind kind;
    char place[256]; /* a host, or a serial device's path */
    guint port;      /* 0 for a serial device */
    guint baud;
    guint unit;             /* the address on the bus; 0 for an Espec that needs none */
    guint temperature_loop; /* Watlow, from 1 */
    guint humidity_loop;    /* Watlow, from 1; 0 for none */
    guint run_event;        /* Watlow: the event outputs that switch the chamber and its */
    guint humidity_event;   /* humidifier on; 0 for none */
    guint alarms;           /* F4T: how many alarms to watch */
    guint timeout_ms;       /* for one reply */
    guint pause_ms;         /* between commands */
} LcdChamberAddress;

/* Opens nothing. A bad text is LCD_ERROR_INPUT. */
gboolean lcd_chamber_address_parse(const char *text, LcdChamberAddress *address, GError **error);
