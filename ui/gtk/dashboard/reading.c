#include "ui/gtk/dashboard/reading.h"

#include "station/queries.h"
#include "ui/gtk/language/language.h"

#include <glib/gi18n.h>

LcdBoardReading *lcd_board_reading_new(LcdSelection *selection, LcdFillBoard fill,
                                       const char *subject, const LcdRecordsMark *shown)
{
    LcdBoardReading *self = g_new0(LcdBoardReading, 1);
    self->selection = selection;
    self->fill = fill;
    self->subject = g_strdup(subject);
    self->only_news = shown != NULL;
    if (shown != NULL)
        self->mark = *shown;
    return self;
}

void lcd_board_reading_free(gpointer self)
{
    LcdBoardReading *reading = self;
    lcd_selection_free(reading->selection);
    g_free(reading->subject);
    g_clear_pointer(&reading->board, lcd_board_free);
    g_free(reading);
}

static gboolean take_mark(LcdBoardReading *self, LcdStore *store, gboolean *moved, GError **error)
{
    const LcdFilter *filter = &self->selection->filter;
    g_autoptr(GPtrArray) newest =
        lcd_store_search(store, &(LcdSearch){.is_virtual = filter->is_virtual}, NULL, 1, error);
    if (newest == NULL)
        return FALSE;
    const LcdRun *run = newest->len > 0 ? g_ptr_array_index(newest, 0) : NULL;
    LcdRecordsMark mark = {filter->is_virtual, filter->since_ms, 0};
    if (run != NULL)
        mark.newest_run = run->finished ? run->number : -run->number;
    *moved = mark.newest_run != self->mark.newest_run || mark.since_ms != self->mark.since_ms;
    self->mark = mark;
    return TRUE;
}

static gboolean fill_board(LcdBoardReading *self, LcdStore *store, GError **error)
{
    LcdFilter filter = self->selection->filter;
    LcdOffer *offer = &self->board->modules;
    g_autoptr(GPtrArray) modules = lcd_store_module_names(store, filter.is_virtual, error);
    if (modules == NULL)
        return FALSE;
    lcd_offer_add(offer, "", _("All modules"), NULL);
    for (guint i = 0; i < modules->len; i++)
        lcd_offer_add(offer, modules->pdata[i], modules->pdata[i], filter.module);
    filter.module = offer->chosen > 0 ? lcd_offer_key(offer) : NULL;
    if (modules->len == 1 && self->fill == lcd_fill_process)
        filter.module = modules->pdata[0];
    if (!lcd_store_has_runs(store, &filter, &self->has_runs, error) ||
        !self->fill(self->board, store, &filter, self->subject, error))
        return FALSE;
    if (modules->len == 0 && (self->fill == lcd_fill_yield || self->fill == lcd_fill_process))
        lcd_board_set_nothing(
            self->board, _("Nothing has been tested yet"),
            filter.is_virtual
                ? _("Test a unit on the Test page. On the virtual bench, only virtual runs count.")
                : _("Test a unit on the Test page. Runs on the virtual bench never count here."));
    return TRUE;
}

static void read_board(gpointer self)
{
    LcdBoardReading *reading = self;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store =
        lcd_store_open(reading->selection->database, LCD_STORE_READ, &error);
    gboolean moved = FALSE;
    const gboolean readable = store != NULL && take_mark(reading, store, &moved, &error);
    if (readable && reading->only_news && !moved)
        return;
    reading->board = lcd_board_new();
    if (!readable || !fill_board(reading, store, &error)) {
        lcd_board_set_nothing(reading->board, _("The records cannot be read"), error->message);
        reading->mark.newest_run = G_MININT64; /* so that the next poll tries again */
    }
}

void lcd_board_reading_run(gpointer self)
{
    lcd_language_call(read_board, self);
}
