#include "ui/gtk/setup-page.h"

#include "drivers/error.h"
#include "station/scan.h"
#include "ui/gtk/adapter-choice.h"
#include "ui/gtk/background.h"
#include "ui/gtk/fixture-care.h"
#include "ui/gtk/glass-view.h"
#include "ui/gtk/language/row.h"
#include "ui/gtk/words.h"

#include <string.h>

static const char *const appearances[] = {"system", "light", "dark"};

struct _LcdSetupPage {
    AdwBin parent;
    GtkEditable *operator_name;
    GtkEditable *lot;
    AdwComboRow *module;
    GtkFlowBox *variants;
    AdwComboRow *sequence;
    AdwComboRow *fixture;
    AdwComboRow *adapter;
    AdwComboRow *judge;
    GtkWidget *live_view;
    AdwActionRow *calibration;
    AdwActionRow *golden;
    GtkWidget *check_golden;
    GtkSwitch *is_virtual;
    GtkEditable *serial_pattern;
    GtkSwitch *lid_starts;
    GtkToggleButton *good_key;
    GtkToggleButton *bad_key;
    AdwComboRow *language;
    AdwComboRow *appearance;
    LcdGlassView *sample;
    GtkLabel *problem;

    LcdDesk *desk;
    LcdSettings *draft;
    char *variants_of;   /* the module whose variants are listed */
    GArray *adapters;    /* of LcdAdapter, or NULL */
    gboolean for_golden; /* the set-up being applied leads to a golden check */
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(LcdSetupPage, lcd_setup_page, ADW_TYPE_BIN)

typedef struct {
    LcdSettings *settings;
    gboolean is_virtual;
    gboolean apply;
    GStrv names[3]; /* modules, sequences, fixtures */
    char *database;
    LcdFixtureCare care;
    LcdJob *job;
    GError *error;
} Loading;

static void free_loading(gpointer data)
{
    Loading *loading = data;
    g_clear_pointer(&loading->settings, lcd_settings_free);
    for (guint i = 0; i < G_N_ELEMENTS(loading->names); i++)
        g_strfreev(loading->names[i]);
    g_clear_pointer(&loading->job, lcd_job_free);
    g_free(loading->database);
    lcd_fixture_care_clear(&loading->care);
    g_clear_error(&loading->error);
    g_free(loading);
}

static void read_care(gpointer data)
{
    Loading *loading = data;
    loading->care =
        lcd_fixture_care_read(loading->database, loading->job->fixture, loading->is_virtual);
}

static void load(gpointer data)
{
    Loading *loading = data;
    loading->names[0] = lcd_module_names();
    loading->names[1] = lcd_sequence_names();
    loading->names[2] = lcd_fixture_file_names();
    loading->job = lcd_settings_load_job(loading->settings, &loading->error);
    if (loading->job != NULL)
        lcd_language_call(read_care, loading);
}

static gboolean check_entries(const LcdSettings *settings, GError **error)
{
    char *const *value = settings->value;
    gboolean fits = FALSE;
    if (value[LCD_SETTING_OPERATOR][0] == '\0')
        return lcd_fail(error, LCD_ERROR_INPUT, "%s", _("Enter the operator’s name."));
    if (g_str_equal(value[LCD_SETTING_GOOD_KEY], value[LCD_SETTING_BAD_KEY]))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s", _("Good and bad need different keys."));
    return lcd_label_check(_("The operator’s name"), value[LCD_SETTING_OPERATOR], error) &&
           (value[LCD_SETTING_LOT][0] == '\0' ||
            lcd_label_check(_("The lot"), value[LCD_SETTING_LOT], error)) &&
           lcd_scan_match(value[LCD_SETTING_SERIAL_PATTERN], "", &fits, error);
}

static void on_choice(LcdSetupPage *self, GParamSpec *property, GObject *source);

static void list_variants(LcdSetupPage *self, const LcdModule *module)
{
    g_auto(GStrv) chosen = g_strsplit(module->variant, "+", -1);
    lcd_widget_remove_children(self->variants);
    for (guint i = 0; i < module->variants->len; i++) {
        const LcdVariant *variant = g_ptr_array_index(module->variants, i);
        GtkWidget *button = gtk_toggle_button_new_with_label(variant->name);
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button),
                                     g_strv_contains((const char *const *)chosen, variant->name));
        g_autofree char *tip = lcd_phrases_translate(variant->description);
        gtk_widget_set_tooltip_text(button, tip);
        g_signal_connect_swapped(button, "notify::active", G_CALLBACK(on_choice), self);
        gtk_flow_box_append(self->variants, button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    }
}

static void describe(gpointer row, const char *text)
{
    g_autofree char *translated = lcd_phrases_translate(text != NULL ? text : "");
    g_autofree char *markup = g_markup_escape_text(translated, -1);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(row), markup);
}

static void show_camera(LcdSetupPage *self, const LcdJob *job, gboolean is_virtual)
{
    const gboolean has_camera = is_virtual || job->fixture->wiring.camera.kind != LCD_CAMERA_NONE;
    gtk_widget_set_visible(GTK_WIDGET(self->judge), has_camera);
    gtk_widget_set_visible(self->live_view, has_camera);
    adw_combo_row_set_selected(self->judge,
                               lcd_settings_camera_judges(self->draft, job, is_virtual) ? 1 : 0);
}

static void show_job(LcdSetupPage *self, const Loading *loading)
{
    char *const *value = loading->settings->value;
    const LcdJob *job = loading->job;
    const char *spec = value[LCD_SETTING_MODULE];
    const char *colon = strrchr(spec, ':');
    g_autofree char *base = g_strndup(spec, colon != NULL ? (gsize)(colon - spec) : strlen(spec));
    /* A full part number shows as its module, with its variants ticked. */
    const char *module =
        job != NULL && g_str_has_prefix(base, job->module->name) && strchr(base, '.') == NULL
            ? job->module->name
            : base;
    lcd_combo_row_offer(self->module, loading->names[0], module);
    lcd_combo_row_offer(self->sequence, loading->names[1], value[LCD_SETTING_SEQUENCE]);
    lcd_combo_row_offer(self->fixture, loading->names[2], value[LCD_SETTING_FIXTURE]);
    lcd_adapter_choice_offer(self->adapter, self->adapters, value[LCD_SETTING_ADAPTER]);
    describe(self->calibration, loading->care.calibration);
    describe(self->golden, loading->care.golden);
    gtk_widget_set_sensitive(self->check_golden, loading->care.has_golden_unit);
    if (job == NULL)
        return;
    if (g_strcmp0(self->variants_of, module) != 0)
        list_variants(self, job->module);
    g_free(self->variants_of);
    self->variants_of = g_strdup(module);
    describe(self->module, job->module->description);
    describe(self->sequence, job->sequence->description);
    describe(self->fixture, job->fixture->description);
    show_camera(self, job, loading->is_virtual);
    lcd_glass_view_show_sample(self->sample, job->module);
}

static gboolean is_current(const LcdSetupPage *self, const LcdSettings *settings)
{
    for (LcdSetting i = LCD_SETTING_MODULE; i <= LCD_SETTING_ADAPTER; i++) {
        if (!g_str_equal(self->draft->value[i], settings->value[i]))
            return FALSE;
    }
    return TRUE;
}

static void loaded(gpointer owner, gpointer data)
{
    LcdSetupPage *self = owner;
    Loading *loading = data;
    if (!is_current(self, loading->settings))
        return;
    self->filling = TRUE;
    show_job(self, loading);
    self->filling = FALSE;
    const gboolean ready = loading->apply && loading->job != NULL &&
                           check_entries(loading->settings, &loading->error) &&
                           !lcd_desk_is_busy(self->desk);
    g_autofree char *problem =
        lcd_words_sentence(loading->error != NULL ? loading->error->message : NULL);
    lcd_label_show(self->problem, problem);
    if (ready)
        lcd_desk_set_up(self->desk, g_steal_pointer(&loading->settings),
                        g_steal_pointer(&loading->job), loading->is_virtual);
    if (ready && self->for_golden)
        lcd_desk_want_golden(self->desk);
    if (loading->apply) {
        self->for_golden = FALSE;
        g_signal_emit_by_name(self, "done", ready);
    }
}

static void reload(LcdSetupPage *self, gboolean apply)
{
    Loading *loading = g_new0(Loading, 1);
    loading->settings = lcd_settings_copy(self->draft);
    loading->is_virtual = gtk_switch_get_active(self->is_virtual);
    loading->apply = apply;
    loading->database = g_strdup(lcd_desk_state(self->desk)->database);
    lcd_background_run(self, load, loaded, loading, free_loading);
}

static const char *selected(AdwComboRow *row)
{
    return gtk_string_object_get_string(adw_combo_row_get_selected_item(row));
}

static void on_choice(LcdSetupPage *self, GParamSpec *property G_GNUC_UNUSED, GObject *source)
{
    if (self->filling || self->draft == NULL ||
        adw_combo_row_get_selected_item(self->fixture) == NULL)
        return;
    g_autoptr(GString) spec = g_string_new(selected(self->module));
    char separator = ':';
    if (source == G_OBJECT(self->module)) {
        lcd_widget_remove_children(self->variants);
        g_clear_pointer(&self->variants_of, g_free);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->variants)); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        GtkWidget *button = gtk_widget_get_first_child(child);
        if (!gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
            continue;
        g_string_append_printf(spec, "%c%s", separator, gtk_button_get_label(GTK_BUTTON(button)));
        separator = '+';
    }
    lcd_settings_set(self->draft, LCD_SETTING_MODULE, spec->str);
    lcd_settings_set(self->draft, LCD_SETTING_SEQUENCE, selected(self->sequence));
    lcd_settings_set(self->draft, LCD_SETTING_FIXTURE, selected(self->fixture));
    reload(self, FALSE);
}

static void on_adapter(LcdSetupPage *self)
{
    if (self->filling || self->draft == NULL)
        return;
    lcd_settings_set(self->draft, LCD_SETTING_ADAPTER, lcd_adapter_choice_get(self->adapter));
    reload(self, FALSE);
}

static void on_judge(LcdSetupPage *self)
{
    if (!self->filling && self->draft != NULL)
        lcd_settings_set(self->draft, LCD_SETTING_JUDGE,
                         adw_combo_row_get_selected(self->judge) == 1 ? "camera" : "operator");
}

static void on_adapters(LcdSetupPage *self, GArray *adapters)
{
    g_clear_pointer(&self->adapters, g_array_unref);
    self->adapters = adapters != NULL ? g_array_ref(adapters) : NULL;
    if (self->draft != NULL)
        reload(self, FALSE);
}

static void look_for_adapters(LcdSetupPage *self)
{
    if (!gtk_switch_get_active(self->is_virtual))
        lcd_desk_list_adapters(self->desk);
}

/* Real and virtual fixtures have calibrations of their own. */
static void on_bench(LcdSetupPage *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    look_for_adapters(self);
    reload(self, FALSE);
}

static void on_golden(LcdSetupPage *self)
{
    self->for_golden = TRUE;
    lcd_setup_page_apply(self);
}

const LcdSettings *lcd_setup_page_draft(LcdSetupPage *self, gboolean *is_virtual)
{
    *is_virtual = gtk_switch_get_active(self->is_virtual);
    return self->draft;
}

static void on_appearance(LcdSetupPage *self)
{
    static const AdwColorScheme schemes[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                             ADW_COLOR_SCHEME_FORCE_DARK};
    if (self->draft != NULL)
        adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                           schemes[adw_combo_row_get_selected(self->appearance)]);
}

static void show_keys(LcdSetupPage *self)
{
    GtkToggleButton *const buttons[] = {self->good_key, self->bad_key};
    for (guint i = 0; i < G_N_ELEMENTS(buttons); i++) {
        g_autofree char *key = lcd_words_key(self->draft->value[LCD_SETTING_GOOD_KEY + i]);
        gtk_button_set_label(GTK_BUTTON(buttons[i]),
                             gtk_toggle_button_get_active(buttons[i]) ? _("Press it now") : key);
    }
}

/* No key that a scanner can send may ever judge a pattern, and none that has another job. */
static gboolean is_free_key(guint key)
{
    return (key >= GDK_KEY_F8 && key <= GDK_KEY_F35) || key == GDK_KEY_Page_Up ||
           key == GDK_KEY_Page_Down || key == GDK_KEY_Insert || key == GDK_KEY_Pause ||
           key == GDK_KEY_Scroll_Lock;
}

gboolean lcd_setup_page_press(LcdSetupPage *self, guint key)
{
    const gboolean good = gtk_toggle_button_get_active(self->good_key);
    if (!good && !gtk_toggle_button_get_active(self->bad_key))
        return FALSE;
    lcd_label_show(self->problem, is_free_key(key) || key == GDK_KEY_Escape
                                      ? NULL
                                      : _("A scanner could send that key. Set the pedal to Page "
                                          "Up, Page Down, or F8 or above."));
    if (is_free_key(key))
        lcd_settings_set(self->draft, good ? LCD_SETTING_GOOD_KEY : LCD_SETTING_BAD_KEY,
                         gdk_keyval_name(key));
    gtk_toggle_button_set_active(good ? self->good_key : self->bad_key, FALSE);
    return TRUE;
}

static void take_text(LcdSetupPage *self, LcdSetting setting, GtkEditable *entry)
{
    g_autofree char *text = lcd_scan_clean(gtk_editable_get_text(entry));
    lcd_settings_set(self->draft, setting, text);
}

void lcd_setup_page_apply(LcdSetupPage *self)
{
    take_text(self, LCD_SETTING_OPERATOR, self->operator_name);
    take_text(self, LCD_SETTING_LOT, self->lot);
    lcd_settings_set(self->draft, LCD_SETTING_SERIAL_PATTERN,
                     gtk_editable_get_text(self->serial_pattern));
    lcd_settings_set(self->draft, LCD_SETTING_LID_STARTS,
                     gtk_switch_get_active(self->lid_starts) ? "true" : "false");
    lcd_settings_set(self->draft, LCD_SETTING_APPEARANCE,
                     appearances[adw_combo_row_get_selected(self->appearance)]);
    reload(self, TRUE);
}

static void fill(LcdSetupPage *self, const LcdSettings *settings)
{
    char *const *value = settings->value;
    g_clear_pointer(&self->draft, lcd_settings_free);
    g_clear_pointer(&self->variants_of, g_free);
    self->draft = lcd_settings_copy(settings);
    if (!is_free_key(gdk_keyval_from_name(value[LCD_SETTING_GOOD_KEY])))
        lcd_settings_set(self->draft, LCD_SETTING_GOOD_KEY, "F9");
    if (!is_free_key(gdk_keyval_from_name(value[LCD_SETTING_BAD_KEY])))
        lcd_settings_set(self->draft, LCD_SETTING_BAD_KEY, "F12");
    gtk_editable_set_text(self->operator_name, value[LCD_SETTING_OPERATOR]);
    gtk_editable_set_text(self->lot, value[LCD_SETTING_LOT]);
    gtk_editable_set_text(self->serial_pattern, value[LCD_SETTING_SERIAL_PATTERN]);
    gtk_switch_set_active(self->is_virtual, lcd_desk_state(self->desk)->is_virtual);
    gtk_switch_set_active(self->lid_starts, g_str_equal(value[LCD_SETTING_LID_STARTS], "true"));
    for (guint i = 0; i < G_N_ELEMENTS(appearances); i++) {
        if (g_str_equal(value[LCD_SETTING_APPEARANCE], appearances[i]))
            adw_combo_row_set_selected(self->appearance, i);
    }
    show_keys(self);
}

void lcd_setup_page_focus(LcdSetupPage *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->operator_name));
    look_for_adapters(self);
}

void lcd_setup_page_revert(LcdSetupPage *self)
{
    fill(self, lcd_desk_state(self->desk)->settings);
    reload(self, FALSE);
}

void lcd_setup_page_take_lot(LcdSetupPage *self, const char *lot, const char *module)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    if (state->job == NULL)
        take_text(self, LCD_SETTING_OPERATOR, self->operator_name);
    g_autoptr(LcdSettings) wanted =
        lcd_settings_copy(state->job != NULL ? state->settings : self->draft);
    lcd_settings_set(wanted, LCD_SETTING_LOT, lot);
    lcd_settings_set(wanted, LCD_SETTING_MODULE, module);
    /* A site's own sequence stays, if it judges cosmetics. */
    if (state->job == NULL || !lcd_sequence_has(state->job->sequence, LCD_CHECK_COSMETIC))
        lcd_settings_set(wanted, LCD_SETTING_SEQUENCE, "incoming");
    fill(self, wanted);
    reload(self, TRUE);
}

void lcd_setup_page_attach(LcdSetupPage *self, LcdDesk *desk, const LcdSettings *wanted,
                           gboolean at_once)
{
    self->desk = desk;
    lcd_language_row_attach(self->language, desk);
    g_signal_connect_object(desk, "adapters", G_CALLBACK(on_adapters), self, G_CONNECT_SWAPPED);
    fill(self, wanted);
    reload(self, at_once);
}

static void lcd_setup_page_dispose(GObject *object)
{
    g_clear_pointer(&LCD_SETUP_PAGE(object)->draft, lcd_settings_free);
    g_clear_pointer(&LCD_SETUP_PAGE(object)->variants_of, g_free);
    g_clear_pointer(&LCD_SETUP_PAGE(object)->adapters, g_array_unref);
    G_OBJECT_CLASS(lcd_setup_page_parent_class)->dispose(object);
}

static void lcd_setup_page_class_init(LcdSetupPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_setup_page_dispose;
    g_signal_new("done", LCD_TYPE_SETUP_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 1, G_TYPE_BOOLEAN);
    g_type_ensure(LCD_TYPE_GLASS_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("setup-page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, operator_name);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, lot);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, module);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, variants);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, sequence);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, fixture);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, is_virtual);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, serial_pattern);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, lid_starts);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, good_key);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, bad_key);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, language);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, appearance);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, sample);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, problem);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, adapter);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, judge);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, live_view);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, calibration);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, golden);
    gtk_widget_class_bind_template_child(widget, LcdSetupPage, check_golden);
    gtk_widget_class_bind_template_callback(widget, on_adapter);
    gtk_widget_class_bind_template_callback(widget, on_judge);
    gtk_widget_class_bind_template_callback(widget, on_bench);
    gtk_widget_class_bind_template_callback(widget, on_golden);
    gtk_widget_class_bind_template_callback(widget, on_choice);
    gtk_widget_class_bind_template_callback(widget, on_appearance);
    gtk_widget_class_bind_template_callback(widget, show_keys);
    gtk_widget_class_bind_template_callback(widget, lcd_setup_page_apply);
}

static void lcd_setup_page_init(LcdSetupPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
