/* A photo that an inspector attaches as evidence, or that the camera has taken. */
#pragma once

#include <glib.h>

#define LCD_PHOTO_MAX_BYTES ((gsize)16 * 1024 * 1024)

/* It is shared, and so never changed once it has been made. */
typedef struct {
    char *name;       /* of the file that it came from, without the folder */
    char *media_type; /* image/jpeg or image/png */
    char *sha256;
    gsize size;
    /* NULL in a run from the store, which gives them on request. A step's `picture` has them in a
     * run that was loaded by its number or its serial number. */
    GBytes *contents;
} LcdPhoto;

LcdPhoto *lcd_photo_new(void);

/* Of a JPEG or PNG file's contents. It copies the name and takes a reference. */
LcdPhoto *lcd_photo_of_bytes(const char *name, const char *media_type, GBytes *contents);

/* Failures are LCD_ERROR_INPUT. */
LcdPhoto *lcd_photo_read(const char *path, GError **error);

/* Both take NULL too. */
LcdPhoto *lcd_photo_ref(LcdPhoto *self);
void lcd_photo_unref(LcdPhoto *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPhoto, lcd_photo_unref)
