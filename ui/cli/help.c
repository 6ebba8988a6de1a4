#include "ui/cli/help.h"

#include "ui/cli/values.h"

#define COLUMNS 80
#define NAME_COLUMNS 15
#define OPTION_COLUMNS 26

const char *const cli_exit_meanings[] = {
    [CLI_EXIT_DONE] = "Pass, accept, or done",
    [CLI_EXIT_FAIL] = "Fail, or reject",
    [CLI_EXIT_INPUT] = "Bad usage or input; nothing was changed",
    [CLI_EXIT_STATION] = "Station error: equipment, the database, or output that cannot be written",
    [CLI_EXIT_UNDECIDED] = "Undecided: incomplete, aborted, or waiting for a review",
    NULL,
};

static glong column_of(const GString *text)
{
    const char *newline = strrchr(text->str, '\n');
    return g_utf8_strlen(newline != NULL ? newline + 1 : text->str, -1);
}

/* Goes on from the present column, and ends the line. `mark` ends each line that is broken. */
static void append_pieces(GString *text, char **pieces, int indent, const char *mark)
{
    for (guint i = 0; pieces[i] != NULL; i++) {
        const glong needed =
            1 + g_utf8_strlen(pieces[i], -1) + (pieces[i + 1] != NULL ? (glong)strlen(mark) : 0);
        if (i > 0 && column_of(text) + needed > COLUMNS)
            g_string_append_printf(text, "%s\n%*s", mark, indent, "");
        else if (i > 0)
            g_string_append_c(text, ' ');
        g_string_append(text, pieces[i]);
    }
    g_string_append_c(text, '\n');
}

static void append_prose(GString *text, const char *prose, int indent)
{
    g_auto(GStrv) words = g_strsplit(prose, " ", -1);
    append_pieces(text, words, indent, "");
}

/* It is broken only before an option, which keeps each with its value. */
static void append_call(GString *text, const char *call, int indent, const char *mark)
{
    g_auto(GStrv) pieces = g_regex_split_simple(" (?=\\[?-)", call, 0, 0);
    append_pieces(text, pieces, indent, mark);
}

static void append_row(GString *text, const char *label, const char *prose, int indent)
{
    g_string_append_printf(text, "  %s", label);
    if (column_of(text) + 2 > indent)
        g_string_append_c(text, '\n');
    g_string_append_printf(text, "%*s", indent - (int)column_of(text), "");
    append_prose(text, prose, indent);
}

char *cli_help_option_label(const GOptionEntry *option)
{
    GString *label = g_string_new(NULL);
    if (option->short_name != 0)
        g_string_append_printf(label, "-%c, ", option->short_name);
    g_string_append_printf(label, "--%s", option->long_name);
    if (option->arg_description != NULL)
        g_string_append_printf(label, " %s", option->arg_description);
    return g_string_free(label, FALSE);
}

static void append_option(GString *text, const GOptionEntry *option, int indent)
{
    g_autofree char *label = cli_help_option_label(option);
    append_row(text, label, option->description, indent);
}

static void append_examples(GString *text, CliTopic topic)
{
    g_auto(GStrv) examples = cli_topic_examples(topic);
    g_string_append_printf(text, "\nExample%s:\n", examples[1] != NULL ? "s" : "");
    for (char **example = examples; *example != NULL; example++)
        append_call(g_string_append(text, "  "), *example, 6, " \\");
}

char *cli_help_overview(void)
{
    GString *text = g_string_new("Tests LCD modules and keeps the records.\n\n"
                                 "Usage: lcdstation COMMAND [ARGUMENTS] [OPTIONS]\n"
                                 "       lcdstation help [COMMAND [ACTION]]\n"
                                 "       lcdstation --version\n");
    for (const CliGroup *group = cli_groups; group->title != NULL; group++) {
        g_string_append_printf(text, "\n%s:\n", group->title);
        for (const CliCommand *const *command = group->commands; *command != NULL; command++)
            append_row(text, (*command)->name, (*command)->summary, NAME_COLUMNS);
    }
    g_string_append(text, "\nOptions of every command:\n");
    for (const GOptionEntry *option = cli_common_options; option->long_name != NULL; option++)
        append_option(text, option, NAME_COLUMNS);
    g_string_append(text, "\nExit status:\n");
    for (guint i = 0; cli_exit_meanings[i] != NULL; i++)
        g_string_append_printf(text, "  %u  %s\n", i, cli_exit_meanings[i]);
    append_examples(text, (CliTopic){&cli_test_command, NULL});
    return g_string_free(text, FALSE);
}

static void append_usage(GString *text, CliTopic topic)
{
    const CliCommand *subject = cli_topic_subject(topic);
    g_auto(GStrv) forms = cli_topic_forms(topic);
    for (char **form = forms; *form != NULL; form++)
        append_call(g_string_append(text, form == forms ? "Usage: " : "       "), *form, 11, "");
    g_autofree char *prose = g_strjoin(" ", subject->summary, subject->details, NULL);
    append_prose(g_string_append_c(text, '\n'), prose, 0);
}

/* Explains the words in capitals that the usage and the options have. */
static void append_values(GString *text, CliTopic topic, const GPtrArray *options)
{
    g_autoptr(GString) used = g_string_new(cli_topic_subject(topic)->arguments);
    for (guint i = 0; i < options->len; i++) {
        const char *value = ((const GOptionEntry *)options->pdata[i])->arg_description;
        g_string_append_printf(used, " %s", value != NULL ? value : "");
    }
    g_auto(GStrv) words = g_strsplit_set(used->str, " \n[].", -1);
    const char *heading = "\nValues:\n";
    for (const CliValue *value = cli_values; value->name != NULL; value++) {
        if (!g_strv_contains((const char *const *)words, value->name))
            continue;
        g_autofree char *meaning = cli_value_describe(value);
        append_row(g_string_append(text, heading), value->name, meaning, NAME_COLUMNS + 1);
        heading = "";
    }
}

char *cli_help_on(CliTopic topic)
{
    const CliCommand *actions = cli_topic_subject(topic)->actions;
    g_autoptr(GPtrArray) options = cli_topic_options(topic);
    GString *text = g_string_new(NULL);
    append_usage(text, topic);
    for (const CliCommand *action = actions; action != NULL && action->name != NULL; action++)
        append_row(g_string_append(text, action == actions ? "\nActions:\n" : ""), action->name,
                   action->summary, NAME_COLUMNS);
    for (guint i = 0; i < options->len; i++)
        append_option(g_string_append(text, i == 0 ? "\nOptions:\n" : ""), options->pdata[i],
                      OPTION_COLUMNS);
    append_values(text, topic, options);
    append_examples(text, topic);
    if (actions != NULL)
        g_string_append_printf(text, "\n`lcdstation help %s ACTION` has its usage and options.",
                               topic.command->name);
    g_string_append(text, "\nEvery command takes --db FILE, --json and --virtual: see "
                          "`lcdstation help`.\n");
    return g_string_free(text, FALSE);
}

static const char *intern_match(const GMatchInfo *match, int number)
{
    g_autofree char *text = g_match_info_fetch(match, number);
    return text != NULL && *text != '\0' ? g_intern_string(text) : NULL;
}

GArray *cli_help_read_options(const char *help)
{
    GArray *options = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    g_autoptr(GRegex) row = g_regex_new("^  (?:-(\\w), )?--([\\w-]+)(?:=(\\S+))? +(.+)$",
                                        G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(row, help, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const char *letter = intern_match(match, 1);
        GOptionEntry option = {.long_name = intern_match(match, 2),
                               .arg_description = intern_match(match, 3),
                               .description = intern_match(match, 4)};
        if (letter != NULL)
            option.short_name = *letter;
        g_array_append_val(options, option);
    }
    return options;
}
