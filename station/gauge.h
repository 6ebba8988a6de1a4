/* Gauge studies in the store: runs of the purpose `gauge`, found by the study's name. */
#pragma once

#include "station/store.h"

/* The migration that gives runs that name. */
extern const char *const lcd_schema_gauge[];

/* The study's whole runs, oldest first, less those that are open, aborted or station errors. The
 * caller owns the result. */
GPtrArray *lcd_store_gauge_runs(LcdStore *self, const char *study, gboolean is_virtual,
                                GError **error);

/* The studies' names (char *), sorted. The caller owns the result. */
GPtrArray *lcd_store_gauge_studies(LcdStore *self, gboolean is_virtual, GError **error);
