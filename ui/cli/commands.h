/* The table of commands: finding one, and checking that a call suits it. */
#pragma once

#include "ui/cli/command.h"

typedef struct {
    const char *title;
    const CliCommand *commands[8]; /* with room for a NULL */
} CliGroup;

/* Every command, by who uses it. The last title is NULL. */
extern const CliGroup cli_groups[];

typedef struct {
    CliCall call;
    gboolean help;
} CliCommonOptions;

/* The options of every command, and where they go. */
extern const GOptionEntry cli_common_options[];
extern CliCommonOptions cli_common_given;

typedef struct {
    const CliCommand *command;
    const CliCommand *action; /* or NULL */
} CliTopic;

/* The action, or else the command. */
const CliCommand *cli_topic_subject(CliTopic topic);

/* The caller owns these: "lot open"; each whole form of its call; each whole example (for a command
 * with actions, the first of each); and its GOptionEntry, without the common ones. */
char *cli_topic_name(CliTopic topic);
GStrv cli_topic_forms(CliTopic topic);
GStrv cli_topic_examples(CliTopic topic);
GPtrArray *cli_topic_options(CliTopic topic);

/* An error suggests the nearest name. */
const CliCommand *cli_find_command(const char *name, GError **error);
const CliCommand *cli_find_action(const CliCommand *command, const char *name, GError **error);

/* Rewrites the parser's error about the command's options. */
void cli_explain_option_error(const CliCommand *command, GError **error);

/* Whether the parsed arguments and options are what the topic takes, and -o is no database. */
gboolean cli_check_call(CliTopic topic, const CliCall *call, GError **error);

/* Fails if an option was given whose help begins with "Virtual:". */
gboolean cli_refuse_virtual_options(const GOptionEntry *options, GError **error);
