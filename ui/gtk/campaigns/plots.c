#include "ui/gtk/campaigns/plots.h"

#include "ui/gtk/campaigns/words.h"
#include "ui/gtk/chart-view.h"

struct _LcdCampaignPlots {
    AdwBin parent;
    GtkDropDown *kind;
    GtkDropDown *unit;
    LcdChartView *chart;

    LcdCampaignWatch *watch;
    gint64 listed; /* the campaign whose charts and units are offered */
    LcdCampaignChartKind kinds[LCD_N_CAMPAIGN_CHARTS];
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(LcdCampaignPlots, lcd_campaign_plots, ADW_TYPE_BIN)

static void on_choice(LcdCampaignPlots *self)
{
    const guint index = gtk_drop_down_get_selected(self->kind);
    if (!self->filling && index < LCD_N_CAMPAIGN_CHARTS)
        lcd_campaign_watch_choose_chart(self->watch, self->kinds[index],
                                        (gint)gtk_drop_down_get_selected(self->unit) - 1);
}

static void offer(LcdCampaignPlots *self, const LcdCampaignPages *pages)
{
    g_autoptr(GtkStringList) kinds = gtk_string_list_new(NULL);
    g_autoptr(GtkStringList) units = gtk_string_list_new(NULL);
    guint count = 0;
    guint selected = 0;
    for (LcdCampaignChartKind kind = 0; kind < LCD_N_CAMPAIGN_CHARTS; kind++) {
        if (!lcd_campaign_has_chart(pages->chosen, kind))
            continue;
        selected = kind == pages->chart_kind ? count : selected;
        self->kinds[count++] = kind;
        gtk_string_list_append(kinds, lcd_campaign_chart_title(kind));
    }
    gtk_string_list_append(units, _("All units"));
    for (guint i = 0; i < pages->chosen->units->len; i++)
        gtk_string_list_append(units, lcd_campaign_unit(pages->chosen, i)->serial);
    self->listed = pages->chosen->number;
    self->filling = TRUE;
    gtk_drop_down_set_model(self->kind, G_LIST_MODEL(kinds));
    gtk_drop_down_set_model(self->unit, G_LIST_MODEL(units));
    gtk_drop_down_set_selected(self->kind, selected);
    gtk_drop_down_set_selected(self->unit, (guint)(pages->chart_unit + 1));
    self->filling = FALSE;
}

static void refresh(LcdCampaignPlots *self)
{
    const LcdCampaignPages *pages = lcd_campaign_watch_pages(self->watch);
    if (pages->chosen == NULL)
        return;
    LcdChart *chart = lcd_campaign_watch_take_chart(self->watch);
    if (chart == NULL && pages->chosen->number == self->listed)
        return;
    if (pages->chosen->number != self->listed)
        offer(self, pages);
    g_autofree char *name =
        g_strdup_printf(_("Chart: %s"), lcd_campaign_chart_title(pages->chart_kind));
    g_autofree char *progress = lcd_words_campaign_progress(pages->chosen);
    g_autofree char *description =
        g_strdup_printf(_("%s. Units and Events give the same in words."), progress);
    gtk_widget_set_sensitive(GTK_WIDGET(self->unit),
                             lcd_campaign_chart_is_by_unit(pages->chart_kind));
    lcd_chart_view_show(self->chart, chart, name, description);
}

void lcd_campaign_plots_attach(LcdCampaignPlots *self, LcdCampaignWatch *watch)
{
    self->watch = watch;
    g_signal_connect_object(watch, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
}

static void lcd_campaign_plots_class_init(LcdCampaignPlotsClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_CHART_VIEW);
    gtk_widget_class_set_template_from_resource(widget, LCD_RESOURCE("campaigns/plots.ui"));
    gtk_widget_class_bind_template_child(widget, LcdCampaignPlots, kind);
    gtk_widget_class_bind_template_child(widget, LcdCampaignPlots, unit);
    gtk_widget_class_bind_template_child(widget, LcdCampaignPlots, chart);
    gtk_widget_class_bind_template_callback(widget, on_choice);
}

static void lcd_campaign_plots_init(LcdCampaignPlots *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
