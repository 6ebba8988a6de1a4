#include "reports/lot-json.h"
#include "reports/supplier.h"
#include "sequences/labels/box-label.h"
#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "ui/cli/command.h"
#include "ui/cli/show-lot.h"

static LcdLotRequest given;
static const char *given_by;
static const char *given_reason;

static const GOptionEntry options[] = {
    CLI_TEXT("module", given.module, "The module that was ordered", "MODULE"),
    CLI_TEXT("supplier", given.supplier, "Who delivered it", "NAME"),
    CLI_TEXT("size", given.size, "The units in the lot", "N"),
    CLI_TEXT("label", given.label, "The box's barcode; - reads one line of standard input", "SCAN"),
    CLI_TEXT("date-code", given.date_code, "The maker's date code", "TEXT"),
    CLI_TEXT("major", given.rules.rule[LCD_CLASS_MAJOR], "For major defects (default: 0.65)",
             "PLAN"),
    CLI_TEXT("minor", given.rules.rule[LCD_CLASS_MINOR], "For minor defects (default: 2.5)",
             "PLAN"),
    CLI_TEXT("level", given.rules.level, "The inspection level (default: II)", "LEVEL"),
    CLI_TEXT("standard", given.rules.standard, "Default: z1.4", "z1.4|iso2859"),
    CLI_TEXT("seed", given.seed, "Decides which units to draw (default: random)", "N"),
    CLI_TEXT("resubmits", given.resubmits, "The rejected lot that this one presents again", "LOT"),
    CLI_TEXT("operator", given.operator_name, "Who opens the lot", "NAME"),
    CLI_TEXT("by", given_by, "Who decides", "NAME"),
    CLI_TEXT("reason", given_reason, "Why", "TEXT"),
    G_OPTION_ENTRY_NULL,
};

/* A misspelt supplier would otherwise escape its history unnoticed. */
static gboolean print_no_history(LcdStore *store, const LcdLot *lot, GError **error)
{
    const LcdFilter filter = {.is_virtual = lot->is_virtual, .module = lot->module};
    g_autoptr(GPtrArray) records = lcd_supplier_records(store, NULL, &filter, error);
    if (records == NULL)
        return FALSE;
    g_autofree char *own_key = lcd_supplier_key(lot->supplier);
    cli_print("No earlier lot of %s from %s counts for switching.\n", lot->module, lot->supplier);
    for (guint i = 0; i < records->len; i++) {
        const LcdSupplierRecord *record = g_ptr_array_index(records, i);
        g_autofree char *key = lcd_supplier_key(record->supplier);
        if (!g_str_equal(key, own_key))
            cli_print("  The lots from %s count apart: major %s, minor %s\n", record->supplier,
                      lcd_severity_names[record->classes[LCD_CLASS_MAJOR].severity],
                      lcd_severity_names[record->classes[LCD_CLASS_MINOR].severity]);
    }
    return TRUE;
}

static gboolean print_lot(const CliCall *call, LcdStore *store, const LcdLot *lot, GError **error)
{
    const LcdSupply supply = {lot->supplier, lot->module, lot->is_virtual};
    LcdSwitching state[LCD_N_CLASSES];
    if (!lcd_supply_state(store, &supply, state, error))
        return FALSE;
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_lot(json, lot, TRUE);
        lcd_json_switching(json, state);
        cli_print_json(json);
        return TRUE;
    }
    cli_print_lot(lot);
    if (lot->decision != LCD_DECISION_UNDECIDED) {
        cli_print("\n");
        cli_print_switching(&supply, state);
    } else if (state[LCD_CLASS_MAJOR].lots + state[LCD_CLASS_MINOR].lots == 0) {
        return print_no_history(store, lot, error);
    }
    return TRUE;
}

/* A scanner ends its line, but never the input. */
static char *read_scan(void)
{
    char *line = g_malloc0(LCD_BOX_LABEL_MAX_BYTES + 2);
    if (fgets(line, LCD_BOX_LABEL_MAX_BYTES + 2, stdin) == NULL)
        line[0] = '\0';
    return line;
}

static CliExit run_open(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *scan = g_strcmp0(given.label, "-") == 0 ? read_scan() : NULL;
    LcdLotRequest request = given;
    request.label = scan != NULL ? scan : given.label;
    request.name = call->arguments[1];
    request.is_virtual = call->is_virtual;
    g_autoptr(LcdLot) prepared = lcd_lot_prepare(&request, &error);
    g_autoptr(LcdStore) store =
        prepared != NULL ? lcd_store_open(call->database, LCD_STORE_WRITE, &error) : NULL;
    g_autoptr(LcdLot) lot = store != NULL ? lcd_lots_open(store, prepared, &error) : NULL;
    if (lot == NULL || !print_lot(call, store, lot, &error))
        return cli_fail(call, error);
    if (!call->json) {
        g_autofree char *module = g_shell_quote(lot->module_spec);
        g_autofree char *name = g_shell_quote(lot->name);
        cli_print("\nTest each unit: lcdstation test %s SERIAL --sequence incoming --lot %s%s\n",
                  module, name, lot->is_virtual ? " --virtual" : "");
    }
    return CLI_EXIT_DONE;
}

static CliExit run_on_lot(const CliCall *call,
                          LcdLot *(*act)(LcdStore *, const char *, gboolean, GError **))
{
    static const CliExit statuses[LCD_N_DECISIONS] = {
        [LCD_DECISION_UNDECIDED] = CLI_EXIT_UNDECIDED,
        [LCD_DECISION_ACCEPT] = CLI_EXIT_DONE,
        [LCD_DECISION_REJECT] = CLI_EXIT_FAIL,
    };
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(LcdLot) lot =
        store != NULL ? act(store, call->arguments[1], call->is_virtual, &error) : NULL;
    if (lot == NULL || !print_lot(call, store, lot, &error))
        return cli_fail(call, error);
    return statuses[lot->decision];
}

static CliExit run_show(const CliCall *call)
{
    return run_on_lot(call, lcd_lots_get);
}

static CliExit run_close(const CliCall *call)
{
    const CliExit status = run_on_lot(call, lcd_lots_close);
    if (status == CLI_EXIT_UNDECIDED && !call->json)
        cli_print("Only a disposition (`lot dispose`) closes an undecided lot.\n");
    return status;
}

static CliExit run_dispose(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    guint kind = 0;
    if (!lcd_choice_parse("the disposition", call->arguments[2], lcd_disposition_names,
                          LCD_N_DISPOSITIONS, &kind, &error))
        return cli_fail(call, error);
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(LcdLot) lot =
        store != NULL ? lcd_lots_dispose(store, call->arguments[1], call->is_virtual,
                                         (LcdDispositionKind)kind, given_by, given_reason, &error)
                      : NULL;
    return lot != NULL && print_lot(call, store, lot, &error) ? CLI_EXIT_DONE
                                                              : cli_fail(call, error);
}

static CliExit run_list(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(GPtrArray) lots =
        store != NULL ? lcd_lots_list(store, call->is_virtual, G_MAXUINT, &error) : NULL;
    if (lots == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_begin_array(json, "lots");
        for (guint i = 0; i < lots->len; i++) {
            lcd_json_lot(json_builder_begin_object(json), g_ptr_array_index(lots, i), FALSE);
            json_builder_end_object(json);
        }
        cli_print_json(json_builder_end_array(json));
    } else if (lots->len > 0) {
        cli_print_lot_list(lots);
    } else {
        cli_print("No %s lot is recorded.\n", call->is_virtual ? "virtual" : "real");
    }
    return CLI_EXIT_DONE;
}

static CliExit run_import(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdImport) import =
        lcd_import_read(call->arguments[1], &given.rules, call->is_virtual, &error);
    g_autoptr(LcdStore) store =
        import != NULL ? lcd_store_open(call->database, LCD_STORE_WRITE, &error) : NULL;
    LcdImportCount count = {0};
    if (store == NULL || !lcd_import_store(import, store, &count, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_integer(json, "imported", count.added);
        lcd_json_integer(json, "already_known", count.known);
        cli_print_json(json);
    } else {
        cli_print("Imported %u lot%s; %u already known.\n", count.added,
                  count.added == 1 ? "" : "s", count.known);
    }
    return CLI_EXIT_DONE;
}

/* Both `severity` and `approve`, which names an approval. */
static CliExit run_switching(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    const char *word = call->arguments[1];
    guint approval = 0;
    if ((word != NULL && !lcd_choice_parse("the approval", word, lcd_approval_names,
                                           LCD_N_APPROVALS, &approval, &error)) ||
        !lcd_label_check("the supplier", given.supplier, &error))
        return cli_fail(call, error);
    g_autoptr(LcdModule) module = lcd_module_load(given.module, &error);
    g_autoptr(LcdStore) store =
        module != NULL ? lcd_store_open(call->database, LCD_STORE_READ, &error) : NULL;
    if (store == NULL)
        return cli_fail(call, error);
    const LcdSupply supply = {given.supplier, module->name, call->is_virtual};
    LcdSwitching state[LCD_N_CLASSES];
    if ((word != NULL && !lcd_supply_approve(store, &supply, (LcdApproval)approval, given_by,
                                             given_reason, &error)) ||
        !lcd_supply_state(store, &supply, state, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_switching(json, state);
        cli_print_json(json);
    } else {
        cli_print_switching(&supply, state);
    }
    return CLI_EXIT_DONE;
}

#define RULE_OPTIONS "major", "minor", "level", "standard"

static const CliCommand actions[] = {
    {
        .name = "open",
        .arguments = "LOT --module MODULE --supplier NAME --size N\n"
                     "[LOT] --label SCAN",
        .most_arguments = 1,
        .summary = "Records a delivery, and says which units to draw.",
        .details = "Then test each unit with `test --sequence incoming --lot LOT`.",
        .example = "lot open L1 --module BC1602L --supplier Bolymin --size 500 --virtual",
        .optional = LCD_WORDS("module", "supplier", "size", "label", "date-code", "seed",
                              "resubmits", "operator", RULE_OPTIONS),
        .run = run_open,
    },
    {
        .name = "show",
        .arguments = "LOT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Shows a lot's plans, counts and decision.",
        .details = "The exit status is 0 if it is accepted, 1 if rejected and 4 while undecided.",
        .example = "lot show L1 --virtual",
        .run = run_show,
    },
    {
        .name = "close",
        .arguments = "LOT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Makes a lot's decision final.",
        .details =
            "The exit status is that of `lot show`. Only a disposition closes an undecided lot.",
        .example = "lot close L2 --virtual",
        .run = run_close,
    },
    {
        .name = "list",
        .summary = "Lists the lots.",
        .example = "lot list --virtual",
        .run = run_list,
    },
    {
        .name = "dispose",
        .arguments = "LOT accept|return|sort|use-as-is --by NAME --reason TEXT",
        .least_arguments = 2,
        .most_arguments = 2,
        .summary = "Records what is done with a lot.",
        .example = "lot dispose L1 return --by Ana --reason 'Wet boxes' --virtual",
        .required = LCD_WORDS("by", "reason"),
        .run = run_dispose,
    },
    {
        .name = "import",
        .arguments = "HISTORY.csv",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Adds past lots, which count for switching.",
        .details = "The file is CSV or xlsx, with the columns lot, supplier, module, size, date, "
                   "major_defectives and minor_defectives.",
        .example = "lot import history.csv --virtual",
        .optional = LCD_WORDS(RULE_OPTIONS),
        .run = run_import,
    },
    {
        .name = "severity",
        .arguments = "--module MODULE --supplier NAME",
        .summary = "Shows how strictly the next lot will be inspected.",
        .example = "lot severity --module BC1602L --supplier Bolymin --virtual",
        .required = LCD_WORDS("module", "supplier"),
        .run = run_switching,
    },
    {
        .name = "approve",
        .arguments =
            "reduced|normal|resume --module MODULE --supplier NAME --by NAME --reason TEXT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Records a switch of severity that needs a person.",
        .details = "`lot severity` says which switch is allowed.",
        .example = "lot approve reduced --module LC2041 --supplier Acme --by Ana --reason 'Ten "
                   "good lots' --virtual",
        .required = LCD_WORDS("module", "supplier", "by", "reason"),
        .run = run_switching,
    },
    {NULL},
};

const CliCommand cli_lot_command = {
    .name = "lot",
    .summary = "Samples a delivery and decides on it.",
    .options = options,
    .actions = actions,
};
