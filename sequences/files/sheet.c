#include "sequences/files/sheet.h"

#include "drivers/error.h"
#include "sequences/files/table.h"

#include <csv.h>
#include <string.h>

#define MAX_CELL_BYTES 4096
#define MAX_COLUMNS 256
#define FIELD_GROWTH_BYTES 262144 /* libcsv's own step of 128 makes a long field slow */

static void clear_cell(gpointer cell)
{
    g_free(((LcdCell *)cell)->text);
}

static void clear_row(gpointer row)
{
    g_array_unref(((LcdSheetRow *)row)->cells);
}

LcdSheet *lcd_sheet_new(void)
{
    LcdSheet *self = g_new0(LcdSheet, 1);
    self->rows = g_array_new(FALSE, FALSE, sizeof(LcdSheetRow));
    g_array_set_clear_func(self->rows, clear_row);
    return self;
}

void lcd_sheet_free(LcdSheet *self)
{
    if (self == NULL)
        return;
    g_array_unref(self->rows);
    g_free(self);
}

/* Every kind of space becomes a plain one, and what is invisible goes. */
static char *trimmed(const char *text)
{
    GString *result = g_string_new(NULL);
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (g_unichar_isspace(c) || g_unichar_iscntrl(c))
            g_string_append_c(result, ' ');
        else if (g_unichar_type(c) != G_UNICODE_FORMAT)
            g_string_append_unichar(result, c);
    }
    return g_strstrip(g_string_free(result, FALSE));
}

static gboolean refuse_count(guint most, const char *what, GError **error)
{
    return lcd_fail(error, LCD_ERROR_INPUT, "the table is past the limit of %u %s", most, what);
}

gboolean lcd_sheet_add(LcdSheet *self, guint line, guint column, const char *text,
                       gboolean is_number, GError **error)
{
    const gsize length = strlen(text);
    self->load.n_bytes += length;
    if (length > MAX_CELL_BYTES)
        return lcd_fail(error, LCD_ERROR_INPUT, "a cell is longer than the limit of %d bytes",
                        MAX_CELL_BYTES);
    if (self->load.n_bytes > (gsize)LCD_SHEET_MAX_MIB << 20U)
        return lcd_fail(error, LCD_ERROR_INPUT, "its cells hold more than the limit of %d MiB",
                        LCD_SHEET_MAX_MIB);
    if (!g_utf8_validate_len(text, length, NULL))
        return lcd_fail(error, LCD_ERROR_INPUT, "a cell is not text");
    g_autofree char *clean = trimmed(text);
    if (clean[0] == '\0')
        return TRUE;
    if (column >= MAX_COLUMNS)
        return refuse_count(MAX_COLUMNS, "columns", error);
    if (++self->load.n_cells > LCD_SHEET_MAX_CELLS)
        return refuse_count(LCD_SHEET_MAX_CELLS, "cells", error);
    GArray *rows = self->rows;
    if (rows->len == 0 || g_array_index(rows, LcdSheetRow, rows->len - 1).line != line) {
        if (rows->len > LCD_TABLE_MAX_ROWS) /* one is for the headings */
            return refuse_count(LCD_TABLE_MAX_ROWS, "rows", error);
        const LcdSheetRow row = {line, g_array_new(FALSE, FALSE, sizeof(LcdCell))};
        g_array_set_clear_func(row.cells, clear_cell);
        g_array_append_val(rows, row);
    }
    const LcdSheetRow *last = &g_array_index(rows, LcdSheetRow, rows->len - 1);
    if (self->delimiter == '\0' && lcd_sheet_cell(last, column) != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "the workbook is damaged: a cell has two values");
    const LcdCell cell = {column, is_number, g_steal_pointer(&clean)};
    g_array_append_val(last->cells, cell);
    return TRUE;
}

const LcdCell *lcd_sheet_cell(const LcdSheetRow *row, guint column)
{
    for (guint i = 0; i < row->cells->len; i++) {
        if (g_array_index(row->cells, LcdCell, i).column == column)
            return &g_array_index(row->cells, LcdCell, i);
    }
    return NULL;
}

typedef struct {
    LcdSheet *sheet;
    guint line;     /* being fed to the parser */
    guint row_line; /* where the present row began */
    guint column;
    GError *mistake;
} Splitter;

static void on_field(void *field, size_t size, void *user)
{
    Splitter *self = user;
    g_autofree char *text = g_strndup(size > 0 ? field : "", size);
    const char *start = text;
    /* ="007" is how a CSV file keeps a spreadsheet from making a number of text. */
    if (size >= 3 && g_str_has_prefix(text, "=\"") && text[size - 1] == '"') {
        text[size - 1] = '\0';
        start += 2;
    }
    if (self->mistake == NULL)
        lcd_sheet_add(self->sheet, self->row_line, self->column++, start, FALSE, &self->mistake);
}

static void on_row_end(G_GNUC_UNUSED int terminator, void *user)
{
    Splitter *self = user;
    self->column = 0;
    if (self->mistake == NULL)
        self->row_line = self->line + 1;
}

static Splitter split(const char *text, char delimiter, guint most_rows)
{
    Splitter self = {.sheet = lcd_sheet_new(), .line = 1, .row_line = 1};
    struct csv_parser parser;
    self.sheet->delimiter = delimiter;
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, (guchar)delimiter);
    csv_set_blk_size(&parser, FIELD_GROWTH_BYTES);
    for (; *text != '\0' && self.mistake == NULL && self.sheet->rows->len <= most_rows;
         self.line++) {
        const gsize length = strcspn(text, "\n");
        csv_parse(&parser, text, length, on_field, on_row_end, &self);
        csv_parse(&parser, "\n", 1, on_field, on_row_end, &self);
        text += length + (text[length] == '\n');
    }
    csv_free(&parser);
    return self;
}

LcdSheet *lcd_sheet_from_csv(const char *path, const char *text, char delimiter, GError **error)
{
    Splitter self = split(text, delimiter, G_MAXUINT);
    if (self.mistake == NULL && self.row_line != self.line)
        lcd_fail(&self.mistake, LCD_ERROR_INPUT, "a quotation mark is never closed");
    if (self.mistake == NULL)
        return self.sheet;
    lcd_sheet_free(self.sheet);
    g_propagate_prefixed_error(error, self.mistake, "%s:%u: ", path, self.row_line);
    return NULL;
}

LcdSheet *lcd_sheet_top_of_csv(const char *text, char delimiter, guint most_rows)
{
    Splitter self = split(text, delimiter, most_rows);
    g_clear_error(&self.mistake);
    g_array_set_size(self.sheet->rows, MIN(self.sheet->rows->len, most_rows));
    return self.sheet;
}
