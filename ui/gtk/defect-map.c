#include "ui/gtk/defect-map.h"

#include <math.h>

#define RULER_MM 10
#define RING_PIXELS 15
#define UNSIZED_MM 0.6

typedef struct {
    cairo_t *cr; /* in pixels, so that lines and letters keep their size */
    double per_mm;
} Canvas;

static double pixels(const Canvas *canvas, LcdExact mm)
{
    return lcd_exact_to_double(mm) * canvas->per_mm;
}

static void write_centred(cairo_t *cr, const char *text, double x, double y)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    PangoFontDescription *font = pango_font_description_from_string("Cantarell Bold 14px");
    int width = 0;
    int height = 0;
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cr, round(x - width / 2.0), round(y - height / 2.0));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

static void draw_badge(cairo_t *cr, const char *text, double x, double y, guint32 rgb)
{
    cairo_arc(cr, x, y, 10, 0, 2 * G_PI);
    lcd_cairo_set_colour(cr, rgb, 1);
    cairo_fill(cr);
    lcd_cairo_set_colour(cr, 0xFFFFFF, 1);
    write_centred(cr, text, x, y);
}

static void draw_zones(const LcdDefectMap *self, const Canvas *canvas)
{
    static const double dashes[] = {6, 4};
    const LcdGlassArea area = lcd_glass_area(self->geometry);
    const double width = pixels(canvas, area.active_width_mm);
    const double height = pixels(canvas, area.active_height_mm);
    const double margin_x = pixels(canvas, area.margin_x_mm);
    const double margin_y = pixels(canvas, area.margin_y_mm);
    const double ruler_y = round(height + margin_y / 2) + 0.5;
    g_autofree char *ruler = g_strdup_printf(_("%d mm"), RULER_MM);
    cairo_t *cr = canvas->cr;
    lcd_cairo_set_colour(cr, self->lit ? self->ink : 0xFFFFFF, 0.8);
    cairo_set_line_width(cr, 1.5);
    cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
    cairo_rectangle(cr, -1, -1, width + 2, height + 2);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
    for (guint mm = 0; mm <= RULER_MM; mm++) {
        cairo_move_to(cr, mm * canvas->per_mm, ruler_y + 3);
        cairo_rel_line_to(cr, 0, mm % 5 == 0 ? -8 : -4);
    }
    cairo_move_to(cr, 0, ruler_y + 3);
    cairo_rel_line_to(cr, RULER_MM * canvas->per_mm, 0);
    cairo_stroke(cr);
    write_centred(cr, ruler, RULER_MM * canvas->per_mm + 32, ruler_y);
    draw_badge(cr, lcd_zone_names[LCD_ZONE_A], 14, 14, 0x303040);
    draw_badge(cr, lcd_zone_names[LCD_ZONE_B], -margin_x / 2, -margin_y / 2, 0x303040);
}

/* At its true size, but never too thin to see. */
static void trace_outline(const Canvas *canvas, const LcdDefect *defect)
{
    const double length =
        defect->length_mm > 0 ? pixels(canvas, defect->length_mm) : UNSIZED_MM * canvas->per_mm;
    const double width = defect->width_mm > 0 ? pixels(canvas, defect->width_mm) : length;
    cairo_save(canvas->cr);
    cairo_translate(canvas->cr, pixels(canvas, defect->x_mm), pixels(canvas, defect->y_mm));
    cairo_scale(canvas->cr, fmax(length / 2, 1.2), fmax(width / 2, 1.2));
    cairo_arc(canvas->cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_restore(canvas->cr);
}

static void draw_mark(const Canvas *canvas, const LcdJudgedDefect *judged, guint number,
                      gboolean is_last)
{
    static const guint32 colours[LCD_N_COSMETIC_VERDICTS] = {
        [LCD_COSMETIC_REVIEW] = 0x4D5566,
        [LCD_COSMETIC_ACCEPT] = 0x15753F,
        [LCD_COSMETIC_REJECT] = 0xC01C28,
    };
    const LcdDefect *defect = &judged->defect;
    const double x = pixels(canvas, defect->x_mm);
    const double y = pixels(canvas, defect->y_mm);
    g_autofree char *text = g_strdup_printf("%u", number);
    cairo_t *cr = canvas->cr;
    lcd_cairo_set_colour(cr, colours[judged->verdict], 1);
    trace_outline(canvas, defect);
    cairo_fill(cr);
    cairo_arc(cr, x, y, RING_PIXELS, 0, 2 * G_PI);
    lcd_cairo_set_colour(cr, 0xFFFFFF, 1);
    cairo_set_line_width(cr, is_last ? 8 : 4);
    cairo_stroke_preserve(cr);
    lcd_cairo_set_colour(cr, colours[judged->verdict], 1);
    cairo_set_line_width(cr, is_last ? 4 : 2);
    cairo_stroke(cr);
    draw_badge(cr, text, x + RING_PIXELS, y - RING_PIXELS, colours[judged->verdict]);
}

static void draw_suggestion(const Canvas *canvas, const LcdDefect *spot, gboolean is_asked)
{
    const double x = pixels(canvas, spot->x_mm);
    const double y = pixels(canvas, spot->y_mm);
    cairo_t *cr = canvas->cr;
    cairo_arc(cr, x, y, RING_PIXELS, 0, 2 * G_PI);
    lcd_cairo_set_colour(cr, 0x241F00, 1);
    cairo_set_line_width(cr, is_asked ? 8 : 4);
    cairo_stroke_preserve(cr);
    lcd_cairo_set_colour(cr, 0xF6D32D, 1);
    cairo_set_line_width(cr, is_asked ? 4 : 2);
    cairo_stroke(cr);
    if (is_asked)
        draw_badge(cr, "?", x + RING_PIXELS, y - RING_PIXELS, 0x241F00);
}

void lcd_defect_map_draw(const LcdDefectMap *self, cairo_t *cr, double pixel_m)
{
    const Canvas canvas = {cr, 1e-3 / pixel_m};
    const GArray *marks = self->marks->defects;
    cairo_scale(cr, pixel_m, pixel_m);
    lcd_cairo_set_colour(cr, self->ink, 0.85);
    for (guint i = 0; self->blemishes != NULL && i < self->blemishes->len; i++) {
        trace_outline(&canvas, &g_array_index(self->blemishes, LcdDefect, i));
        cairo_fill(cr);
    }
    if (!self->lit) {
        cairo_set_operator(cr, CAIRO_OPERATOR_ATOP);
        lcd_cairo_set_colour(cr, 0x101014, 0.6);
        cairo_paint(cr);
        cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    }
    draw_zones(self, &canvas);
    for (guint i = 0; i < self->suggestions->len; i++)
        draw_suggestion(&canvas, &g_array_index(self->suggestions, LcdDefect, i), i == 0);
    for (guint i = 0; i < marks->len; i++)
        draw_mark(&canvas, &g_array_index(marks, LcdJudgedDefect, i), i + 1, i + 1 == marks->len);
}
