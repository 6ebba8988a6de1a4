#include "tests/support/expected.h"

#include "sequences/files/table.h"
#include "tests/support/outside.h"

#include <math.h>

#define RELATIVE_TOLERANCE 1e-8

enum {
    CASE,
    QUANTITY,
    PUBLISHED,
    RECOMPUTED,
    TOLERANCE,
    N_COLUMNS
};

static const LcdColumn columns[N_COLUMNS] = {
    {"case", TRUE, NULL},       {"quantity", TRUE, NULL},  {"published", TRUE, NULL},
    {"recomputed", TRUE, NULL}, {"tolerance", TRUE, NULL},
};

static void row_free(gpointer data)
{
    ExpectedRow *self = data;
    g_free(self->name);
    g_free(self->quantity);
    g_free(self);
}

static double number(const LcdTable *table, guint row, guint column)
{
    const char *text = lcd_table_text(table, row, column);
    return text[0] == '\0' ? NAN : g_ascii_strtod(text, NULL);
}

GPtrArray *expected_rows(const char *prefix)
{
    g_autofree char *path = outside_file("statistics/expected.csv");
    if (path == NULL)
        return NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdTable) table = lcd_table_read(path, columns, N_COLUMNS, &error);
    g_assert_no_error(error);
    GPtrArray *rows = g_ptr_array_new_with_free_func(row_free);
    for (guint i = 0; i < lcd_table_n_rows(table); i++) {
        if (!g_str_has_prefix(lcd_table_text(table, i, CASE), prefix))
            continue;
        const ExpectedRow row = {
            .name = g_strdup(lcd_table_text(table, i, CASE)),
            .quantity = g_strdup(lcd_table_text(table, i, QUANTITY)),
            .published = number(table, i, PUBLISHED),
            .tolerance = number(table, i, TOLERANCE),
            .recomputed = number(table, i, RECOMPUTED),
        };
        g_ptr_array_add(rows, g_memdup2(&row, sizeof row));
    }
    g_assert_cmpuint(rows->len, >, 0);
    return rows;
}

void expected_assert(const ExpectedRow *row, double value)
{
    g_test_message("%s, %s: %.12g", row->name, row->quantity, value);
    g_assert_false(isnan(row->published) && isnan(row->recomputed));
    if (!isnan(row->published))
        g_assert_cmpfloat(fabs(value - row->published), <=, row->tolerance);
    if (!isnan(row->recomputed))
        g_assert_cmpfloat(fabs(value - row->recomputed), <=,
                          RELATIVE_TOLERANCE * fabs(row->recomputed));
}
