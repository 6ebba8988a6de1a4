#include "sequences/files/module-sections.h"

#include "drivers/units.h"

#include <math.h>

#define GUARD_FACTOR 3
#define GUARD_MARGIN_A 20e-3
#define GUARD_WITH_BACKLIGHT_A 160e-3
#define LED_CURRENT_TOLERANCE 0.03
#define NOMINAL_CLOCK_KHZ 270.0
#define FASTEST_CLOCK_KHZ 350.0
#define SLOWEST_CLOCK_KHZ 190.0
#define CLEAR_TOLERANCE 0.005

typedef enum {
    NEEDS_NOTHING = 0,
    NEEDS_MIN = 1,
    NEEDS_MAX = 2,
    NEEDS_BOTH = 3,
    NOT_MEASURED = 4,
} Need;

static const LcdUnit units[LCD_N_QUANTITIES] = {
    [LCD_POWER_UP_CURRENT] = LCD_UNIT_AMPERE,
    [LCD_IDD] = LCD_UNIT_AMPERE,
    [LCD_BACKLIGHT_CURRENT] = LCD_UNIT_AMPERE,
    [LCD_BACKLIGHT_VOLTAGE] = LCD_UNIT_VOLT,
    [LCD_LUMINANCE] = LCD_UNIT_LUMINANCE,
    [LCD_VEE] = LCD_UNIT_VOLT,
    [LCD_VOP] = LCD_UNIT_VOLT,
    [LCD_CONTRAST_RATIO] = LCD_UNIT_NONE,
    [LCD_RISE_TIME] = LCD_UNIT_SECOND,
    [LCD_FALL_TIME] = LCD_UNIT_SECOND,
    [LCD_EXEC_TIME] = LCD_UNIT_SECOND,
    [LCD_CLEAR_TIME] = LCD_UNIT_SECOND,
    [LCD_MIN_ENABLE_PULSE] = LCD_UNIT_SECOND,
};

static Need need_of(const LcdPart *part, LcdQuantity quantity)
{
    const gboolean bare = part->backlight == LCD_BACKLIGHT_BARE_LED;
    const gboolean resistor = part->backlight == LCD_BACKLIGHT_RESISTOR;
    switch (quantity) {
    case LCD_BACKLIGHT_CURRENT:
        return bare || resistor ? NEEDS_BOTH : NOT_MEASURED;
    case LCD_BACKLIGHT_VOLTAGE:
        if (resistor)
            return NEEDS_NOTHING;
        return bare ? NEEDS_BOTH : NOT_MEASURED;
    case LCD_LUMINANCE:
        return bare || resistor || part->backlight == LCD_BACKLIGHT_FROM_VDD ? NEEDS_NOTHING
                                                                             : NOT_MEASURED;
    case LCD_VEE:
        return part->makes_vee ? NEEDS_BOTH : NOT_MEASURED;
    case LCD_VOP:
        return NEEDS_BOTH;
    case LCD_CONTRAST_RATIO:
        return NEEDS_MIN;
    case LCD_CLEAR_TIME:
        return part->family == LCD_FAMILY_HD44780 ? NEEDS_MAX : NOT_MEASURED;
    default:
        return NEEDS_MAX;
    }
}

gboolean lcd_module_measures(const LcdModule *self, LcdQuantity quantity)
{
    return need_of(&self->part, quantity) != NOT_MEASURED;
}

LcdSource lcd_module_read_source(const LcdNode *node)
{
    return (LcdSource)lcd_node_choice(node, LCD_WORDS("datasheet", "house"));
}

static LcdSource read_side_source(const LcdNode *node, double side, LcdSource fallback)
{
    if (isnan(side))
        lcd_node_forbid(node, "to a side that has no value");
    return lcd_node_given(node) ? lcd_module_read_source(node) : fallback;
}

static double read_side(const LcdPart *part, const LcdNode *node, LcdQuantity quantity)
{
    if (!lcd_node_given(node))
        return NAN;
    const double value = lcd_node_value(node, units[quantity]);
    if (quantity == LCD_VEE && value >= 0)
        lcd_node_fail(node, "VEE is negative: write it with its sign");
    if (quantity != LCD_VEE && (value < 0 || (value == 0 && !lcd_same_word(node->key, "min"))))
        lcd_node_fail(node, "%s is not above zero", node->text);
    if (quantity == LCD_CONTRAST_RATIO && value <= 1)
        lcd_node_fail(node, "a blank glass has a ratio of 1, so the value must be above that");
    if (quantity == LCD_RISE_TIME || quantity == LCD_FALL_TIME)
        lcd_node_within(node, LCD_UNIT_SECOND, "0 s", "20 s");
    if (quantity == LCD_EXEC_TIME || quantity == LCD_CLEAR_TIME || quantity == LCD_MIN_ENABLE_PULSE)
        lcd_node_within(node, LCD_UNIT_SECOND, "0 s", "100 ms");
    if (units[quantity] == LCD_UNIT_AMPERE)
        lcd_node_within(node, LCD_UNIT_AMPERE, "0 A", "1000 A");
    if (quantity == LCD_VOP)
        lcd_module_check_rating(node, value, part->rated_drive_v);
    if (quantity == LCD_BACKLIGHT_VOLTAGE)
        lcd_module_check_rating(node, value, part->rated_backlight_v);
    return value;
}

static void read_limit(LcdModule *self, const LcdNode *node, LcdQuantity quantity)
{
    LcdLimit *limit = &self->limit[quantity];
    const LcdNode *min = lcd_node_get(node, "min");
    const LcdNode *typ = lcd_node_get(node, "typ");
    const LcdNode *max = lcd_node_get(node, "max");
    limit->min = read_side(&self->part, min, quantity);
    limit->typ = read_side(&self->part, typ, quantity);
    limit->max = read_side(&self->part, max, quantity);
    if (limit->min > limit->max)
        lcd_node_fail(min, "the minimum, %s, is above the maximum, %s", min->text, max->text);
    if (limit->typ < limit->min || limit->typ > limit->max)
        lcd_node_fail(typ, "%s is not between the minimum and the maximum", typ->text);
    if (!lcd_limit_is_judged(limit) && isnan(limit->typ))
        lcd_node_fail(node, "it has no min, typ or max");
    limit->source = lcd_module_read_source(lcd_node_get(node, "source"));
    limit->min_source =
        read_side_source(lcd_node_get(node, "min_source"), limit->min, limit->source);
    limit->max_source =
        read_side_source(lcd_node_get(node, "max_source"), limit->max, limit->source);
    /* The whole cannot claim a source that none of its sides has. */
    if (isnan(limit->max))
        limit->max_source = limit->min_source;
    if (isnan(limit->min) || limit->min_source == limit->max_source)
        limit->source = limit->min_source = limit->max_source;
    self->limit_note[quantity] = g_strdup(lcd_node_text_or(lcd_node_get(node, "note"), NULL));
}

/* Sets a limit that follows from the rest of the file, and returns its note. */
static const char *derive(LcdModule *self, LcdQuantity quantity, LcdSource timing_source)
{
    const LcdPart *part = &self->part;
    LcdLimit *limit = &self->limit[quantity];
    if (quantity == LCD_POWER_UP_CURRENT && part->backlight == LCD_BACKLIGHT_FROM_VDD) {
        limit->max = GUARD_WITH_BACKLIGHT_A;
        return "Above this the supply is cut at once. It leaves room for the backlight.";
    }
    if (quantity == LCD_POWER_UP_CURRENT) {
        limit->max = lcd_decimal(GUARD_FACTOR * self->limit[LCD_IDD].max + GUARD_MARGIN_A);
        return "Above this the supply is cut at once: three times the most Idd, plus 20 mA.";
    }
    if (quantity == LCD_BACKLIGHT_CURRENT && part->backlight == LCD_BACKLIGHT_BARE_LED) {
        limit->typ = part->backlight_a;
        limit->min = lcd_decimal(limit->typ * (1 - LED_CURRENT_TOLERANCE));
        limit->max = lcd_decimal(limit->typ * (1 + LED_CURRENT_TOLERANCE));
        return "The test current, within 3 %. An open backlight cannot reach it.";
    }
    if (quantity == LCD_CLEAR_TIME) {
        limit->typ = lcd_seconds(part->clear_ns);
        const double clocks = limit->typ * NOMINAL_CLOCK_KHZ;
        limit->min = lcd_decimal(clocks / FASTEST_CLOCK_KHZ * (1 - CLEAR_TOLERANCE));
        limit->max = lcd_decimal(clocks / SLOWEST_CLOCK_KHZ * (1 + CLEAR_TOLERANCE));
        return "The time at 270 kHz scaled to 350 and 190 kHz, widened by 0.5 % for measuring "
               "error.";
    }
    if (quantity == LCD_MIN_ENABLE_PULSE) {
        *limit = lcd_limit_new(NAN, lcd_seconds(part->timing.pulse_ns), timing_source);
        return "The shortest E pulse of the bus timing.";
    }
    return NULL;
}

static const LcdNode *limit_node(const LcdNode *limits, LcdQuantity quantity)
{
    return lcd_node_get(limits, lcd_quantity_info(quantity)->name);
}

static gboolean is_set(const LcdNode *node)
{
    return lcd_node_given(node) && !lcd_same_word(node->text, "none");
}

static void check_sides(const LcdLimit *limit, const LcdNode *node, Need need)
{
    static const char *const sides[] = {"", "a min", "a max", "a min and a max"};
    const gboolean needs_min = need == NEEDS_MIN || need == NEEDS_BOTH;
    const gboolean needs_max = need == NEEDS_MAX || need == NEEDS_BOTH;
    if ((needs_min && isnan(limit->min)) || (needs_max && isnan(limit->max)))
        lcd_node_fail(node, "this limit needs %s; where the datasheet has none, set a house value",
                      sides[need]);
}

/* A limit that the station's own settings break would fail every unit. */
static void check_setting(const LcdModule *self, const LcdNode *limits, LcdQuantity quantity,
                          double setting, const char *what)
{
    if (!lcd_limit_holds(&self->limit[quantity], setting))
        lcd_node_fail(limit_node(limits, quantity), "%s is outside this limit", what);
}

static void check_settings(const LcdModule *self, const LcdNode *limits)
{
    const LcdPart *part = &self->part;
    check_setting(self, limits, LCD_POWER_UP_CURRENT, self->limit[LCD_IDD].max, "idd's max");
    check_setting(self, limits, LCD_EXEC_TIME, lcd_seconds(part->data_ns), "execution_time.data");
    check_setting(self, limits, LCD_CLEAR_TIME, lcd_seconds(part->clear_ns),
                  "execution_time.clear");
    if (part->backlight == LCD_BACKLIGHT_BARE_LED)
        check_setting(self, limits, LCD_BACKLIGHT_CURRENT, part->backlight_a, "backlight.current");
    if (part->backlight == LCD_BACKLIGHT_RESISTOR)
        check_setting(self, limits, LCD_BACKLIGHT_VOLTAGE, part->backlight_v, "backlight.voltage");
}

void lcd_module_read_limits(LcdModule *self, const LcdNode *root)
{
    const char *names[LCD_N_QUANTITIES + 1] = {NULL};
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++)
        names[quantity] = lcd_quantity_info(quantity)->name;
    const LcdSource timing_source =
        lcd_module_read_source(lcd_node_get(lcd_node_get(root, "bus_timing"), "source"));
    const LcdNode *limits = lcd_node_mapping(lcd_node_get(root, "limits"), names);
    const char *const *keys =
        LCD_WORDS("min", "typ", "max", "source", "min_source", "max_source", "note");
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdNode *node = limit_node(limits, quantity);
        self->limit[quantity] = lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE);
        if (is_set(node) && need_of(&self->part, quantity) == NOT_MEASURED)
            lcd_node_fail(node, "no check measures this on such a module; remove the limit, or "
                                "set it to \"none\" in a variant");
        if (is_set(node))
            read_limit(self, lcd_node_mapping(node, keys), quantity);
    }
    /* Backwards, because the guard, which comes first, follows from Idd. */
    for (guint i = LCD_N_QUANTITIES; i-- > 0;) {
        const LcdQuantity quantity = (LcdQuantity)i;
        const LcdNode *node = limit_node(limits, quantity);
        const Need need = need_of(&self->part, quantity);
        if (!is_set(node) && need != NOT_MEASURED)
            self->limit_note[quantity] = g_strdup(derive(self, quantity, timing_source));
        check_sides(&self->limit[quantity], node, need);
    }
    check_settings(self, limits);
}
