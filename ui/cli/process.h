/* What capability, control and gauge share: their options, and how they write numbers. */
#pragma once

#include "reports/process-charts.h"
#include "ui/cli/filter.h"

typedef struct {
    char *csv;
    char *column;
    char *subgroup;
    char *subgroup_size;
    char *sigma;
    char *baseline;
    char *baseline_until;
    char **excluded;
    char *output;
} CliProcessOptions;

/* As typed; NULL where an option was not given. */
extern CliProcessOptions cli_process_options;

#define CLI_PROCESS_OPTION(name, member, help, value)                                              \
    CLI_TEXT(name, cli_process_options.member, help, value)
#define CLI_PICTURE_OPTION                                                                         \
    CLI_OUTPUT(cli_process_options.output, "Draw the charts too", "FILE.svg|png")
#define CLI_EXCLUDE_OPTION(help) CLI_LIST("exclude", cli_process_options.excluded, help, "NAME")

#define CLI_TABLE_OPTIONS                                                                          \
    CLI_PROCESS_OPTION("csv", csv, "Read a CSV file or a workbook, not the records", "FILE"),      \
        CLI_PROCESS_OPTION("column", column, "The heading of its readings", "NAME")

#define CLI_PROCESS_OPTIONS                                                                        \
    CLI_FILTER_OPTIONS, CLI_TABLE_OPTIONS,                                                         \
        CLI_PROCESS_OPTION("subgroup", subgroup, "The heading that names its subgroups", "NAME"),  \
        CLI_PROCESS_OPTION("subgroup-size", subgroup_size, "Group the readings as they come",      \
                           "N"),                                                                   \
        CLI_PROCESS_OPTION("sigma", sigma, "Sigma within subgroups (default: range)",              \
                           "range|sd|pooled"),                                                     \
        CLI_PROCESS_OPTION("baseline", baseline, "Estimate from the first N points only", "N"),    \
        CLI_PROCESS_OPTION("baseline-until", baseline_until, "Or from those up to this day",       \
                           "DATE"),                                                                \
        CLI_EXCLUDE_OPTION("Leave out a point of known cause; repeatable"), CLI_PICTURE_OPTION

/* These read what the options ask for. `spec` may be NULL. The caller owns the result. */
LcdProcess *cli_process_read(const CliCall *call, const LcdSpec *spec, GError **error);
LcdProportions *cli_proportions_read(const CliCall *call, LcdProportionsBy by, GError **error);

/* NAN if `text` is NULL. */
gboolean cli_process_number(const char *option, const char *text, double *value, GError **error);

/* An empty array that frees its LcdChart, and the call that draws it into the file of -o. */
GPtrArray *cli_charts_new(void);
gboolean cli_charts_save(const GPtrArray *charts, const char *name, const char *source,
                         gboolean is_virtual, GError **error);

void cli_process_print_notes(const LcdProcess *process);

typedef struct {
    char text[32];
} CliFigure;

/* With so many decimals, or a dash for NAN. */
CliFigure cli_figure(double value, int decimals);

/* The decimals that show `digits` digits of `step`. */
int cli_decimals_for(double step, int digits);
