/* How runs count in a lot. The runs are made up, so that every kind can be had. */
#include "drivers/error.h"
#include "station/lots/history.h"
#include "station/lots/lots.h"
#include "station/lots/request.h"
#include "station/reviews.h"
#include "tests/support/records.h"

#include <math.h>

static void open_lot(LcdStore *store, const char *name, const char *size, const char *major,
                     const char *minor)
{
    const LcdLotRequest request = {.name = name,
                                   .module = "BC1602L",
                                   .supplier = "Bolymin",
                                   .size = size,
                                   .rules.rule = {major, minor},
                                   .is_virtual = TRUE};
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdLot) prepared = lcd_lot_prepare(&request, NULL);
    g_autoptr(LcdLot) lot = lcd_lots_open(store, prepared, &error);
    g_assert_no_error(error);
}

static void add_cosmetic_step(LcdRun *run, LcdOutcome outcome, const char *count)
{
    LcdStepResult *step = lcd_step_result_new("cosmetics", LCD_KIND_COSMETIC);
    g_autofree char *name = g_strdup(count);
    char unit[] = "";
    step->outcome = outcome;
    step->required = TRUE;
    if (count != NULL)
        lcd_step_result_add(step, &(LcdMeasurement){name, unit, 1,
                                                    lcd_limit_new(NAN, 0, LCD_SOURCE_DATASHEET),
                                                    outcome, NULL, LCD_METHOD_AUTOMATIC});
    g_ptr_array_add(run->steps, step);
    run->planned_steps++;
}

static const struct {
    char letter;
    LcdVerdict verdict;
    LcdOutcome electrical;
    LcdOutcome cosmetic; /* LCD_N_OUTCOMES for no such step */
    const char *count;
} kinds[] = {
    {'g', LCD_VERDICT_PASS, LCD_OUTCOME_PASS, LCD_OUTCOME_PASS, NULL},
    {'e', LCD_VERDICT_PASS, LCD_OUTCOME_PASS, LCD_N_OUTCOMES, NULL},      /* electrical only */
    {'c', LCD_VERDICT_PASS, LCD_OUTCOME_PASS, LCD_OUTCOME_PASS, NULL},    /* with no pattern */
    {'D', LCD_VERDICT_FAIL, LCD_OUTCOME_FAIL, LCD_OUTCOME_SKIPPED, NULL}, /* dead */
    {'M', LCD_VERDICT_FAIL, LCD_OUTCOME_PASS, LCD_OUTCOME_FAIL, LCD_MAJOR_DEFECTS},
    {'m', LCD_VERDICT_FAIL, LCD_OUTCOME_PASS, LCD_OUTCOME_FAIL, LCD_MINOR_DEFECTS},
    {'r', LCD_VERDICT_INCOMPLETE, LCD_OUTCOME_PASS, LCD_OUTCOME_SKIPPED, LCD_OPEN_REVIEWS},
    {'s', LCD_VERDICT_INCOMPLETE, LCD_OUTCOME_SKIPPED, LCD_OUTCOME_PASS, NULL},
    {'n', LCD_VERDICT_INCOMPLETE, LCD_OUTCOME_PASS, LCD_OUTCOME_SKIPPED, NULL}, /* nobody looked */
    {'x', LCD_VERDICT_ERROR, LCD_OUTCOME_FAIL, LCD_OUTCOME_ERROR, NULL},
    {'a', LCD_VERDICT_ABORTED, LCD_OUTCOME_PASS, LCD_OUTCOME_PASS, NULL},
    {'A', LCD_VERDICT_ABORTED, LCD_OUTCOME_FAIL, LCD_OUTCOME_SKIPPED, NULL},
    {'R', LCD_VERDICT_ABORTED, LCD_OUTCOME_PASS, LCD_OUTCOME_SKIPPED, LCD_OPEN_REVIEWS},
};

/* "1g" is a good run of unit 1; "1G" the same on a real fixture. "1g." names no lot, and
 * "1g:X" the lot X. "+" and "-" settle the last review. */
static void play(LcdStore *store, const char *lot, const char *script)
{
    g_auto(GStrv) words = g_strsplit(script, " ", -1);
    gint64 review = 0;
    for (char **word = words; *word != NULL; word++) {
        if (!g_ascii_isdigit(**word)) {
            g_assert_true(lcd_store_settle_review(store, review, **word == '+', "Ann", "so", NULL));
            continue;
        }
        gsize kind = G_N_ELEMENTS(kinds) - 1;
        while (kind > 0 && kinds[kind].letter != (*word)[1])
            kind--;
        g_autoptr(LcdRun) run = records_new_run((char[]){**word, '\0'});
        LcdStepResult *electrical = records_new_step(kinds[kind].electrical);
        electrical->required = TRUE;
        if (kinds[kind].letter != 'c') {
            g_free(electrical->kind);
            electrical->kind = g_strdup("pattern");
        }
        const char *other = (*word)[2] == ':' ? *word + 3 : NULL;
        run->lot = g_strdup((*word)[2] == '\0' ? lot : other);
        run->started_ms = g_get_real_time() / 1000;
        run->is_virtual = (*word)[1] != 'G';
        g_ptr_array_add(run->steps, electrical);
        if (kinds[kind].cosmetic != LCD_N_OUTCOMES)
            add_cosmetic_step(run, kinds[kind].cosmetic, kinds[kind].count);
        records_store(store, run, kinds[kind].verdict);
        review = g_ascii_tolower((*word)[1]) == 'r' ? run->number : review;
    }
}

static void assert_lot(LcdStore *store, const char *name, const char *expected)
{
    g_autoptr(LcdLot) lot = lcd_lots_get(store, name, TRUE, NULL);
    g_autofree char *found = g_strdup_printf(
        "%u/%u %u/%u %s", lot->sample[0].defectives, lot->sample[0].inspected,
        lot->sample[1].defectives, lot->sample[1].inspected, lcd_decision_names[lot->decision]);
    g_test_message("%s", name);
    g_assert_cmpstr(found, ==, expected);
}

static void test_counting(void)
{
    static const char *const cases[][3] = {
        {"9", "1g 2g", "0/2 0/2 undecided"},
        {"9", "1g 2g 3g", "0/3 0/2 accept"},
        {"9", "1g 1g 1g", "0/1 0/1 undecided"},
        {"9", "1e 2e 3e", "0/3 0/0 undecided"},
        {"9", "1e 2e 3e 2g 3g", "0/3 0/2 accept"},
        {"9", "1s 2n 3x 4a 5G", "0/0 0/0 undecided"},
        {"9", "1D 1D 1g", "1/1 0/1 undecided"},
        {"9", "1D 2M", "2/2 0/1 reject"},
        {"9", "1m 1g", "0/1 1/1 reject"},
        {"9", "1g 2g 3g 1m", "0/3 1/2 reject"},
        {"9", "1g 2g 3m 4D 5D", "0/3 0/2 accept"},
        {"9", "1e 2g 3m 1g", "0/3 1/2 reject"},
        {"9", "1r 2g 3g 1g", "0/3 0/2 undecided"},
        {"9", "1r 2g 3g +", "0/3 0/2 accept"},
        {"9", "1r -", "0/1 1/1 reject"},
        {"2", "1D", "1/1 0/0 undecided"},
        {"2", "1D 2g", "1/2 0/1 accept"},
        {"9", "1A 2A 3g 4g 5g", "2/3 0/2 reject"},
        {"9", "1A 1g", "1/1 0/1 undecided"},
        {"9", "1R 2g 3g 4g", "0/3 0/2 undecided"},
        {"9", "1R +", "0/0 0/0 undecided"},
        {"9", "1R -", "0/0 1/1 reject"},
        {"9", "1c 2c 3c", "0/3 0/2 accept"},
        {"9", "1x 2g 3g 4g", "0/3 0/2 accept"},
        {"9", "1x 2a 3g 4g 5g", "0/3 0/2 accept"},
        {"9", "1x 1x 2g 3g 4g", "0/3 0/2 accept"},
        {"9", "1x 1x 2x 2x 3g 4g 5g", "0/3 0/2 undecided"},
        {"9", "1x 1x 2D 3g 4g 1g", "1/3 0/2 accept"},
        {"9", "1x 2D 3g 4g 1D", "2/4 0/2 reject"},
        {"9", "1x 1x 2D 3g 4g", "1/3 0/2 undecided"},
        {"9", "1D 2g 3g 4x 4D", "1/3 0/2 accept"},
    };
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        open_lot(store, cases[i][1], cases[i][0], "3/1", "2/0");
        play(store, cases[i][1], cases[i][1]);
        assert_lot(store, cases[i][1], cases[i][2]);
    }
}

static void test_runs_that_missed_the_lot(void)
{
    static const char *const cases[][2] = {
        {"1D. 1g", "1/1 0/1 undecided"},      {"1g 1m:typo", "0/1 1/1 reject"},
        {"1g. 1x", "0/0 0/0 undecided"},      {"1D. 2g", "0/1 0/1 undecided"},
        {"1D:other 1g", "0/1 0/1 undecided"}, {"1r. 1g 2g 3g", "0/3 0/2 undecided"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdStore) store =
            lcd_store_open(scratch_path(cases[i][0]), LCD_STORE_WRITE, NULL);
        g_autoptr(LcdRun) long_ago = records_new_run("1");
        g_ptr_array_add(long_ago->steps, records_new_step(LCD_OUTCOME_FAIL));
        records_store(store, long_ago, LCD_VERDICT_FAIL);
        open_lot(store, "L", "9", "3/1", "2/0");
        open_lot(store, "other", "9", "3/1", "2/0");
        play(store, "L", cases[i][0]);
        assert_lot(store, "L", cases[i][1]);
    }
}

static void test_a_closed_lot_never_changes(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    g_autoptr(LcdRun) late = records_new_run("2");
    g_autoptr(GError) error = NULL;
    late->lot = g_strdup("L");
    open_lot(store, "L", "9", "1/0", "1/0");
    play(store, "L", "1r");
    g_assert_null(lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_ACCEPT, "Ann", "so", NULL));
    g_assert_null(lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_USE_AS_IS, "Ann", "so", NULL));

    g_assert_true(lcd_store_begin_run(store, late, NULL));
    g_assert_null(lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_RETURN, "Ann", "so", &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    g_assert_true(lcd_store_close_orphan(store, late->number, "died", NULL));

    g_autoptr(LcdLot) lot =
        lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_RETURN, "Ann", "so", NULL);
    g_assert_cmpint(lot->closed_ms, >, 0);
    g_assert_true(lcd_store_settle_review(store, 1, TRUE, "Ann", "so", NULL));
    assert_lot(store, "L", "0/1 0/1 undecided");
    late->id[0] = 'x';
    g_assert_false(lcd_store_begin_run(store, late, NULL));
    g_assert_cmpstr(
        records_sql(scratch_path("records.db"), "UPDATE lot_decisions SET decision = 'accept'"), ==,
        "records are only added");
}

static void test_a_held_lot(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    open_lot(store, "L", "9", "1/0", "1/0");
    play(store, "L", "1x 1x 2x 2x 3g");
    g_autoptr(LcdLot) held = lcd_lots_close(store, "L", TRUE, NULL);
    g_assert_cmpint(held->closed_ms, ==, 0);
    for (const char *const *reason = (const char *const[]){"so", "1", "12", "1, 22", NULL};
         *reason != NULL; reason++)
        g_assert_null(
            lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_ACCEPT, "Ann", *reason, NULL));
    lcd_lot_free(lcd_lots_dispose(store, "L", TRUE, LCD_DISPOSITION_ACCEPT, "Ann",
                                  "1和2: no such units", NULL));
    assert_lot(store, "L", "0/1 0/1 accept");

    open_lot(store, "M", "9", "1/0", "1/0");
    play(store, "M", "4x 4x 5g");
    lcd_lot_free(
        lcd_lots_dispose(store, "M", TRUE, LCD_DISPOSITION_SORT, "Ann", "4 is dead", NULL));
    g_assert_null(lcd_lots_dispose(store, "M", TRUE, LCD_DISPOSITION_ACCEPT, "Ann", "4", NULL));
    assert_lot(store, "M", "0/1 0/1 undecided");
}

static void test_each_class_switches_alone(void)
{
    g_autoptr(LcdStore) store = records_open(LCD_STORE_WRITE);
    LcdSwitching state[LCD_N_CLASSES];
    for (const char *const *name = (const char *const[]){"A", "B", NULL}; *name != NULL; name++) {
        open_lot(store, *name, "50", NULL, NULL);
        play(store, *name, "1m");
    }
    g_assert_true(lcd_supply_state(store, &(LcdSupply){"BOLYMIN", "BC1602L", TRUE}, state, NULL));
    g_assert_cmpint(state[LCD_CLASS_MINOR].severity, ==, LCD_SEVERITY_TIGHTENED);
    g_assert_cmpint(state[LCD_CLASS_MAJOR].severity, ==, LCD_SEVERITY_NORMAL);
    g_assert_cmpuint(state[LCD_CLASS_MAJOR].accepted_in_a_row, ==, 0);
    const LcdSupply others[] = {
        {"Bolymin", "BC1602L", FALSE}, {"Bolymin", "LC2041", TRUE}, {"Other", "BC1602L", TRUE}};
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++) {
        g_assert_true(lcd_supply_state(store, &others[i], state, NULL));
        g_assert_cmpint(state[LCD_CLASS_MINOR].severity, ==, LCD_SEVERITY_NORMAL);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lots/counting", test_counting);
    g_test_add_func("/lots/runs-that-missed-the-lot", test_runs_that_missed_the_lot);
    g_test_add_func("/lots/a-closed-lot-never-changes", test_a_closed_lot_never_changes);
    g_test_add_func("/lots/a-held-lot", test_a_held_lot);
    g_test_add_func("/lots/each-class-switches-alone", test_each_class_switches_alone);
    return g_test_run();
}
