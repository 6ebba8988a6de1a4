#include "sequences/vision/edges.h"

#include <math.h>

#define PROBES 24
#define LEAST_PROBES 7
#define STEPS 8          /* to a pitch */
#define STRAY 0.25       /* pitches from the line */
#define ENTRY_SHARE 0.4F /* of the typical change */

typedef struct {
    double along;
    double out;
    float spill;
} Crossing;

/* out = start + slope * along */
typedef struct {
    double start;
    double slope;
} Line;

typedef struct {
    const LcdChange *change;
    const LcdGrid *grid;
    LcdSide side;
    double along;
} Probe;

LcdPoint lcd_side_point(const LcdGrid *grid, LcdSide side, double along, double pitches_out)
{
    const LcdPoint size = grid->size_mm;
    const double out_x = pitches_out * grid->geometry.dot_pitch.width * 1e3;
    const double out_y = pitches_out * grid->geometry.dot_pitch.height * 1e3;
    if (side == LCD_SIDE_TOP || side == LCD_SIDE_BOTTOM)
        return (LcdPoint){along * size.x, side == LCD_SIDE_TOP ? -out_y : size.y + out_y};
    return (LcdPoint){side == LCD_SIDE_LEFT ? -out_x : size.x + out_x, along * size.y};
}

static LcdSwing swing_at(const Probe *probe, double out)
{
    const LcdPoint mm = lcd_side_point(probe->grid, probe->side, probe->along, out);
    return lcd_change_at(probe->change, lcd_grid_to_pixels(probe->grid, mm));
}

/* The edge is where the swing is half of the first dot's own. */
static gboolean cross_near(const Probe *probe, double entry, Crossing *crossing)
{
    const float full =
        (swing_at(probe, entry - 0.4).levels + swing_at(probe, entry - 0.6).levels) / 2;
    float before = swing_at(probe, entry + 0.75).levels;
    for (guint i = 1; i <= STEPS + STEPS / 2 && before < full / 2 && full > 0; i++) {
        const double out = entry + 0.75 - (double)i / STEPS;
        const float now = swing_at(probe, out).levels;
        if (now >= full / 2) {
            const double edge = out + (now - full / 2) / (now - before) / STEPS;
            const float beyond =
                swing_at(probe, edge + 0.4).levels + swing_at(probe, edge + 0.65).levels;
            *crossing = (Crossing){probe->along, edge, beyond / 2 / full};
            return TRUE;
        }
        before = now;
    }
    return FALSE;
}

static gboolean cross(const Probe *probe, double reach, Crossing *crossing)
{
    const float least = ENTRY_SHARE * probe->change->typical;
    const guint steps = (guint)((2 * reach + LCD_MAX_LOST_LINES) * STEPS / 2);
    for (guint i = 0; i < steps; i++) {
        const double out = reach - 2.0 * i / STEPS;
        if (swing_at(probe, out).share > least && swing_at(probe, out - 0.4).share > least)
            return cross_near(probe, out, crossing);
    }
    return FALSE;
}

static gboolean is_on_line(Line line, const Crossing *crossing)
{
    return fabs(line.start + line.slope * crossing->along - crossing->out) < STRAY;
}

/* The line that most crossings agree on, so that dead dots, cell gaps and dust have no say. */
static Line agreed_line(const Crossing *crossings, guint count)
{
    Line best = {0};
    guint most = 0;
    for (guint i = 0; i < count; i++) {
        for (guint j = i + count / 3; j < count; j += 2) {
            const double slope =
                (crossings[j].out - crossings[i].out) / (crossings[j].along - crossings[i].along);
            const Line line = {crossings[i].out - slope * crossings[i].along, slope};
            guint votes = 0;
            for (guint k = 0; k < count; k++)
                votes += (guint)is_on_line(line, &crossings[k]);
            if (votes > most) {
                most = votes;
                best = line;
            }
        }
    }
    return best;
}

static gboolean fit_side(Probe probe, double reach, Line *line, float *spill)
{
    Crossing crossings[PROBES];
    guint count = 0;
    for (guint i = 0; i < PROBES; i++) {
        /* Uneven steps, so that the probes cannot all fall into gaps. */
        probe.along = 0.03 + 0.94 * (i + fmod(i * 0.618, 1)) / PROBES;
        count += (guint)cross(&probe, reach, &crossings[count]);
    }
    if (count < LEAST_PROBES)
        return FALSE;
    const Line agreed = agreed_line(crossings, count);
    float spills[PROBES];
    guint n = 0;
    LcdPoint sum = {0};
    LcdPoint moment = {0};
    for (const Crossing *at = crossings; at < crossings + count; at++) {
        if (!is_on_line(agreed, at))
            continue;
        sum = (LcdPoint){sum.x + at->along, sum.y + at->out};
        moment = (LcdPoint){moment.x + at->along * at->along, moment.y + at->along * at->out};
        spills[n++] = at->spill;
    }
    if (n < LEAST_PROBES)
        return FALSE;
    line->slope = (n * moment.y - sum.x * sum.y) / (n * moment.x - sum.x * sum.x);
    line->start = (sum.y - line->slope * sum.x) / n;
    *spill = lcd_quantile(spills, n, 0.5);
    return TRUE;
}

static LcdPoint meeting(const LcdGrid *grid, const Line *lines, LcdSide level, LcdSide upright)
{
    LcdPoint ends[2][2];
    for (guint i = 0; i < 4; i++) {
        const LcdSide side = i < 2 ? level : upright;
        ends[i / 2][i % 2] =
            lcd_side_point(grid, side, i % 2, lines[side].start + lines[side].slope * (i % 2));
    }
    const LcdPoint a = {ends[0][1].x - ends[0][0].x, ends[0][1].y - ends[0][0].y};
    const LcdPoint b = {ends[1][1].x - ends[1][0].x, ends[1][1].y - ends[1][0].y};
    const double t = ((ends[1][0].x - ends[0][0].x) * b.y - (ends[1][0].y - ends[0][0].y) * b.x) /
                     (a.x * b.y - a.y * b.x);
    return lcd_grid_to_pixels(grid, (LcdPoint){ends[0][0].x + t * a.x, ends[0][0].y + t * a.y});
}

gboolean lcd_edges_find(LcdEdges *self, const LcdChange *change, const LcdGrid *rough)
{
    const double reach = 2 + change->roughness_px / fmax(lcd_grid_pixels_per_dot(rough), 1);
    Line lines[LCD_N_SIDES];
    float spills[LCD_N_SIDES];
    for (LcdSide side = 0; side < LCD_N_SIDES; side++) {
        if (!fit_side((Probe){change, rough, side, 0}, reach, &lines[side], &spills[side]))
            return FALSE;
    }
    /* The sharper side counts: a weak outermost line looks like blur. */
    self->spill_x = fmaxf(0, fminf(spills[LCD_SIDE_LEFT], spills[LCD_SIDE_RIGHT]));
    self->spill_y = fmaxf(0, fminf(spills[LCD_SIDE_TOP], spills[LCD_SIDE_BOTTOM]));
    const LcdPoint corners[] = {meeting(rough, lines, LCD_SIDE_TOP, LCD_SIDE_LEFT),
                                meeting(rough, lines, LCD_SIDE_TOP, LCD_SIDE_RIGHT),
                                meeting(rough, lines, LCD_SIDE_BOTTOM, LCD_SIDE_RIGHT),
                                meeting(rough, lines, LCD_SIDE_BOTTOM, LCD_SIDE_LEFT)};
    return lcd_grid_init(&self->grid, &rough->geometry, corners);
}
