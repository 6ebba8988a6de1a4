#include "reports/exports/stdf-record.h"

#include <float.h>
#include <math.h>

#define HEADER_BYTES 4
#define TEXT_MAX_BYTES 255
#define PIECE_BYTES 200
#define DIGEST_CHARACTERS 16
#define PLAIN_PUNCTUATION " !\"#$&'()*+,/:;<=>?@[\\]^`{|}"

static void append_unsigned(GString *bytes, guint64 value, guint size)
{
    value = MIN(value, (G_GUINT64_CONSTANT(1) << (8 * size)) - 1);
    for (guint i = 0; i < size; i++)
        g_string_append_c(bytes, (char)(value >> (8 * i)));
}

void lcd_stdf_u1(LcdStdfOut *self, guint64 value)
{
    append_unsigned(self->bytes, value, 1);
}

void lcd_stdf_u2(LcdStdfOut *self, guint64 value)
{
    append_unsigned(self->bytes, value, 2);
}

void lcd_stdf_u4(LcdStdfOut *self, guint64 value)
{
    append_unsigned(self->bytes, value, 4);
}

void lcd_stdf_time(LcdStdfOut *self, gint64 time_ms)
{
    lcd_stdf_u4(self, (guint64)MAX(time_ms / 1000, 0));
}

gboolean lcd_stdf_fits_r4(double value)
{
    return fabs(value) <= FLT_MAX;
}

void lcd_stdf_r4(LcdStdfOut *self, double value)
{
    const float single = lcd_stdf_fits_r4(value) ? (float)value : 0;
    guint32 bits = 0;
    memcpy(&bits, &single, sizeof bits);
    lcd_stdf_u4(self, bits);
}

void lcd_stdf_begin(LcdStdfOut *self, LcdStdfType type)
{
    self->start = self->bytes->len;
    lcd_stdf_u2(self, 0);
    lcd_stdf_u1(self, (guint)type >> 8);
    lcd_stdf_u1(self, (guint)type & 0xFF);
}

static void set_length(const LcdStdfOut *self)
{
    const guint16 length = GUINT16_TO_LE((guint16)(self->bytes->len - self->start - HEADER_BYTES));
    memcpy(self->bytes->str + self->start, &length, sizeof length);
}

void lcd_stdf_end(LcdStdfOut *self)
{
    set_length(self);
    g_string_append_len(self->bytes, self->overflow->str, (gssize)self->overflow->len);
    g_string_truncate(self->overflow, 0);
}

static void append_counted(LcdStdfOut *self, const char *ascii)
{
    lcd_stdf_u1(self, strlen(ascii));
    g_string_append(self->bytes, ascii);
}

void lcd_stdf_text(LcdStdfOut *self, const char *field, const char *text)
{
    g_autofree char *ascii =
        g_uri_escape_string(text != NULL ? text : "", PLAIN_PUNCTUATION, FALSE);
    const gsize length = strlen(ascii);
    if (length <= TEXT_MAX_BYTES) {
        append_counted(self, ascii);
        return;
    }
    /* The digest keeps apart texts that differ only beyond the cut. */
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, ascii, -1);
    g_autofree char *cut =
        g_strdup_printf("%.*s%%~%.*s", PIECE_BYTES, ascii, DIGEST_CHARACTERS, digest);
    append_counted(self, cut);
    LcdStdfOut rest = {.bytes = self->overflow};
    for (gsize at = 0; at < length; at += PIECE_BYTES) {
        g_autofree char *piece = g_strdup_printf("%s+%.*s", field, PIECE_BYTES, ascii + at);
        lcd_stdf_begin(&rest, LCD_STDF_DTR);
        append_counted(&rest, piece);
        set_length(&rest);
    }
}
