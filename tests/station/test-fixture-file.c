#include "station/job.h"
#include "tests/support/data-files.h"

#include <string.h>

#define REFERENCE_FILE "station/data/fixtures/reference.yaml"
#define FT232H_FILE "station/data/fixtures/ft232h.yaml"
#define BITBANG_FILE "station/data/fixtures/bitbang.yaml"

static gboolean loads(const char *spec, GError **error)
{
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load(spec, error);
    return fixture != NULL;
}

static void test_reference(void)
{
    /* AD0 is 0, AC0 8, BD0 16 and BC0 24. */
    static const LcdPin lines[] = {8, 9, 10, 11, 12, 13, 14, 15, 4, 5, 3, 25, 26, 29};
    static const LcdPin switches[] = {19, 21, 22, 20, 30, 31};
    static const struct {
        LcdDevice device;
        guint8 address;
        guint channel;
        double scale;
        double shunt_ohm;
    } instruments[LCD_N_ROLES] = {
        {LCD_DEVICE_MCP4728, 0x60, 0, 2, 0},   {LCD_DEVICE_MCP4728, 0x60, 1, 5, 0},
        {LCD_DEVICE_MCP4728, 0x60, 2, 2, 0},   {LCD_DEVICE_INA226, 0x40, 0, 0, 0.5},
        {LCD_DEVICE_INA226, 0x41, 0, 0, 0.2},  {LCD_DEVICE_ADS1115, 0x48, 0, 10, 0},
        {LCD_DEVICE_ADS1115, 0x48, 1, -10, 0}, {LCD_DEVICE_ADS1115, 0x48, 2, 100, 0},
        {LCD_DEVICE_SHT31, 0x44, 0, 0, 0},
    };
    g_autoptr(LcdFixtureFile) fixture = lcd_fixture_file_load("Reference", NULL);
    const LcdFixture *wiring = &fixture->wiring;
    g_assert_true(wiring->vendor == 0x0403 && wiring->product == 0x6010);
    g_assert_cmpstr(wiring->serial, ==, "");
    g_assert_cmpint(memcmp(wiring->line, lines, sizeof lines), ==, 0);
    g_assert_cmpint(memcmp(wiring->switches, switches, sizeof switches), ==, 0);
    g_assert_true(wiring->direction == 6 && wiring->second_gate == 7 && wiring->lid == 23);
    g_assert_cmpuint(wiring->i2c_hz, ==, 400000);
    for (guint role = 0; role < LCD_N_ROLES; role++) {
        const LcdInstrument *found = &wiring->instrument[role];
        g_assert_cmpint(found->device, ==, instruments[role].device);
        g_assert_cmphex(found->address, ==, instruments[role].address);
        g_assert_cmpuint(found->channel, ==, instruments[role].channel);
        g_assert_cmpfloat(found->scale, ==, instruments[role].scale);
        g_assert_cmpfloat(found->shunt_ohm, ==, instruments[role].shunt_ohm);
    }
    g_assert_false(fixture->tried_on_hardware);
    g_assert_true(g_str_has_prefix(fixture->not_measured->pdata[0], "Set-up and hold times: "));
    g_auto(GStrv) names = lcd_fixture_file_names();
    g_assert_true(g_strv_contains((const char *const *)names, "reference"));
}

static void test_optional_parts(void)
{
    g_autofree char *text = data_shipped(REFERENCE_FILE);
    g_autoptr(GRegex) optional = g_regex_new(
        "^(inputs|  (lid|e2_gate|cs|res|dispoff|\\w+_lamp|backlight\\w*|contrast_\\w+|vee_meter|"
        "light_meter|thermometer)):.*$",
        G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *bare = g_regex_replace_literal(optional, text, -1, 0, "", 0, NULL);
    g_autofree char *chosen = data_replaced(bare, "# serial:", "serial:");
    g_autofree char *path = data_write("bare.yaml", chosen);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", NULL, path, &error);
    g_assert_no_error(error);
    const LcdFixture *wiring = &job->fixture->wiring;
    g_assert_cmpstr(wiring->serial, ==, "FT1234AB");
    g_assert_true(wiring->lid == LCD_NO_PIN && wiring->second_gate == LCD_NO_PIN);
    g_assert_cmpint(wiring->switches[LCD_SWITCH_BACKLIGHT], ==, LCD_NO_PIN);
    g_assert_cmpint(wiring->instrument[LCD_ROLE_LIGHT_METER].device, ==, LCD_DEVICE_NONE);
}

static void test_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"mode: mpsse", "mode: bitbang", "bus:", "need an FT2232H in mpsse mode"},
        {"product: 0x6010", "product: 0x16010", NULL, "hexadecimal"},
        {"clock: AD0", "clock: AD1", NULL, "use AD0"},
        {"rs: AD4", "rs: AD8", NULL, "is not a pin"},
        {"rs: AD4", "rs: BC0", NULL, "use AD1, or AD3 to AD7"},
        {"rw: AD5", "rw: AD4", NULL, "already used for rs"},
        {"db3: AC3", "db3: AC4", NULL, "use AC3"},
        {"supply: BD3", "supply: BD2", NULL, "use BD3 to BD7"},
        {"lid: BD7", "lid: BC1", NULL, "already used for cs"},
        {"  buffers: BD5\n", "", "switches:", "buffers: this key is missing"},
        {"speed: 400 kHz", "speed: 1 MHz", NULL, "outside the range"},
        {"channel: B", "channel: a", NULL, "already serves as logic_supply"},
        {"channel: B", "channel: E", NULL, "choose from: A, B, C, D"},
        {"address: 0x41", "address: 40H", NULL, "already serves as logic_meter"},
        {"address: 0x41", "address: 0x48", "contrast_meter", "already the INA226"},
        {"address: 0x44", "address: 0x46", NULL, "from 0x44 to 0x45"},
        {"device: SHT31", "device: BME280", NULL, "use SHT31"},
        {"shunt: 0.5 ohm", "shunt: 0 ohm", NULL, "outside the range"},
        {"shunt: 0.5 ohm", "shunt: 0.5 V", NULL, "a resistance"},
        {"scale: -10 V/V", "scale: +10 V/V", NULL, "outside the range"},
        {"scale: 100 cd/m2/V", "scale: 100", NULL, "cd/m2/V"},
        {" light_meter", " lightmeter", NULL, "did you mean \"light_meter\"?"},
    };
    g_autofree char *text = data_shipped(REFERENCE_FILE);
    data_assert_mistakes(text, loads, mistakes, G_N_ELEMENTS(mistakes));
}

static void test_presets(void)
{
    static const LcdPin breakout[] = {8, 9, 10, 11, 12, 13, 14, 15, 4, 5, 3, 7, -1, -1};
    static const LcdPin cable[] = {-1, -1, -1, -1, 0, 1, 2, 3, 5, 6, 4, -1, -1, -1};
    g_autoptr(LcdFixtureFile) ft232h = lcd_fixture_file_load("ft232h", NULL);
    const LcdFixture *wiring = &ft232h->wiring;
    g_assert_cmpint(memcmp(wiring->line, breakout, sizeof breakout), ==, 0);
    g_assert_true(wiring->vendor == 0x0403 && wiring->product == 0x6014);
    g_assert_true(wiring->direction == 6 && wiring->second_gate == 7);
    g_assert_true(wiring->strobe == LCD_STROBE_PIN && wiring->i2c_hz == 0);
    g_autoptr(LcdFixtureFile) bitbang = lcd_fixture_file_load("bitbang", NULL);
    wiring = &bitbang->wiring;
    g_assert_cmpint(memcmp(wiring->line, cable, sizeof cable), ==, 0);
    g_assert_true(wiring->strobe == LCD_STROBE_BITBANG && wiring->chip == LCD_CHIP_ANY);
    g_assert_cmpint(wiring->switches[LCD_SWITCH_BACKLIGHT], ==, 7);
    g_assert_cmphex(wiring->on_when_high, ==, LCD_BIT(LCD_SWITCH_BACKLIGHT));
}

static void test_mistakes_in_presets(void)
{
    static const DataMistake breakout[] = {
        {"chip: FT232H", "chip: FT232R", "mode:", "use bitbang"},
        {"chip: FT232H", "chip: FT4232H", "db0:", "use AD0 to AD7"},
        {"# port: 1-4.2", "port: ttyUSB0", NULL, "is not a USB port"},
        {"rs: AD4", "rs: BD4", NULL, "use AD0 to AD7, or AC0 to AC7"},
        {"e2: AD7", "e2: AD3", NULL, "already used for e"},
        {"  db2: AC2\n", "", "bus:", "db2: this key is missing"},
        {"  e: AD3", "  e_gate: AD3", "bus:", "give E's own pin as e"},
    };
    static const DataMistake cable[] = {
        {"rw: AD6", "rw: AC6", NULL, "use AD0 to AD7"},
        {"rw: AD6", "db0: AD6", "bus:", "too few for DB0-3"},
        {"pin: AD7", "pin: AD4", NULL, "already used for e"},
        {"backlight: {", "supply: {", NULL, "must be low"},
        {"not_measured:", "i2c: {speed: 100 kHz}\nnot_measured:", "i2c:", "in bitbang mode"},
    };
    g_autofree char *ft232h = data_shipped(FT232H_FILE);
    g_autofree char *bitbang = data_shipped(BITBANG_FILE);
    data_assert_mistakes(ft232h, loads, breakout, G_N_ELEMENTS(breakout));
    data_assert_mistakes(bitbang, loads, cable, G_N_ELEMENTS(cable));
}

static void test_four_data_lines(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdJob) job = lcd_job_load("BC1602L", "functional", "bitbang", &error);
    g_assert_no_error(error);
    g_assert_cmpuint(job->module->part.bus_bits, ==, 4);
    const GPtrArray *notes = job->fixture->not_measured;
    g_assert_true(g_str_has_prefix(notes->pdata[notes->len - 1], "DB0-3: "));
    g_assert_null(lcd_job_load("BG128128A", "functional", "bitbang", &error));
    data_assert_refused(error, "no 4-bit mode");
    g_clear_error(&error);
    g_assert_null(lcd_job_load("generic-40x4", "functional", "bitbang", &error));
    data_assert_refused(error, "no pin for E2");
}

static void test_damage(void)
{
    g_autofree char *text = data_shipped(REFERENCE_FILE);
    g_autofree char *bitbang = data_shipped(BITBANG_FILE);
    data_assert_survives_damage(text, loads);
    data_assert_survives_damage(bitbang, loads);
}

static void test_every_variant_fits_the_reference(void)
{
    g_auto(GStrv) names = lcd_module_names();
    for (guint i = 0; names[i] != NULL; i++) {
        g_autoptr(LcdJob) job = lcd_job_load(names[i], NULL, NULL, NULL);
        g_assert_cmpstr(job->sequence->name, ==, "production");
        g_assert_cmpstr(job->fixture->name, ==, "reference");
        for (guint j = 0; j < job->module->variants->len; j++) {
            const LcdVariant *variant = job->module->variants->pdata[j];
            g_autofree char *spec = g_strconcat(names[i], ":", variant->name, NULL);
            g_autoptr(GError) error = NULL;
            lcd_job_free(lcd_job_load(spec, NULL, NULL, &error));
            g_assert_no_error(error);
        }
    }
}

static void test_jobs_that_do_not_fit(void)
{
    static const struct {
        const char *from;
        const char *to;
        const char *fits;
        const char *refused;
        const char *cause;
    } cases[] = {
        {"  cs: BC1\n", "", "BC1602L", "BG128128A", "no pin for /CS"},
        {"A, scale: 2", "A, scale: 1.3", "BC1602L", "LC2041", "logic supply reaches 5.3235 V"},
        {"B, scale: 5", "B, scale: 4", "LC2041", "BG128128A", "the test needs 16.7 V"},
        {"C, scale: 2", "C, scale: 1.1", "BC1602L", "LC2041", "backlight supply"},
        {"C, scale: 2", "C, scale: 1", "BC0802B", "BC1602L", "the test needs 4.4 V"},
        {"0.5 ohm", "1 ohm", "BG128128A", "BC0802B:backlight-vdd", "reads up to 81.92 mA"},
        {"0.2 ohm", "0.5 ohm", "BC1602L", "BG128128A", "backlight meter"},
    };
    g_autofree char *text = data_shipped(REFERENCE_FILE);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *edited = data_replaced(text, cases[i].from, cases[i].to);
        g_autofree char *path = data_write("edited.yaml", edited);
        lcd_job_free(lcd_job_load(cases[i].fits, NULL, path, &error));
        g_assert_no_error(error);
        g_assert_null(lcd_job_load(cases[i].refused, NULL, path, &error));
        data_assert_refused(error, cases[i].cause);
        data_assert_refused(error, path);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/fixture-file/reference", test_reference);
    data_add_test("/fixture-file/optional-parts", test_optional_parts);
    data_add_test("/fixture-file/mistakes", test_mistakes);
    data_add_test("/fixture-file/presets", test_presets);
    data_add_test("/fixture-file/mistakes-in-presets", test_mistakes_in_presets);
    data_add_test("/job/four-data-lines", test_four_data_lines);
    data_add_test("/fixture-file/damage", test_damage);
    data_add_test("/job/every-variant-fits", test_every_variant_fits_the_reference);
    data_add_test("/job/does-not-fit", test_jobs_that_do_not_fit);
    return g_test_run();
}
