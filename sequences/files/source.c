#include "sequences/files/source.h"

#include "drivers/error.h"
#include "drivers/file.h"

#include <string.h>
#include <uchardet.h>

#define WESTERN "WINDOWS-1252"
#define DOS_END_OF_FILE '\x1A'

static const char *marked_encoding(const char *bytes, gsize size)
{
    static const struct {
        const char *mark;
        gsize size;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    }
    /* Without a mark, UTF-16 shows in the zero half of the first character. */
    if (size >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
        return bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
    return NULL;
}

/* English with a few signs such as ° and µ gives a detector nothing to go by. */
static gboolean has_only_western_signs(const char *bytes, gsize size)
{
    static const char signs[] = "\x85\x91\x92\x93\x94\x96\x97\xA0\xA7\xB0\xB1\xB2\xB5\xB7\xBA\xD7";
    for (gsize i = 0; i < size; i++) {
        if ((guchar)bytes[i] >= 0x80 && strchr(signs, bytes[i]) == NULL)
            return FALSE;
    }
    return TRUE;
}

static char *detect_encoding(const char *bytes, gsize size)
{
    uchardet_t detector = uchardet_new();
    uchardet_handle_data(detector, bytes, size);
    uchardet_data_end(detector);
    const char *detected = uchardet_get_charset(detector);
    char *encoding = g_strdup(detected[0] != '\0' ? detected : WESTERN);
    uchardet_delete(detector);
    return encoding;
}

static gboolean spells_celsius(const char *bytes, gsize size, const char *encoding)
{
    g_autofree char *text = g_convert(bytes, (gssize)size, "UTF-8", encoding, NULL, NULL, NULL);
    return text != NULL && (strstr(text, "°C") != NULL || strstr(text, "℃") != NULL);
}

/* Text in a code page is seldom valid UTF-8 by chance, so this is UTF-8 with some damage. */
static gboolean is_mostly_utf8(const char *bytes, gsize size)
{
    gssize balance = 0;
    for (const char *at = bytes; at < bytes + size;) {
        const gboolean valid = g_utf8_get_char_validated(at, bytes + size - at) <= 0x10FFFF;
        balance += valid ? (guchar)*at >= 0x80 : -1;
        at = valid ? g_utf8_next_char(at) : at + 1;
    }
    return balance >= 0;
}

static char *find_encoding(const char *bytes, gsize size)
{
    const char *marked = marked_encoding(bytes, size);
    if (marked != NULL)
        return g_strdup(marked);
    if (memchr(bytes, '\0', size) != NULL || g_utf8_validate_len(bytes, size, NULL) ||
        strstr(bytes, "°C") != NULL)
        return g_strdup("UTF-8");
    if (has_only_western_signs(bytes, size))
        return g_strdup(WESTERN);
    /* A detector can be wrong about so little text. A code page that spells °C is not. */
    char *detected = detect_encoding(bytes, size);
    const char *const candidates[] = {detected, WESTERN, "GBK",   "BIG5",
                                      "CP932",  "CP949", "CP850", "MACINTOSH"};
    for (guint i = 0; i < G_N_ELEMENTS(candidates); i++) {
        if (spells_celsius(bytes, size, candidates[i])) {
            char *encoding = g_strdup(candidates[i]);
            g_free(detected);
            return encoding;
        }
    }
    if (!is_mostly_utf8(bytes, size))
        return detected;
    g_free(detected);
    return g_strdup("UTF-8");
}

/* Drops byte-order marks, and makes line ends and no-break spaces plain. */
static char *tidy(const char *path, const char *text, gsize size, GError **error)
{
    g_autoptr(GString) tidied = g_string_sized_new(size);
    guint line = 1;
    if (size > 0 && text[size - 1] == DOS_END_OF_FILE)
        size--;
    for (const char *at = text; at < text + size; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c == 0xFEFF || (c == '\r' && at[1] == '\n'))
            continue;
        if (c == '\r' || c == '\n') {
            c = '\n';
            line++;
        } else if (g_unichar_iscntrl(c) && c != '\t') {
            lcd_fail(error, LCD_ERROR_INPUT,
                     "%s:%u: the control character U+%04X is not text; save the file as plain "
                     "text in UTF-8",
                     path, line, c);
            return NULL;
        }
        g_string_append_unichar(tidied, c == 0xA0 ? ' ' : c);
    }
    return g_string_free(g_steal_pointer(&tidied), FALSE);
}

char *lcd_text_decode(const char *path, GBytes *contents, GError **error)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(contents, &size);
    g_autofree char *encoding = find_encoding(bytes, size);
    gsize used = 0;
    gsize text_size = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)size, "UTF-8", encoding, &used, &text_size, NULL);
    if (text != NULL && used == size && g_utf8_validate(text, -1, NULL))
        return tidy(path, text, text_size, error);
    guint line = 1;
    for (gsize i = 0; i < used; i++)
        line += bytes[i] == '\n';
    lcd_fail(error, LCD_ERROR_INPUT,
             "%s:%u: it cannot be read as %s text; save the file as plain text in UTF-8", path,
             line, encoding);
    return NULL;
}

LcdSourceFile *lcd_source_file_read(const char *role, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_SOURCE_MAX_BYTES, error);
    if (bytes == NULL)
        return NULL;
    g_autoptr(LcdSourceFile) self = g_new0(LcdSourceFile, 1);
    self->role = g_strdup(role);
    self->path = g_utf8_make_valid(path, -1);
    self->sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    self->text = lcd_text_decode(self->path, bytes, error);
    return self->text != NULL ? g_steal_pointer(&self) : NULL;
}

LcdSourceFile *lcd_source_file_copy(const LcdSourceFile *self)
{
    const LcdSourceFile copy = {g_strdup(self->role), g_strdup(self->path), g_strdup(self->text),
                                g_strdup(self->sha256)};
    return g_memdup2(&copy, sizeof copy);
}

void lcd_source_file_free(LcdSourceFile *self)
{
    if (self == NULL)
        return;
    g_free(self->role);
    g_free(self->path);
    g_free(self->text);
    g_free(self->sha256);
    g_free(self);
}

GPtrArray *lcd_source_files_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)lcd_source_file_free);
}
