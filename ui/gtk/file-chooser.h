/* Every file dialog of the window. Cancelling one calls nothing, nor does one whose owner has gone.
 */
#pragma once

#include "sequences/cosmetic/photo.h"
#include "ui/gtk/widgets.h"

/* It gets either the photo, which lasts for the call, or why there is none. */
typedef void (*LcdPhotoChosen)(gpointer owner, LcdPhoto *photo, const GError *error);

/* The photo is read away from the main loop. */
void lcd_choose_photo(GtkWidget *owner, LcdPhotoChosen chosen);

typedef void (*LcdPathChosen)(gpointer owner, const char *path, gpointer data);

/* Asks where to save, and suggests a safe file name made of any text and a suffix such as "pdf".
 * `data` is freed when the dialog has closed. */
void lcd_choose_destination(GtkWidget *owner, const char *title, const char *stem,
                            const char *suffix, LcdPathChosen chosen, gpointer data,
                            GDestroyNotify free_data);
