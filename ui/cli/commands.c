#include "ui/cli/commands.h"

#include "sequences/sampling/plan.h"
#include "ui/cli/output.h"

/* A word that is not understood is quoted up to one of these: a server's password may follow. */
#define BEFORE_SECRETS "=:"

const CliGroup cli_groups[] = {
    {"Testing units",
     {&cli_test_command, &cli_history_command, &cli_modules_command, &cli_faults_command}},
    {"Incoming inspection",
     {&cli_lot_command, &cli_plan_command, &cli_cosmetic_command, &cli_review_command,
      &cli_supplier_command}},
    {"Reliability", {&cli_campaign_command}},
    {"Quality engineering",
     {&cli_yield_command, &cli_capability_command, &cli_control_command, &cli_gauge_command,
      &cli_report_command}},
    {"Building and keeping a bench",
     {&cli_doctor_command, &cli_calibration_command, &cli_golden_command, &cli_show_command,
      &cli_decode_command, &cli_read_command}},
    {"Keeping the records", {&cli_export_command, &cli_sync_command, &cli_backup_command}},
    {NULL, {NULL}},
};

CliCommonOptions cli_common_given;

const GOptionEntry cli_common_options[] = {
    CLI_TEXT("db", cli_common_given.call.database,
             "The database (default: $XDG_DATA_HOME/lcdstation/records.db)", "FILE"),
    CLI_FLAG("json", cli_common_given.call.json,
             "Print exactly one JSON document, after an error too"),
    CLI_FLAG("virtual", cli_common_given.call.is_virtual,
             "Use the virtual bench and its records, not real ones"),
    CLI_OPTION("help", 'h', G_OPTION_ARG_NONE, cli_common_given.help,
               "Show the usage, the options and an example", NULL),
    G_OPTION_ENTRY_NULL,
};

const CliCommand *cli_topic_subject(CliTopic topic)
{
    return topic.action != NULL ? topic.action : topic.command;
}

char *cli_topic_name(CliTopic topic)
{
    return g_strjoin(" ", topic.command->name, topic.action != NULL ? topic.action->name : NULL,
                     NULL);
}

static void add_lines(GStrvBuilder *builder, const char *prefix, const char *text, guint most)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (guint i = 0; lines[i] != NULL && i < most; i++) {
        g_autofree char *line = g_strjoin(" ", prefix, lines[i], NULL);
        g_strv_builder_add(builder, line);
    }
}

GStrv cli_topic_forms(CliTopic topic)
{
    const CliCommand *subject = cli_topic_subject(topic);
    const char *arguments = subject->actions != NULL ? "ACTION ..." : subject->arguments;
    g_autofree char *name = cli_topic_name(topic);
    g_autofree char *prefix = g_strconcat("lcdstation ", name, NULL);
    g_autoptr(GStrvBuilder) forms = g_strv_builder_new();
    if (arguments != NULL)
        add_lines(forms, prefix, arguments, G_MAXUINT);
    else
        g_strv_builder_add(forms, prefix);
    return g_strv_builder_end(forms);
}

GStrv cli_topic_examples(CliTopic topic)
{
    const CliCommand *subject = cli_topic_subject(topic);
    g_autoptr(GStrvBuilder) examples = g_strv_builder_new();
    if (subject->example != NULL)
        add_lines(examples, "lcdstation", subject->example, G_MAXUINT);
    for (const CliCommand *at = subject->actions; at != NULL && at->name != NULL; at++)
        add_lines(examples, "lcdstation", at->example, 1);
    return g_strv_builder_end(examples);
}

static gboolean is_listed(const char *const *names, const GOptionEntry *option)
{
    return names != NULL && g_strv_contains(names, option->long_name);
}

GPtrArray *cli_topic_options(CliTopic topic)
{
    const CliCommand *subject = cli_topic_subject(topic);
    GPtrArray *options = g_ptr_array_new();
    for (const GOptionEntry *at = topic.command->options; at != NULL && at->long_name != NULL;
         at++) {
        if (topic.command->actions == NULL || is_listed(subject->required, at) ||
            is_listed(subject->optional, at))
            g_ptr_array_add(options, (gpointer)at);
    }
    return options;
}

static GPtrArray *new_names(void)
{
    return g_ptr_array_new_null_terminated(1, NULL, TRUE);
}

static char *suggest(const char *word, const GPtrArray *names, const char *dashes)
{
    const char *nearest = lcd_word_nearest(word, (const char *const *)names->pdata);
    return nearest != NULL ? g_strdup_printf("; did you mean `%s%s`?", dashes, nearest) : NULL;
}

const CliCommand *cli_find_command(const char *name, GError **error)
{
    g_autoptr(GPtrArray) names = new_names();
    for (const CliGroup *group = cli_groups; group->title != NULL; group++) {
        for (const CliCommand *const *command = group->commands; *command != NULL; command++) {
            if (g_str_equal(name, (*command)->name))
                return *command;
            g_ptr_array_add(names, (gpointer)(*command)->name);
        }
    }
    g_ptr_array_add(names, "help");
    g_autofree char *hint = suggest(name, names, "");
    lcd_fail(error, LCD_ERROR_INPUT, "there is no command '%.*s'%s",
             (int)strcspn(name, BEFORE_SECRETS), name,
             hint != NULL ? hint : "; `lcdstation help` lists them");
    return NULL;
}

static GPtrArray *action_names(const CliCommand *command)
{
    GPtrArray *names = new_names();
    for (const CliCommand *action = command->actions; action->name != NULL; action++)
        g_ptr_array_add(names, (gpointer)action->name);
    return names;
}

const CliCommand *cli_find_action(const CliCommand *command, const char *name, GError **error)
{
    g_autoptr(GPtrArray) names = action_names(command);
    g_autofree char *what = g_strdup_printf("the word after `%s`", command->name);
    g_autoptr(GError) cause = NULL;
    guint index = 0;
    if (lcd_choice_parse(what, name, (const char *const *)names->pdata, names->len, &index, &cause))
        return &command->actions[index];
    g_autofree char *hint = suggest(name, names, "");
    lcd_fail(error, LCD_ERROR_INPUT, "%s%s", cause->message, hint != NULL ? hint : "");
    return NULL;
}

static void add_option_names(GPtrArray *names, const GOptionEntry *options)
{
    for (; options != NULL && options->long_name != NULL; options++)
        g_ptr_array_add(names, (gpointer)options->long_name);
}

void cli_explain_option_error(const CliCommand *command, GError **error)
{
    g_autoptr(GError) cause = g_steal_pointer(error);
    g_autofree char *hint = NULL;
    if (g_error_matches(cause, G_OPTION_ERROR, G_OPTION_ERROR_UNKNOWN_OPTION)) {
        cause->message[strcspn(cause->message, BEFORE_SECRETS)] = '\0';
        const char *typed = strstr(cause->message, "--");
        g_autoptr(GPtrArray) names = new_names();
        add_option_names(names, command->options);
        add_option_names(names, cli_common_options);
        hint = typed != NULL ? suggest(typed + 2, names, "--") : NULL;
    }
    lcd_fail(error, LCD_ERROR_INPUT, "%s: %s%s", command->name, cause->message,
             hint != NULL ? hint : "");
}

static gboolean is_given(const GOptionEntry *option)
{
    return option->arg == G_OPTION_ARG_NONE ? *(const gboolean *)option->arg_data != FALSE
                                            : *(const gpointer *)option->arg_data != NULL;
}

static gboolean refuse(CliTopic topic, const char *problem, const char *detail, GError **error)
{
    g_autofree char *name = cli_topic_name(topic);
    g_auto(GStrv) forms = cli_topic_forms(topic);
    g_autofree char *usage = g_strjoinv("\n       ", forms);
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "%s %s%s\nusage: %s\n`lcdstation help %s` has the options and an example.",
                    name, problem, detail, usage, name);
}

static gboolean check_action_options(CliTopic topic, GError **error)
{
    for (const GOptionEntry *at = topic.command->options; at != NULL && at->long_name != NULL;
         at++) {
        const gboolean required = is_listed(topic.action->required, at);
        if (is_given(at) != required && !is_listed(topic.action->optional, at))
            return refuse(topic, required ? "needs --" : "does not take --", at->long_name, error);
    }
    return TRUE;
}

static gboolean check_output(const CliCommand *command, const CliCall *call, GError **error)
{
    for (const GOptionEntry *at = command->options; at != NULL && at->long_name != NULL; at++) {
        if (g_str_equal(at->long_name, "output"))
            return cli_check_output(call, *(const char *const *)at->arg_data,
                                    command == &cli_backup_command, error);
    }
    return TRUE;
}

gboolean cli_check_call(CliTopic topic, const CliCall *call, GError **error)
{
    const CliCommand *subject = cli_topic_subject(topic);
    if (subject->actions != NULL) {
        g_autoptr(GPtrArray) names = action_names(subject);
        g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
        return refuse(topic, "needs one of the actions ", list, error);
    }
    if (topic.action != NULL && !check_action_options(topic, error))
        return FALSE;
    const guint count = g_strv_length(call->arguments) - (topic.action != NULL ? 1 : 0);
    if (count < subject->least_arguments || count > subject->most_arguments)
        return refuse(topic, count < subject->least_arguments ? "has too few" : "has too many",
                      " arguments", error);
    if (call->database != NULL && *call->database == '\0')
        return lcd_fail(error, LCD_ERROR_INPUT, "--db needs a file's name");
    return check_output(topic.command, call, error);
}

gboolean cli_refuse_virtual_options(const GOptionEntry *options, GError **error)
{
    for (; options->long_name != NULL; options++) {
        if (g_str_has_prefix(options->description, "Virtual:") && is_given(options))
            return lcd_fail(error, LCD_ERROR_INPUT, "--%s needs --virtual", options->long_name);
    }
    return TRUE;
}
