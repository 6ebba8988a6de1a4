#include "sequences/cosmetic/defect-list.h"

#include "drivers/error.h"
#include "sequences/cosmetic/judge.h"
#include "sequences/files/table.h"

enum {
    KIND,
    LENGTH,
    WIDTH,
    X,
    Y,
    ZONE,
    N_COLUMNS
};

static const LcdColumn columns[N_COLUMNS] = {
    {"kind", TRUE, NULL}, {"length_mm", TRUE, "length"}, {"width_mm", FALSE, "width"},
    {"x_mm", FALSE, "x"}, {"y_mm", FALSE, "y"},          {"zone", FALSE, NULL},
};

static gboolean is_given(const LcdTable *table, guint row, guint column)
{
    return lcd_table_text(table, row, column)[0] != '\0';
}

static gboolean read_size(const LcdTable *table, guint row, guint column, LcdExact *mm,
                          GError **error)
{
    if (!is_given(table, row, column))
        return TRUE;
    return lcd_table_decimal(table, row, column, mm, error) &&
           (*mm > 0 || lcd_table_fail(table, row, column, error,
                                      "%s is not above zero; leave out what was not measured",
                                      lcd_table_text(table, row, column)));
}

static gboolean read_row(const LcdTable *table, guint row, const LcdModule *module,
                         LcdDefect *defect, GError **error)
{
    g_autoptr(GError) cause = NULL;
    defect->placed = is_given(table, row, X) || is_given(table, row, Y);
    if (!lcd_defect_kind_parse(lcd_table_text(table, row, KIND), &defect->kind, &cause))
        return lcd_table_fail(table, row, KIND, error, "%s", cause->message);
    if (is_given(table, row, ZONE) &&
        !lcd_zone_parse(lcd_table_text(table, row, ZONE), &defect->zone, &cause))
        return lcd_table_fail(table, row, ZONE, error, "%s", cause->message);
    if (!read_size(table, row, LENGTH, &defect->length_mm, error) ||
        !read_size(table, row, WIDTH, &defect->width_mm, error) ||
        (defect->placed && !(lcd_table_decimal(table, row, X, &defect->x_mm, error) &&
                             lcd_table_decimal(table, row, Y, &defect->y_mm, error))))
        return FALSE;
    return lcd_defect_check(defect, module, &cause) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s:%u: %s", lcd_table_path(table),
                    lcd_table_line(table, row), cause->message);
}

static gboolean is_kind(const char *text)
{
    LcdDefectKind kind = 0;
    return lcd_defect_kind_parse(text, &kind, NULL);
}

GArray *lcd_defect_list_read(const char *path, const LcdModule *module, GError **error)
{
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, N_COLUMNS, error);
    g_autoptr(GArray) defects = lcd_defects_new();
    if (table == NULL || !lcd_table_check_above(table, KIND, is_kind, error))
        return NULL;
    if (lcd_table_n_rows(table) > LCD_MAX_DEFECTS) {
        lcd_table_fail(table, LCD_MAX_DEFECTS, KIND, error, "more than the limit of %d defects",
                       LCD_MAX_DEFECTS);
        return NULL;
    }
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        LcdDefect defect = {0};
        if (!read_row(table, row, module, &defect, error))
            return NULL;
        g_array_append_val(defects, defect);
    }
    return g_steal_pointer(&defects);
}

static gboolean parse_mm(const char *text, LcdExact *mm, GError **error)
{
    g_autofree char *number = g_strstrip(g_strdelimit(g_strdup(text), ",", '.'));
    return lcd_exact_parse(number, mm) ||
           lcd_fail(error, LCD_ERROR_INPUT, "\"%s\" is not a number of millimetres", text);
}

/* A typed length above zero, with a decimal point or comma. */
static gboolean parse_size(const char *text, LcdExact *mm, GError **error)
{
    return parse_mm(text, mm, error) &&
           (*mm > 0 || lcd_fail(error, LCD_ERROR_INPUT, "%s is not above zero", text));
}

#define NUMBER "(-?[0-9]*[.,]?[0-9]+)"

gboolean lcd_defect_parse(const char *text, const LcdModule *module, LcdDefect *defect,
                          GError **error)
{
    g_autoptr(GRegex) grammar = g_regex_new(
        "^\\s*([a-z]+(?:[-_ ](?:spot|line))?)"
        "(?:\\s+" NUMBER "(?:\\s*[x×]\\s*" NUMBER ")?(?:\\s*mm)?)?"
        "(?:\\s+at\\s+" NUMBER ",?\\s+" NUMBER ")?(?:\\s+(?:in\\s+)?(?:zone\\s+)?([ab]))?\\s*$",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    *defect = (LcdDefect){0};
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(grammar, text, 0, &match))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a defect is KIND [LENGTH [x WIDTH]] [at X Y] [ZONE], in mm, as in "
                        "\"spot 0.4 x 0.2 at 12 5\"");
    g_auto(GStrv) found = g_match_info_fetch_all(match);
    const char *parts[N_COLUMNS] = {NULL};
    for (guint i = 0; found[i + 1] != NULL; i++)
        parts[i] = found[i + 1][0] != '\0' ? found[i + 1] : NULL;
    defect->placed = parts[X] != NULL;
    if (defect->placed &&
        !(parse_mm(parts[X], &defect->x_mm, error) && parse_mm(parts[Y], &defect->y_mm, error)))
        return FALSE;
    return lcd_defect_kind_parse(parts[KIND], &defect->kind, error) &&
           (parts[LENGTH] == NULL || parse_size(parts[LENGTH], &defect->length_mm, error)) &&
           (parts[WIDTH] == NULL || parse_size(parts[WIDTH], &defect->width_mm, error)) &&
           (parts[ZONE] == NULL || lcd_zone_parse(parts[ZONE], &defect->zone, error)) &&
           lcd_defect_check(defect, module, error);
}
