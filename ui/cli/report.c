#include "reports/pdf/pdf.h"
#include "sequences/sampling/plan.h"
#include "ui/cli/filter.h"

typedef enum {
    KIND_UNIT,
    KIND_LOT,
    KIND_CAMPAIGN,
    KIND_YIELD,
} Kind;

static struct {
    char *output;
    char *paper;
    char *company;
    char *run;
    char *attempt;
} given;

static const GOptionEntry options[] = {
    CLI_OUTPUT(given.output, "The file to write", "FILE.pdf"),
    CLI_TEXT("paper", given.paper, "The size (default: by LC_PAPER)", "a4|letter"),
    CLI_TEXT("company", given.company, "A name for the heading", "NAME"),
    CLI_TEXT("run", given.run, "This run (default: the latest in production)", "UUID"),
    CLI_TEXT("attempt", given.attempt, "This attempt", "N"),
    CLI_FILTER_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static gboolean read_paper(LcdPaper *paper, GError **error)
{
    static const char *const names[] = {"a4", "letter"};
    guint index = 0;
    if (given.paper == NULL)
        return TRUE;
    if (!lcd_choice_parse("the paper", given.paper, names, G_N_ELEMENTS(names), &index, error))
        return FALSE;
    *paper = index == 0 ? LCD_PAPER_A4 : LCD_PAPER_LETTER;
    return TRUE;
}

static gboolean write_report(const CliCall *call, Kind kind, const LcdPdfOptions *pdf,
                             LcdPdfOutcome *outcome, GError **error)
{
    const char *name = call->arguments[1];
    LcdFilter filter = {0};
    g_autoptr(LcdStore) store = kind == KIND_YIELD ? cli_filter_open(call, &filter, error)
                                                   : cli_filter_open_quietly(call, &filter, error);
    LcdRunChoice choice = {.serial = name, .module = filter.module, .run_id = given.run};
    if (store == NULL ||
        (given.attempt != NULL &&
         !lcd_count_parse("--attempt", given.attempt, 1, G_MAXINT, &choice.attempt, error)))
        return FALSE;
    switch (kind) {
    case KIND_UNIT:
        return lcd_pdf_unit(store, &choice, pdf, outcome, error);
    case KIND_LOT:
        return lcd_pdf_lot(store, name, pdf, outcome, error);
    case KIND_CAMPAIGN:
        return lcd_pdf_campaign(store, name, pdf, outcome, error);
    default:
        return lcd_pdf_yield(store, &filter, pdf, outcome, error);
    }
}

static CliExit run_report(const CliCall *call, Kind kind)
{
    g_autoptr(GError) error = NULL;
    LcdPdfOptions pdf = {
        .path = given.output, .is_virtual = call->is_virtual, .company = given.company};
    LcdPdfOutcome outcome = {0};
    if ((given.company != NULL && !lcd_label_check("the company's name", given.company, &error)) ||
        !read_paper(&pdf.paper, &error) || !write_report(call, kind, &pdf, &outcome, &error))
        return cli_fail(call, error);
    if (outcome.lacks_glyphs)
        cli_print_to(stderr, "lcdstation: no installed font has some of the report's characters, "
                             "so they show as boxes; install one, such as fonts-noto\n");
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "path", pdf.path);
        lcd_json_text(json, "title", outcome.title);
        lcd_json_integer(json, "pages", outcome.pages);
        lcd_json_boolean(json, "lacks_glyphs", outcome.lacks_glyphs);
        cli_print_json(json);
    } else {
        cli_print("%s: %s, %u page%s\n", pdf.path, outcome.title, outcome.pages,
                  outcome.pages == 1 ? "" : "s");
    }
    return CLI_EXIT_DONE;
}

static CliExit run_unit(const CliCall *call)
{
    return run_report(call, KIND_UNIT);
}

static CliExit run_lot(const CliCall *call)
{
    return run_report(call, KIND_LOT);
}

static CliExit run_campaign(const CliCall *call)
{
    return run_report(call, KIND_CAMPAIGN);
}

static CliExit run_yield(const CliCall *call)
{
    return run_report(call, KIND_YIELD);
}

static const CliCommand actions[] = {
    {
        .name = "unit",
        .arguments = "SERIAL -o FILE.pdf",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Writes a unit's certificate, or the report of its failure.",
        .example = "report unit SN001 -o SN001.pdf --virtual",
        .required = LCD_WORDS("output"),
        .optional = LCD_WORDS("paper", "company", "run", "attempt", "module"),
        .run = run_unit,
    },
    {
        .name = "lot",
        .arguments = "LOT -o FILE.pdf",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Writes a lot's inspection report.",
        .example = "report lot L1 -o L1.pdf --virtual",
        .required = LCD_WORDS("output"),
        .optional = LCD_WORDS("paper", "company"),
        .run = run_lot,
    },
    {
        .name = "campaign",
        .arguments = "ID -o FILE.pdf",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Writes a campaign's reliability report.",
        .example = "report campaign 3f2a9c1e -o campaign.pdf --virtual",
        .required = LCD_WORDS("output"),
        .optional = LCD_WORDS("paper", "company"),
        .run = run_campaign,
    },
    {
        .name = "yield",
        .arguments = "-o FILE.pdf",
        .summary = "Writes a report on the yield.",
        .example = "report yield --module BC1602L -o yield.pdf --virtual",
        .required = LCD_WORDS("output"),
        .optional = LCD_WORDS("paper", "company", "module", "lot", "since", "until"),
        .run = run_yield,
    },
    {NULL},
};

const CliCommand cli_report_command = {
    .name = "report",
    .summary = "Writes a certificate or a report as PDF.",
    .options = options,
    .actions = actions,
};
