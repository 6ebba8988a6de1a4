#include "tests/support/records.h"

#include <math.h>

#define RUNS 6000

/* Run N starts at (N / 3) seconds, so that pages end among equal times, and run 7 has a clock that
 * was set ahead. There are enough for a prefix to be common. */
static void fill(guint runs)
{
    g_autofree char *script = g_strdup_printf(
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %u) "
        "INSERT INTO runs (number, id, serial, lot, station, fixture, module, variant, "
        "sequence, program_version, attempt, planned_steps, started_ms, virtual) "
        "SELECT i, i, iif(i %% 50, 'SN', '序%%') || i, 'L' || (i %% 7), '', '', 'M', '', '', '', "
        "1, 1, iif(i = 7, 9999, i / 3) * 1000, i %% 5 = 0 FROM n;"
        "INSERT INTO steps SELECT number, 0, 's', 'k', 'pass', 1, 1, 0, NULL, 0, 0 FROM runs;"
        "INSERT INTO verdicts SELECT number, iif(number %% 4, 'pass', 'fail'), NULL, 0, 0, "
        "virtual, started_ms FROM runs WHERE number %% 101",
        runs);
    g_assert_cmpstr(records_sql(scratch_path("records.db"), script), ==, "");
}

static gboolean matches(const LcdSearch *search, gint64 n)
{
    g_autofree char *serial = g_strdup_printf("%s%d", n % 50 != 0 ? "SN" : "序%", (int)n);
    const char lot[] = {'L', (char)('0' + n % 7), '\0'};
    const gint64 started_ms = (n == 7 ? 9999 : n / 3) * 1000;
    const LcdVerdict verdict = n % 4 != 0 ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL;
    return (n % 5 == 0) == search->is_virtual && started_ms >= search->from_ms &&
           (search->until_ms == 0 || started_ms < search->until_ms) &&
           (search->serial_prefix == NULL || g_str_has_prefix(serial, search->serial_prefix)) &&
           (search->lot == NULL || g_str_equal(lot, search->lot)) &&
           (!search->has_verdict || (n % 101 != 0 && verdict == search->verdict));
}

static GArray *expected_numbers(const LcdSearch *search)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(gint64));
    for (gint64 n = RUNS; n > 0; n--) {
        if (matches(search, n))
            g_array_insert_val(numbers, n == 7 ? 0 : numbers->len, n);
    }
    return numbers;
}

static guint check_search(LcdStore *store, const LcdSearch *search)
{
    g_autoptr(GArray) expected = expected_numbers(search);
    LcdRun last = {0};
    guint seen = 0;
    for (guint count = 1; count > 0; seen += count) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GPtrArray) page =
            lcd_store_search(store, search, seen > 0 ? &last : NULL, 200, &error);
        g_assert_no_error(error);
        count = page->len;
        g_assert_cmpuint(count, ==, MIN(200, expected->len - seen));
        for (guint i = 0; i < count; i++) {
            last = *(const LcdRun *)g_ptr_array_index(page, i);
            g_assert_cmpint(last.number, ==, g_array_index(expected, gint64, seen + i));
        }
    }
    return seen;
}

static void test_search(void)
{
    static const char *const prefixes[] = {NULL, "SN", "SN12", "序%", "S_", "sn"};
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    fill(RUNS);
    guint found = 0;
    for (guint i = 0; i < G_N_ELEMENTS(prefixes) * 24; i++) {
        const LcdSearch search = {
            .is_virtual = i % 2 == 1,
            .lot = i / 2 % 2 == 1 ? "L3" : NULL,
            .from_ms = i / 4 % 2 == 1 ? 400000 : 0,
            .until_ms = i / 4 % 2 == 1 ? 900000 : 0,
            .has_verdict = i / 8 % 3 > 0,
            .verdict = i / 8 % 3 == 1 ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL,
            .serial_prefix = prefixes[i / 24],
        };
        found += check_search(store, &search);
    }
    g_assert_cmpuint(found, >, RUNS);
}

static void add(LcdStore *store, const char *serial, gint64 start_s, gint64 seconds,
                LcdVerdict verdict)
{
    g_autoptr(LcdRun) run = records_new_run(serial);
    run->started_ms = start_s * 1000;
    run->finished_ms = (start_s + seconds) * 1000;
    records_store(store, run, verdict);
}

static void test_tally(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    add(store, "earlier", 10, 99, LCD_VERDICT_FAIL);
    add(store, "earlier", 200, 4, LCD_VERDICT_PASS);
    add(store, "good", 210, 4, LCD_VERDICT_PASS);
    add(store, "good", 220, 4, LCD_VERDICT_PASS);
    add(store, "mended", 230, 2, LCD_VERDICT_FAIL);
    add(store, "mended", 240, 6, LCD_VERDICT_PASS);
    add(store, "reseated", 250, 99, LCD_VERDICT_ERROR);
    add(store, "reseated", 260, 10, LCD_VERDICT_PASS);
    add(store, "stopped", 270, 99, LCD_VERDICT_ABORTED);
    add(store, "unseen", 280, 99, LCD_VERDICT_INCOMPLETE);
    LcdTally tally;
    g_assert_true(lcd_store_tally(store, TRUE, 200000, &tally, NULL));
    g_assert_cmpuint(tally.units, ==, 3);
    g_assert_cmpuint(tally.first_passes, ==, 2);
    g_assert_cmpfloat_with_epsilon(tally.first_pass_yield, 2.0 / 3, 1e-12);
    g_assert_cmpfloat(tally.cycle_s, ==, 5);
    g_assert_true(lcd_store_tally(store, FALSE, 0, &tally, NULL));
    g_assert_cmpuint(tally.units, ==, 0);
    g_assert_true(isnan(tally.first_pass_yield) && isnan(tally.cycle_s));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/queries/search", test_search);
    g_test_add_func("/queries/tally", test_tally);
    return g_test_run();
}
