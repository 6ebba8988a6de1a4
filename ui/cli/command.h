/* What every command shares: its description, the common options, and the ways to end. */
#pragma once

#include "drivers/error.h"
#include "reports/json.h"

#include <stdio.h>

typedef enum {
    CLI_EXIT_DONE,
    CLI_EXIT_FAIL,
    CLI_EXIT_INPUT,
    CLI_EXIT_STATION,
    CLI_EXIT_UNDECIDED,
} CliExit;

typedef struct {
    char **arguments; /* NULL-terminated, as many as the command allows */
    char *database;   /* or NULL */
    gboolean json;
    gboolean is_virtual;
} CliCall;

typedef struct {
    const char *name;
    const char *arguments; /* "MODULE SERIAL" */
    guint least_arguments;
    guint most_arguments;
    const char *summary;
    const char *example; /* what follows `lcdstation` */
    /* Or NULL. Take text as G_OPTION_ARG_FILENAME, which no locale converts. */
    const GOptionEntry *options;
    /* Returns cli_fail(error) after a failure; otherwise prints with cli_print(), or, given
     * --json, with one cli_print_json(). */
    CliExit (*run)(const CliCall *call);
} CliCommand;

/* Each is defined in the file of its name, and listed in main.c. */
extern const CliCommand cli_test_command;
extern const CliCommand cli_history_command;
extern const CliCommand cli_modules_command;
extern const CliCommand cli_faults_command;
extern const CliCommand cli_doctor_command;
extern const CliCommand cli_show_command;
extern const CliCommand cli_decode_command;
extern const CliCommand cli_read_command;
extern const CliCommand cli_cosmetic_command;
extern const CliCommand cli_review_command;
extern const CliCommand cli_plan_command;
extern const CliCommand cli_lot_command;
extern const CliCommand cli_campaign_command;
extern const CliCommand cli_report_command;
extern const CliCommand cli_capability_command;
extern const CliCommand cli_control_command;
extern const CliCommand cli_gauge_command;
extern const CliCommand cli_export_command;
extern const CliCommand cli_yield_command;
extern const CliCommand cli_supplier_command;
extern const CliCommand cli_backup_command;
extern const CliCommand cli_sync_command;
extern const CliCommand cli_calibration_command;
extern const CliCommand cli_golden_command;

/* Reports the error on standard error and, given --json, as the document. Returns its status. */
CliExit cli_fail(const CliCall *call, const GError *error);

/* Adds the members that describe the error to a document. */
void cli_json_error(JsonBuilder *json, const GError *error);

/* A builder with its top object begun, and the call that ends and prints it. */
JsonBuilder *cli_json_new(void);
void cli_print_json(JsonBuilder *json);

/* Prints on standard output, with whatever could steer a terminal replaced. */
void cli_print(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The same on any stream. */
void cli_print_to(FILE *stream, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A plain decimal number, with a point or a comma. */
gboolean cli_parse_decimal(const char *text, double *value);

/* In UTC, in a format of g_date_time_format(). The caller owns the result. */
char *cli_format_time(gint64 time_ms, const char *format);
