/* What one tab of the dashboard shows, as data. It is made on the background thread. */
#pragma once

#include "reports/charts/chart.h"

typedef struct {
    char *title;
    char *value;
    char *note;
    const char *style; /* a class of the theme for the value, or NULL */
} LcdTile;

typedef struct {
    LcdChart *chart;
    char *name;
    char *description;
} LcdBoardChart;

/* What a drop-down offers. */
typedef struct {
    GPtrArray *keys;   /* of char * */
    GPtrArray *titles; /* of char *, one for each key */
    guint chosen;
} LcdOffer;

typedef struct {
    LcdOffer modules;
    LcdOffer subjects; /* measurements, suppliers or studies */
    GArray *tiles;     /* of LcdTile */
    GArray *charts;    /* of LcdBoardChart */
    GString *remark;
    char *nothing; /* if it is set, it and the advice stand in place of the rest */
    char *advice;
} LcdBoard;

LcdBoard *lcd_board_new(void);
void lcd_board_free(LcdBoard *self);

/* It takes `value` and `note`. */
void lcd_board_add_tile(LcdBoard *self, const char *title, char *value, char *note,
                        const char *style);

/* It takes the chart and the description, which says in words what the chart shows. */
void lcd_board_add_chart(LcdBoard *self, LcdChart *chart, const char *name, char *description);

/* Adds a sentence to the remark. */
void lcd_board_remark(LcdBoard *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lcd_board_set_nothing(LcdBoard *self, const char *title, const char *advice);

/* The first entry is chosen, unless a later one has the wanted key. `wanted` may be NULL. */
void lcd_offer_add(LcdOffer *self, const char *key, const char *title, const char *wanted);

/* NULL if nothing is offered. */
const char *lcd_offer_key(const LcdOffer *self);
