#include "reports/process-json.h"
#include "sequences/sampling/plan.h"
#include "ui/cli/grid.h"
#include "ui/cli/process.h"

#include <math.h>

#define MOST_SIGNALS_SHOWN 30

static char *by_text;

static const GOptionEntry options[] = {
    CLI_TEXT("by", by_text,
             "A p chart of first-test failures; by row, of a file's defectives and n",
             "day|lot|row"),
    CLI_PROCESS_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static void add_signal(CliGrid *grid, const LcdControlPoint *point, const char *label, double scale,
                       int decimals)
{
    g_autoptr(GString) rules = g_string_new(NULL);
    for (LcdRunRule rule = 0; rule < LCD_N_RUN_RULES; rule++) {
        if (point->rules & 1U << rule)
            g_string_append_printf(rules, "%s%s", rules->len > 0 ? "; " : "",
                                   lcd_run_rule_text(rule));
    }
    cli_grid_next_row(grid);
    cli_grid_add(grid, CLI_LEFT, "%s", label);
    cli_grid_add(grid, CLI_RIGHT, "%s", cli_figure(point->value * scale, decimals).text);
    cli_grid_add(grid, CLI_LEFT, "%s", rules->str);
}

static void print_signals(const LcdControl *control, const GPtrArray *labels, double scale,
                          int decimals)
{
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "Point");
    cli_grid_add(grid, CLI_RIGHT, "Value");
    cli_grid_add(grid, CLI_LEFT, "Signal");
    guint left = control->n_signals;
    for (guint i = 0; i < control->points->len; i++) {
        const LcdControlPoint *point = lcd_control_point(control, i);
        if (point->rules != 0 && left-- <= MOST_SIGNALS_SHOWN)
            add_signal(grid, point, labels->pdata[i], scale, decimals);
    }
    cli_print("%u of %u points signal%s\n", control->n_signals, control->points->len,
              control->n_signals > MOST_SIGNALS_SHOWN ? "; --json lists all, and the newest are:"
                                                      : ":");
    cli_grid_print(grid);
}

static void print_chart(const LcdControl *control, const GPtrArray *labels)
{
    const gboolean percent = control->kind == LCD_CONTROL_P;
    const double scale = percent ? 100 : 1;
    const int decimals = percent ? 2 : cli_decimals_for(control->upper - control->centre, 3);
    gboolean has_limits = FALSE;
    for (guint i = 0; i < control->points->len; i++)
        has_limits = has_limits || !isnan(lcd_control_point(control, i)->upper);
    cli_print("\n%s%s: ", lcd_control_kind_title(control->kind), percent ? " (%)" : "");
    if (!has_limits) {
        cli_print("too few points or too little variation to set limits.\n");
        return;
    }
    if (!isnan(control->centre))
        cli_print("centre %s, ", cli_figure(control->centre * scale, decimals).text);
    if (isnan(control->upper) || isnan(control->lower))
        cli_print("limits that step with each point's size");
    else
        cli_print("limits %s to %s", cli_figure(control->lower * scale, decimals).text,
                  cli_figure(control->upper * scale, decimals).text);
    if (control->frozen)
        cli_print(", frozen on the first %u points", control->baseline);
    cli_print("\n");
    if (control->n_signals > 0)
        print_signals(control, labels, scale, decimals);
    else
        cli_print("No signal in %u point%s.\n", labels->len, labels->len == 1 ? "" : "s");
}

static CliExit chart_readings(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdProcess) process = cli_process_read(call, NULL, &error);
    if (process == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) charts = cli_charts_new();
    g_ptr_array_add(charts, lcd_process_location_chart(process));
    g_ptr_array_add(charts, lcd_process_spread_chart(process));
    if (!cli_charts_save(charts, process->name, process->source, process->is_virtual, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_process_control(json, process);
        cli_print_json(json);
        return CLI_EXIT_DONE;
    }
    const double sigma = process->capability.sigma_within;
    cli_print("%sControl charts of %s: %s\nSigma %s%s%s (%s)\n",
              process->is_virtual ? "VIRTUAL  " : "", process->name, process->source,
              cli_figure(sigma, cli_decimals_for(sigma, 4)).text,
              process->unit[0] != '\0' ? " " : "", process->unit,
              lcd_sigma_formula(process->capability.method));
    print_chart(process->location, process->labels);
    print_chart(process->spread, process->labels);
    cli_process_print_notes(process);
    return CLI_EXIT_DONE;
}

static gboolean parse_by(LcdProportionsBy *by, GError **error)
{
    static const char *const names[] = {"day", "lot", "row"};
    guint choice = 0;
    if (!lcd_choice_parse("--by", by_text, names, G_N_ELEMENTS(names), &choice, error))
        return FALSE;
    *by = choice == 0 ? LCD_PROPORTIONS_BY_DAY : LCD_PROPORTIONS_BY_LOT;
    return g_str_equal(names[choice], "row") == (cli_process_options.csv != NULL) ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "--by row goes with --csv; --by day and lot read the records");
}

static CliExit chart_proportions(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdProportionsBy by = LCD_PROPORTIONS_BY_DAY;
    g_autoptr(LcdProportions) counts =
        parse_by(&by, &error) ? cli_proportions_read(call, by, &error) : NULL;
    if (counts == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) charts = cli_charts_new();
    g_ptr_array_add(charts, lcd_proportions_chart(counts));
    if (!cli_charts_save(charts, "p chart", counts->source, counts->is_virtual, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_proportions(json, counts);
        cli_print_json(json);
    } else {
        cli_print("%sp chart: %s\n", counts->is_virtual ? "VIRTUAL  " : "", counts->source);
        print_chart(counts->control, counts->labels);
    }
    return CLI_EXIT_DONE;
}

static CliExit run_control(const CliCall *call)
{
    return by_text != NULL ? chart_proportions(call) : chart_readings(call);
}

const CliCommand cli_control_command = {
    .name = "control",
    .arguments = "MEASUREMENT --module MODULE\n"
                 "--csv FILE --column NAME\n"
                 "--by day|lot|row",
    .most_arguments = 1,
    .summary = "Sets control limits and lists points that break a run rule.",
    .example = "control idd --module BC1602L --virtual\n"
               "control --by day --virtual",
    .options = options,
    .run = run_control,
};
