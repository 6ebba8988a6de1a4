/* Pages that fill from the top down. Private to this folder.
 *
 * Lengths are in points. Texts are plain UTF-8, never markup. While a document exists its thread is
 * in the C locale, so that numbers and charts come out the same everywhere. */
#pragma once

#include "reports/pdf/pdf.h"

#include <pango/pangocairo.h>

#define LCD_PDF_FONT "Open Sans,Sans"
#define LCD_PDF_MARGIN 48.0

/* As 0xRRGGBB. */
enum {
    LCD_INK_TEXT = 0x1B1F27,
    LCD_INK_QUIET = 0x5A6270,
    LCD_INK_ACCENT = 0x1C3F6E,
    LCD_INK_RULE = 0xD3D8E0,
    LCD_INK_GOOD = 0x15753F,
    LCD_INK_BAD = 0xB3151F,
    LCD_INK_OPEN = 0x8F5A00,
};

typedef struct {
    double size;
    guint32 rgb;
    gboolean bold;
    double align; /* 0 is left, 1 right */
} LcdType;

typedef struct LcdDocument LcdDocument;

/* `title` must be static. `subject` says which unit, lot or campaign. */
LcdDocument *lcd_document_new(const LcdPdfOptions *options, gboolean is_virtual, const char *title,
                              const char *subject);
void lcd_document_free(LcdDocument *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDocument, lcd_document_free)

/* Adds the footers and watermarks, and writes the file, which must not be one of the store's. */
gboolean lcd_document_save(LcdDocument *self, const LcdStore *store, LcdPdfOutcome *outcome,
                           GError **error);

/* A text that lasts as long as the document. */
const char *lcd_document_format(LcdDocument *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for a text that the caller gives up. */
const char *lcd_document_keep(LcdDocument *self, char *text);

/* "2026-03-01 14:05 UTC", likewise. */
const char *lcd_document_time(LcdDocument *self, gint64 time_ms);

/* The present page, which changes at each break. */
cairo_t *lcd_document_page(const LcdDocument *self);
double lcd_document_width(const LcdDocument *self);

/* Starts a page unless this one has the room, and returns whether it did. */
gboolean lcd_document_need(LcdDocument *self, double height);

/* The next place of that height, between the margins. It never breaks the page. */
cairo_rectangle_t lcd_document_take(LcdDocument *self, double height);

/* Makes the next place an entry in the reader's list of contents. */
void lcd_document_bookmark(LcdDocument *self, const char *name);

/* A text wrapped to a width. The caller owns the result. */
PangoLayout *lcd_document_wrap(LcdDocument *self, const char *text, LcdType type, double width);
double lcd_type_leading(LcdType type);

/* Each draws from the top left of `box`: one line of a wrapped text, or all of them. */
void lcd_document_show_line(LcdDocument *self, PangoLayout *text, int line, LcdType type,
                            cairo_rectangle_t box);
void lcd_document_show(LcdDocument *self, PangoLayout *text, LcdType type, cairo_rectangle_t box);

/* One line, shortened in the middle if need be. */
void lcd_document_label(LcdDocument *self, const char *text, LcdType type, cairo_rectangle_t box);

void lcd_document_fill(LcdDocument *self, cairo_rectangle_t box, guint32 rgb, double alpha);
