#include "reports/sync/sync.h"

#include "reports/sync/schema.h"
#include "ui/cli/command.h"
#include "ui/cli/signals.h"

#define USUAL_INTERVAL_S 30
#define USUAL_TIMEOUT_S 30
#define LEAST_S 0.01
#define MOST_S 86400

static struct {
    char *to;
    char *interval;
    char *timeout;
    gboolean follow;
    gboolean recheck;
    gboolean print_schema;
} given;

static const GOptionEntry options[] = {
    CLI_TEXT("to", given.to, "A libpq connection string or URI", "CONNINFO"),
    CLI_FLAG("follow", given.follow, "Go on until stopped"),
    CLI_TEXT("interval", given.interval, "Seconds between the passes of --follow (default: 30)",
             "S"),
    CLI_TEXT("timeout", given.timeout, "Seconds that the server may stay silent (default: 30)",
             "S"),
    CLI_FLAG("recheck", given.recheck,
             "Look for every record on the server, as after rows were deleted there"),
    CLI_FLAG("print-schema", given.print_schema,
             "Print the SQL that creates or upgrades the server's tables"),
    G_OPTION_ENTRY_NULL,
};

static gboolean read_seconds(const char *option, const char *text, double *seconds, GError **error)
{
    return text == NULL ||
           (cli_parse_decimal(text, seconds) && *seconds >= LEAST_S && *seconds <= MOST_S) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s needs seconds, from %g to %d", option, LEAST_S,
                    MOST_S);
}

static gboolean check_options(const CliCall *call, GError **error)
{
    if ((given.to != NULL) == given.print_schema)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "sync needs either --to CONNINFO or --print-schema");
    if (given.interval != NULL && !given.follow)
        return lcd_fail(error, LCD_ERROR_INPUT, "--interval needs --follow");
    /* A mistyped path would read as a station with nothing to send. */
    return given.print_schema || given.follow || call->database == NULL ||
           g_file_test(call->database, G_FILE_TEST_EXISTS) ||
           lcd_fail(error, LCD_ERROR_INPUT, "there is no database %s", call->database);
}

static CliExit print_schema(const CliCall *call)
{
    g_autofree char *script = lcd_sync_schema_script();
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "schema", script);
        cli_print_json(json);
    } else {
        cli_print("%s", script);
    }
    return CLI_EXIT_DONE;
}

static char *describe(const LcdSyncCount *count)
{
    return g_strdup_printf("runs %" G_GUINT64_FORMAT ", lots %" G_GUINT64_FORMAT
                           ", campaigns %" G_GUINT64_FORMAT,
                           count->runs, count->lots, count->campaigns);
}

static void print_sent(FILE *stream, const CliCall *call, const LcdSyncCount *sent)
{
    g_autofree char *text = describe(sent);
    cli_print_to(stream, "Sent%s: %s, other records %" G_GUINT64_FORMAT ".\n",
                 call->is_virtual ? " (VIRTUAL)" : "", text, sent->others);
}

static void print_left(FILE *stream, const CliCall *call, const LcdSyncTally *tally)
{
    const LcdSyncCount *left = &tally->other_kind;
    g_autofree char *text = describe(left);
    if (left->runs + left->lots + left->campaigns > 0)
        cli_print_to(stream, "Left out as %s: %s. To send them, %s --virtual.\n",
                     call->is_virtual ? "real" : "virtual", text,
                     call->is_virtual ? "leave out" : "add");
    if (tally->open_runs > 0)
        cli_print_to(stream, "Runs that go once they have ended: %" G_GUINT64_FORMAT ".\n",
                     tally->open_runs);
}

static void begin_count(JsonBuilder *json, const char *name, const LcdSyncCount *count)
{
    lcd_json_begin_object(json, name);
    lcd_json_integer(json, "runs", (gint64)count->runs);
    lcd_json_integer(json, "lots", (gint64)count->lots);
    lcd_json_integer(json, "campaigns", (gint64)count->campaigns);
}

static CliExit report(const CliCall *call, const LcdSyncTally *tally, const GError *error)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_boolean(json, "virtual", call->is_virtual);
        begin_count(json, "sent", &tally->sent);
        lcd_json_integer(json, "others", (gint64)tally->sent.others);
        json_builder_end_object(json);
        begin_count(json, "other_kind", &tally->other_kind);
        json_builder_end_object(json);
        lcd_json_integer(json, "open_runs", (gint64)tally->open_runs);
        if (error != NULL)
            cli_json_error(json, error);
        cli_print_json(json);
    } else {
        print_sent(stdout, call, &tally->sent);
        print_left(stdout, call, tally);
    }
    return error == NULL ? CLI_EXIT_DONE : cli_give_up(&(CliCall){.json = FALSE}, error);
}

typedef struct {
    const CliCall *call;
    LcdSyncCount told;
    gboolean connected;
    char *trouble; /* the last that was told, so that a night's outage is one line */
} Journal;

static void log_pass(const LcdSyncTally *tally, const GError *error, gpointer user)
{
    Journal *journal = user;
    const LcdSyncCount *all = &tally->sent;
    const LcdSyncCount *told = &journal->told;
    const LcdSyncCount sent = {all->runs - told->runs, all->lots - told->lots,
                               all->campaigns - told->campaigns, all->others - told->others};
    if (sent.runs + sent.lots + sent.campaigns + sent.others > 0)
        print_sent(stderr, journal->call, &sent);
    if (error == NULL && !journal->connected) {
        cli_print_to(stderr, "The server is up to date; following.\n");
        print_left(stderr, journal->call, tally);
    }
    if (error != NULL && g_strcmp0(error->message, journal->trouble) != 0)
        cli_print_to(stderr, "lcdstation: will keep trying: %s\n", error->message);
    g_free(journal->trouble);
    *journal = (Journal){journal->call, *all, error == NULL,
                         error != NULL ? g_strdup(error->message) : NULL};
}

static CliExit run_sync(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    double interval_s = USUAL_INTERVAL_S;
    double timeout_s = USUAL_TIMEOUT_S;
    if (!check_options(call, &error) ||
        !read_seconds("--interval", given.interval, &interval_s, &error) ||
        !read_seconds("--timeout", given.timeout, &timeout_s, &error))
        return cli_fail(call, error);
    if (given.print_schema)
        return print_schema(call);
    g_autoptr(LcdAddress) address = lcd_address_parse(given.to, &error);
    if (address == NULL)
        return cli_fail(call, error);
    if (lcd_address_has_password(address))
        cli_print_to(stderr, "lcdstation: other users can read a password on the command line; "
                             "keep it in ~/.pgpass\n");
    const LcdSyncRequest request = {
        call->database, address, call->is_virtual, given.recheck, timeout_s, cli_catch_signals(),
    };
    LcdSyncTally tally = {0};
    Journal journal = {.call = call};
    if (given.follow)
        lcd_sync_follow(&request, interval_s, &tally, log_pass, &journal);
    else
        lcd_sync(&request, &tally, &error);
    g_free(journal.trouble);
    return report(call, &tally, error);
}

const CliCommand cli_sync_command = {
    .name = "sync",
    .arguments = "--to CONNINFO [--follow]\n"
                 "--print-schema",
    .summary = "Forwards runs, lots and campaigns to a PostgreSQL server.",
    .details = "Keep the password in ~/.pgpass: other users can read a command line.",
    .example = "sync --to 'host=db.example.com dbname=quality' --virtual\n"
               "sync --print-schema > schema.sql",
    .options = options,
    .run = run_sync,
};
