/* Statistics in the engineer's language. The caller owns each result; what is undefined is a dash.
 */
#pragma once

#include "reports/statistics/control.h"

/* A share from 0 to 1. It reads 100 % or 0 % only when it is exactly that. */
char *lcd_words_share(double share);
char *lcd_words_number(double value, gint decimals);
char *lcd_words_count(guint64 count);

/* Which run rules were broken, how often and where last. `labels` names each point. */
char *lcd_words_signals(const LcdControl *control, const GPtrArray *labels);
