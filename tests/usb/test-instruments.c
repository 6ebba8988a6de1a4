/* The unchanged program with a SCPI supply and meter on loopback, through the real libftdi1. */
#include "tests/support/data-files.h"
#include "tests/support/served.h"
#include "tests/usb/desk.h"

#include <signal.h>

#define RUN "test BC1602L U1 --fixture ./mine.yaml --sequence ./steps.yaml"

static Desk *desk_with(const Served *supply, const Served *meter, const char *timeout)
{
    Desk *desk = desk_new();
    g_autofree char *wiring = data_shipped("station/data/fixtures/ft232h.yaml");
    g_autofree char *fixture = g_strdup_printf(
        "%s\nbench:\n  psu: {dialect: rigol-dp832, tcp: '%s', timeout: 20 s}\n"
        "  dmm: {dialect: keysight-34461a, tcp: '%s', timeout: %s}\ninstruments:\n"
        "  logic_supply: {device: psu, channel: 2}\n  contrast_supply: {device: psu, channel: 1}\n"
        "  logic_meter: {device: dmm}\n",
        wiring, supply->place, meter->place, timeout);
    scratch_file("mine.yaml", fixture);
    scratch_file("steps.yaml", "format: 1\nname: steps\ndescription: What needs no eye\nsteps:\n"
                               "  - include: functional\n  - {name: idd, check: idd}\n");
    desk_set(desk, "LCD_USB_FIXTURE", "ft232h");
    return desk;
}

static void test_verdicts(void)
{
    static const char *const moods[][2] = {{"READ?=say -9.9E37", "overload"},
                                           {"READ?=say -0.2", "swap its leads"}};
    g_autoptr(Served) supply = served_new("supply", "tcp");
    g_autoptr(Served) meter = served_new("meter", "tcp");
    g_autoptr(Desk) desk = desk_with(supply, meter, "20 s");
    desk_run(desk, RUN);
    desk_expect(desk, 0, "pass");
    assert_contains(desk->last->out, "keysight-34461a.yaml");
    assert_contains(served_read(supply, "log"), ":SOUR:VOLT 5.00\n");
    g_assert_true(g_str_has_suffix(served_read(supply, "log"),
                                   ":INST:NSEL 2\n:SYST:ERR?\n:OUTP OFF\n:SYST:ERR?\n:OUTP?\n"));
    g_assert_cmpstr(served_read(supply, "on"), ==, "");
    for (guint i = 0; i < G_N_ELEMENTS(moods); i++) {
        served_set_mood(meter, moods[i][0]);
        desk_run(desk, RUN);
        desk_expect(desk, 3, "error");
        desk_expect_words(desk, moods[i][1]);
        g_assert_cmpstr(served_read(supply, "on"), ==, "");
    }
}

/* The silent meter holds the program at a point where the supply is on. */
static void test_signal(gconstpointer data)
{
    g_autoptr(Served) supply = served_new("supply", "tcp");
    g_autoptr(Served) meter = served_new("meter", "tcp");
    const int number = GPOINTER_TO_INT(data);
    g_autoptr(Desk) desk = desk_with(supply, meter, number == SIGKILL ? "20 s" : "2 s");
    if (number != SIGKILL)
        desk_set(desk, "LCD_USB_CLOCK", NULL); /* the bench's clock stands still in a silence */
    served_set_mood(meter, "READ?=mute");
    g_autoptr(Program) program = desk_start(desk, RUN);
    served_await(meter, "READ?\n");
    kill(program->pid, number);
    program_wait(program);
    g_assert_cmpint(program->status, !=, 0);
    if (number == SIGKILL) {
        g_assert_cmpstr(served_read(supply, "on"), ==, "2");
        desk_run(desk, "test BC1602L U2 --virtual --sequence functional");
    }
    g_assert_cmpstr(served_read(supply, "on"), ==, "");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/usb/instruments/verdicts", test_verdicts);
    g_test_add_data_func("/usb/instruments/SIGTERM", GINT_TO_POINTER(SIGTERM), test_signal);
    g_test_add_data_func("/usb/instruments/SIGKILL", GINT_TO_POINTER(SIGKILL), test_signal);
    return g_test_run();
}
