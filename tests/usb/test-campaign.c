/* Campaigns on real units with nobody there, through libftdi1. */
#include "tests/support/data-files.h"
#include "tests/usb/desk.h"

#include <signal.h>

#define DATABASE scratch_path("lcdstation/records.db")
#define PATIENCE_US (60 * (gint64)G_USEC_PER_SEC)

static const char *campaign_id(void)
{
    return records_sql(DATABASE, "SELECT id FROM campaigns ORDER BY number");
}

static const char *last_event(void)
{
    return records_sql(DATABASE, "SELECT text FROM campaign_events ORDER BY campaign, event");
}

static void test_waits_for_people(void)
{
    g_autoptr(Desk) desk = desk_new();
    g_autofree char *shipped = data_shipped("sequences/data/modules/BC1602L.yaml");
    g_autofree char *quick = data_replaced(shipped, "recovery: {time: 4 h", "recovery: {time: 1 s");
    scratch_file("quick.yaml", quick);
    desk_run(desk, "campaign run ./quick.yaml vibration A");
    desk_expect(desk, 4, "incomplete");
    desk_run(desk, "campaign record %s --by Ada --equipment shaker", campaign_id());
    g_assert_cmpstr(
        records_sql(DATABASE, "SELECT count(*) FROM campaign_events WHERE equipment NOTNULL"), ==,
        "0");
    /* As if the step's 45 minutes had passed. */
    records_sql(DATABASE,
                "CREATE TEMP TABLE t AS SELECT * FROM campaign_ticks ORDER BY tick DESC LIMIT 1; "
                "UPDATE t SET tick = tick + 1, wall_ms = wall_ms - 45 * 60000; "
                "INSERT INTO campaign_ticks SELECT * FROM t");
    desk_run(desk, "campaign record %s --by Ada --equipment shaker", campaign_id());
    for (guint i = 0; i < 2; i++) {
        desk_run(desk, "campaign resume %s", campaign_id());
        desk_expect(desk, 4, "incomplete");
        g_assert_nonnull(strstr(last_event(), "complete the final test of A"));
        g_assert_cmpstr(records_sql(DATABASE, "SELECT count(*) FROM runs"), ==, "2");
    }

    desk_run(desk, "campaign run BC1602L high-temperature-storage B --chamber manual");
    desk_expect(desk, 4, "incomplete");
    g_assert_nonnull(strstr(last_event(), "into the chamber"));
}

static void test_stop_after_kill(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_run(desk, "campaign run BC1602L high-temperature-operation A --chamber manual --prepare");
    g_autofree char *resume = g_strconcat("campaign resume ", campaign_id(), NULL);
    Program *program = desk_start(desk, resume);
    const gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US;
    while (!g_str_equal(records_sql(DATABASE, "SELECT state FROM campaign_samples"), "ok")) {
        g_assert_cmpint(g_get_monotonic_time(), <, deadline_us);
        g_usleep(G_USEC_PER_SEC / 20);
    }
    kill(program->pid, SIGKILL);
    program_wait(program);
    program_free(program);
    g_assert_true(desk_is_live(desk));
    desk_run(desk, "campaign stop %s", campaign_id());
    g_assert_false(desk_is_live(desk));
    g_assert_cmpstr(desk_text(desk, "verdict"), ==, "aborted");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/campaign/waits-for-people", test_waits_for_people);
    g_test_add_func("/campaign/stop-after-kill", test_stop_after_kill);
    return g_test_run();
}
