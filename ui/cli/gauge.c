#include "reports/process-gauge.h"
#include "reports/process-json.h"
#include "sequences/sampling/plan.h"
#include "ui/cli/grid.h"
#include "ui/cli/process.h"

#include <math.h>

#define MOST_TRIALS 1000
#define ENOUGH_CATEGORIES 5

static struct {
    char *tolerance;
    char *method;
    char *trials;
} given;

static const GOptionEntry options[] = {
    CLI_TABLE_OPTIONS,
    CLI_TEXT("tolerance", given.tolerance, "The width between the limits (default: as recorded)",
             "WIDTH"),
    CLI_TEXT("method", given.method, "Default: anova", "anova|anova-full|average-range"),
    CLI_TEXT("trials", given.trials, "Only the first N readings of each part by each operator",
             "N"),
    CLI_EXCLUDE_OPTION("Leave out a part or an operator; repeatable"),
    CLI_PICTURE_OPTION,
    G_OPTION_ENTRY_NULL,
};

static gboolean parse_request(LcdGaugeRequest *request, GError **error)
{
    guint method = LCD_GAUGE_ANOVA;
    if (!cli_process_number("--tolerance", given.tolerance, &request->tolerance, error) ||
        (given.method != NULL && !lcd_choice_parse("--method", given.method, lcd_gauge_method_names,
                                                   LCD_N_GAUGE_METHODS, &method, error)) ||
        (given.trials != NULL &&
         !lcd_count_parse("--trials", given.trials, 2, MOST_TRIALS, &request->trials, error)))
        return FALSE;
    request->method = (LcdGaugeMethod)method;
    request->excluded = (const char *const *)cli_process_options.excluded;
    return !(request->tolerance <= 0) ||
           lcd_fail(error, LCD_ERROR_INPUT, "--tolerance must be above 0");
}

static gboolean read_study(const CliCall *call, LcdGaugeRequest *request, LcdGauge *gauge,
                           GError **error)
{
    const guint n_arguments = g_strv_length(call->arguments);
    request->measurement = n_arguments == 2 ? call->arguments[1] : cli_process_options.column;
    if (cli_process_options.csv != NULL && n_arguments == 0)
        return lcd_gauge_read_table(cli_process_options.csv, request, gauge, error);
    if (cli_process_options.csv != NULL || cli_process_options.column != NULL || n_arguments != 2)
        return lcd_fail(error, LCD_ERROR_INPUT, "give STUDY MEASUREMENT, or --csv FILE");
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, error);
    return store != NULL &&
           lcd_gauge_read(store, call->arguments[0], call->is_virtual, request, gauge, error);
}

static void add_figure(CliGrid *grid, double value, int decimals)
{
    cli_grid_add(grid, CLI_RIGHT, "%s", cli_figure(value, decimals).text);
}

static void print_anova(const LcdGauge *gauge)
{
    static const char *const names[LCD_N_ANOVA_SOURCES] = {"Part", "Operator", "Part × operator",
                                                           "Repeatability"};
    g_autoptr(CliGrid) grid =
        cli_grid_new_for_figures(LCD_WORDS("Source", "DF", "SS", "MS", "F", "p"));
    const int decimals = cli_decimals_for(gauge->anova[LCD_ANOVA_ERROR].ms, 3);
    for (guint i = 0; i < LCD_N_ANOVA_SOURCES; i++) {
        const LcdAnovaRow *row = &gauge->anova[i];
        if (row->df == 0)
            continue;
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%s", names[i]);
        add_figure(grid, row->df, 0);
        add_figure(grid, row->ss, decimals);
        add_figure(grid, row->ms, decimals);
        add_figure(grid, row->f, 2);
        add_figure(grid, row->p, 3);
    }
    cli_grid_print(grid);
    if (gauge->pooled)
        cli_print("The interaction's p is above %.2f, so it is pooled with repeatability.\n",
                  LCD_GAUGE_POOLING_P);
    cli_print("\n");
}

static void print_components(const LcdGauge *gauge)
{
    static const int indents[LCD_N_GAUGE_COMPONENTS] = {0, 2, 2, 4, 4, 0, 0};
    g_autoptr(CliGrid) grid = cli_grid_new_for_figures(
        LCD_WORDS("Component", "Sd", "% variance", "% study", "% tolerance"));
    const int decimals = cli_decimals_for(gauge->components[LCD_GAUGE_TOTAL_RR].sd, 4);
    for (LcdGaugeComponentId id = 0; id < LCD_N_GAUGE_COMPONENTS; id++) {
        const LcdGaugeComponent *component = &gauge->components[id];
        if (isnan(component->variance))
            continue;
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%*s%s", indents[id], "", lcd_gauge_component_title(id));
        add_figure(grid, component->sd, decimals);
        add_figure(grid, component->percent_contribution, 2);
        add_figure(grid, component->percent_study, 2);
        add_figure(grid, component->percent_tolerance, 2);
    }
    cli_grid_print(grid);
}

static void print_rating(double percent, const char *of)
{
    const char *rating = lcd_gauge_rating_name(lcd_gauge_rating(percent));
    if (rating != NULL)
        cli_print("R&R is %.2f %% of %s: %s.\n", percent, of, rating);
}

static void print_gauge(const LcdGauge *gauge)
{
    const LcdGaugeComponent *total = &gauge->components[LCD_GAUGE_TOTAL_RR];
    cli_print("%u parts, %u operator%s, %u trials; by %s\n\n", gauge->parts, gauge->operators,
              gauge->operators == 1 ? "" : "s", gauge->trials,
              gauge->method == LCD_GAUGE_AVERAGE_RANGE ? "averages and ranges" : "ANOVA");
    if (gauge->method != LCD_GAUGE_AVERAGE_RANGE)
        print_anova(gauge);
    print_components(gauge);
    cli_print("\n");
    if (!(total->sd > 0)) {
        cli_print(
            "No reading of a part differs from another: they are too coarse to rate the gauge.\n");
        return;
    }
    print_rating(total->percent_study, "the study's variation");
    print_rating(total->percent_tolerance, "the tolerance");
    cli_print("The gauge tells apart %s categor%s of parts (ndc).\n"
              "AIAG accepts under %d %%, rejects over %d %%, and asks for %d categories or more.\n",
              cli_figure(gauge->ndc, 0).text, gauge->ndc > 1 ? "ies" : "y", LCD_GAUGE_GOOD_PERCENT,
              LCD_GAUGE_BAD_PERCENT, ENOUGH_CATEGORIES);
}

static CliExit run_gauge(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdGaugeRequest request = {0};
    LcdGauge gauge = {0};
    if (!parse_request(&request, &error) || !read_study(call, &request, &gauge, &error))
        return cli_fail(call, error);
    const gboolean from_runs = call->arguments[0] != NULL;
    const gboolean is_virtual = from_runs && call->is_virtual;
    g_autofree char *source =
        from_runs ? g_strjoinv(", ", call->arguments) : g_strdup(cli_process_options.csv);
    g_autoptr(GPtrArray) charts = cli_charts_new();
    g_ptr_array_add(charts, lcd_gauge_chart(&gauge));
    if (!cli_charts_save(charts, "Gauge R&R", source, is_virtual, &error))
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_boolean(json, "virtual", is_virtual);
        lcd_json_gauge(json, &gauge);
        cli_print_json(json);
    } else {
        cli_print("%sGauge R&R: %s\n", is_virtual ? "VIRTUAL  " : "", source);
        print_gauge(&gauge);
    }
    return CLI_EXIT_DONE;
}

const CliCommand cli_gauge_command = {
    .name = "gauge",
    .arguments = "STUDY MEASUREMENT\n"
                 "--csv FILE",
    .most_arguments = 2,
    .summary = "Gives a gauge's repeatability and reproducibility.",
    .details = "A STUDY is the runs recorded with `test --gauge-study STUDY`. A file has the "
               "columns part, operator and value.",
    .example = "gauge --csv study.csv --tolerance 0.8",
    .options = options,
    .run = run_gauge,
};
