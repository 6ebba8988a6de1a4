/* Finds the window in a module's bezel: a large four-sided area that is brighter than what
 * surrounds it in red, green or blue, or more colourful. */
#include "sequences/vision/photo-private.h"

#include <math.h>

#define THUMBNAIL_SIDE 400
#define N_FEATURES (LCD_FRAME_CHANNELS + 1)
#define THRESHOLD_STEP 24
#define MIN_FRAME_SHARE 0.03
#define MIN_FILL 0.5
#define MAX_STRETCH 1.5
#define MAX_RAGGEDNESS 0.025 /* the sides' mean distance from straight, over the height */
#define SAME_WINDOW 0.06     /* the corners' distance, over the height */
#define INSET_DOTS 0.7
#define MAX_WINDOWS 4
#define GLASS_PROBES 100

typedef struct {
    guint width;
    guint height;
    guint scale;
    guint8 *features;
    guint8 *seen;
    guint *queue; /* the pixels of the area in hand */
    guint area;
} Thumbnail;

typedef struct {
    LcdPoint corners[LCD_GRID_CORNERS];
    double height;
    double raggedness;
} Window;

/* Across = offset + slope * along. */
typedef struct {
    double offset;
    double slope;
    double raggedness;
} Side;

static void shrink(Thumbnail *self, const LcdFrame *frame)
{
    for (guint i = 0; i < self->width * self->height; i++) {
        const guint x = i % self->width;
        const guint y = i / self->width;
        const LcdColour colour =
            lcd_colour_at(frame, (LcdPoint){(x + 0.5) * self->scale, (y + 0.5) * self->scale});
        guint8 *feature = self->features + (gsize)i * N_FEATURES;
        for (guint channel = 0; channel < LCD_FRAME_CHANNELS; channel++)
            feature[channel] = (guint8)colour.channel[channel];
        const guint8 most = MAX(feature[0], feature[1]);
        const guint8 least = MIN(feature[0], feature[1]);
        feature[LCD_FRAME_CHANNELS] = (guint8)(MAX(most, feature[2]) - MIN(least, feature[2]));
    }
}

static inline void visit(Thumbnail *self, guint pixel)
{
    if (!self->seen[pixel]) {
        self->seen[pixel] = TRUE;
        self->queue[self->area++] = pixel;
    }
}

static void flood(Thumbnail *self, guint start)
{
    self->area = 0;
    visit(self, start);
    for (guint i = 0; i < self->area; i++) {
        const guint pixel = self->queue[i];
        const guint x = pixel % self->width;
        visit(self, x > 0 ? pixel - 1 : pixel);
        visit(self, x + 1 < self->width ? pixel + 1 : pixel);
        visit(self, pixel >= self->width ? pixel - self->width : pixel);
        visit(self, pixel + self->width < self->width * self->height ? pixel + self->width : pixel);
    }
}

/* A line through the middle of an outline, between two rounded corners. Medians of slopes ignore
 * the odd reflection. */
static Side fit_side(const float *outline, double from, double to)
{
    const guint first = (guint)(fmin(from, to) + fabs(to - from) * 0.15);
    const guint count = (guint)(fabs(to - from) * 0.7);
    const guint half = count / 2;
    if (half < 2)
        return (Side){.raggedness = INFINITY};
    float values[THUMBNAIL_SIDE];
    for (guint i = 0; i < half; i++)
        values[i] = (outline[first + half + i] - outline[first + i]) / (float)half;
    Side side = {.slope = photo_quantile(values, half, 0.5)};
    for (guint i = 0; i < count; i++)
        values[i] = (float)(outline[first + i] - side.slope * (first + i + 0.5));
    side.offset = photo_quantile(values, count, 0.5);
    for (guint i = 0; i < count; i++)
        side.raggedness += fabs(values[i] - side.offset) / count;
    return side;
}

static LcdPoint meet(Side level, Side upright, guint scale)
{
    const double x =
        (upright.offset + upright.slope * level.offset) / (1 - upright.slope * level.slope);
    return (LcdPoint){x * scale, (level.offset + level.slope * x) * scale};
}

/* The top, right, bottom and left of the area in hand, and its pixels furthest into each corner. */
static void trace(const Thumbnail *self, float outline[][THUMBNAIL_SIDE], LcdPoint *tips)
{
    static const LcdPoint outwards[LCD_GRID_CORNERS] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (guint i = 0; i < THUMBNAIL_SIDE; i++) {
        outline[0][i] = outline[3][i] = THUMBNAIL_SIDE;
        outline[1][i] = outline[2][i] = 0;
    }
    for (guint i = 0; i < self->area; i++) {
        const guint x = self->queue[i] % self->width;
        const guint y = self->queue[i] / self->width;
        outline[0][x] = MIN(outline[0][x], (float)y);
        outline[1][y] = MAX(outline[1][y], (float)x + 1);
        outline[2][x] = MAX(outline[2][x], (float)y + 1);
        outline[3][y] = MIN(outline[3][y], (float)x);
        for (guint k = 0; k < LCD_GRID_CORNERS; k++) {
            if (i == 0 || (x - tips[k].x) * outwards[k].x + (y - tips[k].y) * outwards[k].y > 0)
                tips[k] = (LcdPoint){x, y};
        }
    }
}

static gboolean outline_window(const Thumbnail *self, const LcdGeometry *geometry, Window *window)
{
    float outline[LCD_GRID_CORNERS][THUMBNAIL_SIDE];
    LcdPoint tips[LCD_GRID_CORNERS] = {0};
    trace(self, outline, tips);
    const double width = hypot(tips[1].x - tips[0].x, tips[1].y - tips[0].y);
    const double height = hypot(tips[3].x - tips[0].x, tips[3].y - tips[0].y);
    const double wide = width * geometry->view.height;
    const double tall = height * geometry->view.width;
    if (wide >= tall * MAX_STRETCH || tall >= wide * MAX_STRETCH ||
        self->area < MIN_FILL * width * height)
        return FALSE;
    const Side top = fit_side(outline[0], tips[0].x, tips[1].x);
    const Side right = fit_side(outline[1], tips[1].y, tips[2].y);
    const Side bottom = fit_side(outline[2], tips[2].x, tips[3].x);
    const Side left = fit_side(outline[3], tips[3].y, tips[0].y);
    *window = (Window){
        .corners = {meet(top, left, self->scale), meet(top, right, self->scale),
                    meet(bottom, right, self->scale), meet(bottom, left, self->scale)},
        .height = height * self->scale,
        .raggedness =
            (top.raggedness + right.raggedness + bottom.raggedness + left.raggedness) / 4 / height,
    };
    return window->raggedness < MAX_RAGGEDNESS;
}

static void collect(Thumbnail *self, const LcdGeometry *geometry, GArray *windows)
{
    const guint count = self->width * self->height;
    for (guint feature = 0; feature < N_FEATURES; feature++) {
        for (guint least = THRESHOLD_STEP; least <= G_MAXUINT8; least += THRESHOLD_STEP) {
            for (guint i = 0; i < count; i++)
                self->seen[i] = self->features[i * N_FEATURES + feature] < least;
            for (guint i = 0; i < count; i++) {
                if (self->seen[i])
                    continue;
                flood(self, i);
                Window window;
                if (self->area > MIN_FRAME_SHARE * count && outline_window(self, geometry, &window))
                    g_array_append_val(windows, window);
            }
        }
    }
}

static gint by_raggedness(gconstpointer a, gconstpointer b)
{
    const double first = ((const Window *)a)->raggedness;
    const double second = ((const Window *)b)->raggedness;
    return (first > second) - (first < second);
}

/* Steps in from the bezel's edge and its shadow. */
static gboolean inset(const Window *window, const LcdGeometry *geometry, LcdGrid *grid)
{
    if (!lcd_grid_init(grid, geometry, window->corners))
        return FALSE;
    const LcdPoint size = grid->size_mm;
    const double x = size.x * INSET_DOTS * geometry->dot_pitch.width / geometry->view.width;
    const double y = size.y * INSET_DOTS * geometry->dot_pitch.height / geometry->view.height;
    LcdPoint corners[] = {{x, y}, {size.x - x, y}, {size.x - x, size.y - y}, {x, size.y - y}};
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        corners[i] = lcd_grid_to_pixels(grid, corners[i]);
    return lcd_grid_init(grid, geometry, corners);
}

/* A low threshold outlines the bezel instead, whose rim is far darker than the glass within. */
static gboolean is_glass(const LcdFrame *frame, const LcdGrid *grid)
{
    float rim[GLASS_PROBES];
    float middle[GLASS_PROBES];
    for (guint i = 0; i < GLASS_PROBES; i++) {
        const double x = grid->size_mm.x * (i + 0.5) / GLASS_PROBES;
        const LcdPoint on_rim = {x, grid->size_mm.y * (i % 2)};
        const LcdPoint within = {x, grid->size_mm.y * (0.3 + 0.1 * (i % 5))};
        rim[i] = photo_strongest(lcd_colour_at(frame, lcd_grid_to_pixels(grid, on_rim)));
        middle[i] = photo_strongest(lcd_colour_at(frame, lcd_grid_to_pixels(grid, within)));
    }
    return 2 * photo_quantile(rim, GLASS_PROBES, 0.4) > photo_quantile(middle, GLASS_PROBES, 0.3);
}

static gboolean is_listed(const GArray *grids, const LcdGrid *grid, double height)
{
    for (guint i = 0; i < grids->len; i++) {
        const LcdPoint *listed = g_array_index(grids, LcdGrid, i).corners;
        double furthest = 0;
        for (guint k = 0; k < LCD_GRID_CORNERS; k++)
            furthest = fmax(furthest, hypot(listed[k].x - grid->corners[k].x,
                                            listed[k].y - grid->corners[k].y));
        if (furthest < SAME_WINDOW * height)
            return TRUE;
    }
    return FALSE;
}

GArray *photo_find_windows(const LcdFrame *frame, const LcdGeometry *geometry)
{
    const guint scale = (MAX(frame->width, frame->height) - 1) / THUMBNAIL_SIDE + 1;
    const guint width = MAX(frame->width / scale, 1);
    const guint height = MAX(frame->height / scale, 1);
    const gsize count = (gsize)width * height;
    g_autofree guint8 *features = g_new0(guint8, count * N_FEATURES);
    g_autofree guint8 *seen = g_new0(guint8, count);
    g_autofree guint *queue = g_new0(guint, count);
    Thumbnail thumbnail = {width, height, scale, features, seen, queue, 0};
    shrink(&thumbnail, frame);
    g_autoptr(GArray) windows = g_array_new(FALSE, FALSE, sizeof(Window));
    collect(&thumbnail, geometry, windows);
    g_array_sort(windows, by_raggedness);
    GArray *grids = g_array_new(FALSE, FALSE, sizeof(LcdGrid));
    for (guint i = 0; i < windows->len && grids->len < MAX_WINDOWS; i++) {
        const Window *window = &g_array_index(windows, Window, i);
        LcdGrid grid;
        if (inset(window, geometry, &grid) &&
            lcd_grid_check_corners(geometry, grid.corners, frame, NULL) && is_glass(frame, &grid) &&
            !is_listed(grids, &grid, window->height))
            g_array_append_val(grids, grid);
    }
    return grids;
}
