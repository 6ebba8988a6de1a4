/* Reports as PDF files, in English and with decimal points whatever the locale.
 *
 * A file appears whole or not at all. A record that does not exist is LCD_ERROR_INPUT. Any thread
 * may call these with a store of its own. `outcome` may be NULL. */
#pragma once

#include "station/filter.h"
#include "station/store.h"

typedef enum {
    LCD_PAPER_LOCAL, /* by LC_PAPER, and A4 if that does not say */
    LCD_PAPER_A4,
    LCD_PAPER_LETTER,
} LcdPaper;

typedef struct {
    const char *path;
    LcdPaper paper;
    gboolean is_virtual; /* where to look for a unit or a lot; a campaign and a filter know */
    const char *company; /* for the heading, or NULL */
} LcdPdfOptions;

typedef struct {
    const char *title; /* static: "Certificate of conformance" */
    guint pages;
    gboolean lacks_glyphs; /* no installed font has one of its characters: tell the user */
} LcdPdfOutcome;

/* With only a serial number, this is the unit's latest production run. */
typedef struct {
    const char *serial;
    const char *module; /* or NULL; needed if the serial number exists under two */
    const char *run_id; /* or NULL; its beginning will do */
    guint attempt;      /* or 0 */
} LcdRunChoice;

gboolean lcd_pdf_unit(LcdStore *store, const LcdRunChoice *choice, const LcdPdfOptions *options,
                      LcdPdfOutcome *outcome, GError **error);
gboolean lcd_pdf_lot(LcdStore *store, const char *name, const LcdPdfOptions *options,
                     LcdPdfOutcome *outcome, GError **error);

/* The beginning of an id will do. */
gboolean lcd_pdf_campaign(LcdStore *store, const char *id, const LcdPdfOptions *options,
                          LcdPdfOutcome *outcome, GError **error);
gboolean lcd_pdf_yield(LcdStore *store, const LcdFilter *filter, const LcdPdfOptions *options,
                       LcdPdfOutcome *outcome, GError **error);
