#include "ui/gtk/examine-view.h"

#include "sequences/cosmetic/judge.h"
#include "ui/gtk/defect-map.h"
#include "ui/gtk/evidence.h"
#include "ui/gtk/file-chooser.h"
#include "ui/gtk/glass-view.h"
#include "ui/gtk/size-field.h"
#include "ui/gtk/viewing-bar.h"
#include "ui/gtk/words.h"

#include <math.h>

#define TENTH_MM (LCD_EXACT_ONE / 10)
#define MOST_MARKS 99
#define KINDS_IN_A_ROW 4

struct _LcdExamineView {
    AdwBin parent;
    GtkLabel *advice;
    GtkLabel *suggestion;
    LcdGlassView *glass;
    LcdViewingBar *viewing;
    GtkLabel *conditions;
    GtkWidget *banner;
    GtkLabel *word;
    GtkLabel *reason;
    GtkBox *list;
    GtkStack *tools;
    GtkGrid *kind_grid;
    LcdSizeField *length;
    LcdSizeField *width;
    GtkButton *good;
    GtkButton *bad;
    GtkWidget *undo;
    GtkButton *attach;
    GtkToggleButton *kinds[LCD_N_DEFECT_KINDS];

    LcdDesk *desk;
    guint shown;         /* the question's number */
    GArray *defects;     /* of LcdDefect; the last one is being edited */
    GArray *suggestions; /* of LcdDefect: those of the camera's that are still open */
    LcdJudgement *judgement;
    LcdPhoto *photo;
    gboolean handed_in;
};

G_DEFINE_FINAL_TYPE(LcdExamineView, lcd_examine_view, ADW_TYPE_BIN)

/* NULL unless a cosmetic inspection is going on. It stays while the view is being changed. */
static const LcdPrompt *question_of(const LcdExamineView *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    return state->question != NULL && state->question->is_cosmetic && lcd_desk_is_busy(self->desk)
               ? state->question
               : NULL;
}

static const LcdModule *module_of(const LcdExamineView *self)
{
    return lcd_desk_state(self->desk)->job->module;
}

static LcdDefect *last_defect(const LcdExamineView *self)
{
    const guint count = self->defects->len;
    return count > 0 ? &g_array_index(self->defects, LcdDefect, count - 1) : NULL;
}

/* A new defect has no size, so that none is judged by a size that nobody chose. */
static gboolean lacks_size(const LcdExamineView *self)
{
    return last_defect(self) != NULL && !lcd_defect_check(last_defect(self), module_of(self), NULL);
}

static void show_verdict(LcdExamineView *self)
{
    const LcdJudgement *judgement = self->judgement;
    g_autoptr(GString) reasons = g_string_new(NULL);
    const gboolean waiting = lacks_size(self);
    for (guint i = 0; !waiting && i < judgement->reasons->len; i++)
        g_string_append_printf(reasons, "%s%s", i > 0 ? "; " : "",
                               (const char *)g_ptr_array_index(judgement->reasons, i));
    g_autofree char *sentence = lcd_words_sentence(reasons->str);
    lcd_words_style_cosmetic(self->banner, waiting ? LCD_COSMETIC_REVIEW : judgement->verdict);
    lcd_label_show(self->word, waiting ? _("SIZE?") : lcd_words_cosmetic(judgement->verdict));
    lcd_label_show(self->reason, waiting ? _("Set the defect’s length.") : sentence);
    lcd_widget_remove_children(self->list);
    for (guint i = judgement->defects->len; i-- > 0;)
        gtk_box_append(self->list,
                       lcd_defect_row_new(&g_array_index(judgement->defects, LcdJudgedDefect, i),
                                          i + 1, waiting && i + 1 == judgement->defects->len));
}

static void show_buttons(LcdExamineView *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const gboolean clean = self->defects->len == 0;
    const gboolean asks = self->suggestions->len > 0;
    const char *good = clean ? _("Clean") : _("Done");
    const char *bad = clean ? _("Defect") : _("Another");
    char *const *settings = state->settings->value;
    lcd_words_label_button(self->good, asks ? _("Dismiss") : good, settings[LCD_SETTING_GOOD_KEY]);
    lcd_words_label_button(self->bad, asks ? _("Confirm") : bad, settings[LCD_SETTING_BAD_KEY]);
    lcd_words_label_button(self->attach, self->photo != NULL ? _("Attached") : _("Photo"),
                           "Insert");
    lcd_widget_set_class(self->good, "verdict-pass", clean && !asks);
    lcd_widget_set_class(self->good, "suggested-action", !clean && !asks);
    lcd_widget_set_class(self->bad, "verdict-fail", clean || asks);
    gtk_widget_set_sensitive(GTK_WIDGET(self->good),
                             state->phase == LCD_DESK_INSPECTING && !lacks_size(self));
    gtk_widget_set_sensitive(GTK_WIDGET(self->bad), !lacks_size(self));
    gtk_widget_set_visible(self->undo, !clean);
}

static void show_suggestion(LcdExamineView *self)
{
    const guint count = self->suggestions->len;
    if (count == 0) {
        lcd_label_show(self->suggestion, NULL);
        return;
    }
    g_autofree char *what = lcd_words_defect(&g_array_index(self->suggestions, LcdDefect, 0));
    lcd_label_printf(self->suggestion,
                     ngettext("The camera has %u suggestion. Is this on the glass? %s",
                              "The camera has %u suggestions. Is this on the glass? %s", count),
                     count, what);
}

static void show_defects(LcdExamineView *self)
{
    const LcdDefect *last = last_defect(self);
    lcd_judgement_unref(self->judgement);
    self->judgement = lcd_judge_defects(module_of(self), self->defects);
    lcd_stack_show(self->tools, last != NULL ? "edit" : "conditions");
    lcd_label_show(self->advice, last != NULL
                                     ? _("Choose its kind and size. The arrow keys move it.")
                                     : _("Look for blemishes, and tap where you see one."));
    if (last != NULL) {
        gtk_toggle_button_set_active(self->kinds[last->kind], TRUE);
        lcd_size_field_set(self->length, last->length_mm);
        lcd_size_field_set(self->width, last->width_mm);
    }
    show_suggestion(self);
    show_verdict(self);
    show_buttons(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->glass));
}

static LcdExact confine(LcdExact at_mm, LcdExact extent_mm, LcdExact margin_mm)
{
    const LcdExact least = -margin_mm / TENTH_MM;
    const LcdExact most = (extent_mm + margin_mm) / TENTH_MM;
    const LcdExact tenths = llround(lcd_exact_to_double(at_mm) * 10);
    return CLAMP(tenths, least, most) * TENTH_MM;
}

static void move_last(LcdExamineView *self, LcdExact x_mm, LcdExact y_mm)
{
    const LcdGlassArea area = lcd_glass_area(&module_of(self)->part.geometry);
    LcdDefect *defect = last_defect(self);
    defect->x_mm = confine(x_mm, area.active_width_mm, area.margin_x_mm);
    defect->y_mm = confine(y_mm, area.active_height_mm, area.margin_y_mm);
    defect->zone = lcd_glass_zone_at(&area, defect->x_mm, defect->y_mm);
    show_defects(self);
}

/* While the last defect still lacks its size, another tap moves that one. */
static void mark(LcdExamineView *self, LcdExact x_mm, LcdExact y_mm)
{
    const LcdDefect defect = {.kind = LCD_DEFECT_SPOT, .placed = TRUE};
    if (!lacks_size(self) && self->defects->len == MOST_MARKS)
        return;
    if (!lacks_size(self))
        g_array_append_val(self->defects, defect);
    move_last(self, x_mm, y_mm);
}

static void on_pointed(LcdExamineView *self, double x_m, double y_m)
{
    if (question_of(self) != NULL)
        mark(self, lcd_exact_mm(x_m), lcd_exact_mm(y_m));
}

/* The two keys answer each of the camera's suggestions before they do anything else, so that no
 * unit is handed in with one unseen. Returns whether there was one. */
static gboolean settle_suggestion(LcdExamineView *self, gboolean confirmed)
{
    if (self->suggestions->len == 0)
        return FALSE;
    if (confirmed)
        g_array_append_vals(self->defects, self->suggestions->data, 1);
    g_array_remove_index(self->suggestions, 0);
    show_defects(self);
    return TRUE;
}

static void mark_middle(LcdExamineView *self)
{
    const LcdGlassArea area = lcd_glass_area(&module_of(self)->part.geometry);
    mark(self, area.active_width_mm / 2, area.active_height_mm / 2);
}

void lcd_examine_view_bad(LcdExamineView *self)
{
    if (question_of(self) != NULL && !lacks_size(self) && !settle_suggestion(self, TRUE))
        mark_middle(self);
}

void lcd_examine_view_good(LcdExamineView *self)
{
    if (question_of(self) == NULL || lacks_size(self) || settle_suggestion(self, FALSE))
        return;
    self->handed_in |= lcd_desk_state(self->desk)->phase == LCD_DESK_INSPECTING;
    lcd_desk_reply(
        self->desk,
        &(LcdReply){.kind = LCD_REPLY_DONE, .defects = self->defects, .photo = self->photo});
}

static void on_kind(LcdExamineView *self)
{
    LcdDefect *defect = last_defect(self);
    for (LcdDefectKind kind = 0; defect != NULL && kind < LCD_N_DEFECT_KINDS; kind++) {
        if (gtk_toggle_button_get_active(self->kinds[kind]) && defect->kind != kind) {
            defect->kind = kind;
            show_defects(self);
        }
    }
}

static void on_size(LcdExamineView *self)
{
    LcdDefect *defect = last_defect(self);
    if (defect == NULL)
        return;
    defect->length_mm = lcd_size_field_get(self->length);
    defect->width_mm = lcd_size_field_get(self->width);
    show_defects(self);
}

static void on_undo(LcdExamineView *self)
{
    g_array_set_size(self->defects, MAX(self->defects->len, 1) - 1);
    show_defects(self);
}

static void take_photo(gpointer owner, LcdPhoto *photo, const GError *error)
{
    LcdExamineView *self = owner;
    if (error != NULL) {
        g_signal_emit_by_name(self->desk, "trouble", error->message);
    } else if (question_of(self) != NULL) {
        lcd_photo_unref(self->photo);
        self->photo = lcd_photo_ref(photo);
        show_buttons(self);
    }
}

static void on_attach(LcdExamineView *self)
{
    lcd_choose_photo(GTK_WIDGET(self), take_photo);
}

static gboolean edit_by_key(LcdExamineView *self, guint key, GdkModifierType modifiers)
{
    const LcdDefect *defect = last_defect(self);
    const gboolean shift = (modifiers & GDK_SHIFT_MASK) != 0;
    const gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
    const gint across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const gint down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    const gint larger = (key == GDK_KEY_Page_Up) - (key == GDK_KEY_Page_Down);
    const LcdExact fine_mm = control ? TENTH_MM : LCD_EXACT_ONE;
    const LcdExact stride_mm = shift ? 5 * LCD_EXACT_ONE : fine_mm;
    if (defect == NULL && (across != 0 || down != 0))
        mark_middle(self);
    else if (across != 0 || down != 0)
        move_last(self, defect->x_mm + across * stride_mm, defect->y_mm + down * stride_mm);
    else if (defect != NULL && larger != 0)
        lcd_size_field_step(shift ? self->width : self->length, control ? 10 * larger : larger);
    else if (defect != NULL && key >= GDK_KEY_F1 && key < GDK_KEY_F1 + LCD_N_DEFECT_KINDS)
        gtk_toggle_button_set_active(self->kinds[key - GDK_KEY_F1], TRUE);
    else if (control && gdk_keyval_to_lower(key) == GDK_KEY_z)
        on_undo(self);
    else
        return FALSE;
    return TRUE;
}

gboolean lcd_examine_view_press(LcdExamineView *self, guint key, GdkModifierType modifiers)
{
    if (question_of(self) == NULL)
        return FALSE;
    if (key == GDK_KEY_Insert)
        on_attach(self);
    return key == GDK_KEY_Insert || edit_by_key(self, key, modifiers) ||
           lcd_viewing_bar_press(self->viewing, key, modifiers);
}

static void draw_map(gpointer user, cairo_t *cr, double pixel_m)
{
    const LcdExamineView *self = user;
    const LcdPrompt *question = question_of(self);
    if (question == NULL)
        return;
    const LcdDefectMap map = {&module_of(self)->part.geometry,
                              module_of(self)->colours.dot,
                              question->examination.viewing.lit,
                              question->blemishes,
                              self->judgement,
                              self->suggestions};
    lcd_defect_map_draw(&map, cr, pixel_m);
}

static void begin(LcdExamineView *self, const LcdPrompt *question)
{
    const LcdCriteria *criteria = module_of(self)->cosmetics;
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < criteria->conditions->len; i++) {
        g_autofree char *condition = lcd_phrases_translate(criteria->conditions->pdata[i]);
        g_string_append_printf(text, "•  %s\n", condition);
    }
    g_autofree char *note = lcd_phrases_translate(criteria->note);
    if (note != NULL)
        g_string_append_printf(text, "\n%s\n", note);
    for (guint i = 0; question->blemishes != NULL && i < question->blemishes->len; i++) {
        g_autofree char *what = lcd_words_defect(&g_array_index(question->blemishes, LcdDefect, i));
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("The virtual module has: %s"), what);
    }
    lcd_label_show(self->conditions, g_strchomp(text->str));
    const GArray *suggestions = question->examination.suggestions;
    g_array_set_size(self->suggestions, 0);
    if (suggestions != NULL)
        g_array_append_vals(self->suggestions, suggestions->data, suggestions->len);
    g_array_set_size(self->defects, 0);
    g_clear_pointer(&self->photo, lcd_photo_unref);
    self->handed_in = FALSE;
    show_defects(self);
}

/* Half an inspection is never judged, since it could pass a unit. */
static void report_dropped_marks(LcdExamineView *self)
{
    const guint count = self->defects->len;
    if (count == 0 || self->handed_in)
        return;
    g_autofree char *message = g_strdup_printf(
        ngettext(
            "The inspection was cut short: %u marked defect is not recorded. Test the unit again.",
            "The inspection was cut short: %u marked defects are not recorded. Test the unit "
            "again.",
            count),
        count);
    g_array_set_size(self->defects, 0);
    g_signal_emit_by_name(self->desk, "trouble", message);
}

static void refresh(LcdExamineView *self)
{
    const LcdPrompt *question = question_of(self);
    if (question == NULL) {
        report_dropped_marks(self);
        return;
    }
    if (question->number != self->shown) {
        self->shown = question->number;
        if (question->examination.is_first)
            begin(self, question);
        lcd_glass_view_show(self->glass, module_of(self),
                            question->glass != NULL ? question->glass : question->expected);
    }
    show_buttons(self);
}

void lcd_examine_view_attach(LcdExamineView *self, LcdDesk *desk)
{
    self->desk = desk;
    lcd_viewing_bar_attach(self->viewing, desk);
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_examine_view_finalize(GObject *object)
{
    LcdExamineView *self = LCD_EXAMINE_VIEW(object);
    g_array_unref(self->defects);
    g_array_unref(self->suggestions);
    lcd_judgement_unref(self->judgement);
    lcd_photo_unref(self->photo);
    G_OBJECT_CLASS(lcd_examine_view_parent_class)->finalize(object);
}

static void lcd_examine_view_class_init(LcdExamineViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_examine_view_finalize;
    g_type_ensure(LCD_TYPE_GLASS_VIEW);
    g_type_ensure(LCD_TYPE_SIZE_FIELD);
    g_type_ensure(LCD_TYPE_VIEWING_BAR);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("examine-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdExamineView, advice);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, suggestion);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, glass);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, viewing);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, conditions);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, banner);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, word);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, reason);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, list);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, tools);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, kind_grid);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, length);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, width);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, good);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, bad);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, undo);
    gtk_widget_class_bind_template_child(widget, LcdExamineView, attach);
    gtk_widget_class_bind_template_callback(widget, on_pointed);
    gtk_widget_class_bind_template_callback(widget, on_size);
    gtk_widget_class_bind_template_callback(widget, on_undo);
    gtk_widget_class_bind_template_callback(widget, on_attach);
    gtk_widget_class_bind_template_callback(widget, lcd_examine_view_good);
    gtk_widget_class_bind_template_callback(widget, lcd_examine_view_bad);
}

static void lcd_examine_view_init(LcdExamineView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->defects = lcd_defects_new();
    self->suggestions = lcd_defects_new();
    lcd_glass_view_set_overlay(self->glass, draw_map, self);
    lcd_size_field_name(self->length, _("Length"), _("PgUp, PgDn"), "—");
    lcd_size_field_name(self->width, _("Width"), _("with Shift"), _("round"));
    for (LcdDefectKind kind = 0; kind < LCD_N_DEFECT_KINDS; kind++) {
        g_autofree char *text = g_strdup_printf("%s\nF%u", lcd_words_defect_kind(kind), kind + 1);
        GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", text, "focusable", FALSE,
                                         "group", kind > 0 ? self->kinds[0] : NULL, NULL);
        gtk_label_set_justify(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                              GTK_JUSTIFY_CENTER);
        gtk_widget_add_css_class(button, "kind");
        lcd_widget_set_name(button, lcd_words_defect_kind(kind));
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_kind), self);
        gtk_grid_attach(self->kind_grid, button, (int)kind % KINDS_IN_A_ROW,
                        (int)kind / KINDS_IN_A_ROW, 1, 1);
        self->kinds[kind] = GTK_TOGGLE_BUTTON(button);
    }
}
