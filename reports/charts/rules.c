#include "reports/charts/rules.h"

#include <math.h>

typedef struct {
    const LcdGuide *rule;
    double middle; /* along its axis */
    double size;
} Label;

double lcd_rules_label_width(const LcdCanvas *canvas, const LcdChart *chart, LcdAxisId id)
{
    double widest = 0;
    for (guint i = 0; i < chart->rules->len; i++) {
        const LcdGuide *rule = &g_array_index(chart->rules, LcdGuide, i);
        if (rule->axis == id && !isnan(lcd_scale_apply(chart->axes[id].scale, rule->from)))
            widest = fmax(widest, lcd_canvas_width(canvas, rule->label));
    }
    return widest;
}

static gint by_place(gconstpointer left, gconstpointer right)
{
    const Label *a = left;
    const Label *b = right;
    return (a->middle > b->middle) - (a->middle < b->middle);
}

/* Moves labels apart, keeping their order, so that close limits stay readable. */
static void spread(GArray *labels, double from, double to)
{
    g_array_sort(labels, by_place);
    for (guint i = 0; i < labels->len; i++) {
        Label *label = &g_array_index(labels, Label, i);
        label->middle = MAX(label->middle, from + label->size / 2);
        from = label->middle + label->size / 2;
    }
    for (guint i = labels->len; i > 0; i--) {
        Label *label = &g_array_index(labels, Label, i - 1);
        label->middle = MIN(label->middle, to - label->size / 2);
        to = label->middle - label->size / 2;
    }
}

/* Each tone has its own dash, for print in black and white. */
static void draw_rule(const LcdCanvas *canvas, const LcdGuide *rule, const LcdAxis *axes,
                      double place)
{
    const double dashes[] = {round(canvas->em * (rule->tone == LCD_TONE_ALARM ? 0.6 : 0.25)),
                             ceil(canvas->em * 0.2)};
    cairo_save(canvas->cr);
    cairo_set_dash(canvas->cr, dashes, rule->tone == LCD_TONE_NEUTRAL ? 0 : 2, 0);
    lcd_canvas_colour(canvas, canvas->colours->tones[rule->tone], 1);
    if (rule->axis == LCD_AXIS_X)
        lcd_canvas_hairline(canvas, place, axes[LCD_AXIS_Y].end, place, axes[LCD_AXIS_Y].start);
    else
        lcd_canvas_hairline(canvas, axes[LCD_AXIS_X].start, place, axes[LCD_AXIS_X].end, place);
    cairo_restore(canvas->cr);
}

static void draw_label(const LcdCanvas *canvas, const Label *label, const LcdAxis *axes,
                       double label_width)
{
    const LcdAxis *x = &axes[LCD_AXIS_X];
    const double em = canvas->em;
    LcdTextPlace place = {x->end + em * 0.4, label->middle, 0, label_width, 0};
    if (label->rule->axis == LCD_AXIS_X)
        place = (LcdTextPlace){label->middle, axes[LCD_AXIS_Y].end - em * 0.6, 0.5, label->size, 0};
    else if (label_width == 0)
        place = (LcdTextPlace){x->end - em * 0.3, label->middle, 1, (x->end - x->start) / 2, 0};
    lcd_canvas_colour(canvas, canvas->colours->tones[label->rule->tone], 1);
    lcd_canvas_text(canvas, label->rule->label, place);
}

void lcd_rules_draw(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes,
                    double label_width)
{
    const double em = canvas->em;
    const LcdAxis *x = &axes[LCD_AXIS_X];
    g_autoptr(GArray) above = g_array_new(FALSE, FALSE, sizeof(Label));
    g_autoptr(GArray) beside = g_array_new(FALSE, FALSE, sizeof(Label));
    for (guint i = 0; i < chart->rules->len; i++) {
        const LcdGuide *rule = &g_array_index(chart->rules, LcdGuide, i);
        Label label = {rule, lcd_axis_place(&axes[rule->axis], rule->from), em};
        if (!lcd_axis_shows(&axes[rule->axis], label.middle))
            continue;
        draw_rule(canvas, rule, axes, label.middle);
        if (rule->axis == LCD_AXIS_X)
            label.size =
                MIN(lcd_canvas_width(canvas, rule->label) + em / 2, (x->end - x->start) / 2);
        else if (label_width == 0)
            label.middle -= em * 0.55;
        if (rule->label[0] != '\0')
            g_array_append_val(rule->axis == LCD_AXIS_X ? above : beside, label);
    }
    spread(above, x->start, x->end);
    spread(beside, axes[LCD_AXIS_Y].end - em / 2, axes[LCD_AXIS_Y].start + em / 2);
    g_array_append_vals(above, beside->data, beside->len);
    for (guint i = 0; i < above->len; i++)
        draw_label(canvas, &g_array_index(above, Label, i), axes, label_width);
}
