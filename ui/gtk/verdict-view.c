#include "ui/gtk/verdict-view.h"

#include "ui/gtk/evidence.h"
#include "ui/gtk/review-form.h"
#include "ui/gtk/words.h"

#define SUSPICIOUS_STREAK 3

struct _LcdVerdictView {
    AdwBin parent;
    GtkImage *icon;
    GtkLabel *word;
    GtkLabel *serial;
    GtkLabel *diagnosis;
    GtkLabel *next;
    GtkLabel *warning;
    GtkWidget *doctor;
    LcdReviewForm *review;
    AdwBin *picture;
};

G_DEFINE_FINAL_TYPE(LcdVerdictView, lcd_verdict_view, ADW_TYPE_BIN)

static const char *what_next(const LcdDeskState *state)
{
    static const char *const advice[LCD_N_VERDICTS] = {
        [LCD_VERDICT_PASS] = N_("Put it with the good units, and scan the next one."),
        [LCD_VERDICT_FAIL] = N_("Put it with the rejects, and scan the next one."),
        [LCD_VERDICT_ERROR] =
            N_("This says nothing about the unit. Mend the cause, and scan it again."),
        [LCD_VERDICT_ABORTED] = N_("The module is switched off. It is not tested: scan it again."),
        [LCD_VERDICT_INCOMPLETE] =
            N_("Not every check could be made. Do not ship it: scan it again."),
    };
    const LcdRun *run = state->run;
    /* A supply that is set by hand stays on until the operator switches it off. */
    if (run != NULL && run->verdict == LCD_VERDICT_ABORTED && state->switch_off != NULL)
        return _("It is not tested: scan it again.");
    if (run != NULL && run->verdict == LCD_VERDICT_INCOMPLETE && lcd_run_awaits_review(run))
        return _("Press F2 to decide now, or set it aside and scan the next one.");
    if (run != NULL && run->is_virtual && lcd_run_settled_verdict(run) == LCD_VERDICT_PASS)
        return _("Practice only: no real unit was tested.");
    return run != NULL
               ? _(advice[lcd_run_settled_verdict(run)])
               : _("No result was saved. Do not ship the unit, and call the line’s engineer.");
}

/* A golden check judges the station, so it must not look like a unit's PASS or FAIL. */
static void show_golden(LcdVerdictView *self, LcdGoldenOutcome outcome)
{
    const gboolean match = outcome == LCD_GOLDEN_MATCH;
    lcd_words_style_verdict(self, match ? LCD_VERDICT_INCOMPLETE : LCD_VERDICT_ERROR);
    gtk_image_set_from_icon_name(
        self->icon, lcd_words_verdict_icon(match ? LCD_VERDICT_PASS : LCD_VERDICT_ERROR));
    lcd_label_show(self->word, lcd_words_golden(outcome));
    lcd_label_show(
        self->next,
        match ? _("The station measures as it did. Put the golden unit away.")
              : _("The station is not confirmed. Mend the cause, and check again from Set-up."));
}

/* The camera's last picture of a step that still counts. */
static const LcdPhoto *find_picture(const LcdRun *run)
{
    for (guint i = run != NULL ? run->steps->len : 0; i-- > 0;) {
        const LcdStepResult *step = g_ptr_array_index(run->steps, i);
        if (step->picture != NULL && !step->superseded)
            return step->picture;
    }
    return NULL;
}

/* Between two runs there is none, so a picture that is on show is this run's. */
static void show_picture(LcdVerdictView *self, const LcdDeskState *state)
{
    const LcdPhoto *picture = find_picture(state->run);
    if (picture == NULL)
        adw_bin_set_child(self->picture, NULL);
    else if (adw_bin_get_child(self->picture) == NULL)
        adw_bin_set_child(self->picture, lcd_evidence_picture_new(picture, state->database));
    gtk_widget_set_visible(GTK_WIDGET(self->picture), picture != NULL);
    lcd_widget_set_class(self, "pictured", picture != NULL);
    g_object_set(adw_bin_get_child(ADW_BIN(self)), "valign",
                 picture != NULL ? GTK_ALIGN_FILL : GTK_ALIGN_CENTER, "spacing",
                 picture != NULL ? 4 : 12, NULL);
}

void lcd_verdict_view_show(LcdVerdictView *self, LcdDesk *desk)
{
    const LcdDeskState *state = lcd_desk_state(desk);
    const LcdRun *run = state->run;
    const LcdVerdict verdict = run != NULL ? lcd_run_settled_verdict(run) : LCD_VERDICT_ERROR;
    lcd_review_form_show(self->review, desk, run);
    show_picture(self, state);
    if (state->phase != LCD_DESK_VERDICT) {
        lcd_label_show(self->word, NULL);
        return;
    }
    g_autofree char *diagnosis =
        run != NULL ? lcd_words_diagnosis(run) : lcd_words_sentence(state->unsaved);
    lcd_widget_set_class(self, "reviewing", run != NULL && lcd_run_awaits_review(run));
    lcd_words_style_verdict(self, verdict);
    gtk_image_set_from_icon_name(self->icon, lcd_words_verdict_icon(verdict));
    lcd_label_show(self->word, run != NULL ? lcd_words_standing(run) : lcd_words_verdict(verdict));
    if (run != NULL && run->attempt > 1)
        lcd_label_printf(self->serial, _("%s, attempt %u"), state->serial, run->attempt);
    else
        lcd_label_show(self->serial, state->serial);
    lcd_label_show(self->diagnosis, verdict == LCD_VERDICT_ABORTED ? NULL : diagnosis);
    if (run != NULL && run->verdict == LCD_VERDICT_PASS && !state->was_golden &&
        !lcd_sequence_has(state->job->sequence, LCD_CHECK_VISUAL))
        lcd_label_show(self->diagnosis,
                       _("This sequence shows no patterns: the dots are not checked."));
    lcd_label_show(self->next, what_next(state));
    gtk_widget_set_visible(self->doctor, verdict == LCD_VERDICT_ERROR);
    if (state->was_golden && run != NULL)
        show_golden(self, state->golden);
    if (verdict == LCD_VERDICT_FAIL && state->streak >= SUSPICIOUS_STREAK)
        lcd_label_printf(
            self->warning,
            ngettext("%u unit in a row has failed at “%s”. Check the fixture and its socket.",
                     "%u units in a row have failed at “%s”. Check the fixture and its socket.",
                     state->streak),
            state->streak, lcd_words_title(state->streak_step));
    else
        lcd_label_show(self->warning, NULL);
}

gboolean lcd_verdict_view_begin_review(LcdVerdictView *self)
{
    return lcd_review_form_focus(self->review);
}

static void lcd_verdict_view_class_init(LcdVerdictViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_REVIEW_FORM);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("verdict-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, icon);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, word);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, serial);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, diagnosis);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, next);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, warning);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, review);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, doctor);
    gtk_widget_class_bind_template_child(widget, LcdVerdictView, picture);
}

static void lcd_verdict_view_init(LcdVerdictView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
