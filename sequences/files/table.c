#include "sequences/files/table.h"

#include "drivers/error.h"
#include "drivers/file.h"
#include "sequences/files/notation.h"
#include "sequences/files/sheet.h"
#include "sequences/files/source.h"
#include "sequences/files/words.h"

#include <string.h>

#define MAX_BYTES ((gsize)16 * 1024 * 1024)
#define ROWS_ABOVE_HEADINGS 20
#define ABSENT G_MAXUINT

/* Which of two readings the cells support. */
enum {
    POINT = 1,
    COMMA = 2,
    DAY_FIRST = 1,
    MONTH_FIRST = 2
};

typedef struct {
    guint place; /* in the sheet, or ABSENT */
    gboolean surveyed;
    guint marks;
    guint orders;
    gboolean has_bare_number; /* so the column is not formatted with three decimals */
} Column;

struct LcdTable {
    char *path;
    const LcdColumn *wanted;
    guint n_columns;
    Column *columns;
    GHashTable *by_heading; /* of Column, by each of its names in bare form */
    LcdSheet *sheet;
    guint headings;  /* their place among the sheet's rows */
    GPtrArray *rows; /* of LcdSheetRow, which the sheet owns */
};

void lcd_table_free(LcdTable *self)
{
    if (self == NULL)
        return;
    g_free(self->path);
    g_free(self->columns);
    g_hash_table_unref(self->by_heading);
    lcd_sheet_free(self->sheet);
    g_ptr_array_unref(self->rows);
    g_free(self);
}

/* Only the letters and digits, in lower case. */
static char *bare(const char *heading)
{
    g_autofree char *normal = g_utf8_normalize(heading, -1, G_NORMALIZE_NFKC);
    GString *result = g_string_new(NULL);
    for (const char *at = normal; *at != '\0'; at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(result, g_unichar_tolower(g_utf8_get_char(at)));
    }
    return g_string_free(result, FALSE);
}

/* A name belongs to the first column that has it. */
static void index_names(LcdTable *self, guint column)
{
    const LcdColumn *wanted = &self->wanted[column];
    g_autofree char *all = g_strjoin("|", wanted->name, wanted->aliases, NULL);
    g_auto(GStrv) names = g_strsplit(all, "|", -1);
    for (guint i = 0; names[i] != NULL; i++) {
        g_autofree char *name = bare(names[i]);
        if (!g_hash_table_contains(self->by_heading, name))
            g_hash_table_insert(self->by_heading, g_steal_pointer(&name), &self->columns[column]);
    }
}

static guint column_named(const LcdTable *self, const char *heading)
{
    g_autofree char *given = bare(heading);
    const Column *column = g_hash_table_lookup(self->by_heading, given);
    return column != NULL ? (guint)(column - self->columns) : ABSENT;
}

typedef struct {
    guint row;
    guint matches;
} Headings;

static Headings find_headings(const LcdTable *self, const LcdSheet *sheet)
{
    Headings best = {0, 0};
    for (guint r = 0; r < MIN(sheet->rows->len, ROWS_ABOVE_HEADINGS); r++) {
        const GArray *cells = g_array_index(sheet->rows, LcdSheetRow, r).cells;
        guint matches = 0;
        for (guint i = 0; i < cells->len; i++)
            matches += column_named(self, g_array_index(cells, LcdCell, i).text) != ABSENT;
        if (matches > best.matches)
            best = (Headings){r, matches};
    }
    return best;
}

/* The delimiter is the one that brings out the most headings. */
static LcdSheet *split_text(const LcdTable *self, const char *text, GError **error)
{
    const char *start = text + (text[0] == '"');
    if (g_ascii_strncasecmp(start, "sep=", 4) == 0 && start[4] != '\0' &&
        strchr(",;\t|: ", start[4]) != NULL)
        return lcd_sheet_from_csv(self->path, start + strcspn(start, "\n"), start[4], error);

    char delimiter = ',';
    guint most = 0;
    for (const char *candidate = ",;\t|"; *candidate != '\0'; candidate++) {
        g_autoptr(LcdSheet) top = lcd_sheet_top_of_csv(text, *candidate, ROWS_ABOVE_HEADINGS);
        const Headings found = find_headings(self, top);
        if (found.matches <= most)
            continue;
        most = found.matches;
        /* Under a lone heading, a comma can only be a decimal one. */
        const GArray *cells = g_array_index(top->rows, LcdSheetRow, found.row).cells;
        const gboolean lone =
            cells->len == 1 && *candidate == ',' && g_array_index(cells, LcdCell, 0).column == 0;
        delimiter = (char)(lone ? ';' : *candidate);
    }
    return lcd_sheet_from_csv(self->path, text, delimiter, error);
}

static LcdSheet *choose_worksheet(const LcdTable *self, GBytes *contents, GError **error)
{
    g_autoptr(GPtrArray) sheets = lcd_sheets_from_xlsx(self->path, contents, error);
    guint chosen = 0;
    guint most = 0;
    guint tables = 0;
    guint n_required = 0;
    if (sheets == NULL)
        return NULL;
    for (guint i = 0; i < self->n_columns; i++)
        n_required += self->wanted[i].required != FALSE;
    for (guint i = 0; i < sheets->len; i++) {
        const guint matches = find_headings(self, sheets->pdata[i]).matches;
        tables += matches >= MAX(n_required, 1);
        chosen = matches > most ? i : chosen;
        most = MAX(most, matches);
    }
    if (tables > 1) {
        lcd_fail(error, LCD_ERROR_INPUT,
                 "%s:1: %u sheets have these columns; save each as a file of its own", self->path,
                 tables);
        return NULL;
    }
    return sheets->len > 0 ? g_ptr_array_steal_index(sheets, chosen) : lcd_sheet_new();
}

static LcdSheet *load_sheet(const LcdTable *self, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lcd_file_read(path, MAX_BYTES, error);
    if (contents == NULL)
        return NULL;
    const char *bytes = g_bytes_get_data(contents, NULL);
    if (g_str_has_prefix(bytes, "PK\x03\x04"))
        return choose_worksheet(self, contents, error);
    if (g_str_has_prefix(bytes, "\xD0\xCF\x11\xE0")) {
        lcd_fail(error, LCD_ERROR_INPUT,
                 "%s:1: it is an old or a locked workbook; save it as xlsx with no "
                 "password, or as CSV",
                 self->path);
        return NULL;
    }
    g_autofree char *text = lcd_text_decode(self->path, contents, error);
    return text != NULL ? split_text(self, text, error) : NULL;
}

/* A column that is misspelt or in another unit must not pass for one that was left out. */
static gboolean check_absent(const LcdTable *self, const LcdSheetRow *headings, guint column,
                             GError **error)
{
    const char *name = self->wanted[column].name;
    g_autofree char *wanted = bare(name);
    g_autofree char *stem = g_strndup(name, strcspn(name, "_"));
    for (guint i = 0; i < headings->cells->len; i++) {
        const char *heading = g_array_index(headings->cells, LcdCell, i).text;
        g_autofree char *given = bare(heading);
        const gboolean same_stem = g_ascii_strncasecmp(heading, stem, strlen(stem)) == 0 &&
                                   !g_ascii_isalnum(heading[strlen(stem)]);
        if (column_named(self, heading) == ABSENT &&
            (same_stem || lcd_word_nearest(given, LCD_WORDS(wanted)) != NULL))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s:%u: the column \"%s\" is unknown; did you mean \"%s\"?", self->path,
                            headings->line, heading, name);
    }
    return !self->wanted[column].required ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s:%u: there is no column \"%s\"", self->path,
                    headings->line, name);
}

static gboolean place_columns(LcdTable *self, const LcdSheetRow *headings, GError **error)
{
    for (guint i = 0; i < headings->cells->len; i++) {
        const LcdCell *cell = &g_array_index(headings->cells, LcdCell, i);
        const guint column = column_named(self, cell->text);
        if (column == ABSENT)
            continue;
        if (self->columns[column].place != ABSENT)
            return lcd_fail(error, LCD_ERROR_INPUT, "%s:%u: there are two columns for \"%s\"",
                            self->path, headings->line, self->wanted[column].name);
        self->columns[column].place = cell->column;
    }
    for (guint i = 0; i < self->n_columns; i++) {
        if (self->columns[i].place == ABSENT && !check_absent(self, headings, i, error))
            return FALSE;
    }
    return TRUE;
}

static const LcdCell *last_cell(const LcdSheetRow *row)
{
    return &g_array_index(row->cells, LcdCell, row->cells->len - 1);
}

/* Lists that were joined, or printed page by page, repeat their headings. */
static gboolean repeats(const LcdSheetRow *row, const LcdSheetRow *headings)
{
    gboolean same = row->cells->len == headings->cells->len;
    for (guint i = 0; same && i < row->cells->len; i++)
        same = g_str_equal(g_array_index(row->cells, LcdCell, i).text,
                           g_array_index(headings->cells, LcdCell, i).text);
    return same;
}

/* "0.4 mm" under length_mm. */
static void drop_units(const LcdTable *self, const LcdSheetRow *row)
{
    for (guint i = 0; i < self->n_columns; i++) {
        const LcdCell *cell = lcd_sheet_cell(row, self->columns[i].place);
        if (cell != NULL && g_str_has_suffix(self->wanted[i].name, "_mm") &&
            g_str_has_suffix(cell->text + 1, "mm")) {
            cell->text[strlen(cell->text) - 2] = '\0';
            g_strchomp(cell->text);
        }
    }
}

static gboolean take_rows(LcdTable *self, GError **error)
{
    const Headings found = find_headings(self, self->sheet);
    if (found.matches == 0) {
        g_autoptr(GString) names = g_string_new(NULL);
        for (guint i = 0; i < self->n_columns; i++)
            g_string_append_printf(names, "%s%s", i > 0 ? "," : "", self->wanted[i].name);
        return lcd_fail(error, LCD_ERROR_INPUT, "%s:1: there is no row of headings: %s", self->path,
                        names->str);
    }
    const LcdSheetRow *headings = &g_array_index(self->sheet->rows, LcdSheetRow, found.row);
    self->headings = found.row;
    if (!place_columns(self, headings, error))
        return FALSE;
    for (guint r = found.row + 1; r < self->sheet->rows->len; r++) {
        LcdSheetRow *row = &g_array_index(self->sheet->rows, LcdSheetRow, r);
        if (self->sheet->delimiter != '\0' && last_cell(row)->column > last_cell(headings)->column)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s:%u: \"%s\" is under no heading; a cell that holds \"%c\" needs "
                            "quotation marks",
                            self->path, row->line, last_cell(row)->text, self->sheet->delimiter);
        if (repeats(row, headings))
            continue;
        drop_units(self, row);
        g_ptr_array_add(self->rows, row);
    }
    return TRUE;
}

LcdTable *lcd_table_read(const char *path, const LcdColumn *columns, guint n_columns,
                         GError **error)
{
    g_autoptr(LcdTable) self = g_new0(LcdTable, 1);
    self->path = g_utf8_make_valid(path, -1);
    self->wanted = columns;
    self->n_columns = n_columns;
    self->columns = g_new0(Column, n_columns);
    self->rows = g_ptr_array_new();
    self->by_heading = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < n_columns; i++) {
        self->columns[i].place = ABSENT;
        index_names(self, i);
    }
    self->sheet = load_sheet(self, path, error);
    return self->sheet != NULL && take_rows(self, error) ? g_steal_pointer(&self) : NULL;
}

const char *lcd_table_path(const LcdTable *self)
{
    return self->path;
}

guint lcd_table_n_rows(const LcdTable *self)
{
    return self->rows->len;
}

guint lcd_table_line(const LcdTable *self, guint row)
{
    return ((const LcdSheetRow *)self->rows->pdata[row])->line;
}

gboolean lcd_table_check_above(const LcdTable *self, guint column,
                               gboolean (*is_entry)(const char *text), GError **error)
{
    for (guint r = 0; r < self->headings; r++) {
        const LcdSheetRow *row = &g_array_index(self->sheet->rows, LcdSheetRow, r);
        const LcdCell *cell = lcd_sheet_cell(row, self->columns[column].place);
        if (cell != NULL && is_entry(cell->text))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "%s:%u: \"%s\" is above the headings; move them to the top", self->path,
                            row->line, cell->text);
    }
    return TRUE;
}

static const LcdCell *cell_at(const LcdTable *self, guint row, guint column)
{
    static const LcdCell blank = {.text = ""};
    const LcdCell *cell = lcd_sheet_cell(self->rows->pdata[row], self->columns[column].place);
    return cell != NULL ? cell : &blank;
}

const char *lcd_table_text(const LcdTable *self, guint row, guint column)
{
    return cell_at(self, row, column)->text;
}

gboolean lcd_table_fail(const LcdTable *self, guint row, guint column, GError **error,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return lcd_fail(error, LCD_ERROR_INPUT, "%s:%u: %s: %s", self->path, lcd_table_line(self, row),
                    self->wanted[column].name, cause);
}

static gboolean refuse(const LcdTable *self, guint row, guint column, const char *why,
                       GError **error)
{
    const char *text = lcd_table_text(self, row, column);
    if (text[0] == '\0')
        return lcd_table_fail(self, row, column, error, "it is empty");
    return lcd_table_fail(self, row, column, error, "\"%s\" %s", text, why);
}

/* Sets values[POINT] and values[COMMA], and returns which of them the cell can be. */
static guint read_number(const LcdCell *cell, LcdExact values[3])
{
    if (cell->is_number)
        return lcd_exact_parse(cell->text, &values[POINT]) ? POINT : 0;
    return (lcd_notation_number(cell->text, '.', &values[POINT]) ? POINT : 0) |
           (lcd_notation_number(cell->text, ',', &values[COMMA]) ? COMMA : 0);
}

static guint read_date(const LcdCell *cell, GDate dates[3])
{
    return (lcd_notation_date(cell->text, TRUE, &dates[DAY_FIRST]) ? DAY_FIRST : 0) |
           (lcd_notation_date(cell->text, FALSE, &dates[MONTH_FIRST]) ? MONTH_FIRST : 0);
}

/* Gathers what the cells that have only one reading say about the others. */
static const Column *survey(const LcdTable *self, guint column)
{
    Column *found = &self->columns[column];
    for (guint row = 0; !found->surveyed && row < self->rows->len; row++) {
        const LcdCell *cell = cell_at(self, row, column);
        LcdExact values[3];
        GDate dates[3];
        const guint marks = cell->is_number ? 0 : read_number(cell, values);
        const guint orders = read_date(cell, dates);
        found->marks |= marks != (POINT | COMMA) ? marks : 0;
        found->orders |= orders != (DAY_FIRST | MONTH_FIRST) ? orders : 0;
        found->has_bare_number |= marks != 0 && !g_str_has_suffix(cell->text, ",000") &&
                                  !g_str_has_suffix(cell->text, ".000");
    }
    found->surveyed = TRUE;
    return found;
}

gboolean lcd_table_decimal(const LcdTable *self, guint row, guint column, LcdExact *value,
                           GError **error)
{
    const LcdCell *cell = cell_at(self, row, column);
    LcdExact values[3] = {0};
    guint marks = read_number(cell, values);
    if (marks == 0)
        return refuse(self, row, column, "is not a number", error);
    if (marks == (POINT | COMMA) && values[POINT] != values[COMMA]) {
        marks = 0;
        for (guint i = 0; i < self->n_columns; i++)
            marks |= survey(self, i)->marks;
        /* Where decimals have commas, spreadsheets separate cells with something else. */
        if (marks == 0 && self->sheet->delimiter == ',' && strchr(cell->text, '.') != NULL)
            marks = POINT;
        if (marks != POINT && marks != COMMA)
            return refuse(self, row, column,
                          "could have decimals or thousands; write it with more or fewer than "
                          "three decimals, or with no mark",
                          error);
    }
    *value = values[marks == COMMA ? COMMA : POINT];
    return TRUE;
}

gboolean lcd_table_whole(const LcdTable *self, guint row, guint column, guint *value,
                         GError **error)
{
    LcdExact values[3] = {0};
    guint marks = read_number(cell_at(self, row, column), values);
    for (guint mark = POINT; mark <= COMMA; mark++) {
        if (values[mark] < 0 || values[mark] % LCD_EXACT_ONE != 0)
            marks &= ~mark;
    }
    if (marks == 0)
        return refuse(self, row, column, "is not a whole number", error);
    LcdExact number = values[marks == COMMA ? COMMA : POINT];
    if (marks == (POINT | COMMA) && values[POINT] != values[COMMA]) {
        if (!survey(self, column)->has_bare_number)
            return refuse(self, row, column,
                          "could have decimals or thousands; write it with digits alone", error);
        number = MAX(values[POINT], values[COMMA]);
    }
    *value = (guint)(number / LCD_EXACT_ONE);
    return TRUE;
}

/* A workbook counts days. Small counts are more likely a year or a date code than a date. */
static gboolean read_day_count(const LcdTable *self, const LcdCell *cell, GDate *date)
{
    LcdExact days = 0;
    if (!cell->is_number || !lcd_exact_parse(cell->text, &days) || days < 25569 * LCD_EXACT_ONE ||
        days > 109000 * LCD_EXACT_ONE)
        return FALSE;
    g_date_clear(date, 1);
    g_date_set_dmy(date, 30, G_DATE_DECEMBER, 1899);
    g_date_add_days(date,
                    (guint)(days / LCD_EXACT_ONE) + (self->sheet->dates_from_1904 ? 1462 : 0));
    return TRUE;
}

gboolean lcd_table_date(const LcdTable *self, guint row, guint column, GDate *date, GError **error)
{
    const LcdCell *cell = cell_at(self, row, column);
    GDate dates[3];
    if (read_day_count(self, cell, date))
        return TRUE;
    guint orders = read_date(cell, dates);
    if (orders == 0)
        return refuse(self, row, column, "is not a date; write it as 2025-12-31", error);
    if (orders == (DAY_FIRST | MONTH_FIRST) &&
        g_date_compare(&dates[DAY_FIRST], &dates[MONTH_FIRST]) != 0) {
        orders = survey(self, column)->orders;
        if (orders != DAY_FIRST && orders != MONTH_FIRST)
            return refuse(self, row, column,
                          "could begin with the day or the month; write it as 2025-12-31", error);
    }
    *date = dates[orders == MONTH_FIRST ? MONTH_FIRST : DAY_FIRST];
    return TRUE;
}
