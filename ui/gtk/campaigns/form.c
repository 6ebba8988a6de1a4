#include "ui/gtk/campaigns/form.h"

#include "drivers/error.h"
#include "sequences/files/value.h"
#include "station/scan.h"
#include "ui/gtk/background.h"
#include "ui/gtk/campaigns/unit-row.h"
#include "ui/gtk/words.h"

#define SECONDS_PER_MINUTE 60
#define MOST_TITLE_CHARS 40

static const struct {
    const char *title;
    double speed;
} paces[] = {
    {N_("At once"), 0},
    {N_("10 hours a second"), 10 * LCD_SECONDS_PER_HOUR},
    {N_("1 hour a second"), LCD_SECONDS_PER_HOUR},
    {N_("Real time"), 1},
};

struct _LcdCampaignForm {
    AdwBin parent;
    AdwComboRow *module;
    AdwComboRow *test;
    GtkLabel *condition;
    GtkLabel *note;
    GtkEditable *chamber;
    GtkWidget *chamber_help;
    GtkEditable *hours;
    GtkEditable *interval;
    GtkEditable *read_outs;
    AdwComboRow *pace;
    GtkEditable *scan;
    GtkWidget *sample;
    GtkBox *units;
    GtkLabel *problem;
    GtkLabel *count;

    LcdCampaignWatch *watch;
    LcdModule *loaded; /* the chosen module, or NULL while it is read */
    guint samples;
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(LcdCampaignForm, lcd_campaign_form, ADW_TYPE_BIN)

static const LcdDeskState *desk_of(const LcdCampaignForm *self)
{
    return lcd_desk_state(lcd_campaign_watch_desk(self->watch));
}

void lcd_campaign_form_refuse(LcdCampaignForm *self, const char *message)
{
    g_autofree char *sentence = lcd_words_sentence(message);
    lcd_label_show(self->problem, sentence);
}

static const char *chosen_module(const LcdCampaignForm *self)
{
    GtkStringObject *item = adw_combo_row_get_selected_item(self->module);
    return item != NULL ? gtk_string_object_get_string(item) : NULL;
}

static const LcdStressTest *chosen_test(const LcdCampaignForm *self)
{
    const guint index = adw_combo_row_get_selected(self->test);
    const GPtrArray *tests = self->loaded != NULL ? self->loaded->reliability->tests : NULL;
    return tests != NULL && index < tests->len ? g_ptr_array_index(tests, index) : NULL;
}

/* A field that is hidden is not read. */
static void on_test(LcdCampaignForm *self)
{
    const LcdStressTest *test = chosen_test(self);
    const gboolean timed = test != NULL && test->kind != LCD_STRESS_GUIDED;
    const gboolean is_virtual = desk_of(self)->is_virtual;
    lcd_label_show(self->condition, test != NULL ? test->condition : NULL);
    lcd_label_show(self->note, test != NULL ? test->note : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->chamber), timed && !is_virtual);
    gtk_widget_set_visible(self->chamber_help, timed && !is_virtual);
    gtk_widget_set_visible(GTK_WIDGET(self->hours), timed && lcd_stress_is_open_ended(test));
    gtk_widget_set_visible(GTK_WIDGET(self->interval), timed);
    gtk_widget_set_visible(GTK_WIDGET(self->read_outs), timed && !test->powered);
    gtk_widget_set_visible(GTK_WIDGET(self->pace), is_virtual);
    gtk_widget_set_visible(self->sample, is_virtual);
}

/* The row's own list cuts a title short, just where "storage" and "operation" differ. */
static void on_bind_title(GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *label =
        lcd_label_new(gtk_string_object_get_string(gtk_list_item_get_item(item)), NULL);
    g_object_set(label, "wrap", FALSE, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars",
                 MOST_TITLE_CHARS, NULL);
    gtk_list_item_set_child(item, label);
}

typedef struct {
    char *spec;
    GStrv names;
    LcdModule *module;
    GError *error;
} Loading;

static void free_loading(gpointer data)
{
    Loading *loading = data;
    g_free(loading->spec);
    g_strfreev(loading->names);
    g_clear_pointer(&loading->module, lcd_module_free);
    g_clear_error(&loading->error);
    g_free(loading);
}

static void load(gpointer data)
{
    Loading *loading = data;
    loading->names = lcd_module_names();
    loading->module = lcd_module_load(loading->spec, &loading->error);
}

static void loaded(gpointer owner, gpointer data)
{
    LcdCampaignForm *self = owner;
    Loading *loading = data;
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    self->filling = TRUE;
    lcd_combo_row_offer(self->module, loading->names, loading->spec);
    self->filling = FALSE;
    g_clear_pointer(&self->loaded, lcd_module_free);
    self->loaded = g_steal_pointer(&loading->module);
    for (guint i = 0; self->loaded != NULL && i < self->loaded->reliability->tests->len; i++) {
        const LcdStressTest *test = g_ptr_array_index(self->loaded->reliability->tests, i);
        gtk_string_list_append(titles, test->title);
    }
    adw_combo_row_set_model(self->test, G_LIST_MODEL(titles));
    if (loading->error != NULL)
        lcd_campaign_form_refuse(self, loading->error->message);
    on_test(self);
}

static void choose_module(LcdCampaignForm *self, const char *spec)
{
    const Loading loading = {.spec = g_strdup(spec)};
    g_clear_pointer(&self->loaded, lcd_module_free);
    lcd_campaign_form_refuse(self, NULL);
    lcd_background_run(self, load, loaded, g_memdup2(&loading, sizeof loading), free_loading);
}

static void on_module(LcdCampaignForm *self)
{
    if (!self->filling && chosen_module(self) != NULL)
        choose_module(self, chosen_module(self));
}

static GPtrArray *rows_of(const LcdCampaignForm *self)
{
    GPtrArray *rows = g_ptr_array_new();
    /* The last scan is shown first. */
    for (GtkWidget *row = gtk_widget_get_last_child(GTK_WIDGET(self->units)); row != NULL;
         row = gtk_widget_get_prev_sibling(row))
        g_ptr_array_add(rows, row);
    return rows;
}

static void show_count(LcdCampaignForm *self)
{
    g_autoptr(GPtrArray) rows = rows_of(self);
    lcd_label_printf(self->count, ngettext("%u unit", "%u units", rows->len), rows->len);
    gtk_widget_grab_focus(GTK_WIDGET(self->scan));
}

static void on_removed(LcdCampaignForm *self, GtkWidget *row)
{
    gtk_box_remove(self->units, row);
    show_count(self);
}

static gboolean check_serial(const LcdCampaignForm *self, const char *serial, GError **error)
{
    const char *pattern = desk_of(self)->settings->value[LCD_SETTING_SERIAL_PATTERN];
    g_autoptr(GPtrArray) rows = rows_of(self);
    gboolean fits = FALSE;
    for (guint i = 0; i < rows->len; i++) {
        if (g_str_equal(lcd_unit_row_serial(g_ptr_array_index(rows, i)), serial))
            return lcd_fail(error, LCD_ERROR_INPUT, _("%s is in the list already."), serial);
    }
    if (rows->len == LCD_CAMPAIGN_MAX_UNITS)
        return lcd_fail(error, LCD_ERROR_INPUT, _("A campaign takes %d units at most."),
                        LCD_CAMPAIGN_MAX_UNITS);
    if (!lcd_label_check(_("The serial number"), serial, error) ||
        !lcd_scan_match(pattern, serial, &fits, error))
        return FALSE;
    return fits || desk_of(self)->is_virtual ||
           lcd_fail(error, LCD_ERROR_INPUT, _("%s does not fit the set-up’s pattern %s."), serial,
                    pattern);
}

static gboolean add_unit(LcdCampaignForm *self, const char *serial)
{
    const LcdDeskState *desk = desk_of(self);
    g_autoptr(GError) error = NULL;
    const gboolean good = check_serial(self, serial, &error);
    lcd_campaign_form_refuse(self, good ? NULL : error->message);
    if (!good)
        return FALSE;
    GtkWidget *row =
        lcd_unit_row_new(serial, desk->settings->value[LCD_SETTING_FIXTURE], desk->is_virtual);
    g_signal_connect_swapped(row, "removed", G_CALLBACK(on_removed), self);
    gtk_box_prepend(self->units, row);
    show_count(self);
    return TRUE;
}

static gboolean take_scan(LcdCampaignForm *self)
{
    g_autofree char *serial = lcd_scan_clean(gtk_editable_get_text(self->scan));
    gtk_editable_set_text(self->scan, "");
    return serial[0] == '\0' || add_unit(self, serial);
}

static void on_scan(LcdCampaignForm *self)
{
    take_scan(self);
}

static void on_sample(LcdCampaignForm *self)
{
    g_autofree char *serial = g_strdup_printf("DEMO-%u", ++self->samples);
    add_unit(self, serial);
}

gboolean lcd_campaign_form_press(LcdCampaignForm *self, guint key, GdkModifierType modifiers)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
    if (focus == NULL || !gtk_widget_is_ancestor(focus, GTK_WIDGET(self->scan)))
        return lcd_scan_field_take_stray_key(self->scan, key, modifiers);
    if (key != GDK_KEY_Tab || gtk_editable_get_text(self->scan)[0] == '\0')
        return FALSE;
    take_scan(self);
    return TRUE;
}

static const char *text_of(GtkEditable *field, GPtrArray *memory)
{
    return gtk_widget_get_visible(GTK_WIDGET(field))
               ? lcd_memory_keep(memory, gtk_editable_get_text(field))
               : NULL;
}

/* No text leaves the value at 0, which is the default. */
static gboolean read_number(GtkEditable *field, const char *text, double *value, GError **error)
{
    if (text == NULL || (lcd_value_parse(text, LCD_UNIT_NONE, value, error) && *value > 0))
        return TRUE;
    if (*error == NULL)
        lcd_fail(error, LCD_ERROR_INPUT, "%s", _("it must be above 0"));
    g_prefix_error(error, "%s: ", adw_preferences_row_get_title(ADW_PREFERENCES_ROW(field)));
    return FALSE;
}

static gboolean read_times(LcdCampaignForm *self, LcdCampaignRequest *request, GPtrArray *memory,
                           GError **error)
{
    const char *list = text_of(self->read_outs, memory);
    g_auto(GStrv) words = g_regex_split_simple(",?[\\s;]+", list != NULL ? list : "", 0, 0);
    double *read_outs = g_new0(double, g_strv_length(words) + 1);
    double minutes = 0;
    g_ptr_array_add(memory, read_outs);
    request->read_out_hours = read_outs;
    for (guint i = 0; words[i] != NULL; i++) {
        if (words[i][0] != '\0' &&
            !read_number(self->read_outs, words[i], &read_outs[request->n_read_outs++], error))
            return FALSE;
    }
    if (!read_number(self->hours, text_of(self->hours, memory), &request->hours, error) ||
        !read_number(self->interval, text_of(self->interval, memory), &minutes, error))
        return FALSE;
    request->interval_s = minutes * SECONDS_PER_MINUTE;
    return TRUE;
}

static gboolean read_form(LcdCampaignForm *self, LcdCampaignRequest *request, GPtrArray *memory,
                          GError **error)
{
    const LcdDeskState *desk = desk_of(self);
    const LcdStressTest *test = chosen_test(self);
    g_autoptr(GPtrArray) rows = rows_of(self);
    if (test == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s",
                        _("Choose a module that has reliability tests."));
    if (rows->len == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s", _("Scan at least one unit."));
    LcdCampaignUnitRequest *units = g_new(LcdCampaignUnitRequest, rows->len);
    g_ptr_array_add(memory, units);
    for (guint i = 0; i < rows->len; i++)
        units[i] = lcd_unit_row_read(g_ptr_array_index(rows, i), memory);
    *request = (LcdCampaignRequest){
        .module = lcd_memory_keep(memory, chosen_module(self)),
        .test = lcd_memory_keep(memory, test->name),
        .units = units,
        .n_units = rows->len,
        .chamber = text_of(self->chamber, memory),
        .operator_name = lcd_memory_keep(memory, desk->settings->value[LCD_SETTING_OPERATOR]),
        .is_virtual = desk->is_virtual,
    };
    return read_times(self, request, memory, error);
}

void lcd_campaign_form_submit(LcdCampaignForm *self)
{
    g_autoptr(GPtrArray) memory = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    LcdCampaignRequest request;
    if (!take_scan(self))
        return;
    if (read_form(self, &request, memory, &error))
        lcd_campaign_watch_start(self->watch, &request, g_steal_pointer(&memory),
                                 paces[adw_combo_row_get_selected(self->pace)].speed);
    else
        lcd_campaign_form_refuse(self, error->message);
}

void lcd_campaign_form_begin(LcdCampaignForm *self, LcdCampaignWatch *watch)
{
    self->watch = watch;
    lcd_widget_remove_children(self->units);
    gtk_editable_set_text(self->scan, "");
    adw_combo_row_set_selected(self->pace, desk_of(self)->training.fast ? 0 : 1);
    choose_module(self, desk_of(self)->settings->value[LCD_SETTING_MODULE]);
    show_count(self);
}

static void lcd_campaign_form_finalize(GObject *object)
{
    g_clear_pointer(&LCD_CAMPAIGN_FORM(object)->loaded, lcd_module_free);
    G_OBJECT_CLASS(lcd_campaign_form_parent_class)->finalize(object);
}

static void lcd_campaign_form_class_init(LcdCampaignFormClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_campaign_form_finalize;
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("campaigns/form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, module);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, test);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, condition);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, note);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, chamber);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, chamber_help);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, hours);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, interval);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, read_outs);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, pace);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, scan);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, sample);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, units);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, problem);
    gtk_widget_class_bind_template_child(widget, LcdCampaignForm, count);
    gtk_widget_class_bind_template_callback(widget, on_module);
    gtk_widget_class_bind_template_callback(widget, on_test);
    gtk_widget_class_bind_template_callback(widget, on_bind_title);
    gtk_widget_class_bind_template_callback(widget, on_scan);
    gtk_widget_class_bind_template_callback(widget, on_sample);
}

static void lcd_campaign_form_init(LcdCampaignForm *self)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    g_autofree char *minutes =
        g_strdup_printf("%d", LCD_CAMPAIGN_DEFAULT_INTERVAL_S / SECONDS_PER_MINUTE);
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(paces); i++)
        gtk_string_list_append(titles, _(paces[i].title));
    adw_combo_row_set_model(self->pace, G_LIST_MODEL(titles));
    gtk_editable_set_text(self->interval, minutes);
}
