#include "station/calibration/fit.h"

#include "drivers/error.h"
#include "sequences/files/words.h"
#include "sequences/limit.h"

#include <gsl/gsl_fit.h>
#include <math.h>

#define MOST_POINTS 100
/* Of the largest true value: a point further than this from the line was probably mistyped. */
#define MOST_RESIDUAL 0.02
/* Of the largest shown value: points closer together than this say little about a slope. */
#define LEAST_SPAN 0.1

static gboolean has_points(const LcdCalibrationEntry *entry)
{
    return entry->points != NULL && entry->points[0] != NULL;
}

static gboolean suits(const LcdCalibrationEntry *entry, const LcdMeter *meter)
{
    if (entry->quantity != NULL)
        return lcd_same_word(entry->quantity, meter->quantity);
    const char *text = has_points(entry) ? entry->points[0] : entry->offset;
    g_autofree char *first = text != NULL ? g_strndup(text, strcspn(text, "=")) : NULL;
    double value = 0;
    return first != NULL && lcd_value_parse(g_strstrip(first), meter->unit, &value, NULL);
}

static void fail_role(const char *role, const LcdFixtureFile *fixture, GError **error)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new_null_terminated(LCD_N_METERS, NULL, TRUE);
    for (const LcdMeter *meter = lcd_meters; meter < lcd_meters + LCD_N_METERS; meter++) {
        if (lcd_meter_is_fitted(meter, &fixture->wiring) &&
            !g_ptr_array_find_with_equal_func(keys, meter->role_key, g_str_equal, NULL))
            g_ptr_array_add(keys, (gpointer)meter->role_key);
    }
    g_autofree char *hint = keys->len > 0 ? lcd_word_hint(role, (const char *const *)keys->pdata)
                                          : g_strdup("it has no meters");
    lcd_fail(error, LCD_ERROR_INPUT, "the fixture %s has no meter \"%s\"; %s", fixture->name, role,
             hint);
}

const LcdMeter *lcd_entry_meter(const LcdCalibrationEntry *entry, const LcdFixtureFile *fixture,
                                GError **error)
{
    const LcdMeter *only = NULL;
    g_autoptr(GString) quantities = g_string_new(NULL);
    guint count = 0;
    for (const LcdMeter *meter = lcd_meters; meter < lcd_meters + LCD_N_METERS; meter++) {
        if (!lcd_same_word(entry->role, meter->role_key) ||
            !lcd_meter_is_fitted(meter, &fixture->wiring))
            continue;
        if (suits(entry, meter))
            return meter;
        only = meter;
        g_string_append_printf(quantities, "%s%s", count++ > 0 ? " or " : "", meter->quantity);
    }
    if (count == 1 && entry->quantity == NULL)
        return only;
    if (count == 0)
        fail_role(entry->role, fixture, error);
    else
        lcd_fail(error, LCD_ERROR_INPUT,
                 "%s is calibrated for %s: say which with --quantity, and give values their unit",
                 only->role_key, quantities->str);
    return NULL;
}

static gboolean parse_value(const char *what, const char *text, LcdUnit unit, double *value,
                            GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdup(text));
    if (lcd_value_parse(bare, unit, value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", what);
    return FALSE;
}

typedef struct {
    guint count;
    double shown[MOST_POINTS];
    double truth[MOST_POINTS];
} Points;

static gboolean parse_points(const char *const *texts, LcdUnit unit, Points *points, GError **error)
{
    for (guint i = 0; texts[i] != NULL; i++) {
        g_auto(GStrv) sides = g_strsplit(texts[i], "=", 3);
        g_autofree char *what = g_strdup_printf("point %u", i + 1);
        if (i == MOST_POINTS)
            return lcd_fail(error, LCD_ERROR_INPUT, "give at most %d points", MOST_POINTS);
        if (g_strv_length(sides) != 2)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s is not SHOWN=TRUE, as in \"1.02 mA=1.00 mA\"", what);
        if (!parse_value(what, sides[0], unit, &points->shown[i], error) ||
            !parse_value(what, sides[1], unit, &points->truth[i], error))
            return FALSE;
        points->count++;
    }
    return TRUE;
}

static gboolean fit_line(const Points *points, LcdCalibration *result, GError **error)
{
    double low = INFINITY;
    double high = -INFINITY;
    double largest = 0;
    for (guint i = 0; i < points->count; i++) {
        low = fmin(low, points->shown[i]);
        high = fmax(high, points->shown[i]);
        largest = fmax(largest, fabs(points->truth[i]));
    }
    if (high - low <= LEAST_SPAN * fmax(fabs(low), fabs(high)))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the points are too close together to give both a gain and an offset: "
                        "spread them over the range, or give one alone");
    double unused[4];
    gsl_fit_linear(points->shown, 1, points->truth, 1, points->count, &result->offset,
                   &result->gain, &unused[0], &unused[1], &unused[2], &unused[3]);
    guint worst = 0;
    double most = 0;
    for (guint i = 0; i < points->count; i++) {
        const double residual =
            fabs(result->gain * points->shown[i] + result->offset - points->truth[i]);
        worst = residual > most ? i : worst;
        most = fmax(most, residual);
    }
    /* What is left of an offset of zero by binary arithmetic. */
    if (fabs(result->offset) < 1e-12 * largest)
        result->offset = 0;
    return most <= MOST_RESIDUAL * largest ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "the points do not lie on a line, point %u least of all: look for a slip",
                    worst + 1);
}

static gboolean fit_points(const LcdCalibrationEntry *entry, const LcdMeter *meter,
                           const LcdCalibration *in_force, LcdCalibration *result, GError **error)
{
    Points points = {0};
    if (!parse_points(entry->points, meter->unit, &points, error))
        return FALSE;
    const gboolean undo = entry->corrected && lcd_calibration_is_applied(in_force);
    for (guint i = 0; undo && i < points.count; i++)
        points.shown[i] = (points.shown[i] - in_force->offset) / in_force->gain;
    if (points.count > 1)
        return fit_line(&points, result, error);
    /* Zero has no gain, and nor has a scale whose zero is arbitrary. */
    if (meter->unit == LCD_UNIT_CELSIUS || points.truth[0] == 0)
        result->offset = points.truth[0] - points.shown[0];
    else
        result->gain = points.truth[0] / points.shown[0];
    return TRUE;
}

static gboolean check_plausible(const LcdMeter *meter, const LcdCalibration *result, GError **error)
{
    static const char advice[] = "look for a slip in the units or the order of the values, or for "
                                 "a wrong shunt or scale in the fixture file";
    const LcdLimit gains = lcd_limit_new(1 / meter->most_gain, meter->most_gain, LCD_SOURCE_HOUSE);
    const LcdLimit offsets =
        lcd_limit_new(-meter->most_offset, meter->most_offset, LCD_SOURCE_HOUSE);
    if (!lcd_limit_holds(&gains, result->gain))
        return lcd_fail(error, LCD_ERROR_INPUT, "a gain of %g is outside %g to %g: %s",
                        result->gain, gains.min, gains.max, advice);
    return lcd_limit_holds(&offsets, result->offset) ||
           lcd_fail(error, LCD_ERROR_INPUT, "an offset of %g %s is beyond %g %s: %s",
                    result->offset, meter->unit_name, offsets.max, meter->unit_name, advice);
}

gboolean lcd_entry_fit(const LcdCalibrationEntry *entry, const LcdMeter *meter,
                       const LcdCalibration *in_force, LcdCalibration *result, GError **error)
{
    if (has_points(entry) == (entry->gain != NULL || entry->offset != NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "give either --gain and --offset, or points as SHOWN=TRUE");
    if (entry->corrected && !has_points(entry))
        return lcd_fail(error, LCD_ERROR_INPUT, "--corrected goes with points");
    result->gain = 1;
    result->offset = 0;
    if ((has_points(entry) && !fit_points(entry, meter, in_force, result, error)) ||
        (entry->gain != NULL &&
         !parse_value("the gain", entry->gain, LCD_UNIT_NONE, &result->gain, error)) ||
        (entry->offset != NULL &&
         !parse_value("the offset", entry->offset, meter->unit, &result->offset, error)) ||
        !check_plausible(meter, result, error))
        return FALSE;
    result->gain = lcd_decimal(result->gain);
    result->offset = lcd_decimal(result->offset);
    return TRUE;
}
