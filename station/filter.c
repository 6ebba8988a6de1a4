#include "station/filter.h"

#include "drivers/error.h"

#define MS_PER_S 1000

static gboolean starts_a_day(gint64 time_ms)
{
    g_autoptr(GDateTime) at = g_date_time_new_from_unix_local(time_ms / MS_PER_S);
    g_autoptr(GDateTime) before = g_date_time_new_from_unix_local((time_ms - 1) / MS_PER_S);
    return at != NULL && before != NULL &&
           g_date_time_get_day_of_year(at) != g_date_time_get_day_of_year(before);
}

static void append_time(GString *text, const char *word, gint64 time_ms, gboolean is_end)
{
    const gboolean whole_day = starts_a_day(time_ms);
    g_autoptr(GDateTime) time =
        g_date_time_new_from_unix_local(time_ms / MS_PER_S - (whole_day && is_end ? 1 : 0));
    g_autofree char *shown =
        time != NULL ? g_date_time_format(time, whole_day ? "%F" : "%F %T") : g_strdup("?");
    g_string_append_printf(text, "%s %s", word, shown);
}

char *lcd_filter_describe(const LcdFilter *self)
{
    GString *text = g_string_new(self->module);
    if (self->variant != NULL)
        g_string_append_printf(text, ":%s", self->variant);
    if (self->lot != NULL)
        g_string_append_printf(text, "%slot %s", text->len > 0 ? ", " : "", self->lot);
    if (text->len > 0 && (self->since_ms != 0 || self->until_ms != 0))
        g_string_append(text, ", ");
    if (self->since_ms != 0)
        append_time(text, "from", self->since_ms, FALSE);
    if (self->until_ms != 0)
        append_time(text, self->since_ms != 0 ? " to" : "up to", self->until_ms, TRUE);
    if (text->len == 0)
        g_string_append(text, "all records");
    return g_string_free(text, FALSE);
}

/* Counted on the calendar, because a day with a change of clocks is not 24 hours long. */
static GDateTime *parse_date(const char *text, gboolean is_end)
{
    g_autofree char *noon = g_strconcat(text, "T12:00:00Z", NULL);
    g_autoptr(GDateTime) day = g_date_time_new_from_iso8601(noon, NULL);
    g_autoptr(GDateTime) chosen = day != NULL ? g_date_time_add_days(day, is_end ? 1 : 0) : NULL;
    if (chosen == NULL)
        return g_steal_pointer(&day); /* the calendar's last day has no next */
    return g_date_time_new_local(g_date_time_get_year(chosen), g_date_time_get_month(chosen),
                                 g_date_time_get_day_of_month(chosen), 0, 0, 0);
}

static GDateTime *parse_time(const char *text)
{
    static const gsize minutes_end = sizeof "2026-03-31T14:30" - 1;
    g_autoptr(GTimeZone) local = g_time_zone_new_local();
    g_autoptr(GString) whole = g_string_new(text);
    if (whole->len >= minutes_end && text[minutes_end - 3] == ':' && text[minutes_end] != ':')
        g_string_insert(whole, (gssize)minutes_end, ":00"); /* GLib insists on seconds */
    return g_date_time_new_from_iso8601(whole->str, local);
}

gboolean lcd_filter_parse_time(const char *text, gboolean is_end, gint64 *time_ms, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_utf8_make_valid(text, -1));
    g_autoptr(GDateTime) time =
        strpbrk(trimmed, "Tt ") != NULL ? parse_time(trimmed) : parse_date(trimmed, is_end);
    if (time == NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "'%s' is not a date such as 2026-03-31, or a time such as 2026-03-31T14:30",
                        trimmed);
    *time_ms = g_date_time_to_unix(time) * MS_PER_S + g_date_time_get_microsecond(time) / 1000;
    if (is_end && *time_ms == 0)
        *time_ms = -1; /* zero would mean no end */
    return TRUE;
}
