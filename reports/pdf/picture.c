#include "reports/pdf/picture.h"

#include "drivers/camera/image-file.h"
#include "reports/pdf/blocks.h"

#include <math.h>

#define MOST_HEIGHT 290.0

static cairo_surface_t *surface_of(const LcdFrame *frame, const LcdPhoto *picture)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)frame->width, (int)frame->height);
    guint8 *data = cairo_image_surface_get_data(surface);
    const gsize stride = (gsize)cairo_image_surface_get_stride(surface);
    for (guint y = 0; data != NULL && y < frame->height; y++) {
        for (guint x = 0; x < frame->width; x++) {
            const guint8 *pixel = frame->pixels + lcd_frame_offset(frame, x, y);
            const guint32 rgb = (guint32)pixel[0] << 16U | (guint32)pixel[1] << 8U | pixel[2];
            memcpy(data + y * stride + x * sizeof rgb, &rgb, sizeof rgb);
        }
    }
    cairo_surface_mark_dirty(surface);
    /* The file then holds the JPEG itself, at a tenth of the size. */
    if (g_str_equal(picture->media_type, CAIRO_MIME_TYPE_JPEG))
        cairo_surface_set_mime_data(
            surface, CAIRO_MIME_TYPE_JPEG, g_bytes_get_data(picture->contents, NULL), picture->size,
            (cairo_destroy_func_t)g_bytes_unref, g_bytes_ref(picture->contents));
    return surface;
}

static void draw(LcdDocument *document, const LcdFrame *frame, const LcdPhoto *picture,
                 double scale)
{
    cairo_rectangle_t row = {.height = frame->height * scale};
    const cairo_rectangle_t box = lcd_pdf_figure(document, 0, 1, &row);
    cairo_surface_t *surface = surface_of(frame, picture);
    cairo_t *cr = lcd_document_page(document);
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
    lcd_document_take(document, 4);
}

void lcd_pdf_picture(LcdDocument *document, const char *step_name, const LcdStepResult *step)
{
    const char *heading = lcd_document_format(document, "Camera picture: %s", step_name);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdFrame) frame = lcd_image_decode(step->picture->contents, &error);
    if (frame == NULL) {
        lcd_pdf_heading(document, heading, 0);
        lcd_pdf_note(document,
                     lcd_document_format(document, "It cannot be shown: %s", error->message));
        return;
    }
    const double scale =
        fmin(lcd_document_width(document) / frame->width, MOST_HEIGHT / frame->height);
    lcd_pdf_heading(document, heading, frame->height * scale + 40);
    draw(document, frame, step->picture, scale);
    lcd_pdf_note(document,
                 lcd_document_format(document, "%s: %s",
                                     step->outcome == LCD_OUTCOME_FAIL ? "What the camera found"
                                                                       : "Not judged",
                                     step->detail != NULL ? step->detail : ""));
}
