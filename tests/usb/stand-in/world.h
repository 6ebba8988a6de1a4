/* A stand-in for libusb-1.0 with the virtual bench behind it. The environment sets it up:
 *
 *   LCD_USB_STATE      a file that carries the adapter's pins from one process to the next, and
 *                      reports the switches, the violations and the transfers (required)
 *   LCD_USB_MODULE     what is in the socket (BC1602L), with LCD_USB_SEED and LCD_USB_FAULT
 *   LCD_USB_FIXTURE    what it is wired to: a name or a file (reference)
 *   LCD_USB_CHIP       FT232R, FT245R, FT232H, FT2232H or FT4232H (the fixture's, or FT232R)
 *   LCD_USB_SERVE      PORT=PLACE, with commas between several: serves the instrument at that
 *                      place, from 0, in the fixture's `bench` on 127.0.0.1, from the program's
 *                      start. The test gets each port from desk_reserve_port()
 *   LCD_USB_DEVICES    what is attached, in order, with commas: KIND[:CHIP[:SERIAL[:PORT]]], as in
 *                      "busy:FT232R::4.2". The kinds are fixture (the default), forbidden, busy,
 *                      mouse, spare (free, but not to be driven) and bound (to the kernel's
 *                      driver, for good). All are on bus 1, by default at ports 1, 2, ... and,
 *                      but for the fixture's LCD00001, with no serial number
 *   LCD_USB_HANDS      a folder: the cable is out while it holds a file "unplugged", and the lid
 *                      open while it holds "lid-open"
 *   LCD_USB_CLOCK      "bench" makes waiting cost no real time; it needs LD_PRELOAD
 *   LCD_USB_READ_LIMIT the most reply bytes in one read; every second read is then empty
 *   LCD_USB_AT         the number of the transfer, from 1, at which these strike:
 *   LCD_USB_MISHAP     error, timeout, partial, silence, replug or stall; once, or with
 *                      LCD_USB_LASTING=1 for good
 *   LCD_USB_SIGNAL     the number of a signal for the process
 *
 * It serves one of the program's threads at a time. */
#pragma once

#include "drivers/virtual/instruments.h"

typedef enum {
    MISHAP_NONE,
    MISHAP_ERROR,   /* nothing is delivered; a read's data is lost */
    MISHAP_TIMEOUT, /* the same, after the caller's whole time-out */
    MISHAP_PARTIAL, /* half of a write is delivered; a control request acts, and then fails */
    MISHAP_SILENCE, /* the transfer seems to work, but its data vanishes */
    MISHAP_REPLUG,  /* the adapter drops off the bus and loses its power */
    MISHAP_STALL,   /* nothing fails, but the host is away for a quarter of a second */
    N_MISHAPS,
} Mishap;

typedef struct {
    LcdFixture fixture;
    SimBench *bench;
    SimInstruments *instruments; /* NULL unless they are served */
    gboolean loaded;             /* from the state file */
    const char *state_path;
    guint plugging; /* rises when the adapter drops off the bus, which kills its handles */
    gboolean gone;
    guint claims;
    guint transfers;
    guint mishaps;
    guint late_switch_tries;      /* to reach channel B after the first mishap */
    guint inherited[SIM_N_RULES]; /* violations that only restoring the pins caused */
} World;

/* Built at the first call. */
World *world(void);
guint world_setting(const char *name);
LcdChip chip_called(const char *name);

/* Whoever touches the bench holds this. */
GRecMutexLocker *world_lock(void);

/* Brings the cable and the lid up to date with LCD_USB_HANDS. */
void world_feel_hands(void);

/* Every transfer lies between these two. */
Mishap world_begin_transfer(LcdChannel channel);
void world_end_transfer(void);

/* Lets the wall's clock and the bench's catch up with each other, unless only the bench's counts.
 */
void clock_catch_up(SimBench *bench);

/* Lets the served instruments act on all that has been sent to them. */
void serve_catch_up(void);

void state_load(World *self);
void state_save(const World *self);
/* Saves only if a switch has moved, which is all that a killed process must leave behind. */
void state_save_switches(const World *self);
