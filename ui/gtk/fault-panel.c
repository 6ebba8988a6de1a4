#include "ui/gtk/fault-panel.h"

#include "drivers/virtual/faults.h"
#include "station/virtual-unit.h"
#include "ui/gtk/words.h"

#include <string.h>

struct _LcdFaultPanel {
    AdwBin parent;
    GtkEditable *search;
    GtkListBox *list;
    GtkSwitch *fast;
    GtkSwitch *unattended;
    LcdDesk *desk;
};

G_DEFINE_FINAL_TYPE(LcdFaultPanel, lcd_fault_panel, ADW_TYPE_BIN)

static const SimFault *fault_of(gpointer row)
{
    return g_object_get_data(row, "fault");
}

static GtkCheckButton *check_of(gpointer row)
{
    return GTK_CHECK_BUTTON(adw_action_row_get_activatable_widget(row));
}

static void on_toggled(LcdFaultPanel *self)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (gint i = 0; gtk_list_box_get_row_at_index(self->list, i) != NULL; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        if (gtk_check_button_get_active(check_of(row)))
            g_ptr_array_add(names, (gpointer)fault_of(row)->name);
    }
    g_ptr_array_add(names, NULL);
    lcd_desk_set_faults(self->desk, (const char *const *)names->pdata);
}

static gboolean matches(GtkListBoxRow *row, gpointer user)
{
    const SimFault *fault = fault_of(row);
    g_autofree char *wanted =
        g_utf8_casefold(gtk_editable_get_text(LCD_FAULT_PANEL(user)->search), -1);
    g_autofree char *shown = lcd_phrases_translate(fault->description);
    g_autofree char *description = g_utf8_casefold(shown, -1);
    return strstr(fault->name, wanted) != NULL || strstr(description, wanted) != NULL;
}

static void on_search(LcdFaultPanel *self)
{
    gtk_list_box_invalidate_filter(self->list);
}

/* Enter ticks the first fault that is listed, and closes the panel. */
static void on_enter(LcdFaultPanel *self)
{
    const gboolean searching = gtk_editable_get_text(self->search)[0] != '\0';
    for (gint i = 0; searching && gtk_list_box_get_row_at_index(self->list, i) != NULL; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, i);
        if (matches(row, self)) {
            gtk_check_button_set_active(check_of(row), TRUE);
            break;
        }
    }
    gtk_widget_activate_action(GTK_WIDGET(self), "win.faults", NULL);
}

static void on_pace(LcdFaultPanel *self)
{
    lcd_desk_set_pace(self->desk, gtk_switch_get_active(self->fast),
                      gtk_switch_get_active(self->unattended));
}

static void on_none(LcdFaultPanel *self)
{
    lcd_desk_set_faults(self->desk, NULL);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.faults", NULL);
}

static void add_row(LcdFaultPanel *self, const SimFault *fault)
{
    g_autofree char *title = lcd_words_sentence(fault->description);
    GtkWidget *check = gtk_check_button_new();
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", title,
                                  "subtitle", fault->name, NULL);
    gtk_check_button_set_active(
        GTK_CHECK_BUTTON(check),
        g_strv_contains((const char *const *)lcd_desk_state(self->desk)->training.faults,
                        fault->name));
    gtk_widget_set_can_focus(check, FALSE);
    lcd_widget_set_name(check, title);
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_toggled), self);
    adw_action_row_add_prefix(ADW_ACTION_ROW(row), check);
    adw_action_row_set_activatable_widget(ADW_ACTION_ROW(row), check);
    g_object_set_data(G_OBJECT(row), "fault", (gpointer)fault);
    gtk_list_box_append(self->list, row);
}

/* A fault that the job cannot find would end in a PASS. The live view shows the camera's. */
static gboolean can_find(const LcdJob *job, const SimFault *fault)
{
    const SimSpec spec = lcd_virtual_unit_spec(job->module, &job->fixture->wiring);
    if (!sim_fault_applies(fault, &spec))
        return FALSE;
    if (fault->cosmetic)
        return lcd_sequence_has(job->sequence, LCD_CHECK_COSMETIC);
    return !fault->needs_eyes || fault->of_station ||
           lcd_sequence_has(job->sequence, LCD_CHECK_VISUAL);
}

void lcd_fault_panel_open(LcdFaultPanel *self, LcdDesk *desk)
{
    const GArray *faults = sim_faults();
    const LcdTraining training = lcd_desk_state(desk)->training;
    self->desk = desk;
    gtk_switch_set_active(self->fast, training.fast);
    gtk_switch_set_active(self->unattended, training.unattended);
    lcd_widget_remove_children(self->list);
    gtk_editable_set_text(self->search, "");
    /* What an operator has to spot by eye comes first. */
    for (gboolean by_eye = TRUE; by_eye >= FALSE; by_eye--) {
        for (guint i = 0; i < faults->len; i++) {
            const SimFault *fault = &g_array_index(faults, SimFault, i);
            if (fault->needs_eyes == by_eye && can_find(lcd_desk_state(desk)->job, fault))
                add_row(self, fault);
        }
    }
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void lcd_fault_panel_class_init(LcdFaultPanelClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("fault-panel.ui"));
    gtk_widget_class_bind_template_child(widget, LcdFaultPanel, search);
    gtk_widget_class_bind_template_child(widget, LcdFaultPanel, list);
    gtk_widget_class_bind_template_child(widget, LcdFaultPanel, fast);
    gtk_widget_class_bind_template_child(widget, LcdFaultPanel, unattended);
    gtk_widget_class_bind_template_callback(widget, on_pace);
    gtk_widget_class_bind_template_callback(widget, on_search);
    gtk_widget_class_bind_template_callback(widget, on_enter);
    gtk_widget_class_bind_template_callback(widget, on_none);
}

static void lcd_fault_panel_init(LcdFaultPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_list_box_set_filter_func(self->list, matches, self, NULL);
}
