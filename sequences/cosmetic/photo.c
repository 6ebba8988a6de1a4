#include "sequences/cosmetic/photo.h"

#include "drivers/error.h"
#include "drivers/file.h"

LcdPhoto *lcd_photo_new(void)
{
    return g_atomic_rc_box_new0(LcdPhoto);
}

LcdPhoto *lcd_photo_of_bytes(const char *name, const char *media_type, GBytes *contents)
{
    LcdPhoto *self = lcd_photo_new();
    self->name = g_strdup(name);
    self->media_type = g_strdup(media_type);
    self->sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, contents);
    self->size = g_bytes_get_size(contents);
    self->contents = g_bytes_ref(contents);
    return self;
}

LcdPhoto *lcd_photo_read(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lcd_file_read(path, LCD_PHOTO_MAX_BYTES, error);
    if (contents == NULL)
        return NULL;
    const char *bytes = g_bytes_get_data(contents, NULL);
    const gboolean jpeg = g_str_has_prefix(bytes, "\xFF\xD8\xFF");
    g_autofree char *name = g_filename_display_basename(path);
    if (!jpeg && !g_str_has_prefix(bytes, "\x89PNG\r\n\x1A\n")) {
        lcd_fail(error, LCD_ERROR_INPUT, "%s: a photo must be a JPEG or PNG file", name);
        return NULL;
    }
    return lcd_photo_of_bytes(name, jpeg ? "image/jpeg" : "image/png", contents);
}

LcdPhoto *lcd_photo_ref(LcdPhoto *self)
{
    return self != NULL ? g_atomic_rc_box_acquire(self) : NULL;
}

static void clear(gpointer data)
{
    const LcdPhoto *self = data;
    g_free(self->name);
    g_free(self->media_type);
    g_free(self->sha256);
    g_bytes_unref(self->contents);
}

void lcd_photo_unref(LcdPhoto *self)
{
    if (self != NULL)
        g_atomic_rc_box_release_full(self, clear);
}
