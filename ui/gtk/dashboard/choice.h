/* A drop-down whose entries come from the records. It emits "chosen" when a person picks one. */
#pragma once

#include "ui/gtk/dashboard/board.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_CHOICE (lcd_choice_get_type())
G_DECLARE_FINAL_TYPE(LcdChoice, lcd_choice, LCD, CHOICE, AdwBin)

/* With nothing on offer it hides. */
void lcd_choice_offer(LcdChoice *self, const LcdOffer *offer, const char *accessible_name);

/* NULL with nothing on offer. */
const char *lcd_choice_key(const LcdChoice *self);
