#include "reports/process-json.h"
#include "sequences/shown-limit.h"
#include "ui/cli/grid.h"
#include "ui/cli/process.h"

#include <math.h>

#define BAR_COLUMNS 40
#define CAPABLE_INDEX 1.33
#define HAIR 1e-6 /* of a bin */

static struct {
    char *lsl;
    char *usl;
    char *target;
} given;

static const GOptionEntry options[] = {
    CLI_TEXT("lsl", given.lsl, "The lower limit (default: as recorded)", "X"),
    CLI_TEXT("usl", given.usl, "The upper limit (default: as recorded)", "Y"),
    CLI_TEXT("target", given.target, "For Cpm (default: the typical value)", "T"),
    CLI_PROCESS_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static void print_limit(const char *name, double limit, guint outside, const char *side)
{
    cli_print("  ┄┄┄ %s %.12g: %u %s\n", name, limit, outside, side);
}

/* A limit is drawn after the bin that it cuts. */
static void print_histogram(const LcdCapability *figures)
{
    const LcdHistogram *bins = &figures->histogram;
    const int decimals = cli_decimals_for(bins->width, 1);
    const int width =
        (int)MAX(strlen(cli_figure(bins->start, decimals).text),
                 strlen(cli_figure(bins->start + bins->n_bins * bins->width, decimals).text));
    const double lower = ceil((figures->spec.lower - bins->start) / bins->width - HAIR);
    const double upper = ceil((figures->spec.upper - bins->start) / bins->width - HAIR);
    guint tallest = 1;
    for (guint i = 0; i < bins->n_bins; i++)
        tallest = MAX(tallest, bins->counts[i]);
    for (guint i = 0; i <= bins->n_bins; i++) {
        if (CLAMP(lower, 0, bins->n_bins) == i)
            print_limit("LSL", lcd_shown_min(figures->spec.lower), figures->below, "below");
        if (CLAMP(upper, 0, bins->n_bins) == i)
            print_limit("USL", lcd_shown_max(figures->spec.upper), figures->above, "above");
        if (i == bins->n_bins)
            break;
        g_autoptr(GString) bar = g_string_new(NULL);
        for (guint64 k = 0; k * tallest < (guint64)bins->counts[i] * BAR_COLUMNS; k++)
            g_string_append(bar, "█");
        cli_print("  %*s to %*s │%s %u\n", width,
                  cli_figure(bins->start + i * bins->width, decimals).text, width,
                  cli_figure(bins->start + (i + 1) * bins->width, decimals).text, bar->str,
                  bins->counts[i]);
    }
}

static void add_indices(CliGrid *grid, const char *name, double sigma, double both, double nearer,
                        const char *formula)
{
    cli_grid_next_row(grid);
    cli_grid_add(grid, CLI_LEFT, "%s", name);
    cli_grid_add(grid, CLI_RIGHT, "%s", cli_figure(both, 2).text);
    cli_grid_add(grid, CLI_RIGHT, "%s", cli_figure(nearer, 2).text);
    cli_grid_add(grid, CLI_RIGHT, "%s", cli_figure(sigma, cli_decimals_for(sigma, 4)).text);
    cli_grid_add(grid, CLI_LEFT, "%s", formula);
}

static void print_indices(const LcdCapability *figures)
{
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "Index");
    cli_grid_add(grid, CLI_RIGHT, "Spread");
    cli_grid_add(grid, CLI_RIGHT, "Nearer limit");
    cli_grid_add(grid, CLI_RIGHT, "Sigma");
    cli_grid_add(grid, CLI_LEFT, "From");
    add_indices(grid, "Cp, Cpk", figures->sigma_within, figures->cp, figures->cpk,
                lcd_sigma_formula(figures->method));
    add_indices(grid, "Pp, Ppk", figures->sd, figures->pp, figures->ppk, "overall sd");
    cli_grid_print(grid);
}

static void print_reading(const LcdCapability *figures)
{
    const int limits = !isnan(figures->spec.lower) + !isnan(figures->spec.upper);
    cli_print("\n");
    if (limits == 0)
        cli_print("The indices need a limit: give --lsl or --usl.\n");
    if (limits == 1)
        cli_print("With one limit there is no Cp or Pp; Cpk and Ppk use that side.\n");
    if (!isnan(figures->cpk))
        cli_print("Cpk is %s the customary %.2f; with 95 %% confidence it is %s to %s.\n",
                  figures->cpk >= CAPABLE_INDEX ? "at least" : "below", CAPABLE_INDEX,
                  cli_figure(figures->cpk_95.low, 2).text,
                  cli_figure(figures->cpk_95.high, 2).text);
    if (!isnan(figures->cpm))
        cli_print("Cpm is %s, for a target of %.12g.\n", cli_figure(figures->cpm, 2).text,
                  lcd_shown_typ(figures->spec.target));
    if (!isnan(figures->expected_ppm))
        cli_print("A normal process of this mean and sd has %.1f ppm outside the limits.\n",
                  figures->expected_ppm);
}

static void print_capability(const LcdProcess *process)
{
    const LcdCapability *figures = &process->capability;
    cli_print("%sCapability of %s: %s\n", process->is_virtual ? "VIRTUAL  " : "", process->name,
              process->source);
    if (figures->n == 0) {
        cli_print("There are no readings.\n");
        return;
    }
    cli_print("%u reading%s from %.9g to %.9g, mean %s%s%s\n\n", figures->n,
              figures->n == 1 ? "" : "s", figures->min, figures->max,
              cli_figure(figures->mean, cli_decimals_for(figures->sd, 3)).text,
              process->unit[0] != '\0' ? " " : "", process->unit);
    print_histogram(figures);
    cli_print("\n");
    print_indices(figures);
    print_reading(figures);
    cli_process_print_notes(process);
}

static CliExit run_capability(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdSpec spec = {0};
    if (!cli_process_number("--lsl", given.lsl, &spec.lower, &error) ||
        !cli_process_number("--usl", given.usl, &spec.upper, &error) ||
        !cli_process_number("--target", given.target, &spec.target, &error))
        return cli_fail(call, error);
    g_autoptr(LcdProcess) process = cli_process_read(call, &spec, &error);
    if (process == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) charts = cli_charts_new();
    g_ptr_array_add(charts, lcd_process_histogram_chart(process));
    if (!cli_charts_save(charts, process->name, process->source, process->is_virtual, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_capability(json, process);
        cli_print_json(json);
    } else {
        print_capability(process);
    }
    return CLI_EXIT_DONE;
}

const CliCommand cli_capability_command = {
    .name = "capability",
    .arguments = "MEASUREMENT --module MODULE\n"
                 "--csv FILE --column NAME",
    .most_arguments = 1,
    .summary = "Gives a measurement's histogram, Cp, Cpk, Pp and Ppk.",
    .example = "capability idd --module BC1602L -o idd.svg --virtual\n"
               "capability --csv study.csv --column value --lsl 1 --usl 2",
    .options = options,
    .run = run_capability,
};
