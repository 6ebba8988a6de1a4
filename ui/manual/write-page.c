/* write-page TEMPLATE PAGE PROGRAM: makes a man page by filling in the template's @FIELDS@. */
#include "ui/cli/help.h"
#include "ui/cli/values.h"

/* As roff, with `code` in bold. */
static void append_text(GString *page, const char *text)
{
    gboolean in_code = FALSE;
    if (*text == '.')
        g_string_append(page, "\\&");
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        in_code ^= *at == '`';
        if (*at == '`')
            g_string_append(page, in_code ? "\\fB" : "\\fR");
        else if (*at == '-')
            g_string_append(page, "\\-");
        else if (*at == '\'')
            g_string_append(page, "\\(aq");
        else if (*at == '~')
            g_string_append(page, "\\(ti");
        else if (*at == '\\')
            g_string_append(page, "\\e");
        else if ((guchar)*at >= 0x80)
            g_string_append_printf(page, "\\[u%04X]", g_utf8_get_char(at));
        else
            g_string_append_c(page, *at);
    }
}

static void append_line(GString *page, const char *before, const char *text)
{
    append_text(g_string_append(page, before), text);
    g_string_append_c(page, '\n');
}

/* What is typed as it stands in bold, and the words in capitals in italics. */
static void append_syntax(GString *page, const char *before, const char *syntax)
{
    g_auto(GStrv) pieces = g_regex_split_simple("([A-Z]{2,}|\\b[A-Z]\\b)", syntax, 0, 0);
    g_string_append(page, before);
    for (guint i = 0; pieces[i] != NULL; i++)
        append_text(g_string_append(page, i % 2 == 0 ? "\\fB" : "\\fI"), pieces[i]);
    g_string_append(page, "\\fR\n");
}

static void append_option(GString *page, const GOptionEntry *option)
{
    g_autofree char *label = cli_help_option_label(option);
    append_syntax(page, ".TP\n", label);
    append_line(page, "", option->description);
}

static void append_options(GString *page, const GOptionEntry *options)
{
    for (; options->long_name != NULL; options++)
        append_option(page, options);
}

static void append_example(GString *page, const char *example)
{
    append_line(page, ".RS\n.ti -2n\n", example);
    g_string_append(page, ".RE\n");
}

static void append_topic(GString *page, CliTopic topic)
{
    const CliCommand *subject = cli_topic_subject(topic);
    g_autofree char *name = cli_topic_name(topic);
    g_auto(GStrv) forms = cli_topic_forms(topic);
    g_auto(GStrv) examples = cli_topic_examples(topic);
    g_autoptr(GPtrArray) options = cli_topic_options(topic);
    append_line(page, ".SS ", name);
    for (char **form = forms; *form != NULL; form++)
        append_syntax(page, form == forms ? "" : ".br\n", *form);
    append_line(page, ".PP\n", subject->summary);
    if (subject->details != NULL)
        append_line(page, "", subject->details);
    for (guint i = 0; i < options->len; i++)
        append_option(page, options->pdata[i]);
    g_string_append_printf(page, ".PP\nExample%s:\n", examples[1] != NULL ? "s" : "");
    for (char **example = examples; *example != NULL; example++)
        append_example(page, *example);
}

static void append_command(GString *page, const CliCommand *command)
{
    if (command->actions == NULL)
        append_topic(page, (CliTopic){command, NULL});
    for (const CliCommand *at = command->actions; at != NULL && at->name != NULL; at++)
        append_topic(page, (CliTopic){command, at});
}

static void write_overview(GString *page)
{
    for (const CliGroup *group = cli_groups; group->title != NULL; group++) {
        append_line(page, ".SS ", group->title);
        for (const CliCommand *const *command = group->commands; *command != NULL; command++) {
            append_syntax(page, command == group->commands ? ".TP 13n\n" : ".PD 0\n.TP\n",
                          (*command)->name);
            append_line(page, "", (*command)->summary);
        }
        g_string_append(page, ".PD\n");
    }
}

static void write_commands(GString *page)
{
    for (const CliGroup *group = cli_groups; group->title != NULL; group++) {
        g_autofree char *title = g_ascii_strup(group->title, -1);
        append_line(page, ".SH ", title);
        for (const CliCommand *const *command = group->commands; *command != NULL; command++)
            append_command(page, *command);
    }
}

static void write_common_options(GString *page)
{
    append_options(page, cli_common_options);
}

static void write_values(GString *page)
{
    for (const CliValue *value = cli_values; value->name != NULL; value++) {
        g_autofree char *meaning = cli_value_describe(value);
        append_syntax(page, ".TP\n", value->name);
        append_line(page, "", meaning);
    }
}

static void write_exit_statuses(GString *page)
{
    for (guint i = 0; cli_exit_meanings[i] != NULL; i++) {
        g_string_append_printf(page, ".TP\n.B %u\n", i);
        append_line(page, "", cli_exit_meanings[i]);
    }
}

static void fill(GString *page, const char *field, const GString *lines)
{
    g_autofree char *line = g_strconcat(field, "\n", NULL);
    g_string_replace(page, line, lines->str, 0);
}

static void fill_from_tables(GString *page)
{
    static const struct {
        const char *field;
        void (*write)(GString *page);
    } fields[] = {
        {"@OVERVIEW@", write_overview},
        {"@COMMANDS@", write_commands},
        {"@COMMON_OPTIONS@", write_common_options},
        {"@VALUES@", write_values},
        {"@EXIT_STATUSES@", write_exit_statuses},
    };
    g_string_replace(page, "@VERSION@", LCD_VERSION, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autoptr(GString) lines = g_string_new(NULL);
        fields[i].write(lines);
        fill(page, fields[i].field, lines);
    }
}

/* The window's options are not in the tables, so they come from its --help, in English. */
static gboolean fill_from_help(GString *page, char *program, GError **error)
{
    char *words[] = {program, "--help", NULL};
    g_autofree char *help = NULL;
    int status = 0;
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_unsetenv("LANGUAGE");
    g_setenv("XDG_CONFIG_HOME", "/dev/null", TRUE); /* it remembers a language */
    if (!g_spawn_sync(NULL, words, NULL, 0, NULL, NULL, &help, NULL, &status, error) ||
        !g_spawn_check_wait_status(status, error))
        return FALSE;
    g_autoptr(GArray) options = cli_help_read_options(help);
    g_autoptr(GString) listed = g_string_new(NULL);
    g_autoptr(GString) examples = g_string_new(NULL);
    append_options(listed, &g_array_index(options, GOptionEntry, 0));
    const char *heading = strstr(help, "\nExample");
    g_auto(GStrv) lines = g_strsplit(heading != NULL ? heading : "", "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        if (g_str_has_prefix(*line, "  lcdstation"))
            append_example(examples, *line + 2);
    }
    fill(page, "@HELP_OPTIONS@", listed);
    fill(page, "@HELP_EXAMPLES@", examples);
    return (listed->len > 0 && examples->len > 0) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s --help has no options or no example", program);
}

static gboolean write_page(char **paths, GError **error)
{
    g_autofree char *template = NULL;
    if (!g_file_get_contents(paths[0], &template, NULL, error))
        return FALSE;
    g_autoptr(GString) page = g_string_new(template);
    fill_from_tables(page);
    return (strstr(template, "@HELP_") == NULL || fill_from_help(page, paths[2], error)) &&
           g_file_set_contents(paths[1], page->str, -1, error);
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (argc == 4 && write_page(argv + 1, &error))
        return EXIT_SUCCESS;
    g_printerr("write-page: %s\n", error != NULL ? error->message : "give TEMPLATE PAGE PROGRAM");
    return EXIT_FAILURE;
}
