#include "ui/cli/complete.h"

#include "ui/cli/help.h"
#include "ui/cli/values.h"

/* Stands at the cursor, so that an empty last word is a word too. */
#define CURSOR "_"

/* What the words before the cursor have said. */
typedef struct {
    CliTopic topic;             /* with a NULL command until one is named */
    const GOptionEntry *common; /* the options that need no command */
    const GOptionEntry *hungry; /* the option whose value comes next, or NULL */
    GPtrArray *arguments;       /* after the command and its action */
    const char *module;
    gboolean asks_for_help;
    gboolean options_ended;
    gboolean is_lost;
} Line;

typedef struct {
    GPtrArray *words;
    const char *otherwise;
} Offer;

/* Quotes are taken off, even one that is still open. NULL if that fails. */
static GStrv split_line(const char *line)
{
    static const char *const endings[] = {CURSOR, CURSOR "'", CURSOR "\""};
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *closed = g_strconcat(line, endings[i], NULL);
        GStrv words = NULL;
        gint count = 0;
        if (g_shell_parse_argv(closed, &count, &words, NULL)) {
            char *last = words[count - 1];
            if (g_str_has_suffix(last, CURSOR))
                last[strlen(last) - strlen(CURSOR)] = '\0';
            return words;
        }
    }
    return NULL;
}

static const GOptionEntry *find_in(const GOptionEntry *options, const char *word)
{
    for (; options != NULL && options->long_name != NULL; options++) {
        g_autofree char *name = g_strconcat("--", options->long_name, NULL);
        const char letter[] = {'-', options->short_name, '\0'};
        g_autofree char *typed = g_strndup(word, strcspn(word, "="));
        if (g_str_equal(typed, name) || (options->short_name != 0 && g_str_equal(word, letter)))
            return options;
    }
    return NULL;
}

static const GOptionEntry *find_option(const Line *line, const char *word)
{
    const GOptionEntry *own =
        line->topic.command != NULL ? find_in(line->topic.command->options, word) : NULL;
    return own != NULL ? own : find_in(line->common, word);
}

/* The word in the first form of the usage that stands for an argument. The caller owns it. */
static char *name_of_argument(const CliCommand *subject, guint position)
{
    if (position >= subject->most_arguments)
        return NULL;
    g_auto(GStrv) names = g_strsplit_set(subject->arguments, " \n", -1);
    const gboolean repeats = subject->most_arguments == G_MAXUINT;
    char *name = names[repeats ? MIN(position, subject->least_arguments - 1) : position];
    return g_strdup(g_strstrip(g_strdelimit(name, "[]", ' ')));
}

static void take_value(Line *line, const char *name, const char *word)
{
    if (g_strcmp0(name, "MODULE") == 0)
        line->module = word;
}

static void take_argument(Line *line, char *word)
{
    CliTopic *topic = &line->topic;
    if (topic->command == NULL && g_str_equal(word, "help")) {
        line->asks_for_help = TRUE;
    } else if (topic->command == NULL) {
        topic->command = cli_find_command(word, NULL);
        line->is_lost = topic->command == NULL;
    } else if (cli_topic_subject(*topic)->actions != NULL) {
        topic->action = cli_find_action(topic->command, word, NULL);
        line->is_lost = topic->action == NULL;
    } else {
        g_autofree char *name = name_of_argument(cli_topic_subject(*topic), line->arguments->len);
        take_value(line, name, word);
        g_ptr_array_add(line->arguments, word);
    }
}

static void take_word(Line *line, char *word)
{
    if (line->hungry != NULL) {
        take_value(line, line->hungry->arg_description, word);
        line->hungry = NULL;
    } else if (line->options_ended || word[0] != '-') {
        take_argument(line, word);
    } else if (g_str_equal(word, "--")) {
        line->options_ended = TRUE;
    } else {
        const GOptionEntry *option = find_option(line, word);
        const char *equals = strchr(word, '=');
        if (option != NULL && equals != NULL)
            take_value(line, option->arg_description, equals + 1);
        else if (option != NULL && option->arg_description != NULL)
            line->hungry = option;
    }
}

static void add(Offer *offer, const char *prefix, const char *word)
{
    g_ptr_array_add(offer->words, g_strconcat(prefix, word, NULL));
}

/* For `campaign run MODULE TEST SERIAL...`: each value for each of its units. */
static void offer_for_units(const Line *line, const CliValue *value, Offer *offer)
{
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    cli_value_list(value, line->module, values);
    for (guint unit = 2; unit < line->arguments->len; unit++) {
        g_autofree char *prefix = g_strconcat(line->arguments->pdata[unit], ":", NULL);
        for (guint i = 0; i < values->len; i++)
            add(offer, prefix, values->pdata[i]);
    }
}

static void offer_value(const Line *line, const char *name, const char *typed, Offer *offer)
{
    static const char optional_unit[] = "[SERIAL:]";
    const gboolean may_name_unit = g_str_has_prefix(name, optional_unit);
    const CliValue *value = cli_value_find(name + (may_name_unit ? strlen(optional_unit) : 0));
    if (value != NULL) {
        if (g_str_has_prefix(name, "SERIAL:") || (may_name_unit && strchr(typed, ':') != NULL))
            offer_for_units(line, value, offer);
        else
            cli_value_list(value, g_str_equal(name, "MODULE") ? typed : line->module, offer->words);
        if (value->may_be_file)
            offer->otherwise = "files";
    } else if (g_str_equal(name, "FOLDER")) {
        offer->otherwise = "folders";
    } else if (g_regex_match_simple("^(FILE|PATH|PHOTO|[A-Z]+\\.[a-z])", name, 0, 0)) {
        offer->otherwise = "files";
    } else if (strchr(name, '|') != NULL) {
        g_auto(GStrv) choices = g_strsplit(name, "|", -1);
        for (char **choice = choices; *choice != NULL; choice++)
            add(offer, "", *choice);
    }
}

static void offer_options(const Line *line, Offer *offer)
{
    g_autoptr(GPtrArray) own =
        line->topic.command != NULL ? cli_topic_options(line->topic) : g_ptr_array_new();
    for (guint i = 0; i < own->len; i++)
        add(offer, "--", ((const GOptionEntry *)own->pdata[i])->long_name);
    for (const GOptionEntry *option = line->common; option->long_name != NULL; option++)
        add(offer, "--", option->long_name);
    if (line->topic.command == NULL && line->common == cli_common_options)
        add(offer, "--", "version");
}

static void offer_commands(const Line *line, Offer *offer)
{
    for (const CliGroup *group = cli_groups; group->title != NULL; group++) {
        for (const CliCommand *const *command = group->commands; *command != NULL; command++)
            add(offer, "", (*command)->name);
    }
    if (!line->asks_for_help)
        add(offer, "", "help");
}

static void offer_argument(const Line *line, const char *typed, Offer *offer)
{
    const CliCommand *subject = cli_topic_subject(line->topic);
    for (const CliCommand *at = subject->actions; at != NULL && at->name != NULL; at++)
        add(offer, "", at->name);
    if (subject->actions != NULL || line->asks_for_help)
        return;
    g_autofree char *name = name_of_argument(subject, line->arguments->len);
    if (name != NULL)
        offer_value(line, name, typed, offer);
    else if (!line->options_ended)
        offer_options(line, offer);
}

/* Returns the part of the word that the offer is for. */
static const char *make_offer(const Line *line, const char *word, Offer *offer)
{
    const gboolean is_option = word[0] == '-' && !line->options_ended;
    if (line->hungry != NULL) {
        offer_value(line, line->hungry->arg_description, word, offer);
    } else if (is_option && strchr(word, '=') != NULL) {
        const GOptionEntry *option = find_option(line, word);
        word = strchr(word, '=') + 1;
        if (option != NULL && option->arg_description != NULL)
            offer_value(line, option->arg_description, word, offer);
    } else if (is_option || line->common != cli_common_options) {
        offer_options(line, offer);
    } else if (line->topic.command == NULL) {
        offer_commands(line, offer);
    } else {
        offer_argument(line, word, offer);
    }
    return word;
}

/* The shell would read other characters as syntax, and a file's name may hold any. */
static gboolean is_plain(const char *word)
{
    for (; *word != '\0'; word++) {
        if (!g_ascii_isalnum(*word) && (guchar)*word < 0x80 && strchr("-_.:+,/", *word) == NULL)
            return FALSE;
    }
    return TRUE;
}

/* The shell breaks words at colons too, and replaces only `tail`. */
static void print_offer(const Offer *offer, const char *typed, const char *tail)
{
    const gsize length = strlen(typed);
    const gsize kept = g_str_has_suffix(typed, tail) ? length - strlen(tail) : 0;
    cli_print("%s\n", offer->otherwise);
    for (guint i = 0; i < offer->words->len; i++) {
        const char *word = offer->words->pdata[i];
        if (g_ascii_strncasecmp(word, typed, length) == 0 && is_plain(word + kept))
            cli_print("%s\n", word + kept);
    }
}

CliExit cli_complete(char **arguments)
{
    g_auto(GStrv) words = g_strv_length(arguments) >= 2 ? split_line(arguments[0]) : NULL;
    if (words == NULL || words[1] == NULL)
        return CLI_EXIT_INPUT;
    g_autoptr(GArray) foreign = arguments[2] != NULL ? cli_help_read_options(arguments[2]) : NULL;
    g_autoptr(GPtrArray) taken = g_ptr_array_new();
    g_autoptr(GPtrArray) offered = g_ptr_array_new_with_free_func(g_free);
    Line line = {.common = foreign != NULL ? &g_array_index(foreign, GOptionEntry, 0)
                                           : cli_common_options,
                 .arguments = taken};
    Offer offer = {offered, "nothing"};
    char **word = words + 1;
    for (; word[1] != NULL && !line.is_lost; word++)
        take_word(&line, *word);
    print_offer(&offer, line.is_lost ? "" : make_offer(&line, *word, &offer), arguments[1]);
    return CLI_EXIT_DONE;
}
