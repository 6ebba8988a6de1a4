#include "ui/gtk/lot-strip.h"

#include "ui/gtk/lot-words.h"

struct _LcdLotStrip {
    AdwBin parent;
    GtkImage *icon;
    GtkLabel *title;
    GtkLabel *status;
    GtkProgressBar *progress;
    GtkLabel *counts;
};

G_DEFINE_FINAL_TYPE(LcdLotStrip, lcd_lot_strip, ADW_TYPE_BIN)

void lcd_lot_strip_show(LcdLotStrip *self, const LcdLot *lot)
{
    gtk_widget_set_visible(GTK_WIDGET(self), lot != NULL);
    if (lot == NULL)
        return;
    const LcdLotSample *major = &lot->sample[LCD_CLASS_MAJOR];
    const LcdLotSample *minor = &lot->sample[LCD_CLASS_MINOR];
    const gboolean under_way = lot->decision == LCD_DECISION_UNDECIDED && lot->closed_ms == 0;
    const double needed = MAX(major->plan.sample_size, minor->plan.sample_size);
    g_autofree char *status = lcd_words_lot_status(lot);
    lcd_words_style_decision(self, lot);
    gtk_image_set_from_icon_name(self->icon, lcd_words_decision_icon(lot));
    if (under_way)
        lcd_label_printf(self->title, _("Lot %s"), lot->name);
    else
        lcd_label_printf(self->title, _("Lot %s: %s"), lot->name, lcd_words_decision(lot));
    lcd_label_show(self->status,
                   lot->closed_ms != 0 ? _("Closed. Choose another lot before you test.") : status);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), under_way);
    gtk_progress_bar_set_fraction(self->progress, 1 - lcd_lot_remaining(lot) / needed);
    lcd_label_printf(self->counts, _("Major %u/%u, %u defective · Minor %u/%u, %u defective"),
                     major->inspected, major->plan.sample_size, major->defectives, minor->inspected,
                     minor->plan.sample_size, minor->defectives);
}

static void lcd_lot_strip_class_init(LcdLotStripClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("lot-strip.ui"));
    gtk_widget_class_bind_template_child(widget, LcdLotStrip, icon);
    gtk_widget_class_bind_template_child(widget, LcdLotStrip, title);
    gtk_widget_class_bind_template_child(widget, LcdLotStrip, status);
    gtk_widget_class_bind_template_child(widget, LcdLotStrip, progress);
    gtk_widget_class_bind_template_child(widget, LcdLotStrip, counts);
}

static void lcd_lot_strip_init(LcdLotStrip *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
