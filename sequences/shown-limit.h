/* Limits as people see them: to five significant digits, and at least three decimals. The bounds
 * are rounded inwards, so a recorded value is within those shown exactly if it passed. */
#pragma once

/* NAN stays NAN. */
double lcd_shown_min(double min);
double lcd_shown_typ(double typ);
double lcd_shown_max(double max);
