#include "reports/json.h"

#include "reports/json-sink.h"

#include <math.h>

void lcd_json_text(JsonBuilder *json, const char *name, const char *text)
{
    lcd_sink_text(&(LcdJsonSink){.builder = json}, name, text);
}

void lcd_json_number(JsonBuilder *json, const char *name, double value)
{
    lcd_sink_number(&(LcdJsonSink){.builder = json}, name, value);
}

void lcd_json_statistic(JsonBuilder *json, const char *name, double value)
{
    if (isfinite(value))
        json_builder_add_double_value(json_builder_set_member_name(json, name), value);
    else
        lcd_json_number(json, name, value);
}

void lcd_json_integer(JsonBuilder *json, const char *name, gint64 value)
{
    lcd_sink_integer(&(LcdJsonSink){.builder = json}, name, value);
}

void lcd_json_boolean(JsonBuilder *json, const char *name, gboolean value)
{
    lcd_sink_boolean(&(LcdJsonSink){.builder = json}, name, value);
}

void lcd_json_time(JsonBuilder *json, const char *name, gint64 time_ms)
{
    lcd_sink_time(&(LcdJsonSink){.builder = json}, name, time_ms);
}

void lcd_json_texts(JsonBuilder *json, const char *name, const GPtrArray *texts)
{
    lcd_sink_texts(&(LcdJsonSink){.builder = json}, name, texts);
}

void lcd_json_begin_array(JsonBuilder *json, const char *name)
{
    lcd_sink_begin_array(&(LcdJsonSink){.builder = json}, name);
}

void lcd_json_begin_object(JsonBuilder *json, const char *name)
{
    lcd_sink_begin_object(&(LcdJsonSink){.builder = json}, name);
}

/* JsonGenerator writes 3.6 as 3.6000000000000001 and passes U+001F and invalid UTF-8 through, so
 * its numbers and strings are mended here. */
static const char *append_number(GString *out, const char *at)
{
    const gsize length = strspn(at, "0123456789+-.eE");
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (strspn(at, "0123456789") == length)
        g_string_append_len(out, at, (gssize)length);
    else
        g_string_append(out,
                        g_ascii_formatd(digits, sizeof digits, "%.15g", g_ascii_strtod(at, NULL)));
    return at + length;
}

static const char *append_string(GString *out, const char *at)
{
    g_string_append_c(out, *at++);
    for (; *at != '"'; at++) {
        if (*at == '\\')
            g_string_append_c(out, *at++);
        if (g_ascii_iscntrl(*at))
            g_string_append_printf(out, "\\u%04x", (guint)*at);
        else
            g_string_append_c(out, *at);
    }
    g_string_append_c(out, *at++);
    return at;
}

char *lcd_json_to_text(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json);
    g_autofree char *raw = json_to_string(root, TRUE);
    g_autoptr(GString) out = g_string_new(NULL);
    for (const char *at = raw; *at != '\0';) {
        if (*at == '"') {
            at = append_string(out, at);
        } else if (g_ascii_isdigit(*at)) {
            at = append_number(out, at);
        } else {
            if (!g_str_has_prefix(at, " :"))
                g_string_append_c(out, *at);
            at++;
        }
    }
    g_string_append_c(out, '\n');
    return g_utf8_make_valid(out->str, -1);
}
