#include "sequences/vision/change.h"

#include <math.h>
#include <stdlib.h>

#define SAMPLES 30000
#define STIRRED_LEVELS 20
#define STIRRED_AREA 0.002
#define LEAST_TYPICAL 0.03F /* noise has no direction, and so stays below this */
#define DARK_LEVELS 32      /* added to the light, so that noise in the dark is no change */
#define LEAST_SHARE 12      /* in 255ths */
#define LEAST_AREA 0.005    /* of the frame */

typedef struct {
    guint step;
    guint across;
    guint down;
    guint8 *shares; /* in 255ths */
} Map;

float lcd_quantile(float *values, guint count, double share)
{
    const gint wanted = (gint)MIN(count * share, count - 1);
    gint low = 0;
    gint high = (gint)count - 1;
    while (low < high) {
        const float pivot = values[wanted];
        gint i = low;
        gint j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (pivot < values[j])
                j--;
            if (i <= j) {
                const float kept = values[i];
                values[i++] = values[j];
                values[j--] = kept;
            }
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
    return values[wanted];
}

/* Returns the share that the most changed part of the frame reaches. */
static guint fill_map(Map *map, LcdChange *change)
{
    guint stirred = 0;
    guint counts[256] = {0};
    for (guint y = 0; y < map->down; y++) {
        for (guint x = 0; x < map->across; x++) {
            const gsize at = lcd_frame_offset(change->on, x * map->step, y * map->step);
            const guint8 *on = change->on->pixels + at;
            const guint8 *off = change->off->pixels + at;
            const gint moved = abs(on[0] - off[0]) + abs(on[1] - off[1]) + abs(on[2] - off[2]);
            const gint light = on[0] + on[1] + on[2] + off[0] + off[1] + off[2] + 3 * DARK_LEVELS;
            const guint8 share = (guint8)(255 * moved / light);
            map->shares[y * map->across + x] = share;
            counts[share]++;
            stirred += moved > 3 * STIRRED_LEVELS;
        }
    }
    change->stirred = stirred > STIRRED_AREA * map->across * map->down;
    guint level = 255;
    for (guint above = counts[level]; level > 0 && above < LEAST_AREA * map->across * map->down;)
        above += counts[--level];
    return level;
}

static gboolean is_solid(const Map *map, guint x, guint y, guint threshold)
{
    if (map->shares[y * map->across + x] < threshold)
        return FALSE;
    guint count = 0;
    for (guint row = y - 1; row <= y + 1; row++) {
        const guint8 *at = map->shares + (gsize)row * map->across + x;
        count += (guint)((at[-1] >= threshold) + (at[0] >= threshold) + (at[1] >= threshold));
    }
    return count >= 6;
}

static void stretch(LcdChange *self, double reach[LCD_GRID_CORNERS], LcdPoint point)
{
    const double towards[] = {-point.x - point.y, point.x - point.y, point.x + point.y,
                              point.y - point.x};
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        if (towards[i] > reach[i]) {
            reach[i] = towards[i];
            self->corners[i] = point;
        }
    }
}

static gboolean outline(LcdChange *self, const Map *map, guint threshold)
{
    double reach[] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    gint64 moved[LCD_FRAME_CHANNELS] = {0};
    gint64 light = 0;
    guint count = 0;
    for (guint y = 1; y + 1 < map->down; y++) {
        for (guint x = 1; x + 1 < map->across; x++) {
            if (!is_solid(map, x, y, threshold))
                continue;
            const gsize at = lcd_frame_offset(self->on, x * map->step, y * map->step);
            for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
                moved[c] += self->on->pixels[at + c] - self->off->pixels[at + c];
                light += self->on->pixels[at + c] + self->off->pixels[at + c] + DARK_LEVELS;
            }
            stretch(self, reach, (LcdPoint){x * map->step + 0.5, y * map->step + 0.5});
            count++;
        }
    }
    const float total = (float)(llabs(moved[0]) + llabs(moved[1]) + llabs(moved[2]));
    if (count < LEAST_AREA / 2 * map->across * map->down || total < 1)
        return FALSE;
    for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
        self->direction.channel[c] = (float)moved[c] / total;
        self->typical += self->direction.channel[c] * (float)moved[c] * 3 / (float)light;
    }
    return self->typical >= LEAST_TYPICAL;
}

gboolean lcd_change_find(LcdChange *self, const LcdFrame *on, const LcdFrame *off)
{
    const guint step = (guint)fmax(2, ceil(sqrt((double)on->width * on->height / SAMPLES)));
    Map map = {step, on->width / step, on->height / step, NULL};
    g_autofree guint8 *shares = g_malloc((gsize)map.across * map.down + 1);
    map.shares = shares;
    *self = (LcdChange){.on = on, .off = off, .off_gain = 1, .roughness_px = 3.0 * step};
    const guint level = fill_map(&map, self);
    return level >= LEAST_SHARE && outline(self, &map, level / 2);
}

LcdSwing lcd_change_at(const LcdChange *self, LcdPoint pixels)
{
    const LcdColour on = lcd_colour_at(self->on, pixels);
    const LcdColour off = lcd_colour_at(self->off, pixels);
    const float levels = lcd_colour_along(on, self->direction) -
                         self->off_gain * lcd_colour_along(off, self->direction);
    return (LcdSwing){levels,
                      levels / (lcd_colour_light(on) + lcd_colour_light(off) + DARK_LEVELS)};
}
