/* Databases as large as years of production, made in minutes. */
#pragma once

#include <glib.h>

#define BULK_RUNS_A_MONTH 30000
#define BULK_MONTH_MS G_GINT64_CONSTANT(2592000000)

/* Creates a database of this many virtual runs, the last of them a moment ago. Each is a full copy
 * of a `production` run on the virtual bench. Lots L1, L2... hold 1,000 units of one module each.
 * About 6 % of the units fail, most of those are retested, and 1 % meet a station error first. The
 * file appears only when it is complete. */
void bulk_create(const char *path, guint runs);

/* The serial number of the Nth unit, from 1. The caller owns the result. */
char *bulk_serial(guint unit);
