#include "ui/gtk/fixture-care.h"

#include "station/calibration.h"
#include "station/golden.h"
#include "ui/gtk/words.h"

#include <glib/gi18n.h>

static char *describe_calibrations(const GPtrArray *calibrations)
{
    static const char *const flags[LCD_N_CALIBRATION_STATES] = {
        [LCD_CALIBRATION_DUE_SOON] = N_("due soon"),
        [LCD_CALIBRATION_OVERDUE] = N_("OVERDUE"),
        [LCD_CALIBRATION_STALE] = N_("made for another instrument"),
        [LCD_CALIBRATION_CLOCK_WRONG] = N_("the clock is wrong"),
    };
    char *text = NULL;
    guint never = 0;
    for (guint i = 0; i < calibrations->len; i++) {
        const LcdCalibration *each = g_ptr_array_index(calibrations, i);
        never += each->date == NULL;
        if (each->date == NULL)
            continue;
        g_autofree char *english = lcd_calibration_subject(each);
        g_autofree char *subject = lcd_phrases_translate(english);
        g_autofree char *dates =
            g_strdup_printf(_("%s: %s, due %s"), subject, each->date, each->due);
        g_autofree char *line = g_strjoin(
            " · ", dates, flags[each->state] != NULL ? _(flags[each->state]) : NULL, NULL);
        lcd_words_add_line(&text, line);
    }
    g_autofree char *rest =
        g_strdup_printf(_("Never calibrated: %u of %u quantities"), never, calibrations->len);
    if (never > 0 || text == NULL)
        lcd_words_add_line(&text, never > 0 ? rest : _("The fixture has no meters"));
    return text;
}

static char *describe_golden(const GPtrArray *list)
{
    char *text = NULL;
    for (guint i = 0; i < list->len; i++) {
        const LcdGolden *each = g_ptr_array_index(list, i);
        g_autofree char *time = lcd_words_time(each->run->started_ms);
        g_autofree char *line =
            g_strjoin(" · ", each->run->serial, lcd_words_golden(each->outcome), time, NULL);
        /* A serial number keeps its letter case. */
        g_autofree char *old = text;
        text = old != NULL ? g_strjoin("\n", old, line, NULL) : g_strdup(line);
    }
    return text != NULL ? text : g_strdup(_("None stored: see “lcdstation golden”"));
}

LcdFixtureCare lcd_fixture_care_read(const char *database, const LcdFixtureFile *fixture,
                                     gboolean is_virtual)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdStore) store = lcd_store_open(database, LCD_STORE_READ, &error);
    g_autoptr(GPtrArray) calibrations =
        store != NULL ? lcd_calibrations_in_force(store, fixture, is_virtual,
                                                  g_get_real_time() / 1000, &error)
                      : NULL;
    g_autoptr(GPtrArray) golden =
        calibrations != NULL ? lcd_golden_list(store, fixture, is_virtual, &error) : NULL;
    if (golden == NULL)
        return (LcdFixtureCare){.calibration = lcd_words_sentence(error->message)};
    return (LcdFixtureCare){describe_calibrations(calibrations), describe_golden(golden),
                            golden->len > 0};
}

void lcd_fixture_care_clear(LcdFixtureCare *self)
{
    g_free(self->calibration);
    g_free(self->golden);
}
