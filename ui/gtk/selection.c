#include "ui/gtk/selection.h"

static char *keep(LcdSelection *self, const char *text)
{
    return text != NULL ? g_string_chunk_insert(self->texts, text) : NULL;
}

LcdSelection *lcd_selection_new(const char *database, const LcdFilter *filter)
{
    LcdSelection *self = g_new(LcdSelection, 1);
    self->texts = g_string_chunk_new(128);
    self->database = keep(self, database);
    self->filter = *filter;
    self->filter.module = keep(self, filter->module);
    self->filter.variant = keep(self, filter->variant);
    self->filter.lot = keep(self, filter->lot);
    return self;
}

void lcd_selection_free(LcdSelection *self)
{
    g_string_chunk_free(self->texts);
    g_free(self);
}
