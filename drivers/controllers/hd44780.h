/* The HD44780 and its clones (ST7066U, KS0066, S6A0069), alone or as the pair of a 40x4. */
#pragma once

#include "drivers/controllers/controller.h"

typedef enum {
    LCD_HD44780_CLEAR = 0x01,
    LCD_HD44780_HOME = 0x02,
    LCD_HD44780_ENTRY_DECREMENT = 0x04,
    LCD_HD44780_ENTRY_INCREMENT = 0x06,
    LCD_HD44780_DISPLAY_OFF = 0x08,
    LCD_HD44780_CURSOR_LEFT = 0x10,
    LCD_HD44780_CURSOR_RIGHT = 0x14,
    LCD_HD44780_SHIFT_LEFT = 0x18,
    LCD_HD44780_SHIFT_RIGHT = 0x1C,
    LCD_HD44780_SET_CGRAM = 0x40,
    LCD_HD44780_SET_DDRAM = 0x80,
} LcdHd44780Instruction;

#define LCD_HD44780_LINE_LENGTH 40

extern const LcdControllerOps lcd_hd44780_ops;

/* Single operations, for the checks of the instruction set. */
void lcd_hd44780_instruct(LcdController *self, guint instruction);
void lcd_hd44780_set_lines(LcdController *self, guint lines);
void lcd_hd44780_restore_lines(LcdController *self); /* to what the glass needs */
void lcd_hd44780_write_data(LcdController *self, guint8 value);
void lcd_hd44780_read_data(LcdController *self, guint8 *value);

/* The busy flag and the address counter, once the counter has settled. */
void lcd_hd44780_read_status(LcdController *self, guint8 *status);
