/* The eyes and hands of a person at the virtual bench. */
#pragma once

#include "drivers/person.h"
#include "drivers/virtual/bench.h"

/* What the modelled multimeter displays for a reading, as "1.523 mA"; NULL for any other task. The
 * caller owns the result. */
char *lcd_virtual_meter_display(SimBench *bench, const LcdQuestion *question);

/* How a careful operator answers. */
LcdResponse lcd_virtual_operator_answer(SimBench *bench, const LcdQuestion *question);

/* Does to the modelled supplies what the question asks for. */
void lcd_virtual_operator_act(SimBench *bench, const LcdQuestion *question);
