/* What a release wrote, and what it answered, still hold. The files in tests/released never
 * change. */
#include "tests/support/program.h"

#include <glib/gstdio.h>

#define RELEASE LCD_SOURCE_DIR "/tests/released/0.1/"
#define DATABASE scratch_path("records.db")

static void restore_database(void)
{
    g_autofree char *dump = NULL;
    g_assert_true(g_file_get_contents(RELEASE "records.sql", &dump, NULL, NULL));
    g_assert_cmpstr(records_sql(DATABASE, dump), ==, "");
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
    } else {
        g_autofree char *old_text = json_to_string(then, FALSE);
        g_autofree char *text = json_to_string(now, FALSE);
        g_assert_cmpstr(text, ==, old_text);
    }
}

static void expect_answer(const char *path, int status, const char *const *words)
{
    g_autoptr(JsonParser) then = json_parser_new();
    g_assert_true(json_parser_load_from_file(then, path, NULL));
    g_autoptr(Program) now = program_run(status, words, NULL);
    g_autoptr(JsonNode) answer = json_node_init_object(json_node_alloc(), program_json(now));
    assert_holds(json_parser_get_root(then), answer);
}

static void expect_answers(void)
{
    expect_answer(RELEASE "history.json", 0, WORDS("history", "SN001", "--json", "--db", DATABASE));
    expect_answer(RELEASE "lot.json", 1,
                  WORDS("lot", "show", "A77", "--virtual", "--json", "--db", DATABASE));
}

static void test_database(void)
{
    restore_database();
    expect_answers();
    g_assert_cmpstr(records_sql(DATABASE, "PRAGMA user_version"), !=, "3");
}

static void test_read_only_archive(void)
{
    restore_database();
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
    restore_database();
    g_autoptr(Program) test = program_run(
        0,
        WORDS("test", restore_file("BC1602L.yaml"), "SN003", "--virtual", "--sequence",
              restore_file("electrical.yaml"), "--fixture", restore_file("reference.yaml")),
        NULL);
    g_assert_cmpstr(program_verdicts("SN003"), ==, "pass");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/released/database", test_database);
    g_test_add_func("/released/read-only-archive", test_read_only_archive);
    g_test_add_func("/released/files", test_files);
    return g_test_run();
}
