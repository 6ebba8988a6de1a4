/* The page on which units are scanned and tested. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_TEST_PAGE (lcd_test_page_get_type())
G_DECLARE_FINAL_TYPE(LcdTestPage, lcd_test_page, LCD, TEST_PAGE, AdwBin)

void lcd_test_page_attach(LcdTestPage *self, LcdDesk *desk);
void lcd_test_page_focus(LcdTestPage *self);

/* Starts the serial number in the scan field, or holds it there while the station cannot. */
void lcd_test_page_submit(LcdTestPage *self);

/* The "good" and "bad" keys or pedals. */
void lcd_test_page_answer(LcdTestPage *self, gboolean good);

/* Sees each key before the focused widget does. Returns whether it took this one. */
gboolean lcd_test_page_press(LcdTestPage *self, guint key, GdkModifierType modifiers,
                             guint32 time_ms);
void lcd_test_page_release(LcdTestPage *self, guint key);
