#include "drivers/virtual/past.h"

#define POWERED_AT_NS G_GINT64_CONSTANT(-1000000000)
#define STEP_NS 5000000

void sim_chip_give_past(SimChip *chip, guint enables, guint idle)
{
    /* The wake-up, 4 bits and two lines, and then half of "return home". */
    static const guint nibbles[] = {3, 3, 3, 2, 2, 8, 0};
    static const guint counts[] = {6, 7, 0};
    const gboolean has_nibbles = chip->unit->part.family == LCD_FAMILY_HD44780;
    const guint rest = idle & ~(enables | 0xF0U | LCD_BIT(LCD_LINE_RS) | LCD_BIT(LCD_LINE_RW));
    gint64 now_ns = POWERED_AT_NS;
    sim_chip_power_on(chip, now_ns, rest);
    now_ns /= 2;
    for (guint i = 0; has_nibbles && i < counts[chip->unit->seed % G_N_ELEMENTS(counts)]; i++) {
        for (guint step = 0; step < 3; step++) {
            now_ns += STEP_NS;
            sim_chip_set_lines(chip, now_ns, rest | nibbles[i] << 4U | (step == 1 ? enables : 0));
        }
    }
}
