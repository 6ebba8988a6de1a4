#include "ui/gtk/campaigns/unit-row.h"

#include "drivers/virtual/faults.h"

struct _LcdUnitRow {
    AdwBin parent;
    GtkLabel *serial;
    GtkWidget *remove;
    GtkWidget *real;
    GtkEditable *fixture;
    GtkEditable *adapter;
    GtkWidget *training;
    GtkEditable *faults;
    GtkMenuButton *menu;
};

G_DEFINE_FINAL_TYPE(LcdUnitRow, lcd_unit_row, ADW_TYPE_BIN)

static void on_remove(LcdUnitRow *self)
{
    g_signal_emit_by_name(self, "removed");
}

static void on_fault(GtkWidget *widget, const char *name G_GNUC_UNUSED, GVariant *parameter)
{
    GtkEditable *faults = LCD_UNIT_ROW(widget)->faults;
    g_autofree char *text =
        g_strjoin(" ", gtk_editable_get_text(faults), g_variant_get_string(parameter, NULL), NULL);
    gtk_editable_set_text(faults, g_strstrip(text));
}

static void offer_faults(GtkMenuButton *button, gpointer unused G_GNUC_UNUSED)
{
    const GArray *faults = sim_campaign_faults();
    if (gtk_menu_button_get_menu_model(button) != NULL)
        return;
    g_autoptr(GMenu) menu = g_menu_new();
    for (guint i = 0; i < faults->len; i++) {
        const SimFault *fault = &g_array_index(faults, SimFault, i);
        g_autofree char *label = g_strdup_printf("%s: %s", fault->name, fault->description);
        g_autofree char *action = g_strconcat("unit.fault::", fault->name, NULL);
        g_menu_append(menu, label, action);
    }
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *lcd_unit_row_new(const char *serial, const char *fixture, gboolean is_virtual)
{
    LcdUnitRow *self = g_object_new(LCD_TYPE_UNIT_ROW, NULL);
    g_autofree char *removal = g_strdup_printf(_("Remove %s"), serial);
    g_autofree char *faults = g_strdup_printf(_("Faults of %s"), serial);
    lcd_label_show(self->serial, serial);
    lcd_widget_set_name(self->remove, removal);
    lcd_widget_set_name(self->faults, faults);
    gtk_editable_set_text(self->fixture, fixture);
    gtk_widget_set_visible(self->real, !is_virtual);
    gtk_widget_set_visible(self->training, is_virtual);
    gtk_menu_button_set_create_popup_func(self->menu, offer_faults, NULL, NULL);
    return GTK_WIDGET(self);
}

const char *lcd_unit_row_serial(LcdUnitRow *self)
{
    return gtk_label_get_text(self->serial);
}

const char *lcd_memory_keep(GPtrArray *memory, const char *text)
{
    char *copy = g_strstrip(g_strdup(text));
    g_ptr_array_add(memory, copy);
    return copy[0] != '\0' ? copy : NULL;
}

LcdCampaignUnitRequest lcd_unit_row_read(LcdUnitRow *self, GPtrArray *memory)
{
    g_auto(GStrv) words = g_strsplit(gtk_editable_get_text(self->faults), " ", -1);
    const char **faults = g_new0(const char *, g_strv_length(words) + 1);
    guint count = 0;
    g_ptr_array_add(memory, (gpointer)faults);
    for (guint i = 0; words[i] != NULL; i++) {
        faults[count] = lcd_memory_keep(memory, words[i]);
        count += faults[count] != NULL;
    }
    return (LcdCampaignUnitRequest){
        .serial = lcd_memory_keep(memory, lcd_unit_row_serial(self)),
        .fixture = lcd_memory_keep(memory, gtk_editable_get_text(self->fixture)),
        .adapter = lcd_memory_keep(memory, gtk_editable_get_text(self->adapter)),
        .faults = count > 0 ? faults : NULL,
    };
}

static void lcd_unit_row_class_init(LcdUnitRowClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_signal_new("removed", LCD_TYPE_UNIT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    gtk_widget_class_install_action(widget, "unit.fault", "s", on_fault);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("campaigns/unit-row.ui"));
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, serial);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, remove);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, real);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, fixture);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, adapter);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, training);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, faults);
    gtk_widget_class_bind_template_child(widget, LcdUnitRow, menu);
    gtk_widget_class_bind_template_callback(widget, on_remove);
}

static void lcd_unit_row_init(LcdUnitRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
