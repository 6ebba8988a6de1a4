#include "ui/gtk/campaigns/page.h"

#include "ui/gtk/campaigns/form.h"
#include "ui/gtk/campaigns/view.h"
#include "ui/gtk/campaigns/words.h"

struct _LcdCampaignsPage {
    AdwBin parent;
    GtkListBox *list;
    GtkWidget *welcome;
    LcdCampaignForm *form;
    LcdCampaignView *view;

    LcdCampaignWatch *watch;
    gboolean filling_in;
    gboolean form_is_virtual;
};

G_DEFINE_FINAL_TYPE(LcdCampaignsPage, lcd_campaigns_page, ADW_TYPE_BIN)

static void fill_row(GtkListBoxRow *row, const LcdCampaign *campaign)
{
    const guint units = campaign->units->len;
    const char *state = lcd_words_campaign_state(campaign);
    g_autofree char *title = lcd_words_campaign_title(campaign);
    g_autofree char *progress = lcd_words_campaign_progress(campaign);
    g_autofree char *what =
        g_strdup_printf(ngettext("%s, %u unit", "%s, %u units", units), campaign->module, units);
    g_autofree char *name = g_strjoin(", ", title, what, state, progress, NULL);
    if (g_strcmp0(name, g_object_get_data(G_OBJECT(row), "shown")) == 0)
        return;
    GtkGrid *grid = GTK_GRID(gtk_grid_new());
    GtkWidget *badge = lcd_label_new(state, "badge");
    lcd_words_style_campaign(badge, campaign);
    gtk_widget_set_valign(badge, GTK_ALIGN_CENTER);
    gtk_grid_attach(grid, lcd_line_new(title, "heading"), 0, 0, 2, 1);
    gtk_grid_attach(grid, lcd_line_new(what, "limit"), 0, 1, 1, 1);
    gtk_grid_attach(grid, badge, 1, 1, 1, 1);
    gtk_grid_attach(grid, lcd_line_new(progress, "limit"), 0, 2, 2, 1);
    gtk_list_box_row_set_child(row, GTK_WIDGET(grid));
    lcd_widget_set_name(row, name);
    g_object_set_data_full(G_OBJECT(row), "shown", g_steal_pointer(&name), g_free);
}

static void refresh(LcdCampaignsPage *self)
{
    const LcdCampaignPages *pages = lcd_campaign_watch_pages(self->watch);
    const guint count = pages->campaigns != NULL ? pages->campaigns->len : 0;
    GtkWidget *widget = GTK_WIDGET(self);
    GtkListBoxRow *selected = NULL;
    /* A form filled in for one bench must not start a campaign on the other. */
    self->filling_in &=
        self->form_is_virtual == lcd_desk_state(lcd_campaign_watch_desk(self->watch))->is_virtual;
    lcd_list_box_set_length(self->list, count);
    for (guint i = 0; i < count; i++) {
        const LcdCampaign *campaign = g_ptr_array_index(pages->campaigns, i);
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (gint)i);
        fill_row(row, campaign);
        selected = !self->filling_in && campaign == pages->chosen ? row : selected;
    }
    gtk_list_box_select_row(self->list, selected);
    gtk_widget_set_visible(GTK_WIDGET(self->form), self->filling_in);
    gtk_widget_set_visible(GTK_WIDGET(self->view), !self->filling_in && pages->chosen != NULL);
    gtk_widget_set_visible(self->welcome,
                           !self->filling_in && pages->campaigns != NULL && count == 0);
    gtk_widget_action_set_enabled(widget, "campaigns.new", !self->filling_in);
    gtk_widget_action_set_enabled(widget, "campaigns.cancel", self->filling_in);
    gtk_widget_action_set_enabled(widget, "campaigns.start", self->filling_in && !pages->pending);
}

void lcd_campaigns_page_focus(LcdCampaignsPage *self)
{
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

static void set_filling_in(LcdCampaignsPage *self, gboolean filling_in)
{
    self->filling_in = filling_in;
    self->form_is_virtual = lcd_desk_state(lcd_campaign_watch_desk(self->watch))->is_virtual;
    refresh(self);
    if (filling_in)
        lcd_campaign_form_begin(self->form, self->watch);
}

static void on_done(LcdCampaignsPage *self, const char *refusal)
{
    if (refusal == NULL)
        set_filling_in(self, FALSE);
    else if (self->filling_in)
        lcd_campaign_form_refuse(self->form, refusal);
    else
        g_signal_emit_by_name(lcd_campaign_watch_desk(self->watch), "trouble", refusal);
}

static void on_row_activated(LcdCampaignsPage *self, GtkListBoxRow *row)
{
    const GPtrArray *campaigns = lcd_campaign_watch_pages(self->watch)->campaigns;
    const LcdCampaign *campaign = g_ptr_array_index(campaigns, gtk_list_box_row_get_index(row));
    self->filling_in = FALSE;
    lcd_campaign_watch_choose(self->watch, campaign->id);
}

static void act(GtkWidget *widget, const char *name, GVariant *parameter G_GNUC_UNUSED)
{
    LcdCampaignsPage *self = LCD_CAMPAIGNS_PAGE(widget);
    if (g_str_equal(name, "campaigns.start"))
        lcd_campaign_form_submit(self->form);
    else
        set_filling_in(self, g_str_equal(name, "campaigns.new"));
}

gboolean lcd_campaigns_page_press(LcdCampaignsPage *self, guint key, GdkModifierType modifiers)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));
    if (focus != NULL && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) != NULL)
        return FALSE;
    if (key == GDK_KEY_F2)
        return gtk_widget_activate_action(widget, "campaigns.new", NULL);
    if (key == GDK_KEY_F9)
        return gtk_widget_activate_action(widget, "campaigns.start", NULL);
    if (key == GDK_KEY_Escape)
        return gtk_widget_activate_action(self->filling_in ? widget : GTK_WIDGET(self->view),
                                          self->filling_in ? "campaigns.cancel" : "campaign.keep",
                                          NULL);
    return self->filling_in && lcd_campaign_form_press(self->form, key, modifiers);
}

void lcd_campaigns_page_attach(LcdCampaignsPage *self, LcdCampaignWatch *watch)
{
    self->watch = watch;
    lcd_campaign_view_attach(self->view, watch);
    g_signal_connect_object(watch, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(watch, "done", G_CALLBACK(on_done), self, G_CONNECT_SWAPPED);
}

static void lcd_campaigns_page_class_init(LcdCampaignsPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_CAMPAIGN_FORM);
    g_type_ensure(LCD_TYPE_CAMPAIGN_VIEW);
    gtk_widget_class_install_action(widget, "campaigns.new", NULL, act);
    gtk_widget_class_install_action(widget, "campaigns.cancel", NULL, act);
    gtk_widget_class_install_action(widget, "campaigns.start", NULL, act);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("campaigns/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCampaignsPage, list);
    gtk_widget_class_bind_template_child(widget, LcdCampaignsPage, welcome);
    gtk_widget_class_bind_template_child(widget, LcdCampaignsPage, form);
    gtk_widget_class_bind_template_child(widget, LcdCampaignsPage, view);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
}

static void lcd_campaigns_page_init(LcdCampaignsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
