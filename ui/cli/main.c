/* Finds the command, parses its options and runs it. */
#include "station/station.h"
#include "ui/cli/complete.h"
#include "ui/cli/help.h"

#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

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

/* `words` begins with the command's name. */
static gboolean parse_options(const CliCommand *command, char **words, GError **error)
{
    const GOptionEntry rest[] = {
        CLI_LIST(G_OPTION_REMAINING, cli_common_given.call.arguments, NULL, NULL),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_auto(GStrv) copy = g_strdupv(words);
    g_option_context_set_help_enabled(context, FALSE);
    if (command->options != NULL)
        g_option_context_add_main_entries(context, command->options, NULL);
    g_option_context_add_main_entries(context, cli_common_options, NULL);
    g_option_context_add_main_entries(context, rest, NULL);
    if (!g_option_context_parse_strv(context, &copy, error)) {
        cli_explain_option_error(command, error);
        return FALSE;
    }
    if (cli_common_given.call.arguments == NULL)
        cli_common_given.call.arguments = g_new0(char *, 1);
    return TRUE;
}

/* A database that cannot be opened is reported by the commands that need it. */
static void recover(const CliCall *call)
{
    g_autoptr(LcdStation) station = lcd_station_new(call->database);
    lcd_station_recover(station, NULL);
}

static CliExit run_parsed(const CliCommand *command, const CliCall *call, gboolean help)
{
    g_autoptr(GError) error = NULL;
    CliTopic topic = {command, NULL};
    if (command->actions != NULL && call->arguments[0] != NULL) {
        topic.action = cli_find_action(command, call->arguments[0], &error);
        if (topic.action == NULL)
            return cli_fail(call, error);
    }
    if (help) {
        g_autofree char *text = cli_help_on(topic);
        return print_text(call, "help", text);
    }
    if (!cli_check_call(topic, call, &error))
        return cli_fail(call, error);
    if (command != &cli_test_command) /* which recovers once its input is known to be good */
        recover(call);
    return cli_topic_subject(topic)->run(call);
}

static CliExit run_command(char **words, gboolean json, gboolean help)
{
    g_autoptr(GError) error = NULL;
    const CliCommand *command = cli_find_command(words[0], &error);
    if (command == NULL || !parse_options(command, words, &error))
        return cli_fail(&(CliCall){.json = json}, error);
    return run_parsed(command, &cli_common_given.call, help || cli_common_given.help);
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
    if (g_strcmp0(words[0], "--complete") == 0)
        return cli_complete(words + 1);
    const CliCall call = {.json = wants_json(words)};
    g_autofree char *text = cli_help_overview();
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
