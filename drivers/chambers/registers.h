/* A controller's holding registers, over Modbus RTU or TCP. It connects on first use, and again
 * after a failure, which is LCD_ERROR_STATION. */
#pragma once

#include "drivers/chambers/address.h"

typedef struct LcdRegisters LcdRegisters;

/* `marker` is the first of three readable registers; see find_step(). */
LcdRegisters *lcd_registers_new(const LcdChamberAddress *address, guint marker);
void lcd_registers_free(LcdRegisters *self);

/* `count` is 1 or 2. */
gboolean lcd_registers_read(LcdRegisters *self, guint first, guint count, guint16 *words,
                            GError **error);
gboolean lcd_registers_write(LcdRegisters *self, guint first, guint count, const guint16 *words,
                             GError **error);
