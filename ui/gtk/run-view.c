#include "ui/gtk/run-view.h"

#include "ui/gtk/curve-view.h"
#include "ui/gtk/evidence.h"
#include "ui/gtk/review-form.h"
#include "ui/gtk/step-row.h"
#include "ui/gtk/words.h"

struct _LcdRunView {
    AdwBin parent;
    GtkWidget *banner;
    GtkImage *icon;
    GtkLabel *word;
    GtkLabel *serial;
    GtkWidget *report;
    GtkLabel *diagnosis;
    GtkLabel *facts;
    GtkFlowBox *attempts;
    GtkBox *steps;
    LcdChartView *curve;
    GtkLabel *not_measured;
    LcdReviewForm *review;
    LcdDesk *desk;
    GPtrArray *history;
    gint64 shown; /* the run's number */
};

G_DEFINE_FINAL_TYPE(LcdRunView, lcd_run_view, ADW_TYPE_BIN)

static void add_fact(GString *facts, const char *name, const char *value)
{
    if (value != NULL)
        g_string_append_printf(facts, "%s%s: %s", facts->len > 0 ? "  ·  " : "", name, value);
}

static void show_facts(LcdRunView *self, const LcdRun *run)
{
    g_autoptr(GString) facts = g_string_new(NULL);
    g_autoptr(GString) missing = g_string_new(_("Not measured"));
    g_autofree char *time = lcd_words_time(run->started_ms);
    g_autofree char *module = g_strconcat(
        run->module, g_str_equal(run->variant, "default") ? NULL : " ", run->variant, NULL);
    add_fact(facts, _("Started"), time);
    add_fact(facts, _("Module"), module);
    add_fact(facts, _("Lot"), run->lot);
    add_fact(facts, _("Operator"), run->operator_name);
    add_fact(facts, _("Sequence"), run->sequence);
    add_fact(facts, _("Fixture"), run->is_virtual ? _("virtual bench") : run->fixture);
    add_fact(facts, _("Station"), run->station);
    add_fact(facts, _("Injected faults"), run->faults);
    add_fact(facts, _("Purpose"), run->purpose == LCD_PURPOSE_GOLDEN ? _("golden unit") : NULL);
    for (guint i = 0; i < run->warnings->len; i++) {
        g_autofree char *warning = lcd_phrases_translate(g_ptr_array_index(run->warnings, i));
        add_fact(facts, _("Warning"), warning);
    }
    lcd_label_show(self->facts, facts->str);
    for (guint i = 0; i < run->not_measured->len; i++) {
        g_autofree char *what = lcd_phrases_translate(g_ptr_array_index(run->not_measured, i));
        g_string_append_printf(missing, "\n• %s", what);
    }
    lcd_label_show(self->not_measured, run->not_measured->len > 0 ? missing->str : NULL);
}

static void show_run(LcdRunView *self, const LcdRun *run)
{
    g_autofree char *diagnosis = lcd_words_diagnosis(run);
    const LcdVerdict verdict = lcd_run_settled_verdict(run);
    self->shown = run->number;
    lcd_review_form_show(self->review, self->desk, run);
    lcd_words_style_verdict(self->banner, verdict);
    gtk_image_set_from_icon_name(self->icon, lcd_words_verdict_icon(verdict));
    lcd_label_show(self->word, run->finished ? lcd_words_standing(run) : _("RUNNING"));
    lcd_label_show(self->serial, run->serial);
    lcd_label_show(self->diagnosis, diagnosis);
    gtk_widget_set_visible(self->report, run->finished);
    show_facts(self, run);
    lcd_widget_remove_children(self->steps);
    gtk_widget_set_visible(GTK_WIDGET(self->curve), FALSE);
    for (guint i = 0; i < run->steps->len; i++) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        gtk_box_append(self->steps, lcd_step_row_new(step, FALSE));
        lcd_evidence_append(self->steps, step, lcd_desk_state(self->desk)->database);
        if (step->curve->len > 0) {
            lcd_curve_view_show(self->curve, step->curve, run->steps, NULL);
            gtk_widget_set_visible(GTK_WIDGET(self->curve), TRUE);
        }
    }
}

static void on_attempt(GtkToggleButton *button, LcdRunView *self)
{
    if (gtk_toggle_button_get_active(button))
        show_run(self, g_object_get_data(G_OBJECT(button), "run"));
}

static void on_report(LcdRunView *self)
{
    for (guint i = 0; i < self->history->len; i++) {
        const LcdRun *run = g_ptr_array_index(self->history, i);
        if (run->number == self->shown)
            gtk_widget_activate_action(GTK_WIDGET(self), "win.report-run", "(ss)", run->serial,
                                       run->id);
    }
}

static void list_attempts(LcdRunView *self, const LcdRun *shown)
{
    GtkToggleButton *group = NULL;
    guint count = 0;
    for (guint i = 0; i < self->history->len; i++) {
        LcdRun *run = g_ptr_array_index(self->history, i);
        if (run->is_virtual != shown->is_virtual || !g_str_equal(run->module, shown->module))
            continue;
        g_autofree char *label =
            g_strdup_printf(_("Attempt %u: %s"), run->attempt, lcd_words_standing(run));
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "group", group,
                                         "active", run == shown, NULL);
        group = GTK_TOGGLE_BUTTON(button);
        g_object_set_data(G_OBJECT(button), "run", run);
        g_signal_connect(button, "toggled", G_CALLBACK(on_attempt), self);
        gtk_flow_box_append(self->attempts, button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
        count++;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->attempts), count > 1);
}

static void on_reviewed(LcdRunView *self, const LcdRun *settled)
{
    g_autoptr(GPtrArray) history = lcd_run_array_new();
    for (guint i = 0; i < self->history->len; i++) {
        const LcdRun *run = g_ptr_array_index(self->history, i);
        g_ptr_array_add(history, lcd_run_copy(run->number == settled->number ? settled : run));
    }
    lcd_run_view_show(self, self->desk, history, self->shown);
}

void lcd_run_view_show(LcdRunView *self, LcdDesk *desk, GPtrArray *history, gint64 number)
{
    if (self->desk == NULL)
        g_signal_connect_object(desk, "reviewed", G_CALLBACK(on_reviewed), self, G_CONNECT_SWAPPED);
    self->desk = desk;
    lcd_widget_remove_children(self->attempts);
    g_clear_pointer(&self->history, g_ptr_array_unref);
    self->history = g_ptr_array_ref(history);
    for (guint i = 0; i < history->len; i++) {
        const LcdRun *run = g_ptr_array_index(history, i);
        if (run->number == number) {
            list_attempts(self, run);
            show_run(self, run);
        }
    }
}

static void lcd_run_view_finalize(GObject *object)
{
    g_clear_pointer(&LCD_RUN_VIEW(object)->history, g_ptr_array_unref);
    G_OBJECT_CLASS(lcd_run_view_parent_class)->finalize(object);
}

static void lcd_run_view_class_init(LcdRunViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_run_view_finalize;
    g_type_ensure(LCD_TYPE_CHART_VIEW);
    g_type_ensure(LCD_TYPE_REVIEW_FORM);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("run-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdRunView, banner);
    gtk_widget_class_bind_template_child(widget, LcdRunView, icon);
    gtk_widget_class_bind_template_child(widget, LcdRunView, word);
    gtk_widget_class_bind_template_child(widget, LcdRunView, serial);
    gtk_widget_class_bind_template_child(widget, LcdRunView, diagnosis);
    gtk_widget_class_bind_template_child(widget, LcdRunView, facts);
    gtk_widget_class_bind_template_child(widget, LcdRunView, attempts);
    gtk_widget_class_bind_template_child(widget, LcdRunView, steps);
    gtk_widget_class_bind_template_child(widget, LcdRunView, curve);
    gtk_widget_class_bind_template_child(widget, LcdRunView, not_measured);
    gtk_widget_class_bind_template_child(widget, LcdRunView, review);
    gtk_widget_class_bind_template_child(widget, LcdRunView, report);
    gtk_widget_class_bind_template_callback(widget, on_report);
}

static void lcd_run_view_init(LcdRunView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
