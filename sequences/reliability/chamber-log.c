#include "sequences/reliability/chamber-log.h"

#include "drivers/chambers/chamber.h"
#include "sequences/files/words.h"
#include "sequences/reliability/chamber-log-time.h"

#include <math.h>
#include <string.h>

typedef enum {
    DATE,
    TIME,
    HUMIDITY,
    DEGREES,
    CELSIUS,
    FAHRENHEIT,
    N_ROLES,
} Role;

#define TEMPERATURES                                                                               \
    "temperature|temp|temperature pv|temp pv|pv temp|air temperature|air temp|"                    \
    "chamber temperature|chamber temp|actual temperature|actual temp|dry bulb|temperatur"

/* The names are long so that the table takes no other heading, such as "Temp SP" or "Rate", for a
 * misspelling. Each heading may end in each of the units. */
static const struct {
    const char *name;
    const char *headings;
    const char *units;
} roles[N_ROLES] = {
    [DATE] = {"calendar date", "date|datum", "|"},
    [TIME] = {"time of reading", "time|timestamp|date time|date and time|zeit|uhrzeit", "|"},
    [HUMIDITY] = {"humidity reading",
                  "humidity|humi|hum|rh|relative humidity|humidity pv|humi pv|chamber humidity|"
                  "actual humidity|feuchte",
                  "|rh|percent|pct"},
    [DEGREES] = {"air temperature reading", TEMPERATURES, "|"},
    [CELSIUS] = {"reading in Celsius", TEMPERATURES, "c|deg c|celsius"},
    [FAHRENHEIT] = {"reading in Fahrenheit", TEMPERATURES, "f|deg f|fahrenheit"},
};

typedef struct {
    const LcdChamberLogOptions *options;
    LcdColumn columns[N_ROLES];
    guint places[N_ROLES]; /* in `columns` */
    GPtrArray *aliases;
    const LcdTable *table;
    guint first_row;
    Role temperature;
    gboolean is_fahrenheit;
} Log;

static const char *usual_headings(Log *self, Role role)
{
    g_auto(GStrv) headings = g_strsplit(roles[role].headings, "|", -1);
    g_auto(GStrv) units = g_strsplit(roles[role].units, "|", -1);
    GString *all = g_string_new(roles[role].name);
    for (guint h = 0; headings[h] != NULL; h++) {
        for (guint u = 0; units[u] != NULL; u++)
            g_string_append_printf(all, "|%s %s", headings[h], units[u]);
    }
    g_ptr_array_add(self->aliases, g_string_free(all, FALSE));
    return self->aliases->pdata[self->aliases->len - 1];
}

/* The user's headings come first, because a heading goes to the first column that it fits. */
static gboolean choose_columns(Log *self, GError **error)
{
    const LcdChamberLogOptions *options = self->options;
    const char *given[N_ROLES] = {options->date_column, options->time_column,
                                  options->humidity_column, options->temperature_column};
    guint count = 0;
    for (Role role = DATE; role < N_ROLES; role++) {
        if (given[role] == NULL)
            continue;
        if (given[role][0] == '\0' || !g_utf8_validate(given[role], -1, NULL))
            return lcd_fail(error, LCD_ERROR_INPUT, "a column's heading is empty, or not text");
        self->places[role] = count;
        self->columns[count++] = (LcdColumn){given[role], TRUE, NULL};
    }
    for (Role role = DATE; role < N_ROLES; role++) {
        if (given[role] != NULL)
            continue;
        const gboolean replaced = role > DEGREES && given[DEGREES] != NULL;
        self->places[role] = count;
        self->columns[count++] =
            (LcdColumn){roles[role].name, FALSE, replaced ? NULL : usual_headings(self, role)};
    }
    return TRUE;
}

static const char *cell(const Log *self, guint row, Role role)
{
    return lcd_table_text(self->table, row, self->places[role]);
}

/* CELSIUS or FAHRENHEIT if the text ends in one, else DEGREES. "Probe F" names no unit. */
static Role unit_in(const char *text)
{
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    g_autoptr(GRegex) form =
        g_regex_new("(?:^|°|deg|[(\\[]|temp(?:erature)?)[ _]*(c|f|celsius|fahrenheit) *[)\\]]?$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (normal == NULL || !g_regex_match(form, normal, 0, &match))
        return DEGREES;
    g_autofree char *unit = g_match_info_fetch(match, 1);
    return g_ascii_tolower(unit[0]) == 'c' ? CELSIUS : FAHRENHEIT;
}

static gboolean find_temperatures(Log *self, GError **error)
{
    guint found = 0;
    for (Role role = DEGREES; role < N_ROLES; role++) {
        guint row = self->first_row;
        while (row < lcd_table_n_rows(self->table) && cell(self, row, role)[0] == '\0')
            row++;
        if (row < lcd_table_n_rows(self->table)) {
            self->temperature = role;
            found++;
        }
    }
    return found == 1 ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s:1: %s; name the column with --temperature-column",
                    lcd_table_path(self->table),
                    found == 0 ? "it shows no temperatures" : "it has several temperatures");
}

static gboolean find_unit(Log *self, GError **error)
{
    const LcdChamberLogOptions *options = self->options;
    const Role asked = options->unit != NULL ? unit_in(options->unit) : DEGREES;
    Role stated = options->temperature_column != NULL ? unit_in(options->temperature_column)
                                                      : self->temperature;
    if (stated == DEGREES && self->first_row > 0)
        stated = unit_in(cell(self, 0, self->temperature));
    if (options->unit != NULL && asked == DEGREES)
        return lcd_fail(error, LCD_ERROR_INPUT, "--unit is C or F");
    if (stated == DEGREES && asked == DEGREES)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "%s:1: the heading does not say °C or °F; give --unit C or --unit F",
                        lcd_table_path(self->table));
    if (stated != DEGREES && asked != DEGREES && stated != asked)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s:1: the heading and --unit disagree",
                        lcd_table_path(self->table));
    self->is_fahrenheit = stated == FAHRENHEIT || asked == FAHRENHEIT;
    return TRUE;
}

/* Loggers write units in a row of their own, under the headings. */
static gboolean has_row_of_units(const Log *self)
{
    gboolean has = lcd_table_n_rows(self->table) > 0;
    for (Role role = DATE; has && role < N_ROLES; role++)
        has = strpbrk(cell(self, 0, role), G_CSET_DIGITS) == NULL;
    return has;
}

static gboolean read_value(const Log *self, guint row, Role role, double *value, GError **error)
{
    const char *text = cell(self, row, role);
    LcdExact exact = 0;
    *value = NAN;
    if (text[strspn(text, "-.*")] == '\0' ||
        lcd_word_index(text, LCD_WORDS("nan", "n/a", "#n/a", "na", "off")) >= 0)
        return TRUE;
    if (!lcd_table_decimal(self->table, row, self->places[role], &exact, error))
        return FALSE;
    *value = lcd_exact_to_double(exact);
    return TRUE;
}

static gboolean read_entry(const Log *self, guint row, LcdChamberLogEntry *entry, GError **error)
{
    g_autoptr(GError) cause = NULL;
    entry->line = lcd_table_line(self->table, row);
    if (!read_value(self, row, self->temperature, &entry->temperature_c, error) ||
        !read_value(self, row, HUMIDITY, &entry->humidity_percent, error))
        return FALSE;
    if (self->is_fahrenheit)
        entry->temperature_c = lcd_celsius(entry->temperature_c);
    return lcd_chamber_check_air(isnan(entry->temperature_c) ? 0 : entry->temperature_c,
                                 entry->humidity_percent, LCD_ERROR_INPUT, &cause) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s:%u: %s; empty the cell to make it a gap",
                    lcd_table_path(self->table), entry->line, cause->message);
}

static gboolean same_value(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static gboolean same_air(const LcdChamberLogEntry *a, const LcdChamberLogEntry *b)
{
    return same_value(a->temperature_c, b->temperature_c) &&
           same_value(a->humidity_percent, b->humidity_percent);
}

static gint by_time(gconstpointer a, gconstpointer b)
{
    const gint64 a_us = ((const LcdChamberLogEntry *)a)->time_us;
    const gint64 b_us = ((const LcdChamberLogEntry *)b)->time_us;
    return (a_us > b_us) - (a_us < b_us);
}

/* Logs that were joined overlap: a reading that is there twice counts once. */
static gboolean put_in_order(const Log *self, GArray *entries, GError **error)
{
    LcdChamberLogEntry *all = &g_array_index(entries, LcdChamberLogEntry, 0);
    guint kept = 1;
    g_array_sort(entries, by_time);
    for (guint i = 1; i < entries->len; i++) {
        if (all[i].time_us != all[kept - 1].time_us)
            all[kept++] = all[i];
        else if (!same_air(&all[i], &all[kept - 1]))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s:%u: line %u has the same time and another reading; were the "
                            "seconds lost, or is --time-zone wrong?",
                            lcd_table_path(self->table), all[i].line, all[kept - 1].line);
    }
    g_array_set_size(entries, kept);
    return TRUE;
}

static GArray *read_entries(const Log *self, const GArray *times, GError **error)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(LcdChamberLogEntry));
    const LcdLogTime *time = &g_array_index(times, LcdLogTime, 0);
    const gboolean newest_first = time[0].early_us > time[times->len - 1].late_us;
    LcdChamberLogEntry previous = {.time_us = G_MININT64};
    for (guint n = 0; n < times->len; n++) {
        const guint i = newest_first ? times->len - 1 - n : n;
        LcdChamberLogEntry entry = {.time_us = time[i].early_us};
        if (!read_entry(self, self->first_row + i, &entry, error))
            return NULL;
        /* The repeated hour's second pass begins where the clock steps back. */
        if (entry.time_us < previous.time_us ||
            (entry.time_us == previous.time_us && !same_air(&entry, &previous)))
            entry.time_us = time[i].late_us;
        g_array_append_val(entries, entry);
        previous = entry;
    }
    return put_in_order(self, entries, error) ? g_steal_pointer(&entries) : NULL;
}

GArray *lcd_chamber_log_read(const char *path, const LcdChamberLogOptions *options, GError **error)
{
    static const LcdChamberLogOptions none = {0};
    g_autoptr(GPtrArray) aliases = g_ptr_array_new_with_free_func(g_free);
    Log self = {.options = options != NULL ? options : &none, .aliases = aliases};
    if (!choose_columns(&self, error))
        return NULL;
    g_autoptr(GError) cause = NULL;
    g_autoptr(LcdTable) table = lcd_table_read(path, self.columns, N_ROLES, &cause);
    if (table == NULL) {
        const gboolean of_headings = strstr(cause->message, "two columns") != NULL ||
                                     strstr(cause->message, "row of headings") != NULL;
        lcd_fail(error, LCD_ERROR_INPUT, "%s%s", cause->message,
                 of_headings ? "; name the columns with --time-column, --temperature-column and "
                               "the like"
                             : "");
        return NULL;
    }
    self.table = table;
    self.first_row = has_row_of_units(&self) ? 1 : 0;
    if (!find_temperatures(&self, error) || !find_unit(&self, error))
        return NULL;
    g_autoptr(GArray) times = lcd_log_times(table, self.first_row, self.places[DATE],
                                            self.places[TIME], self.options, error);
    return times != NULL ? read_entries(&self, times, error) : NULL;
}
