#include "ui/cli/campaign.h"

#include "reports/campaign-json.h"
#include "reports/campaign-life.h"
#include "reports/campaign-plot.h"
#include "station/campaigns/runner.h"
#include "ui/cli/command.h"
#include "ui/cli/show-campaign.h"

#define MOST_LISTED 200

CliCampaignOptions cli_campaign_given;
static const CliCampaignOptions *const given = &cli_campaign_given;

#define TEXT(name, member, help, value) CLI_TEXT(name, cli_campaign_given.member, help, value)
#define LIST(name, member, help, value) CLI_LIST(name, cli_campaign_given.member, help, value)
#define FLAG(name, member, help) CLI_FLAG(name, cli_campaign_given.member, help)
#define INTERVAL_S G_STRINGIFY(LCD_CAMPAIGN_DEFAULT_INTERVAL_S)

static const GOptionEntry options[] = {
    TEXT("chamber", chamber, "Real units need one, except for a guided step", "CHAMBER"),
    TEXT("hours", hours, "The hours of stress (default: the test's)", "HOURS"),
    TEXT("celsius", celsius, "The set point (default: the test's)", "CELSIUS"),
    TEXT("humidity", humidity, "The relative humidity (default: the test's)", "PERCENT"),
    TEXT("interval", interval, "Between samples (default: " INTERVAL_S ")", "SECONDS"),
    LIST("readout", readouts,
         "Also test unpowered units after these hours of stress; decimals take a point",
         "HOURS,..."),
    LIST("fixture", fixtures, "The wiring, of all units or of one", "[SERIAL:]FIXTURE"),
    LIST("adapter", adapters, "A unit's adapter; an operating test needs one for each",
         "SERIAL:ADAPTER"),
    TEXT("operator", operator_name, "Who is testing", "NAME"),
    TEXT("lot", lot, "Where the units come from", "LOT"),
    FLAG("prepare", prepare, "Only record the campaign; `campaign resume` begins it"),
    FLAG("all", all, "This computer's interrupted campaigns, all at once, asking nobody"),
    LIST("fault", faults, "Virtual: inject a fault into a unit; repeatable", "SERIAL:FAULT"),
    LIST("chamber-fault", chamber_faults, "Virtual: a fault of the chamber; repeatable", "MISHAP"),
    TEXT("seed", seed, "Virtual: the first unit's seed; the others count on from it", "N"),
    TEXT("speed", speed, "Virtual: seconds that pass in each real one (default: unpaced)", "N"),
    FLAG("real-time", real_time, "Virtual: the same as --speed 1"),
    FLAG("samples", samples, "Every tick and sample, as CSV or in the JSON"),
    FLAG("events", events, "Every event, not only the last"),
    TEXT("confidence", confidence, "Of the MTBF's lower bound, from 50 to 99.99 (default: 90)",
         "PERCENT"),
    TEXT("by", by, "Who did it", "NAME"),
    TEXT("equipment", equipment, "On what", "TEXT"),
    TEXT("note", note, "A remark", "TEXT"),
    TEXT("date-column", log.date_column, "The heading of the dates", "NAME"),
    TEXT("time-column", log.time_column, "The heading of the times", "NAME"),
    TEXT("temperature-column", log.temperature_column, "The heading of the temperatures", "NAME"),
    TEXT("humidity-column", log.humidity_column, "The heading of the humidities", "NAME"),
    TEXT("unit", log.unit, "Of the temperatures", "C|F"),
    TEXT("date-order", log.date_order, "How the dates are written", "dmy|mdy|ymd"),
    TEXT("time-zone", log.time_zone, "Of the times (default: this computer's)", "ZONE"),
    CLI_OUTPUT(cli_campaign_given.output, "The picture to write", "FILE.svg|png"),
    TEXT("chart", chart, "Only this chart", "CHART"),
    TEXT("serial", serial, "Only this unit", "SERIAL"),
    G_OPTION_ENTRY_NULL,
};

LcdCampaign *cli_campaign_load(const CliCall *call, const char *id, GError **error)
{
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, error);
    return store != NULL ? lcd_book_find(store, id, error) : NULL;
}

static CliExit run_tests(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[1], &error);
    if (module == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_stress_tests(json, module);
        cli_print_json(json);
    } else {
        cli_print_stress_tests(module);
    }
    return CLI_EXIT_DONE;
}

static CliExit run_list(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(GPtrArray) campaigns =
        store != NULL ? lcd_book_list(store, call->is_virtual, MOST_LISTED, &error) : NULL;
    if (campaigns == NULL)
        return cli_fail(call, error);
    if (!call->json) {
        cli_print_campaign_list(campaigns, call->is_virtual);
        return CLI_EXIT_DONE;
    }
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_campaigns(json, campaigns);
    cli_print_json(json);
    return CLI_EXIT_DONE;
}

/* After a change that leaves the verdict to a driver. `summary` may be NULL. */
static CliExit acknowledge(const CliCall *call, const char *sentence,
                           const LcdImportSummary *summary)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdCampaign) campaign = cli_campaign_load(call, call->arguments[1], &error);
    if (campaign == NULL)
        return cli_fail(call, error);
    if (!call->json) {
        cli_print("%s\n", sentence);
        cli_print_campaign_ending(campaign, call->database);
        return CLI_EXIT_DONE;
    }
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_campaign(json, campaign, LCD_LIFE_CONFIDENCE);
    if (summary != NULL) {
        lcd_json_begin_object(json, "imported");
        lcd_json_integer(json, "rows", summary->rows);
        lcd_json_integer(json, "rows_used", summary->rows_used);
        lcd_json_number(json, "hours_added", summary->hours_added);
        json_builder_end_object(json);
    }
    cli_print_json(json);
    return CLI_EXIT_DONE;
}

static CliExit run_stop(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_campaign_stop(call->database, call->arguments[1], given->by, &error))
        return cli_fail(call, error);
    return acknowledge(call, "The stop is recorded.", NULL);
}

static CliExit run_record(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_campaign_record_step(call->database, call->arguments[1], given->by, given->equipment,
                                  given->note, &error))
        return cli_fail(call, error);
    return acknowledge(call, "The step is recorded.", NULL);
}

static CliExit run_import(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdImportSummary summary = {0};
    g_autoptr(GArray) log = lcd_chamber_log_read(call->arguments[2], &given->log, &error);
    if (log == NULL ||
        !lcd_campaign_import_log(call->database, call->arguments[1], log, &summary, &error))
        return cli_fail(call, error);
    g_autofree char *sentence = g_strdup_printf(
        "Rows used: %u of %u, which add %.2f h of stress%s%s.", summary.rows_used, summary.rows,
        summary.hours_added, summary.why_none[0] != '\0' ? ": " : "", summary.why_none);
    return acknowledge(call, sentence, &summary);
}

static CliExit run_plot(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    const LcdPlotRequest request = {given->output, given->chart, given->serial};
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    g_autoptr(LcdCampaign) campaign =
        store != NULL ? lcd_book_find(store, call->arguments[1], &error) : NULL;
    if (campaign == NULL || !lcd_campaign_plot(store, campaign, &request, &error))
        return cli_fail(call, error);
    g_autofree char *path = g_utf8_make_valid(request.path, -1);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "id", campaign->id);
        lcd_json_text(json, "path", path);
        cli_print_json(json);
    } else {
        cli_print("Wrote %s\n", path);
    }
    return CLI_EXIT_DONE;
}

static const CliCommand actions[] = {
    {
        .name = "tests",
        .arguments = "MODULE",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Lists a module's tests and criteria, in its datasheet's order.",
        .example = "campaign tests BC1602L",
        .run = run_tests,
    },
    {
        .name = "run",
        .arguments = "MODULE TEST SERIAL... --chamber CHAMBER\n"
                     "MODULE TEST SERIAL... --virtual",
        .least_arguments = 3,
        .most_arguments = G_MAXUINT,
        .summary = "Records a campaign, prints its id and drives it.",
        .details =
            "Ctrl-C switches the units off, sets the chamber to room conditions, and leaves the "
            "campaign to be resumed. The exit status is the verdict's, and 4 until there is one.",
        .example = "campaign run BC1602L high-temperature-operation SN1 SN2 --virtual",
        .optional = LCD_WORDS("chamber", "hours", "celsius", "humidity", "interval", "readout",
                              "fixture", "adapter", "operator", "lot", "prepare", "fault",
                              "chamber-fault", "seed", "speed", "real-time"),
        .run = cli_campaign_run,
    },
    {
        .name = "status",
        .arguments = "ID",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Shows the state, last events, units and life statistics.",
        .details = "The exit status is the verdict's, and 4 until there is one.",
        .example = "campaign status 3f2a9c1e\n"
                   "campaign status 3f2a9c1e --samples > samples.csv",
        .optional = LCD_WORDS("samples", "events", "confidence"),
        .run = cli_campaign_status,
    },
    {
        .name = "resume",
        .arguments = "ID\n"
                     "--all",
        .most_arguments = 1,
        .summary = "Goes on with a campaign from its last commit.",
        .details = "The exit status is the verdict's, and 4 until there is one. With --all, it is "
                   "the first of 3, 1, 4 and 0 that applies to any campaign.",
        .example = "campaign resume 3f2a9c1e\n"
                   "campaign resume --all --virtual",
        .optional = LCD_WORDS("all", "speed", "real-time"),
        .run = cli_campaign_resume,
    },
    {
        .name = "stop",
        .arguments = "ID",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Ends the stress for good.",
        .details =
            "A timed test is aborted; an open-ended one goes on to recovery and its final test.",
        .example = "campaign stop 3f2a9c1e --by Ana",
        .optional = LCD_WORDS("by"),
        .run = run_stop,
    },
    {
        .name = "list",
        .summary = "Lists the newest 200 campaigns, unfinished ones first.",
        .example = "campaign list --virtual",
        .run = run_list,
    },
    {
        .name = "record",
        .arguments = "ID --by NAME --equipment TEXT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Records the guided step that a campaign waits for.",
        .details = "Resume the campaign afterwards.",
        .example = "campaign record 3f2a9c1e --by Ana --equipment 'Shaker 2'",
        .required = LCD_WORDS("by", "equipment"),
        .optional = LCD_WORDS("note"),
        .run = run_record,
    },
    {
        .name = "import-log",
        .arguments = "ID FILE",
        .least_arguments = 2,
        .most_arguments = 2,
        .summary = "Credits stress from a chamber's own log.",
        .details = "The log is CSV or xlsx, for a campaign begun with `--chamber log`. Resume the "
                   "campaign afterwards.",
        .example = "campaign import-log 3f2a9c1e log.csv --unit C --time-zone UTC",
        .optional = LCD_WORDS("date-column", "time-column", "temperature-column", "humidity-column",
                              "unit", "date-order", "time-zone"),
        .run = run_import,
    },
    {
        .name = "plot",
        .arguments = "ID -o FILE.svg|png",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Draws a campaign's charts.",
        .example = "campaign plot 3f2a9c1e -o charts.png",
        .required = LCD_WORDS("output"),
        .optional = LCD_WORDS("chart", "serial"),
        .run = run_plot,
    },
    {NULL},
};

const CliCommand cli_campaign_command = {
    .name = "campaign",
    .summary = "Takes units through a reliability test.",
    .options = options,
    .actions = actions,
};
