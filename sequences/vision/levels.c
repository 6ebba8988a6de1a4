/* Each dot's own on and off level, and its health beside its neighbours. */
#include "sequences/vision/vision-private.h"

#include "drivers/error.h"

#include <math.h>

#define LEAST_LIGHT 40.0F /* levels, of the strongest colour */
#define LEAST_SWING 12.0F
#define CLIPPED 253.5F
#define MOST_CLIPPED 0.05 /* of the dots */
#define FROZEN_SHARE 0.3F /* of the patch's swing */
#define WEAK_BRIGHT_SHARE 0.8F
#define WEAK_DARK_SHARE 0.65F
#define DEEPEST_SHADE 0.4F
#define LIGHT_FLOOR 4.0F
#define LEAST_BOX 2U

typedef struct {
    float *swing;
    float *off_light;
    float *on_light;
} Levels;

/* A camera's gamma lifts a half-lit bright dot to 0.7 of its swing, and drops a dark one to 0.4. */
static float weak_share(const LcdVision *self)
{
    return lcd_colour_light(self->direction) > 0 ? WEAK_BRIGHT_SHARE : WEAK_DARK_SHARE;
}

static void place_taps(LcdVision *self)
{
    self->box = (guint)fmax(LEAST_BOX, floor(lcd_grid_pixels_per_dot(&self->grid) / 2));
    g_autofree double *x_mm = g_new(double, self->across);
    for (guint x = 0; x < self->across; x++)
        x_mm[x] = lcd_grid_dot_mm(&self->grid, x, 0).x;
    for (guint y = 0; y < self->down; y++) {
        const double y_mm = lcd_grid_dot_mm(&self->grid, 0, y).y;
        for (guint x = 0; x < self->across; x++) {
            const LcdPoint at = lcd_grid_to_pixels(&self->grid, (LcdPoint){x_mm[x], y_mm});
            const double left = at.x - self->box / 2.0 + 0.5;
            const double top = at.y - self->box / 2.0 + 0.5;
            self->taps[y * self->across + x] =
                LCD_FRAME_CHANNELS *
                ((guint)CLAMP(top, 0, self->frame_height - self->box) * self->frame_width +
                 (guint)CLAMP(left, 0, self->frame_width - self->box));
        }
    }
}

static inline LcdColour box_colour(const LcdVision *self, const LcdFrame *frame, guint dot,
                                   guint box, float scale)
{
    const guint8 *row = frame->pixels + self->taps[dot];
    const gsize length = (gsize)box * LCD_FRAME_CHANNELS;
    gint red = 0;
    gint green = 0;
    gint blue = 0;
#pragma GCC unroll 2
    for (guint y = 0; y < box; y++) {
#pragma GCC unroll 2
        for (gsize x = 0; x < length; x += LCD_FRAME_CHANNELS) {
            const guint8 *pixel = row + lcd_frame_offset(frame, 0, y) + x;
            red += pixel[0];
            green += pixel[1];
            blue += pixel[2];
        }
    }
    return (LcdColour){{scale * (float)red, scale * (float)green, scale * (float)blue}};
}

/* The smallest box is the commonest, and is far quicker where its size is a constant. */
static inline LcdColour dot_colour(const LcdVision *self, const LcdFrame *frame, guint dot,
                                   float scale)
{
    return self->box == LEAST_BOX ? box_colour(self, frame, dot, LEAST_BOX, scale)
                                  : box_colour(self, frame, dot, self->box, scale);
}

/* Takes back what blur and bloom carried between the neighbours in each cell. */
static void sharpen(const LcdVision *self, float *values)
{
    const LcdGeometry *geometry = &self->grid.geometry;
    const float across = self->spill_x / (1 - 3 * self->spill_x);
    const float down = self->spill_y / (1 - 3 * self->spill_y);
    const guint count = self->across * self->down;
    g_autofree float *raw = g_memdup2(values, count * sizeof *values);
    for (guint start = 0; start < count; start += geometry->cell_width) {
        for (guint i = start + 1; i < start + geometry->cell_width; i++) {
            values[i] += across * (raw[i] - raw[i - 1]);
            values[i - 1] -= across * (raw[i] - raw[i - 1]);
        }
    }
    const guint band = self->across * geometry->cell_height;
    for (guint start = 0; start < count; start += band) {
        for (guint i = start + self->across; i < start + band; i++) {
            values[i] += down * (raw[i] - raw[i - self->across]);
            values[i - self->across] -= down * (raw[i] - raw[i - self->across]);
        }
    }
}

/* One clipped colour does no harm while the others carry the change. */
static gboolean is_clipped(LcdColour colour, LcdColour direction)
{
    guint clipped = 0;
    float lost = 0;
    for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
        clipped += colour.channel[c] >= CLIPPED;
        lost += colour.channel[c] >= CLIPPED ? fabsf(direction.channel[c]) : 0;
    }
    return clipped > 1 || lost > 0.5F;
}

static gboolean measure(LcdVision *self, const LcdChange *change, const Levels *levels,
                        GError **error)
{
    const guint count = self->across * self->down;
    const float scale = 1 / (float)(self->box * self->box);
    guint clipped = 0;
    guint dark = 0;
    for (guint i = 0; i < count; i++) {
        const LcdColour on = dot_colour(self, change->on, i, scale);
        const LcdColour off = dot_colour(self, change->off, i, scale);
        self->off[i] = change->off_gain * lcd_colour_along(off, self->direction);
        levels->swing[i] = lcd_colour_along(on, self->direction) - self->off[i];
        levels->off_light[i] = change->off_gain * lcd_colour_light(off) + LIGHT_FLOOR;
        levels->on_light[i] = lcd_colour_light(on) + LIGHT_FLOOR;
        const LcdColour bright = levels->on_light[i] > levels->off_light[i] ? on : off;
        clipped += (guint)is_clipped(bright, self->direction);
        dark += MAX(bright.channel[0], MAX(bright.channel[1], bright.channel[2])) < LEAST_LIGHT;
    }
    if (clipped > MOST_CLIPPED * count)
        return lcd_fail(error, LCD_ERROR_STATION, "%s", lcd_advice_saturated);
    return dark < count * 3 / 4 || lcd_fail(error, LCD_ERROR_STATION, "%s", lcd_advice_dark);
}

guint lcd_patch_of(const LcdVision *self, guint x, guint y)
{
    const guint rows = self->n_patches / self->patches_across;
    return MIN(y / LCD_PATCH_DOTS, rows - 1) * self->patches_across +
           MIN(x / LCD_PATCH_DOTS, self->patches_across - 1);
}

/* The last patch each way takes the dots that are left over. */
LcdFinding lcd_patch_place(const LcdVision *self, guint patch)
{
    LcdFinding place = {.left = patch % self->patches_across * LCD_PATCH_DOTS,
                        .top = patch / self->patches_across * LCD_PATCH_DOTS};
    const guint right = place.left + LCD_PATCH_DOTS;
    const guint bottom = place.top + LCD_PATCH_DOTS;
    place.right = (right + LCD_PATCH_DOTS > self->across ? self->across : right) - 1;
    place.bottom = (bottom + LCD_PATCH_DOTS > self->down ? self->down : bottom) - 1;
    return place;
}

/* Of every second dot, as on a checkerboard. */
static float median_in(const LcdVision *self, const LcdFinding *place, const float *values)
{
    float chosen[4 * LCD_PATCH_DOTS * LCD_PATCH_DOTS];
    guint count = 0;
    for (guint y = place->top; y <= place->bottom; y++) {
        for (guint x = place->left + y % 2; x <= place->right; x += 2)
            chosen[count++] = values[y * self->across + x];
    }
    return lcd_quantile(chosen, count, 0.5);
}

static int by_contrast(const void *a, const void *b)
{
    const LcdPatch *one = a;
    const LcdPatch *other = b;
    const float lead = one->swing / one->off_light - other->swing / other->off_light;
    return (lead > 0) - (lead < 0);
}

/* A patch that is faulty as a whole is held to a sound one, which this returns. */
static LcdPatch learn_patches(LcdVision *self, const Levels *levels)
{
    for (guint i = 0; i < self->n_patches; i++) {
        const LcdFinding place = lcd_patch_place(self, i);
        const LcdPoint middle = lcd_grid_dot_mm(&self->grid, (place.left + place.right) / 2,
                                                (place.top + place.bottom) / 2);
        self->patches[i] = (LcdPatch){
            lcd_grid_to_pixels(&self->grid, middle),   median_in(self, &place, self->off),
            median_in(self, &place, levels->swing),    median_in(self, &place, levels->off_light),
            median_in(self, &place, levels->on_light), TRUE};
    }
    g_autofree LcdPatch *sorted = g_memdup2(self->patches, self->n_patches * sizeof *sorted);
    qsort(sorted, self->n_patches, sizeof *sorted, by_contrast);
    const LcdPatch sound = sorted[self->n_patches * 2 / 3];
    for (LcdPatch *patch = self->patches; patch < self->patches + self->n_patches; patch++) {
        const float due = sound.swing * patch->off_light / sound.off_light;
        if (patch->swing < FROZEN_SHARE * due) {
            *patch = sound;
            patch->alive = FALSE;
        } else if (patch->swing < weak_share(self) * due) {
            patch->swing = due;
        }
    }
    return sound;
}

static void judge_dots(LcdVision *self, const Levels *levels)
{
    g_autofree float *sharp =
        g_memdup2(levels->swing, (gsize)self->across * self->down * sizeof *sharp);
    sharpen(self, sharp);
    const float weak = weak_share(self);
    for (guint y = 0; y < self->down; y++) {
        for (guint x = 0; x < self->across; x++) {
            const guint i = y * self->across + x;
            const LcdPatch *patch = &self->patches[lcd_patch_of(self, x, y)];
            /* Dust dims a dot in both frames alike. */
            const float shade = levels->off_light[i] / patch->off_light;
            const float due = patch->swing * CLAMP(shade, DEEPEST_SHADE, 1);
            const float swing = MIN(sharp[i], levels->swing[i] * 1.25F);
            if (swing < FROZEN_SHARE * due) {
                const gboolean on = self->off[i] - patch->off > patch->swing / 2;
                self->health[i] = on ? LCD_HEALTH_STUCK : LCD_HEALTH_DEAD;
            } else {
                self->health[i] = swing < weak * due ? LCD_HEALTH_WEAK : LCD_HEALTH_SOUND;
                self->per_swing[i] = 1 / levels->swing[i];
            }
        }
    }
}

gboolean lcd_levels_learn(LcdVision *self, const LcdChange *change, GError **error)
{
    const gsize count = (gsize)self->across * self->down;
    g_autofree float *memory = g_new0(float, 3 * count);
    const Levels levels = {memory, memory + count, memory + 2 * count};
    self->taps = g_new(guint32, count);
    self->off = g_new0(float, count);
    self->per_swing = g_new0(float, count);
    self->health = g_new(guint8, count);
    self->patches_across = MAX(self->across / LCD_PATCH_DOTS, 1);
    self->n_patches = self->patches_across * MAX(self->down / LCD_PATCH_DOTS, 1);
    self->patches = g_new(LcdPatch, self->n_patches);
    place_taps(self);
    if (!measure(self, change, &levels, error))
        return FALSE;
    if (learn_patches(self, &levels).swing < LEAST_SWING)
        return lcd_fail(error, LCD_ERROR_STATION,
                        "the dots are too faint to judge: set the contrast, and keep reflections "
                        "off the glass");
    judge_dots(self, &levels);
    return TRUE;
}

float *lcd_levels_read(const LcdVision *self, const LcdFrame *frame, float gain)
{
    const guint count = self->across * self->down;
    const float scale = gain / (float)(self->box * self->box);
    float *values = g_new0(float, count);
    for (guint i = 0; i < count; i++) {
        const float level = lcd_colour_along(dot_colour(self, frame, i, scale), self->direction);
        values[i] =
            self->health[i] == LCD_HEALTH_STUCK ? 1 : (level - self->off[i]) * self->per_swing[i];
    }
    sharpen(self, values);
    return values;
}
