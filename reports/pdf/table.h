/* Tables that wrap long text and run over pages, with their headings on each. Private to this
 * folder. */
#pragma once

#include "reports/pdf/document.h"

#define LCD_TABLE_MAX_COLUMNS 10

typedef struct {
    const char *heading; /* a table whose first heading is NULL has none */
    double share;        /* of the width, against the other columns' */
    double align;        /* 0 is left, 1 right */
} LcdPdfColumn;

typedef struct {
    const char *text; /* NULL is empty */
    guint32 rgb;      /* 0 is the ink of text */
    gboolean bold;
} LcdPdfCell;

typedef struct {
    LcdDocument *document;
    const LcdPdfColumn *columns;
    guint n_columns;
    guint rows; /* so far; the headings come with the first */
} LcdPdfTable;

#define LCD_PDF_TABLE(DOCUMENT, COLUMNS)                                                           \
    ((LcdPdfTable){                                                                                \
        .document = (DOCUMENT), .columns = (COLUMNS), .n_columns = G_N_ELEMENTS(COLUMNS)})

/* Breaks the page now unless so many more rows of one line fit on it. */
void lcd_pdf_keep_rows(LcdPdfTable *self, guint rows);

/* Cells that are left out are empty. */
#define LCD_PDF_ROW(TABLE, ...)                                                                    \
    lcd_pdf_row((TABLE), (const LcdPdfCell[LCD_TABLE_MAX_COLUMNS]){__VA_ARGS__})
void lcd_pdf_row(LcdPdfTable *self, const LcdPdfCell *cells);
