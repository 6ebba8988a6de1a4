/* CSV files and workbooks, and the lists that are read from them. */
#include "sequences/cosmetic/defect-list.h"
#include "sequences/files/table.h"
#include "sequences/reliability/chamber-log.h"
#include "station/lots/import.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/workbook.h"

#include <math.h>

static void read_cell(const LcdTable *table, guint row, guint column)
{
    GError *error = NULL;
    LcdExact decimal = 0;
    guint whole = 0;
    GDate date;
    const char *text = lcd_table_text(table, row, column);
    const gboolean has_digit = strpbrk(text, G_CSET_DIGITS) != NULL || !g_str_is_ascii(text);
    fuzz_assert_text(text);
    g_assert_null(strpbrk(text, "\n\r\t\x1B"));
    if (fuzz_file_outcome(lcd_table_decimal(table, row, column, &decimal, &error), &error))
        g_assert_true(has_digit && ABS(decimal) < LCD_EXACT_ONE * LCD_EXACT_ONE);
    if (fuzz_file_outcome(lcd_table_whole(table, row, column, &whole, &error), &error))
        g_assert_true(has_digit && whole < LCD_EXACT_ONE);
    if (fuzz_file_outcome(lcd_table_date(table, row, column, &date, &error), &error))
        g_assert_true(has_digit && g_date_valid(&date));
}

gboolean fuzz_table(const char *bytes, gsize size)
{
    static const LcdColumn columns[] = {{"a", TRUE, "first"}, {"b_mm", FALSE, "b"}};
    GError *error = NULL;
    g_autoptr(LcdTable) table =
        lcd_table_read(fuzz_file(bytes, size), columns, G_N_ELEMENTS(columns), &error);
    if (!fuzz_file_outcome(table != NULL, &error))
        return FALSE;
    for (guint row = 0; row < lcd_table_n_rows(table); row++) {
        for (guint column = 0; column < G_N_ELEMENTS(columns); column++)
            read_cell(table, row, column);
    }
    return TRUE;
}

/* The input is the parts' XML: mutations of an archive would seldom get past its checksums. */
gboolean fuzz_workbook(const char *bytes, G_GNUC_UNUSED gsize size)
{
    g_auto(GStrv) parts = g_strsplit(bytes, "\n---\n", WORKBOOK_N_PARTS);
    g_autoptr(GString) zip = workbook_pack((const char *const *)parts, "store");
    return fuzz_table(zip->str, zip->len);
}

static gboolean read_log(const char *path, const LcdChamberLogOptions *options)
{
    GError *error = NULL;
    g_autoptr(GArray) entries = lcd_chamber_log_read(path, options, &error);
    if (!fuzz_file_outcome(entries != NULL, &error))
        return FALSE;
    g_assert_cmpuint(entries->len, >, 0);
    for (guint i = 0; i < entries->len; i++) {
        const LcdChamberLogEntry *entry = &g_array_index(entries, LcdChamberLogEntry, i);
        g_assert_true(i == 0 || entry->time_us > entry[-1].time_us);
        g_assert_false(entry->temperature_c < -100 || entry->temperature_c > 250);
        g_assert_false(entry->humidity_percent < 0 || entry->humidity_percent > 100);
    }
    return TRUE;
}

gboolean fuzz_chamber_log(const char *bytes, gsize size)
{
    const char *path = fuzz_file(bytes, size);
    return read_log(path, &(LcdChamberLogOptions){.time_zone = "Europe/Berlin"}) ||
           read_log(path,
                    &(LcdChamberLogOptions){.unit = "F", .date_order = "ymd", .time_zone = "UTC"});
}

gboolean fuzz_defects(const char *bytes, gsize size)
{
    GError *error = NULL;
    g_autoptr(GArray) defects =
        lcd_defect_list_read(fuzz_file(bytes, size), fuzz_character_module(), &error);
    if (!fuzz_file_outcome(defects != NULL, &error))
        return FALSE;
    for (guint i = 0; i < defects->len; i++) {
        const LcdDefect *defect = &g_array_index(defects, LcdDefect, i);
        g_autofree char *text = lcd_defect_describe(defect);
        fuzz_assert_text(text);
        g_assert_true(defect->length_mm >= 0 && defect->width_mm >= 0);
    }
    return TRUE;
}

gboolean fuzz_lot_history(const char *bytes, gsize size)
{
    GError *error = NULL;
    g_autoptr(LcdImport) import =
        lcd_import_read(fuzz_file(bytes, size), &(LcdLotRules){0}, FALSE, &error);
    return fuzz_file_outcome(import != NULL, &error);
}
