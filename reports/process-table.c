/* Process statistics from a CSV file or a workbook. */
#include "drivers/error.h"
#include "reports/process-private.h"

#include <math.h>

gboolean lcd_process_cell(const LcdTable *table, guint row, guint column, double *value,
                          GError **error)
{
    LcdExact exact = 0;
    if (!lcd_table_decimal(table, row, column, &exact, error))
        return FALSE;
    *value = g_ascii_strtod(lcd_exact_text(exact).text, NULL);
    /* The table settles what the cell means, but keeps only nine decimals. */
    g_autofree char *text = g_strdelimit(g_strdup(lcd_table_text(table, row, column)), ",", '.');
    char *end = NULL;
    const double finer = g_ascii_strtod(text, &end);
    if (*end == '\0' && fabs(finer - *value) < 1.0 / LCD_EXACT_ONE)
        *value = finer;
    return TRUE;
}

static gboolean is_number(const char *text)
{
    g_autofree char *plain = g_strdelimit(g_strdup(text), ",", '.');
    LcdExact value = 0;
    return lcd_exact_parse(plain, &value);
}

enum {
    VALUE,
    SUBGROUP
};

static gboolean join_subgroup(LcdProcess *self, const LcdTable *table, guint row, GError **error)
{
    const char *name = lcd_table_text(table, row, SUBGROUP);
    const guint n = self->labels->len;
    if (name[0] == '\0')
        return lcd_table_fail(table, row, SUBGROUP, error, "the reading has no subgroup");
    if (n > 0 && g_str_equal(name, self->labels->pdata[n - 1])) {
        g_array_index(self->sizes, guint, n - 1)++;
        return TRUE;
    }
    const guint one = 1;
    g_array_append_val(self->sizes, one);
    g_ptr_array_add(self->labels, g_strdup(name));
    return TRUE;
}

static void note_split_subgroup(LcdProcess *self)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < self->sizes->len; i++) {
        if (!g_hash_table_add(seen, self->labels->pdata[i])) {
            lcd_process_note(self,
                             "Subgroup %s comes again after another, and counts as a new one.",
                             (const char *)self->labels->pdata[i]);
            return;
        }
    }
}

static gboolean read_rows(LcdProcess *self, const LcdTable *table, gboolean by_subgroup,
                          GError **error)
{
    guint empty = 0;
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        double value = NAN;
        if (lcd_table_text(table, row, VALUE)[0] == '\0') {
            empty++;
            continue;
        }
        if (!lcd_process_cell(table, row, VALUE, &value, error) ||
            (by_subgroup && !join_subgroup(self, table, row, error)))
            return FALSE;
        g_array_append_val(self->values, value);
        if (!by_subgroup)
            g_ptr_array_add(self->labels, g_strdup_printf("%u", row + 1));
    }
    if (empty > 0)
        lcd_process_note(self, "%u row%s no value.", empty, empty == 1 ? " has" : "s have");
    note_split_subgroup(self);
    return TRUE;
}

LcdProcess *lcd_process_read_table(const char *path, const char *column,
                                   const char *subgroup_column, const LcdProcessOptions *options,
                                   GError **error)
{
    const LcdProcessOptions chosen = options != NULL ? *options : (LcdProcessOptions){0};
    const gboolean by_subgroup = subgroup_column != NULL;
    if (by_subgroup && chosen.subgroup_size > 0) {
        lcd_fail(error, LCD_ERROR_INPUT, "subgroups come from a column or from a size, not both");
        return NULL;
    }
    g_autoptr(LcdProcess) self = lcd_process_new(column, path);
    g_autofree char *groups = by_subgroup ? g_utf8_make_valid(subgroup_column, -1) : NULL;
    const LcdColumn columns[] = {{self->name, TRUE, NULL}, {groups, TRUE, NULL}};
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, by_subgroup ? 2 : 1, error);
    if (table == NULL || !lcd_table_check_above(table, VALUE, is_number, error) ||
        !read_rows(self, table, by_subgroup, error) ||
        !lcd_process_analyse(self, (LcdSpec){NAN, NAN, NAN}, &chosen, error))
        return NULL;
    return g_steal_pointer(&self);
}

enum {
    DEFECTIVES,
    SIZE,
    SAMPLE,
    N_COLUMNS
};

static gboolean read_proportion(LcdProportions *self, const LcdTable *table, guint row,
                                GError **error)
{
    guint defectives = 0;
    guint size = 0;
    if (!lcd_table_whole(table, row, DEFECTIVES, &defectives, error) ||
        !lcd_table_whole(table, row, SIZE, &size, error))
        return FALSE;
    if (defectives > size)
        return lcd_table_fail(table, row, DEFECTIVES, error,
                              "%u is more than the %u units inspected", defectives, size);
    g_autofree char *number = g_strdup_printf("%u", row + 1);
    const char *label = lcd_table_text(table, row, SAMPLE);
    lcd_proportions_add(self, label[0] != '\0' ? label : number, defectives, size);
    return TRUE;
}

LcdProportions *lcd_proportions_read_table(const char *path, const LcdProcessOptions *options,
                                           GError **error)
{
    static const LcdColumn columns[N_COLUMNS] = {
        {"defectives", TRUE, "defective|failed|nonconforming"},
        {"n", TRUE, "size|sample_size|units|inspected"},
        {"sample", FALSE, "lot|day|date"},
    };
    const LcdProcessOptions chosen = options != NULL ? *options : (LcdProcessOptions){0};
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, N_COLUMNS, error);
    if (table == NULL || !lcd_table_check_above(table, SIZE, is_number, error))
        return NULL;
    g_autoptr(LcdProportions) self = lcd_proportions_new(path, "Sample");
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        if (!read_proportion(self, table, row, error))
            return NULL;
    }
    return lcd_proportions_analyse(self, &chosen, error) ? g_steal_pointer(&self) : NULL;
}
