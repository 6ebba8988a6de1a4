#include "ui/gtk/dashboard/board-view.h"

#include "ui/gtk/chart-view.h"

struct _LcdBoardView {
    AdwBin parent;
    AdwStatusPage *empty;
    GtkWidget *filled;
    GtkBox *tiles;
    GtkBox *charts;
    GtkLabel *remark;
};

G_DEFINE_FINAL_TYPE(LcdBoardView, lcd_board_view, ADW_TYPE_BIN)

static GtkWidget *new_tile(const LcdTile *tile)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *value = lcd_line_new(tile->value, "value");
    GtkWidget *note = lcd_line_new(tile->note, "limit");
    g_autofree char *name = g_strdup_printf("%s: %s", tile->title, tile->value);
    if (tile->style != NULL)
        gtk_widget_add_css_class(value, tile->style);
    gtk_widget_add_css_class(box, "card");
    gtk_widget_add_css_class(box, "board-tile");
    gtk_widget_set_tooltip_text(note, tile->note);
    lcd_widget_set_name(value, name);
    gtk_box_append(GTK_BOX(box), lcd_line_new(tile->title, "heading"));
    gtk_box_append(GTK_BOX(box), value);
    gtk_box_append(GTK_BOX(box), note);
    return box;
}

static GtkWidget *new_chart(LcdBoardChart *entry)
{
    GtkWidget *view = g_object_new(LCD_TYPE_CHART_VIEW, NULL);
    gtk_widget_add_css_class(view, "card");
    gtk_widget_add_css_class(view, "board-chart");
    lcd_chart_view_show(LCD_CHART_VIEW(view), g_steal_pointer(&entry->chart), entry->name,
                        entry->description);
    return view;
}

void lcd_board_view_show_nothing(LcdBoardView *self, const char *title, const char *advice)
{
    g_autofree char *markup = g_markup_escape_text(advice, -1);
    adw_status_page_set_title(self->empty, title);
    adw_status_page_set_description(self->empty, markup);
    gtk_widget_set_visible(GTK_WIDGET(self->empty), TRUE);
    gtk_widget_set_visible(self->filled, FALSE);
}

void lcd_board_view_show(LcdBoardView *self, LcdBoard *board)
{
    if (board->nothing != NULL) {
        lcd_board_view_show_nothing(self, board->nothing, board->advice);
        return;
    }
    lcd_widget_remove_children(self->tiles);
    lcd_widget_remove_children(self->charts);
    for (guint i = 0; i < board->tiles->len; i++)
        gtk_box_append(self->tiles, new_tile(&g_array_index(board->tiles, LcdTile, i)));
    for (guint i = 0; i < board->charts->len; i++)
        gtk_box_append(self->charts, new_chart(&g_array_index(board->charts, LcdBoardChart, i)));
    lcd_label_show(self->remark, board->remark->str);
    gtk_widget_set_visible(GTK_WIDGET(self->empty), FALSE);
    gtk_widget_set_visible(self->filled, TRUE);
}

static void lcd_board_view_class_init(LcdBoardViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("dashboard/board-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdBoardView, empty);
    gtk_widget_class_bind_template_child(widget, LcdBoardView, filled);
    gtk_widget_class_bind_template_child(widget, LcdBoardView, tiles);
    gtk_widget_class_bind_template_child(widget, LcdBoardView, charts);
    gtk_widget_class_bind_template_child(widget, LcdBoardView, remark);
}

static void lcd_board_view_init(LcdBoardView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
