/* The virtual camera shows what the modelled glass does. */
#include "drivers/virtual/camera.h"
#include "sequences/virtual-spec.h"
#include "tests/support/trial.h"

#include <math.h>
#include <string.h>

#define SECOND_NS G_GINT64_CONSTANT(1000000000)

/* The left `columns` columns are on. */
static LcdPicture *picture_of(const SimUnit *unit, guint columns)
{
    const LcdGeometry *geometry = &unit->part.geometry;
    LcdPicture *picture =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
    for (guint i = 0; i < picture->width * picture->height; i++)
        picture->dots[i] = i % picture->width < columns ? LCD_DOT_ON : 0;
    return picture;
}

static double green_at(const LcdFrame *frame, SimPoint at)
{
    return frame->pixels[lcd_frame_offset(frame, (guint)at.x, (guint)at.y) + 1];
}

/* Half a dot inside a corner of the active area. */
static SimPoint corner_dot(const SimCamera *camera, guint corner, double half_dot_pixels)
{
    SimPoint corners[4];
    sim_camera_corners(camera, corners);
    return (SimPoint){corners[corner].x + (corner == 0 || corner == 3 ? 1 : -1) * half_dot_pixels,
                      corners[corner].y + (corner < 2 ? 1 : -1) * half_dot_pixels};
}

/* A dead first dot and a stuck last one lie in their corners, dark or bright by the polarity. */
static void test_dots_lie_at_the_corners(gconstpointer module)
{
    g_autoptr(LcdJob) job = trial_job(module, "production");
    for (guint32 seed = 0; seed < 3; seed++) {
        g_autoptr(Trial) trial = trial_new(job, seed, "dead-dot=1");
        g_autoptr(LcdPicture) picture = picture_of(&trial->unit, 5);
        trial->unit.stuck_dot = (gint)(picture->width * picture->height - 1);
        g_autoptr(SimCamera) camera = sim_camera_new(&trial->unit, 0, 0);
        g_autoptr(LcdFrame) frame = sim_camera_render(camera, picture);
        const double sign = trial->unit.part.negative ? 1 : -1;
        double level[4];
        for (guint i = 0; i < 4; i++)
            level[i] = sign * green_at(frame, corner_dot(camera, i, 2.2));
        g_assert_cmpfloat(level[3] - level[0], >, 15);
        g_assert_cmpfloat(level[2] - level[1], >, 15);
    }
}

/* A dot that stays on must not flinch when others join it, and they take their time. */
static void test_each_dot_has_its_own_past(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "production");
    g_autoptr(Trial) trial = trial_new(job, 0, NULL);
    g_autoptr(LcdPicture) first = picture_of(&trial->unit, 1);
    g_autoptr(LcdPicture) second = picture_of(&trial->unit, 2);
    SimGlass *glass = sim_glass_new(&trial->unit);
    sim_glass_set_drive(glass, 0, trial->unit.vop_v);
    sim_glass_select(glass, 0, first);
    sim_glass_select(glass, 10 * SECOND_NS, second);
    g_autofree float *before = sim_glass_turns(glass);
    for (gint64 step = 1; step <= 5; step++)
        sim_glass_advance(glass, 10 * SECOND_NS + llround(trial->unit.rise_s * 1e8) * step);
    g_autofree float *midway = sim_glass_turns(glass);
    sim_glass_advance(glass, 20 * SECOND_NS);
    g_autofree float *after = sim_glass_turns(glass);
    sim_glass_free(glass);
    g_assert_cmpfloat_with_epsilon(before[1], before[2], 1e-4);
    g_assert_cmpfloat_with_epsilon(midway[0], before[0], 1e-4);
    /* Two lags, 1 and 1/4, after 1.156: 1 - (4 exp(-1.156) - exp(-4.624)) / 3. */
    g_assert_cmpfloat_with_epsilon((midway[1] - before[1]) / (before[0] - before[1]), 0.584, 0.01);
    g_assert_cmpfloat_with_epsilon(after[1], before[0], 1e-4);
}

static void test_frames_cost_time_and_differ(void)
{
    g_autoptr(LcdJob) job = trial_job("BC0802B", "production");
    for (gboolean frozen = FALSE; frozen <= TRUE; frozen++) {
        g_autoptr(Trial) trial = trial_new(job, 1, frozen ? "camera-frozen" : NULL);
        g_autoptr(SimBench) bench = sim_bench_new(&job->fixture->wiring, &trial->unit);
        g_autoptr(LcdFrame) first = sim_bench_photograph(bench);
        const gint64 first_ns = sim_bench_now_ns(bench);
        g_autoptr(LcdFrame) second = sim_bench_photograph(bench);
        g_assert_cmpint(sim_bench_now_ns(bench) - first_ns, ==, SECOND_NS / 30);
        g_assert_cmpint(memcmp(first->pixels, second->pixels, lcd_frame_bytes(first)) == 0, ==,
                        frozen);
    }
}

static void test_spot_lies_at_its_place(void)
{
    g_autoptr(LcdJob) job = trial_job("BC1602L", "incoming");
    g_autoptr(Trial) clean = trial_new(job, 4, NULL);
    g_autoptr(Trial) spotted = trial_new(job, 4, "spot");
    g_autoptr(GArray) defects = lcd_virtual_defects(&spotted->unit);
    const LcdDefect *spot = &g_array_index(defects, LcdDefect, 0);
    const LcdGlassArea area = lcd_glass_area(&job->module->part.geometry);
    g_autoptr(LcdPicture) blank = picture_of(&clean->unit, 0);
    g_autoptr(SimCamera) camera = sim_camera_new(&clean->unit, 0, 0);
    g_autoptr(SimCamera) other = sim_camera_new(&spotted->unit, 0, 0);
    g_autoptr(LcdFrame) without = sim_camera_render(camera, blank);
    g_autoptr(LcdFrame) with = sim_camera_render(other, blank);
    SimPoint c[4];
    sim_camera_corners(camera, c);
    const double u = (double)spot->x_mm / (double)area.active_width_mm;
    const double v = (double)spot->y_mm / (double)area.active_height_mm;
    const SimPoint at = {c[0].x + u * (c[1].x - c[0].x) + v * (c[3].x - c[0].x),
                         c[0].y + u * (c[1].y - c[0].y) + v * (c[3].y - c[0].y)};
    guint changed = 0;
    for (guint y = 0; y < with->height; y++) {
        for (guint x = 0; x < with->width; x++) {
            const SimPoint pixel = {x + 0.5, y + 0.5};
            if (green_at(without, pixel) - green_at(with, pixel) < 30)
                continue;
            g_assert_cmpfloat(hypot(pixel.x - at.x, pixel.y - at.y), <, 9);
            changed++;
        }
    }
    /* 0.8 mm across, at 4.5 pixels to 0.6 mm, is 28 pixels. */
    g_assert_cmpfloat_with_epsilon(changed, 28, 6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/virtual-camera/corners/positive", "BC1602L",
                         test_dots_lie_at_the_corners);
    g_test_add_data_func("/virtual-camera/corners/negative", "LC2041",
                         test_dots_lie_at_the_corners);
    g_test_add_func("/virtual-camera/each-dot-has-its-own-past", test_each_dot_has_its_own_past);
    g_test_add_func("/virtual-camera/frames-cost-time-and-differ",
                    test_frames_cost_time_and_differ);
    g_test_add_func("/virtual-camera/spot-lies-at-its-place", test_spot_lies_at_its_place);
    return g_test_run();
}
