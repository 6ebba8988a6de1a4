#include "reports/pdf/pdf.h"
#include "sequences/sampling/plan.h"
#include "ui/cli/filter.h"

typedef enum {
    KIND_UNIT,
    KIND_LOT,
    KIND_CAMPAIGN,
    KIND_YIELD,
    N_KINDS,
} Kind;

static const char *const kinds[N_KINDS] = {"unit", "lot", "campaign", "yield"};

static struct {
    char *output;
    char *paper;
    char *company;
    char *run;
    char *attempt;
} given;

static const GOptionEntry entries[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, "The file to write", "FILE.pdf"},
    {"paper", 0, 0, G_OPTION_ARG_FILENAME, &given.paper, "The size (default: by LC_PAPER)",
     "a4|letter"},
    {"company", 0, 0, G_OPTION_ARG_FILENAME, &given.company, "A name for the heading", "NAME"},
    {"run", 0, 0, G_OPTION_ARG_FILENAME, &given.run,
     "unit: this run (default: the latest in production)", "ID"},
    {"attempt", 0, 0, G_OPTION_ARG_FILENAME, &given.attempt, "unit: this attempt", "N"},
    CLI_FILTER_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static gboolean check_usage(const CliCall *call, Kind kind, GError **error)
{
    static const char *const arguments[N_KINDS] = {" SERIAL", " LOT", " ID", ""};
    const struct {
        const char *name;
        const char *value;
        gboolean applies;
    } options[] = {
        {"run", given.run, kind == KIND_UNIT},
        {"attempt", given.attempt, kind == KIND_UNIT},
        {"module", cli_filter_options.module, kind == KIND_UNIT || kind == KIND_YIELD},
        {"lot", cli_filter_options.lot, kind == KIND_YIELD},
        {"since", cli_filter_options.since, kind == KIND_YIELD},
        {"until", cli_filter_options.until, kind == KIND_YIELD},
    };
    if ((call->arguments[1] == NULL) != (kind == KIND_YIELD) || given.output == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "usage: lcdstation report %s%s -o FILE.pdf",
                        kinds[kind], arguments[kind]);
    for (gsize i = 0; i < G_N_ELEMENTS(options); i++) {
        if (options[i].value != NULL && !options[i].applies)
            return lcd_fail(error, LCD_ERROR_INPUT, "`report %s` does not take --%s", kinds[kind],
                            options[i].name);
    }
    return given.company == NULL || lcd_label_check("the company's name", given.company, error);
}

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

static gboolean write_report(const CliCall *call, Kind kind, const LcdPdfOptions *options,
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
        return lcd_pdf_unit(store, &choice, options, outcome, error);
    case KIND_LOT:
        return lcd_pdf_lot(store, name, options, outcome, error);
    case KIND_CAMPAIGN:
        return lcd_pdf_campaign(store, name, options, outcome, error);
    default:
        return lcd_pdf_yield(store, &filter, options, outcome, error);
    }
}

static CliExit run_report(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdPdfOptions options = {
        .path = given.output, .is_virtual = call->is_virtual, .company = given.company};
    LcdPdfOutcome outcome = {0};
    guint kind = 0;
    if (!lcd_choice_parse("the report", call->arguments[0], kinds, N_KINDS, &kind, &error) ||
        !check_usage(call, kind, &error) || !read_paper(&options.paper, &error) ||
        !write_report(call, kind, &options, &outcome, &error))
        return cli_fail(call, error);
    if (outcome.lacks_glyphs)
        cli_print_to(stderr, "lcdstation: no installed font has some of the report's characters, "
                             "so they show as boxes; install one, such as fonts-noto\n");
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "path", options.path);
        lcd_json_text(json, "title", outcome.title);
        lcd_json_integer(json, "pages", outcome.pages);
        lcd_json_boolean(json, "lacks_glyphs", outcome.lacks_glyphs);
        cli_print_json(json);
    } else {
        cli_print("%s: %s, %u page%s\n", options.path, outcome.title, outcome.pages,
                  outcome.pages == 1 ? "" : "s");
    }
    return CLI_EXIT_DONE;
}

const CliCommand cli_report_command = {
    .name = "report",
    .arguments = "unit SERIAL|lot LOT|campaign ID|yield",
    .least_arguments = 1,
    .most_arguments = 2,
    .summary =
        "Writes a unit's certificate, or a report on a lot, a campaign or the yield, as PDF.",
    .example = "report unit SN001 -o SN001.pdf --virtual",
    .options = entries,
    .run = run_report,
};
