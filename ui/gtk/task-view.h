/* What the operator must measure or adjust, where the fixture has no instrument for it. */
#pragma once

#include "ui/gtk/desk.h"
#include "ui/gtk/widgets.h"

#define LCD_TYPE_TASK_VIEW (lcd_task_view_get_type())
G_DECLARE_FINAL_TYPE(LcdTaskView, lcd_task_view, LCD, TASK_VIEW, AdwBin)

void lcd_task_view_show(LcdTaskView *self, LcdDesk *desk);

/* Takes the focus, if a reading is wanted. */
gboolean lcd_task_view_focus(LcdTaskView *self);

/* Must see every key of the Test page. Returns whether it took this one. */
gboolean lcd_task_view_press(LcdTaskView *self, guint key, GdkModifierType modifiers,
                             guint32 time_ms);
void lcd_task_view_release(LcdTaskView *self, guint key);

/* A pedal answers nothing here, and the view says so. */
void lcd_task_view_refuse_pedal(LcdTaskView *self);
