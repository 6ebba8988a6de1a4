#include "reports/calibration-json.h"
#include "reports/run-json.h"
#include "station/calibration.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"
#include "ui/cli/test.h"

#include <math.h>

static const GOptionEntry options[] = {
    CLI_TEXT("sequence", cli_test_given.sequence, "The steps to run (default: electrical)",
             "SEQUENCE"),
    CLI_TEXT("fixture", cli_test_given.fixture, "The wiring (default: reference)", "FIXTURE"),
    CLI_TEXT("adapter", cli_test_given.adapter, "Which of several adapters", "ADAPTER"),
    CLI_TEXT("operator", cli_test_given.operator_name, "Who is testing", "NAME"),
    CLI_LIST("fault", cli_test_given.faults, "Virtual: inject a fault; repeatable", "FAULT"),
    CLI_TEXT("seed", cli_test_given.seed, "Virtual: which unit (default: by serial)", "N"),
    CLI_TEXT("temperature", cli_test_given.temperature, "Virtual: the module's temperature",
             "CELSIUS"),
    G_OPTION_ENTRY_NULL,
};

static void print_values(const LcdGolden *golden)
{
    for (guint i = 0; i < golden->values->len; i++) {
        const LcdGoldenValue *value = g_ptr_array_index(golden->values, i);
        if (isnan(value->value))
            cli_print("  %-18s %9s %-6s", value->name, "missing", "");
        else
            cli_print("  %-18s %9.4g %-6s", value->name, value->value, value->unit);
        if (value->outcome != LCD_GOLDEN_STORED)
            cli_print(" %8.4g to %-8.4g %-8s", value->min, value->max,
                      value->outcome == LCD_GOLDEN_MATCH ? "match" : "MISMATCH");
        cli_print(" %s\n", value->meter);
    }
}

static const char *conclusion(LcdGoldenAction action, LcdGoldenOutcome outcome)
{
    static const char *const texts[] = {
        [LCD_GOLDEN_UNDECIDED] = "Nothing was compared.",
        [LCD_GOLDEN_STORED] = "Stored as this unit's reference. Label it and keep it safe.",
        [LCD_GOLDEN_MATCH] = "The station measures the golden unit as it did.",
        [LCD_GOLDEN_MISMATCH] = "Tests on this fixture carry a warning until a check passes.",
    };
    return action == LCD_GOLDEN_STORE && outcome == LCD_GOLDEN_UNDECIDED
               ? "Nothing was stored: that takes a run with no fault and an analogue measurement."
               : texts[outcome];
}

static CliExit exit_for(const LcdGolden *golden)
{
    const LcdVerdict verdict = golden->run->verdict;
    if (verdict != LCD_VERDICT_PASS && verdict != LCD_VERDICT_INCOMPLETE)
        return cli_exit_for(verdict);
    return golden->outcome == LCD_GOLDEN_UNDECIDED ? CLI_EXIT_UNDECIDED : CLI_EXIT_DONE;
}

static CliExit test_golden(LcdGoldenAction action, const CliCall *call, LcdStation *station,
                           const LcdRequest *request, const LcdObserver *observer)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdGolden) golden = lcd_golden_test(station, action, request, observer, &error);
    if (golden == NULL)
        return cli_fail(call, error);
    cli_echo_station_error(call, golden->run);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_run(json, golden->run);
        lcd_json_golden(json, golden);
        cli_print_json(json);
    } else {
        cli_print("\n");
        print_values(golden);
        cli_print("\n");
        cli_print_ending(golden->run);
        cli_print("%s\n", conclusion(action, golden->outcome));
    }
    fflush(stdout);
    return exit_for(golden);
}

static CliExit store_unit(const CliCall *call, LcdStation *station, const LcdRequest *request,
                          const LcdObserver *observer)
{
    return test_golden(LCD_GOLDEN_STORE, call, station, request, observer);
}

static CliExit check_unit(const CliCall *call, LcdStation *station, const LcdRequest *request,
                          const LcdObserver *observer)
{
    return test_golden(LCD_GOLDEN_CHECK, call, station, request, observer);
}

static CliExit run_test(const CliCall *call, CliTester tester)
{
    static char electrical[] = "electrical";
    CliCall unit = *call;
    unit.arguments++;
    if (cli_test_given.sequence == NULL)
        cli_test_given.sequence = electrical;
    return cli_test_through(&unit, tester);
}

static CliExit run_store(const CliCall *call)
{
    return run_test(call, store_unit);
}

static CliExit run_check(const CliCall *call)
{
    return run_test(call, check_unit);
}

static void print_list(const GPtrArray *list, const GPtrArray *warnings, const char *fixture)
{
    if (list->len == 0)
        cli_print("The fixture %s has no golden unit. Add one with `lcdstation golden store`.\n",
                  fixture);
    for (guint i = 0; i < list->len; i++) {
        const LcdGolden *golden = g_ptr_array_index(list, i);
        const LcdRun *run = golden->run;
        g_autofree char *time = cli_format_time(run->started_ms, "%F %R UTC");
        if (golden->outcome == LCD_GOLDEN_STORED)
            cli_print("%s%s (%s) %s, stored %s with the sequence %s\n", i > 0 ? "\n" : "",
                      run->module, run->variant, run->serial, time, run->sequence);
        else
            cli_print("Last checked %s: %s\n", time, lcd_golden_outcome_names[golden->outcome]);
        print_values(golden);
    }
    cli_print_warnings(warnings, NULL);
}

static void print_json_list(const GPtrArray *list, const GPtrArray *warnings)
{
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_begin_array(json, "runs");
    for (guint i = 0; i < list->len; i++) {
        const LcdGolden *golden = g_ptr_array_index(list, i);
        json_builder_begin_object(json);
        lcd_sink_run_summary(&(LcdJsonSink){.builder = json}, golden->run);
        lcd_json_golden(json, golden);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lcd_json_texts(json, "warnings", warnings);
    cli_print_json(json);
}

static CliExit run_show(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(
        cli_test_given.fixture != NULL ? cli_test_given.fixture : "reference", &error);
    g_autoptr(LcdStore) store =
        fixture != NULL ? lcd_store_open(call->database, LCD_STORE_READ, &error) : NULL;
    if (store == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) list = lcd_golden_list(store, fixture, call->is_virtual, &error);
    if (list == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) warnings = lcd_fixture_warnings(store, fixture, call->is_virtual,
                                                         g_get_real_time() / 1000, NULL, &error);
    if (warnings == NULL)
        return cli_fail(call, error);
    if (call->json)
        print_json_list(list, warnings);
    else
        print_list(list, warnings, fixture->name);
    return CLI_EXIT_DONE;
}

#define TEST_OPTIONS "sequence", "fixture", "adapter", "operator", "fault", "seed", "temperature"

static const CliCommand actions[] = {
    {
        .name = "store",
        .arguments = "MODULE SERIAL",
        .least_arguments = 2,
        .most_arguments = 2,
        .summary = "Measures a good unit, and keeps its values as the reference.",
        .example = "golden store BC1602L GOLD1 --virtual",
        .optional = LCD_WORDS(TEST_OPTIONS),
        .run = run_store,
    },
    {
        .name = "check",
        .arguments = "MODULE SERIAL",
        .least_arguments = 2,
        .most_arguments = 2,
        .summary = "Measures that unit again, and compares.",
        .details = "After a mismatch, tests on the fixture carry a warning until a check passes.",
        .example = "golden check BC1602L GOLD1 --virtual",
        .optional = LCD_WORDS(TEST_OPTIONS),
        .run = run_check,
    },
    {
        .name = "show",
        .summary = "Lists a fixture's golden units and their last checks.",
        .example = "golden show --virtual",
        .optional = LCD_WORDS("fixture"),
        .run = run_show,
    },
    {NULL},
};

const CliCommand cli_golden_command = {
    .name = "golden",
    .summary = "Checks the station against a known good module.",
    .options = options,
    .actions = actions,
};
