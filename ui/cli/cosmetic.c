#include "reports/run-json.h"
#include "sequences/cosmetic/defect-list.h"
#include "sequences/cosmetic/judge.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"

static CliExit run_cosmetic(const CliCall *call)
{
    static const CliExit statuses[LCD_N_COSMETIC_VERDICTS] = {
        [LCD_COSMETIC_ACCEPT] = CLI_EXIT_DONE,
        [LCD_COSMETIC_REJECT] = CLI_EXIT_FAIL,
        [LCD_COSMETIC_REVIEW] = CLI_EXIT_UNDECIDED,
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[0], &error);
    g_autoptr(GArray) defects =
        module != NULL ? lcd_defect_list_read(call->arguments[1], module, &error) : NULL;
    if (defects == NULL)
        return cli_fail(call, error);
    g_autoptr(LcdJudgement) judgement = lcd_judge_defects(module, defects);
    const LcdCriteria *criteria = module->cosmetics;
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "module", module->name);
        lcd_json_text(json, "source", criteria != NULL ? lcd_source_name(criteria->source) : NULL);
        lcd_json_judgement(json, judgement);
        cli_print_json(json);
    } else {
        if (criteria != NULL && criteria->note != NULL)
            cli_print("%s\n", criteria->note);
        cli_print_defects(stdout, judgement, "");
        cli_print_reasons(stdout, judgement);
    }
    return statuses[judgement->verdict];
}

const CliCommand cli_cosmetic_command = {
    .name = "cosmetic",
    .arguments = "MODULE DEFECTS.csv",
    .least_arguments = 2,
    .most_arguments = 2,
    .summary = "Judges a list of defects by the module's tables.",
    .details = "It records nothing. The columns are kind, length_mm, width_mm, x_mm, y_mm and "
               "zone. The exit status is 0 for accept, 1 for reject and 4 for review.",
    .example = "cosmetic BC1602L defects.csv",
    .run = run_cosmetic,
};
