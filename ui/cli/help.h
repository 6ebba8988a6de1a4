/* The texts of --help, 80 columns wide. The caller owns each result. */
#pragma once

#include "ui/cli/commands.h"

/* What each CliExit means, up to a NULL. */
extern const char *const cli_exit_meanings[];

char *cli_help_overview(void);
char *cli_help_on(CliTopic topic);

/* "-o, --output FILE" */
char *cli_help_option_label(const GOptionEntry *option);

/* The GOptionEntry in the --help that GLib prints for another program, such as the window. They end
 * with a NULL name, have no place for a value, and their texts last as long as the process. */
GArray *cli_help_read_options(const char *help);
