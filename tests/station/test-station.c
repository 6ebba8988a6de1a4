/* The life cycle on a "real" fixture, for which a virtual bench that outlives each run stands in.
 */
#include "drivers/error.h"
#include "drivers/ftdi/usb.h"
#include "drivers/rig.h"
#include "drivers/virtual/faults.h"
#include "drivers/virtual/transport.h"
#include "sequences/cosmetic/defect-list.h"
#include "sequences/virtual-spec.h"
#include "station/station.h"
#include "tests/support/program.h"

#include <sys/wait.h>
#include <unistd.h>

#define DATABASE scratch_path("records.db")

typedef struct {
    LcdJob *job;
    LcdStation *station;
    LcdRequest request;
} Case;

static SimBench *desk;
static gboolean attached;

static gboolean open_if_attached(G_GNUC_UNUSED LcdTransport *self,
                                 G_GNUC_UNUSED const LcdFixture *fixture, GError **error)
{
    return attached || lcd_fail(error, LCD_ERROR_STATION, "no adapter");
}

/* The linker takes this one instead of the library's. */
LcdTransport *lcd_usb_transport_new(void)
{
    LcdTransport *transport = sim_transport_new(desk, FALSE);
    transport->open = open_if_attached;
    return transport;
}

static void put_on_desk(const LcdJob *job, const char *fault)
{
    const SimSpec spec = lcd_module_virtual_spec(job->module);
    SimUnit unit;
    sim_unit_init(&unit, &spec, 0);
    g_assert_true(fault == NULL || sim_fault_inject(&unit, &spec, fault, NULL));
    desk = sim_bench_new(&job->fixture->wiring, &unit);
    attached = TRUE;
}

static void set_up(Case *self, gconstpointer fault)
{
    const char *sequence = scratch_file("short.yaml", "format: 1\nname: short\nsteps:\n"
                                                      "  - {name: bus, check: bus}\n"
                                                      "  - {name: idd, check: idd}\n");
    g_autoptr(GError) error = NULL;
    self->job = lcd_job_load("BC1602L", sequence, NULL, &error);
    g_assert_no_error(error);
    self->station = lcd_station_new(DATABASE);
    self->request = (LcdRequest){.job = self->job, .serial = "SN1"};
    put_on_desk(self->job, fault);
}

static void tear_down(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    lcd_station_free(self->station);
    sim_bench_free(desk);
    lcd_job_free(self->job);
}

static LcdVerdict verdict_of(const Case *self, const LcdObserver *observer)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdRun) run = lcd_station_test(self->station, &self->request, observer, &error);
    g_assert_no_error(error);
    g_assert_false(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
    return run->verdict;
}

static void assert_lamps(gboolean pass, gboolean fail)
{
    g_assert_cmpint(sim_bench_is_on(desk, LCD_SWITCH_PASS_LAMP), ==, pass);
    g_assert_cmpint(sim_bench_is_on(desk, LCD_SWITCH_FAIL_LAMP), ==, fail);
}

static void expect_stored_run(G_GNUC_UNUSED gpointer user, const LcdRun *run)
{
    g_assert_cmpstr(records_sql(DATABASE, "SELECT id FROM runs"), ==, run->id);
    g_assert_false(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
}

static void expect_stored_step(gpointer count, const LcdStepResult *step)
{
    g_assert_cmpstr(records_sql(DATABASE, "SELECT name FROM steps ORDER BY step"), ==, step->name);
    assert_lamps(FALSE, FALSE);
    (*(guint *)count)++;
}

static void test_stored_before_shown(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    guint count = 0;
    const LcdObserver observer = {
        .run_started = expect_stored_run, .step_finished = expect_stored_step, .user = &count};
    g_assert_cmpint(verdict_of(self, &observer), ==, LCD_VERDICT_PASS);
    g_assert_cmpuint(count, ==, 4);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT verdict || virtual FROM verdicts"), ==, "pass0");
    assert_lamps(TRUE, FALSE);
}

static void test_poll_keeps_lamps(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    g_assert_cmpint(verdict_of(self, NULL), ==, LCD_VERDICT_FAIL);
    for (guint i = 0; i < 3; i++) {
        gboolean closed = FALSE;
        g_assert_true(lcd_station_poll(self->station, &self->job->fixture->wiring, &closed, NULL));
        g_assert_true(closed);
        assert_lamps(FALSE, TRUE);
    }
}

static void test_adapter_returns(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    const LcdFixture *wiring = &self->job->fixture->wiring;
    gboolean closed = TRUE;
    attached = FALSE;
    g_assert_cmpint(verdict_of(self, NULL), ==, LCD_VERDICT_ERROR);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(diagnosis) FROM verdicts"), ==,
                    "no adapter");
    g_assert_false(lcd_station_poll(self->station, wiring, &closed, NULL));
    attached = TRUE;
    g_assert_true(lcd_station_poll(self->station, wiring, &closed, NULL));
    g_assert_false(closed);
}

static void spoil_verdict(G_GNUC_UNUSED gpointer user, G_GNUC_UNUSED const LcdRun *run)
{
    records_sql(DATABASE, "CREATE TRIGGER spoil BEFORE INSERT ON verdicts "
                          "BEGIN SELECT raise(ABORT, 'spoilt'); END");
}

static void test_no_lamp_without_record(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_station_test(self->station, &self->request,
                                   &(LcdObserver){.run_started = spoil_verdict}, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STORE);
    assert_lamps(FALSE, FALSE);
    records_sql(DATABASE, "DROP TRIGGER spoil");
    g_assert_cmpint(verdict_of(self, NULL), ==, LCD_VERDICT_PASS);
    g_assert_cmpstr(records_sql(DATABASE, "SELECT group_concat(verdict) FROM verdicts"), ==,
                    "aborted,pass");
}

static void leave_powered(const LcdJob *job)
{
    g_autoptr(LcdTransport) transport = lcd_usb_transport_new();
    g_autoptr(LcdRig) rig = lcd_rig_new(transport, &job->fixture->wiring, &job->module->part);
    g_assert_true(lcd_rig_open(rig, NULL) && lcd_rig_switch(rig, LCD_SWITCH_SUPPLY, TRUE, NULL));
    g_assert_true(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
}

static void test_safe_without_database(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    scratch_file("records.db", "not a database");
    leave_powered(self->job);
    g_assert_null(lcd_station_test(self->station, &self->request, NULL, NULL));
    g_assert_false(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
}

static void die(G_GNUC_UNUSED gpointer user, G_GNUC_UNUSED const LcdStepResult *step)
{
    raise(SIGKILL);
}

static void test_safe_after_kill(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    const pid_t child = fork();
    if (child == 0)
        _exit((int)verdict_of(self, &(LcdObserver){.step_finished = die}));
    int status = 0;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_true(WIFSIGNALED(status));
    leave_powered(self->job);
    g_assert_true(lcd_station_recover(self->station, NULL));
    g_assert_false(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
    g_assert_cmpstr(records_sql(DATABASE, "SELECT verdict FROM verdicts"), ==, "aborted");

    /* With no orphan, the fixture may be another station's. */
    leave_powered(self->job);
    g_assert_true(lcd_station_recover(self->station, NULL));
    g_assert_true(sim_bench_is_on(desk, LCD_SWITCH_SUPPLY));
}

static void test_seeds(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    LcdVirtualOptions options = {0};
    self->request.virtual_bench = &options;
    self->request.serial = "abc";
    g_autoptr(LcdRun) by_serial = lcd_station_test(self->station, &self->request, NULL, NULL);
    g_assert_cmphex(by_serial->seed, ==, 0xBA7816BF); /* FIPS 180's first example */
    options = (LcdVirtualOptions){.has_seed = TRUE, .has_celsius = TRUE};
    g_autoptr(LcdRun) typical = lcd_station_test(self->station, &self->request, NULL, NULL);
    g_assert_cmpuint(typical->seed, ==, 0);
    g_assert_cmpfloat(typical->celsius, ==, 0);
    assert_lamps(FALSE, FALSE);
}

/* The step is optional, and this fixture cannot set its Vdd. */
static void test_listed_defects_need_judging(Case *self, G_GNUC_UNUSED gconstpointer fault)
{
    const char *sequence = scratch_file(
        "optional.yaml", "format: 1\nname: optional\nsteps:\n  - {name: bus, check: bus}\n"
                         "  - {name: look, check: cosmetic, vdd: minimum, required: false}\n");
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", sequence, "ft232h", NULL);
    g_autoptr(GArray) defects = lcd_defects_new();
    LcdDefect defect;
    g_assert_true(lcd_defect_parse("broken-line", job->module, &defect, NULL));
    g_array_append_val(defects, defect);
    self->request =
        (LcdRequest){.job = job, .serial = "A", .virtual_bench = &(LcdVirtualOptions){0}};
    g_assert_cmpint(verdict_of(self, NULL), ==, LCD_VERDICT_PASS);
    self->request.defects = defects;
    g_assert_cmpint(verdict_of(self, NULL), ==, LCD_VERDICT_INCOMPLETE);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        const char *fault;
        void (*run)(Case *self, gconstpointer fault);
    } tests[] = {
        {"/station/stored-before-shown", NULL, test_stored_before_shown},
        {"/station/poll-keeps-lamps", "high-idd", test_poll_keeps_lamps},
        {"/station/adapter-returns", "lid-open", test_adapter_returns},
        {"/station/no-lamp-without-record", NULL, test_no_lamp_without_record},
        {"/station/safe-without-database", NULL, test_safe_without_database},
        {"/station/safe-after-kill", NULL, test_safe_after_kill},
        {"/station/listed-defects-need-judging", NULL, test_listed_defects_need_judging},
        {"/station/seeds", NULL, test_seeds},
    };
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(tests); i++)
        g_test_add(tests[i].name, Case, tests[i].fault, set_up, tests[i].run, tear_down);
    return g_test_run();
}
