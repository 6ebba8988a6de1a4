/* `lcdstation --complete LINE TAIL [HELP]`, which the shell's completion calls. */
#pragma once

#include "ui/cli/command.h"

/* LINE is the command line up to the cursor, and TAIL the end of it that the shell will replace.
 * For the window, HELP is its --help.
 *
 * The first line printed says what to offer if nothing follows: `files`, `folders` or `nothing`.
 * Each other line is a replacement that needs no quoting. Nothing is evaluated, and no database is
 * opened. */
CliExit cli_complete(char **arguments);
