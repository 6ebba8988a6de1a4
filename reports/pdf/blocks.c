#include "reports/pdf/blocks.h"

#include "reports/pdf/code.h"

#include <math.h>

#define CODE_SIZE 76.0
#define GUTTER 14.0
#define BANNER_LINES 5 /* a paragraph; the tables below have the whole text */

static double height_of(PangoLayout *text, LcdType type)
{
    return pango_layout_get_line_count(text) * lcd_type_leading(type);
}

static void flow(LcdDocument *document, const char *text, LcdType type, double width)
{
    g_autoptr(PangoLayout) layout = lcd_document_wrap(document, text, type, width);
    for (int i = 0; i < pango_layout_get_line_count(layout); i++) {
        lcd_document_need(document, lcd_type_leading(type));
        lcd_document_show_line(document, layout, i, type,
                               lcd_document_take(document, lcd_type_leading(type)));
    }
}

LcdDocument *lcd_pdf_begin(const LcdPdfOptions *options, gboolean is_virtual, const char *title,
                           const char *subject, const char *code)
{
    LcdDocument *document = lcd_document_new(options, is_virtual, title, subject);
    const cairo_rectangle_t top = lcd_document_take(document, 0);
    const double width = top.width - (code != NULL ? CODE_SIZE + GUTTER : 0);
    if (code != NULL)
        lcd_code_draw(lcd_document_page(document), code, top.x + top.width - CODE_SIZE, top.y,
                      CODE_SIZE);
    if (options->company != NULL)
        flow(document, options->company, (LcdType){11, LCD_INK_QUIET, TRUE, 0}, width);
    else if (code != NULL)
        lcd_document_take(document, 12);
    flow(document, title, (LcdType){23, LCD_INK_ACCENT, TRUE, 0}, width);
    flow(document, subject, (LcdType){12, LCD_INK_TEXT, FALSE, 0}, width);
    const double used = lcd_document_take(document, 0).y - top.y;
    lcd_document_take(document, 12 + (code != NULL ? fmax(0, CODE_SIZE - used) : 0));
    return document;
}

void lcd_pdf_banner(LcdDocument *document, LcdPdfCell word, const char *text)
{
    const LcdType large = {17, word.rgb, TRUE, 0};
    const LcdType small = {8.5, LCD_INK_TEXT, FALSE, 0};
    const double width = lcd_document_width(document);
    g_autoptr(PangoLayout) head = lcd_document_wrap(document, word.text, large, width);
    int head_width = 0;
    pango_layout_get_pixel_size(head, &head_width, NULL);
    const double indent = head_width + 34;
    g_autoptr(PangoLayout) body = lcd_document_wrap(document, text, small, width - indent - 10);
    pango_layout_set_ellipsize(body, PANGO_ELLIPSIZE_END);
    pango_layout_set_height(body, -BANNER_LINES);
    const double height = fmax(height_of(head, large), height_of(body, small)) + 16;
    lcd_document_need(document, height);
    const cairo_rectangle_t box = lcd_document_take(document, height);
    const double middle = box.y + height / 2;
    lcd_document_fill(document, box, word.rgb, 0.09);
    lcd_document_fill(document, (cairo_rectangle_t){box.x, box.y, 4, height}, word.rgb, 1);
    lcd_document_show(
        document, head, large,
        (cairo_rectangle_t){.x = box.x + 16, .y = middle - height_of(head, large) / 2});
    lcd_document_show(
        document, body, small,
        (cairo_rectangle_t){.x = box.x + indent, .y = middle - height_of(body, small) / 2});
    lcd_document_take(document, 6);
}

void lcd_pdf_heading(LcdDocument *document, const char *text, double room)
{
    if (!lcd_document_need(document, 32 + fmax(room, 48)))
        lcd_document_take(document, 12);
    lcd_document_bookmark(document, text);
    flow(document, text, (LcdType){11, LCD_INK_ACCENT, TRUE, 0}, lcd_document_width(document));
    lcd_document_take(document, 4);
}

void lcd_pdf_paragraph(LcdDocument *document, const char *text)
{
    flow(document, text, (LcdType){8.5, LCD_INK_TEXT, FALSE, 0}, lcd_document_width(document));
    lcd_document_take(document, 4);
}

void lcd_pdf_note(LcdDocument *document, const char *text)
{
    lcd_document_take(document, 4);
    flow(document, text, (LcdType){7.5, LCD_INK_QUIET, FALSE, 0}, lcd_document_width(document));
}

void lcd_pdf_facts(LcdDocument *document, const LcdPdfFact *facts, gsize count)
{
    static const LcdPdfColumn columns[] = {
        {.share = 16}, {.share = 34}, {.share = 16}, {.share = 34}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    LcdPdfCell cells[G_N_ELEMENTS(columns)] = {0};
    gsize filled = 0;
    for (gsize i = 0; i < count; i++) {
        if (facts[i].value != NULL) {
            cells[filled++] = (LcdPdfCell){.text = facts[i].name, .rgb = LCD_INK_QUIET};
            cells[filled++] = (LcdPdfCell){.text = facts[i].value};
        }
        if (filled == G_N_ELEMENTS(cells) || (filled > 0 && i + 1 == count)) {
            lcd_pdf_row(&table, cells);
            cells[2].text = cells[3].text = NULL;
            filled = 0;
        }
    }
}

cairo_rectangle_t lcd_pdf_figure(LcdDocument *document, guint index, guint across,
                                 cairo_rectangle_t *row)
{
    if (index % across == 0) {
        if (!lcd_document_need(document, row->height + 6))
            lcd_document_take(document, 6);
        *row = lcd_document_take(document, row->height);
    }
    const double pitch = (row->width + GUTTER) / across;
    return (cairo_rectangle_t){row->x + pitch * (index % across), row->y, pitch - GUTTER,
                               row->height};
}

void lcd_pdf_charts(LcdDocument *document, const GPtrArray *charts, guint across, double height)
{
    /* Charts size their lines for a screen's pixels, which are finer than points. */
    const double scale = 0.62;
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(LCD_PDF_FONT " 12px");
    cairo_rectangle_t row = {.height = height};
    for (guint i = 0; i < charts->len; i++) {
        const cairo_rectangle_t box = lcd_pdf_figure(document, i, across, &row);
        cairo_t *cr = lcd_document_page(document);
        cairo_save(cr);
        cairo_translate(cr, box.x, box.y);
        cairo_scale(cr, scale, scale);
        lcd_chart_draw(g_ptr_array_index(charts, i), cr,
                       &(cairo_rectangle_t){0, 0, box.width / scale, box.height / scale},
                       LCD_PALETTE_LIGHT, font);
        cairo_restore(cr);
    }
}

void lcd_pdf_files(LcdDocument *document, const GPtrArray *files)
{
    static const LcdPdfColumn columns[] = {{"Role", 11, 0}, {"File", 25, 0}, {"SHA-256", 64, 0}};
    LcdPdfTable table = LCD_PDF_TABLE(document, columns);
    if (files->len > 0)
        lcd_pdf_heading(document, "Files that defined the test", 15.0 * (MIN(files->len, 8) + 1));
    for (guint i = 0; i < files->len; i++) {
        const LcdSourceFile *file = g_ptr_array_index(files, i);
        g_autofree char *name = g_path_get_basename(file->path);
        LCD_PDF_ROW(&table, {.text = file->role}, {.text = name}, {.text = file->sha256});
    }
}

void lcd_pdf_signatures(LcdDocument *document, const char *const *roles)
{
    static const char *const parts[] = {NULL, "Signature", "Date"};
    lcd_pdf_heading(document, "Signatures", 44.0 * g_strv_length((char **)roles));
    for (; *roles != NULL; roles++) {
        cairo_rectangle_t row = {.height = 38};
        for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
            cairo_rectangle_t line = lcd_pdf_figure(document, i, G_N_ELEMENTS(parts), &row);
            line.y += 24;
            line.height = 0.5;
            lcd_document_fill(document, line, LCD_INK_TEXT, 1);
            line.y += 2;
            lcd_document_label(document, i == 0 ? *roles : parts[i],
                               (LcdType){.size = 7.5, .rgb = LCD_INK_QUIET}, line);
        }
    }
}

LcdPdfCell lcd_pdf_verdict(LcdVerdict verdict)
{
    static const LcdPdfCell cells[LCD_N_VERDICTS] = {
        [LCD_VERDICT_INCOMPLETE] = {"INCOMPLETE", LCD_INK_OPEN, TRUE},
        [LCD_VERDICT_PASS] = {"PASS", LCD_INK_GOOD, TRUE},
        [LCD_VERDICT_FAIL] = {"FAIL", LCD_INK_BAD, TRUE},
        [LCD_VERDICT_ERROR] = {"STATION ERROR", LCD_INK_OPEN, TRUE},
        [LCD_VERDICT_ABORTED] = {"ABORTED", LCD_INK_OPEN, TRUE},
    };
    return cells[verdict];
}

LcdPdfCell lcd_pdf_outcome(LcdOutcome outcome)
{
    static const LcdPdfCell cells[LCD_N_OUTCOMES] = {
        [LCD_OUTCOME_PASS] = {"pass", LCD_INK_GOOD, FALSE},
        [LCD_OUTCOME_FAIL] = {"FAIL", LCD_INK_BAD, TRUE},
        [LCD_OUTCOME_ERROR] = {"ERROR", LCD_INK_OPEN, TRUE},
        [LCD_OUTCOME_SKIPPED] = {"skipped", LCD_INK_OPEN, TRUE},
    };
    return cells[outcome];
}

const char *lcd_pdf_number(LcdDocument *document, const char *format, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    if (!isfinite(value))
        return "–";
    return lcd_document_keep(document, g_strdup(g_ascii_formatd(text, sizeof text, format, value)));
}

const char *lcd_pdf_bound(LcdDocument *document, double value, LcdSource source)
{
    if (isnan(value))
        return NULL;
    return lcd_document_format(document, "%.12g%s", value,
                               source == LCD_SOURCE_HOUSE ? LCD_PDF_HOUSE_MARK : "");
}

const char *lcd_pdf_count(LcdDocument *document, guint count)
{
    return lcd_document_format(document, "%u", count);
}

const char *lcd_pdf_quantity(LcdDocument *document, const char *name)
{
    static const char *const acronyms[] = {"idd", "vdd", "vee", "ddram", "cgram", "ram", NULL};
    g_auto(GStrv) words = g_strsplit(name, "_", -1);
    for (char **word = words; *word != NULL; word++) {
        const gboolean is_acronym = g_strv_contains(acronyms, *word);
        for (char *at = *word; is_acronym && *at != '\0'; at++)
            *at = g_ascii_toupper(*at);
    }
    char *text = g_strjoinv(" ", words);
    text[0] = g_ascii_toupper(text[0]);
    return lcd_document_keep(document, text);
}

const char *lcd_pdf_unit_symbol(const char *unit)
{
    static const char *const symbols[][2] = {{"C", "°C"}, {"us", "µs"}, {"cd/m2", "cd/m²"}};
    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++) {
        if (g_strcmp0(unit, symbols[i][0]) == 0)
            return symbols[i][1];
    }
    return unit;
}

const char *lcd_pdf_module(LcdDocument *document, const char *module, const char *variant)
{
    return variant == NULL || g_str_equal(variant, "default")
               ? module
               : lcd_document_format(document, "%s (%s)", module, variant);
}
