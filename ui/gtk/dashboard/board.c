#include "ui/gtk/dashboard/board.h"

static void clear_tile(gpointer data)
{
    const LcdTile *tile = data;
    g_free(tile->title);
    g_free(tile->value);
    g_free(tile->note);
}

static void clear_chart(gpointer data)
{
    LcdBoardChart *entry = data;
    g_clear_pointer(&entry->chart, lcd_chart_free);
    g_free(entry->name);
    g_free(entry->description);
}

static LcdOffer new_offer(void)
{
    return (LcdOffer){g_ptr_array_new_with_free_func(g_free),
                      g_ptr_array_new_with_free_func(g_free), 0};
}

static void clear_offer(LcdOffer *offer)
{
    g_ptr_array_unref(offer->keys);
    g_ptr_array_unref(offer->titles);
}

LcdBoard *lcd_board_new(void)
{
    LcdBoard *self = g_new0(LcdBoard, 1);
    self->modules = new_offer();
    self->subjects = new_offer();
    self->tiles = g_array_new(FALSE, FALSE, sizeof(LcdTile));
    self->charts = g_array_new(FALSE, FALSE, sizeof(LcdBoardChart));
    self->remark = g_string_new(NULL);
    g_array_set_clear_func(self->tiles, clear_tile);
    g_array_set_clear_func(self->charts, clear_chart);
    return self;
}

void lcd_board_free(LcdBoard *self)
{
    clear_offer(&self->modules);
    clear_offer(&self->subjects);
    g_array_unref(self->tiles);
    g_array_unref(self->charts);
    g_string_free(self->remark, TRUE);
    g_free(self->nothing);
    g_free(self->advice);
    g_free(self);
}

void lcd_board_add_tile(LcdBoard *self, const char *title, char *value, char *note,
                        const char *style)
{
    LcdTile tile = {.title = g_strdup(title), .style = style};
    tile.value = value;
    tile.note = note;
    g_array_append_val(self->tiles, tile);
}

void lcd_board_add_chart(LcdBoard *self, LcdChart *chart, const char *name, char *description)
{
    LcdBoardChart entry = {.chart = chart, .name = g_strdup(name)};
    entry.description = description;
    g_array_append_val(self->charts, entry);
}

void lcd_board_remark(LcdBoard *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (self->remark->len > 0)
        g_string_append_c(self->remark, ' ');
    g_string_append_vprintf(self->remark, format, arguments);
    va_end(arguments);
}

void lcd_board_set_nothing(LcdBoard *self, const char *title, const char *advice)
{
    g_free(self->nothing);
    g_free(self->advice);
    self->nothing = g_strdup(title);
    self->advice = g_strdup(advice);
}

void lcd_offer_add(LcdOffer *self, const char *key, const char *title, const char *wanted)
{
    if (g_strcmp0(key, wanted) == 0)
        self->chosen = self->keys->len;
    g_ptr_array_add(self->keys, g_strdup(key));
    g_ptr_array_add(self->titles, g_strdup(title));
}

const char *lcd_offer_key(const LcdOffer *self)
{
    return self->keys->len > 0 ? g_ptr_array_index(self->keys, self->chosen) : NULL;
}
