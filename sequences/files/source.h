/* A file that a run depends on, as its record keeps it. */
#pragma once

#include <glib.h>

#define LCD_SOURCE_MAX_BYTES 262144

typedef struct {
    char *role; /* module, rom, sequence, fixture or dialect */
    char *path;
    char *text;   /* decoded to UTF-8 */
    char *sha256; /* of the bytes on disk */
} LcdSourceFile;

/* What lcd_file_read() gave, as UTF-8 that the caller owns. `path` is for messages. */
char *lcd_text_decode(const char *path, GBytes *contents, GError **error);

/* Reads a text file in whatever encoding it was saved. Lines end in "\n" in the result. Failures
 * are LCD_ERROR_INPUT. */
LcdSourceFile *lcd_source_file_read(const char *role, const char *path, GError **error);
LcdSourceFile *lcd_source_file_copy(const LcdSourceFile *self);
void lcd_source_file_free(LcdSourceFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdSourceFile, lcd_source_file_free)

/* An empty array that owns the LcdSourceFiles added to it. */
GPtrArray *lcd_source_files_new(void);
