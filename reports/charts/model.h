/* What a chart holds. Private to this folder. */
#pragma once

#include "reports/charts/chart.h"

typedef struct {
    double x;
    double y;
    gboolean highlighted;
} LcdChartPoint;

/* Empty while min is above max. */
typedef struct {
    double min;
    double max;
} LcdExtent;

typedef struct {
    LcdScale scale;
    char *label;
    LcdExtent fixed;  /* NAN at an end that follows the data */
    GArray *included; /* of double */
} LcdAxisSpec;

struct LcdSeries {
    char *name;
    LcdSeriesStyle style;
    guint colour;
    LcdAxisId axis;
    GArray *points; /* of LcdChartPoint */
};

/* A rule, or a band. */
typedef struct {
    LcdAxisId axis;
    double from;
    double to;
    LcdTone tone;
    char *label;
} LcdGuide;

/* Every text is one line of valid UTF-8, and empty rather than NULL. */
struct LcdChart {
    char *title;
    char *empty_text;
    LcdAxisSpec axes[LCD_N_AXES];
    GPtrArray *categories; /* of char * */
    GPtrArray *series;     /* of LcdSeries */
    GArray *rules;         /* of LcdGuide */
    GArray *bands;         /* of LcdGuide */
};
