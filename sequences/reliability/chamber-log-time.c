#include "sequences/reliability/chamber-log-time.h"

#include "drivers/error.h"
#include "drivers/instruments/numerals.h"
#include "sequences/files/notation.h"
#include "sequences/files/words.h"

#include <math.h>
#include <string.h>

#define JULIAN_1970 719163

/* A date or nothing, a time of day, and a zone or nothing. */
#define STAMP                                                                                      \
    "^(?:(?<date>.+?)(?:t|_|,? +))?"                                                               \
    "(?<h>[0-9]{1,2}):(?<m>[0-9]{2})(?::(?<s>[0-9]{2}(?:[.,][0-9]+)?))?"                           \
    "(?: ?(?<half>[ap])\\.?m\\.?)? ?(?<zone>z|utc|gmt|(?:utc|gmt)?[-+][0-9]{2}(?::?[0-9]{2})?)?$"

typedef enum {
    UNKNOWN = -1,
    DMY,
    MDY,
    YMD,
} Order;

typedef struct {
    guint column;    /* where the date is */
    char *date;      /* NULL for a workbook's count of days */
    gint64 clock_us; /* since midnight */
    GTimeZone *zone; /* NULL unless the cell names one */
} Stamp;

typedef struct {
    const LcdTable *table;
    guint date_column;
    guint time_column;
    const GRegex *form;
    GTimeZone *zone;
    Order order;
    gboolean order_given;
} Reader;

static void clear_stamp(gpointer data)
{
    Stamp *stamp = data;
    g_free(stamp->date);
    g_clear_pointer(&stamp->zone, g_time_zone_unref);
}

/* GLib would take any other for the name of a file. */
static gboolean is_offset(const char *text)
{
    static GRegex *form;
    if (g_once_init_enter(&form))
        g_once_init_leave(
            &form, g_regex_new("^[-+](?>2[0-4]|[01][0-9]|[0-9](?![0-9]))(?::?[0-5][0-9]){0,2}$",
                               G_REGEX_RAW, 0, NULL));
    return g_regex_match(form, text, 0, NULL);
}

/* Only names and offsets: GLib would read "UTC+8" as a POSIX rule, eight hours to the west. */
static GTimeZone *find_zone(const char *text)
{
    if (g_ascii_strncasecmp(text, "utc", 3) == 0 || g_ascii_strncasecmp(text, "gmt", 3) == 0)
        text += 3;
    if (text[0] == '\0' || g_ascii_strcasecmp(text, "z") == 0)
        return g_time_zone_new_utc();
    const gboolean is_name =
        g_ascii_isalpha(text[0]) && text[strspn(text, G_CSET_A_2_Z G_CSET_a_2_z "/_-")] == '\0';
    return is_offset(text) || is_name ? g_time_zone_new_identifier(text) : NULL;
}

static char *group(const GMatchInfo *match, const char *name)
{
    char *text = g_match_info_fetch_named(match, name);
    return text != NULL ? text : g_strdup("");
}

static double group_number(const GMatchInfo *match, const char *name)
{
    g_autofree char *text = group(match, name);
    return g_ascii_strtod(g_strdelimit(text, ",", '.'), NULL);
}

static gboolean read_clock(const Reader *self, const char *text, Stamp *stamp)
{
    g_autofree char *normal = lcd_numerals_fold(text);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(self->form, normal, 0, &match))
        return FALSE;
    g_autofree char *half = group(match, "half");
    g_autofree char *zone = group(match, "zone");
    double hour = group_number(match, "h");
    const double minute = group_number(match, "m");
    const double second = group_number(match, "s");
    if (hour > (half[0] != '\0' ? 12 : 23) || minute > 59 || second >= 61)
        return FALSE;
    if (half[0] != '\0')
        hour = fmod(hour, 12) + (g_ascii_tolower(half[0]) == 'p' ? 12 : 0);
    stamp->date = group(match, "date");
    stamp->clock_us = llround((hour * 3600 + minute * 60 + second) * G_USEC_PER_SEC);
    stamp->zone = zone[0] != '\0' ? find_zone(zone) : NULL;
    return zone[0] == '\0' || stamp->zone != NULL;
}

static gboolean split_row(const Reader *self, guint row, Stamp *stamp, GError **error)
{
    const char *date = lcd_table_text(self->table, row, self->date_column);
    const char *time = lcd_table_text(self->table, row, self->time_column);
    const guint column = time[0] != '\0' || date[0] == '\0' ? self->time_column : self->date_column;
    const char *text = lcd_table_text(self->table, row, column);
    LcdExact days = 0;
    LcdExact other = 0;
    stamp->column = column;
    /* A workbook's time is a fraction of a day. lcd_table_date() refuses numbers from a CSV. */
    if (lcd_exact_parse(text, &days) && days >= 0 &&
        (days >= LCD_EXACT_ONE || lcd_exact_parse(date, &other))) {
        stamp->clock_us = llround(lcd_exact_to_double(days % LCD_EXACT_ONE) * 86400e3) * 1000;
        stamp->column = days < LCD_EXACT_ONE ? self->date_column : column;
        if (strlen(text) != 8 || days < 1000000 * LCD_EXACT_ONE) /* 20251231 has no time */
            return TRUE;
    }
    if (!read_clock(self, text, stamp))
        return lcd_table_fail(self->table, row, column, error,
                              "\"%s\" is not a time like 2025-12-31 23:59:00; --date-column and "
                              "--time-column name other columns",
                              text);
    if (stamp->date[0] != '\0')
        return TRUE;
    if (column == self->date_column || date[0] == '\0')
        return lcd_table_fail(self->table, row, column, error,
                              "\"%s\" has no date; name its column with --date-column", text);
    g_free(stamp->date);
    const gboolean counts_days = lcd_exact_parse(date, &days) && days < 1000000 * LCD_EXACT_ONE;
    stamp->date = counts_days ? NULL : g_strdup(date);
    stamp->column = self->date_column;
    return TRUE;
}

static gboolean read_date(const Reader *self, const char *text, Order order, GDate *date)
{
    const gboolean short_year = order == YMD && strspn(text, G_CSET_DIGITS) == 2;
    g_autofree char *whole = g_strconcat(short_year ? "20" : "", text, NULL);
    /* The user's word counts for more than what a dot or a dash suggests. */
    if (self->order_given && g_ascii_isdigit(whole[strlen(whole) - 1]))
        g_strdelimit(whole, ".-", '/');
    return lcd_notation_date(whole, order != MDY, date);
}

/* One date such as 13/04/2025 settles the order for all. */
static Order find_order(const Reader *self, const GArray *stamps)
{
    const char *previous = NULL;
    for (guint i = 0; i < stamps->len; i++) {
        const char *text = g_array_index(stamps, Stamp, i).date;
        GDate date;
        if (text == NULL || g_strcmp0(text, previous) == 0)
            continue;
        previous = text;
        const gboolean day_first = read_date(self, text, DMY, &date);
        if (day_first != read_date(self, text, MDY, &date))
            return day_first ? DMY : MDY;
    }
    return UNKNOWN;
}

static gboolean find_date(const Reader *self, guint row, const Stamp *stamp, GDate *date,
                          GError **error)
{
    GDate other;
    if (stamp->date == NULL)
        return lcd_table_date(self->table, row, stamp->column, date, error);
    if (!read_date(self, stamp->date, self->order, date))
        return lcd_table_fail(self->table, row, stamp->column, error,
                              "\"%s\" is not a date, or not in the order of the others; see "
                              "--date-order",
                              stamp->date);
    if (self->order == UNKNOWN && read_date(self, stamp->date, MDY, &other) &&
        g_date_compare(date, &other) != 0)
        return lcd_table_fail(self->table, row, stamp->column, error,
                              "\"%s\" could begin with the day or the month; give --date-order "
                              "dmy or mdy",
                              stamp->date);
    return TRUE;
}

static gboolean find_time(const Reader *self, guint row, const Stamp *stamp, const GDate *date,
                          LcdLogTime *time, GError **error)
{
    GTimeZone *zone = stamp->zone != NULL ? stamp->zone : self->zone;
    const gint64 wall_us =
        ((gint64)g_date_get_julian(date) - JULIAN_1970) * G_TIME_SPAN_DAY + stamp->clock_us;
    const gint64 wall_s = wall_us / G_USEC_PER_SEC;
    const gint summer = g_time_zone_find_interval(zone, G_TIME_TYPE_DAYLIGHT, wall_s);
    const gint winter = g_time_zone_find_interval(zone, G_TIME_TYPE_STANDARD, wall_s);
    if (summer < 0 || winter < 0)
        return lcd_table_fail(self->table, row, stamp->column, error,
                              "clocks in this time zone skipped that time; if the chamber's did "
                              "not, give its offset, as in --time-zone +01:00");
    const gint64 one_us = wall_us - g_time_zone_get_offset(zone, summer) * G_TIME_SPAN_SECOND;
    const gint64 other_us = wall_us - g_time_zone_get_offset(zone, winter) * G_TIME_SPAN_SECOND;
    *time = (LcdLogTime){MIN(one_us, other_us), MAX(one_us, other_us)};
    return TRUE;
}

static GArray *read_times(Reader *self, guint first_row, GError **error)
{
    const guint count = lcd_table_n_rows(self->table) - first_row;
    g_autoptr(GArray) stamps = g_array_new(FALSE, TRUE, sizeof(Stamp));
    g_autoptr(GArray) times = g_array_new(FALSE, TRUE, sizeof(LcdLogTime));
    GDate date;
    g_array_set_clear_func(stamps, clear_stamp);
    g_array_set_size(stamps, count);
    g_array_set_size(times, count);
    for (guint i = 0; i < count; i++) {
        if (!split_row(self, first_row + i, &g_array_index(stamps, Stamp, i), error))
            return NULL;
    }
    if (!self->order_given)
        self->order = find_order(self, stamps);
    for (guint i = 0; i < count; i++) {
        const Stamp *stamp = &g_array_index(stamps, Stamp, i);
        const gboolean same_day =
            i > 0 && stamp->date != NULL && g_strcmp0(stamp->date, stamp[-1].date) == 0;
        if ((!same_day && !find_date(self, first_row + i, stamp, &date, error)) ||
            !find_time(self, first_row + i, stamp, &date, &g_array_index(times, LcdLogTime, i),
                       error))
            return NULL;
    }
    return g_steal_pointer(&times);
}

GArray *lcd_log_times(const LcdTable *table, guint first_row, guint date_column, guint time_column,
                      const LcdChamberLogOptions *options, GError **error)
{
    g_autoptr(GRegex) form = g_regex_new(STAMP, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GTimeZone) zone =
        options->time_zone != NULL ? find_zone(options->time_zone) : g_time_zone_new_local();
    Reader self = {
        table, date_column, time_column, form, zone, UNKNOWN, options->date_order != NULL};
    if (self.order_given)
        self.order = lcd_word_index(options->date_order, LCD_WORDS("dmy", "mdy", "ymd"));
    if (self.order_given && self.order == UNKNOWN)
        lcd_fail(error, LCD_ERROR_INPUT, "--date-order is dmy, mdy or ymd");
    else if (zone == NULL)
        lcd_fail(error, LCD_ERROR_INPUT,
                 "--time-zone is a name like Europe/Berlin, UTC, or an offset like +08:00");
    else
        return read_times(&self, first_row, error);
    return NULL;
}
