#include "ui/gtk/adapter-choice.h"

#include "drivers/ftdi/usb.h"

/* Cheap adapters have no serial number, or all the same one. */
static const char *name_of(const GArray *adapters, const LcdAdapter *adapter)
{
    guint namesakes = 0;
    for (guint i = 0; i < adapters->len; i++)
        namesakes += g_str_equal(g_array_index(adapters, LcdAdapter, i).serial, adapter->serial);
    return adapter->serial[0] != '\0' && namesakes == 1 ? adapter->serial : adapter->port;
}

void lcd_adapter_choice_offer(AdwComboRow *row, const GArray *adapters, const char *chosen)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("Automatic"), NULL});
    g_autofree char *found = NULL;
    guint count = 0;
    guint selected = 0;
    for (guint i = 0; adapters != NULL && i < adapters->len; i++) {
        const LcdAdapter *adapter = &g_array_index(adapters, LcdAdapter, i);
        gtk_string_list_append(names, name_of(adapters, adapter));
        count++;
        if (found == NULL && g_str_equal(name_of(adapters, adapter), chosen)) {
            found = lcd_adapter_describe(adapter);
            selected = count;
        }
    }
    if (found == NULL && chosen[0] != '\0') {
        gtk_string_list_append(names, chosen);
        found = g_strdup(_("Not among those attached"));
        selected = count + 1;
    }
    g_autofree char *markup =
        g_markup_escape_text(found != NULL ? found : _("Several are attached"), -1);
    adw_combo_row_set_model(row, G_LIST_MODEL(names));
    adw_combo_row_set_selected(row, selected);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), markup);
    gtk_widget_set_visible(GTK_WIDGET(row), count > 1 || selected > 0);
}

const char *lcd_adapter_choice_get(AdwComboRow *row)
{
    GtkStringObject *item = adw_combo_row_get_selected_item(row);
    return item != NULL && adw_combo_row_get_selected(row) > 0 ? gtk_string_object_get_string(item)
                                                               : "";
}
