#include "sequences/vision/grid.h"
#include "drivers/error.h"

#include <math.h>

#define MM_PER_METRE 1e3
/* Tilting the glass by 60° halves it one way, and makers' dots differ in shape besides. */
#define MAX_STRETCH 2.5

static double distance(LcdPoint a, LcdPoint b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static gboolean is_clockwise(const LcdPoint corners[LCD_GRID_CORNERS])
{
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        const LcdPoint a = corners[i];
        const LcdPoint b = corners[(i + 1) % LCD_GRID_CORNERS];
        const LcdPoint c = corners[(i + 2) % LCD_GRID_CORNERS];
        const double turn = (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
        if (!isfinite(turn) || turn < 1)
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_grid_check_corners(const LcdGeometry *geometry,
                                const LcdPoint corners[LCD_GRID_CORNERS], const LcdFrame *frame,
                                GError **error)
{
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        const LcdPoint at = corners[i];
        if (!(at.x >= 0 && at.y >= 0 && at.x <= frame->width && at.y <= frame->height))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "corner %u, at %.0f,%.0f, lies outside the picture of %u x %u pixels",
                            i + 1, at.x, at.y, frame->width, frame->height);
    }
    if (!is_clockwise(corners))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the corners must go clockwise round the dots: top left, top right, "
                        "bottom right, bottom left");
    const double top = distance(corners[0], corners[1]);
    const double right = distance(corners[1], corners[2]);
    const double bottom = distance(corners[2], corners[3]);
    const double left = distance(corners[3], corners[0]);
    if (fmax(top / bottom, bottom / top) > MAX_STRETCH ||
        fmax(left / right, right / left) > MAX_STRETCH)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the corners are too far from a rectangle; check each of them");
    const LcdSize area = lcd_geometry_active_area(geometry);
    const double seen = (top + bottom) / (left + right);
    const double expected = area.width / area.height;
    if (fmax(seen / expected, expected / seen) > MAX_STRETCH)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the corners enclose a shape of %.2f : 1, but the module's dots cover "
                        "%.2f : 1; check the module, and begin at the top left corner",
                        seen, expected);
    return TRUE;
}

/* The adjugate, which is the inverse up to a scale that a homography ignores. */
static void invert(LcdGrid *self)
{
    for (guint row = 0; row < 3; row++) {
        const double *a = self->to_pixels[(row + 1) % 3];
        const double *b = self->to_pixels[(row + 2) % 3];
        for (guint i = 0; i < 3; i++)
            self->to_mm[i][row] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

gboolean lcd_grid_init(LcdGrid *self, const LcdGeometry *geometry,
                       const LcdPoint corners[LCD_GRID_CORNERS])
{
    if (!is_clockwise(corners))
        return FALSE;
    const LcdPoint a = corners[0];
    const LcdPoint b = corners[1];
    const LcdPoint c = corners[2];
    const LcdPoint d = corners[3];
    const LcdPoint skew = {a.x - b.x + c.x - d.x, a.y - b.y + c.y - d.y};
    const double determinant = (b.x - c.x) * (d.y - c.y) - (d.x - c.x) * (b.y - c.y);
    const double g = (skew.x * (d.y - c.y) - (d.x - c.x) * skew.y) / determinant;
    const double h = ((b.x - c.x) * skew.y - skew.x * (b.y - c.y)) / determinant;
    const LcdSize area = lcd_geometry_active_area(geometry);
    const LcdPoint size = {area.width * MM_PER_METRE, area.height * MM_PER_METRE};
    *self = (LcdGrid){
        .geometry = *geometry,
        .corners = {a, b, c, d},
        .size_mm = size,
        .to_pixels = {{(b.x - a.x + g * b.x) / size.x, (d.x - a.x + h * d.x) / size.y, a.x},
                      {(b.y - a.y + g * b.y) / size.x, (d.y - a.y + h * d.y) / size.y, a.y},
                      {g / size.x, h / size.y, 1}},
    };
    invert(self);
    return TRUE;
}

static LcdPoint project(const double m[3][3], LcdPoint at)
{
    const double scale = 1 / (m[2][0] * at.x + m[2][1] * at.y + m[2][2]);
    return (LcdPoint){(m[0][0] * at.x + m[0][1] * at.y + m[0][2]) * scale,
                      (m[1][0] * at.x + m[1][1] * at.y + m[1][2]) * scale};
}

LcdPoint lcd_grid_to_pixels(const LcdGrid *self, LcdPoint mm)
{
    return project(self->to_pixels, mm);
}

LcdPoint lcd_grid_to_mm(const LcdGrid *self, LcdPoint pixels)
{
    return project(self->to_mm, pixels);
}

LcdPoint lcd_grid_dot_mm(const LcdGrid *self, guint x, guint y)
{
    const LcdSize origin = lcd_geometry_dot_origin(&self->geometry, x, y);
    return (LcdPoint){(origin.width + self->geometry.dot.width / 2) * MM_PER_METRE,
                      (origin.height + self->geometry.dot.height / 2) * MM_PER_METRE};
}

double lcd_grid_pixels_per_dot(const LcdGrid *self)
{
    const LcdSize pitch = self->geometry.dot_pitch;
    double fewest = INFINITY;
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        const LcdPoint at = lcd_grid_to_mm(self, self->corners[i]);
        const LcdPoint across = {at.x + pitch.width * MM_PER_METRE, at.y};
        const LcdPoint down = {at.x, at.y + pitch.height * MM_PER_METRE};
        fewest = fmin(fewest, distance(self->corners[i], lcd_grid_to_pixels(self, across)));
        fewest = fmin(fewest, distance(self->corners[i], lcd_grid_to_pixels(self, down)));
    }
    return fewest;
}

/* Written so that a coordinate that is not a number becomes 0. */
static inline float within(double coordinate, guint size)
{
    return coordinate > 0 ? (float)MIN(coordinate, size - 1) : 0;
}

LcdColour lcd_colour_at(const LcdFrame *frame, LcdPoint pixels)
{
    const float x = within(pixels.x - 0.5, frame->width);
    const float y = within(pixels.y - 0.5, frame->height);
    const guint left = (guint)x;
    const guint top = (guint)y;
    const float across = x - (float)left;
    const float down = y - (float)top;
    const gsize stride = (gsize)frame->width * LCD_FRAME_CHANNELS;
    const guint8 *upper = frame->pixels + top * stride + (gsize)left * LCD_FRAME_CHANNELS;
    const guint8 *lower = top + 1 < frame->height ? upper + stride : upper;
    const guint next = left + 1 < frame->width ? LCD_FRAME_CHANNELS : 0;
    LcdColour colour;
    for (guint i = 0; i < LCD_FRAME_CHANNELS; i++) {
        const float above = (float)upper[i] + across * (float)(upper[i + next] - upper[i]);
        const float below = (float)lower[i] + across * (float)(lower[i + next] - lower[i]);
        colour.channel[i] = above + down * (below - above);
    }
    return colour;
}
