/* Hands a campaign to `lcdstation campaign resume`, in a session of its own, so that it outlives
 * the window. Both calls touch the disk. */
#pragma once

#include <gio/gio.h>

typedef struct {
    GSubprocess *process;
    int complaints; /* a file without a name that holds its standard error */
} LcdLaunch;

/* A NULL database is the default one. `speed` is a virtual campaign's, or 0. */
LcdLaunch *lcd_launch(const char *database, const char *id, double speed, GError **error);

/* Leaves the process running. */
void lcd_launch_free(LcdLaunch *self);

/* Once the process has ended: why it could not go on, or NULL. The caller owns the result. */
char *lcd_launch_complaint(const LcdLaunch *self);
