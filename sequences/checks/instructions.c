/* The address counter, and every instruction whose effect can be read back. */
#include "sequences/checks/checks.h"

#include "drivers/controllers/hd44780.h"
#include "drivers/controllers/lc7981.h"

#define MOST_EXPECTATIONS 160

typedef struct {
    LcdController *controller;
    guint count;
    struct {
        const char *what;
        guint8 wanted;
        guint8 seen;
    } items[MOST_EXPECTATIONS];
} Script;

/* Returns where the read should put what it sees. */
static guint8 *expect(Script *script, const char *what, guint wanted)
{
    g_assert(script->count < MOST_EXPECTATIONS);
    script->items[script->count].what = what;
    script->items[script->count].wanted = (guint8)wanted;
    return &script->items[script->count++].seen;
}

static void expect_cell(Script *script, const char *what, guint cell, guint wanted)
{
    lcd_controller_forget_address(script->controller);
    script->controller->ops->read(script->controller, 0, cell, expect(script, what, wanted));
}

static void put_cell(const Script *script, guint cell, guint value)
{
    lcd_controller_forget_address(script->controller);
    script->controller->ops->write(script->controller, 0, cell, (guint8)value);
}

static void expect_counter(Script *script, const char *what, guint wanted)
{
    lcd_hd44780_read_status(script->controller, expect(script, what, wanted));
}

static void instruct(Script *script, guint instruction, const char *what, guint counter)
{
    lcd_hd44780_instruct(script->controller, instruction);
    expect_counter(script, what, counter);
}

static void write_at(Script *script, guint set_address, const char *what, guint counter)
{
    lcd_hd44780_instruct(script->controller, set_address);
    lcd_hd44780_write_data(script->controller, 0x15);
    expect_counter(script, what, counter);
}

static void hd44780_counter(Script *script)
{
    const guint ddram = LCD_HD44780_SET_DDRAM;
    lcd_hd44780_set_lines(script->controller, 2);
    for (guint bit = 0; bit < 7; bit++)
        instruct(script, ddram | LCD_BIT(bit), "address counter after set DDRAM address",
                 LCD_BIT(bit));
    for (guint bit = 0; bit < 6; bit++) {
        instruct(script, LCD_HD44780_SET_CGRAM | LCD_BIT(bit),
                 "address counter after set CGRAM address", LCD_BIT(bit));
        write_at(script, ddram | (LCD_BIT(bit) - 1), "address counter after a write", LCD_BIT(bit));
    }
    write_at(script, ddram | 0x27U, "address counter after the first line", 0x40);
    write_at(script, ddram | 0x67U, "address counter after the second line", 0x00);
    lcd_hd44780_instruct(script->controller, ddram | 0x27U);
    lcd_hd44780_read_data(script->controller, expect(script, "address counter: data read", 0x15));
    expect_counter(script, "address counter after a read", 0x40);
    lcd_hd44780_restore_lines(script->controller);
}

static void hd44780_instructions(Script *script)
{
    LcdController *controller = script->controller;
    const guint ddram = LCD_HD44780_SET_DDRAM;
    for (guint cell = 0; cell < 2 * LCD_HD44780_LINE_LENGTH; cell++)
        controller->ops->write(controller, 0, cell, 0xDF);
    instruct(script, ddram | 0x45U, "set DDRAM address", 0x45);
    instruct(script, LCD_HD44780_CURSOR_RIGHT, "cursor shift right", 0x46);
    instruct(script, LCD_HD44780_CURSOR_LEFT, "cursor shift left", 0x45);
    instruct(script, LCD_HD44780_SHIFT_LEFT, "display shift left", 0x45);
    instruct(script, LCD_HD44780_SHIFT_RIGHT, "display shift right", 0x45);
    instruct(script, LCD_HD44780_DISPLAY_OFF, "display on/off control", 0x45);
    instruct(script, LCD_HD44780_HOME, "return home", 0x00);
    expect_cell(script, "return home keeps the RAM", 3, 0xDF);

    lcd_hd44780_set_lines(controller, 1);
    write_at(script, ddram | 0x27U, "function set for one line", 0x28);
    lcd_hd44780_set_lines(controller, 2);
    write_at(script, ddram | 0x27U, "function set for two lines", 0x40);
    lcd_hd44780_restore_lines(controller);

    lcd_hd44780_instruct(controller, LCD_HD44780_ENTRY_DECREMENT);
    write_at(script, ddram | 0x10U, "entry mode decrement", 0x0F);
    instruct(script, LCD_HD44780_CLEAR, "clear display returns home", 0x00);
    write_at(script, LCD_HD44780_SET_CGRAM | 0x10U, "clear display sets increment", 0x11);
    lcd_hd44780_instruct(controller, LCD_HD44780_ENTRY_INCREMENT);
    for (guint cell = 0; cell < 2 * LCD_HD44780_LINE_LENGTH; cell++)
        controller->ops->read(controller, 0, cell, expect(script, "clear display", 0x20));
}

static void lc7981_counter(Script *script)
{
    LcdController *controller = script->controller;
    const guint size = controller->ops->ram(controller->part, 0).size;
    for (guint cell = 2; cell < size; cell *= 2) {
        put_cell(script, cell, 0x00);
        put_cell(script, cell - 1, 0x3C);
        lcd_lc7981_set(controller, LCD_LC7981_WRITE, 0xA5);
        expect_cell(script, "address counter after a write", cell, 0xA5);
        expect_cell(script, "address counter at the cursor", cell - 1, 0x3C);
        controller->ops->read(controller, 0, cell,
                              expect(script, "address counter after a read", 0xA5));
    }
}

static void lc7981_instructions(Script *script)
{
    LcdController *controller = script->controller;
    for (guint pass = 0; pass < 2; pass++) {
        const gboolean sets = pass == 0;
        for (guint bit = 0; bit < 8; bit++)
            put_cell(script, bit, sets ? 0x00 : 0xFF);
        /* Each operation moves the cursor on, to the cell for the next bit. */
        controller->ops->seek_for_write(controller, 0, 0);
        for (guint bit = 0; bit < 8; bit++)
            lcd_lc7981_set(controller, sets ? LCD_LC7981_SET_BIT : LCD_LC7981_CLEAR_BIT, bit);
        for (guint bit = 0; bit < 8; bit++)
            expect_cell(script, sets ? "bit set" : "bit clear", bit,
                        sets ? LCD_BIT(bit) : ~LCD_BIT(bit));
    }
}

static gboolean play(LcdSession *session, void (*write_script)(Script *), const char *name,
                     GError **error)
{
    Script script = {.controller = session->controller};
    guint errors = 0;
    if (!lcd_session_pace(session, error))
        return FALSE;
    write_script(&script);
    lcd_controller_forget_address(session->controller);
    if (!lcd_session_flush(session, error))
        return FALSE;
    for (guint i = 0; i < script.count; i++) {
        if (script.items[i].seen != script.items[i].wanted && errors++ == 0)
            lcd_session_diagnose(session, "%s: read 0x%02X instead of 0x%02X", script.items[i].what,
                                 script.items[i].seen, script.items[i].wanted);
    }
    session->awake = lcd_session_count_errors(session, name, errors);
    return TRUE;
}

gboolean lcd_check_address_counter(LcdSession *session, GError **error)
{
    return play(session,
                session->part->family == LCD_FAMILY_LC7981 ? lc7981_counter : hd44780_counter,
                "counter_errors", error);
}

gboolean lcd_check_instructions(LcdSession *session, GError **error)
{
    return play(session,
                session->part->family == LCD_FAMILY_LC7981 ? lc7981_instructions
                                                           : hd44780_instructions,
                "instruction_errors", error);
}
