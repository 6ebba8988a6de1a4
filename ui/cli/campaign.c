#include "ui/cli/campaign.h"

#include "reports/campaign-json.h"
#include "reports/campaign-life.h"
#include "reports/campaign-plot.h"
#include "station/campaigns/runner.h"
#include "ui/cli/action.h"
#include "ui/cli/show-campaign.h"

#define MOST_LISTED 200

CliCampaignOptions cli_campaign_given;
static const CliCampaignOptions *const given = &cli_campaign_given;

#define TEXT(name, member, help, value) TEXT_OPTION(name, cli_campaign_given.member, help, value)
#define LIST(name, member, help, value)                                                            \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli_campaign_given.member, help, value           \
    }
#define FLAG(name, member, help)                                                                   \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_NONE, &cli_campaign_given.member, help, NULL                      \
    }

static const GOptionEntry options[] = {
    TEXT("chamber", chamber, "run: the controller's address, manual or log", "ADDRESS"),
    TEXT("hours", hours, "run: the hours of stress (default: the test's)", "HOURS"),
    TEXT("celsius", celsius, "run: the set point (default: the test's)", "CELSIUS"),
    TEXT("humidity", humidity, "run: the relative humidity (default: the test's)", "PERCENT"),
    TEXT("interval", interval,
         "run: between samples (default: " G_STRINGIFY(LCD_CAMPAIGN_DEFAULT_INTERVAL_S) ")",
                                                       "SECONDS"),
         LIST("readout", readouts, "run: test stored units after these hours too", "HOURS,..."),
         LIST("fixture", fixtures, "run: the wiring, of all units or of one", "[SERIAL:]NAME|FILE"),
         LIST("adapter", adapters, "run: the serial number of a unit's adapter", "SERIAL:ADAPTER"),
         TEXT("operator", operator_name, "run: who is testing", "NAME"),
         TEXT("lot", lot, "run: where the units come from", "LOT"),
         FLAG("prepare", prepare, "run: only record the campaign; resume begins it"),
         LIST("fault", faults, "run, virtual: inject a fault from `lcdstation faults`",
              "SERIAL:FAULT"),
         LIST("chamber-fault", chamber_faults, "run, virtual: a fault of the chamber", "FAULT"),
         TEXT("seed", seed, "run, virtual: the first unit's; the others count on", "N"),
         TEXT("speed", speed, "run, resume, virtual: seconds that pass in each real one", "N"),
         FLAG("real-time", real_time, "run, resume, virtual: the same as --speed 1"),
         FLAG("all", all, "resume: every interrupted campaign, asking nobody"),
         FLAG("samples", samples, "status: every sample, as CSV or in the JSON"),
         FLAG("events", events, "status: every event, not only the last"),
         TEXT("confidence", confidence, "status: of the MTBF's bound (default: 90)", "PERCENT"),
         TEXT("by", by, "record, stop: who did it", "NAME"),
         TEXT("equipment", equipment, "record: on what", "TEXT"),
         TEXT("note", note, "record: a remark", "TEXT"),
         TEXT("date-column", log.date_column, "import-log: the heading of the dates", "NAME"),
         TEXT("time-column", log.time_column, "import-log: the heading of the times", "NAME"),
         TEXT("temperature-column", log.temperature_column,
              "import-log: the heading of the temperatures", "NAME"),
         TEXT("humidity-column", log.humidity_column, "import-log: the heading of the humidities",
              "NAME"),
         TEXT("unit", log.unit, "import-log: of the temperatures", "C|F"),
         TEXT("date-order", log.date_order, "import-log: how the dates are written", "dmy|mdy|ymd"),
         TEXT("time-zone", log.time_zone, "import-log: of the times (default: this computer's)",
              "ZONE"),
         {"output", 'o', 0, G_OPTION_ARG_FILENAME, &cli_campaign_given.output,
          "plot: the picture to write", "FILE.svg|png"},
         TEXT("chart", chart,
              "plot: only current, backlight, luminance, temperature, humidity or weibull", "NAME"),
         TEXT("serial", serial, "plot: only this unit", "SERIAL"), G_OPTION_ENTRY_NULL,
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
    g_autofree char *sentence =
        g_strdup_printf("Rows used: %u of %u, which add %.2f h of stress.", summary.rows_used,
                        summary.rows, summary.hours_added);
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

#define RUN_USAGE "MODULE TEST SERIAL... --chamber ADDRESS|--virtual"
#define RECORD_USAGE "ID --by NAME --equipment TEXT"
#define PLOT_USAGE "ID -o FILE.svg|png"

static const CliAction actions[] = {
    {"tests", "MODULE", 1, 1, .run = run_tests},
    {"run", RUN_USAGE, 3, G_MAXUINT, .run = cli_campaign_run,
     .optional = {"chamber", "hours", "celsius", "humidity", "interval", "readout", "fixture",
                  "adapter", "operator", "lot", "prepare", "fault", "chamber-fault", "seed",
                  "speed", "real-time"}},
    {"status", "ID", 1, 1, .optional = {"samples", "events", "confidence"},
     .run = cli_campaign_status},
    {"resume", "ID|--all", 0, 1, .optional = {"all", "speed", "real-time"},
     .run = cli_campaign_resume},
    {"stop", "ID", 1, 1, .optional = {"by"}, .run = run_stop},
    {"list", "", 0, 0, .run = run_list},
    {"record", RECORD_USAGE, 1, 1, {"by", "equipment"}, {"note"}, run_record},
    {"import-log", "ID FILE", 2, 2, .run = run_import,
     .optional = {"date-column", "time-column", "temperature-column", "humidity-column", "unit",
                  "date-order", "time-zone"}},
    {"plot", PLOT_USAGE, 1, 1, {"output"}, {"chart", "serial"}, run_plot},
};

static CliExit run_campaign(const CliCall *call)
{
    return cli_run_action(&cli_campaign_command, actions, G_N_ELEMENTS(actions), call);
}

const CliCommand cli_campaign_command = {
    .name = "campaign",
    .arguments = "tests|run|status|resume|stop|list|record|import-log|plot",
    .least_arguments = 1,
    .most_arguments = G_MAXUINT,
    .summary = "Takes units through a reliability test.\n"
               "        campaign tests MODULE, campaign list\n"
               "        campaign run " RUN_USAGE "\n"
               "        campaign status|resume|stop ID, campaign resume --all\n"
               "        campaign record " RECORD_USAGE "\n"
               "        campaign import-log ID FILE, campaign plot " PLOT_USAGE,
    .example = "campaign run BC1602L high-temperature-operation SN1 SN2 SN3 --virtual",
    .options = options,
    .run = run_campaign,
};
