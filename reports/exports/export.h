/* The runs that match a filter, streamed into a file for other programs. */
#pragma once

#include "station/filter.h"

typedef enum {
    LCD_EXPORT_CSV,
    LCD_EXPORT_XLSX,
    LCD_EXPORT_JSON,
    LCD_EXPORT_OPENHTF, /* its path is a folder */
    LCD_EXPORT_STDF,
    LCD_N_EXPORT_FORMATS,
} LcdExportFormat;

/* "csv" and the like; also the usual ending of a file's name. */
extern const char *const lcd_export_format_names[LCD_N_EXPORT_FORMATS];

typedef struct {
    LcdExportFormat format;
    LcdFilter filter;
    const char *path;
    const gint *stop; /* or NULL; once any thread sets it, the export fails as LCD_ERROR_STOPPED */
    /* Or NULL. Called in the exporting thread, at most once for each percent. */
    void (*progress)(guint64 runs_done, guint64 runs_total, gpointer user);
    gpointer user;
    guint sheet_rows; /* of data in one sheet of a workbook; 0 for all that Excel takes */
} LcdExport;

/* Writes whole or not at all, and sets *runs_written. No matching run gives a valid, empty file.
 * Errors are those of reports/whole-file.h and of the store. */
gboolean lcd_export(LcdStore *store, const LcdExport *request, guint64 *runs_written,
                    GError **error);
