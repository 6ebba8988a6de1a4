#include "reports/pdf/glass-map.h"

#include "reports/ink.h"
#include "reports/pdf/document.h"

#include <math.h>

#define RING 4.5

typedef struct {
    cairo_t *cr; /* its origin is the active area's top left */
    PangoLayout *layout;
    double per_mm;
} Map;

static double length_of(const Map *map, LcdExact mm)
{
    return lcd_exact_to_double(mm) * map->per_mm;
}

static void write_beside(const Map *map, const char *text, double x, double y)
{
    int height = 0;
    pango_layout_set_text(map->layout, text, -1);
    pango_layout_get_size(map->layout, NULL, &height);
    cairo_move_to(map->cr, x, y - pango_units_to_double(height) / 2);
    pango_cairo_show_layout(map->cr, map->layout);
    cairo_new_path(map->cr);
}

static void draw_cells(const Map *map, const LcdGeometry *geometry)
{
    const double per_metre = 1e3 * map->per_mm;
    const double width =
        (geometry->cell_width - 1) * geometry->dot_pitch.width + geometry->dot.width;
    const double height =
        (geometry->cell_height - 1) * geometry->dot_pitch.height + geometry->dot.height;
    for (guint row = 0; row < geometry->rows; row++) {
        for (guint column = 0; column < geometry->columns; column++) {
            const LcdSize origin = lcd_geometry_dot_origin(geometry, column * geometry->cell_width,
                                                           row * geometry->cell_height);
            cairo_rectangle(map->cr, origin.width * per_metre, origin.height * per_metre,
                            width * per_metre, height * per_metre);
        }
    }
    lcd_cairo_colour(map->cr, LCD_INK_QUIET, 0.13);
    cairo_fill(map->cr);
}

static void draw_zones(const Map *map, const LcdGlassArea *glass)
{
    static const double dashes[] = {3, 2};
    const double width = length_of(map, glass->active_width_mm);
    const double height = length_of(map, glass->active_height_mm);
    const double margin_x = length_of(map, glass->margin_x_mm);
    const double margin_y = length_of(map, glass->margin_y_mm);
    lcd_cairo_colour(map->cr, LCD_INK_QUIET, 1);
    cairo_set_line_width(map->cr, 0.8);
    cairo_rectangle(map->cr, -margin_x, -margin_y, width + 2 * margin_x, height + 2 * margin_y);
    cairo_stroke(map->cr);
    cairo_set_line_width(map->cr, 0.4);
    cairo_set_dash(map->cr, dashes, G_N_ELEMENTS(dashes), 0);
    cairo_rectangle(map->cr, 0, 0, width, height);
    cairo_stroke(map->cr);
    cairo_set_dash(map->cr, NULL, 0, 0);
    write_beside(map, lcd_zone_names[LCD_ZONE_A], 2, 6);
    write_beside(map, lcd_zone_names[LCD_ZONE_B], 2 - margin_x, 6 - margin_y);
}

guint32 lcd_glass_mark_colour(LcdCosmeticVerdict verdict)
{
    static const guint32 colours[LCD_N_COSMETIC_VERDICTS] = {
        [LCD_COSMETIC_REVIEW] = LCD_INK_OPEN,
        [LCD_COSMETIC_ACCEPT] = LCD_INK_GOOD,
        [LCD_COSMETIC_REJECT] = LCD_INK_BAD,
    };
    return colours[verdict];
}

static void draw_mark(const Map *map, const LcdGlassMark *mark)
{
    const LcdDefect *defect = &mark->judged->defect;
    const LcdCosmeticVerdict verdict = mark->judged->verdict;
    const double length = length_of(map, defect->length_mm);
    const double width = defect->width_mm > 0 ? length_of(map, defect->width_mm) : length;
    g_autofree char *number = g_strdup_printf("%u", mark->number);
    cairo_t *cr = map->cr;
    cairo_save(cr);
    cairo_translate(cr, length_of(map, defect->x_mm), length_of(map, defect->y_mm));
    lcd_cairo_colour(cr, lcd_glass_mark_colour(verdict), 1);
    if (mark->number > 0)
        write_beside(map, number, RING + 2, -RING);
    cairo_save(cr);
    cairo_scale(cr, fmax(length / 2, 0.6), fmax(width / 2, 0.6));
    cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_restore(cr);
    cairo_fill(cr);
    cairo_rotate(cr, verdict == LCD_COSMETIC_REVIEW ? G_PI_4 : 0);
    if (verdict == LCD_COSMETIC_ACCEPT)
        cairo_arc(cr, 0, 0, RING, 0, 2 * G_PI);
    else
        cairo_rectangle(cr, -RING, -RING, 2 * RING, 2 * RING);
    cairo_set_line_width(cr, 0.9);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static LcdSize view_mm(const LcdGlassArea *glass)
{
    return (LcdSize){lcd_exact_to_double(glass->active_width_mm + 2 * glass->margin_x_mm),
                     lcd_exact_to_double(glass->active_height_mm + 2 * glass->margin_y_mm)};
}

double lcd_glass_map_aspect(const LcdGeometry *geometry)
{
    const LcdGlassArea glass = lcd_glass_area(geometry);
    return view_mm(&glass).height / view_mm(&glass).width;
}

void lcd_glass_map_draw(const LcdGeometry *geometry, const GArray *marks, cairo_t *cr,
                        const cairo_rectangle_t *area, const PangoFontDescription *font)
{
    const LcdGlassArea glass = lcd_glass_area(geometry);
    const LcdSize view = view_mm(&glass);
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    const Map map = {cr, layout, fmin(area->width / view.width, area->height / view.height)};
    pango_layout_set_font_description(layout, font);
    cairo_save(cr);
    cairo_translate(cr, area->x + length_of(&map, glass.margin_x_mm),
                    area->y + length_of(&map, glass.margin_y_mm));
    draw_cells(&map, geometry);
    draw_zones(&map, &glass);
    for (guint i = 0; i < marks->len; i++) {
        const LcdGlassMark *mark = &g_array_index(marks, LcdGlassMark, i);
        if (mark->judged->defect.placed)
            draw_mark(&map, mark);
    }
    cairo_restore(cr);
}
