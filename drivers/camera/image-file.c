#include "drivers/camera/image-file.h"

#include "drivers/error.h"
#include "drivers/file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define CHUNK_BYTES 4096

static gboolean png_is_whole(const guint8 *data, gsize size)
{
    for (guint64 at = 8; at + 12 <= size;) {
        guint32 length;
        memcpy(&length, data + at, sizeof length);
        if (memcmp(data + at + 4, "IEND", 4) == 0)
            return TRUE;
        at += 12 + (guint64)GUINT32_FROM_BE(length);
    }
    return FALSE;
}

/* The end marker counts only after the scan begins, as the EXIF thumbnail has one too. */
static gboolean jpeg_is_whole(const guint8 *data, gsize size)
{
    for (gsize at = 2; at + 4 <= size;) {
        if (data[at] != 0xFF || data[at + 1] == 0xFF)
            at++;
        else if (data[at + 1] == 0xDA)
            return memmem(data + at, size - at, "\xFF\xD9", 2) != NULL;
        else
            at += 2 + (gsize)(data[at + 2] << 8 | data[at + 3]);
    }
    return FALSE;
}

/* The decoders fill in what is missing without complaint, and that would read as dead dots. */
static const char *find_type(const guint8 *data, gsize size, GError **error)
{
    const gboolean png = size >= 8 && memcmp(data, "\x89PNG\r\n\x1A\n", 8) == 0;
    const gboolean jpeg = size >= 3 && memcmp(data, "\xFF\xD8\xFF", 3) == 0;
    if (!png && !jpeg)
        lcd_fail(error, LCD_ERROR_INPUT, "%s",
                 size == 0 ? "the file is empty" : "this is not a PNG or JPEG picture");
    else if (!(png ? png_is_whole(data, size) : jpeg_is_whole(data, size)))
        lcd_fail(error, LCD_ERROR_INPUT, "the picture is cut short or damaged");
    else
        return png ? "png" : "jpeg";
    return NULL;
}

/* A size of zero makes the decoder give up before it allocates. */
static void on_size(GdkPixbufLoader *loader, int width, int height, gpointer refusal)
{
    if (lcd_frame_size_is_valid((guint64)width, (guint64)height))
        return;
    lcd_fail(refusal, LCD_ERROR_INPUT,
             "the picture has %d x %d pixels; the limit is %d megapixels, and %d a side", width,
             height, LCD_FRAME_MAX_PIXELS / 1000000, LCD_FRAME_MAX_SIDE);
    gdk_pixbuf_loader_set_size(loader, 0, 0);
}

static void on_rows(G_GNUC_UNUSED GdkPixbufLoader *loader, G_GNUC_UNUSED int x, int y,
                    G_GNUC_UNUSED int width, int height, gpointer rows)
{
    *(int *)rows = MAX(*(int *)rows, y + height);
}

static GdkPixbuf *decode(const char *type, const guint8 *data, gsize size, GError **error)
{
    g_autoptr(GError) cause = NULL;
    GError *refusal = NULL;
    int rows = 0;
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, &cause);
    gboolean ok = loader != NULL;
    if (ok) {
        g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &refusal);
        g_signal_connect(loader, "area-updated", G_CALLBACK(on_rows), &rows);
        for (gsize at = 0; ok && refusal == NULL && at < size; at += CHUNK_BYTES)
            ok = gdk_pixbuf_loader_write(loader, data + at, MIN(CHUNK_BYTES, size - at), &cause);
        ok = ok && gdk_pixbuf_loader_close(loader, &cause);
    }
    if (refusal != NULL)
        g_propagate_error(error, refusal);
    else if (!ok || gdk_pixbuf_loader_get_pixbuf(loader) == NULL)
        lcd_fail(error, LCD_ERROR_INPUT, "the picture is damaged: %s",
                 cause != NULL ? cause->message : "it has no pixels");
    else if (rows < gdk_pixbuf_get_height(gdk_pixbuf_loader_get_pixbuf(loader)))
        lcd_fail(error, LCD_ERROR_INPUT, "the picture is damaged: it ends after row %d", rows);
    else
        return gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
    return NULL;
}

static void copy_over_white(guint8 *rgb, const guint8 *rgba, guint count)
{
    for (guint x = 0; x < count; x++, rgba += 4) {
        for (guint c = 0; c < LCD_FRAME_CHANNELS; c++)
            *rgb++ = (guint8)(255 - ((255 - rgba[c]) * rgba[3] + 127) / 255);
    }
}

static LcdFrame *frame_from(const GdkPixbuf *pixbuf)
{
    LcdFrame *frame =
        lcd_frame_new((guint)gdk_pixbuf_get_width(pixbuf), (guint)gdk_pixbuf_get_height(pixbuf));
    const guint8 *pixels = gdk_pixbuf_read_pixels(pixbuf);
    for (guint y = 0; y < frame->height; y++) {
        const guint8 *from = pixels + (gsize)y * (gsize)gdk_pixbuf_get_rowstride(pixbuf);
        guint8 *to = frame->pixels + lcd_frame_offset(frame, 0, y);
        if (gdk_pixbuf_get_has_alpha(pixbuf))
            copy_over_white(to, from, frame->width);
        else
            memcpy(to, from, (gsize)frame->width * LCD_FRAME_CHANNELS);
    }
    return frame;
}

LcdFrame *lcd_image_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const char *type = find_type(data, size, error);
    g_autoptr(GdkPixbuf) pixbuf = type != NULL ? decode(type, data, size, error) : NULL;
    return pixbuf != NULL ? frame_from(pixbuf) : NULL;
}

LcdFrame *lcd_image_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_IMAGE_MAX_BYTES, error);
    if (bytes == NULL)
        return NULL;
    LcdFrame *frame = lcd_image_decode(bytes, error);
    if (frame == NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, "%s: ", name);
    }
    return frame;
}

GBytes *lcd_image_encode(const LcdFrame *frame, LcdImageFormat format, GError **error)
{
    const gboolean png = format == LCD_IMAGE_PNG;
    g_autoptr(GError) cause = NULL;
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new_from_data(
        frame->pixels, GDK_COLORSPACE_RGB, FALSE, 8, (int)frame->width, (int)frame->height,
        (int)frame->width * LCD_FRAME_CHANNELS, NULL, NULL);
    char *data = NULL;
    gsize size = 0;
    /* Harder compression takes several times as long on a noisy frame, and gains little. */
    if (gdk_pixbuf_save_to_buffer(pixbuf, &data, &size, png ? "png" : "jpeg", &cause,
                                  png ? "compression" : "quality", png ? "2" : "90", NULL))
        return g_bytes_new_take(data, size);
    lcd_fail(error, LCD_ERROR_STATION, "the picture cannot be encoded: %s", cause->message);
    return NULL;
}
