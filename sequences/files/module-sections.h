/* Readers for the sections of a module file. `root` has its variants applied. Mistakes are noted in
 * the document. Call them in this order: each relies on what the earlier ones filled in. */
#pragma once

#include "sequences/files/node.h"
#include "sequences/module.h"

/* controller, bus_timing, execution_time and geometry */
void lcd_module_read_controller(LcdModule *self, const LcdNode *root);

/* ratings, supply, backlight, glass, temperature and vop_by_temperature */
void lcd_module_read_supplies(LcdModule *self, const LcdNode *root);

void lcd_module_read_limits(LcdModule *self, const LcdNode *root);

void lcd_module_read_reliability(LcdModule *self, const LcdNode *root);

/* "datasheet" or "house". */
LcdSource lcd_module_read_source(const LcdNode *node);

/* Whether any check measures the quantity on this variant. */
gboolean lcd_module_measures(const LcdModule *self, LcdQuantity quantity);

/* Notes a mistake if `volts`, read from `node`, is above the module's absolute maximum. */
void lcd_module_check_rating(const LcdNode *node, double volts, double rating_v);
