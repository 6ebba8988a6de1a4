/* A campaign's samples, thinned for drawing. Its size does not grow with the campaign's length. */
#pragma once

#include "station/campaigns/book.h"

typedef struct {
    double x;
    double y;
} LcdTracePoint;

/* A stretch of successive samples. Thinning loses no extreme, no mark and no gap. */
typedef struct {
    LcdTracePoint low; /* these two have a y of NAN if nothing was measured */
    LcdTracePoint high;
    LcdTracePoint mark; /* the first failed sample or excursion; its x is NAN if there is none */
    double mark_end_x;
    gboolean broken; /* something in it, or just before it, went unobserved */
} LcdTraceSpan;

#define LCD_TRACE_MAX_SPANS 512

typedef struct {
    GArray *spans;  /* of LcdTraceSpan */
    double first_y; /* the first value above zero, or NAN */
    guint64 stride; /* samples in a full span */
    guint64 filled; /* samples in the last span */
} LcdTraceCurve;

/* These are also the first three LcdCampaignChartKind. */
typedef enum {
    LCD_TRACE_IDD,
    LCD_TRACE_BACKLIGHT,
    LCD_TRACE_LUMINANCE,
    LCD_N_TRACED,
} LcdTraced;

/* The measurements' names in runs and criteria. */
extern const char *const lcd_traced_names[LCD_N_TRACED];

typedef struct {
    double value[LCD_N_TRACED]; /* NAN where the run has none */
} LcdTraceRun;

typedef struct {
    LcdTraceCurve curves[LCD_N_TRACED]; /* against the campaign's hours of stress */
    GArray *runs; /* of LcdTraceRun: one for each of the unit's runs that has ended */
} LcdTraceUnit;

/* Against the hours of the campaign's clock. */
typedef struct {
    LcdTraceCurve reading;
    LcdTraceCurve set_point;
} LcdTraceClimate;

typedef struct {
    gint64 campaign;
    gint64 last_tick;
    gint64 last_event;
    GArray *gaps; /* of gint64: ticks, not yet passed, after which nobody observed */
    guint n_units;
    LcdTraceUnit *units;
    LcdTraceClimate temperature;
    LcdTraceClimate humidity;
} LcdCampaignTrace;

/* The caller owns the result. */
LcdCampaignTrace *lcd_campaign_trace_read(LcdStore *store, const LcdCampaign *campaign,
                                          GError **error);
void lcd_campaign_trace_free(LcdCampaignTrace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCampaignTrace, lcd_campaign_trace_free)

/* Reads only what is new, up to this later loading of the same campaign. */
gboolean lcd_campaign_trace_update(LcdCampaignTrace *self, LcdStore *store,
                                   const LcdCampaign *campaign, GError **error);
