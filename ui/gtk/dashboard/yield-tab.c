#include "reports/process-charts.h"
#include "reports/yield-charts.h"
#include "ui/gtk/dashboard/tabs.h"
#include "ui/gtk/dashboard/words.h"
#include "ui/gtk/language/phrases.h"

#include <glib/gi18n.h>

#define MOST_BARS 6

/* Returns their number, and lists them in `text`. */
static guint list_uncounted(const LcdYield *yield, GString *text)
{
    static const char *const reasons[LCD_N_UNCOUNTED] = {
        [LCD_UNCOUNTED_ERROR] = N_("station errors"),
        [LCD_UNCOUNTED_ABORTED] = N_("stopped"),
        [LCD_UNCOUNTED_INCOMPLETE] = N_("incomplete"),
        [LCD_UNCOUNTED_RUNNING] = N_("running"),
        [LCD_UNCOUNTED_NOT_PRODUCTION] = N_("campaigns and studies"),
    };
    guint total = 0;
    for (LcdUncounted why = 0; why < LCD_N_UNCOUNTED; why++) {
        if (yield->uncounted[why] > 0)
            g_string_append_printf(text, "%s%s: %u", total > 0 ? ", " : "", _(reasons[why]),
                                   yield->uncounted[why]);
        total += yield->uncounted[why];
    }
    return total;
}

static void add_tiles(LcdBoard *board, const LcdYield *yield)
{
    const LcdYieldGroup *total = &yield->total;
    GString *reasons = g_string_new(NULL);
    const guint uncounted = list_uncounted(yield, reasons);
    lcd_board_add_tile(board, _("Units"), lcd_words_count(total->units),
                       g_strdup_printf(_("%u retested"), yield->retested_units), NULL);
    lcd_board_add_tile(board, _("First-pass yield"), lcd_words_share(total->first_pass_yield),
                       g_strdup_printf(_("%u passed at the first test"), total->first_passes),
                       NULL);
    lcd_board_add_tile(board, _("Final yield"), lcd_words_share(total->final_yield),
                       g_strdup_printf(_("%u passed at the last test"), total->final_passes), NULL);
    if (uncounted == 0)
        g_string_assign(reasons, _("every run gave a verdict"));
    lcd_board_add_tile(board, _("Runs not counted"), lcd_words_count(uncounted),
                       g_string_free(reasons, FALSE), NULL);
}

static void add_pareto(LcdBoard *board, LcdYield *yield)
{
    GString *causes = g_string_new(NULL);
    for (guint i = 0; i < yield->pareto->len; i++) {
        LcdCause *cause = &g_array_index(yield->pareto, LcdCause, i);
        g_autofree char *english = cause->name;
        cause->name = lcd_phrases_translate(english);
        g_string_append_printf(causes, "%s%s: %u", i > 0 ? ", " : "", cause->name, cause->count);
    }
    lcd_board_add_chart(board, lcd_pareto_chart(yield, MOST_BARS), _("Pareto of causes"),
                        g_string_free(causes, FALSE));
}

gboolean lcd_fill_yield(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                        const char *subject, GError **error)
{
    lcd_offer_add(&board->subjects, "day", _("By day"), subject);
    lcd_offer_add(&board->subjects, "lot", _("By lot"), subject);
    g_autoptr(LcdYield) yield = lcd_yield_compute(store, filter, error);
    if (yield == NULL)
        return FALSE;
    if (yield->runs == 0) {
        lcd_board_set_nothing(
            board, _("No runs match"),
            _("Choose a longer period or another module. A lot is matched in full."));
        return TRUE;
    }
    g_autoptr(LcdProportions) failing = lcd_proportions_read(
        store, filter,
        board->subjects.chosen == 0 ? LCD_PROPORTIONS_BY_DAY : LCD_PROPORTIONS_BY_LOT, NULL, error);
    if (failing == NULL)
        return FALSE;
    char *signals = lcd_words_signals(failing->control, failing->labels);
    add_tiles(board, yield);
    add_pareto(board, yield);
    lcd_board_remark(board, "%s %s",
                     _("A unit is a serial number, counted where it first passed or failed."),
                     signals);
    lcd_board_add_chart(board, lcd_proportions_chart(failing), _("p chart"), signals);
    return TRUE;
}
