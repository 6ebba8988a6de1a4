#include "sequences/vision/lattice.h"

#include <math.h>

#define STEPS 6 /* to a pitch */
#define LINES 12
#define STRIP_SAMPLES 256
#define LEAST_DOT_GAP 0.012 /* as shares of the swing */
#define MOST_DOT_GAP 0.15
#define LEAST_CELL_GAP 0.2
#define LEAST_TRACE 0.6 /* levels by which the dots that never changed must show */
#define SPANS ((LCD_MAX_LOST_LINES + 1) * (LCD_MAX_LOST_LINES + 2) / 2)

/* One direction across the outline. Lengths are in millimetres. */
typedef struct {
    const LcdChange *change;
    const LcdGrid *outline;
    gboolean down;
    guint dots;
    guint cell;
    double dot;
    double pitch;
    double cell_pitch;
    double size;
    guint samples;
    float *profile; /* the swing from edge to edge, with a mean of 1 */
} Axis;

/* A guess at which lines the outline holds. */
typedef struct {
    guint first;
    guint last;
    double from; /* where the outline's edges then lie on the glass */
    double to;
    double depth; /* of the gaps that it foretells */
    gboolean fits;
} Span;

static double origin(const Axis *axis, guint dot)
{
    const guint cell = dot / axis->cell;
    return cell * axis->cell_pitch + dot % axis->cell * axis->pitch;
}

/* Both are shares of the outline. */
static LcdPoint pixel_at(const Axis *axis, double along, double across)
{
    const LcdPoint size = axis->outline->size_mm;
    return lcd_grid_to_pixels(axis->outline, axis->down
                                                 ? (LcdPoint){across * size.x, along * size.y}
                                                 : (LcdPoint){along * size.x, across * size.y});
}

static double share_of(const Span *span, double mm)
{
    return (mm - span->from) / (span->to - span->from);
}

static void take_profile(Axis *axis)
{
    double total = 0;
    for (guint i = 0; i <= axis->samples; i++) {
        for (guint line = 0; line < LINES; line++) {
            const double across = 0.03 + 0.94 * (line + fmod(line * 0.618, 1)) / LINES;
            const LcdPoint at = pixel_at(axis, (double)i / axis->samples, across);
            axis->profile[i] += lcd_change_at(axis->change, at).levels;
        }
        total += axis->profile[i];
    }
    for (guint i = 0; i <= axis->samples; i++)
        axis->profile[i] *= (float)(axis->samples / fmax(total, 1));
}

static double profile_at(const Axis *axis, double place)
{
    const guint i = (guint)CLAMP(place, 0, axis->samples - 1);
    return axis->profile[i] + (place - i) * (axis->profile[i + 1] - axis->profile[i]);
}

/* Bloom moves both edges outwards, by `bloom` pitches. */
static Span try_span(const Axis *axis, guint first, guint last, double bloom)
{
    Span span = {first,
                 last,
                 origin(axis, first) - bloom * axis->pitch,
                 origin(axis, last) + axis->dot + bloom * axis->pitch,
                 0,
                 FALSE};
    const double scale = axis->samples / (span.to - span.from);
    guint cell_gaps = 0;
    guint deep = 0;
    double place = (origin(axis, first) + axis->dot / 2 - span.from) * scale;
    double level = profile_at(axis, place);
    for (guint dot = first + 1; dot <= last; dot++) {
        const double next_place = (origin(axis, dot) + axis->dot / 2 - span.from) * scale;
        const double next = profile_at(axis, next_place);
        double depth = (level + next) / 2 - profile_at(axis, (place + next_place) / 2);
        if (dot % axis->cell == 0 && next_place - place > 1.5 * axis->pitch * scale) {
            cell_gaps++;
            deep += depth > LEAST_CELL_GAP;
        } else {
            /* A dead line must not pass for a very good gap. */
            depth = CLAMP(depth, -MOST_DOT_GAP, MOST_DOT_GAP);
        }
        span.depth += depth / (axis->dots - 1);
        place = next_place;
        level = next;
    }
    span.fits = span.depth > LEAST_DOT_GAP && 4 * deep >= 3 * cell_gaps;
    return span;
}

static Span best_bloom(const Axis *axis, guint first, guint last)
{
    static const double blooms[] = {0, 0.12, -0.12, 0.24};
    Span best = try_span(axis, first, last, blooms[0]);
    for (guint i = 1; i < G_N_ELEMENTS(blooms); i++) {
        const Span span = try_span(axis, first, last, blooms[i]);
        /* The edges as measured stand, unless the gaps clearly say otherwise. */
        if (span.depth > best.depth + 0.1 * fabs(best.depth))
            best = span;
    }
    return best;
}

static double strip_level(const Axis *axis, const Span *span, double mm)
{
    double sum = 0;
    for (guint i = 0; i < STRIP_SAMPLES; i++) {
        const LcdPoint at = pixel_at(axis, share_of(span, mm), (i + 0.5) / STRIP_SAMPLES);
        sum += lcd_colour_along(lcd_colour_at(axis->change->off, at), axis->change->direction);
    }
    return sum / STRIP_SAMPLES;
}

/* How well a guess puts the ends of the grid. A stuck line is plain in the all-off frame, and a
 * dead one shows faintly, as every unselected dot does. */
static double trace_of(const Axis *axis, const Span *span, const LcdGrid *hint)
{
    if (hint != NULL) {
        const LcdPoint start = lcd_grid_to_mm(hint, pixel_at(axis, share_of(span, 0), 0.5));
        return -4 * LEAST_TRACE * fabs(axis->down ? start.y : start.x) / axis->pitch;
    }
    const double first = axis->dot / 2;
    const double last = axis->size - first;
    return strip_level(axis, span, first) - strip_level(axis, span, first - axis->pitch) +
           strip_level(axis, span, last) - strip_level(axis, span, last + axis->pitch);
}

static gboolean is_alike(const Span *a, const Span *b)
{
    return a->last - a->first == b->last - b->first && fabs(a->depth - b->depth) < 0.03 * b->depth;
}

/* Gaps cannot tell the first 127 of 128 rows from the last 127. */
static LcdLattice choose_side(const Axis *axis, const Span *spans, guint count, const LcdGrid *hint,
                              Span *chosen)
{
    const Span best = *chosen;
    double most = -INFINITY;
    double second = -INFINITY;
    for (const Span *span = spans; span < spans + count; span++) {
        if (!is_alike(span, &best))
            continue;
        const double trace = trace_of(axis, span, hint);
        second = fmax(second, fmin(trace, most));
        if (trace > most) {
            most = trace;
            *chosen = *span;
        }
    }
    return most - second >= LEAST_TRACE ? LCD_LATTICE_FOUND : LCD_LATTICE_AMBIGUOUS;
}

static LcdLattice fit_axis(Axis *axis, const LcdGrid *hint, Span *chosen)
{
    axis->samples = (guint)(axis->size / axis->pitch * STEPS);
    g_autofree float *profile = g_new0(float, axis->samples + 1);
    axis->profile = profile;
    take_profile(axis);
    Span spans[SPANS];
    guint count = 0;
    *chosen = (Span){0};
    for (guint lost = 0; lost <= LCD_MAX_LOST_LINES && lost + 4 <= axis->dots; lost++) {
        for (guint first = 0; first <= lost; first++) {
            const Span span = best_bloom(axis, first, first + axis->dots - 1 - lost);
            /* Of two guesses that are nearly as good, the one that loses fewer lines wins. */
            const gboolean is_rival = chosen->last - chosen->first == span.last - span.first;
            if (span.fits && span.depth > chosen->depth * (is_rival ? 1 : 1.2))
                *chosen = span;
            spans[count++] = span;
        }
    }
    const LcdLattice found = !chosen->fits ? LCD_LATTICE_ABSENT
                             : chosen->last - chosen->first + 1 == axis->dots
                                 ? LCD_LATTICE_FOUND
                                 : choose_side(axis, spans, count, hint, chosen);
    axis->profile = NULL;
    return found;
}

static Axis axis_of(const LcdChange *change, const LcdGrid *outline, gboolean down)
{
    const LcdGeometry *geometry = &outline->geometry;
    Axis axis = {.change = change, .outline = outline, .down = down};
    axis.dots = down ? lcd_geometry_dots_down(geometry) : lcd_geometry_dots_across(geometry);
    axis.cell = down ? geometry->cell_height : geometry->cell_width;
    axis.dot = 1e3 * (down ? geometry->dot.height : geometry->dot.width);
    axis.pitch = 1e3 * (down ? geometry->dot_pitch.height : geometry->dot_pitch.width);
    axis.cell_pitch = 1e3 * (down ? geometry->cell_pitch.height : geometry->cell_pitch.width);
    axis.size = down ? outline->size_mm.y : outline->size_mm.x;
    return axis;
}

LcdLattice lcd_lattice_fit(LcdGrid *grid, const LcdChange *change, const LcdGrid *outline,
                           const LcdGrid *hint)
{
    Axis axes[] = {axis_of(change, outline, FALSE), axis_of(change, outline, TRUE)};
    double ends[2][2];
    for (guint i = 0; i < 2; i++) {
        Span span;
        const LcdLattice found = fit_axis(&axes[i], hint, &span);
        if (found != LCD_LATTICE_FOUND)
            return found;
        ends[i][0] = share_of(&span, 0);
        ends[i][1] = share_of(&span, axes[i].size);
    }
    const LcdPoint corners[] = {
        pixel_at(axes, ends[0][0], ends[1][0]), pixel_at(axes, ends[0][1], ends[1][0]),
        pixel_at(axes, ends[0][1], ends[1][1]), pixel_at(axes, ends[0][0], ends[1][1])};
    return lcd_grid_init(grid, &outline->geometry, corners) ? LCD_LATTICE_FOUND
                                                            : LCD_LATTICE_ABSENT;
}
