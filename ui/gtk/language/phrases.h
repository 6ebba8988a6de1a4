/* Translates, for the screen only, the English that the lower layers word and store. */
#pragma once

#include <glib.h>

/* The clauses that are known, up to a NULL. The first that fits is used. See phrase-list.c. */
extern const char *const lcd_phrases[];

/* Cuts the text into clauses at ": ", "; " and line ends, and translates each that fits a phrase
 * from end to end. The others stay as they are. NULL gives NULL; the caller owns the result. */
char *lcd_phrases_translate(const char *english);
