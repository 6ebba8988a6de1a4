#include "reports/charts/model.h"

#include <math.h>

#define LONGEST_TEXT 200 /* characters; no chart has room for more */

static char *one_line(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    GString *line = g_string_new(NULL);
    const char *at = valid;
    for (guint i = 0; *at != '\0' && i < LONGEST_TEXT; i++, at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const gboolean blank = g_unichar_iscntrl(character) || g_unichar_isspace(character);
        g_string_append_unichar(line, blank ? ' ' : character);
    }
    if (*at != '\0')
        g_string_append(line, "…");
    return g_string_free(line, FALSE);
}

static void set_text(char **field, const char *text)
{
    g_free(*field);
    *field = one_line(text);
}

static void series_free(gpointer data)
{
    LcdSeries *self = data;
    g_free(self->name);
    g_array_unref(self->points);
    g_free(self);
}

static void guide_clear(gpointer data)
{
    LcdGuide *self = data;
    g_free(self->label);
}

static GArray *guides_new(void)
{
    GArray *guides = g_array_new(FALSE, FALSE, sizeof(LcdGuide));
    g_array_set_clear_func(guides, guide_clear);
    return guides;
}

LcdChart *lcd_chart_new(const char *title)
{
    LcdChart *self = g_new0(LcdChart, 1);
    self->title = one_line(title);
    self->empty_text = one_line(NULL);
    for (guint i = 0; i < LCD_N_AXES; i++)
        self->axes[i] = (LcdAxisSpec){LCD_SCALE_LINEAR,
                                      one_line(NULL),
                                      {NAN, NAN},
                                      g_array_new(FALSE, FALSE, sizeof(double))};
    self->categories = g_ptr_array_new_with_free_func(g_free);
    self->series = g_ptr_array_new_with_free_func(series_free);
    self->rules = guides_new();
    self->bands = guides_new();
    return self;
}

void lcd_chart_free(LcdChart *self)
{
    if (self == NULL)
        return;
    g_free(self->title);
    g_free(self->empty_text);
    for (guint i = 0; i < LCD_N_AXES; i++) {
        g_free(self->axes[i].label);
        g_array_unref(self->axes[i].included);
    }
    g_ptr_array_unref(self->categories);
    g_ptr_array_unref(self->series);
    g_array_unref(self->rules);
    g_array_unref(self->bands);
    g_free(self);
}

GPtrArray *lcd_chart_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcd_chart_free);
}

void lcd_chart_set_axis(LcdChart *self, LcdAxisId axis, LcdScale scale, const char *label)
{
    g_return_if_fail(scale != LCD_SCALE_CATEGORY || axis == LCD_AXIS_X);
    self->axes[axis].scale = scale;
    set_text(&self->axes[axis].label, label);
}

void lcd_chart_include(LcdChart *self, LcdAxisId axis, double value)
{
    g_array_append_val(self->axes[axis].included, value);
}

void lcd_chart_set_range(LcdChart *self, LcdAxisId axis, double min, double max)
{
    self->axes[axis].fixed = (LcdExtent){min, max};
}

double lcd_chart_add_category(LcdChart *self, const char *name)
{
    self->axes[LCD_AXIS_X].scale = LCD_SCALE_CATEGORY;
    g_ptr_array_add(self->categories, one_line(name));
    return self->categories->len - 1;
}

void lcd_chart_set_empty_text(LcdChart *self, const char *text)
{
    set_text(&self->empty_text, text);
}

LcdSeries *lcd_chart_add_series(LcdChart *self, const char *name, LcdSeriesStyle style)
{
    LcdSeries *series = g_new(LcdSeries, 1);
    *series = (LcdSeries){one_line(name), style, self->series->len, LCD_AXIS_Y,
                          g_array_new(FALSE, FALSE, sizeof(LcdChartPoint))};
    g_ptr_array_add(self->series, series);
    return series;
}

void lcd_series_set_colour(LcdSeries *self, guint index)
{
    self->colour = index;
}

void lcd_series_use_y2(LcdSeries *self)
{
    self->axis = LCD_AXIS_Y2;
}

void lcd_series_add(LcdSeries *self, double x, double y)
{
    const LcdChartPoint point = {x, y, FALSE};
    g_array_append_val(self->points, point);
}

void lcd_series_add_highlighted(LcdSeries *self, double x, double y)
{
    const LcdChartPoint point = {x, y, TRUE};
    g_array_append_val(self->points, point);
}

void lcd_chart_add_rule(LcdChart *self, LcdAxisId axis, double value, LcdTone tone,
                        const char *label)
{
    const LcdGuide rule = {axis, value, value, tone, one_line(label)};
    g_array_append_val(self->rules, rule);
}

void lcd_chart_add_band(LcdChart *self, double from_x, double to_x, LcdTone tone, const char *label)
{
    const LcdGuide band = {LCD_AXIS_X, from_x, to_x, tone, one_line(label)};
    g_array_append_val(self->bands, band);
}
