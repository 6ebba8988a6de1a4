/* Decides each dot against the selected and unselected dots near it. A node's tone is 0 at the
 * level of the unselected ones and 1 at that of the selected ones. */
#include "sequences/vision/photo-private.h"

#include <math.h>

#define TILE_NODES 9
#define ROUNDS 4
/* What a gap counts for beside an unselected dot: it matters only where every dot is selected. */
#define GAP_WEIGHT 0.02
/* How many dots' worth of the whole glass's level each tile begins with. */
#define PRIOR_DOTS 1.0
#define UNSURE_BAND 0.1
#define LOWEST_TONE (-0.7)
#define HIGHEST_TONE 2.0
#define STRAY_TONE 0.65
#define FLOODED_TONE 0.9
#define WHITE_LEVEL 250
#define BRIGHT_GLASS_LEVEL 240
#define GLYPH_WORTH 2
#define LOSS_COST 50

typedef struct {
    double sum[2]; /* of the unselected and of the selected */
    double weight[2];
    double ink[2];
} Tile;

typedef struct {
    const PhotoPlane *plane;
    PhotoLattice lattice;
    guint width; /* in nodes */
    guint height;
    guint tiles_across;
    guint n_tiles;
    Tile whole;
    Tile *tiles;
    float *ink;
} Nodes;

static gboolean is_gap(const Nodes *self, guint x, guint y)
{
    return photo_ruler_is_gap(&self->lattice.axis[PHOTO_ACROSS], x) ||
           photo_ruler_is_gap(&self->lattice.axis[PHOTO_DOWN], y);
}

static Tile *tile_of(const Nodes *self, guint x, guint y)
{
    return &self->tiles[y / TILE_NODES * self->tiles_across + x / TILE_NODES];
}

static double tone(const Nodes *self, guint x, guint y)
{
    const double *ink = tile_of(self, x, y)->ink;
    return (self->ink[y * self->width + x] - ink[0]) / MAX(ink[1] - ink[0], 1);
}

static void place(Nodes *self, const PhotoLattice *lattice)
{
    self->lattice = *lattice;
    for (guint y = 0; y < self->height; y++) {
        for (guint x = 0; x < self->width; x++)
            self->ink[y * self->width + x] = (float)photo_plane_at(
                self->plane, self->plane->ink, photo_lattice_node(lattice, x, y));
    }
}

static void seed_levels(Nodes *self, double share)
{
    g_autofree float *dots = g_new(float, (gsize)self->width * self->height);
    gsize count = 0;
    for (guint y = 0; y < self->height; y++) {
        for (guint x = 0; x < self->width; x++) {
            if (!is_gap(self, x, y))
                dots[count++] = self->ink[y * self->width + x];
        }
    }
    self->whole = (Tile){.ink = {0, photo_quantile(dots, count, share)}};
    for (guint i = 0; i < self->n_tiles; i++)
        self->tiles[i] = self->whole;
}

static void tally(Nodes *self)
{
    self->whole = (Tile){.ink = {self->whole.ink[0], self->whole.ink[1]}};
    for (guint i = 0; i < self->n_tiles; i++)
        self->tiles[i] = (Tile){.ink = {self->tiles[i].ink[0], self->tiles[i].ink[1]}};
    for (guint y = 0; y < self->height; y++) {
        for (guint x = 0; x < self->width; x++) {
            const gboolean gap = is_gap(self, x, y);
            const guint kind = !gap && tone(self, x, y) > 0.5;
            const double weight = gap ? GAP_WEIGHT : 1;
            const double ink = gap ? 0 : self->ink[y * self->width + x];
            Tile *tile = tile_of(self, x, y);
            tile->sum[kind] += ink;
            tile->weight[kind] += weight;
            self->whole.sum[kind] += ink;
            self->whole.weight[kind] += weight;
        }
    }
    for (guint kind = 0; kind < 2; kind++) {
        if (self->whole.weight[kind] > 0)
            self->whole.ink[kind] = self->whole.sum[kind] / self->whole.weight[kind];
    }
}

static void blend_tile(Nodes *self, guint index)
{
    const guint across = self->tiles_across;
    const guint x = index % across;
    const guint y = index / across;
    for (guint kind = 0; kind < 2; kind++) {
        double sum = PRIOR_DOTS * self->whole.ink[kind];
        double weight = PRIOR_DOTS;
        for (guint row = MAX(y, 1) - 1; row < MIN(y + 2, self->n_tiles / across); row++) {
            for (guint column = MAX(x, 1) - 1; column < MIN(x + 2, across); column++) {
                const double nearness = (row == y ? 1 : 0.3) * (column == x ? 1 : 0.3);
                sum += nearness * self->tiles[row * across + column].sum[kind];
                weight += nearness * self->tiles[row * across + column].weight[kind];
            }
        }
        self->tiles[index].ink[kind] = sum / weight;
    }
}

static void learn_levels(Nodes *self, double share)
{
    seed_levels(self, share);
    for (guint round = 0; round < ROUNDS; round++) {
        tally(self);
        for (guint i = 0; i < self->n_tiles; i++)
            blend_tile(self, i);
    }
}

static guint node_of(const Nodes *self, PhotoAxis axis, guint dot)
{
    return dot + dot / self->lattice.axis[axis].cell_dots + 1;
}

static void draw(const Nodes *self, LcdPicture *picture)
{
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++) {
            const double seen =
                tone(self, node_of(self, PHOTO_ACROSS, x), node_of(self, PHOTO_DOWN, y));
            lcd_picture_set(picture, x, y, seen > 0.5 ? LCD_DOT_ON : 0);
        }
    }
}

static char spell_rows(const guint8 *rows, const LcdFont *font)
{
    /* The Japanese ROM has a yen sign for the backslash, and arrows after the brace. */
    for (guint code = ' '; code <= '}'; code++) {
        const guint8 *glyph = font->glyph[code].rows;
        if (code != '\\' && rows[1] == glyph[1] && memcmp(rows, glyph, LCD_GLYPH_HEIGHT) == 0)
            return (char)code;
    }
    return 0;
}

static void copy_cell(const LcdPicture *picture, guint cell, guint8 *rows)
{
    const guint columns = picture->width / LCD_GLYPH_WIDTH;
    const guint left = cell % columns * LCD_GLYPH_WIDTH;
    const guint top = cell / columns * LCD_GLYPH_HEIGHT;
    for (guint y = 0; y < LCD_GLYPH_HEIGHT; y++) {
        guint row = 0;
        for (guint x = 0; x < LCD_GLYPH_WIDTH; x++)
            row = row << 1U | (guint)lcd_picture_is_on(picture, left + x, top + y);
        rows[y] = (guint8)row;
    }
}

char photo_spell_cell(const LcdPicture *picture, const LcdFont *font, guint cell)
{
    guint8 rows[LCD_GLYPH_HEIGHT];
    copy_cell(picture, cell, rows);
    return spell_rows(rows, font);
}

static guint count_cells(const LcdPicture *picture)
{
    return picture->width / LCD_GLYPH_WIDTH * (picture->height / LCD_GLYPH_HEIGHT);
}

static void count_glyphs(PhotoDots *dots, const LcdFont *font)
{
    for (guint cell = 0; cell < count_cells(dots->picture); cell++) {
        guint8 rows[LCD_GLYPH_HEIGHT + 2] = {0};
        copy_cell(dots->picture, cell, rows + 1);
        const char character = spell_rows(rows + 1, font);
        dots->glyphs += g_ascii_isalnum(character) ? 1 : 0;
        if (character != 0)
            continue;
        dots->strangers++;
        dots->displaced +=
            g_ascii_isalnum(spell_rows(rows, font)) || g_ascii_isalnum(spell_rows(rows + 2, font));
        for (guint y = 0; y < LCD_GLYPH_HEIGHT; y++)
            rows[y] = (guint8)(rows[y + 1] ^ (LCD_BIT(LCD_GLYPH_WIDTH) - 1));
        dots->inverse_glyphs += g_ascii_isalnum(spell_rows(rows, font)) ? 1 : 0;
    }
}

/* Ink in the gaps counts against a lattice, and letters and digits count for it. Bars and points
 * do not, since any pattern may happen to look like them. */
static double misfit(const Nodes *self, const LcdFont *font, LcdPicture *picture)
{
    double cost = 0;
    for (guint y = 0; y < self->height; y++) {
        for (guint x = 0; x < self->width; x++)
            cost += is_gap(self, x, y) && tone(self, x, y) > STRAY_TONE;
    }
    if (font == NULL)
        return cost;
    draw(self, picture);
    for (guint cell = 0; cell < count_cells(picture); cell++)
        cost -= g_ascii_isalnum(photo_spell_cell(picture, font, cell)) ? GLYPH_WORTH : 0;
    return cost;
}

/* A lattice that is a whole dot out fits as sharply, most of all on text, whose last row is blank.
 * Between equals, the one nearest to the given corners wins. */
static void settle_axis(Nodes *self, const PhotoFits *fits, PhotoAxis axis, const LcdFont *font,
                        PhotoDots *dots)
{
    PhotoLattice moved = self->lattice;
    double best = INFINITY;
    double lead = 0;
    for (guint fit = 0; fit < fits->count; fit++) {
        double costs[3];
        for (guint i = 0; i < G_N_ELEMENTS(costs); i++) {
            moved.axis[axis] = fits->ruler[fit];
            double *shift = &moved.axis[axis].warp.term[PHOTO_SHIFT];
            *shift += i - 1.0;
            place(self, &moved);
            costs[i] =
                misfit(self, font, dots->picture) + fabs(*shift) + LOSS_COST * fits->loss[fit];
        }
        for (guint i = 0; i < G_N_ELEMENTS(costs); i++) {
            if (costs[i] >= best)
                continue;
            best = costs[i];
            lead = fmin(costs[(i + 1) % 3], costs[(i + 2) % 3]) - best;
            dots->lattice.axis[axis] = fits->ruler[fit];
            dots->lattice.axis[axis].warp.term[PHOTO_SHIFT] += i - 1.0;
        }
    }
    dots->phase_lead = fmin(dots->phase_lead, lead);
    place(self, &dots->lattice);
}

static gboolean is_washed_out(const Nodes *self, guint x, guint y)
{
    const PhotoPlane *plane = self->plane;
    return !plane->negative && plane->glass_level < BRIGHT_GLASS_LEVEL &&
           photo_plane_at(plane, plane->level, photo_lattice_node(&self->lattice, x, y)) >
               WHITE_LEVEL;
}

/* Glare and dirt do not stop at the edge of a cell, as selected dots do. */
static gboolean is_flooded(const Nodes *self, guint x, guint y)
{
    for (guint row = y - 1; row <= y + 1; row += 2) {
        if (is_gap(self, x, row) && (row == 0 || row == self->height - 1) &&
            tone(self, x, row) > STRAY_TONE)
            return TRUE;
    }
    for (guint column = x - 1; column <= x + 1; column += 2) {
        const gboolean outer = column == 0 || column == self->width - 1;
        if (is_gap(self, column, y) && tone(self, column, y) > (outer ? STRAY_TONE : FLOODED_TONE))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_doubtful(const Nodes *self, guint x, guint y)
{
    const double overall = (self->ink[y * self->width + x] - self->whole.ink[0]) /
                           MAX(self->whole.ink[1] - self->whole.ink[0], 1);
    return fabs(tone(self, x, y) - 0.5) < UNSURE_BAND || overall < LOWEST_TONE ||
           overall > HIGHEST_TONE || is_flooded(self, x, y);
}

static void mark_doubts(const Nodes *self, PhotoDots *dots)
{
    LcdPicture *picture = dots->picture;
    g_autofree guint *by_tile = g_new0(guint, self->n_tiles);
    for (guint i = 0; i < picture->width * picture->height; i++) {
        const guint x = node_of(self, PHOTO_ACROSS, i % picture->width);
        const guint y = node_of(self, PHOTO_DOWN, i / picture->width);
        const gboolean washed_out = is_washed_out(self, x, y);
        dots->selected += picture->dots[i] == LCD_DOT_ON;
        dots->washed_out += washed_out ? 1 : 0;
        if (washed_out || is_doubtful(self, x, y)) {
            picture->dots[i] |= LCD_DOT_UNSURE;
            dots->unsure++;
            const guint here = ++by_tile[tile_of(self, x, y) - self->tiles];
            dots->crowded = MAX(dots->crowded, here);
        }
    }
}

/* Blur turns a fine pattern into an even grey that would pass for selected dots, but it also
 * softens their edges. The gaps between cells are too narrow to count as edges. */
static double measure_sharpness(const Nodes *self, PhotoAxis axis)
{
    const guint right = axis == PHOTO_ACROSS;
    const guint below = axis == PHOTO_DOWN;
    const guint last = photo_ruler_nodes(&self->lattice.axis[axis]) - 2;
    double sum = 0;
    guint count = 0;
    for (guint y = right; y + 1 < self->height; y++) {
        for (guint x = below; x + 1 < self->width; x++) {
            const guint along = axis == PHOTO_ACROSS ? x : y;
            const gboolean gaps[] = {is_gap(self, x, y), is_gap(self, x + right, y + below)};
            if ((gaps[0] || gaps[1]) && along != 0 && along != last)
                continue;
            const double from = tone(self, x, y);
            const double to = tone(self, x + right, y + below);
            if ((!gaps[0] && from > 0.5) == (!gaps[1] && to > 0.5))
                continue;
            sum += fabs(to - from);
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

PhotoDots *photo_dots_decide(const PhotoPlane *plane, const PhotoFits fits[PHOTO_N_AXES],
                             const LcdFont *font, double share)
{
    const PhotoLattice sharpest = {{fits[PHOTO_ACROSS].ruler[0], fits[PHOTO_DOWN].ruler[0]}};
    Nodes nodes = {.plane = plane,
                   .width = photo_ruler_nodes(&sharpest.axis[PHOTO_ACROSS]),
                   .height = photo_ruler_nodes(&sharpest.axis[PHOTO_DOWN])};
    nodes.tiles_across = (nodes.width - 1) / TILE_NODES + 1;
    nodes.n_tiles = nodes.tiles_across * ((nodes.height - 1) / TILE_NODES + 1);
    g_autofree Tile *tiles = g_new0(Tile, nodes.n_tiles);
    g_autofree float *ink = g_new0(float, (gsize)nodes.width *nodes.height);
    nodes.tiles = tiles;
    nodes.ink = ink;
    PhotoDots *self = g_new0(PhotoDots, 1);
    self->picture = lcd_picture_new(lcd_geometry_dots_across(&plane->grid.geometry),
                                    lcd_geometry_dots_down(&plane->grid.geometry));
    self->lattice = sharpest;
    self->phase_lead = INFINITY;
    place(&nodes, &sharpest);
    learn_levels(&nodes, share);
    for (PhotoAxis axis = 0; axis < PHOTO_N_AXES; axis++)
        settle_axis(&nodes, &fits[axis], axis, font, self);
    learn_levels(&nodes, share);
    draw(&nodes, self->picture);
    mark_doubts(&nodes, self);
    if (font != NULL)
        count_glyphs(self, font);
    self->contrast = nodes.whole.ink[1] - nodes.whole.ink[0];
    self->sharpness =
        fmin(measure_sharpness(&nodes, PHOTO_ACROSS), measure_sharpness(&nodes, PHOTO_DOWN));
    return self;
}

void photo_dots_free(PhotoDots *self)
{
    g_free(self->picture);
    g_free(self);
}
