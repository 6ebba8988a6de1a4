#include "ui/gtk/dashboard/page.h"

#include "station/scan.h"
#include "ui/gtk/background.h"
#include "ui/gtk/dashboard/board-view.h"
#include "ui/gtk/dashboard/choice.h"
#include "ui/gtk/dashboard/reading.h"
#include "ui/gtk/date-field.h"

#define POLL_S 3

typedef enum {
    TAB_YIELD,
    TAB_PROCESS,
    TAB_SUPPLIER,
    TAB_GAUGE,
    N_TABS
} Tab;

static const struct {
    const char *button;
    const char *subject;
    LcdFillBoard fill;
} tabs[N_TABS] = {
    {"yield_tab", N_("Samples of the p chart"), lcd_fill_yield},
    {"process_tab", N_("Measurement"), lcd_fill_process},
    {"supplier_tab", N_("Supplier"), lcd_fill_supplier},
    {"gauge_tab", N_("Study"), lcd_fill_gauge},
};

/* In the order of the drop-down: 0 is all time, and the entry after these takes dates. */
static const gint period_days[] = {1, 7, 30, 365, 0};

struct _LcdDashboardPage {
    AdwBin parent;
    GtkMenuButton *export;
    LcdChoice *module;
    LcdChoice *subject;
    GtkEditable *lot;
    GtkDropDown *period;
    LcdDateField *from;
    LcdDateField *until;
    GtkSpinner *spinner;
    LcdBoardView *view;

    LcdDesk *desk;
    LcdSaver *saver;
    Tab tab;
    Tab offered; /* the tab whose subjects are in the drop-down */
    char *subjects[N_TABS];
    guint poll;        /* 0 unless it is being browsed */
    gboolean reading;  /* one at a time */
    gboolean outdated; /* the question has changed since that reading began */
    LcdRecordsMark shown;
};

G_DEFINE_FINAL_TYPE(LcdDashboardPage, lcd_dashboard_page, ADW_TYPE_BIN)

static gint64 start_of_last_days_ms(gint days)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autoptr(GDateTime) day = g_date_time_add_days(now, 1 - days);
    g_autoptr(GDateTime) midnight =
        g_date_time_new_local(g_date_time_get_year(day), g_date_time_get_month(day),
                              g_date_time_get_day_of_month(day), 0, 0, 0);
    return g_date_time_to_unix(midnight) * 1000;
}

/* NULL if the dates make no period. */
static LcdSelection *new_selection(const LcdDashboardPage *self)
{
    const LcdDeskState *state = lcd_desk_state(self->desk);
    const guint period = gtk_drop_down_get_selected(self->period);
    const char *module = lcd_choice_key(self->module);
    g_autofree char *lot = lcd_scan_clean(gtk_editable_get_text(self->lot));
    LcdFilter filter = {.is_virtual = state->is_virtual,
                        .module = module != NULL && module[0] != '\0' ? module : NULL,
                        .lot = lot[0] != '\0' ? lot : NULL};
    if (period >= G_N_ELEMENTS(period_days)) {
        const gboolean begins = lcd_date_field_get(self->from, 0, &filter.since_ms);
        const gboolean ends = lcd_date_field_get(self->until, 1, &filter.until_ms);
        if (!begins || !ends || (filter.until_ms != 0 && filter.until_ms <= filter.since_ms))
            return NULL;
    } else if (period_days[period] > 0) {
        filter.since_ms = start_of_last_days_ms(period_days[period]);
    }
    return lcd_selection_new(state->database, &filter);
}

static void allow_saving(LcdDashboardPage *self, gboolean allowed)
{
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "dashboard.report", allowed);
    gtk_widget_set_sensitive(GTK_WIDGET(self->export), allowed);
}

static void read_records(LcdDashboardPage *self, gboolean only_news);

static void take_reading(gpointer owner, gpointer data)
{
    LcdDashboardPage *self = owner;
    LcdBoardReading *reading = data;
    self->reading = FALSE;
    gtk_spinner_stop(self->spinner);
    if (self->outdated) {
        read_records(self, FALSE);
    } else if (reading->board != NULL) {
        self->shown = reading->mark;
        self->offered = self->tab;
        lcd_choice_offer(self->module, &reading->board->modules, _("Module"));
        lcd_choice_offer(self->subject, &reading->board->subjects, _(tabs[self->tab].subject));
        lcd_board_view_show(self->view, reading->board);
        allow_saving(self, reading->has_runs);
    }
}

static void read_records(LcdDashboardPage *self, gboolean only_news)
{
    if (self->poll == 0)
        return;
    if (self->reading) {
        self->outdated |= !only_news;
        return;
    }
    LcdSelection *selection = new_selection(self);
    self->outdated = FALSE;
    if (selection == NULL) {
        lcd_board_view_show_nothing(
            self->view, _("These dates make no period"),
            _("Write each as 2026-03-31, the earlier one first, or leave it empty."));
        allow_saving(self, FALSE);
        return;
    }
    self->reading = TRUE;
    gtk_spinner_set_spinning(self->spinner, !only_news);
    lcd_background_run_aside(self, lcd_board_reading_run, take_reading,
                             lcd_board_reading_new(selection, tabs[self->tab].fill,
                                                   self->subjects[self->tab],
                                                   only_news ? &self->shown : NULL),
                             lcd_board_reading_free);
}

static void ask(LcdDashboardPage *self)
{
    if (self->desk == NULL)
        return;
    const gboolean dates = gtk_drop_down_get_selected(self->period) >= G_N_ELEMENTS(period_days);
    gtk_widget_set_visible(GTK_WIDGET(self->from), dates);
    gtk_widget_set_visible(GTK_WIDGET(self->until), dates);
    if (lcd_choice_key(self->subject) != NULL) {
        g_free(self->subjects[self->offered]);
        self->subjects[self->offered] = g_strdup(lcd_choice_key(self->subject));
    }
    read_records(self, FALSE);
}

static GtkToggleButton *tab_button(LcdDashboardPage *self, Tab tab)
{
    return GTK_TOGGLE_BUTTON(
        gtk_widget_get_template_child(GTK_WIDGET(self), LCD_TYPE_DASHBOARD_PAGE, tabs[tab].button));
}

static void on_tab(LcdDashboardPage *self, GtkToggleButton *button)
{
    if (self->desk == NULL || !gtk_toggle_button_get_active(button))
        return;
    for (Tab tab = 0; tab < N_TABS; tab++)
        self->tab = tab_button(self, tab) == button ? tab : self->tab;
    ask(self);
}

static gboolean on_poll(gpointer self)
{
    read_records(self, TRUE);
    return G_SOURCE_CONTINUE;
}

void lcd_dashboard_page_browse(LcdDashboardPage *self, gboolean browsing)
{
    g_clear_handle_id(&self->poll, g_source_remove);
    if (!browsing)
        return;
    /* What the other kind of bench left must not show, even until the reading is in. */
    if (self->shown.is_virtual != lcd_desk_state(self->desk)->is_virtual)
        lcd_board_view_show_nothing(self->view, _("Reading the records"), "");
    self->poll = g_timeout_add_seconds(POLL_S, on_poll, self);
    gtk_widget_grab_focus(GTK_WIDGET(tab_button(self, self->tab)));
    ask(self);
}

static void act(GtkWidget *widget, const char *name G_GNUC_UNUSED, GVariant *format)
{
    LcdDashboardPage *self = LCD_DASHBOARD_PAGE(widget);
    LcdSelection *selection = new_selection(self);
    if (selection != NULL && format != NULL)
        lcd_saver_export(self->saver, selection, (LcdExportFormat)g_variant_get_int32(format));
    else if (selection != NULL)
        lcd_saver_report_yield(self->saver, selection);
}

void lcd_dashboard_page_attach(LcdDashboardPage *self, LcdDesk *desk, LcdSaver *saver)
{
    self->desk = desk;
    self->saver = saver;
}

static void lcd_dashboard_page_dispose(GObject *object)
{
    LcdDashboardPage *self = LCD_DASHBOARD_PAGE(object);
    g_clear_handle_id(&self->poll, g_source_remove);
    self->desk = NULL;
    for (Tab tab = 0; tab < N_TABS; tab++)
        g_clear_pointer(&self->subjects[tab], g_free);
    G_OBJECT_CLASS(lcd_dashboard_page_parent_class)->dispose(object);
}

static void lcd_dashboard_page_class_init(LcdDashboardPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_dashboard_page_dispose;
    g_type_ensure(LCD_TYPE_BOARD_VIEW);
    g_type_ensure(LCD_TYPE_CHOICE);
    g_type_ensure(LCD_TYPE_DATE_FIELD);
    gtk_widget_class_install_action(widget, "dashboard.report", NULL, act);
    gtk_widget_class_install_action(widget, "dashboard.export", "i", act);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("dashboard/page.ui"));
    for (Tab tab = 0; tab < N_TABS; tab++)
        gtk_widget_class_bind_template_child_full(widget, tabs[tab].button, FALSE, 0);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, export);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, module);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, subject);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, lot);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, period);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, from);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, until);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, spinner);
    gtk_widget_class_bind_template_child(widget, LcdDashboardPage, view);
    gtk_widget_class_bind_template_callback(widget, ask);
    gtk_widget_class_bind_template_callback(widget, on_tab);
}

static void lcd_dashboard_page_init(LcdDashboardPage *self)
{
    g_autoptr(GMenu) formats = g_menu_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_date_field_set_title(self->from, _("From"));
    lcd_date_field_set_title(self->until, _("Until"));
    for (LcdExportFormat format = 0; format < LCD_N_EXPORT_FORMATS; format++) {
        g_autofree char *action = g_strdup_printf("dashboard.export(%d)", (gint)format);
        g_menu_append(formats, lcd_saver_format_title(format), action);
    }
    gtk_menu_button_set_menu_model(self->export, G_MENU_MODEL(formats));
}
