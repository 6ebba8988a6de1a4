/* A bench instrument as data: where it is, and the words that it understands. */
#pragma once

#include <glib.h>

#define LCD_COMMAND_BYTES 96

typedef enum {
    LCD_COMMAND_IDENTIFY,
    LCD_COMMAND_START, /* sent once before anything else */
    LCD_COMMAND_NEXT_ERROR,
    LCD_COMMAND_SELECT,
    LCD_COMMAND_SET_VOLTAGE,
    LCD_COMMAND_GET_VOLTAGE,
    LCD_COMMAND_SET_LIMIT,
    LCD_COMMAND_GET_LIMIT,
    LCD_COMMAND_OUTPUT_ON,
    LCD_COMMAND_OUTPUT_OFF,
    LCD_COMMAND_GET_OUTPUT,
    LCD_COMMAND_PREPARE_VOLTS,
    LCD_COMMAND_READ_VOLTS,
    LCD_COMMAND_PREPARE_AMPS,
    LCD_COMMAND_READ_AMPS,
    LCD_COMMAND_PREPARE_CELSIUS,
    LCD_COMMAND_READ_CELSIUS,
    LCD_N_COMMANDS,
} LcdCommand;

/* How the reply to LCD_COMMAND_GET_OUTPUT is written. */
typedef enum {
    LCD_STATE_WORD, /* ON, OFF, 1 or 0 */
    LCD_STATE_HEX,  /* a number with a bit for each output */
    LCD_STATE_BYTE, /* the same as one raw byte */
} LcdStateForm;

#define LCD_MAX_OUTPUTS 4

typedef struct {
    char name[72];
    char command[LCD_N_COMMANDS][LCD_COMMAND_BYTES]; /* empty: it has none */
    char identity[64];                               /* a part of the reply to `identify` */
    LcdStateForm state_form;
    guint state_bit;    /* of the first output */
    guint number_bytes; /* of every number, which one stray byte may follow; 0 for any length */
    char terminator[3];
    guint tcp_port; /* the usual one, or 0 */
    guint baud;
    guint pause_ms;
    guint timeout_ms;
    guint settle_ms; /* from a change of an output until it has followed */
    guint n_outputs; /* 0 for a meter */
    double most_v[LCD_MAX_OUTPUTS];
    double most_a[LCD_MAX_OUTPUTS];
    double step_v; /* of settings */
    double step_a;
    double resolution_v; /* of readings */
    double resolution_a;
} LcdDialect;

typedef enum {
    LCD_PORT_TCP,
    LCD_PORT_SERIAL,
    LCD_PORT_USBTMC,
} LcdPortType;

typedef struct {
    LcdDialect dialect; /* with the fixture's own baud rate and time-out */
    LcdPortType port;
    char place[256]; /* a host, or a device's path */
    guint number;    /* a TCP port, or a baud rate */
} LcdBenchInstrument;
