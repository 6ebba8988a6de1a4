/* Somebody else's client on the same stand-in: the models must not suit only our own drivers. */
#include "tests/usb/desk.h"

static JsonNode *run_client(Desk *desk, char *script)
{
    desk_set(desk, "LCD_USB_CLOCK", NULL);
    desk_set(desk, "PATH", "/usr/bin:/bin"); /* for the tools that ctypes finds libraries with */
    desk_set(desk, "ASAN_OPTIONS", "detect_leaks=0"); /* Python keeps its memory to the end */
    /* The stand-in cannot find the data files from Python's place. */
    desk_set(desk, "XDG_CONFIG_HOME", LCD_BUILD_DIR "/share");
    char *words[] = {"/usr/bin/python3", script, NULL};
    g_autofree char *output = NULL;
    g_autoptr(GError) error = NULL;
    int status = 0;
    g_spawn_sync(NULL, words, desk->variables, G_SPAWN_DEFAULT, NULL, NULL, &output, NULL, &status,
                 &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    return json_from_string(output, NULL);
}

static void test_registers_and_ddram(void)
{
    g_autoptr(Desk) desk = desk_new();
    g_autoptr(JsonNode) document = run_client(desk, LCD_SOURCE_DIR "/tests/usb/pyftdi-client.py");
    JsonObject *seen = json_node_get_object(document);
    g_assert_cmphex((guint)json_object_get_int_member(seen, "maker"), ==, 0x5449);
    g_assert_cmphex((guint)json_object_get_int_member(seen, "die"), ==, 0x2260);
    g_assert_cmpint(json_object_get_int_member(seen, "stranger_answers"), ==, 0);
    g_assert_cmpint(json_object_get_int_member(seen, "crc_errors"), ==, 0);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(seen, "celsius"), 25, 0.3);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(seen, "vdd"), 5, 0.05);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(seen, "drive"), 4, 0.05);
    /* 1.5 mA, and 125 uA through the pull-up of each of the ten lines held low. */
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(seen, "idd_ma"), 2.75, 0.15);
    g_assert_cmpstr(json_object_get_string_member(seen, "ddram"), ==, "pyftdi U*");
    g_assert_cmpint(json_object_get_int_member(seen, "counter"), ==, 0x40 + 9);
    g_assert_false(desk_is_live(desk));
    desk_expect_no_violations(desk, NULL);
}

static void test_bitbang(gconstpointer chip)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_FIXTURE", "bitbang");
    desk_set(desk, "LCD_USB_CHIP", chip);
    g_autoptr(JsonNode) document = run_client(desk, LCD_SOURCE_DIR "/tests/usb/pyftdi-bitbang.py");
    JsonObject *seen = json_node_get_object(document);
    g_assert_cmpstr(json_object_get_string_member(seen, "ddram"), ==, "pyftdi U*");
    g_assert_cmpint(json_object_get_int_member(seen, "counter"), ==, 0x40 + 9);
    desk_expect_no_violations(desk, NULL);
}

static void test_i2c_on_ft232h(void)
{
    g_autoptr(Desk) desk = desk_new();
    desk_set(desk, "LCD_USB_FIXTURE",
             scratch_file(
                 "mine.yaml",
                 "format: 1\nname: mine\ndescription: With a meter\nadapter: {chip: FT232H, mode: "
                 "mpsse}\n"
                 "bus: {e: AD3, rs: AD4, rw: AD5, direction: AD6, db4: AC4, db5: AC5, db6: AC6, "
                 "db7: AC7}\n"
                 "i2c: {scl: AD0, sda_out: AD1, sda_in: AD2, speed: 100 kHz}\n"
                 "instruments: {logic_meter: {device: INA226, address: 0x40, shunt: 0.5 ohm}}\n"));
    g_autoptr(JsonNode) document = run_client(desk, LCD_SOURCE_DIR "/tests/usb/pyftdi-ft232h.py");
    JsonObject *seen = json_node_get_object(document);
    g_assert_cmphex((guint)json_object_get_int_member(seen, "maker"), ==, 0x5449);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(seen, "vdd"), 5, 0.02);
    desk_expect_no_violations(desk, NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/usb/pyftdi/registers-and-ddram", test_registers_and_ddram);
    g_test_add_data_func("/usb/pyftdi/bitbang/FT232R", "FT232R", test_bitbang);
    g_test_add_data_func("/usb/pyftdi/bitbang/FT2232H", "FT2232H", test_bitbang);
    g_test_add_func("/usb/pyftdi/i2c-on-ft232h", test_i2c_on_ft232h);
    return g_test_run();
}
