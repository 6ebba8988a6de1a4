/* JSON documents: members of each type, and text that no locale changes. */
#pragma once

#include <json-glib/json-glib.h>

/* NULL gives null. */
void lcd_json_text(JsonBuilder *json, const char *name, const char *text);

/* NaN and infinity give null. */
void lcd_json_number(JsonBuilder *json, const char *name, double value);
/* A named number with 15 digits instead of 12. */
void lcd_json_statistic(JsonBuilder *json, const char *name, double value);
void lcd_json_integer(JsonBuilder *json, const char *name, gint64 value);
void lcd_json_boolean(JsonBuilder *json, const char *name, gboolean value);

/* Milliseconds since 1970, as ISO 8601 in UTC. */
void lcd_json_time(JsonBuilder *json, const char *name, gint64 time_ms);

/* An array of the `char *` in `texts`. */
void lcd_json_texts(JsonBuilder *json, const char *name, const GPtrArray *texts);

/* The caller ends these. */
void lcd_json_begin_array(JsonBuilder *json, const char *name);
void lcd_json_begin_object(JsonBuilder *json, const char *name);

/* The finished document, indented and ending in a newline. The caller owns the result. */
char *lcd_json_to_text(JsonBuilder *json);
