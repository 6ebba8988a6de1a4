/* The parts that reports are made of. Private to this folder. */
#pragma once

#include "reports/charts/chart.h"
#include "reports/pdf/table.h"

#define LCD_PDF_HOUSE_MARK "*"
#define LCD_PDF_HOUSE_LEGEND                                                                       \
    LCD_PDF_HOUSE_MARK " marks a house limit, which the tester has set. All other limits come "    \
                       "from the module's datasheet."

/* Starts a document with its heading. `code` is the text of a 2D code beside it, or NULL. */
LcdDocument *lcd_pdf_begin(const LcdPdfOptions *options, gboolean is_virtual, const char *title,
                           const char *subject, const char *code);

/* The result, to be seen at a glance. */
void lcd_pdf_banner(LcdDocument *document, LcdPdfCell word, const char *text);

/* It stays on one page with the first `room` points of what follows, and with a few rows anyway. */
void lcd_pdf_heading(LcdDocument *document, const char *text, double room);
void lcd_pdf_paragraph(LcdDocument *document, const char *text);

/* Small print, such as a legend. */
void lcd_pdf_note(LcdDocument *document, const char *text);

typedef struct {
    const char *name;
    const char *value; /* NULL leaves the fact out */
} LcdPdfFact;

/* Two to a row. */
void lcd_pdf_facts(LcdDocument *document, const LcdPdfFact *facts, gsize count);

/* Room for the next of the figures that stand `across` to a row. `row` keeps the row's place. */
cairo_rectangle_t lcd_pdf_figure(LcdDocument *document, guint index, guint across,
                                 cairo_rectangle_t *row);

/* Draws an array of LcdChart. */
void lcd_pdf_charts(LcdDocument *document, const GPtrArray *charts, guint across, double height);

/* An array of LcdSourceFile, with their hashes. */
void lcd_pdf_files(LcdDocument *document, const GPtrArray *files);

/* Lines for a name, a signature and a date. NULL ends `roles`. */
void lcd_pdf_signatures(LcdDocument *document, const char *const *roles);

LcdPdfCell lcd_pdf_verdict(LcdVerdict verdict);
LcdPdfCell lcd_pdf_outcome(LcdOutcome outcome);

/* `format` takes one double. A value that is not finite gives a dash. */
const char *lcd_pdf_number(LcdDocument *document, const char *format, double value);

/* A limit's side, with the mark if it is a house limit. */
const char *lcd_pdf_bound(LcdDocument *document, double value, LcdSource source);

const char *lcd_pdf_count(LcdDocument *document, guint count);

/* A measurement's name as print has it: "DDRAM errors" for "ddram_errors". */
const char *lcd_pdf_quantity(LcdDocument *document, const char *name);

/* As print has it: "cd/m²" for "cd/m2". */
const char *lcd_pdf_unit_symbol(const char *unit);

/* "BC1602L", or "BC1602L (4-bit)". */
const char *lcd_pdf_module(LcdDocument *document, const char *module, const char *variant);
