#include "tests/support/eye.h"

#include "sequences/visual/compare.h"

typedef struct {
    guint count;
    guint missing;
    guint left;
    guint top;
    guint right;
    guint bottom;
} Difference;

static Difference difference_of(const LcdPicture *expected, const LcdPicture *seen)
{
    Difference found = {.left = G_MAXUINT, .top = G_MAXUINT};
    for (guint i = 0; i < expected->width * expected->height; i++) {
        const guint x = i % expected->width;
        const guint y = i / expected->width;
        const gboolean wanted = lcd_picture_is_on(expected, x, y);
        if ((expected->dots[i] & LCD_DOT_UNSURE) != 0 || wanted == lcd_picture_is_on(seen, x, y))
            continue;
        found =
            (Difference){found.count + 1,   found.missing + (guint)wanted, MIN(found.left, x),
                         MIN(found.top, y), MAX(found.right, x),           MAX(found.bottom, y)};
    }
    return found;
}

static char *describe(const LcdInspection *inspection, const LcdPicture *seen,
                      const Difference *found)
{
    const char *kind = found->missing > 0 ? "dead" : "stuck";
    const gboolean one_kind = found->missing == 0 || found->missing == found->count;
    const char *rom = lcd_inspection_wrong_rom(inspection, seen);
    if (rom != NULL)
        return g_strdup(rom);
    if (found->count == 1)
        return g_strdup_printf("%s dot at column %u, row %u", kind, found->left + 1,
                               found->top + 1);
    if (one_kind && found->top == found->bottom && found->count >= seen->width / 2)
        return g_strdup_printf("%s row %u", kind, found->top + 1);
    if (one_kind && found->left == found->right && found->count >= seen->height / 2)
        return g_strdup_printf("%s column %u", kind, found->left + 1);
    return g_strdup_printf("%u dots missing and %u extra, in columns %u to %u, rows %u to %u",
                           found->missing, found->count - found->missing, found->left + 1,
                           found->right + 1, found->top + 1, found->bottom + 1);
}

LcdAnswer eye_answer(const LcdInspection *inspection, const LcdPicture *seen)
{
    const Difference found = difference_of(inspection->expected, seen);
    if (found.count == 0)
        return (LcdAnswer){LCD_ANSWER_GOOD, NULL};
    return (LcdAnswer){LCD_ANSWER_BAD, describe(inspection, seen, &found)};
}
