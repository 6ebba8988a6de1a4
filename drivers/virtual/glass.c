#include "drivers/virtual/glass.h"

#include <math.h>
#include <string.h>

/* The response is two lags in a row, the first a quarter of the second, so it starts late.
 * Such a pair takes this many of its longer time constant from 10 to 90 %. */
#define EARLY_LAG_SHARE 0.25
#define SWING_TIME_CONSTANTS 2.312

/* The response slows by a factor of e for this many kelvins of cooling. */
#define VISCOSITY_KELVIN 22.0
#define STEEPNESS 5.0
#define VISIBLE_CONTRAST 1.15
#define WEAK_SHARE 0.5F

/* The selected dots as one body, or the unselected ones: 0 at rest and 1 fully turned. */
typedef struct {
    double early;
    double turned;
    guint count;
    /* What is left of a Lead since the dots were selected. */
    double early_left;
    double turned_left;
    double early_passed_on;
} Dots;

/* How far one dot was ahead of its body when the dots were selected. */
typedef struct {
    float early;
    float turned;
} Lead;

struct SimGlass {
    const SimUnit *unit;
    LcdPicture *selected;
    Dots dots[2];
    Lead *leads;
    double margin;   /* ln(selected / unselected voltage) */
    double depth;    /* the share of the light that a dot can take away */
    double middle_v; /* the drive at which the two kinds of dot lie either side of half-way */
    double bright;
    double dot_share;
    double drive_v;
    gint64 now_ns;
};

/* `place` is ln(drive / middle_v), in margins. */
static double turn_at(double place, gboolean selected)
{
    return 1 / (1 + exp(-STEEPNESS * (place + (selected ? 0.5 : -0.5))));
}

double sim_glass_light(const SimGlass *self, double turned)
{
    return 1 - self->depth * (self->unit->part.negative ? 1 - turned : turned);
}

static double contrast_at(const SimGlass *self, double place)
{
    const double ratio =
        sim_glass_light(self, turn_at(place, FALSE)) / sim_glass_light(self, turn_at(place, TRUE));
    return self->unit->part.negative ? 1 / ratio : ratio;
}

/* The ratio of two logistic curves peaks where their odds are symmetrical. */
static double best_place(const SimGlass *self)
{
    return (self->unit->part.negative ? 0.5 : -0.5) * log(1 - self->depth) / STEEPNESS;
}

static double mean_light(const SimGlass *self, double turned)
{
    return sim_glass_light(self, 0) * (1 - self->dot_share) +
           sim_glass_light(self, turned) * self->dot_share;
}

void sim_glass_refit(SimGlass *self)
{
    const SimUnit *unit = self->unit;
    double low = 0;
    double high = 1;
    for (guint i = 0; i < 40; i++) {
        self->depth = (low + high) / 2;
        if (contrast_at(self, best_place(self)) < unit->contrast)
            low = self->depth;
        else
            high = self->depth;
    }
    const double vop_v = unit->vop_v + lcd_part_vop_shift_v(&unit->part, unit->celsius);
    self->middle_v = vop_v / exp(best_place(self) * self->margin);
    self->bright = mean_light(self, turn_at(best_place(self), unit->part.negative));
}

SimGlass *sim_glass_new(const SimUnit *unit)
{
    const LcdGeometry *geometry = &unit->part.geometry;
    SimGlass *self = g_new0(SimGlass, 1);
    self->unit = unit;
    self->selected =
        lcd_picture_new(lcd_geometry_dots_across(geometry), lcd_geometry_dots_down(geometry));
    self->dots[0].count = self->selected->width * self->selected->height;
    self->leads = g_new0(Lead, self->dots[0].count);
    self->margin = atanh(1 / sqrt(unit->part.duty));
    self->dot_share = lcd_geometry_dot_share(geometry);
    sim_glass_refit(self);
    return self;
}

void sim_glass_free(SimGlass *self)
{
    g_free(self->leads);
    g_free(self->selected);
    g_free(self);
}

static double present_place(const SimGlass *self)
{
    return log(fmax(self->drive_v, 1e-3) / self->middle_v) / self->margin;
}

void sim_glass_advance(SimGlass *self, gint64 now_ns)
{
    if (now_ns <= self->now_ns)
        return;
    const double elapsed_s = (double)(now_ns - self->now_ns) * 1e-9;
    const double slowing = exp((25 - self->unit->celsius) / VISCOSITY_KELVIN);
    for (gboolean selected = FALSE; selected <= TRUE; selected++) {
        Dots *dots = &self->dots[selected];
        const double target = turn_at(present_place(self), selected);
        const double swing_s = target > dots->turned ? self->unit->rise_s : self->unit->fall_s;
        const double lags = elapsed_s * SWING_TIME_CONSTANTS / (swing_s * slowing);
        const double early_decay = exp(-lags / EARLY_LAG_SHARE);
        const double decay = exp(-lags);
        const double forced = (dots->early - target) * EARLY_LAG_SHARE / (EARLY_LAG_SHARE - 1);
        dots->turned = target + forced * early_decay + (dots->turned - target - forced) * decay;
        dots->early = target + (dots->early - target) * early_decay;
        dots->early_passed_on =
            dots->early_passed_on * decay +
            dots->early_left * (early_decay - decay) * EARLY_LAG_SHARE / (EARLY_LAG_SHARE - 1);
        dots->early_left *= early_decay;
        dots->turned_left *= decay;
    }
    self->now_ns = now_ns;
}

void sim_glass_set_drive(SimGlass *self, gint64 now_ns, double volts)
{
    sim_glass_advance(self, now_ns);
    self->drive_v = volts;
}

/* The line that is shorted to this one, or itself. */
static guint partner(guint line, gint shorted)
{
    if (shorted < 0 || line - (guint)shorted > 1)
        return line;
    return 2 * (guint)shorted + 1 - line;
}

static gboolean reaches(const SimUnit *unit, const LcdPicture *picture, guint x, guint y)
{
    const gint dot = (gint)(y * picture->width + x);
    if ((gint)y == unit->dead_row || (gint)x == unit->dead_column || dot == unit->dead_dot)
        return FALSE;
    if ((gint)y == unit->stuck_row || (gint)x == unit->stuck_column || dot == unit->stuck_dot)
        return TRUE;
    return lcd_picture_is_on(picture, x, y) ||
           lcd_picture_is_on(picture, partner(x, unit->shorted_column),
                             partner(y, unit->shorted_row));
}

static gboolean has_faulty_dots(const SimUnit *unit)
{
    return unit->dead_row >= 0 || unit->dead_column >= 0 || unit->dead_dot >= 0 ||
           unit->stuck_row >= 0 || unit->stuck_column >= 0 || unit->stuck_dot >= 0 ||
           unit->shorted_row >= 0 || unit->shorted_column >= 0;
}

static LcdPicture *reached_by(const SimUnit *unit, const LcdPicture *picture)
{
    LcdPicture *reached = lcd_picture_copy(picture);
    const guint count = picture->width * picture->height;
    for (guint i = 0; i < count; i++)
        reached->dots[i] &= LCD_DOT_ON;
    for (guint y = 0; y < picture->height && has_faulty_dots(unit); y++) {
        for (guint x = 0; x < picture->width; x++)
            lcd_picture_set(reached, x, y, (guint)reaches(unit, picture, x, y));
    }
    return reached;
}

/* One dot's own state. */
static inline Lead state_of(const Dots *body, Lead lead)
{
    return (Lead){(float)(body->early + lead.early * body->early_left),
                  (float)(body->turned + lead.turned * body->turned_left +
                          lead.early * body->early_passed_on)};
}

void sim_glass_select(SimGlass *self, gint64 now_ns, const LcdPicture *picture)
{
    g_autoptr(LcdPicture) last = self->selected;
    const gsize n = (gsize)last->width * last->height;
    self->selected = reached_by(self->unit, picture);
    const guint8 *selected = self->selected->dots;
    sim_glass_advance(self, now_ns);
    if (memcmp(selected, last->dots, n) == 0)
        return;
    guint moved[2][2] = {{0}}; /* from, to */
    for (gsize i = 0; i < n; i++)
        moved[last->dots[i]][selected[i]]++;
    const Dots before[2] = {self->dots[0], self->dots[1]};
    for (guint to = 0; to < 2; to++) {
        const guint count = moved[0][to] + moved[1][to];
        const double share = count > 0 ? (double)moved[1][to] / count : 0;
        self->dots[to] = (Dots){
            .early = before[0].early + share * (before[1].early - before[0].early),
            .turned = before[0].turned + share * (before[1].turned - before[0].turned),
            .count = count,
            .early_left = 1,
            .turned_left = 1,
        };
    }
    for (gsize i = 0; i < n; i++) {
        const Lead state = state_of(&before[last->dots[i]], self->leads[i]);
        const Dots *body = &self->dots[selected[i]];
        self->leads[i] =
            (Lead){state.early - (float)body->early, state.turned - (float)body->turned};
    }
}

float *sim_glass_turns(const SimGlass *self)
{
    const LcdPicture *selected = self->selected;
    const guint count = selected->width * selected->height;
    const SimUnit *unit = self->unit;
    float *turns = g_new0(float, count);
    for (guint i = 0; i < count; i++)
        turns[i] = state_of(&self->dots[selected->dots[i]], self->leads[i]).turned;
    for (guint y = 0; unit->weak_column >= 0 && y < selected->height; y++)
        turns[y * selected->width + (guint)unit->weak_column] *= WEAK_SHARE;
    if (unit->weak_dot >= 0)
        turns[unit->weak_dot] *= WEAK_SHARE;
    return turns;
}

double sim_glass_transmission(SimGlass *self, gint64 now_ns)
{
    sim_glass_advance(self, now_ns);
    const Dots *dots = self->dots;
    const double turned = (dots[0].turned * dots[0].count + dots[1].turned * dots[1].count) /
                          (dots[0].count + dots[1].count);
    return mean_light(self, turned) / self->bright;
}

LcdPicture *sim_glass_look(const SimGlass *self)
{
    const double place = present_place(self);
    LcdPicture *picture = lcd_picture_copy(self->selected);
    if (contrast_at(self, place) < VISIBLE_CONTRAST) {
        for (guint i = 0; i < picture->width * picture->height; i++)
            picture->dots[i] = place > 0 ? LCD_DOT_ON : 0;
    }
    return picture;
}
