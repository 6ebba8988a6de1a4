#include "drivers/controllers/hd44780.h"

#include "drivers/font.h"
#include "drivers/units.h"

#include <string.h>

enum {
    RAM_DDRAM,
    RAM_CGRAM,
};

#define DISPLAY_ON 0x04U
#define CURSOR_ON 0x02U
#define FUNCTION_SET 0x20U
#define FUNCTION_8_BIT 0x10U
#define FUNCTION_2_LINES 0x08U
#define SECOND_LINE 0x40U
#define USER_GLYPHS 8
#define DDRAM_CELLS (2 * LCD_HD44780_LINE_LENGTH)
#define FIRST_SYNC_NS (5 * LCD_MS)
#define SECOND_SYNC_NS (150 * LCD_US)

void lcd_hd44780_instruct(LcdController *self, guint instruction)
{
    const gboolean is_long = instruction < LCD_HD44780_ENTRY_DECREMENT;
    lcd_controller_put(self, FALSE, (guint8)instruction,
                       is_long ? self->pace.long_ns : self->pace.instruction_ns);
    lcd_controller_forget_address(self);
}

void lcd_hd44780_set_lines(LcdController *self, guint lines)
{
    lcd_hd44780_instruct(self, FUNCTION_SET | (self->part->bus_bits == 8 ? FUNCTION_8_BIT : 0) |
                                   (lines == 2 ? FUNCTION_2_LINES : 0));
}

void lcd_hd44780_restore_lines(LcdController *self)
{
    lcd_hd44780_set_lines(self, self->part->layout == LCD_LAYOUT_ONE_LINE ? 1 : 2);
}

static void instruct_all(LcdController *self, guint instruction)
{
    lcd_controller_select_all(self);
    lcd_hd44780_instruct(self, instruction);
    lcd_controller_select(self, 0);
}

void lcd_hd44780_write_data(LcdController *self, guint8 value)
{
    lcd_controller_put(self, TRUE, value, self->pace.data_ns);
}

void lcd_hd44780_read_data(LcdController *self, guint8 *value)
{
    lcd_controller_get(self, TRUE, value, self->pace.data_ns);
}

void lcd_hd44780_read_status(LcdController *self, guint8 *status)
{
    /* The counter follows the busy flag by a clock and a half. */
    lcd_bus_rest(self->bus, self->pace.data_ns * 3 / 2);
    lcd_controller_get(self, FALSE, status, 0);
}

static void write_lone(LcdController *self, guint value, gint64 busy_ns)
{
    lcd_bus_write(self->bus, FALSE, (guint8)(self->part->bus_bits == 4 ? value | 0x0FU : value));
    lcd_bus_rest(self->bus, busy_ns);
}

static gboolean resync(LcdController *self, GError **error)
{
    const guint wake = FUNCTION_SET | FUNCTION_8_BIT | FUNCTION_2_LINES;
    lcd_controller_select_all(self);
    /* Half an instruction may be waiting, and the first write can complete it into a "home". */
    write_lone(self, wake, MAX(FIRST_SYNC_NS, self->pace.long_ns));
    write_lone(self, wake, MAX(SECOND_SYNC_NS, self->pace.instruction_ns));
    write_lone(self, wake, MAX(SECOND_SYNC_NS, self->pace.instruction_ns));
    if (self->part->bus_bits == 4)
        write_lone(self, FUNCTION_SET, self->pace.instruction_ns);
    lcd_hd44780_restore_lines(self);
    instruct_all(self, LCD_HD44780_DISPLAY_OFF);
    instruct_all(self, LCD_HD44780_ENTRY_INCREMENT);
    self->display_mode = 0;
    return lcd_controller_flush(self, error);
}

static gboolean initialise(LcdController *self, GError **error)
{
    if (!resync(self, error))
        return FALSE;
    instruct_all(self, LCD_HD44780_CLEAR);
    instruct_all(self, LCD_HD44780_ENTRY_INCREMENT);
    return lcd_controller_flush(self, error);
}

static LcdPace pace_for(const LcdPart *part, gint64 data_ns)
{
    return (LcdPace){
        .instruction_ns = MAX(data_ns, data_ns * part->instruction_ns / part->data_ns),
        .data_ns = data_ns,
        .long_ns = data_ns * part->clear_ns / part->data_ns * 3 / 2,
    };
}

/* Of one controller. */
static guint cells_of(guint ram)
{
    return ram == RAM_DDRAM ? DDRAM_CELLS : USER_GLYPHS * LCD_GLYPH_HEIGHT;
}

static LcdRam describe_ram(const LcdPart *part, guint ram)
{
    const guint size = cells_of(ram) * lcd_part_controllers(part);
    /* Not every clone stores CGRAM's upper three bits. */
    return ram == RAM_DDRAM ? (LcdRam){"DDRAM", size, 0xFF} : (LcdRam){"CGRAM", size, 0x1F};
}

static guint line_length(const LcdPart *part)
{
    return part->layout == LCD_LAYOUT_ONE_LINE ? DDRAM_CELLS : LCD_HD44780_LINE_LENGTH;
}

static guint address_of(const LcdPart *part, guint ram, guint cell)
{
    const guint own = cell % cells_of(ram);
    return ram == RAM_DDRAM && own >= line_length(part) ? SECOND_LINE + own - line_length(part)
                                                        : own;
}

static void set_address(LcdController *self, guint ram, guint cell)
{
    lcd_controller_select(self, cell / cells_of(ram));
    lcd_hd44780_instruct(self, (ram == RAM_DDRAM ? LCD_HD44780_SET_DDRAM : LCD_HD44780_SET_CGRAM) |
                                   address_of(self->part, ram, cell));
    self->ram = (gint)ram;
    self->next_write = self->next_read = (gint)cell;
}

/* No counter runs on from one controller into the next. */
static void seek(LcdController *self, guint ram, guint cell, const gint *next)
{
    lcd_controller_select(self, cell / cells_of(ram));
    if (self->ram != (gint)ram || *next != (gint)cell)
        set_address(self, ram, cell);
}

static void seek_for_write(LcdController *self, guint ram, guint cell)
{
    seek(self, ram, cell, &self->next_write);
}

static void write_cell(LcdController *self, guint ram, guint cell, guint8 value)
{
    seek_for_write(self, ram, cell);
    lcd_hd44780_write_data(self, value);
    self->next_write++;
    self->next_read = -1; /* a read straight after a write returns stale data */
}

static void read_cell(LcdController *self, guint ram, guint cell, guint8 *value)
{
    seek(self, ram, cell, &self->next_read);
    lcd_hd44780_read_data(self, value);
    self->next_read++;
    self->next_write = -1;
}

static void begin_timed(LcdController *self, LcdTimedOperation operation, LcdBusPoll *poll)
{
    poll->write_rs = operation == LCD_TIMED_DATA_WRITE;
    poll->data = poll->write_rs ? ' ' : LCD_HD44780_CLEAR;
    set_address(self, RAM_DDRAM, 0);
    lcd_controller_forget_address(self);
    if (self->part->bus_bits == 4) {
        lcd_bus_write(self->bus, poll->write_rs, poll->data | 0x0FU);
        poll->data = (guint8)((guint)poll->data << 4U | 0x0FU);
    }
}

/* Of two controllers, only the one that holds the cursor may show it. */
static void set_display(LcdController *self, gboolean on)
{
    for (guint i = lcd_part_controllers(self->part); i-- > 0;) {
        const guint mode = i == self->cursor_owner ? self->display_mode : 0;
        lcd_controller_select(self, i);
        lcd_hd44780_instruct(self, LCD_HD44780_DISPLAY_OFF | (on ? DISPLAY_ON | mode : 0));
    }
}

/* Where the text's cell `index` is stored. */
static guint ddram_cell(const LcdPart *part, const LcdText *text, guint index)
{
    const guint row = index / text->columns;
    const guint own_rows = text->rows / lcd_part_controllers(part);
    guint start = part->row_address[row];
    guint column = index % text->columns;
    if (part->layout == LCD_LAYOUT_SPLIT_ROW && column >= text->columns / 2) {
        start = SECOND_LINE;
        column -= text->columns / 2;
    }
    return row / own_rows * DDRAM_CELLS + (start >= SECOND_LINE ? LCD_HD44780_LINE_LENGTH : 0) +
           (start % SECOND_LINE + column + text->shift) % line_length(part);
}

static void load_text(LcdController *self, const LcdText *text)
{
    const guint cursor = ddram_cell(self->part, text, (guint)MAX(text->cursor, 0));
    set_display(self, FALSE);
    instruct_all(self, LCD_HD44780_CLEAR);
    for (guint i = 0; i < text->columns * text->rows; i++)
        write_cell(self, RAM_DDRAM, ddram_cell(self->part, text, i), text->codes[i]);
    for (guint i = 0; i < text->shift; i++)
        instruct_all(self, LCD_HD44780_SHIFT_LEFT);
    self->display_mode = text->cursor >= 0 ? CURSOR_ON : 0;
    self->cursor_owner = cursor / DDRAM_CELLS;
    set_address(self, RAM_DDRAM, cursor);
}

static void cut_cell(const LcdPicture *picture, guint column, guint row, guint8 *rows)
{
    for (guint y = 0; y < LCD_GLYPH_HEIGHT; y++) {
        guint bits = 0;
        for (guint x = 0; x < LCD_GLYPH_WIDTH; x++)
            bits = bits << 1U | (guint)lcd_picture_is_on(picture, column * LCD_GLYPH_WIDTH + x,
                                                         row * LCD_GLYPH_HEIGHT + y);
        rows[y] = (guint8)bits;
    }
}

/* Every dot pattern comes from CGRAM: FFH is a solid block in some ROMs only. */
static void load_dots(LcdController *self, const LcdPicture *picture)
{
    static const guint8 blank[LCD_GLYPH_HEIGHT] = {0};
    guint8 glyphs[USER_GLYPHS + 1][LCD_GLYPH_HEIGHT];
    guint8 codes[LCD_MAX_CONTROLLERS * DDRAM_CELLS] = {0};
    guint n_glyphs = 0;
    LcdText text = lcd_controller_text_grid(self->part);
    text.codes = codes;
    for (guint i = 0; i < text.columns * text.rows; i++) {
        cut_cell(picture, i % text.columns, i / text.columns, glyphs[n_glyphs]);
        guint code = 0;
        while (memcmp(glyphs[code], glyphs[n_glyphs], LCD_GLYPH_HEIGHT) != 0)
            code++;
        if (memcmp(glyphs[code], blank, LCD_GLYPH_HEIGHT) == 0)
            code = ' ';
        else if (code == n_glyphs)
            n_glyphs++;
        g_assert(n_glyphs <= USER_GLYPHS);
        codes[i] = (guint8)code;
    }
    set_display(self, FALSE);
    for (guint i = 0; i < lcd_part_controllers(self->part); i++) {
        for (guint cell = 0; cell < n_glyphs * LCD_GLYPH_HEIGHT; cell++)
            write_cell(self, RAM_CGRAM, i * cells_of(RAM_CGRAM) + cell,
                       glyphs[cell / LCD_GLYPH_HEIGHT][cell % LCD_GLYPH_HEIGHT]);
    }
    load_text(self, &text);
}

const LcdControllerOps lcd_hd44780_ops = {
    .resync = resync,
    .initialise = initialise,
    .pace_for = pace_for,
    .nominal_hz = 270e3,
    .flag_rs = FALSE,
    .n_rams = 2,
    .ram = describe_ram,
    .address_of = address_of,
    .seek_for_write = seek_for_write,
    .write = write_cell,
    .read = read_cell,
    .begin_timed = begin_timed,
    .set_display = set_display,
    .load_dots = load_dots,
    .load_text = load_text,
};
