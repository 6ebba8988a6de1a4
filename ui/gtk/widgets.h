/* What every widget of the window includes. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#define LCD_RESOURCE(name) "/org/lcdstation/Station/" name

/* Adds or removes a style class. */
void lcd_widget_set_class(gpointer widget, const char *name, gboolean present);

/* Sets plain text, and hides the label if there is none. */
void lcd_label_show(GtkLabel *label, const char *text);
void lcd_label_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A left-aligned label of plain text. `style` may be NULL. */
GtkWidget *lcd_label_new(const char *text, const char *style);
void lcd_widget_set_name(gpointer widget, const char *accessible_name);
void lcd_widget_remove_children(gpointer box);

/* Whether the keyboard's focus is on a part of it, such as an entry's text. */
gboolean lcd_widget_holds_focus(gpointer widget);

/* Adds the key's character, which came while the focus was elsewhere. */
void lcd_entry_append_key(GtkEntry *entry, guint key);

/* Also hides the stack's other children, which GTK 4.8 would go on offering to a screen reader. */
void lcd_stack_show(GtkStack *stack, const char *name);

/* A colour of the theme, which follows light and dark. */
GdkRGBA lcd_widget_colour(gpointer widget, const char *name, float alpha);

/* 0xRRGGBB. */
void lcd_cairo_set_colour(cairo_t *cr, guint32 rgb, double alpha);

/* A label of one line, which takes the width that is left and cuts off the rest. */
GtkWidget *lcd_line_new(const char *text, const char *style);

/* Lists the names the first time. A choice that is not among them, such as a path, joins them. */
void lcd_combo_row_offer(AdwComboRow *row, GStrv names, const char *chosen);

/* Adds empty rows or drops the last. The others are kept, and with them the keyboard's focus. */
void lcd_list_box_set_length(GtkListBox *list, guint length);

/* A scanner must not type into a button, where its Enter would press it: a character typed outside
 * every field begins a scan in this one. Returns whether it took the key. */
gboolean lcd_scan_field_take_stray_key(GtkEditable *field, guint key, GdkModifierType modifiers);
