/* Work that touches the disk, one piece at a time and in order, away from the main loop. */
#pragma once

#include <glib-object.h>

typedef void (*LcdWork)(gpointer data);
typedef void (*LcdWorkDone)(gpointer owner, gpointer data);

/* `done` runs in the main loop, unless it is NULL or `owner` has gone by then. */
void lcd_background_run(gpointer owner, LcdWork work, LcdWorkDone done, gpointer data,
                        GDestroyNotify free_data);

/* The same on a thread of its own, for work so long that a scan must not queue behind it. */
void lcd_background_run_aside(gpointer owner, LcdWork work, LcdWorkDone done, gpointer data,
                              GDestroyNotify free_data);

/* Waits for what is queued. Call it after the main loop has ended. */
void lcd_background_finish(void);
