/* JSON that goes either into a JsonBuilder or straight into compact text, which is many times
 * quicker. A document that is needed in bulk is defined once, against a sink.
 * A NULL name gives an array's element or the top value. Values are as in reports/json.h. */
#pragma once

#include "reports/json.h"

/* Set one of the two. */
typedef struct {
    JsonBuilder *builder;
    GString *text;
} LcdJsonSink;

void lcd_sink_text(const LcdJsonSink *self, const char *name, const char *text);
void lcd_sink_number(const LcdJsonSink *self, const char *name, double value);
void lcd_sink_integer(const LcdJsonSink *self, const char *name, gint64 value);
void lcd_sink_boolean(const LcdJsonSink *self, const char *name, gboolean value);
void lcd_sink_time(const LcdJsonSink *self, const char *name, gint64 time_ms);
void lcd_sink_texts(const LcdJsonSink *self, const char *name, const GPtrArray *texts);

void lcd_sink_begin_array(const LcdJsonSink *self, const char *name);
void lcd_sink_end_array(const LcdJsonSink *self);
void lcd_sink_begin_object(const LcdJsonSink *self, const char *name);
void lcd_sink_end_object(const LcdJsonSink *self);
