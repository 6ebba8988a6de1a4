#include "ui/gtk/inspect-view.h"

#include "ui/gtk/glass-view.h"
#include "ui/gtk/words.h"

typedef enum {
    AT_DOT,
    AT_ROW,
    AT_COLUMN,
} Place;

/* Records are in English, whatever the window's language. */
static const struct {
    const char *label;
    const char *record;
    Place place;
} defects[] = {
    {N_("Dead dot"), "dead dot", AT_DOT},
    {N_("Stuck dot"), "stuck dot", AT_DOT},
    {N_("Dead row"), "dead row", AT_ROW},
    {N_("Dead column"), "dead column", AT_COLUMN},
    {N_("Wrong character"), "wrong character", AT_DOT},
    {N_("Weak or uneven"), "weak or uneven dots", AT_DOT},
    {N_("Other"), "rejected by eye", AT_DOT},
};

struct _LcdInspectView {
    AdwBin parent;
    GtkLabel *title;
    GtkLabel *advice;
    LcdGlassView *expected;
    GtkWidget *modelled_box;
    LcdGlassView *modelled;
    GtkOrientable *body;
    GtkOrientable *judge_box;
    GtkStack *answers;
    GtkButton *good;
    GtkButton *bad;
    GtkBox *defect_box;

    LcdDesk *desk;
    guint shown; /* the question's number */
    gboolean describing;
    gint x; /* -1 until a place is marked */
    gint y;
};

G_DEFINE_FINAL_TYPE(LcdInspectView, lcd_inspect_view, ADW_TYPE_BIN)

static void show_advice(LcdInspectView *self)
{
    const LcdPrompt *question = lcd_desk_state(self->desk)->question;
    lcd_stack_show(self->answers, self->describing ? "describe" : "judge");
    lcd_glass_view_mark(self->expected, self->x, self->y);
    lcd_glass_view_mark(self->modelled, self->x, self->y);
    if (!self->describing)
        lcd_label_show(self->advice, _(lcd_pattern_description(question->pattern)));
    else if (self->x < 0)
        lcd_label_show(self->advice,
                       _("Tap where it is wrong, or use the arrow keys. Then pick what is wrong."));
    else
        lcd_label_printf(self->advice, _("Column %d, row %d. Pick what is wrong there."),
                         self->x + 1, self->y + 1);
}

static gboolean is_asking(const LcdInspectView *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    return state->phase == LCD_DESK_INSPECTING && !state->question->is_cosmetic;
}

static void describe(LcdInspectView *self, gboolean describing, gint x, gint y)
{
    self->describing = describing;
    self->x = x;
    self->y = y;
    show_advice(self);
}

static void reject(LcdInspectView *self, guint defect)
{
    g_autoptr(GString) what = g_string_new(defects[defect].record);
    if (self->x >= 0 && defects[defect].place == AT_DOT)
        g_string_append_printf(what, " at column %d, row %d", self->x + 1, self->y + 1);
    else if (self->x >= 0)
        g_string_append_printf(what, " %d",
                               (defects[defect].place == AT_ROW ? self->y : self->x) + 1);
    lcd_desk_answer(self->desk, LCD_ANSWER_BAD, what->str);
}

/* After "bad" it only goes back: one slip of a foot must not pass what was seen to be wrong. */
void lcd_inspect_view_good(LcdInspectView *self)
{
    if (is_asking(self) && self->describing)
        describe(self, FALSE, -1, -1);
    else
        lcd_desk_answer(self->desk, LCD_ANSWER_GOOD, NULL);
}

void lcd_inspect_view_bad(LcdInspectView *self)
{
    if (is_asking(self) && !self->describing)
        describe(self, TRUE, -1, -1);
    else
        reject(self, G_N_ELEMENTS(defects) - 1);
}

static void on_tapped(LcdInspectView *self, gint x, gint y)
{
    if (is_asking(self))
        describe(self, TRUE, x, y);
}

static void on_defect(GtkWidget *button, LcdInspectView *self)
{
    reject(self, GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "defect")));
}

gboolean lcd_inspect_view_press(LcdInspectView *self, guint key, GdkModifierType modifiers)
{
    if (!is_asking(self) || !self->describing)
        return FALSE;
    if (key >= GDK_KEY_F1 && key < GDK_KEY_F1 + G_N_ELEMENTS(defects)) {
        reject(self, key - GDK_KEY_F1);
        return TRUE;
    }
    const LcdPicture *picture = lcd_desk_state(self->desk)->question->expected;
    const gint stride = (modifiers & GDK_SHIFT_MASK) != 0 ? 8 : 1;
    const gint across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const gint down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (across == 0 && down == 0)
        return FALSE;
    if (self->x < 0)
        describe(self, TRUE, 0, 0);
    else
        describe(self, TRUE, CLAMP(self->x + across * stride, 0, (gint)picture->width - 1),
                 CLAMP(self->y + down * stride, 0, (gint)picture->height - 1));
    return TRUE;
}

/* Square glass needs the screen's height, so its buttons stand beside it. */
static void arrange(LcdInspectView *self, LcdSize glass)
{
    const gboolean wide = glass.width > 2 * glass.height;
    const GtkOrientation buttons = wide ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;
    gtk_orientable_set_orientation(self->body,
                                   wide ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
    /* Two strips, such as a 40x4's or a 16x1's, are larger one above the other. */
    gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_parent(self->modelled_box)),
                                   glass.width > 4.5 * glass.height ? GTK_ORIENTATION_VERTICAL
                                                                    : GTK_ORIENTATION_HORIZONTAL);
    gtk_orientable_set_orientation(self->judge_box, buttons);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->defect_box), buttons);
}

static void refresh(LcdInspectView *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const LcdPrompt *question = state->question;
    gtk_widget_set_sensitive(GTK_WIDGET(self->answers), is_asking(self));
    if (question == NULL || question->is_cosmetic || question->number == self->shown)
        return;
    const LcdModule *module = state->job->module;
    self->shown = question->number;
    arrange(self, module->part.geometry.view);
    if (question->n_pages > 1)
        lcd_label_printf(self->title, _("%s, screen %u of %u"), lcd_words_title(state->step_name),
                         question->page, question->n_pages);
    else
        lcd_label_show(self->title, lcd_words_title(state->step_name));
    lcd_glass_view_show(self->expected, module, question->expected);
    gtk_widget_set_visible(self->modelled_box, question->glass != NULL);
    if (question->glass != NULL)
        lcd_glass_view_show(self->modelled, module, question->glass);
    lcd_words_label_button(self->good, _("Good"), state->settings->value[LCD_SETTING_GOOD_KEY]);
    lcd_words_label_button(self->bad, _("Bad"), state->settings->value[LCD_SETTING_BAD_KEY]);
    describe(self, FALSE, -1, -1);
}

void lcd_inspect_view_attach(LcdInspectView *self, LcdDesk *desk)
{
    self->desk = desk;
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_inspect_view_class_init(LcdInspectViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_GLASS_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("inspect-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdInspectView, title);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, advice);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, expected);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, modelled_box);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, modelled);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, answers);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, body);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, judge_box);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, good);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, bad);
    gtk_widget_class_bind_template_child(widget, LcdInspectView, defect_box);
    gtk_widget_class_bind_template_callback(widget, on_tapped);
    gtk_widget_class_bind_template_callback(widget, lcd_inspect_view_good);
    gtk_widget_class_bind_template_callback(widget, lcd_inspect_view_bad);
}

static void lcd_inspect_view_init(LcdInspectView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(defects); i++) {
        g_autofree char *text = g_strdup_printf("%s\nF%u", _(defects[i].label), i + 1);
        GtkWidget *button = gtk_button_new_with_label(text);
        gtk_label_set_justify(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                              GTK_JUSTIFY_CENTER);
        g_object_set(button, "focus-on-click", FALSE, NULL);
        gtk_widget_add_css_class(button, "defect");
        lcd_widget_set_name(button, _(defects[i].label));
        g_object_set_data(G_OBJECT(button), "defect", GUINT_TO_POINTER(i));
        g_signal_connect(button, "clicked", G_CALLBACK(on_defect), self);
        gtk_box_append(self->defect_box, button);
    }
}
