#include "sequences/visual/compare.h"

#include "drivers/controllers/controller.h"

/* The first cell of the character pattern holds 5CH: a yen sign or a backslash. */
static gboolean shows_rom(const LcdInspection *inspection, const LcdPicture *seen, LcdRom rom)
{
    LcdFont font;
    if (inspection->codes == NULL || inspection->codes[0] != '\\' ||
        inspection->module->part.rom == rom)
        return FALSE;
    lcd_font_init(&font, rom);
    gboolean differs = FALSE;
    for (guint i = 0; i < LCD_GLYPH_WIDTH * LCD_GLYPH_HEIGHT; i++) {
        const guint x = i % LCD_GLYPH_WIDTH;
        const guint y = i / LCD_GLYPH_WIDTH;
        const gboolean on = lcd_picture_is_on(seen, x, y);
        if (on != ((font.glyph['\\'].rows[y] & 0x10U >> x) != 0))
            return FALSE;
        differs |= on != lcd_picture_is_on(inspection->expected, x, y);
    }
    return differs;
}

const char *lcd_inspection_wrong_rom(const LcdInspection *inspection, const LcdPicture *seen)
{
    if (shows_rom(inspection, seen, LCD_ROM_JAPANESE))
        return "wrong character ROM: it is the Japanese one";
    if (shows_rom(inspection, seen, LCD_ROM_EUROPEAN))
        return "wrong character ROM: it is a European one";
    return NULL;
}
