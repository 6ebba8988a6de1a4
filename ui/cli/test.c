#include "ui/cli/test.h"

#include "drivers/virtual/faults.h"
#include "reports/lot-json.h"
#include "reports/run-json.h"
#include "sequences/cosmetic/defect-list.h"
#include "station/station.h"
#include "ui/cli/command.h"
#include "ui/cli/examine.h"
#include "ui/cli/prompt.h"
#include "ui/cli/show-lot.h"
#include "ui/cli/show-run.h"
#include "ui/cli/signals.h"

#include <unistd.h>

#define OUTPUT_BUFFER_BYTES 16384

static struct {
    char *sequence;
    char *fixture;
    char *adapter;
    char *lot;
    char *operator_name;
    char *gauge_study;
    char *inspector;
    char *defects;
    char *photo;
    char **faults;
    char *seed;
    char *temperature;
    char *trace;
    gboolean real_time;
} given;

static const GOptionEntry options[] = {
    {"sequence", 0, 0, G_OPTION_ARG_FILENAME, &given.sequence,
     "The steps to run (default: production)", "NAME|FILE"},
    {"fixture", 0, 0, G_OPTION_ARG_FILENAME, &given.fixture, "The wiring (default: reference)",
     "NAME|FILE"},
    {"adapter", 0, 0, G_OPTION_ARG_FILENAME, &given.adapter,
     "Which adapter, where several are attached", "SERIAL|PORT"},
    {"lot", 0, 0, G_OPTION_ARG_FILENAME, &given.lot, "The unit's lot", "LOT"},
    {"operator", 0, 0, G_OPTION_ARG_FILENAME, &given.operator_name, "Who is testing", "NAME"},
    {"gauge-study", 0, 0, G_OPTION_ARG_FILENAME, &given.gauge_study,
     "Record a trial of this gauge study, not a unit; needs --operator", "NAME"},
    {"inspector", 0, 0, G_OPTION_ARG_FILENAME, &given.inspector, "Who judges the visual patterns",
     "operator|camera|virtual"},
    {"defects", 0, 0, G_OPTION_ARG_FILENAME, &given.defects,
     "The unit's cosmetic defects, instead of asking for them", "FILE"},
    {"photo", 0, 0, G_OPTION_ARG_FILENAME, &given.photo, "A photo to keep with the cosmetic step",
     "FILE"},
    {"fault", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.faults,
     "Virtual: inject a fault from `lcdstation faults`; repeatable", "FAULT"},
    {"seed", 0, 0, G_OPTION_ARG_FILENAME, &given.seed,
     "Virtual: which unit; 0 is the typical one (default: by serial)", "N"},
    {"temperature", 0, 0, G_OPTION_ARG_FILENAME, &given.temperature,
     "Virtual: the module's temperature", "CELSIUS"},
    {"trace", 0, 0, G_OPTION_ARG_FILENAME, &given.trace, "Virtual: write the pins to a file",
     "FILE.vcd"},
    {"real-time", 0, 0, G_OPTION_ARG_NONE, &given.real_time,
     "Virtual: take as long as the real bench would", NULL},
    G_OPTION_ENTRY_NULL,
};

static gboolean refuse_virtual_options(GError **error)
{
    const struct {
        gboolean is_given;
        const char *name;
    } checks[] = {{given.faults != NULL, "fault"},
                  {given.seed != NULL, "seed"},
                  {given.temperature != NULL, "temperature"},
                  {given.trace != NULL, "trace"},
                  {given.real_time, "real-time"}};
    for (gsize i = 0; i < G_N_ELEMENTS(checks); i++) {
        if (checks[i].is_given)
            return lcd_fail(error, LCD_ERROR_INPUT, "--%s needs --virtual", checks[i].name);
    }
    return TRUE;
}

static gboolean parse_temperature(const char *text, double *celsius, GError **error)
{
    if (cli_parse_decimal(text, celsius))
        return TRUE;
    return lcd_fail(error, LCD_ERROR_INPUT, "--temperature takes a number of °C, not '%s'", text);
}

static gboolean parse_virtual_options(LcdVirtualOptions *bench, GError **error)
{
    guint64 seed = 0;
    if (given.seed != NULL &&
        !g_ascii_string_to_unsigned(given.seed, 10, 0, G_MAXUINT32, &seed, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "--seed takes a whole number from 0 to %u, not '%s'", G_MAXUINT32,
                        given.seed);
    for (guint i = 0; given.faults != NULL && given.faults[i] != NULL; i++) {
        if (sim_fault_comes_with_age(given.faults[i]))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the fault '%s' comes with hours of stress: give it to 'campaign run'",
                            given.faults[i]);
    }
    *bench = (LcdVirtualOptions){
        .faults = (const char *const *)given.faults,
        .has_seed = given.seed != NULL,
        .seed = (guint32)seed,
        .has_celsius = given.temperature != NULL,
        .real_time = given.real_time,
        .trace_path = given.trace,
    };
    return !bench->has_celsius || parse_temperature(given.temperature, &bench->celsius, error);
}

static gboolean choose_inspector(const CliCall *call, const LcdJob *job, LcdInspector *inspector,
                                 GError **error)
{
    if (given.inspector == NULL) {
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
        if (g_ascii_strcasecmp(given.inspector, lcd_inspector_name(*inspector)) == 0)
            return TRUE;
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    "--inspector takes camera, operator or virtual, not '%s'", given.inspector);
}

typedef struct {
    const gint *stop;
    guint count;
    guint started; /* the number of the last step to start, from 1 */
    guint finished;
    guint not_run;
    CliNotebook *notebook;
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
    if (g_atomic_int_get(progress->stop) == 0)
        fflush(stdout);
}

static LcdAnswer on_inspect(gpointer user, const LcdInspection *inspection, const LcdPicture *glass)
{
    const Progress *progress = user;
    return cli_ask_operator(inspection, glass, progress->stop);
}

static LcdResponse on_ask(gpointer user, const LcdQuestion *question,
                          G_GNUC_UNUSED const LcdPicture *glass, const char *shown)
{
    const Progress *progress = user;
    return cli_ask_at_bench(question, shown, progress->stop);
}

static LcdReply on_examine(gpointer user, const LcdExamination *examination,
                           const LcdPicture *glass, const GArray *blemishes)
{
    const Progress *progress = user;
    return cli_examine(progress->notebook, examination, glass, blemishes, progress->stop);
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
        cli_print_lot_progress(lot);
    }
    fflush(stdout); /* before the database is closed, which takes a moment */
    return cli_exit_for(run->verdict);
}

static CliExit prepare_test(const CliCall *call, CliTester tester)
{
    g_autoptr(GError) error = NULL;
    LcdVirtualOptions bench = {0};
    LcdRequest request = {
        .serial = call->arguments[1],
        .lot = given.lot,
        .operator_name = given.operator_name,
        .purpose = given.gauge_study != NULL ? LCD_PURPOSE_GAUGE : LCD_PURPOSE_PRODUCTION,
        .gauge_study = given.gauge_study,
        .virtual_bench = call->is_virtual ? &bench : NULL,
    };
    if (!(call->is_virtual ? parse_virtual_options(&bench, &error)
                           : refuse_virtual_options(&error)))
        return cli_fail(call, error);
    g_autoptr(LcdJob) job = lcd_job_load(call->arguments[0], given.sequence, given.fixture, &error);
    if (job == NULL || !lcd_job_choose_adapter(job, given.adapter, &error) ||
        !choose_inspector(call, job, &request.inspector, &error))
        return cli_fail(call, error);
    g_autoptr(GArray) defects =
        given.defects != NULL ? lcd_defect_list_read(given.defects, job->module, &error) : NULL;
    g_autoptr(LcdPhoto) photo =
        given.photo != NULL && error == NULL ? lcd_photo_read(given.photo, &error) : NULL;
    if (error != NULL)
        return cli_fail(call, error);
    request.defects = defects;
    request.photo = photo;
    request.job = job;
    request.stop = cli_catch_signals();
    static char buffer[OUTPUT_BUFFER_BYTES];
    setvbuf(stdout, buffer, _IOFBF, sizeof buffer);

    g_auto(CliNotebook) notebook = {0};
    Progress progress = {.stop = request.stop, .notebook = &notebook};
    /* Beside a camera, as without one, standard input is read only if somebody may be there. */
    const gboolean alone = request.inspector == LCD_INSPECTOR_CAMERA && given.inspector == NULL &&
                           !cli_operator_is_present();
    const LcdObserver observer = {
        .run_started = call->json ? NULL : on_run_started,
        .step_started = on_step_started,
        .step_finished = call->json ? NULL : on_step_finished,
        .inspect = on_inspect,
        .examine = alone ? NULL : on_examine,
        .ask = alone ? NULL : on_ask,
        .user = &progress,
    };
    g_autoptr(LcdStation) station = lcd_station_new(call->database);
    return tester(call, station, &request, &observer);
}

CliExit cli_test_through(const CliCall *call, const CliTestOptions *chosen, CliTester tester)
{
    given.sequence = chosen->sequence;
    given.fixture = chosen->fixture;
    given.operator_name = chosen->operator_name;
    given.faults = chosen->faults;
    given.seed = chosen->seed;
    given.temperature = chosen->temperature;
    return prepare_test(call, tester);
}

static CliExit run_test(const CliCall *call)
{
    return prepare_test(call, test_and_report);
}

const CliCommand cli_test_command = {
    .name = "test",
    .arguments = "MODULE SERIAL",
    .least_arguments = 2,
    .most_arguments = 2,
    .summary = "Tests one unit and records the run.",
    .example = "test BC1602L SN001 --virtual",
    .options = options,
    .run = run_test,
};
