#include "sequences/vision/photo.h"
#include "drivers/error.h"
#include "sequences/vision/photo-private.h"

#include <math.h>

#define MIN_PIXELS_PER_DOT 2.0
#define CLEARANCE_DOTS 1.2
#define MIN_CONTRAST 16
#define MIN_SHARPNESS 0.7
#define DARK_LEVEL 40
#define SATURATED_LEVEL 235
#define MAX_UNSURE_SHARE 0.01
#define MAX_CROWDED 5
#define MAX_UNSURE_PER_SELECTED 0.1
/* Unselected dots show faintly too, so a glass that is nearly all dots must show them strongly. */
#define FULL_SHARE 0.9
#define MIN_FULL_PRESENCE 0.14
#define CLIPPED_LEVEL 253
#define MIN_PHASE_LEAD 4
#define MAX_DISPLACED 1
#define MAX_FOUND_UNSURE_SHARE 0.002
#define MAX_INVERSE_GLYPHS 8 /* a controller has this many custom ones */
#define MAX_PASSES 3
#define SETTLED_DOTS 0.75

typedef struct {
    const LcdFrame *frame;
    const LcdGeometry *geometry;
    const LcdFont *font; /* NULL for a graphic module */
} Subject;

/* One reading of the area within some corners. */
typedef struct {
    PhotoPlane *plane;
    PhotoDots *dots;
    GError *doubt; /* NULL if the dots can be trusted */
    LcdPoint corners[LCD_GRID_CORNERS];
} Attempt;

static void attempt_free(Attempt *self)
{
    g_clear_pointer(&self->plane, photo_plane_free);
    g_clear_pointer(&self->dots, photo_dots_free);
    g_clear_error(&self->doubt);
    g_free(self);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Attempt, attempt_free)

static gboolean refuse(GError **error, const char *cause, const char *advice)
{
    return lcd_fail(error, LCD_ERROR_STATION, "%s; %s", cause, advice);
}

static gboolean check_trust(const PhotoPlane *plane, const PhotoDots *dots, GError **error)
{
    const guint count = dots->picture->width * dots->picture->height;
    const gboolean full = dots->selected > FULL_SHARE * count;
    const gboolean faint =
        dots->contrast < MIN_CONTRAST || dots->selected == 0 ||
        (full && (plane->presence < MIN_FULL_PRESENCE || plane->glass_level > CLIPPED_LEVEL));
    const gboolean doubtful =
        dots->crowded > MAX_CROWDED ||
        dots->unsure > fmin(MAX_UNSURE_SHARE * count, MAX_UNSURE_PER_SELECTED * dots->selected);
    /* Overexposure can make the bare glass as white as the selected dots. */
    const gboolean inverse = dots->inverse_glyphs > dots->glyphs + MAX_INVERSE_GLYPHS;
    if (!faint && !inverse && !doubtful && dots->sharpness >= MIN_SHARPNESS)
        return dots->displaced <= MAX_DISPLACED ||
               refuse(error, "the grid does not fit every row of the text",
                      "check the module and the corners");
    if (plane->brightness < DARK_LEVEL)
        return refuse(error, "the picture is too dark", "light the glass or expose for longer");
    if (inverse || dots->washed_out > dots->unsure / 2 || plane->glass_level > SATURATED_LEVEL)
        return refuse(error, "the picture is saturated",
                      "shorten the exposure and keep reflections off the glass");
    if (faint)
        return refuse(error, "no dots stand out from the glass, which is blank, faint or blurred",
                      "show something on it, set its contrast, and check the focus");
    if (dots->sharpness < MIN_SHARPNESS)
        return refuse(error, "the dots are blurred, or not where they should be",
                      "focus and steady the camera, and check the module and the corners");
    return lcd_fail(error, LCD_ERROR_STATION,
                    "%u of %u dots are neither clearly on nor off, from blur, glare or a grid that "
                    "does not fit; check the focus, the light, the module and the corners",
                    dots->unsure, count);
}

/* The strongest ink is usually a selected dot, but may be dust; or only one dot is selected. */
static void decide(Attempt *self, const LcdFont *font)
{
    static const double shares[] = {0.995, 0.9, 1};
    const PhotoFits fits[] = {photo_lattice_refine(self->plane, PHOTO_ACROSS),
                              photo_lattice_refine(self->plane, PHOTO_DOWN)};
    self->dots = photo_dots_decide(self->plane, fits, font, shares[0]);
    check_trust(self->plane, self->dots, &self->doubt);
    for (gsize i = 1; i < G_N_ELEMENTS(shares) && self->doubt != NULL; i++) {
        g_autoptr(PhotoDots) dots = photo_dots_decide(self->plane, fits, font, shares[i]);
        if (check_trust(self->plane, dots, NULL)) {
            photo_dots_free(self->dots);
            self->dots = g_steal_pointer(&dots);
            g_clear_error(&self->doubt);
        }
    }
    photo_lattice_corners(&self->dots->lattice, self->plane, self->corners);
}

static gboolean has_settled(const Attempt *self)
{
    const LcdGrid *grid = &self->plane->grid;
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        if (hypot(self->corners[i].x - grid->corners[i].x,
                  self->corners[i].y - grid->corners[i].y) >
            SETTLED_DOTS * lcd_grid_pixels_per_dot(grid))
            return FALSE;
    }
    return TRUE;
}

/* A fit that moved a corner far may have been stopped by its limits, so it begins again there. */
static Attempt *attempt(const Subject *subject, const LcdGrid *start)
{
    LcdGrid grid = *start;
    for (guint pass = 1;; pass++) {
        g_autoptr(Attempt) self = g_new0(Attempt, 1);
        if (lcd_grid_pixels_per_dot(&grid) < MIN_PIXELS_PER_DOT) {
            refuse(&self->doubt, "the picture is too coarse, with under 2 pixels a dot",
                   "move closer or use more pixels");
            return g_steal_pointer(&self);
        }
        self->plane = photo_plane_new(subject->frame, &grid, CLEARANCE_DOTS);
        decide(self, subject->font);
        if (has_settled(self))
            return g_steal_pointer(&self);
        if (pass < MAX_PASSES && lcd_grid_init(&grid, subject->geometry, self->corners))
            continue;
        if (self->doubt == NULL)
            refuse(&self->doubt, "the grid does not settle on the dots",
                   "check the module and the corners");
        return g_steal_pointer(&self);
    }
}

static char **spell(const LcdPicture *picture, const LcdGeometry *geometry, const LcdFont *font)
{
    char **lines = g_new0(char *, geometry->rows + 1);
    for (guint row = 0; row < geometry->rows; row++) {
        lines[row] = g_strnfill(geometry->columns, '?');
        for (guint column = 0; column < geometry->columns; column++) {
            const char character =
                photo_spell_cell(picture, font, row * geometry->columns + column);
            if (character != 0)
                lines[row][column] = character;
        }
    }
    return lines;
}

static LcdPhotoReading *conclude(const Subject *subject, Attempt *made)
{
    LcdPhotoReading *self = g_new0(LcdPhotoReading, 1);
    self->picture = g_steal_pointer(&made->dots->picture);
    if (subject->font != NULL)
        self->text = spell(self->picture, subject->geometry, subject->font);
    self->pixels_per_dot = lcd_grid_pixels_per_dot(&made->plane->grid);
    self->negative = made->plane->negative;
    memcpy(self->corners, made->corners, sizeof self->corners);
    return self;
}

static gboolean shows_text(const Attempt *self)
{
    return self->dots != NULL && self->dots->glyphs > self->dots->strangers;
}

static gboolean reaches_every_edge(const LcdPicture *picture)
{
    gboolean top = FALSE;
    gboolean bottom = FALSE;
    gboolean left = FALSE;
    gboolean right = FALSE;
    for (guint x = 0; x < picture->width; x++) {
        top |= lcd_picture_is_on(picture, x, 0);
        bottom |= lcd_picture_is_on(picture, x, picture->height - 1);
    }
    for (guint y = 0; y < picture->height; y++) {
        left |= lcd_picture_is_on(picture, 0, y);
        right |= lcd_picture_is_on(picture, picture->width - 1, y);
    }
    return top && bottom && left && right;
}

/* Corners that nobody gave must be borne out by what the glass shows. */
static Attempt *attempt_window(const Subject *subject, const LcdGrid *window)
{
    g_autoptr(PhotoPlane) plane = photo_plane_new(subject->frame, window, 0);
    PhotoLattice lattice;
    if (!photo_lattice_search(plane, &lattice))
        return NULL;
    LcdPoint corners[LCD_GRID_CORNERS];
    photo_lattice_corners(&lattice, plane, corners);
    LcdGrid grid;
    if (!lcd_grid_init(&grid, subject->geometry, corners))
        return NULL;
    Attempt *self = attempt(subject, &grid);
    if (self->doubt != NULL)
        return self;
    const PhotoDots *dots = self->dots;
    const double most_unsure =
        MAX_FOUND_UNSURE_SHARE * dots->picture->width * dots->picture->height;
    const gboolean is_framed = reaches_every_edge(dots->picture) && dots->unsure <= most_unsure;
    if (dots->phase_lead < MIN_PHASE_LEAD || !(shows_text(self) || is_framed))
        lcd_fail(&self->doubt, LCD_ERROR_STATION, "what the glass shows does not fix their edges");
    return self;
}

/* Only text tells which way up the module lies; anything else is taken to be upright. */
static Attempt *attempt_either_way(const Subject *subject, const LcdGrid *window)
{
    g_autoptr(Attempt) upright = attempt_window(subject, window);
    const LcdPoint *at = window->corners;
    LcdGrid turned;
    if (upright == NULL || subject->font == NULL || shows_text(upright) ||
        !lcd_grid_init(&turned, subject->geometry, (LcdPoint[]){at[2], at[3], at[0], at[1]}))
        return g_steal_pointer(&upright);
    g_autoptr(Attempt) other = attempt_window(subject, &turned);
    return other != NULL && shows_text(other) ? g_steal_pointer(&other) : g_steal_pointer(&upright);
}

static LcdPhotoReading *find_and_read(const Subject *subject, GError **error)
{
    g_autoptr(GArray) windows = photo_find_windows(subject->frame, subject->geometry);
    g_autoptr(GError) first = NULL;
    for (guint i = 0; i < windows->len; i++) {
        g_autoptr(Attempt) made = attempt_either_way(subject, &g_array_index(windows, LcdGrid, i));
        if (made != NULL && made->doubt == NULL)
            return conclude(subject, made);
        if (made != NULL && first == NULL)
            first = g_steal_pointer(&made->doubt);
    }
    lcd_fail(error, LCD_ERROR_STATION,
             "cannot find the dots: %s. Give their four outer corners with --corners",
             first != NULL ? first->message
                           : "no lit window fits this module; the picture may be too dark, "
                             "saturated or blurred, or show another module");
    return NULL;
}

LcdPhotoReading *lcd_photo_read_dots(const LcdFrame *frame, const LcdPart *part,
                                     const LcdPoint *corners, GError **error)
{
    const LcdGeometry *geometry = &part->geometry;
    const gboolean has_text =
        geometry->cell_width == LCD_GLYPH_WIDTH && geometry->cell_height == LCD_GLYPH_HEIGHT;
    LcdFont font;
    lcd_font_init(&font, part->rom);
    const Subject subject = {frame, geometry, has_text ? &font : NULL};
    if (corners == NULL)
        return find_and_read(&subject, error);
    LcdGrid grid;
    if (!lcd_grid_check_corners(geometry, corners, frame, error) ||
        !lcd_grid_init(&grid, geometry, corners))
        return NULL;
    g_autoptr(Attempt) made = attempt(&subject, &grid);
    if (made->doubt == NULL)
        return conclude(&subject, made);
    g_propagate_error(error, g_steal_pointer(&made->doubt));
    return NULL;
}

void lcd_photo_reading_free(LcdPhotoReading *self)
{
    g_free(self->picture);
    g_strfreev(self->text);
    g_free(self);
}
