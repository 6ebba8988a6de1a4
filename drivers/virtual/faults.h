/* The catalogue of faults that the virtual bench can inject. */
#pragma once

#include "drivers/virtual/unit.h"

/* The `value` of a fault that takes a length too. Its argument is a SimSpellKind. */
#define SIM_FAULT_SPAN "the hour, or HOUR+HOURS"

typedef struct SimFault SimFault;

struct SimFault {
    const char *name;        /* "db3-open" */
    const char *description; /* "DB3 is not connected" */
    const char *value;       /* what NAME=VALUE sets, or NULL if it takes none */
    const char *diagnosis;   /* the words that a right diagnosis contains */
    gboolean of_station;     /* the verdict must be `error`, not `fail` */
    gboolean needs_eyes;     /* only the visual patterns show it */
    gboolean cosmetic;       /* only a cosmetic step shows it */
    gboolean needs_review;   /* the verdict must be `incomplete`, not `fail` */

    /* Private. */
    gboolean (*inject)(const SimFault *fault, SimUnit *unit, const SimSpec *spec, double value);
    guint argument;
};

/* An injector returns FALSE if the module cannot have the fault. `value` is NAN unless given. */
#define SIM_INJECTOR(name)                                                                         \
    static gboolean name(const SimFault *fault G_GNUC_UNUSED, SimUnit *unit,                       \
                         const SimSpec *spec G_GNUC_UNUSED, double value G_GNUC_UNUSED)

/* Of `SimFault`, in the order that users see. It lives as long as the process. */
const GArray *sim_faults(void);

/* The same for the faults that come with age, which have no `diagnosis`. A unit that is to drift
 * starts far enough from its absolute limit to end inside it, where the limits leave room: so its
 * final test passes, and the criterion on drift alone decides. */
const GArray *sim_campaign_faults(void);

/* Whether NAME or NAME=VALUE is one of those. */
gboolean sim_fault_comes_with_age(const char *text);

gboolean sim_fault_applies(const SimFault *fault, const SimSpec *spec);

/* Takes NAME or NAME=VALUE, of either catalogue. One that is unknown, or that this module cannot
 * have, is LCD_ERROR_INPUT: a unit that was meant to be faulty must never pass as good. */
gboolean sim_fault_inject(SimUnit *unit, const SimSpec *spec, const char *text, GError **error);
