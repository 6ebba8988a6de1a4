/* The text of commands and replies. Nothing here depends on the locale or touches a port.
 *
 * In a command's pattern, {channel} is an output's number, and a picture such as {0.000} or {00.00}
 * is the value, with that many digits. A reply may hold any bytes; a bad one is LCD_ERROR_STATION.
 */
#pragma once

#include "drivers/instruments/dialect.h"

/* The step of the pattern's picture, 0 if it has none, or NAN if the pattern is malformed. */
double lcd_pattern_step(const char *pattern);

/* The pattern must be well-formed. The caller owns the result. */
char *lcd_pattern_fill(const char *pattern, guint channel, double value);

/* A finite number. An overload, and SCPI's "not a number", are failures. */
gboolean lcd_reply_number(const char *reply, gsize length, double *value, GError **error);

/* The code of an entry in the error queue, which is 0 when the queue is empty. */
gboolean lcd_reply_error_code(const char *reply, gsize length, gint *code, GError **error);

/* Whether an output is on. `bit` is its place in a status number or byte. */
gboolean lcd_reply_state(const char *reply, gsize length, LcdStateForm form, guint bit,
                         gboolean *on, GError **error);

/* Short, printable ASCII, which the caller owns. */
char *lcd_reply_shown(const char *reply, gsize length);
