/* A text file or a pipe, read one word at a time. UTF-16 and UTF-32 come out as UTF-8. */
#pragma once

#include <glib.h>

typedef struct LcdScanner LcdScanner;

/* Failures are LCD_ERROR_INPUT. */
LcdScanner *lcd_scanner_open(const char *path, GError **error);
void lcd_scanner_free(LcdScanner *self);

/* The next word, valid until the next call: "" at the end of the file, NULL after a failure. */
const char *lcd_scanner_next(LcdScanner *self, GError **error);

/* How many bytes it has passed. */
guint64 lcd_scanner_offset(const LcdScanner *self);

/* FALSE for a pipe. */
gboolean lcd_scanner_rewind(LcdScanner *self);

/* Fails with "PATH:LINE: cause". */
gboolean lcd_scanner_fail(const LcdScanner *self, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
