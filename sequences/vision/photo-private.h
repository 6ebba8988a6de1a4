/* The stages of reading a photograph: straighten it, fit a lattice, decide each dot. Lengths are
 * in the module file's dot pitches, from the top left corner of the straightened area. */
#pragma once

#include "drivers/font.h"
#include "drivers/picture.h"
#include "sequences/vision/grid.h"

#include <math.h>

#define PHOTO_SAMPLES_PER_DOT 5
#define PHOTO_MARGIN_DOTS 4
#define PHOTO_MAX_FITS 8

typedef enum {
    PHOTO_ACROSS,
    PHOTO_DOWN,
    PHOTO_N_AXES,
} PhotoAxis;

/* The area between four corners and a margin round it, seen squarely and in one shade. */
typedef struct {
    LcdGrid grid;
    double length[PHOTO_N_AXES];
    guint size[PHOTO_N_AXES]; /* in samples, with the margins */
    gboolean negative;        /* selected dots are the brighter ones */
    double glass_level;       /* the median of the bare glass, from 0 to 255 */
    double brightness;        /* the strongest channel's mean, on the dots or the margin */
    double presence;          /* the dots' mean luma against the margin's, over the brightness */
    float *level;             /* from 0 to 255, averaged over the middle of a dot */
    float *ink;               /* how far `level` is from the bare glass, towards a selected dot */
} PhotoPlane;

/* `clearance` is how far outside the corners the glass is bare. */
PhotoPlane *photo_plane_new(const LcdFrame *frame, const LcdGrid *grid, double clearance);
void photo_plane_free(PhotoPlane *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PhotoPlane, photo_plane_free)

/* `samples` is the plane's level or its ink. */
double photo_plane_at(const PhotoPlane *self, const float *samples, LcdPoint at);
LcdPoint photo_plane_to_pixels(const PhotoPlane *self, LcdPoint at);

static inline float photo_strongest(LcdColour colour)
{
    return fmaxf(colour.channel[0], fmaxf(colour.channel[1], colour.channel[2]));
}

/* The value that this share of the values lies below. Sorts them. */
double photo_quantile(float *values, gsize count, double share);

/* How the dots depart, along one axis, from where the corners put them. */
typedef enum {
    PHOTO_SHIFT,
    PHOTO_GROW,  /* both ends move outwards */
    PHOTO_BOW,   /* the middle moves, as it does with perspective */
    PHOTO_TILT,  /* the shift differs from side to side */
    PHOTO_TAPER, /* the growth does */
    PHOTO_SAG,   /* lines curve, as they do through a lens */
    PHOTO_GAP,   /* the cells lie further apart than in the module file */
    PHOTO_N_TERMS,
} PhotoTerm;

typedef struct {
    double term[PHOTO_N_TERMS];
} PhotoWarp;

/* One axis of the lattice. Its nodes are the dots, and a gap before and after every cell. */
typedef struct {
    guint cells;
    guint cell_dots;
    double dot;
    double cell_pitch;
    double length;
    PhotoWarp warp;
} PhotoRuler;

typedef struct {
    PhotoRuler axis[PHOTO_N_AXES];
} PhotoLattice;

static inline guint photo_ruler_nodes(const PhotoRuler *self)
{
    return self->cells * (self->cell_dots + 1) + 1;
}

static inline gboolean photo_ruler_is_gap(const PhotoRuler *self, guint node)
{
    return node % (self->cell_dots + 1) == 0;
}

/* Fits that are nearly as sharp as the best, which is first, but put some dots elsewhere. */
typedef struct {
    guint count;
    PhotoRuler ruler[PHOTO_MAX_FITS];
    double loss[PHOTO_MAX_FITS]; /* as a share of the best score */
} PhotoFits;

/* The plane's corners are those of the dots, to about a dot. */
PhotoFits photo_lattice_refine(const PhotoPlane *plane, PhotoAxis axis);

/* The plane is the window in the bezel, and the dots lie somewhere about its middle. FALSE if
 * they go on beyond the best lattice, as a larger module's would. */
gboolean photo_lattice_search(const PhotoPlane *plane, PhotoLattice *lattice);

LcdPoint photo_lattice_node(const PhotoLattice *self, guint x, guint y);
void photo_lattice_corners(const PhotoLattice *self, const PhotoPlane *plane,
                           LcdPoint corners[LCD_GRID_CORNERS]);

/* The dots as decided, with the evidence for trusting them. */
typedef struct {
    PhotoLattice lattice;
    LcdPicture *picture;
    guint selected;
    guint unsure;
    guint washed_out;     /* unsure because the picture is white there */
    guint crowded;        /* the most unsure dots in any one small area */
    guint glyphs;         /* cells that show a letter or a digit */
    guint inverse_glyphs; /* cells that would, were the polarity the other */
    guint strangers;      /* cells that are neither blank nor a glyph */
    guint displaced;      /* cells that would be glyphs if they were moved by a dot */
    double contrast;      /* between selected and other dots, in levels */
    double sharpness;     /* the share of the contrast that is crossed from one dot to the next */
    double phase_lead;    /* how much worse the lattice fits when it is moved by a whole dot */
} PhotoDots;

/* Takes as a selected dot's ink, to begin with, the value that this share of the dots lie below. */
PhotoDots *photo_dots_decide(const PhotoPlane *plane, const PhotoFits fits[PHOTO_N_AXES],
                             const LcdFont *font, double share);
void photo_dots_free(PhotoDots *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PhotoDots, photo_dots_free)

/* The ASCII character that a cell shows exactly, or 0. */
char photo_spell_cell(const LcdPicture *picture, const LcdFont *font, guint cell);

/* Grids over the areas that could be the window in the module's bezel, likeliest first. */
GArray *photo_find_windows(const LcdFrame *frame, const LcdGeometry *geometry);
