/* Finds the grid, refuses pictures that cannot be judged, and judges the others. */
#include "sequences/vision/vision-private.h"

#include "drivers/error.h"
#include "sequences/vision/lattice.h"
#include "sequences/visual/compare.h"

#include <math.h>
#include <string.h>

#define LEAST_PIXELS_PER_DOT 3.5
#define LEAST_SHAPE 0.75
#define MOST_SPILL 0.14F
#define OFF_BELOW 0.35F
#define ON_ABOVE 0.65F

static gboolean refuse(GError **error, const char *why)
{
    return lcd_fail(error, LCD_ERROR_STATION, "%s", why);
}

static gboolean check_size(guint width, guint height, const LcdFrame *frame, GError **error)
{
    return (frame->width == width && frame->height == height) ||
           refuse(error, "the frames differ in size: fix the camera's resolution");
}

/* The unit is blamed only if its glass is plainly there. */
static gboolean explain_stillness(const LcdModule *module, const LcdChange *change, GError **error)
{
    const LcdFrame *on = change->on;
    const LcdFrame *off = change->off;
    const char *advice = lcd_vision_aim(off).advice;
    if (advice != NULL)
        return refuse(error, advice);
    if (memcmp(on->pixels, off->pixels, lcd_frame_bytes(on)) == 0)
        return refuse(error, "the picture is frozen: check that the camera is running");
    if (change->stirred)
        return refuse(error,
                      "the dots are too small, or the picture moved between frames: move the "
                      "camera closer, and clamp it and the module");
    if (!lcd_frame_shows_window(off, module->part.geometry.view))
        return refuse(error, "nothing in the picture changes: aim the camera at the glass");
    return lcd_fail(error, LCD_ERROR_UNIT, "the glass does not change between all on and all off");
}

static gboolean check_view(const LcdGrid *grid, const LcdFrame *frame, double border_px,
                           GError **error)
{
    for (const LcdPoint *at = grid->corners; at < grid->corners + LCD_GRID_CORNERS; at++) {
        if (!(at->x >= border_px && at->y >= border_px && at->x <= frame->width - border_px &&
              at->y <= frame->height - border_px))
            return refuse(error,
                          "the glass is partly out of view, or moved: aim the camera so that "
                          "there is a margin round the dots");
    }
    return TRUE;
}

static double distance_px(LcdPoint from, LcdPoint to)
{
    return hypot(to.x - from.x, to.y - from.y);
}

/* A glass that the frame cuts off looks coarse too, but it also has the wrong shape. */
static gboolean check_scale(const LcdGrid *grid, GError **error)
{
    if (lcd_grid_pixels_per_dot(grid) >= LEAST_PIXELS_PER_DOT)
        return TRUE;
    const double across = distance_px(grid->corners[0], grid->corners[1]) / grid->size_mm.x;
    const double down = distance_px(grid->corners[0], grid->corners[3]) / grid->size_mm.y;
    if (fmin(across, down) < LEAST_SHAPE * fmax(across, down))
        return refuse(error, "the glass is partly out of view, or seen askew: aim the camera "
                             "squarely at all of it");
    return refuse(error, "the picture is too coarse, with under 3.5 pixels to a dot: move the "
                         "camera closer or raise its resolution");
}

/* A fault of the light or the focus that both frames show explains any other trouble. */
static gboolean check_aim(const LcdChange *change, GError **error)
{
    const char *advice = lcd_vision_aim(change->off).advice;
    return advice == NULL || lcd_vision_aim(change->on).advice == NULL || refuse(error, advice);
}

/* Names the likeliest cause. */
static gboolean explain_no_grid(const LcdChange *change, const LcdGrid *rough, GError **error)
{
    if (!check_aim(change, error))
        return FALSE;
    if (rough != NULL &&
        !(check_view(rough, change->on, change->roughness_px, error) && check_scale(rough, error)))
        return FALSE;
    return refuse(error, "the picture is blurred, or the dots cannot be made out: "
                         "check the focus, that the module "
                         "is the one named and that nothing moves, or give the camera's corners");
}

static gboolean find_grid(LcdVision *self, LcdChange *change, const LcdGrid *hint, GError **error)
{
    LcdGrid rough;
    LcdEdges edges;
    if (hint != NULL)
        rough = *hint;
    else if (!lcd_grid_init(&rough, &self->module->part.geometry, change->corners))
        return explain_no_grid(change, NULL, error);
    change->off_gain =
        lcd_scenery_gain(lcd_scenery_margin(&rough, change->roughness_px, change->on),
                         lcd_scenery_margin(&rough, change->roughness_px, change->off));
    if (!lcd_edges_find(&edges, change, &rough))
        return explain_no_grid(change, &rough, error);
    if (!check_view(&edges.grid, change->on, lcd_grid_pixels_per_dot(&edges.grid), error) ||
        !check_scale(&edges.grid, error))
        return FALSE;
    if (fmaxf(edges.spill_x, edges.spill_y) > MOST_SPILL)
        return refuse(error, lcd_advice_blurred);
    self->spill_x = edges.spill_x;
    self->spill_y = edges.spill_y;
    const LcdLattice lattice = lcd_lattice_fit(&self->grid, change, &edges.grid, hint);
    if (lattice == LCD_LATTICE_AMBIGUOUS)
        return check_aim(change, error) &&
               refuse(error, "an outermost row or column of dots does not change, and the picture "
                             "does not show which: give the camera's corners");
    return lattice == LCD_LATTICE_FOUND ? check_view(&self->grid, change->on, 1, error)
                                        : explain_no_grid(change, &edges.grid, error);
}

static gboolean learn(LcdVision *self, const LcdFrame *on, const LcdFrame *off,
                      const LcdPoint *corners, GError **error)
{
    const LcdGeometry *geometry = &self->module->part.geometry;
    LcdChange change;
    LcdGrid hint;
    if (!check_size(on->width, on->height, off, error))
        return FALSE;
    if (corners != NULL && !lcd_grid_init(&hint, geometry, corners))
        return refuse(error, "the camera's corners must go clockwise from the first dot");
    if (corners != NULL && !check_view(&hint, on, 0, error))
        return FALSE;
    if (!lcd_change_find(&change, on, off))
        return explain_stillness(self->module, &change, error);
    if (!find_grid(self, &change, corners != NULL ? &hint : NULL, error))
        return FALSE;
    self->direction = change.direction;
    lcd_scenery_learn(&self->scenery, &self->grid, on);
    return lcd_scenery_check(&self->scenery, &self->grid, off, &change.off_gain, error) &&
           lcd_levels_learn(self, &change, error);
}

LcdVision *lcd_vision_new(const LcdModule *module, const LcdFrame *on, const LcdFrame *off,
                          const LcdPoint *corners, GError **error)
{
    g_autoptr(LcdVision) self = g_new0(LcdVision, 1);
    self->module = module;
    self->frame_width = on->width;
    self->frame_height = on->height;
    self->across = lcd_geometry_dots_across(&module->part.geometry);
    self->down = lcd_geometry_dots_down(&module->part.geometry);
    return learn(self, on, off, corners, error) ? g_steal_pointer(&self) : NULL;
}

void lcd_vision_free(LcdVision *self)
{
    g_free(self->taps);
    g_free(self->off);
    g_free(self->per_swing);
    g_free(self->health);
    g_free(self->patches);
    g_free(self);
}

const LcdGrid *lcd_vision_grid(const LcdVision *self)
{
    return &self->grid;
}

static LcdPicture *read_dots(const LcdVision *self, const LcdFrame *frame, float gain)
{
    g_autofree float *levels = lcd_levels_read(self, frame, gain);
    LcdPicture *seen = lcd_picture_new(self->across, self->down);
    for (guint i = 0; i < self->across * self->down; i++) {
        const gboolean on = levels[i] > 0.5F;
        const gboolean between = (levels[i] > OFF_BELOW) & (levels[i] < ON_ABOVE);
        const gboolean weak = on & (self->health[i] == LCD_HEALTH_WEAK);
        seen->dots[i] = (guint8)(on * LCD_DOT_ON | (between | weak) * LCD_DOT_UNSURE);
    }
    return seen;
}

static char *diagnose(const LcdInspection *inspection, const LcdScreenVerdict *judgement)
{
    const GArray *findings = judgement->findings;
    const char *rom = lcd_inspection_wrong_rom(inspection, judgement->seen);
    const char *first = g_array_index(findings, LcdFinding, 0).text;
    if (rom != NULL || findings->len == 1)
        return g_strdup(rom != NULL ? rom : first);
    return g_strdup_printf("%s, and %u more", first, findings->len - 1);
}

LcdScreenVerdict *lcd_vision_judge(const LcdVision *self, const LcdInspection *inspection,
                                   const LcdFrame *frame, GError **error)
{
    float gain = 1;
    if (!check_size(self->frame_width, self->frame_height, frame, error) ||
        !lcd_scenery_check(&self->scenery, &self->grid, frame, &gain, error))
        return NULL;
    LcdScreenVerdict *judgement = g_new0(LcdScreenVerdict, 1);
    judgement->seen = read_dots(self, frame, gain);
    judgement->findings = lcd_findings_list(self, inspection, judgement->seen);
    LcdFinding uneven;
    if (inspection->pattern == LCD_PATTERN_ALL_ON && lcd_find_unevenness(self, &uneven))
        g_array_append_val(judgement->findings, uneven);
    if (judgement->findings->len > 0)
        judgement->what = diagnose(inspection, judgement);
    return judgement;
}

void lcd_screen_verdict_free(LcdScreenVerdict *self)
{
    g_array_unref(self->findings);
    g_free(self->what);
    g_free(self->seen);
    g_free(self);
}
