#include "sequences/capture/decode.h"
#include "drivers/units.h"
#include "sequences/capture/vcd.h"
#include "sequences/virtual-spec.h"
#include "ui/cli/command.h"

#define MAX_PRINTED_VIOLATIONS 20
#define MIN_CLOCK_HZ 10e3
#define MAX_CLOCK_HZ 10e6

static struct {
    char **signals;
    char *sample_rate;
    char *clock;
    gboolean initialised;
    gint skip;
} given;

static const GOptionEntry options[] = {
    CLI_LIST("signal", given.signals, "Which signal is a line, as in E=D2; or RW=low", "LINE=NAME"),
    CLI_TEXT("sample-rate", given.sample_rate,
             "The analyser's rate, as in 24MHz, if the capture does not state it", "RATE"),
    CLI_TEXT("clock", given.clock, "The controller's clock, as in 190kHz, to judge busy times by",
             "RATE"),
    CLI_FLAG("initialised", given.initialised,
             "The capture begins after the host initialised the module"),
    {"skip", 0, 0, G_OPTION_ARG_INT, &given.skip,
     "Pass over the first N enable pulses; 1 changes the nibble phase", "N"},
    G_OPTION_ENTRY_NULL,
};

static gboolean read_options(LcdDecodeOptions *wanted, GError **error)
{
    *wanted = (LcdDecodeOptions){
        .signals = (const char *const *)given.signals,
        .sample_hz = given.sample_rate != NULL ? lcd_vcd_parse_rate(given.sample_rate) : 0,
        .clock_hz = given.clock != NULL ? lcd_vcd_parse_rate(given.clock) : 0,
        .initialised = given.initialised,
        .skipped_pulses = (guint64)given.skip,
    };
    if (given.sample_rate != NULL && wanted->sample_hz == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "--sample-rate takes a rate such as 24MHz");
    if (given.clock != NULL && (wanted->clock_hz < MIN_CLOCK_HZ || wanted->clock_hz > MAX_CLOCK_HZ))
        return lcd_fail(error, LCD_ERROR_INPUT, "--clock takes a rate from 10kHz to 10MHz");
    return given.skip >= 0 || lcd_fail(error, LCD_ERROR_INPUT, "--skip cannot be negative");
}

static char *describe(const SimViolation *violation)
{
    static const char *const intervals[SIM_N_RULES] = {
        [SIM_RULE_PULSE] = "E was high for",
        [SIM_RULE_CYCLE] = "E rose again after",
        [SIM_RULE_ADDRESS_SETUP] = "RS or R/W led the rise of E by",
        [SIM_RULE_ADDRESS_HOLD] = "RS or R/W outlasted E by",
        [SIM_RULE_DATA_SETUP] = "the data led the fall of E by",
        [SIM_RULE_DATA_HOLD] = "the data outlasted E by",
        [SIM_RULE_BUSY] = "the controller was still busy: the host waited",
    };
    if (violation->seen_ns < 0)
        return g_strdup("RS or R/W changed while E was high");
    return g_strdup_printf("%s %" G_GINT64_FORMAT " ns; it needs %" G_GINT64_FORMAT " ns",
                           intervals[violation->rule], violation->seen_ns, violation->limit_ns);
}

static guint64 count_violations(const LcdDecoded *decoded)
{
    guint64 count = 0;
    for (guint rule = 0; rule < SIM_N_RULES; rule++)
        count += decoded->violations.count[rule];
    return count;
}

static void add_violations(JsonBuilder *json, const LcdDecoded *decoded)
{
    const GArray *kept = decoded->violations.kept;
    lcd_json_integer(json, "violation_count", (gint64)count_violations(decoded));
    lcd_json_begin_array(json, "violations");
    for (guint i = 0; i < kept->len; i++) {
        const SimViolation *violation = &g_array_index(kept, SimViolation, i);
        g_autofree char *text = describe(violation);
        json_builder_begin_object(json);
        lcd_json_text(json, "rule", sim_rule_name(violation->rule));
        lcd_json_integer(json, "time_ns", violation->time_ns);
        lcd_json_integer(json, "seen_ns", MAX(violation->seen_ns, 0));
        lcd_json_integer(json, "limit_ns", violation->limit_ns);
        lcd_json_text(json, "text", text);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lcd_json_begin_array(json, "not_judged");
    for (SimRule rule = 0; rule < SIM_N_RULES; rule++) {
        if (decoded->unjudged_ns[rule] == 0)
            continue;
        json_builder_begin_object(json);
        lcd_json_text(json, "rule", sim_rule_name(rule));
        lcd_json_integer(json, "limit_ns", decoded->unjudged_ns[rule]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_json(const LcdDecoded *decoded)
{
    g_autoptr(JsonBuilder) json = cli_json_new();
    lcd_json_begin_array(json, "screen");
    for (char **line = decoded->screen; *line != NULL; line++)
        json_builder_add_string_value(json, *line);
    json_builder_end_array(json);
    lcd_json_text(json, "mode", decoded->graphic ? "graphic" : "text");
    lcd_json_boolean(json, "display_on", decoded->display_on);
    lcd_json_integer(json, "write_pulses", (gint64)decoded->writes);
    lcd_json_integer(json, "read_pulses", (gint64)decoded->reads);
    lcd_json_integer(json, "resolution_ns", decoded->resolution_ns);
    lcd_json_integer(json, "clock_hz", (gint64)decoded->clock_hz);
    add_violations(json, decoded);
    cli_print_json(json);
}

static void print_violations(const LcdDecoded *decoded)
{
    const GArray *kept = decoded->violations.kept;
    cli_print("Violations: %" G_GUINT64_FORMAT "\n", count_violations(decoded));
    for (guint i = 0; i < MIN(kept->len, MAX_PRINTED_VIOLATIONS); i++) {
        const SimViolation *violation = &g_array_index(kept, SimViolation, i);
        g_autofree char *text = describe(violation);
        cli_print("  at %.9f s  %s: %s\n", lcd_seconds(violation->time_ns),
                  sim_rule_name(violation->rule), text);
    }
    for (SimRule rule = 0; kept->len > MAX_PRINTED_VIOLATIONS && rule < SIM_N_RULES; rule++) {
        if (decoded->violations.count[rule] > 0)
            cli_print("  in all, %u of %s\n", decoded->violations.count[rule], sim_rule_name(rule));
    }
    const char *heading = "The capture is too coarse to judge:\n";
    for (SimRule rule = 0; rule < SIM_N_RULES; rule++) {
        if (decoded->unjudged_ns[rule] == 0)
            continue;
        cli_print("%s  %s (%" G_GINT64_FORMAT " ns)\n", heading, sim_rule_name(rule),
                  decoded->unjudged_ns[rule]);
        heading = "";
    }
}

static void print_text(const LcdDecoded *decoded)
{
    for (char **line = decoded->screen; *line != NULL; line++)
        cli_print("|%s|\n", *line);
    if (!decoded->display_on)
        cli_print("The display is off at the end; this is what its memory holds. If the capture "
                  "begins\nafter the module's initialisation, add --initialised.\n");
    cli_print("%" G_GUINT64_FORMAT " write and %" G_GUINT64_FORMAT " read pulses, timed to "
              "%" G_GINT64_FORMAT " ns, against a controller clock of %.0f kHz.\n",
              decoded->writes, decoded->reads, decoded->resolution_ns, decoded->clock_hz / 1e3);
    print_violations(decoded);
}

static CliExit run(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdDecodeOptions wanted;
    if (!read_options(&wanted, &error))
        return cli_fail(call, error);
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[0], &error);
    if (module == NULL)
        return cli_fail(call, error);
    const SimSpec spec = lcd_module_virtual_spec(module);
    g_autoptr(LcdDecoded) decoded = lcd_capture_decode(call->arguments[1], &spec, &wanted, &error);
    if (decoded == NULL)
        return cli_fail(call, error);
    if (call->json)
        print_json(decoded);
    else
        print_text(decoded);
    return CLI_EXIT_DONE;
}

const CliCommand cli_decode_command = {
    .name = "decode",
    .arguments = "MODULE CAPTURE.vcd",
    .least_arguments = 2,
    .most_arguments = 2,
    .summary = "Shows the screen and timing faults in a bus capture.",
    .details = "It replays a logic analyser's capture, or a trace from `test --trace`, through the "
               "controller's model.",
    .example = "decode BC1602L bus.vcd",
    .options = options,
    .run = run,
};
