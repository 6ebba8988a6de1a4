#include "drivers/virtual/chip.h"

#include <math.h>

#define LONG_AGO_NS (G_MININT64 / 4)
#define DATA 0xFFU
#define CONTROL (LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW))
#define MAX_KEPT 100000

const char *sim_rule_name(SimRule rule)
{
    static const char *const names[SIM_N_RULES] = {
        "enable_pulse", "enable_cycle", "address_setup", "address_hold", "data_setup",
        "data_hold",    "read_delay",   "busy",          "contention",   "power_order",
        "rating",       "i2c_timing",   "adapter"};
    return names[rule];
}

void sim_violations_add(SimViolations *self, SimViolation violation)
{
    self->count[violation.rule]++;
    if (self->kept != NULL && self->kept->len < MAX_KEPT)
        g_array_append_val(self->kept, violation);
}

SimChip *sim_chip_new(const SimUnit *unit, SimViolations *violations)
{
    SimChip *self = unit->part.family == LCD_FAMILY_LC7981
                        ? sim_lc7981_new()
                        : sim_hd44780_new(lcd_part_controllers(&unit->part));
    for (SimChip *chip = self; chip != NULL; chip = chip->second) {
        chip->unit = unit;
        chip->violations = violations;
        chip->vdd_v = unit->part.vdd_v;
        chip->is_second = chip != self;
    }
    return self;
}

gboolean sim_chip_has_flaw(const SimChip *self, SimFlaw flaw)
{
    return ((self->is_second ? self->unit->second.flaws : self->unit->flaws) & flaw) != 0;
}

/* The second controller shares every line but E. */
static guint lines_of_second(const SimChip *self, guint lines)
{
    const gboolean enabled = (lines & SIM_E2) != 0 && !self->unit->second.enable_open;
    return (lines & ~LCD_BIT(LCD_LINE_E)) | (enabled ? LCD_BIT(LCD_LINE_E) : 0);
}

static void power_on(SimChip *self, gint64 now_ns, guint lines)
{
    self->lines = lines;
    self->rise_ns = self->fall_ns = self->control_ns = self->data_ns = LONG_AGO_NS;
    self->last_access_ns = LONG_AGO_NS;
    self->spoiled = TRUE;
    self->four_bit = self->low_nibble = self->display_on = FALSE;
    self->changed = TRUE;
    self->busy_from_ns = self->busy_until_ns = now_ns;
    self->core->power_on(self, now_ns);
    if (sim_chip_has_flaw(self, SIM_FLAW_DEAD_CONTROLLER))
        self->busy_until_ns = G_MAXINT64 / 2;
}

void sim_chip_power_on(SimChip *self, gint64 now_ns, guint lines)
{
    power_on(self, now_ns, lines);
    if (self->second != NULL)
        power_on(self->second, now_ns, lines_of_second(self, lines));
}

static gboolean is_high(guint lines, LcdLine line)
{
    return (lines & LCD_BIT(line)) != 0;
}

static gboolean is_selected(const SimChip *self)
{
    return self->core->reset == NULL ||
           (!is_high(self->lines, LCD_LINE_CS) && is_high(self->lines, LCD_LINE_RES));
}

static gboolean is_short(const SimChip *self, gint64 seen_ns, gint64 limit_ns)
{
    return seen_ns + self->resolution_ns < limit_ns;
}

static gboolean breaks(SimChip *self, SimRule rule, gint64 now_ns, gint64 since_ns, gint64 limit_ns)
{
    if (!is_short(self, now_ns - since_ns, limit_ns))
        return FALSE;
    sim_violations_add(self->violations, (SimViolation){rule, now_ns, now_ns - since_ns, limit_ns});
    return TRUE;
}

static void begin_pulse(SimChip *self, gint64 now_ns)
{
    const SimRatings *rated = &self->unit->ratings;
    breaks(self, SIM_RULE_CYCLE, now_ns, self->rise_ns, rated->cycle_ns);
    self->spoiled =
        breaks(self, SIM_RULE_ADDRESS_SETUP, now_ns, self->control_ns, rated->address_setup_ns) ||
        is_short(self, now_ns - self->rise_ns, self->unit->needed_cycle_ns);
    self->rise_ns = now_ns;
    const gboolean reads_flag = is_high(self->lines, LCD_LINE_RW) &&
                                is_high(self->lines, LCD_LINE_RS) == self->core->flag_rs;
    if (!self->low_nibble)
        self->found_busy = !reads_flag && breaks(self, SIM_RULE_BUSY, now_ns, self->busy_from_ns,
                                                 self->busy_until_ns - self->busy_from_ns);
}

/* A pulse that the chip missed moves nothing, so in 4-bit mode the host loses the nibble phase. */
static void end_pulse(SimChip *self, gint64 now_ns)
{
    const SimRatings *rated = &self->unit->ratings;
    const gboolean rs = is_high(self->lines, LCD_LINE_RS);
    self->wrote = !is_high(self->lines, LCD_LINE_RW);
    self->fall_ns = now_ns;
    breaks(self, SIM_RULE_PULSE, now_ns, self->rise_ns, rated->pulse_ns);
    if (self->wrote &&
        breaks(self, SIM_RULE_DATA_SETUP, now_ns, self->data_ns, rated->data_setup_ns))
        return;
    if (self->spoiled || is_short(self, now_ns - self->rise_ns, self->unit->needed_pulse_ns))
        return;
    guint8 value = (guint8)self->lines;
    if (self->four_bit) {
        self->low_nibble = !self->low_nibble;
        if (self->low_nibble) {
            self->high_nibble = value & 0xF0U;
            return;
        }
        value = (guint8)(self->high_nibble | (guint)value >> 4U);
    }
    if (self->found_busy)
        return;
    if (self->wrote)
        self->core->write(self, now_ns, rs, value);
    else
        self->core->finish_read(self, now_ns, rs);
    self->changed |= self->wrote;
}

static void note_changes(SimChip *self, gint64 now_ns, guint changed, gboolean in_pulse)
{
    const SimRatings *rated = &self->unit->ratings;
    if ((changed & CONTROL) != 0) {
        if (in_pulse) {
            sim_violations_add(self->violations, (SimViolation){SIM_RULE_ADDRESS_HOLD, now_ns, -1,
                                                                rated->address_hold_ns});
            self->spoiled = TRUE;
        } else {
            breaks(self, SIM_RULE_ADDRESS_HOLD, now_ns, self->fall_ns, rated->address_hold_ns);
        }
        self->control_ns = now_ns;
    }
    if ((changed & (self->four_bit ? 0xF0U : DATA)) != 0) {
        if (!in_pulse && self->wrote)
            breaks(self, SIM_RULE_DATA_HOLD, now_ns, self->fall_ns, rated->data_hold_ns);
        self->data_ns = now_ns;
    }
}

/* Of the changes at one instant, a falling E comes first and a rising E last. */
static void set_lines(SimChip *self, gint64 now_ns, guint lines)
{
    const guint changed = self->lines ^ lines;
    const gboolean e_moved = is_high(changed, LCD_LINE_E);
    const gboolean e_high = is_high(lines, LCD_LINE_E);
    if (e_moved && !e_high && is_selected(self))
        end_pulse(self, now_ns);
    self->lines = lines;
    self->changed |= is_high(changed, LCD_LINE_DISPOFF);
    if (self->core->reset != NULL && !is_high(lines, LCD_LINE_RES)) {
        self->core->reset(self);
        self->changed = TRUE;
    }
    if (!is_selected(self)) {
        self->spoiled = TRUE;
        return;
    }
    note_changes(self, now_ns, changed, e_high && !e_moved);
    if (e_moved && e_high)
        begin_pulse(self, now_ns);
}

static guint driven_by(const SimChip *self)
{
    if (!is_high(self->lines, LCD_LINE_E) || !is_high(self->lines, LCD_LINE_RW) || self->spoiled ||
        !is_selected(self))
        return 0;
    return self->four_bit ? 0xF0U : DATA;
}

/* Flattened, because a graphic unit calls it half a million times. */
__attribute__((flatten)) void sim_chip_set_lines(SimChip *self, gint64 now_ns, guint lines)
{
    SimChip *second = self->second;
    set_lines(self, now_ns, lines);
    if (second == NULL)
        return;
    second->vdd_v = self->vdd_v;
    set_lines(second, now_ns, lines_of_second(self, lines));
    self->changed |= second->changed;
    second->changed = FALSE;
    if ((driven_by(self) & driven_by(second)) != 0)
        sim_violations_add(self->violations, (SimViolation){SIM_RULE_CONTENTION, now_ns, 0, 0});
}

guint sim_chip_driven(const SimChip *self)
{
    return driven_by(self) | (self->second != NULL ? driven_by(self->second) : 0);
}

static guint8 output_of(SimChip *self, gint64 now_ns)
{
    const guint value = self->core->peek(self, now_ns, is_high(self->lines, LCD_LINE_RS));
    const guint shown = self->low_nibble ? value << 4U : value;
    const gboolean early =
        breaks(self, SIM_RULE_READ_DELAY, now_ns, self->rise_ns, self->unit->ratings.read_delay_ns);
    return (guint8)(early ? ~shown : shown);
}

guint8 sim_chip_output(SimChip *self, gint64 now_ns)
{
    if (self->second == NULL || driven_by(self->second) == 0)
        return output_of(self, now_ns);
    return output_of(self->second, now_ns) &
           (driven_by(self) != 0 ? output_of(self, now_ns) : DATA);
}

gboolean sim_chip_shows(const SimChip *self)
{
    return self->display_on || (self->second != NULL && self->second->display_on);
}

void sim_chip_render(SimChip *self, gint64 now_ns, LcdPicture *picture)
{
    for (guint i = 0; i < picture->width * picture->height; i++)
        picture->dots[i] = 0;
    if (self->display_on)
        self->core->render(self, now_ns, picture);
    if (self->second != NULL && self->second->display_on)
        self->core->render(self->second, now_ns, picture);
    self->changed = FALSE;
}

gint64 sim_chip_scale_ns(const SimChip *self, gint64 rated_ns)
{
    const gint64 first_ns = sim_unit_scale_ns(self->unit, rated_ns);
    return self->is_second ? llround((double)first_ns * (1 + self->unit->second.lag)) : first_ns;
}

void sim_chip_go_busy(SimChip *self, gint64 now_ns, gint64 rated_ns)
{
    /* An RC oscillator runs a little faster on a higher supply. */
    const double speed = 0.7 + 0.3 * self->vdd_v / self->unit->part.vdd_v;
    self->busy_from_ns = now_ns;
    self->busy_until_ns = now_ns + llround((double)sim_chip_scale_ns(self, rated_ns) / speed);
}

void sim_chip_count_access(SimChip *self, gint64 now_ns, gboolean write)
{
    if (self->busy_from_ns == self->last_access_ns && self->last_access_wrote == write &&
        fabs(self->vdd_v / self->unit->part.vdd_v - 1) < 0.02) {
        self->streamed_ns[write] += now_ns - self->last_access_ns;
        self->streamed[write]++;
    }
    self->last_access_ns = now_ns;
    self->last_access_wrote = write;
}

gboolean sim_chip_is_starved(const SimChip *self)
{
    return self->vdd_v < self->unit->lowest_vdd_v;
}
