/* A good module on the stand-in, before cameras that do not show it. */
#include "tests/support/data-files.h"
#include "tests/usb/desk.h"

static void run_with(Desk *desk, const char *camera, const char *options)
{
    g_autofree char *reference = data_shipped("station/data/fixtures/reference.yaml");
    g_autofree char *role = g_strdup_printf("\ninstruments:\n  camera: {%s}\n", camera);
    g_autofree char *text = data_replaced(reference, "\ninstruments:", role);
    desk_run(desk, "test BC1602L U1 --sequence %s --fixture %s%s",
             scratch_file("look.yaml", "format: 1\nname: look\nsteps:\n"
                                       "  - {name: all-off, check: visual, pattern: all-off}\n"),
             scratch_file("camera.yaml", text), options);
    g_assert_false(desk_is_live(desk));
}

static void test_frozen_stream(void)
{
    g_autoptr(Desk) desk = desk_new();
    /* A first scan for plugins grows one of GLib's tables, which never frees the old one. */
    desk_set(desk, "ASAN_OPTIONS", "detect_leaks=0");
    run_with(desk, "device: GStreamer, pipeline: videotestsrc is-live=true pattern=checkers-8", "");
    if (strstr(desk->last->out, "without GStreamer") != NULL) {
        g_test_skip("built without GStreamer");
        return;
    }
    desk_expect(desk, 3, "error");
    desk_expect_words(desk, "frozen");
    g_assert_cmpstr(desk_text(desk, "inspector"), ==, "camera");
}

static void test_who_looks(void)
{
    static const char absent[] = "device: folder, path: no-such-folder";
    g_autoptr(Desk) desk = desk_new();
    run_with(desk, absent, "");
    desk_expect(desk, 3, "error");
    run_with(desk, absent, " --inspector operator");
    desk_expect(desk, 4, "incomplete");
    run_with(desk, absent, " --virtual --inspector camera");
    desk_expect(desk, 0, "pass");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/camera/frozen-stream", test_frozen_stream);
    g_test_add_func("/camera/who-looks", test_who_looks);
    return g_test_run();
}
