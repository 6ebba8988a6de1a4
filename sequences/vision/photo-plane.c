/* Straightens a photograph, and finds the glass's colour, its lighting and its polarity. */
#include "sequences/vision/photo-private.h"

#include <math.h>
#include <stdlib.h>

#define MM_PER_METRE 1e3
#define LIGHT_PROBES 1000
#define POWER_ITERATIONS 16
#define MEDIAN_REACH (4 * PHOTO_SAMPLES_PER_DOT)
#define MARGIN (PHOTO_MARGIN_DOTS * PHOTO_SAMPLES_PER_DOT)

static int compare_floats(const void *a, const void *b)
{
    const float first = *(const float *)a;
    const float second = *(const float *)b;
    return (first > second) - (first < second);
}

double photo_quantile(float *values, gsize count, double share)
{
    qsort(values, count, sizeof *values, compare_floats);
    return values[(gsize)(share * (double)(count - 1))];
}

LcdPoint photo_plane_to_pixels(const PhotoPlane *self, LcdPoint at)
{
    const LcdSize pitch = self->grid.geometry.dot_pitch;
    return lcd_grid_to_pixels(&self->grid, (LcdPoint){at.x * pitch.width * MM_PER_METRE,
                                                      at.y * pitch.height * MM_PER_METRE});
}

static void add_difference(double spread[][LCD_FRAME_CHANNELS], LcdColour a, LcdColour b)
{
    for (guint i = 0; i < LCD_FRAME_CHANNELS; i++) {
        for (guint j = 0; j < LCD_FRAME_CHANNELS; j++)
            spread[i][j] += (a.channel[i] - b.channel[i]) * (a.channel[j] - b.channel[j]);
    }
}

/* The mixture of red, green and blue that changes most from one dot to the next. Its weights are
 * positive and add up to 1, so that it is still a brightness. */
static LcdColour find_shade(const PhotoPlane *self, const LcdFrame *frame, double clearance)
{
    /* The diagonal keeps a featureless picture grey. */
    double spread[LCD_FRAME_CHANNELS][LCD_FRAME_CHANNELS] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (guint y = 0; y < (guint)self->length[PHOTO_DOWN]; y++) {
        LcdColour before =
            lcd_colour_at(frame, photo_plane_to_pixels(self, (LcdPoint){-clearance, y + 0.5}));
        for (guint x = 0; x <= (guint)self->length[PHOTO_ACROSS]; x++) {
            const LcdColour colour =
                lcd_colour_at(frame, photo_plane_to_pixels(self, (LcdPoint){x + 0.5, y + 0.5}));
            add_difference(spread, colour, before);
            before = colour;
        }
    }
    LcdColour shade = {{1, 1, 1}};
    for (guint round = 0; round < POWER_ITERATIONS; round++) {
        double next[LCD_FRAME_CHANNELS] = {0};
        for (guint i = 0; i < LCD_FRAME_CHANNELS; i++) {
            for (guint j = 0; j < LCD_FRAME_CHANNELS; j++)
                next[i] += spread[i][j] * shade.channel[j];
            next[i] = fmax(next[i], 0);
        }
        for (guint i = 0; i < LCD_FRAME_CHANNELS; i++)
            shade.channel[i] = (float)(next[i] / (next[0] + next[1] + next[2]));
    }
    return shade;
}

static double luma(LcdColour colour)
{
    return 0.299 * colour.channel[0] + 0.587 * colour.channel[1] + 0.114 * colour.channel[2];
}

static void measure_light(PhotoPlane *self, const LcdFrame *frame, double clearance)
{
    const double height = self->length[PHOTO_DOWN];
    double step = 0;
    double margin_brightness = 0;
    for (guint i = 0; i < LIGHT_PROBES; i++) {
        /* Steps of the golden ratio keep the probes out of step with the dots. */
        const LcdPoint at = {self->length[PHOTO_ACROSS] * i / LIGHT_PROBES,
                             height * fmod(i * 0.618034, 1)};
        const LcdPoint beside = {at.x, at.y < height / 2 ? -clearance : height + clearance};
        const LcdColour inside = lcd_colour_at(frame, photo_plane_to_pixels(self, at));
        const LcdColour margin = lcd_colour_at(frame, photo_plane_to_pixels(self, beside));
        step += (luma(inside) - luma(margin)) / LIGHT_PROBES;
        self->brightness += photo_strongest(inside) / LIGHT_PROBES;
        margin_brightness += photo_strongest(margin) / LIGHT_PROBES;
    }
    self->brightness = fmax(self->brightness, margin_brightness);
    self->presence = fabs(step) / fmax(self->brightness, 1);
}

static void straighten(const PhotoPlane *self, const LcdFrame *frame, LcdColour shade)
{
    float *samples = self->level;
    for (guint y = 0; y < self->size[PHOTO_DOWN]; y++) {
        for (guint x = 0; x < self->size[PHOTO_ACROSS]; x++) {
            const LcdPoint at = {(double)x / PHOTO_SAMPLES_PER_DOT - PHOTO_MARGIN_DOTS,
                                 (double)y / PHOTO_SAMPLES_PER_DOT - PHOTO_MARGIN_DOTS};
            const LcdColour colour = lcd_colour_at(frame, photo_plane_to_pixels(self, at));
            *samples++ = colour.channel[0] * shade.channel[0] +
                         colour.channel[1] * shade.channel[1] +
                         colour.channel[2] * shade.channel[2];
        }
    }
}

static void smooth(const float *from, float *to, gsize count, gsize stride)
{
    for (gsize i = 0; i < count; i++)
        to[i] = i < stride || i + stride >= count
                    ? from[i]
                    : (from[i - stride] + from[i] + from[i + stride]) / 3;
}

/* The running median of the level along one side, which dust does not move. */
static float *trace_side(const PhotoPlane *self, PhotoAxis along, double aside)
{
    const guint size = self->size[along];
    const guint count = size - 2 * MARGIN;
    g_autofree float *line = g_new0(float, count);
    for (guint i = 0; i < count; i++) {
        const double at = (double)i / PHOTO_SAMPLES_PER_DOT;
        line[i] = (float)photo_plane_at(self, self->level,
                                        along == PHOTO_ACROSS ? (LcdPoint){at, aside}
                                                              : (LcdPoint){aside, at});
    }
    float *side = g_new0(float, size);
    for (guint i = 0; i < size; i++) {
        const guint middle = CLAMP(i, MARGIN, MARGIN + count - 1) - MARGIN;
        float near[2 * MEDIAN_REACH + 1];
        gsize n = 0;
        for (guint j = MAX(middle, MEDIAN_REACH) - MEDIAN_REACH;
             j <= MIN(middle + MEDIAN_REACH, count - 1); j += 2)
            near[n++] = line[j];
        side[i] = (float)photo_quantile(near, n, 0.5);
    }
    return side;
}

static float share_along(const PhotoPlane *self, PhotoAxis axis, guint sample)
{
    const float share = ((float)sample - MARGIN) / (float)(self->size[axis] - 2 * MARGIN);
    return CLAMP(share, 0, 1);
}

static inline float mix(float from, float to, float share)
{
    return from + (to - from) * share;
}

/* Spans the bare glass between its four sides. Selected dots are those far from it, so the sign of
 * the third moment is the polarity. */
static void subtract_glass(PhotoPlane *self, double clearance)
{
    const guint width = self->size[PHOTO_ACROSS];
    const guint height = self->size[PHOTO_DOWN];
    g_autofree float *top = trace_side(self, PHOTO_ACROSS, -clearance);
    g_autofree float *bottom = trace_side(self, PHOTO_ACROSS, self->length[PHOTO_DOWN] + clearance);
    g_autofree float *left = trace_side(self, PHOTO_DOWN, -clearance);
    g_autofree float *right = trace_side(self, PHOTO_DOWN, self->length[PHOTO_ACROSS] + clearance);
    double moment = 0;
    for (guint y = 0; y < height; y++) {
        const float v = share_along(self, PHOTO_DOWN, y);
        const float left_bulge = left[y] - mix(left[0], left[height - 1], v);
        const float right_bulge = right[y] - mix(right[0], right[height - 1], v);
        for (guint x = 0; x < width; x++) {
            const float u = share_along(self, PHOTO_ACROSS, x);
            const float ink = self->level[y * width + x] - mix(top[x], bottom[x], v) -
                              mix(left_bulge, right_bulge, u);
            self->ink[y * width + x] = ink;
            if (u > 0 && u < 1 && v > 0 && v < 1)
                moment += ink * ink * ink;
        }
    }
    self->negative = moment > 0;
    for (guint i = 0; !self->negative && i < width * height; i++)
        self->ink[i] = -self->ink[i];
    self->glass_level = (photo_quantile(top, width, 0.5) + photo_quantile(bottom, width, 0.5)) / 2;
}

PhotoPlane *photo_plane_new(const LcdFrame *frame, const LcdGrid *grid, double clearance)
{
    PhotoPlane *self = g_new0(PhotoPlane, 1);
    const LcdSize area = lcd_geometry_active_area(&grid->geometry);
    self->grid = *grid;
    self->length[PHOTO_ACROSS] = area.width / grid->geometry.dot_pitch.width;
    self->length[PHOTO_DOWN] = area.height / grid->geometry.dot_pitch.height;
    for (guint axis = 0; axis < PHOTO_N_AXES; axis++)
        self->size[axis] = (guint)ceil(self->length[axis] * PHOTO_SAMPLES_PER_DOT) + 2 * MARGIN + 1;
    const gsize count = (gsize)self->size[PHOTO_ACROSS] * self->size[PHOTO_DOWN];
    self->level = g_new0(float, count);
    self->ink = g_new0(float, count);
    straighten(self, frame, find_shade(self, frame, clearance));
    smooth(self->level, self->ink, count, 1);
    smooth(self->ink, self->level, count, self->size[PHOTO_ACROSS]);
    subtract_glass(self, clearance);
    measure_light(self, frame, clearance);
    return self;
}

void photo_plane_free(PhotoPlane *self)
{
    g_free(self->level);
    g_free(self->ink);
    g_free(self);
}

double photo_plane_at(const PhotoPlane *self, const float *samples, LcdPoint at)
{
    const gsize width = self->size[PHOTO_ACROSS];
    const double x = CLAMP(at.x * PHOTO_SAMPLES_PER_DOT + MARGIN, 0, self->size[PHOTO_ACROSS] - 2);
    const double y = CLAMP(at.y * PHOTO_SAMPLES_PER_DOT + MARGIN, 0, self->size[PHOTO_DOWN] - 2);
    const float *first = samples + (gsize)y * width + (gsize)x;
    const float across = (float)(x - (guint)x);
    return mix(mix(first[0], first[1], across), mix(first[width], first[width + 1], across),
               (float)(y - (guint)y));
}
