#include "drivers/controllers/lc7981.h"

#include "drivers/units.h"

#define MODE_DISPLAY_ON 0x20U
#define MODE_MASTER 0x10U
#define MODE_CURSOR 0x04U
#define MODE_GRAPHIC 0x02U
#define PITCH_GRAPHIC 0x07
#define PITCH_TEXT_8_BY_8 0x77
#define CURSOR_ON_LAST_LINE 7
#define RESET_NS LCD_MS

/* RS high selects the instruction register, whatever some module sheets' pin tables say. */
static void select_register(LcdController *self, LcdLc7981Register reg)
{
    if (self->selected_register != (gint)reg)
        lcd_controller_put(self, TRUE, (guint8)reg, 0);
    self->selected_register = (gint)reg;
}

void lcd_lc7981_set(LcdController *self, LcdLc7981Register reg, guint value)
{
    gint64 busy_ns = self->pace.instruction_ns;
    if (reg >= LCD_LC7981_WRITE)
        busy_ns = reg == LCD_LC7981_WRITE ? self->pace.data_ns : self->pace.long_ns;
    select_register(self, reg);
    lcd_controller_put(self, FALSE, (guint8)value, busy_ns);
    self->next_write = self->next_read = -1;
}

static void set_display(LcdController *self, gboolean on)
{
    lcd_lc7981_set(self, LCD_LC7981_MODE,
                   MODE_MASTER | self->display_mode | (on ? MODE_DISPLAY_ON : 0));
}

static void set_mode(LcdController *self, guint mode, guint start)
{
    self->display_mode = mode;
    set_display(self, FALSE);
    lcd_lc7981_set(self, LCD_LC7981_PITCH,
                   (mode & MODE_GRAPHIC) != 0 ? PITCH_GRAPHIC : PITCH_TEXT_8_BY_8);
    lcd_lc7981_set(self, LCD_LC7981_ROW_BYTES, self->part->geometry.cell_width / 8 - 1);
    lcd_lc7981_set(self, LCD_LC7981_DUTY, self->part->duty - 1);
    lcd_lc7981_set(self, LCD_LC7981_CURSOR_LINE, CURSOR_ON_LAST_LINE);
    lcd_lc7981_set(self, LCD_LC7981_START_LOW, start & 0xFFU);
    lcd_lc7981_set(self, LCD_LC7981_START_HIGH, start >> 8U);
}

static gboolean resync(LcdController *self, GError **error)
{
    lcd_controller_forget_address(self);
    set_mode(self, MODE_GRAPHIC, 0);
    return lcd_controller_flush(self, error);
}

/* A fixture without these pins has /CS tied low, and relies on the module's power-on reset. */
static gboolean lower_if_wired(const LcdController *self, LcdLine line, GError **error)
{
    return !lcd_rig_has_line(self->rig, line) || lcd_rig_set_line(self->rig, line, FALSE, error);
}

static gboolean initialise(LcdController *self, GError **error)
{
    const LcdWatch *watch = lcd_rig_watch(self->rig);
    return lower_if_wired(self, LCD_LINE_RES, error) && lcd_watch_wait(watch, RESET_NS, error) &&
           lcd_rig_set_line(self->rig, LCD_LINE_RES, TRUE, error) &&
           lcd_rig_set_line(self->rig, LCD_LINE_DISPOFF, TRUE, error) &&
           lower_if_wired(self, LCD_LINE_CS, error) && lcd_watch_wait(watch, RESET_NS, error) &&
           resync(self, error);
}

/* Data takes 10 clocks, a bit operation 18 and any other register 2. */
static LcdPace pace_for(const LcdPart *part G_GNUC_UNUSED, gint64 data_ns)
{
    return (LcdPace){
        .instruction_ns = data_ns * 3 / 10, .data_ns = data_ns, .long_ns = data_ns * 2};
}

/* The sheets do not give the RAM's size, so it is the visible frame. */
static LcdRam describe_ram(const LcdPart *part, guint ram G_GNUC_UNUSED)
{
    return (LcdRam){"display RAM", part->geometry.cell_width / 8 * part->geometry.cell_height,
                    0xFF};
}

static guint address_of(const LcdPart *part G_GNUC_UNUSED, guint ram G_GNUC_UNUSED, guint cell)
{
    return cell;
}

/* The low byte can carry into the high one, so it always goes first and the high one follows. */
static void set_cursor(LcdController *self, guint cell)
{
    lcd_lc7981_set(self, LCD_LC7981_CURSOR_LOW, cell & 0xFFU);
    lcd_lc7981_set(self, LCD_LC7981_CURSOR_HIGH, cell >> 8U);
}

static void seek_for_write(LcdController *self, guint ram G_GNUC_UNUSED, guint cell)
{
    if (self->next_write != (gint)cell)
        set_cursor(self, cell);
    select_register(self, LCD_LC7981_WRITE);
    self->next_write = (gint)cell;
}

static void write_cell(LcdController *self, guint ram, guint cell, guint8 value)
{
    seek_for_write(self, ram, cell);
    lcd_lc7981_set(self, LCD_LC7981_WRITE, value);
    self->next_write = (gint)cell + 1;
}

static void read_cell(LcdController *self, guint ram G_GNUC_UNUSED, guint cell, guint8 *value)
{
    if (self->next_read != (gint)cell) {
        set_cursor(self, cell);
        select_register(self, LCD_LC7981_READ);
        /* The first read only loads the output register; the second overwrites its result. */
        lcd_controller_get(self, FALSE, value, self->pace.data_ns);
    }
    lcd_controller_get(self, FALSE, value, self->pace.data_ns);
    self->next_read = (gint)cell + 1;
}

static void begin_timed(LcdController *self, LcdTimedOperation operation G_GNUC_UNUSED,
                        LcdBusPoll *poll)
{
    seek_for_write(self, 0, 0);
    lcd_controller_forget_address(self);
    poll->write_rs = FALSE;
    poll->data = 0;
}

static void load_dots(LcdController *self, const LcdPicture *picture)
{
    const guint row_bytes = picture->width / 8;
    set_mode(self, MODE_GRAPHIC, 0);
    for (guint cell = 0; cell < row_bytes * picture->height; cell++) {
        guint bits = 0;
        for (guint bit = 0; bit < 8; bit++) /* bit 0 is the leftmost dot */
            bits |= (guint)lcd_picture_is_on(picture, cell % row_bytes * 8 + bit, cell / row_bytes)
                    << bit;
        write_cell(self, 0, cell, (guint8)bits);
    }
}

static void load_text(LcdController *self, const LcdText *text)
{
    set_mode(self, text->cursor >= 0 ? MODE_CURSOR : 0, text->shift);
    for (guint cell = 0; cell < text->shift + text->columns * text->rows; cell++)
        write_cell(self, 0, cell, cell < text->shift ? ' ' : text->codes[cell - text->shift]);
    set_cursor(self, text->shift + (guint)MAX(text->cursor, 0));
}

const LcdControllerOps lcd_lc7981_ops = {
    .resync = resync,
    .initialise = initialise,
    .pace_for = pace_for,
    .nominal_hz = 600e3,
    .flag_rs = TRUE,
    .n_rams = 1,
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
