#include "reports/statistics/control.h"

#include <math.h>

#define D4_MOVING_RANGE 3.267
#define RUN_LENGTH 8
#define TREND_LENGTH 6
/* With fewer defectives expected, a count is too skewed for zones and runs to mean anything. */
#define LEAST_EXPECTED_COUNT 5
/* Of a limit: a point that is on it in decimal terms is within it. */
#define ROUNDING 1e-14

static LcdControlPoint *point_at(const LcdControl *self, guint index)
{
    return &g_array_index(self->points, LcdControlPoint, index);
}

const LcdControlPoint *lcd_control_point(const LcdControl *self, guint index)
{
    return point_at(self, index);
}

static LcdControl *control_new(LcdControlKind kind, guint n, const LcdBaseline *baseline)
{
    LcdControl *self = g_new0(LcdControl, 1);
    self->kind = kind;
    self->points = g_array_sized_new(FALSE, TRUE, sizeof(LcdControlPoint), n);
    g_array_set_size(self->points, n);
    self->frozen = baseline != NULL && baseline->first > 0;
    self->baseline = self->frozen ? MIN(baseline->first, n) : n;
    for (guint i = 0; baseline != NULL && i < baseline->n_excluded; i++) {
        if (baseline->excluded[i] < n)
            point_at(self, baseline->excluded[i])->excluded = TRUE;
    }
    return self;
}

void lcd_control_free(LcdControl *self)
{
    if (self == NULL)
        return;
    g_array_unref(self->points);
    g_free(self);
}

/* 1 above the value, -1 below, and 0 on it or for NAN. */
static int side_of(double value, double line)
{
    const double slack = fabs(line) * ROUNDING;
    return (value > line + slack) - (value < line - slack);
}

static int side_beyond(const LcdControlPoint *point, double sigmas)
{
    if (side_of(point->value, point->centre + sigmas * point->sigma) > 0)
        return 1;
    return side_of(point->value, point->centre - sigmas * point->sigma) < 0 ? -1 : 0;
}

/* Whether the newest point, and `needed` of the last `window` in all, lie beyond on its side. */
static gboolean crowds(const LcdControlPoint *const *recent, guint needed, guint window,
                       double sigmas)
{
    const int side = side_beyond(recent[0], sigmas);
    guint count = 0;
    for (guint i = 0; i < window && recent[i] != NULL; i++)
        count += side_beyond(recent[i], sigmas) == side;
    return side != 0 && count >= needed;
}

static gboolean trends(const LcdControlPoint *const *recent)
{
    int sum = 0;
    for (guint i = 1; i < TREND_LENGTH && recent[i] != NULL; i++)
        sum += side_of(recent[i - 1]->value, recent[i]->value);
    return !isnan(recent[0]->sigma) && ABS(sum) == TREND_LENGTH - 1;
}

static guint broken_rules(const LcdControlPoint *const *recent)
{
    const LcdControlPoint *point = recent[0];
    const gboolean broken[LCD_N_RUN_RULES] = {
        side_of(point->value, point->upper) > 0 || side_of(point->value, point->lower) < 0,
        crowds(recent, 2, 3, 2),
        crowds(recent, 4, 5, 1),
        crowds(recent, RUN_LENGTH, RUN_LENGTH, 0),
        trends(recent),
    };
    guint rules = 0;
    for (guint i = 0; i < LCD_N_RUN_RULES; i++)
        rules |= broken[i] ? 1U << i : 0;
    return rules;
}

static double common(double so_far, double value, gboolean is_first)
{
    return is_first || so_far == value ? value : NAN;
}

static LcdControl *judge(LcdControl *self)
{
    const LcdControlPoint *recent[RUN_LENGTH] = {NULL}; /* newest first */
    self->centre = self->lower = self->upper = NAN;
    for (guint i = 0; i < self->points->len; i++) {
        LcdControlPoint *point = point_at(self, i);
        if (point->excluded || isnan(point->value))
            continue;
        self->centre = common(self->centre, point->centre, recent[0] == NULL);
        self->lower = common(self->lower, point->lower, recent[0] == NULL);
        self->upper = common(self->upper, point->upper, recent[0] == NULL);
        for (guint age = RUN_LENGTH - 1; age > 0; age--)
            recent[age] = recent[age - 1];
        recent[0] = point;
        point->rules = broken_rules(recent);
        self->n_signals += point->rules != 0;
    }
    return self;
}

static guint n_points(const LcdDataSet *sample)
{
    return sample->sizes != NULL ? sample->n_subgroups : sample->n;
}

static guint size_of(const LcdDataSet *sample, guint index)
{
    return sample->sizes != NULL ? sample->sizes[index] : 1;
}

LcdDataSet lcd_control_baseline(const LcdControl *self, const LcdDataSet *sample, GArray *values,
                                GArray *sizes)
{
    for (guint i = 0, at = 0; i < self->baseline; at += size_of(sample, i++)) {
        const guint size = size_of(sample, i);
        if (point_at(self, i)->excluded)
            continue;
        g_array_append_vals(values, sample->values + at, size);
        if (sample->sizes != NULL)
            g_array_append_val(sizes, size);
    }
    return (LcdDataSet){(const double *)(void *)values->data, values->len,
                        sizes->len > 0 ? (const guint *)(void *)sizes->data : NULL, sizes->len};
}

typedef struct {
    double mean;
    double sigma; /* NAN with no spread, which sets no limits */
} Estimate;

static Estimate estimate(const LcdControl *self, const LcdDataSet *sample, LcdSigmaMethod method)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(guint));
    const LcdDataSet baseline = lcd_control_baseline(self, sample, values, sizes);
    const double sigma = lcd_sigma_within(&baseline, method);
    return (Estimate){lcd_moments(baseline.values, baseline.n).mean, sigma > 0 ? sigma : NAN};
}

LcdControl *lcd_control_location(const LcdDataSet *sample, LcdSigmaMethod method,
                                 const LcdBaseline *baseline)
{
    LcdControl *self =
        control_new(sample->sizes != NULL ? LCD_CONTROL_MEAN : LCD_CONTROL_INDIVIDUALS,
                    n_points(sample), baseline);
    const Estimate process = estimate(self, sample, method);
    for (guint i = 0, at = 0; i < self->points->len; at += size_of(sample, i++)) {
        LcdControlPoint *point = point_at(self, i);
        point->size = size_of(sample, i);
        point->value = point->size > 1 ? lcd_moments(sample->values + at, point->size).mean
                                       : sample->values[at];
        point->centre = process.mean;
        point->sigma = process.sigma / sqrt(point->size);
        point->lower = point->centre - 3 * point->sigma;
        point->upper = point->centre + 3 * point->sigma;
    }
    return judge(self);
}

static void set_spread(LcdControlPoint *point, LcdControlKind kind, const double *values,
                       double sigma)
{
    const LcdMoments group = lcd_moments(values, point->size);
    const gboolean by_sd = kind == LCD_CONTROL_SD;
    const double mean = by_sd ? lcd_sd_mean(group.n) : lcd_d2(group.n);
    const double sd = by_sd ? sqrt(1 - mean * mean) : lcd_range_sd(group.n);
    point->value = by_sd || group.n < 2 ? group.sd : group.max - group.min;
    point->centre = mean * sigma;
    point->sigma = NAN;
    point->lower = fmax(mean - 3 * sd, 0) * (isnan(mean) ? NAN : sigma);
    point->upper = kind == LCD_CONTROL_MOVING_RANGE ? D4_MOVING_RANGE * point->centre
                                                    : (mean + 3 * sd) * sigma;
}

LcdControl *lcd_control_spread(const LcdDataSet *sample, LcdSigmaMethod method,
                               const LcdBaseline *baseline)
{
    const LcdControlKind kind = sample->sizes == NULL       ? LCD_CONTROL_MOVING_RANGE
                                : method == LCD_SIGMA_RANGE ? LCD_CONTROL_RANGE
                                                            : LCD_CONTROL_SD;
    LcdControl *self = control_new(kind, n_points(sample), baseline);
    const double sigma = estimate(self, sample, method).sigma;
    double pair[2] = {NAN, NAN}; /* the last reading that counts, and this one */
    for (guint i = 0, at = 0; i < self->points->len; at += size_of(sample, i++)) {
        LcdControlPoint *point = point_at(self, i);
        if (kind != LCD_CONTROL_MOVING_RANGE) {
            point->size = size_of(sample, i);
            set_spread(point, kind, sample->values + at, sigma);
            continue;
        }
        pair[1] = sample->values[i];
        point->size = isnan(pair[0]) ? 0 : 2;
        set_spread(point, kind, pair, sigma);
        pair[0] = point->excluded ? pair[0] : pair[1];
    }
    return judge(self);
}

LcdControl *lcd_control_p(const guint *defectives, const guint *sizes, guint n,
                          const LcdBaseline *baseline)
{
    LcdControl *self = control_new(LCD_CONTROL_P, n, baseline);
    double bad = 0;
    double all = 0;
    for (guint i = 0; i < self->baseline; i++) {
        bad += point_at(self, i)->excluded ? 0 : defectives[i];
        all += point_at(self, i)->excluded ? 0 : sizes[i];
    }
    const double p = all > 0 ? bad / all : NAN;
    for (guint i = 0; i < n; i++) {
        LcdControlPoint *point = point_at(self, i);
        const double size = sizes[i] > 0 ? (double)sizes[i] : NAN;
        const double sigma = sqrt(p * (1 - p) / size);
        point->size = sizes[i];
        point->value = defectives[i] / size;
        point->centre = p;
        point->sigma = size * fmin(p, 1 - p) >= LEAST_EXPECTED_COUNT ? sigma : NAN;
        point->lower = CLAMP(p - 3 * sigma, 0, 1);
        point->upper = CLAMP(p + 3 * sigma, 0, 1);
    }
    return judge(self);
}

const char *lcd_control_kind_name(LcdControlKind kind)
{
    static const char *const names[LCD_N_CONTROL_KINDS] = {"individuals", "moving-range", "mean",
                                                           "range",       "sd",           "p"};
    return names[kind];
}

const char *lcd_control_kind_title(LcdControlKind kind)
{
    static const char *const titles[LCD_N_CONTROL_KINDS] = {"Individuals",    "Moving ranges",
                                                            "Subgroup means", "Subgroup ranges",
                                                            "Subgroup sds",   "Fraction defective"};
    return titles[kind];
}

const char *lcd_run_rule_name(LcdRunRule rule)
{
    static const char *const names[LCD_N_RUN_RULES] = {
        "beyond-limits", "two-of-three", "four-of-five", "eight-on-one-side", "trend"};
    return names[rule];
}

const char *lcd_run_rule_text(LcdRunRule rule)
{
    static const char *const texts[LCD_N_RUN_RULES] = {
        "beyond a control limit", "2 of 3 beyond 2 sigma", "4 of 5 beyond 1 sigma",
        "8 in a row on one side", "6 in a row rising or falling"};
    return texts[rule];
}
