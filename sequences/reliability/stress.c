#include "sequences/reliability/stress.h"

#include "drivers/error.h"
#include "sequences/files/words.h"

#include <math.h>

#define HUMIDITY_RATED_AT_CELSIUS 40
#define PSYCHROMETER_HPA_PER_KELVIN 0.67 /* ventilated, at sea level */

void lcd_reliability_free(LcdReliability *self)
{
    if (self == NULL)
        return;
    g_ptr_array_unref(self->tests);
    g_free(self);
}

const LcdStressTest *lcd_stress_find(const LcdReliability *self, const char *name, GError **error)
{
    g_autofree char *wanted = g_strstrip(g_utf8_make_valid(name, -1));
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->tests->len; i++) {
        const LcdStressTest *test = g_ptr_array_index(self->tests, i);
        if (lcd_same_word(test->name, wanted))
            return test;
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", test->name);
    }
    if (self->tests->len == 0)
        lcd_fail(error, LCD_ERROR_INPUT,
                 "there is no test \"%s\": the module's file has no \"reliability\" section",
                 wanted);
    else
        lcd_fail(error, LCD_ERROR_INPUT, "there is no test \"%s\"; the module's tests are %s",
                 wanted, names->str);
    return NULL;
}

/* Magnus's formula. */
static double saturation_hpa(double celsius)
{
    return 6.112 * exp(17.62 * celsius / (243.12 + celsius));
}

/* The water in saturated air, to a constant factor. */
static double saturation_density(double celsius)
{
    return saturation_hpa(celsius) / (273.15 + celsius);
}

static double rated_humidity_percent(const LcdReliability *self, double celsius)
{
    const double wet_bulb = self->rated_wet_bulb_celsius;
    const double by_water =
        self->rated_humidity_percent *
        MIN(1, saturation_density(HUMIDITY_RATED_AT_CELSIUS) / saturation_density(celsius));
    if (isnan(wet_bulb) || celsius <= HUMIDITY_RATED_AT_CELSIUS)
        return by_water;
    const double vapour_hpa =
        saturation_hpa(wet_bulb) - PSYCHROMETER_HPA_PER_KELVIN * (celsius - wet_bulb);
    return CLAMP(100 * vapour_hpa / saturation_hpa(celsius), 0, by_water);
}

typedef struct {
    LcdTemperatureRange range;
    double humidity_percent;
} Envelope;

/* The ratings at this temperature, widened to what the module's own tests call for. */
static Envelope envelope(const LcdReliability *self, gboolean powered, double celsius)
{
    Envelope result = {powered ? self->operating : self->storage,
                       rated_humidity_percent(self, celsius)};
    for (guint i = 0; i < self->tests->len; i++) {
        const LcdStressTest *test = g_ptr_array_index(self->tests, i);
        if (powered && !test->powered)
            continue;
        for (guint j = 0; j < test->n_segments; j++) {
            const LcdStressSegment *segment = &test->segments[j];
            result.range.min_celsius = MIN(result.range.min_celsius, segment->celsius);
            result.range.max_celsius = MAX(result.range.max_celsius, segment->celsius);
            if (celsius <= segment->celsius)
                result.humidity_percent = fmax(result.humidity_percent, segment->humidity_percent);
        }
    }
    return result;
}

gboolean lcd_stress_check_set_point(const LcdReliability *self, gboolean powered, double celsius,
                                    double humidity_percent, GError **error)
{
    const char *rating = powered ? "operating" : "storage";
    const Envelope allowed = envelope(self, powered, celsius);
    if (!(celsius >= allowed.range.min_celsius && celsius <= allowed.range.max_celsius))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "%g °C is beyond the module's %s ratings; with its own tests, they allow "
                        "%g to %g °C",
                        celsius, rating, allowed.range.min_celsius, allowed.range.max_celsius);
    if (humidity_percent < 0 || humidity_percent > 100)
        return lcd_fail(error, LCD_ERROR_INPUT, "%g %% is not a relative humidity from 0 to 100 %%",
                        humidity_percent);
    if (humidity_percent > allowed.humidity_percent)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "%g %% RH is beyond the module's %s ratings; with its own tests, they "
                        "allow %g %% at %g °C",
                        humidity_percent, rating, floor(allowed.humidity_percent * 10) / 10,
                        celsius);
    return TRUE;
}

const char *lcd_stress_kind_name(LcdStressKind kind)
{
    static const char *const names[] = {
        [LCD_STRESS_OPERATING] = "operating",
        [LCD_STRESS_STORAGE] = "storage",
        [LCD_STRESS_CYCLE] = "cycle",
        [LCD_STRESS_GUIDED] = "guided",
    };
    return names[kind];
}

gboolean lcd_stress_is_open_ended(const LcdStressTest *self)
{
    return self->kind != LCD_STRESS_GUIDED && isnan(self->hours);
}
