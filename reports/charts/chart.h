/* A chart as data, drawn with Cairo and Pango for the window and for paper.
 *
 * A chart copies all that it is given, and owns every series that it returns. Texts are plain
 * UTF-8, never markup, and may be NULL. */
#pragma once

#include <pango/pangocairo.h>

typedef enum {
    LCD_AXIS_X,
    LCD_AXIS_Y,
    LCD_AXIS_Y2, /* on the right, and shown only if a series uses it */
    LCD_N_AXES,
} LcdAxisId;

typedef enum {
    LCD_SCALE_LINEAR,
    LCD_SCALE_WHOLE,    /* linear, with ticks on whole numbers only: counts */
    LCD_SCALE_LOG,      /* values not above zero are gaps */
    LCD_SCALE_WEIBULL,  /* fractions between 0 and 1, labelled in percent */
    LCD_SCALE_CATEGORY, /* 0, 1, 2... stand for the categories; X only */
} LcdScale;

typedef enum {
    LCD_SERIES_LINE,
    LCD_SERIES_POINTS,
    LCD_SERIES_LINE_POINTS,
    LCD_SERIES_BARS, /* up from zero, centred on x, and as wide as the least step in x */
} LcdSeriesStyle;

/* What a rule or a band means, which sets its colour. */
typedef enum {
    LCD_TONE_NEUTRAL, /* a centre line, a target; a gap in a log */
    LCD_TONE_WARNING, /* a control limit; an excursion */
    LCD_TONE_ALARM,   /* a limit that fails a unit; a failure */
} LcdTone;

typedef enum {
    LCD_PALETTE_LIGHT,
    LCD_PALETTE_DARK,
} LcdPalette;

typedef struct LcdChart LcdChart;
typedef struct LcdSeries LcdSeries;

LcdChart *lcd_chart_new(const char *title);
void lcd_chart_free(LcdChart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdChart, lcd_chart_free)

/* An empty array that frees its LcdChart. */
GPtrArray *lcd_chart_array_new(void);

/* An axis starts linear, with no label. Its range covers the data, rules and included values. */
void lcd_chart_set_axis(LcdChart *self, LcdAxisId axis, LcdScale scale, const char *label);
void lcd_chart_include(LcdChart *self, LcdAxisId axis, double value);

/* Fixes the ends of an axis; NAN leaves an end to the data. What lies beyond is cut off. */
void lcd_chart_set_range(LcdChart *self, LcdAxisId axis, double min, double max);

/* Makes X a category axis, and returns the new category's x. */
double lcd_chart_add_category(LcdChart *self, const char *name);

/* Shown in place of the plot while no series has a point. */
void lcd_chart_set_empty_text(LcdChart *self, const char *text);

/* Series take the palette's colours in turn. The legend lists those that have a name. */
LcdSeries *lcd_chart_add_series(LcdChart *self, const char *name, LcdSeriesStyle style);

/* The colour and marker of the chart's Nth series, so that a unit looks the same in every chart. */
void lcd_series_set_colour(LcdSeries *self, guint index);
void lcd_series_use_y2(LcdSeries *self);

/* A value that is not finite makes a gap in a line. Long series are thinned when they are drawn,
 * with their extremes kept. */
void lcd_series_add(LcdSeries *self, double x, double y);

/* The same, and the point is ringed in the alarm colour. */
void lcd_series_add_highlighted(LcdSeries *self, double x, double y);

/* A labelled line across the plot, at a value of that axis. One that is not finite is left out. */
void lcd_chart_add_rule(LcdChart *self, LcdAxisId axis, double value, LcdTone tone,
                        const char *label);

/* Shades a stretch of X. The legend lists each label once. */
void lcd_chart_add_band(LcdChart *self, double from_x, double to_x, LcdTone tone,
                        const char *label);

/* Draws into `area`, in the context's units, and paints no background. A NULL font is Sans 9. The
 * context's state is left as it was. */
void lcd_chart_draw(const LcdChart *self, cairo_t *cr, const cairo_rectangle_t *area,
                    LcdPalette palette, const PangoFontDescription *font);
