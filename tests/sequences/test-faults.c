/* Every fault of the catalogue is caught and named, and units just past a limit fail. */
#include "drivers/error.h"
#include "sequences/virtual-spec.h"
#include "tests/support/fault-trial.h"

#include <string.h>

static void test_catalogue(gconstpointer module)
{
    g_autoptr(LcdJob) job = trial_job(module, "incoming");
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    guint tried = 0;
    for (guint i = 0; i < sim_faults()->len; i++) {
        const SimFault *fault = &g_array_index(sim_faults(), SimFault, i);
        if (!sim_fault_applies(fault, &spec))
            continue;
        g_autofree char *miss = fault_trial(job, fault, i);
        g_assert_cmpstr(miss, ==, NULL);
        tried++;
    }
    g_assert_cmpuint(tried, >, 55);
}

/* The limits are the BC1602L's; each pair lies either side of one. */
static void test_edges(void)
{
    static const struct {
        const char *measurement;
        const char *inside;
        const char *outside;
    } edges[] = {
        {"idd", "high-idd=2.95", "high-idd=3.05"},
        {"vop", "vop-high=4.15", "vop-high=4.25"},
        {"vop", "vop-low=3.65", "vop-low=3.55"},
        {"contrast_ratio", "weak-contrast=2.08", "weak-contrast=1.97"},
        {"rise_time", "slow-glass=335", "slow-glass=362"},
        {"luminance", "backlight-dim=27.5", "backlight-dim=25.5"},
        {"clear_time", "slow-clock=190", "slow-clock=187"},
        {"clear_time", "fast-clock=350", "fast-clock=355"},
        {"min_enable_pulse", "long-pulse=130", "long-pulse=141"},
    };
    g_autoptr(LcdJob) job = trial_job("BC1602L", "electrical");
    for (guint i = 0; i < G_N_ELEMENTS(edges) * 3; i++) {
        g_autoptr(Trial) inside = trial_new(job, i, edges[i / 3].inside);
        g_autoptr(Trial) outside = trial_new(job, i, edges[i / 3].outside);
        trial_run(inside);
        g_assert_cmpstr(inside->diagnosis, ==, NULL);
        g_assert_cmpint(trial_run(outside), ==, LCD_VERDICT_FAIL);
        g_assert_cmpint(trial_measurement(outside, edges[i / 3].measurement)->outcome, ==,
                        LCD_OUTCOME_FAIL);
    }
}

static void test_wording(void)
{
    static const char *const cases[][3] = {
        {"BC1602L", "db3-open", "DB3 open"},
        {"BC1602L", "db1-db2-short", "DB1 shorted to DB2"},
        {"BC1602L", "slow-clock=150", "controller clock slow: 150 kHz"},
        {"LC2041", "slow-clock=120", "controller clock slow: 120 kHz"},
        {"BC0802B:4-bit", "slow-clock=40", "controller clock slow: 40 kHz"},
        {"LC2041", "long-pulse=900",
         "needs a longer E pulse than the datasheet allows: min_enable_pulse 900 ns"},
        {"BG128128A", "dead-row=77", "dead row 77"},
        {"BC1602L", "dead-column=80", "dead column 80"},
        {"BC1602L", "dead-dot=82", "dead dot at column 2, row 2"},
        {"BC1602L", "vop-high=5.6", "best contrast voltage high"},
        {"BC1602L", "slow-glass=3000", "slow glass"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdJob) job = trial_job(cases[i][0], "production");
        g_autoptr(Trial) trial = trial_new(job, 0, cases[i][1]);
        trial->by_camera = TRUE;
        g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_FAIL);
        g_test_message("%s: %s", cases[i][1], trial->diagnosis);
        g_assert_nonnull(strstr(trial->diagnosis, cases[i][2]));
    }
}

static void test_ram_fault_is_located(void)
{
    g_autoptr(LcdJob) job = trial_job("LC2041", "electrical");
    g_autoptr(Trial) stuck = trial_new(job, 0, NULL);
    g_autoptr(Trial) coupled = trial_new(job, 0, NULL);
    stuck->unit.ram_fault[0] = (SimRamFault){SIM_RAM_STUCK, 0x53, 0, 0x10, TRUE};
    coupled->unit.ram_fault[1] = (SimRamFault){SIM_RAM_COUPLED, 0x05, 0x31, 0x02, FALSE};
    trial_run(stuck);
    trial_run(coupled);
    g_assert_cmpstr(stuck->diagnosis, ==, "DDRAM cell 0x53: bit 4 stuck at 1");
    g_assert_cmpstr(coupled->diagnosis, ==, "CGRAM cell 0x05 coupled to cell 0x31");
}

static void test_short_is_cut_off_at_once(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(Trial) trial = trial_new(job, 0, "supply-short");
    g_assert_cmpint(trial_run(trial), ==, LCD_VERDICT_FAIL);
    g_assert_nonnull(trial_measurement(trial, "power_up_current")->note);
    g_assert_cmpint(trial_step(trial, "bus")->outcome, ==, LCD_OUTCOME_SKIPPED);
    g_assert_cmpfloat(trial_bench_time_s(trial), <, 0.1);
}

static void test_refusals(void)
{
    static const char *const refused[] = {
        "no-such-fault",   "vee-missing",    "cs-open",     "db3-open=1",
        "slow-clock=fast", "slow-clock=nan", "dead-row=17", ""};
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        SimUnit unit;
        sim_unit_init(&unit, &spec, 0);
        g_assert_false(sim_fault_inject(&unit, &spec, refused[i], &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/faults/catalogue/BC1602L", "BC1602L", test_catalogue);
    g_test_add_data_func("/faults/catalogue/LC2041-4-bit", "LC2041:4-bit", test_catalogue);
    g_test_add_data_func("/faults/catalogue/BC0802B", "BC0802B:backlight-vdd", test_catalogue);
    g_test_add_data_func("/faults/catalogue/BG128128A", "BG128128A", test_catalogue);
    g_test_add_func("/faults/edges", test_edges);
    g_test_add_func("/faults/wording", test_wording);
    g_test_add_func("/faults/ram-fault-is-located", test_ram_fault_is_located);
    g_test_add_func("/faults/short-is-cut-off-at-once", test_short_is_cut_off_at_once);
    g_test_add_func("/faults/refusals", test_refusals);
    return g_test_run();
}
