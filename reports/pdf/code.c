#include "reports/pdf/code.h"

#include <glib.h>
#include <zint.h>

#define ECI_UTF8 26

void lcd_code_draw(cairo_t *cr, const char *text, double x, double y, double size)
{
    struct zint_symbol *symbol = ZBarcode_Create();
    if (symbol == NULL)
        return;
    symbol->symbology = BARCODE_QRCODE;
    symbol->input_mode = DATA_MODE;
    /* Readers guess the encoding unless they are told, but some old ones cannot be told. */
    symbol->eci = g_str_is_ascii(text) ? 0 : ECI_UTF8;
    if (ZBarcode_Encode_and_Buffer_Vector(symbol, (unsigned char *)text, 0, 0) < ZINT_ERROR) {
        cairo_save(cr);
        cairo_translate(cr, x, y);
        cairo_scale(cr, size / symbol->vector->width, size / symbol->vector->height);
        for (const struct zint_vector_rect *at = symbol->vector->rectangles; at != NULL;
             at = at->next)
            cairo_rectangle(cr, at->x, at->y, at->width, at->height);
        cairo_set_source_rgb(cr, 0, 0, 0);
        cairo_fill(cr);
        cairo_restore(cr);
    }
    ZBarcode_Delete(symbol);
}
