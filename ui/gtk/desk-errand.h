/* The desk's questions to the disk, and their answers. Only desk.c includes this. */
#pragma once

#include "ui/gtk/desk.h"

typedef struct {
    char *database;
    gboolean is_virtual;
    LcdSettings *settings;
    guint unit_number;
    char *serial;
    GPtrArray *history;
    LcdTally tally;
    GPtrArray *warnings; /* of text, or NULL */
    gboolean refused;
    GError *error;
} LcdDeskErrand;

/* It copies what it needs. */
LcdDeskErrand *lcd_desk_errand_new(const LcdDeskState *state);
void lcd_desk_errand_free(gpointer data);

/* Each is an LcdWork on an errand. */
void lcd_desk_errand_save_settings(gpointer data);
void lcd_desk_errand_look_up(gpointer data);

/* The shift's tally, and the fixture's warnings. */
void lcd_desk_errand_take_stock(gpointer data);
