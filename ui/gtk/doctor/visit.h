/* One examination, or one spell of the wiring mode, on the thread that owns the hardware. */
#pragma once

#include "station/doctor/doctor.h"
#include "ui/gtk/desk.h"

typedef enum {
    LCD_VISIT_UNPOWERED, /* the first three examine, by what is known of the socket */
    LCD_VISIT_EMPTY_SOCKET,
    LCD_VISIT_GOOD_MODULE,
    LCD_VISIT_WIRING,
} LcdVisitKind;

/* It emits "found" with an LcdFinding; "pin" with an LcdWiringStep, its index and the number of
 * steps, once the pin is high; and at last "ended" with a message, which is NULL if all went well
 * or it was stopped. */
#define LCD_TYPE_VISIT (lcd_visit_get_type())
G_DECLARE_FINAL_TYPE(LcdVisit, lcd_visit, LCD, VISIT, GObject)

/* The desk must not be busy, and is so until the visit ends; lcd_desk_stop() ends it early. */
LcdVisit *lcd_visit_begin(LcdDesk *desk, const LcdSettings *settings, gboolean is_virtual,
                          LcdVisitKind kind);

/* Moves on or back by some pins, round and round. */
void lcd_visit_move(LcdVisit *self, gint pins);
