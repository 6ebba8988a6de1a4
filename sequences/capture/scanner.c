#include "sequences/capture/scanner.h"

#include "drivers/error.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_GIB 16
#define MAX_BYTES ((guint64)MAX_GIB << 30U)
#define MAX_WORD_BYTES 65536
#define MAX_BLANKS 1048576 /* in a row */
#define BYTE_ORDER_MARK 0xFEFF
#define DOS_END_OF_FILE 0x1A
#define NO_BREAK_SPACE 0xA0

struct LcdScanner {
    char *path;
    FILE *file;
    guint8 buffer[16384];
    guint64 passed; /* bytes before the buffer */
    gsize filled;
    gsize at;
    guint unit_bytes;
    gboolean big_endian;
    guint64 line;
    guint64 word_line;
    gint64 previous;
    GString *word;
};

static gboolean fill(LcdScanner *self)
{
    self->passed += self->filled;
    self->filled = fread(self->buffer, 1, sizeof self->buffer, self->file);
    self->at = 0;
    return self->filled > 0;
}

/* The first character is a byte-order mark or ASCII, so its zero bytes give the encoding away. */
static void begin(LcdScanner *self)
{
    const guint8 *head = self->buffer;
    self->passed = self->filled = 0;
    self->unit_bytes = 1;
    self->line = self->word_line = 1;
    if (!fill(self) || self->filled < 4)
        return;
    self->big_endian = head[0] == 0 || head[0] == 0xFE;
    if (memcmp(head, "\xEF\xBB\xBF", 3) == 0)
        self->at = 3;
    else if (memcmp(head, "\0", 2) == 0 || memcmp(head + 2, "\0", 2) == 0)
        self->unit_bytes = 4;
    else if (self->big_endian || head[0] == 0xFF || head[1] == 0)
        self->unit_bytes = 2;
}

static gboolean fail_to_read(const LcdScanner *self, GError **error)
{
    return lcd_scanner_fail(self, error, "cannot read it: %s", g_strerror(errno));
}

static gboolean check_size(const LcdScanner *self, guint64 size, GError **error)
{
    return size <= MAX_BYTES ||
           lcd_scanner_fail(self, error, "it is larger than the limit of %d GiB", MAX_GIB);
}

static gboolean open_file(LcdScanner *self, const char *path, GError **error)
{
    struct stat status;
    self->file = fopen(path, "rbe");
    if (self->file == NULL || fstat(fileno(self->file), &status) != 0)
        return fail_to_read(self, error);
    begin(self);
    return ferror(self->file) == 0 ? check_size(self, (guint64)status.st_size, error)
                                   : fail_to_read(self, error);
}

LcdScanner *lcd_scanner_open(const char *path, GError **error)
{
    LcdScanner *self = g_new0(LcdScanner, 1);
    self->path = g_utf8_make_valid(path, -1);
    self->word = g_string_new(NULL);
    if (!open_file(self, path, error))
        g_clear_pointer(&self, lcd_scanner_free);
    return self;
}

void lcd_scanner_free(LcdScanner *self)
{
    if (self->file != NULL)
        (void)fclose(self->file);
    g_string_free(self->word, TRUE);
    g_free(self->path);
    g_free(self);
}

guint64 lcd_scanner_offset(const LcdScanner *self)
{
    return self->passed + self->at;
}

gboolean lcd_scanner_rewind(LcdScanner *self)
{
    if (fseek(self->file, 0, SEEK_SET) != 0)
        return FALSE;
    begin(self);
    return TRUE;
}

static gint64 next_unit(LcdScanner *self)
{
    guint32 unit = 0;
    for (guint i = 0; i < self->unit_bytes; i++) {
        if (self->at == self->filled && !fill(self))
            return EOF;
        const guint32 byte = self->buffer[self->at++];
        unit = self->big_endian ? unit << 8U | byte : unit | byte << (8 * i);
    }
    if (unit == '\r' || (unit == '\n' && self->previous != '\r'))
        self->line++;
    self->previous = unit;
    return unit;
}

static gboolean is_blank(const LcdScanner *self, gint64 unit)
{
    if (self->unit_bytes > 1 && (unit == BYTE_ORDER_MARK || unit == NO_BREAK_SPACE))
        return TRUE;
    return unit == ' ' || (unit >= '\t' && unit <= '\r') || unit == DOS_END_OF_FILE;
}

static gboolean read_word(LcdScanner *self, GError **error)
{
    gint64 unit = next_unit(self);
    for (guint blanks = 1; is_blank(self, unit); blanks++) {
        if (blanks > MAX_BLANKS)
            return lcd_scanner_fail(self, error, "more than the limit of %d blanks follow",
                                    MAX_BLANKS);
        unit = next_unit(self);
    }
    g_string_truncate(self->word, 0);
    if (unit != EOF)
        self->word_line = self->line;
    for (; unit != EOF && !is_blank(self, unit); unit = next_unit(self)) {
        if (unit < ' ')
            return lcd_scanner_fail(
                self, error,
                "the control character 0x%02X has no place in text: export the capture as VCD",
                (guint)unit);
        if (self->word->len >= MAX_WORD_BYTES)
            return lcd_scanner_fail(self, error, "a word is longer than %d bytes", MAX_WORD_BYTES);
        if (self->unit_bytes == 1)
            g_string_append_c(self->word, (char)unit);
        else
            g_string_append_unichar(self->word,
                                    g_unichar_validate((gunichar)unit) ? (gunichar)unit : '?');
    }
    return unit != EOF || ferror(self->file) == 0 || fail_to_read(self, error);
}

const char *lcd_scanner_next(LcdScanner *self, GError **error)
{
    return read_word(self, error) && check_size(self, lcd_scanner_offset(self), error)
               ? self->word->str
               : NULL;
}

gboolean lcd_scanner_fail(const LcdScanner *self, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *quoted = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* The file's words may be in any code page, or cut inside a character. */
    g_autofree char *cause = g_utf8_make_valid(quoted, -1);
    if (self->file == NULL || ferror(self->file) != 0)
        return lcd_fail(error, LCD_ERROR_INPUT, "%s: %s", self->path, cause);
    return lcd_fail(error, LCD_ERROR_INPUT, "%s:%" G_GUINT64_FORMAT ": %s", self->path,
                    self->word_line, cause);
}
