/* Typed readings, contrast by eye and partial fixtures, through the real program. */
#include "tests/support/program.h"

#define TEST(module, fixture, sequence)                                                            \
    "test", module, "SN", "--virtual", "--json", "--fixture", fixture, "--sequence", sequence
#define MULTIMETER "ft232h-multimeter"
#define OPERATOR "--inspector", "operator"
#define LOGIC_OFF "Switch the logic supply off now."

static const char *sequence_of(const char *name, const char *const *checks)
{
    g_autoptr(GString) text = g_string_new("format: 1\nname: few\nsteps:\n");
    for (; *checks != NULL; checks++)
        g_string_append_printf(text, "  - {name: %s, check: %s}\n", *checks, *checks);
    return scratch_file(name, text->str);
}

/* The reference fixture, with the lines of some roles replaced. */
static const char *reference_with(const char *roles, const char *replacement)
{
    g_autofree char *text = NULL;
    g_autofree char *pattern = g_strdup_printf("^  (%s): .*$", roles);
    g_autoptr(GRegex) lines = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_assert_true(g_file_get_contents(LCD_SOURCE_DIR "/station/data/fixtures/reference.yaml", &text,
                                      NULL, NULL));
    g_autofree char *changed = g_regex_replace(lines, text, -1, 0, replacement, 0, NULL);
    return scratch_file("partial.yaml", changed);
}

static JsonObject *measurement(Program *program, const char *name)
{
    JsonArray *steps = json_object_get_array_member(program_json(program), "steps");
    for (guint i = 0; i < json_array_get_length(steps); i++) {
        JsonArray *all =
            json_object_get_array_member(json_array_get_object_element(steps, i), "measurements");
        for (guint j = 0; j < json_array_get_length(all); j++) {
            JsonObject *one = json_array_get_object_element(all, j);
            if (g_str_equal(json_object_get_string_member(one, "name"), name))
                return one;
        }
    }
    g_error("no %s in %s", name, program->out);
}

static void expect(Program *program, const char *name, const char *outcome, const char *method)
{
    JsonObject *one = measurement(program, name);
    g_assert_cmpstr(json_object_get_string_member(one, "outcome"), ==, outcome);
    g_assert_cmpstr(json_object_get_string_member(one, "method"), ==, method);
}

static double value_of(Program *program, const char *name)
{
    return json_object_get_double_member(measurement(program, name), "value");
}

static const char *diagnosis(Program *program)
{
    return json_object_get_string_member(program_json(program), "diagnosis");
}

static void test_full_run(void)
{
    const ProgramOptions typing = {.input =
                                       "ok\nok\n150\n4,2 V\nok\n3900 mV\n1,5\ng\ng\ng\ng\ng\n"};
    g_autoptr(Program) test =
        program_run(0, WORDS(TEST("BC1602L", MULTIMETER, "manual"), OPERATOR), &typing);
    expect(test, "idd", "pass", "typed");
    expect(test, "vop", "pass", "by eye, typed");
    expect(test, "power_up_current", "skipped", "automatic");
    g_assert_cmpfloat(value_of(test, "idd"), ==, 1.5);
    g_assert_cmpfloat(value_of(test, "vop"), ==, 3.9);
    g_assert_cmpfloat(value_of(test, "backlight_voltage"), ==, 4.2);
    assert_contains(test->err, "raise it slowly until the LED draws 150 mA");
    assert_contains(test->err, "Switch the backlight supply off now.\n\n" LOGIC_OFF);
    g_autoptr(Program) stored = program_run(0, WORDS("history", "SN", "--virtual", "--json"), NULL);
    assert_contains(stored->out, "\"by eye, typed\"");
}

static void test_never_passes(void)
{
    static const struct {
        const char *input;
        int status;
        const char *said;
    } cases[] = {
        {"ok\n3.001\n", 1, "Idd high"},
        {"ok\n1.5 A\n", 1, "Idd high"},
        {"ok\nOL\n", 1, "idd cannot be measured"},
        {"ok\n1.5 V\n1.5\n", 4, "nobody answered when asked to read the logic meter"},
        {"ok\n", 4, "nobody answered when asked to read the logic meter"},
        {"", 4, "nobody answered when asked to set the logic supply"},
    };
    const char *idd = sequence_of("idd.yaml", WORDS("idd"));
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Program) test =
            program_run(cases[i].status, WORDS(TEST("BC1602L", MULTIMETER, idd), OPERATOR),
                        &(ProgramOptions){.input = cases[i].input});
        assert_contains(diagnosis(test), cases[i].said);
        assert_contains(test->err, LOGIC_OFF);
    }
}

/* Seed 0 is the datasheet's typical unit. */
static void test_virtual_operator(void)
{
    const char *analogue = sequence_of("analogue.yaml", WORDS("backlight", "vop", "idd"));
    g_autoptr(Program) good =
        program_run(0, WORDS(TEST("BC1602L", MULTIMETER, analogue), "--seed", "0"), NULL);
    g_assert_cmpfloat_with_epsilon(value_of(good, "vop"), 3.9, 0.01);
    g_assert_cmpfloat_with_epsilon(value_of(good, "backlight_voltage"), 4.2, 0.02);
    g_autoptr(Program) open = program_run(
        1, WORDS(TEST("BC1602L", MULTIMETER, analogue), "--fault", "backlight-open"), NULL);
    assert_contains(diagnosis(open), "backlight open");
}

static void test_steering(void)
{
    const char *blind = reference_with("light_meter", "");
    const char *optics = sequence_of("optics.yaml", WORDS("contrast", "response", "luminance"));
    g_autoptr(Program) test =
        program_run(4, WORDS(TEST("BC1602L", blind, optics), "--seed", "0"), NULL);
    expect(test, "vop", "pass", "by eye");
    expect(test, "contrast_ratio", "skipped", "automatic");
    g_assert_cmpfloat_with_epsilon(value_of(test, "vop"), 3.9, 0.06);
    assert_contains(diagnosis(test), "this fixture has no light meter");

    g_autoptr(Program) lazy = program_run(
        1, WORDS(TEST("BC1602L", blind, sequence_of("vop.yaml", WORDS("vop"))), OPERATOR),
        &(ProgramOptions){.input = "ok\n"});
    assert_contains(diagnosis(lazy), "best contrast voltage low");
}

static void test_partial_fixtures(void)
{
    static const struct {
        const char *roles;
        const char *replacement;
        const char *check;
        const char *reason; /* NULL for a pass */
    } cases[] = {
        {"logic_meter", "  \\1: {device: typed, resolution: 1 mA}", "idd",
         "the logic meter reads in steps of 1 mA, and judging idd needs 0.075 mA or finer"},
        {"logic_meter", "", "idd", "this fixture has no logic meter"},
        {"logic_supply", "", "idd", NULL},
        {"backlight_meter", "  \\1: {device: typed}", "backlight",
         "a bare LED needs a supply that"},
        {"backlight_supply", "", "backlight", "this fixture has no backlight supply"},
        {"backlight_supply", "  \\1: {device: typed}", "backlight", NULL},
        {"light_meter|contrast_meter", "", "vop", "this fixture has no contrast meter"},
        {"light_meter|contrast_supply|thermometer", "  \\1: {device: typed}", "luminance", NULL},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Program) test =
            program_run(cases[i].reason != NULL ? 4 : 0,
                        WORDS(TEST("BC1602L", reference_with(cases[i].roles, cases[i].replacement),
                                   sequence_of("one.yaml", WORDS(cases[i].check)))),
                        NULL);
        if (cases[i].reason != NULL)
            assert_contains(diagnosis(test), cases[i].reason);
    }
}

static void test_slow_light_meter(void)
{
    g_autofree char *text = NULL;
    const char *partial = reference_with("light_meter", "  \\1: {device: dmm, scale: 100 cd/m2/V}");
    g_assert_true(g_file_get_contents(partial, &text, NULL, NULL));
    g_autofree char *whole =
        g_strconcat(text, "bench:\n  dmm: {dialect: keysight-34461a, usbtmc: /dev/null}\n", NULL);
    g_autoptr(Program) test =
        program_run(4,
                    WORDS(TEST("BC1602L", scratch_file("slow.yaml", whole),
                               sequence_of("slow-optics.yaml", WORDS("contrast", "response"))),
                          "--seed", "0"),
                    NULL);
    expect(test, "contrast_ratio", "pass", "automatic");
    g_assert_cmpfloat_with_epsilon(value_of(test, "vop"), 3.9, 0.05);
    g_assert_cmpstr(diagnosis(test), ==, "the light meter is too slow to time the glass");
}

static void test_operating_campaign(void)
{
    g_autoptr(Program) run =
        program_run(2,
                    WORDS("campaign", "run", "BC1602L", "high-temperature-operation", "A",
                          "--virtual", "--fixture", MULTIMETER),
                    NULL);
    assert_contains(run->err, "the fixture's logic supply is typed");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/typed/full-run", test_full_run);
    g_test_add_func("/typed/never-passes", test_never_passes);
    g_test_add_func("/typed/virtual-operator", test_virtual_operator);
    g_test_add_func("/typed/steering", test_steering);
    g_test_add_func("/typed/partial-fixtures", test_partial_fixtures);
    g_test_add_func("/typed/slow-light-meter", test_slow_light_meter);
    g_test_add_func("/typed/operating-campaign", test_operating_campaign);
    return g_test_run();
}
