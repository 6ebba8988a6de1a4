#include "drivers/virtual/faults.h"

#include "drivers/error.h"

#include <math.h>
#include <string.h>

enum {
    LOW,
    HIGH,
};

static double given_or(double value, double scale, double fallback)
{
    return isnan(value) ? fallback : value * scale;
}

/* The same unit has its fault at the same place. */
static guint place(const SimUnit *unit, guint salt, guint count)
{
    return (guint)(((guint64)(unit->seed + salt) * 0x9E3779B97F4A7C15U >> 32U) % count);
}

static gboolean is_graphic(const SimUnit *unit)
{
    return unit->part.family == LCD_FAMILY_LC7981;
}

static gboolean mark_lines(const SimUnit *unit, guint *mask, guint line, guint span)
{
    *mask |= LCD_BIT(line);
    return (lcd_part_lines(&unit->part) >> line & span) == span;
}

SIM_INJECTOR(open_line)
{
    return mark_lines(unit, &unit->open_lines, fault->argument, 1);
}

SIM_INJECTOR(ground_line)
{
    return mark_lines(unit, &unit->low_lines, fault->argument, 1);
}

SIM_INJECTOR(raise_line)
{
    return mark_lines(unit, &unit->high_lines, fault->argument, 1);
}

SIM_INJECTOR(short_lines)
{
    return mark_lines(unit, &unit->shorted_lines, fault->argument, 3);
}

/* The argument is a SimRamFaultKind, plus 4 for CGRAM. */
SIM_INJECTOR(break_ram)
{
    const gboolean cgram = fault->argument / 4 != 0;
    const LcdGeometry *geometry = &unit->part.geometry;
    const guint frame = geometry->cell_width / 8 * geometry->cell_height;
    const guint cells = is_graphic(unit) ? frame : (cgram ? 64 : 40);
    const gboolean has_lines =
        !is_graphic(unit) && !cgram && unit->part.layout != LCD_LAYOUT_ONE_LINE;
    const guint line = !has_lines ? 0 : place(unit, 1, 2) * 0x40;
    const guint cell = place(unit, 2, cells);
    SimRamFault *ram = &unit->ram_fault[cgram];
    *ram = (SimRamFault){
        .kind = fault->argument % 4,
        .address = line + cell,
        .other = line + (cell + 1 + place(unit, 3, cells - 1)) % cells,
        .bit = (guint8)LCD_BIT(place(unit, 4, cgram ? 5 : 8)),
        .level = place(unit, 5, 2) != 0,
    };
    if (ram->kind == SIM_RAM_ALIASED)
        ram->other = LCD_BIT(place(unit, 6, g_bit_storage(cells - 1)));
    return !cgram || !is_graphic(unit);
}

SIM_INJECTOR(add_flaw)
{
    const LcdBacklight backlight = unit->part.backlight;
    unit->flaws |= fault->argument;
    switch (fault->argument) {
    case SIM_FLAW_CLEAR_KEEPS_RAM:
        return !is_graphic(unit);
    case SIM_FLAW_BIT_SET_IGNORED:
        return is_graphic(unit);
    case SIM_FLAW_BACKLIGHT_OPEN:
        return backlight != LCD_BACKLIGHT_NONE && backlight != LCD_BACKLIGHT_EL;
    default:
        return TRUE;
    }
}

SIM_INJECTOR(set_clock)
{
    const double cycles = (double)unit->ratings.data_ns * 1e-9 * unit->ratings.clock_hz;
    const gboolean slow = fault->argument == LOW;
    const double fallback_hz =
        slow ? fmin(is_graphic(unit) ? 350e3 : 150e3, cycles / spec->exec_s.max / 1.1)
             : cycles / spec->exec_s.min * 1.2;
    unit->clock_hz = given_or(value, 1e3, fallback_hz);
    return unit->clock_hz >= 1e3 && (slow || !isnan(spec->exec_s.min));
}

enum {
    SECOND_ENABLE,
    SECOND_DEAD,
    SECOND_SLOW,
    SECOND_RAM,
    SECOND_CLEAR,
};

SIM_INJECTOR(break_second)
{
    SimSecondController *second = &unit->second;
    const double data_s = (double)sim_unit_scale_ns(unit, unit->ratings.data_ns) * 1e-9;
    second->enable_open |= fault->argument == SECOND_ENABLE;
    second->flaws |= fault->argument == SECOND_DEAD ? SIM_FLAW_DEAD_CONTROLLER : 0;
    second->flaws |= fault->argument == SECOND_CLEAR ? SIM_FLAW_CLEAR_KEEPS_RAM : 0;
    if (fault->argument == SECOND_SLOW)
        second->lag = spec->exec_s.max * 1.2 / data_s - 1;
    if (fault->argument == SECOND_RAM)
        second->ram_fault[0] = (SimRamFault){.kind = SIM_RAM_STUCK,
                                             .address = place(unit, 2, 40),
                                             .bit = (guint8)LCD_BIT(place(unit, 4, 8))};
    return lcd_part_controllers(&unit->part) == 2;
}

SIM_INJECTOR(need_long_pulse)
{
    unit->needed_pulse_ns = llround(given_or(value, 1, 1.3 * (double)unit->part.timing.pulse_ns));
    return TRUE;
}

SIM_INJECTOR(need_long_cycle)
{
    unit->needed_cycle_ns = unit->part.timing.cycle_ns * 115 / 100;
    return TRUE;
}

SIM_INJECTOR(need_high_vdd)
{
    unit->lowest_vdd_v = (unit->part.vdd_min_v + unit->part.vdd_v) / 2;
    return unit->part.vdd_min_v < unit->part.vdd_v;
}

SIM_INJECTOR(draw_more)
{
    const double lamp_a = unit->part.backlight == LCD_BACKLIGHT_FROM_VDD ? unit->backlight_a : 0;
    unit->idd_a = given_or(value, 1e-3, spec->idd_a.max * (lamp_a > 0 ? 1.1 : 1.5)) - lamp_a;
    return unit->idd_a >= 0;
}

SIM_INJECTOR(dim_backlight)
{
    unit->luminance = given_or(value, 1, spec->luminance.min * 0.7);
    return !isnan(spec->luminance.min);
}

SIM_INJECTOR(shift_backlight)
{
    const gboolean high = fault->argument == HIGH;
    if (unit->part.backlight == LCD_BACKLIGHT_RESISTOR)
        unit->backlight_a = high ? spec->backlight_a.max * 1.2 : spec->backlight_a.min * 0.7;
    else if (unit->part.backlight == LCD_BACKLIGHT_BARE_LED)
        unit->backlight_v = high ? spec->backlight_v.max + 0.2 : spec->backlight_v.min - 0.3;
    else
        return FALSE;
    return !isnan(unit->backlight_a + unit->backlight_v);
}

SIM_INJECTOR(shift_vop)
{
    const double beyond = 1 + 0.25 * lcd_part_selection_margin(&unit->part);
    unit->vop_v = given_or(
        value, 1, fault->argument == HIGH ? spec->vop_v.max * beyond : spec->vop_v.min / beyond);
    return unit->vop_v > 0;
}

SIM_INJECTOR(weaken_contrast)
{
    unit->contrast = given_or(value, 1, 1 + (spec->contrast.min - 1) * 0.55);
    return unit->contrast >= 1;
}

SIM_INJECTOR(slow_glass)
{
    unit->rise_s = given_or(value, 1e-3, spec->rise_s.max * 1.4);
    unit->fall_s = given_or(value, 1e-3, spec->fall_s.max * 1.4);
    return unit->rise_s > 0;
}

SIM_INJECTOR(lose_vee)
{
    unit->vee_v = 0;
    return unit->part.makes_vee;
}

/* Which of `count` places a fault takes. Users count from 1. */
static gboolean locate(SimUnit *unit, const SimFault *fault, guint count, double value)
{
    if (count == 0 || value < 1 || value > count)
        return FALSE;
    G_STRUCT_MEMBER(gint, unit, fault->argument) =
        isnan(value) ? (gint)place(unit, 7, count) : (gint)value - 1;
    return TRUE;
}

/* The argument of the next three is the member of the unit that holds the place. */
#define AT(member) offsetof(SimUnit, member)

SIM_INJECTOR(break_row)
{
    const guint rows = lcd_geometry_dots_down(&unit->part.geometry);
    return locate(unit, fault, rows - (fault->argument == AT(shorted_row)), value);
}

SIM_INJECTOR(break_column)
{
    const guint columns = lcd_geometry_dots_across(&unit->part.geometry);
    return locate(unit, fault, columns - (fault->argument == AT(shorted_column)), value);
}

SIM_INJECTOR(break_dot)
{
    const LcdGeometry *geometry = &unit->part.geometry;
    return locate(unit, fault,
                  lcd_geometry_dots_across(geometry) * lcd_geometry_dots_down(geometry), value);
}

/* Two dots of the glyph's fourth row are the wrong way round. */
SIM_INJECTOR(spoil_glyph)
{
    const guint code = (guint)given_or(value, 1, 'A');
    if (is_graphic(unit) || code < ' ' || code > G_MAXUINT8)
        return FALSE;
    unit->font.glyph[code].rows[3] ^= 0x0AU;
    return unit->font.glyph[code].exact;
}

SIM_INJECTOR(upset_camera)
{
    unit->camera_fault = fault->argument;
    return TRUE;
}

SIM_INJECTOR(swap_rom)
{
    lcd_font_init(&unit->font,
                  unit->part.rom == LCD_ROM_JAPANESE ? LCD_ROM_EUROPEAN : LCD_ROM_JAPANESE);
    return unit->part.rom != LCD_ROM_OTHER;
}

SIM_INJECTOR(silence_part)
{
    unit->silent_address = fault->argument;
    return TRUE;
}

SIM_INJECTOR(upset_instruments)
{
    unit->instrument_fault = fault->argument;
    return spec->bench_meter;
}

SIM_INJECTOR(unplug)
{
    unit->unplug_at_ns = MAX(1, llround(given_or(value, 1e9, 0.2e9)));
    return TRUE;
}

SIM_INJECTOR(add_blemish)
{
    unit->blemishes |= LCD_BIT(fault->argument);
    return (spec->blemishes & LCD_BIT(fault->argument)) != 0;
}

#define OF_UNIT FALSE, FALSE, FALSE, FALSE
#define SEEN FALSE, TRUE, FALSE, FALSE
#define COSMETIC FALSE, TRUE, TRUE, FALSE
#define DOUBTFUL FALSE, TRUE, TRUE, TRUE
#define OF_STATION TRUE, FALSE, FALSE, FALSE
#define OF_CAMERA TRUE, TRUE, FALSE, FALSE

/* clang-format off */
static const SimFault fixed_faults[] = {
    {"ram-stuck", "a bit of the display RAM is stuck", NULL, "stuck at", OF_UNIT, break_ram, SIM_RAM_STUCK},
    {"ram-coupled", "writing one display RAM cell disturbs another", NULL, "coupled to", OF_UNIT, break_ram, SIM_RAM_COUPLED},
    {"ram-aliased", "an address line of the display RAM is dead", NULL, "aliased", OF_UNIT, break_ram, SIM_RAM_ALIASED},
    {"cgram-stuck", "a bit of CGRAM is stuck", NULL, "stuck at", OF_UNIT, break_ram, 4 + SIM_RAM_STUCK},
    {"cgram-coupled", "writing one CGRAM cell disturbs another", NULL, "coupled to", OF_UNIT, break_ram, 4 + SIM_RAM_COUPLED},
    {"cgram-aliased", "an address line of CGRAM is dead", NULL, "aliased", OF_UNIT, break_ram, 4 + SIM_RAM_ALIASED},
    {"counter-wrap", "the address counter misses its wrap or carry", NULL, "address counter", OF_UNIT, add_flaw, SIM_FLAW_COUNTER_SKIPS_WRAP},
    {"clear-ignored", "clear display leaves the RAM as it was", NULL, "clear display", OF_UNIT, add_flaw, SIM_FLAW_CLEAR_KEEPS_RAM},
    {"bit-set-ignored", "bit set and bit clear do nothing", NULL, "bit set", OF_UNIT, add_flaw, SIM_FLAW_BIT_SET_IGNORED},
    {"slow-clock", "the controller's clock is too slow", "kHz", "controller clock slow", OF_UNIT, set_clock, LOW},
    {"fast-clock", "the controller's clock is too fast", "kHz", "controller clock fast", OF_UNIT, set_clock, HIGH},
    {"dead-controller", "the controller's clock does not run", NULL, "controller dead", OF_UNIT, add_flaw, SIM_FLAW_DEAD_CONTROLLER},
    {"e2-open", "E2 is not connected", NULL, "E2 open", OF_UNIT, break_second, SECOND_ENABLE},
    {"second-dead", "the second controller's clock does not run", NULL, "second controller: controller dead", OF_UNIT, break_second, SECOND_DEAD},
    {"second-slow-clock", "the second controller's clock is too slow", NULL, "second controller: controller clock slow", OF_UNIT, break_second, SECOND_SLOW},
    {"second-ram-stuck", "a bit of the second controller's display RAM is stuck", NULL, "second controller: DDRAM cell", OF_UNIT, break_second, SECOND_RAM},
    {"second-clear-ignored", "clear display leaves the second controller's RAM as it was", NULL, "second controller: clear display", OF_UNIT, break_second, SECOND_CLEAR},
    {"long-pulse", "it needs a longer E pulse than the datasheet allows", "ns", "needs a longer E pulse", OF_UNIT, need_long_pulse, 0},
    {"long-cycle", "it needs a longer E cycle than the datasheet allows", NULL, "needs a longer E cycle", OF_UNIT, need_long_cycle, 0},
    {"low-vdd", "its RAM fails at the lowest supply only", NULL, "fails at low Vdd only", OF_UNIT, need_high_vdd, 0},
    {"high-idd", "it draws too much current", "mA", "Idd high", OF_UNIT, draw_more, 0},
    {"supply-short", "Vdd is shorted to ground", NULL, "supply short", OF_UNIT, add_flaw, SIM_FLAW_SUPPLY_SHORT},
    {"backlight-open", "the backlight draws no current", NULL, "backlight open", OF_UNIT, add_flaw, SIM_FLAW_BACKLIGHT_OPEN},
    {"backlight-dim", "the backlight gives too little light", "cd/m2", "backlight dim", OF_UNIT, dim_backlight, 0},
    {"backlight-high", "the backlight's voltage or current is too high", NULL, "backlight out of range", OF_UNIT, shift_backlight, HIGH},
    {"backlight-low", "the backlight's voltage or current is too low", NULL, "backlight out of range", OF_UNIT, shift_backlight, LOW},
    {"vop-high", "the best contrast needs too high a voltage", "V", "best contrast voltage high", OF_UNIT, shift_vop, HIGH},
    {"vop-low", "the best contrast comes at too low a voltage", "V", "best contrast voltage low", OF_UNIT, shift_vop, LOW},
    {"weak-contrast", "the contrast ratio is too low", "ratio", "weak contrast", OF_UNIT, weaken_contrast, 0},
    {"slow-glass", "the glass responds too slowly", "ms", "slow glass", OF_UNIT, slow_glass, 0},
    {"vee-missing", "the negative supply on board gives nothing", NULL, "VEE missing", OF_UNIT, lose_vee, 0},
    {"dead-row", "a row of dots never turns on", "row", "dead row", SEEN, break_row, AT(dead_row)},
    {"dead-column", "a column of dots never turns on", "column", "dead column", SEEN, break_column, AT(dead_column)},
    {"dead-dot", "one dot never turns on", "dot", "dead dot", SEEN, break_dot, AT(dead_dot)},
    {"stuck-dot", "one dot never turns off", "dot", "stuck dot", SEEN, break_dot, AT(stuck_dot)},
    {"stuck-row", "a row of dots never turns off", "row", "stuck row", SEEN, break_row, AT(stuck_row)},
    {"stuck-column", "a column of dots never turns off", "column", "stuck column", SEEN, break_column, AT(stuck_column)},
    {"shorted-rows", "a row of dots is shorted to the next", "row", "shorted", SEEN, break_row, AT(shorted_row)},
    {"shorted-columns", "a column of dots is shorted to the next", "column", "shorted", SEEN, break_column, AT(shorted_column)},
    {"weak-segment", "a column of dots turns only half on", "column", "weak", SEEN, break_column, AT(weak_column)},
    {"weak-dot", "one dot turns only half on", "dot", "weak", SEEN, break_dot, AT(weak_dot)},
    {"uneven-brightness", "a patch of the glass is dim", "dot", "uneven", SEEN, break_dot, AT(shadowed_dot)},
    {"wrong-glyph", "one glyph of the character ROM is wrong", "code", "glyph", SEEN, spoil_glyph, 0},
    {"wrong-rom", "the controller has another character ROM than ordered", NULL, "wrong character ROM", SEEN, swap_rom, 0},
    {"spot", "a spot of 0.8 mm, which is a minor defect", NULL, "cosmetic defect: spots", COSMETIC, add_blemish, SIM_BLEMISH_SPOT},
    {"bubble", "a bubble of 1.6 mm, which is a minor defect", NULL, "cosmetic defect: bubbles", COSMETIC, add_blemish, SIM_BLEMISH_BUBBLE},
    {"broken-line", "a broken line, which is a major defect", NULL, "(major)", COSMETIC, add_blemish, SIM_BLEMISH_BROKEN_LINE},
    {"long-scratch", "a scratch of 5 x 0.07 mm, which needs a review", NULL, "needs a review", DOUBTFUL, add_blemish, SIM_BLEMISH_LONG_SCRATCH},
    {"deformed-dot", "a dot deformed over 0.28 mm, which needs a review", NULL, "needs a review", DOUBTFUL, add_blemish, SIM_BLEMISH_DEFORMED_DOT},
    {"empty-socket", "no module is in the socket", NULL, "socket is empty", OF_STATION, add_flaw, SIM_FLAW_EMPTY_SOCKET},
    {"lid-open", "the fixture's lid is open", NULL, "lid is open", OF_STATION, add_flaw, SIM_FLAW_LID_OPEN},
    {"blind-sensor", "the light sensor gives only its dark reading", NULL, "light sensor", OF_STATION, add_flaw, SIM_FLAW_BLIND_SENSOR},
    {"silent-dac", "the I2C part at 0x60 does not answer", NULL, "at 0x60", OF_STATION, silence_part, 0x60},
    {"silent-meter", "the I2C part at 0x40 does not answer", NULL, "at 0x40", OF_STATION, silence_part, 0x40},
    {"silent-adc", "the I2C part at 0x48 does not answer", NULL, "at 0x48", OF_STATION, silence_part, 0x48},
    {"silent-thermometer", "the I2C part at 0x44 does not answer", NULL, "at 0x44", OF_STATION, silence_part, 0x44},
    {"bench-overload", "a bench meter reports an overload", NULL, "overload", OF_STATION, upset_instruments, SIM_INSTRUMENT_OVERLOAD},
    {"bench-silence", "a bench meter gives no reading", NULL, "no reply", OF_STATION, upset_instruments, SIM_INSTRUMENT_SILENT},
    {"bench-error", "a bench meter puts an error in its queue", NULL, "Hardware error", OF_STATION, upset_instruments, SIM_INSTRUMENT_ERROR},
    {"camera-dark", "the camera's picture is too dark", NULL, "dark", OF_CAMERA, upset_camera, SIM_CAMERA_DARK},
    {"camera-saturated", "the camera's picture is burnt out", NULL, "saturated", OF_CAMERA, upset_camera, SIM_CAMERA_SATURATED},
    {"camera-blurred", "the camera is out of focus", NULL, "focus", OF_CAMERA, upset_camera, SIM_CAMERA_BLURRED},
    {"camera-coarse", "the camera has too few pixels to a dot", NULL, "coarse", OF_CAMERA, upset_camera, SIM_CAMERA_COARSE},
    {"camera-misaimed", "the camera sees only a part of the glass", NULL, "aim", OF_CAMERA, upset_camera, SIM_CAMERA_MISAIMED},
    {"camera-frozen", "the camera repeats an old frame", NULL, "frozen", OF_CAMERA, upset_camera, SIM_CAMERA_FROZEN},
    {"camera-absent", "the camera gives no frame", NULL, "camera", OF_CAMERA, upset_camera, SIM_CAMERA_ABSENT},
    {"unplugged", "the adapter is pulled out during the test", "s", "unplugged", OF_STATION, unplug, 0},
};
/* clang-format on */

G_GNUC_PRINTF(1, 2) static const char *intern(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return g_intern_string(text);
}

static void add_line_faults(GArray *faults, LcdLine line)
{
    static const char *const keys[LCD_N_LINES] = {"db0", "db1", "db2", "db3",    "db4",
                                                  "db5", "db6", "db7", "rs",     "rw",
                                                  "e",   "cs",  "res", "dispoff"};
    const char *name = lcd_line_name(line);
    const SimFault each[] = {
        {intern("%s-open", keys[line]), intern("%s is not connected", name), NULL,
         intern("%s open", name), OF_UNIT, open_line, line},
        {intern("%s-stuck-low", keys[line]), intern("%s is shorted to ground", name), NULL,
         intern("%s stuck low", name), OF_UNIT, ground_line, line},
        {intern("%s-stuck-high", keys[line]), intern("%s is shorted to Vdd", name), NULL,
         intern("%s stuck high", name), OF_UNIT, raise_line, line},
    };
    g_array_append_vals(faults, each, G_N_ELEMENTS(each));
    if (line >= LCD_LINE_E)
        return;
    const char *bridge = intern("%s shorted to %s", name, lcd_line_name(line + 1));
    const SimFault pair = {intern("%s-%s-short", keys[line], keys[line + 1]),
                           intern("%s is shorted to %s", name, lcd_line_name(line + 1)),
                           NULL,
                           bridge,
                           OF_UNIT,
                           short_lines,
                           line};
    g_array_append_val(faults, pair);
}

static gpointer build_catalogue(gpointer unused G_GNUC_UNUSED)
{
    GArray *faults = g_array_new(FALSE, FALSE, sizeof(SimFault));
    for (LcdLine line = 0; line < LCD_N_LINES; line++)
        add_line_faults(faults, line);
    return g_array_append_vals(faults, fixed_faults, G_N_ELEMENTS(fixed_faults));
}

const GArray *sim_faults(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, build_catalogue, NULL);
}

gboolean sim_fault_applies(const SimFault *fault, const SimSpec *spec)
{
    SimUnit unit;
    sim_unit_init(&unit, spec, 0);
    return fault->inject(fault, &unit, spec, NAN);
}

static gboolean parse_value(const SimFault *fault, char *text, double *value, GError **error)
{
    char *end = NULL;
    if (fault->value == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "the fault '%s' takes no value", fault->name);
    *value = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
    if (end == text || *end != '\0' || !(*value >= 0 && *value <= 1e6))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the fault '%s' takes a plain number (%s), not '%s'", fault->name,
                        fault->value, text);
    return TRUE;
}

static const SimFault *find(const GArray *faults, const char *name)
{
    for (guint i = 0; i < faults->len; i++) {
        const SimFault *fault = &g_array_index(faults, SimFault, i);
        if (g_ascii_strcasecmp(fault->name, name) == 0)
            return fault;
    }
    return NULL;
}

/* Ends `text` at the mark, and returns what follows it, or NULL. */
static char *cut_at(char *text, char mark)
{
    char *rest = text != NULL ? strchr(text, mark) : NULL;
    if (rest != NULL)
        *rest++ = '\0';
    return rest;
}

gboolean sim_fault_comes_with_age(const char *text)
{
    g_autofree char *name = g_strdup(text);
    cut_at(name, '=');
    return find(sim_campaign_faults(), name) != NULL;
}

gboolean sim_fault_inject(SimUnit *unit, const SimSpec *spec, const char *text, GError **error)
{
    g_autofree char *name = g_strdup(text);
    char *value_text = cut_at(name, '=');
    const SimFault *fault = find(sim_faults(), name);
    if (fault == NULL)
        fault = find(sim_campaign_faults(), name);
    if (fault == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "no fault is called '%s': 'lcdstation faults' lists them", name);
    char *hours_text =
        g_strcmp0(fault->value, SIM_FAULT_SPAN) == 0 ? cut_at(value_text, '+') : NULL;
    double value = NAN;
    double hours = NAN;
    if ((value_text != NULL && !parse_value(fault, value_text, &value, error)) ||
        (hours_text != NULL && !parse_value(fault, hours_text, &hours, error)))
        return FALSE;
    if (hours == 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "the hours of the fault '%s' must be above 0",
                        text);
    if (fault->inject == upset_instruments && !spec->bench_meter)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "the fault '%s' needs a fixture whose logic meter is a bench instrument, "
                        "such as ft232h-bench",
                        text);
    if (!fault->inject(fault, unit, spec, value))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "this module cannot have the fault '%s', or no limit in its file would "
                        "judge it: 'lcdstation faults MODULE' lists the ones that it can",
                        text);
    if (hours_text != NULL)
        unit->wear.spell[fault->argument].hours = hours;
    return TRUE;
}
