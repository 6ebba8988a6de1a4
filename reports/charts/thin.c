#include "reports/charts/thin.h"

#include <math.h>

#define COLUMNS_PER_UNIT 2

typedef struct {
    guint count; /* of its points */
    double index;
    LcdChartPoint first;
    LcdChartPoint low;
    LcdChartPoint high;
    LcdChartPoint last;
    gboolean high_is_later;
} Column;

static LcdChartPoint place(const LcdSeries *series, guint index, const LcdAxis *x, const LcdAxis *y)
{
    const LcdChartPoint *point = &g_array_index(series->points, LcdChartPoint, index);
    return (LcdChartPoint){lcd_axis_place(x, point->x), lcd_axis_place(y, point->y),
                           point->highlighted};
}

static void column_add(Column *self, double index, LcdChartPoint point)
{
    if (self->count == 0)
        *self = (Column){.index = index, .first = point, .low = point, .high = point};
    if (point.y < self->low.y) {
        self->low = point;
        self->high_is_later = FALSE;
    } else if (point.y > self->high.y) {
        self->high = point;
        self->high_is_later = TRUE;
    }
    self->last = point;
    self->count++;
}

static void column_flush(Column *self, GArray *line)
{
    const LcdChartPoint points[] = {self->first, self->high_is_later ? self->low : self->high,
                                    self->high_is_later ? self->high : self->low, self->last};
    for (guint i = 0; self->count > 0 && i < G_N_ELEMENTS(points); i++) {
        if (i == 0 || points[i].x != points[i - 1].x || points[i].y != points[i - 1].y)
            g_array_append_val(line, points[i]);
    }
    self->count = 0;
}

GArray *lcd_thin_line(const LcdSeries *series, const LcdAxis *x, const LcdAxis *y)
{
    const LcdChartPoint gap = {NAN, NAN, FALSE};
    GArray *line = g_array_new(FALSE, FALSE, sizeof(LcdChartPoint));
    Column column = {0};
    gboolean after_gap = FALSE;
    for (guint i = 0; i < series->points->len; i++) {
        const LcdChartPoint point = place(series, i, x, y);
        if (isnan(point.x) || isnan(point.y)) {
            after_gap = TRUE;
            continue;
        }
        /* All that lies beyond an end shares one column. */
        const double index = floor(CLAMP(point.x, x->start - 1, x->end + 1) * COLUMNS_PER_UNIT);
        if (column.count > 0 && index != column.index) {
            column_flush(&column, line);
            if (after_gap)
                g_array_append_val(line, gap);
        }
        after_gap = FALSE;
        column_add(&column, index, point);
    }
    column_flush(&column, line);
    return line;
}

GArray *lcd_thin_points(const LcdSeries *series, const LcdAxis *x, const LcdAxis *y,
                        gboolean highlighted_only)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(LcdChartPoint));
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < series->points->len; i++) {
        if (highlighted_only && !g_array_index(series->points, LcdChartPoint, i).highlighted)
            continue;
        const LcdChartPoint point = place(series, i, x, y);
        if (!lcd_axis_shows(x, point.x) || !lcd_axis_shows(y, point.y))
            continue;
        const guint cell = (guint)fabs(point.x - x->start) << 16 | (guint)fabs(point.y - y->start);
        if (g_hash_table_add(taken, GUINT_TO_POINTER(cell)))
            g_array_append_val(points, point);
    }
    return points;
}
