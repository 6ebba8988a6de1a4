#include "ui/gtk/doctor/page.h"

#include "ui/gtk/doctor/finding-row.h"
#include "ui/gtk/doctor/visit.h"
#include "ui/gtk/words.h"

struct _LcdDoctorPage {
    AdwBin parent;
    GtkLabel *title;
    GtkWidget *controls;
    GtkDropDown *socket;
    GtkStack *stage;
    GtkLabel *summary;
    GtkBox *troubles; /* above the rest, so that nobody scrolls for them */
    GtkBox *findings;
    GtkLabel *place;
    GtkLabel *signal;
    GtkLabel *pins;
    GtkLabel *expected;

    LcdDesk *desk;
    LcdSettings *settings;
    gboolean is_virtual;
    LcdVisit *visit; /* or NULL */
    gboolean is_wiring;
    guint counts[LCD_N_FINDING_STATES];
};

G_DEFINE_FINAL_TYPE(LcdDoctorPage, lcd_doctor_page, ADW_TYPE_BIN)

static void sum_up(LcdDoctorPage *self, const char *text, LcdVerdict like)
{
    g_autofree char *sentence = lcd_words_sentence(text);
    lcd_label_show(self->summary, sentence);
    lcd_words_style_verdict(self->summary, like);
}

static void on_found(LcdDoctorPage *self, const LcdFinding *finding)
{
    const gboolean trouble =
        finding->state == LCD_FINDING_PROBLEM || finding->state == LCD_FINDING_WARNING;
    self->counts[finding->state]++;
    gtk_box_append(trouble ? self->troubles : self->findings, lcd_finding_row_new(finding));
}

static void on_pin(LcdDoctorPage *self, const LcdWiringStep *step, guint index, guint count)
{
    g_autofree char *expected = lcd_words_sentence(step->expected);
    lcd_label_printf(self->place, _("Signal %u of %u"), index + 1, count);
    lcd_label_show(self->signal, step->signal);
    /* Translators: a pin of the adapter, then one of the socket. */
    lcd_label_printf(self->pins, _("%s to %s"), step->adapter_pin, step->module_pin);
    lcd_label_show(self->expected, expected);
    lcd_stack_show(self->stage, "wiring");
}

static void on_ended(LcdDoctorPage *self, const char *message)
{
    const guint problems = self->counts[LCD_FINDING_PROBLEM];
    g_autofree char *counts = g_strdup_printf(
        _("%s Problems: %u, warnings: %u, not checked: %u."),
        problems > 0 ? _("The station is not fit to test.") : _("No problem found."), problems,
        self->counts[LCD_FINDING_WARNING], self->counts[LCD_FINDING_SKIPPED]);
    g_clear_object(&self->visit);
    lcd_stack_show(self->stage, "findings");
    if (message != NULL)
        sum_up(self, message, LCD_VERDICT_ERROR);
    else if (self->is_wiring)
        sum_up(self, _("The wiring mode has ended."), LCD_VERDICT_ABORTED);
    else if (lcd_desk_state(self->desk)->stopping)
        sum_up(self, _("Stopped before the end."), LCD_VERDICT_ABORTED);
    else
        sum_up(self, counts, problems > 0 ? LCD_VERDICT_FAIL : LCD_VERDICT_PASS);
    /* That the socket may still be powered must be seen from any page. */
    if (message != NULL && !gtk_widget_get_mapped(GTK_WIDGET(self)))
        g_signal_emit_by_name(self->desk, "trouble", message);
}

static void begin(LcdDoctorPage *self, LcdVisitKind kind)
{
    if (lcd_desk_is_busy(self->desk))
        return;
    self->is_wiring = kind == LCD_VISIT_WIRING;
    self->visit = lcd_visit_begin(self->desk, self->settings, self->is_virtual, kind);
    g_signal_connect_object(self->visit, "found", G_CALLBACK(on_found), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->visit, "pin", G_CALLBACK(on_pin), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->visit, "ended", G_CALLBACK(on_ended), self, G_CONNECT_SWAPPED);
    if (self->is_wiring)
        return;
    for (guint i = 0; i < LCD_N_FINDING_STATES; i++)
        self->counts[i] = 0;
    lcd_widget_remove_children(self->troubles);
    lcd_widget_remove_children(self->findings);
    sum_up(self, _("Examining…"), LCD_VERDICT_INCOMPLETE);
    lcd_stack_show(self->stage, "findings");
}

static void on_examine(LcdDoctorPage *self)
{
    begin(self, (LcdVisitKind)gtk_drop_down_get_selected(self->socket));
}

static void on_wiring(LcdDoctorPage *self)
{
    lcd_stack_show(self->stage, "consent");
}

static void on_consent(LcdDoctorPage *self)
{
    begin(self, LCD_VISIT_WIRING);
}

static void on_previous(LcdDoctorPage *self)
{
    if (self->visit != NULL)
        lcd_visit_move(self->visit, -1);
}

static void on_next(LcdDoctorPage *self)
{
    if (self->visit != NULL)
        lcd_visit_move(self->visit, 1);
}

void lcd_doctor_page_leave(LcdDoctorPage *self)
{
    if (self->visit != NULL)
        lcd_desk_stop(self->desk);
    else
        lcd_stack_show(self->stage, "findings");
}

gboolean lcd_doctor_page_press(LcdDoctorPage *self, guint key)
{
    const gboolean moves = self->visit != NULL && self->is_wiring;
    if (key == GDK_KEY_F5)
        on_examine(self);
    else if (moves && key == GDK_KEY_Left)
        on_previous(self);
    else if (moves && key == GDK_KEY_Right)
        on_next(self);
    else
        return FALSE;
    return TRUE;
}

void lcd_doctor_page_open(LcdDoctorPage *self, const LcdSettings *settings, gboolean is_virtual)
{
    g_autofree char *fixture = g_path_get_basename(settings->value[LCD_SETTING_FIXTURE]);
    g_clear_pointer(&self->settings, lcd_settings_free);
    self->settings = lcd_settings_copy(settings);
    self->is_virtual = is_virtual;
    lcd_label_printf(self->title, is_virtual ? _("Doctor: virtual %s") : _("Doctor: %s"), fixture);
    gtk_drop_down_set_selected(self->socket, LCD_VISIT_UNPOWERED);
    on_examine(self);
}

static void refresh(LcdDoctorPage *self)
{
    gtk_widget_set_sensitive(self->controls, !lcd_desk_is_busy(self->desk));
}

void lcd_doctor_page_attach(LcdDoctorPage *self, LcdDesk *desk)
{
    self->desk = desk;
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_doctor_page_dispose(GObject *object)
{
    g_clear_pointer(&LCD_DOCTOR_PAGE(object)->settings, lcd_settings_free);
    g_clear_object(&LCD_DOCTOR_PAGE(object)->visit);
    G_OBJECT_CLASS(lcd_doctor_page_parent_class)->dispose(object);
}

static void lcd_doctor_page_class_init(LcdDoctorPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_doctor_page_dispose;
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("doctor/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, title);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, controls);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, socket);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, stage);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, summary);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, troubles);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, findings);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, place);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, signal);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, pins);
    gtk_widget_class_bind_template_child(widget, LcdDoctorPage, expected);
    gtk_widget_class_bind_template_callback(widget, on_examine);
    gtk_widget_class_bind_template_callback(widget, on_wiring);
    gtk_widget_class_bind_template_callback(widget, on_consent);
    gtk_widget_class_bind_template_callback(widget, on_previous);
    gtk_widget_class_bind_template_callback(widget, on_next);
    gtk_widget_class_bind_template_callback(widget, lcd_doctor_page_leave);
}

static void lcd_doctor_page_init(LcdDoctorPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
