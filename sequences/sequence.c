#include "sequences/sequence.h"

#include "drivers/units.h"
#include "sequences/files/catalogue.h"
#include "sequences/files/module-sections.h"

#include <string.h>

#define ROLE "sequence"
#define MAX_INCLUDE_DEPTH 16
#define MAX_STEPS 1000
#define MAX_RETRIES 10
#define DEFAULT_TIMEOUT_NS (60 * LCD_SECOND)
#define VISUAL_TIMEOUT_NS (600 * LCD_SECOND)
#define COSMETIC_TIMEOUT_NS (1800 * LCD_SECOND)

#define FILE_KEYS LCD_WORDS("format", "name", "description", "leaves_out", "defaults", "steps")
#define SETTINGS "vdd", "required", "on_failure", "retries", "timeout"

static const char *const check_names[LCD_N_CHECKS + 1] = {
    [LCD_CHECK_BUS] = "bus",
    [LCD_CHECK_BUSY_TIME] = "busy-time",
    [LCD_CHECK_IDD] = "idd",
    [LCD_CHECK_VEE] = "vee",
    [LCD_CHECK_BACKLIGHT] = "backlight",
    [LCD_CHECK_RAM] = "ram",
    [LCD_CHECK_ADDRESS_COUNTER] = "address-counter",
    [LCD_CHECK_INSTRUCTIONS] = "instructions",
    [LCD_CHECK_BUS_TIMING] = "bus-timing",
    [LCD_CHECK_CONTRAST] = "contrast",
    [LCD_CHECK_RESPONSE] = "response",
    [LCD_CHECK_LUMINANCE] = "luminance",
    [LCD_CHECK_CONTROL_LINES] = "control-lines",
    [LCD_CHECK_VISUAL] = "visual",
    [LCD_CHECK_COSMETIC] = "cosmetic",
    [LCD_CHECK_VOP] = "vop",
};

static const char *const pattern_names[LCD_N_PATTERNS + 1] = {
    [LCD_PATTERN_ALL_ON] = "all-on",
    [LCD_PATTERN_ALL_OFF] = "all-off",
    [LCD_PATTERN_CHECKERBOARD] = "checkerboard",
    [LCD_PATTERN_INVERSE_CHECKERBOARD] = "inverse-checkerboard",
    [LCD_PATTERN_ROWS] = "rows",
    [LCD_PATTERN_COLUMNS] = "columns",
    [LCD_PATTERN_BORDER] = "border",
    [LCD_PATTERN_CHARACTERS] = "characters",
    [LCD_PATTERN_ALL_CHARACTERS] = "all-characters",
    [LCD_PATTERN_CURSOR_AND_SHIFT] = "cursor-and-shift",
    [LCD_PATTERN_DISPLAY_OFF_PIN] = "display-off-pin",
};

/* A file being read, and how far. The files that include it lie before it in the stack. */
typedef struct {
    LcdYaml *document;
    const LcdNode *defaults;
    const LcdNode *steps;
    guint next;
} Frame;

typedef struct {
    LcdSequence *sequence;
    const LcdPart *part;
    GPtrArray *names; /* of every step, dropped ones too */
    Frame stack[MAX_INCLUDE_DEPTH];
    guint depth;
} Reader;

static gboolean has_driven_backlight(const LcdPart *part)
{
    return part->backlight == LCD_BACKLIGHT_BARE_LED || part->backlight == LCD_BACKLIGHT_RESISTOR;
}

static gboolean has_led_backlight(const LcdPart *part)
{
    return has_driven_backlight(part) || part->backlight == LCD_BACKLIGHT_FROM_VDD;
}

static gboolean meets(const LcdPart *part, const LcdNode *condition)
{
    const gboolean lc7981 = part->family == LCD_FAMILY_LC7981;
    const struct {
        const char *name;
        gboolean present;
    } features[] = {
        {"character", !lc7981},
        {"graphic", lc7981},
        {"hd44780", !lc7981},
        {"lc7981", lc7981},
        {"4-bit", part->bus_bits == 4},
        {"8-bit", part->bus_bits == 8},
        {"negative", part->negative},
        {"backlight", has_led_backlight(part)},
        {"driven-backlight", has_driven_backlight(part)},
        {"vee", part->makes_vee},
    };
    const char *names[G_N_ELEMENTS(features) + 1] = {NULL};
    for (guint i = 0; i < G_N_ELEMENTS(features); i++)
        names[i] = features[i].name;
    const char *text = lcd_node_text(condition);
    const gboolean negated = g_ascii_strncasecmp(text, "not ", 4) == 0;
    const char *feature = negated ? text + 4 + strspn(text + 4, " ") : text;
    return features[lcd_node_word(condition, feature, names)].present ? !negated : negated;
}

static gboolean meets_all(const LcdPart *part, const LcdNode *when)
{
    const LcdNode *conditions = lcd_node_list(when);
    gboolean met = TRUE;
    for (guint i = 0; i < conditions->children->len; i++)
        met = meets(part, lcd_node_child(conditions, i)) && met;
    return met;
}

static gboolean can_have(const LcdPart *part, const LcdStep *step)
{
    switch (step->check) {
    case LCD_CHECK_VEE:
        return part->makes_vee;
    case LCD_CHECK_BACKLIGHT:
        return has_driven_backlight(part);
    case LCD_CHECK_LUMINANCE:
        return has_led_backlight(part);
    case LCD_CHECK_CONTROL_LINES:
        return part->family == LCD_FAMILY_LC7981;
    case LCD_CHECK_VISUAL:
        return step->pattern != LCD_PATTERN_DISPLAY_OFF_PIN || part->family == LCD_FAMILY_LC7981;
    default:
        return TRUE;
    }
}

static double read_vdd(const LcdPart *part, const LcdNode *node)
{
    const double levels_v[] = {part->vdd_v, part->vdd_min_v, part->vdd_max_v};
    if (g_ascii_isalpha(lcd_node_text(node)[0]))
        return levels_v[lcd_node_choice(node, LCD_WORDS("nominal", "minimum", "maximum"))];
    return lcd_node_positive(node, LCD_UNIT_VOLT);
}

/* Changes only what the node, a step or the file's defaults, gives. */
static void read_settings(LcdStep *step, const LcdPart *part, const LcdNode *node)
{
    const LcdNode *vdd = lcd_node_get(node, "vdd");
    const LcdNode *on_failure = lcd_node_get(node, "on_failure");
    const LcdNode *retries = lcd_node_get(node, "retries");
    const LcdNode *timeout = lcd_node_get(node, "timeout");
    step->required = lcd_node_flag_or(lcd_node_get(node, "required"), step->required);
    if (lcd_node_given(vdd))
        step->vdd_v = read_vdd(part, vdd);
    if (lcd_node_given(on_failure))
        step->stop_on_failure = lcd_node_choice(on_failure, LCD_WORDS("stop", "continue")) == 0;
    if (lcd_node_given(retries))
        step->retries = lcd_node_count(retries, 0, MAX_RETRIES);
    if (lcd_node_given(timeout))
        step->timeout_ns =
            lcd_nanoseconds(lcd_node_within(timeout, LCD_UNIT_SECOND, "1 ms", "24 h"));
}

static void read_check(LcdStep *step, const LcdNode *node)
{
    const LcdNode *method = lcd_node_get(node, "method");
    const LcdNode *pattern = lcd_node_get(node, "pattern");
    step->check = (LcdCheck)lcd_node_choice(lcd_node_get(node, "check"), check_names);
    if (step->check != LCD_CHECK_RAM)
        lcd_node_forbid(method, "unless the check is ram");
    else if (lcd_node_given(method))
        step->method = (LcdRamMethod)lcd_node_choice(method, LCD_WORDS("march", "quick"));
    if (step->check == LCD_CHECK_VISUAL)
        step->pattern = (LcdPattern)lcd_node_choice(pattern, pattern_names);
    else
        lcd_node_forbid(pattern, "unless the check is visual");
    step->timeout_ns = step->check == LCD_CHECK_VISUAL ? VISUAL_TIMEOUT_NS : DEFAULT_TIMEOUT_NS;
    if (step->check == LCD_CHECK_COSMETIC)
        step->timeout_ns = COSMETIC_TIMEOUT_NS;
}

static const char *read_step_name(Reader *self, const LcdNode *node)
{
    const char *name = lcd_node_name(node, lcd_node_text(node));
    if (lcd_word_index(name, LCD_WORDS("power-up", "power-down")) >= 0)
        lcd_node_fail(node, "\"%s\" is the station's own step, which always runs", name);
    if (g_ptr_array_find_with_equal_func(self->names, name, (GEqualFunc)lcd_same_word, NULL))
        lcd_node_fail(node, "there is already a step called \"%s\"", name);
    if (self->names->len >= MAX_STEPS)
        lcd_node_fail(node, "more than the limit of %d steps", MAX_STEPS);
    g_ptr_array_add(self->names, g_strdup(name));
    return name;
}

static void read_step(Reader *self, const LcdNode *node, const LcdNode *defaults)
{
    LcdStep step = {.vdd_v = self->part->vdd_v, .required = TRUE};
    const char *name = read_step_name(self, lcd_node_get(node, "name"));
    read_check(&step, node);
    read_settings(&step, self->part, defaults);
    read_settings(&step, self->part, node);
    if (step.check == LCD_CHECK_COSMETIC) {
        lcd_node_forbid(lcd_node_get(node, "retries"), "to cosmetics: a defect does not go away");
        step.retries = 0;
    }
    if (!meets_all(self->part, lcd_node_get(node, "when")) || !can_have(self->part, &step))
        return;
    const LcdNode *vdd = lcd_node_get(node, "vdd");
    lcd_module_check_rating(lcd_node_given(vdd) ? vdd : lcd_node_get(defaults, "vdd"), step.vdd_v,
                            self->part->rated_vdd_v);
    step.name = g_strdup(name);
    g_ptr_array_add(self->sequence->steps, g_memdup2(&step, sizeof step));
}

/* Takes the document. */
static void push(Reader *self, LcdYaml *document)
{
    Frame *frame = &self->stack[self->depth++];
    const LcdNode *steps = lcd_node_get(document->root, "steps");
    LcdStep unused = {0};
    *frame = (Frame){.document = document, .steps = lcd_node_list(steps)};
    frame->defaults =
        lcd_node_optional_mapping(lcd_node_get(document->root, "defaults"), LCD_WORDS(SETTINGS));
    read_settings(&unused, self->part, frame->defaults);
    if (frame->steps->children->len == 0)
        lcd_node_fail(steps, "a sequence needs at least one step");
    g_ptr_array_add(self->sequence->files, lcd_source_file_copy(document->file));
}

static void include(Reader *self, const LcdNode *node)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdYaml) document =
        lcd_catalogue_open(ROLE, lcd_node_text(node), node->document->folder, FILE_KEYS, &error);
    if (document == NULL) {
        lcd_node_fail(node, "%s", error->message);
        return;
    }
    for (guint i = 0; i < self->depth; i++) {
        if (g_str_equal(self->stack[i].document->file->path, document->file->path))
            lcd_node_fail(node, "\"%s\" would include itself", node->text);
    }
    if (self->depth == MAX_INCLUDE_DEPTH)
        lcd_node_fail(node, "nested deeper than the limit of %d files", MAX_INCLUDE_DEPTH);
    if (node->document->mistake == NULL)
        push(self, g_steal_pointer(&document));
}

static void read_entry(Reader *self, const LcdNode *entry, const LcdNode *defaults)
{
    const LcdNode *node = lcd_node_mapping(
        entry, LCD_WORDS("name", "check", "method", "pattern", "when", SETTINGS, "include"));
    const LcdNode *included = lcd_node_get(node, "include");
    if (!lcd_node_given(included))
        read_step(self, node, defaults);
    else if (node->children->len > 1)
        lcd_node_fail(included, "it takes no other key: included steps keep their own settings");
    else
        include(self, included);
}

/* Leaves the outermost file on the stack, and after a mistake those within it too. */
static gboolean read_entries(Reader *self, GError **error)
{
    for (;;) {
        Frame *frame = &self->stack[self->depth - 1];
        if (!lcd_yaml_check(frame->document, error))
            return FALSE;
        if (frame->next < frame->steps->children->len)
            read_entry(self, lcd_node_child(frame->steps, frame->next++), frame->defaults);
        else if (self->depth > 1)
            lcd_yaml_free(self->stack[--self->depth].document);
        else
            return TRUE;
    }
}

static void reader_clear(Reader *self)
{
    while (self->depth > 0)
        lcd_yaml_free(self->stack[--self->depth].document);
    g_ptr_array_unref(self->names);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static void step_free(gpointer data)
{
    LcdStep *step = data;
    g_free(step->name);
    g_free(step);
}

LcdSequence *lcd_sequence_load(const char *spec, const LcdModule *module, GError **error)
{
    LcdYaml *document = lcd_catalogue_open(ROLE, spec, NULL, FILE_KEYS, error);
    if (document == NULL)
        return NULL;
    g_autoptr(LcdSequence) self = g_new0(LcdSequence, 1);
    g_auto(Reader) reader = {
        .sequence = self, .part = &module->part, .names = g_ptr_array_new_with_free_func(g_free)};
    self->name = g_strdup(lcd_node_get(document->root, "name")->text);
    self->description = g_strdup(lcd_node_text_or(lcd_node_get(document->root, "description"), ""));
    self->leaves_out = g_strdup(lcd_node_text_or(lcd_node_get(document->root, "leaves_out"), NULL));
    self->steps = g_ptr_array_new_with_free_func(step_free);
    self->files = lcd_source_files_new();
    push(&reader, document);
    if (!read_entries(&reader, error))
        return NULL;
    if (self->steps->len == 0)
        lcd_node_fail(reader.stack[0].steps, "no step applies to the %s", module->name);
    return lcd_yaml_check(document, error) ? g_steal_pointer(&self) : NULL;
}

void lcd_sequence_free(LcdSequence *self)
{
    if (self == NULL)
        return;
    g_free(self->name);
    g_free(self->description);
    g_free(self->leaves_out);
    g_ptr_array_unref(self->steps);
    g_ptr_array_unref(self->files);
    g_free(self);
}

gboolean lcd_sequence_has(const LcdSequence *self, LcdCheck check)
{
    for (guint i = 0; i < self->steps->len; i++) {
        if (((const LcdStep *)g_ptr_array_index(self->steps, i))->check == check)
            return TRUE;
    }
    return FALSE;
}

const char *lcd_pattern_name(LcdPattern pattern)
{
    return pattern_names[pattern];
}

GStrv lcd_sequence_names(void)
{
    return lcd_catalogue_names(ROLE);
}
