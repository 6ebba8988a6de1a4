/* The camera's inspector, frame by frame. tests/benchmarks/vision.c sweeps every fault. */
#include "tests/support/sighting.h"

#include "drivers/error.h"
#include "sequences/module.h"

#include <math.h>
#include <string.h>

static const char *const modules[] = {"BC1602L", "LC2041", "BC0802B", "BG128128A"};

static LcdModule *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    LcdModule *module = lcd_module_load(name, &error);
    g_assert_no_error(error);
    return module;
}

static void assert_says(const char *text, const char *words)
{
    if (text == NULL || strstr(text, words) == NULL) {
        g_test_message("expected \"%s\" in \"%s\"", words, text != NULL ? text : "(good)");
        g_test_fail();
    }
}

static void assert_refused(const GError *error, const char *words)
{
    g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    assert_says(error->message, words);
}

static Sighting *exposed(const LcdModule *module, const char *fault)
{
    Sighting *sighting = sighting_new(module, 3, fault, 0, 0);
    sighting_expose(sighting);
    return sighting;
}

static void brighten(LcdFrame *frame, double gain)
{
    for (gsize i = 0; i < lcd_frame_bytes(frame); i++)
        frame->pixels[i] = (guint8)fmin(frame->pixels[i] * gain + 0.5, 255);
}

static void shift_down(LcdFrame *frame, guint rows)
{
    const gsize bytes = lcd_frame_offset(frame, 0, rows);
    memmove(frame->pixels + bytes, frame->pixels, lcd_frame_bytes(frame) - bytes);
}

static void test_good_units(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(modules); i++) {
        g_autoptr(LcdModule) module = load(modules[i]);
        g_autoptr(Sighting) sighting = sighting_new(module, 11 + i, NULL, 0, 0);
        g_autofree char *what = sighting_inspect(sighting);
        g_assert_cmpstr(what, ==, NULL);
        SimPoint truth[LCD_GRID_CORNERS];
        sim_camera_corners(sighting->camera, truth);
        const LcdPoint *found = lcd_vision_grid(sighting->vision)->corners;
        /* Within a fifth of a pitch, the middle of each dot is sampled well inside it. */
        const double most_px = lcd_grid_pixels_per_dot(lcd_vision_grid(sighting->vision)) / 5;
        for (guint c = 0; c < LCD_GRID_CORNERS; c++)
            g_assert_cmpfloat(hypot(found[c].x - truth[c].x, found[c].y - truth[c].y), <, most_px);
    }
}

/* The outermost ones are those that could make the grid shrink or slip. */
static void test_outermost_faults(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(modules); i++) {
        g_autoptr(LcdModule) module = load(modules[i]);
        g_autoptr(Sighting) sighting = sighting_new(module, 21 + i, NULL, 0, 0);
        const LcdGeometry *geometry = &module->part.geometry;
        for (LcdFindingKind kind = 0; kind <= LCD_FINDING_STUCK_COLUMN; kind++) {
            const guint far = (kind / 2 + kind + i) % 2;
            sighting_plant(sighting, kind, far * (lcd_geometry_dots_across(geometry) - 1),
                           far * (lcd_geometry_dots_down(geometry) - 1));
            g_autofree char *wrong = sighting_find_planted(sighting);
            g_assert_cmpstr(wrong, ==, NULL);
        }
    }
}

static void test_diagnoses(void)
{
    static const char *const cases[][3] = {
        {"BC1602L", "dead-dot=82", "dead dot at column 2, row 2"},
        {"BC1602L", "weak-dot=82", "weak dot at column 2, row 2"},
        {"BC0802B", "stuck-row=3", "stuck row 3"},
        {"BC0802B", "dead-row=4", "dead row 4"},
        {"LC2041", "weak-dot=82", "weak dot at column 82, row 1"},
        {"LC2041", "weak-segment=17", "weak column 17"},
        {"BC0802B", "weak-segment=1", "weak column 1"},
        {"BC1602L", "shorted-rows=3", "shorted rows 3 and 4"},
        {"LC2041", "shorted-columns=5", "shorted columns 5 and 6"},
        {"BC1602L", "uneven-brightness", "uneven brightness"},
        {"LC2041", "uneven-brightness", "uneven brightness"},
        {"BC0802B", "uneven-brightness", "uneven brightness"},
        {"BG128128A", "uneven-brightness", "uneven brightness"},
        {"BC1602L", "camera-dark", "refused: the picture is too dark"},
        {"BC1602L", "camera-saturated", "refused: the picture is saturated"},
        {"LC2041", "camera-saturated", "refused: the picture is saturated"},
        {"BC1602L", "camera-blurred", "refused: the picture is blurred"},
        {"LC2041", "camera-blurred", "refused: the picture is blurred"},
        {"BC1602L", "camera-coarse", "refused: the picture is too coarse"},
        {"BG128128A", "camera-coarse", "refused: the picture is too coarse"},
        {"BC1602L", "camera-misaimed", "refused: the glass is partly out of view"},
        {"BC1602L", "camera-frozen", "refused: the picture is frozen"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdModule) module = load(cases[i][0]);
        g_autoptr(Sighting) sighting = sighting_new(module, i, cases[i][1], 0, 0);
        g_autofree char *what = sighting_inspect(sighting);
        assert_says(what, cases[i][2]);
    }
}

static void test_glyphs(void)
{
    g_autoptr(LcdModule) module = load("BC1602L");
    g_autoptr(Sighting) sighting = exposed(module, NULL);
    g_assert_true(sighting_learn(sighting, NULL, NULL));
    const LcdFont ordered = module->font;
    module->font.glyph['1'] = module->font.glyph['8'];
    g_autoptr(LcdFrame) misprinted = sighting_shoot(sighting, LCD_PATTERN_CHARACTERS);
    lcd_font_init(&module->font,
                  module->part.rom == LCD_ROM_JAPANESE ? LCD_ROM_EUROPEAN : LCD_ROM_JAPANESE);
    g_autoptr(LcdFrame) foreign = sighting_shoot(sighting, LCD_PATTERN_CHARACTERS);
    module->font = ordered;
    g_autoptr(LcdScreenVerdict) glyph =
        sighting_judge(sighting, LCD_PATTERN_CHARACTERS, misprinted, NULL);
    g_assert_cmpstr(glyph->what, ==, "wrong glyph for code 31H in cell 4 of line 1");
    g_autoptr(LcdScreenVerdict) rom =
        sighting_judge(sighting, LCD_PATTERN_CHARACTERS, foreign, NULL);
    assert_says(rom->what, "wrong character ROM");
}

static void test_half_lit_and_stale_frames(void)
{
    g_autoptr(LcdModule) module = load("BC1602L");
    g_autoptr(Sighting) sighting = exposed(module, NULL);
    g_assert_true(sighting_learn(sighting, NULL, NULL));
    g_autoptr(LcdScreenVerdict) stale =
        sighting_judge(sighting, LCD_PATTERN_ROWS, sighting->off, NULL);
    g_assert_cmpstr(stale->what, ==,
                    "640 dots missing and 0 extra, in columns 1 to 80, rows 1 to 15");
    for (gsize i = 0; i < lcd_frame_bytes(sighting->on); i++)
        sighting->on->pixels[i] =
            (guint8)((sighting->on->pixels[i] + sighting->off->pixels[i]) / 2);
    for (LcdPattern pattern = LCD_PATTERN_ALL_ON; pattern <= LCD_PATTERN_ALL_OFF; pattern++) {
        g_autoptr(LcdScreenVerdict) half = sighting_judge(sighting, pattern, sighting->on, NULL);
        assert_says(half->what, "1280 weak");
    }
}

static void test_exposure_and_movement(void)
{
    for (guint i = 0; i < 2; i++) {
        g_autoptr(LcdModule) module = load(modules[i]);
        g_autoptr(Sighting) sighting = exposed(module, NULL);
        g_autoptr(GError) dimmed = NULL;
        g_autoptr(GError) moved = NULL;
        g_autoptr(GError) moved_early = NULL;
        brighten(sighting->off, 0.9);
        g_assert_true(sighting_learn(sighting, NULL, NULL));
        g_autoptr(LcdFrame) frame = sighting_shoot(sighting, LCD_PATTERN_CHECKERBOARD);
        brighten(frame, 1.1);
        g_autoptr(LcdScreenVerdict) good =
            sighting_judge(sighting, LCD_PATTERN_CHECKERBOARD, frame, NULL);
        g_assert_cmpstr(good->what, ==, NULL);
        shift_down(frame, 2);
        g_assert_null(sighting_judge(sighting, LCD_PATTERN_CHECKERBOARD, frame, &moved));
        assert_refused(moved, "moved");
        brighten(frame, 0.5);
        g_assert_null(sighting_judge(sighting, LCD_PATTERN_CHECKERBOARD, frame, &dimmed));
        assert_refused(dimmed, "exposure");
        shift_down(sighting->off, 3);
        g_assert_false(sighting_learn(sighting, NULL, &moved_early));
        assert_refused(moved_early, "move");
    }
}

static void test_still_glass(void)
{
    for (guint i = 0; i < 2; i++) {
        g_autoptr(LcdModule) module = load(modules[i]);
        g_autoptr(Sighting) sighting = exposed(module, NULL);
        g_autoptr(LcdFrame) blank = sighting_shoot(sighting, LCD_PATTERN_ALL_OFF);
        g_autoptr(GError) unit = NULL;
        g_autoptr(GError) capped = NULL;
        g_assert_null(lcd_vision_new(module, blank, sighting->off, NULL, &unit));
        g_assert_error(unit, LCD_ERROR, LCD_ERROR_UNIT);
        brighten(blank, 0.03);
        brighten(sighting->off, 0.03);
        g_assert_null(lcd_vision_new(module, blank, sighting->off, NULL, &capped));
        assert_refused(capped, "dark");
    }
}

static void test_other_module(void)
{
    g_autoptr(LcdModule) fitted = load("BC0802B");
    g_autoptr(LcdModule) named = load("BC1602L");
    g_autoptr(Sighting) sighting = sighting_new(fitted, 1, NULL, 640, 300);
    g_autoptr(GError) error = NULL;
    sighting_expose(sighting);
    g_assert_null(lcd_vision_new(named, sighting->on, sighting->off, NULL, &error));
    assert_refused(error, "the module is the one named");
}

static void turn_over(LcdFrame *frame)
{
    g_autoptr(LcdFrame) copy = lcd_frame_copy(frame);
    const gsize bytes = lcd_frame_bytes(frame);
    for (gsize i = 0; i < bytes; i += LCD_FRAME_CHANNELS)
        memcpy(frame->pixels + i, copy->pixels + bytes - LCD_FRAME_CHANNELS - i,
               LCD_FRAME_CHANNELS);
}

static void test_corners(void)
{
    g_autoptr(LcdModule) module = load("BG128128A");
    g_autoptr(Sighting) sighting = exposed(module, "dead-row=1");
    SimPoint truth[LCD_GRID_CORNERS];
    LcdPoint rough[LCD_GRID_CORNERS];
    sim_camera_corners(sighting->camera, truth);
    turn_over(sighting->on);
    turn_over(sighting->off);
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        rough[i] = (LcdPoint){sighting->on->width - truth[i].x + 1.4,
                              sighting->on->height - truth[i].y - 1.4};
    g_assert_true(sighting_learn(sighting, rough, NULL));
    g_autoptr(LcdScreenVerdict) judgement =
        sighting_judge(sighting, LCD_PATTERN_ALL_ON, sighting->on, NULL);
    g_assert_cmpstr(judgement->what, ==, "dead row 1");
}

static void test_annotation(void)
{
    g_autoptr(LcdModule) module = load("BC1602L");
    g_autoptr(Sighting) sighting = exposed(module, "dead-dot=420");
    g_assert_true(sighting_learn(sighting, NULL, NULL));
    g_autoptr(LcdScreenVerdict) judgement =
        sighting_judge(sighting, LCD_PATTERN_ALL_ON, sighting->on, NULL);
    g_autoptr(LcdFrame) marked =
        lcd_vision_annotate(sighting->vision, sighting->on, judgement->findings);
    const LcdGrid *grid = lcd_vision_grid(sighting->vision);
    const LcdPoint dot = lcd_grid_to_pixels(grid, lcd_grid_dot_mm(grid, 19, 5));
    guint red = 0;
    for (guint i = 0; i < marked->width * marked->height; i++) {
        const guint y = i / marked->width;
        const guint8 *pixel = marked->pixels + (gsize)i * LCD_FRAME_CHANNELS;
        if (pixel[0] < 255 || pixel[1] > 64)
            continue;
        g_assert_cmpfloat(hypot(i % marked->width - dot.x, y - dot.y), <, 12);
        red++;
    }
    g_assert_cmpuint(red, >, 40);
}

static void test_spots(void)
{
    for (guint i = 0; i < 2; i++) {
        g_autoptr(LcdModule) module = load(modules[i]);
        g_autoptr(Sighting) sighting = exposed(module, "spot");
        g_autofree char *what = sighting_inspect(sighting);
        g_assert_cmpstr(what, ==, NULL);
        g_autoptr(GArray) spots = lcd_vision_spots(sighting->vision, sighting->on, sighting->off);
        g_assert_cmpuint(spots->len, >=, 1);
        const LcdDefect *spot = &g_array_index(spots, LcdDefect, 0);
        const LcdSize truth = sim_blemish_place(&module->part.geometry, SIM_BLEMISH_SPOT, 3);
        g_assert_cmpfloat_with_epsilon(lcd_exact_to_double(spot->x_mm), truth.width * 1e3, 0.21);
        g_assert_cmpfloat_with_epsilon(lcd_exact_to_double(spot->y_mm), truth.height * 1e3, 0.21);
        g_assert_cmpfloat_with_epsilon(lcd_exact_to_double(spot->length_mm), SIM_SPOT_UM * 1e-3,
                                       0.15);
    }
}

static void test_aim(void)
{
    static const char *const cases[][2] = {
        {"camera-dark", "dark"}, {"camera-saturated", "saturated"}, {"camera-blurred", "focus"}};
    g_autoptr(LcdModule) module = load("BC1602L");
    g_autoptr(Sighting) sound = exposed(module, NULL);
    g_assert_cmpstr(lcd_vision_aim(sound->on).advice, ==, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Sighting) upset = exposed(module, cases[i][0]);
        assert_says(lcd_vision_aim(upset->on).advice, cases[i][1]);
    }
}

/* Noise of any size is refused, and never read beyond its end. */
static void test_noise(void)
{
    g_autoptr(LcdModule) module = load("BC0802B");
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (guint i = 0; i < 40; i++) {
        g_autoptr(LcdFrame) on = lcd_frame_new(1 + i * i / 6, 1 + 3 * i);
        g_autoptr(LcdFrame) off = lcd_frame_copy(on);
        g_autoptr(GError) error = NULL;
        for (gsize at = 0; at < lcd_frame_bytes(on); at++) {
            on->pixels[at] = (guint8)g_rand_int_range(random, 0, 256);
            off->pixels[at] = (guint8)g_rand_int_range(random, 0, 1 + (gint)i * 6);
        }
        g_assert_null(lcd_vision_new(module, on, off, NULL, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_STATION);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vision/good-units", test_good_units);
    g_test_add_func("/vision/outermost-faults", test_outermost_faults);
    g_test_add_func("/vision/diagnoses", test_diagnoses);
    g_test_add_func("/vision/glyphs", test_glyphs);
    g_test_add_func("/vision/half-lit-and-stale-frames", test_half_lit_and_stale_frames);
    g_test_add_func("/vision/exposure-and-movement", test_exposure_and_movement);
    g_test_add_func("/vision/still-glass", test_still_glass);
    g_test_add_func("/vision/other-module", test_other_module);
    g_test_add_func("/vision/corners", test_corners);
    g_test_add_func("/vision/annotation", test_annotation);
    g_test_add_func("/vision/spots", test_spots);
    g_test_add_func("/vision/aim", test_aim);
    g_test_add_func("/vision/noise", test_noise);
    return g_test_run();
}
