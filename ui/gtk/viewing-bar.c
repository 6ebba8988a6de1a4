#include "ui/gtk/viewing-bar.h"

#include "ui/gtk/words.h"

#define CONTRAST_STEPS 10

struct _LcdViewingBar {
    GtkBox parent;
    GtkButton *pattern;
    GtkButton *light;
    GtkWidget *weaker;
    GtkWidget *stronger;
    GtkLabel *drive;
    LcdDesk *desk;
};

G_DEFINE_FINAL_TYPE(LcdViewingBar, lcd_viewing_bar, GTK_TYPE_BOX)

static void change(LcdViewingBar *self, gint patterns, gboolean switch_light, gint contrast)
{
    const LcdPrompt *question = lcd_desk_state(self->desk)->question;
    if (question == NULL)
        return;
    const LcdExamination *examination = &question->examination;
    LcdViewing viewing = examination->viewing;
    viewing.pattern = (LcdPattern)(((gint)viewing.pattern + patterns + LCD_N_VIEWING_PATTERNS) %
                                   LCD_N_VIEWING_PATTERNS);
    viewing.lit = switch_light ? !viewing.lit : viewing.lit;
    viewing.drive_v +=
        contrast * (examination->most_drive_v - examination->least_drive_v) / CONTRAST_STEPS;
    lcd_desk_reply(self->desk, &(LcdReply){.kind = LCD_REPLY_VIEW, .viewing = viewing});
}

static void on_clicked(LcdViewingBar *self, GtkWidget *button)
{
    change(self, button == GTK_WIDGET(self->pattern), button == GTK_WIDGET(self->light),
           (button == self->stronger) - (button == self->weaker));
}

gboolean lcd_viewing_bar_press(LcdViewingBar *self, guint key, GdkModifierType modifiers)
{
    const gint direction = (modifiers & GDK_SHIFT_MASK) != 0 ? -1 : 1;
    if (key != GDK_KEY_F10 && key != GDK_KEY_F11 && key != GDK_KEY_Home && key != GDK_KEY_End)
        return FALSE;
    change(self, key == GDK_KEY_F10 ? direction : 0, key == GDK_KEY_F11,
           (key == GDK_KEY_End) - (key == GDK_KEY_Home));
    return TRUE;
}

static void refresh(LcdViewingBar *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    if (state->question == NULL || !state->question->is_cosmetic)
        return;
    const LcdExamination *examination = &state->question->examination;
    const LcdViewing *viewing = &examination->viewing;
    gtk_widget_set_sensitive(GTK_WIDGET(self), state->phase == LCD_DESK_INSPECTING);
    lcd_words_label_button(self->pattern, lcd_words_title(lcd_pattern_name(viewing->pattern)),
                           "F10");
    gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(self->pattern)), PANGO_ELLIPSIZE_MIDDLE);
    lcd_words_label_button(self->light, viewing->lit ? _("Light on") : _("Light off"), "F11");
    lcd_label_printf(self->drive, _("Contrast %.2f V"), viewing->drive_v);
    gtk_widget_set_sensitive(GTK_WIDGET(self->light), examination->can_switch_light);
    gtk_widget_set_sensitive(self->weaker, viewing->drive_v > examination->least_drive_v);
    gtk_widget_set_sensitive(self->stronger, viewing->drive_v < examination->most_drive_v);
}

void lcd_viewing_bar_attach(LcdViewingBar *self, LcdDesk *desk)
{
    self->desk = desk;
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_viewing_bar_class_init(LcdViewingBarClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("viewing-bar.ui"));
    gtk_widget_class_bind_template_child(widget, LcdViewingBar, pattern);
    gtk_widget_class_bind_template_child(widget, LcdViewingBar, light);
    gtk_widget_class_bind_template_child(widget, LcdViewingBar, weaker);
    gtk_widget_class_bind_template_child(widget, LcdViewingBar, stronger);
    gtk_widget_class_bind_template_child(widget, LcdViewingBar, drive);
    gtk_widget_class_bind_template_callback(widget, on_clicked);
}

static void lcd_viewing_bar_init(LcdViewingBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
