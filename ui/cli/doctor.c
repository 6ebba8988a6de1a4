#include "reports/doctor-json.h"
#include "sequences/files/words.h"
#include "ui/cli/commands.h"
#include "ui/cli/prompt.h"
#include "ui/cli/signals.h"

/* A forgotten terminal must not keep the socket powered. */
#define PATIENCE_US (15 * G_TIME_SPAN_MINUTE)

static struct {
    char *fixture;
    char *adapter;
    char *module;
    char **faults;
    char *pin;
    gboolean empty;
    gboolean wiring;
} given;

static const GOptionEntry options[] = {
    CLI_TEXT("fixture", given.fixture, "The wiring (default: reference)", "FIXTURE"),
    CLI_TEXT("adapter", given.adapter, "Which of several adapters", "ADAPTER"),
    CLI_FLAG("empty", given.empty, "The socket is empty: check the supplies against their meters"),
    CLI_TEXT("module", given.module, "This good module is in the socket: check the bus with it",
             "MODULE"),
    CLI_FLAG("wiring", given.wiring,
             "Move one pin at a time, for a multimeter at the empty socket"),
    CLI_TEXT("pin", given.pin, "Wiring: only this signal or adapter pin", "NAME"),
    CLI_LIST("fault", given.faults, "Virtual: inject a fault; repeatable", "FAULT"),
    G_OPTION_ENTRY_NULL,
};

static void print_finding(gpointer user, const LcdFinding *finding)
{
    static const char *const marks[LCD_N_FINDING_STATES] = {"ok", "WARNING", "PROBLEM", "skipped"};
    GString *area = user;
    if (!g_str_equal(area->str, finding->area))
        cli_print("%c%s\n", g_ascii_toupper(finding->area[0]), finding->area + 1);
    g_string_assign(area, finding->area);
    cli_print("  %-8s %s: %s\n", marks[finding->state], finding->subject, finding->seen);
    g_auto(GStrv) lines = g_strsplit(finding->cure != NULL ? finding->cure : "", "\n", -1);
    for (char **line = lines; *line != NULL; line++)
        cli_print("%11s%s\n", "", *line);
    fflush(stdout);
}

static void print_summary(const GPtrArray *findings, gboolean is_virtual)
{
    guint count[LCD_N_FINDING_STATES] = {0};
    for (guint i = 0; i < findings->len; i++)
        count[((const LcdFinding *)g_ptr_array_index(findings, i))->state]++;
    const guint problems = count[LCD_FINDING_PROBLEM];
    const guint warnings = count[LCD_FINDING_WARNING];
    cli_print("\nThe %sstation is %s: %u problem%s, %u warning%s, %u skipped.\n",
              is_virtual ? "virtual " : "", problems == 0 ? "fit" : "NOT FIT", problems,
              problems == 1 ? "" : "s", warnings, warnings == 1 ? "" : "s",
              count[LCD_FINDING_SKIPPED]);
}

static CliExit examine(const CliCall *call, const LcdDoctorRequest *request)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) area = g_string_new(NULL);
    g_autoptr(GPtrArray) findings =
        lcd_doctor_examine(request, call->json ? NULL : print_finding, area, &error);
    if (findings == NULL)
        return cli_give_up(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_boolean(json, "virtual", call->is_virtual);
        lcd_json_findings(json, findings);
        cli_print_json(json);
    } else {
        print_summary(findings, call->is_virtual);
    }
    return lcd_doctor_is_fit(findings) ? CLI_EXIT_DONE : CLI_EXIT_STATION;
}

static gboolean means_quit(const char *line)
{
    return lcd_word_index(line, LCD_WORDS("q", "quit", "n", "no")) >= 0;
}

static gboolean confirm_empty(const LcdDoctorRequest *request, GError **error)
{
    if (request->socket_is_empty || request->virtual_bench != NULL)
        return TRUE;
    g_autofree char *line = cli_ask_line("Take the module out of the socket, then press Enter: ",
                                         g_get_monotonic_time() + PATIENCE_US, request->stop);
    return (line != NULL && (*line == '\0' || cli_says_good(line))) ||
           lcd_fail(error, LCD_ERROR_STOPPED,
                    "nobody said that the socket is empty, so no pin was moved");
}

/* Moves *index as the user says. FALSE ends the walk. */
static gboolean ask_for_step(const LcdWiringMode *mode, guint *index, const gint *stop)
{
    const char *question = given.pin != NULL
                               ? "Enter to end, or another pin's name: "
                               : "Enter for the next, b for back, a pin's name, or q to end: ";
    for (;;) {
        g_autoptr(GError) error = NULL;
        g_autofree char *line = cli_ask_line(question, g_get_monotonic_time() + PATIENCE_US, stop);
        if (line == NULL || means_quit(line))
            return FALSE;
        if (*line == '\0')
            return given.pin == NULL && ++*index < lcd_wiring_mode_steps(mode)->len;
        if (lcd_word_index(line, LCD_WORDS("b", "back")) >= 0) {
            *index -= *index > 0;
            return TRUE;
        }
        if (lcd_wiring_mode_find(mode, line, index, &error))
            return TRUE;
        cli_print_to(stderr, "%s\n", error->message);
    }
}

static gboolean walk(LcdWiringMode *mode, guint index, const gint *stop, GPtrArray *shown,
                     GError **error)
{
    const GPtrArray *steps = lcd_wiring_mode_steps(mode);
    do {
        LcdWiringStep *step = g_ptr_array_index(steps, index);
        if (!lcd_wiring_mode_go(mode, index, error))
            return FALSE;
        g_ptr_array_add(shown, step);
        cli_print_to(stderr, "\n[%u/%u] %s, from %s. Probe %s.\n%s\n", index + 1, steps->len,
                     step->signal, step->adapter_pin, step->module_pin, step->expected);
    } while (ask_for_step(mode, &index, stop));
    return lcd_wiring_mode_end(mode, error) &&
           (g_atomic_int_get(stop) == 0 ||
            lcd_fail(error, LCD_ERROR_STOPPED, "stopped; everything is switched off"));
}

static CliExit check_wiring(const CliCall *call, const LcdDoctorRequest *request)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) shown = g_ptr_array_new();
    g_autoptr(LcdWiringMode) mode = lcd_wiring_mode_new(request, &error);
    guint first = 0;
    if (mode == NULL ||
        (given.pin != NULL && !lcd_wiring_mode_find(mode, given.pin, &first, &error)) ||
        !confirm_empty(request, &error) || !walk(mode, first, request->stop, shown, &error))
        return cli_give_up(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_wiring_steps(json, shown);
        cli_print_json(json);
    } else {
        cli_print("Everything that the station can switch is off.\n");
    }
    return CLI_EXIT_DONE;
}

static gboolean check_options(const CliCall *call, gboolean wiring, GError **error)
{
    if (!call->is_virtual && !cli_refuse_virtual_options(options, error))
        return FALSE;
    if (given.module != NULL && (wiring || given.empty))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s needs the socket empty: leave out --module",
                        wiring ? "--wiring" : "--empty");
    return TRUE;
}

static CliExit run_doctor(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    const gboolean wiring = given.wiring || given.pin != NULL;
    if (!check_options(call, wiring, &error))
        return cli_fail(call, error);
    const LcdVirtualOptions bench = {.faults = (const char *const *)given.faults};
    const LcdDoctorRequest request = {
        .fixture = given.fixture,
        .adapter = given.adapter,
        .module = given.module,
        .socket_is_empty = given.empty,
        .database_path = call->database,
        .virtual_bench = call->is_virtual ? &bench : NULL,
        .stop = cli_catch_signals(),
    };
    return wiring ? check_wiring(call, &request) : examine(call, &request);
}

const CliCommand cli_doctor_command = {
    .name = "doctor",
    .arguments = "[--empty | --module MODULE]\n"
                 "--wiring [--pin NAME]",
    .summary = "Checks the station and says how to mend it.",
    .details = "The exit status is 0 if the station is fit, and 3 if not.",
    .example = "doctor --module BC1602L --virtual\n"
               "doctor --fixture ft232h --wiring --pin E --virtual",
    .options = options,
    .run = run_doctor,
};
