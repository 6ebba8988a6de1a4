#include "reports/lot-json.h"
#include "ui/cli/command.h"
#include "ui/cli/show-lot.h"

static struct {
    char *lot_size;
    char *aql;
    char *level;
    char *severity;
    char *standard;
} given;

static const GOptionEntry options[] = {
    CLI_TEXT("lot-size", given.lot_size, "The units in the lot", "N"),
    CLI_TEXT("aql", given.aql, "The acceptable quality, or a plan of your own", "PLAN"),
    CLI_TEXT("level", given.level, "The inspection level (default: II)", "LEVEL"),
    CLI_TEXT("severity", given.severity, "Default: normal", "normal|tightened|reduced"),
    CLI_TEXT("standard", given.standard, "Default: z1.4", "z1.4|iso2859"),
    G_OPTION_ENTRY_NULL,
};

static gboolean choose_plan(LcdPlan *plan, guint *lot_size, GError **error)
{
    LcdScheme scheme;
    guint severity = LCD_SEVERITY_NORMAL;
    if (given.lot_size == NULL || given.aql == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "plan needs --lot-size and --aql. Example: lcdstation %s",
                        cli_plan_command.example);
    if (!lcd_count_parse("--lot-size", given.lot_size, 1, LCD_MAX_LOT_SIZE, lot_size, error) ||
        !lcd_scheme_parse(given.aql, given.level, given.standard, &scheme, error) ||
        (given.severity != NULL &&
         !lcd_choice_parse("--severity", given.severity, lcd_severity_names,
                           LCD_SEVERITY_DISCONTINUED, &severity, error)))
        return FALSE;
    *plan = lcd_plan_for_lot(&scheme, *lot_size, (LcdSeverity)severity);
    return TRUE;
}

static CliExit run_plan(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdPlan plan = {0};
    guint lot_size = 0;
    if (!choose_plan(&plan, &lot_size, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_plan(json, &plan);
        lcd_json_integer(json, "lot_size", lot_size);
        lcd_json_oc_curve(json, &plan, lot_size);
        cli_print_json(json);
    } else {
        cli_print_plan("Plan", &plan, lot_size);
        cli_print_oc_curve(&plan, lot_size);
    }
    return CLI_EXIT_DONE;
}

const CliCommand cli_plan_command = {
    .name = "plan",
    .arguments = "--lot-size N --aql PLAN",
    .summary = "Gives a sampling plan and its operating characteristic.",
    .example = "plan --lot-size 500 --aql 2.5",
    .options = options,
    .run = run_plan,
};
