#include "reports/run-json.h"
#include "station/queries.h"
#include "station/reviews.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"

static struct {
    gboolean accept;
    gboolean reject;
    char *by;
    char *reason;
    char *run;
} given;

static const GOptionEntry options[] = {
    CLI_FLAG("accept", given.accept, "The defects are acceptable"),
    CLI_FLAG("reject", given.reject, "They are not"),
    CLI_TEXT("by", given.by, "Who decides", "NAME"),
    CLI_TEXT("reason", given.reason, "Why", "TEXT"),
    CLI_TEXT("run", given.run, "Which run, if several are waiting", "UUID"),
    G_OPTION_ENTRY_NULL,
};

static const LcdRun *find_waiting(const CliCall *call, const GPtrArray *runs, GError **error)
{
    const char *serial = call->arguments[0];
    g_autoptr(GString) listed = g_string_new(NULL);
    const LcdRun *found = NULL;
    guint waiting = 0;
    gboolean elsewhere = FALSE;
    for (guint i = 0; i < runs->len; i++) {
        const LcdRun *run = g_ptr_array_index(runs, i);
        if (!lcd_run_awaits_review(run) || (given.run != NULL && !g_str_equal(given.run, run->id)))
            continue;
        if (!run->is_virtual != !call->is_virtual) {
            elsewhere = TRUE;
            continue;
        }
        g_string_append_printf(listed, "\n  %s: %s, attempt %u", run->id, run->module,
                               run->attempt);
        found = run;
        waiting++;
    }
    if (waiting > 1)
        lcd_fail(error, LCD_ERROR_INPUT, "%u runs of %s are waiting; choose one with --run ID:%s",
                 waiting, serial, listed->str);
    else if (waiting == 0 && elsewhere)
        lcd_fail(
            error, LCD_ERROR_INPUT, "only a %s run of %s is waiting for a review; %s --virtual",
            call->is_virtual ? "real" : "virtual", serial, call->is_virtual ? "leave out" : "add");
    else if (waiting == 0)
        lcd_fail(error, LCD_ERROR_INPUT, "no %srun of %s is waiting for a review",
                 given.run != NULL ? "such " : "", serial);
    return waiting == 1 ? found : NULL;
}

static LcdRun *settle(const CliCall *call, GError **error)
{
    g_autoptr(LcdStore) reader = lcd_store_open(call->database, LCD_STORE_READ, error);
    g_autoptr(GPtrArray) runs =
        reader != NULL ? lcd_store_history(reader, call->arguments[0], error) : NULL;
    const LcdRun *run = runs != NULL ? find_waiting(call, runs, error) : NULL;
    g_autoptr(LcdStore) store =
        run != NULL ? lcd_store_open(call->database, LCD_STORE_WRITE, error) : NULL;
    if (store == NULL ||
        !lcd_store_settle_review(store, run->number, given.accept, given.by, given.reason, error))
        return NULL;
    return lcd_store_load_run(store, run->number, error);
}

static CliExit run_review(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    if (given.accept == given.reject || given.by == NULL || given.reason == NULL) {
        lcd_fail(&error, LCD_ERROR_INPUT,
                 "review needs either --accept or --reject, and --by NAME and --reason TEXT");
        return cli_fail(call, error);
    }
    g_autoptr(LcdRun) run = lcd_label_check("the serial number", call->arguments[0], &error)
                                ? settle(call, &error)
                                : NULL;
    if (run == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_run(json, run);
        cli_print_json(json);
    } else {
        cli_print_ending(run);
    }
    return cli_exit_for(lcd_run_settled_verdict(run));
}

const CliCommand cli_review_command = {
    .name = "review",
    .arguments = "SERIAL --accept|--reject --by NAME --reason TEXT",
    .least_arguments = 1,
    .most_arguments = 1,
    .summary = "Settles a unit whose cosmetic defects need a review.",
    .details = "The exit status is that of the settled verdict.",
    .example = "review SN004 --accept --by Ana --reason 'Faint at 30 cm' --virtual",
    .options = options,
    .run = run_review,
};
