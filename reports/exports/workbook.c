#include "reports/exports/workbook.h"

#include "drivers/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <unistd.h>
#include <xlsxwriter.h>

#define EXCEL_DATA_ROWS 1048575
#define EXCEL_TEXT_CHARACTERS 32767
#define EXCEL_DAY_OF_1970 25569
#define DAY_MS 86400000.0
#define FILTER_BUTTON_WIDTH 3
/* Older readers lack ZIP64, so it is used only where a plain archive might not do. */
#define ZIP64_FROM_BYTES G_MAXINT32

struct LcdWorkbookTable {
    const char *name;
    const LcdExportColumn *columns;
    lxw_col_t count;
    lxw_worksheet *sheet; /* the last of them */
    guint sheets;
    lxw_row_t rows; /* in that sheet, without the header */
};

struct LcdWorkbook {
    const LcdWholeFile *file;
    guint sheet_rows;
    lxw_workbook *book; /* NULL once closed */
    lxw_format *header;
    lxw_format *text;
    lxw_format *time;
    locale_t plain; /* the library prints numbers in the thread's locale */
    GPtrArray *tables;
    GArray *spools; /* of int: our own descriptors of the sheets' temporary files */
    GString *escaped;
};

static gboolean check(const LcdWorkbook *self, lxw_error status, GError **error)
{
    return status == LXW_NO_ERROR || lcd_whole_file_fail(self->file, errno, error);
}

LcdWorkbook *lcd_workbook_new(const LcdWholeFile *file, guint sheet_rows, GError **error)
{
    if (lseek(fileno(lcd_whole_file_stream(file)), 0, SEEK_CUR) < 0) {
        lcd_fail(error, LCD_ERROR_INPUT, "a workbook cannot be written to a pipe or a terminal");
        return NULL;
    }
    g_autofree char *folder = g_strdup(lcd_whole_file_scratch_folder(file));
    lxw_workbook_options options = {.constant_memory = LXW_TRUE, .tmpdir = folder};
    g_autoptr(LcdWorkbook) self = g_new0(LcdWorkbook, 1);
    self->file = file;
    self->sheet_rows = sheet_rows > 0 ? MIN(sheet_rows, EXCEL_DATA_ROWS) : EXCEL_DATA_ROWS;
    self->tables = g_ptr_array_new_with_free_func(g_free);
    self->spools = g_array_new(FALSE, FALSE, sizeof(int));
    self->escaped = g_string_new(NULL);
    self->plain = newlocale(LC_ALL_MASK, "C", NULL);
    self->book = workbook_new_opt(lcd_whole_file_path(file), &options);
    if (self->book == NULL || self->plain == NULL) {
        lcd_whole_file_fail(file, ENOMEM, error);
        return NULL;
    }
    self->header = workbook_add_format(self->book);
    format_set_bold(self->header);
    format_set_bg_color(self->header, 0xE4E8EE);
    self->text = workbook_add_format(self->book);
    format_set_num_format(self->text, "@"); /* so that it stays text when it is edited */
    self->time = workbook_add_format(self->book);
    format_set_num_format(self->time, "yyyy-mm-dd hh:mm:ss \"UTC\"");
    return g_steal_pointer(&self);
}

void lcd_workbook_free(LcdWorkbook *self)
{
    if (self == NULL)
        return;
    if (self->book != NULL) {
        lxw_sheet *sheet = NULL;
        STAILQ_FOREACH(sheet, self->book->sheets, list_pointers)
        {
            g_clear_pointer(&sheet->u.worksheet->optimize_tmpfile, fclose);
        }
        lxw_workbook_free(self->book);
    }
    /* A close that fails leaves the library's files open, and the disk as full as they made it. */
    for (guint i = 0; i < self->spools->len; i++) {
        const int fd = g_array_index(self->spools, int, i);
        if (ftruncate(fd, 0) != 0)
            g_debug("a sheet's temporary file keeps its space: %s", g_strerror(errno));
        close(fd);
    }
    g_clear_pointer(&self->plain, freelocale);
    g_array_unref(self->spools);
    g_ptr_array_unref(self->tables);
    g_string_free(self->escaped, TRUE);
    g_free(self);
}

/* XML cannot hold these, or would change them. */
static gboolean is_unwritable(gunichar character)
{
    return (character > 0 && character < ' ' && character != '\t' && character != '\n') ||
           character == 0xFFFE || character == 0xFFFF;
}

/* A reader takes _x0041_ for "A". */
static gboolean begins_escape(const char *at)
{
    return at[0] == '_' && at[1] == 'x' && strspn(at + 2, "0123456789abcdefABCDEF") == 4 &&
           (at[6] == '_' || is_unwritable(g_utf8_get_char(at + 6)));
}

static const char *escape(GString *out, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    /* The library would take this for the markup of rich text. */
    const gboolean markup = g_str_has_prefix(valid, "<r>");
    g_string_truncate(out, 0);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (out->len + strlen("_x0000_…") > EXCEL_TEXT_CHARACTERS)
            return g_string_append(out, "…")->str;
        if (is_unwritable(character) || begins_escape(at) || (markup && at == valid))
            g_string_append_printf(out, "_x%04X_", character);
        else if (character < 0x80)
            g_string_append_c(out, *at);
        else
            g_string_append_unichar(out, character);
    }
    return out->str;
}

/* The library does not look whether its rows reached their temporary file. */
static gboolean end_sheet(const LcdWorkbook *self, const LcdWorkbookTable *table, GError **error)
{
    lxw_worksheet *sheet = table->sheet;
    lxw_worksheet_write_single_row(sheet);
    if (fflush(sheet->optimize_tmpfile) != 0 || ferror(sheet->optimize_tmpfile))
        return lcd_whole_file_fail(self->file, errno, error);
    return check(
        self, worksheet_autofilter(sheet, 0, 0, table->rows, (lxw_col_t)(table->count - 1)), error);
}

static gboolean begin_sheet(LcdWorkbook *self, LcdWorkbookTable *table, GError **error)
{
    g_autofree char *name = ++table->sheets == 1
                                ? g_strdup(table->name)
                                : g_strdup_printf("%s %u", table->name, table->sheets);
    table->rows = 0;
    table->sheet = workbook_add_worksheet(self->book, name);
    const int spool = table->sheet != NULL
                          ? fcntl(fileno(table->sheet->optimize_tmpfile), F_DUPFD_CLOEXEC, 0)
                          : -1;
    if (spool < 0)
        return lcd_whole_file_fail(self->file, errno, error);
    g_array_append_val(self->spools, spool);
    worksheet_freeze_panes(table->sheet, 1, 1);
    lxw_error status = LXW_NO_ERROR;
    for (lxw_col_t i = 0; status == LXW_NO_ERROR && i < table->count; i++) {
        const LcdExportColumn *column = &table->columns[i];
        status =
            worksheet_set_column(table->sheet, i, i, column->width + FILTER_BUTTON_WIDTH, NULL);
        if (status == LXW_NO_ERROR)
            status = worksheet_write_string(table->sheet, 0, i, column->name, self->header);
    }
    return check(self, status, error);
}

LcdWorkbookTable *lcd_workbook_add_table(LcdWorkbook *self, const char *name,
                                         const LcdExportColumn *columns, guint count,
                                         GError **error)
{
    LcdWorkbookTable *table = g_new(LcdWorkbookTable, 1);
    *table = (LcdWorkbookTable){.name = name, .columns = columns, .count = (lxw_col_t)count};
    g_ptr_array_add(self->tables, table);
    return begin_sheet(self, table, error) ? table : NULL;
}

static lxw_error write_cell(LcdWorkbook *self, const LcdWorkbookTable *table, lxw_col_t column,
                            const LcdCell *cell)
{
    switch (cell->kind) {
    case LCD_CELL_TEXT:
        return worksheet_write_string(table->sheet, table->rows, column,
                                      escape(self->escaped, cell->text), self->text);
    case LCD_CELL_NUMBER:
        return worksheet_write_number(table->sheet, table->rows, column, cell->number, NULL);
    case LCD_CELL_BOOLEAN:
        return worksheet_write_boolean(table->sheet, table->rows, column, cell->number != 0, NULL);
    case LCD_CELL_TIME:
        return worksheet_write_number(table->sheet, table->rows, column,
                                      EXCEL_DAY_OF_1970 + cell->number / DAY_MS, self->time);
    default:
        return LXW_NO_ERROR;
    }
}

static gboolean write_row(LcdWorkbook *self, LcdWorkbookTable *table, const LcdCell *cells,
                          GError **error)
{
    if (table->rows == self->sheet_rows &&
        !(end_sheet(self, table, error) && begin_sheet(self, table, error)))
        return FALSE;
    table->rows++;
    for (lxw_col_t i = 0; i < table->count; i++) {
        if (!check(self, write_cell(self, table, i, &cells[i]), error))
            return FALSE;
    }
    return !ferror(table->sheet->optimize_tmpfile) || lcd_whole_file_fail(self->file, errno, error);
}

gboolean lcd_workbook_add_row(LcdWorkbook *self, LcdWorkbookTable *table, const LcdCell *cells,
                              GError **error)
{
    locale_t before = uselocale(self->plain);
    const gboolean written = write_row(self, table, cells, error);
    uselocale(before);
    return written;
}

static gboolean part_is_whole(struct archive *zip, const char *name)
{
    const char *ending = g_str_has_prefix(name, "xl/worksheets/sheet") ? "</worksheet>" : ">";
    g_autoptr(GString) tail = g_string_new(NULL);
    char block[16384];
    la_ssize_t size = 0;
    while ((size = archive_read_data(zip, block, sizeof block)) > 0) {
        g_string_erase(tail, 0, MAX((gssize)tail->len - 32, 0));
        g_string_append_len(tail, block, size);
    }
    return size == 0 && g_str_has_suffix(g_strchomp(tail->str), ending);
}

/* Each part goes through one more temporary file, which a full disk cuts short unnoticed. */
static gboolean reads_back(const char *path)
{
    struct archive *zip = archive_read_new();
    struct archive_entry *entry = NULL;
    archive_read_support_format_zip_seekable(zip);
    int status = archive_read_open_filename(zip, path, 65536);
    while (status == ARCHIVE_OK && (status = archive_read_next_header(zip, &entry)) == ARCHIVE_OK) {
        if (!part_is_whole(zip, archive_entry_pathname(entry)))
            status = ARCHIVE_FATAL;
    }
    archive_read_free(zip);
    return status == ARCHIVE_EOF;
}

static gboolean pack(LcdWorkbook *self, GError **error)
{
    const char *path = lcd_whole_file_path(self->file);
    gint64 bytes = 0;
    for (guint i = 0; i < self->tables->len; i++) {
        if (!end_sheet(self, g_ptr_array_index(self->tables, i), error))
            return FALSE;
    }
    for (guint i = 0; i < self->spools->len; i++)
        bytes += lseek(g_array_index(self->spools, int, i), 0, SEEK_CUR);
    self->book->options.use_zip64 = bytes >= ZIP64_FROM_BYTES;
    if (!check(self, workbook_close(g_steal_pointer(&self->book)), error))
        return FALSE;
    return !g_file_test(path, G_FILE_TEST_IS_REGULAR) || reads_back(path) ||
           lcd_whole_file_fail(self->file, ENOSPC, error);
}

gboolean lcd_workbook_close(LcdWorkbook *self, GError **error)
{
    locale_t before = uselocale(self->plain);
    const gboolean packed = pack(self, error);
    uselocale(before);
    return packed;
}
