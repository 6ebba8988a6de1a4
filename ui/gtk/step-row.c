#include "ui/gtk/step-row.h"

#include "ui/gtk/words.h"

#include <math.h>

#define GAUGE_WIDTH 76

/* Places along a gauge, from 0 to 1. */
typedef struct {
    double low;
    double high;
    double value;
    gboolean passed;
} Gauge;

static void draw_gauge(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Gauge *gauge = data;
    const double radius = 5;
    const double length = width - 2 * radius;
    const GdkRGBA colours[] = {
        lcd_widget_colour(area, "window_fg_color", 0.14F),
        lcd_widget_colour(area, "success_color", 0.45F),
        lcd_widget_colour(area, gauge->passed ? "window_fg_color" : "error_color", 1)};
    const double spans[][3] = {
        {0, 1, 4}, {gauge->low, gauge->high, 6}, {gauge->value, gauge->value, 2 * radius}};
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (guint i = 0; i < G_N_ELEMENTS(spans); i++) {
        gdk_cairo_set_source_rgba(cr, &colours[i]);
        cairo_set_line_width(cr, spans[i][2]);
        cairo_move_to(cr, radius + spans[i][0] * length, height / 2.0);
        cairo_line_to(cr, radius + spans[i][1] * length, height / 2.0);
        cairo_stroke(cr);
    }
}

static gboolean is_count(const LcdMeasurement *measurement)
{
    return isnan(measurement->limit.min) && measurement->limit.max == 0;
}

static GtkWidget *gauge_new(const LcdMeasurement *measurement)
{
    const LcdLimit *limit = &measurement->limit;
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", GAUGE_WIDTH,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    const double low = isnan(limit->min) ? 0 : limit->min;
    const double high = isnan(limit->max) ? limit->min * 2.5 : limit->max;
    Gauge gauge = {isnan(limit->min) ? 0 : 0.2, isnan(limit->max) ? 1 : 0.8, 0,
                   measurement->outcome == LCD_OUTCOME_PASS};
    gauge.value = gauge.low + (gauge.high - gauge.low) * (measurement->value - low) / (high - low);
    if (!isfinite(gauge.value) || is_count(measurement))
        return area;
    gauge.value = CLAMP(gauge.value, 0, 1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw_gauge,
                                   g_memdup2(&gauge, sizeof gauge), g_free);
    return area;
}

static GtkWidget *column_new(const char *text, const char *style, gint characters, float align)
{
    GtkWidget *label = lcd_label_new(text, style);
    gtk_label_set_width_chars(GTK_LABEL(label), characters);
    gtk_label_set_xalign(GTK_LABEL(label), align);
    return label;
}

static void add_note(GtkWidget *box, const char *text, const char *style)
{
    g_autofree char *sentence = lcd_words_sentence(text);
    GtkWidget *label = lcd_label_new(sentence, style);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 30,
                 NULL);
    gtk_box_append(GTK_BOX(box), label);
}

static void add_values(GtkWidget *line, const LcdMeasurement *measurement, gboolean brief)
{
    g_autofree char *value = lcd_words_value(measurement->value, measurement->unit);
    g_autofree char *limit = lcd_words_limit(&measurement->limit);
    GtkWidget *figure = column_new(value, "figure", 9, 1);
    lcd_widget_set_class(figure, "error", measurement->outcome == LCD_OUTCOME_FAIL);
    if (lcd_words_method(measurement->method) != NULL) {
        GtkWidget *mark = lcd_label_new(lcd_words_method(measurement->method), "badge");
        gtk_widget_add_css_class(mark, "method");
        gtk_label_set_width_chars(GTK_LABEL(figure), -1);
        gtk_box_append(GTK_BOX(line), mark);
    }
    gtk_box_append(GTK_BOX(line), figure);
    gtk_box_append(GTK_BOX(line), gauge_new(measurement));
    gtk_box_append(GTK_BOX(line), column_new(limit, "limit", 14, 0));
    if (!brief) {
        const char *source =
            measurement->limit.source == LCD_SOURCE_HOUSE ? _("house") : _("datasheet");
        gtk_box_append(GTK_BOX(line), column_new(limit[0] != '\0' ? source : "", "limit", 9, 0));
    }
}

static GtkWidget *add_line(GtkWidget *box, const char *title, const char *style)
{
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *label = lcd_label_new(title, style);
    g_object_set(label, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_box_append(GTK_BOX(line), label);
    gtk_box_append(GTK_BOX(box), line);
    return line;
}

static GtkWidget *icon_new(LcdOutcome outcome)
{
    static const LcdVerdict like[LCD_N_OUTCOMES] = {LCD_VERDICT_PASS, LCD_VERDICT_FAIL,
                                                    LCD_VERDICT_ERROR, LCD_VERDICT_INCOMPLETE};
    static const char *const styles[LCD_N_OUTCOMES] = {"success", "error", "warning", "dim-label"};
    GtkWidget *icon = gtk_image_new_from_icon_name(outcome == LCD_OUTCOME_SKIPPED
                                                       ? "list-remove-symbolic"
                                                       : lcd_words_verdict_icon(like[outcome]));
    gtk_widget_add_css_class(icon, styles[outcome]);
    gtk_widget_set_valign(icon, GTK_ALIGN_START);
    lcd_widget_set_name(icon, lcd_words_outcome(outcome));
    return icon;
}

static GtkWidget *row_new(GtkWidget *icon, GtkWidget *body)
{
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    gtk_widget_add_css_class(row, "step");
    gtk_box_append(GTK_BOX(row), icon);
    gtk_box_append(GTK_BOX(row), body);
    return row;
}

GtkWidget *lcd_step_row_new_waiting(const char *name)
{
    GtkWidget *icon = gtk_image_new_from_icon_name("content-loading-symbolic");
    GtkWidget *label = lcd_label_new(lcd_words_title(name), "dim-label");
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_add_css_class(icon, "dim-label");
    lcd_widget_set_name(icon, _("Waiting"));
    return row_new(icon, label);
}

GtkWidget *lcd_step_row_new(const LcdStepResult *step, gboolean brief)
{
    GtkWidget *body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
    g_autoptr(GPtrArray) shown = g_ptr_array_new();
    g_autofree char *title =
        step->superseded
            ? g_strdup_printf(_("%s (try %u)"), lcd_words_title(step->name), step->try_number)
            : g_strdup(lcd_words_title(step->name));
    for (guint i = 0; i < step->measurements->len; i++) {
        LcdMeasurement *measurement = g_ptr_array_index(step->measurements, i);
        const gboolean plain =
            is_count(measurement) ||
            (!lcd_limit_is_judged(&measurement->limit) && step->measurements->len > 1);
        if (!brief || !plain || measurement->outcome != LCD_OUTCOME_PASS)
            g_ptr_array_add(shown, measurement);
    }
    GtkWidget *heading =
        add_line(body, title, step->outcome == LCD_OUTCOME_SKIPPED ? "dim-label" : "heading");
    for (guint i = 0; i < shown->len; i++) {
        const LcdMeasurement *measurement = g_ptr_array_index(shown, i);
        add_values(shown->len == 1 ? heading
                                   : add_line(body, lcd_words_title(measurement->name), NULL),
                   measurement, brief);
        if (!brief && measurement->note != NULL)
            add_note(body, measurement->note, "dim-label");
    }
    if (!brief && step->detail != NULL)
        add_note(body, step->detail, step->outcome == LCD_OUTCOME_FAIL ? "error" : "dim-label");
    return row_new(icon_new(step->outcome), body);
}
