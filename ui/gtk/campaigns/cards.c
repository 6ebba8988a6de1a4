#include "ui/gtk/campaigns/cards.h"

#include "reports/campaign-charts.h"
#include "ui/gtk/campaigns/words.h"
#include "ui/gtk/words.h"

#include <math.h>

static GtkWidget *new_paragraph(const char *text, const char *style)
{
    GtkWidget *label = lcd_label_new(text, style);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                 "hexpand", TRUE, NULL);
    return label;
}

static GtkBox *add_card(GtkBox *box)
{
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_widget_add_css_class(card, "card");
    gtk_widget_add_css_class(card, "lot-card");
    gtk_box_append(box, card);
    return GTK_BOX(card);
}

static char *rounded(double value, const char *unit)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return lcd_words_value(
        g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.4g", value), NULL), unit);
}

static void add_table_row(GtkGrid *grid, gint row, const char *const texts[5], const char *style)
{
    static const gint widths[] = {15, 10, 10, 8, 8};
    for (gint column = 0; column < 5; column++) {
        GtkWidget *label = lcd_label_new(texts[column], style);
        gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
        gtk_label_set_width_chars(GTK_LABEL(label), widths[column]);
        gtk_label_set_max_width_chars(GTK_LABEL(label), column < 4 ? widths[column] : -1);
        gtk_grid_attach(grid, label, column, row, 1, 1);
    }
}

static const char *title_of(const LcdCampaignDrift *drift)
{
    for (guint i = 0; i < LCD_N_TRACED; i++) {
        if (g_str_equal(drift->name, lcd_traced_names[i]))
            return lcd_campaign_chart_title((LcdCampaignChartKind)i);
    }
    return lcd_words_title(drift->name);
}

static void add_drift(GtkGrid *grid, gint row, const LcdCampaignDrift *drift)
{
    const LcdLimit limit = {.min = drift->min_percent, .max = drift->max_percent};
    const gboolean failed = drift->outcome == LCD_OUTCOME_FAIL;
    g_autofree char *baseline = rounded(drift->baseline, drift->unit);
    g_autofree char *final = rounded(drift->final, drift->unit);
    g_autofree char *change =
        isnan(drift->percent) ? g_strdup(_("Not measured"))
                              : g_strdup_printf("%s%+.1f %%", failed ? "✗ " : "", drift->percent);
    g_autofree char *bounds = lcd_words_limit(&limit);
    g_autofree char *allowed = g_strdup_printf(
        "%s %% (%s)", bounds, drift->source == LCD_SOURCE_DATASHEET ? _("datasheet") : _("house"));
    const char *const texts[] = {title_of(drift), baseline, final, change, allowed};
    add_table_row(grid, row, texts, failed ? "error" : NULL);
}

static void add_verdict(GtkBox *card, const LcdCampaignUnit *unit)
{
    const char *const headings[] = {_("Drift"), _("Baseline"), _("Final"), _("Change"),
                                    _("Allowed")};
    for (guint i = 0; i < unit->reasons->len; i++) {
        g_autofree char *reason = lcd_words_sentence(g_ptr_array_index(unit->reasons, i));
        gtk_box_append(card, new_paragraph(reason, NULL));
    }
    if (unit->drifts->len == 0)
        return;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, NULL);
    add_table_row(grid, 0, headings, "limit");
    for (guint i = 0; i < unit->drifts->len; i++)
        add_drift(grid, (gint)i + 1, &g_array_index(unit->drifts, LcdCampaignDrift, i));
    gtk_box_append(card, GTK_WIDGET(grid));
}

/* Only a verdict is ever green: a unit that works so far has not passed. */
static const char *state_of(const LcdCampaign *campaign, const LcdCampaignUnit *unit,
                            LcdVerdict *colour)
{
    gboolean failed = unit->failures > 0;
    *colour = unit->verdict;
    if (campaign->state == LCD_CAMPAIGN_FINISHED)
        return lcd_words_verdict(unit->verdict);
    for (guint i = 0; i < unit->runs->len; i++)
        failed |= g_array_index(unit->runs, LcdCampaignRun, i).verdict == LCD_VERDICT_FAIL;
    *colour = failed ? LCD_VERDICT_FAIL : LCD_VERDICT_INCOMPLETE;
    if (failed)
        return _("HAS FAILED");
    if (lcd_campaign_unit_run(unit, LCD_PHASE_BASELINE, 0) == NULL)
        return _("NO BASELINE YET");
    if (campaign->state != LCD_CAMPAIGN_RUNNING || campaign->last.phase != LCD_PHASE_STRESS ||
        !campaign->conditions.powered || unit->last.state == LCD_SAMPLE_UNPOWERED)
        return _("NO FAILURE SO FAR");
    if (unit->last.state == LCD_SAMPLE_OK)
        return _("WORKING");
    *colour = LCD_VERDICT_ERROR;
    return _("NOT OBSERVED");
}

static char *detail_of(const LcdCampaign *campaign, const LcdCampaignUnit *unit)
{
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    g_autofree char *current = rounded(unit->last.idd_ma, "mA");
    g_autofree char *light = rounded(unit->last.luminance_cd_m2, "cd/m2");
    g_autofree char *failure =
        g_strdup_printf(_("first failed at %.1f h"), unit->first_failure_s / LCD_SECONDS_PER_HOUR);
    if (campaign->state == LCD_CAMPAIGN_RUNNING && !isnan(unit->last.idd_ma))
        g_strv_builder_add(parts, current);
    if (campaign->state == LCD_CAMPAIGN_RUNNING && !isnan(unit->last.luminance_cd_m2))
        g_strv_builder_add(parts, light);
    if (!isnan(unit->first_failure_s))
        g_strv_builder_add(parts, failure);
    if (unit->adapter != NULL)
        g_strv_builder_add(parts, unit->adapter);
    if (unit->faults != NULL)
        g_strv_builder_add(parts, unit->faults);
    g_auto(GStrv) words = g_strv_builder_end(parts);
    return g_strjoinv(" · ", words);
}

static void add_unit(GtkBox *box, const LcdCampaign *campaign, const LcdCampaignUnit *unit)
{
    LcdVerdict colour;
    const char *state = state_of(campaign, unit, &colour);
    g_autofree char *name = g_strjoin(", ", unit->serial, state, NULL);
    g_autofree char *detail = detail_of(campaign, unit);
    GtkBox *card = add_card(box);
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    GtkWidget *serial = lcd_label_new(unit->serial, "heading");
    GtkWidget *about = lcd_label_new(detail, "limit");
    GtkWidget *badge = lcd_label_new(state, "badge");
    gtk_label_set_ellipsize(GTK_LABEL(serial), PANGO_ELLIPSIZE_MIDDLE);
    g_object_set(about, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, NULL);
    lcd_words_style_verdict(badge, colour);
    lcd_widget_set_name(card, name);
    gtk_box_append(line, serial);
    gtk_box_append(line, about);
    gtk_box_append(line, badge);
    gtk_box_append(card, GTK_WIDGET(line));
    if (campaign->state == LCD_CAMPAIGN_FINISHED)
        add_verdict(card, unit);
}

void lcd_campaign_list_units(GtkBox *box, const LcdCampaign *campaign)
{
    g_autofree char *life = lcd_words_campaign_life(campaign);
    lcd_widget_remove_children(box);
    if (life != NULL)
        gtk_box_append(add_card(box), new_paragraph(life, NULL));
    for (guint i = 0; i < campaign->units->len; i++)
        add_unit(box, campaign, lcd_campaign_unit(campaign, i));
}

static const char *style_of(LcdEventKind kind)
{
    switch (kind) {
    case LCD_EVENT_UNIT_FAILED:
        return "error";
    case LCD_EVENT_EXCURSION_BEGINS:
    case LCD_EVENT_GAP:
    case LCD_EVENT_LINK_LOST:
    case LCD_EVENT_ADAPTER_LOST:
    case LCD_EVENT_INTERRUPTED:
        return "warning";
    default:
        return NULL;
    }
}

static void add_event(GtkBox *box, const LcdCampaignEvent *event)
{
    g_autofree char *time = lcd_words_time(event->wall_ms);
    g_autofree char *hours = g_strdup_printf(_("%.1f h"), event->stress_s / LCD_SECONDS_PER_HOUR);
    /* A unit's events begin with its serial number, whose letter case counts. */
    g_autofree char *sentence = lcd_words_sentence(event->text);
    g_autoptr(GString) text = g_string_new(event->unit != LCD_NO_UNIT ? event->text : sentence);
    if (event->by != NULL)
        g_string_append_printf(text, " · %s", event->by);
    if (event->equipment != NULL)
        g_string_append_printf(text, " · %s", event->equipment);
    GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    GtkWidget *when = lcd_label_new(time, "limit");
    GtkWidget *stress = lcd_label_new(hours, "figure");
    g_object_set(when, "yalign", 0.0F, "width-chars", 17, "margin-top", 2, NULL);
    g_object_set(stress, "yalign", 0.0F, "xalign", 1.0F, "width-chars", 7, NULL);
    gtk_box_append(line, when);
    gtk_box_append(line, stress);
    gtk_box_append(line, new_paragraph(text->str, style_of(event->kind)));
    gtk_box_append(box, GTK_WIDGET(line));
}

void lcd_campaign_list_events(GtkBox *box, const LcdCampaign *campaign)
{
    g_autofree char *id = g_strdup_printf(_("Campaign %s"), campaign->id);
    GtkWidget *heading = new_paragraph(id, "limit");
    gtk_label_set_selectable(GTK_LABEL(heading), TRUE);
    lcd_widget_remove_children(box);
    gtk_box_append(box, heading);
    for (guint i = campaign->events->len; i-- > 0;)
        add_event(box, &g_array_index(campaign->events, LcdCampaignEvent, i));
}
