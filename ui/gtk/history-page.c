#include "ui/gtk/history-page.h"

#include "station/scan.h"
#include "ui/gtk/background.h"
#include "ui/gtk/date-field.h"
#include "ui/gtk/key-guard.h"
#include "ui/gtk/run-view.h"
#include "ui/gtk/words.h"

#define PAGE_RUNS 100

struct _LcdHistoryPage {
    AdwBin parent;
    GtkEditable *serial;
    GtkEditable *lot;
    LcdDateField *from;
    LcdDateField *until;
    GtkDropDown *verdict;
    GtkStack *stack;
    AdwStatusPage *empty;
    GtkSingleSelection *selection;
    GListStore *runs; /* of GObject, each with a summary as its "run" */
    GtkAdjustment *scroll;
    LcdRunView *detail;

    LcdDesk *desk;
    LcdKeyGuard guard;
    guint generation;  /* of the search; answers to an earlier one are dropped */
    gboolean is_whole; /* Enter or a scanner has ended the serial number */
    gboolean may_ask;  /* no page is on its way, and the last one was full */
};

G_DEFINE_FINAL_TYPE(LcdHistoryPage, lcd_history_page, ADW_TYPE_BIN)

/* In the order of the drop-down, after "any". */
static const LcdVerdict verdicts[] = {LCD_VERDICT_PASS, LCD_VERDICT_FAIL, LCD_VERDICT_ERROR,
                                      LCD_VERDICT_ABORTED, LCD_VERDICT_INCOMPLETE};

typedef struct {
    guint generation;
    char *database;
    char *serial;
    char *lot;
    LcdSearch search;
    LcdRun *run; /* the last of the page before, or the one to open */
    GPtrArray *found;
    GError *error;
} Query;

static void free_query(gpointer data)
{
    Query *query = data;
    g_free(query->database);
    g_free(query->serial);
    g_free(query->lot);
    g_clear_pointer(&query->run, lcd_run_free);
    g_clear_pointer(&query->found, g_ptr_array_unref);
    g_clear_error(&query->error);
    g_free(query);
}

static const LcdRun *run_of(gpointer item)
{
    return g_object_get_data(item, "run");
}

static Query *new_query(const LcdHistoryPage *self, gpointer item)
{
    Query *query = g_new0(Query, 1);
    query->generation = self->generation;
    query->database = g_strdup(lcd_desk_state(self->desk)->database);
    query->run = item != NULL ? lcd_run_copy(run_of(item)) : NULL;
    return query;
}

static void show_nothing(LcdHistoryPage *self, const char *title, const char *reason)
{
    g_autofree char *markup = g_markup_escape_text(reason, -1);
    adw_status_page_set_title(self->empty, title);
    adw_status_page_set_description(self->empty, markup);
    lcd_stack_show(self->stack, "empty");
}

static gboolean is_usable(LcdHistoryPage *self, const Query *query)
{
    if (query->generation == self->generation && query->error != NULL)
        show_nothing(self, _("The records cannot be read"), query->error->message);
    return query->generation == self->generation && query->error == NULL;
}

static void find_page(gpointer data)
{
    Query *query = data;
    g_autoptr(LcdStore) store = lcd_store_open(query->database, LCD_STORE_READ, &query->error);
    if (store != NULL)
        query->found =
            lcd_store_search(store, &query->search, query->run, PAGE_RUNS, &query->error);
}

/* Newest first, and under no filter: neither a longer number's PASS nor an earlier one of its own
 * may stand for a scanned unit. */
static void find_unit(gpointer data)
{
    Query *query = data;
    g_autoptr(LcdStore) store = lcd_store_open(query->database, LCD_STORE_READ, &query->error);
    g_autoptr(GPtrArray) history =
        store != NULL ? lcd_store_history(store, query->serial, &query->error) : NULL;
    query->found = lcd_run_array_new();
    for (guint i = history != NULL ? history->len : 0; i-- > 0;) {
        const LcdRun *run = g_ptr_array_index(history, i);
        if (run->is_virtual == query->search.is_virtual)
            g_ptr_array_add(query->found, g_ptr_array_steal_index(history, i));
    }
}

static void take_page(gpointer owner, gpointer data)
{
    LcdHistoryPage *self = owner;
    const Query *query = data;
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_object_unref);
    if (!is_usable(self, query))
        return;
    for (guint i = 0; i < query->found->len; i++) {
        GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
        g_object_set_data_full(item, "run", lcd_run_copy(g_ptr_array_index(query->found, i)),
                               (GDestroyNotify)lcd_run_free);
        g_ptr_array_add(items, item);
    }
    if (query->run == NULL)
        g_list_store_remove_all(self->runs);
    g_list_store_splice(self->runs, g_list_model_get_n_items(G_LIST_MODEL(self->runs)), 0,
                        items->pdata, items->len);
    self->may_ask = !self->is_whole && items->len == PAGE_RUNS;
    if (query->run == NULL && items->len == 0)
        show_nothing(self, _("No runs found"),
                     self->is_whole
                         ? _("No unit with exactly this serial number was tested.")
                         : _("A serial number is matched from its start, and a lot in full."));
    else
        lcd_stack_show(self->stack, "runs");
}

static void ask_for_page(LcdHistoryPage *self, gpointer last_item)
{
    Query *query = new_query(self, last_item);
    const guint verdict = gtk_drop_down_get_selected(self->verdict);
    query->serial = lcd_scan_clean(gtk_editable_get_text(self->serial));
    query->lot = lcd_scan_clean(gtk_editable_get_text(self->lot));
    query->search = (LcdSearch){
        .is_virtual = lcd_desk_state(self->desk)->is_virtual,
        .serial_prefix = query->serial[0] != '\0' ? query->serial : NULL,
        .lot = query->lot[0] != '\0' ? query->lot : NULL,
        .has_verdict = verdict > 0,
        .verdict = verdicts[MAX(verdict, 1) - 1],
    };
    const gboolean from_valid = lcd_date_field_get(self->from, 0, &query->search.from_ms);
    const gboolean until_valid = lcd_date_field_get(self->until, 1, &query->search.until_ms);
    self->may_ask = FALSE;
    if (self->is_whole || (from_valid && until_valid)) {
        lcd_background_run(self, self->is_whole ? find_unit : find_page, take_page, query,
                           free_query);
        return;
    }
    show_nothing(self, _("That is not a date"),
                 _("Type it as year-month-day, such as 2026-03-31."));
    free_query(query);
}

static void search(LcdHistoryPage *self)
{
    self->generation++;
    if (self->desk != NULL)
        ask_for_page(self, NULL);
}

static void on_scrolled(LcdHistoryPage *self)
{
    const double left =
        gtk_adjustment_get_upper(self->scroll) - gtk_adjustment_get_value(self->scroll);
    if (!self->may_ask || left > 3 * gtk_adjustment_get_page_size(self->scroll))
        return;
    GListModel *model = G_LIST_MODEL(self->runs);
    g_autoptr(GObject) last = g_list_model_get_item(model, g_list_model_get_n_items(model) - 1);
    ask_for_page(self, last);
}

static void find_attempts(gpointer data)
{
    Query *query = data;
    g_autoptr(LcdStore) store = lcd_store_open(query->database, LCD_STORE_READ, &query->error);
    if (store != NULL)
        query->found = lcd_store_history(store, query->run->serial, &query->error);
}

static void take_attempts(gpointer owner, gpointer data)
{
    LcdHistoryPage *self = owner;
    const Query *query = data;
    gpointer item = gtk_single_selection_get_selected_item(self->selection);
    if (is_usable(self, query) && item != NULL && run_of(item)->number == query->run->number)
        lcd_run_view_show(self->detail, self->desk, query->found, query->run->number);
}

static void on_selected(LcdHistoryPage *self)
{
    gpointer item = gtk_single_selection_get_selected_item(self->selection);
    if (item != NULL)
        lcd_background_run(self, find_attempts, take_attempts, new_query(self, item), free_query);
}

static void on_setup_row(LcdHistoryPage *self G_GNUC_UNUSED, GtkListItem *item)
{
    static const char *const styles[] = {"heading", "badge", "dim-label", "dim-label"};
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL);
    for (gint i = 0; i < 4; i++) {
        GtkWidget *label = lcd_label_new("", styles[i]);
        if (i % 2 == 0)
            g_object_set(label, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        else
            gtk_widget_set_halign(label, GTK_ALIGN_END);
        gtk_grid_attach(GTK_GRID(grid), label, i % 2, i / 2, 1, 1);
    }
    gtk_list_item_set_child(item, grid);
}

static void on_bind_row(LcdHistoryPage *self G_GNUC_UNUSED, GtkListItem *item)
{
    const LcdRun *run = run_of(gtk_list_item_get_item(item));
    GtkGrid *grid = GTK_GRID(gtk_list_item_get_child(item));
    g_autofree char *time = lcd_words_time(run->started_ms);
    g_autofree char *what = g_strjoin(" · ", run->module, run->lot, NULL);
    const char *const texts[] = {
        run->serial, run->finished ? lcd_words_verdict(run->verdict) : _("RUNNING"), what, time};
    for (gint i = 0; i < 4; i++)
        gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(grid, i % 2, i / 2)), texts[i]);
    lcd_words_style_verdict(gtk_grid_get_child_at(grid, 1, 0), run->verdict);
}

static void set_whole(LcdHistoryPage *self, gboolean is_whole)
{
    const gpointer filters[] = {self->lot, self->from, self->until, self->verdict};
    self->is_whole = is_whole;
    for (guint i = 0; i < G_N_ELEMENTS(filters); i++)
        gtk_widget_set_sensitive(filters[i], !is_whole);
}

static void on_typed(LcdHistoryPage *self)
{
    set_whole(self, FALSE);
}

/* The text is selected, so that the next scan replaces it. */
static void on_scanned(LcdHistoryPage *self)
{
    gtk_editable_select_region(self->serial, 0, -1);
    set_whole(self, gtk_editable_get_text(self->serial)[0] != '\0');
    search(self);
}

gboolean lcd_history_page_press(LcdHistoryPage *self, guint key, GdkModifierType modifiers,
                                guint32 time_ms)
{
    const LcdKeyKind kind = lcd_key_guard_press(&self->guard, key, time_ms, TRUE);
    /* A person's Tab goes on to the filters. */
    if (key != GDK_KEY_Tab || kind != LCD_KEY_STRAY || !lcd_widget_holds_focus(self->serial))
        return lcd_scan_field_take_stray_key(self->serial, key, modifiers);
    on_scanned(self);
    return TRUE;
}

void lcd_history_page_open(LcdHistoryPage *self, LcdDesk *desk)
{
    self->desk = desk;
    search(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->serial));
}

static void lcd_history_page_class_init(LcdHistoryPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_DATE_FIELD);
    g_type_ensure(LCD_TYPE_RUN_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("history-page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, serial);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, lot);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, from);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, until);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, verdict);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, stack);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, empty);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, selection);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, runs);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, scroll);
    gtk_widget_class_bind_template_child(widget, LcdHistoryPage, detail);
    gtk_widget_class_bind_template_callback(widget, search);
    gtk_widget_class_bind_template_callback(widget, on_scrolled);
    gtk_widget_class_bind_template_callback(widget, on_selected);
    gtk_widget_class_bind_template_callback(widget, on_setup_row);
    gtk_widget_class_bind_template_callback(widget, on_bind_row);
    gtk_widget_class_bind_template_callback(widget, on_typed);
    gtk_widget_class_bind_template_callback(widget, on_scanned);
}

static void lcd_history_page_init(LcdHistoryPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_widget_set_name(gtk_widget_get_first_child(GTK_WIDGET(self->verdict)), _("Verdict"));
    lcd_date_field_set_title(self->from, _("First day"));
    lcd_date_field_set_title(self->until, _("Last day"));
}
