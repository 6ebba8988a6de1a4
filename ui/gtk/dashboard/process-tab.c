#include "reports/process-charts.h"
#include "sequences/quantities.h"
#include "ui/gtk/dashboard/tabs.h"
#include "ui/gtk/dashboard/words.h"
#include "ui/gtk/words.h"

#include <glib/gi18n.h>
#include <math.h>

#define CAPABLE 1.33

static char *words_sigma(const char *name, double sigma, const char *unit)
{
    if (!isfinite(sigma))
        return g_strdup(name);
    return g_strdup_printf("%s %.3g %s", name, sigma, unit);
}

static void add_index(LcdBoard *board, const char *name, double index, const char *sigma)
{
    const char *doubtful = index < 1 ? "error" : "warning";
    lcd_board_add_tile(board, name, lcd_words_number(index, 2), g_strdup(sigma),
                       index < CAPABLE ? doubtful : NULL);
}

static void add_tiles(LcdBoard *board, const LcdProcess *process)
{
    const LcdCapability *capability = &process->capability;
    g_autofree char *within = words_sigma(_("σ within"), capability->sigma_within, process->unit);
    g_autofree char *overall = words_sigma(_("σ overall"), capability->sd, process->unit);
    lcd_board_add_tile(
        board, _("Mean"), lcd_words_value(capability->mean, process->unit),
        g_strdup_printf(ngettext("of %u unit", "of %u units", capability->n), capability->n), NULL);
    add_index(board, "Cp", capability->cp, within);
    add_index(board, "Cpk", capability->cpk, within);
    add_index(board, "Pp", capability->pp, overall);
    add_index(board, "Ppk", capability->ppk, overall);
}

static void show_process(LcdBoard *board, const LcdProcess *process)
{
    const LcdCapability *capability = &process->capability;
    char *signals = lcd_words_signals(process->location, process->labels);
    add_tiles(board, process);
    lcd_board_remark(board, _("σ within is the %s."), lcd_sigma_formula(capability->method));
    if (isnan(capability->spec.lower) != isnan(capability->spec.upper))
        lcd_board_remark(board, "%s", _("Cp and Pp need two limits."));
    for (guint i = 0; i < process->notes->len; i++)
        lcd_board_remark(board, "%s", (const char *)g_ptr_array_index(process->notes, i));
    lcd_board_remark(board, "%s", signals);
    lcd_board_add_chart(board, lcd_process_histogram_chart(process), _("Histogram"),
                        g_strdup_printf(_("%u readings; %u below the limits and %u above."),
                                        capability->n, capability->below, capability->above));
    lcd_board_add_chart(board, lcd_process_location_chart(process), _("Individuals chart"),
                        signals);
}

gboolean lcd_fill_process(LcdBoard *board, LcdStore *store, const LcdFilter *filter,
                          const char *subject, GError **error)
{
    if (filter->module == NULL) {
        lcd_board_set_nothing(
            board, _("Choose a module"),
            _("Each module has its own limits, so their readings are not pooled."));
        return TRUE;
    }
    g_autoptr(GPtrArray) names = lcd_store_measurement_names(store, filter, TRUE, error);
    if (names == NULL)
        return FALSE;
    const char *wanted = subject != NULL ? subject : lcd_quantity_info(LCD_VOP)->name;
    for (guint i = 0; i < names->len; i++)
        lcd_offer_add(&board->subjects, names->pdata[i], lcd_words_title(names->pdata[i]), wanted);
    g_autoptr(LcdProcess) process =
        names->len > 0
            ? lcd_process_read(store, filter, lcd_offer_key(&board->subjects), NULL, error)
            : NULL;
    if (names->len > 0 && process == NULL)
        return FALSE;
    if (process == NULL || process->values->len == 0)
        lcd_board_set_nothing(board, _("No readings match"),
                              _("Readings come from each unit’s first test, on a fixture with "
                                "instruments. Try a longer period."));
    else
        show_process(board, process);
    return TRUE;
}
