#include "ui/gtk/widgets.h"

void lcd_widget_set_class(gpointer widget, const char *name, gboolean present)
{
    if (present)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void lcd_label_show(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text != NULL ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL && text[0] != '\0');
}

void lcd_label_printf(GtkLabel *label, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    lcd_label_show(label, text);
}

GtkWidget *lcd_label_new(const char *text, const char *style)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    if (style != NULL)
        gtk_widget_add_css_class(label, style);
    return label;
}

void lcd_widget_set_name(gpointer widget, const char *accessible_name)
{
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, accessible_name, -1);
}

void lcd_widget_remove_children(gpointer box)
{
    while (gtk_widget_get_first_child(box) != NULL) {
        GtkWidget *child = gtk_widget_get_first_child(box);
        if (GTK_IS_FLOW_BOX(box))
            gtk_flow_box_remove(box, child);
        else if (GTK_IS_LIST_BOX(box))
            gtk_list_box_remove(box, child);
        else
            gtk_box_remove(box, child);
    }
}

gboolean lcd_widget_holds_focus(gpointer widget)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    return focus != NULL && gtk_widget_is_ancestor(focus, widget);
}

void lcd_entry_append_key(GtkEntry *entry, guint key)
{
    char text[8] = "";
    gint position = -1;
    gtk_editable_insert_text(GTK_EDITABLE(entry), text,
                             g_unichar_to_utf8(gdk_keyval_to_unicode(key), text), &position);
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
}

void lcd_stack_show(GtkStack *stack, const char *name)
{
    GtkWidget *wanted = gtk_stack_get_child_by_name(stack, name);
    gtk_widget_set_visible(wanted, TRUE);
    gtk_stack_set_visible_child(stack, wanted);
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(stack)); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_set_visible(child, child == wanted);
}

GdkRGBA lcd_widget_colour(gpointer widget, const char *name, float alpha)
{
    GdkRGBA colour = {0.5F, 0.5F, 0.5F, 1};
    gtk_style_context_lookup_color(gtk_widget_get_style_context(widget), name, &colour);
    colour.alpha *= alpha;
    return colour;
}

void lcd_cairo_set_colour(cairo_t *cr, guint32 rgb, double alpha)
{
    cairo_set_source_rgba(cr, (rgb >> 16U & 0xFFU) / 255.0, (rgb >> 8U & 0xFFU) / 255.0,
                          (rgb & 0xFFU) / 255.0, alpha);
}

GtkWidget *lcd_line_new(const char *text, const char *style)
{
    GtkWidget *label = lcd_label_new(text, style);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    gtk_widget_set_hexpand(label, TRUE);
    return label;
}

void lcd_combo_row_offer(AdwComboRow *row, GStrv names, const char *chosen)
{
    GListModel *model = adw_combo_row_get_model(row);
    guint index = 0;
    if (model == NULL) {
        g_autoptr(GtkStringList) list = gtk_string_list_new((const char *const *)names);
        model = G_LIST_MODEL(list);
        adw_combo_row_set_model(row, model);
    }
    while (index < g_list_model_get_n_items(model) &&
           g_ascii_strcasecmp(gtk_string_list_get_string(GTK_STRING_LIST(model), index), chosen) !=
               0)
        index++;
    if (index == g_list_model_get_n_items(model))
        gtk_string_list_append(GTK_STRING_LIST(model), chosen);
    adw_combo_row_set_selected(row, index);
}

void lcd_list_box_set_length(GtkListBox *list, guint length)
{
    GtkListBoxRow *row = NULL;
    while ((row = gtk_list_box_get_row_at_index(list, (gint)length)) != NULL)
        gtk_list_box_remove(list, GTK_WIDGET(row));
    while (length > 0 && gtk_list_box_get_row_at_index(list, (gint)length - 1) == NULL)
        gtk_list_box_append(list, gtk_list_box_row_new());
}

gboolean lcd_scan_field_take_stray_key(GtkEditable *field, guint key, GdkModifierType modifiers)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(field)));
    const gunichar character = gdk_keyval_to_unicode(key);
    char text[8] = {0};
    if ((modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0 || GTK_IS_EDITABLE(focus) ||
        !g_unichar_isgraph(character))
        return FALSE;
    g_unichar_to_utf8(character, text);
    gtk_widget_grab_focus(GTK_WIDGET(field));
    gtk_editable_set_text(field, text);
    gtk_editable_set_position(field, -1);
    return TRUE;
}
