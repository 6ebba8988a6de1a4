#include "ui/gtk/lot-words.h"

#include "ui/gtk/widgets.h"
#include "ui/gtk/words.h"

static const LcdVerdict looks_like[LCD_N_DECISIONS] = {
    [LCD_DECISION_UNDECIDED] = LCD_VERDICT_INCOMPLETE,
    [LCD_DECISION_ACCEPT] = LCD_VERDICT_PASS,
    [LCD_DECISION_REJECT] = LCD_VERDICT_FAIL,
};

const char *lcd_words_class(LcdDefectClass class)
{
    return class == LCD_CLASS_MAJOR ? _("Major") : _("Minor");
}

const char *lcd_words_severity(LcdSeverity severity)
{
    static const char *const words[LCD_N_SEVERITIES] = {N_("normal"), N_("tightened"),
                                                        N_("reduced"), N_("discontinued")};
    return _(words[severity]);
}

const char *lcd_words_disposition(LcdDispositionKind kind)
{
    static const char *const words[LCD_N_DISPOSITIONS] = {N_("Accept"), N_("Return"), N_("Sort"),
                                                          N_("Use as is")};
    return _(words[kind]);
}

const char *lcd_words_decision(const LcdLot *lot)
{
    if (lot->decision == LCD_DECISION_UNDECIDED)
        return lot->closed_ms != 0 ? _("UNDECIDED") : _("OPEN");
    return lot->decision == LCD_DECISION_ACCEPT ? _("ACCEPTED") : _("REJECTED");
}

const char *lcd_words_decision_icon(const LcdLot *lot)
{
    return lot->decision == LCD_DECISION_UNDECIDED
               ? "package-x-generic-symbolic"
               : lcd_words_verdict_icon(looks_like[lot->decision]);
}

void lcd_words_style_decision(gpointer widget, const LcdLot *lot)
{
    lcd_words_style_verdict(widget, looks_like[lot->decision]);
}

char *lcd_words_delivery(const LcdLot *lot)
{
    return g_strdup_printf(_("%u × %s from %s"), lot->size, lot->module_spec, lot->supplier);
}

static guint count_unfinished(const LcdLot *lot)
{
    guint count = 0;
    for (guint i = 0; i < lot->units->len; i++)
        count += lcd_lot_unit_is_unfinished(g_ptr_array_index(lot->units, i)) ? 1 : 0;
    return count;
}

char *lcd_words_lot_status(const LcdLot *lot)
{
    const LcdDisposition *last = lcd_lot_disposition(lot);
    const guint remaining = lcd_lot_remaining(lot);
    const guint unfinished = count_unfinished(lot);
    if (last != NULL)
        return g_strdup_printf(_("Closed: %s"), lcd_words_disposition(last->kind));
    if (lot->closed_ms != 0)
        return g_strdup(lot->imported_date != NULL ? _("Imported") : _("Closed"));
    if (lot->decision == LCD_DECISION_ACCEPT && unfinished > 0)
        return g_strdup_printf(
            ngettext("%u unit was not counted", "%u units were not counted", unfinished),
            unfinished);
    if (lot->decision != LCD_DECISION_UNDECIDED)
        return g_strdup(_("No more units are needed"));
    if (lcd_lot_is_held(lot))
        return g_strdup_printf(ngettext("%u unsettled unit could reject the lot",
                                        "%u unsettled units could reject the lot", lot->unsettled),
                               lot->unsettled);
    if (remaining > 0)
        return g_strdup_printf(ngettext("%u unit to go", "%u units to go", remaining), remaining);
    return g_strdup_printf(
        ngettext("%u review to settle", "%u reviews to settle", lot->open_reviews),
        lot->open_reviews);
}
