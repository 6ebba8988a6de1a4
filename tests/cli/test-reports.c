/* Every PDF is read back by poppler, qpdf and zbar. */
#include "reports/pdf/pdf.h"
#include "tests/support/program.h"

#include <locale.h>

#define PDF scratch_path("report.pdf")
#define TO_PDF "-o", PDF, "--virtual"
#define DEFECTS "kind,length_mm,width_mm,x_mm,y_mm,zone\n"
#define BRIEF                                                                                      \
    "format: 1\nname: brief\nsteps:\n  - {name: supply, check: idd}\n"                             \
    "  - {name: bus, check: bus}\n  - {name: look, check: cosmetic}\n"
#define TEST(serial)                                                                               \
    "test", "BC1602L", serial, "--virtual", "--sequence", scratch_file("b.yaml", BRIEF)

static void expect(int status, const char *part, const char *const *words)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(status == 2 ? program->err : program->out, part);
}

/* What a tool prints, with each stretch of white space as one space. */
static char *tool(const char *const *words)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GRegex) spaces = g_regex_new("\\s+", 0, 0, NULL);
    g_autofree char *out = NULL;
    int status = 0;
    g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL,
                 NULL, &out, NULL, &status, &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    return g_regex_replace_literal(spaces, out, -1, 0, " ", 0, NULL);
}

static char *read_back(void)
{
    g_free(tool(WORDS("qpdf", "--check", PDF)));
    return tool(WORDS("pdftotext", "-layout", PDF, "-"));
}

static char *report(const char *const *words)
{
    expect(0, " page", words);
    return read_back();
}

static void assert_has(const char *text, const char *const *parts)
{
    for (; *parts != NULL; parts++)
        assert_contains(text, *parts);
}

static guint count(const char *text, const char *part)
{
    g_auto(GStrv) pieces = g_strsplit(text, part, -1);
    return g_strv_length(pieces) - 1;
}

static char *scan_code(void)
{
    g_free(tool(WORDS("pdftoppm", "-r", "200", "-gray", "-singlefile", "-x", "1200", "-W", "500",
                      "-H", "450", PDF, scratch_path("code"))));
    return tool(WORDS("zbarimg", "--raw", "-q", "--nodbus", scratch_path("code.pgm")));
}

static void test_certificate(void)
{
    expect(1, "FAIL", WORDS(TEST("AB/12"), "--fault", "high-idd"));
    g_autoptr(Program) run =
        program_run(0, WORDS("test", "BC1602L", "AB/12", "--virtual", "--json"), NULL);
    g_autofree char *text =
        report(WORDS("report", "unit", "AB/12", TO_PDF, "--company", "R&D <b>", "--paper", "a4"));
    g_autofree char *info = tool(WORDS("pdfinfo", PDF));
    g_autofree char *code = scan_code();
    g_autofree char *wanted =
        g_strdup_printf("serial=AB/12 verdict=pass run=%s virtual=true ",
                        json_object_get_string_member(program_json(run), "id"));
    g_autofree char *last = g_strdup_printf("Page %1$u of %1$u", count(text, "Page "));
    assert_has(text, WORDS("R&D <b>", "Certificate of conformance", "failed 1 earlier attempt",
                           "brief production FAIL", "V 3.6 4.2 datasheet pass",
                           "0.3* 3* house pass", "* marks a house limit", "Viewing angle",
                           "Drive voltage (V)", "SHA-256", last));
    g_assert_cmpuint(count(text, "VIRTUAL: simulated"), ==, count(text, "Page "));
    assert_has(info,
               WORDS("(A4)", "VIRTUAL Certificate of conformance: BC1602L, serial number AB/12"));
    g_assert_cmpstr(code, ==, wanted);

    g_autofree char *first = report(WORDS("report", "unit", "AB/12", TO_PDF, "--attempt", "1"));
    assert_has(first, WORDS("Test report", "FAIL", "does not conform", "Findings"));
    g_assert_null(strstr(first, "Certificate"));
}

static void expect_no_certificate(const char *word, const char *const *words)
{
    g_autofree char *text = report(words);
    assert_has(text, WORDS("Test report", word));
    g_assert_null(strstr(text, "Certificate"));
}

static void test_only_a_standing_pass_is_certified(void)
{
    expect(0, "PASS", WORDS(TEST("A")));
    expect(1, "FAIL", WORDS(TEST("A"), "--fault", "high-idd"));
    expect_no_certificate("SUPERSEDED", WORDS("report", "unit", "A", TO_PDF, "--attempt", "1"));
    g_autofree char *code = scan_code();
    assert_contains(code, "verdict=superseded");
    expect(3, "ERROR", WORDS(TEST("B"), "--fault", "silent-meter"));
    expect_no_certificate("STATION ERROR", WORDS("report", "unit", "B", TO_PDF));
}

static void test_what_qualifies_a_pass(void)
{
    expect(0, "",
           WORDS("calibration", "set", "logic_meter", "--gain", "1.02", "--offset", "-0.05 mA",
                 "--quantity", "current", "--by", "Ann", "--reference", "34465A", "--virtual"));
    expect(0, "", WORDS("golden", "store", "BC1602L", "G", "--virtual"));
    expect(3, "", WORDS("golden", "check", "BC1602L", "G", "--virtual", "--fault", "high-idd"));
    expect(0, "PASS",
           WORDS("test", "BC1602L", "A", "--virtual", "--sequence",
                 scratch_file("s.yaml", BRIEF "leaves_out: the moon\n")));
    g_autofree char *text = report(WORDS("report", "unit", "A", TO_PDF));
    assert_has(text, WORDS("Certificate", "gave 1 warning", "Not looked at in this run: the moon.",
                           "Beyond the sequence", "1 of 8 meters", "Logic meter, current valid",
                           "34465A; by Ann × 1.02 − 0.05 mA", "VEE meter, voltage none",
                           "failed its golden check"));
    expect_no_certificate("no production test",
                          WORDS("report", "unit", "G", TO_PDF, "--attempt", "1"));
    g_autofree char *code = scan_code();
    assert_contains(code, "purpose=golden");
}

static void test_review(void)
{
    expect(0, "Acme",
           WORDS("lot", "open", "L", "--module", "BC1602L", "--supplier", "Acme", "--size", "3",
                 "--virtual"));
    expect(4, "INCOMPLETE",
           WORDS(TEST("A"), "--lot", "L", "--defects",
                 scratch_file("d.csv", DEFECTS "coloration,,,5,5,A\n")));
    g_autofree char *lot = report(WORDS("report", "lot", "L", TO_PDF));
    assert_has(lot, WORDS("A in review in review awaits a review"));
    expect_no_certificate("awaits its review", WORDS("report", "unit", "A", TO_PDF));
    expect(0, "PASS",
           WORDS("review", "A", "--accept", "--by", "Ann", "--reason", "within the sample",
                 "--virtual"));
    g_autofree char *text = report(WORDS("report", "unit", "A", TO_PDF));
    assert_has(text, WORDS("Certificate", "accepted by Ann", "within the sample", "to scale"));
}

static void test_any_script(void)
{
    g_autofree char *filler = g_strnfill(190, 'W');
    g_autofree char *serial = g_strconcat("序列-<b>&é", filler, NULL);
    expect(0, "PASS", WORDS(TEST(serial), "--operator", "محمد"));
    g_autoptr(Program) program = program_run(0, WORDS("report", "unit", serial, TO_PDF), NULL);
    g_autofree char *text = read_back();
    g_autofree char *code = scan_code();
    g_assert_cmpstr(program->err, ==, "");
    assert_has(text, WORDS("序列", "<b>&é", "ح"));
    g_assert_cmpuint(count(text, "W"), >=, 2 * strlen(filler));
    assert_contains(code, serial);

    g_autoptr(Program) lacking =
        program_run(0, WORDS("report", "unit", serial, TO_PDF, "--company", "\U0010FFF0"), NULL);
    assert_contains(lacking->err, "no installed font");
}

static void test_refusals(void)
{
    expect(0, "PASS", WORDS(TEST("A")));
    expect(2, "only virtual records; add --virtual", WORDS("report", "unit", "A", "-o", PDF));
    expect(2, "no records", WORDS("report", "unit", "B", TO_PDF));
    expect(2, "no such run", WORDS("report", "unit", "A", TO_PDF, "--attempt", "2"));
    expect(2, "no such run", WORDS("report", "unit", "A", TO_PDF, "--run", "xyz"));
    expect(2, "usage", WORDS("report", "unit", "A", "--virtual"));
    expect(2, "usage", WORDS("report", "lot", TO_PDF));
    expect(2, "letter", WORDS("report", "unit", "A", TO_PDF, "--paper", "a3"));
    expect(2, "does not take --lot", WORDS("report", "unit", "A", TO_PDF, "--lot", "L"));
    expect(2, "nowhere", WORDS("report", "lot", "nowhere", TO_PDF));
    expect(2, "records.db",
           WORDS("report", "unit", "A", "--virtual", "-o", scratch_path("lcdstation/records.db")));
    g_assert_false(g_file_test(PDF, G_FILE_TEST_EXISTS));
    g_assert_cmpstr(program_verdicts("A"), ==, "pass");
}

/* As the window does for a German user. */
static void use_decimal_commas(void)
{
    g_free(tool(WORDS("localedef", "-i", "de_DE", "-f", "ISO-8859-1", scratch_path("commas"))));
    g_setenv("LOCPATH", scratch_path("."), TRUE);
    g_assert_nonnull(setlocale(LC_NUMERIC, "commas"));
    g_unsetenv("LOCPATH");
}

/* A real unit, through the library, with a text that is longer than a page. */
static void test_real_unit(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(GError) error = NULL;
    g_autoptr(GString) why = g_string_new("Everything: ");
    const LcdPdfOptions options = {.path = PDF, .paper = LCD_PAPER_LETTER};
    LcdPdfOutcome outcome;
    for (guint i = 0; i < 150; i++)
        g_string_append(why, "reason\n");
    for (guint i = 0; i < 2; i++) {
        g_autoptr(LcdRun) run = records_new_run("R");
        run->is_virtual = FALSE;
        g_free(run->module);
        run->module = g_strdup(i == 0 ? "First" : "Second");
        g_ptr_array_add(run->not_measured, g_strdup(why->str));
        records_store(store, run, i == 0 ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL);
    }
    use_decimal_commas();
    g_assert_false(lcd_pdf_unit(store, &(LcdRunChoice){.serial = "R"}, &options, NULL, &error));
    assert_contains(error->message, "both First and Second");
    g_assert_true(lcd_pdf_unit(store, &(LcdRunChoice){.serial = "R", .module = "First"}, &options,
                               &outcome, NULL));
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
    setlocale(LC_NUMERIC, "C");
    g_autofree char *text = read_back();
    g_autofree char *info = tool(WORDS("pdfinfo", PDF));
    g_assert_cmpstr(outcome.title, ==, "Certificate of conformance");
    assert_contains(text, " 1.5 mA ");
    assert_contains(info, "(letter)");
    g_assert_null(strstr(text, "VIRTUAL"));
    g_assert_cmpuint(count(text, "reason"), ==, 150);
    g_assert_cmpuint(count(text, "Item Why"), >=, 3);
    g_assert_cmpuint(count(text, "Page "), ==, outcome.pages);
}

static void test_lot_and_yield(void)
{
    const ProgramOptions american = {.variables = WORDS("LC_ALL=", "LC_PAPER=en_US.UTF-8")};
    expect(0, "Acme",
           WORDS("lot", "open", "L", "--module", "BC1602L", "--supplier", "Acme", "--size", "3",
                 "--virtual"));
    expect(0, "PASS", WORDS(TEST("A"), "--lot", "L"));
    g_autofree char *open = report(WORDS("report", "lot", "L", TO_PDF));
    assert_has(open, WORDS("UNDECIDED", "still to inspect: 2", "Acme", "None has been recorded",
                           "Test sequences brief"));

    expect(1, "FAIL",
           WORDS(TEST("B"), "--lot", "L", "--defects",
                 scratch_file("d.csv", DEFECTS "spot,0.9,,12,3,A\n")));
    expect(1, "FAIL", WORDS(TEST("C"), "--lot", "L", "--fault", "high-idd"));
    expect(0, "PASS", WORDS(TEST("C"), "--lot", "L"));
    expect(
        0, "return",
        WORDS("lot", "dispose", "L", "return", "--by", "Ann", "--reason", "too many", "--virtual"));
    g_autofree char *lot = report(WORDS("report", "lot", "L", TO_PDF));
    assert_has(lot, WORDS("REJECTED", "C DEFECTIVE", "spot 0.9 mm at 12, 3 in zone A",
                          "Return to the supplier Ann too many", "Approved by Signature Date"));

    expect(0, "seed 7",
           WORDS("lot", "open", "M", "--module", "BC1602L", "--supplier", "Acme", "--size", "4",
                 "--major", "100%", "--minor", "2/0", "--seed", "7", "--virtual"));
    expect(3, "ERROR", WORDS(TEST("D"), "--fault", "silent-meter", "--lot", "M"));
    g_autofree char *drawn = report(WORDS("report", "lot", "M", TO_PDF));
    g_assert_true(g_regex_match_simple("seed 7\\) [1-3], [2-4] After them, [^:]*: all the others",
                                       drawn, 0, 0));
    assert_has(drawn, WORDS("doubtful units", "D not judged not judged not counted"));
    program_free(program_run(0, WORDS("report", "yield", TO_PDF), &american));
    g_autofree char *yield = read_back();
    g_autofree char *info = tool(WORDS("pdfinfo", PDF));
    assert_has(yield, WORDS("First-pass yield 33.3 % Final yield 66.7 %", "Station errors 1",
                            "idd 1 50.0 %", "Capability: BC1602L", "IDD (mA) 3 "));
    g_assert_cmpuint(count(yield, "the figures are rough"), ==, 1);
    assert_contains(info, "(letter)");
    g_autofree char *none = report(WORDS("report", "yield", TO_PDF, "--lot", "other"));
    assert_has(none, WORDS("NO UNITS", "lot other"));
}

static char *report_campaign(int status, const char *const *words)
{
    g_autoptr(Program) run = program_run(status, words, NULL);
    return report(WORDS("report", "campaign",
                        json_object_get_string_member(program_json(run), "id"), "-o", PDF));
}

static void test_campaign(void)
{
    expect(0, "PASS", WORDS(TEST("B")));
    g_autofree char *done = report_campaign(
        1, WORDS("campaign", "run", "BC1602L", "high-temperature-operation", "A", "B", "--virtual",
                 "--interval", "3600", "--fault", "B:current-drift", "--json"));
    assert_has(done, WORDS("Units that passed: 1 of 2", "96.0 h of 96 h", "Drift from the baseline",
                           "MTBF at least", "VIRTUAL: simulated", "Approved by"));
    g_assert_null(strstr(done, "module's table"));
    expect_no_certificate("SUPERSEDED", WORDS("report", "unit", "B", TO_PDF));
    expect(0, "PASS", WORDS(TEST("B")));
    g_autofree char *again = report(WORDS("report", "unit", "B", TO_PDF));
    assert_has(again, WORDS("Certificate", "in a reliability test"));
    g_autofree char *mild =
        report_campaign(0, WORDS("campaign", "run", "BC1602L", "high-temperature-storage", "M",
                                 "--virtual", "--hours", "1", "--celsius", "30", "--json"));
    assert_has(mild, WORDS("OWN CONDITIONS", "campaign: 30 °C, 1 h", "table has: 80 °C, 96 h"));
    expect(2, "no production run", WORDS("report", "unit", "A", TO_PDF));
    g_autofree char *life = report_campaign(0, WORDS("campaign", "run", "BC1602L", "life", "L",
                                                     "--virtual", "--interval", "86400", "--json"));
    assert_has(life, WORDS("rated life of 50000 h is not shown by these 1000 unit-hours"));
    g_autofree char *begun = report_campaign(
        4, WORDS("campaign", "run", "BC1602L", "life", "C", "--virtual", "--prepare", "--json"));
    assert_has(begun, WORDS("NOT FINISHED", "none yet"));
    g_assert_null(strstr(begun, "PASS"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reports/certificate", test_certificate);
    g_test_add_func("/reports/only-a-standing-pass-is-certified",
                    test_only_a_standing_pass_is_certified);
    g_test_add_func("/reports/what-qualifies-a-pass", test_what_qualifies_a_pass);
    g_test_add_func("/reports/review", test_review);
    g_test_add_func("/reports/any-script", test_any_script);
    g_test_add_func("/reports/refusals", test_refusals);
    g_test_add_func("/reports/real-unit", test_real_unit);
    g_test_add_func("/reports/lot-and-yield", test_lot_and_yield);
    g_test_add_func("/reports/campaign", test_campaign);
    return g_test_run();
}
