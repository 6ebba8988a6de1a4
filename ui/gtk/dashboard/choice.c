#include "ui/gtk/dashboard/choice.h"

#define MOST_CHARS 22

struct _LcdChoice {
    AdwBin parent;
    GtkDropDown *list;
    GPtrArray *keys;
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(LcdChoice, lcd_choice, ADW_TYPE_BIN)

static void on_selected(LcdChoice *self)
{
    if (!self->filling)
        g_signal_emit_by_name(self, "chosen");
}

static gboolean offers_the_same(const LcdChoice *self, const LcdOffer *offer)
{
    gboolean same = self->keys->len == offer->keys->len;
    for (guint i = 0; same && i < offer->keys->len; i++)
        same = g_strcmp0(self->keys->pdata[i], offer->keys->pdata[i]) == 0;
    return same;
}

/* An unchanged list is kept, so that a refresh does not disturb one that is open. */
void lcd_choice_offer(LcdChoice *self, const LcdOffer *offer, const char *accessible_name)
{
    self->filling = TRUE;
    if (!offers_the_same(self, offer)) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
        for (guint i = 0; i < offer->titles->len; i++)
            gtk_string_list_append(titles, offer->titles->pdata[i]);
        g_ptr_array_unref(self->keys);
        self->keys = g_ptr_array_ref(offer->keys);
        gtk_drop_down_set_model(self->list, G_LIST_MODEL(titles));
    }
    gtk_drop_down_set_selected(self->list, offer->chosen);
    self->filling = FALSE;
    lcd_widget_set_name(self->list, accessible_name);
    gtk_widget_set_visible(GTK_WIDGET(self), offer->keys->len > 0);
}

const char *lcd_choice_key(const LcdChoice *self)
{
    const guint index = gtk_drop_down_get_selected(self->list);
    return index < self->keys->len ? self->keys->pdata[index] : NULL;
}

/* A long name must not widen the window. */
static void bind_title(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *label =
        lcd_label_new(gtk_string_object_get_string(gtk_list_item_get_item(item)), NULL);
    gtk_label_set_wrap(GTK_LABEL(label), FALSE);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_MIDDLE);
    gtk_label_set_max_width_chars(GTK_LABEL(label), MOST_CHARS);
    gtk_list_item_set_child(item, label);
}

static void lcd_choice_finalize(GObject *object)
{
    g_ptr_array_unref(LCD_CHOICE(object)->keys);
    G_OBJECT_CLASS(lcd_choice_parent_class)->finalize(object);
}

static void lcd_choice_class_init(LcdChoiceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_choice_finalize;
    g_signal_new("chosen", LCD_TYPE_CHOICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void lcd_choice_init(LcdChoice *self)
{
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    self->keys = g_ptr_array_new();
    self->list = GTK_DROP_DOWN(gtk_drop_down_new(NULL, NULL));
    g_signal_connect(factory, "bind", G_CALLBACK(bind_title), NULL);
    gtk_drop_down_set_factory(self->list, factory);
    g_signal_connect_object(self->list, "notify::selected", G_CALLBACK(on_selected), self,
                            G_CONNECT_SWAPPED);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
}
