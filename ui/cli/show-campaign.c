#include "ui/cli/show-campaign.h"

#include "reports/campaign-life.h"
#include "ui/cli/grid.h"
#include "ui/cli/show-run.h"

#include <math.h>

char *cli_format_climate(double celsius, double humidity_percent)
{
    if (isnan(celsius))
        return g_strdup("an unknown temperature");
    return isnan(humidity_percent)
               ? g_strdup_printf("%.1f °C", celsius)
               : g_strdup_printf("%.1f °C, %.0f %% RH", celsius, humidity_percent);
}

static void print_criterion(const char *name, const LcdLimit *limit)
{
    g_autofree char *text = cli_format_limit(limit, "%", TRUE);
    cli_print("  %s: a change of %s\n", name, text);
}

void cli_print_stress_tests(const LcdModule *module)
{
    const LcdReliability *reliability = module->reliability;
    if (reliability->tests->len == 0) {
        cli_print("The file of the %s has no reliability tests.\n", module->name);
        return;
    }
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "Test");
    cli_grid_add(grid, CLI_LEFT, "Kind");
    cli_grid_add(grid, CLI_LEFT, "Condition");
    for (guint i = 0; i < reliability->tests->len; i++) {
        const LcdStressTest *test = g_ptr_array_index(reliability->tests, i);
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%s", test->name);
        cli_grid_add(grid, CLI_LEFT, "%s", lcd_stress_kind_name(test->kind));
        cli_grid_add(grid, CLI_LEFT, "%s%s", test->condition,
                     test->source == LCD_SOURCE_HOUSE ? " (house)" : "");
    }
    cli_grid_print(grid);
    cli_print(
        "\nAfter %g h of recovery, a unit must work and look normal, and keep near its baseline:\n",
        reliability->recovery_hours);
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        if (lcd_limit_is_judged(&reliability->drift[quantity]))
            print_criterion(lcd_quantity_info(quantity)->name, &reliability->drift[quantity]);
    }
}

static char *format_stress(const LcdCampaign *campaign)
{
    const double hours = lcd_hours_to_show(campaign->last.stress_s);
    if (campaign->conditions.guided)
        return g_strdup("a guided step");
    return isnan(campaign->conditions.hours)
               ? g_strdup_printf("%.1f h", hours)
               : g_strdup_printf("%.1f of %g h", hours, campaign->conditions.hours);
}

void cli_print_campaign_list(const GPtrArray *campaigns, gboolean is_virtual)
{
    static const char *const headings[] = {"Module", "Test",          "Units",
                                           "Stress", "Started (UTC)", "State"};
    if (campaigns->len == 0) {
        cli_print("%s\n", is_virtual ? "No virtual campaigns."
                                     : "No campaigns. --virtual lists the virtual ones.");
        return;
    }
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "%s", is_virtual ? "Virtual" : "Id");
    for (gsize i = 0; i < G_N_ELEMENTS(headings); i++)
        cli_grid_add(grid, CLI_LEFT, "%s", headings[i]);
    for (guint i = 0; i < campaigns->len; i++) {
        const LcdCampaign *campaign = g_ptr_array_index(campaigns, i);
        g_autofree char *stress = format_stress(campaign);
        g_autofree char *started = cli_format_time(campaign->started_ms, "%F %R");
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%.*s", CLI_SHORT_ID, campaign->id);
        cli_grid_add(grid, CLI_LEFT, "%s", campaign->module);
        cli_grid_add(grid, CLI_LEFT, "%s", campaign->test);
        cli_grid_add(grid, CLI_RIGHT, "%u", campaign->units->len);
        cli_grid_add(grid, CLI_RIGHT, "%s", stress);
        cli_grid_add(grid, CLI_LEFT, "%s", started);
        if (campaign->state == LCD_CAMPAIGN_FINISHED)
            cli_grid_add_verdict(grid, campaign->verdict);
        else
            cli_grid_add(grid, CLI_LEFT, "%s", lcd_campaign_state_names[campaign->state]);
    }
    cli_grid_print(grid);
}

static void print_detail(const char *label, const char *text)
{
    if (text != NULL)
        cli_print("  %-10s %s\n", label, text);
}

void cli_print_campaign_heading(const LcdCampaign *campaign)
{
    g_autofree char *test = g_strjoin(" ", campaign->module, campaign->test, NULL);
    g_autofree char *started = cli_format_time(campaign->started_ms, "%F %T UTC");
    cli_print("Campaign %s%s\n", campaign->id, campaign->is_virtual ? " (virtual)" : "");
    print_detail("Test", test);
    print_detail("Condition", campaign->conditions.description);
    print_detail("Chamber", campaign->chamber);
    print_detail("Lot", campaign->lot);
    print_detail("Operator", campaign->operator_name);
    print_detail("Started", started);
}

void cli_print_campaign_event(const LcdCampaign *campaign, const LcdCampaignEvent *event)
{
    g_autofree char *time = cli_format_time(event->wall_ms, "%F %R");
    const char *serial = lcd_campaign_event_serial(campaign, event);
    cli_print("  %s %8.1f h  ", time, event->stress_s / LCD_SECONDS_PER_HOUR);
    if (serial != NULL && strstr(event->text, serial) == NULL)
        cli_print("%s: ", serial);
    cli_print("%s", event->text);
    if (event->by != NULL)
        cli_print("; by %s", event->by);
    if (event->equipment != NULL)
        cli_print(", on %s", event->equipment);
    cli_print("\n");
}

static void add_number(CliGrid *grid, double value, int decimals)
{
    if (isfinite(value))
        cli_grid_add(grid, CLI_RIGHT, "%.*f", decimals, value);
    else
        cli_grid_add(grid, CLI_RIGHT, "-");
}

static void add_run(CliGrid *grid, const LcdCampaignUnit *unit, LcdPhase phase)
{
    const LcdCampaignRun *run = lcd_campaign_unit_run(unit, phase, 0);
    cli_grid_add(grid, CLI_LEFT, "%s", run != NULL ? lcd_verdict_name(run->verdict) : "-");
}

static void add_drift(CliGrid *grid, const LcdCampaignUnit *unit, const char *name)
{
    for (guint i = 0; i < unit->drifts->len; i++) {
        const LcdCampaignDrift *drift = &g_array_index(unit->drifts, LcdCampaignDrift, i);
        if (g_str_equal(drift->name, name) && isfinite(drift->percent)) {
            cli_grid_add(grid, CLI_RIGHT, "%s%+.1f %%",
                         drift->outcome == LCD_OUTCOME_FAIL ? "! " : "", drift->percent);
            return;
        }
    }
    cli_grid_add(grid, CLI_RIGHT, "-");
}

/* The first row is the headings, for which `unit` is NULL. */
static void add_outcome(CliGrid *grid, const LcdCampaign *campaign, const LcdCampaignUnit *unit)
{
    if (unit != NULL)
        add_run(grid, unit, LCD_PHASE_FINAL);
    else
        cli_grid_add(grid, CLI_LEFT, "Final");
    for (guint i = 0; i < campaign->criteria->len; i++) {
        const char *name = g_array_index(campaign->criteria, LcdCampaignCriterion, i).name;
        if (unit != NULL)
            add_drift(grid, unit, name);
        else
            cli_grid_add(grid, CLI_RIGHT, "%s", name);
    }
    if (unit != NULL)
        cli_grid_add_verdict(grid, unit->verdict);
    else
        cli_grid_add(grid, CLI_LEFT, "Verdict");
}

static void add_last_sample(CliGrid *grid, const LcdCampaignUnit *unit)
{
    if (unit == NULL) {
        cli_grid_add(grid, CLI_RIGHT, "idd (mA)");
        cli_grid_add(grid, CLI_RIGHT, "cd/m2");
        cli_grid_add(grid, CLI_LEFT, "Last sample");
        return;
    }
    add_number(grid, unit->last.idd_ma, 3);
    add_number(grid, unit->last.luminance_cd_m2, 1);
    cli_grid_add(grid, CLI_LEFT, "%s", lcd_sample_state_names[unit->last.state]);
}

static void add_standing(CliGrid *grid, const LcdCampaign *campaign, const LcdCampaignUnit *unit)
{
    if (campaign->state == LCD_CAMPAIGN_FINISHED)
        add_outcome(grid, campaign, unit);
    else if (campaign->conditions.powered)
        add_last_sample(grid, unit);
}

static void print_units(const LcdCampaign *campaign)
{
    g_autoptr(CliGrid) grid = cli_grid_new();
    cli_grid_add(grid, CLI_LEFT, "Unit");
    cli_grid_add(grid, CLI_LEFT, "Baseline");
    cli_grid_add(grid, CLI_RIGHT, "Hours");
    cli_grid_add(grid, CLI_RIGHT, "Failed at");
    add_standing(grid, campaign, NULL);
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        gboolean failed = FALSE;
        const double hours = lcd_campaign_unit_hours(unit, &failed);
        cli_grid_next_row(grid);
        cli_grid_add(grid, CLI_LEFT, "%s", unit->serial);
        add_run(grid, unit, LCD_PHASE_BASELINE);
        add_number(grid, lcd_hours_to_show(lcd_campaign_unit_stress_s(campaign, unit)), 1);
        add_number(grid, failed ? hours : NAN, 1);
        add_standing(grid, campaign, unit);
    }
    cli_grid_print(grid);
}

static void print_reasons(const LcdCampaign *campaign)
{
    const char *gap = "\n";
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        for (guint j = 0; j < unit->reasons->len; j++) {
            cli_print("%s%s: %s\n", gap, unit->serial,
                      (const char *)g_ptr_array_index(unit->reasons, j));
            gap = "";
        }
    }
}

static void print_life(const LcdCampaign *campaign, double confidence)
{
    LcdCampaignLife life;
    if (!lcd_campaign_life(campaign, confidence, &life))
        return;
    cli_print("\nLife at these conditions, from %.0f unit-hours with %u failure%s:\n"
              "  MTBF of at least %.0f h, at %g %% confidence.\n",
              life.unit_hours, life.failures, life.failures == 1 ? "" : "s",
              floor(life.mtbf_lower_hours), 100 * life.confidence);
    if (life.shown)
        cli_print("  That shows the rated %g h.\n", life.rated_hours);
    else if (!isnan(life.rated_hours))
        cli_print("  To show the rated %g h takes %.0f more unit-hours with no failure.\n",
                  life.rated_hours, ceil(life.unit_hours_needed));
    if (life.has_weibull)
        cli_print("  Weibull fit: shape %.3g, scale %.5g h; a tenth fail by %.5g h.\n",
                  life.weibull_shape, life.weibull_scale_hours, life.b10_hours);
}

void cli_print_campaign_results(const LcdCampaign *campaign, double confidence)
{
    const guint excursions = campaign->event_counts[LCD_EVENT_EXCURSION_BEGINS];
    const guint gaps = campaign->event_counts[LCD_EVENT_GAP];
    cli_print("\n");
    print_units(campaign);
    print_reasons(campaign);
    print_life(campaign, confidence);
    cli_print("\n");
    if (excursions + gaps > 0)
        cli_print("Not counted as stress: %u excursion%s and %u gap%s.\n", excursions,
                  excursions == 1 ? "" : "s", gaps, gaps == 1 ? "" : "s");
}

static void print_state(const LcdCampaign *campaign, const char *database)
{
    const LcdTick *last = &campaign->last;
    cli_print("%s, in the %s phase\n", lcd_campaign_state_names[campaign->state],
              lcd_phase_names[last->phase]);
    if (last->number > 0 && !(isnan(last->celsius) && campaign->state == LCD_CAMPAIGN_WAITING)) {
        g_autofree char *climate = cli_format_climate(last->celsius, last->humidity_percent);
        g_autofree char *time = cli_format_time(last->wall_ms, "%F %T UTC");
        cli_print("Last seen at %s, on %s.\n", climate, time);
    }
    if (campaign->state == LCD_CAMPAIGN_RUNNING) {
        if (campaign->stop_requested)
            cli_print("It has been asked to stop.\n");
        return;
    }
    if (campaign->state == LCD_CAMPAIGN_WAITING)
        cli_print("%s\n", lcd_campaign_last_event(campaign)->text);
    g_autofree char *path = database != NULL ? g_shell_quote(database) : NULL;
    const char *action = "resume";
    const char *rest = "";
    if (lcd_campaign_awaits_log(campaign)) {
        action = "import-log";
        rest = " FILE";
    } else if (lcd_campaign_awaits_step(campaign)) {
        action = "record";
        rest = " --by NAME --equipment TEXT";
    }
    cli_print("Go on with: lcdstation campaign %s %.*s%s%s%s\n", action, CLI_SHORT_ID, campaign->id,
              rest, path != NULL ? " --db " : "", path != NULL ? path : "");
}

void cli_print_campaign_ending(const LcdCampaign *campaign, const char *database)
{
    g_autofree char *stress = format_stress(campaign);
    if (campaign->diagnosis != NULL)
        cli_print("Diagnosis: %s\n", campaign->diagnosis);
    cli_print("%s %s%s, %s: ", campaign->module, campaign->test,
              campaign->is_virtual ? " (virtual)" : "", stress);
    if (campaign->state != LCD_CAMPAIGN_FINISHED) {
        print_state(campaign, database);
        return;
    }
    cli_print_verdict(campaign->verdict);
    cli_print("\n");
}
