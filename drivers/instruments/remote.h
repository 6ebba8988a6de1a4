/* One bench instrument under remote control, over one connection for all of its roles.
 *
 * The connection opens on first use and after any failure, and the instrument must then name itself
 * as its dialect expects. A failure is LCD_ERROR_STATION. Channels count from 1. */
#pragma once

#include "drivers/instruments/dialect.h"
#include "drivers/links/link.h"

typedef struct LcdRemote LcdRemote;

typedef enum {
    LCD_REMOTE_VOLTS,
    LCD_REMOTE_AMPS,
    LCD_REMOTE_CELSIUS,
} LcdRemoteFunction;

/* Both arguments must outlive the result. `stand_in` is NULL for a real instrument. */
LcdRemote *lcd_remote_new(const LcdBenchInstrument *instrument, const LcdStandInPort *stand_in);
void lcd_remote_free(LcdRemote *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdRemote, lcd_remote_free)

/* Lets go of the port. Outputs stay as they are. */
void lcd_remote_close(LcdRemote *self);

/* The reply to the dialect's `identify`, as printable ASCII that the instrument owns. */
const char *lcd_remote_identify(LcdRemote *self, GError **error);

gboolean lcd_remote_set_voltage(LcdRemote *self, guint channel, double volts, GError **error);

/* The limit is in force before the output goes on. */
gboolean lcd_remote_switch_on(LcdRemote *self, guint channel, double limit_a, GError **error);

/* Tries again over a new connection. FALSE means that the output may still be on. */
gboolean lcd_remote_switch_off(LcdRemote *self, guint channel, GError **error);

/* Whether it was told to switch on, and has not confirmed being off since. */
gboolean lcd_remote_may_be_on(const LcdRemote *self, guint channel);

gboolean lcd_remote_read(LcdRemote *self, guint channel, LcdRemoteFunction function, double *value,
                         GError **error);

/* The command that lcd_remote_read() needs. */
LcdCommand lcd_remote_read_command(LcdRemoteFunction function);

/* Whether both are at one address. */
gboolean lcd_bench_instrument_is(const LcdBenchInstrument *self, const LcdBenchInstrument *other);
