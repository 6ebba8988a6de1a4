/* Defects from a spreadsheet, or typed. Each has passed lcd_defect_check(), and failures are
 * LCD_ERROR_INPUT. */
#pragma once

#include "sequences/cosmetic/defect.h"
#include "sequences/module.h"

/* The columns are kind, length_mm, width_mm, x_mm, y_mm and zone. The caller owns the result. */
GArray *lcd_defect_list_read(const char *path, const LcdModule *module, GError **error);

/* KIND [LENGTH [x WIDTH]] [at X Y] [ZONE], as in "scratch 2.5 x 0.08 at 12 5". */
gboolean lcd_defect_parse(const char *text, const LcdModule *module, LcdDefect *defect,
                          GError **error);
