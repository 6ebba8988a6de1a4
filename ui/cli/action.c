#include "ui/cli/action.h"

#include "sequences/sampling/plan.h"

static gboolean is_given(const GOptionEntry *option)
{
    return option->arg == G_OPTION_ARG_NONE ? *(const gboolean *)option->arg_data != FALSE
                                            : *(const gpointer *)option->arg_data != NULL;
}

static gboolean check_usage(const CliCommand *command, const CliAction *action, guint n_arguments,
                            GError **error)
{
    g_autofree char *usage =
        g_strjoin(" ", "Usage: lcdstation", command->name, action->name, action->usage, NULL);
    for (const GOptionEntry *option = command->options; option->long_name != NULL; option++) {
        const gboolean required = g_strv_contains(action->required, option->long_name);
        if (is_given(option) != required && !g_strv_contains(action->optional, option->long_name))
            return lcd_fail(error, LCD_ERROR_INPUT, "%s %s %s --%s. %s", command->name,
                            action->name, required ? "needs" : "does not take", option->long_name,
                            usage);
    }
    return (n_arguments >= action->least_arguments && n_arguments <= action->most_arguments) ||
           lcd_fail(error, LCD_ERROR_INPUT, "too %s arguments. %s",
                    n_arguments < action->least_arguments ? "few" : "many", usage);
}

CliExit cli_run_action(const CliCommand *command, const CliAction *actions, guint n_actions,
                       const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *what = g_strdup_printf("the word after `%s`", command->name);
    g_autofree const char **names = g_new(const char *, n_actions);
    guint index = 0;
    for (guint i = 0; i < n_actions; i++)
        names[i] = actions[i].name;
    if (!lcd_choice_parse(what, call->arguments[0], names, n_actions, &index, &error) ||
        !check_usage(command, &actions[index], g_strv_length(call->arguments) - 1, &error))
        return cli_fail(call, error);
    return actions[index].run(call);
}
