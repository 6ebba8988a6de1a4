#include "drivers/virtual/optics.h"

#include "drivers/frame.h"

#include <math.h>
#include <string.h>

#define PITCH_PIXELS 4.5
#define COARSE_PITCH_PIXELS 1.5
#define LONGEST_SIDE 4096
#define MOST_ROTATION_RAD (1.5 * G_PI / 180)
#define MOST_KEYSTONE 0.02 /* the change of scale from the middle to an edge */
#define MISAIM_SHARE 0.35
#define SAMPLES_PER_PITCH 48
#define MOST_SAMPLES (16 * LONGEST_SIDE)
#define FULL 255U /* of a weight or a gain */
#define BEZEL_GAIN 30U
#define RUN_PIXELS 32U /* over which perspective and vignetting are as good as linear */
#define FIXED_ONE 65536
#define PLACE_BITS 12U /* of the fraction of a sample */
#define DUST_SPECKS 3
#define SHADOW_DEPTH 0.6

/* Places on the glass are in metres from the middle of the active area. */
typedef struct {
    double cosine;
    double sine;
    SimPoint keystone_per_m;
    SimPoint middle; /* in pixels */
    double pixels_per_m;
} Pose;

/* What a pixel sees along one axis of the glass, sample by sample. The product of the two axes'
 * weights holds those of a square's four dots, and the sum of their offsets is the square's. */
typedef struct {
    guint64 *weights;
    guint32 *offsets;
    guint8 *gains;
    double last;
    double samples_per_m;
} Profile;

/* Where a pixel lies in the two profiles, in fixed point. */
typedef struct {
    gint32 across;
    gint32 down;
} Place;

struct SimRays {
    Profile across;
    Profile down;
    Place *ends;   /* of the runs of pixels: row by row, with one more than a row has runs */
    guint8 *gains; /* of each pixel */
};

typedef struct {
    guint dots;
    gboolean down;
    double dot_m;
    double pitch_m;
    double active_m;
    double view_m;
} Axis;

typedef struct {
    SimPoint at;
    double radius_m;
    double edge_m; /* half the width of its soft edge */
    double depth;
    gboolean ring;
} Stain;

static double spread(GRand *rand, double most)
{
    return g_rand_double_range(rand, -most, most);
}

static SimPoint to_pixels(const Pose *pose, SimPoint at)
{
    const double scale =
        pose->pixels_per_m / (1 - pose->keystone_per_m.x * at.x - pose->keystone_per_m.y * at.y);
    return (SimPoint){pose->middle.x + scale * (pose->cosine * at.x - pose->sine * at.y),
                      pose->middle.y + scale * (pose->sine * at.x + pose->cosine * at.y)};
}

static inline SimPoint to_glass(const Pose *pose, guint column, guint row)
{
    const double right = column + 0.5 - pose->middle.x;
    const double down = row + 0.5 - pose->middle.y;
    const double x = pose->cosine * right + pose->sine * down;
    const double y = pose->cosine * down - pose->sine * right;
    const double scale =
        1 / (pose->pixels_per_m + pose->keystone_per_m.x * x + pose->keystone_per_m.y * y);
    return (SimPoint){x * scale, y * scale};
}

static SimPoint corner_of(double width_m, double height_m, guint corner)
{
    return (SimPoint){(corner == 1 || corner == 2 ? 0.5 : -0.5) * width_m,
                      (corner >= 2 ? 0.5 : -0.5) * height_m};
}

/* A blurred step from 0 to 1. */
static double edge(double past_m, double half_width_m)
{
    const double t = CLAMP(0.5 + 0.5 * past_m / half_width_m, 0, 1);
    return t * t * (3 - 2 * t);
}

static double band(double from_middle_m, double width_m, double blur_m)
{
    return edge(from_middle_m + width_m / 2, blur_m) - edge(from_middle_m - width_m / 2, blur_m);
}

static double dot_middle_m(const LcdGeometry *geometry, const Axis *axis, guint dot)
{
    const double origin_m = axis->down ? lcd_geometry_dot_origin(geometry, 0, dot).height
                                       : lcd_geometry_dot_origin(geometry, dot, 0).width;
    return origin_m + (axis->dot_m - axis->active_m) / 2;
}

/* `slope` is how much brighter the backlight is at one end than in the middle. Each end has more
 * than a run of bezel, so a run that is cut short there sees nothing else. */
static Profile profile_of(const LcdGeometry *geometry, const Axis *axis, const Pose *pose,
                          double blur_m, double slope)
{
    const double samples_per_m =
        fmin(SAMPLES_PER_PITCH / axis->pitch_m, MOST_SAMPLES / axis->view_m);
    const double bezel = fmin(1.5 * RUN_PIXELS * samples_per_m / pose->pixels_per_m, MOST_SAMPLES);
    const guint count = (guint)((axis->view_m + 4 * blur_m) * samples_per_m) + 2 + 2 * (guint)bezel;
    const Profile profile = {g_new(guint64, count), g_new(guint32, count), g_new(guint8, count),
                             count - 1, samples_per_m};
    const guint stride = axis->down ? lcd_geometry_dots_across(geometry) + 1 : 1;
    double middle_m[2] = {-1e3, dot_middle_m(geometry, axis, 0)};
    guint first = 0; /* of two dots, counted from the border */
    for (guint i = 0; i < count; i++) {
        const double at_m = (i + 0.5 - profile.last / 2) / samples_per_m;
        while (at_m > middle_m[1]) {
            middle_m[0] = middle_m[1];
            middle_m[1] = ++first < axis->dots ? dot_middle_m(geometry, axis, first) : 1e3;
        }
        guint64 weight[2];
        for (guint k = 0; k < 2; k++)
            weight[k] = (guint8)(FULL * band(at_m - middle_m[k], axis->dot_m, blur_m));
        profile.weights[i] = weight[0] << (axis->down ? 32U : 16U) | weight[1];
        profile.offsets[i] = first * stride;
        profile.gains[i] = (guint8)(FULL * band(at_m, axis->view_m, blur_m) *
                                    fmin(1 - fabs(slope) + slope * 2 * at_m / axis->view_m, 1));
    }
    return profile;
}

static void clear_profile(const Profile *profile)
{
    g_free(profile->weights);
    g_free(profile->offsets);
    g_free(profile->gains);
}

static gint32 place_in(const Profile *profile, double at_m)
{
    const double sample = at_m * profile->samples_per_m + profile->last / 2;
    return (gint32)((1U << PLACE_BITS) * CLAMP(sample, 0, profile->last));
}

static Place place_at(const SimRays *rays, const Pose *pose, guint x, guint y)
{
    const SimPoint at = to_glass(pose, x, y);
    return (Place){place_in(&rays->across, at.x), place_in(&rays->down, at.y)};
}

/* In fixed point. `vignetting` is the share that the lens loses in the frame's corners. */
static gint64 light_at(const SimOptics *self, double vignetting, guint x, guint y)
{
    const double right = 2.0 * x - self->width;
    const double below = 2.0 * y - self->height;
    const double out = (right * right + below * below) /
                       ((double)self->width * self->width + (double)self->height * self->height);
    return (gint64)(FIXED_ONE * (1 - vignetting * MIN(out, 1)));
}

/* Both coordinates in one word, so that one sum moves them. */
static inline guint64 pack(Place place)
{
    return ((guint64)place.down << 32U) + (guint64)place.across;
}

static inline guint64 step_of(const Place ends[2])
{
    return pack((Place){(ends[1].across - ends[0].across) / (gint32)RUN_PIXELS,
                        (ends[1].down - ends[0].down) / (gint32)RUN_PIXELS});
}

static inline gsize column_at(guint64 place)
{
    return (guint32)place >> PLACE_BITS;
}

static inline gsize row_at(guint64 place)
{
    return place >> (32 + PLACE_BITS);
}

/* Whether two places, and so all between them, lie in one gap or margin. */
static inline gboolean is_blank(const Profile *profile, gint32 one, gint32 other)
{
    const guint from = (guint)one >> PLACE_BITS;
    const guint to = (guint)other >> PLACE_BITS;
    return (profile->weights[from] | profile->weights[to]) == 0 &&
           profile->offsets[from] == profile->offsets[to];
}

static gsize ends_in_row(const SimOptics *self)
{
    return (self->width + RUN_PIXELS - 1) / RUN_PIXELS + 1;
}

static void shade_run(SimOptics *self, const Place ends[2], double vignetting, guint x, guint y)
{
    const guint8 *across = self->rays->across.gains;
    const guint8 *down = self->rays->down.gains;
    guint8 *gains = &self->rays->gains[(gsize)y * self->width + x];
    const guint count = MIN(RUN_PIXELS, self->width - x);
    const guint64 step = step_of(ends);
    guint64 place = pack(ends[0]);
    gint64 light = light_at(self, vignetting, x, y);
    const gint64 light_step = (light_at(self, vignetting, x + count, y) - light) / count;
    for (guint i = 0; i < count; i++, place += step, light += light_step) {
        const guint lit = (guint)across[column_at(place)] * down[row_at(place)];
        const guint gain = BEZEL_GAIN + ((FULL + 2 - BEZEL_GAIN) * lit >> 16U);
        gains[i] = (guint8)(gain * (guint)light / FIXED_ONE);
    }
}

static void trace(SimOptics *self, const Pose *pose, double vignetting)
{
    SimRays *rays = self->rays;
    Place *ends = rays->ends = g_new(Place, ends_in_row(self) * self->height);
    rays->gains = g_malloc((gsize)self->width * self->height);
    for (guint y = 0; y < self->height; y++, ends++) {
        ends[0] = place_at(rays, pose, 0, y);
        for (guint x = 0; x < self->width; x += RUN_PIXELS, ends++) {
            ends[1] = place_at(rays, pose, x + RUN_PIXELS, y);
            shade_run(self, ends, vignetting, x, y);
        }
    }
}

/* One product adds up the four weighted dots in its highest 16 bits. */
static inline gsize tone_at(const SimRays *rays, const guint64 *squares, guint64 place)
{
    const gsize column = column_at(place);
    const gsize row = row_at(place);
    const guint64 weights =
        rays->across.weights[column] * rays->down.weights[row] >> 8U & 0x00FF00FF00FF00FFU;
    return squares[rays->across.offsets[column] + rays->down.offsets[row]] * weights >> 56U;
}

void sim_optics_project(const SimOptics *self, const guint64 *squares, const SimPalette *palette,
                        guint y, guint8 *pixels)
{
    const SimRays rays = *self->rays; /* a copy, which the writes of pixels cannot alias */
    const Place *ends = &rays.ends[y * ends_in_row(self)];
    const guint8 *gain = &rays.gains[(gsize)y * self->width];
    for (const guint8 *row_end = gain + self->width; gain < row_end; ends++) {
        const guint8 *end = gain + MIN(RUN_PIXELS, row_end - gain);
        const guint64 step = step_of(ends);
        if (is_blank(&rays.across, ends[0].across, ends[1].across) ||
            is_blank(&rays.down, ends[0].down, ends[1].down)) {
            for (; gain < end; gain++, pixels += LCD_FRAME_CHANNELS)
                memcpy(pixels, palette->levels[(gsize)*gain * SIM_TONES], sizeof *palette->levels);
        }
#pragma GCC unroll 4
        for (guint64 place = pack(ends[0]); gain < end; gain++, pixels += LCD_FRAME_CHANNELS) {
            memcpy(pixels,
                   palette->levels[(gsize)*gain * SIM_TONES + tone_at(&rays, squares, place)],
                   sizeof *palette->levels);
            place += step;
        }
    }
}

static void add_stain(SimOptics *self, const Pose *pose, Stain stain)
{
    const SimPoint middle = to_pixels(pose, stain.at);
    const double reach = 1.1 * (stain.radius_m + stain.edge_m) * pose->pixels_per_m + 1;
    const guint right = (guint)CLAMP(middle.x + reach, 0, self->width);
    const guint bottom = (guint)CLAMP(middle.y + reach, 0, self->height);
    for (guint y = (guint)fmax(middle.y - reach, 0); y < bottom; y++) {
        for (guint x = (guint)fmax(middle.x - reach, 0); x < right; x++) {
            const SimPoint at = to_glass(pose, x, y);
            const double away_m = hypot(at.x - stain.at.x, at.y - stain.at.y);
            const double hollow =
                stain.ring ? 0.4 * edge(0.7 * stain.radius_m - away_m, stain.edge_m) : 0;
            const double cover = band(away_m, 2 * stain.radius_m, stain.edge_m) - hollow;
            guint8 *gain = &self->rays->gains[(gsize)y * self->width + x];
            *gain = (guint8)lround(*gain * (1 - stain.depth * fmax(cover, 0)));
        }
    }
}

static void add_stains(SimOptics *self, const Pose *pose, const SimUnit *unit, double blur_m,
                       GRand *rand)
{
    const LcdSize active = lcd_geometry_active_area(&unit->part.geometry);
    for (guint i = 0; i < DUST_SPECKS; i++) {
        Stain speck = {.edge_m = blur_m, .depth = 0.3};
        speck.at.x = spread(rand, active.width / 2);
        speck.at.y = spread(rand, active.height / 2);
        speck.radius_m = g_rand_double_range(rand, 20e-6, 50e-6);
        add_stain(self, pose, speck);
    }
    for (SimBlemish kind = SIM_BLEMISH_SPOT; kind <= SIM_BLEMISH_BUBBLE; kind++) {
        const LcdSize place = sim_blemish_place(&unit->part.geometry, kind, unit->seed);
        const gboolean bubble = kind == SIM_BLEMISH_BUBBLE;
        const SimPoint at = {place.width - active.width / 2, place.height - active.height / 2};
        const double radius_m = (bubble ? SIM_BUBBLE_UM : SIM_SPOT_UM) * 0.5e-6;
        if ((unit->blemishes & LCD_BIT(kind)) != 0)
            add_stain(self, pose, (Stain){at, radius_m, blur_m, 0.35, bubble});
    }
    if (unit->shadowed_dot >= 0) {
        const guint dot = (guint)unit->shadowed_dot;
        const guint across = lcd_geometry_dots_across(&unit->part.geometry);
        const LcdSize place =
            lcd_geometry_dot_origin(&unit->part.geometry, dot % across, dot / across);
        const SimPoint at = {place.width - active.width / 2, place.height - active.height / 2};
        const double radius_m = 0.2 * fmax(active.width, active.height);
        add_stain(self, pose, (Stain){at, radius_m, 0.6 * radius_m, SHADOW_DEPTH, FALSE});
    }
}

static Axis axis_of(const LcdGeometry *geometry, gboolean down)
{
    const LcdSize active = lcd_geometry_active_area(geometry);
    Axis axis = {lcd_geometry_dots_across(geometry), FALSE,        geometry->dot.width,
                 geometry->dot_pitch.width,          active.width, geometry->view.width};
    if (down)
        axis = (Axis){lcd_geometry_dots_down(geometry), TRUE,          geometry->dot.height,
                      geometry->dot_pitch.height,       active.height, geometry->view.height};
    axis.view_m = fmax(axis.view_m, axis.active_m + axis.pitch_m);
    return axis;
}

/* At one pixel to the metre, with the middle of the glass at the origin. */
static Pose draw_pose(const Axis *across, const Axis *down, GRand *rand)
{
    const double angle_rad = spread(rand, MOST_ROTATION_RAD);
    const double most_per_m = 2 * MOST_KEYSTONE / fmax(across->view_m, down->view_m);
    Pose pose = {.cosine = cos(angle_rad), .sine = sin(angle_rad), .pixels_per_m = 1};
    pose.keystone_per_m.x = spread(rand, most_per_m);
    pose.keystone_per_m.y = spread(rand, most_per_m);
    return pose;
}

/* The viewing area and a strip of the bezel. */
static LcdSize field_of(const Pose *pose, const Axis *across, const Axis *down)
{
    LcdSize field = {0, 0};
    for (guint i = 0; i < 4; i++) {
        const SimPoint at = to_pixels(pose, corner_of(across->view_m, down->view_m, i));
        field.width = fmax(field.width, 2 * fabs(at.x) + 3 * across->pitch_m);
        field.height = fmax(field.height, 2 * fabs(at.y) + 3 * down->pitch_m);
    }
    return field;
}

SimOptics *sim_optics_new(const SimUnit *unit, guint width, guint height)
{
    const LcdGeometry *geometry = &unit->part.geometry;
    g_autoptr(GRand) rand = g_rand_new_with_seed(unit->seed ^ 0xCA3E7AU);
    const Axis across = axis_of(geometry, FALSE);
    const Axis down = axis_of(geometry, TRUE);
    const double pitch_m = fmin(across.pitch_m, down.pitch_m);
    Pose pose = draw_pose(&across, &down, rand);
    const LcdSize field = field_of(&pose, &across, &down);
    if (width == 0 || height == 0 || unit->camera_fault == SIM_CAMERA_COARSE) {
        const double pitch =
            unit->camera_fault == SIM_CAMERA_COARSE ? COARSE_PITCH_PIXELS : PITCH_PIXELS;
        const double scale = fmin(pitch / pitch_m, LONGEST_SIDE / fmax(field.width, field.height));
        width = (guint)ceil(field.width * scale);
        height = (guint)ceil(field.height * scale);
    }
    SimOptics *self = g_new(SimOptics, 1);
    pose.pixels_per_m = fmin(width / field.width, height / field.height);
    *self = (SimOptics){width, height, .pitch_pixels = pitch_m * pose.pixels_per_m,
                        .bloom = g_rand_double_range(rand, 0.02, 0.06), .rays = g_new(SimRays, 1)};
    pose.middle.x = width * (unit->camera_fault == SIM_CAMERA_MISAIMED ? 0.5 + MISAIM_SHARE : 0.5) +
                    spread(rand, self->pitch_pixels / 2);
    pose.middle.y = height / 2.0 + spread(rand, self->pitch_pixels / 2);
    for (guint i = 0; i < 4; i++)
        self->corners[i] = to_pixels(&pose, corner_of(across.active_m, down.active_m, i));

    const double blur_m =
        g_rand_double_range(rand, 1, 1.5) * fmax(1 / pose.pixels_per_m, 0.1 * pitch_m);
    self->rays->across = profile_of(geometry, &across, &pose, blur_m, spread(rand, 0.04));
    self->rays->down = profile_of(geometry, &down, &pose, blur_m, spread(rand, 0.02));
    trace(self, &pose, g_rand_double_range(rand, 0.04, 0.14));
    add_stains(self, &pose, unit, blur_m, rand);
    return self;
}

void sim_optics_free(SimOptics *self)
{
    clear_profile(&self->rays->across);
    clear_profile(&self->rays->down);
    g_free(self->rays->ends);
    g_free(self->rays->gains);
    g_free(self->rays);
    g_free(self);
}
