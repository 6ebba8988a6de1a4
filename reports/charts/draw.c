/* Lays a chart out from its edges inwards, and draws its frame. */
#include "reports/charts/legend.h"
#include "reports/charts/marks.h"
#include "reports/charts/rules.h"

#include <math.h>

/* In line heights. */
#define TITLE_HEIGHT 1.5
#define AXIS_LABEL_SIZE 1.3
#define TICK_GAP 0.4
#define Y_TICK_PITCH 1.7
#define X_TICK_PITCH 3.2

#define SLANT_RADIANS (G_PI / 5)
#define MOST_FOR_LABELS 0.3 /* of the room, for categories and for the labels of rules */
#define GRID_ALPHA 0.1
#define MINOR_GRID_ALPHA 0.045
#define FRAME_ALPHA 0.45

typedef struct {
    const LcdChart *chart;
    LcdCanvas canvas;
    cairo_rectangle_t area;
    cairo_rectangle_t plot; /* what is left of the area */
    LcdAxis axes[LCD_N_AXES];
    gboolean has_y2;
    double rule_label_width;
    double slanted_width; /* the room for a slanted category; 0 where they lie level */
} Drawing;

static void take_top(cairo_rectangle_t *room, double height)
{
    room->y += height;
    room->height -= height;
}

static gboolean has_points(const LcdChart *chart)
{
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        for (guint j = 0; j < series->points->len; j++) {
            if (lcd_chart_can_place(chart, series,
                                    &g_array_index(series->points, LcdChartPoint, j)))
                return TRUE;
        }
    }
    return FALSE;
}

static void draw_title(Drawing *self)
{
    const LcdCanvas *canvas = &self->canvas;
    if (self->chart->title[0] == '\0')
        return;
    lcd_canvas_colour(canvas, canvas->colours->ink, 1);
    lcd_canvas_bold(canvas, TRUE);
    lcd_canvas_text(
        canvas, self->chart->title,
        (LcdTextPlace){self->plot.x, self->plot.y + canvas->em * 0.55, 0, self->plot.width, 0});
    lcd_canvas_bold(canvas, FALSE);
    take_top(&self->plot, canvas->em * TITLE_HEIGHT);
}

static double widest_tick(const Drawing *self, LcdAxisId id)
{
    double widest = 0;
    for (guint i = 0; i < self->axes[id].n_ticks; i++)
        widest = fmax(widest, lcd_canvas_width(&self->canvas, self->axes[id].ticks[i].text));
    return widest;
}

static double label_size(const Drawing *self, LcdAxisId id)
{
    return self->chart->axes[id].label[0] != '\0' ? self->canvas.em * AXIS_LABEL_SIZE : 0;
}

/* Fits an upright axis, and returns the width that its labels need. */
static double fit_y(Drawing *self, LcdAxisId id)
{
    const double em = self->canvas.em;
    lcd_axis_fit(&self->axes[id], self->chart, id, lcd_chart_extent(self->chart, id),
                 self->plot.height / (em * Y_TICK_PITCH));
    return label_size(self, id) + widest_tick(self, id) + em * TICK_GAP;
}

static void fit_x(Drawing *self)
{
    const double em = self->canvas.em;
    const LcdExtent data = lcd_chart_extent(self->chart, LCD_AXIS_X);
    LcdAxis *axis = &self->axes[LCD_AXIS_X];
    lcd_axis_fit(axis, self->chart, LCD_AXIS_X, data, self->plot.width / (em * X_TICK_PITCH));
    const double pitch = widest_tick(self, LCD_AXIS_X) + em;
    if (pitch > em * X_TICK_PITCH)
        lcd_axis_fit(axis, self->chart, LCD_AXIS_X, data, self->plot.width / pitch);
}

/* Categories that do not fit side by side are slanted, which takes height. */
static void make_room_for_categories(Drawing *self)
{
    const GPtrArray *categories = self->chart->categories;
    double widest = 0;
    for (guint i = 0; i < categories->len; i++)
        widest = fmax(widest, lcd_canvas_width(&self->canvas, g_ptr_array_index(categories, i)));
    if ((widest + self->canvas.em / 2) * categories->len <= self->plot.width)
        return;
    self->slanted_width = MIN(widest, self->plot.height * MOST_FOR_LABELS / sin(SLANT_RADIANS));
    self->plot.height -= self->slanted_width * sin(SLANT_RADIANS);
}

static void lay_out(Drawing *self)
{
    const double em = self->canvas.em;
    cairo_rectangle_t *plot = &self->plot;
    for (guint i = 0; i < self->chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(self->chart->series, i);
        self->has_y2 = self->has_y2 || series->axis == LCD_AXIS_Y2;
    }
    take_top(plot, lcd_rules_label_width(&self->canvas, self->chart, LCD_AXIS_X) > 0 ? em * 1.2
                                                                                     : em * 0.6);
    plot->height -= label_size(self, LCD_AXIS_X) + em * (1 + TICK_GAP);
    if (!self->has_y2)
        self->rule_label_width = MIN(lcd_rules_label_width(&self->canvas, self->chart, LCD_AXIS_Y),
                                     plot->width * MOST_FOR_LABELS);
    const double left = fit_y(self, LCD_AXIS_Y);
    const double y2_width = fit_y(self, LCD_AXIS_Y2);
    const double right = self->has_y2 ? y2_width : self->rule_label_width + em * 0.6;
    plot->x += left;
    plot->width -= left + right;
    if (self->chart->axes[LCD_AXIS_X].scale == LCD_SCALE_CATEGORY)
        make_room_for_categories(self);
    fit_x(self);
    self->axes[LCD_AXIS_X].start = round(plot->x);
    self->axes[LCD_AXIS_X].end = round(plot->x + plot->width);
    for (LcdAxisId id = LCD_AXIS_Y; id < LCD_N_AXES; id++) {
        self->axes[id].start = round(plot->y + plot->height);
        self->axes[id].end = round(plot->y);
    }
}

static void draw_grid(const Drawing *self)
{
    const LcdCanvas *canvas = &self->canvas;
    const LcdAxis *x = &self->axes[LCD_AXIS_X];
    const LcdAxis *y = &self->axes[LCD_AXIS_Y];
    for (guint i = 0; i < x->n_ticks + y->n_ticks; i++) {
        const LcdAxis *axis = i < x->n_ticks ? x : y;
        const LcdAxisTick *tick = &axis->ticks[axis == x ? i : i - x->n_ticks];
        const double place = lcd_axis_place(axis, tick->value);
        lcd_canvas_colour(canvas, canvas->colours->ink,
                          tick->text[0] != '\0' ? GRID_ALPHA : MINOR_GRID_ALPHA);
        if (axis == x)
            lcd_canvas_hairline(canvas, place, y->start, place, y->end);
        else
            lcd_canvas_hairline(canvas, x->start, place, x->end, place);
    }
    lcd_canvas_colour(canvas, canvas->colours->ink, FRAME_ALPHA);
    lcd_canvas_hairline(canvas, x->start, y->start, x->end, y->start);
}

static void draw_y_labels(const Drawing *self, LcdAxisId id)
{
    const LcdCanvas *canvas = &self->canvas;
    const LcdAxis *axis = &self->axes[id];
    const gboolean left = id == LCD_AXIS_Y;
    const double gap = canvas->em * TICK_GAP;
    const double x = left ? self->axes[LCD_AXIS_X].start - gap : self->axes[LCD_AXIS_X].end + gap;
    for (guint i = 0; i < axis->n_ticks; i++)
        lcd_canvas_text(canvas, axis->ticks[i].text,
                        (LcdTextPlace){x, lcd_axis_place(axis, axis->ticks[i].value), left ? 1 : 0,
                                       INFINITY, 0});
    const double edge = self->area.x + (left ? canvas->em / 2 : self->area.width - canvas->em / 2);
    lcd_canvas_text(canvas, self->chart->axes[id].label,
                    (LcdTextPlace){edge, (axis->start + axis->end) / 2, 0.5,
                                   self->plot.height + 2 * canvas->em, -G_PI / 2});
}

static void draw_categories(const Drawing *self, double y)
{
    const GPtrArray *categories = self->chart->categories;
    const double em = self->canvas.em;
    const gboolean slanted = self->slanted_width > 0;
    double free_from = -INFINITY;
    for (guint i = 0; i < categories->len; i++) {
        const double x = lcd_axis_place(&self->axes[LCD_AXIS_X], i);
        const double room = MIN(self->slanted_width, (x - self->area.x) / cos(SLANT_RADIANS));
        if (slanted && x < free_from)
            continue;
        lcd_canvas_text(&self->canvas, g_ptr_array_index(categories, i),
                        slanted ? (LcdTextPlace){x + em / 4, y - em / 4, 1, room, -SLANT_RADIANS}
                                : (LcdTextPlace){x, y, 0.5, INFINITY, 0});
        free_from = x + em * 0.8 / sin(SLANT_RADIANS);
    }
}

static void draw_x_labels(const Drawing *self)
{
    const LcdCanvas *canvas = &self->canvas;
    const LcdAxis *axis = &self->axes[LCD_AXIS_X];
    const double y = self->axes[LCD_AXIS_Y].start + canvas->em * (0.5 + TICK_GAP);
    double free_from = -INFINITY;
    for (guint i = 0; i < axis->n_ticks; i++) {
        const double half = lcd_canvas_width(canvas, axis->ticks[i].text) / 2;
        const double x =
            MIN(lcd_axis_place(axis, axis->ticks[i].value), self->area.x + self->area.width - half);
        /* Only a Weibull scale's ticks are out of order, and they are spaced already. */
        if (half == 0 || (x - half < free_from && axis->scale != LCD_SCALE_WEIBULL))
            continue;
        lcd_canvas_text(canvas, axis->ticks[i].text, (LcdTextPlace){x, y, 0.5, INFINITY, 0});
        free_from = x + half + canvas->em / 3;
    }
    if (axis->scale == LCD_SCALE_CATEGORY)
        draw_categories(self, y);
    lcd_canvas_text(canvas, self->chart->axes[LCD_AXIS_X].label,
                    (LcdTextPlace){(axis->start + axis->end) / 2,
                                   y + self->slanted_width * sin(SLANT_RADIANS) + canvas->em * 1.2,
                                   0.5, self->plot.width, 0});
}

static void draw(Drawing *self)
{
    const LcdCanvas *canvas = &self->canvas;
    cairo_rectangle_t *plot = &self->plot;
    draw_title(self);
    if (!has_points(self->chart)) {
        lcd_canvas_label_colour(canvas);
        lcd_canvas_text(canvas, self->chart->empty_text,
                        (LcdTextPlace){plot->x + plot->width / 2, plot->y + plot->height / 2, 0.5,
                                       plot->width, 0});
        return;
    }
    plot->height -= lcd_legend_draw(canvas, self->chart, plot);
    lay_out(self);
    if (plot->width < 2 || plot->height < 2)
        return;
    draw_grid(self);
    lcd_canvas_label_colour(canvas);
    draw_x_labels(self);
    draw_y_labels(self, LCD_AXIS_Y);
    if (self->has_y2)
        draw_y_labels(self, LCD_AXIS_Y2);
    lcd_marks_draw(canvas, self->chart, self->axes);
    lcd_rules_draw(canvas, self->chart, self->axes, self->rule_label_width);
}

void lcd_chart_draw(const LcdChart *self, cairo_t *cr, const cairo_rectangle_t *area,
                    LcdPalette palette, const PangoFontDescription *font)
{
    Drawing drawing = {.chart = self, .area = *area, .plot = *area};
    if (!(area->width > 0 && area->height > 0))
        return;
    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, area->x, area->y, area->width, area->height);
    cairo_clip(cr);
    cairo_set_dash(cr, NULL, 0, 0);
    lcd_canvas_init(&drawing.canvas, cr, palette, font);
    draw(&drawing);
    lcd_canvas_clear(&drawing.canvas);
    cairo_restore(cr);
}
