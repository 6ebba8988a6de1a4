/* Keeps a mistyped name of an output from destroying records. */
#pragma once

#include "ui/cli/command.h"

/* Refuses the call's database and the default one, under any name and even if they cannot be
 * opened; and any other SQLite file, unless the output `is_database` too. `path` may be NULL.
 *
 * Call it while no database is open: closing a file drops the process's locks on it. */
gboolean cli_check_output(const CliCall *call, const char *path, gboolean is_database,
                          GError **error);
