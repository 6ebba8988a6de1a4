/* What a release wrote, and what it answered, still hold. The files in tests/released never
 * change. */
#include "tests/support/program.h"

#include <glib/gstdio.h>
#include <math.h>

#define SCHEMA_3 LCD_SOURCE_DIR "/tests/released/0.1/"
#define SCHEMA_9 LCD_SOURCE_DIR "/tests/released/schema-9/"
#define DATABASE scratch_path("records.db")
#define HERE "--virtual", "--db", DATABASE

static char *read_file(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void restore(const char *dump_path, const char *database)
{
    g_autofree char *dump = read_file(dump_path);
    g_assert_cmpstr(records_sql(database, dump), ==, "");
}

/* Objects may have gained members. Nothing else may differ. */
static void assert_holds(JsonNode *then, JsonNode *now)
{
    g_assert_nonnull(now);
    if (JSON_NODE_HOLDS_OBJECT(then)) {
        JsonObjectIter members;
        const char *name = NULL;
        JsonNode *member = NULL;
        json_object_iter_init(&members, json_node_get_object(then));
        while (json_object_iter_next(&members, &name, &member))
            assert_holds(member, json_object_get_member(json_node_get_object(now), name));
    } else if (JSON_NODE_HOLDS_ARRAY(then)) {
        JsonArray *old_items = json_node_get_array(then);
        JsonArray *items = json_node_get_array(now);
        g_assert_cmpuint(json_array_get_length(items), ==, json_array_get_length(old_items));
        for (guint i = 0; i < json_array_get_length(items); i++)
            assert_holds(json_array_get_element(old_items, i), json_array_get_element(items, i));
    } else if (json_node_get_value_type(then) == G_TYPE_DOUBLE) {
        /* A statistic's last digits depend on the processor. */
        g_assert_cmpfloat(fabs(json_node_get_double(now) / json_node_get_double(then) - 1), <,
                          1e-11);
    } else {
        g_autofree char *old_text = json_to_string(then, FALSE);
        g_autofree char *text = json_to_string(now, FALSE);
        g_assert_cmpstr(text, ==, old_text);
    }
}

static JsonNode *read_json(const char *path)
{
    g_autofree char *text = read_file(path);
    return json_from_string(text, NULL);
}

static void expect_document(JsonNode *then, int status, const char *const *words)
{
    g_autoptr(Program) now =
        program_run(status, words, &(ProgramOptions){.variables = WORDS("TZ=UTC")});
    g_autoptr(JsonNode) answer = json_node_init_object(json_node_alloc(), program_json(now));
    assert_holds(then, answer);
}

static void expect_answer(const char *path, int status, const char *const *words)
{
    g_autoptr(JsonNode) then = read_json(path);
    expect_document(then, status, words);
}

static void expect_answers(void)
{
    expect_answer(SCHEMA_3 "history.json", 0,
                  WORDS("history", "SN001", "--json", "--db", DATABASE));
    expect_answer(SCHEMA_3 "lot.json", 1,
                  WORDS("lot", "show", "A77", "--virtual", "--json", "--db", DATABASE));
}

static void test_database(void)
{
    restore(SCHEMA_3 "records.sql", DATABASE);
    expect_answers();
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA user_version"), !=, "3");
}

static void test_read_only_archive(void)
{
    restore(SCHEMA_3 "records.sql", DATABASE);
    g_assert_cmpint(g_chmod(DATABASE, 0444), ==, 0);
    expect_answers();
    g_autoptr(Program) opening =
        program_run(3,
                    WORDS("lot", "open", "B", "--module", "BC1602L", "--supplier", "S", "--size",
                          "5", "--virtual", "--db", DATABASE),
                    NULL);
    assert_contains(opening->err, "read-only");
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA user_version"), ==, "3");
}

/* The database holds the text of the files that its runs used. */
static const char *restore_file(const char *name)
{
    g_autofree char *query = g_strdup_printf(
        "SELECT text FROM run_files JOIN files ON file = number WHERE path LIKE '%%/%s'", name);
    return scratch_file(name, records_sql(DATABASE, query));
}

static void test_files(void)
{
    restore(SCHEMA_3 "records.sql", DATABASE);
    g_autoptr(Program) test = program_run(
        0,
        WORDS("test", restore_file("BC1602L.yaml"), "SN003", "--virtual", "--sequence",
              restore_file("electrical.yaml"), "--fixture", restore_file("reference.yaml")),
        NULL);
    g_assert_cmpstr(program_verdicts("SN003"), ==, "pass");
}

static void restore_schema_9(void)
{
    g_autoptr(GDir) folder = g_dir_open(SCHEMA_9 "files", 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
        g_autofree char *path = g_strconcat(SCHEMA_9 "files/", name, NULL);
        g_autofree char *text = read_file(path);
        scratch_file(name, text);
    }
    restore(SCHEMA_9 "records.sql", DATABASE);
}

static void expect(int status, const char *part, const char *const *words)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(program->out, part);
}

/* Tables may have gained columns and rows. Each had rows, or this would show nothing. */
static void assert_every_row_is_kept(void)
{
    const char *original = scratch_path("original.db");
    restore(SCHEMA_9 "records.sql", original);
    g_auto(GStrv) tables =
        g_strsplit(records_sql(original, "SELECT group_concat(name) FROM sqlite_schema "
                                         "WHERE type = 'table' AND name <> 'open_runs'"),
                   ",", -1);
    g_assert_cmpuint(g_strv_length(tables), ==, 42);
    for (char **table = tables; *table != NULL; table++) {
        g_autofree char *list = g_strdup_printf(
            "SELECT group_concat('[' || name || ']') FROM pragma_table_info('%s')", *table);
        g_autofree char *compare =
            g_strdup_printf("ATTACH '%1$s' AS old; SELECT iif(count(*) = 0, '%2$s is empty', "
                            "(SELECT '%2$s changed' "
                            "FROM (SELECT %3$s FROM old.%2$s EXCEPT SELECT %3$s FROM main.%2$s) "
                            "UNION ALL SELECT 'kept')) FROM old.%2$s",
                            original, *table, records_sql(original, list));
        g_assert_cmpstr(records_sql(DATABASE, compare), ==, "kept");
    }
}

static void test_schema_9_answers(void)
{
    restore_schema_9();
    g_autoptr(JsonNode) document = read_json(SCHEMA_9 "answers.json");
    JsonArray *answers = json_node_get_array(document);
    g_assert_cmpuint(json_array_get_length(answers), ==, 15);
    for (guint i = 0; i < json_array_get_length(answers); i++) {
        JsonObject *then = json_array_get_object_element(answers, i);
        g_autofree char *command = g_strconcat(json_object_get_string_member(then, "command"),
                                               " --json --db records.db", NULL);
        g_auto(GStrv) words = g_strsplit(command, " ", -1);
        g_test_message("%s", command);
        expect_document(json_object_get_member(then, "answer"),
                        (int)json_object_get_int_member(then, "status"),
                        (const char *const *)words);
    }
    expect(0, "\"aborted\"", WORDS("history", "KILLED", "--json", HERE));
    assert_every_row_is_kept();
}

/* Columns may be added at the end. */
static void test_schema_9_export(void)
{
    restore_schema_9();
    expect(0, "2 VIRTUAL runs", WORDS("export", "--lot", "L1", "-o", "lot.csv", HERE));
    g_autofree char *old_text = read_file(SCHEMA_9 "lot.csv");
    g_autofree char *text = read_file(scratch_path("lot.csv"));
    g_auto(GStrv) then = g_strsplit(old_text, "\r\n", -1);
    g_auto(GStrv) now = g_strsplit(text, "\r\n", -1);
    g_assert_cmpuint(g_strv_length(now), ==, g_strv_length(then));
    for (guint i = 0; *then[i] != '\0'; i++) {
        g_autofree char *start = g_strconcat(then[i], ",", NULL);
        g_autofree char *row = g_strndup(now[i], strlen(start));
        g_assert_cmpstr(row, ==, start);
    }
}

/* From the files in the database alone. The unit had 1.4 of its 4 hours. */
static void test_schema_9_campaign_resumes(void)
{
    restore(SCHEMA_9 "records.sql", DATABASE);
    expect(0, "4.0 of 4 h: PASS", WORDS("campaign", "resume", "5f0d42f0", "--db", DATABASE));
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(phase) FROM (SELECT phase "
                                          "FROM campaign_runs WHERE campaign = 3 ORDER BY run)"),
                    ==, "baseline,final");
    assert_every_row_is_kept();
}

#define TEST(module, fixture, sequence)                                                            \
    "test", module, "NEW", "--virtual", "--fixture", fixture, "--sequence", sequence

static void test_schema_9_files(void)
{
    restore_schema_9();
    expect(0, "PASS", WORDS(TEST("./ACME0802.yaml", "./line.yaml", "./glass.yaml")));
    expect(0, "typed", WORDS(TEST("./ACME0802.yaml:4-bit", "./bench.yaml", "./incoming.yaml")));
    expect(0, "PASS", WORDS(TEST("./ACME0802.yaml:40x4", "./bench.yaml", "functional")));
    expect(1, "FAIL",
           WORDS(TEST("./ACME0802.yaml:japanese", "./line.yaml", "./incoming.yaml"), "--fault",
                 "spot"));
}

/* A calibration holds only while its fixture and its instrument are recognised. */
static void test_schema_9_calibration(void)
{
    restore_schema_9();
    g_autoptr(Program) shown = program_start(
        WORDS("calibration", "show", "--fixture", "./line.yaml", "--json", HERE), NULL);
    program_wait(shown); /* its status depends on today's date */
    assert_contains(shown->out, "34465A, certificate 8812");
    assert_contains(shown->out, "LS-150");
    g_assert_null(strstr(shown->out, "stale"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/released/database", test_database);
    g_test_add_func("/released/read-only-archive", test_read_only_archive);
    g_test_add_func("/released/files", test_files);
    g_test_add_func("/released/schema-9/answers", test_schema_9_answers);
    g_test_add_func("/released/schema-9/export", test_schema_9_export);
    g_test_add_func("/released/schema-9/campaign-resumes", test_schema_9_campaign_resumes);
    g_test_add_func("/released/schema-9/files", test_schema_9_files);
    g_test_add_func("/released/schema-9/calibration", test_schema_9_calibration);
    return g_test_run();
}
