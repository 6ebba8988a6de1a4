#include "drivers/virtual/unit.h"

#include <math.h>

/* Copied from the datasheets a second time, apart from the module files, so that a typing error
 * in one shows against the other. */
static const struct {
    const char *chip;
    SimRatings ratings;
} chips[] = {
    {"ST7066U", {1200, 140, 0, 10, 40, 10, 100, 37000, 37000, 1520000, 270e3}},
    {"S6A0069", {500, 230, 40, 10, 80, 10, 120, 39000, 43000, 1530000, 270e3}},
    {"KS0066", {500, 230, 40, 10, 80, 10, 100, 39000, 43000, 1530000, 270e3}},
    {"LC7981", {1000, 450, 90, 10, 220, 20, 140, 3533, 16867, 30200, 600e3}},
};

static SimRatings ratings_for(const LcdPart *part)
{
    const gboolean graphic = part->family == LCD_FAMILY_LC7981;
    for (guint i = 0; i < G_N_ELEMENTS(chips); i++) {
        if (g_ascii_strcasecmp(part->chip, chips[i].chip) != 0)
            continue;
        const SimRatings *at_5_v = &chips[i].ratings;
        if (part->vdd_v >= 4 || graphic)
            return *at_5_v;
        return (SimRatings){1000,
                            450,
                            60,
                            20,
                            195,
                            10,
                            360,
                            at_5_v->instruction_ns,
                            at_5_v->data_ns,
                            at_5_v->clear_ns,
                            at_5_v->clock_hz};
    }
    /* A clone that the models have never heard of keeps to its own module file. */
    const LcdBusTiming *bus = &part->timing;
    return (SimRatings){bus->cycle_ns,          bus->pulse_ns,
                        bus->address_setup_ns,  10,
                        bus->data_setup_ns,     10,
                        bus->read_delay_ns,     graphic ? part->data_ns / 5 : part->instruction_ns,
                        part->data_ns,          graphic ? part->data_ns * 9 / 5 : part->clear_ns,
                        graphic ? 600e3 : 270e3};
}

gint64 sim_unit_scale_ns(const SimUnit *self, gint64 rated_ns)
{
    return llround((double)rated_ns * self->ratings.clock_hz / self->clock_hz);
}

/* The typical unit has no generator. */
static double between(GRand *rand, double low, double typical, double high)
{
    if (high <= low)
        return (low + high) / 2;
    return rand == NULL ? CLAMP(typical, low, high) : g_rand_double_range(rand, low, high);
}

/* A good unit keeps `guard` away from its limits: nearer than the fixture can resolve, neither
 * verdict would be wrong. An open side reaches `reach` times further from the typical value. */
static double draw(GRand *rand, const SimBand *band, double fallback, double guard, double reach)
{
    double typical = band->typ;
    if (isnan(typical))
        typical = isnan(band->min + band->max) ? fallback : (band->min + band->max) / 2;
    double low = isnan(band->min) ? fmin(typical, band->max) / reach : band->min * (1 + guard);
    double high = isnan(band->max) ? fmax(typical, band->min) * reach : band->max * (1 - guard);
    return between(rand, low, typical, high);
}

static void narrow_clock(const SimUnit *self, const SimBand *band, gint64 rated_ns, double guard,
                         double *low_hz, double *high_hz)
{
    const double cycles = (double)rated_ns * 1e-9 * self->ratings.clock_hz;
    *low_hz = fmax(*low_hz, cycles / (band->max * (1 - guard)));
    *high_hz = fmin(*high_hz, cycles / (band->min * (1 + guard)));
}

static void draw_controller(SimUnit *self, const SimSpec *spec, GRand *rand)
{
    const gboolean graphic = self->part.family == LCD_FAMILY_LC7981;
    double low_hz = graphic ? 500e3 : 190e3;
    double high_hz = graphic ? 700e3 : 350e3;
    narrow_clock(self, &spec->exec_s, self->ratings.data_ns, 0, &low_hz, &high_hz);
    if (!graphic)
        narrow_clock(self, &spec->clear_s, self->ratings.clear_ns, 0, &low_hz, &high_hz);
    self->clock_hz = between(rand, low_hz, self->ratings.clock_hz, high_hz);
    const gint64 pulse_ns = MIN(self->ratings.pulse_ns, self->part.timing.pulse_ns);
    const gint64 cycle_ns = MIN(self->ratings.cycle_ns, self->part.timing.cycle_ns);
    self->needed_pulse_ns = 5 * llround((double)pulse_ns * between(rand, 0.3, 0.6, 0.85) / 5);
    self->needed_cycle_ns = llround((double)cycle_ns * between(rand, 0.4, 0.7, 0.9));
    self->lowest_vdd_v = self->part.vdd_min_v * between(rand, 0.7, 0.8, 0.95);
}

static void draw_backlight(SimUnit *self, const SimSpec *spec, GRand *rand)
{
    const LcdPart *part = &self->part;
    self->luminance = draw(rand, &spec->luminance, 35, 0.06, 1.3);
    if (part->backlight == LCD_BACKLIGHT_BARE_LED) {
        self->backlight_a = part->backlight_a;
        self->backlight_v = draw(rand, &spec->backlight_v, 4.0, 0.005, 1.05);
    } else if (part->backlight == LCD_BACKLIGHT_RESISTOR) {
        self->backlight_v = part->backlight_v;
        self->backlight_a = draw(rand, &spec->backlight_a, 0.045, 0.03, 1.2);
    } else if (part->backlight == LCD_BACKLIGHT_FROM_VDD) {
        self->backlight_v = part->vdd_v;
        self->backlight_a = self->idd_a * 0.985;
        self->idd_a -= self->backlight_a;
    }
}

void sim_unit_init(SimUnit *self, const SimSpec *spec, guint32 seed)
{
    g_autoptr(GRand) rand = seed != 0 ? g_rand_new_with_seed(seed) : NULL;
    *self = (SimUnit){
        .part = *spec->part,
        .font = *spec->font,
        .colours = spec->colours,
        .ratings = ratings_for(spec->part),
        .seed = seed,
        .dead_row = -1,
        .dead_column = -1,
        .dead_dot = -1,
        .stuck_dot = -1,
        .stuck_row = -1,
        .stuck_column = -1,
        .shorted_row = -1,
        .shorted_column = -1,
        .weak_column = -1,
        .weak_dot = -1,
        .shadowed_dot = -1,
        .celsius = 25,
        .humidity_percent = 45,
    };
    draw_controller(self, spec, rand);
    self->pin_command_ns = llround(between(rand, 150, 200, 1000));
    self->idd_a = draw(rand, &spec->idd_a, 1.5e-3, 0.04, 1.3);
    self->vop_v = draw(rand, &spec->vop_v, 4.5, 0.05 * lcd_part_selection_margin(spec->part), 1.05);
    self->contrast = draw(rand, &spec->contrast, 4, 0.08, 1.6);
    self->rise_s = draw(rand, &spec->rise_s, 0.15, 0.06, 1.6);
    self->fall_s = draw(rand, &spec->fall_s, 0.2, 0.06, 1.6);
    if (spec->part->makes_vee) {
        const SimBand magnitude = {-spec->vee_v.max, -spec->vee_v.typ, -spec->vee_v.min};
        self->vee_v = -draw(rand, &magnitude, 15, 0.01, 1.05);
    }
    draw_backlight(self, spec, rand);
    self->frame_hz = 80 * self->clock_hz / self->ratings.clock_hz;
    self->flicker = between(rand, 0, 0.003, 0.01);
}

static double somewhere_m(double extent_m, guint32 seed, guint salt)
{
    const guint64 percent = 15 + ((guint64)seed + salt) * 0x9E3779B97F4A7C15U % 71;
    return floor(extent_m * 100 * (double)percent + 1e-6) * 1e-4;
}

LcdSize sim_blemish_place(const LcdGeometry *geometry, SimBlemish blemish, guint32 seed)
{
    const LcdSize active = lcd_geometry_active_area(geometry);
    return (LcdSize){somewhere_m(active.width, seed, 2 * blemish + 1),
                     somewhere_m(active.height, seed, 2 * blemish + 2)};
}
