/* Which values a golden unit keeps, and how far each may move. */
#pragma once

#include "station/golden.h"

/* Appends the run's analogue measurements to `findings`. */
void lcd_golden_collect(const LcdRun *run, LcdGolden *findings);

/* Appends each of the reference's values as the run found it. Returns what differs, meter by meter,
 * or NULL if nothing does. The caller owns the result. */
char *lcd_golden_compare(const LcdGolden *reference, const LcdRun *run, const LcdPart *part,
                         LcdGolden *findings);
