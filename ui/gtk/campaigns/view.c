#include "ui/gtk/campaigns/view.h"

#include "ui/gtk/campaigns/cards.h"
#include "ui/gtk/campaigns/plots.h"
#include "ui/gtk/campaigns/words.h"
#include "ui/gtk/words.h"

#include <math.h>

struct _LcdCampaignView {
    AdwBin parent;
    GtkWidget *banner;
    GtkLabel *title;
    GtkLabel *subtitle;
    GtkLabel *state;
    GtkProgressBar *progress;
    GtkLabel *hours;
    GtkLabel *chamber;
    GtkLabel *notice;
    GtkWidget *confirm;
    GtkLabel *question;
    GtkWidget *step;
    GtkEditable *by;
    GtkEditable *equipment;
    GtkEditable *remark;
    GtkToggleButton *units_tab;
    GtkToggleButton *charts_tab;
    GtkToggleButton *events_tab;
    GtkWidget *attend;
    GtkWidget *resume;
    GtkWidget *stop;
    GtkWidget *units_page;
    GtkBox *units;
    LcdCampaignPlots *plots;
    GtkWidget *events_page;
    GtkBox *events;

    LcdCampaignWatch *watch;
    gint64 shown; /* a campaign's number */
    gboolean confirming;
    char *listed; /* what the list on show was made from */
};

G_DEFINE_FINAL_TYPE(LcdCampaignView, lcd_campaign_view, ADW_TYPE_BIN)

/* Every action's enabled state is derived here and nowhere else. */
static void update_actions(LcdCampaignView *self, const LcdCampaignPages *pages)
{
    const LcdCampaign *campaign = pages->chosen;
    GtkWidget *widget = GTK_WIDGET(self);
    const gboolean open = campaign->state != LCD_CAMPAIGN_FINISHED;
    const gboolean idle = open && campaign->state != LCD_CAMPAIGN_RUNNING;
    const gboolean step = lcd_campaign_awaits_step(campaign);
    const gboolean testing =
        campaign->last.phase == LCD_PHASE_BASELINE || campaign->last.phase == LCD_PHASE_FINAL;
    const gboolean attend = idle && !campaign->is_virtual && !step &&
                            !lcd_campaign_awaits_log(campaign) &&
                            (testing || campaign->state == LCD_CAMPAIGN_WAITING);
    const gboolean ready = !pages->pending;
    self->confirming &= open;
    gtk_widget_action_set_enabled(widget, "campaign.ask-stop", open && ready && !self->confirming);
    gtk_widget_action_set_enabled(widget, "campaign.stop", self->confirming && ready);
    gtk_widget_action_set_enabled(widget, "campaign.resume", idle && ready);
    gtk_widget_action_set_enabled(widget, "campaign.record", step && ready);
    gtk_widget_action_set_enabled(widget, "campaign.attend",
                                  attend && ready &&
                                      !lcd_desk_is_busy(lcd_campaign_watch_desk(self->watch)));
    gtk_widget_set_visible(self->stop, open);
    gtk_widget_set_visible(self->resume, idle && !step);
    gtk_widget_set_visible(self->attend, attend);
    gtk_widget_set_visible(self->step, step && !self->confirming);
    gtk_widget_set_visible(self->confirm, self->confirming);
}

static void show_banner(LcdCampaignView *self, const LcdCampaignPages *pages)
{
    const LcdCampaign *campaign = pages->chosen;
    const double fraction = lcd_campaign_fraction(campaign);
    g_autofree char *title = lcd_words_campaign_title(campaign);
    g_autofree char *hours = lcd_words_campaign_progress(campaign);
    g_autofree char *chamber = lcd_words_campaign_chamber(campaign);
    g_autofree char *conditions = lcd_phrases_translate(campaign->conditions.description);
    lcd_words_style_campaign(self->banner, campaign);
    lcd_label_show(self->title, title);
    lcd_label_printf(self->subtitle, campaign->is_virtual ? _("VIRTUAL · %s · %s") : _("%s · %s"),
                     campaign->module, conditions);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->subtitle), conditions);
    lcd_label_show(self->state, lcd_words_campaign_state(campaign));
    lcd_label_show(self->hours, hours);
    lcd_label_show(self->chamber, chamber);
    gtk_progress_bar_set_fraction(self->progress, isnan(fraction) ? 0 : fraction);
    gtk_widget_set_visible(GTK_WIDGET(self->progress),
                           !isnan(fraction) && campaign->state != LCD_CAMPAIGN_FINISHED);
}

static char *notice_for(const LcdCampaign *campaign)
{
    const LcdCampaignEvent *event = lcd_campaign_last_event(campaign);
    if (lcd_campaign_awaits_step(campaign))
        return g_strdup_printf(_("Apply this to every unit, and then record it: %s"),
                               campaign->conditions.description);
    if (lcd_campaign_awaits_log(campaign))
        return g_strdup_printf(_("Import the chamber’s log at a terminal, and then resume: "
                                 "lcdstation campaign import-log %.8s FILE"),
                               campaign->id);
    if (campaign->state == LCD_CAMPAIGN_WAITING)
        return lcd_words_sentence(event->text);
    if (campaign->state == LCD_CAMPAIGN_FINISHED && campaign->verdict != LCD_VERDICT_FAIL)
        return lcd_words_sentence(campaign->diagnosis);
    if (campaign->state != LCD_CAMPAIGN_INTERRUPTED)
        return NULL;
    if (event != NULL && (event->kind == LCD_EVENT_INTERRUPTED || event->kind == LCD_EVENT_STOP))
        return lcd_words_sentence(event->text);
    return g_strdup(_("Nothing drives this campaign, and no time is credited. The units and the "
                      "chamber may still be on: resume it or stop it."));
}

static void show_notice(LcdCampaignView *self, const LcdCampaignPages *pages)
{
    g_autofree char *notice = notice_for(pages->chosen);
    lcd_label_show(self->notice, self->confirming || pages->pending ? NULL : notice);
    lcd_label_show(self->question,
                   lcd_campaign_stop_leads_on(pages->chosen, &pages->chosen->last)
                       ? _("End the stress? Recovery and the final test follow.")
                       : _("Stop for good? It cannot be resumed, and no unit will pass."));
}

/* A list is made again only when it would differ, so that it can be read while it is polled. */
static void show_lists(LcdCampaignView *self, const LcdCampaign *campaign)
{
    const gboolean units = gtk_toggle_button_get_active(self->units_tab);
    const gboolean events = gtk_toggle_button_get_active(self->events_tab);
    const LcdCampaignEvent *event = lcd_campaign_last_event(campaign);
    guint runs = 0;
    for (guint i = 0; i < campaign->units->len; i++)
        runs += lcd_campaign_unit(campaign, i)->runs->len;
    g_autofree char *source =
        g_strdup_printf("%s %d %d %u %u %" G_GINT64_FORMAT " %" G_GINT64_FORMAT, campaign->id,
                        units, events, campaign->state, runs, units ? campaign->last.number : 0,
                        event != NULL ? event->number : 0);
    gtk_widget_set_visible(self->units_page, units);
    gtk_widget_set_visible(self->events_page, events);
    gtk_widget_set_visible(GTK_WIDGET(self->plots), gtk_toggle_button_get_active(self->charts_tab));
    if (g_strcmp0(source, self->listed) == 0)
        return;
    g_free(self->listed);
    self->listed = g_steal_pointer(&source);
    if (units)
        lcd_campaign_list_units(self->units, campaign);
    else if (events)
        lcd_campaign_list_events(self->events, campaign);
}

static void refresh(LcdCampaignView *self)
{
    const LcdCampaignPages *pages =
        self->watch != NULL ? lcd_campaign_watch_pages(self->watch) : NULL;
    if (pages == NULL || pages->chosen == NULL)
        return;
    if (self->shown != pages->chosen->number) {
        self->shown = pages->chosen->number;
        self->confirming = FALSE;
        gtk_editable_set_text(self->by, "");
        gtk_editable_set_text(self->equipment, "");
        gtk_editable_set_text(self->remark, "");
    }
    update_actions(self, pages);
    show_banner(self, pages);
    show_notice(self, pages);
    show_lists(self, pages->chosen);
}

static void act(GtkWidget *widget, const char *name, GVariant *parameter G_GNUC_UNUSED)
{
    LcdCampaignView *self = LCD_CAMPAIGN_VIEW(widget);
    if (lcd_campaign_watch_pages(self->watch)->chosen == NULL)
        return;
    self->confirming = g_str_equal(name, "campaign.ask-stop");
    if (g_str_equal(name, "campaign.stop"))
        lcd_campaign_watch_stop(self->watch);
    else if (g_str_equal(name, "campaign.resume"))
        lcd_campaign_watch_resume(self->watch);
    else if (g_str_equal(name, "campaign.attend"))
        lcd_campaign_watch_attend(self->watch);
    else if (g_str_equal(name, "campaign.record"))
        lcd_campaign_watch_record_step(self->watch, gtk_editable_get_text(self->by),
                                       gtk_editable_get_text(self->equipment),
                                       gtk_editable_get_text(self->remark));
    refresh(self);
}

void lcd_campaign_view_attach(LcdCampaignView *self, LcdCampaignWatch *watch)
{
    self->watch = watch;
    lcd_campaign_plots_attach(self->plots, watch);
    g_signal_connect_object(watch, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_campaign_view_finalize(GObject *object)
{
    g_free(LCD_CAMPAIGN_VIEW(object)->listed);
    G_OBJECT_CLASS(lcd_campaign_view_parent_class)->finalize(object);
}

static void lcd_campaign_view_class_init(LcdCampaignViewClass *klass)
{
    static const char *const actions[] = {"campaign.ask-stop", "campaign.keep",
                                          "campaign.stop",     "campaign.resume",
                                          "campaign.attend",   "campaign.record"};
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_campaign_view_finalize;
    g_type_ensure(LCD_TYPE_CAMPAIGN_PLOTS);
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_class_install_action(widget, actions[i], NULL, act);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("campaigns/view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, banner);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, title);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, subtitle);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, state);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, progress);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, hours);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, chamber);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, notice);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, confirm);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, question);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, step);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, by);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, equipment);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, remark);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, units_tab);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, charts_tab);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, events_tab);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, attend);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, resume);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, stop);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, units_page);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, units);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, plots);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, events_page);
    gtk_widget_class_bind_template_child(widget, LcdCampaignView, events);
    gtk_widget_class_bind_template_callback(widget, refresh);
}

static void lcd_campaign_view_init(LcdCampaignView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
