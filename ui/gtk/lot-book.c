#include "ui/gtk/lot-book.h"

#include "station/lots/lots.h"
#include "ui/gtk/background.h"

#define LISTED_LOTS 100

struct _LcdLotBook {
    GObject parent;
    LcdDesk *desk;
    LcdLotPages pages;
    char *chosen; /* or NULL for the desk's lot */
    gboolean browsing;
    char *trouble; /* the last that was reported, so that it is not repeated */
};

G_DEFINE_FINAL_TYPE(LcdLotBook, lcd_lot_book, G_TYPE_OBJECT)

typedef struct Errand Errand;

/* One change, or none, and then a reading of the pages. */
struct Errand {
    gboolean (*change)(Errand *errand, LcdStore *store);
    LcdLot *prepared;
    guint choice;
    char *by;
    char *reason;
    GError *refusal;

    char *database;
    gboolean is_virtual;
    gboolean browsing;
    char *on_desk;
    char *chosen;
    LcdLotPages pages;
    GError *error;
};

static void clear_pages(LcdLotPages *pages)
{
    g_clear_pointer(&pages->lots, g_ptr_array_unref);
    g_clear_pointer(&pages->on_desk, lcd_lot_free);
    g_clear_pointer(&pages->chosen, lcd_lot_free);
}

static void free_errand(gpointer data)
{
    Errand *errand = data;
    lcd_lot_free(errand->prepared);
    g_free(errand->by);
    g_free(errand->reason);
    g_clear_error(&errand->refusal);
    g_free(errand->database);
    g_free(errand->on_desk);
    g_free(errand->chosen);
    clear_pages(&errand->pages);
    g_clear_error(&errand->error);
    g_free(errand);
}

static LcdSupply supply_of(const LcdLot *lot)
{
    return (LcdSupply){lot->supplier, lot->module, lot->is_virtual};
}

static void read_pages(Errand *errand, LcdStore *store)
{
    LcdLotPages *pages = &errand->pages;
    GError **error = &errand->error;
    if (!lcd_lots_find(store, errand->on_desk, errand->is_virtual, &pages->on_desk, error) ||
        !errand->browsing ||
        !lcd_lots_find(store, errand->chosen, errand->is_virtual, &pages->chosen, error))
        return;
    pages->lots = lcd_lots_list(store, errand->is_virtual, LISTED_LOTS, error);
    if (pages->lots != NULL && pages->chosen != NULL) {
        const LcdSupply supply = supply_of(pages->chosen);
        lcd_supply_state(store, &supply, pages->next, error);
    }
}

static void work(gpointer data)
{
    Errand *errand = data;
    if (!errand->browsing && errand->on_desk[0] == '\0' && errand->change == NULL)
        return;
    g_autoptr(LcdStore) store = lcd_store_open(
        errand->database, errand->prepared != NULL ? LCD_STORE_WRITE : LCD_STORE_READ,
        errand->change != NULL ? &errand->refusal : &errand->error);
    if (store == NULL)
        return;
    if (errand->change != NULL && errand->change(errand, store) && errand->prepared != NULL) {
        g_free(errand->chosen);
        errand->chosen = g_strdup(errand->prepared->name);
    }
    read_pages(errand, store);
}

static void finish(gpointer owner, gpointer data)
{
    LcdLotBook *self = owner;
    Errand *errand = data;
    const char *trouble = errand->error != NULL ? errand->error->message : NULL;
    if (trouble != NULL && g_strcmp0(trouble, self->trouble) != 0)
        g_signal_emit_by_name(self->desk, "trouble", trouble);
    g_free(self->trouble);
    self->trouble = g_strdup(trouble);
    if (errand->prepared != NULL && errand->refusal == NULL) {
        g_free(self->chosen);
        self->chosen = g_strdup(errand->chosen);
    }
    clear_pages(&self->pages);
    self->pages = errand->pages;
    errand->pages = (LcdLotPages){0};
    g_signal_emit_by_name(self, "changed");
    if (errand->change != NULL)
        g_signal_emit_by_name(self, "done",
                              errand->refusal != NULL ? errand->refusal->message : NULL);
}

static void send_errand(LcdLotBook *self, const Errand *what)
{
    const LcdDeskState *desk = lcd_desk_state(self->desk);
    Errand *errand = g_memdup2(what, sizeof *what);
    errand->database = g_strdup(desk->database);
    errand->is_virtual = desk->is_virtual;
    errand->browsing = self->browsing;
    errand->on_desk = g_strdup(desk->job != NULL ? desk->settings->value[LCD_SETTING_LOT] : "");
    if (errand->chosen == NULL)
        errand->chosen = g_strdup(self->chosen != NULL ? self->chosen : errand->on_desk);
    lcd_background_run(self, work, finish, errand, free_errand);
}

/* Nothing that counts in a lot changes while a unit is being tested. */
static void on_desk_changed(LcdLotBook *self)
{
    if (!lcd_desk_is_busy(self->desk) && lcd_desk_state(self->desk)->phase != LCD_DESK_CLOSED)
        send_errand(self, &(Errand){0});
}

void lcd_lot_book_browse(LcdLotBook *self, gboolean browsing)
{
    self->browsing = browsing;
    g_clear_pointer(&self->chosen, g_free);
    send_errand(self, &(Errand){0});
}

void lcd_lot_book_choose(LcdLotBook *self, const char *name)
{
    g_free(self->chosen);
    self->chosen = g_strdup(name);
    send_errand(self, &(Errand){0});
}

static gboolean open_lot(Errand *errand, LcdStore *store)
{
    g_autoptr(LcdLot) lot = lcd_lots_open(store, errand->prepared, &errand->refusal);
    return lot != NULL;
}

void lcd_lot_book_open(LcdLotBook *self, LcdLot *prepared)
{
    send_errand(self, &(Errand){.change = open_lot, .prepared = prepared});
}

static gboolean decide(Errand *errand, LcdStore *store)
{
    g_autoptr(LcdLot) lot = lcd_lots_dispose(store, errand->chosen, errand->is_virtual,
                                             (LcdDispositionKind)errand->choice, errand->by,
                                             errand->reason, &errand->refusal);
    return lot != NULL;
}

static gboolean approve(Errand *errand, LcdStore *store)
{
    g_autoptr(LcdLot) lot =
        lcd_lots_get(store, errand->chosen, errand->is_virtual, &errand->refusal);
    if (lot == NULL)
        return FALSE;
    const LcdSupply supply = supply_of(lot);
    return lcd_supply_approve(store, &supply, (LcdApproval)errand->choice, errand->by,
                              errand->reason, &errand->refusal);
}

/* It names the lot that is on the screen, even if another has been asked for since. */
static void sign(LcdLotBook *self, gboolean (*change)(Errand *, LcdStore *), guint choice,
                 const char *by, const char *reason)
{
    if (self->pages.chosen != NULL)
        send_errand(self, &(Errand){.change = change,
                                    .choice = choice,
                                    .by = g_strstrip(g_strdup(by)),
                                    .reason = g_strstrip(g_strdup(reason)),
                                    .chosen = g_strdup(self->pages.chosen->name)});
}

void lcd_lot_book_decide(LcdLotBook *self, LcdDispositionKind kind, const char *by,
                         const char *reason)
{
    sign(self, decide, kind, by, reason);
}

void lcd_lot_book_approve(LcdLotBook *self, LcdApproval approval, const char *by,
                          const char *reason)
{
    sign(self, approve, approval, by, reason);
}

const LcdLotPages *lcd_lot_book_pages(const LcdLotBook *self)
{
    return &self->pages;
}

const LcdDeskState *lcd_lot_book_desk(const LcdLotBook *self)
{
    return lcd_desk_state(self->desk);
}

LcdLotBook *lcd_lot_book_new(LcdDesk *desk)
{
    LcdLotBook *self = g_object_new(LCD_TYPE_LOT_BOOK, NULL);
    self->desk = g_object_ref(desk);
    g_signal_connect_object(desk, "changed", G_CALLBACK(on_desk_changed), self, G_CONNECT_SWAPPED);
    return self;
}

static void lcd_lot_book_finalize(GObject *object)
{
    LcdLotBook *self = LCD_LOT_BOOK(object);
    g_object_unref(self->desk);
    clear_pages(&self->pages);
    g_free(self->chosen);
    g_free(self->trouble);
    G_OBJECT_CLASS(lcd_lot_book_parent_class)->finalize(object);
}

static void lcd_lot_book_class_init(LcdLotBookClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_lot_book_finalize;
    g_signal_new("changed", LCD_TYPE_LOT_BOOK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("done", LCD_TYPE_LOT_BOOK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void lcd_lot_book_init(LcdLotBook *self G_GNUC_UNUSED)
{
}
