/* Who tests what, how, and on which fixture. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_SETUP_PAGE (lcd_setup_page_get_type())
G_DECLARE_FINAL_TYPE(LcdSetupPage, lcd_setup_page, LCD, SETUP_PAGE, AdwBin)

/* Fills the page from `wanted`. With `at_once` it applies that too, unless something is wrong.
 * It emits "done" with TRUE when the desk has been set up, and with FALSE if it needs the operator.
 */
void lcd_setup_page_attach(LcdSetupPage *self, LcdDesk *desk, const LcdSettings *wanted,
                           gboolean at_once);

/* Sets the desk up for the incoming inspection of a lot, and emits "done" likewise. */
void lcd_setup_page_take_lot(LcdSetupPage *self, const char *lot, const char *module);

/* The choices on show, applied or not. */
const LcdSettings *lcd_setup_page_draft(LcdSetupPage *self, gboolean *is_virtual);

/* Drops changes that were not applied. */
void lcd_setup_page_revert(LcdSetupPage *self);
void lcd_setup_page_focus(LcdSetupPage *self);
void lcd_setup_page_apply(LcdSetupPage *self);

/* Takes the key while the page is learning one. */
gboolean lcd_setup_page_press(LcdSetupPage *self, guint key);
