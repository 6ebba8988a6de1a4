#include "sequences/files/exact.h"
#include "sequences/files/module-sections.h"

#include <math.h>

#define SECONDS_PER_HOUR 3600.0
#define MOST_CYCLES 10000
#define LONGEST_TIME "100000 h"

/* What a file leaves out is a house rule. */
#define HOUSE_RECOVERY_S (4 * SECONDS_PER_HOUR)
#define HOUSE_TRANSFER_S 300
#define HOUSE_ROOM_CELSIUS 25
#define HOUSE_ROOM_HUMIDITY_PERCENT 50
#define HOUSE_ROOM_TOLERANCE_CELSIUS 5
#define HOUSE_TOLERANCE_CELSIUS 2
#define HOUSE_TOLERANCE_HUMIDITY_PERCENT 5
#define HOUSE_RATED_HUMIDITY_PERCENT 90
#define HOUSE_CURRENT_RISE_PERCENT 20
#define HOUSE_LUMINANCE_FALL_PERCENT 50

static double optional(const LcdNode *mapping, const char *key, LcdUnit unit, const char *least,
                       const char *most, double fallback)
{
    const LcdNode *node = lcd_node_get(mapping, key);
    return lcd_node_given(node) ? lcd_node_within(node, unit, least, most) : fallback;
}

static LcdSource source_or(const LcdNode *mapping, LcdSource fallback)
{
    const LcdNode *node = lcd_node_get(mapping, "source");
    return lcd_node_given(node) ? lcd_module_read_source(node) : fallback;
}

static void forbid(const LcdNode *mapping, const char *const *keys, const char *why)
{
    for (guint i = 0; keys[i] != NULL; i++)
        lcd_node_forbid(lcd_node_get(mapping, keys[i]), why);
}

static void read_tolerance(LcdStressTest *test, const LcdNode *owner)
{
    const LcdNode *node = lcd_node_optional_mapping(lcd_node_get(owner, "tolerance"),
                                                    LCD_WORDS("temperature", "humidity"));
    test->tolerance_celsius =
        optional(node, "temperature", LCD_UNIT_CELSIUS, "0.1 °C", "20 °C", test->tolerance_celsius);
    test->tolerance_humidity_percent = optional(node, "humidity", LCD_UNIT_PERCENT, "0.5 %", "30 %",
                                                test->tolerance_humidity_percent);
}

static double read_time_s(const LcdNode *node)
{
    return lcd_node_within(node, LCD_UNIT_SECOND, "1 s", LONGEST_TIME);
}

static LcdStressSegment read_set_point(const LcdNode *node)
{
    return (LcdStressSegment){
        .celsius = lcd_node_within(lcd_node_get(node, "temperature"), LCD_UNIT_CELSIUS, "-80 °C",
                                   "200 °C"),
        .humidity_percent = optional(node, "humidity", LCD_UNIT_PERCENT, "0 %", "100 %", NAN),
    };
}

static void read_steady(LcdStressTest *test, const LcdNode *node)
{
    const LcdNode *time = lcd_node_get(node, "time");
    forbid(node, LCD_WORDS("segments", "cycles", "transfer"), "unless the kind is cycle");
    test->segments[0] = read_set_point(node);
    test->n_segments = 1;
    if (lcd_same_word(time->text, "open-ended")) {
        test->segments[0].dwell_s = INFINITY;
        return;
    }
    test->segments[0].dwell_s = read_time_s(time);
    test->hours = test->segments[0].dwell_s / SECONDS_PER_HOUR;
}

static void read_cycle(LcdStressTest *test, const LcdNode *node)
{
    const LcdNode *list = lcd_node_list(lcd_node_get(node, "segments"));
    const double transfer_s =
        optional(node, "transfer", LCD_UNIT_SECOND, "0 s", "24 h", HOUSE_TRANSFER_S);
    forbid(node, LCD_WORDS("temperature", "humidity", "time"),
           "to a cycle: give it in each of the segments");
    test->cycles = lcd_node_count(lcd_node_get(node, "cycles"), 1, MOST_CYCLES);
    if (list->children->len < 2 || list->children->len > LCD_STRESS_MAX_SEGMENTS) {
        lcd_node_fail(lcd_node_get(node, "segments"), "a cycle has from 2 to %d segments",
                      LCD_STRESS_MAX_SEGMENTS);
        return;
    }
    double dwells_s = 0;
    test->n_segments = list->children->len;
    for (guint i = 0; i < test->n_segments; i++) {
        const LcdNode *entry =
            lcd_node_mapping(lcd_node_child(list, i), LCD_WORDS("temperature", "humidity", "time"));
        test->segments[i] = read_set_point(entry);
        test->segments[i].dwell_s = read_time_s(lcd_node_get(entry, "time"));
        test->segments[i].transfer_s = transfer_s;
        dwells_s += test->segments[i].dwell_s;
    }
    test->hours = dwells_s * test->cycles / SECONDS_PER_HOUR;
}

static void read_guided(LcdStressTest *test, const LcdNode *node)
{
    const LcdNode *time = lcd_node_get(node, "time");
    forbid(node,
           LCD_WORDS("temperature", "humidity", "tolerance", "segments", "cycles", "transfer"),
           "to a guided step: say it in the condition");
    test->condition = g_strdup(lcd_node_text(lcd_node_get(node, "condition")));
    if (lcd_node_given(time))
        test->hours = read_time_s(time) / SECONDS_PER_HOUR;
}

static void append_value(GString *text, const char *before, double value, const char *unit)
{
    g_string_append_printf(text, "%s%s %s", before,
                           lcd_exact_text(lcd_exact_from_double(value)).text, unit);
}

static void append_time(GString *text, const char *before, double seconds)
{
    if (fmod(seconds, SECONDS_PER_HOUR) == 0)
        append_value(text, before, seconds / SECONDS_PER_HOUR, "h");
    else if (fmod(seconds, 60) == 0)
        append_value(text, before, seconds / 60, "min");
    else
        append_value(text, before, seconds, "s");
}

static char *describe(const LcdStressTest *test)
{
    GString *text = g_string_new(NULL);
    const gboolean is_cycle = test->kind == LCD_STRESS_CYCLE;
    for (guint i = 0; i < test->n_segments; i++) {
        const LcdStressSegment *segment = &test->segments[i];
        append_value(text, i > 0 ? " / " : "", segment->celsius, "°C");
        if (!isnan(segment->humidity_percent))
            append_value(text, ", ", segment->humidity_percent, "% RH");
        if (isinf(segment->dwell_s))
            g_string_append(text, ", until stopped");
        else
            append_time(text, is_cycle ? " for " : ", ", segment->dwell_s);
    }
    if (is_cycle)
        append_value(text, ", ", test->cycles, test->cycles == 1 ? "cycle" : "cycles");
    return g_string_free(text, FALSE);
}

/* The ends of a range that a variant has moved inwards; the others are infinite. */
static LcdTemperatureRange narrowed(const LcdNode *root, const char *key, LcdTemperatureRange ours)
{
    const LcdNode *base = lcd_node_get(lcd_node_get(root->document->root, "temperature"), key);
    const double min = lcd_node_value(lcd_node_get(base, "min"), LCD_UNIT_CELSIUS);
    const double max = lcd_node_value(lcd_node_get(base, "max"), LCD_UNIT_CELSIUS);
    return (LcdTemperatureRange){ours.min_celsius > min ? ours.min_celsius : -INFINITY,
                                 ours.max_celsius < max ? ours.max_celsius : INFINITY};
}

/* A table written for a wider grade would overstress the variant that inherits it. */
static void hold_within(LcdStressTest *test, LcdTemperatureRange range)
{
    gboolean moved = FALSE;
    for (guint i = 0; i < test->n_segments; i++) {
        double *celsius = &test->segments[i].celsius;
        moved = moved || *celsius < range.min_celsius || *celsius > range.max_celsius;
        *celsius = CLAMP(*celsius, range.min_celsius, range.max_celsius);
    }
    if (!moved)
        return;
    g_autofree char *note = test->note;
    test->source = LCD_SOURCE_HOUSE;
    test->note = g_strjoin(" ", "Held to this variant's narrower temperature range.", note, NULL);
}

static void test_free(gpointer data)
{
    LcdStressTest *self = data;
    g_free(self->name);
    g_free(self->title);
    g_free(self->condition);
    g_free(self->note);
    g_free(self);
}

static LcdStressTest *read_test(const LcdNode *entry, const LcdStressTest *defaults)
{
    const LcdNode *node = lcd_node_mapping(
        entry, LCD_WORDS("title", "kind", "temperature", "humidity", "time", "segments", "cycles",
                         "transfer", "tolerance", "condition", "source", "note"));
    LcdStressTest *test = g_memdup2(defaults, sizeof *defaults);
    test->name = g_strdelimit(g_utf8_strdown(lcd_node_name(entry, entry->key), -1), "_", '-');
    test->title = g_strdup(lcd_node_text_or(lcd_node_get(node, "title"), entry->key));
    test->note = g_strdup(lcd_node_text_or(lcd_node_get(node, "note"), NULL));
    test->kind = (LcdStressKind)lcd_node_choice(
        lcd_node_get(node, "kind"), LCD_WORDS("operating", "storage", "cycle", "guided"));
    test->powered = test->kind == LCD_STRESS_OPERATING;
    test->source = source_or(node, defaults->source);
    if (test->kind == LCD_STRESS_GUIDED) {
        read_guided(test, node);
        return test;
    }
    lcd_node_forbid(lcd_node_get(node, "condition"), "unless the kind is guided; use \"note\"");
    read_tolerance(test, node);
    if (test->kind == LCD_STRESS_CYCLE)
        read_cycle(test, node);
    else
        read_steady(test, node);
    return test;
}

static void read_tests(LcdReliability *self, const LcdNode *root, const LcdNode *section)
{
    const LcdNode *tests = lcd_node_mapping(lcd_node_get(section, "tests"), NULL);
    const gboolean inherited =
        tests == lcd_node_get(lcd_node_get(root->document->root, "reliability"), "tests");
    LcdStressTest defaults = {
        .source = lcd_module_read_source(lcd_node_get(section, "source")),
        .cycles = 1,
        .hours = NAN,
        .tolerance_celsius = HOUSE_TOLERANCE_CELSIUS,
        .tolerance_humidity_percent = HOUSE_TOLERANCE_HUMIDITY_PERCENT,
    };
    read_tolerance(&defaults, section);
    if (tests->children->len == 0)
        lcd_node_fail(tests, "it lists no test");
    for (guint i = 0; i < tests->children->len; i++) {
        LcdStressTest *test = read_test(lcd_node_child(tests, i), &defaults);
        if (inherited)
            hold_within(test, test->powered ? narrowed(root, "operating", self->operating)
                                            : narrowed(root, "storage", self->storage));
        if (test->condition == NULL && root->document->mistake == NULL)
            test->condition = describe(test);
        g_ptr_array_add(self->tests, test);
    }
}

static LcdLimit read_drift_limit(const LcdNode *node, double house_min, double house_max)
{
    if (!lcd_node_given(node))
        return lcd_limit_new(house_min, house_max, LCD_SOURCE_HOUSE);
    if (lcd_same_word(node->text, "none"))
        return lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE);
    const LcdNode *mapping = lcd_node_mapping(node, LCD_WORDS("up", "down", "source"));
    const double down = optional(mapping, "down", LCD_UNIT_PERCENT, "0.1 %", "99 %", NAN);
    const double up = optional(mapping, "up", LCD_UNIT_PERCENT, "0.1 %", "1000 %", NAN);
    if (isnan(down) && isnan(up))
        lcd_node_fail(node, "it has neither \"up\" nor \"down\"");
    return lcd_limit_new(-down, up, lcd_module_read_source(lcd_node_get(mapping, "source")));
}

static void read_drift(LcdModule *module, const LcdNode *section)
{
    LcdLimit *drift = module->reliability->drift;
    const LcdNode *node = lcd_node_optional_mapping(
        lcd_node_get(section, "drift"), LCD_WORDS("idd", "backlight_current", "luminance"));
    drift[LCD_IDD] = read_drift_limit(lcd_node_get(node, "idd"), NAN, HOUSE_CURRENT_RISE_PERCENT);
    drift[LCD_BACKLIGHT_CURRENT] =
        read_drift_limit(lcd_node_get(node, "backlight_current"), NAN, HOUSE_CURRENT_RISE_PERCENT);
    drift[LCD_LUMINANCE] =
        read_drift_limit(lcd_node_get(node, "luminance"), -HOUSE_LUMINANCE_FALL_PERCENT, NAN);
    /* What this variant never measures would stay undecided for ever. */
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        if (!lcd_module_measures(module, quantity))
            drift[quantity] = lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE);
    }
}

static void read_recovery(LcdReliability *self, const LcdNode *section)
{
    const LcdNode *node = lcd_node_optional_mapping(
        lcd_node_get(section, "recovery"),
        LCD_WORDS("time", "temperature", "humidity", "tolerance", "source"));
    self->recovery_hours =
        optional(node, "time", LCD_UNIT_SECOND, "0 s", "1000 h", HOUSE_RECOVERY_S) /
        SECONDS_PER_HOUR;
    self->room_celsius =
        optional(node, "temperature", LCD_UNIT_CELSIUS, "10 °C", "40 °C", HOUSE_ROOM_CELSIUS);
    self->room_humidity_percent =
        optional(node, "humidity", LCD_UNIT_PERCENT, "10 %", "85 %", HOUSE_ROOM_HUMIDITY_PERCENT);
    self->room_tolerance_celsius = optional(node, "tolerance", LCD_UNIT_CELSIUS, "0.5 °C", "15 °C",
                                            HOUSE_ROOM_TOLERANCE_CELSIUS);
    self->recovery_source = source_or(node, LCD_SOURCE_HOUSE);
}

static void read_mtbf(LcdReliability *self, const LcdNode *section)
{
    const LcdNode *node =
        lcd_node_optional_mapping(lcd_node_get(section, "mtbf"), LCD_WORDS("time", "source"));
    self->mtbf_hours = NAN;
    self->mtbf_source = source_or(node, LCD_SOURCE_HOUSE);
    if (lcd_node_given(node))
        self->mtbf_hours =
            lcd_node_within(lcd_node_get(node, "time"), LCD_UNIT_SECOND, "1 h", "100000000 h") /
            SECONDS_PER_HOUR;
}

void lcd_module_read_reliability(LcdModule *self, const LcdNode *root)
{
    const LcdNode *section =
        lcd_node_optional_mapping(lcd_node_get(root, "reliability"),
                                  LCD_WORDS("source", "tolerance", "recovery", "drift", "mtbf",
                                            "rated_humidity", "rated_wet_bulb", "tests"));
    LcdReliability *reliability = g_new0(LcdReliability, 1);
    self->reliability = reliability;
    reliability->tests = g_ptr_array_new_with_free_func(test_free);
    reliability->operating = self->operating;
    reliability->storage = self->storage;
    reliability->rated_humidity_percent = optional(section, "rated_humidity", LCD_UNIT_PERCENT,
                                                   "10 %", "100 %", HOUSE_RATED_HUMIDITY_PERCENT);
    reliability->rated_wet_bulb_celsius =
        optional(section, "rated_wet_bulb", LCD_UNIT_CELSIUS, "10 °C", "100 °C", NAN);
    for (guint i = 0; i < LCD_N_QUANTITIES; i++)
        reliability->drift[i] = lcd_limit_new(NAN, NAN, LCD_SOURCE_HOUSE);
    read_drift(self, section);
    read_recovery(reliability, section);
    read_mtbf(reliability, section);
    if (lcd_node_given(section))
        read_tests(reliability, root, section);
}
