/* Searches the stored runs, a page at a time. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_HISTORY_PAGE (lcd_history_page_get_type())
G_DECLARE_FINAL_TYPE(LcdHistoryPage, lcd_history_page, LCD, HISTORY_PAGE, AdwBin)

/* Searches afresh, among real or virtual runs as the desk has it, and takes the focus. */
void lcd_history_page_open(LcdHistoryPage *self, LcdDesk *desk);

/* Sends a scan to the serial number, wherever the focus is. Returns whether it took the key. */
gboolean lcd_history_page_press(LcdHistoryPage *self, guint key, GdkModifierType modifiers,
                                guint32 time_ms);
