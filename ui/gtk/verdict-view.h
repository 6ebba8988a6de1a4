/* The verdict, readable across the room, with the diagnosis and what to do next. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_VERDICT_VIEW (lcd_verdict_view_get_type())
G_DECLARE_FINAL_TYPE(LcdVerdictView, lcd_verdict_view, LCD, VERDICT_VIEW, AdwBin)

/* Outside LCD_DESK_VERDICT it is blank, so that no earlier PASS can linger. */
void lcd_verdict_view_show(LcdVerdictView *self, LcdDesk *desk);

/* Moves the focus to the review's fields, if the unit awaits one. */
gboolean lcd_verdict_view_begin_review(LcdVerdictView *self);
