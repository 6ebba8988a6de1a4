#include "sequences/vision/scenery.h"

#include "drivers/error.h"

#include <math.h>

#define MARGIN_SAMPLES 32 /* to a side */
#define MARGIN_PITCHES 1.6
#define LEAST_MARGIN 20.0F /* levels; darker than this, bloom outweighs the exposure */
#define MOST_GAIN 1.25F
#define LEAST_STEP 16.0F /* levels */
#define STEP_PITCHES 0.5
#define MOVED_SHARE 0.3F /* of a step, which is about as much of a pitch */

static LcdPoint pixel_at(const LcdGrid *grid, LcdSide side, double along, double out)
{
    return lcd_grid_to_pixels(grid, lcd_side_point(grid, side, along, out));
}

static float light_at(const LcdFrame *frame, LcdPoint pixels)
{
    return lcd_colour_light(lcd_colour_at(frame, pixels));
}

float lcd_scenery_margin(const LcdGrid *grid, double roughness_px, const LcdFrame *frame)
{
    const double out = MARGIN_PITCHES + roughness_px / fmax(lcd_grid_pixels_per_dot(grid), 1);
    float sum = 0;
    for (LcdSide side = 0; side < LCD_N_SIDES; side++) {
        for (guint i = 0; i < MARGIN_SAMPLES; i++)
            sum += light_at(frame, pixel_at(grid, side, (i + 0.5) / MARGIN_SAMPLES, out));
    }
    return sum / (LCD_N_SIDES * MARGIN_SAMPLES);
}

float lcd_scenery_gain(float before, float now)
{
    return fmaxf(before, now) < LEAST_MARGIN ? 1 : before / fmaxf(now, 1);
}

static float step_of(const float light[3])
{
    return light[2] - light[0];
}

static LcdLandmark find_landmark(const LcdGrid *grid, const LcdFrame *frame, LcdSide side,
                                 double along)
{
    const LcdGeometry *geometry = &grid->geometry;
    const double margin =
        side == LCD_SIDE_TOP || side == LCD_SIDE_BOTTOM
            ? (geometry->view.height - grid->size_mm.y * 1e-3) / 2 / geometry->dot_pitch.height
            : (geometry->view.width - grid->size_mm.x * 1e-3) / 2 / geometry->dot_pitch.width;
    LcdLandmark best = {0};
    LcdLandmark trail = {0};
    for (guint i = 0; i < (CLAMP(margin, 0, 50) + 4) / STEP_PITCHES; i++) {
        const LcdPoint at = pixel_at(grid, side, along, 1 + i * STEP_PITCHES);
        trail = (LcdLandmark){{trail.at[1], trail.at[2], at},
                              {trail.light[1], trail.light[2], light_at(frame, at)}};
        if (i >= 2 && fabsf(step_of(trail.light)) > fabsf(step_of(best.light)))
            best = trail;
    }
    return best;
}

void lcd_scenery_learn(LcdScenery *self, const LcdGrid *grid, const LcdFrame *frame)
{
    self->margin = lcd_scenery_margin(grid, 0, frame);
    for (LcdSide side = 0; side < LCD_N_SIDES; side++) {
        for (guint i = 0; i < LCD_LANDMARKS; i++)
            self->landmarks[side][i] = find_landmark(grid, frame, side, (i + 0.5) / LCD_LANDMARKS);
    }
}

static gboolean has_changed(const LcdLandmark *landmark, const LcdFrame *frame, float gain)
{
    const float step = fabsf(step_of(landmark->light));
    float change = 0;
    for (guint i = 0; i < 3 && step >= LEAST_STEP; i++)
        change += fabsf(gain * light_at(frame, landmark->at[i]) - landmark->light[i]);
    return change > MOVED_SHARE * step + LEAST_STEP / 2;
}

gboolean lcd_scenery_check(const LcdScenery *self, const LcdGrid *grid, const LcdFrame *frame,
                           float *gain, GError **error)
{
    *gain = lcd_scenery_gain(self->margin, lcd_scenery_margin(grid, 0, frame));
    if (*gain > MOST_GAIN || *gain < 1 / MOST_GAIN)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the picture's brightness changed between frames: fix the camera's "
                        "exposure and keep the room's light off the glass");
    for (LcdSide side = 0; side < LCD_N_SIDES; side++) {
        guint changed = 0;
        for (guint i = 0; i < LCD_LANDMARKS; i++)
            changed += (guint)has_changed(&self->landmarks[side][i], frame, *gain);
        if (changed > LCD_LANDMARKS / 2)
            return lcd_fail(error, LCD_ERROR_STATION,
                            "the picture moved or lost its focus between frames: clamp the module "
                            "and the camera, and turn autofocus off");
    }
    return TRUE;
}
