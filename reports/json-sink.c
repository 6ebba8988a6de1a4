#include "reports/json-sink.h"

#include "reports/plain.h"
#include "sequences/limit.h"

#include <math.h>

static void append_string(GString *out, const char *text)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    if (mended != NULL)
        text = mended;
    g_string_append_c(out, '"');
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\')
            g_string_append_c(out, '\\');
        if (g_ascii_iscntrl(*text))
            g_string_append_printf(out, "\\u%04x", (guint)*text);
        else
            g_string_append_c(out, *text);
    }
    g_string_append_c(out, '"');
}

/* Writes what comes before a value, and returns whether the value goes to the builder. */
static gboolean begin_value(const LcdJsonSink *self, const char *name)
{
    GString *out = self->text;
    if (self->builder != NULL) {
        if (name != NULL)
            json_builder_set_member_name(self->builder, name);
        return TRUE;
    }
    if (out->len > 0 && out->str[out->len - 1] != '{' && out->str[out->len - 1] != '[')
        g_string_append_c(out, ',');
    if (name != NULL) {
        append_string(out, name);
        g_string_append_c(out, ':');
    }
    return FALSE;
}

static void add_null(const LcdJsonSink *self, const char *name)
{
    if (begin_value(self, name))
        json_builder_add_null_value(self->builder);
    else
        g_string_append(self->text, "null");
}

void lcd_sink_text(const LcdJsonSink *self, const char *name, const char *text)
{
    if (text == NULL)
        add_null(self, name);
    else if (begin_value(self, name))
        json_builder_add_string_value(self->builder, text);
    else
        append_string(self->text, text);
}

void lcd_sink_number(const LcdJsonSink *self, const char *name, double value)
{
    if (!isfinite(value))
        add_null(self, name);
    else if (begin_value(self, name))
        json_builder_add_double_value(self->builder, lcd_decimal(value));
    else
        lcd_append_number(self->text, value);
}

void lcd_sink_integer(const LcdJsonSink *self, const char *name, gint64 value)
{
    if (begin_value(self, name))
        json_builder_add_int_value(self->builder, value);
    else
        g_string_append_printf(self->text, "%" G_GINT64_FORMAT, value);
}

void lcd_sink_boolean(const LcdJsonSink *self, const char *name, gboolean value)
{
    if (begin_value(self, name))
        json_builder_add_boolean_value(self->builder, value);
    else
        g_string_append(self->text, value ? "true" : "false");
}

void lcd_sink_time(const LcdJsonSink *self, const char *name, gint64 time_ms)
{
    g_autofree char *text = lcd_iso_time(time_ms);
    lcd_sink_text(self, name, text);
}

void lcd_sink_texts(const LcdJsonSink *self, const char *name, const GPtrArray *texts)
{
    lcd_sink_begin_array(self, name);
    for (guint i = 0; i < texts->len; i++)
        lcd_sink_text(self, NULL, g_ptr_array_index(texts, i));
    lcd_sink_end_array(self);
}

void lcd_sink_begin_array(const LcdJsonSink *self, const char *name)
{
    if (begin_value(self, name))
        json_builder_begin_array(self->builder);
    else
        g_string_append_c(self->text, '[');
}

void lcd_sink_end_array(const LcdJsonSink *self)
{
    if (self->builder != NULL)
        json_builder_end_array(self->builder);
    else
        g_string_append_c(self->text, ']');
}

void lcd_sink_begin_object(const LcdJsonSink *self, const char *name)
{
    if (begin_value(self, name))
        json_builder_begin_object(self->builder);
    else
        g_string_append_c(self->text, '{');
}

void lcd_sink_end_object(const LcdJsonSink *self)
{
    if (self->builder != NULL)
        json_builder_end_object(self->builder);
    else
        g_string_append_c(self->text, '}');
}
