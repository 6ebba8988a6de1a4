/* RFC 4180, with a row for each measurement. */
#include "reports/exports/table.h"
#include "reports/exports/writer.h"
#include "reports/plain.h"

typedef struct {
    const LcdExportPlan *plan;
    GString *text;
    GString *run_cells; /* begins each of the current run's rows */
    guint rows;         /* of the current run */
} Csv;

/* Apostrophes are looked past, so that one more can be told from those of the text. */
static gboolean looks_like_formula(const char *text)
{
    while (*text == '\'')
        text++;
    return *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
}

/* A spreadsheet that splits at semicolons loses track of the quotes, and so begins a cell after
 * each semicolon and line feed. */
static void append_text(GString *out, const char *text)
{
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    if (mended != NULL)
        text = mended;
    g_string_append_c(out, '"');
    for (const char *at = text; *at != '\0'; at++) {
        if ((at == text || at[-1] == ';' || at[-1] == '\n') && looks_like_formula(at))
            g_string_append_c(out, '\'');
        if (*at == '"')
            g_string_append_c(out, '"');
        g_string_append_c(out, *at);
    }
    g_string_append_c(out, '"');
}

/* Each is followed by a comma. */
static void append_cells(GString *out, const LcdCell *cells, guint count)
{
    for (const LcdCell *cell = cells; cell < cells + count; cell++) {
        if (cell->kind == LCD_CELL_TEXT) {
            append_text(out, cell->text);
        } else if (cell->kind == LCD_CELL_NUMBER) {
            lcd_append_number(out, cell->number);
        } else if (cell->kind == LCD_CELL_BOOLEAN) {
            g_string_append(out, cell->number != 0 ? "true" : "false");
        } else if (cell->kind == LCD_CELL_TIME) {
            g_autofree char *time = lcd_iso_time((gint64)cell->number);
            g_string_append(out, time != NULL ? time : "");
        }
        g_string_append_c(out, ',');
    }
}

static void append_names(GString *out, const LcdExportColumn *columns, guint count)
{
    for (guint i = 0; i < count; i++)
        g_string_append_printf(out, "%s,", columns[i].name);
}

static void end_row(GString *out)
{
    g_string_append(g_string_truncate(out, out->len - 1), "\r\n");
}

static gpointer begin(const LcdExportPlan *plan, G_GNUC_UNUSED GError **error)
{
    Csv *self = g_new(Csv, 1);
    *self = (Csv){plan, g_string_new("\uFEFF"), g_string_new(NULL), 0};
    append_names(self->text, lcd_run_columns, LCD_N_RUN_COLUMNS);
    append_names(self->text, lcd_measurement_columns, LCD_N_MEASUREMENT_COLUMNS);
    end_row(self->text);
    return self;
}

static gboolean add_row(const LcdCell *cells, gpointer user, G_GNUC_UNUSED GError **error)
{
    Csv *self = user;
    g_string_append_len(self->text, self->run_cells->str, (gssize)self->run_cells->len);
    append_cells(self->text, cells, LCD_N_MEASUREMENT_COLUMNS);
    end_row(self->text);
    self->rows++;
    return TRUE;
}

static gboolean finish(gpointer user, GError **error)
{
    Csv *self = user;
    return lcd_export_drain(self->plan, self->text, error);
}

static gboolean add(const LcdRun *run, gpointer user, GError **error)
{
    static const LcdCell nothing[LCD_N_MEASUREMENT_COLUMNS];
    Csv *self = user;
    LcdCell cells[LCD_N_RUN_COLUMNS];
    lcd_run_cells(run, cells);
    append_cells(g_string_truncate(self->run_cells, 0), cells, LCD_N_RUN_COLUMNS);
    self->rows = 0;
    return lcd_visit_measurement_cells(run, add_row, self, error) &&
           (self->rows > 0 || add_row(nothing, self, error)) &&
           lcd_export_drain(self->plan, self->text, error);
}

static void free_csv(gpointer user)
{
    Csv *self = user;
    g_string_free(self->text, TRUE);
    g_string_free(self->run_cells, TRUE);
    g_free(self);
}

const LcdExportWriter lcd_csv_writer = {begin, add, finish, free_csv};
