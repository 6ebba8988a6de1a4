#include "drivers/part.h"

#include <math.h>

const char *lcd_line_name(LcdLine line)
{
    static const char *const names[LCD_N_LINES] = {"DB0", "DB1", "DB2",  "DB3",     "DB4",
                                                   "DB5", "DB6", "DB7",  "RS",      "R/W",
                                                   "E",   "/CS", "/RES", "/DISPOFF"};
    return names[line];
}

guint lcd_part_lines(const LcdPart *part)
{
    guint lines = part->bus_bits == 4 ? 0xF0U : 0xFFU;
    lines |= LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW) | LCD_BIT(LCD_LINE_E);
    if (part->family == LCD_FAMILY_LC7981)
        lines |= LCD_BIT(LCD_LINE_CS) | LCD_BIT(LCD_LINE_RES) | LCD_BIT(LCD_LINE_DISPOFF);
    return lines;
}

guint lcd_part_controllers(const LcdPart *part)
{
    return part->layout == LCD_LAYOUT_TWO_CONTROLLERS ? 2 : 1;
}

static double vop_at(const LcdPart *part, double celsius)
{
    const LcdVopPoint *high = &part->vop_points[1];
    while (celsius > high->celsius && high < &part->vop_points[part->n_vop_points - 1])
        high++;
    const LcdVopPoint *low = high - 1;
    const double slope = (high->volts - low->volts) / (high->celsius - low->celsius);
    return low->volts + slope * (celsius - low->celsius);
}

double lcd_part_vop_shift_v(const LcdPart *part, double celsius)
{
    return part->n_vop_points < 2 ? 0 : vop_at(part, celsius) - vop_at(part, 25);
}

double lcd_part_selection_margin(const LcdPart *part)
{
    /* Alt and Pleshko's limit for a passive matrix. */
    const double root = sqrt(part->duty);
    return 0.5 * log((root + 1) / (root - 1));
}

guint lcd_geometry_dots_across(const LcdGeometry *geometry)
{
    return geometry->columns * geometry->cell_width;
}

guint lcd_geometry_dots_down(const LcdGeometry *geometry)
{
    return geometry->rows * geometry->cell_height;
}

LcdSize lcd_geometry_dot_origin(const LcdGeometry *geometry, guint x, guint y)
{
    const guint column = x / geometry->cell_width;
    const guint row = y / geometry->cell_height;
    return (LcdSize){
        column * geometry->cell_pitch.width + x % geometry->cell_width * geometry->dot_pitch.width,
        row * geometry->cell_pitch.height + y % geometry->cell_height * geometry->dot_pitch.height,
    };
}

LcdSize lcd_geometry_active_area(const LcdGeometry *geometry)
{
    const LcdSize last = lcd_geometry_dot_origin(geometry, lcd_geometry_dots_across(geometry) - 1,
                                                 lcd_geometry_dots_down(geometry) - 1);
    return (LcdSize){last.width + geometry->dot.width, last.height + geometry->dot.height};
}

double lcd_geometry_dot_share(const LcdGeometry *geometry)
{
    const LcdSize area = lcd_geometry_active_area(geometry);
    const guint dots = lcd_geometry_dots_across(geometry) * lcd_geometry_dots_down(geometry);
    return dots * geometry->dot.width * geometry->dot.height / (area.width * area.height);
}
