/* The unchanged program on the ft232h and bitbang fixtures, through the real libftdi1. */
#include "tests/support/data-files.h"
#include "tests/usb/desk.h"

typedef struct {
    const char *fixture;
    const char *chip;
} Cable;

static Desk *desk_with(const char *fixture, const char *chip)
{
    Desk *desk = desk_new();
    desk_set(desk, "LCD_USB_FIXTURE", fixture);
    desk_set(desk, "LCD_USB_CHIP", chip);
    return desk;
}

static void run_functional(Desk *desk, const char *fixture, int status, const char *verdict)
{
    desk_run(desk, "test BC1602L U1 --sequence functional --fixture %s", fixture);
    desk_expect(desk, status, verdict);
    desk_expect_no_violations(desk, NULL);
}

/* The second run finds the pins as the first left them, and the module in another state. */
static void test_good_and_open(gconstpointer data)
{
    const Cable *cable = data;
    g_autoptr(Desk) desk = desk_with(cable->fixture, cable->chip);
    run_functional(desk, cable->fixture, 0, "pass");
    desk_set(desk, "LCD_USB_SEED", "1");
    desk_set(desk, "LCD_USB_FAULT", "db5-open");
    run_functional(desk, cable->fixture, 1, "fail");
    desk_expect_words(desk, "DB5 open");
}

static const char *cable_file(const char *adapter, const char *bus)
{
    g_autofree char *text = g_strdup_printf("format: 1\nname: mine\ndescription: My cable\n"
                                            "adapter: {%s}\nbus: {%s}\n",
                                            adapter, bus);
    return scratch_file("mine.yaml", text);
}

static void test_other_pin_order(void)
{
    const char *path =
        cable_file("chip: FT4232H, mode: bitbang",
                   "rs: AD0, rw: AD1, e: AD2, db4: AD7, db5: AD6, db6: AD5, db7: AD4");
    g_autoptr(Desk) desk = desk_with(path, NULL);
    run_functional(desk, "./mine.yaml", 0, "pass");
    desk_run(desk, "test BC1602L U1 --sequence functional --fixture bitbang");
    g_assert_cmpstr(desk_text(desk, "verdict"), !=, "pass");
}

static void run_choosing(Desk *desk, const char *choice, int status, const char *verdict)
{
    g_autofree char *adapter = g_strconcat("chip: any, mode: bitbang, ", choice, NULL);
    cable_file(adapter, "db4: AD0, db5: AD1, db6: AD2, db7: AD3, e: AD4, rs: AD5, rw: AD6");
    run_functional(desk, "./mine.yaml", status, verdict);
}

/* The stand-in ends a program that sends anything to a spare adapter. */
static void test_several_adapters(void)
{
    g_autoptr(Desk) desk = desk_with("bitbang", NULL);
    desk_set(desk, "LCD_USB_DEVICES",
             "spare:FT232R::4,spare:FT232H:A501:4.21,fixture:FT245R:A50:4.2");
    run_functional(desk, "bitbang", 3, "error");
    desk_expect_words(desk, "several FTDI adapters");
    run_choosing(desk, "serial: A5", 3, "error");
    desk_expect_words(desk, "A5");
    run_choosing(desk, "port: 1-4.3", 3, "error");
    desk_expect_words(desk, "1-4.3");
    run_choosing(desk, "serial: A50", 0, "pass");
    desk_set(desk, "LCD_USB_DEVICES", "spare:FT232R::4,forbidden:FT232R::4.21,fixture:FT232R::4.2");
    run_choosing(desk, "port: 1-4.2", 0, "pass");
}

/* The module runs only if the served supply powers it, and the meter reads its true current. */
static void test_served_instruments(void)
{
    g_autoptr(Desk) desk = desk_new();
    const guint supply = desk_reserve_port(desk);
    const guint meter = desk_reserve_port(desk);
    g_autofree char *wiring = data_shipped("station/data/fixtures/ft232h.yaml");
    g_autofree char *fixture = g_strdup_printf(
        "%s\nbench:\n  psu: {dialect: rigol-dp832, tcp: '127.0.0.1:%u', timeout: 20 s}\n"
        "  dmm: {dialect: keysight-34461a, tcp: '127.0.0.1:%u', timeout: 20 s}\ninstruments:\n"
        "  logic_supply: {device: psu, channel: 2}\n  logic_meter: {device: dmm}\n"
        "  contrast_supply: {device: psu, channel: 1}\n"
        "  backlight_supply: {device: psu, channel: 3, current_limit: 500 mA}\n"
        "  backlight_meter: {device: psu, channel: 3}\n",
        wiring, supply, meter);
    g_autofree char *places = g_strdup_printf("%u=0,%u=1", supply, meter);
    desk_set(desk, "LCD_USB_FIXTURE", scratch_file("mine.yaml", fixture));
    desk_set(desk, "LCD_USB_SERVE", places);
    /* Every check that needs neither exact timing nor a light sensor. */
    scratch_file("all.yaml", "format: 1\nname: all\nsteps:\n- include: functional\n"
                             "- {name: idd, check: idd}\n- {name: backlight, check: backlight}\n"
                             "- {name: low, check: ram, method: quick, vdd: minimum}\n"
                             "- {name: high, check: ram, method: quick, vdd: maximum}\n");
    desk_run(desk, "test BC1602L U1 --fixture ./mine.yaml --sequence ./all.yaml");
    desk_expect(desk, 0, "pass");
    assert_contains(desk->last->out, "backlight_current");
    desk_expect_no_violations(desk, NULL);
    g_assert_cmpuint(desk_state(desk, "on", "supply"), ==, 0);
    desk_set(desk, "LCD_USB_FAULT", "high-idd");
    desk_run(desk, "test BC1602L U2 --fixture ./mine.yaml --sequence " DESK_BRIEF);
    desk_expect(desk, 1, "fail");
}

int main(int argc, char **argv)
{
    static const Cable cables[] = {
        {"ft232h", "FT232H"}, {"bitbang", "FT232R"}, {"bitbang", "FT2232H"}};
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cables); i++) {
        g_autofree char *path =
            g_strdup_printf("/usb/fixtures/%s/%s", cables[i].fixture, cables[i].chip);
        g_test_add_data_func(path, &cables[i], test_good_and_open);
    }
    g_test_add_func("/usb/fixtures/other-pin-order", test_other_pin_order);
    g_test_add_func("/usb/fixtures/several-adapters", test_several_adapters);
    g_test_add_func("/usb/fixtures/served-instruments", test_served_instruments);
    return g_test_run();
}
