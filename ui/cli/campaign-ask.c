#include "ui/cli/campaign-ask.h"

#include "sequences/files/words.h"
#include "ui/cli/command.h"
#include "ui/cli/prompt.h"

#define NO_DEADLINE G_MAXINT64

/* Asks until the answer will do. NULL means that none will come, or that an optional one is empty.
 */
static char *ask_label(const CliAsker *asker, const char *question, gboolean optional)
{
    for (;;) {
        g_autoptr(GError) error = NULL;
        g_autofree char *line = cli_ask_line(question, NO_DEADLINE, asker->stop);
        if (line == NULL || (optional && *line == '\0'))
            return NULL;
        if (lcd_label_check("the answer", line, &error))
            return g_steal_pointer(&line);
        cli_print_to(stderr, "%s\n", error->message);
    }
}

static gboolean on_guide(gpointer asker, const char *condition, LcdGuidedAnswer *answer)
{
    cli_print_to(stderr,
                 "\nApply this to the units:\n  %s\n"
                 "Answer when it is done, or press Ctrl-D and record it later.\n",
                 condition);
    g_autofree char *by = ask_label(asker, "Who did it? ", FALSE);
    g_autofree char *equipment = by != NULL ? ask_label(asker, "On what equipment? ", FALSE) : NULL;
    if (equipment == NULL)
        return FALSE;
    answer->by = g_steal_pointer(&by);
    answer->equipment = g_steal_pointer(&equipment);
    answer->note = ask_label(asker, "A remark, or just Enter: ", TRUE);
    return TRUE;
}

static gboolean on_confirm(gpointer user, const char *instruction)
{
    const CliAsker *asker = user;
    cli_print_to(stderr, "\n%s\n", instruction);
    for (;;) {
        g_autofree char *line = cli_ask_line(
            "Type y when it is done, or n to go on later, then Enter: ", NO_DEADLINE, asker->stop);
        if (line == NULL || lcd_word_index(line, LCD_WORDS("n", "no")) >= 0)
            return FALSE;
        if (cli_says_good(line))
            return TRUE;
    }
}

static gboolean on_insert(gpointer asker, const char *serial, const char *fixture)
{
    g_autofree char *instruction = g_strdup_printf("Put %s into the fixture %s.", serial, fixture);
    return on_confirm(asker, instruction);
}

/* One unit's defects must not be carried over to the next. */
static void on_run_started(gpointer user, const LcdRun *run)
{
    CliAsker *asker = user;
    cli_notebook_clear(&asker->notebook);
    if (run->inspector == LCD_INSPECTOR_OPERATOR || run->inspector == LCD_INSPECTOR_CAMERA)
        cli_print_to(stderr, "\nTesting %s.\n", run->serial);
}

void cli_campaign_ask_through(LcdCampaignObserver *observer, CliAsker *asker)
{
    observer->guide = on_guide;
    observer->insert = on_insert;
    observer->confirm = on_confirm;
    observer->runs = cli_asker_observer(asker);
    observer->runs.run_started = on_run_started;
}
