#include "drivers/error.h"
#include "reports/process-private.h"

#include <math.h>

#define FEW_READINGS 30

LcdProcess *lcd_process_new(const char *name, const char *source)
{
    LcdProcess *self = g_new0(LcdProcess, 1);
    self->name = g_utf8_make_valid(name, -1);
    self->unit = g_strdup("");
    self->source = g_utf8_make_valid(source, -1);
    self->values = g_array_new(FALSE, FALSE, sizeof(double));
    self->sizes = g_array_new(FALSE, FALSE, sizeof(guint));
    self->labels = g_ptr_array_new_with_free_func(g_free);
    self->notes = g_ptr_array_new_with_free_func(g_free);
    return self;
}

void lcd_process_free(LcdProcess *self)
{
    if (self == NULL)
        return;
    g_free(self->name);
    g_free(self->unit);
    g_free(self->source);
    g_array_unref(self->values);
    g_array_unref(self->sizes);
    g_ptr_array_unref(self->labels);
    g_ptr_array_unref(self->notes);
    lcd_control_free(self->location);
    lcd_control_free(self->spread);
    g_free(self);
}

void lcd_process_note(LcdProcess *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(self->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

/* The baseline borrows `places`. */
static gboolean choose_baseline(const GPtrArray *labels, const LcdProcessOptions *options,
                                GArray *places, LcdBaseline *baseline, GError **error)
{
    if (options->baseline > labels->len)
        return lcd_fail(error, LCD_ERROR_INPUT, "the baseline needs %u points, and there are %u",
                        options->baseline, labels->len);
    for (const char *const *name = options->excluded; name != NULL && *name != NULL; name++) {
        const guint before = places->len;
        for (guint i = 0; i < labels->len; i++) {
            if (g_str_equal(*name, labels->pdata[i]))
                g_array_append_val(places, i);
        }
        if (places->len == before)
            return lcd_fail(error, LCD_ERROR_INPUT, "there is no point '%s' to exclude", *name);
    }
    *baseline = (LcdBaseline){options->baseline, (const guint *)(void *)places->data, places->len};
    return TRUE;
}

static void make_subgroups(LcdProcess *self, guint size)
{
    const guint left_over = self->values->len % size;
    if (left_over > 0)
        lcd_process_note(self, "The last subgroup has only %u of its %u readings.", left_over,
                         size);
    g_ptr_array_set_size(self->labels, 0);
    for (guint at = 0; at < self->values->len; at += size) {
        const guint count = MIN(size, self->values->len - at);
        g_array_append_val(self->sizes, count);
        g_ptr_array_add(self->labels, g_strdup_printf("%u", self->sizes->len));
    }
}

static gboolean choose_method(const LcdProcess *self, const LcdProcessOptions *options,
                              LcdSigmaMethod *method, GError **error)
{
    guint largest = 0;
    for (guint i = 0; i < self->sizes->len; i++)
        largest = MAX(largest, g_array_index(self->sizes, guint, i));
    const gboolean ranges_serve = largest <= LCD_MAX_RANGE_SIZE;
    *method = largest == 0 ? LCD_SIGMA_MOVING_RANGE : ranges_serve ? LCD_SIGMA_RANGE : LCD_SIGMA_SD;
    if (options->sigma == NULL || self->values->len == 0)
        return TRUE;
    *method = *options->sigma;
    if ((*method == LCD_SIGMA_MOVING_RANGE) != (largest == 0))
        return lcd_fail(error, LCD_ERROR_INPUT, "sigma by %s needs %s", lcd_sigma_names[*method],
                        largest == 0 ? "subgroups" : "single values, not subgroups");
    return ranges_serve || *method != LCD_SIGMA_RANGE ||
           lcd_fail(error, LCD_ERROR_INPUT, "ranges serve subgroups of up to %d, and one has %u",
                    LCD_MAX_RANGE_SIZE, largest);
}

static gboolean choose_spec(LcdSpec *spec, const LcdSpec *given, GError **error)
{
    if (given == NULL)
        return TRUE;
    spec->lower = isnan(given->lower) ? spec->lower : given->lower;
    spec->upper = isnan(given->upper) ? spec->upper : given->upper;
    spec->target = isnan(given->target) ? spec->target : given->target;
    return !(spec->lower >= spec->upper) || (isnan(given->lower) && isnan(given->upper)) ||
           lcd_fail(error, LCD_ERROR_INPUT, "the lower limit must be below the upper one");
}

static void add_cautions(LcdProcess *self)
{
    const LcdCapability *figures = &self->capability;
    if (figures->n < self->values->len)
        lcd_process_note(self, "Capability and control limits rest on %u of the %u readings.",
                         figures->n, self->values->len);
    if (figures->n == 1)
        lcd_process_note(self, "One reading has no spread: the indices need at least two.");
    else if (figures->n > 1 && !(figures->sigma_within > 0))
        lcd_process_note(self,
                         "The readings do not vary%s, so there is no Cp, Cpk or control limit.",
                         figures->sd > 0 ? " within a subgroup" : "");
    else if (figures->n > 1 && figures->n < FEW_READINGS)
        lcd_process_note(self, "With fewer than %d readings, the figures are rough.", FEW_READINGS);
    guint beyond = 0;
    for (guint i = 0; i < self->location->baseline; i++)
        beyond += lcd_control_point(self->location, i)->rules >> LCD_RULE_BEYOND_LIMITS & 1;
    if (beyond > 0)
        lcd_process_note(
            self, "%u point%s beyond the control limits: Cp and Cpk assume a stable process.",
            beyond, beyond == 1 ? " is" : "s are");
}

gboolean lcd_process_analyse(LcdProcess *self, LcdSpec recorded, const LcdProcessOptions *options,
                             GError **error)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));
    LcdBaseline baseline = {0};
    LcdSigmaMethod method = LCD_SIGMA_MOVING_RANGE;
    if (options->subgroup_size > 1)
        make_subgroups(self, options->subgroup_size);
    if (!choose_spec(&recorded, options->spec, error) ||
        !choose_method(self, options, &method, error) ||
        !choose_baseline(self->labels, options, places, &baseline, error))
        return FALSE;
    const LcdDataSet all = {(const double *)(void *)self->values->data, self->values->len,
                            self->sizes->len > 0 ? (const guint *)(void *)self->sizes->data : NULL,
                            self->sizes->len};
    self->location = lcd_control_location(&all, method, &baseline);
    self->spread = lcd_control_spread(&all, method, &baseline);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(guint));
    const LcdDataSet used = lcd_control_baseline(self->location, &all, values, sizes);
    self->capability = lcd_capability(&used, method, &recorded);
    add_cautions(self);
    return TRUE;
}

LcdProportions *lcd_proportions_new(const char *source, const char *sample)
{
    LcdProportions *self = g_new0(LcdProportions, 1);
    self->source = g_utf8_make_valid(source, -1);
    self->sample = sample;
    self->defectives = g_array_new(FALSE, FALSE, sizeof(guint));
    self->sizes = g_array_new(FALSE, FALSE, sizeof(guint));
    self->labels = g_ptr_array_new_with_free_func(g_free);
    return self;
}

void lcd_proportions_free(LcdProportions *self)
{
    if (self == NULL)
        return;
    g_free(self->source);
    g_array_unref(self->defectives);
    g_array_unref(self->sizes);
    g_ptr_array_unref(self->labels);
    lcd_control_free(self->control);
    g_free(self);
}

void lcd_proportions_add(LcdProportions *self, const char *label, guint defectives, guint size)
{
    g_ptr_array_add(self->labels, g_strdup(label));
    g_array_append_val(self->defectives, defectives);
    g_array_append_val(self->sizes, size);
}

gboolean lcd_proportions_analyse(LcdProportions *self, const LcdProcessOptions *options,
                                 GError **error)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));
    LcdBaseline baseline = {0};
    if (!choose_baseline(self->labels, options, places, &baseline, error))
        return FALSE;
    self->control =
        lcd_control_p((const guint *)(void *)self->defectives->data,
                      (const guint *)(void *)self->sizes->data, self->sizes->len, &baseline);
    return TRUE;
}
