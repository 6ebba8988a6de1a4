/* Names a broken line from what the bus reads back, with no meter. */
#pragma once

#include "sequences/session.h"

typedef enum {
    LCD_ECHO_NAMED,    /* the session has its diagnosis */
    LCD_ECHO_ALL_HIGH, /* every read, whatever was written */
    LCD_ECHO_ALL_LOW,
    LCD_ECHO_BUSY, /* the controller answers, but never does anything */
    LCD_ECHO_GARBLED,
} LcdEcho;

/* Only for a bus that has failed: it overwrites the RAM, and leaves the controller asleep. */
gboolean lcd_read_back_lines(LcdSession *session, LcdEcho *echo, GError **error);
