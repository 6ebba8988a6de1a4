#include "ui/gtk/test-page.h"

#include "station/scan.h"
#include "ui/gtk/curve-view.h"
#include "ui/gtk/examine-view.h"
#include "ui/gtk/glass-view.h"
#include "ui/gtk/inspect-view.h"
#include "ui/gtk/review-form.h"
#include "ui/gtk/step-list.h"
#include "ui/gtk/task-view.h"
#include "ui/gtk/verdict-view.h"
#include "ui/gtk/words.h"

#include <math.h>

#define WIDTH_FOR_TASK_AND_STEPS 1150

struct _LcdTestPage {
    AdwBin parent;
    GtkEntry *scan;
    GtkLabel *job;
    GtkLabel *job_detail;
    GtkLabel *warnings;
    GtkLabel *notice;
    GtkStack *stage;
    LcdGlassView *sample;
    GtkWidget *sample_button;
    GtkLabel *problem;
    GtkLabel *doubted_serial;
    GtkLabel *doubt;
    GtkButton *go_on;
    GtkButton *cancel;
    GtkLabel *activity;
    GtkLabel *running_serial;
    LcdChartView *curve;
    LcdInspectView *inspect;
    LcdExamineView *examine;
    LcdTaskView *task;
    LcdVerdictView *verdict;
    GtkProgressBar *progress;
    GtkWidget *side;
    GtkLabel *units;
    GtkLabel *yield;
    GtkLabel *cycle;
    LcdStepList *steps;

    LcdDesk *desk;
    guint unit_number;
    gboolean held;   /* the scan field holds a whole serial number that could not start */
    guint looked_at; /* the index of the last step that asked a question */
};

G_DEFINE_FINAL_TYPE(LcdTestPage, lcd_test_page, ADW_TYPE_BIN)

static const char *scanned(const LcdTestPage *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->scan));
}

void lcd_test_page_focus(LcdTestPage *self)
{
    if (!lcd_task_view_focus(self->task) && !lcd_widget_holds_focus(self->scan))
        gtk_entry_grab_focus_without_selecting(self->scan);
}

static void show_notice(LcdTestPage *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const gboolean busy = lcd_desk_is_busy(self->desk);
    if (state->adapter_problem != NULL && state->phase != LCD_DESK_READY && !busy)
        lcd_label_show(self->notice,
                       _("The adapter is not connected. Testing resumes when it is back."));
    else if (state->lid_open && !busy && (self->held || state->phase == LCD_DESK_CONFIRMING))
        lcd_label_show(self->notice, _("Close the lid to start."));
    else if (self->held)
        lcd_label_printf(self->notice, _("%s is next. When it is in the socket, press Enter."),
                         scanned(self));
    else if (state->wants_golden && !busy)
        lcd_label_show(self->notice, _("Golden check: scan the golden unit. Esc cancels."));
    else
        lcd_label_show(self->notice, NULL);
}

/* What is still powered comes first, and no scan may hide it. */
static void show_warnings(LcdTestPage *self, const LcdDeskState *state)
{
    g_autofree char *text = g_strdup(state->switch_off);
    g_autofree char *warnings = state->refused
                                    ? g_strdup_printf(_("Tests are refused. %s"), state->warnings)
                                    : g_strdup(state->warnings);
    if (warnings != NULL && !lcd_desk_is_busy(self->desk))
        lcd_words_add_line(&text, warnings);
    lcd_label_show(self->warnings, text);
}

/* A label that was scanned twice must not become the next unit's number. */
static gboolean is_being_tested(const LcdTestPage *self, const char *scan)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    g_autofree char *serial = lcd_scan_clean(scan);
    return lcd_desk_is_busy(self->desk) && g_strcmp0(serial, state->serial) == 0;
}

/* A held serial number never starts by itself: the last unit may still be in the socket. */
void lcd_test_page_submit(LcdTestPage *self)
{
    g_autofree char *scan = g_strdup(scanned(self));
    if (scan[0] == '\0')
        return;
    lcd_desk_withdraw_pass(self->desk);
    if (lcd_desk_can_start(self->desk) || is_being_tested(self, scan)) {
        gtk_editable_set_text(GTK_EDITABLE(self->scan), "");
        lcd_desk_submit(self->desk, scan);
        return;
    }
    self->held = TRUE;
    show_notice(self);
}

static void on_scan_changed(LcdTestPage *self)
{
    self->held = FALSE;
    if (scanned(self)[0] != '\0')
        lcd_desk_withdraw_pass(self->desk);
    show_notice(self);
}

static void on_sample(LcdTestPage *self)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *serial = g_date_time_format(now, "DEMO-%m%d-%H%M%S");
    lcd_desk_submit(self->desk, serial);
}

static void on_go_on(LcdTestPage *self)
{
    lcd_desk_confirm(self->desk);
}

void lcd_test_page_answer(LcdTestPage *self, gboolean good)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    if (state->phase == LCD_DESK_CONFIRMING)
        (good ? lcd_desk_confirm : lcd_desk_stop)(self->desk);
    else if (state->phase == LCD_DESK_ASKING)
        lcd_task_view_refuse_pedal(self->task);
    else if (state->question != NULL && state->question->is_cosmetic)
        (good ? lcd_examine_view_good : lcd_examine_view_bad)(self->examine);
    else if (state->phase == LCD_DESK_INSPECTING)
        (good ? lcd_inspect_view_good : lcd_inspect_view_bad)(self->inspect);
}

/* The review's two fields are the only ones here, beside the scan field, that take typing. */
static gboolean is_reviewing(LcdTestPage *self)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    GtkWidget *form = focus != NULL ? gtk_widget_get_ancestor(focus, LCD_TYPE_REVIEW_FORM) : NULL;
    return form != NULL && gtk_widget_get_mapped(form);
}

void lcd_test_page_release(LcdTestPage *self, guint key)
{
    lcd_task_view_release(self->task, key);
}

gboolean lcd_test_page_press(LcdTestPage *self, guint key, GdkModifierType modifiers,
                             guint32 time_ms)
{
    const gunichar character = gdk_keyval_to_unicode(key);
    const gboolean is_ending = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter ||
                               key == GDK_KEY_Tab || key == GDK_KEY_Linefeed;
    if (lcd_task_view_press(self->task, key, modifiers, time_ms))
        return TRUE;
    if (lcd_desk_state(self->desk)->phase == LCD_DESK_ASKING)
        return FALSE;
    if (lcd_inspect_view_press(self->inspect, key, modifiers) ||
        lcd_examine_view_press(self->examine, key, modifiers) ||
        (key == GDK_KEY_F2 && lcd_verdict_view_begin_review(self->verdict)))
        return TRUE;
    if (is_reviewing(self)) {
        if (key == GDK_KEY_Escape)
            lcd_test_page_focus(self);
        return key == GDK_KEY_Escape;
    }
    if (is_ending && lcd_widget_holds_focus(self->scan) && scanned(self)[0] != '\0' &&
        !(key == GDK_KEY_Tab && self->held)) {
        lcd_test_page_submit(self);
        return TRUE;
    }
    /* Whatever has the focus, what a scanner types goes into the scan field, and replaces a held
     * one. */
    if (g_unichar_isgraph(character) && (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) == 0) {
        const gboolean elsewhere = !lcd_widget_holds_focus(self->scan);
        if (self->held)
            gtk_editable_set_text(GTK_EDITABLE(self->scan), "");
        if (!elsewhere)
            return FALSE;
        lcd_test_page_focus(self);
        lcd_entry_append_key(self->scan, key);
        return TRUE;
    }
    return FALSE;
}

static void show_job(LcdTestPage *self, const LcdDeskState *state)
{
    const LcdModule *module = state->job->module;
    const char *lot = state->settings->value[LCD_SETTING_LOT];
    g_autofree char *lot_text = lot[0] != '\0' ? g_strdup_printf(_("Lot %s"), lot) : NULL;
    const char *name = state->settings->value[LCD_SETTING_OPERATOR];
    const char *sequence = state->job->sequence->name;
    const char *purpose = state->campaign != NULL ? _("Reliability campaign") : lot_text;
    g_autofree char *detail = name[0] != '\0' ? g_strjoin(" · ", name, sequence, purpose, NULL)
                                              : g_strjoin(" · ", sequence, purpose, NULL);
    g_autofree char *good = lcd_words_key(state->settings->value[LCD_SETTING_GOOD_KEY]);
    g_autofree char *bad = lcd_words_key(state->settings->value[LCD_SETTING_BAD_KEY]);
    g_autofree char *go_on =
        g_strdup_printf("%s   %s", state->campaign != NULL ? _("Done") : _("Test it anyway"), good);
    g_autofree char *cancel = g_strdup_printf("%s   %s", _("Cancel"), bad);
    if (g_str_equal(module->variant, "default"))
        lcd_label_show(self->job, module->name);
    else
        lcd_label_printf(self->job, "%s %s", module->name, module->variant);
    lcd_label_show(self->job_detail, detail);
    lcd_glass_view_show_sample(self->sample, module);
    gtk_widget_set_visible(self->sample_button, state->is_virtual);
    gtk_button_set_label(self->go_on, go_on);
    gtk_button_set_label(self->cancel, cancel);
}

static void show_tally(LcdTestPage *self, const LcdTally *tally)
{
    g_autofree char *yield = lcd_words_value(round(tally->first_pass_yield * 1000) / 10, "%");
    g_autofree char *cycle = lcd_words_value(round(tally->cycle_s * 10) / 10, "s");
    lcd_label_printf(self->units, "%u", tally->units);
    lcd_label_show(self->yield, yield);
    lcd_label_show(self->cycle, cycle);
}

/* No question names its unit, so the empty field does. */
static void show_unit_in_hand(LcdTestPage *self, const LcdDeskState *state)
{
    g_autofree char *testing =
        state->serial != NULL && lcd_desk_is_busy(self->desk) && !state->occupied
            ? g_strdup_printf(_("Testing %s"), state->serial)
            : NULL;
    gtk_entry_set_placeholder_text(self->scan, testing != NULL ? testing : _("Serial number"));
}

static const char *stage_of(const LcdTestPage *self, const LcdDeskState *state)
{
    const char *asking =
        state->question != NULL && state->question->is_cosmetic ? "examine" : "inspect";
    switch (state->phase) {
    case LCD_DESK_CONFIRMING:
        return "confirm";
    case LCD_DESK_INSPECTING:
        return asking;
    case LCD_DESK_ASKING:
        return "task";
    case LCD_DESK_LOOKING_UP:
    case LCD_DESK_RUNNING:
        if (state->task != NULL && state->step_index == self->looked_at && !state->stopping)
            return "task";
        /* Between two patterns the last one stays, so the screen does not flash. */
        return state->question != NULL && state->step_index <= self->looked_at + 1 &&
                       !state->stopping
                   ? asking
                   : "run";
    case LCD_DESK_VERDICT:
        return "verdict";
    default:
        return state->adapter_problem != NULL ? "unplugged" : "ready";
    }
}

static void refresh(LcdTestPage *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    if (state->job == NULL)
        return;
    if (state->unit_number != self->unit_number) {
        self->unit_number = state->unit_number;
        lcd_step_list_plan(self->steps, state->job->sequence);
        show_job(self, state);
    }
    if (state->phase == LCD_DESK_INSPECTING || state->phase == LCD_DESK_ASKING)
        self->looked_at = state->step_index;
    const char *stage = stage_of(self, state);
    g_autofree char *problem = lcd_words_sentence(state->adapter_problem);
    const gboolean had_task = gtk_widget_get_mapped(GTK_WIDGET(self->task));
    lcd_stack_show(self->stage, stage);
    lcd_task_view_show(self->task, self->desk);
    if (had_task)
        lcd_test_page_focus(self);
    /* On a narrow screen, a question needs the room. */
    gtk_widget_set_visible(
        self->side, !g_str_equal(stage, "inspect") && !g_str_equal(stage, "examine") &&
                        (!g_str_equal(stage, "task") ||
                         gtk_widget_get_width(GTK_WIDGET(self)) >= WIDTH_FOR_TASK_AND_STEPS));
    lcd_label_show(self->problem, problem);
    lcd_label_show(self->doubted_serial, state->serial);
    lcd_label_show(self->doubt, state->doubt);
    lcd_label_show(self->running_serial, state->serial);
    if (state->stopping)
        lcd_label_show(self->activity, _("Stopping…"));
    else
        lcd_label_show(self->activity, state->step_name != NULL ? lcd_words_title(state->step_name)
                                                                : _("Starting…"));
    gtk_progress_bar_set_fraction(
        self->progress, state->step_count > 0 ? (state->step_index + 1.0) / state->step_count : 0);
    gtk_widget_set_opacity(GTK_WIDGET(self->progress), lcd_desk_is_busy(self->desk) ? 1 : 0);
    lcd_curve_view_show(self->curve, state->curve, state->steps, state->job->module);
    lcd_verdict_view_show(self->verdict, self->desk);
    lcd_step_list_update(self->steps, state->steps,
                         state->step_name != NULL && lcd_desk_is_busy(self->desk));
    show_unit_in_hand(self, state);
    show_tally(self, &state->tally);
    show_warnings(self, state);
    show_notice(self);
}

static void on_reviewed(LcdTestPage *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self->scan)))
        lcd_test_page_focus(self);
}

void lcd_test_page_attach(LcdTestPage *self, LcdDesk *desk)
{
    self->desk = desk;
    lcd_stack_show(self->stage, "run");
    lcd_inspect_view_attach(self->inspect, desk);
    lcd_examine_view_attach(self->examine, desk);
    g_signal_connect_object(desk, "reviewed", G_CALLBACK(on_reviewed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(desk, "lid-closed", G_CALLBACK(lcd_test_page_submit), self,
                            G_CONNECT_SWAPPED);
}

static void lcd_test_page_class_init(LcdTestPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_CHART_VIEW);
    g_type_ensure(LCD_TYPE_EXAMINE_VIEW);
    g_type_ensure(LCD_TYPE_GLASS_VIEW);
    g_type_ensure(LCD_TYPE_INSPECT_VIEW);
    g_type_ensure(LCD_TYPE_STEP_LIST);
    g_type_ensure(LCD_TYPE_TASK_VIEW);
    g_type_ensure(LCD_TYPE_VERDICT_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("test-page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdTestPage, scan);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, job);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, job_detail);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, notice);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, stage);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, sample);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, sample_button);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, problem);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, doubted_serial);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, doubt);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, go_on);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, cancel);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, activity);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, running_serial);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, curve);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, inspect);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, examine);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, verdict);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, progress);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, side);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, units);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, yield);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, cycle);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, steps);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, task);
    gtk_widget_class_bind_template_child(widget, LcdTestPage, warnings);
    gtk_widget_class_bind_template_callback(widget, on_scan_changed);
    gtk_widget_class_bind_template_callback(widget, on_sample);
    gtk_widget_class_bind_template_callback(widget, on_go_on);
}

static void lcd_test_page_init(LcdTestPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
