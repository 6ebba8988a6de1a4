/* Finds the run that a unit's report is about. Private to this folder. */
#pragma once

#include "reports/pdf/pdf.h"

/* Returns all the whole runs of that unit, oldest first, and sets *chosen to one of them. The
 * caller owns the result. */
GPtrArray *lcd_run_choose(LcdStore *store, const LcdRunChoice *choice, gboolean is_virtual,
                          const LcdRun **chosen, GError **error);
