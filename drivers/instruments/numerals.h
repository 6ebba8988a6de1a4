/* Numbers as people type and paste them. */
#pragma once

#include <glib.h>

/* Makes wide digits, no-break spaces, ℃, m² and the minus sign plain. Any other raised, lowered or
 * circled digit, and any fraction, becomes "?": 10² is not 102. NULL unless the text is UTF-8. The
 * caller owns the result. */
char *lcd_numerals_fold(const char *text);
