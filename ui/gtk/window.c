#include "ui/gtk/window.h"

#include "ui/gtk/camera/page.h"
#include "ui/gtk/campaigns/page.h"
#include "ui/gtk/dashboard/page.h"
#include "ui/gtk/doctor/page.h"
#include "ui/gtk/fault-panel.h"
#include "ui/gtk/history-page.h"
#include "ui/gtk/lot-strip.h"
#include "ui/gtk/lots-page.h"
#include "ui/gtk/setup-page.h"
#include "ui/gtk/test-page.h"
#include "ui/gtk/words.h"

#define ROOMY_WIDTH 1800
#define ROOMY_HEIGHT 960
#define NARROW_WIDTH 1300
#define TOAST_S 10
#define PEDAL_BOUNCE_MS 200

struct _LcdWindow {
    AdwApplicationWindow parent;
    AdwViewStack *pages;
    LcdTestPage *test_page;
    LcdHistoryPage *history_page;
    LcdSetupPage *setup_page;
    LcdLotsPage *lots_page;
    LcdCampaignsPage *campaigns_page;
    LcdDashboardPage *dashboard_page;
    LcdDoctorPage *doctor_page;
    LcdCameraPage *camera_page;
    LcdSaver *saver;
    AdwViewSwitcher *switcher;
    LcdLotStrip *lot_strip;
    GtkWidget *virtual_banner;
    GtkLabel *next_unit;
    GtkWidget *fault_drawer;
    LcdFaultPanel *fault_panel;
    AdwToastOverlay *toasts;

    LcdDesk *desk;
    LcdLotBook *lot_book;
    LcdCampaignWatch *campaign_watch;
    LcdDeskPhase phase;
    gboolean attending;
    GtkWidget *before_tool; /* the page that led to the doctor or the live view, or NULL */
    guint held_key;         /* a judging key that is still down */
    guint judged_key;       /* the last one that counted, and when */
    guint32 judged_ms;
};

G_DEFINE_FINAL_TYPE(LcdWindow, lcd_window, ADW_TYPE_APPLICATION_WINDOW)

static gboolean is_showing(const LcdWindow *self, gpointer page)
{
    return adw_view_stack_get_visible_child(self->pages) == page;
}

/* Every action's enabled state is derived here and nowhere else. */
static void update_actions(LcdWindow *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const gboolean busy = lcd_desk_is_busy(self->desk);
    const LcdLot *lot = lcd_lot_book_pages(self->lot_book)->chosen;
    GtkWidget *widget = GTK_WIDGET(self);
    gtk_widget_action_set_enabled(widget, "win.start", lcd_desk_can_start(self->desk));
    gtk_widget_action_set_enabled(
        widget, "win.stop", busy || state->phase == LCD_DESK_CONFIRMING || state->wants_golden);
    gtk_widget_action_set_enabled(widget, "win.doctor", !busy);
    gtk_widget_action_set_enabled(widget, "win.live-view", !busy);
    gtk_widget_action_set_enabled(widget, "win.apply", !busy);
    gtk_widget_action_set_enabled(widget, "win.new-shift", !busy && state->job != NULL);
    gtk_widget_action_set_enabled(widget, "win.faults", state->is_virtual && state->job != NULL);
    gtk_widget_action_set_enabled(widget, "win.inspect-lot",
                                  !busy && lot != NULL && lot->closed_ms == 0);
}

static void show_lot(LcdWindow *self)
{
    const LcdLot *lot = lcd_lot_book_pages(self->lot_book)->on_desk;
    const gboolean counts = lcd_desk_state(self->desk)->campaign == NULL;
    lcd_lot_strip_show(self->lot_strip, counts && is_showing(self, self->test_page) ? lot : NULL);
    update_actions(self);
}

static void close_drawer(LcdWindow *self)
{
    gtk_widget_set_visible(self->fault_drawer, FALSE);
    if (is_showing(self, self->test_page))
        lcd_test_page_focus(self->test_page);
}

/* Every page is an AdwBin. A screen reader would otherwise read the ones behind, too. */
static void hide_other_pages(LcdWindow *self)
{
    for (GtkWidget *page = gtk_widget_get_first_child(GTK_WIDGET(self->pages)); page != NULL;
         page = gtk_widget_get_next_sibling(page))
        gtk_widget_set_visible(adw_bin_get_child(ADW_BIN(page)), is_showing(self, page));
}

static void on_page_changed(LcdWindow *self)
{
    if (self->desk == NULL)
        return;
    const gboolean is_set_up = lcd_desk_state(self->desk)->job != NULL;
    const gboolean keeps_draft = self->before_tool == GTK_WIDGET(self->setup_page);
    if (!is_showing(self, self->doctor_page))
        lcd_doctor_page_leave(self->doctor_page);
    if (!is_showing(self, self->camera_page))
        lcd_camera_page_leave(self->camera_page);
    if (!is_showing(self, self->doctor_page) && !is_showing(self, self->camera_page))
        self->before_tool = NULL;
    hide_other_pages(self);
    close_drawer(self);
    show_lot(self);
    lcd_lot_book_browse(self->lot_book, is_showing(self, self->lots_page));
    lcd_campaign_watch_browse(self->campaign_watch, is_showing(self, self->campaigns_page));
    lcd_dashboard_page_browse(self->dashboard_page, is_showing(self, self->dashboard_page));
    if (is_showing(self, self->lots_page))
        lcd_lots_page_focus(self->lots_page);
    else if (is_showing(self, self->campaigns_page))
        lcd_campaigns_page_focus(self->campaigns_page);
    else if (is_showing(self, self->history_page))
        lcd_history_page_open(self->history_page, self->desk);
    else if (is_showing(self, self->test_page) && !is_set_up)
        adw_view_stack_set_visible_child(self->pages, GTK_WIDGET(self->setup_page));
    else if (is_showing(self, self->setup_page) && is_set_up && !keeps_draft)
        lcd_setup_page_revert(self->setup_page);
    if (is_showing(self, self->setup_page))
        lcd_setup_page_focus(self->setup_page);
}

static void show_page(LcdWindow *self, gpointer page)
{
    if (is_showing(self, page))
        on_page_changed(self);
    else
        adw_view_stack_set_visible_child(self->pages, page);
}

static void ask_doctor(LcdWindow *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    gboolean is_virtual = state->is_virtual;
    const LcdSettings *settings = is_showing(self, self->setup_page)
                                      ? lcd_setup_page_draft(self->setup_page, &is_virtual)
                                      : state->settings;
    self->before_tool = adw_view_stack_get_visible_child(self->pages);
    lcd_doctor_page_open(self->doctor_page, settings, is_virtual);
    show_page(self, self->doctor_page);
}

static void open_live_view(LcdWindow *self)
{
    gboolean is_virtual = FALSE;
    const LcdSettings *settings = lcd_setup_page_draft(self->setup_page, &is_virtual);
    self->before_tool = GTK_WIDGET(self->setup_page);
    lcd_camera_page_open(self->camera_page, self->desk, settings, is_virtual);
    show_page(self, self->camera_page);
}

static void on_set_up(LcdWindow *self, gboolean done)
{
    if (done || !is_showing(self, self->setup_page))
        show_page(self, done ? (gpointer)self->test_page : self->setup_page);
}

static void refresh(LcdWindow *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    if (state->phase == LCD_DESK_CLOSED) {
        gtk_window_destroy(GTK_WINDOW(self));
        return;
    }
    g_autofree char *faults = g_strjoinv(", ", state->training.faults);
    gtk_widget_set_visible(self->virtual_banner, state->is_virtual);
    if (faults[0] != '\0')
        lcd_label_printf(self->next_unit, _("Next unit: %s"), faults);
    else
        lcd_label_show(self->next_unit, _("Next unit: good"));
    const gboolean asks = state->phase != self->phase &&
                          (state->phase == LCD_DESK_INSPECTING || state->phase == LCD_DESK_ASKING ||
                           state->phase == LCD_DESK_VERDICT);
    const gboolean was_attending = self->attending;
    self->phase = state->phase;
    self->attending = state->campaign != NULL;
    /* A question or a verdict comes to the front. */
    if (asks || (self->attending && !was_attending))
        show_page(self, self->test_page);
    else if (was_attending && !self->attending)
        show_page(self, self->campaigns_page);
    update_actions(self);
}

static void show_toast(LcdWindow *self, const char *message)
{
    g_autofree char *sentence = lcd_words_sentence(message);
    g_autofree char *markup = g_markup_escape_text(sentence, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, TOAST_S);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static gboolean is_key(const LcdWindow *self, LcdSetting setting, guint key)
{
    return key == gdk_keyval_from_name(lcd_desk_state(self->desk)->settings->value[setting]);
}

/* F9 opens a lot and then starts on it; held down, it must not do both. */
static gboolean press_on_lots_page(LcdWindow *self, guint key, GdkModifierType modifiers)
{
    if (key == GDK_KEY_F9 && self->held_key == key)
        return TRUE;
    if (key == GDK_KEY_F9)
        self->held_key = key;
    return lcd_lots_page_press(self->lots_page, key, modifiers);
}

/* Neither a foot that rests on the pedal nor a contact that bounces may answer twice. */
static gboolean counts_as_answer(LcdWindow *self, guint key, guint32 time_ms)
{
    const gboolean again = key == self->held_key ||
                           (key == self->judged_key && time_ms - self->judged_ms < PEDAL_BOUNCE_MS);
    self->held_key = key;
    if (again)
        return FALSE;
    self->judged_key = key;
    self->judged_ms = time_ms;
    return TRUE;
}

static gboolean on_key_pressed(LcdWindow *self, guint key, guint code G_GNUC_UNUSED,
                               GdkModifierType modifiers, GtkEventController *keys)
{
    const guint32 time_ms = gtk_event_controller_get_current_event_time(keys);
    if (key == GDK_KEY_Escape && lcd_desk_is_busy(self->desk)) {
        lcd_desk_stop(self->desk);
        return TRUE;
    }
    if (is_showing(self, self->setup_page))
        return lcd_setup_page_press(self->setup_page, key);
    if (gtk_widget_get_visible(self->fault_drawer)) {
        if (key == GDK_KEY_Escape)
            close_drawer(self);
        return key == GDK_KEY_Escape;
    }
    if (is_showing(self, self->history_page))
        return lcd_history_page_press(self->history_page, key, modifiers, time_ms);
    if (is_showing(self, self->doctor_page))
        return lcd_doctor_page_press(self->doctor_page, key);
    if (is_showing(self, self->lots_page))
        return press_on_lots_page(self, key, modifiers);
    if (is_showing(self, self->campaigns_page))
        return lcd_campaigns_page_press(self->campaigns_page, key, modifiers);
    if (!is_showing(self, self->test_page))
        return FALSE;
    const gboolean good = is_key(self, LCD_SETTING_GOOD_KEY, key);
    if (!good && !is_key(self, LCD_SETTING_BAD_KEY, key))
        return lcd_test_page_press(self->test_page, key, modifiers, time_ms);
    if (counts_as_answer(self, key, time_ms))
        lcd_test_page_answer(self->test_page, good);
    return TRUE;
}

static void on_key_released(LcdWindow *self, guint key)
{
    lcd_test_page_release(self->test_page, key);
    if (key == self->held_key)
        self->held_key = 0;
}

static void act(GtkWidget *widget, const char *name, GVariant *parameter)
{
    LcdWindow *self = LCD_WINDOW(widget);
    if (g_str_equal(name, "win.start")) {
        lcd_test_page_submit(self->test_page);
    } else if (g_str_equal(name, "win.stop")) {
        lcd_desk_stop(self->desk);
    } else if (g_str_equal(name, "win.apply")) {
        lcd_setup_page_apply(self->setup_page);
    } else if (g_str_equal(name, "win.doctor")) {
        ask_doctor(self);
    } else if (g_str_equal(name, "win.live-view")) {
        open_live_view(self);
    } else if (g_str_equal(name, "win.back")) {
        show_page(self, self->before_tool);
    } else if (g_str_equal(name, "win.new-shift")) {
        lcd_desk_new_shift(self->desk);
    } else if (g_str_equal(name, "win.inspect-lot")) {
        const LcdLot *lot = lcd_lot_book_pages(self->lot_book)->chosen;
        lcd_setup_page_take_lot(self->setup_page, lot->name, lot->module_spec);
    } else if (g_str_equal(name, "win.page")) {
        show_page(self, adw_view_stack_get_child_by_name(self->pages,
                                                         g_variant_get_string(parameter, NULL)));
    } else if (gtk_widget_get_visible(self->fault_drawer)) {
        close_drawer(self);
    } else {
        gtk_widget_set_visible(self->fault_drawer, TRUE);
        lcd_fault_panel_open(self->fault_panel, self->desk);
    }
}

static void report(GtkWidget *widget, const char *name, GVariant *parameter)
{
    LcdWindow *self = LCD_WINDOW(widget);
    const LcdLot *lot = lcd_lot_book_pages(self->lot_book)->chosen;
    const LcdCampaign *campaign = lcd_campaign_watch_pages(self->campaign_watch)->chosen;
    if (g_str_equal(name, "win.report-run")) {
        const char *serial = NULL;
        const char *id = NULL;
        g_variant_get(parameter, "(&s&s)", &serial, &id);
        lcd_saver_report_run(self->saver, serial, id);
    } else if (g_str_equal(name, "win.report-lot") && lot != NULL) {
        lcd_saver_report_lot(self->saver, lot->name);
    } else if (g_str_equal(name, "win.report-campaign") && campaign != NULL) {
        lcd_saver_report_campaign(self->saver, campaign->id);
    }
}

/* The window stays until the module is off and its record is on disk. */
static gboolean lcd_window_close_request(GtkWindow *window)
{
    lcd_desk_close(LCD_WINDOW(window)->desk);
    return TRUE;
}

static void on_layout(LcdWindow *self, int width, int height)
{
    lcd_widget_set_class(self, "roomy", width >= ROOMY_WIDTH && height >= ROOMY_HEIGHT);
    adw_view_switcher_set_policy(self->switcher, width < NARROW_WIDTH
                                                     ? ADW_VIEW_SWITCHER_POLICY_NARROW
                                                     : ADW_VIEW_SWITCHER_POLICY_WIDE);
}

static void on_realize(LcdWindow *self)
{
    g_signal_connect_object(gtk_native_get_surface(GTK_NATIVE(self)), "layout",
                            G_CALLBACK(on_layout), self, G_CONNECT_SWAPPED);
}

static void fill_screen(LcdWindow *self)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle area = {0};
    if (monitor != NULL) {
        gdk_monitor_get_geometry(monitor, &area);
        gtk_window_set_default_size(GTK_WINDOW(self), area.width, area.height);
    }
    gtk_window_maximize(GTK_WINDOW(self));
}

LcdWindow *lcd_window_new(GtkApplication *application, LcdDesk *desk, const LcdSettings *wanted,
                          gboolean ready)
{
    LcdWindow *self = g_object_new(LCD_TYPE_WINDOW, "application", application, NULL);
    self->desk = g_object_ref(desk);
    self->lot_book = lcd_lot_book_new(desk);
    lcd_lots_page_attach(self->lots_page, self->lot_book);
    self->campaign_watch = lcd_campaign_watch_new(desk);
    lcd_campaigns_page_attach(self->campaigns_page, self->campaign_watch);
    lcd_saver_attach(self->saver, desk);
    lcd_dashboard_page_attach(self->dashboard_page, desk, self->saver);
    lcd_doctor_page_attach(self->doctor_page, desk);
    lcd_test_page_attach(self->test_page, desk);
    lcd_setup_page_attach(self->setup_page, desk, wanted, ready);
    g_signal_connect_object(desk, "changed", G_CALLBACK(refresh), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_object(desk, "trouble", G_CALLBACK(show_toast), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->lot_book, "changed", G_CALLBACK(show_lot), self,
                            G_CONNECT_SWAPPED);
    fill_screen(self);
    refresh(self);
    hide_other_pages(self);
    if (ready)
        lcd_test_page_focus(self->test_page);
    else
        show_page(self, self->setup_page);
    return self;
}

static void lcd_window_dispose(GObject *object)
{
    g_clear_object(&LCD_WINDOW(object)->lot_book);
    g_clear_object(&LCD_WINDOW(object)->campaign_watch);
    g_clear_object(&LCD_WINDOW(object)->desk);
    G_OBJECT_CLASS(lcd_window_parent_class)->dispose(object);
}

static void install_actions(GtkWidgetClass *widget)
{
    static const char *const plain[] = {"win.start",     "win.stop",   "win.apply",
                                        "win.new-shift", "win.faults", "win.inspect-lot",
                                        "win.doctor",    "win.back",   "win.live-view"};
    static const char *const pages[] = {"test", "history",   "setup",
                                        "lots", "campaigns", "dashboard"};
    for (guint i = 0; i < G_N_ELEMENTS(plain); i++)
        gtk_widget_class_install_action(widget, plain[i], NULL, act);
    gtk_widget_class_install_action(widget, "win.report-run", "(ss)", report);
    gtk_widget_class_install_action(widget, "win.report-lot", NULL, report);
    gtk_widget_class_install_action(widget, "win.report-campaign", NULL, report);
    gtk_widget_class_install_action(widget, "win.page", "s", act);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
        gtk_widget_class_add_binding_action(widget, GDK_KEY_1 + i, GDK_CONTROL_MASK, "win.page",
                                            "s", pages[i]);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "win.stop", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_f, GDK_CONTROL_MASK, "win.faults", NULL);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_q, GDK_CONTROL_MASK, "window.close", NULL);
}

static void lcd_window_class_init(LcdWindowClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_window_dispose;
    GTK_WINDOW_CLASS(klass)->close_request = lcd_window_close_request;
    install_actions(widget);
    g_type_ensure(LCD_TYPE_CAMERA_PAGE);
    g_type_ensure(LCD_TYPE_CAMPAIGNS_PAGE);
    g_type_ensure(LCD_TYPE_DASHBOARD_PAGE);
    g_type_ensure(LCD_TYPE_DOCTOR_PAGE);
    g_type_ensure(LCD_TYPE_FAULT_PANEL);
    g_type_ensure(LCD_TYPE_HISTORY_PAGE);
    g_type_ensure(LCD_TYPE_LOT_STRIP);
    g_type_ensure(LCD_TYPE_LOTS_PAGE);
    g_type_ensure(LCD_TYPE_SAVER);
    g_type_ensure(LCD_TYPE_SETUP_PAGE);
    g_type_ensure(LCD_TYPE_TEST_PAGE);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("window.ui"));
    gtk_widget_class_bind_template_child(widget, LcdWindow, pages);
    gtk_widget_class_bind_template_child(widget, LcdWindow, test_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, history_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, setup_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, lots_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, campaigns_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, dashboard_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, saver);
    gtk_widget_class_bind_template_child(widget, LcdWindow, doctor_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, camera_page);
    gtk_widget_class_bind_template_child(widget, LcdWindow, switcher);
    gtk_widget_class_bind_template_child(widget, LcdWindow, lot_strip);
    gtk_widget_class_bind_template_child(widget, LcdWindow, virtual_banner);
    gtk_widget_class_bind_template_child(widget, LcdWindow, next_unit);
    gtk_widget_class_bind_template_child(widget, LcdWindow, fault_drawer);
    gtk_widget_class_bind_template_child(widget, LcdWindow, fault_panel);
    gtk_widget_class_bind_template_child(widget, LcdWindow, toasts);
    gtk_widget_class_bind_template_callback(widget, on_page_changed);
    gtk_widget_class_bind_template_callback(widget, show_toast);
    gtk_widget_class_bind_template_callback(widget, on_set_up);
    gtk_widget_class_bind_template_callback(widget, on_key_pressed);
    gtk_widget_class_bind_template_callback(widget, on_key_released);
    gtk_widget_class_bind_template_callback(widget, on_realize);
}

static void lcd_window_init(LcdWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_add_css_class(GTK_WIDGET(self), lcd_language_code(lcd_language_current()));
}
