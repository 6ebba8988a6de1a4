/* Reading one photograph: real ones with known text, and the virtual camera's. */
#include "drivers/camera/image-file.h"
#include "drivers/error.h"
#include "drivers/virtual/camera.h"
#include "sequences/virtual-spec.h"
#include "sequences/vision/photo.h"
#include "tests/support/outside.h"

#include <math.h>

#define CHECKER "\1\1\1\1\1\1\1\1\1\1\1\1\1\1\1\1"
#define CUSTOM '~' /* a cell whose dots are not known */

typedef struct {
    const char *file;
    const char *module;
    LcdPoint corners[LCD_GRID_CORNERS]; /* model-labelled, as is the text */
    const char *text;
} Photo;

static const Photo photos[] = {
    {"photos/01-16x2-checker-odd.jpg",
     "BC1602L",
     {{329, 253}, {2720, 270}, {2720, 743}, {325, 728}},
     CHECKER CHECKER},
    {"photos/03-20x4-rplcd.jpg",
     "LC2041",
     {{70, 151}, {431, 151}, {430, 257}, {71, 260}},
     "Raspberry Pi HD44780                    http://github.com/  dbrgn/RPLCD         "},
    {"photos/05-16x2-luma-clock.jpg",
     "generic-16x2",
     {{171, 203}, {919, 206}, {919, 354}, {170, 350}},
     "~~~   8:20am    ~~~ Sep 12 2020 "},
    {"photos/09-20x4-go-text.png",
     "generic-20x4",
     {{122, 111}, {458, 112}, {467, 198}, {116, 198}},
     "Welcome to RPi dude!<! I know kung fu !>R2D2, where are you?--=! Let's rock !=--"},
};

static LcdModule *load_module(const char *name)
{
    g_autoptr(GError) error = NULL;
    LcdModule *module = lcd_module_load(name, &error);
    g_assert_no_error(error);
    return module;
}

static LcdFrame *load_photo(const Photo *photo)
{
    g_autofree char *path = outside_file(photo->file);
    g_autoptr(GError) error = NULL;
    LcdFrame *frame = path != NULL ? lcd_image_load(path, &error) : NULL;
    g_assert_no_error(error);
    return frame;
}

/* Code 1 is a checkerboard. */
static LcdPicture *draw_text(const LcdPart *part, const char *text)
{
    LcdFont font;
    lcd_font_init(&font, LCD_ROM_JAPANESE);
    font.glyph[1] = (LcdGlyph){.rows = {0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A, 0x15, 0x0A}};
    const LcdGeometry *geometry = &part->geometry;
    LcdPicture *picture =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++) {
            const guint cell = y / LCD_GLYPH_HEIGHT * geometry->columns + x / LCD_GLYPH_WIDTH;
            const guint8 code = cell < strlen(text) ? (guint8)text[cell] : ' ';
            const guint row = font.glyph[code].rows[y % LCD_GLYPH_HEIGHT];
            const guint dot = row >> (LCD_GLYPH_WIDTH - 1 - x % LCD_GLYPH_WIDTH) & 1U;
            lcd_picture_set(picture, x, y, code == CUSTOM ? LCD_DOT_UNSURE : dot);
        }
    }
    return picture;
}

static void assert_reads(const LcdFrame *frame, const LcdPart *part, const LcdPoint *corners,
                         const LcdPicture *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPhotoReading) reading = lcd_photo_read_dots(frame, part, corners, &error);
    g_assert_no_error(error);
    guint known = 0;
    guint right = 0;
    for (guint i = 0; i < expected->width * expected->height; i++) {
        known += expected->dots[i] != LCD_DOT_UNSURE;
        right += expected->dots[i] == (reading->picture->dots[i] & LCD_DOT_ON);
    }
    g_test_message("%s corners: %u of %u dots right, at %.1f pixels a dot",
                   corners != NULL ? "with" : "without", right, known, reading->pixels_per_dot);
    g_assert_cmpuint(right, ==, known);
}

static void assert_refuses(const LcdFrame *frame, const LcdPart *part, const LcdPoint *corners,
                           const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_photo_read_dots(frame, part, corners, &error));
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    if (strstr(error->message, cause) == NULL)
        g_test_fail_printf("'%s' does not name '%s'", error->message, cause);
}

static void test_real(gconstpointer data)
{
    const Photo *photo = data;
    g_autoptr(LcdFrame) frame = load_photo(photo);
    if (frame == NULL)
        return;
    g_autoptr(LcdModule) module = load_module(photo->module);
    g_autoptr(LcdPicture) expected = draw_text(&module->part, photo->text);
    assert_reads(frame, &module->part, photo->corners, expected);
    assert_reads(frame, &module->part, NULL, expected);
}

static void test_painted_out(void)
{
    static const guint places[][2] = {{0, 0}, {79, 14}, {41, 7}, {12, 8}, {14, 8}, {58, 15}};
    g_autoptr(LcdFrame) frame = load_photo(&photos[0]);
    if (frame == NULL)
        return;
    g_autoptr(LcdModule) module = load_module("generic-16x2");
    g_autoptr(LcdPicture) expected = draw_text(&module->part, photos[0].text);
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        /* Measured on the picture: dots are 25.3 by 28 pixels, cells 151.1 by 251. */
        const guint x = places[i][0];
        const guint y = places[i][1];
        const guint cell[] = {x / LCD_GLYPH_WIDTH, y / LCD_GLYPH_HEIGHT};
        const guint left = (guint)(327 + cell[0] * 151.1 + x % LCD_GLYPH_WIDTH * 25.3);
        const guint top = (guint)(253 + x * 0.2 + cell[1] * 251 + y % LCD_GLYPH_HEIGHT * 28);
        for (guint k = 0; k < 26 * 28; k++)
            memcpy(frame->pixels + lcd_frame_offset(frame, left + k % 26, top + k / 26),
                   (guint8[]){0, 0, 255}, LCD_FRAME_CHANNELS);
        g_assert_true(lcd_picture_is_on(expected, x, y));
        lcd_picture_set(expected, x, y, 0);
    }
    assert_reads(frame, &module->part, photos[0].corners, expected);
}

/* Upside down and askew, at 1.3 times the size. */
static void test_turned(void)
{
    const Photo *photo = &photos[1];
    g_autoptr(LcdFrame) frame = load_photo(photo);
    if (frame == NULL)
        return;
    g_autoptr(LcdFrame) turned = lcd_frame_new(640, 400);
    const double cosine = cos(3.0) / 1.3;
    const double sine = sin(3.0) / 1.3;
    for (guint y = 0; y < turned->height; y++) {
        for (guint x = 0; x < turned->width; x++) {
            const LcdPoint from = {x - 320.0, y - 200.0};
            const LcdColour colour =
                lcd_colour_at(frame, (LcdPoint){250 + cosine * from.x - sine * from.y,
                                                205 + sine * from.x + cosine * from.y});
            for (guint i = 0; i < LCD_FRAME_CHANNELS; i++)
                turned->pixels[lcd_frame_offset(turned, x, y) + i] = (guint8)colour.channel[i];
        }
    }
    g_autoptr(LcdModule) module = load_module(photo->module);
    g_autoptr(LcdPicture) expected = draw_text(&module->part, photo->text);
    assert_reads(turned, &module->part, NULL, expected);
}

static void test_other_module(void)
{
    g_autoptr(LcdFrame) frame = load_photo(&photos[3]);
    if (frame == NULL)
        return;
    g_autoptr(LcdModule) module = load_module("generic-16x4");
    assert_refuses(frame, &module->part, photos[3].corners, "the module");
    assert_refuses(frame, &module->part, NULL, "--corners");
}

/* The corners are each up to 2 pixels, about half a dot, from the truth. */
static LcdFrame *shoot(const LcdModule *module, guint32 seed, SimCameraFault fault,
                       const LcdPicture *picture, LcdPoint *corners)
{
    const SimSpec spec = lcd_module_virtual_spec(module);
    g_autofree SimUnit *unit = g_new(SimUnit, 1);
    sim_unit_init(unit, &spec, seed);
    unit->camera_fault = fault;
    g_autoptr(SimCamera) camera = sim_camera_new(unit, 0, 0);
    SimPoint truth[LCD_GRID_CORNERS];
    sim_camera_corners(camera, truth);
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        corners[i].x = truth[i].x + g_rand_double_range(random, -1.4, 1.4);
        corners[i].y = truth[i].y + g_rand_double_range(random, -1.4, 1.4);
    }
    return sim_camera_render(camera, picture);
}

static LcdPicture *draw_noise(const LcdPart *part, double share)
{
    LcdPicture *picture = lcd_picture_new(lcd_geometry_dots_across(&part->geometry),
                                          lcd_geometry_dots_down(&part->geometry));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < picture->width * picture->height; i++)
        picture->dots[i] = g_rand_double(random) < share ? LCD_DOT_ON : 0;
    return picture;
}

static void test_virtual(gconstpointer name)
{
    g_autoptr(LcdModule) module = load_module(name);
    const LcdPart *part = &module->part;
    const gboolean graphic = part->family == LCD_FAMILY_LC7981;
    for (guint32 seed = 1; seed <= (graphic ? 1 : 3); seed++) {
        g_autoptr(LcdPicture) picture =
            seed == 3 ? draw_text(part, "Hi") : draw_noise(part, seed == 1 ? 0.5 : 0.99);
        LcdPoint corners[LCD_GRID_CORNERS];
        g_autoptr(LcdFrame) frame = shoot(module, seed, SIM_CAMERA_SOUND, picture, corners);
        assert_reads(frame, part, corners, picture);
        if (seed == 1 && !graphic)
            assert_reads(frame, part, NULL, picture);
    }
}

static void test_refusals(void)
{
    static const char *const causes[] = {
        [SIM_CAMERA_SOUND] = "blank",         [SIM_CAMERA_DARK] = "too dark",
        [SIM_CAMERA_SATURATED] = "saturated", [SIM_CAMERA_BLURRED] = "blur",
        [SIM_CAMERA_COARSE] = "too coarse",
    };
    g_autoptr(LcdModule) module = load_module("BC0802B");
    for (SimCameraFault fault = 0; fault < G_N_ELEMENTS(causes); fault++) {
        g_autoptr(LcdPicture) picture = draw_text(&module->part, fault == 0 ? "" : CHECKER);
        LcdPoint corners[LCD_GRID_CORNERS];
        g_autoptr(LcdFrame) frame = shoot(module, 1, fault, picture, corners);
        assert_refuses(frame, &module->part, corners, causes[fault]);
    }
}

static void test_grid(void)
{
    static const LcdPoint corners[] = {{40, 20}, {360, 20}, {390, 120}, {10, 120}};
    g_autoptr(LcdModule) module = load_module("BC1602L");
    LcdGrid grid;
    g_assert_true(lcd_grid_init(&grid, &module->part.geometry, corners));
    /* The sheet's active area is 56.2 x 14.2 mm, and its middle is where the diagonals cross. */
    const LcdPoint middle = lcd_grid_to_pixels(&grid, (LcdPoint){28.1, 7.1});
    g_assert_cmpfloat_with_epsilon(middle.x, 200, 0.1);
    g_assert_cmpfloat_with_epsilon(middle.y, 20 + 100 * 320.0 / 700, 0.1);
    const LcdPoint last = lcd_grid_to_mm(&grid, corners[2]);
    g_assert_cmpfloat_with_epsilon(last.x, 56.2, 0.02);
    g_assert_cmpfloat_with_epsilon(last.y, 14.2, 0.02);
    g_assert_cmpfloat_with_epsilon(lcd_grid_pixels_per_dot(&grid), 320 * 0.6 / 56.2, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/photo/grid", test_grid);
    g_test_add_data_func("/photo/real/checkerboard", &photos[0], test_real);
    g_test_add_data_func("/photo/real/bloom", &photos[1], test_real);
    g_test_add_data_func("/photo/real/weak-contrast", &photos[2], test_real);
    g_test_add_data_func("/photo/real/perspective", &photos[3], test_real);
    g_test_add_func("/photo/painted-out", test_painted_out);
    g_test_add_func("/photo/turned", test_turned);
    g_test_add_func("/photo/other-module", test_other_module);
    g_test_add_data_func("/photo/virtual/positive", "BC0802B", test_virtual);
    g_test_add_data_func("/photo/virtual/negative", "LC2041", test_virtual);
    g_test_add_data_func("/photo/virtual/graphic", "BG128128A", test_virtual);
    g_test_add_func("/photo/refusals", test_refusals);
    return g_test_run();
}
