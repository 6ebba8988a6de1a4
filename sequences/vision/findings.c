/* Groups the wrong dots into rows, columns, glyphs and single dots, and names each. */
#include "sequences/vision/vision-private.h"

#include "drivers/controllers/controller.h"

#include <string.h>

#define MOST_FINDINGS 200

typedef enum {
    RIGHT,
    MISSING,
    EXTRA,
    BETWEEN,
    N_STATES,
} State;

typedef struct {
    const LcdVision *vision;
    const LcdInspection *inspection;
    const LcdPicture *seen;
    guint8 *states; /* State; RIGHT again once a finding covers the dot */
    GArray *findings;
} Survey;

typedef struct {
    guint dots;
    guint wrong;
    guint states[N_STATES];
    guint health[LCD_HEALTH_STUCK + 1];
    guint sound_wrong;
} Tally;

static Tally tally(const Survey *survey, const LcdFinding *place)
{
    Tally found = {0};
    for (guint y = place->top; y <= place->bottom; y++) {
        for (guint x = place->left; x <= place->right; x++) {
            const guint i = y * survey->seen->width + x;
            found.states[survey->states[i]]++;
            found.health[survey->vision->health[i]]++;
            found.sound_wrong +=
                survey->states[i] != RIGHT && survey->vision->health[i] == LCD_HEALTH_SOUND;
            found.dots++;
        }
    }
    found.wrong = found.dots - found.states[RIGHT];
    return found;
}

G_GNUC_PRINTF(4, 5)
static void add(Survey *survey, LcdFinding place, LcdFindingKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(place.text, sizeof place.text, format, arguments);
    va_end(arguments);
    place.kind = kind;
    g_array_append_val(survey->findings, place);
    for (guint y = place.top; y <= place.bottom; y++)
        memset(survey->states + (gsize)y * survey->seen->width + place.left, RIGHT,
               place.right - place.left + 1);
}

static LcdFinding lines(const Survey *survey, gboolean rows, guint first, guint last)
{
    return rows ? (LcdFinding){.top = first, .right = survey->seen->width - 1, .bottom = last}
                : (LcdFinding){.left = first, .right = last, .bottom = survey->seen->height - 1};
}

/* Whether two lines show the same where they were sent different dots. */
static gboolean are_tied(const Survey *survey, gboolean rows, guint one, guint other)
{
    const guint width = survey->seen->width;
    const guint length = rows ? width : survey->seen->height;
    const guint8 *sent = survey->inspection->expected->dots;
    const guint8 *seen = survey->seen->dots;
    guint tied = 0;
    if (other >= (rows ? survey->seen->height : width))
        return FALSE;
    for (guint i = 0; i < length; i++) {
        const guint a = rows ? one * width + i : i * width + one;
        const guint b = rows ? other * width + i : i * width + other;
        tied += sent[a] != sent[b] && (seen[a] == seen[b] || (seen[a] & seen[b] & LCD_DOT_UNSURE));
    }
    return tied >= length * 3 / 4;
}

static void find_short(Survey *survey, gboolean rows, guint line)
{
    const char *noun = rows ? "row" : "column";
    const LcdFindingKind kind = rows ? LCD_FINDING_SHORTED_ROWS : LCD_FINDING_SHORTED_COLUMNS;
    const gboolean before = line > 0 && are_tied(survey, rows, line, line - 1);
    const gboolean after = are_tied(survey, rows, line, line + 1);
    const guint first = before ? line - 1 : line;
    if (before != after)
        add(survey, lines(survey, rows, first, first + 1), kind, "shorted %ss %u and %u", noun,
            first + 1, first + 2);
    else if (before)
        add(survey, lines(survey, rows, line, line), kind, "%s %u shorted to a neighbour", noun,
            line + 1);
}

static void find_lines(Survey *survey, gboolean rows, gboolean shorts)
{
    const char *noun = rows ? "row" : "column";
    for (guint line = 0; line < (rows ? survey->seen->height : survey->seen->width); line++) {
        const LcdFinding place = lines(survey, rows, line, line);
        const Tally found = tally(survey, &place);
        if (found.wrong == 0)
            continue;
        if (shorts && found.sound_wrong > found.dots / 3)
            find_short(survey, rows, line);
        else if (found.health[LCD_HEALTH_DEAD] > found.dots * 3 / 4)
            add(survey, place, rows ? LCD_FINDING_DEAD_ROW : LCD_FINDING_DEAD_COLUMN, "dead %s %u",
                noun, line + 1);
        else if (found.health[LCD_HEALTH_STUCK] > found.dots * 3 / 4)
            add(survey, place, rows ? LCD_FINDING_STUCK_ROW : LCD_FINDING_STUCK_COLUMN,
                "stuck %s %u", noun, line + 1);
        else if (found.dots - found.health[LCD_HEALTH_SOUND] > found.dots * 3 / 4)
            add(survey, place, LCD_FINDING_WEAK, "weak %s %u", noun, line + 1);
    }
}

/* A column of a character module has one electrode for each pair of text rows. */
static void find_part_columns(Survey *survey)
{
    const guint length = 2 * survey->vision->grid.geometry.cell_height;
    for (guint top = 0; length < survey->seen->height && top + length <= survey->seen->height;
         top += length / 2) {
        for (guint x = 0; x < survey->seen->width; x++) {
            const LcdFinding place = {
                .left = x, .top = top, .right = x, .bottom = top + length - 1};
            const Tally found = tally(survey, &place);
            const gboolean dead = found.health[LCD_HEALTH_DEAD] == length;
            if (found.wrong > 0 && (dead || found.health[LCD_HEALTH_STUCK] == length))
                add(survey, place, dead ? LCD_FINDING_DEAD_COLUMN : LCD_FINDING_STUCK_COLUMN,
                    "%s column %u, rows %u to %u", dead ? "dead" : "stuck", x + 1, top + 1,
                    top + length);
        }
    }
}

/* Dots that work, but show something else, make a wrong glyph. */
static void find_cells(Survey *survey)
{
    const LcdText text = lcd_controller_text_grid(&survey->inspection->module->part);
    const guint8 *codes = survey->inspection->codes;
    for (guint cell = 0; cell < text.columns * text.rows; cell++) {
        const guint column = cell % text.columns;
        const guint row = cell / text.columns;
        const LcdFinding place = {.left = column * text.cell_width,
                                  .top = row * LCD_GLYPH_HEIGHT,
                                  .right = (column + 1) * text.cell_width - 1,
                                  .bottom = (row + 1) * LCD_GLYPH_HEIGHT - 1};
        const Tally found = tally(survey, &place);
        if (codes != NULL && found.sound_wrong > found.states[BETWEEN])
            add(survey, place, LCD_FINDING_GLYPH,
                "wrong glyph for code %02XH in cell %u of line %u", codes[cell], column + 1,
                row + 1);
        else if (found.wrong > 0 && found.health[LCD_HEALTH_WEAK] > found.dots * 3 / 4)
            add(survey, place, LCD_FINDING_WEAK, "weak cell %u of line %u", column + 1, row + 1);
    }
}

static void find_dots(Survey *survey)
{
    static const char *const words[] = {[MISSING] = "dead", [EXTRA] = "stuck", [BETWEEN] = "weak"};
    static const LcdFindingKind kinds[] = {[MISSING] = LCD_FINDING_DEAD_DOT,
                                           [EXTRA] = LCD_FINDING_STUCK_DOT,
                                           [BETWEEN] = LCD_FINDING_WEAK};
    for (guint y = 0; y < survey->seen->height; y++) {
        for (guint x = 0; x < survey->seen->width; x++) {
            const State state = survey->states[y * survey->seen->width + x];
            if (state != RIGHT)
                add(survey, (LcdFinding){.left = x, .top = y, .right = x, .bottom = y},
                    kinds[state], "%s dot at column %u, row %u", words[state], x + 1, y + 1);
        }
    }
}

/* Returns the box round the wrong dots, whose `left` is G_MAXUINT if there are none. */
static LcdFinding mark_states(Survey *survey)
{
    const LcdPicture *seen = survey->seen;
    const guint8 *expected = survey->inspection->expected->dots;
    LcdFinding box = {.left = G_MAXUINT, .top = G_MAXUINT};
    for (guint i = 0; i < seen->width * seen->height; i++) {
        if (expected[i] == seen->dots[i] || (expected[i] & LCD_DOT_UNSURE) != 0)
            continue;
        const State wrong = expected[i] == LCD_DOT_ON ? MISSING : EXTRA;
        survey->states[i] = (guint8)((seen->dots[i] & LCD_DOT_UNSURE) != 0 ? BETWEEN : wrong);
        box.left = MIN(box.left, i % seen->width);
        box.right = MAX(box.right, i % seen->width);
        box.top = MIN(box.top, i / seen->width);
        box.bottom = i / seen->width;
    }
    return box;
}

GArray *lcd_findings_list(const LcdVision *self, const LcdInspection *inspection,
                          const LcdPicture *seen)
{
    g_autofree guint8 *states = g_new0(guint8, (gsize)seen->width * seen->height);
    Survey survey = {self, inspection, seen, states, g_array_new(FALSE, FALSE, sizeof(LcdFinding))};
    const LcdFinding box = mark_states(&survey);
    if (box.left == G_MAXUINT)
        return survey.findings;
    const Tally all = tally(&survey, &box);
    /* With much of the screen wrong, lines match their neighbours by chance. */
    const gboolean is_local = all.sound_wrong <= 2 * (seen->width + seen->height);
    for (guint pass = 0; pass < (is_local && inspection->codes == NULL ? 4 : 2); pass++)
        find_lines(&survey, pass % 2 == 0, pass >= 2);
    find_part_columns(&survey);
    find_cells(&survey);
    find_dots(&survey);
    if (survey.findings->len > MOST_FINDINGS) {
        g_array_set_size(survey.findings, 0);
        g_autofree char *weak = all.states[BETWEEN] > 0
                                    ? g_strdup_printf(", %u weak", all.states[BETWEEN])
                                    : g_strdup("");
        add(&survey, box, LCD_FINDING_AREA,
            "%u dots missing and %u extra%s, in columns %u to %u, rows %u to %u",
            all.states[MISSING], all.states[EXTRA], weak, box.left + 1, box.right + 1, box.top + 1,
            box.bottom + 1);
    }
    return survey.findings;
}
