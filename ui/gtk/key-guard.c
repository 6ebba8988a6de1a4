#include "ui/gtk/key-guard.h"

#include <gdk/gdk.h>

#define QUICK_MS 50
#define QUICK_KEYS_OF_A_SCAN 3
#define BOUNCE_MS 400

static gboolean is_enter(guint key)
{
    return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Linefeed;
}

static LcdKeyKind end_line(LcdKeyGuard *self, guint key, guint32 time_ms)
{
    const gboolean stray = self->spoilt || self->quick_keys > 0;
    const gboolean repeated = self->enter_is_down || time_ms - self->last_enter_ms < BOUNCE_MS;
    self->spoilt = FALSE;
    self->quick_keys = 0;
    if (!is_enter(key))
        return stray ? LCD_KEY_STRAY : LCD_KEY_OTHER;
    self->enter_is_down = TRUE;
    self->last_enter_ms = time_ms;
    if (stray)
        return LCD_KEY_STRAY;
    return repeated ? LCD_KEY_REPEATED : LCD_KEY_ENTER;
}

LcdKeyKind lcd_key_guard_press(LcdKeyGuard *self, guint key, guint32 time_ms, gboolean wanted)
{
    const gboolean is_character = g_unichar_isprint(gdk_keyval_to_unicode(key));
    if (is_enter(key) && self->enter_is_down)
        return LCD_KEY_REPEATED;
    if (!is_character && !is_enter(key) && key != GDK_KEY_Tab)
        return LCD_KEY_OTHER;
    self->quick_keys = time_ms - self->last_key_ms < QUICK_MS ? self->quick_keys + 1 : 0;
    self->last_key_ms = time_ms;
    if (!is_character)
        return end_line(self, key, time_ms);
    /* A number whose first digits came before the question would be another number. */
    self->spoilt |= !wanted || self->quick_keys >= QUICK_KEYS_OF_A_SCAN;
    self->enter_is_down = FALSE; /* its release may have gone to another window */
    return LCD_KEY_CHARACTER;
}

void lcd_key_guard_release(LcdKeyGuard *self, guint key)
{
    if (is_enter(key))
        self->enter_is_down = FALSE;
}
