/* Values, encodings and YAML: what all data files have in common. */
#include "sequences/files/node.h"
#include "tests/support/data-files.h"

#include <locale.h>

static void test_values(void)
{
    static const struct {
        const char *text;
        LcdUnit unit;
        double value;
    } cases[] = {
        {"3.0 mA", LCD_UNIT_AMPERE, 0.003},     {"3,0 mA", LCD_UNIT_AMPERE, 0.003},
        {"3MA", LCD_UNIT_AMPERE, 0.003},        {"0,125 mA", LCD_UNIT_AMPERE, 125e-6},
        {"37 \u00B5s", LCD_UNIT_SECOND, 37e-6}, {"37\u202F\u03BCs", LCD_UNIT_SECOND, 37e-6},
        {"10 min", LCD_UNIT_SECOND, 600},       {"1.2e3 ns", LCD_UNIT_SECOND, 1.2e-6},
        {"−20 °C", LCD_UNIT_CELSIUS, -20},      {"+70℃", LCD_UNIT_CELSIUS, 70},
        {"26 cd/m²", LCD_UNIT_LUMINANCE, 26},   {"500 m\u2126", LCD_UNIT_OHM, 0.5},
        {".5 V", LCD_UNIT_VOLT, 0.5},           {"400 kHz", LCD_UNIT_HERTZ, 4e5},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;
        lcd_value_parse(cases[i].text, cases[i].unit, &value, &error);
        g_assert_no_error(error);
        g_assert_cmpfloat(value, ==, cases[i].value);
    }
}

static void test_bad_values(void)
{
    static const char *const cases[][2] = {
        {"3", "a current"},        {"3 V", "a current"},      {"mA", "a current"},
        {"nan mA", "a current"},   {"inf A", "a current"},    {"1e999 A", "a current"},
        {"0x10 mA", "a current"},  {"1.2.3 mA", "a current"}, {"1 200 mA", "a current"},
        {"3 mA max", "a current"}, {"1,200 uA", "thousands"}, {"", "a current"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;
        g_assert_false(lcd_value_parse(cases[i][0], LCD_UNIT_AMPERE, &value, &error));
        data_assert_refused(error, cases[i][1]);
    }
}

static void test_any_spelling_reads_alike(void)
{
    static const char *const gaps[] = {"", " ", "  ", "\u00A0"};
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (guint i = 0; i < 2000; i++) {
        const gint hundredths = g_rand_int_range(random, 0, 10000000);
        g_autofree char *text =
            g_strdup_printf("%d%c%02d%s%s", hundredths / 100, g_rand_boolean(random) ? '.' : ',',
                            hundredths % 100, gaps[i % 4], g_rand_boolean(random) ? "mV" : "mv");
        double volts = -1;
        g_assert_true(lcd_value_parse(text, LCD_UNIT_VOLT, &volts, NULL));
        g_assert_cmpfloat(volts, ==, hundredths / 1e5);
    }
}

static void test_pairs(void)
{
    double width = 0;
    double height = 0;
    g_assert_true(lcd_value_parse_pair("0,56 × 0,8 mm", LCD_UNIT_METRE, &width, &height, NULL));
    g_assert_true(width == 0.56e-3 && height == 0.8e-3);
    g_assert_true(lcd_value_parse_pair("6 cm X 19 mm", LCD_UNIT_METRE, &width, &height, NULL));
    g_assert_true(width == 0.06 && height == 0.019);
    g_assert_false(lcd_value_parse_pair("61 x 19", LCD_UNIT_METRE, &width, &height, NULL));
    g_assert_false(lcd_value_parse_pair("1 x 2 x 3 mm", LCD_UNIT_METRE, &width, &height, NULL));
}

static void assert_reads_as(const char *saved, const char *encoding, const char *expected)
{
    g_autoptr(GError) error = NULL;
    gsize size = 0;
    g_autofree char *bytes = g_convert(saved, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_assert_nonnull(bytes);
    g_autofree char *path = data_write_bytes("text", bytes, size);
    g_autoptr(LcdSourceFile) file = lcd_source_file_read("module", path, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(file->text, ==, expected);
}

static void test_encodings(void)
{
    static const char *const unicode[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    static const char *const pages[] = {"UTF-16LE", "UTF-16BE", "CP1252", "CP850", "MACINTOSH",
                                        "GBK",      "BIG5",     "CP932",  "CP949"};
    const char *russian = "# Модуль проверяется при комнатной температуре и влажности\nt: 25 °C\n";
    for (guint i = 0; i < G_N_ELEMENTS(unicode); i++)
        assert_reads_as("\uFEFFa: 37 µs\r\nb:\u00A01\rc: 2\x1A", unicode[i],
                        "a: 37 µs\nb: 1\nc: 2");
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++)
        assert_reads_as("min: -20 °C\r\n", pages[i], "min: -20 °C\n");
    assert_reads_as("timeout: 37 µs\n", "CP1252", "timeout: 37 µs\n");
    assert_reads_as(russian, "CP1251", russian);
}

static void test_hash_is_of_the_bytes(void)
{
    /* The test vector of FIPS 180-2. */
    const char *abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    g_autofree char *plain_path = data_write("plain", "abc");
    g_autofree char *marked_path = data_write("marked", "\uFEFFabc");
    g_autoptr(LcdSourceFile) plain = lcd_source_file_read("rom", plain_path, NULL);
    g_autoptr(LcdSourceFile) marked = lcd_source_file_read("rom", marked_path, NULL);
    g_assert_cmpstr(plain->sha256, ==, abc);
    g_assert_cmpstr(marked->sha256, !=, abc);
    g_assert_cmpstr(marked->text, ==, "abc");
}

static void assert_path_refused(const char *path, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_yaml_read("module", path, &error));
    data_assert_refused(error, cause);
}

static void assert_text_refused(const char *text, const char *cause)
{
    g_autofree char *path = data_write("f.yaml", text);
    assert_path_refused(path, cause);
}

static void test_bad_files(void)
{
    static const char *const cases[][2] = {
        {"", "f.yaml:1: the file is empty"},
        {"# nothing\n", "the file is empty"},
        {"a: 1\nb: 2\nA: 3\n", "f.yaml:3: A: this key is already on line 1"},
        {"a:\n  b-c: 1\n  b_c: 2\n", "f.yaml:3: a.b_c: this key is already on line 2"},
        {"a: 1\nb: c: d\n", "f.yaml:2: not valid YAML"},
        {"a: 1\n\tb: 2\n", "f.yaml:2: not valid YAML: indent with spaces"},
        {"a: &x 1\nb: *x\n", "f.yaml:2: b: aliases"},
        {"a: 1\n---\nb: 2\n", "f.yaml:3: a second YAML document"},
        {"[a]: 1\n", "a key must be plain text"},
        {"a: 1\nb: \x1B[2J\n", "f.yaml:2: the control character U+001B"},
        {"a: \"\\e[2J\"\n", "f.yaml:1: a: an escape here spells a control character"},
        {"a: Müller\nb: \xE9\n", "f.yaml:2: it cannot be read as UTF-8"},
        {"a: 25 °C\nb: \xFF\n", "f.yaml:2: it cannot be read as UTF-8"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_text_refused(cases[i][0], cases[i][1]);
    g_autofree char *cut = data_write_bytes("cut.yaml",
                                            "\xFF\xFE"
                                            "a\0:\0 \0"
                                            "1\0"
                                            "2",
                                            11);
    g_autofree char *folder = g_path_get_dirname(cut);
    g_autofree char *missing = g_build_filename(folder, "missing.yaml", NULL);
    assert_path_refused(cut, "cannot be read as UTF-16LE");
    assert_path_refused(folder, "not an ordinary file");
    assert_path_refused(missing, "missing.yaml: ");
}

static void test_hints(void)
{
    const char *const *words = LCD_WORDS("retries", "timeout", "max");
    g_autofree char *swapped = lcd_word_hint("mxa", words);
    g_autofree char *misspelt = lcd_word_hint("Retrys", words);
    g_autofree char *far = lcd_word_hint("colour", words);
    g_assert_cmpstr(swapped, ==, "did you mean \"max\"?");
    g_assert_cmpstr(misspelt, ==, "did you mean \"retries\"?");
    g_assert_cmpstr(far, ==, "choose from: retries, timeout, max");
}

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    g_test_init(&argc, &argv, NULL);
    data_add_test("/value/good", test_values);
    data_add_test("/value/bad", test_bad_values);
    data_add_test("/value/any-spelling", test_any_spelling_reads_alike);
    data_add_test("/value/pairs", test_pairs);
    data_add_test("/text/encodings", test_encodings);
    data_add_test("/text/hash", test_hash_is_of_the_bytes);
    data_add_test("/yaml/bad-files", test_bad_files);
    data_add_test("/yaml/hints", test_hints);
    return g_test_run();
}
