#include "ui/cli/test.h"

#include "drivers/virtual/faults.h"
#include "reports/lot-json.h"
#include "reports/run-json.h"
#include "sequences/cosmetic/defect-list.h"
#include "station/station.h"
#include "ui/cli/asker.h"
#include "ui/cli/commands.h"
#include "ui/cli/output.h"
#include "ui/cli/prompt.h"
#include "ui/cli/show-lot.h"
#include "ui/cli/show-run.h"
#include "ui/cli/signals.h"

#include <unistd.h>

#define OUTPUT_BUFFER_BYTES 16384

CliTestOptions cli_test_given;
static const CliTestOptions *const given = &cli_test_given;

static const GOptionEntry options[] = {
    CLI_TEXT("sequence", cli_test_given.sequence, "The steps to run (default: production)",
             "SEQUENCE"),
    CLI_TEXT("fixture", cli_test_given.fixture, "The wiring (default: reference)", "FIXTURE"),
    CLI_TEXT("adapter", cli_test_given.adapter, "Which adapter, where several are attached",
             "ADAPTER"),
    CLI_TEXT("lot", cli_test_given.lot,
             "The unit's lot; if that has been opened, the unit counts in it", "LOT"),
    CLI_TEXT("operator", cli_test_given.operator_name, "Who is testing", "NAME"),
    CLI_TEXT("gauge-study", cli_test_given.gauge_study,
             "Record a trial of this gauge study, not a unit; needs --operator", "STUDY"),
    CLI_TEXT("inspector", cli_test_given.inspector,
             "Who judges the visual patterns and the cosmetics", "operator|camera|virtual"),
    CLI_TEXT("defects", cli_test_given.defects,
             "The unit's cosmetic defects, instead of asking for them", "FILE"),
    CLI_TEXT("photo", cli_test_given.photo, "A photo to keep with the cosmetic step", "FILE"),
    CLI_LIST("fault", cli_test_given.faults, "Virtual: inject a fault; repeatable", "FAULT"),
    CLI_TEXT("seed", cli_test_given.seed,
             "Virtual: which good unit, from 0 (the typical one) to 4294967295 (default: by the "
             "serial number)",
             "N"),
    CLI_TEXT("temperature", cli_test_given.temperature,
             "Virtual: the module's temperature, from -40 to 100 (default: 25)", "CELSIUS"),
    CLI_TEXT("trace", cli_test_given.trace, "Virtual: write the pins to a file", "FILE.vcd"),
    CLI_FLAG("real-time", cli_test_given.real_time,
             "Virtual: take as long as the real bench would"),
    G_OPTION_ENTRY_NULL,
};

static gboolean parse_temperature(const char *text, double *celsius, GError **error)
{
    if (cli_parse_decimal(text, celsius))
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "--temperature takes a number of °C, not '%s'", text);
}

static gboolean parse_virtual_options(LcdVirtualOptions *bench, GError **error)
{
    guint64 seed = 0;
    if (given->seed != NULL &&
        !g_ascii_string_to_unsigned(given->seed, 10, 0, G_MAXUINT32, &seed, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "--seed takes a whole number from 0 to %u, not '%s'", G_MAXUINT32,
                        given->seed);
    for (guint i = 0; given->faults != NULL && given->faults[i] != NULL; i++) {
        if (sim_fault_comes_with_age(given->faults[i]))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the fault '%s' comes with hours of stress: give it to 'campaign run'",
                            given->faults[i]);
    }
    *bench = (LcdVirtualOptions){
        .faults = (const char *const *)given->faults,
        .has_seed = given->seed != NULL,
        .seed = (guint32)seed,
        .has_celsius = given->temperature != NULL,
        .real_time = given->real_time,
        .trace_path = given->trace,
    };
    return !bench->has_celsius || parse_temperature(given->temperature, &bench->celsius, error);
}

static gboolean choose_inspector(const CliCall *call, const LcdJob *job, LcdInspector *inspector,
                                 GError **error)
{
    if (given->inspector == NULL) {
        const gboolean present = cli_operator_is_present();
        if (call->is_virtual && !present)
            *inspector = LCD_INSPECTOR_VIRTUAL;
        else if (lcd_job_has_camera(job))
            *inspector = LCD_INSPECTOR_CAMERA;
        else
            *inspector = present ? LCD_INSPECTOR_OPERATOR : LCD_INSPECTOR_NOBODY;
        return TRUE;
    }
    for (*inspector = LCD_INSPECTOR_OPERATOR; *inspector < LCD_N_INSPECTORS; (*inspector)++) {
        if (g_ascii_strcasecmp(given->inspector, lcd_inspector_name(*inspector)) == 0)
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "--inspector takes camera, operator or virtual, not '%s'", given->inspector);
}

typedef struct {
    CliAsker asker; /* first, as the questions expect */
    guint count;
    guint started; /* the number of the last step to start, from 1 */
    guint finished;
    guint not_run;
} Progress;

static void on_run_started(G_GNUC_UNUSED gpointer user, const LcdRun *run)
{
    cli_print_heading(run);
    if (run->gauge_study != NULL)
        cli_print("A trial of the gauge study %s: it counts towards no yield or lot.\n",
                  run->gauge_study);
    if (run->inspector == LCD_INSPECTOR_VIRTUAL)
        cli_print("The virtual inspector judges the visual patterns.\n");
    if (run->inspector == LCD_INSPECTOR_CAMERA)
        cli_print("The camera judges the visual patterns.\n");
    cli_print("\n");
    fflush(stdout);
}

static void on_step_started(gpointer user, G_GNUC_UNUSED const char *name, guint index, guint count)
{
    Progress *progress = user;
    progress->started = index + 1;
    progress->count = count;
}

static void on_step_finished(gpointer user, const LcdStepResult *step)
{
    Progress *progress = user;
    const guint number = progress->finished + 1;
    progress->finished += step->superseded ? 0 : 1;
    if (number > progress->started) {
        progress->not_run++;
        return;
    }
    if (progress->not_run > 0)
        cli_print("        %u step%s not run\n", progress->not_run,
                  progress->not_run > 1 ? "s" : "");
    cli_print_step(step, number, progress->count);
    /* After a stop, power-down must not wait for a reader that has stalled. */
    if (g_atomic_int_get(progress->asker.stop) == 0)
        fflush(stdout);
}

void cli_echo_station_error(const CliCall *call, const LcdRun *run)
{
    fflush(stdout);
    /* A script that keeps only standard error must still learn what is wrong with the station. */
    if (run->verdict == LCD_VERDICT_ERROR && run->diagnosis != NULL &&
        (call->json || !isatty(STDOUT_FILENO)))
        cli_print_to(stderr, "lcdstation: %s\n", run->diagnosis);
}

static CliExit test_and_report(const CliCall *call, LcdStation *station, const LcdRequest *request,
                               const LcdObserver *observer)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdRun) run = lcd_station_test(station, request, observer, &error);
    if (run == NULL)
        return cli_fail(call, error);
    cli_echo_station_error(call, run);
    g_autoptr(LcdLot) lot = cli_lot_of_run(call->database, run);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_run(json, run);
        lcd_json_lot_progress(json, lot);
        cli_print_json(json);
    } else {
        cli_print("\n");
        cli_print_not_measured(run->not_measured, TRUE);
        cli_print_ending(run);
        cli_print_lot_progress(lot, run);
    }
    fflush(stdout); /* before the database is closed, which takes a moment */
    return cli_exit_for(run->verdict);
}

static CliExit watch_test(const CliCall *call, const LcdRequest *request, CliTester tester)
{
    static char buffer[OUTPUT_BUFFER_BYTES];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
    Progress progress = {.asker.stop = request->stop};
    LcdObserver observer = cli_asker_observer(&progress.asker);
    observer.run_started = call->json ? NULL : on_run_started;
    observer.step_started = on_step_started;
    observer.step_finished = call->json ? NULL : on_step_finished;
    /* Beside a camera, as without one, standard input is read only if somebody may be there. */
    if (request->inspector == LCD_INSPECTOR_CAMERA && given->inspector == NULL &&
        !cli_operator_is_present()) {
        observer.examine = NULL;
        observer.ask = NULL;
    }
    g_autoptr(LcdStation) station = lcd_station_new(call->database);
    const CliExit status = tester(call, station, request, &observer);
    cli_notebook_clear(&progress.asker.notebook);
    return status;
}

CliExit cli_test_through(const CliCall *call, CliTester tester)
{
    g_autoptr(GError) error = NULL;
    LcdVirtualOptions bench = {0};
    LcdRequest request = {
        .serial = call->arguments[1],
        .lot = given->lot,
        .operator_name = given->operator_name,
        .purpose = given->gauge_study != NULL ? LCD_PURPOSE_GAUGE : LCD_PURPOSE_PRODUCTION,
        .gauge_study = given->gauge_study,
        .virtual_bench = call->is_virtual ? &bench : NULL,
    };
    if (!(call->is_virtual ? parse_virtual_options(&bench, &error)
                           : cli_refuse_virtual_options(options, &error)) ||
        !cli_check_output(call, given->trace, FALSE, &error))
        return cli_fail(call, error);
    g_autoptr(LcdJob) job =
        lcd_job_load(call->arguments[0], given->sequence, given->fixture, &error);
    if (job == NULL || !lcd_job_choose_adapter(job, given->adapter, &error) ||
        !choose_inspector(call, job, &request.inspector, &error))
        return cli_fail(call, error);
    g_autoptr(GArray) defects =
        given->defects != NULL ? lcd_defect_list_read(given->defects, job->module, &error) : NULL;
    g_autoptr(LcdPhoto) photo =
        given->photo != NULL && error == NULL ? lcd_photo_read(given->photo, &error) : NULL;
    if (error != NULL)
        return cli_fail(call, error);
    request.defects = defects;
    request.photo = photo;
    request.job = job;
    request.stop = cli_catch_signals();
    return watch_test(call, &request, tester);
}

static CliExit run_test(const CliCall *call)
{
    return cli_test_through(call, test_and_report);
}

const CliCommand cli_test_command = {
    .name = "test",
    .arguments = "MODULE SERIAL",
    .least_arguments = 2,
    .most_arguments = 2,
    .summary = "Tests one unit and records the run.",
    .details =
        "At a terminal it draws each visual pattern and asks about it: answer g for good, or b and "
        "what is wrong. Ctrl-C switches the module off and records the run as aborted.",
    .example = "test BC1602L SN001 --virtual\n"
               "test LC2041 SN002 --sequence electrical --lot L7 --virtual --json\n"
               "test BC1602L SN003 --virtual --fault db3-open --trace bus.vcd",
    .options = options,
    .run = run_test,
};
