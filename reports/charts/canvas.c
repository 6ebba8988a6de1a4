#include "reports/charts/canvas.h"

#include "reports/ink.h"

#include <math.h>

#define WIDEST_TEXT 1e5

/* The series follow Okabe and Ito's colours, which stay apart for colour-blind readers. Their
 * yellow and black give way to indigo and grey, which show on either background. */
static const LcdChartColours palettes[] = {
    [LCD_PALETTE_LIGHT] = {0x1E1E24,
                           {0x5E5C64, 0xA86400, 0xC01C28},
                           {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x332288,
                            0x8A8A8A}},
    [LCD_PALETTE_DARK] = {0xFFFFFF,
                          {0xC0BFBC, 0xF5C211, 0xFF7B63},
                          {0x3D9BE0, 0xF0B030, 0x26BF94, 0xE093BE, 0xA0DAFA, 0xE8742A, 0x9C8CF0,
                           0xB0B0B0}},
};

void lcd_canvas_init(LcdCanvas *self, cairo_t *cr, LcdPalette palette,
                     const PangoFontDescription *font)
{
    g_autoptr(PangoFontDescription) fallback = pango_font_description_from_string("Sans 9");
    int height = 0;
    *self = (LcdCanvas){cr, pango_cairo_create_layout(cr), &palettes[palette], 0};
    pango_layout_set_font_description(self->layout, font != NULL ? font : fallback);
    pango_layout_set_ellipsize(self->layout, PANGO_ELLIPSIZE_END);
    /* Or a right-to-left text would move to the far end of its room. */
    pango_layout_set_auto_dir(self->layout, FALSE);
    pango_layout_set_text(self->layout, "0", -1);
    pango_layout_get_pixel_size(self->layout, NULL, &height);
    self->em = MAX(height, 1);
}

void lcd_canvas_clear(LcdCanvas *self)
{
    g_clear_object(&self->layout);
}

void lcd_canvas_colour(const LcdCanvas *self, guint32 rgb, double alpha)
{
    lcd_cairo_colour(self->cr, rgb, alpha);
}

void lcd_canvas_label_colour(const LcdCanvas *self)
{
    lcd_canvas_colour(self, self->colours->ink, 0.75);
}

void lcd_canvas_bold(const LcdCanvas *self, gboolean bold)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    if (bold)
        pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    pango_layout_set_attributes(self->layout, attributes);
}

static PangoRectangle lay_out(const LcdCanvas *self, const char *text, double most_width)
{
    PangoRectangle box;
    pango_layout_set_width(self->layout,
                           pango_units_from_double(ceil(CLAMP(most_width, 0, WIDEST_TEXT))));
    pango_layout_set_text(self->layout, text, -1);
    pango_layout_get_pixel_extents(self->layout, NULL, &box);
    return box;
}

double lcd_canvas_width(const LcdCanvas *self, const char *text)
{
    return lay_out(self, text, INFINITY).width;
}

void lcd_canvas_text(const LcdCanvas *self, const char *text, LcdTextPlace place)
{
    const PangoRectangle box = lay_out(self, text, place.most_width);
    cairo_save(self->cr);
    cairo_translate(self->cr, round(place.x), round(place.y));
    cairo_rotate(self->cr, place.radians);
    cairo_move_to(self->cr, round(-place.align * box.width), round(-box.height / 2.0));
    pango_cairo_show_layout(self->cr, self->layout);
    cairo_new_path(self->cr);
    cairo_restore(self->cr);
}

void lcd_canvas_hairline(const LcdCanvas *self, double x0, double y0, double x1, double y1)
{
    const double width = MIN(1, self->em / 14);
    cairo_set_line_width(self->cr, width);
    cairo_move_to(self->cr, x0 == x1 ? floor(x0) + 0.5 : x0, y0 == y1 ? floor(y0) + 0.5 : y0);
    cairo_rel_line_to(self->cr, x1 - x0, y1 - y0);
    cairo_stroke(self->cr);
}
