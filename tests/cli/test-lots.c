#include "station/station.h"
#include "tests/support/data-files.h"
#include "tests/support/program.h"

#define HEADINGS "lot,supplier,module,size,date,major_defectives,minor_defectives\n"
#define STEPS "format: 1\nname: brief\nsteps:\n"
#define LOOK "  - {name: look, check: cosmetic}\n"
#define BRIEF STEPS "  - {name: bus, check: bus}\n" LOOK
#define DATABASE scratch_path("lcdstation/records.db")
#define SUPPLY "--module", "BC1602L", "--supplier", "Bolymin"
#define SIGNED "--by", "Ann", "--reason", "as agreed"

static void expect(int status, const char *part, const char *const *words)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(status == 2 ? program->err : program->out, part);
}

static char *describe_plan(JsonObject *plan)
{
    return g_strdup_printf("%s %s %d %d/%d", json_object_get_string_member(plan, "severity"),
                           json_object_get_string_member(plan, "code_letter"),
                           (int)json_object_get_int_member(plan, "sample_size"),
                           (int)json_object_get_int_member(plan, "accept"),
                           (int)json_object_get_int_member(plan, "reject"));
}

static void expect_plans(const char *major, const char *minor, const char *const *words)
{
    g_autoptr(Program) program = program_run(0, words, NULL);
    JsonObject *plans = json_object_get_object_member(program_json(program), "plans");
    g_autofree char *first = describe_plan(json_object_get_object_member(plans, "major"));
    g_autofree char *second = describe_plan(json_object_get_object_member(plans, "minor"));
    g_assert_cmpstr(first, ==, major);
    g_assert_cmpstr(second, ==, minor);
}

static void test_plan(void)
{
    g_autoptr(Program) program =
        program_run(0,
                    WORDS("plan", "--lot-size", "500", "--aql", "0.65", "--severity", "reduced",
                          "--standard", "iso2859", "--json"),
                    NULL);
    g_autofree char *plan = describe_plan(program_json(program));
    g_assert_cmpstr(plan, ==, "reduced H 50 1/2");
    expect(0, "inspect all 10;", WORDS("plan", "--lot-size", "10", "--aql", "0.65"));
    expect(2, "not an AQL", WORDS("plan", "--lot-size", "10", "--aql", "15"));
    expect(2, "--lot-size", WORDS("plan", "--lot-size", "0", "--aql", "1"));
}

static void scan_label(const char *lot, const char *major)
{
    g_autofree char *label = g_strdup_printf(
        "]d1[)>\03606\0351PBC1602LYPLEH\0351T%s\035Q500\0359D2641\0351VBolymin\036\004\r", lot);
    expect_plans(major, "normal H 50 3/4",
                 WORDS("lot", "open", "--label", label, "--virtual", "--json"));
}

static void inspect(const char *lot, guint unit, const char *fault, const char *announced)
{
    g_autofree char *serial = g_strdup_printf("%s-%u", lot, unit);
    expect(fault != NULL ? 1 : 0, announced,
           WORDS("test", "BC1602L", serial, "--virtual", "--sequence", "incoming", "--lot", lot,
                 fault != NULL ? "--fault" : NULL, fault));
}

/* Through the same station, but without a process and a whole sequence for each unit. */
static void inspect_quickly(const char *lot, guint first, guint last)
{
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", scratch_file("brief.yaml", BRIEF), NULL, NULL);
    g_autoptr(LcdStation) station = lcd_station_new(DATABASE);
    for (guint unit = first; unit <= last; unit++) {
        g_autofree char *serial = g_strdup_printf("%s-%u", lot, unit);
        const LcdRequest request = {.job = job,
                                    .serial = serial,
                                    .lot = lot,
                                    .virtual_bench = &(LcdVirtualOptions){0},
                                    .inspector = LCD_INSPECTOR_VIRTUAL};
        g_autoptr(LcdRun) run = lcd_station_test(station, &request, NULL, NULL);
        g_assert_cmpint(run->verdict, ==, LCD_VERDICT_PASS);
    }
}

static void test_accepted_rejected_tightened(void)
{
    scan_label("A", "normal H 80 1/2");
    inspect("A", 1, "db3-open", "LOT UNDECIDED");
    inspect_quickly("A", 2, 79);
    expect(4, "1 more unit", WORDS("lot", "close", "A", "--virtual"));
    inspect("A", 80, NULL, "LOT ACCEPTED");
    expect(0, "ACCEPTED, and closed", WORDS("lot", "close", "A", "--virtual"));
    expect(0, "accept, by Ann", WORDS("lot", "dispose", "A", "accept", SIGNED, "--virtual"));
    for (const char *const *lot = WORDS("B", "C"); *lot != NULL; lot++) {
        scan_label(*lot, "normal H 80 1/2");
        inspect(*lot, 1, "db3-open", "LOT UNDECIDED");
        inspect(*lot, 2, "dead-row", "LOT REJECTED");
        expect(2, "accept is only", WORDS("lot", "dispose", *lot, "accept", SIGNED, "--virtual"));
        expect(1, "REJECTED, and closed", WORDS("lot", "close", *lot, "--virtual"));
    }
    scan_label("D", "tightened H 125 1/2");
    expect(0, "open    undecided  D: 500 BC1602L from Bolymin", WORDS("lot", "list", "--virtual"));
    expect(0, "No real lot", WORDS("lot", "list"));
}

static void test_review(void)
{
    expect(0, "No earlier lot", WORDS("lot", "open", "L", SUPPLY, "--size", "1", "--virtual"));
    expect(4, "1 to settle",
           WORDS("test", "BC1602L", "S", "--virtual", "--sequence", "incoming", "--lot", "L",
                 "--fault", "long-scratch"));
    expect(4, "S: awaits a review", WORDS("lot", "close", "L", "--virtual"));
    expect(1, "", WORDS("review", "S", "--reject", SIGNED, "--virtual"));
    expect(1, "S: minor defective", WORDS("lot", "close", "L", "--virtual"));
}

static void test_slips(void)
{
    const char *brief = scratch_file("brief.yaml", BRIEF);
    expect(0, "", WORDS("lot", "open", "L", SUPPLY, "--size", "5", "--virtual"));
    g_autoptr(Program) mistyped = program_run(
        0, WORDS("test", "BC1602L", "A", "--virtual", "--sequence", brief, "--lot", "l"), NULL);
    assert_contains(mistyped->err, "no lot called l was opened. If A belongs to an open lot (L)");
    g_autoptr(Program) forgotten =
        program_run(0, WORDS("test", "BC1602L", "A", "--virtual", "--sequence", brief), NULL);
    assert_contains(forgotten->err, "--lot was not given");
    expect(3, "B: not counted",
           WORDS("test", "BC1602L", "B", "--virtual", "--lot", "L", "--fault", "empty-socket"));
    expect(4, "B: not counted", WORDS("lot", "show", "L", "--virtual"));
    expect(0, "1 of 5 inspected, 0 defective (1 would reject)\nB was tested before",
           WORDS("test", "BC1602L", "B", "--virtual", "--sequence", brief, "--lot", "L"));
    expect(0, "The lots from Bolymin count apart",
           WORDS("lot", "open", "M", "--module", "BC1602L", "--supplier", "Bolymin Inc.", "--size",
                 "5", "--virtual"));
}

static void test_what_fills_no_place(void)
{
    const char *brief = scratch_file("brief.yaml", BRIEF);
    expect(0, "",
           WORDS("lot", "open", "L", SUPPLY, "--size", "9", "--major", "2/0", "--minor", "1/0",
                 "--virtual"));
    expect(0, "a dead unit would count as good",
           WORDS("test", "BC1602L", "s1", "--virtual", "--lot", "L", "--sequence",
                 scratch_file("look.yaml", STEPS LOOK)));
    expect(4, "s1: its function was not tested", WORDS("lot", "show", "L", "--virtual"));
    expect(0, "Major: 1 of 2",
           WORDS("test", "BC1602L", "s1", "--virtual", "--lot", "L", "--sequence", brief));
    expect(0, "S1: counted as the same unit as s1\nLOT UNDECIDED: 1 more",
           WORDS("test", "BC1602L", "S1", "--virtual", "--lot", "L", "--sequence", brief));
    for (guint i = 0; i < 2; i++)
        expect(
            3, "",
            WORDS("test", "BC1602L", "S2", "--virtual", "--lot", "L", "--fault", "empty-socket"));
    expect(0, "Counting S2 as major defective would reject the lot",
           WORDS("test", "BC1602L", "S3", "--virtual", "--lot", "L", "--sequence", brief));
    expect(4, "1 unit is unsettled", WORDS("lot", "close", "L", "--virtual"));
    expect(2, "why they are not: S2", WORDS("lot", "dispose", "L", "accept", SIGNED, "--virtual"));
    expect(0, "ACCEPTED, and closed",
           WORDS("lot", "dispose", "L", "accept", "--by", "Ann", "--reason", "s2 was a wrong scan",
                 "--virtual"));
}

/* The spot breaks a minor rule. Without positions, nobody can tell whether it breaks the major one.
 */
static void test_major_in_doubt(void)
{
    g_autofree char *shipped = data_shipped("sequences/data/modules/BC1602L.yaml");
    g_autofree char *text = data_replaced(
        shipped, "  tables:\n", "  rules: {near: {apart: 3 mm, class: major}}\n  tables:\n");
    const char *module = scratch_file("BC1602L.yaml", text);
    expect(0, "",
           WORDS("lot", "open", "L", "--module", module, "--supplier", "S", "--size", "9",
                 "--major", "1/0", "--minor", "2/1", "--virtual"));
    const char *brief = scratch_file("brief.yaml", BRIEF);
    expect(1, "A: a major defect is in doubt",
           WORDS("test", module, "A", "--virtual", "--lot", "L", "--sequence", brief, "--defects",
                 scratch_file("d.csv", "kind,length_mm\nspot,0.9\nspot,0.2\n")));
    expect(0, "LOT UNDECIDED: 1 unit is unsettled",
           WORDS("test", module, "B", "--virtual", "--lot", "L", "--sequence", brief));
}

static void test_refusals(void)
{
    expect(2, "another part",
           WORDS("lot", "open", "L", SUPPLY, "--label", "{pm:LC2041,qty:5}", "--virtual"));
    expect(2, "size is missing", WORDS("lot", "open", "L", SUPPLY));
    expect(2, "whole label", WORDS("lot", "open", "[)>061TA", SUPPLY, "--size", "5"));
    expect(2, "no lot called", WORDS("lot", "close", "L"));
    g_assert_false(g_file_test(DATABASE, G_FILE_TEST_EXISTS));
    expect(0, "inspect all 5", WORDS("lot", "open", "L", SUPPLY, "--size", "5", "--virtual"));
    expect(2, "exists", WORDS("lot", "open", "L", SUPPLY, "--size", "5", "--virtual"));
    expect(2, "add --virtual", WORDS("lot", "show", "L"));
    expect(2, "does not take --size", WORDS("lot", "show", "L", "--size", "4"));
    expect(2, "holds BC1602L", WORDS("test", "LC2041", "S", "--virtual", "--lot", "L"));
    expect(2, "holds BC1602L", WORDS("test", "BC1602L:japanese", "S", "--virtual", "--lot", "L"));
    expect(2, "needs --by", WORDS("lot", "dispose", "L", "return", "--virtual"));
    expect(0, "UNDECIDED, and closed", WORDS("lot", "dispose", "L", "return", SIGNED, "--virtual"));
    expect(2, "is closed", WORDS("test", "BC1602L", "S", "--virtual", "--lot", "L"));
    g_assert_cmpstr(program_verdicts("S"), ==, "");
}

/* One lot of 500 a day from `first_day`; each digit is its major defectives. */
static const char *history(guint first_day, const char *defectives)
{
    g_autoptr(GString) text = g_string_new(HEADINGS);
    for (guint i = (guint)strlen(defectives); i-- > 0;)
        g_string_append_printf(text, "H%u,bolymin,BC1602L,500,2025-01-%02u,%c,0\n", first_day + i,
                               first_day + i, defectives[i]);
    return scratch_file("history.csv", text->str);
}

static void test_import(void)
{
    static const char *const bad[][2] = {
        {"X,S,BC1602L,500,2025-02-30,0,0", ":3: date"},
        {"X,S,BC9999,500,2025-02-01,0,0", ":3: module"},
        {"X,S,BC1602L,5,2025-02-01,6,0", ":3: major_defectives"},
        {"X,S,BC1602L,1.200E+03,2025-02-01,0,0", ":3: size"},
        {"X,,BC1602L,5,2025-02-01,0,0", ":3: supplier"},
        {"H1,Bolymin,BC1602L,500,2025-01-01,0,0", "already recorded"},
        {"G,S,BC1602L,501,2024-01-01,0,0", "also on line 2"},
    };
    expect(0, "Imported 3 lots", WORDS("lot", "import", history(1, "202")));
    expect(0, "Imported 0 lots; 3", WORDS("lot", "import", history(1, "202")));
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autofree char *text =
            g_strconcat(HEADINGS "G,S,BC1602L,500,2024-01-01,0,0\n", bad[i][0], NULL);
        expect(2, bad[i][1], WORDS("lot", "import", scratch_file("bad.csv", text)));
    }
    g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM lots"), ==, "3");
    expect(1, "REJECTED", WORDS("lot", "show", "H3"));
    expect_plans("tightened H 125 1/2", "normal H 50 3/4",
                 WORDS("lot", "open", "N", SUPPLY, "--size", "500", "--json"));
    expect(0, "Resubmits H3",
           WORDS("lot", "open", "R", SUPPLY, "--size", "500", "--resubmits", "H3"));
    expect(2, "not a rejected lot",
           WORDS("lot", "open", "S", SUPPLY, "--size", "500", "--resubmits", "H2"));
}

static void test_import_headings(void)
{
    expect(0, "Imported 1",
           WORDS("lot", "import",
                 scratch_file("a.csv", "Lot,Supplier,Part No.,Qty,Date "
                                       "received,Major,Minor\nA,S,BC1602L,500,2025-01-02,0,0\n")));
    expect(
        0, "Imported 1",
        WORDS("lot", "import",
              scratch_file(
                  "b.csv",
                  "Lot,Supplier,Part No.,Module,Qty,Date "
                  "received,Date,Major,Minor\nB,S,77-1,LC2041,500,2025-02-03,2025-02-04,0,0\n")));
    g_assert_cmpstr(
        records_sql(DATABASE, "SELECT group_concat(module || ' ' || imported_date) FROM lots"), ==,
        "BC1602L 2025-01-02,LC2041 2025-02-04");
    expect(
        2, "\"major_defectives\"? (A plan counts defective units",
        WORDS("lot", "import",
              scratch_file("c.csv",
                           "Lot,Supplier,Part No.,Qty,Date received,Date,Major defects,Minor\n")));
}

static void test_approvals(void)
{
    expect(0, "Imported 10", WORDS("lot", "import", history(1, "0000000022")));
    expect(2, "not discontinued", WORDS("lot", "approve", "resume", SUPPLY, SIGNED));
    expect(0, "minor: reduced", WORDS("lot", "approve", "reduced", SUPPLY, SIGNED));
    expect(2, "has not earned", WORDS("lot", "approve", "reduced", SUPPLY, SIGNED));
    expect(0, "Imported 5", WORDS("lot", "import", history(11, "22222")));
    expect(2, "discontinued", WORDS("lot", "open", "N", SUPPLY, "--size", "500"));
    expect(0, "inspect all 500",
           WORDS("lot", "open", "A", SUPPLY, "--size", "500", "--major", "100%"));
    expect(0, "major: tightened", WORDS("lot", "approve", "resume", SUPPLY, SIGNED));
    expect_plans("tightened H 125 1/2", "reduced H 20 1/4",
                 WORDS("lot", "open", "N", SUPPLY, "--size", "500", "--json"));
    expect(0, "minor: normal", WORDS("lot", "approve", "normal", SUPPLY, SIGNED));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lots/plan", test_plan);
    g_test_add_func("/lots/accepted-rejected-tightened", test_accepted_rejected_tightened);
    g_test_add_func("/lots/review", test_review);
    g_test_add_func("/lots/slips", test_slips);
    g_test_add_func("/lots/what-fills-no-place", test_what_fills_no_place);
    g_test_add_func("/lots/major-in-doubt", test_major_in_doubt);
    g_test_add_func("/lots/import-headings", test_import_headings);
    g_test_add_func("/lots/refusals", test_refusals);
    g_test_add_func("/lots/import", test_import);
    g_test_add_func("/lots/approvals", test_approvals);
    return g_test_run();
}
