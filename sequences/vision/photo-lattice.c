/* Fits the lattice of dots to a straightened photograph, one axis at a time. Squared ink is
 * greatest at the middles of dots, where neighbours do not dilute it, and least in the gaps. */
#include "sequences/vision/photo-private.h"

#include <math.h>

#define MAX_STRIPS 8
#define DOTS_PER_STRIP 8
#define COARSE_STEP 0.5
#define FINE_ROUNDS 4
#define SAME_FIT_DOTS 0.6
#define MAX_LOSS 0.15
#define MAX_INK_BEYOND 0.35
#define GAP_WEIGHT 0.5
/* The share of the score that moving by one dot must earn, so that sparse ink moves little. */
#define STIFFNESS 0.015
#define MAX_GAP_CHANGE 0.6
#define MIN_GAP 0.25
/* How much of the window's length the dots take at least, and how far from its middle they lie at
 * most. Less than half a cell keeps blank cells at the ends from being counted on the wrong side.
 */
#define MIN_WINDOW_SHARE 0.7
#define MAX_OFF_CENTRE 2.0

/* Squared ink along the axis, summed over each of a few strips that lie side by side. */
typedef struct {
    PhotoRuler ruler;
    guint strips;
    guint size;
    float *energy;
    gboolean is_window;
    PhotoWarp least;
    PhotoWarp most;
} Search;

typedef struct {
    PhotoWarp warp;
    double score;
} Trial;

static PhotoRuler make_ruler(const PhotoPlane *plane, PhotoAxis axis)
{
    const LcdGeometry *geometry = &plane->grid.geometry;
    const LcdSize pitch = geometry->dot_pitch;
    if (axis == PHOTO_ACROSS)
        return (PhotoRuler){.cells = geometry->columns,
                            .cell_dots = geometry->cell_width,
                            .dot = geometry->dot.width / pitch.width,
                            .cell_pitch = geometry->cell_pitch.width / pitch.width,
                            .length = plane->length[axis]};
    return (PhotoRuler){.cells = geometry->rows,
                        .cell_dots = geometry->cell_height,
                        .dot = geometry->dot.height / pitch.height,
                        .cell_pitch = geometry->cell_pitch.height / pitch.height,
                        .length = plane->length[axis]};
}

static double unwarped_length(const PhotoRuler *self)
{
    return self->length + (self->cells - 1) * self->warp.term[PHOTO_GAP];
}

/* From -1 at the first dot's outer edge to 1 at the last one's. */
static inline double node_place(const PhotoRuler *self, guint node)
{
    const guint cell = MIN(node / (self->cell_dots + 1), self->cells - 1);
    const guint within = node - cell * (self->cell_dots + 1);
    const double pitch = self->cell_pitch + self->warp.term[PHOTO_GAP];
    const double dots = within == 0 && cell > 0 ? (self->cell_dots - 1 - pitch) / 2 : within - 1.0;
    return 2 * (cell * pitch + dots + self->dot / 2) / unwarped_length(self) - 1;
}

/* `side` is the place on the other axis. */
static inline double warp_place(const PhotoRuler *self, double place, double side)
{
    const double *term = self->warp.term;
    return (place + 1) * self->length / 2 + term[PHOTO_SHIFT] +
           (term[PHOTO_GROW] + term[PHOTO_TAPER] * side) * place +
           term[PHOTO_BOW] * (1 - place * place) + term[PHOTO_TILT] * side +
           term[PHOTO_SAG] * (1 - side * side);
}

static LcdPoint warp_point(const PhotoLattice *self, double across, double down)
{
    return (LcdPoint){warp_place(&self->axis[PHOTO_ACROSS], across, down),
                      warp_place(&self->axis[PHOTO_DOWN], down, across)};
}

LcdPoint photo_lattice_node(const PhotoLattice *self, guint x, guint y)
{
    return warp_point(self, node_place(&self->axis[PHOTO_ACROSS], x),
                      node_place(&self->axis[PHOTO_DOWN], y));
}

void photo_lattice_corners(const PhotoLattice *self, const PhotoPlane *plane,
                           LcdPoint corners[LCD_GRID_CORNERS])
{
    static const LcdPoint places[LCD_GRID_CORNERS] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        corners[i] = photo_plane_to_pixels(plane, warp_point(self, places[i].x, places[i].y));
}

static void gather_energy(Search *self, const PhotoPlane *plane, PhotoAxis axis)
{
    const guint margin = PHOTO_MARGIN_DOTS * PHOTO_SAMPLES_PER_DOT;
    const PhotoAxis other = axis == PHOTO_ACROSS ? PHOTO_DOWN : PHOTO_ACROSS;
    const guint breadth = plane->size[other] - 2 * margin;
    const guint width = plane->size[PHOTO_ACROSS];
    /* Further out lies the bezel, which can look like ink. */
    const guint blind = margin - (self->is_window ? 0 : 3 * PHOTO_SAMPLES_PER_DOT / 2);
    self->strips = CLAMP((guint)plane->length[other] / DOTS_PER_STRIP, 2, MAX_STRIPS);
    self->size = plane->size[axis];
    self->energy = g_new0(float, (gsize)self->strips * self->size);
    for (guint side = 0; side < breadth; side++) {
        float *energy = self->energy + (gsize)(side * self->strips / breadth) * self->size;
        for (guint i = blind; i < self->size - blind; i++) {
            const float ink = plane->ink[axis == PHOTO_ACROSS ? (side + margin) * width + i
                                                              : i * width + side + margin];
            energy[i] += ink > 0 ? ink * ink : 0;
        }
    }
}

static double score(const Search *self, PhotoWarp warp)
{
    PhotoRuler ruler = self->ruler;
    ruler.warp = warp;
    double sum = 0;
    for (guint node = 0; node < photo_ruler_nodes(&ruler); node++) {
        const double place = node_place(&ruler, node);
        const double weight = photo_ruler_is_gap(&ruler, node) ? -GAP_WEIGHT : 1;
        for (guint strip = 0; strip < self->strips; strip++) {
            const double side = (2.0 * strip + 1) / self->strips - 1;
            const double at =
                (warp_place(&ruler, place, side) + PHOTO_MARGIN_DOTS) * PHOTO_SAMPLES_PER_DOT;
            if (at < 0 || at >= self->size - 1)
                continue;
            const float *energy = self->energy + (gsize)strip * self->size + (guint)at;
            sum += weight * (energy[0] + (at - (guint)at) * (energy[1] - energy[0]));
        }
    }
    double strain = 0;
    for (guint i = self->is_window ? PHOTO_BOW : 0; i < PHOTO_N_TERMS; i++)
        strain += warp.term[i] * warp.term[i];
    /* A smaller lattice must not win by crowding its nodes onto the ink. */
    if (self->is_window)
        sum *= (ruler.length + 2 * warp.term[PHOTO_GROW]) / unwarped_length(&ruler);
    return sum / (1 + STIFFNESS * strain);
}

static gboolean is_same_fit(const PhotoWarp *a, const PhotoWarp *b)
{
    double change[PHOTO_SAG];
    for (guint i = 0; i < PHOTO_SAG; i++)
        change[i] = a->term[i] - b->term[i];
    const double first = fabs(change[PHOTO_SHIFT] - change[PHOTO_GROW]) +
                         fabs(change[PHOTO_TILT] - change[PHOTO_TAPER]) / 2;
    const double last = fabs(change[PHOTO_SHIFT] + change[PHOTO_GROW]) +
                        fabs(change[PHOTO_TILT] + change[PHOTO_TAPER]) / 2;
    return MAX(first, last) < SAME_FIT_DOTS &&
           fabs(change[PHOTO_SHIFT] + change[PHOTO_BOW]) < SAME_FIT_DOTS;
}

/* Keeps the best trials in order, and only the better of two that are alike. */
static void keep_best(Trial kept[PHOTO_MAX_FITS], Trial trial)
{
    guint slot = 0;
    while (slot < PHOTO_MAX_FITS - 1 && kept[slot].score > 0 &&
           !is_same_fit(&kept[slot].warp, &trial.warp))
        slot++;
    if (trial.score <= kept[slot].score)
        return;
    for (; slot > 0 && kept[slot - 1].score < trial.score; slot--)
        kept[slot] = kept[slot - 1];
    kept[slot] = trial;
}

/* Counts through every combination of the terms before PHOTO_SAG, like an odometer. */
static gboolean advance(const Search *self, PhotoWarp *warp)
{
    for (guint i = 0; i < PHOTO_SAG; i++) {
        warp->term[i] += COARSE_STEP;
        if (warp->term[i] <= self->most.term[i])
            return TRUE;
        warp->term[i] = self->least.term[i];
    }
    return FALSE;
}

static gboolean try_step(const Search *self, Trial *best, guint term, double step)
{
    PhotoWarp warp = best->warp;
    warp.term[term] += step;
    const double slack = term < PHOTO_SAG ? COARSE_STEP / 2 : 0;
    if (warp.term[term] < self->least.term[term] - slack ||
        warp.term[term] > self->most.term[term] + slack)
        return FALSE;
    const Trial trial = {warp, score(self, warp)};
    if (trial.score <= best->score)
        return FALSE;
    *best = trial;
    return TRUE;
}

static Trial climb(const Search *self, Trial best)
{
    double step = COARSE_STEP / 2;
    for (guint round = 0; round < FINE_ROUNDS;) {
        gboolean moved = FALSE;
        for (guint term = 0; term < PHOTO_N_TERMS; term++)
            moved |= try_step(self, &best, term, step) || try_step(self, &best, term, -step);
        if (!moved) {
            step /= 2;
            round++;
        }
    }
    return best;
}

static void set_limits(Search *self, const PhotoPlane *plane, PhotoAxis axis)
{
    const PhotoRuler *ruler = &self->ruler;
    /* An error in the short sides' lengths is a false perspective along the long ones. */
    const gboolean is_long = plane->length[axis] > 1.5 * plane->length[1 - axis];
    /* In the order of PhotoTerm. */
    const PhotoWarp in_window = {{MAX_OFF_CENTRE, 0, is_long ? 1 : 0, 0.5, 0, 0.5}};
    const PhotoWarp near_corners = {{1, 1, is_long ? 2 : 0, 0.5, 0.5, 0.5}};
    self->most = self->is_window ? in_window : near_corners;
    /* Two strips cannot tell a curve from a shift. */
    if (self->strips <= 2)
        self->most.term[PHOTO_SAG] = 0;
    for (guint i = 0; i < PHOTO_N_TERMS; i++)
        self->least.term[i] = -self->most.term[i];
    if (self->is_window)
        self->least.term[PHOTO_GROW] = -ceil(ruler->length * (1 - MIN_WINDOW_SHARE) / 2);
    if (ruler->cells > 1) {
        const double gap = ruler->cell_pitch - ruler->cell_dots;
        self->least.term[PHOTO_GAP] = -CLAMP(gap - MIN_GAP, 0, MAX_GAP_CHANGE);
        self->most.term[PHOTO_GAP] = CLAMP(1 + MIN_GAP - gap, MIN_GAP, MAX_GAP_CHANGE);
    }
}

static PhotoFits fit_axis(const PhotoPlane *plane, PhotoAxis axis, gboolean is_window)
{
    Search search = {.ruler = make_ruler(plane, axis), .is_window = is_window};
    gather_energy(&search, plane, axis);
    set_limits(&search, plane, axis);
    Trial starts[PHOTO_MAX_FITS] = {0};
    PhotoWarp warp = search.least;
    warp.term[PHOTO_SAG] = 0;
    /* Real cells lie half a dot to a dot apart; begin between that and the file's figure. */
    warp.term[PHOTO_GAP] = (search.least.term[PHOTO_GAP] + search.most.term[PHOTO_GAP]) / 2;
    do
        keep_best(starts, (Trial){warp, score(&search, warp)});
    while (advance(&search, &warp));
    Trial best[PHOTO_MAX_FITS] = {0};
    for (guint i = 0; i < PHOTO_MAX_FITS && starts[i].score > 0; i++)
        keep_best(best, climb(&search, starts[i]));
    g_free(search.energy);
    PhotoFits fits = {0};
    do {
        const Trial *trial = &best[fits.count];
        search.ruler.warp = trial->warp;
        fits.ruler[fits.count] = search.ruler;
        fits.loss[fits.count++] = trial->score > 0 ? 1 - trial->score / best[0].score : 0;
    } while (fits.count < PHOTO_MAX_FITS &&
             best[fits.count].score > best[0].score * (1 - MAX_LOSS));
    return fits;
}

PhotoFits photo_lattice_refine(const PhotoPlane *plane, PhotoAxis axis)
{
    return fit_axis(plane, axis, FALSE);
}

/* How much the ink changes from one dot to the next along a line across the lattice. */
static double roughness(const PhotoPlane *plane, const PhotoLattice *lattice, double place)
{
    const guint steps = (guint)lattice->axis[PHOTO_DOWN].length;
    double sum = 0;
    double before = 0;
    for (guint i = 0; i < steps; i++) {
        const LcdPoint at = warp_point(lattice, place, (2.0 * i + 1) / steps - 1);
        const double ink = photo_plane_at(plane, plane->ink, at);
        sum += i > 0 ? (ink - before) * (ink - before) : 0;
        before = ink;
    }
    return sum;
}

gboolean photo_lattice_search(const PhotoPlane *plane, PhotoLattice *lattice)
{
    for (PhotoAxis axis = 0; axis < PHOTO_N_AXES; axis++)
        lattice->axis[axis] = fit_axis(plane, axis, TRUE).ruler[0];
    const guint steps = (guint)lattice->axis[PHOTO_ACROSS].length;
    double inside = 0;
    for (guint i = 0; i < steps; i++)
        inside += roughness(plane, lattice, (2.0 * i + 1) / steps - 1) / steps;
    /* The first two columns of a further cell, on either side. */
    for (guint i = 0; i < 4; i++) {
        const double place = (i < 2 ? -1 : 1) * (1 + 2 * (1.5 + i % 2) / steps);
        const double x = warp_point(lattice, place, 0).x;
        if (x > 0 && x < steps && roughness(plane, lattice, place) > MAX_INK_BEYOND * inside)
            return FALSE;
    }
    return TRUE;
}
