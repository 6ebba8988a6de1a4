/* A word from a list, or a count, as somebody typed it. Failures are LCD_ERROR_INPUT. */
#pragma once

#include <glib.h>

/* Sets *index to the place of `text` among the first `count` names. Letter case and punctuation do
 * not count. `what` begins the message: "the level". */
gboolean lcd_choice_parse(const char *what, const char *text, const char *const *names, guint count,
                          guint *index, GError **error);

/* A whole number from `least` to `most`. */
gboolean lcd_count_parse(const char *what, const char *text, guint least, guint most, guint *count,
                         GError **error);
