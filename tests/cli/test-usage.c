/* Help, the commands that describe things, and bad input. */
#include "tests/support/program.h"

#define TEST "test", "--json", "BC1602L"

static void expect_refusal(const char *cause, const char *const *words)
{
    g_autoptr(Program) program = program_run(2, words, NULL);
    assert_contains(program->err, cause);
    assert_contains(json_object_get_string_member(program_json(program), "error"), cause);
    g_assert_null(strchr(program->err, '\033'));
    g_assert_false(g_file_test(scratch_path("lcdstation"), G_FILE_TEST_EXISTS));
}

static void test_bad_usage(void)
{
    expect_refusal("no command 'tset'", WORDS("tset", "--json"));
    expect_refusal("no command", WORDS("\033[2J", "--json"));
    expect_refusal("too few", WORDS(TEST));
    expect_refusal("too many", WORDS(TEST, "SN", "001", "--virtual"));
    expect_refusal("--virtaul", WORDS(TEST, "SN", "--virtaul"));
    expect_refusal("--db", WORDS(TEST, "SN", "--virtual", "--db", ""));
    expect_refusal("XX99", WORDS("test", "XX99", "SN", "--virtual", "--json"));
    expect_refusal("quick", WORDS(TEST, "SN", "--virtual", "--sequence", "quick"));
    expect_refusal("needs --virtual", WORDS(TEST, "SN", "--fault", "db3-open"));
    expect_refusal("needs --virtual", WORDS(TEST, "SN", "--trace", "t.vcd"));
    expect_refusal("real module", WORDS(TEST, "SN", "--inspector", "virtual"));
    expect_refusal("operator or virtual", WORDS(TEST, "SN", "--virtual", "--inspector", "me"));
    expect_refusal("db9-open", WORDS(TEST, "SN", "--virtual", "--fault", "db9-open"));
    expect_refusal("vee-missing", WORDS(TEST, "SN", "--virtual", "--fault", "vee-missing"));
    expect_refusal("whole number", WORDS(TEST, "SN", "--virtual", "--seed", "-1"));
    expect_refusal("whole number", WORDS(TEST, "SN", "--virtual", "--seed", "4294967296"));
    expect_refusal("a number", WORDS(TEST, "SN", "--virtual", "--temperature", "nan"));
    expect_refusal("-40 to 100", WORDS(TEST, "SN", "--virtual", "--temperature", "298"));
    expect_refusal("no/t.vcd", WORDS(TEST, "SN", "--virtual", "--trace", "no/t.vcd"));
    expect_refusal("fixture or dialect", WORDS("show", "lot", "L1", "--json"));
}

static void test_suggestions(void)
{
    expect_refusal("did you mean `history`?", WORDS("histroy", "SN", "--json"));
    expect_refusal("did you mean `open`?", WORDS("lot", "opne", "--json"));
    expect_refusal("did you mean `--sequence`?", WORDS(TEST, "SN", "--sequense=electrical"));
    expect_refusal("`lcdstation help` lists them", WORDS("frobnicate", "--json"));
    expect_refusal("one of the actions store, check, show", WORDS("golden", "--json"));
}

static void test_bad_labels(void)
{
    g_autofree char *too_long = g_strnfill(201, 'x');
    expect_refusal("serial number is empty", WORDS(TEST, "", "--virtual"));
    expect_refusal("U+000D", WORDS(TEST, "SN\r", "--virtual"));
    expect_refusal("U+FEFF", WORDS(TEST, "\uFEFFSN", "--virtual"));
    expect_refusal("ends with a space", WORDS(TEST, "SN ", "--virtual"));
    expect_refusal("UTF-8", WORDS(TEST, "SN\xFF", "--virtual"));
    expect_refusal("200 characters", WORDS(TEST, too_long, "--virtual"));
    expect_refusal("lot is empty", WORDS(TEST, "SN", "--virtual", "--lot", ""));
    expect_refusal("U+001B", WORDS(TEST, "SN", "--virtual", "--operator", "\033[2J"));
    g_assert_cmpstr(program_verdicts(too_long + 1), ==, "");
}

static void test_help(void)
{
    g_autoptr(Program) overview = program_run(0, WORDS("--help"), NULL);
    g_autoptr(Program) one = program_run(0, WORDS("help", "lot", "open"), NULL);
    g_autoptr(Program) other = program_run(0, WORDS("lot", "open", "-h", "--json"), NULL);
    assert_contains(one->out, "Usage: lcdstation lot open ");
    g_assert_cmpstr(json_object_get_string_member(program_json(other), "help"), ==, one->out);
    g_autoptr(Program) version = program_run(0, WORDS("--version"), NULL);
    g_assert_cmpstr(version->out, ==, "lcdstation " LCD_VERSION "\n");
    g_autoptr(Program) nothing = program_run(2, (const char *const[]){NULL}, NULL);
    g_assert_cmpstr(nothing->err, ==, overview->out);
}

static void test_faults(void)
{
    g_autoptr(Program) all = program_run(0, WORDS("faults"), NULL);
    g_autoptr(Program) some = program_run(0, WORDS("faults", "BC1602L", "--json"), NULL);
    assert_contains(all->out, "vee-missing");
    g_assert_nonnull(json_object_get_array_member(program_json(some), "faults"));
    assert_contains(some->out, "\"db3-open\"");
    g_assert_null(strstr(some->out, "vee-missing"));
    assert_contains(strstr(all->out, "Campaign faults"), "current-drift");
    g_assert_nonnull(json_object_get_array_member(program_json(some), "campaign_faults"));
    g_autoptr(Program) too_new =
        program_run(2, WORDS("test", "BC1602L", "SN", "--virtual", "--fault", "wear-out=1"), NULL);
    assert_contains(too_new->err, "campaign run");
}

static const char *copy_of(const char *kind, const char *name, const char *file)
{
    g_autoptr(Program) show = program_run(0, WORDS("show", kind, name), NULL);
    return scratch_file(file, show->out);
}

static void test_shown_files_work(void)
{
    g_autoptr(Program) test =
        program_run(0,
                    WORDS("test", copy_of("module", "LC2041", "m.yaml"), "SN", "--virtual",
                          "--sequence", copy_of("sequence", "production", "s.yaml"), "--fixture",
                          copy_of("fixture", "reference", "f.yaml")),
                    NULL);
    assert_contains(test->out, "Sequence production");
    assert_contains(test->out, "LC2041 SN");
}

static void test_shown_dialect(void)
{
    g_autofree char *shipped = NULL;
    g_assert_true(g_file_get_contents(LCD_SOURCE_DIR "/station/data/dialects/rigol-dp832.yaml",
                                      &shipped, NULL, NULL));
    g_autoptr(Program) show = program_run(0, WORDS("show", "dialect", "rigol-dp832"), NULL);
    g_assert_cmpstr(show->out, ==, shipped);
    expect_refusal("rigol-dp999", WORDS("show", "dialect", "rigol-dp999", "--json"));
}

static void test_module_without_datasheet(void)
{
    g_autoptr(Program) with = program_run(0, WORDS("modules", "BC1602L"), NULL);
    assert_contains(with->out, "\nDatasheet: ");
    g_autoptr(Program) show = program_run(0, WORDS("show", "module", "BC1602L"), NULL);
    g_autoptr(GString) text = g_string_new(show->out);
    g_assert_cmpuint(g_string_replace(text, "\ndatasheet:", "\n#", 0), ==, 1);
    g_autoptr(Program) without =
        program_run(0, WORDS("modules", scratch_file("m.yaml", text->str)), NULL);
    g_assert_null(strstr(without->out, "Datasheet:"));
}

static void test_bad_module_hides_no_other(void)
{
    g_assert_cmpint(g_mkdir_with_parents(scratch_path("lcdstation/modules"), 0700), ==, 0);
    scratch_file("lcdstation/modules/broken.yaml", "format: 1\nnmae: broken\n");
    g_autoptr(Program) list = program_run(2, WORDS("modules"), NULL);
    assert_contains(list->err, "broken.yaml");
    assert_contains(list->out, "BC1602L");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/usage/bad-usage", test_bad_usage);
    g_test_add_func("/usage/suggestions", test_suggestions);
    g_test_add_func("/usage/bad-labels", test_bad_labels);
    g_test_add_func("/usage/help", test_help);
    g_test_add_func("/usage/faults", test_faults);
    g_test_add_func("/usage/shown-files-work", test_shown_files_work);
    g_test_add_func("/usage/shown-dialect", test_shown_dialect);
    g_test_add_func("/usage/module-without-datasheet", test_module_without_datasheet);
    g_test_add_func("/usage/bad-module-hides-no-other", test_bad_module_hides_no_other);
    return g_test_run();
}
