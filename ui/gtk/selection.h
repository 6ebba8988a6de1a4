/* A database and a filter that owns its texts, so that another thread can be given it. */
#pragma once

#include "station/filter.h"

typedef struct {
    char *database; /* or NULL */
    LcdFilter filter;
    GStringChunk *texts;
} LcdSelection;

LcdSelection *lcd_selection_new(const char *database, const LcdFilter *filter);
void lcd_selection_free(LcdSelection *self);
