/* What the drivers need to know about a module: its glass, its bus and its ratings. */
#pragma once

#include <glib.h>

/* The module's signal pins. A set of lines is a mask of LCD_BIT(line). */
typedef enum {
    LCD_LINE_DB0 = 0,
    LCD_LINE_DB4 = 4,
    LCD_LINE_DB7 = 7,
    LCD_LINE_RS,
    LCD_LINE_RW,
    LCD_LINE_E,
    LCD_LINE_CS,
    LCD_LINE_RES,
    LCD_LINE_DISPOFF,
    LCD_N_LINES,
} LcdLine;

#define LCD_BIT(n) (1U << (guint)(n))

typedef enum {
    LCD_FAMILY_HD44780,
    LCD_FAMILY_LC7981,
} LcdFamily;

typedef enum {
    LCD_ROM_JAPANESE,
    LCD_ROM_EUROPEAN,
    LCD_ROM_OTHER,
} LcdRom;

typedef enum {
    LCD_BACKLIGHT_NONE,     /* lit by the fixture's front lamp */
    LCD_BACKLIGHT_BARE_LED, /* no resistor on board: driven to a current */
    LCD_BACKLIGHT_RESISTOR, /* resistor on board: driven to a voltage */
    LCD_BACKLIGHT_FROM_VDD, /* lit whenever the module is powered */
    LCD_BACKLIGHT_EL,       /* needs an inverter; lit by the front lamp instead */
} LcdBacklight;

/* How a character module's glass is wired to its controller. */
typedef enum {
    LCD_LAYOUT_TWO_LINES,       /* rows 3 and 4, if any, continue rows 1 and 2 */
    LCD_LAYOUT_SPLIT_ROW,       /* one row, whose right half is the second line */
    LCD_LAYOUT_ONE_LINE,        /* one row, in one-line mode */
    LCD_LAYOUT_TWO_CONTROLLERS, /* rows 3 and 4 have a controller of their own, on E2 */
} LcdLayout;

#define LCD_MAX_CONTROLLERS 2
#define LCD_MAX_TEXT_ROWS 4
#define LCD_MAX_VOP_POINTS 8

typedef struct {
    double width;
    double height;
} LcdSize;

/* A graphic module is one cell that holds every dot. Lengths are in metres. */
typedef struct {
    guint columns;
    guint rows;
    guint cell_width;
    guint cell_height;
    LcdSize dot;
    LcdSize dot_pitch;
    LcdSize cell_pitch;
    LcdSize view;
} LcdGeometry;

/* The datasheet's bus limits: shortest times, and the longest read delay. */
typedef struct {
    gint64 cycle_ns;
    gint64 pulse_ns;
    gint64 address_setup_ns;
    gint64 data_setup_ns;
    gint64 read_delay_ns;
} LcdBusTiming;

typedef struct {
    double celsius;
    double volts;
} LcdVopPoint;

typedef struct {
    LcdFamily family;
    char chip[32];
    guint bus_bits;
    LcdRom rom;
    LcdGeometry geometry;
    LcdLayout layout;
    guint8 row_address[LCD_MAX_TEXT_ROWS];
    guint duty; /* N of a 1/N multiplex */
    gboolean negative;
    LcdBusTiming timing;
    gint64 instruction_ns; /* nominal execution times */
    gint64 data_ns;
    gint64 clear_ns;
    double vdd_min_v;
    double vdd_v;
    double vdd_max_v;
    LcdBacklight backlight;
    double backlight_a; /* LCD_BACKLIGHT_BARE_LED */
    double backlight_v; /* LCD_BACKLIGHT_RESISTOR */
    gboolean makes_vee;
    LcdVopPoint vop_points[LCD_MAX_VOP_POINTS]; /* by rising temperature */
    guint n_vop_points;
    double rated_vdd_v; /* absolute maximum ratings */
    double rated_drive_v;
    double rated_backlight_v;
} LcdPart;

/* "DB3", "R/W", "/CS". */
const char *lcd_line_name(LcdLine line);

/* The lines that this module connects to its first controller. */
guint lcd_part_lines(const LcdPart *part);

/* 2 for a module that needs the second enable line, E2; otherwise 1. */
guint lcd_part_controllers(const LcdPart *part);

/* How far the best drive voltage lies from its value at 25 °C. */
double lcd_part_vop_shift_v(const LcdPart *part, double celsius);

/* ln(selected / unselected RMS voltage): the relative width of the contrast peak. */
double lcd_part_selection_margin(const LcdPart *part);

guint lcd_geometry_dots_across(const LcdGeometry *geometry);
guint lcd_geometry_dots_down(const LcdGeometry *geometry);

/* The top left corner of a dot, from the active area's top left. */
LcdSize lcd_geometry_dot_origin(const LcdGeometry *geometry, guint x, guint y);
LcdSize lcd_geometry_active_area(const LcdGeometry *geometry);

/* The share of the active area that the dots cover. */
double lcd_geometry_dot_share(const LcdGeometry *geometry);
