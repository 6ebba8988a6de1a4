/* What a scanner types: box labels, serial numbers and part numbers. */
#include "sequences/labels/box-label.h"
#include "sequences/labels/part-match.h"
#include "station/lots/request.h"
#include "station/scan.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

gboolean fuzz_label(const char *bytes, G_GNUC_UNUSED gsize size)
{
    GError *error = NULL;
    g_autoptr(LcdBoxLabel) label = lcd_box_label_parse(bytes, &error);
    if (!fuzz_text_outcome(label != NULL, bytes, &error))
        return FALSE;
    fuzz_assert_text(label->text);
    for (LcdBoxField field = 0; field < LCD_N_BOX_FIELDS; field++) {
        fuzz_assert_text(label->field[field]);
        g_assert_cmpstr(label->field[field], !=, "");
    }
    const char *quantity = label->field[LCD_BOX_QUANTITY];
    if (quantity != NULL) {
        g_assert_cmpuint(strspn(quantity, G_CSET_DIGITS), ==, strlen(quantity));
        g_assert_cmpuint(strtoull(quantity, NULL, 10), >, 0);
    }

    /* The text that the lot's record keeps must mean what the scan did. */
    g_autoptr(LcdBoxLabel) again = strlen(label->text) <= LCD_BOX_LABEL_MAX_BYTES
                                       ? lcd_box_label_parse(label->text, &error)
                                       : NULL;
    g_assert_no_error(error);
    for (LcdBoxField field = 0; again != NULL && field < LCD_N_BOX_FIELDS; field++)
        g_assert_cmpstr(again->field[field], ==, label->field[field]);
    return TRUE;
}

gboolean fuzz_scan(const char *bytes, G_GNUC_UNUSED gsize size)
{
    g_autofree char *serial = lcd_scan_clean(bytes);
    gboolean fits = FALSE;
    fuzz_assert_text(serial);
    g_assert_true(!g_utf8_validate(bytes, -1, NULL) || strstr(bytes, serial) != NULL);
    if (serial[0] != '\0')
        g_assert_true((guchar)serial[0] > ' ' && (guchar)serial[strlen(serial) - 1] > ' ');
    g_assert_true(lcd_scan_match("SN[0-9]{3}|X", serial, &fits, NULL));
    g_assert_cmpint(fits, ==,
                    g_str_equal(serial, "X") ||
                        (strlen(serial) == 5 && g_str_has_prefix(serial, "SN") &&
                         strspn(serial + 2, G_CSET_DIGITS) == 3));
    return fits;
}

gboolean fuzz_part_number(const char *bytes, G_GNUC_UNUSED gsize size)
{
    GError *error = NULL;
    g_autoptr(LcdModule) module = lcd_module_load_part(bytes, &error);
    if (!fuzz_text_outcome(module != NULL, bytes, &error))
        return FALSE;
    /* A label with this part number fits the module that it loads, and no other. */
    if (bytes[strspn(bytes, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-")] == '\0') {
        g_assert_true(lcd_part_check(module, bytes, NULL));
        const LcdModule *other = module->part.family == LCD_FAMILY_LC7981 ? fuzz_character_module()
                                                                          : fuzz_graphic_module();
        g_assert_false(fuzz_text_outcome(lcd_part_check(other, bytes, &error), bytes, &error));
    }
    return TRUE;
}
