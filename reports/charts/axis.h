/* An axis fitted to a chart's data: its range, its ticks and its place. Private to this folder. */
#pragma once

#include "reports/charts/model.h"

#define LCD_AXIS_MAX_TICKS 64

typedef struct {
    double value;
    char text[32]; /* empty for a minor tick */
} LcdAxisTick;

typedef struct {
    LcdScale scale;
    LcdExtent range; /* in scaled terms, and never empty */
    double start;    /* where its ends are drawn */
    double end;
    LcdAxisTick ticks[LCD_AXIS_MAX_TICKS];
    guint n_ticks;
} LcdAxis;

/* The value in terms that are linear on the page, or NAN if the scale has no place for it. */
double lcd_scale_apply(LcdScale scale, double value);

/* Whether the chart's axes have a place for the point. */
gboolean lcd_chart_can_place(const LcdChart *chart, const LcdSeries *series,
                             const LcdChartPoint *point);

/* The width of a group of bars, in scaled terms; 0 if there are none. */
double lcd_chart_bar_pitch(const LcdChart *chart);

/* All that the axis has to show, in scaled terms. */
LcdExtent lcd_chart_extent(const LcdChart *chart, LcdAxisId id);

/* Sets the range and ticks, with room for about `most_steps` steps between labels. */
void lcd_axis_fit(LcdAxis *self, const LcdChart *chart, LcdAxisId id, LcdExtent data,
                  double most_steps);

/* Where a value is drawn, or NAN. */
double lcd_axis_place(const LcdAxis *self, double value);

/* Whether that place is between the ends. */
gboolean lcd_axis_shows(const LcdAxis *self, double place);
