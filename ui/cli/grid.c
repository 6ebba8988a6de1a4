#include "ui/cli/grid.h"

#include "ui/cli/show-run.h"

#define GUTTER 2

typedef struct {
    guint column;
    CliAlignment alignment;
    char *text; /* NULL for a verdict */
    int width;
    LcdVerdict verdict;
} Cell;

struct CliGrid {
    GArray *cells;
    GArray *widths; /* of int, for each column */
    guint column;
};

static void clear_cell(gpointer cell)
{
    g_free(((Cell *)cell)->text);
}

CliGrid *cli_grid_new(void)
{
    CliGrid *self = g_new0(CliGrid, 1);
    self->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    self->widths = g_array_new(FALSE, TRUE, sizeof(int));
    g_array_set_clear_func(self->cells, clear_cell);
    return self;
}

CliGrid *cli_grid_new_for_figures(const char *const *headings)
{
    CliGrid *self = cli_grid_new();
    for (guint i = 0; headings[i] != NULL; i++)
        cli_grid_add(self, i == 0 ? CLI_LEFT : CLI_RIGHT, "%s", headings[i]);
    return self;
}

void cli_grid_free(CliGrid *self)
{
    g_array_unref(self->cells);
    g_array_unref(self->widths);
    g_free(self);
}

void cli_grid_next_row(CliGrid *self)
{
    self->column = 0;
}

static int width_of(const char *text)
{
    int width = 0;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (!g_unichar_iszerowidth(character))
            width += g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

static void add_cell(CliGrid *self, Cell cell)
{
    cell.column = self->column++;
    g_array_set_size(self->widths, MAX(self->widths->len, self->column));
    int *width = &g_array_index(self->widths, int, cell.column);
    *width = MAX(*width, cell.width);
    g_array_append_val(self->cells, cell);
}

void cli_grid_add(CliGrid *self, CliAlignment alignment, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    char *text = g_utf8_make_valid(raw, -1);
    add_cell(self, (Cell){.alignment = alignment, .text = text, .width = width_of(text)});
}

void cli_grid_add_verdict(CliGrid *self, LcdVerdict verdict)
{
    add_cell(self, (Cell){.verdict = verdict});
}

void cli_grid_print(const CliGrid *self)
{
    int owed = 0; /* spaces are printed only before a cell, so that no line ends in them */
    for (guint i = 0; i < self->cells->len; i++) {
        const Cell *cell = &g_array_index(self->cells, Cell, i);
        const int spare = g_array_index(self->widths, int, cell->column) - cell->width;
        if (i > 0 && cell->column == 0) {
            cli_print("\n");
            owed = 0;
        }
        cli_print("%*s", owed + (cell->alignment == CLI_RIGHT ? spare : 0), "");
        if (cell->text != NULL)
            cli_print("%s", cell->text);
        else
            cli_print_verdict(cell->verdict);
        owed = GUTTER + (cell->alignment == CLI_LEFT ? spare : 0);
    }
    cli_print("\n");
}
