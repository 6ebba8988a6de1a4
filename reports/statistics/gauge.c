#include "reports/statistics/gauge.h"

#include "drivers/error.h"
#include "reports/statistics/spread.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#define MAX_NAMES 1000
#define MOST_CELLS_NAMED 6
#define NDC_FACTOR 1.41
#define STUDY_SIGMAS 6
#define NEGLIGIBLE 1e-20 /* of the total sum of squares: rounding, not variation */

const char *const lcd_gauge_method_names[LCD_N_GAUGE_METHODS] = {"anova", "anova-full",
                                                                 "average-range"};

typedef struct {
    GPtrArray *names;   /* in the order of their first use */
    GHashTable *places; /* from a name to its place, counted from 1 */
} Factor;

typedef struct {
    guint part;
    guint person;
    double value;
} Reading;

struct LcdGaugeReadings {
    Factor parts;
    Factor operators;
    GArray *readings;
};

/* Values are counted from the study's first reading, which keeps their digits. */
typedef struct {
    guint count;
    double mean;
    double squares;
    double min;
    double max;
} Cell;

static Factor factor_new(void)
{
    return (Factor){g_ptr_array_new_with_free_func(g_free),
                    g_hash_table_new(g_str_hash, g_str_equal)};
}

static guint factor_place(const Factor *self, const char *name)
{
    const guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->places, name));
    if (place > 0)
        return place - 1;
    char *copy = g_strdup(name);
    g_ptr_array_add(self->names, copy);
    g_hash_table_insert(self->places, copy, GUINT_TO_POINTER(self->names->len));
    return self->names->len - 1;
}

LcdGaugeReadings *lcd_gauge_readings_new(void)
{
    LcdGaugeReadings *self = g_new0(LcdGaugeReadings, 1);
    *self =
        (LcdGaugeReadings){factor_new(), factor_new(), g_array_new(FALSE, FALSE, sizeof(Reading))};
    return self;
}

void lcd_gauge_readings_free(LcdGaugeReadings *self)
{
    g_hash_table_unref(self->parts.places);
    g_hash_table_unref(self->operators.places);
    g_ptr_array_unref(self->parts.names);
    g_ptr_array_unref(self->operators.names);
    g_array_unref(self->readings);
    g_free(self);
}

void lcd_gauge_readings_add(LcdGaugeReadings *self, const char *part, const char *operator_name,
                            double value)
{
    const Reading reading = {factor_place(&self->parts, part),
                             factor_place(&self->operators, operator_name), value};
    g_array_append_val(self->readings, reading);
}

static void cell_add(Cell *cell, double value)
{
    const double deviation = value - cell->mean;
    cell->min = cell->count > 0 ? fmin(cell->min, value) : value;
    cell->max = cell->count > 0 ? fmax(cell->max, value) : value;
    cell->mean += deviation / ++cell->count;
    cell->squares += deviation * (value - cell->mean);
}

/* The count that most cells with readings have; the larger one in a tie. */
static guint usual_count(const Cell *cells, guint n_cells, guint n_readings)
{
    g_autofree guint *cells_with = g_new0(guint, n_readings + 1);
    for (guint i = 0; i < n_cells; i++)
        cells_with[cells[i].count]++;
    guint usual = 1;
    for (guint count = 2; count <= n_readings; count++)
        usual = cells_with[count] >= cells_with[usual] ? count : usual;
    return usual;
}

static gboolean check_balance(const LcdGaugeReadings *readings, const Cell *cells,
                              const LcdGauge *gauge, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint odd = 0;
    for (guint i = 0; i < gauge->parts * gauge->operators; i++) {
        if (cells[i].count == gauge->trials || ++odd > MOST_CELLS_NAMED)
            continue;
        g_string_append_printf(
            list, "%spart %s has %u by %s", odd > 1 ? "; " : "",
            (const char *)readings->parts.names->pdata[i / gauge->operators], cells[i].count,
            (const char *)readings->operators.names->pdata[i % gauge->operators]);
    }
    if (odd > MOST_CELLS_NAMED)
        g_string_append_printf(list, "; and %u more", odd - MOST_CELLS_NAMED);
    if (odd > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the study is unbalanced: each part needs %u reading%s by each operator, "
                        "but %s",
                        gauge->trials, gauge->trials == 1 ? "" : "s", list->str);
    return gauge->trials >= 2 ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "each operator has measured each part once; a study needs a second trial");
}

typedef struct {
    Cell parts;     /* over the parts' means */
    Cell operators; /* over the operators' means */
    double interaction_squares;
    double error_squares;
    double mean_range;
} Sums;

static Sums add_up(const Cell *cells, guint parts, guint operators)
{
    g_autofree Cell *by_part = g_new0(Cell, parts);
    g_autofree Cell *by_operator = g_new0(Cell, operators);
    Sums sums = {0};
    for (guint i = 0; i < parts * operators; i++) {
        cell_add(&by_part[i / operators], cells[i].mean);
        cell_add(&by_operator[i % operators], cells[i].mean);
        sums.error_squares += cells[i].squares;
        sums.mean_range += (cells[i].max - cells[i].min) / (parts * operators);
    }
    for (guint i = 0; i < parts; i++)
        cell_add(&sums.parts, by_part[i].mean);
    for (guint i = 0; i < operators; i++)
        cell_add(&sums.operators, by_operator[i].mean);
    for (guint i = 0; i < parts * operators; i++)
        sums.interaction_squares += pow(cells[i].mean - by_part[i / operators].mean -
                                            by_operator[i % operators].mean + sums.parts.mean,
                                        2);
    return sums;
}

static LcdAnovaRow anova_row(guint df, double ss, double total, const LcdAnovaRow *against)
{
    LcdAnovaRow row = {df, ss > total * NEGLIGIBLE ? ss : 0, NAN, NAN, NAN};
    if (df == 0)
        return row;
    row.ms = row.ss / df;
    if (against != NULL && against->ms > 0) {
        row.f = row.ms / against->ms;
        row.p = gsl_cdf_fdist_Q(row.f, df, against->df);
    }
    return row;
}

static void fill_anova(LcdGauge *self, const Sums *sums)
{
    const double part = sums->parts.squares * self->operators * self->trials;
    const double person = sums->operators.squares * self->parts * self->trials;
    const double interaction = sums->interaction_squares * self->trials;
    const double total = part + person + interaction + sums->error_squares;
    LcdAnovaRow *rows = self->anova;
    rows[LCD_ANOVA_ERROR] = anova_row(self->parts * self->operators * (self->trials - 1),
                                      sums->error_squares, total, NULL);
    rows[LCD_ANOVA_INTERACTION] = anova_row((self->parts - 1) * (self->operators - 1), interaction,
                                            total, &rows[LCD_ANOVA_ERROR]);
    const LcdAnovaRow *against =
        &rows[self->operators > 1 ? LCD_ANOVA_INTERACTION : LCD_ANOVA_ERROR];
    rows[LCD_ANOVA_OPERATOR] = anova_row(self->operators - 1, person, total, against);
    rows[LCD_ANOVA_PART] = anova_row(self->parts - 1, part, total, against);
}

static void variances_by_anova(LcdGauge *self, double *variances)
{
    const LcdAnovaRow *interaction = &self->anova[LCD_ANOVA_INTERACTION];
    const LcdAnovaRow *residual = &self->anova[LCD_ANOVA_ERROR];
    self->pooled = self->method == LCD_GAUGE_ANOVA && interaction->p > LCD_GAUGE_POOLING_P;
    const double error = self->pooled
                             ? (interaction->ss + residual->ss) / (interaction->df + residual->df)
                             : residual->ms;
    const double against = self->pooled || self->operators == 1 ? error : interaction->ms;
    variances[LCD_GAUGE_REPEATABILITY] = error;
    variances[LCD_GAUGE_INTERACTION] =
        self->pooled ? NAN : (interaction->ms - error) / self->trials;
    variances[LCD_GAUGE_OPERATOR] =
        (self->anova[LCD_ANOVA_OPERATOR].ms - against) / (self->parts * self->trials);
    variances[LCD_GAUGE_PART] =
        (self->anova[LCD_ANOVA_PART].ms - against) / (self->operators * self->trials);
}

/* AIAG's K constants, which its form gives to four decimals. */
static double k_factor(double divisor)
{
    return round(1e4 / divisor) / 1e4;
}

static double variance_of_means(const Cell *means)
{
    const double d2_star = hypot(lcd_range_mean(means->count), lcd_range_sd(means->count));
    return pow((means->max - means->min) * k_factor(d2_star), 2);
}

static void variances_by_ranges(const LcdGauge *self, const Sums *sums, double *variances)
{
    const double error = pow(sums->mean_range * k_factor(lcd_range_mean(self->trials)), 2);
    variances[LCD_GAUGE_REPEATABILITY] = error;
    variances[LCD_GAUGE_INTERACTION] = NAN;
    variances[LCD_GAUGE_OPERATOR] =
        variance_of_means(&sums->operators) - error / (self->parts * self->trials);
    variances[LCD_GAUGE_PART] = variance_of_means(&sums->parts);
}

static double sum_of_known(double one, double other)
{
    return isnan(other) ? one : one + other;
}

static void fill_components(LcdGauge *self, double *variances)
{
    for (guint i = 0; i < LCD_N_GAUGE_COMPONENTS; i++)
        variances[i] = variances[i] < 0 ? 0 : variances[i];
    variances[LCD_GAUGE_REPRODUCIBILITY] =
        sum_of_known(variances[LCD_GAUGE_OPERATOR], variances[LCD_GAUGE_INTERACTION]);
    const double gauge =
        sum_of_known(variances[LCD_GAUGE_REPEATABILITY], variances[LCD_GAUGE_REPRODUCIBILITY]);
    variances[LCD_GAUGE_TOTAL_RR] = gauge;
    variances[LCD_GAUGE_TOTAL] = gauge + variances[LCD_GAUGE_PART];
    const double total = variances[LCD_GAUGE_TOTAL] > 0 ? variances[LCD_GAUGE_TOTAL] : NAN;
    for (guint i = 0; i < LCD_N_GAUGE_COMPONENTS; i++) {
        const double sd = sqrt(variances[i]);
        self->components[i] =
            (LcdGaugeComponent){variances[i], sd, 100 * variances[i] / total,
                                100 * sd / sqrt(total), 100 * STUDY_SIGMAS * sd / self->tolerance};
    }
    self->ndc_exact = gauge > 0 ? NDC_FACTOR * sqrt(variances[LCD_GAUGE_PART] / gauge) : NAN;
    self->ndc = self->ndc_exact < 1 ? 1 : floor(self->ndc_exact);
}

gboolean lcd_gauge_analyse(const LcdGaugeReadings *readings, LcdGaugeMethod method,
                           double tolerance, LcdGauge *gauge, GError **error)
{
    const guint parts = readings->parts.names->len;
    const guint operators = readings->operators.names->len;
    *gauge = (LcdGauge){
        .method = method, .parts = parts, .operators = operators, .tolerance = tolerance};
    if (parts < 2 || operators < 1 || MAX(parts, operators) > MAX_NAMES)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a study needs 2 to %d parts and 1 to %d operators; this has %u and %u",
                        MAX_NAMES, MAX_NAMES, parts, operators);
    g_autofree Cell *cells = g_new0(Cell, (gsize)parts * operators);
    const Reading *all = &g_array_index(readings->readings, Reading, 0);
    for (guint i = 0; i < readings->readings->len; i++)
        cell_add(&cells[all[i].part * operators + all[i].person], all[i].value - all[0].value);
    gauge->trials = usual_count(cells, parts * operators, readings->readings->len);
    if (!check_balance(readings, cells, gauge, error))
        return FALSE;
    const Sums sums = add_up(cells, parts, operators);
    double variances[LCD_N_GAUGE_COMPONENTS] = {0};
    fill_anova(gauge, &sums);
    if (method != LCD_GAUGE_AVERAGE_RANGE)
        variances_by_anova(gauge, variances);
    else if (parts <= LCD_MAX_RANGE_SIZE && MAX(operators, gauge->trials) <= LCD_MAX_RANGE_SIZE)
        variances_by_ranges(gauge, &sums, variances);
    else
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "ranges serve up to %d parts, operators and trials; use ANOVA",
                        LCD_MAX_RANGE_SIZE);
    fill_components(gauge, variances);
    return TRUE;
}

LcdGaugeRating lcd_gauge_rating(double percent)
{
    if (!(percent > 0))
        return LCD_GAUGE_UNDEFINED;
    if (percent < LCD_GAUGE_GOOD_PERCENT)
        return LCD_GAUGE_ACCEPTABLE;
    return percent <= LCD_GAUGE_BAD_PERCENT ? LCD_GAUGE_MARGINAL : LCD_GAUGE_UNACCEPTABLE;
}

const char *lcd_gauge_rating_name(LcdGaugeRating rating)
{
    static const char *const names[] = {NULL, "acceptable", "marginal", "unacceptable"};
    return names[rating];
}

const char *lcd_gauge_component_name(LcdGaugeComponentId component)
{
    static const char *const names[LCD_N_GAUGE_COMPONENTS] = {
        "grr", "repeatability", "reproducibility", "operator", "interaction", "part", "total"};
    return names[component];
}

const char *lcd_gauge_component_title(LcdGaugeComponentId component)
{
    static const char *const titles[LCD_N_GAUGE_COMPONENTS] = {
        "Gauge R&R",    "Repeatability", "Reproducibility", "Operator", "Part × operator",
        "Part to part", "Total"};
    return titles[component];
}
