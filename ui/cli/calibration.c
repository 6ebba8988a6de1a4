#include "station/calibration.h"
#include "reports/calibration-json.h"
#include "ui/cli/command.h"
#include "ui/cli/show-run.h"

static struct {
    char *fixture;
    char *quantity;
    char *gain;
    char *offset;
    char **points;
    gboolean corrected;
    char *date;
    char *due;
    char *by;
    char *reference;
} given;

static const GOptionEntry options[] = {
    CLI_TEXT("fixture", given.fixture, "The wiring (default: reference)", "FIXTURE"),
    CLI_TEXT("quantity", given.quantity, "Which of a meter's two (default: by the units)",
             "current|voltage"),
    CLI_TEXT("gain", given.gain, "In true = gain × shown + offset (default: 1)", "NUMBER"),
    CLI_TEXT("offset", given.offset, "With its unit (default: 0)", "VALUE"),
    CLI_LIST("point", given.points,
             "Instead: an uncorrected reading and the true value; repeatable", "SHOWN=TRUE"),
    CLI_FLAG("corrected", given.corrected,
             "The points' readings were corrected by the calibration in force"),
    CLI_TEXT("date", given.date, "When it was calibrated (default: today)", "YYYY-MM-DD"),
    CLI_TEXT("due", given.due, "The last day that it holds (default: a year on)", "YYYY-MM-DD"),
    CLI_TEXT("by", given.by, "Who calibrated it", "NAME"),
    CLI_TEXT("reference", given.reference, "Against what: an instrument or a certificate", "TEXT"),
    G_OPTION_ENTRY_NULL,
};

static LcdFixtureFile *load_fixture(GError **error)
{
    return lcd_fixture_file_load(given.fixture != NULL ? given.fixture : "reference", error);
}

static void print_calibrations(const GPtrArray *calibrations)
{
    if (calibrations->len == 0)
        cli_print("  It has no meters.\n");
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *calibration = g_ptr_array_index(calibrations, i);
        g_autofree char *description = lcd_calibration_describe(calibration);
        cli_print("  %-16s %-12s %s\n", calibration->role, calibration->quantity, description);
    }
}

static CliExit show(const CliCall *call, const LcdFixtureFile *fixture)
{
    g_autoptr(GError) error = NULL;
    const gint64 now_ms = g_get_real_time() / 1000;
    gboolean refused = FALSE;
    g_autoptr(LcdStore) store = lcd_store_open(call->database, LCD_STORE_READ, &error);
    if (store == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) calibrations =
        lcd_calibrations_in_force(store, fixture, call->is_virtual, now_ms, &error);
    if (calibrations == NULL)
        return cli_fail(call, error);
    g_autoptr(GPtrArray) warnings =
        lcd_fixture_warnings(store, fixture, call->is_virtual, now_ms, &refused, &error);
    if (warnings == NULL)
        return cli_fail(call, error);
    if (call->json) {
        g_autoptr(JsonBuilder) json = cli_json_new();
        lcd_json_text(json, "fixture", fixture->name);
        lcd_json_boolean(json, "virtual", call->is_virtual);
        lcd_json_boolean(json, "tests_refused", refused);
        lcd_sink_calibrations(&(LcdJsonSink){.builder = json}, calibrations, warnings);
        cli_print_json(json);
        return CLI_EXIT_DONE;
    }
    cli_print("Fixture %s%s\n", fixture->name, call->is_virtual ? " (virtual)" : "");
    print_calibrations(calibrations);
    cli_print_warnings(warnings, NULL);
    if (refused)
        cli_print("Tests on this fixture are refused until then.\n");
    return CLI_EXIT_DONE;
}

static CliExit run_show(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdFixtureFile) fixture = load_fixture(&error);
    return fixture != NULL ? show(call, fixture) : cli_fail(call, error);
}

static CliExit run_set(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    const LcdCalibrationEntry entry = {
        .role = call->arguments[1],
        .quantity = given.quantity,
        .gain = given.gain,
        .offset = given.offset,
        .points = (const char *const *)given.points,
        .corrected = given.corrected,
        .date = given.date,
        .due = given.due,
        .by = given.by,
        .reference = given.reference,
    };
    g_autoptr(LcdFixtureFile) fixture = load_fixture(&error);
    if (fixture == NULL)
        return cli_fail(call, error);
    g_autoptr(LcdCalibration) added = lcd_calibration_set(call->database, fixture, call->is_virtual,
                                                          &entry, g_get_real_time() / 1000, &error);
    if (added == NULL)
        return cli_fail(call, error);
    g_autofree char *subject = lcd_calibration_subject(added);
    if (!call->json)
        cli_print("Recorded the calibration of %s.\n\n", subject);
    return show(call, fixture);
}

static const CliCommand actions[] = {
    {
        .name = "show",
        .summary = "Shows each meter's gain, offset and due date.",
        .example = "calibration show --virtual",
        .optional = LCD_WORDS("fixture"),
        .run = run_show,
    },
    {
        .name = "set",
        .arguments = "ROLE --point SHOWN=TRUE... --by NAME --reference TEXT\n"
                     "ROLE [--gain NUMBER] [--offset VALUE] --by NAME --reference TEXT",
        .least_arguments = 1,
        .most_arguments = 1,
        .summary = "Records a meter's calibration.",
        .details = "Once it is overdue, tests on the fixture are refused.",
        .example =
            "calibration set logic_meter --point 2.02mA=2mA --by Ana --reference 34465A --virtual",
        .required = LCD_WORDS("by", "reference"),
        .optional =
            LCD_WORDS("fixture", "quantity", "gain", "offset", "point", "corrected", "date", "due"),
        .run = run_set,
    },
    {NULL},
};

const CliCommand cli_calibration_command = {
    .name = "calibration",
    .summary = "Shows or records the calibration of a fixture's meters.",
    .options = options,
    .actions = actions,
};
