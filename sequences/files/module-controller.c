#include "sequences/files/module-sections.h"

#include "drivers/units.h"
#include "sequences/files/rom-table.h"

#include <math.h>
#include <string.h>

#define HD44780_CELLS 80
#define HD44780_DUTY 16
#define HD44780_SECOND_LINE 0x40U
#define LC7981_DUTY 64
#define LC7981_BYTES 8192
#define LC7981_MAX_DOTS 2048

/* Datasheets round their overall sizes to a tenth of a millimetre. */
#define ROUNDING_M 0.1e-3
#define ARITHMETIC_M 1e-9

static void read_rom(LcdModule *self, const LcdNode *node)
{
    const char *text = lcd_node_text(node);
    const char *const *names = LCD_WORDS("japanese", "european", "other");
    if (strpbrk(text, "./") == NULL) {
        self->part.rom = (LcdRom)lcd_node_choice(node, names);
        lcd_font_init(&self->font, self->part.rom);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_canonicalize_filename(text, node->document->folder);
    LcdSourceFile *file = lcd_source_file_read("rom", path, &error);
    self->part.rom = LCD_ROM_OTHER;
    lcd_font_init(&self->font, LCD_ROM_OTHER);
    if (file != NULL)
        g_ptr_array_add(self->files, file);
    if (file == NULL || !lcd_rom_table_apply(file, &self->font, &error))
        lcd_node_fail(node, "%s", error->message);
}

static void read_chip(LcdModule *self, const LcdNode *node)
{
    LcdPart *part = &self->part;
    const LcdNode *chip = lcd_node_get(node, "chip");
    const LcdNode *bus = lcd_node_get(node, "bus");
    const LcdNode *duty = lcd_node_get(node, "duty");
    part->family =
        (LcdFamily)lcd_node_choice(lcd_node_get(node, "family"), LCD_WORDS("hd44780", "lc7981"));
    if (g_strlcpy(part->chip, lcd_node_text(chip), sizeof part->chip) >= sizeof part->chip)
        lcd_node_fail(chip, "longer than %zu characters", sizeof part->chip - 1);
    part->bus_bits = lcd_node_choice(bus, LCD_WORDS("8-bit", "4-bit")) == 0 ? 8 : 4;
    if (part->family == LCD_FAMILY_LC7981) {
        if (part->bus_bits != 8)
            lcd_node_fail(bus, "the LC7981 has only an 8-bit bus");
        part->duty = lcd_node_given(duty) ? lcd_node_count(duty, 8, 256) : LC7981_DUTY;
    } else {
        part->duty = HD44780_DUTY;
    }
    read_rom(self, lcd_node_get(node, "rom"));
}

static gint64 read_ns(const LcdNode *section, const char *key, const char *least, const char *most)
{
    return lcd_nanoseconds(
        lcd_node_within(lcd_node_get(section, key), LCD_UNIT_SECOND, least, most));
}

static void read_bus_timing(LcdBusTiming *timing, const LcdNode *node)
{
    timing->cycle_ns = read_ns(node, "cycle", "50 ns", "20 us");
    timing->pulse_ns = read_ns(node, "pulse", "20 ns", "10 us");
    timing->address_setup_ns = read_ns(node, "address_setup", "0 ns", "10 us");
    timing->data_setup_ns = read_ns(node, "data_setup", "0 ns", "10 us");
    timing->read_delay_ns = read_ns(node, "read_delay", "0 ns", "10 us");
    if (timing->pulse_ns >= timing->cycle_ns)
        lcd_node_fail(lcd_node_get(node, "pulse"), "the pulse must be shorter than the cycle");
}

static void read_execution_times(LcdPart *part, const LcdNode *node)
{
    part->instruction_ns = read_ns(node, "instruction", "1 us", "500 us");
    part->data_ns = read_ns(node, "data", "1 us", "500 us");
    if (part->family == LCD_FAMILY_HD44780)
        part->clear_ns = read_ns(node, "clear", "100 us", "20 ms");
    else
        lcd_node_forbid(lcd_node_get(node, "clear"), "to the LC7981, which has no clear");
}

static LcdSize read_pair(const LcdNode *node, LcdUnit unit, double most)
{
    g_autoptr(GError) error = NULL;
    LcdSize size = {0};
    if (!lcd_value_parse_pair(lcd_node_text(node), unit, &size.width, &size.height, &error))
        lcd_node_fail(node, "%s", error->message);
    else if (MIN(size.width, size.height) <= 0 || MAX(size.width, size.height) > most)
        lcd_node_fail(node, "%s is not a size that a module can have", node->text);
    else
        return size;
    return (LcdSize){1, 1};
}

static LcdSize read_size(const LcdNode *section, const char *key)
{
    return read_pair(lcd_node_get(section, key), LCD_UNIT_METRE, 1);
}

static void read_counts(const LcdNode *node, guint *across, guint *down)
{
    const LcdSize size = read_pair(node, LCD_UNIT_NONE, LC7981_MAX_DOTS);
    if (size.width != floor(size.width) || size.height != floor(size.height))
        lcd_node_fail(node, "%s is not two whole numbers", node->text);
    *across = (guint)ceil(size.width);
    *down = (guint)ceil(size.height);
}

static gboolean fits(LcdSize inner, LcdSize outer, double slack_m)
{
    return inner.width <= outer.width + slack_m && inner.height <= outer.height + slack_m;
}

/* A size that follows from the others is optional, and guards against a slip in copying them. */
static void cross_check(const LcdNode *section, const char *key, LcdSize computed)
{
    const LcdNode *node = lcd_node_get(section, key);
    const LcdSize stated = lcd_node_given(node) ? read_size(section, key) : computed;
    if (!fits(stated, computed, ROUNDING_M) || !fits(computed, stated, ROUNDING_M))
        lcd_node_fail(node, "the dots and pitches give %.2f x %.2f mm, not %s",
                      computed.width * 1e3, computed.height * 1e3, node->text);
}

static LcdLayout usual_layout(const LcdGeometry *geometry)
{
    if (geometry->rows == 1)
        return LCD_LAYOUT_SPLIT_ROW;
    return geometry->rows == 4 && geometry->columns * geometry->rows > HD44780_CELLS
               ? LCD_LAYOUT_TWO_CONTROLLERS
               : LCD_LAYOUT_TWO_LINES;
}

static void read_layout(LcdPart *part, const LcdNode *node, const LcdNode *characters)
{
    const char *const *names = LCD_WORDS("two-lines", "split-row", "one-line", "two-controllers");
    const guint rows = part->geometry.rows;
    const guint columns = part->geometry.columns;
    const gboolean suits[] = {rows == 2 || rows == 4, rows == 1 && columns % 2 == 0, rows == 1,
                              rows == 4};
    part->layout = lcd_node_given(node) ? (LcdLayout)lcd_node_choice(node, names)
                                        : usual_layout(&part->geometry);
    if ((rows != 1 && rows != 2 && rows != 4) ||
        columns * rows > HD44780_CELLS * lcd_part_controllers(part))
        lcd_node_fail(characters,
                      "%s is not supported: it must be 1, 2 or 4 rows, and %d cells at most for "
                      "each controller",
                      characters->text, HD44780_CELLS);
    else if (!suits[part->layout])
        lcd_node_fail(lcd_node_given(node) ? node : characters,
                      "%s characters cannot have the layout %s", characters->text,
                      names[part->layout]);
    if (part->layout == LCD_LAYOUT_ONE_LINE)
        part->duty = HD44780_DUTY / 2;
}

static void read_row_addresses(LcdPart *part, const LcdNode *node)
{
    const LcdNode *list = lcd_node_list(node);
    const guint rows = MIN(part->geometry.rows, LCD_MAX_TEXT_ROWS);
    if (lcd_node_given(node) && list->children->len != rows)
        lcd_node_fail(node, "expected %u addresses, one a row", rows);
    for (guint row = 0; row < rows; row++) {
        const guint offset = lcd_part_controllers(part) == 1 ? row / 2 * part->geometry.columns : 0;
        const guint address = row % 2 * HD44780_SECOND_LINE + offset;
        part->row_address[row] = (guint8)address;
        if (row < list->children->len &&
            lcd_node_hex(lcd_node_child(list, row), 0, 0x7F) != address)
            lcd_node_fail(lcd_node_child(list, row),
                          "row %u must start at 0x%02X; other layouts are not supported", row + 1,
                          address);
    }
}

static void read_character_cells(LcdPart *part, const LcdNode *node)
{
    LcdGeometry *geometry = &part->geometry;
    const LcdNode *characters = lcd_node_get(node, "characters");
    lcd_node_forbid(lcd_node_get(node, "dots"), "to a character module; use \"characters\"");
    read_counts(characters, &geometry->columns, &geometry->rows);
    read_layout(part, lcd_node_get(node, "layout"), characters);
    geometry->cell_width = LCD_GLYPH_WIDTH;
    geometry->cell_height = LCD_GLYPH_HEIGHT;
    geometry->cell_pitch = read_size(node, "character_pitch");
    const LcdSize cell = {
        (LCD_GLYPH_WIDTH - 1) * geometry->dot_pitch.width + geometry->dot.width,
        (LCD_GLYPH_HEIGHT - 1) * geometry->dot_pitch.height + geometry->dot.height,
    };
    cross_check(node, "character_size", cell);
    if (!fits(cell, geometry->cell_pitch, ARITHMETIC_M))
        lcd_node_fail(lcd_node_get(node, "character_pitch"),
                      "characters of 5 x 8 dots would overlap at this pitch");
    read_row_addresses(part, lcd_node_get(node, "row_addresses"));
}

static void read_graphic_cell(LcdGeometry *geometry, const LcdNode *node)
{
    const char *const *others =
        LCD_WORDS("characters", "character_size", "character_pitch", "layout", "row_addresses");
    const LcdNode *dots = lcd_node_get(node, "dots");
    for (guint i = 0; others[i] != NULL; i++)
        lcd_node_forbid(lcd_node_get(node, others[i]), "to a graphic module");
    read_counts(dots, &geometry->cell_width, &geometry->cell_height);
    if (geometry->cell_width % 8 != 0 ||
        geometry->cell_width / 8 * geometry->cell_height > LC7981_BYTES)
        lcd_node_fail(dots,
                      "%s is not supported: the width must be a multiple of 8, and the picture %d "
                      "bytes at most",
                      dots->text, LC7981_BYTES);
    geometry->columns = 1;
    geometry->rows = 1;
    geometry->cell_pitch = (LcdSize){geometry->cell_width * geometry->dot_pitch.width,
                                     geometry->cell_height * geometry->dot_pitch.height};
}

static void read_geometry(LcdPart *part, const LcdNode *node)
{
    LcdGeometry *geometry = &part->geometry;
    geometry->dot = read_size(node, "dot_size");
    geometry->dot_pitch = read_size(node, "dot_pitch");
    geometry->view = read_size(node, "view_area");
    if (!fits(geometry->dot, geometry->dot_pitch, ARITHMETIC_M))
        lcd_node_fail(lcd_node_get(node, "dot_size"), "a dot cannot be larger than its pitch");
    if (part->family == LCD_FAMILY_HD44780)
        read_character_cells(part, node);
    else
        read_graphic_cell(geometry, node);
    const LcdSize active = lcd_geometry_active_area(geometry);
    cross_check(node, "active_area", active);
    if (!fits(active, geometry->view, ARITHMETIC_M))
        lcd_node_fail(lcd_node_get(node, "view_area"),
                      "it is smaller than the %.2f x %.2f mm that the dots cover",
                      active.width * 1e3, active.height * 1e3);
}

static void check_duty(const LcdPart *part, const LcdNode *duty)
{
    if (part->family == LCD_FAMILY_HD44780 && lcd_node_given(duty) &&
        lcd_node_count(duty, 1, 256) != part->duty)
        lcd_node_fail(duty, "the HD44780 family is driven in two-line mode, at duty 16, or with "
                            "the layout one-line at duty 8");
}

void lcd_module_read_controller(LcdModule *self, const LcdNode *root)
{
    read_chip(self, lcd_node_mapping(lcd_node_get(root, "controller"),
                                     LCD_WORDS("family", "chip", "bus", "duty", "rom")));
    read_geometry(&self->part,
                  lcd_node_mapping(lcd_node_get(root, "geometry"),
                                   LCD_WORDS("characters", "dots", "view_area", "active_area",
                                             "dot_size", "dot_pitch", "character_size",
                                             "character_pitch", "layout", "row_addresses")));
    check_duty(&self->part, lcd_node_get(lcd_node_get(root, "controller"), "duty"));
    read_bus_timing(&self->part.timing,
                    lcd_node_mapping(lcd_node_get(root, "bus_timing"),
                                     LCD_WORDS("cycle", "pulse", "address_setup", "data_setup",
                                               "read_delay", "source")));
    read_execution_times(&self->part, lcd_node_mapping(lcd_node_get(root, "execution_time"),
                                                       LCD_WORDS("instruction", "data", "clear")));
}
