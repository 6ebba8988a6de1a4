#include "drivers/virtual/camera.h"

#include <math.h>
#include <string.h>

#define GAMMA 2.2
#define BRIGHT_LEVEL 215.0
#define LEAST_LIGHT_CD 2.0 /* in less, the exposure can go no longer */
#define DARK_EXPOSURE 0.002
#define SATURATED_EXPOSURE 60.0
#define DEFOCUS_PITCHES 1.2
#define MOST_LEVEL 4095 /* before the lens */
#define SETTLED_NS G_GINT64_CONSTANT(3600000000000)

/* Sixteen bytes of a frame are worked on at once. */
typedef guint8 Bytes __attribute__((vector_size(16)));
typedef guint64 Words __attribute__((vector_size(16)));

typedef struct {
    guint16 levels[SIM_TONES][LCD_FRAME_CHANNELS];
} Tones;

struct SimCamera {
    SimUnit unit;
    SimOptics *optics;
    guint64 noise[2];
    Tones tones; /* from which the palette was made */
    SimPalette palette;
    LcdFrame *stale; /* what a frozen camera repeats */
};

SimCamera *sim_camera_new(const SimUnit *unit, guint width, guint height)
{
    SimCamera *self = g_new0(SimCamera, 1);
    self->unit = *unit;
    self->optics = sim_optics_new(unit, width, height);
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){unit->seed, unit->trial}, 2);
    for (guint i = 0; i < 2; i++) {
        const guint64 high = g_rand_int(rand);
        self->noise[i] = high << 32U | g_rand_int(rand) | 1U;
    }
    return self;
}

void sim_camera_free(SimCamera *self)
{
    lcd_frame_free(self->stale);
    sim_optics_free(self->optics);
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
static Tones mix_tones(const SimUnit *unit, const SimGlass *glass, double exposure)
{
    Tones tones;
    double bright[LCD_FRAME_CHANNELS];
    double dark[LCD_FRAME_CHANNELS];
    for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
        bright[c] = linear_channel(unit->colours.bright, c);
        dark[c] = linear_channel(unit->colours.dark, c);
    }
    const double peak = fmax(fmax(bright[0], bright[1]), fmax(bright[2], 1e-3));
    const double floor_light = fmin(luminance_of(dark) / fmax(luminance_of(bright), 1e-3), 0.2);
    for (guint i = 0; i < SIM_TONES; i++) {
        const double light = sim_glass_light(glass, i / (SIM_TONES - 1.0));
        const double share = fmax(light - floor_light, 0) / (1 - floor_light);
        for (guint c = 0; c < LCD_FRAME_CHANNELS; c++) {
            const double linear = (dark[c] + share * (bright[c] - dark[c])) / peak;
            const double level = BRIGHT_LEVEL * pow(exposure * linear, 1 / GAMMA);
            tones.levels[i][c] = (guint16)fmin(level, MOST_LEVEL);
        }
    }
    return tones;
}

static void update_palette(SimCamera *self, const Tones *tones)
{
    if (memcmp(tones, &self->tones, sizeof *tones) == 0)
        return;
    self->tones = *tones;
    for (guint i = 0; i < G_N_ELEMENTS(self->palette.levels); i++) {
        const guint gain = i / SIM_TONES;
        for (guint c = 0; c < LCD_FRAME_CHANNELS; c++)
            self->palette.levels[i][c] =
                (guint8)MIN(tones->levels[i % SIM_TONES][c] * gain >> 8U, G_MAXUINT8);
    }
}

/* How far the dots look turned, as the squares of tones that the optics take. */
static guint64 *bloom_dots(const SimCamera *self, const SimGlass *glass, guint across, guint down)
{
    g_autofree float *turns = sim_glass_turns(glass);
    const gsize stride = across + 1;
    guint64 *squares = g_new0(guint64, stride * (down + 1));
    const double bloom = self->optics->bloom;
    for (guint y = 0; y < down; y++) {
        guint64 *square = &squares[y * stride];
        guint64 pair = 0; /* of tones: a dot's left neighbour, and then the dot */
        for (guint x = 0; x < across; x++, square++) {
            const float *own = &turns[(gsize)y * across + x];
            const double around = (x > 0 ? own[-1] : 0) + (x + 1 < across ? own[1] : 0) +
                                  (y > 0 ? *(own - across) : 0) + (y + 1 < down ? own[across] : 0);
            const double turn = (1 - bloom) * *own + bloom * around / 4;
            const gint tone = (gint)((SIM_TONES - 1) * turn);
            pair = pair >> 16U | (guint64)CLAMP(tone, 0, SIM_TONES - 1) << 16U;
            square[0] |= pair << 32U;
            square[stride] = pair;
        }
        square[0] |= pair >> 16U << 32U;
        square[stride] = pair >> 16U;
    }
    return squares;
}

/* Adds from 0 to 10 to each byte, and clips: a black level of 5, and a deviation of 2.5. The
 * generator is Marsaglia's xorshift. */
static inline Bytes add_noise(Bytes levels, Words *state)
{
    *state ^= *state << 13U;
    *state ^= *state >> 7U;
    *state ^= *state << 17U;
    const Bytes sum = levels + ((Bytes)*state & 7) + ((Bytes)(*state >> 3U) & 3);
    return sum | (Bytes)(sum < levels);
}

static void expose(SimCamera *self, const guint64 *squares, LcdFrame *frame)
{
    const gsize row_bytes = lcd_frame_offset(frame, 0, 1);
    const gsize count = row_bytes / sizeof(Bytes) + 1;
    Bytes *row = g_aligned_alloc0(count, sizeof(Bytes), sizeof(Bytes));
    Words noise = {self->noise[0], self->noise[1]};
    for (guint y = 0; y < frame->height; y++) {
        sim_optics_project(self->optics, squares, &self->palette, y, (guint8 *)row);
        for (gsize i = 0; i < count; i++)
            row[i] = add_noise(row[i], &noise);
        memcpy(frame->pixels + y * row_bytes, row, row_bytes);
    }
    memcpy(self->noise, &noise, sizeof noise);
    g_aligned_free(row);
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
    const Tones tones = mix_tones(&self->unit, glass, exposure);
    update_palette(self, &tones);

    const LcdGeometry *geometry = &self->unit.part.geometry;
    const guint across = lcd_geometry_dots_across(geometry);
    g_autofree guint64 *squares = bloom_dots(self, glass, across, lcd_geometry_dots_down(geometry));
    LcdFrame *frame = lcd_frame_new(self->optics->width, self->optics->height);
    expose(self, squares, frame);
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
