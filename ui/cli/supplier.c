#include "reports/yield-json.h"
#include "ui/cli/filter.h"
#include "ui/cli/grid.h"

#include <math.h>

static void print_summary(const LcdSupplierRecord *record, gboolean is_virtual)
{
    cli_print("%s from %s%s\n", record->module, record->supplier, is_virtual ? " (VIRTUAL)" : "");
    cli_print("  Lots: %u accepted, %u rejected, %u undecided",
              record->decided[LCD_DECISION_ACCEPT], record->decided[LCD_DECISION_REJECT],
              record->decided[LCD_DECISION_UNDECIDED]);
    if (!isnan(record->acceptance_rate))
        cli_print(" (%.1f %% accepted)", 100 * record->acceptance_rate);
    if (record->resubmitted > 0)
        cli_print("; %u resubmitted and not counted", record->resubmitted);
    cli_print("\n");
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        const LcdSupplierClass *sum = &record->classes[i];
        cli_print("  For %s defects: %" G_GUINT64_FORMAT " defective of %" G_GUINT64_FORMAT,
                  lcd_class_names[i], sum->defectives, sum->inspected);
        if (sum->inspected > 0)
            cli_print(" (%.2f %%)", 100 * sum->defective_share);
        cli_print("; inspection is now %s\n", lcd_severity_names[sum->severity]);
    }
}

static void add_lot(CliGrid *grid, const LcdLot *lot)
{
    g_autofree char *opened = cli_format_time(lot->opened_ms, "%F");
    cli_grid_next_row(grid);
    cli_grid_add(grid, CLI_LEFT, "%s", lot->name);
    cli_grid_add(grid, CLI_LEFT, "%s", lot->imported_date != NULL ? lot->imported_date : opened);
    cli_grid_add(grid, CLI_RIGHT, "%u", lot->size);
    for (guint i = 0; i < LCD_N_CLASSES; i++)
        cli_grid_add(grid, CLI_RIGHT, "%u of %u", lot->sample[i].defectives,
                     lot->sample[i].inspected);
    cli_grid_add(grid, CLI_LEFT, "%s%s%s", lcd_decision_names[lot->decision],
                 lot->closed_ms == 0 ? ", open" : "",
                 lot->resubmits != NULL ? ", resubmitted" : "");
}

static void print_lots(const GPtrArray *lots)
{
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "Lot");
    cli_grid_add(grid, CLI_LEFT, "Opened");
    cli_grid_add(grid, CLI_RIGHT, "Size");
    cli_grid_add(grid, CLI_RIGHT, "Major");
    cli_grid_add(grid, CLI_RIGHT, "Minor");
    cli_grid_add(grid, CLI_LEFT, "Decision");
    for (guint i = 0; i < lots->len; i++)
        add_lot(grid, g_ptr_array_index(lots, i));
    cli_print("\n");
    cli_grid_print(grid);
}

static void print_records(const CliCall *call, const LcdFilter *filter, const GPtrArray *records)
{
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        cli_json_filter(json, filter);
        lcd_json_suppliers(json, records);
        cli_print_json(json);
        return;
    }
    for (guint i = 0; i < records->len; i++) {
        const LcdSupplierRecord *record = g_ptr_array_index(records, i);
        cli_print("%s", i > 0 ? "\n" : "");
        print_summary(record, filter->is_virtual);
        if (call->arguments[0] != NULL)
            print_lots(record->lots);
    }
}

static CliExit run_supplier(const CliCall *call)
{
    const char *name = call->arguments[0];
    g_autoptr(GError) error = NULL;
    LcdFilter filter;
    if (name != NULL && !lcd_label_check("the supplier", name, &error))
        return cli_fail(call, error);
    g_autoptr(LcdStore) store = cli_filter_open_quietly(call, &filter, &error);
    g_autoptr(GPtrArray) records =
        store != NULL ? lcd_supplier_records(store, name, &filter, &error) : NULL;
    if (records == NULL)
        return cli_fail(call, error);
    if (records->len == 0) {
        g_autofree char *scope = lcd_filter_describe(&filter);
        cli_print_to(stderr, "lcdstation: no %s lot from %s matches (%s)%s\n",
                     filter.is_virtual ? "virtual" : "real", name != NULL ? name : "any supplier",
                     scope, name != NULL ? "; `lcdstation supplier` lists the suppliers" : "");
    }
    print_records(call, &filter, records);
    return CLI_EXIT_DONE;
}

static const GOptionEntry options[] = {CLI_FILTER_OPTIONS, G_OPTION_ENTRY_NULL};

const CliCommand cli_supplier_command = {
    .name = "supplier",
    .arguments = "[NAME]",
    .most_arguments = 1,
    .summary = "Shows every supplier's record, or one's lot by lot.",
    .example = "supplier Bolymin --since 2026-01-01 --virtual",
    .options = options,
    .run = run_supplier,
};
