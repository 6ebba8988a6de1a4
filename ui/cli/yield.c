#include "reports/yield-json.h"
#include "ui/cli/filter.h"
#include "ui/cli/grid.h"

static char *grouping;

static void print_totals(const LcdYield *yield)
{
    const LcdYieldGroup *total = &yield->total;
    cli_print("Units             %u\n", total->units);
    if (total->units == 0)
        return;
    cli_print("First-pass yield  %.2f %% (%u of %u)\n", 100 * total->first_pass_yield,
              total->first_passes, total->units);
    cli_print("Final yield       %.2f %% (%u of %u)\n", 100 * total->final_yield,
              total->final_passes, total->units);
    cli_print("Retested units    %u\n", yield->retested_units);
}

static void print_other_runs(const LcdYield *yield)
{
    static const char *const reasons[LCD_N_UNCOUNTED] = {
        "station errors", "aborted", "incomplete or awaiting review", "still running",
        "campaigns and gauge studies"};
    if (yield->runs == yield->total.units)
        return;
    cli_print("\nRuns that add no unit:\n");
    if (yield->retest_runs > 0)
        cli_print("%8u  retests\n", yield->retest_runs);
    for (guint i = 0; i < LCD_N_UNCOUNTED; i++) {
        if (yield->uncounted[i] > 0)
            cli_print("%8u  %s\n", yield->uncounted[i], reasons[i]);
    }
}

static void print_pareto(const GArray *pareto)
{
    cli_print("\n");
    g_autoptr(CliGrid) grid =
        cli_grid_new_for_figures(LCD_WORDS("Cause", "Units", "Share", "Cumulative"));
    for (guint i = 0; i < pareto->len; i++) {
        const LcdCause *cause = &g_array_index(pareto, LcdCause, i);
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%s", cause->name);
        cli_grid_add(grid, CLI_RIGHT, "%u", cause->count);
        cli_grid_add(grid, CLI_RIGHT, "%.1f %%", 100 * cause->share);
        cli_grid_add(grid, CLI_RIGHT, "%.1f %%", 100 * cause->cumulative_share);
    }
    cli_grid_print(grid);
}

static void print_groups(const char *subject, const GArray *groups)
{
    cli_print("\n");
    g_autoptr(CliGrid) grid =
        cli_grid_new_for_figures(LCD_WORDS(subject, "Units", "First pass", "Final"));
    for (guint i = 0; i < groups->len; i++) {
        const LcdYieldGroup *group = &g_array_index(groups, LcdYieldGroup, i);
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%s", group->name);
        cli_grid_add(grid, CLI_RIGHT, "%u", group->units);
        cli_grid_add(grid, CLI_RIGHT, "%.2f %%", 100 * group->first_pass_yield);
        cli_grid_add(grid, CLI_RIGHT, "%.2f %%", 100 * group->final_yield);
    }
    cli_grid_print(grid);
}

static void print_yield(const LcdFilter *filter, const LcdYield *yield)
{
    g_autofree char *scope = lcd_filter_describe(filter);
    cli_print("Yield: %s%s\n\n", scope, filter->is_virtual ? " (VIRTUAL)" : "");
    print_totals(yield);
    print_other_runs(yield);
    if (yield->pareto->len > 0)
        print_pareto(yield->pareto);
    if (g_strcmp0(grouping, "day") == 0 && yield->days->len > 0)
        print_groups("Day", yield->days);
    if (g_strcmp0(grouping, "lot") == 0 && yield->lots->len > 0)
        print_groups("Lot", yield->lots);
}

static CliExit run_yield(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdFilter filter;
    if (grouping != NULL && !g_str_equal(grouping, "day") && !g_str_equal(grouping, "lot")) {
        lcd_fail(&error, LCD_ERROR_INPUT, "--by takes day or lot, not '%s'", grouping);
        return cli_fail(call, error);
    }
    g_autoptr(LcdStore) store = cli_filter_open(call, &filter, &error);
    g_autoptr(LcdYield) yield = store != NULL ? lcd_yield_compute(store, &filter, &error) : NULL;
    if (yield == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        cli_json_filter(json, &filter);
        lcd_json_yield(json, yield);
        cli_print_json(json);
    } else {
        print_yield(&filter, yield);
    }
    return CLI_EXIT_DONE;
}

static const GOptionEntry options[] = {
    CLI_FILTER_OPTIONS,
    CLI_TEXT("by", grouping, "Add a table by day or by lot; --json always has both", "day|lot"),
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_yield_command = {
    .name = "yield",
    .summary = "Shows first-pass and final yield, and why units fail.",
    .details = "Units are counted by serial number.",
    .example = "yield --module BC1602L --since 2026-03-01 --by day --virtual",
    .options = options,
    .run = run_yield,
};
