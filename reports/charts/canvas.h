/* Colours and text on a Cairo context. Private to this folder. */
#pragma once

#include "reports/charts/chart.h"

#define LCD_N_SERIES_COLOURS 8

/* As 0xRRGGBB. */
typedef struct {
    guint32 ink;
    guint32 tones[LCD_TONE_ALARM + 1];
    guint32 series[LCD_N_SERIES_COLOURS];
} LcdChartColours;

typedef struct {
    cairo_t *cr;
    PangoLayout *layout;
    const LcdChartColours *colours;
    double em; /* the height of a line of text, which sizes everything else */
} LcdCanvas;

void lcd_canvas_init(LcdCanvas *self, cairo_t *cr, LcdPalette palette,
                     const PangoFontDescription *font);
void lcd_canvas_clear(LcdCanvas *self);

void lcd_canvas_colour(const LcdCanvas *self, guint32 rgb, double alpha);

/* The ink of labels, which is quieter than a title's. */
void lcd_canvas_label_colour(const LcdCanvas *self);
void lcd_canvas_bold(const LcdCanvas *self, gboolean bold);

double lcd_canvas_width(const LcdCanvas *self, const char *text);

typedef struct {
    double x;
    double y;
    double align; /* the part of the text that is at x: 0 its start, 1 its end. y is its middle */
    double most_width; /* a longer text is shortened */
    double radians;
} LcdTextPlace;

void lcd_canvas_text(const LcdCanvas *self, const char *text, LcdTextPlace place);

/* A thin level or upright line, on whole pixels so that it stays sharp. */
void lcd_canvas_hairline(const LcdCanvas *self, double x0, double y0, double x1, double y1);
