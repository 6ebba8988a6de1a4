/* Signals, raised by the stand-in at a chosen transfer so that no test races a clock. */
#include "tests/usb/desk.h"

#include <signal.h>
#include <sys/wait.h>

#define ELECTRICAL "test BC1602L U1 --sequence electrical"
#define BRIEF "test BC1602L U2 --sequence " DESK_BRIEF

/* By now the supply, the buffers and the backlight are on: the tests of SIGKILL show it. */
#define MID_RUN 700

static void aim(Desk *desk, int number, guint at)
{
    desk_set_number(desk, "LCD_USB_SIGNAL", (guint)number);
    desk_set_number(desk, "LCD_USB_AT", at);
}

static void expect_verdicts(Desk *desk, const char *expected)
{
    /* This start is the one that recovers, so it must be the one that sees the stand-in. */
    desk_run(desk, "history U1");
    g_assert_cmpstr(program_verdicts("U1"), ==, expected);
}

static void test_stop(gconstpointer number)
{
    static const guint moments[] = {1, 70, MID_RUN};
    g_autoptr(Desk) desk = desk_new();
    for (guint i = 0; i < G_N_ELEMENTS(moments); i++) {
        aim(desk, GPOINTER_TO_INT(number), moments[i]);
        desk_run(desk, ELECTRICAL);
        desk_expect(desk, 4, "aborted");
        g_assert_false(desk_is_live(desk));
        g_assert_cmpuint(desk_state(desk, "on", "pass_lamp"), ==, 0);
        desk_expect_no_violations(desk, "enable_pulse");
    }
    expect_verdicts(desk, "aborted aborted aborted");
}

static void expect_all_on(const Desk *desk)
{
    g_assert_cmpuint(desk_state(desk, "on", "supply"), ==, 1);
    g_assert_cmpuint(desk_state(desk, "on", "buffers"), ==, 1);
    g_assert_cmpuint(desk_state(desk, "on", "backlight"), ==, 1);
}

static void kill_mid_run(Desk *desk)
{
    aim(desk, SIGKILL, MID_RUN);
    desk_run(desk, ELECTRICAL);
    g_assert_cmpint(desk->last->status, ==, -SIGKILL);
    expect_all_on(desk);
    aim(desk, 0, 0);
}

static void test_kill_then_test(void)
{
    g_autoptr(Desk) desk = desk_new();
    kill_mid_run(desk);
    desk_run(desk, ELECTRICAL);
    desk_expect(desk, 0, "pass");
    g_assert_false(desk_is_live(desk));
    expect_verdicts(desk, "aborted pass");
}

static void test_kill_then_history(void)
{
    g_autoptr(Desk) desk = desk_new();
    kill_mid_run(desk);
    expect_verdicts(desk, "aborted");
    g_assert_false(desk_is_live(desk));
}

static void test_kill_on_a_chosen_adapter(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_DEVICES", "spare:FT2232H::3,fixture:FT2232H::4");
    aim(desk, SIGKILL, MID_RUN);
    desk_run(desk, ELECTRICAL " --adapter 1-4");
    expect_all_on(desk);
    aim(desk, 0, 0);
    expect_verdicts(desk, "aborted");
    g_assert_false(desk_is_live(desk));
}

static void test_kill_then_no_adapter(void)
{
    g_autoptr(Desk) desk = desk_new();
    kill_mid_run(desk);
    desk_set(desk, "LCD_USB_DEVICES", "mouse");
    expect_verdicts(desk, "aborted");
    g_assert_true(desk_is_live(desk));
    assert_contains(desk->last->out, "the module may still be powered");
}

static void test_kill_then_mishap(void)
{
    /* In opening, in the reset of the switches' channel, and in its first echo. */
    static const guint moments[] = {1, 5, 11};
    g_autoptr(Desk) desk = desk_new();
    for (guint i = 0; i < G_N_ELEMENTS(moments); i++) {
        desk_set(desk, "LCD_USB_MISHAP", NULL);
        kill_mid_run(desk);
        aim(desk, 0, moments[i]);
        desk_set(desk, "LCD_USB_MISHAP", "error");
        desk_run(desk, "history U1");
        g_assert_cmpuint(desk_state(desk, "usb", "mishaps"), ==, 1);
        g_assert_false(desk_is_live(desk));
    }
    expect_verdicts(desk, "aborted aborted aborted");
}

static void test_live_run_is_left_alone(void)
{
    g_autoptr(Desk) desk = desk_new();
    aim(desk, SIGSTOP, MID_RUN);
    Program *owner = desk_start(desk, ELECTRICAL);
    siginfo_t stopped;
    g_assert_no_errno(waitid(P_PID, (id_t)owner->pid, &stopped, WSTOPPED));

    aim(desk, 0, 0);
    desk_run(desk, BRIEF);
    desk_expect(desk, 3, "error");
    desk_expect_words(desk, "in use");
    expect_all_on(desk);

    g_assert_no_errno(kill(owner->pid, SIGCONT));
    desk_finish(desk, owner);
    desk_expect(desk, 0, "pass");
    expect_verdicts(desk, "pass");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/usb/signals/SIGINT", GINT_TO_POINTER(SIGINT), test_stop);
    g_test_add_data_func("/usb/signals/SIGTERM", GINT_TO_POINTER(SIGTERM), test_stop);
    g_test_add_data_func("/usb/signals/SIGHUP", GINT_TO_POINTER(SIGHUP), test_stop);
    g_test_add_func("/usb/signals/kill-then-test", test_kill_then_test);
    g_test_add_func("/usb/signals/kill-then-history", test_kill_then_history);
    g_test_add_func("/usb/signals/kill-on-a-chosen-adapter", test_kill_on_a_chosen_adapter);
    g_test_add_func("/usb/signals/kill-then-no-adapter", test_kill_then_no_adapter);
    g_test_add_func("/usb/signals/kill-then-mishap", test_kill_then_mishap);
    g_test_add_func("/usb/signals/live-run-is-left-alone", test_live_run_is_left_alone);
    return g_test_run();
}
