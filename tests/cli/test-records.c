/* Yields, suppliers, backups and the documented queries, through the real program. */
#include "tests/support/program.h"

#include <sys/resource.h>

#define DATABASE scratch_path("lcdstation/records.db")
#define COPY scratch_path("copy.db")

static void expect(int status, const char *const *words, const char *out, const char *err)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(program->out, out);
    assert_contains(program->err, err);
}

/* A real unit's run, in the lot L7. */
static void add(LcdStore *store, const char *serial, const char *module, LcdVerdict verdict)
{
    g_autoptr(LcdRun) run = records_new_run(serial);
    g_free(run->module);
    run->module = g_strdup(module);
    run->lot = g_strdup("L7");
    run->is_virtual = FALSE;
    g_ptr_array_add(run->steps, records_new_step(verdict == LCD_VERDICT_FAIL ? LCD_OUTCOME_FAIL
                                                                             : LCD_OUTCOME_PASS));
    records_store(store, run, verdict);
}

static LcdStore *fill(void)
{
    LcdStore *store = lcd_store_open(DATABASE, LCD_STORE_WRITE, NULL);
    add(store, "A", "BC1602L", LCD_VERDICT_ERROR);
    add(store, "A", "BC1602L", LCD_VERDICT_PASS);
    add(store, "B", "BC1602L", LCD_VERDICT_FAIL);
    add(store, "B", "BC1602L", LCD_VERDICT_PASS);
    add(store, "B", "Retired", LCD_VERDICT_FAIL);
    return store;
}

static void test_yield(void)
{
    expect(0, WORDS("yield", "--json"), "\"first_pass_yield\": null", "no database");
    expect(1, WORDS("test", "BC1602L", "A", "--virtual", "--fault", "high-idd"), "FAIL", "");
    expect(1, WORDS("test", "BC1602L:4-bit", "B", "--virtual", "--fault", "db5-open"), "FAIL", "");
    expect(0, WORDS("test", "BC1602L", "A", "--virtual"), "PASS", "");
    g_autoptr(Program) program =
        program_run(0, WORDS("yield", "--virtual", "--json", "--module", "bc1602l"), NULL);
    JsonObject *yield = program_json(program);
    g_assert_cmpint(json_object_get_int_member(yield, "units"), ==, 2);
    g_assert_cmpfloat(json_object_get_double_member(yield, "first_pass_yield"), ==, 0);
    g_assert_cmpfloat(json_object_get_double_member(yield, "final_yield"), ==, 0.5);
    assert_contains(program->out, "\"cause\": \"idd\"");
    assert_contains(program->out, "\"cause\": \"bus\"");
    expect(0, WORDS("yield", "--virtual", "--module", "BC1602L:4-bit"), "0.00 % (0 of 1)", "");
    expect(0, WORDS("yield"), "Units             0", "with --virtual");
}

static void test_filters(void)
{
    lcd_store_free(fill());
    expect(0, WORDS("yield", "--by", "lot"), "33.33 % (1 of 3)", "");
    expect(0, WORDS("yield", "--module", "retired"), "(0 of 1)", "");
    expect(0, WORDS("yield", "--since", "2023-11-14T22:13:20Z", "--until", "2023-11-15"), "of 3",
           "");
    expect(0, WORDS("yield", "--since", "2023-11-14T22:13:21Z"), "", "no real run matches");
    expect(0, WORDS("yield", "--lot", "l7"), "", "there is a lot L7");
    expect(0, WORDS("yield", "--lot", "' OR 1 --"), "", "last tested are L7");
    expect(2, WORDS("yield", "--module", "BC1620L"), "", "no module called");
    expect(2, WORDS("yield", "--module", "BC1602L:5-bit"), "", "5-bit");
    expect(2, WORDS("yield", "--module", ""), "", "");
    expect(2, WORDS("yield", "--since", "03/04/2026"), "", "--since: '03/04/2026' is not a date");
    expect(2, WORDS("yield", "--since", "2026-03-02", "--until", "2026-03-01"), "", "not after");
    expect(2, WORDS("yield", "--by", "week"), "", "day or lot");
}

/* A lot of 500 has a sample of 80 with Ac 1 for major defects: two rejections tighten it. */
static void test_supplier(void)
{
    const char *history =
        scratch_file("lots.csv", "lot,supplier,module,size,date,major_defectives,minor_defectives\n"
                                 "H1,Acme Ltd,BC1602L,500,2025-01-10,0,1\n"
                                 "H2,ACME LTD,BC1602L,500,2025-02-10,2,0\n"
                                 "H3,Acme Ltd,BC1602L,500,2025-03-10,3,0\n"
                                 "O1,Other,BC1602L,500,2025-03-10,0,0\n");
    expect(0, WORDS("lot", "import", history), "", "");
    expect(0,
           WORDS("lot", "open", "R", "--module", "BC1602L", "--supplier", "Acme Ltd", "--size",
                 "500", "--resubmits", "H3"),
           "", "");
    expect(0, WORDS("supplier", "acmeltd"),
           "1 accepted, 2 rejected, 0 undecided (33.3 % accepted); 1 resubmitted and not counted\n"
           "  For major defects: 5 defective of 240 (2.08 %); inspection is now tightened",
           "");
    expect(0, WORDS("supplier", "Acme Ltd", "--until", "2025-02-28", "--json"),
           "\"acceptance_rate\": 0.5", "");
    expect(0, WORDS("supplier"), "BC1602L from Other\n  Lots: 1 accepted", "");
    expect(0, WORDS("supplier", "Acne"), "", "no real lot from Acne");
}

static void assert_no_leftovers(void)
{
    g_autoptr(GDir) folder = g_dir_open(scratch_path("."), 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;)
        g_assert_false(g_str_has_prefix(name, ".lcdstation") || g_str_has_prefix(name, "copy.db-"));
}

/* The records are still in the log, and runs go on being added while the copy is made. */
static void test_backup(void)
{
    g_autoptr(LcdStore) store = fill();
    g_autoptr(Program) backup = program_start(WORDS("backup", "-o", COPY), NULL);
    for (guint i = 0; i < 300 && !g_file_test(COPY, G_FILE_TEST_EXISTS); i++)
        add(store, "C", "BC1602L", LCD_VERDICT_PASS);
    program_wait(backup);
    g_assert_cmpint(backup->status, ==, 0);
    assert_no_leftovers();
    g_assert_cmpstr(records_sql(COPY, "PRAGMA journal_mode"), ==, "delete");
    g_assert_cmpstr(records_sql(COPY, "SELECT count(*) >= 5 AND count(*) = max(number) AND "
                                      "count(*) = (SELECT count(*) FROM verdicts) + "
                                      "(SELECT count(*) FROM open_runs) FROM runs"),
                    ==, "1");
    g_autoptr(LcdStore) restored = lcd_store_open(COPY, LCD_STORE_WRITE, NULL);
    g_autoptr(GPtrArray) history = lcd_store_history(restored, "B", NULL);
    g_assert_cmpuint(history->len, ==, 3);
    expect(2, WORDS("backup", "-o", COPY), "", "in use");
    expect(2, WORDS("backup", "-o", DATABASE), "", "");
    expect(2, WORDS("backup", "-o", scratch_path("lcdstation/records.db-wal")), "", "");
    expect(2, WORDS("backup"), "", "-o FILE");
}

static void test_backup_with_swapped_names(void)
{
    lcd_store_free(fill());
    expect(0, WORDS("backup", "-o", COPY), "", "5 runs");
    lcd_store_free(fill());
    expect(0, WORDS("backup", "-o", scratch_path("newer.db")), "", "10 runs");
    expect(2, WORDS("backup", "--db", COPY, "-o", scratch_path("newer.db")), "", "holds runs that");
    expect(0, WORDS("backup", "-o", COPY), "", "10 runs");
}

static void limit_files(G_GNUC_UNUSED gpointer user)
{
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, 100000});
}

static void test_failed_backup_keeps_the_last(void)
{
    g_autofree char *kept = NULL;
    scratch_file("copy.db", "the last backup");
    expect(2, WORDS("backup", "-o", COPY), "", "no database");
    lcd_store_free(fill());
    program_free(
        program_run(3, WORDS("backup", "-o", COPY), &(ProgramOptions){.set_up = limit_files}));
    /* An index that no longer agrees with its table: damage that no ordinary read would notice. */
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET "
                                          "sql = replace(sql, '(lot,', '(serial,') "
                                          "WHERE name = 'runs_by_lot'"),
                    ==, "");
    expect(3, WORDS("backup", "-o", COPY), "", "fails its check");
    assert_no_leftovers();
    g_assert_true(g_file_get_contents(COPY, &kept, NULL, NULL));
    g_assert_cmpstr(kept, ==, "the last backup");
}

static void test_documented_queries(void)
{
    /* What is asked of each example's rows, and the answer. */
    static const char *const checks[][2] = {
        {"count(*) || ' ' || max(idd_ma)", "5 1.5"},
        {"group_concat(module || ' ' || first_pass_yield || ' ' || final_yield)",
         "BC1602L 0.5 1.0,Retired 0.0 0.0"},
        {"group_concat(step || ' ' || failures)", "supply 2"},
        {"group_concat(day || ' ' || errors)", "2023-11-14 1"},
    };
    g_autofree char *page = NULL;
    g_assert_true(
        g_file_get_contents(LCD_SOURCE_DIR "/docs/reference/database.md", &page, NULL, NULL));
    g_auto(GStrv) examples = g_strsplit(page, "```sql\n", -1);
    g_assert_cmpuint(g_strv_length(examples), ==, G_N_ELEMENTS(checks) + 1);
    lcd_store_free(fill());
    for (gsize i = 0; i < G_N_ELEMENTS(checks); i++) {
        g_autofree char *example = g_strndup(examples[i + 1], strcspn(examples[i + 1], ";"));
        g_autofree char *query = g_strdup_printf("SELECT %s FROM (%s)", checks[i][0], example);
        g_assert_cmpstr(records_sql(DATABASE, query), ==, checks[i][1]);
    }
    const char *names = records_sql(
        DATABASE, "SELECT group_concat(t.name || ',' || c.name) FROM sqlite_schema AS t, "
                  "pragma_table_info(t.name) AS c WHERE t.type = 'table'");
    g_auto(GStrv) each = g_strsplit(names, ",", -1);
    for (guint i = 0; each[i] != NULL; i++) {
        g_autofree char *quoted = g_strdup_printf("`%s`", each[i]);
        assert_contains(page, quoted);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/records/yield", test_yield);
    g_test_add_func("/records/filters", test_filters);
    g_test_add_func("/records/supplier", test_supplier);
    g_test_add_func("/records/backup", test_backup);
    g_test_add_func("/records/backup-with-swapped-names", test_backup_with_swapped_names);
    g_test_add_func("/records/failed-backup", test_failed_backup_keeps_the_last);
    g_test_add_func("/records/documented-queries", test_documented_queries);
    return g_test_run();
}
