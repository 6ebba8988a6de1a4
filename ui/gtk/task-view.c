#include "ui/gtk/task-view.h"

#include "ui/gtk/glass-view.h"
#include "ui/gtk/key-guard.h"
#include "ui/gtk/words.h"

struct _LcdTaskView {
    AdwBin parent;
    GtkLabel *title;
    GtkLabel *instruction;
    LcdGlassView *glass;
    GtkLabel *meter;
    GtkLabel *setting;
    GtkWidget *reading_box;
    GtkEntry *reading;
    GtkLabel *unit;
    GtkLabel *slip;
    GtkWidget *down;
    GtkWidget *up;
    GtkButton *done;

    LcdDesk *desk;
    guint shown; /* the question's number */
    guint unit_number;
    LcdKeyGuard guard;
};

G_DEFINE_FINAL_TYPE(LcdTaskView, lcd_task_view, ADW_TYPE_BIN)

/* NULL unless an answer is awaited. */
static const LcdQuestion *asked(const LcdTaskView *self)
{
    const LcdDeskState *state = self->desk != NULL ? lcd_desk_state(self->desk) : NULL;
    return state != NULL && state->phase == LCD_DESK_ASKING ? &state->task->task : NULL;
}

static gboolean is_asked(const LcdTaskView *self, LcdTask task)
{
    return asked(self) != NULL && asked(self)->task == task;
}

gboolean lcd_task_view_focus(LcdTaskView *self)
{
    if (is_asked(self, LCD_TASK_READ) && !lcd_widget_holds_focus(self->reading))
        gtk_entry_grab_focus_without_selecting(self->reading);
    return is_asked(self, LCD_TASK_READ);
}

static void refuse_stray(LcdTaskView *self)
{
    self->guard.spoilt = FALSE;
    gtk_editable_set_text(GTK_EDITABLE(self->reading), "");
    lcd_label_show(self->slip, is_asked(self, LCD_TASK_READ)
                                   ? _("That was a scan, or came too early. Type the reading.")
                                   : _("That was a scan, or a stray key. Press Enter when done."));
}

static void on_done(LcdTaskView *self)
{
    LcdResponse response = {.kind = LCD_RESPONSE_DONE};
    g_autoptr(GError) error = NULL;
    const gboolean reads = is_asked(self, LCD_TASK_READ);
    if (reads && self->guard.spoilt) {
        refuse_stray(self);
    } else if (reads &&
               !lcd_response_parse(asked(self), gtk_editable_get_text(GTK_EDITABLE(self->reading)),
                                   &response, &error)) {
        g_autofree char *sentence = lcd_words_sentence(error->message);
        lcd_label_show(self->slip, sentence);
        gtk_editable_select_region(GTK_EDITABLE(self->reading), 0, -1);
    } else {
        self->guard.spoilt = FALSE;
        lcd_desk_respond(self->desk, response);
    }
}

static void on_step(LcdTaskView *self, GtkWidget *button)
{
    if (is_asked(self, LCD_TASK_STEER))
        lcd_desk_respond(self->desk, (LcdResponse){.kind = button == self->up ? LCD_RESPONSE_UP
                                                                              : LCD_RESPONSE_DOWN});
}

static void take_character(LcdTaskView *self, guint key)
{
    lcd_task_view_focus(self);
    gtk_editable_delete_selection(GTK_EDITABLE(self->reading));
    lcd_entry_append_key(self->reading, key);
}

gboolean lcd_task_view_press(LcdTaskView *self, guint key, GdkModifierType modifiers,
                             guint32 time_ms)
{
    if ((modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
        return FALSE;
    const gboolean reads = is_asked(self, LCD_TASK_READ);
    const LcdKeyKind kind = lcd_key_guard_press(&self->guard, key, time_ms, reads);
    const gboolean up = key == GDK_KEY_Up || key == GDK_KEY_Right;
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return FALSE;
    if (!reads && (up || key == GDK_KEY_Down || key == GDK_KEY_Left)) {
        on_step(self, up ? self->up : self->down);
        return TRUE;
    }
    if (kind == LCD_KEY_CHARACTER && reads && lcd_widget_holds_focus(self->reading))
        return FALSE;
    if (kind == LCD_KEY_CHARACTER && reads)
        take_character(self, key);
    else if (kind == LCD_KEY_STRAY)
        refuse_stray(self);
    else if (kind == LCD_KEY_ENTER)
        on_done(self);
    return kind != LCD_KEY_OTHER || key == GDK_KEY_Tab;
}

void lcd_task_view_release(LcdTaskView *self, guint key)
{
    lcd_key_guard_release(&self->guard, key);
}

void lcd_task_view_refuse_pedal(LcdTaskView *self)
{
    lcd_label_show(self->slip, _("Good and bad do not answer this. Use Enter."));
}

static void show_task(LcdTaskView *self, const LcdDeskState *state)
{
    static const char *const verbs[] = {[LCD_TASK_READ] = N_("Measure"),
                                        [LCD_TASK_SET] = N_("Adjust"),
                                        [LCD_TASK_TURN] = N_("Judge by eye"),
                                        [LCD_TASK_STEER] = N_("Judge by eye")};
    const LcdPrompt *prompt = state->task;
    const LcdQuestion *task = &prompt->task;
    const gboolean steers = task->task == LCD_TASK_STEER;
    const gboolean by_eye = steers || task->task == LCD_TASK_TURN;
    const char *symbol = lcd_meter_unit_symbol(task->unit);
    g_autofree char *setting =
        lcd_words_value(task->setting * (task->unit == LCD_IN_MILLIAMP ? 1000 : 1), symbol);
    g_autofree char *instruction = lcd_phrases_translate(task->text);
    lcd_label_printf(self->title, "%s · %s", _(verbs[task->task]),
                     state->step_name != NULL ? lcd_words_title(state->step_name) : state->serial);
    lcd_label_show(self->instruction, instruction);
    /* An eye that is shown the voltage would steer by that. */
    lcd_label_show(self->setting, task->task == LCD_TASK_SET ? setting : NULL);
    lcd_label_show(self->unit, lcd_words_unit(symbol));
    lcd_label_show(self->slip, NULL);
    lcd_label_show(self->meter, NULL);
    if (prompt->shown != NULL)
        lcd_label_printf(self->meter, _("The virtual meter shows %s"), prompt->shown);
    gtk_widget_set_visible(GTK_WIDGET(self->glass), by_eye && prompt->glass != NULL);
    if (prompt->glass != NULL)
        lcd_glass_view_show(self->glass, state->job->module, prompt->glass);
    gtk_editable_set_text(GTK_EDITABLE(self->reading), "");
    gtk_widget_set_visible(self->reading_box, task->task == LCD_TASK_READ);
    gtk_widget_set_visible(self->down, steers);
    gtk_widget_set_visible(self->up, steers);
    gtk_button_set_label(self->done,
                         task->task == LCD_TASK_READ ? _("Record   Enter") : _("Done   Enter"));
}

void lcd_task_view_show(LcdTaskView *self, LcdDesk *desk)
{
    const LcdDeskState *state = lcd_desk_state(desk);
    self->desk = desk;
    /* The lid or the Start button may have ended the serial number's line. */
    if (self->unit_number != state->unit_number)
        self->guard.spoilt = FALSE;
    self->unit_number = state->unit_number;
    if (state->task != NULL && state->task->number != self->shown) {
        self->shown = state->task->number;
        show_task(self, state);
    }
}

static void lcd_task_view_class_init(LcdTaskViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_GLASS_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("task-view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdTaskView, title);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, instruction);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, glass);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, meter);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, setting);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, reading_box);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, reading);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, unit);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, slip);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, down);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, up);
    gtk_widget_class_bind_template_child(widget, LcdTaskView, done);
    gtk_widget_class_bind_template_callback(widget, on_done);
    gtk_widget_class_bind_template_callback(widget, on_step);
}

static void lcd_task_view_init(LcdTaskView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
