/* `lcdstation read` as a user runs it. */
#include "drivers/camera/image-file.h"
#include "tests/support/program.h"

#define CORNERS "--corners=20,20,208,20,208,88,20,88"

/* BC0802B at 4 pixels a dot, black on `glass`, with a T in each corner cell. */
static void save_photo(guint8 glass)
{
    g_autoptr(LcdFrame) frame = lcd_frame_new(228, 108);
    memset(frame->pixels, glass, lcd_frame_bytes(frame));
    for (guint y = 0; y < 68; y++) {
        for (guint x = 0; x < 188; x++) {
            const guint column = x / 4 % 42;
            const guint row = y / 4 % 9;
            if (column < 5 && row < 7 && (row == 0 || column == 2))
                memset(frame->pixels + lcd_frame_offset(frame, 20 + x, 20 + y), 0,
                       LCD_FRAME_CHANNELS);
        }
    }
    g_autoptr(GBytes) png = lcd_image_encode(frame, LCD_IMAGE_PNG, NULL);
    g_assert_true(g_file_set_contents(scratch_path("a.png"), g_bytes_get_data(png, NULL),
                                      (gssize)g_bytes_get_size(png), NULL));
}

static void test_document(void)
{
    save_photo(180);
    g_autoptr(Program) program =
        program_run(0, WORDS("read", "BC0802B", "a.png", CORNERS, "--json"), NULL);
    JsonObject *document = program_json(program);
    JsonArray *dots = json_object_get_array_member(document, "dots");
    g_assert_cmpuint(json_array_get_length(dots), ==, 16);
    g_assert_cmpstr(json_array_get_string_element(dots, 8), ==,
                    "1111100000000000000000000000000000011111");
    g_assert_cmpstr(json_array_get_string_element(dots, 14), ==,
                    "0010000000000000000000000000000000000100");
    g_assert_cmpstr(json_object_get_string_member(document, "polarity"), ==, "positive");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(document, "unsure")), ==,
                     0);
}

static void test_text(void)
{
    save_photo(255);
    g_autoptr(Program) program = program_run(0, WORDS("read", "BC0802B", "a.png", CORNERS), NULL);
    assert_contains(program->out, "|T      T|\n|T      T|\n44 of 640 dots are selected");
}

static void test_refusals(void)
{
    static const struct {
        int status;
        const char *file;
        const char *corners;
        const char *message;
    } cases[] = {
        {2, "a.png", "--corners=1,2,3", "8 numbers, not 3"},
        {2, "a.png", "--corners=20,20,208,20,208,88,20,nan", "'nan' is not a number"},
        {2, "a.png", "--corners=20,20,300,20,208,88,20,88", "corner 2, at 300,20, lies outside"},
        {2, "a.png", "--corners=20,20,20,88,208,88,208,20", "clockwise"},
        {2, "a.png", "--corners=208,20,208,88,20,88,20,20", "begin at the top left"},
        {2, "notes.png", CORNERS, "notes.png"},
        {3, "a.png", CORNERS, "a.png: the picture is too dark"},
        {3, "a.png", NULL, "--corners"},
    };
    save_photo(8);
    scratch_file("notes.png", "not a picture");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Program) program = program_run(
            cases[i].status, WORDS("read", "BC0802B", cases[i].file, cases[i].corners), NULL);
        assert_contains(program->err, cases[i].message);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/read/document", test_document);
    g_test_add_func("/read/text", test_text);
    g_test_add_func("/read/refusals", test_refusals);
    return g_test_run();
}
