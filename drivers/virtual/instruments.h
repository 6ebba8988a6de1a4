/* A fixture's bench supplies and meters, wired to the virtual bench as their roles say.
 *
 * They know SCPI's and Korad's usual commands from their own tables, so a mistake in a dialect file
 * is an error here too. Of the dialect they take only the name to answer to, the outputs' ranges
 * and the end of a line. */
#pragma once

#include "drivers/links/port.h"
#include "drivers/transport.h"
#include "drivers/virtual/bench.h"

typedef struct SimInstruments SimInstruments;

/* It copies the fixture; the bench must outlive the result. Every output starts off. */
SimInstruments *sim_instruments_new(SimBench *bench, const LcdFixture *fixture);
void sim_instruments_free(SimInstruments *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimInstruments, sim_instruments_free)

/* Gives one command, without its terminator, to the instrument at this place in the fixture's
 * `bench`. Appends any reply, with its terminator, and returns how long the instrument needs. */
gint64 sim_instruments_obey(SimInstruments *self, guint index, const char *command, GString *reply);

/* For lcd_rig_use_stand_ins(). They wait on the transport's clock. */
const LcdStandInPort *sim_instruments_ports(SimInstruments *self, LcdTransport *clock);
