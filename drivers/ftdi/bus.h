/* The module's parallel bus on channel A. Operations are queued; lcd_bus_flush() runs them. */
#pragma once

#include "drivers/ftdi/mpsse.h"

typedef struct LcdBus LcdBus;

/* The channel and the fixture must outlive the result. Bit-bang uses only the channel's watch. */
LcdBus *lcd_bus_new(LcdMpsse *mpsse, const LcdFixture *fixture);
void lcd_bus_free(LcdBus *self);

/* Starts the channel, from any state, with E low and its switches off. A clocked bus holds every
 * other line high; any other lets go of the data lines and holds the rest low. */
gboolean lcd_bus_start(LcdBus *self, GError **error);

/* Leaves the bus safe for the module to lose its supply. Queued reads are abandoned. */
gboolean lcd_bus_release(LcdBus *self, GError **error);
gboolean lcd_bus_flush(LcdBus *self, GError **error);

typedef enum {
    LCD_BUS_EXACT_PULSES, /* lcd_bus_force_pulse(), and a timing that is kept to the letter */
    LCD_BUS_BUSY_POLLING, /* lcd_bus_write_and_poll() */
    LCD_BUS_PULL_DOWNS,   /* lcd_bus_read_idle() gives 0 for a line that nothing pulls up */
    LCD_BUS_PULL_UPS,     /* with no level shifter, the adapter pulls an open line high */
} LcdBusAbility;

gboolean lcd_bus_can(const LcdBus *self, LcdBusAbility ability);

typedef enum {
    LCD_ENABLE_FIRST = 1,
    LCD_ENABLE_SECOND = 2, /* E2, which the fixture must have */
    LCD_ENABLE_BOTH = 3,   /* reads use E alone, so that two controllers never drive together */
} LcdEnable;

/* Chooses the enable lines of the following accesses. A bus starts with the first. */
void lcd_bus_select(LcdBus *self, LcdEnable enable);

/* Every following access keeps to `timing`, and to `rated` even if a measured pin time is wrong. */
void lcd_bus_set_timing(LcdBus *self, const LcdBusTiming *rated, const LcdBusTiming *timing);
const LcdBusTiming *lcd_bus_timing(const LcdBus *self);

/* Gives writes a pulse of exactly this many clock ticks; 0 returns to the timing's own. */
void lcd_bus_force_pulse(LcdBus *self, guint ticks);

/* One E pulse. A read's buffer must live until the next flush. */
void lcd_bus_write(LcdBus *self, gboolean rs, guint8 data);
void lcd_bus_read(LcdBus *self, gboolean rs, guint8 *data);

/* The next pulse starts at least this long after the last one ended. */
void lcd_bus_rest(LcdBus *self, gint64 ns);

/* Holds DB0-7, RS, R/W and E at `lines`, a mask of the ones that are high. */
void lcd_bus_hold(LcdBus *self, guint lines);

/* Reads DB0-7 while E is low and nothing drives them. */
void lcd_bus_read_idle(LcdBus *self, guint8 *data);

typedef struct {
    gboolean write_rs; /* the write that makes the controller busy */
    guint8 data;
    gboolean flag_rs; /* the register that holds the busy flag */
    guint ticks;      /* half an enable cycle */
    guint extra_pins; /* set-pins commands to spend before the first sample */
    guint8 *samples;
    guint n_bytes;
} LcdBusPoll;

/* The set-pins commands between a poll's write and its first sample, besides the extra ones. */
#define LCD_BUS_POLL_PINS 2

/* Writes, then strobes E and samples DB7 without a pause. Call it at the start of a batch, so
 * that the commands which measure time share one USB packet. */
void lcd_bus_write_and_poll(LcdBus *self, const LcdBusPoll *poll);

/* For a switch, an input or a select line on the bus's own channel. Both flush. */
gboolean lcd_bus_set_pin(LcdBus *self, LcdPin pin, gboolean high, GError **error);
gboolean lcd_bus_read_pin(LcdBus *self, LcdPin pin, gboolean *high, GError **error);

/* Lets the long rests count on a measured time for set-pins commands. */
void lcd_bus_set_pin_time(LcdBus *self, gint64 pin_ns);
