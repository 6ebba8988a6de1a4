/* The cells of a CSV file or a worksheet, before any has a meaning. */
#pragma once

#include <glib.h>

typedef struct {
    guint column;
    gboolean is_number; /* the workbook says so: the text then has a decimal point */
    char *text;         /* trimmed, and never empty */
} LcdCell;

typedef struct {
    guint line;
    GArray *cells; /* of LcdCell, never none */
} LcdSheetRow;

#define LCD_SHEET_MAX_CELLS 2000000
#define LCD_SHEET_MAX_MIB 64 /* of a workbook's XML, and of the text of all its cells */

/* What a file has cost so far. A workbook can name one long text in every cell of every sheet. */
typedef struct {
    gsize n_cells;
    gsize n_bytes;
} LcdSheetLoad;

typedef struct {
    GArray *rows; /* of LcdSheetRow */
    LcdSheetLoad load;
    char delimiter; /* 0 for a worksheet */
    gboolean dates_from_1904;
} LcdSheet;

LcdSheet *lcd_sheet_new(void);
void lcd_sheet_free(LcdSheet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSheet, lcd_sheet_free)

/* Adds a cell unless it is blank. Fails, with no file or line, past the limits of size and if
 * the cell is filled already. */
gboolean lcd_sheet_add(LcdSheet *self, guint line, guint column, const char *text,
                       gboolean is_number, GError **error);

/* NULL for a blank cell. */
const LcdCell *lcd_sheet_cell(const LcdSheetRow *row, guint column);

/* Splits decoded text. */
LcdSheet *lcd_sheet_from_csv(const char *path, const char *text, char delimiter, GError **error);

/* The same for the first rows only, or for as many as come before a mistake. */
LcdSheet *lcd_sheet_top_of_csv(const char *text, char delimiter, guint most_rows);

/* The worksheets (LcdSheet) that are not hidden, in the workbook's order. */
GPtrArray *lcd_sheets_from_xlsx(const char *path, GBytes *contents, GError **error);
