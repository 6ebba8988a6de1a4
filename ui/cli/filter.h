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

/* Four entries for a command's options. */
#define CLI_FILTER_OPTIONS                                                                         \
    CLI_TEXT("module", cli_filter_options.module, "Only this module, or this variant of it",       \
             "MODULE"),                                                                            \
        CLI_TEXT("lot", cli_filter_options.lot, "Only this lot", "LOT"),                           \
        CLI_TEXT("since", cli_filter_options.since, "From this day or time", "DATE"),              \
        CLI_TEXT("until", cli_filter_options.until, "To the end of this day, or up to this time",  \
                 "DATE")

/* Opens the call's database to read, and sets *filter from the options and --virtual; its texts
 * last as long as the process. If no run matches, it says why on standard error and still succeeds.
 * The caller owns the result. */
LcdStore *cli_filter_open(const CliCall *call, LcdFilter *filter, GError **error);

/* The same without a word about runs, for a command that is about lots. */
LcdStore *cli_filter_open_quietly(const CliCall *call, LcdFilter *filter, GError **error);

/* Adds "virtual", "module", "variant", "lot", "since" and "until" to a document. */
void cli_json_filter(JsonBuilder *json, const LcdFilter *filter);
