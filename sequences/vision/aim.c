/* What one frame says of the light, the focus and the aim. */
#include "sequences/vision/vision-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define LINES 64
#define BRIGHT_SHARE 0.02 /* of the frame */
#define LEAST_LEVEL 40
#define MOST_CLIPPED 0.05
#define EDGE_PIXELS 8 /* the span over which an edge's height is taken */
#define LEAST_EDGE 24
#define LEAST_FOCUS 0.3
#define WINDOW_SLACK 1.3

const char lcd_advice_dark[] =
    N_("the picture is too dark: uncover the lens, light the glass or lengthen the exposure");
const char lcd_advice_saturated[] = N_("the picture is saturated: shorten the exposure");
const char lcd_advice_blurred[] = N_("the picture is blurred: focus the camera on the dots");

static guint strongest(const guint8 *pixel)
{
    return MAX(pixel[0], MAX(pixel[1], pixel[2]));
}

static gint light(const guint8 *pixel)
{
    return pixel[0] + pixel[1] + pixel[2];
}

static const guint8 *lattice_pixel(const LcdFrame *frame, guint x, guint y)
{
    return frame->pixels + lcd_frame_offset(frame, (2 * x + 1) * frame->width / (2 * LINES),
                                            (2 * y + 1) * frame->height / (2 * LINES));
}

static guint bright_level(const LcdFrame *frame, double *clipped)
{
    guint counts[256] = {0};
    guint burnt = 0;
    for (guint i = 0; i < LINES * LINES; i++) {
        const guint8 *pixel = lattice_pixel(frame, i % LINES, i / LINES);
        counts[strongest(pixel)]++;
        burnt += (pixel[0] >= 254) + (pixel[1] >= 254) + (pixel[2] >= 254) > 1;
    }
    *clipped = (double)burnt / (LINES * LINES);
    guint level = 255;
    for (guint above = counts[level]; above < BRIGHT_SHARE * LINES * LINES;)
        above += counts[--level];
    return level;
}

/* The share of each edge's height that it climbs in its steepest two pixels, weighted by height.
 * The span grows with the frame, as the dots do. Negative if there are no edges. */
static double focus_of(const LcdFrame *frame)
{
    const gsize unit = (gsize)LCD_FRAME_CHANNELS * (1 + frame->width / 1500);
    const gsize length = (gsize)frame->width * LCD_FRAME_CHANNELS;
    double steep = 0;
    double total = 0;
    for (guint line = 0; line < LINES; line++) {
        const guint8 *row =
            frame->pixels +
            lcd_frame_offset(frame, 0, (2 * line + 1) * frame->height / (2 * LINES));
        for (gsize at = 0; at + 2 * unit * EDGE_PIXELS < length; at += unit * EDGE_PIXELS) {
            gint low = G_MAXINT;
            gint high = 0;
            gint climb = 0;
            for (gsize i = at; i + 2 * unit <= at + 2 * unit * EDGE_PIXELS; i += unit) {
                const gint here = light(row + i);
                const gint ahead = light(row + i + 2 * unit);
                low = MIN(low, MIN(here, ahead));
                high = MAX(high, MAX(here, ahead));
                climb = MAX(climb, ABS(ahead - here));
            }
            if (high - low >= 3 * LEAST_EDGE) {
                steep += (double)climb * (high - low);
                total += (double)(high - low) * (high - low);
            }
        }
    }
    return total > 0 ? steep / total : -1;
}

LcdAim lcd_vision_aim(const LcdFrame *frame)
{
    LcdAim aim = {0};
    const guint level = bright_level(frame, &aim.clipped);
    const double focus = focus_of(frame);
    aim.exposure = level / 255.0;
    aim.focus = fmax(focus, 0);
    if (level < LEAST_LEVEL)
        aim.advice = lcd_advice_dark;
    else if (aim.clipped > MOST_CLIPPED)
        aim.advice = lcd_advice_saturated;
    else if (focus < 0)
        aim.advice = N_("the picture shows no edges: aim the camera at the glass, and focus it");
    else if (focus < LEAST_FOCUS)
        aim.advice = lcd_advice_blurred;
    return aim;
}

/* From the first well-filled line to the last, or 0 if they reach the frame's edge. */
static guint extent(const guint counts[LINES])
{
    guint most = 0;
    for (guint i = 0; i < LINES; i++)
        most = MAX(most, counts[i]);
    guint first = 0;
    guint last = LINES - 1;
    while (2 * counts[first] < most)
        first++;
    while (2 * counts[last] < most)
        last--;
    return first > 0 && last < LINES - 1 ? last - first + 1 : 0;
}

gboolean lcd_frame_shows_window(const LcdFrame *frame, LcdSize view)
{
    double clipped = 0;
    const guint level = bright_level(frame, &clipped);
    guint columns[LINES] = {0};
    guint rows[LINES] = {0};
    for (guint i = 0; i < LINES * LINES; i++) {
        const guint lit = strongest(lattice_pixel(frame, i % LINES, i / LINES)) > level / 2;
        columns[i % LINES] += lit;
        rows[i / LINES] += lit;
    }
    const double width = extent(columns) * (double)frame->width / view.width;
    const double height = extent(rows) * (double)frame->height / view.height;
    return width < height * WINDOW_SLACK && height < width * WINDOW_SLACK;
}
