/* A command whose first argument says what to do: `lot open`, `campaign run`. */
#pragma once

#include "ui/cli/command.h"

/* An option whose value, as typed, goes to a `char *`. */
#define TEXT_OPTION(name, place, help, value)                                                      \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_FILENAME, (gpointer) & (place), help, value                       \
    }

typedef struct {
    const char *name;
    const char *usage;
    guint least_arguments; /* after its name */
    guint most_arguments;
    const char *required[5]; /* options; each list must leave room for a NULL */
    const char *optional[20];
    CliExit (*run)(const CliCall *call);
} CliAction;

/* Runs the action that the call names, once its arguments and options are known to suit it. */
CliExit cli_run_action(const CliCommand *command, const CliAction *actions, guint n_actions,
                       const CliCall *call);
