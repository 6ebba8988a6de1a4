/* Blemishes on and between the dots, as suggestions for the cosmetic inspection. */
#include "sequences/vision/vision-private.h"

#include <math.h>

#define STEPS 3          /* to a pitch */
#define TILE 24          /* samples each way that share a background */
#define LEAST_DEPTH 0.2F /* of the background */
#define LEAST_LEVELS 12.0F
#define LEAST_SAMPLES 2
#define BEZEL_PITCHES 1.5
#define MOST_SPOTS 20

/* The viewing area, seen square on. */
typedef struct {
    LcdPoint origin_mm;
    double step_mm;
    guint across;
    guint down;
    float *depths; /* from the background, as a share of it; 0 where that is no spot */
} Raster;

static LcdPoint place_of(const Raster *raster, guint i)
{
    const guint row = i / raster->across;
    return (LcdPoint){raster->origin_mm.x + i % raster->across * raster->step_mm,
                      raster->origin_mm.y + row * raster->step_mm};
}

/* A dot that is stuck or dead is a finding already. */
static gboolean is_at_faulty_dot(const LcdVision *self, LcdPoint mm)
{
    const LcdSize pitch = self->grid.geometry.dot_pitch;
    const LcdDefect place = {.placed = TRUE,
                             .x_mm = lcd_exact_from_double(CLAMP(mm.x, 0, self->grid.size_mm.x)),
                             .y_mm = lcd_exact_from_double(CLAMP(mm.y, 0, self->grid.size_mm.y))};
    const guint dot = lcd_defect_dot(&place, &self->grid.geometry);
    const LcdPoint middle = lcd_grid_dot_mm(&self->grid, dot % self->across, dot / self->across);
    return self->health[dot] >= LCD_HEALTH_DEAD && fabs(mm.x - middle.x) < pitch.width * 1e3 &&
           fabs(mm.y - middle.y) < pitch.height * 1e3;
}

/* The all-off frame is plain, so a tile's median is its background. */
static void scan_tile(Raster *raster, const LcdVision *self, const LcdFrame *off, guint left,
                      guint top)
{
    const guint width = MIN(TILE, raster->across - left);
    const guint count = width * MIN(TILE, raster->down - top);
    float lights[TILE * TILE];
    float sorted[TILE * TILE];
    for (guint i = 0; i < count; i++) {
        const LcdPoint mm = place_of(raster, (top + i / width) * raster->across + left + i % width);
        sorted[i] = lights[i] =
            lcd_colour_light(lcd_colour_at(off, lcd_grid_to_pixels(&self->grid, mm)));
    }
    const float background = lcd_quantile(sorted, count, 0.5);
    for (guint i = 0; i < count; i++) {
        const float levels = fabsf(lights[i] - background);
        if (levels > MAX(LEAST_LEVELS, LEAST_DEPTH * background))
            raster->depths[(top + i / width) * raster->across + left + i % width] =
                levels / MAX(background, 1);
    }
}

static void add_spot(GArray *spots, const LcdVision *self, LcdPoint mm, double diameter_mm)
{
    const LcdGlassArea area = lcd_glass_area(&self->grid.geometry);
    LcdDefect spot = {.kind = LCD_DEFECT_SPOT,
                      .length_mm = lcd_exact_from_double(fmax(round(diameter_mm * 100), 1) / 100),
                      .placed = TRUE,
                      .x_mm = lcd_exact_from_double(round(mm.x * 10) / 10),
                      .y_mm = lcd_exact_from_double(round(mm.y * 10) / 10)};
    spot.zone = lcd_glass_zone_at(&area, spot.x_mm, spot.y_mm);
    if (spot.zone != LCD_N_ZONES)
        g_array_append_val(spots, spot);
}

/* Takes the samples that touch `seed` out of the raster, and returns their places in it. */
static GArray *take_blob(Raster *raster, guint seed, GArray *depths)
{
    GArray *blob = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(blob, seed);
    g_array_append_val(depths, raster->depths[seed]);
    raster->depths[seed] = 0;
    for (guint next = 0; next < blob->len; next++) {
        const guint at = g_array_index(blob, guint, next);
        for (guint i = 0; i < 9; i++) {
            const guint x = at % raster->across + i % 3 - 1;
            const guint y = at / raster->across + i / 3 - 1;
            const guint near = y * raster->across + x;
            if (x >= raster->across || y >= raster->down || raster->depths[near] == 0)
                continue;
            g_array_append_val(blob, near);
            g_array_append_val(depths, raster->depths[near]);
            raster->depths[near] = 0;
        }
    }
    return blob;
}

/* Its size is that of a disc with the area that is at least half as deep as its deepest point. */
static void measure_blob(GArray *spots, const LcdVision *self, Raster *raster, guint seed)
{
    g_autoptr(GArray) depths = g_array_new(FALSE, FALSE, sizeof(float));
    g_autoptr(GArray) blob = take_blob(raster, seed, depths);
    float deepest = 0;
    for (guint i = 0; i < blob->len; i++)
        deepest = MAX(deepest, g_array_index(depths, float, i));
    LcdPoint sum = {0};
    guint count = 0;
    guint faulty = 0;
    for (guint i = 0; i < blob->len; i++) {
        const LcdPoint mm = place_of(raster, g_array_index(blob, guint, i));
        if (g_array_index(depths, float, i) < deepest / 2)
            continue;
        sum = (LcdPoint){sum.x + mm.x, sum.y + mm.y};
        faulty += (guint)is_at_faulty_dot(self, mm);
        count++;
    }
    if (count >= LEAST_SAMPLES && faulty < count * 0.9)
        add_spot(spots, self, (LcdPoint){sum.x / count, sum.y / count},
                 2 * raster->step_mm * sqrt(count / G_PI));
}

static gboolean is_listed(const GArray *spots, LcdPoint mm, double reach_mm)
{
    for (guint i = 0; i < spots->len; i++) {
        const LcdDefect *spot = &g_array_index(spots, LcdDefect, i);
        if (hypot(lcd_exact_to_double(spot->x_mm) - mm.x, lcd_exact_to_double(spot->y_mm) - mm.y) <
            reach_mm + lcd_exact_to_double(spot->length_mm))
            return TRUE;
    }
    return FALSE;
}

/* A blemish that shows only on a lit dot, such as a pinhole, takes its share of that dot's swing.
 */
static void find_blemished_dots(GArray *spots, const LcdVision *self, const LcdFrame *on)
{
    const LcdSize dot = self->grid.geometry.dot;
    for (guint i = 0; i < self->across * self->down && spots->len < LCD_MAX_DEFECTS; i++) {
        const LcdPatch *patch =
            &self->patches[lcd_patch_of(self, i % self->across, i / self->across)];
        if (self->health[i] != LCD_HEALTH_SOUND || self->per_swing[i] * patch->swing < 1.1F)
            continue;
        const LcdPoint mm = lcd_grid_dot_mm(&self->grid, i % self->across, i / self->across);
        const LcdColour colour = lcd_colour_at(on, lcd_grid_to_pixels(&self->grid, mm));
        const double lost =
            1 - (lcd_colour_along(colour, self->direction) - patch->off) / patch->swing;
        if (lost > 1.5 * LEAST_DEPTH && !is_listed(spots, mm, dot.width * 1e3))
            add_spot(spots, self, mm, 1e3 * sqrt(fmin(lost, 1) * dot.width * dot.height / G_PI));
    }
}

static gint by_size(gconstpointer a, gconstpointer b)
{
    const LcdExact lead = ((const LcdDefect *)b)->length_mm - ((const LcdDefect *)a)->length_mm;
    return (lead > 0) - (lead < 0);
}

GArray *lcd_vision_spots(const LcdVision *self, const LcdFrame *on, const LcdFrame *off)
{
    const LcdGeometry *geometry = &self->grid.geometry;
    const LcdPoint size = self->grid.size_mm;
    const double pitch_mm = 1e3 * fmin(geometry->dot_pitch.width, geometry->dot_pitch.height);
    const LcdPoint margin = {
        fmax((geometry->view.width * 1e3 - size.x) / 2 - BEZEL_PITCHES * pitch_mm, 0),
        fmax((geometry->view.height * 1e3 - size.y) / 2 - BEZEL_PITCHES * pitch_mm, 0)};
    const double step_mm = pitch_mm / STEPS;
    Raster raster = {{-margin.x, -margin.y},
                     step_mm,
                     (guint)((size.x + 2 * margin.x) / step_mm) + 1,
                     (guint)((size.y + 2 * margin.y) / step_mm) + 1,
                     NULL};
    g_autofree float *depths = g_new0(float, (gsize)raster.across *raster.down);
    raster.depths = depths;
    for (guint top = 0; top < raster.down; top += TILE) {
        for (guint left = 0; left < raster.across; left += TILE)
            scan_tile(&raster, self, off, left, top);
    }
    GArray *spots = lcd_defects_new();
    for (guint i = 0; i < raster.across * raster.down; i++) {
        if (depths[i] > 0)
            measure_blob(spots, self, &raster, i);
    }
    find_blemished_dots(spots, self, on);
    g_array_sort(spots, by_size);
    return g_array_set_size(spots, MIN(spots->len, MOST_SPOTS));
}
