#include "ui/gtk/dashboard/words.h"

#include "ui/gtk/language/phrases.h"

#include <glib/gi18n.h>
#include <math.h>

#define UNDEFINED "–"

char *lcd_words_share(double share)
{
    if (!isfinite(share))
        return g_strdup(UNDEFINED);
    return g_strdup_printf("%.1f %%",
                           share > 0 && share < 1 ? CLAMP(share * 100, 0.1, 99.9) : share * 100);
}

char *lcd_words_number(double value, gint decimals)
{
    return isfinite(value) ? g_strdup_printf("%.*f", decimals, value) : g_strdup(UNDEFINED);
}

char *lcd_words_count(guint64 count)
{
    return g_strdup_printf("%" G_GUINT64_FORMAT, count);
}

char *lcd_words_signals(const LcdControl *control, const GPtrArray *labels)
{
    if (control->n_signals == 0)
        return g_strdup(_("No run rule signals."));
    GString *text = g_string_new(_("Signals:"));
    for (LcdRunRule rule = 0; rule < LCD_N_RUN_RULES; rule++) {
        guint count = 0;
        const char *last = NULL;
        for (guint i = 0; i < control->points->len; i++) {
            if ((lcd_control_point(control, i)->rules & 1U << rule) != 0) {
                count++;
                last = g_ptr_array_index(labels, i);
            }
        }
        g_autofree char *what = lcd_phrases_translate(lcd_run_rule_text(rule));
        if (count > 0)
            g_string_append_printf(text, _(" %s (%u×, last at %s)."), what, count, last);
    }
    return g_string_free(text, FALSE);
}
