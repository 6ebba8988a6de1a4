#include "station/golden/compare.h"

#include "sequences/quantities.h"
#include "station/golden/records.h"

#include <math.h>

/* Where no thermometer says, the two tests are taken to be this close to each other. */
#define ROOM_KELVIN 5.0
#define ROOM_CELSIUS 25.0
/* Glass slows twofold for somewhere between these two falls in temperature. */
#define QUICKEST_DOUBLING_KELVIN 12.0
#define SLOWEST_DOUBLING_KELVIN 24.0
/* The datasheet's curve of the best voltage is that of a typical unit. */
#define CURVE_DOUBT 0.25
/* People do not find the same best contrast twice. */
#define BY_EYE_SHARE 0.05

typedef struct {
    LcdQuantity quantity;
    const char *meter;
    double percent;
    double percent_per_kelvin;
    double floor; /* in the measurement's unit, for values near the meter's resolution */
} Tolerance;

static const Tolerance tolerances[] = {
    {LCD_IDD, "logic meter", 3, 0.2, 0.03},
    {LCD_BACKLIGHT_CURRENT, "backlight meter", 3, 0.5, 0.2},
    {LCD_BACKLIGHT_VOLTAGE, "backlight meter", 1, 0.15, 0.02},
    {LCD_VEE, "VEE meter", 2, 0.1, 0.05},
    {LCD_VOP, "contrast meter", 2, 0, 0.05},
    {LCD_LUMINANCE, "light meter", 5, 0.6, 0.2},
    {LCD_CONTRAST_RATIO, "light meter", 10, 1, 0.1},
    {LCD_RISE_TIME, "light meter", 15, 0, 5},
    {LCD_FALL_TIME, "light meter", 15, 0, 5},
    {LCD_EXEC_TIME, "adapter", 5, 0.3, 2},
    {LCD_CLEAR_TIME, "adapter", 5, 0.3, 0.05},
};

static const Tolerance *tolerance_of(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(tolerances); i++) {
        if (g_str_equal(name, lcd_quantity_info(tolerances[i].quantity)->name))
            return &tolerances[i];
    }
    return NULL;
}

void lcd_golden_collect(const LcdRun *run, LcdGolden *findings)
{
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        for (guint k = 0; !step->superseded && k < step->measurements->len; k++) {
            const LcdMeasurement *found = g_ptr_array_index(step->measurements, k);
            const Tolerance *tolerance = tolerance_of(found->name);
            if (tolerance == NULL || !isfinite(found->value))
                continue;
            LcdGoldenValue *value = lcd_golden_add_value(findings, step->name, found->name,
                                                         found->unit, tolerance->meter);
            value->value = lcd_decimal(found->value);
            value->outcome = LCD_GOLDEN_STORED;
        }
    }
}

static double celsius_of(const LcdRun *run)
{
    const LcdMeasurement *found = lcd_run_find_measurement(run, "temperature");
    return found != NULL ? found->value : NAN;
}

static double vop_move_v(const LcdPart *part, double from_celsius, double to_celsius)
{
    return lcd_part_vop_shift_v(part, to_celsius) - lcd_part_vop_shift_v(part, from_celsius);
}

static void set_band(LcdGoldenValue *value, const Tolerance *tolerance, double stored,
                     const LcdPart *part, double then_celsius, double now_celsius)
{
    const gboolean known = !isnan(now_celsius - then_celsius);
    const double cooling = known ? then_celsius - now_celsius : 0;
    double low = stored;
    double high = stored;
    if (tolerance->quantity == LCD_VOP) {
        const double move = known ? vop_move_v(part, then_celsius, now_celsius) : 0;
        const double doubt =
            fabs(known ? CURVE_DOUBT * move
                       : vop_move_v(part, ROOM_CELSIUS, ROOM_CELSIUS - ROOM_KELVIN));
        low += move - doubt;
        high += move + doubt;
    } else if (tolerance->quantity == LCD_RISE_TIME || tolerance->quantity == LCD_FALL_TIME) {
        const double one = exp2((known ? cooling : ROOM_KELVIN) / QUICKEST_DOUBLING_KELVIN);
        const double other = known ? exp2(cooling / SLOWEST_DOUBLING_KELVIN) : 1 / one;
        low *= fmin(one, other);
        high *= fmax(one, other);
    }
    const double kelvin = known ? fabs(cooling) : ROOM_KELVIN;
    const double share = (tolerance->percent + tolerance->percent_per_kelvin * kelvin) / 100;
    value->expected = lcd_decimal(known ? (low + high) / 2 : stored);
    value->min = lcd_decimal(low - fmax(share * fabs(low), tolerance->floor));
    value->max = lcd_decimal(high + fmax(share * fabs(high), tolerance->floor));
}

static gboolean is_by_eye(const LcdRun *run, const char *name)
{
    const LcdMeasurement *found = lcd_run_find_measurement(run, name);
    return found != NULL &&
           (found->method == LCD_METHOD_BY_EYE || found->method == LCD_METHOD_BY_EYE_TYPED);
}

static double find_value(const LcdGolden *measured, const LcdGoldenValue *wanted)
{
    for (guint i = 0; i < measured->values->len; i++) {
        const LcdGoldenValue *value = g_ptr_array_index(measured->values, i);
        if (g_str_equal(value->step, wanted->step) && g_str_equal(value->name, wanted->name))
            return value->value;
    }
    return NAN;
}

static void describe(GString *text, const LcdGoldenValue *value)
{
    char numbers[3][G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%sthe %s ", text->len > 0 ? "; " : "", value->meter);
    if (isnan(value->value)) {
        g_string_append_printf(text, "gave no %s", value->name);
        return;
    }
    g_string_append_printf(text, "gave %s %s%s%s instead of %s to %s", value->name,
                           g_ascii_formatd(numbers[0], sizeof numbers[0], "%.4g", value->value),
                           value->unit[0] != '\0' ? " " : "", value->unit,
                           g_ascii_formatd(numbers[1], sizeof numbers[1], "%.4g", value->min),
                           g_ascii_formatd(numbers[2], sizeof numbers[2], "%.4g", value->max));
}

char *lcd_golden_compare(const LcdGolden *reference, const LcdRun *run, const LcdPart *part,
                         LcdGolden *findings)
{
    g_autoptr(LcdGolden) measured = lcd_golden_new(NULL);
    GString *differences = g_string_new(NULL);
    lcd_golden_collect(run, measured);
    for (guint i = 0; i < reference->values->len; i++) {
        const LcdGoldenValue *stored = g_ptr_array_index(reference->values, i);
        const Tolerance *tolerance = tolerance_of(stored->name);
        LcdGoldenValue *value =
            lcd_golden_add_value(findings, stored->step, stored->name, stored->unit, stored->meter);
        value->value = find_value(measured, stored);
        if (tolerance != NULL)
            set_band(value, tolerance, stored->value, part, celsius_of(reference->run),
                     celsius_of(run));
        if (is_by_eye(run, stored->name) || is_by_eye(reference->run, stored->name)) {
            value->min = lcd_decimal(value->min - BY_EYE_SHARE * fabs(stored->value));
            value->max = lcd_decimal(value->max + BY_EYE_SHARE * fabs(stored->value));
        }
        const gboolean holds = value->value >= value->min && value->value <= value->max;
        value->outcome = holds ? LCD_GOLDEN_MATCH : LCD_GOLDEN_MISMATCH;
        if (!holds)
            describe(differences, value);
    }
    return g_string_free(differences, differences->len == 0);
}
