/* Tells a person's Enter from a scanner's, from a held key's, and from a bounce. */
#pragma once

#include <glib.h>

/* All zeros is a guard that has seen no key. */
typedef struct {
    guint32 last_key_ms;
    guint32 last_enter_ms;
    guint quick_keys; /* in a row */
    gboolean spoilt;  /* the line so far is no answer */
    gboolean enter_is_down;
} LcdKeyGuard;

typedef enum {
    LCD_KEY_OTHER,
    LCD_KEY_CHARACTER,
    LCD_KEY_ENTER,    /* a person's */
    LCD_KEY_STRAY,    /* the end of a line that is no answer */
    LCD_KEY_REPEATED, /* an Enter to ignore */
} LcdKeyKind;

/* Must see every key, with the event's own time. `wanted` says whether characters are asked for. */
LcdKeyKind lcd_key_guard_press(LcdKeyGuard *self, guint key, guint32 time_ms, gboolean wanted);
void lcd_key_guard_release(LcdKeyGuard *self, guint key);
