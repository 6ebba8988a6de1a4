/* The main() of a benchmark whose arguments are [UNITS [MODULE...]]. */
#pragma once

#include "tests/support/trial.h"

#include <stdio.h>

static inline int sweep_modules(int argc, char **argv, guint usual_units,
                                gboolean (*meets_targets)(const char *module, guint units))
{
    const guint units = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : usual_units;
    g_auto(GStrv) modules = argc > 2 ? g_strdupv(argv + 2) : trial_datasheet_modules();
    gboolean met = units > 0;
    for (guint i = 0; units > 0 && modules[i] != NULL; i++)
        met &= meets_targets(modules[i], units);
    printf("%s\n", met ? "Every target is met." : "A target is missed.");
    return met ? 0 : 1;
}
