#include "ui/gtk/chart-view.h"

#define FONT_SCALE 0.85

struct _LcdChartView {
    GtkWidget parent;
    LcdChart *chart;
};

G_DEFINE_FINAL_TYPE(LcdChartView, lcd_chart_view, GTK_TYPE_WIDGET)

void lcd_chart_view_show(LcdChartView *self, LcdChart *chart, const char *name,
                         const char *description)
{
    g_clear_pointer(&self->chart, lcd_chart_free);
    self->chart = chart;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description, -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void lcd_chart_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    const LcdChart *chart = LCD_CHART_VIEW(widget)->chart;
    const cairo_rectangle_t area = {0, 0, gtk_widget_get_width(widget),
                                    gtk_widget_get_height(widget)};
    if (chart == NULL)
        return;
    const gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    PangoFontDescription *font = pango_font_description_copy(
        pango_context_get_font_description(gtk_widget_get_pango_context(widget)));
    pango_font_description_set_absolute_size(font,
                                             pango_font_description_get_size(font) * FONT_SCALE);
    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, (float)area.width, (float)area.height));
    lcd_chart_draw(chart, cr, &area, dark ? LCD_PALETTE_DARK : LCD_PALETTE_LIGHT, font);
    cairo_destroy(cr);
    pango_font_description_free(font);
}

static void lcd_chart_view_finalize(GObject *object)
{
    g_clear_pointer(&LCD_CHART_VIEW(object)->chart, lcd_chart_free);
    G_OBJECT_CLASS(lcd_chart_view_parent_class)->finalize(object);
}

static void lcd_chart_view_class_init(LcdChartViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_chart_view_finalize;
    GTK_WIDGET_CLASS(klass)->snapshot = lcd_chart_view_snapshot;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lcd_chart_view_init(LcdChartView *self)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
