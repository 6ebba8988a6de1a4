#include "reports/charts/picture.h"

#include "drivers/error.h"
#include "reports/whole-file.h"

#include <cairo-svg.h>

#define PANEL_WIDTH 640
#define PANEL_HEIGHT 340
#define MARGIN 16
#define HEADING_HEIGHT 52
#define PNG_SCALE 2

static void draw_line(cairo_t *cr, const char *font_name, const char *text, double y, int width)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(font_name);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (width - 2 * MARGIN) * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_text(layout, text, -1);
    cairo_move_to(cr, MARGIN, y);
    pango_cairo_show_layout(cr, layout);
}

typedef struct {
    guint columns;
    int width;
    int height;
} Sheet;

static void draw(cairo_t *cr, const LcdChartPicture *picture, const Sheet *sheet)
{
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    draw_line(cr, "Sans Bold 13", picture->title, MARGIN, sheet->width);
    draw_line(cr, "Sans 9", picture->details, MARGIN + HEADING_HEIGHT / 2.0, sheet->width);
    for (guint i = 0; i < picture->charts->len; i++) {
        const guint row = i / sheet->columns;
        const cairo_rectangle_t area = {MARGIN + (i % sheet->columns) * (PANEL_WIDTH + MARGIN),
                                        MARGIN + HEADING_HEIGHT + row * (PANEL_HEIGHT + MARGIN),
                                        PANEL_WIDTH, PANEL_HEIGHT};
        lcd_chart_draw(g_ptr_array_index(picture->charts, i), cr, &area, LCD_PALETTE_LIGHT, NULL);
    }
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t render(const LcdChartPicture *picture, gboolean svg, GByteArray *bytes)
{
    const guint columns = MIN(picture->charts->len, 2);
    const guint rows = (picture->charts->len + 1) / 2;
    const Sheet sheet = {columns, (int)(MARGIN + columns * (PANEL_WIDTH + MARGIN)),
                         (int)(MARGIN + HEADING_HEIGHT + rows * (PANEL_HEIGHT + MARGIN))};
    cairo_surface_t *surface =
        svg ? cairo_svg_surface_create_for_stream(append, bytes, sheet.width, sheet.height)
            : cairo_image_surface_create(CAIRO_FORMAT_RGB24, sheet.width * PNG_SCALE,
                                         sheet.height * PNG_SCALE);
    cairo_t *cr = cairo_create(surface);
    if (!svg)
        cairo_scale(cr, PNG_SCALE, PNG_SCALE);
    draw(cr, picture, &sheet);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    if (!svg && status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, append, bytes);
    cairo_surface_destroy(surface); /* an SVG is written now */
    return status;
}

gboolean lcd_chart_picture_save(const LcdChartPicture *picture, const char *path,
                                const LcdStore *store, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    const gboolean svg = g_str_has_suffix(name, ".svg");
    if (!svg && !g_str_has_suffix(name, ".png"))
        return lcd_fail(error, LCD_ERROR_INPUT, "%s: a plot's name must end in .svg or .png", path);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const cairo_status_t status = render(picture, svg, bytes);
    if (status != CAIRO_STATUS_SUCCESS)
        return lcd_fail(error, LCD_ERROR_STATION, "the plot cannot be drawn: %s",
                        cairo_status_to_string(status));
    return lcd_whole_file_write(path, store, bytes->data, bytes->len, error);
}
