#include "sequences/reliability/soak-patterns.h"

#define BAND_CELLS 128U
#define MOST_RAMS 2
#define USER_GLYPHS 8

/* Even and odd rows of dots. Each has half of its dots on, so that it can be seen, and two
 * different bytes, so that a bus that is stuck at one value never matches it. */
static const guint8 stripes[][2] = {{0x55, 0xAA}, {0xAA, 0x55}, {0xFF, 0x00},
                                    {0x00, 0xFF}, {0x33, 0xCC}, {0xCC, 0x33}};

struct LcdSoakPatterns {
    LcdController *controller;
    guint n_bands;
    guint step; /* the next to be written; its band holds the picture of `step - n_bands` */
};

typedef struct {
    guint first;
    guint count;
    guint8 mask;
} Band;

LcdSoakPatterns *lcd_soak_patterns_new(LcdController *controller)
{
    LcdSoakPatterns *self = g_new0(LcdSoakPatterns, 1);
    g_assert(controller->ops->n_rams <= MOST_RAMS);
    self->controller = controller;
    self->n_bands = (controller->ops->ram(controller->part, 0).size + BAND_CELLS - 1) / BAND_CELLS;
    return self;
}

void lcd_soak_patterns_free(LcdSoakPatterns *self)
{
    g_free(self);
}

static Band band_of(const LcdSoakPatterns *self, guint ram, guint step)
{
    const LcdRam whole = self->controller->ops->ram(self->controller->part, ram);
    const guint first = MIN(step % self->n_bands * BAND_CELLS, whole.size);
    return (Band){first, MIN(BAND_CELLS, whole.size - first), whole.mask};
}

/* Dots from CGRAM, capitals, and the ROM's upper half, so that every bit of a code takes turns.
 * The upper half is blank in some ROMs, so every second cell shows dots meanwhile. */
static guint8 code_of(guint cell, guint round)
{
    if (round % 8 == 6)
        return (guint8)('A' + (cell + round) % 26);
    if (round % 8 == 7 && (cell + round / 8) % 2 == 0)
        return (guint8)(0xB1 + (cell + round) % 46);
    return (guint8)((cell + round) % (2 * USER_GLYPHS));
}

static guint8 value_of(const LcdSoakPatterns *self, guint ram, guint cell, guint step)
{
    const LcdPart *part = self->controller->part;
    const gboolean graphic = part->family == LCD_FAMILY_LC7981;
    const guint round = step / self->n_bands;
    if (!graphic && ram == 0)
        return code_of(cell, round);
    const guint row = graphic ? cell / (part->geometry.cell_width / 8) : cell;
    return stripes[round % G_N_ELEMENTS(stripes)][row % 2];
}

static gboolean compare(const LcdSoakPatterns *self, guint step, guint *errors, GError **error)
{
    LcdController *controller = self->controller;
    const guint n_rams = MIN(controller->ops->n_rams, MOST_RAMS);
    guint8 seen[MOST_RAMS][BAND_CELLS] = {{0}};
    lcd_controller_forget_address(controller);
    for (guint ram = 0; ram < n_rams; ram++) {
        const Band band = band_of(self, ram, step);
        for (guint i = 0; i < band.count; i++)
            controller->ops->read(controller, ram, band.first + i, &seen[ram][i]);
    }
    if (!lcd_controller_flush(controller, error))
        return FALSE;
    for (guint ram = 0; ram < n_rams; ram++) {
        const Band band = band_of(self, ram, step);
        for (guint i = 0; i < band.count; i++) {
            const guint wrong = (guint)seen[ram][i] ^ value_of(self, ram, band.first + i, step);
            *errors += (wrong & band.mask) != 0;
        }
    }
    return TRUE;
}

gboolean lcd_soak_patterns_step(LcdSoakPatterns *self, guint *errors, GError **error)
{
    LcdController *controller = self->controller;
    const guint step = self->step++;
    for (guint ram = 0; ram < controller->ops->n_rams; ram++) {
        const Band band = band_of(self, ram, step);
        for (guint cell = band.first; cell < band.first + band.count; cell++)
            controller->ops->write(controller, ram, cell,
                                   value_of(self, ram, cell, step) & band.mask);
    }
    return compare(self, step, errors, error);
}

gboolean lcd_soak_patterns_fill(LcdSoakPatterns *self, guint *errors, GError **error)
{
    const guint before = *errors;
    for (guint band = 0; band < self->n_bands && *errors == before; band++) {
        if (!lcd_soak_patterns_step(self, errors, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lcd_soak_patterns_verify(LcdSoakPatterns *self, guint *errors, GError **error)
{
    return compare(self, self->step - self->n_bands, errors, error);
}
