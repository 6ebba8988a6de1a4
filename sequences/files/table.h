/* A table as a spreadsheet saved it: CSV in any encoding and with any usual delimiter, or xlsx.
 * Every failure is LCD_ERROR_INPUT, and names the file and the line. */
#pragma once

#include "sequences/files/exact.h"

#define LCD_TABLE_MAX_ROWS 100000

/* Headings match whatever their letter case, spacing and punctuation: "Length (mm)" is length_mm.
 * Columns that nobody asks for are ignored, unless one looks like a misspelling. */
typedef struct {
    const char *name;
    gboolean required;   /* the heading; its cells may still be empty */
    const char *aliases; /* other headings, separated by "|", or NULL */
} LcdColumn;

typedef struct LcdTable LcdTable;

/* `columns` must outlive the table. Below, `column` is a place in it, and `row` counts from 0
 * over the rows under the headings that are not blank. */
LcdTable *lcd_table_read(const char *path, const LcdColumn *columns, guint n_columns,
                         GError **error);
void lcd_table_free(LcdTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTable, lcd_table_free)

const char *lcd_table_path(const LcdTable *self);
guint lcd_table_n_rows(const LcdTable *self);
guint lcd_table_line(const LcdTable *self, guint row);

/* Rows above the headings are taken for a title. This refuses one whose cell in the column is an
 * entry, as after sorting a sheet with its headings. */
gboolean lcd_table_check_above(const LcdTable *self, guint column,
                               gboolean (*is_entry)(const char *text), GError **error);

/* Trimmed UTF-8; empty for an empty cell and for a column that is not there. */
const char *lcd_table_text(const LcdTable *self, guint row, guint column);

/* These three refuse an empty cell. Where a cell can be read in two ways (1,200 or 03/04/2025),
 * the other cells decide; if they do not, it is refused. */
gboolean lcd_table_decimal(const LcdTable *self, guint row, guint column, LcdExact *value,
                           GError **error);
gboolean lcd_table_whole(const LcdTable *self, guint row, guint column, guint *value,
                         GError **error);
gboolean lcd_table_date(const LcdTable *self, guint row, guint column, GDate *date, GError **error);

/* Sets *error to "FILE:LINE: COLUMN: " and the rest, and returns FALSE. */
gboolean lcd_table_fail(const LcdTable *self, guint row, guint column, GError **error,
                        const char *format, ...) G_GNUC_PRINTF(5, 6);
