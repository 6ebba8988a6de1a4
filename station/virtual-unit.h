/* The unit on the virtual bench, as somebody asked for it. */
#pragma once

#include "drivers/virtual/unit.h"
#include "station/station.h"

SimSpec lcd_virtual_unit_spec(const LcdModule *module, const LcdFixture *wiring);

/* `seed` stands for the options' own. Failures are LCD_ERROR_INPUT. The caller owns the result. */
SimUnit *lcd_virtual_unit_new(const LcdModule *module, const LcdFixture *wiring,
                              const LcdVirtualOptions *options, guint32 seed, GError **error);

/* Faults as records keep them: separated by spaces, and NULL for none. The caller owns both
 * results. */
char *lcd_fault_list_join(const char *const *faults);
GStrv lcd_fault_list_split(const char *list);
