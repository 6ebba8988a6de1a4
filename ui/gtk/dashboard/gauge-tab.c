#include "drivers/error.h"
#include "reports/process-charts.h"
#include "reports/process-gauge.h"
#include "sequences/quantities.h"
#include "station/gauge.h"
#include "ui/gtk/dashboard/tabs.h"
#include "ui/gtk/dashboard/words.h"
#include "ui/gtk/words.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean has_measured(const GPtrArray *runs, const char *name)
{
    for (guint r = 0; r < runs->len; r++) {
        const GPtrArray *steps = ((const LcdRun *)runs->pdata[r])->steps;
        for (guint s = 0; s < steps->len; s++) {
            const GPtrArray *values = ((const LcdStepResult *)steps->pdata[s])->measurements;
            for (guint m = 0; m < values->len; m++) {
                if (g_str_equal(((const LcdMeasurement *)values->pdata[m])->name, name))
                    return TRUE;
            }
        }
    }
    return FALSE;
}

/* A key is a measurement's name, which has no space, then a space and the study's. */
static gboolean offer_study(LcdOffer *offer, LcdStore *store, const char *study,
                            gboolean is_virtual, const char *subject, GError **error)
{
    g_autoptr(GPtrArray) runs = lcd_store_gauge_runs(store, study, is_virtual, error);
    for (LcdQuantity i = 0; runs != NULL && i < LCD_N_QUANTITIES; i++) {
        const char *name = lcd_quantity_info(i)->name;
        g_autofree char *key = g_strconcat(name, " ", study, NULL);
        g_autofree char *title = g_strdup_printf("%s · %s", study, lcd_words_title(name));
        if (has_measured(runs, name))
            lcd_offer_add(offer, key, title, subject);
    }
    return runs != NULL;
}

static void add_rating(LcdBoard *board, const char *title, double percent)
{
    static const struct {
        const char *word;
        const char *style;
    } ratings[] = {
        [LCD_GAUGE_UNDEFINED] = {N_("cannot be rated"), NULL},
        [LCD_GAUGE_ACCEPTABLE] = {N_("acceptable: under 10 %"), NULL},
        [LCD_GAUGE_MARGINAL] = {N_("marginal: 10 % to 30 %"), "warning"},
        [LCD_GAUGE_UNACCEPTABLE] = {N_("unacceptable: over 30 %"), "error"},
    };
    const LcdGaugeRating rating = lcd_gauge_rating(percent);
    lcd_board_add_tile(board, title, lcd_words_share(percent / 100),
                       g_strdup(_(ratings[rating].word)), ratings[rating].style);
}

static void show_gauge(LcdBoard *board, const LcdGauge *gauge)
{
    const LcdGaugeComponent *total = &gauge->components[LCD_GAUGE_TOTAL_RR];
    GString *shares = g_string_new(NULL);
    for (LcdGaugeComponentId i = 0; i < LCD_GAUGE_TOTAL; i++) {
        g_autofree char *share = lcd_words_share(gauge->components[i].percent_study / 100);
        g_string_append_printf(shares, "%s: %s. ", lcd_gauge_component_title(i), share);
    }
    add_rating(board, _("R&R of the variation"), total->percent_study);
    add_rating(board, _("R&R of the tolerance"), total->percent_tolerance);
    lcd_board_add_tile(board, _("Distinct categories"), lcd_words_number(gauge->ndc, 0),
                       g_strdup(_("5 or more are wanted")), NULL);
    lcd_board_add_tile(
        board, _("Parts"), lcd_words_count(gauge->parts),
        g_strdup_printf(_("operators: %u, trials: %u"), gauge->operators, gauge->trials), NULL);
    lcd_board_add_chart(board, lcd_gauge_chart(gauge), _("Components of variation"),
                        g_string_free(shares, FALSE));
    lcd_board_remark(board, "%s", _("By ANOVA, over the whole study: the filters do not apply."));
}

static gboolean analyse(LcdBoard *board, LcdStore *store, gboolean is_virtual, GError **error)
{
    g_auto(GStrv) key = g_strsplit(lcd_offer_key(&board->subjects), " ", 2);
    const LcdGaugeRequest request = {
        .measurement = key[0], .method = LCD_GAUGE_ANOVA, .tolerance = NAN};
    g_autoptr(GError) why = NULL;
    LcdGauge gauge;
    if (lcd_gauge_read(store, key[1], is_virtual, &request, &gauge, &why)) {
        show_gauge(board, &gauge);
    } else if (g_error_matches(why, LCD_ERROR, LCD_ERROR_INPUT)) {
        g_autofree char *sentence = lcd_words_sentence(why->message);
        lcd_board_set_nothing(board, _("This study cannot be analysed yet"), sentence);
    } else {
        g_propagate_error(error, g_steal_pointer(&why));
        return FALSE;
    }
    return TRUE;
}

gboolean lcd_fill_gauge(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                        const char *subject, GError **error)
{
    g_autoptr(GPtrArray) studies = lcd_store_gauge_studies(store, filter->is_virtual, error);
    if (studies == NULL)
        return FALSE;
    for (guint i = 0; i < studies->len; i++) {
        if (!offer_study(&board->subjects, store, studies->pdata[i], filter->is_virtual, subject,
                         error))
            return FALSE;
    }
    if (board->subjects.keys->len > 0)
        return analyse(board, store, filter->is_virtual, error);
    lcd_board_set_nothing(board, _("No gauge study has readings"),
                          _("Test the same parts several times in a terminal, with lcdstation test "
                            "--gauge-study NAME --operator WHO."));
    return TRUE;
}
