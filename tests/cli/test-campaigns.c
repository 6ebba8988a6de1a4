/* The `campaign` command, on the virtual bench. */
#include "tests/support/program.h"

#include <signal.h>

#define HOT "campaign", "run", "BC1602L", "high-temperature-operation", "--virtual"
#define SQL(text) records_sql(scratch_path("lcdstation/records.db"), text)
#define ID SQL("SELECT id FROM campaigns ORDER BY number")
#define KILLS 6
#define POLL_US 25000

static void expect(int status, const char *const *words, const char *text)
{
    g_autoptr(Program) program = program_run(status, words, NULL);
    assert_contains(status == 2 ? program->err : program->out, text);
}

static JsonObject *element(JsonObject *object, const char *array, guint index)
{
    return json_array_get_object_element(json_object_get_array_member(object, array), index);
}

static void test_lists_tests(void)
{
    g_autoptr(Program) program =
        program_run(0, WORDS("campaign", "tests", "BC1602L", "--json"), NULL);
    JsonObject *document = program_json(program);
    g_assert_cmpstr(json_object_get_string_member(element(document, "tests", 0), "name"), ==,
                    "high-temperature-storage");
    g_assert_cmpfloat(json_object_get_double_member(element(document, "tests", 0), "hours"), ==,
                      96);
    g_assert_true(json_object_get_null_member(element(document, "tests", 7), "hours"));
}

static void plot(int status, const char *path)
{
    g_autoptr(Program) program =
        program_run(status, WORDS("campaign", "plot", ID, "-o", path), NULL);
    assert_contains(status == 0 ? program->out : program->err, path);
}

static void check_picture(const char *name, const char *mark)
{
    g_autofree char *bytes = NULL;
    plot(0, scratch_path(name));
    g_assert_true(g_file_get_contents(scratch_path(name), &bytes, NULL, NULL));
    assert_contains(bytes, mark);
}

static void test_run_and_read(void)
{
    g_autoptr(Program) run = program_run(
        1, WORDS(HOT, "=A", "=A:2", "--hours", "4", "--fault", "=A:2:current-drift", "--json"),
        NULL);
    JsonObject *document = program_json(run);
    assert_contains(run->err, json_object_get_string_member(document, "id"));
    g_assert_cmpfloat(json_object_get_double_member(document, "stress_hours"), ==, 4);
    g_assert_cmpstr(json_object_get_string_member(element(document, "units", 0), "verdict"), ==,
                    "pass");
    g_assert_cmpstr(json_object_get_string_member(element(document, "units", 1), "verdict"), ==,
                    "fail");

    g_autoptr(Program) status =
        program_run(1, WORDS("campaign", "status", ID, "--samples", "--events", "--json"), NULL);
    document = program_json(status);
    g_autofree char *counts = g_strdup_printf(
        "%u %u", json_array_get_length(json_object_get_array_member(document, "ticks")),
        json_array_get_length(json_object_get_array_member(document, "events")));
    g_assert_cmpstr(counts, ==,
                    SQL("SELECT count(*) || ' ' || (SELECT count(*) FROM campaign_events) FROM "
                        "campaign_ticks"));
    expect(1, WORDS("campaign", "status", ID, "--samples"), ",\"'=A:2\",ok,");
    expect(1, WORDS("campaign", "status", ID, "--confidence", "60"), "at 60 % confidence");
    expect(1, WORDS("campaign", "resume", ID), "4.0 of 4 h: FAIL");
    expect(0, WORDS("campaign", "list", "--virtual"), "FAIL");
    check_picture("drift.SVG", "</svg>");
    check_picture("drift.png", "PNG");
    expect(2, WORDS("campaign", "plot", ID, "-o", scratch_path("a.png"), "--serial", "B"),
           "no unit 'B'");
    plot(2, scratch_path("none/a.png"));
    expect(2, WORDS("campaign", "record", ID, "--by", "Ann", "--equipment", "Shaker"),
           "no guided step");
}

static void test_refusals(void)
{
    expect(2, WORDS(HOT, "A", "--hours", "0"), "--hours");
    expect(2, WORDS(HOT, "A", "--hours", "1,000"), "two numbers");
    expect(2, WORDS(HOT, "A", "--celsius", "nan"), "takes a number");
    expect(2, WORDS(HOT, "A", "--fault", "B:dead"), "none of the units");
    expect(2, WORDS(HOT, "A", "--samples"), "does not take --samples");
    expect(2, WORDS("campaign", "run", "BC1602L", "life", "A", "--fault", "A:dead"),
           "needs --virtual");
    expect(2, WORDS("campaign", "resume"), "--all");
    expect(2, WORDS("campaign", "status", "0123"), "no campaign");
    g_assert_false(g_file_test(scratch_path("lcdstation/records.db"), G_FILE_TEST_EXISTS));
}

static void test_signal_and_stop(void)
{
    g_autoptr(Program) first = program_start(WORDS(HOT, "A", "--hours", "1", "--real-time"), NULL);
    program_await(first, "the baseline tests begin");
    expect(4, WORDS("campaign", "status", ID), "running");
    expect(2, WORDS("campaign", "resume", ID), "running");
    g_assert_cmpint(kill(first->pid, SIGTERM), ==, 0);
    program_wait(first);
    g_assert_cmpint(first->status, ==, 4);
    assert_contains(first->out, "Go on with: lcdstation campaign resume");

    expect(4, WORDS(HOT, "B", "--hours", "1", "--prepare"), "Go on with");
    expect(4, WORDS(HOT, "C", "--prepare"), "Go on with");
    expect(0, WORDS("campaign", "stop", ID), "ABORTED");
    expect(0, WORDS("campaign", "resume", "--all"), "No campaign is interrupted");
    expect(0, WORDS("campaign", "resume", "--all", "--virtual"), "PASS");
    g_assert_cmpstr(SQL("SELECT group_concat(verdict) FROM campaign_verdicts"), ==,
                    "pass,pass,aborted");
}

static void import(const char *path, const char *unit, const char *text)
{
    expect(0,
           WORDS("campaign", "import-log", ID, path, "--time-column", "Zeit",
                 "--temperature-column", "Kammer", "--unit", unit),
           text);
}

static void test_import_log(void)
{
    g_autoptr(GString) log = g_string_new("Zeit;Kammer\n");
    expect(4,
           WORDS("campaign", "run", "BC1602L", "high-temperature-storage", "A", "--virtual",
                 "--hours", "1", "--chamber", "log"),
           "Go on with: lcdstation campaign import-log");
    const gint64 start_s =
        g_ascii_strtoll(SQL("SELECT max(wall_ms) / 1000 + 1 FROM campaign_ticks"), NULL, 10);
    for (gint64 minute = 0; minute <= 30; minute++) {
        g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(start_s + 60 * minute);
        g_autofree char *text = g_date_time_format_iso8601(time);
        g_string_append_printf(log, "%s;176,0\n", text); /* 80 °C */
    }
    const char *path = scratch_file("log.csv", log->str);
    import(path, "C", "not within the tolerance of 80 °C");
    import(scratch_file("sparse.csv", "Zeit;Kammer\n2100-01-01 00:00;80\n2100-01-01 00:16;80\n"),
           "C", "at most 15 min apart");
    import(path, "F", "add 0.50 h of stress.");
    import(path, "F", "none lies after the baseline and the last import");
}

/* Every sample so far, in order. Later it must be the beginning of the same text. */
static const char *committed_samples(void)
{
    return SQL("SELECT coalesce(group_concat(printf('%d %d %d %s %!.17g %!.17g;', tick, unit, "
               "wall_ms, state, idd_ma, stress_s), ''), '') FROM (SELECT tick, unit, wall_ms, "
               "state, idd_ma, s.stress_s FROM campaign_samples AS s "
               "JOIN campaign_ticks USING (campaign, tick) ORDER BY tick, unit)");
}

static double stress_s(void)
{
    return g_ascii_strtod(SQL("SELECT coalesce(max(stress_s), 0) FROM campaign_ticks"), NULL);
}

static void test_kills(void)
{
    const double planned_s = 12 * 3600;
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    expect(4, WORDS(HOT, "A", "B", "--hours", "12", "--prepare"), "Go on with");
    for (guint i = 0; i < KILLS; i++) {
        /* The first kill falls in the baseline, and the last after the stress. */
        const double due_s = planned_s * i / (KILLS - 1);
        g_autoptr(Program) doomed =
            program_start(WORDS("campaign", "resume", ID, "--speed", "50000"), NULL);
        program_await(doomed, "Campaign ");
        while (stress_s() < due_s)
            g_usleep(POLL_US);
        g_usleep((gulong)g_rand_int_range(random, 0, 40000));
        const char *seen = committed_samples();
        g_assert_cmpint(kill(doomed->pid, SIGKILL), ==, 0);
        program_wait(doomed);
        g_assert_true(g_str_has_prefix(committed_samples(), seen));
    }
    const char *before = committed_samples();
    expect(0, WORDS("campaign", "resume", ID), "12.0 of 12 h: PASS");
    g_assert_true(g_str_has_prefix(committed_samples(), before));
    g_assert_cmpfloat(stress_s(), ==, planned_s);
    g_assert_cmpstr(SQL("SELECT count(*) = max(tick) FROM campaign_ticks"), ==, "1");
    /* A sample every ten minutes, and no stress sampled twice. A resume begins with a ramp. */
    g_assert_cmpstr(
        SQL("SELECT count(*) >= 72 AND count(*) = count(DISTINCT s.stress_s) FROM campaign_samples "
            "AS s "
            "JOIN campaign_ticks USING (campaign, tick) WHERE unit = 0 AND phase = 'stress'"),
        ==, "1");
    g_assert_cmpstr(SQL("PRAGMA integrity_check"), ==, "ok");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/campaigns/lists-tests", test_lists_tests);
    g_test_add_func("/campaigns/run-and-read", test_run_and_read);
    g_test_add_func("/campaigns/refusals", test_refusals);
    g_test_add_func("/campaigns/signal-and-stop", test_signal_and_stop);
    g_test_add_func("/campaigns/import-log", test_import_log);
    g_test_add_func("/campaigns/kills", test_kills);
    return g_test_run();
}
