#include "ui/gtk/lot-view.h"

#include "ui/gtk/lot-words.h"
#include "ui/gtk/oc-view.h"
#include "ui/gtk/sample-card.h"
#include "ui/gtk/words.h"

#define MOST_FINDINGS 200

struct _LcdLotView {
    AdwBin parent;
    GtkWidget *banner;
    GtkImage *icon;
    GtkLabel *title;
    GtkLabel *delivery;
    GtkLabel *status;
    GtkWidget *inspect;
    LcdSampleCard *major;
    LcdSampleCard *minor;
    GtkBox *notes;
    LcdChartView *curves;
    GtkLabel *next;
    GtkEditable *by;
    GtkEditable *reason;
    GtkLabel *problem;
    GtkBox *dispositions;
    GtkBox *approvals;

    LcdLotBook *book;
    gint64 shown; /* the lot's number */
};

G_DEFINE_FINAL_TYPE(LcdLotView, lcd_lot_view, ADW_TYPE_BIN)

static void add_note(LcdLotView *self, const char *text, const char *style)
{
    GtkWidget *label = lcd_label_new(text, style);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    gtk_box_append(self->notes, label);
}

static void add_positions(LcdLotView *self, const GArray *positions, guint from, guint until)
{
    g_autofree char *text = lcd_positions_to_text(positions, from, until);
    add_note(self, text, "positions");
}

static void add_draw(LcdLotView *self, const LcdLot *lot)
{
    guint first_count = 0;
    g_autoptr(GArray) positions = lcd_lot_draw(lot, &first_count);
    g_autofree char *title =
        g_strdup_printf(_("Draw these units, in packing order (seed %u)"), lot->seed);
    if (lot->closed_ms != 0 || lot->decision != LCD_DECISION_UNDECIDED) {
        g_autofree char *past = g_strdup_printf(_("The units drawn (seed %u)"), lot->seed);
        if (positions->len > 0)
            add_note(self, past, "heading");
        add_positions(self, positions, 0, positions->len);
        return;
    }
    add_note(self, positions->len > 0 ? title : _("Test every unit."), "heading");
    add_positions(self, positions, 0, first_count);
    if (positions->len > first_count) {
        add_note(self, _("Test these after them, for the larger sample"), "heading");
        add_positions(self, positions, first_count, positions->len);
    } else if (lot->sample[0].plan.sample_size != lot->sample[1].plan.sample_size) {
        add_note(self, _("Test all the others after them."), "heading");
    }
}

/* What the inspector should know about a unit, or NULL. */
static const char *remark_on(const LcdLotUnit *unit)
{
    if (unit->major_in_doubt && !unit->defective[LCD_CLASS_MAJOR])
        return _("Minor, and a major defect is in doubt");
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        if (unit->defective[i] && unit->in_sample[i])
            return lcd_words_class((LcdDefectClass)i);
    }
    if (unit->awaits_review)
        return _("Awaits a review");
    if (unit->defective[LCD_CLASS_MAJOR] || unit->defective[LCD_CLASS_MINOR])
        return _("Defective, beyond the sample");
    if (lcd_lot_unit_is_unfinished(unit))
        return _("Not counted: its test was not completed");
    if (lcd_lot_unit_is_undriven(unit))
        return _("Its function was not tested");
    return unit->spellings->len > 1 ? _("Also tested in another letter case; counted once") : NULL;
}

static void add_findings(LcdLotView *self, const LcdLot *lot)
{
    guint count = 0;
    for (guint i = 0; i < lot->units->len && count < MOST_FINDINGS; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        const char *remark = remark_on(unit);
        if (remark == NULL)
            continue;
        if (count++ == 0)
            add_note(self, _("Findings"), "heading");
        g_autofree char *diagnosis = lcd_phrases_translate(unit->diagnosis);
        g_autofree char *text = g_strjoin(" · ", unit->serial, remark, diagnosis, NULL);
        add_note(self, text, NULL);
    }
}

static void show_notes(LcdLotView *self, const LcdLot *lot)
{
    lcd_widget_remove_children(self->notes);
    for (guint i = lot->dispositions->len; i-- > 0;) {
        const LcdDisposition *disposition = g_ptr_array_index(lot->dispositions, i);
        g_autofree char *time = lcd_words_time(disposition->at_ms);
        g_autofree char *title =
            g_strjoin(" · ", lcd_words_disposition(disposition->kind), disposition->by, time, NULL);
        add_note(self, title, "heading");
        add_note(self, disposition->reason, NULL);
    }
    if (lot->imported_date != NULL) {
        add_note(self, _("Imported from a spreadsheet"), "heading");
        add_note(self, lot->imported_date, NULL);
    }
    if (lcd_lot_is_held(lot)) {
        g_autofree char *serials = lcd_lot_name_unsettled(lot);
        add_note(self,
                 _("Test these again. To accept the lot without that, name each in the reason."),
                 "heading");
        add_note(self, serials, NULL);
    }
    add_findings(self, lot);
    add_draw(self, lot);
}

static void show_banner(LcdLotView *self, const LcdLot *lot)
{
    g_autofree char *delivery = lcd_words_delivery(lot);
    g_autofree char *status = lcd_words_lot_status(lot);
    lcd_words_style_decision(self->banner, lot);
    gtk_image_set_from_icon_name(self->icon, lcd_words_decision_icon(lot));
    lcd_label_printf(self->title, _("Lot %s: %s"), lot->name, lcd_words_decision(lot));
    if (lot->date_code != NULL)
        lcd_label_printf(self->delivery, _("%s · date code %s"), delivery, lot->date_code);
    else
        lcd_label_show(self->delivery, delivery);
    lcd_label_show(self->status, status);
    gtk_widget_set_visible(self->inspect, lot->closed_ms == 0);
}

static void show_choices(LcdLotView *self, const LcdLotPages *pages)
{
    GtkWidget *button = gtk_widget_get_first_child(GTK_WIDGET(self->dispositions));
    for (LcdDispositionKind kind = 0; kind < LCD_N_DISPOSITIONS; kind++) {
        gtk_widget_set_sensitive(button, lcd_lot_allows(pages->chosen, kind));
        button = gtk_widget_get_next_sibling(button);
    }
    button = gtk_widget_get_first_child(GTK_WIDGET(self->approvals));
    for (LcdApproval approval = 0; approval < LCD_N_APPROVALS; approval++) {
        gtk_widget_set_visible(button,
                               lcd_switching_allows(&pages->next[LCD_CLASS_MAJOR], approval) ||
                                   lcd_switching_allows(&pages->next[LCD_CLASS_MINOR], approval));
        button = gtk_widget_get_next_sibling(button);
    }
    /* A misspelt supplier would otherwise escape its history unnoticed. */
    if (pages->next[LCD_CLASS_MAJOR].lots + pages->next[LCD_CLASS_MINOR].lots == 0)
        lcd_label_show(self->next, _("This supplier has no history with this module yet."));
    else
        lcd_label_printf(self->next, _("This supplier’s next lot: major %s, minor %s"),
                         lcd_words_severity(pages->next[LCD_CLASS_MAJOR].severity),
                         lcd_words_severity(pages->next[LCD_CLASS_MINOR].severity));
}

static void refresh(LcdLotView *self)
{
    const LcdLotPages *pages = lcd_lot_book_pages(self->book);
    const LcdLot *lot = pages->chosen;
    if (lot != NULL && lot->number != self->shown) {
        gtk_editable_set_text(self->by,
                              lcd_lot_book_desk(self->book)->settings->value[LCD_SETTING_OPERATOR]);
        gtk_editable_set_text(self->reason, "");
        lcd_label_show(self->problem, NULL);
        lcd_oc_view_show(self->curves, lot);
    }
    self->shown = lot != NULL ? lot->number : 0;
    if (lot == NULL)
        return;
    show_banner(self, lot);
    lcd_sample_card_show(self->major, lot, LCD_CLASS_MAJOR);
    lcd_sample_card_show(self->minor, lot, LCD_CLASS_MINOR);
    show_notes(self, lot);
    show_choices(self, pages);
}

static void on_done(LcdLotView *self, const char *refusal)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    g_autofree char *problem = lcd_words_sentence(refusal);
    lcd_label_show(self->problem, problem);
    if (refusal == NULL)
        gtk_editable_set_text(self->reason, "");
}

static void on_choice(LcdLotView *self, GtkWidget *button)
{
    const char *by = gtk_editable_get_text(self->by);
    const char *reason = gtk_editable_get_text(self->reason);
    guint place = 0;
    for (GtkWidget *other = button; (other = gtk_widget_get_prev_sibling(other)) != NULL;)
        place++;
    if (*by == '\0' || *reason == '\0') {
        lcd_label_show(self->problem, _("Give your name and a reason first."));
        gtk_widget_grab_focus(GTK_WIDGET(*by == '\0' ? self->by : self->reason));
    } else if (gtk_widget_get_parent(button) == GTK_WIDGET(self->dispositions)) {
        lcd_lot_book_decide(self->book, (LcdDispositionKind)place, by, reason);
    } else {
        lcd_lot_book_approve(self->book, (LcdApproval)place, by, reason);
    }
}

void lcd_lot_view_attach(LcdLotView *self, LcdLotBook *book)
{
    self->book = book;
    g_signal_connect_object(book, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(book, "done", G_CALLBACK(on_done), self, G_CONNECT_SWAPPED);
}

static void lcd_lot_view_class_init(LcdLotViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_CHART_VIEW);
    g_type_ensure(LCD_TYPE_SAMPLE_CARD);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("lot-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdLotView, banner);
    gtk_widget_class_bind_template_child(widget, LcdLotView, icon);
    gtk_widget_class_bind_template_child(widget, LcdLotView, title);
    gtk_widget_class_bind_template_child(widget, LcdLotView, delivery);
    gtk_widget_class_bind_template_child(widget, LcdLotView, status);
    gtk_widget_class_bind_template_child(widget, LcdLotView, inspect);
    gtk_widget_class_bind_template_child(widget, LcdLotView, major);
    gtk_widget_class_bind_template_child(widget, LcdLotView, minor);
    gtk_widget_class_bind_template_child(widget, LcdLotView, notes);
    gtk_widget_class_bind_template_child(widget, LcdLotView, curves);
    gtk_widget_class_bind_template_child(widget, LcdLotView, next);
    gtk_widget_class_bind_template_child(widget, LcdLotView, by);
    gtk_widget_class_bind_template_child(widget, LcdLotView, reason);
    gtk_widget_class_bind_template_child(widget, LcdLotView, problem);
    gtk_widget_class_bind_template_child(widget, LcdLotView, dispositions);
    gtk_widget_class_bind_template_child(widget, LcdLotView, approvals);
}

static void add_choice(LcdLotView *self, GtkBox *box, const char *label)
{
    GtkWidget *button = gtk_button_new_with_label(label);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_choice), self);
    gtk_box_append(box, button);
}

static void lcd_lot_view_init(LcdLotView *self)
{
    static const char *const approvals[LCD_N_APPROVALS] = {
        [LCD_APPROVAL_REDUCED] = N_("Approve reduced"),
        [LCD_APPROVAL_NORMAL] = N_("Go back to normal"),
        [LCD_APPROVAL_RESUME] = N_("Resume sampling"),
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    for (LcdDispositionKind kind = 0; kind < LCD_N_DISPOSITIONS; kind++)
        add_choice(self, self->dispositions, lcd_words_disposition(kind));
    for (guint i = 0; i < LCD_N_APPROVALS; i++)
        add_choice(self, self->approvals, _(approvals[i]));
}
