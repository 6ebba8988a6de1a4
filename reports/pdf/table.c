#include "reports/pdf/table.h"

#define SIZE 8.0
#define PAD_X 4.0
#define PAD_Y 2.0
#define KEPT_LINES 12 /* a row breaks only after this many */

typedef struct {
    guint n_cells;
    int lines;
    PangoLayout *texts[LCD_TABLE_MAX_COLUMNS];
    LcdType types[LCD_TABLE_MAX_COLUMNS];
    cairo_rectangle_t boxes[LCD_TABLE_MAX_COLUMNS];
} Row;

static void row_clear(Row *self)
{
    for (guint i = 0; i < self->n_cells; i++)
        g_object_unref(self->texts[i]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, row_clear)

static double height_of(int lines)
{
    return lines * lcd_type_leading((LcdType){.size = SIZE});
}

static Row set_row(const LcdPdfTable *table, const LcdPdfCell *cells)
{
    Row row = {.n_cells = table->n_columns, .lines = 1};
    double shares = 0;
    double x = LCD_PDF_MARGIN;
    for (guint i = 0; i < row.n_cells; i++)
        shares += table->columns[i].share;
    for (guint i = 0; i < row.n_cells; i++) {
        const double width = lcd_document_width(table->document) * table->columns[i].share / shares;
        row.types[i] = (LcdType){SIZE, cells[i].rgb != 0 ? cells[i].rgb : LCD_INK_TEXT,
                                 cells[i].bold, table->columns[i].align};
        row.boxes[i] = (cairo_rectangle_t){.x = x + PAD_X, .width = width - 2 * PAD_X};
        row.texts[i] =
            lcd_document_wrap(table->document, cells[i].text != NULL ? cells[i].text : "",
                              row.types[i], row.boxes[i].width);
        row.lines = MAX(row.lines, pango_layout_get_line_count(row.texts[i]));
        x += width;
    }
    return row;
}

/* Cell by cell, so that copied text is in reading order. */
static void draw_lines(LcdDocument *document, const Row *row, int first, int count)
{
    const double top = lcd_document_take(document, height_of(count)).y;
    for (guint i = 0; i < row->n_cells; i++) {
        cairo_rectangle_t box = row->boxes[i];
        for (int line = 0; line < count; line++) {
            box.y = top + height_of(line);
            lcd_document_show_line(document, row->texts[i], first + line, row->types[i], box);
        }
    }
}

static void draw_headings(const LcdPdfTable *self, double room_below)
{
    LcdPdfCell cells[LCD_TABLE_MAX_COLUMNS] = {0};
    if (self->columns[0].heading == NULL)
        return;
    for (guint i = 0; i < self->n_columns; i++)
        cells[i] = (LcdPdfCell){self->columns[i].heading, LCD_INK_ACCENT, TRUE};
    g_auto(Row) row = set_row(self, cells);
    const double height = height_of(row.lines) + 2 * PAD_Y;
    lcd_document_need(self->document, height + room_below);
    cairo_rectangle_t band = lcd_document_take(self->document, PAD_Y);
    band.height = height;
    lcd_document_fill(self->document, band, LCD_INK_ACCENT, 0.09);
    draw_lines(self->document, &row, 0, row.lines);
    lcd_document_take(self->document, PAD_Y);
}

void lcd_pdf_keep_rows(LcdPdfTable *self, guint rows)
{
    if (self->rows > 0 && lcd_document_need(self->document, rows * (height_of(1) + 2 * PAD_Y)))
        draw_headings(self, 0);
}

void lcd_pdf_row(LcdPdfTable *self, const LcdPdfCell *cells)
{
    g_auto(Row) row = set_row(self, cells);
    for (int first = 0; first < row.lines; first += KEPT_LINES) {
        const int count = MIN(KEPT_LINES, row.lines - first);
        const double height = height_of(count) + 2 * PAD_Y;
        const gboolean broke = lcd_document_need(self->document, height);
        if (broke || (self->rows == 0 && first == 0))
            draw_headings(self, height);
        if (broke || first == 0)
            lcd_document_take(self->document, PAD_Y);
        draw_lines(self->document, &row, first, count);
    }
    cairo_rectangle_t rule = lcd_document_take(self->document, PAD_Y);
    rule.y += PAD_Y - 0.4;
    rule.height = 0.4;
    lcd_document_fill(self->document, rule, LCD_INK_RULE, 1);
    self->rows++;
}
