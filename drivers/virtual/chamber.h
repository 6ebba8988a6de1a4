/* A two-zone chamber with thermal lag, on a clock that the caller advances. */
#pragma once

#include "drivers/chambers/chamber.h"

typedef struct {
    double time_s; /* since the campaign began; faults are placed on this clock */
    double temperature_c;
    double humidity_percent;
} SimChamberState;

typedef struct {
    const char *name;        /* "chamber-door"; all begin with "chamber-" */
    const char *value;       /* what NAME=VALUE sets */
    const char *description; /* with the default value */
} SimChamberFault;

typedef struct SimChamber SimChamber;

/* `start` may be NULL for room conditions at time 0. It holds that temperature until it is set. */
SimChamber *sim_chamber_new(guint32 seed, const SimChamberState *start);
void sim_chamber_free(SimChamber *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimChamber, sim_chamber_free)

/* Its controller. The caller owns the result, which must not outlive `self`. */
LcdChamber *sim_chamber_connect(SimChamber *self);

void sim_chamber_advance(SimChamber *self, double seconds);

/* The true air, without the sensor's noise, also while the link is lost. */
SimChamberState sim_chamber_state(const SimChamber *self);

/* The table ends with a NULL name. */
const SimChamberFault *sim_chamber_faults(void);

/* Whether NAME or NAME=VALUE names a fault of the chamber, whatever the value. */
gboolean sim_chamber_has_fault(const char *text);

/* Takes NAME or NAME=VALUE, as in chamber-door=10:30 (at hour 10, for 30 minutes). Faults add up.
 * A bad text is LCD_ERROR_INPUT. */
gboolean sim_chamber_inject(SimChamber *self, const char *text, GError **error);
