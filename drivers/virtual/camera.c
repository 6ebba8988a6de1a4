#include "drivers/virtual/camera.h"

#include <math.h>

#define GAMMA 2.2
#define BRIGHT_LEVEL 215.0
#define LEAST_LIGHT_CD 2.0 /* in less, the exposure can go no longer */
#define DARK_EXPOSURE 0.002
#define SATURATED_EXPOSURE 60.0
#define DEFOCUS_PITCHES 1.2
#define TONES 256
#define SETTLED_NS G_GINT64_CONSTANT(3600000000000)

/* A pixel's three channels are worked on at once, as lanes of one word. */
#define LANE_BITS 21U
#define LANES(value) ((guint64)(value) * (1 + (1ULL << LANE_BITS) + (1ULL << 2 * LANE_BITS)))
#define MOST_TONE 4095U

struct SimCamera {
    SimUnit unit;
    SimOptics *optics;
    guint64 noise;
    LcdFrame *stale; /* what a frozen camera repeats */
};

SimCamera *sim_camera_new(const SimUnit *unit, guint width, guint height)
{
    SimCamera *self = g_new0(SimCamera, 1);
    self->unit = *unit;
    self->optics = sim_optics_new(unit, width, height);
    self->noise = ((guint64)unit->seed << 32U | unit->trial) * 0xD6E8FEB86659FD93U;
    return self;
}

void sim_camera_free(SimCamera *self)
{
    lcd_frame_free(self->stale);
    g_free(self->optics);
    g_free(self);
}

void sim_camera_corners(const SimCamera *self, SimPoint corners[4])
{
    for (guint i = 0; i < 4; i++)
        corners[i] = self->optics->corners[i];
}

static double linear_channel(guint32 colour, guint channel)
{
    return pow((colour >> (16 - 8 * channel) & 0xFFU) / 255.0, GAMMA);
}

static double luminance_of(const double colour[LCD_FRAME_CHANNELS])
{
    return 0.2126 * colour[0] + 0.7152 * colour[1] + 0.0722 * colour[2];
}

/* The sensor's levels, from crystal at rest to fully turned. The module's two colours give the hue,
 * and the glass the brightness. Light mixes before the gamma, so bright dots look the larger. */
static void mix_tones(const SimUnit *unit, const SimGlass *glass, double exposure,
                      guint64 tones[TONES])
{
    double bright[LCD_FRAME_CHANNELS];
    double dark[LCD_FRAME_CHANNELS];
    for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
        bright[c] = linear_channel(unit->colours.bright, c);
        dark[c] = linear_channel(unit->colours.dark, c);
    }
    const double peak = fmax(fmax(bright[0], bright[1]), fmax(bright[2], 1e-3));
    const double floor_light = fmin(luminance_of(dark) / fmax(luminance_of(bright), 1e-3), 0.2);
    for (guint i = 0; i < TONES; i++) {
        const double light = sim_glass_light(glass, i / (TONES - 1.0));
        const double share = fmax(light - floor_light, 0) / (1 - floor_light);
        tones[i] = 0;
        for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
            const double linear = (dark[c] + share * (bright[c] - dark[c])) / peak;
            const double level = BRIGHT_LEVEL * pow(exposure * linear, 1 / GAMMA);
            tones[i] |= (guint64)fmin(level, MOST_TONE) << c * LANE_BITS;
        }
    }
}

/* How far the dots of each square look turned, as indexes of the tones, in 16 bits each from the
 * lowest: top left, top right, bottom left, bottom right. */
static guint64 *bloom_dots(const SimCamera *self, const SimGlass *glass, guint across, guint down)
{
    g_autofree float *turns = sim_glass_turns(glass);
    const gsize stride = across + 1;
    guint64 *squares = g_new0(guint64, stride * (down + 1));
    const double bloom = self->optics->bloom;
    for (guint y = 0; y < down; y++) {
        for (guint x = 0; x < across; x++) {
            const float *own = &turns[(gsize)y * across + x];
            const double around = (x > 0 ? own[-1] : 0) + (x + 1 < across ? own[1] : 0) +
                                  (y > 0 ? *(own - across) : 0) + (y + 1 < down ? own[across] : 0);
            const double turn = (1 - bloom) * *own + bloom * around / 4;
            const guint64 tone = (guint8)((TONES - 1) * CLAMP(turn, 0, 1));
            guint64 *square = &squares[y * stride + x];
            square[0] |= tone << 48U;
            square[1] |= tone << 32U;
            square[stride] |= tone << 16U;
            square[stride + 1] |= tone;
        }
    }
    return squares;
}

/* One product adds up the four weighted dots in its highest 16 bits. */
static inline guint tone_of(guint64 square, guint64 weights)
{
    return (guint)(square * ((weights | weights << 24U) & 0x00FF00FF00FF00FFU) >> 56U);
}

/* From 0 to 10 in each lane: a black level of 5, and a deviation of 2.5. */
static inline guint64 noise_of(guint64 count)
{
    guint64 bits = (count ^ count >> 32U) * 0xD6E8FEB86659FD93U;
    bits ^= bits >> 32U;
    return (bits & LANES(7)) + (bits >> 3U & LANES(3));
}

static inline guint64 clip(guint64 levels)
{
    const guint64 over = ((levels & LANES(0x1F00)) + LANES(0x1F00)) >> 13U & LANES(1);
    return levels | over * 0xFF;
}

static void expose(SimCamera *self, const guint64 *squares, const guint64 *tones, LcdFrame *frame)
{
    const SimSight *sight = self->optics->sights;
    const guint8 *end = frame->pixels + lcd_frame_bytes(frame);
    guint64 count = self->noise;
    for (guint8 *pixel = frame->pixels; pixel < end; pixel += LCD_FRAME_CHANNELS, sight++) {
        const SimSight seen = *sight;
        const guint64 lit =
            tones[tone_of(squares[seen.square], seen.weights)] * seen.gain >> 8U & LANES(MOST_TONE);
        count += 0x9E3779B97F4A7C15U;
        const guint64 levels = clip(lit + noise_of(count));
        pixel[0] = (guint8)levels;
        pixel[1] = (guint8)(levels >> LANE_BITS);
        pixel[2] = (guint8)(levels >> 2 * LANE_BITS);
    }
    self->noise = count;
}

/* A running mean along one line of one channel. */
static void smear(guint8 *line, gsize step, guint count, guint radius)
{
    g_autofree guint *sums = g_new0(guint, count + 1);
    for (guint i = 0; i < count; i++)
        sums[i + 1] = sums[i] + line[i * step];
    for (guint i = 0; i < count; i++) {
        const guint from = i - MIN(i, radius);
        const guint to = MIN(i + radius + 1, count);
        line[i * step] = (guint8)((sums[to] - sums[from]) / MAX(to - from, 1));
    }
}

static void defocus(LcdFrame *frame, guint radius)
{
    const gsize row_bytes = lcd_frame_offset(frame, 0, 1);
    for (gsize i = 0; i < row_bytes; i++)
        smear(frame->pixels + i, row_bytes, frame->height, radius);
    for (guint i = 0; i < frame->height * LCD_FRAME_CHANNELS; i++)
        smear(frame->pixels + i / LCD_FRAME_CHANNELS * row_bytes + i % LCD_FRAME_CHANNELS,
              LCD_FRAME_CHANNELS, frame->width, radius);
}

LcdFrame *sim_camera_shoot(SimCamera *self, const SimGlass *glass, double source_cd)
{
    const SimCameraFault fault = self->unit.camera_fault;
    if (fault == SIM_CAMERA_ABSENT)
        return NULL;
    if (self->stale != NULL)
        return lcd_frame_copy(self->stale);
    double exposure = fmin(source_cd / LEAST_LIGHT_CD, 1);
    exposure *= fault == SIM_CAMERA_DARK ? DARK_EXPOSURE : 1;
    exposure *= fault == SIM_CAMERA_SATURATED ? SATURATED_EXPOSURE : 1;
    guint64 tones[TONES];
    mix_tones(&self->unit, glass, exposure, tones);

    const LcdGeometry *geometry = &self->unit.part.geometry;
    const guint across = lcd_geometry_dots_across(geometry);
    g_autofree guint64 *squares = bloom_dots(self, glass, across, lcd_geometry_dots_down(geometry));
    LcdFrame *frame = lcd_frame_new(self->optics->width, self->optics->height);
    expose(self, squares, tones, frame);
    if (fault == SIM_CAMERA_BLURRED)
        defocus(frame, (guint)ceil(DEFOCUS_PITCHES * self->optics->pitch_pixels));
    if (fault == SIM_CAMERA_FROZEN)
        self->stale = lcd_frame_copy(frame);
    return frame;
}

LcdFrame *sim_camera_render(SimCamera *self, const LcdPicture *picture)
{
    const SimUnit *unit = &self->unit;
    SimGlass *glass = sim_glass_new(unit);
    sim_glass_set_drive(glass, 0, unit->vop_v + lcd_part_vop_shift_v(&unit->part, unit->celsius));
    sim_glass_select(glass, 0, picture);
    sim_glass_advance(glass, SETTLED_NS);
    LcdFrame *frame = sim_camera_shoot(self, glass, LEAST_LIGHT_CD);
    sim_glass_free(glass);
    return frame;
}
