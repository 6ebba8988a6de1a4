/* The options that choose records: --module, --lot, --since and --until. */
#pragma once

#include "station/filter.h"
#include "ui/cli/command.h"

typedef struct {
    char *module;
    char *lot;
    char *since;
    char *until;
} CliFilterOptions;

/* As typed; NULL where an option was not given. */
extern CliFilterOptions cli_filter_options;

#define CLI_FILTER_OPTION(name, help, argument)                                                    \
    {                                                                                              \
        G_STRINGIFY(name), 0, 0, G_OPTION_ARG_FILENAME, &cli_filter_options.name, help, argument   \
    }

/* Four entries for a command's options. */
#define CLI_FILTER_OPTIONS                                                                         \
    CLI_FILTER_OPTION(module, "Only this module, or this variant of it", "MODULE"),                \
        CLI_FILTER_OPTION(lot, "Only this lot", "LOT"),                                            \
        CLI_FILTER_OPTION(since, "From this day (2026-03-01) or ISO 8601 time", "DATE"),           \
        CLI_FILTER_OPTION(until, "To the end of this day, or up to this time", "DATE")

/* Opens the call's database to read, and sets *filter from the options and --virtual; its texts
 * last as long as the process. If no run matches, it says why on standard error and still succeeds.
 * The caller owns the result. */
LcdStore *cli_filter_open(const CliCall *call, LcdFilter *filter, GError **error);

/* The same without a word about runs, for a command that is about lots. */
LcdStore *cli_filter_open_quietly(const CliCall *call, LcdFilter *filter, GError **error);

/* Adds "virtual", "module", "variant", "lot", "since" and "until" to a document. */
void cli_json_filter(JsonBuilder *json, const LcdFilter *filter);
