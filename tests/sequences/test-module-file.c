/* Module files as users write them. */
#include "sequences/module.h"
#include "tests/support/data-files.h"
#include "tests/support/outside.h"

#include <string.h>

#define CHARACTER_FILE "sequences/data/modules/BC1602L.yaml"
#define GRAPHIC_FILE "sequences/data/modules/BG128128A.yaml"

static gboolean loads(const char *spec, GError **error)
{
    g_autoptr(LcdModule) module = lcd_module_load(spec, error);
    return module != NULL;
}

static void assert_refused(const char *spec, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(loads(spec, &error));
    data_assert_refused(error, cause);
}

static char *write_edited(const char *relative, const char *from, const char *to)
{
    g_autofree char *text = data_shipped(CHARACTER_FILE);
    g_autofree char *edited = data_replaced(text, from, to);
    return data_write(relative, edited);
}

static void test_character_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"format: 1", "format: 2\nhologram: true", NULL, "install a newer lcdstation"},
        {"format: 1\n", "", "name:", "start the file with \"format: 1\""},
        {"name: BC1602L", "name: a/b", NULL, "is not a name"},
        {"limits:", "limts:", NULL, "did you mean \"limits\"?"},
        {"max: 3.0 mA", "mx: 3.0 mA", NULL, "limits.idd.mx: unknown key; did you mean \"max\"?"},
        {"max: 3.0 mA", "max: 3.0 V", NULL, "is not a current"},
        {"max: 3.0 mA", "max: 3.00", NULL, "is not a current"},
        {"max: 3.0 mA", "max: # later", NULL, "the value is missing"},
        {"    max: 3.0 mA\n", "", "  idd:", "needs a max"},
        {"min: 3.6 V", "min: 4.3 V", NULL, "is above the maximum"},
        {"typ: 3.9 V", "typ: 3.5 V", NULL, "not between"},
        {"max: 4.2 V", "max: 10.1 V", NULL, "absolute maximum rating of 10 V"},
        {"max: 5.25 V", "max: 7.5 V", NULL, "absolute maximum rating of 7 V"},
        {"max: 4.4 V", "max: 5.1 V", NULL, "absolute maximum rating of 5 V"},
        {"min: 4.75 V", "min: 5.5 V", NULL, "above the maximum"},
        {"-20 °C: 4.77 V", "-20 °C: 14 V", NULL, "absolute maximum"},
        {"70 °C: 3.29 V", "7 °C: 3.29 V", NULL, "from the coldest"},
        {"{min: -20 °C", "{min: 90 °C", NULL, "above the maximum"},
        {"{min: -20 °C", "{min: -20,5 °C", NULL, "in quotes"},
        {"min: 2\n", "min: 1\n", NULL, "blank glass"},
        {"    source: house\n", "", "  idd:", "source: this key is missing"},
        {"source: house", "source: guess", NULL, "choose from: datasheet, house"},
        {"max: 350 ms", "min_source: house\n    max: 350 ms", NULL, "a side that has no value"},
        {"  luminance:", "  vee:", NULL, "no check measures this"},
        {"data: 37 us", "data: 73 us", "  exec_time:", "execution_time.data is outside"},
        {"pulse: 140 ns", "pulse: 1400 ns", NULL, "shorter than the cycle"},
        {"cycle: 1200 ns", "cycle: 1200 ms", NULL, "outside the range"},
        {"characters: 16 x 2", "characters: 16 x 3", NULL, "1, 2 or 4 rows"},
        {"characters: 16 x 2", "characters: 15 x 1", NULL, "cannot have the layout split-row"},
        {"characters: 16 x 2", "layout: one-line\n  characters: 16 x 2", NULL,
         "cannot have the layout one-line"},
        {"characters: 16 x 2", "characters: 41 x 4", NULL, "80 cells"},
        {"characters: 16 x 2", "characters: 16.5 x 2", NULL, "whole numbers"},
        {"[0x00, 0x40]", "[0x00, 0x20]", NULL, "row 2 must start at 0x40"},
        {"dot_size: 0.56", "dot_size: 0.66", NULL, "larger than its pitch"},
        {"pitch: 3.55", "pitch: 2.55", NULL, "overlap"},
        {"pitch: 3.55", "pitch: 3.65", "active_area", "give 57.71 x 14.20 mm"},
        {"view_area: 61.0", "view_area: 51.0", NULL, "smaller than"},
        {"kind: bare-led", "kind: resistor", "current: 150", "unless the kind is bare-led"},
        {"rom: european", "rom: europaen", NULL, "did you mean \"european\"?"},
        {"colour: 0x1E2A14", "colour: #1E2A14", NULL, "0xRRGGBB"},
        {"{bus: 4-bit}", "{bus: 5-bit}", NULL, "(in the variant 4-bit)"},
        {", luminance: none", "", "  luminance:", "(in the variant no-backlight)"},
        {"  japanese:", "  default:", NULL, "no variant applied"},
        {"J: japanese", "J: japanes", NULL, "did you mean \"japanese\"?"},
    };
    g_autofree char *text = data_shipped(CHARACTER_FILE);
    data_assert_mistakes(text, loads, mistakes, G_N_ELEMENTS(mistakes));
}

static void test_graphic_mistakes(void)
{
    static const DataMistake mistakes[] = {
        {"dots: 128 x 128", "dots: 122 x 32", NULL, "multiple of 8"},
        {"dots: 128 x 128", "dots: 320 x 240", NULL, "8192 bytes"},
        {"bus: 8-bit", "bus: 4-bit", NULL, "only an 8-bit bus"},
        {"max: -13.5 V", "max: 13.5 V", NULL, "VEE is negative"},
        {"    min: -16.5 V\n", "", "  vee:", "needs a min and a max"},
        {"  data: 16867", "  clear: 1 ms\n  data: 16867", NULL, "has no clear"},
    };
    g_autofree char *text = data_shipped(GRAPHIC_FILE);
    data_assert_mistakes(text, loads, mistakes, G_N_ELEMENTS(mistakes));
}

static void test_borrowing(void)
{
    static const DataMistake mistakes[] = {
        {"  LC2041:", "  LC2014:", NULL, "LC2014"},
        {"[cosmetics,", "[cosmetic,", NULL, "did you mean \"cosmetics\"?"},
        {"[cosmetics,", "[geometry,", NULL, "already has the section"},
        {"  LC2041:", "  generic-16x4:", NULL, "no section \"cosmetics\" of its own"},
    };
    g_autofree char *text = data_shipped("sequences/data/modules/generic-20x4.yaml");
    data_assert_mistakes(text, loads, mistakes, G_N_ELEMENTS(mistakes));
    g_autoptr(LcdModule) module = lcd_module_load("generic-20x4:negative", NULL);
    g_assert_cmpuint(module->files->len, ==, 3);
    g_assert_true(module->part.negative && module->cosmetics != NULL);

    g_autofree char *lender = data_shipped("sequences/data/modules/generic-16x2.yaml");
    g_autofree char *broken = data_replaced(lender, "max: 4.0 mA", "max: 4.0 V");
    g_free(data_write("modules/generic-16x2.yaml", broken));
    assert_refused("generic-20x4", "is not a current");
    assert_refused("generic-20x4", "borrowed by");
}

static void test_damage(void)
{
    g_autofree char *text = data_shipped("sequences/data/modules/BC0802B.yaml");
    data_assert_survives_damage(text, loads);
}

static void test_one_side_names_the_source(void)
{
    g_autofree char *path =
        write_edited("m.yaml", "max: 350 ms", "max: 300 ms\n    Max-Source: House");
    g_autoptr(LcdModule) module = lcd_module_load(path, NULL);
    g_assert_cmpint(module->limit[LCD_RISE_TIME].source, ==, LCD_SOURCE_HOUSE);
}

static void test_user_files_come_first(void)
{
    g_autofree char *ours = write_edited("modules/bc1602l.YML", "max: 3.0 mA", "max: 2,5 mA");
    g_autofree char *added = write_edited("modules/Acme.yaml", "name: BC1602L", "name: Acme");
    g_autofree char *broken = data_write("modules/Broken.yaml", "{{{");
    g_autoptr(LcdModule) module = lcd_module_load("BC1602LYPLEH$", NULL);
    const LcdSourceFile *file = module->files->pdata[0];
    g_assert_cmpfloat(module->limit[LCD_IDD].max, ==, 2.5e-3);
    g_assert_cmpstr(file->path, ==, ours);
    g_assert_cmpstr(file->role, ==, "module");
    g_assert_true(loads("acme:4-bit", NULL) && loads("LC2041-BMDWH6", NULL));
    g_autofree char *with_variant = g_strconcat(added, ":4-bit", NULL);
    g_assert_true(loads(with_variant, NULL));
    assert_refused("broken", broken);

    g_auto(GStrv) names = lcd_module_names();
    g_autofree char *joined = g_strjoinv(" ", names);
    g_assert_true(g_str_has_prefix(joined, "Acme BC0802B bc1602l BG128128A Broken "));
}

static void test_unclear_installations(void)
{
    g_autofree char *text = data_shipped(CHARACTER_FILE);
    g_free(data_write("modules/Copy.yaml", text));
    assert_refused("copy", "differs from the file's name");
    g_free(data_write("modules/BC1602L.yaml", "format: 1\n"));
    assert_refused("BC1602L", "name: this key is missing");
    g_free(data_write("modules/BC1602L.yml", text));
    assert_refused("BC1602L", "have the same name");
}

static void test_rom_table(void)
{
    static const char *const bad[][2] = {
        {"41 01 02\n", "font.hex:1: expected a code and 8 or 10 rows"},
        {"\n41 20 00 00 00 00 00 00 00\n", "font.hex:2: \"20\" is not a hexadecimal number"},
        {"41 0 0 0 0 0 0 0 0\n41 0 0 0 0 0 0 0 0\n", "font.hex:2: code 41 is listed twice"},
        {"01 0 0 0 0 0 0 0 0\n", "CGRAM"},
        {"# empty\n", "lists no character"},
    };
    const guint8 rows[] = {1, 2, 3, 4, 5, 6, 7, 0x1F};
    g_autofree char *path = write_edited("m.yaml", "rom: european", "rom: font.hex");
    assert_refused(path, "font.hex");
    for (guint i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_free(data_write("font.hex", bad[i][0]));
        assert_refused(path, bad[i][1]);
    }
    g_free(data_write("font.hex", "# ours\r\nB0 01 02 03 04 05 06 07 1f\r\n"));
    g_autoptr(LcdModule) module = lcd_module_load(path, NULL);
    g_assert_cmpint(memcmp(module->font.glyph[0xB0].rows, rows, sizeof rows), ==, 0);
    g_assert_true(module->font.glyph[0xB0].exact && !module->font.glyph[0xB1].exact);
    g_assert_cmpuint(module->files->len, ==, 2);
    g_assert_cmpstr(((const LcdSourceFile *)module->files->pdata[1])->role, ==, "rom");
}

static void test_published_rom_table(void)
{
    g_autofree char *table = outside_file("fonts/a00-hd44780u.hex");
    if (table == NULL)
        return;
    const guint8 block[] = {0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F};
    g_autofree char *line = g_strconcat("rom: ", table, NULL);
    g_autofree char *path = write_edited("m.yaml", "rom: european", line);
    g_autoptr(LcdModule) module = lcd_module_load(path, NULL);
    g_assert_cmpint(memcmp(module->font.glyph[0xFF].rows, block, sizeof block), ==, 0);
}

static void test_manual_example(void)
{
    g_autofree char *manual = data_shipped("docs/modules.md");
    const char *start = strstr(manual, "format: 1\n");
    g_assert_nonnull(start);
    g_autofree char *path = data_write_bytes("example.yaml", start, strcspn(start, "`"));
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load(path, &error);
    g_assert_no_error(error);
    /* It leaves clear_time out: 1.52 ms at 270 kHz is 2.16 ms at 190 kHz. */
    g_assert_cmpfloat_with_epsilon(module->limit[LCD_CLEAR_TIME].max, 2.16e-3 * 1.005, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    data_add_test("/module-file/character-mistakes", test_character_mistakes);
    data_add_test("/module-file/graphic-mistakes", test_graphic_mistakes);
    data_add_test("/module-file/damage", test_damage);
    data_add_test("/module-file/one-side", test_one_side_names_the_source);
    data_add_test("/module-file/user-files", test_user_files_come_first);
    data_add_test("/module-file/unclear-installations", test_unclear_installations);
    data_add_test("/module-file/rom-table", test_rom_table);
    data_add_test("/module-file/published-rom-table", test_published_rom_table);
    data_add_test("/module-file/manual-example", test_manual_example);
    data_add_test("/module-file/borrowing", test_borrowing);
    return g_test_run();
}
