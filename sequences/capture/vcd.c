#include "sequences/capture/vcd.h"

#include <math.h>
#include <string.h>

#define MAX_VARIABLES 100000
#define MAX_SCOPES 64
#define MAX_NAME_BYTES 1024
#define MAX_TIME_NS 1e18
#define MAX_HEADER_MIB 16
#define MAX_SECTION_MIB 1
#define RATE "([0-9]+(?:[.,][0-9]+)?(?:e[0-9]+)?) ?([kmg]?)"

typedef enum {
    BARE_RATE,
    STATED_RATE,
    TIMESCALE,
    N_FORMS,
} Form;

static void variable_free(gpointer data)
{
    g_free(((LcdVcdVariable *)data)->path);
    g_free(data);
}

void lcd_vcd_free(LcdVcd *self)
{
    g_clear_pointer(&self->scanner, lcd_scanner_free);
    g_ptr_array_unref(self->variables);
    g_hash_table_unref(self->codes);
    g_string_free(self->digits, TRUE);
    g_free(self);
}

/* The whole match and its groups, or NULL. */
static GStrv match(Form form, const char *text)
{
    static const char *const patterns[N_FORMS] = {
        [BARE_RATE] = "^" RATE "(?:hz)?$",
        [STATED_RATE] = "(?:channels at|sampled at|sample ?rate:?) " RATE "hz",
        [TIMESCALE] = "^([1-9][0-9]{0,8}) ?([fpnum]?s)$",
    };
    static GRegex *compiled[N_FORMS];
    if (g_once_init_enter(&compiled[form]))
        g_once_init_leave(&compiled[form],
                          g_regex_new(patterns[form], G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL));
    g_autoptr(GMatchInfo) found = NULL;
    return g_regex_match(compiled[form], text, 0, &found) ? g_match_info_fetch_all(found) : NULL;
}

static double find_rate(Form form, const char *text)
{
    g_auto(GStrv) parts = match(form, text);
    if (parts == NULL)
        return 0;
    const char prefix = g_ascii_tolower(parts[2][0]);
    const double hz = g_ascii_strtod(g_strdelimit(parts[1], ",", '.'), NULL) *
                      (prefix == 'k' ? 1e3 : 1) * (prefix == 'm' ? 1e6 : 1) *
                      (prefix == 'g' ? 1e9 : 1);
    return hz >= 1 && hz <= 1e15 ? hz : 0;
}

double lcd_vcd_parse_rate(const char *text)
{
    return find_rate(BARE_RATE, text);
}

static gboolean is(const char *word, const char *keyword)
{
    return g_ascii_strcasecmp(word, keyword) == 0;
}

/* The words up to $end, with one space between them. */
static char *read_section(LcdVcd *self, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (;;) {
        const char *word = lcd_scanner_next(self->scanner, error);
        if (word == NULL)
            return NULL;
        if (is(word, "$end"))
            return g_strdup(text->str);
        if (*word == '\0') {
            lcd_scanner_fail(self->scanner, error,
                             "$end is missing: the file is cut short or damaged");
            return NULL;
        }
        if (text->len > (gsize)MAX_SECTION_MIB << 20U) {
            lcd_scanner_fail(self->scanner, error, "$end is missing within the limit of %d MiB",
                             MAX_SECTION_MIB);
            return NULL;
        }
        g_string_append(text, text->len > 0 ? " " : "");
        g_string_append(text, word);
    }
}

static gboolean set_timescale(LcdVcd *self, const char *text, GError **error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    g_auto(GStrv) parts = match(TIMESCALE, text);
    for (guint i = 0; parts != NULL && i < G_N_ELEMENTS(units); i++) {
        if (is(parts[2], units[i])) {
            self->tick_ns = g_ascii_strtod(parts[1], NULL) * pow(1000, i) / 1e6;
            return TRUE;
        }
    }
    return lcd_scanner_fail(self->scanner, error, "'%.40s' is not a timescale such as '10 ns'",
                            text);
}

/* Takes a closing [N] or [N:M] off the name. */
static void take_range(LcdVcdVariable *variable, char *name)
{
    char *bracket = strrchr(name, '[');
    variable->left = (gint)variable->width - 1;
    if (bracket == NULL)
        return;
    char *end = NULL;
    const gint64 left = g_ascii_strtoll(bracket + 1, &end, 10);
    const gint64 right = *end == ':' ? g_ascii_strtoll(end + 1, &end, 10) : left;
    if (!g_str_equal(end, "]") || MIN(left, right) < 0 || MAX(left, right) > G_MAXINT ||
        ABS(left - right) + 1 != variable->width)
        return;
    *bracket = '\0';
    g_strchomp(name);
    variable->indexed = TRUE;
    variable->left = (gint)left;
    variable->right = (gint)right;
}

static gboolean add_variable(LcdVcd *self, GPtrArray *scopes, const char *text, GError **error)
{
    g_auto(GStrv) fields = g_strsplit(text, " ", 4);
    guint64 width = 0;
    if (g_strv_length(fields) < 4 ||
        !g_ascii_string_to_unsigned(fields[1], 10, 0, G_MAXINT, &width, NULL))
        return lcd_scanner_fail(self->scanner, error,
                                "'$var %.60s' should be a type, a width, a code and a name", text);
    if (self->variables->len == MAX_VARIABLES)
        return lcd_scanner_fail(self->scanner, error, "more than %d signals are declared",
                                MAX_VARIABLES);
    const char *scope = scopes->pdata[scopes->len - 1];
    if (strlen(scope) + strlen(text) > MAX_NAME_BYTES)
        return lcd_scanner_fail(self->scanner, error, "a signal's name is longer than %d bytes",
                                MAX_NAME_BYTES);
    if (!g_hash_table_contains(self->codes, fields[2]))
        g_hash_table_insert(self->codes, g_strdup(fields[2]),
                            g_memdup2(&(guint){g_hash_table_size(self->codes)}, sizeof(guint)));
    LcdVcdVariable *variable = g_new0(LcdVcdVariable, 1);
    variable->code = *(const guint *)g_hash_table_lookup(self->codes, fields[2]);
    variable->width = (guint)width;
    take_range(variable, fields[3]);
    variable->path = g_strconcat(scope, fields[3], NULL);
    variable->name = variable->path + strlen(scope);
    g_ptr_array_add(self->variables, variable);
    return TRUE;
}

static gboolean enter_scope(LcdVcd *self, GPtrArray *scopes, const char *text, GError **error)
{
    const char *space = strchr(text, ' ');
    if (scopes->len > MAX_SCOPES || strlen(text) > MAX_NAME_BYTES)
        return lcd_scanner_fail(self->scanner, error,
                                "scopes are nested more than %d deep, or a name is over %d bytes",
                                MAX_SCOPES, MAX_NAME_BYTES);
    g_ptr_array_add(scopes, g_strconcat(scopes->pdata[scopes->len - 1],
                                        space != NULL ? space + 1 : text, ".", NULL));
    return TRUE;
}

static gboolean declare(LcdVcd *self, GPtrArray *scopes, const char *keyword, GError **error)
{
    g_autofree char *text = read_section(self, error);
    if (text == NULL)
        return FALSE;
    if (is(keyword, "$var"))
        return add_variable(self, scopes, text, error);
    if (is(keyword, "$scope"))
        return enter_scope(self, scopes, text, error);
    if (is(keyword, "$timescale"))
        return set_timescale(self, text, error);
    if (is(keyword, "$upscope") && scopes->len > 1)
        g_ptr_array_remove_index(scopes, scopes->len - 1);
    if (is(keyword, "$comment") && self->sample_hz == 0)
        self->sample_hz = find_rate(STATED_RATE, text);
    return TRUE;
}

/* sigrok-cli may put "META samplerate: N" before the header. */
static gboolean read_meta(LcdVcd *self, GError **error)
{
    const char *word = lcd_scanner_next(self->scanner, error);
    const gboolean is_rate = word != NULL && is(word, "samplerate:");
    if (word == NULL || (word = lcd_scanner_next(self->scanner, error)) == NULL)
        return FALSE;
    if (is_rate)
        self->sample_hz = lcd_vcd_parse_rate(word);
    return TRUE;
}

static gboolean read_header(LcdVcd *self, GError **error)
{
    g_autoptr(GPtrArray) scopes = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(scopes, g_strdup(""));
    for (gboolean ended = FALSE; !ended;) {
        g_autofree char *word = g_strdup(lcd_scanner_next(self->scanner, error));
        if (word == NULL)
            return FALSE;
        if (*word == '\0')
            return lcd_scanner_fail(self->scanner, error, "the file ends before $enddefinitions");
        if (lcd_scanner_offset(self->scanner) > (guint64)MAX_HEADER_MIB << 20U)
            return lcd_scanner_fail(self->scanner, error,
                                    "the header is longer than the limit of %d MiB",
                                    MAX_HEADER_MIB);
        if (*word != '$' && !is(word, "META"))
            return lcd_scanner_fail(
                self->scanner, error,
                "'%.40s' has no place in a VCD header: export the capture as VCD", word);
        if (!(*word == '$' ? declare(self, scopes, word, error) : read_meta(self, error)))
            return FALSE;
        ended = is(word, "$enddefinitions");
    }
    return self->tick_ns > 0 ||
           lcd_scanner_fail(self->scanner, error,
                            "the header lacks a line like '$timescale 1 ns $end'");
}

LcdVcd *lcd_vcd_open(const char *path, GError **error)
{
    g_autoptr(LcdVcd) self = g_new0(LcdVcd, 1);
    self->variables = g_ptr_array_new_with_free_func(variable_free);
    self->codes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->digits = g_string_new(NULL);
    self->scanner = lcd_scanner_open(path, error);
    return self->scanner != NULL && read_header(self, error) ? g_steal_pointer(&self) : NULL;
}

gboolean lcd_vcd_rewind(LcdVcd *self, GError **error)
{
    if (!lcd_scanner_rewind(self->scanner))
        return lcd_scanner_fail(
            self->scanner, error,
            "the capture states no sample rate and cannot be read twice to find "
            "it: give --sample-rate");
    self->tick = 0;
    g_ptr_array_set_size(self->variables, 0);
    return read_header(self, error);
}

static gboolean set_time(LcdVcd *self, const char *word, GError **error)
{
    guint64 tick = 0;
    if (!g_ascii_string_to_unsigned(word + 1, 10, 0, G_MAXINT64, &tick, NULL) ||
        (double)tick * self->tick_ns > MAX_TIME_NS)
        return lcd_scanner_fail(self->scanner, error,
                                "'%.40s' is not a whole number of ticks within 30 years", word);
    if (tick < self->tick)
        return lcd_scanner_fail(self->scanner, error, "time goes back at '%.40s'", word);
    self->tick = tick;
    return TRUE;
}

/* $dumpvars and its like only bracket ordinary changes. */
static gboolean pass_keyword(LcdVcd *self, const char *word, GError **error)
{
    if (is(word, "$end") || g_ascii_strncasecmp(word, "$dump", strlen("$dump")) == 0)
        return TRUE;
    if (!is(word, "$comment"))
        return lcd_scanner_fail(self->scanner, error, "'%.40s' has no place after the header",
                                word);
    g_autofree char *text = read_section(self, error);
    return text != NULL;
}

/* Leaves change->digits NULL for a real or a string. VHDL's levels are read too. */
static gboolean read_change(LcdVcd *self, const char *word, LcdVcdChange *change, GError **error)
{
    const char kind = g_ascii_tolower(*word);
    const gboolean logic = kind != 'r' && kind != 's';
    const gboolean scalar = logic && kind != 'b';
    g_string_truncate(self->digits, 0);
    g_string_append_len(self->digits, scalar ? word : word + 1, scalar ? 1 : -1);
    if (logic && (self->digits->len == 0 ||
                  strspn(self->digits->str, "01xXzZuUwWlLhH-") != self->digits->len))
        return lcd_scanner_fail(self->scanner, error, "'%.40s' is neither a time nor a value",
                                word);
    const char *name =
        scalar && word[1] != '\0' ? word + 1 : lcd_scanner_next(self->scanner, error);
    if (name == NULL)
        return FALSE;
    const guint *code = g_hash_table_lookup(self->codes, name);
    if (code == NULL)
        return lcd_scanner_fail(self->scanner, error, "no signal is declared with the code '%.40s'",
                                name);
    if (logic)
        *change = (LcdVcdChange){self->tick, *code, self->digits->str, self->digits->len};
    return TRUE;
}

gboolean lcd_vcd_next(LcdVcd *self, LcdVcdChange *change, GError **error)
{
    gboolean ok = TRUE;
    *change = (LcdVcdChange){0};
    while (ok && change->digits == NULL) {
        const char *word = lcd_scanner_next(self->scanner, error);
        if (word == NULL || *word == '\0')
            return word != NULL;
        if (*word == '#')
            ok = set_time(self, word, error);
        else if (*word == '$')
            ok = pass_keyword(self, word, error);
        else
            ok = read_change(self, word, change, error);
    }
    return ok;
}

char lcd_vcd_digit(const LcdVcdChange *change, guint place)
{
    /* A short value is extended with zeros, unless it begins with an unknown. */
    const gboolean extended = place >= change->n_digits;
    const char digit = g_ascii_tolower(change->digits[extended ? 0 : change->n_digits - 1 - place]);
    if (digit == '1' || digit == 'h')
        return extended ? '0' : '1';
    return digit == '0' || digit == 'l' ? '0' : 'x';
}
