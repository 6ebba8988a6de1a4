/* The camera's live frames, taken and weighed on the thread that owns the hardware. */
#pragma once

#include "ui/gtk/camera/sight.h"
#include "ui/gtk/desk.h"

/* It emits "seen" with an LcdSight that lasts for the call, and at last "ended" with a message,
 * which is NULL if it was stopped. */
#define LCD_TYPE_FEED (lcd_feed_get_type())
G_DECLARE_FINAL_TYPE(LcdFeed, lcd_feed, LCD, FEED, GObject)

/* The desk must not be busy, and is so until lcd_desk_stop() or a failure ends the feed. */
LcdFeed *lcd_feed_begin(LcdDesk *desk, const LcdSettings *settings, gboolean is_virtual);

/* Whether a real module is powered to show a checkerboard for each frame. At first it is not. */
void lcd_feed_set_powered(LcdFeed *self, gboolean powered);
