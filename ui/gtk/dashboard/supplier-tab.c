#include "reports/yield-charts.h"
#include "ui/gtk/dashboard/tabs.h"
#include "ui/gtk/dashboard/words.h"
#include "ui/gtk/lot-words.h"

#include <glib/gi18n.h>

static void add_class(LcdBoard *board, const char *title, const LcdSupplierClass *class)
{
    lcd_board_add_tile(board, title, lcd_words_share(class->defective_share),
                       g_strdup_printf(_("%lu of %lu; next lot %s"), (gulong) class->defectives,
                                       (gulong) class->inspected,
                                       lcd_words_severity(class->severity)),
                       NULL);
}

static void show_record(LcdBoard *board, const LcdSupplierRecord *record)
{
    g_autofree char *decisions =
        g_strdup_printf(_("%u accepted, %u rejected"), record->decided[LCD_DECISION_ACCEPT],
                        record->decided[LCD_DECISION_REJECT]);
    lcd_board_add_tile(board, _("Lots"), lcd_words_count(record->lots->len - record->resubmitted),
                       g_strdup_printf(_("%lu units delivered"), (gulong)record->delivered), NULL);
    lcd_board_add_tile(board, _("Lots accepted"), lcd_words_share(record->acceptance_rate),
                       g_strdup(decisions), NULL);
    add_class(board, _("Major defectives"), &record->classes[LCD_CLASS_MAJOR]);
    add_class(board, _("Minor defectives"), &record->classes[LCD_CLASS_MINOR]);
    lcd_board_add_chart(board, lcd_supplier_chart(record), _("Defectives by lot"),
                        g_steal_pointer(&decisions));
    if (record->resubmitted > 0)
        lcd_board_remark(board, _("Resubmitted lots are not counted: %u."), record->resubmitted);
}

gboolean lcd_fill_supplier(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                           const char *subject, GError **error)
{
    g_autoptr(GPtrArray) records = lcd_supplier_records(store, NULL, filter, error);
    if (records == NULL)
        return FALSE;
    for (guint i = 0; i < records->len; i++) {
        const LcdSupplierRecord *record = g_ptr_array_index(records, i);
        g_autofree char *title = g_strdup_printf("%s · %s", record->supplier, record->module);
        lcd_offer_add(&board->subjects, title, title, subject);
    }
    if (records->len == 0)
        lcd_board_set_nothing(board, _("No lots match"),
                              _("A supplier’s record is made of the lots opened on the Lots page. "
                                "Try a longer period."));
    else
        show_record(board, g_ptr_array_index(records, board->subjects.chosen));
    return TRUE;
}
