#include "ui/cli/process.h"

#include "reports/charts/picture.h"
#include "sequences/files/table.h"
#include "sequences/sampling/plan.h"

#include <math.h>

#define MOST_DECIMALS 15
#define DEFAULT_DECIMALS 4
#define LARGEST_PLAIN 1e12
#define MOST_BASELINE 100000000

CliProcessOptions cli_process_options;
static const CliProcessOptions *const given = &cli_process_options;

static gboolean check_source(const CliCall *call, GError **error)
{
    const CliFilterOptions *filter = &cli_filter_options;
    if (given->baseline != NULL && given->baseline_until != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "give --baseline or --baseline-until, not both");
    if (given->csv == NULL)
        return (given->column == NULL && given->subgroup == NULL) ||
               lcd_fail(error, LCD_ERROR_INPUT, "--column and --subgroup need --csv");
    if (call->arguments[0] != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "with --csv, name the readings with --column");
    if (filter->module != NULL || filter->lot != NULL || filter->since != NULL ||
        filter->until != NULL || given->baseline_until != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "--module, --lot and dates choose records, and do not go with --csv");
    return TRUE;
}

/* The options borrow `sigma`. */
static gboolean parse_options(LcdProcessOptions *options, LcdSigmaMethod *sigma, GError **error)
{
    guint method = 0;
    options->excluded = (const char *const *)given->excluded;
    if (given->sigma != NULL) {
        if (!lcd_choice_parse("--sigma", given->sigma, lcd_sigma_names, LCD_N_SIGMAS, &method,
                              error))
            return FALSE;
        *sigma = (LcdSigmaMethod)method;
        options->sigma = sigma;
    }
    return (given->subgroup_size == NULL ||
            lcd_count_parse("--subgroup-size", given->subgroup_size, 1, LCD_TABLE_MAX_ROWS,
                            &options->subgroup_size, error)) &&
           (given->baseline == NULL || lcd_count_parse("--baseline", given->baseline, 2,
                                                       MOST_BASELINE, &options->baseline, error)) &&
           (given->baseline_until == NULL ||
            lcd_filter_parse_time(given->baseline_until, TRUE, &options->baseline_before_ms,
                                  error));
}

/* No readings are an answer where nothing was measured, and a mistake where other things were. */
static gboolean check_name(LcdStore *store, const LcdFilter *filter, const char *name,
                           GError **error)
{
    g_autoptr(GPtrArray) names = lcd_store_measurement_names(store, filter, FALSE, error);
    if (names == NULL)
        return FALSE;
    if (names->len == 0 || g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        return TRUE;
    g_ptr_array_add(names, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
    return lcd_fail(error, LCD_ERROR_INPUT, "these units have no measurement '%s'; they have %s",
                    name, list);
}

static LcdProcess *read_records(const CliCall *call, const LcdProcessOptions *options,
                                GError **error)
{
    const char *name = call->arguments[0];
    LcdFilter filter = {0};
    g_autoptr(LcdStore) store = cli_filter_open(call, &filter, error);
    g_autoptr(LcdProcess) process =
        store != NULL ? lcd_process_read(store, &filter, name, options, error) : NULL;
    if (process == NULL || (process->values->len == 0 && !check_name(store, &filter, name, error)))
        return NULL;
    return g_steal_pointer(&process);
}

LcdProcess *cli_process_read(const CliCall *call, const LcdSpec *spec, GError **error)
{
    LcdProcessOptions options = {.spec = spec};
    LcdSigmaMethod sigma = LCD_SIGMA_MOVING_RANGE;
    if (!check_source(call, error) || !parse_options(&options, &sigma, error))
        return NULL;
    if (given->column != NULL)
        return lcd_process_read_table(given->csv, given->column, given->subgroup, &options, error);
    if (call->arguments[0] != NULL && cli_filter_options.module != NULL)
        return read_records(call, &options, error);
    lcd_fail(error, LCD_ERROR_INPUT,
             "give MEASUREMENT --module MODULE, or --csv FILE --column NAME");
    return NULL;
}

LcdProportions *cli_proportions_read(const CliCall *call, LcdProportionsBy by, GError **error)
{
    LcdProcessOptions options = {0};
    LcdSigmaMethod sigma = LCD_SIGMA_MOVING_RANGE;
    if (call->arguments[0] != NULL || given->column != NULL || given->subgroup != NULL ||
        given->subgroup_size != NULL || given->sigma != NULL) {
        lcd_fail(error, LCD_ERROR_INPUT,
                 "a p chart counts units, and takes no measurement, column, subgroup or sigma");
        return NULL;
    }
    if (!check_source(call, error) || !parse_options(&options, &sigma, error))
        return NULL;
    if (given->csv != NULL)
        return lcd_proportions_read_table(given->csv, &options, error);
    LcdFilter filter = {0};
    g_autoptr(LcdStore) store = cli_filter_open(call, &filter, error);
    return store != NULL ? lcd_proportions_read(store, &filter, by, &options, error) : NULL;
}

gboolean cli_process_number(const char *option, const char *text, double *value, GError **error)
{
    *value = NAN;
    if (text == NULL || cli_parse_decimal(text, value))
        return TRUE;
    char *end = NULL;
    *value = g_ascii_strtod(text, &end); /* 1.5e-3 */
    return (end != text && *end == '\0' && isfinite(*value) && strpbrk(text, "xX") == NULL) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s takes a number, not '%s'", option, text);
}

GPtrArray *cli_charts_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcd_chart_free);
}

gboolean cli_charts_save(const GPtrArray *charts, const char *name, const char *source,
                         gboolean is_virtual, GError **error)
{
    if (given->output == NULL)
        return TRUE;
    g_autofree char *text = g_strconcat(is_virtual ? "VIRTUAL: " : "", name, NULL);
    g_autofree char *title = g_utf8_make_valid(text, -1);
    g_autofree char *details = g_utf8_make_valid(source, -1);
    return lcd_chart_picture_save(&(LcdChartPicture){title, details, charts}, given->output, NULL,
                                  error);
}

void cli_process_print_notes(const LcdProcess *process)
{
    for (guint i = 0; i < process->notes->len; i++)
        cli_print("%sNote: %s\n", i == 0 ? "\n" : "", (const char *)process->notes->pdata[i]);
}

CliFigure cli_figure(double value, int decimals)
{
    CliFigure figure = {"-"};
    if (fabs(value) >= LARGEST_PLAIN)
        g_snprintf(figure.text, sizeof figure.text, "%.3g", value);
    else if (!isnan(value))
        g_snprintf(figure.text, sizeof figure.text, "%.*f", decimals, value);
    return figure;
}

int cli_decimals_for(double step, int digits)
{
    const double decimals = digits - 1 - floor(log10(step));
    return isfinite(decimals) ? (int)CLAMP(decimals, 0, MOST_DECIMALS) : DEFAULT_DECIMALS;
}
