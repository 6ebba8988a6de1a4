#include "ui/gtk/lots-page.h"

#include "ui/gtk/lot-form.h"
#include "ui/gtk/lot-view.h"
#include "ui/gtk/lot-words.h"
#include "ui/gtk/words.h"

#define SAMPLE_SIZE 500

struct _LcdLotsPage {
    AdwBin parent;
    GtkEditable *scan;
    GtkLabel *problem;
    GtkListBox *list;
    GtkWidget *welcome;
    GtkWidget *sample_label;
    LcdLotForm *form;
    LcdLotView *view;

    LcdLotBook *book;
    gboolean filling_in;
};

G_DEFINE_FINAL_TYPE(LcdLotsPage, lcd_lots_page, ADW_TYPE_BIN)

static void fill_row(GtkListBoxRow *row, const LcdLot *lot)
{
    g_autofree char *delivery = lcd_words_delivery(lot);
    g_autofree char *name = g_strjoin(", ", lot->name, lcd_words_decision(lot), NULL);
    GtkGrid *grid = GTK_GRID(gtk_grid_new());
    GtkWidget *badge = lcd_label_new(lcd_words_decision(lot), "badge");
    lcd_words_style_decision(badge, lot);
    gtk_widget_set_valign(badge, GTK_ALIGN_CENTER);
    gtk_grid_attach(grid, lcd_line_new(lot->name, "heading"), 0, 0, 1, 1);
    gtk_grid_attach(grid, badge, 1, 0, 1, 1);
    gtk_grid_attach(grid, lcd_line_new(delivery, "limit"), 0, 1, 2, 1);
    if (lot->closed_ms == 0 && lot->decision != LCD_DECISION_UNDECIDED)
        gtk_grid_attach(grid, lcd_line_new(_("Awaits its disposition"), "warning"), 0, 2, 2, 1);
    gtk_list_box_row_set_child(row, GTK_WIDGET(grid));
    lcd_widget_set_name(row, name);
}

static void show_list(LcdLotsPage *self, const LcdLotPages *pages)
{
    const gint count = pages->lots != NULL ? (gint)pages->lots->len : 0;
    gtk_list_box_unselect_all(self->list);
    lcd_list_box_set_length(self->list, (guint)count);
    for (gint i = 0; i < count; i++) {
        const LcdLot *lot = g_ptr_array_index(pages->lots, i);
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        fill_row(row, lot);
        if (!self->filling_in && pages->chosen != NULL && pages->chosen->number == lot->number)
            gtk_list_box_select_row(self->list, row);
    }
}

static void refresh(LcdLotsPage *self)
{
    const LcdLotPages *pages = lcd_lot_book_pages(self->book);
    show_list(self, pages);
    gtk_widget_set_visible(GTK_WIDGET(self->form), self->filling_in);
    gtk_widget_set_visible(GTK_WIDGET(self->view), !self->filling_in && pages->chosen != NULL);
    gtk_widget_set_visible(self->welcome,
                           !self->filling_in && pages->chosen == NULL && pages->lots != NULL);
    gtk_widget_set_visible(self->sample_label, lcd_lot_book_desk(self->book)->is_virtual);
}

static void set_filling_in(LcdLotsPage *self, gboolean filling_in)
{
    self->filling_in = filling_in;
    lcd_label_show(self->problem, NULL);
    refresh(self);
}

void lcd_lots_page_focus(LcdLotsPage *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->scan));
}

static void leave_form(LcdLotsPage *self)
{
    lcd_lots_page_focus(self);
    set_filling_in(self, FALSE);
}

static void on_done(LcdLotsPage *self, const char *refusal)
{
    if (refusal == NULL)
        leave_form(self);
}

static void on_row_activated(LcdLotsPage *self, GtkListBoxRow *row)
{
    const GPtrArray *lots = lcd_lot_book_pages(self->book)->lots;
    const LcdLot *lot = g_ptr_array_index(lots, gtk_list_box_row_get_index(row));
    self->filling_in = FALSE;
    lcd_lot_book_choose(self->book, lot->name);
}

static void on_by_hand(LcdLotsPage *self)
{
    set_filling_in(self, TRUE);
    lcd_lot_form_begin(self->form, NULL);
}

/* The label of a lot that is listed, or its bare name, brings that lot back. */
static gboolean choose_known(LcdLotsPage *self, const char *scan, const LcdBoxLabel *label)
{
    const GPtrArray *lots = lcd_lot_book_pages(self->book)->lots;
    for (guint i = 0; lots != NULL && i < lots->len; i++) {
        const LcdLot *lot = g_ptr_array_index(lots, i);
        if (label != NULL ? lot->closed_ms == 0 && g_strcmp0(lot->label, label->text) == 0
                          : g_str_equal(lot->name, scan)) {
            set_filling_in(self, FALSE);
            lcd_lot_book_choose(self->book, lot->name);
            return TRUE;
        }
    }
    return FALSE;
}

static void take_scan(LcdLotsPage *self, const char *scan)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBoxLabel) label = lcd_box_label_parse(scan, &error);
    if (choose_known(self, scan, label))
        return;
    /* A form that the last label filled must not pass for this one's. */
    set_filling_in(self, label != NULL);
    g_autofree char *problem = lcd_words_sentence(error != NULL ? error->message : NULL);
    lcd_label_show(self->problem, problem);
    if (label != NULL)
        lcd_lot_form_begin(self->form, label);
}

static void on_scan(LcdLotsPage *self)
{
    g_autofree char *scan = g_strdup(gtk_editable_get_text(self->scan));
    gtk_editable_set_text(self->scan, "");
    if (scan[0] != '\0')
        take_scan(self, scan);
}

/* The virtual bench has no box to scan. */
static void on_sample_label(LcdLotsPage *self)
{
    const LcdJob *job = lcd_lot_book_desk(self->book)->job;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *lot = g_date_time_format(now, "%y%m%d-%H%M%S");
    g_autofree char *week = g_date_time_format(now, "%g%V");
    g_autofree char *scan = g_strdup_printf(
        "[)>\03606\0351P%s\0351T%s\035Q%d\0359D%s\0351V%s\036\004",
        job != NULL ? job->module->name : "BC1602L", lot, SAMPLE_SIZE, week, "Virtual Displays");
    take_scan(self, scan);
}

static const char *separator_for(guint key, GdkModifierType modifiers)
{
    if (key == GDK_KEY_F8)
        return LCD_SHOWN_GS;
    if ((modifiers & GDK_CONTROL_MASK) == 0)
        return NULL;
    if (key == GDK_KEY_bracketright)
        return LCD_SHOWN_GS;
    if (key == GDK_KEY_asciicircum || key == GDK_KEY_dead_circumflex || key == GDK_KEY_6)
        return LCD_SHOWN_RS;
    return key == GDK_KEY_d || key == GDK_KEY_D ? LCD_SHOWN_EOT : NULL;
}

gboolean lcd_lots_page_press(LcdLotsPage *self, guint key, GdkModifierType modifiers)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    const char *separator = separator_for(key, modifiers);
    if (key == GDK_KEY_F9 && self->filling_in) {
        lcd_lot_form_submit(self->form);
    } else if (key == GDK_KEY_F9) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.inspect-lot", NULL);
    } else if (key == GDK_KEY_F2) {
        on_by_hand(self);
    } else if (key == GDK_KEY_Escape && self->filling_in) {
        leave_form(self);
    } else if (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self->scan))) {
        return lcd_scan_field_take_stray_key(self->scan, key, modifiers);
    } else if (separator != NULL) {
        int end = G_MAXINT;
        gtk_editable_insert_text(self->scan, separator, -1, &end);
        gtk_editable_set_position(self->scan, -1);
    } else if (key == GDK_KEY_Tab && gtk_editable_get_text(self->scan)[0] != '\0') {
        on_scan(self);
    } else {
        return FALSE;
    }
    return TRUE;
}

void lcd_lots_page_attach(LcdLotsPage *self, LcdLotBook *book)
{
    self->book = book;
    lcd_lot_form_attach(self->form, book);
    lcd_lot_view_attach(self->view, book);
    g_signal_connect_object(book, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(book, "done", G_CALLBACK(on_done), self, G_CONNECT_SWAPPED);
}

static void on_cancel(GtkWidget *widget, const char *name G_GNUC_UNUSED,
                      GVariant *parameter G_GNUC_UNUSED)
{
    leave_form(LCD_LOTS_PAGE(widget));
}

static void lcd_lots_page_class_init(LcdLotsPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_LOT_FORM);
    g_type_ensure(LCD_TYPE_LOT_VIEW);
    gtk_widget_class_install_action(widget, "lots.cancel", NULL, on_cancel);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("lots-page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, scan);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, problem);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, list);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, welcome);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, sample_label);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, form);
    gtk_widget_class_bind_template_child(widget, LcdLotsPage, view);
    gtk_widget_class_bind_template_callback(widget, on_scan);
    gtk_widget_class_bind_template_callback(widget, on_by_hand);
    gtk_widget_class_bind_template_callback(widget, on_sample_label);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void lcd_lots_page_init(LcdLotsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
