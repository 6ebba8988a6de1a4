/* What a controller's driver supplies. chamber.c checks what goes in and what comes out. */
#pragma once

#include "drivers/chambers/chamber.h"
#include "drivers/links/port.h"

typedef struct {
    /* `reading` arrives with no humidity and no alarms. */
    gboolean (*read)(gpointer state, LcdChamberReading *reading, GError **error);
    gboolean (*set)(gpointer state, double temperature_c, double humidity_percent, GError **error);
    GDestroyNotify free; /* or NULL */
} LcdChamberDriver;

/* `name` begins the messages. */
LcdChamber *lcd_chamber_wrap(const char *name, const LcdChamberDriver *driver, gpointer state);

LcdChamber *lcd_watlow_new(const char *name, const LcdChamberAddress *address);
/* `stand_in` is NULL for a real chamber, and must otherwise outlive the result. */
LcdChamber *lcd_espec_new(const char *name, const LcdChamberAddress *address,
                          const LcdStandInPort *stand_in);

/* Compares a set point with what was read back, for a controller that counts in `step`s. */
gboolean lcd_chamber_verify(const char *what, double wanted, double found, double step,
                            GError **error);
