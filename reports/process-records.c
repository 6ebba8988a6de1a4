/* Process statistics from the store. */
#include "drivers/error.h"
#include "reports/process-private.h"
#include "reports/yield.h"

#include <math.h>

static gboolean is_same(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static LcdSpec common_spec(LcdProcess *self, const GArray *readings)
{
    const LcdUnitReading *all = (const LcdUnitReading *)(void *)readings->data;
    const LcdLimit *newest = &all[readings->len - 1].limit;
    LcdSpec spec = {newest->min, newest->max, newest->typ};
    guint others = 0;
    for (guint i = 0; i < readings->len; i++) {
        others +=
            !is_same(all[i].limit.min, newest->min) || !is_same(all[i].limit.max, newest->max);
        spec.target = is_same(all[i].limit.typ, spec.target) ? spec.target : NAN;
    }
    if (others == 0)
        return spec;
    lcd_process_note(self,
                     "%u of the %u readings were judged by other limits than the newest, so no "
                     "recorded limit is used. Choose a variant or a period.",
                     others, readings->len);
    return (LcdSpec){NAN, NAN, NAN};
}

static void note_variants(LcdProcess *self, const GArray *readings)
{
    g_autoptr(GPtrArray) variants = g_ptr_array_new();
    for (guint i = 0; i < readings->len; i++) {
        const char *variant = g_array_index(readings, LcdUnitReading, i).variant;
        if (!g_ptr_array_find_with_equal_func(variants, variant, g_str_equal, NULL))
            g_ptr_array_add(variants, (gpointer)variant);
    }
    if (variants->len < 2)
        return;
    g_ptr_array_add(variants, NULL);
    g_autofree char *list = g_strjoinv(", ", (char **)variants->pdata);
    lcd_process_note(self, "The readings mix these variants: %s.", list);
}

static gboolean note_modules(LcdProcess *self, LcdStore *store, GError **error)
{
    g_autoptr(GPtrArray) modules = lcd_store_module_names(store, self->is_virtual, error);
    if (modules != NULL && modules->len > 1)
        lcd_process_note(self, "No module is chosen, so the readings may mix several.");
    return modules != NULL;
}

static gboolean take_readings(LcdProcess *self, const GArray *readings, GError **error)
{
    for (guint i = 0; i < readings->len; i++) {
        const LcdUnitReading *reading = &g_array_index(readings, LcdUnitReading, i);
        if (i == 0) {
            g_free(self->unit);
            self->unit = g_strdup(reading->unit);
        }
        if (!g_str_equal(reading->unit, self->unit))
            return lcd_fail(error, LCD_ERROR_INPUT, "%s was recorded both in '%s' and in '%s'",
                            self->name, self->unit, reading->unit);
        g_array_append_val(self->values, reading->value);
        g_ptr_array_add(self->labels, g_strdup(reading->serial));
    }
    note_variants(self, readings);
    return TRUE;
}

static gboolean freeze(LcdProcessOptions *options, guint points, GError **error)
{
    options->baseline = points;
    return points > 0 ||
           lcd_fail(error, LCD_ERROR_INPUT, "no whole point comes before the baseline's end");
}

LcdProcess *lcd_process_read(LcdStore *store, const LcdFilter *filter, const char *measurement,
                             const LcdProcessOptions *options, GError **error)
{
    LcdProcessOptions chosen = options != NULL ? *options : (LcdProcessOptions){0};
    g_autoptr(LcdReadings) found = lcd_store_readings(store, filter, measurement, 0, error);
    g_autofree char *source = lcd_filter_describe(filter);
    g_autoptr(LcdProcess) self = lcd_process_new(measurement, source);
    self->is_virtual = filter->is_virtual;
    if (found == NULL || !take_readings(self, found->readings, error) ||
        (filter->module == NULL && !note_modules(self, store, error)))
        return NULL;
    const GArray *readings = found->readings;
    guint early = 0;
    while (early < readings->len &&
           g_array_index(readings, LcdUnitReading, early).started_ms < chosen.baseline_before_ms)
        early++;
    if (chosen.baseline_before_ms != 0 &&
        !freeze(&chosen, early / MAX(chosen.subgroup_size, 1), error))
        return NULL;
    const LcdSpec spec = readings->len > 0 ? common_spec(self, readings) : (LcdSpec){NAN, NAN, NAN};
    return lcd_process_analyse(self, spec, &chosen, error) ? g_steal_pointer(&self) : NULL;
}

static const GArray *groups_of(const LcdYield *yield, LcdProportionsBy by)
{
    return by == LCD_PROPORTIONS_BY_DAY ? yield->days : yield->lots;
}

/* The first days or lots that gained no unit after that time: later units cannot move them. */
static gboolean freeze_groups(LcdStore *store, LcdFilter filter, LcdProportionsBy by,
                              const GArray *groups, LcdProcessOptions *options, GError **error)
{
    if (filter.until_ms == 0 || filter.until_ms > options->baseline_before_ms)
        filter.until_ms = options->baseline_before_ms;
    g_autoptr(LcdYield) yield = lcd_yield_compute(store, &filter, error);
    if (yield == NULL)
        return FALSE;
    const GArray *early = groups_of(yield, by);
    for (guint i = 0; i < MIN(early->len, groups->len); i++) {
        const LcdYieldGroup *group = &g_array_index(groups, LcdYieldGroup, i);
        if (g_array_index(early, LcdYieldGroup, i).units != group->units)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s has units on both sides of the baseline's end", group->name);
    }
    return freeze(options, early->len, error);
}

LcdProportions *lcd_proportions_read(LcdStore *store, const LcdFilter *filter, LcdProportionsBy by,
                                     const LcdProcessOptions *options, GError **error)
{
    LcdProcessOptions chosen = options != NULL ? *options : (LcdProcessOptions){0};
    g_autoptr(LcdYield) yield = lcd_yield_compute(store, filter, error);
    if (yield == NULL)
        return NULL;
    const GArray *groups = groups_of(yield, by);
    if (chosen.baseline_before_ms != 0 &&
        !freeze_groups(store, *filter, by, groups, &chosen, error))
        return NULL;
    g_autofree char *source = lcd_filter_describe(filter);
    g_autoptr(LcdProportions) self =
        lcd_proportions_new(source, by == LCD_PROPORTIONS_BY_DAY ? "Day" : "Lot");
    self->is_virtual = filter->is_virtual;
    for (guint i = 0; i < groups->len; i++) {
        const LcdYieldGroup *group = &g_array_index(groups, LcdYieldGroup, i);
        lcd_proportions_add(self, group->name, group->units - group->first_passes, group->units);
    }
    return lcd_proportions_analyse(self, &chosen, error) ? g_steal_pointer(&self) : NULL;
}
