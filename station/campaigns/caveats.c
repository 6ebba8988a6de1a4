/* Where the stress was not the one in the module's table. A pass keeps the test's name, so its
 * verdict must say so. */
#include "station/campaigns/driver.h"

#define SLOW_MOVE "the move to "
#define FORGIVEN_INTERVALS 3

double lcd_caveats_allowed_move_s(const LcdDriver *self, guint segment)
{
    const LcdStressTest *test = &self->plan->test;
    if (test->n_segments < 2)
        return 0;
    return test->segments[(segment + test->n_segments - 1) % test->n_segments].transfer_s;
}

LcdCampaignEvent *lcd_caveats_note_slow_move(LcdDriver *self, guint segment)
{
    return lcd_driver_note(self, LCD_EVENT_NOTE, LCD_NO_UNIT,
                           SLOW_MOVE "%.1f °C is taking longer than the %.0f s allowed",
                           self->plan->test.segments[segment].celsius,
                           lcd_caveats_allowed_move_s(self, segment));
}

static void count_slow_move(const LcdCampaignEvent *event, gpointer user)
{
    guint *count = user;
    if (event->kind == LCD_EVENT_NOTE && event->unit == LCD_NO_UNIT &&
        g_str_has_prefix(event->text, SLOW_MOVE))
        (*count)++;
}

static GString *next_clause(GString *text)
{
    return g_string_append(text, text->len > 0 ? "; " : "");
}

/* An open-ended test is not extended for a unit that missed some of it. */
static void append_shortfalls(const LcdCampaign *campaign, GString *text)
{
    const double least_s =
        campaign->last.stress_s - FORGIVEN_INTERVALS * campaign->conditions.interval_s;
    for (guint i = 0; i < campaign->units->len; i++) {
        const LcdCampaignUnit *unit = lcd_campaign_unit(campaign, i);
        const double stress_s = lcd_campaign_unit_stress_s(campaign, unit);
        if (unit->verdict == LCD_VERDICT_PASS && stress_s < least_s)
            g_string_append_printf(next_clause(text), "%s was observed for only %.1f h",
                                   unit->serial, lcd_hours_to_show(stress_s));
    }
}

gboolean lcd_caveats_append(const LcdDriver *self, GString *text, GError **error)
{
    const LcdCampaign *campaign = self->campaign;
    const LcdStressTest *table =
        lcd_stress_find(self->plan->module->reliability, campaign->test, error);
    guint slow_moves = 0;
    if (table == NULL || !lcd_book_read_events(self->store, campaign->number, 1, count_slow_move,
                                               &slow_moves, error))
        return FALSE;
    if (lcd_conditions_depart(&campaign->conditions, table))
        g_string_append_printf(next_clause(text),
                               "the campaign had its own conditions instead of %s",
                               table->condition);
    if (slow_moves > 0)
        g_string_append_printf(next_clause(text),
                               "%u of the changes of temperature took longer than allowed",
                               slow_moves);
    if (self->plan->open_ended)
        append_shortfalls(campaign, text);
    return TRUE;
}
