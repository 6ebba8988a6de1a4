/* Finds the command, parses its options and runs it. */
#include "station/station.h"
#include "ui/cli/command.h"

#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

/* A word that is not understood is quoted up to one of these: a server's password may follow. */
#define BEFORE_SECRETS "=:"

static const CliCommand *const commands[] = {
    &cli_test_command,     &cli_history_command, &cli_modules_command,     &cli_faults_command,
    &cli_doctor_command,   &cli_show_command,    &cli_decode_command,      &cli_read_command,
    &cli_cosmetic_command, &cli_review_command,  &cli_plan_command,        &cli_lot_command,
    &cli_campaign_command, &cli_report_command,  &cli_export_command,      &cli_yield_command,
    &cli_supplier_command, &cli_backup_command,  &cli_sync_command,        &cli_capability_command,
    &cli_control_command,  &cli_gauge_command,   &cli_calibration_command, &cli_golden_command,
};

static const CliCommand *find_command(const char *name, GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(name, commands[i]->name))
            return commands[i];
    }
    lcd_fail(error, LCD_ERROR_INPUT, "there is no command '%.*s'; `lcdstation help` lists them",
             (int)strcspn(name, BEFORE_SECRETS), name);
    return NULL;
}

static char *overview(void)
{
    GString *text = g_string_new("Tests LCD modules and keeps the records.\n\n"
                                 "Usage: lcdstation COMMAND [ARGUMENTS] [OPTIONS]\n\n");
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_string_append_printf(text, "  %s %s\n      %s\n      Example: lcdstation %s\n",
                               commands[i]->name, commands[i]->arguments, commands[i]->summary,
                               commands[i]->example);
    g_string_append(text, "\nEvery command takes --db FILE, --json and --virtual.\n"
                          "`lcdstation help COMMAND` lists its options, and "
                          "`lcdstation --version` gives the version.\n\n"
                          "Exit status: 0 pass or done, 1 fail, 2 bad usage or input, "
                          "3 station error, 4 undecided.\n");
    return g_string_free(text, FALSE);
}

static CliExit print_text(const CliCall *call, const char *name, const char *text)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, name, text);
        cli_print_json(json);
    } else if (g_str_equal(name, "version")) {
        cli_print("lcdstation %s\n", text);
    } else {
        cli_print("%s", text);
    }
    return CLI_EXIT_DONE;
}

static GOptionContext *new_context(const CliCommand *command, CliCall *call, gboolean *help)
{
    const GOptionEntry common[] = {
        {"db", 0, 0, G_OPTION_ARG_FILENAME, &call->database,
         "The database (default: $XDG_DATA_HOME/lcdstation/records.db)", "FILE"},
        {"json", 0, 0, G_OPTION_ARG_NONE, &call->json, "Print one JSON document", NULL},
        {"virtual", 0, 0, G_OPTION_ARG_NONE, &call->is_virtual,
         "Use the virtual bench instead of hardware", NULL},
        {"help", 'h', 0, G_OPTION_ARG_NONE, help, "Show this help", NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->arguments, NULL, NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_autofree char *usage = g_strdup_printf("lcdstation %s", command->name);
    g_autofree char *example = g_strdup_printf("Example:\n  lcdstation %s", command->example);
    g_set_prgname(usage);
    GOptionContext *context = g_option_context_new(command->arguments);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_set_summary(context, command->summary);
    g_option_context_set_description(context, example);
    if (command->options != NULL)
        g_option_context_add_main_entries(context, command->options, NULL);
    g_option_context_add_main_entries(context, common, NULL);
    return context;
}

static gboolean check_call(const CliCommand *command, CliCall *call, GError **error)
{
    if (call->arguments == NULL)
        call->arguments = g_new0(char *, 1);
    const guint count = g_strv_length(call->arguments);
    if (count < command->least_arguments || count > command->most_arguments)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "too %s arguments. Usage: lcdstation %s %s. Example: lcdstation %s",
                        count < command->least_arguments ? "few" : "many", command->name,
                        command->arguments, command->example);
    if (call->database != NULL && *call->database == '\0')
        return lcd_fail(error, LCD_ERROR_INPUT, "--db needs a file's name");
    return TRUE;
}

/* A database that cannot be opened is reported by the commands that need it. */
static void recover(const CliCall *call)
{
    g_autoptr(LcdStation) station = lcd_station_new(call->database);
    lcd_station_recover(station, NULL);
}

/* `words` begins with the command's name. */
static CliExit run_command(char **words, gboolean json, gboolean help)
{
    CliCall call = {.json = json};
    g_autoptr(GError) error = NULL;
    const CliCommand *command = find_command(words[0], &error);
    if (command == NULL)
        return cli_fail(&call, error);
    gboolean asks_for_help = FALSE;
    g_autoptr(GOptionContext) context = new_context(command, &call, &asks_for_help);
    g_auto(GStrv) copy = g_strdupv(words);
    CliExit status = CLI_EXIT_DONE;
    if (!g_option_context_parse_strv(context, &copy, &error)) {
        if (g_error_matches(error, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION))
            error->message[strcspn(error->message, BEFORE_SECRETS)] = '\0';
        g_prefix_error(&error, "%s: ", command->name);
        status = cli_fail(&(CliCall){.json = json}, error);
    } else if (help || asks_for_help) {
        g_autofree char *text = g_option_context_get_help(context, TRUE, NULL);
        status = print_text(&call, "help", text);
    } else if (!check_call(command, &call, &error)) {
        status = cli_fail(&call, error);
    } else {
        if (command != &cli_test_command) /* which recovers once its input is known to be good */
            recover(&call);
        status = command->run(&call);
    }
    g_strfreev(call.arguments);
    g_free(call.database);
    return status;
}

/* Known before the options are parsed, so that their errors are JSON too. */
static gboolean wants_json(char *const *words)
{
    for (; *words != NULL && !g_str_equal(*words, "--"); words++) {
        if (g_str_equal(*words, "--json"))
            return TRUE;
    }
    return FALSE;
}

/* Common options may come before the command, too. */
static void move_command_first(char **words)
{
    guint at = 0;
    while (words[at] != NULL &&
           (g_str_equal(words[at], "--json") || g_str_equal(words[at], "--virtual") ||
            g_str_equal(words[at], "--db") || g_str_has_prefix(words[at], "--db=")))
        at += g_str_equal(words[at], "--db") && words[at + 1] != NULL ? 2 : 1;
    char *command = words[at];
    if (command == NULL)
        return;
    for (; at > 0; at--)
        words[at] = words[at - 1];
    words[0] = command;
}

static CliExit dispatch(char **words)
{
    static const char *const help_words[] = {"help", "--help", "-h", NULL};
    const CliCall call = {.json = wants_json(words)};
    g_autofree char *text = overview();
    if (words[0] == NULL) {
        cli_print_to(stderr, "%s", text);
        return CLI_EXIT_INPUT;
    }
    move_command_first(words);
    if (g_str_equal(words[0], "--version"))
        return print_text(&call, "version", LCD_VERSION);
    if (!g_strv_contains(help_words, words[0]))
        return run_command(words, call.json, FALSE);
    move_command_first(++words);
    if (words[0] == NULL || words[0][0] == '-' || g_str_equal(words[0], "help"))
        return print_text(&call, "help", text);
    return run_command(words, call.json, TRUE);
}

/* A closed standard stream's number would go to the next file opened, and the output with it. */
static void fill_standard_streams(void)
{
    int fd = 0;
    do
        fd = open("/dev/null", O_RDWR);
    while (fd >= 0 && fd <= STDERR_FILENO);
    if (fd >= 0)
        close(fd);
}

int main(int argc, char **argv)
{
    fill_standard_streams();
    /* Output is UTF-8 with decimal points, whatever the user's locale. */
    setlocale(LC_CTYPE, "C.UTF-8");
    /* A closed pipe or a file at its size limit must be a failed write, not a sudden death. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const CliExit status = dispatch(argv + MIN(argc, 1));
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    cli_print_to(stderr, "lcdstation: standard output could not be written\n");
    return (int)(status == CLI_EXIT_DONE ? CLI_EXIT_STATION : status);
}
