/* A workbook of tables, in flat memory, that makes up for what libxlsxwriter lets pass. */
#pragma once

#include "reports/exports/table.h"
#include "reports/whole-file.h"

typedef struct LcdWorkbook LcdWorkbook;
typedef struct LcdWorkbookTable LcdWorkbookTable;

/* A table goes on in a further sheet after `sheet_rows` rows; 0 is all that Excel takes. The file
 * must outlive the workbook. */
LcdWorkbook *lcd_workbook_new(const LcdWholeFile *file, guint sheet_rows, GError **error);
void lcd_workbook_free(LcdWorkbook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdWorkbook, lcd_workbook_free)

/* The workbook owns the result, and borrows the name and the columns. */
LcdWorkbookTable *lcd_workbook_add_table(LcdWorkbook *self, const char *name,
                                         const LcdExportColumn *columns, guint count,
                                         GError **error);

/* Takes a cell for each column. */
gboolean lcd_workbook_add_row(LcdWorkbook *self, LcdWorkbookTable *table, const LcdCell *cells,
                              GError **error);

/* Packs it into the file, which is then ready for its commit. */
gboolean lcd_workbook_close(LcdWorkbook *self, GError **error);
