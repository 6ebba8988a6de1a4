/* The unchanged program, without --virtual, through the real libftdi1. */
#include "tests/usb/desk.h"

static void expect_pass(Desk *desk, const char *module)
{
    desk_set(desk, "LCD_USB_MODULE", module);
    desk_run(desk, "test %s U1 --sequence electrical", module);
    if (g_str_has_prefix(desk_text(desk, "diagnosis"), "the computer is too busy") &&
        g_environ_getenv(desk->variables, "LCD_USB_CLOCK") == NULL) {
        g_test_skip("this machine is too busy for a run in real time");
        return;
    }
    desk_expect(desk, 0, "pass");
    g_assert_false(desk_is_live(desk));
    g_assert_cmpuint(desk_state(desk, "on", "pass_lamp"), ==, 1);
    g_assert_cmpuint(desk_state(desk, "on", "fail_lamp"), ==, 0);
    /* The search for the shortest pulse that works goes below the sheet's on purpose. */
    desk_expect_no_violations(desk, "enable_pulse");
    desk_run(desk, "history U1");
    JsonArray *runs = json_object_get_array_member(program_json(desk->last), "runs");
    g_assert_cmpuint(json_array_get_length(runs), ==, 1);
    g_assert_false(
        json_object_get_boolean_member(json_array_get_object_element(runs, 0), "virtual"));
}

static void test_module(gconstpointer module)
{
    g_autoptr(Desk) desk = desk_new();
    expect_pass(desk, module);
}

static void test_real_time(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_CLOCK", NULL);
    expect_pass(desk, "BC1602L");
}

static void test_short_reads(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_READ_LIMIT", "7");
    expect_pass(desk, "BC0802B");
}

static void test_faulty_unit(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_FAULT", "db3-open");
    desk_run(desk, "test BC1602L U1 --sequence electrical");
    desk_expect(desk, 1, "fail");
    desk_expect_words(desk, "DB3 open");
    g_assert_false(desk_is_live(desk));
    g_assert_cmpuint(desk_state(desk, "on", "pass_lamp"), ==, 0);
    g_assert_cmpuint(desk_state(desk, "on", "fail_lamp"), ==, 1);
}

static void test_nobody_looks(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_run(desk, "test BC1602L U1");
    desk_expect(desk, 4, "incomplete");
    g_assert_false(desk_is_live(desk));
    g_assert_cmpuint(desk_state(desk, "on", "pass_lamp"), ==, 0);
}

static void expect_refusal(Desk *desk, const char *devices, const char *fixture, const char *words)
{
    desk_set(desk, "LCD_USB_DEVICES", devices);
    desk_run(desk, "test BC1602L U1 --sequence electrical --fixture %s", fixture);
    desk_expect(desk, 3, "error");
    desk_expect_words(desk, words);
}

static void test_no_usable_adapter(void)
{
    g_autoptr(Desk) desk = desk_new();
    expect_refusal(desk, "mouse", "reference", "no FTDI adapter (USB 0403:6010) is attached");
    expect_refusal(desk, "mouse,forbidden", "reference", "/etc/udev/rules.d/");
    expect_refusal(desk, "busy", "reference", "in use");
    expect_refusal(desk, "fixture,busy", "reference", "several FTDI adapters");
    g_assert_cmpuint(desk_state(desk, "usb", "transfers"), ==, 0);
}

static void test_adapter_by_serial_number(void)
{
    g_autoptr(Desk) desk = desk_new();
    g_autofree char *reference = NULL;
    g_assert_true(g_file_get_contents(LCD_BUILD_DIR "/share/lcdstation/fixtures/reference.yaml",
                                      &reference, NULL, NULL));
    g_autoptr(GString) text = g_string_new(reference);
    g_assert_cmpuint(g_string_replace(text, "\nadapter:\n", "\nadapter:\n  serial: LCD00001\n", 0),
                     ==, 1);
    scratch_file("mine.yaml", text->str);
    expect_refusal(desk, "busy", "./mine.yaml", "serial number 'LCD00001'");
    expect_refusal(desk, "busy,forbidden", "./mine.yaml", "no permission");
    desk_set(desk, "LCD_USB_DEVICES", "forbidden,busy,fixture");
    desk_run(desk, "test BC1602L U1 --sequence electrical --fixture ./mine.yaml");
    desk_expect(desk, 0, "pass");
}

static void test_adapter_option(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_DEVICES", "spare:FT2232H:OTHER:3,fixture:FT2232H:MINE:4.2");
    desk_run(desk, "test BC1602L U1 --sequence " DESK_BRIEF);
    desk_expect(desk, 3, "error");
    desk_expect_words(desk, "OTHER at port 1-3, FT2232H with serial number MINE at port 1-4.2");
    desk_run(desk, "test BC1602L U1 --adapter MINE --sequence " DESK_BRIEF);
    desk_expect(desk, 0, "pass");
    desk_run(desk, "test BC1602L U1 --adapter 1-4.2 --sequence " DESK_BRIEF);
    desk_expect(desk, 0, "pass");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/usb/station/BC1602L", "BC1602L", test_module);
    g_test_add_data_func("/usb/station/LC2041", "LC2041", test_module);
    g_test_add_data_func("/usb/station/BC0802B", "BC0802B", test_module);
    g_test_add_data_func("/usb/station/BG128128A", "BG128128A", test_module);
    g_test_add_func("/usb/station/real-time", test_real_time);
    g_test_add_func("/usb/station/short-reads", test_short_reads);
    g_test_add_func("/usb/station/faulty-unit", test_faulty_unit);
    g_test_add_func("/usb/station/nobody-looks", test_nobody_looks);
    g_test_add_func("/usb/station/no-usable-adapter", test_no_usable_adapter);
    g_test_add_func("/usb/station/adapter-by-serial-number", test_adapter_by_serial_number);
    g_test_add_func("/usb/station/adapter-option", test_adapter_option);
    return g_test_run();
}
