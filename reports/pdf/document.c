/* Pages are recorded first and put into the file at the end, when their number is known. */
#include "reports/pdf/document.h"

#include "drivers/error.h"
#include "reports/ink.h"
#include "reports/whole-file.h"

#include <cairo-pdf.h>
#include <locale.h>
#include <math.h>

#define TOP 44.0
#define FOOT 58.0

struct LcdDocument {
    const LcdPdfOptions *options;
    const char *title;
    const char *subject;
    gboolean is_virtual;
    gboolean lacks_glyphs;
    double width;
    double height;
    double y;
    locale_t plain_locale;
    locale_t earlier_locale;
    GByteArray *bytes;
    cairo_surface_t *pdf;
    PangoContext *fonts;
    GPtrArray *pages; /* of cairo_t */
    cairo_t *page;
    GPtrArray *texts;
    GPtrArray *bookmarks; /* a name, then its place, and so on; all are among `texts` */
};

/* GTK's rule too. The locale need not be installed for its name to tell. */
static gboolean local_paper_is_letter(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_PAPER", "LANG"};
    for (gsize i = 0; i < G_N_ELEMENTS(variables); i++) {
        const char *name = g_getenv(variables[i]);
        if (name != NULL && *name != '\0')
            return g_regex_match_simple("^[a-z]+_(US|CA|MX|PR|PH|CL|CO|CR|GT|NI|PA|SV|VE)\\b", name,
                                        0, 0);
    }
    return FALSE;
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static void start_page(LcdDocument *self)
{
    cairo_surface_t *sheet = cairo_surface_create_similar(
        self->pdf, CAIRO_CONTENT_COLOR_ALPHA, (int)ceil(self->width), (int)ceil(self->height));
    self->page = cairo_create(sheet);
    cairo_surface_destroy(sheet);
    g_ptr_array_add(self->pages, self->page);
    self->y = TOP;
}

LcdDocument *lcd_document_new(const LcdPdfOptions *options, gboolean is_virtual, const char *title,
                              const char *subject)
{
    const gboolean letter = options->paper == LCD_PAPER_LETTER ||
                            (options->paper == LCD_PAPER_LOCAL && local_paper_is_letter());
    LcdDocument *self = g_new(LcdDocument, 1);
    *self = (LcdDocument){
        .options = options,
        .title = title,
        .is_virtual = is_virtual,
        .width = letter ? 612 : 595.276,
        .height = letter ? 792 : 841.89,
        .plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0),
        .bytes = g_byte_array_new(),
        .fonts = pango_font_map_create_context(pango_cairo_font_map_get_default()),
        .pages = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_destroy),
        .texts = g_ptr_array_new_with_free_func(g_free),
        .bookmarks = g_ptr_array_new(),
    };
    self->earlier_locale = uselocale(self->plain_locale);
    self->subject = lcd_document_keep(self, g_utf8_make_valid(subject, -1));
    self->pdf =
        cairo_pdf_surface_create_for_stream(collect, self->bytes, self->width, self->height);
    start_page(self);
    pango_cairo_update_context(self->page, self->fonts);
    pango_context_set_round_glyph_positions(self->fonts, FALSE);
    return self;
}

void lcd_document_free(LcdDocument *self)
{
    g_ptr_array_unref(self->pages);
    cairo_surface_finish(self->pdf);
    cairo_surface_destroy(self->pdf);
    g_object_unref(self->fonts);
    g_byte_array_unref(self->bytes);
    g_ptr_array_unref(self->bookmarks);
    g_ptr_array_unref(self->texts);
    uselocale(self->earlier_locale);
    freelocale(self->plain_locale);
    g_free(self);
}

const char *lcd_document_keep(LcdDocument *self, char *text)
{
    g_ptr_array_add(self->texts, text);
    return text;
}

const char *lcd_document_format(LcdDocument *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return lcd_document_keep(self, text);
}

const char *lcd_document_time(LcdDocument *self, gint64 time_ms)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(time_ms / 1000);
    return time != NULL ? lcd_document_keep(self, g_date_time_format(time, "%F %R UTC"))
                        : "an unknown time";
}

cairo_t *lcd_document_page(const LcdDocument *self)
{
    return self->page;
}

double lcd_document_width(const LcdDocument *self)
{
    return self->width - 2 * LCD_PDF_MARGIN;
}

gboolean lcd_document_need(LcdDocument *self, double height)
{
    if (self->y + height <= self->height - FOOT || self->y == TOP)
        return FALSE;
    start_page(self);
    return TRUE;
}

cairo_rectangle_t lcd_document_take(LcdDocument *self, double height)
{
    const cairo_rectangle_t box = {LCD_PDF_MARGIN, self->y, lcd_document_width(self), height};
    self->y += height;
    return box;
}

void lcd_document_bookmark(LcdDocument *self, const char *name)
{
    const char *place =
        lcd_document_format(self, "page=%u pos=[0 %d]", self->pages->len, (int)self->y);
    g_ptr_array_add(self->bookmarks,
                    (gpointer)lcd_document_keep(self, g_utf8_make_valid(name, -1)));
    g_ptr_array_add(self->bookmarks, (gpointer)place);
}

/* A character that would hide or reorder its neighbours is shown as a replacement mark. */
static char *printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *result = g_string_new(NULL);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        const gunichar character = *at == '\t' ? ' ' : g_utf8_get_char(at);
        const gboolean steers = (g_unichar_iscntrl(character) && character != '\n') ||
                                character == 0x202D || character == 0x202E;
        g_string_append_unichar(result, steers ? 0xFFFD : character);
    }
    return g_string_free(result, FALSE);
}

PangoLayout *lcd_document_wrap(LcdDocument *self, const char *text, LcdType type, double width)
{
    g_autofree char *shown = printable(text);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoLayout *layout = pango_layout_new(self->fonts);
    pango_font_description_set_family_static(font, LCD_PDF_FONT);
    pango_font_description_set_absolute_size(font, type.size * PANGO_SCALE);
    pango_font_description_set_weight(font,
                                      type.bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
    /* A hyphen added to a serial number would make it another. */
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("liga=0"));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_text(layout, shown, -1);
    self->lacks_glyphs |= pango_layout_get_unknown_glyphs_count(layout) > 0;
    return layout;
}

double lcd_type_leading(LcdType type)
{
    return 1.36 * type.size;
}

void lcd_document_show_line(LcdDocument *self, PangoLayout *text, int line, LcdType type,
                            cairo_rectangle_t box)
{
    PangoLayoutLine *glyphs = pango_layout_get_line_readonly(text, line);
    PangoRectangle extent;
    if (glyphs == NULL)
        return;
    pango_layout_line_get_extents(glyphs, NULL, &extent);
    lcd_cairo_colour(self->page, type.rgb, 1);
    cairo_move_to(self->page,
                  box.x + type.align * (box.width - pango_units_to_double(extent.width)),
                  box.y + 1.05 * type.size);
    pango_cairo_show_layout_line(self->page, glyphs);
    cairo_new_path(self->page);
}

void lcd_document_show(LcdDocument *self, PangoLayout *text, LcdType type, cairo_rectangle_t box)
{
    for (int i = 0; i < pango_layout_get_line_count(text); i++) {
        lcd_document_show_line(self, text, i, type, box);
        box.y += lcd_type_leading(type);
    }
}

void lcd_document_label(LcdDocument *self, const char *text, LcdType type, cairo_rectangle_t box)
{
    g_autoptr(PangoLayout) layout = lcd_document_wrap(self, text, type, box.width);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    lcd_document_show_line(self, layout, 0, type, box);
}

void lcd_document_fill(LcdDocument *self, cairo_rectangle_t box, guint32 rgb, double alpha)
{
    lcd_cairo_colour(self->page, rgb, alpha);
    cairo_rectangle(self->page, box.x, box.y, box.width, box.height);
    cairo_fill(self->page);
}

/* The large word is an outline, which leaves the page's text in order for those who copy it. */
static void draw_watermark(LcdDocument *self)
{
    const LcdType notice = {7.5, LCD_INK_OPEN, TRUE, 0.5};
    g_autoptr(PangoLayout) word =
        lcd_document_wrap(self, "VIRTUAL", (LcdType){.size = 132, .bold = TRUE}, self->height);
    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(word, &width, &height);
    cairo_save(self->page);
    cairo_translate(self->page, self->width / 2, self->height / 2);
    cairo_rotate(self->page, -atan2(self->height, self->width));
    cairo_move_to(self->page, -width / 2.0, -height / 2.0);
    pango_cairo_layout_path(self->page, word);
    lcd_cairo_colour(self->page, LCD_INK_QUIET, 0.11);
    cairo_fill(self->page);
    cairo_restore(self->page);
    lcd_document_label(self, "VIRTUAL: simulated data. No physical unit was tested.", notice,
                       (cairo_rectangle_t){0, 22, self->width, 0});
}

static void draw_footer(LcdDocument *self, guint page, const char *origin)
{
    const double width = lcd_document_width(self);
    const double y = self->height - FOOT + 12;
    lcd_document_fill(self, (cairo_rectangle_t){LCD_PDF_MARGIN, y, width, 0.5}, LCD_INK_RULE, 1);
    lcd_document_label(self, lcd_document_format(self, "%s · %s", self->title, self->subject),
                       (LcdType){.size = 7, .rgb = LCD_INK_TEXT},
                       (cairo_rectangle_t){LCD_PDF_MARGIN, y + 4, width - 80, 0});
    lcd_document_label(self, lcd_document_format(self, "Page %u of %u", page, self->pages->len),
                       (LcdType){.size = 7, .rgb = LCD_INK_TEXT, .align = 1},
                       (cairo_rectangle_t){LCD_PDF_MARGIN, y + 4, width, 0});
    lcd_document_label(self, origin, (LcdType){.size = 7, .rgb = LCD_INK_QUIET},
                       (cairo_rectangle_t){LCD_PDF_MARGIN, y + 13.5, width, 0});
}

static void describe(LcdDocument *self)
{
    cairo_pdf_surface_set_metadata(self->pdf, CAIRO_PDF_METADATA_TITLE,
                                   lcd_document_format(self, "%s%s: %s",
                                                       self->is_virtual ? "VIRTUAL " : "",
                                                       self->title, self->subject));
    cairo_pdf_surface_set_metadata(self->pdf, CAIRO_PDF_METADATA_CREATOR,
                                   "lcdstation " LCD_VERSION);
    if (self->options->company != NULL)
        cairo_pdf_surface_set_metadata(
            self->pdf, CAIRO_PDF_METADATA_AUTHOR,
            lcd_document_keep(self, g_utf8_make_valid(self->options->company, -1)));
    for (guint i = 0; i < self->bookmarks->len; i += 2)
        cairo_pdf_surface_add_outline(self->pdf, CAIRO_PDF_OUTLINE_ROOT, self->bookmarks->pdata[i],
                                      self->bookmarks->pdata[i + 1], 0);
}

static cairo_status_t assemble(LcdDocument *self)
{
    const char *origin = lcd_document_format(self, "Issued %s by lcdstation " LCD_VERSION,
                                             lcd_document_time(self, g_get_real_time() / 1000));
    cairo_status_t status = CAIRO_STATUS_SUCCESS;
    cairo_t *cr = cairo_create(self->pdf);
    for (guint i = 0; i < self->pages->len && status == CAIRO_STATUS_SUCCESS; i++) {
        self->page = g_ptr_array_index(self->pages, i);
        draw_footer(self, i + 1, origin);
        if (self->is_virtual)
            draw_watermark(self);
        cairo_set_source_surface(cr, cairo_get_target(self->page), 0, 0);
        cairo_paint(cr);
        cairo_show_page(cr);
        status = cairo_status(self->page) != CAIRO_STATUS_SUCCESS ? cairo_status(self->page)
                                                                  : cairo_status(cr);
    }
    cairo_destroy(cr);
    describe(self);
    cairo_surface_finish(self->pdf);
    return status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(self->pdf);
}

gboolean lcd_document_save(LcdDocument *self, const LcdStore *store, LcdPdfOutcome *outcome,
                           GError **error)
{
    const cairo_status_t status = assemble(self);
    if (status != CAIRO_STATUS_SUCCESS)
        return lcd_fail(error, LCD_ERROR_STATION, "%s cannot be drawn: %s", self->options->path,
                        cairo_status_to_string(status));
    if (outcome != NULL)
        *outcome = (LcdPdfOutcome){self->title, self->pages->len, self->lacks_glyphs};
    return lcd_whole_file_write(self->options->path, store, self->bytes->data, self->bytes->len,
                                error);
}
