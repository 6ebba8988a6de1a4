/* Debian 12's FreeXL reads only the older xls, so this takes the cells from the workbook's XML. */
#include "drivers/error.h"
#include "sequences/files/sheet.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#define MAX_UNPACKED_BYTES ((gsize)LCD_SHEET_MAX_MIB << 20U)
#define MAX_DEPTH 32
#define MAX_SHEETS 256

typedef struct {
    GHashTable *parts;   /* name in the archive to GBytes */
    GHashTable *targets; /* relationship to the name of a part */
    GPtrArray *sheet_ids;
    GPtrArray *strings;
    gboolean dates_from_1904;

    LcdSheet *sheet;
    guint depth;
    guint line;
    guint column;
    char type; /* the cell's: 'n' number, 's' shared text, or 't' */
    gboolean in_text;
    gboolean in_phonetics;
    gboolean uncomputed; /* a formula with no value yet */
    GString *text;
} Workbook;

static gboolean unpack_entry(struct archive *zip, GString *part, gsize *total)
{
    char block[16384];
    la_ssize_t size = 0;
    while (*total <= MAX_UNPACKED_BYTES &&
           (size = archive_read_data(zip, block, sizeof block)) > 0) {
        g_string_append_len(part, block, size);
        *total += (gsize)size;
    }
    return size == 0;
}

static gboolean unpack(Workbook *self, GBytes *contents, GError **error)
{
    struct archive *zip = archive_read_new();
    struct archive_entry *entry = NULL;
    gsize total = 0;
    /* Read as a stream, even the entries that are passed over would be unpacked. */
    archive_read_support_format_zip_seekable(zip);
    int status =
        archive_read_open_memory(zip, g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    while (status == ARCHIVE_OK && (status = archive_read_next_header(zip, &entry)) == ARCHIVE_OK) {
        const char *name = archive_entry_pathname(entry);
        if (name == NULL || !(g_str_has_suffix(name, ".xml") || g_str_has_suffix(name, ".rels")))
            continue;
        GString *part = g_string_new(NULL);
        if (!unpack_entry(zip, part, &total))
            status = ARCHIVE_FATAL;
        g_hash_table_insert(self->parts, g_ascii_strdown(name, -1), g_string_free_to_bytes(part));
    }
    archive_read_free(zip);
    if (total > MAX_UNPACKED_BYTES)
        return lcd_fail(error, LCD_ERROR_INPUT, "it unpacks to more than the limit of %d MiB",
                        LCD_SHEET_MAX_MIB);
    return status == ARCHIVE_EOF || lcd_fail(error, LCD_ERROR_INPUT, "the workbook is damaged");
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

static const char *attribute(const char **names, const char **values, const char *wanted)
{
    for (guint i = 0; names[i] != NULL; i++) {
        if (g_str_equal(local_name(names[i]), wanted))
            return values[i];
    }
    return "";
}

/* `reference` is like "AB12"; without one, a cell follows the one before. */
static void begin_cell(Workbook *self, const char *reference, const char *type)
{
    guint column = 0;
    for (guint i = 0; i < 3 && g_ascii_isupper(reference[i]); i++)
        column = column * 26 + (guint)(reference[i] - 'A') + 1;
    self->column = column > 0 ? column : self->column + 1;
    self->type = g_str_equal(type, "s") ? 's' : 't';
    if (type[0] == '\0' || g_str_equal(type, "n"))
        self->type = 'n';
    self->uncomputed = FALSE;
    g_string_truncate(self->text, 0);
}

static void note_structure(Workbook *self, const char *name, const char **names,
                           const char **values)
{
    if (g_str_equal(name, "Relationship")) {
        g_autofree char *target = g_ascii_strdown(attribute(names, values, "Target"), -1);
        g_hash_table_insert(self->targets, g_strdup(attribute(names, values, "Id")),
                            target[0] == '/' ? g_strdup(target + 1)
                                             : g_strconcat("xl/", target, NULL));
    } else if (g_str_equal(name, "sheet")) {
        if (strstr(attribute(names, values, "state"), "idden") == NULL)
            g_ptr_array_add(self->sheet_ids, g_strdup(attribute(names, values, "id")));
    } else if (g_str_equal(name, "workbookPr")) {
        const char *flag = attribute(names, values, "date1904");
        self->dates_from_1904 |= flag[0] == '1' || flag[0] == 't';
    }
}

static void on_start(G_GNUC_UNUSED GMarkupParseContext *context, const char *element,
                     const char **names, const char **values, gpointer user, GError **error)
{
    Workbook *self = user;
    const char *name = local_name(element);
    if (++self->depth > MAX_DEPTH) {
        lcd_fail(error, LCD_ERROR_INPUT, "it is nested deeper than the limit of %d", MAX_DEPTH);
    } else if (g_str_equal(name, "row")) {
        const guint line = (guint)g_ascii_strtoull(attribute(names, values, "r"), NULL, 10);
        self->line = line > 0 ? line : self->line + 1;
        self->column = 0;
    } else if (g_str_equal(name, "c") || g_str_equal(name, "si")) {
        begin_cell(self, attribute(names, values, "r"), attribute(names, values, "t"));
    } else if (g_str_equal(name, "v") || g_str_equal(name, "t")) {
        self->in_text = !self->in_phonetics;
    } else if (g_str_equal(name, "f")) {
        self->uncomputed = self->type == 'n';
    } else if (g_str_equal(name, "rPh")) {
        self->in_phonetics = TRUE;
    } else if (self->sheet == NULL) {
        note_structure(self, name, names, values);
    }
}

static gboolean end_cell(Workbook *self, GError **error)
{
    const char *text = self->text->str;
    guint64 index = 0;
    if (text[0] == '\0' && self->uncomputed)
        text = "#FORMULA";
    if (self->type == 's' && text[0] != '\0') {
        if (!g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT, &index, NULL) ||
            index >= self->strings->len)
            return lcd_fail(error, LCD_ERROR_INPUT, "the workbook is damaged");
        text = g_ptr_array_index(self->strings, index);
    }
    return lcd_sheet_add(self->sheet, self->line, self->column - 1, text, self->type == 'n', error);
}

static void on_end(G_GNUC_UNUSED GMarkupParseContext *context, const char *element, gpointer user,
                   GError **error)
{
    Workbook *self = user;
    const char *name = local_name(element);
    self->depth--;
    self->in_text = FALSE;
    if (g_str_equal(name, "rPh"))
        self->in_phonetics = FALSE;
    else if (g_str_equal(name, "si") && self->strings->len == LCD_SHEET_MAX_CELLS)
        lcd_fail(error, LCD_ERROR_INPUT, "it has more than the limit of %d cells",
                 LCD_SHEET_MAX_CELLS);
    else if (g_str_equal(name, "si"))
        g_ptr_array_add(self->strings, g_strdup(self->text->str));
    else if (g_str_equal(name, "c") && self->sheet != NULL)
        end_cell(self, error);
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize size,
                    gpointer user, G_GNUC_UNUSED GError **error)
{
    const Workbook *self = user;
    if (self->in_text)
        g_string_append_len(self->text, text, (gssize)size);
}

/* A part is parsed once, however many sheets claim it. */
static gboolean parse_part(Workbook *self, const char *name, GError **error)
{
    static const GMarkupParser parser = {on_start, on_end, on_text, NULL, NULL};
    GBytes *part = name != NULL ? g_hash_table_lookup(self->parts, name) : NULL;
    gsize size = 0;
    const char *xml = part != NULL ? g_bytes_get_data(part, &size) : NULL;
    if (size < 3)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "it is not an xlsx workbook; save it as one or as CSV");
    const gsize mark = memcmp(xml, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, self, NULL);
    g_autoptr(GError) cause = NULL;
    self->line = 0;
    if (g_markup_parse_context_parse(context, xml + mark, (gssize)(size - mark), &cause) &&
        g_markup_parse_context_end_parse(context, &cause))
        return g_hash_table_remove(self->parts, name);
    return lcd_fail(error, LCD_ERROR_INPUT, "%s",
                    cause->domain == LCD_ERROR ? cause->message : "the workbook is damaged");
}

static gboolean read_sheets(Workbook *self, GPtrArray *sheets, GError **error)
{
    static const char strings[] = "xl/sharedstrings.xml";
    if (!parse_part(self, "xl/workbook.xml", error) ||
        !parse_part(self, "xl/_rels/workbook.xml.rels", error) ||
        (g_hash_table_contains(self->parts, strings) && !parse_part(self, strings, error)))
        return FALSE;
    if (self->sheet_ids->len > MAX_SHEETS)
        return lcd_fail(error, LCD_ERROR_INPUT, "it has more than the limit of %d sheets",
                        MAX_SHEETS);
    for (guint i = 0; i < self->sheet_ids->len; i++) {
        const LcdSheetLoad load = self->sheet != NULL ? self->sheet->load : (LcdSheetLoad){0};
        self->sheet = lcd_sheet_new();
        self->sheet->load = load;
        self->sheet->dates_from_1904 = self->dates_from_1904;
        g_ptr_array_add(sheets, self->sheet);
        if (!parse_part(self, g_hash_table_lookup(self->targets, self->sheet_ids->pdata[i]), error))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *lcd_sheets_from_xlsx(const char *path, GBytes *contents, GError **error)
{
    g_autoptr(GHashTable) parts =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
    g_autoptr(GHashTable) targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) sheet_ids = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) strings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func((GDestroyNotify)lcd_sheet_free);
    g_autoptr(GString) text = g_string_new(NULL);
    Workbook self = {.parts = parts,
                     .targets = targets,
                     .sheet_ids = sheet_ids,
                     .strings = strings,
                     .text = text};
    if (unpack(&self, contents, error) && read_sheets(&self, sheets, error))
        return g_steal_pointer(&sheets);
    g_prefix_error(error, "%s:%u: ", path, MAX(self.line, 1));
    return NULL;
}
