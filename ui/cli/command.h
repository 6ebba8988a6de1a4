/* What every command shares: its description, the common options, and the ways to end. */
#pragma once

#include "drivers/error.h"
#include "reports/json.h"
#include "sequences/files/words.h"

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

/* A command, or one action of a command, such as `lot open`. Help, the man page and completion are
 * all made from these. Words in capitals are looked up in values.c. */
typedef struct CliCommand CliCommand;
struct CliCommand {
    const char *name;
    const char *arguments; /* "MODULE SERIAL", with a line for each form; or NULL */
    guint least_arguments; /* after the name */
    guint most_arguments;
    const char *summary; /* one short line */
    const char *details; /* a paragraph, or NULL */
    const char *example; /* what follows `lcdstation`, with a line for each; the tests run them */
    const GOptionEntry *options; /* or NULL; an action has none of its own */
    const char *const *required; /* the command's options that an action needs, or NULL */
    const char *const *optional; /* the others that it takes, or NULL */
    const CliCommand *actions;   /* or NULL; they end with a NULL name */
    /* Returns cli_fail(error) after a failure; otherwise prints with cli_print(), or, given
     * --json, with one cli_print_json(). An action's own name is its first argument. */
    CliExit (*run)(const CliCall *call);
};

/* Entries for `options`. Text is taken as a file's name, which no locale converts. Help that begins
 * with "Virtual:" marks an option for cli_refuse_virtual_options(). */
#define CLI_OPTION(name, letter, kind, place, help, value)                                         \
    {                                                                                              \
        name, letter, 0, kind, (gpointer) & (place), help, value                                   \
    }
#define CLI_TEXT(name, place, help, value)                                                         \
    CLI_OPTION(name, 0, G_OPTION_ARG_FILENAME, place, help, value)
#define CLI_LIST(name, place, help, value)                                                         \
    CLI_OPTION(name, 0, G_OPTION_ARG_FILENAME_ARRAY, place, help, value)
#define CLI_FLAG(name, place, help) CLI_OPTION(name, 0, G_OPTION_ARG_NONE, place, help, NULL)
#define CLI_OUTPUT(place, help, value)                                                             \
    CLI_OPTION("output", 'o', G_OPTION_ARG_FILENAME, place, help, value)

/* Each is defined in the file of its name, and listed in commands.c. */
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

/* The file that --db names, or the default one. The caller owns the result. */
char *cli_database_path(const CliCall *call);

/* Reports the error on standard error and, given --json, as the document. Returns its status. */
CliExit cli_fail(const CliCall *call, const GError *error);

/* The same for work that a signal may have stopped, which is undecided and no station error. */
CliExit cli_give_up(const CliCall *call, const GError *error);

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
