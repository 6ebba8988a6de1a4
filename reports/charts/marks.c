#include "reports/charts/marks.h"

#include "reports/charts/thin.h"

#include <math.h>

/* In line heights. */
#define LINE_WIDTH 0.11
#define MARKER_RADIUS 0.2
#define RING_RADIUS 0.42
#define LEAST_MARKER_PITCH 0.4

#define CATEGORY_BAR_SHARE 0.72
#define BAR_ALPHA 0.85

static void use_series(const LcdCanvas *canvas, const LcdSeries *series)
{
    lcd_canvas_colour(canvas, canvas->colours->series[series->colour % LCD_N_SERIES_COLOURS],
                      series->style == LCD_SERIES_BARS ? BAR_ALPHA : 1);
}

/* Each round of the colours has a dash of its own. */
static void stroke_series(const LcdCanvas *canvas, const LcdSeries *series)
{
    const guint lap = series->colour / LCD_N_SERIES_COLOURS;
    const double dashes[] = {canvas->em * 0.5 / MAX(lap * lap, 1), canvas->em * 0.3};
    cairo_save(canvas->cr);
    cairo_set_dash(canvas->cr, dashes, lap > 0 ? 2 : 0, 0);
    cairo_set_line_width(canvas->cr, canvas->em * LINE_WIDTH);
    cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(canvas->cr, CAIRO_LINE_CAP_ROUND);
    cairo_stroke(canvas->cr);
    cairo_restore(canvas->cr);
}

/* Shapes tell series apart where colour does not. */
static void draw_marker(const LcdCanvas *canvas, const LcdSeries *series, double x, double y)
{
    static const struct {
        guint corners;
        double turns;
        double size;
    } shapes[] = {{16, 0, 1}, {4, 0.125, 1.25}, {3, 0.75, 1.4}, {4, 0, 1.3}, {3, 0.25, 1.4}};
    const guint shape = series->colour % G_N_ELEMENTS(shapes);
    const double radius = canvas->em * MARKER_RADIUS * shapes[shape].size;
    for (guint i = 0; i < shapes[shape].corners; i++) {
        const double angle = 2 * G_PI * (shapes[shape].turns + (double)i / shapes[shape].corners);
        cairo_line_to(canvas->cr, x + radius * cos(angle), y + radius * sin(angle));
    }
    cairo_fill(canvas->cr);
}

static void clip_to_plot(const LcdCanvas *canvas, const LcdAxis *x, const LcdAxis *y, double margin)
{
    cairo_rectangle(canvas->cr, x->start - margin, y->end - margin, x->end - x->start + 2 * margin,
                    y->start - y->end + 2 * margin);
    cairo_clip(canvas->cr);
}

static void draw_line(const LcdCanvas *canvas, const LcdSeries *series, const LcdAxis *x,
                      const LcdAxis *y)
{
    g_autoptr(GArray) line = lcd_thin_line(series, x, y);
    guint start = 0;
    cairo_save(canvas->cr);
    clip_to_plot(canvas, x, y, ceil(canvas->em * LINE_WIDTH));
    for (guint i = 0; i <= line->len; i++) {
        const LcdChartPoint *points = &g_array_index(line, LcdChartPoint, 0);
        if (i < line->len && !isnan(points[i].x)) {
            cairo_line_to(canvas->cr, points[i].x, points[i].y);
            continue;
        }
        if (i == start + 1) { /* a reading between two gaps */
            cairo_arc(canvas->cr, points[start].x, points[start].y, canvas->em * LINE_WIDTH * 1.3,
                      0, 2 * G_PI);
            cairo_fill(canvas->cr);
        } else {
            stroke_series(canvas, series);
        }
        start = i + 1;
    }
    cairo_restore(canvas->cr);
}

static void draw_markers(const LcdCanvas *canvas, const LcdSeries *series, const LcdAxis *x,
                         const LcdAxis *y)
{
    g_autoptr(GArray) points = lcd_thin_points(series, x, y, FALSE);
    if (series->style == LCD_SERIES_LINE_POINTS &&
        points->len * canvas->em * LEAST_MARKER_PITCH > x->end - x->start)
        return; /* they would only blot the line */
    for (guint i = 0; i < points->len; i++) {
        const LcdChartPoint *point = &g_array_index(points, LcdChartPoint, i);
        draw_marker(canvas, series, point->x, point->y);
    }
}

static void draw_rings(const LcdCanvas *canvas, const LcdSeries *series, const LcdAxis *x,
                       const LcdAxis *y)
{
    g_autoptr(GArray) points = lcd_thin_points(series, x, y, TRUE);
    cairo_set_line_width(canvas->cr, canvas->em * LINE_WIDTH);
    for (guint i = 0; i < points->len; i++) {
        const LcdChartPoint *point = &g_array_index(points, LcdChartPoint, i);
        use_series(canvas, series);
        draw_marker(canvas, series, point->x, point->y);
        lcd_canvas_colour(canvas, canvas->colours->tones[LCD_TONE_ALARM], 1);
        cairo_arc(canvas->cr, point->x, point->y, canvas->em * RING_RADIUS, 0, 2 * G_PI);
        cairo_stroke(canvas->cr);
    }
}

static void draw_bars(const LcdCanvas *canvas, const LcdSeries *series, const LcdAxis *axes,
                      double offset, double width)
{
    const LcdAxis *x = &axes[LCD_AXIS_X];
    const LcdAxis *y = &axes[series->axis];
    const double zero = lcd_axis_place(y, 0);
    const double base = isnan(zero) ? y->start : round(zero);
    cairo_save(canvas->cr);
    clip_to_plot(canvas, x, y, 0);
    for (guint i = 0; i < series->points->len; i++) {
        const LcdChartPoint *point = &g_array_index(series->points, LcdChartPoint, i);
        const double left = lcd_axis_place(x, point->x) + offset;
        const double top = lcd_axis_place(y, point->y);
        if (isnan(left) || isnan(top) || point->y == 0)
            continue;
        /* A small count beside a large one still shows. */
        const double height = copysign(MAX(1, fabs(round(top) - base)), top - zero > 0 ? 1 : -1);
        cairo_rectangle(canvas->cr, round(left), base,
                        MAX(1, round(left + width) - round(left) - (width > 4 ? 1 : 0)), height);
        cairo_fill(canvas->cr);
    }
    cairo_restore(canvas->cr);
}

/* Several series of bars stand side by side. */
static void draw_all_bars(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes)
{
    const LcdAxis *x = &axes[LCD_AXIS_X];
    g_autoptr(GPtrArray) group = g_ptr_array_new();
    for (guint i = 0; i < chart->series->len; i++) {
        LcdSeries *series = g_ptr_array_index(chart->series, i);
        if (series->style == LCD_SERIES_BARS)
            g_ptr_array_add(group, series);
    }
    double width =
        MIN(2, lcd_chart_bar_pitch(chart) / (x->range.max - x->range.min)) * (x->end - x->start);
    if (x->scale == LCD_SCALE_CATEGORY)
        width = MIN(width * CATEGORY_BAR_SHARE, canvas->em * 6 * group->len);
    for (guint i = 0; i < group->len; i++) {
        use_series(canvas, g_ptr_array_index(group, i));
        draw_bars(canvas, g_ptr_array_index(group, i), axes, width * i / group->len - width / 2,
                  width / group->len);
    }
}

static void draw_bands(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes)
{
    const LcdAxis *x = &axes[LCD_AXIS_X];
    const LcdAxis *y = &axes[LCD_AXIS_Y];
    for (guint i = 0; i < chart->bands->len; i++) {
        const LcdGuide *band = &g_array_index(chart->bands, LcdGuide, i);
        const double from = lcd_axis_place(x, band->from);
        const double to = lcd_axis_place(x, band->to);
        const double left = MAX(MIN(from, to), x->start);
        const double right = MIN(MAX(from, to), x->end);
        if (isnan(from) || isnan(to) || left > right)
            continue;
        /* A minute in a month is still worth seeing. */
        lcd_marks_band(canvas, band->tone,
                       &(cairo_rectangle_t){floor(left), y->end, MAX(2, ceil(right) - floor(left)),
                                            y->start - y->end});
    }
}

void lcd_marks_draw(const LcdCanvas *canvas, const LcdChart *chart, const LcdAxis *axes)
{
    draw_bands(canvas, chart, axes);
    draw_all_bars(canvas, chart, axes);
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        use_series(canvas, series);
        if (series->style == LCD_SERIES_LINE || series->style == LCD_SERIES_LINE_POINTS)
            draw_line(canvas, series, &axes[LCD_AXIS_X], &axes[series->axis]);
        if (series->style == LCD_SERIES_POINTS || series->style == LCD_SERIES_LINE_POINTS)
            draw_markers(canvas, series, &axes[LCD_AXIS_X], &axes[series->axis]);
    }
    for (guint i = 0; i < chart->series->len; i++) {
        const LcdSeries *series = g_ptr_array_index(chart->series, i);
        draw_rings(canvas, series, &axes[LCD_AXIS_X], &axes[series->axis]);
    }
}

void lcd_marks_series_key(const LcdCanvas *canvas, const LcdSeries *series,
                          const cairo_rectangle_t *box)
{
    const double middle = box->y + box->height / 2;
    use_series(canvas, series);
    if (series->style == LCD_SERIES_BARS) {
        cairo_rectangle(canvas->cr, box->x, box->y, box->width, box->height);
        cairo_fill(canvas->cr);
        return;
    }
    if (series->style != LCD_SERIES_POINTS) {
        cairo_move_to(canvas->cr, box->x, middle);
        cairo_rel_line_to(canvas->cr, box->width, 0);
        stroke_series(canvas, series);
    }
    if (series->style != LCD_SERIES_LINE)
        draw_marker(canvas, series, box->x + box->width / 2, middle);
}

void lcd_marks_band(const LcdCanvas *canvas, LcdTone tone, const cairo_rectangle_t *box)
{
    lcd_canvas_colour(canvas, canvas->colours->tones[tone], 0.2);
    cairo_rectangle(canvas->cr, box->x, box->y, box->width, box->height);
    cairo_fill(canvas->cr);
}
