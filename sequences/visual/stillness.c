#include "sequences/visual/stillness.h"

#include <math.h>
#include <string.h>

#define TILES 8          /* each way */
#define MOST_SAMPLES 256 /* each way */
#define NOISE_LEVELS 1.5
#define FLICKER 0.02

static gboolean same_size(const LcdFrame *one, const LcdFrame *other)
{
    return one->width == other->width && one->height == other->height;
}

static double tile_level(const LcdFrame *frame, guint column, guint row)
{
    const guint step_x = MAX(frame->width / MOST_SAMPLES, 1);
    const guint step_y = MAX(frame->height / MOST_SAMPLES, 1);
    guint sum = 0;
    guint count = 0;
    for (guint y = frame->height * row / TILES; y < frame->height * (row + 1) / TILES;
         y += step_y) {
        for (guint x = frame->width * column / TILES; x < frame->width * (column + 1) / TILES;
             x += step_x) {
            const guint8 *pixel = frame->pixels + lcd_frame_offset(frame, x, y);
            sum += (guint)pixel[0] + pixel[1] + pixel[2];
            count += LCD_FRAME_CHANNELS;
        }
    }
    return (double)sum / MAX(count, 1);
}

gboolean lcd_frames_agree(const LcdFrame *one, const LcdFrame *other)
{
    if (!same_size(one, other))
        return FALSE;
    for (guint tile = 0; tile < TILES * TILES; tile++) {
        const double level = tile_level(one, tile % TILES, tile / TILES);
        if (fabs(tile_level(other, tile % TILES, tile / TILES) - level) >
            NOISE_LEVELS + FLICKER * level)
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_frames_are_identical(const LcdFrame *one, const LcdFrame *other)
{
    return same_size(one, other) && memcmp(one->pixels, other->pixels, lcd_frame_bytes(one)) == 0;
}
