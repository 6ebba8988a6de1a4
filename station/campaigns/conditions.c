/* The test as it is applied: the module's table, with what the request changes. */
#include "drivers/error.h"
#include "station/campaigns/draft.h"

#include <math.h>

#define LEAST_HOURS 0.001
#define MOST_HOURS 100000.0
#define LEAST_INTERVAL_S 1.0
#define MOST_INTERVAL_S 86400.0
#define MOST_READ_OUTS 100

static gboolean check_range(const char *what, double value, double least, double most,
                            GError **error)
{
    return value == 0 || (value >= least && value <= most) ||
           lcd_fail(error, LCD_ERROR_INPUT, "%s must be from %g to %g", what, least, most);
}

static gboolean choose_times(const LcdDraft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    LcdConditions *conditions = &self->campaign->conditions;
    if (!check_range("the hours", request->hours, LEAST_HOURS, MOST_HOURS, error) ||
        !check_range("the interval in seconds", request->interval_s, LEAST_INTERVAL_S,
                     MOST_INTERVAL_S, error))
        return FALSE;
    conditions->interval_s =
        request->interval_s > 0 ? request->interval_s : LCD_CAMPAIGN_DEFAULT_INTERVAL_S;
    if (conditions->guided)
        return request->hours == 0 ||
               lcd_fail(error, LCD_ERROR_INPUT, "%s is a guided step, whose time is not counted",
                        self->test->name);
    const double hours = request->hours > 0 ? request->hours : self->test->hours;
    if (isnan(hours))
        return self->chamber != LCD_CHAMBER_LOG ||
               lcd_fail(error, LCD_ERROR_INPUT,
                        "an open-ended test with an imported log needs a number of hours");
    conditions->hours = lcd_hours_of_ms(lcd_milliseconds(hours * LCD_SECONDS_PER_HOUR));
    if (self->test->kind == LCD_STRESS_CYCLE) {
        const double cycle_hours = self->test->hours / self->test->cycles;
        const double cycles = round(hours / cycle_hours);
        if (cycles < 1 || fabs(cycles * cycle_hours - hours) > LEAST_HOURS)
            return lcd_fail(error, LCD_ERROR_INPUT, "the hours must be whole cycles of %g h",
                            cycle_hours);
        conditions->cycles = (guint)cycles;
    }
    return TRUE;
}

static gboolean choose_set_point(const LcdDraft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdStressTest *test = self->test;
    LcdConditions *conditions = &self->campaign->conditions;
    for (guint i = 0; i < test->n_segments; i++) {
        const LcdStressSegment *segment = &test->segments[i];
        conditions->celsius = fmax(conditions->celsius, segment->celsius);
        conditions->humidity_percent =
            fmax(conditions->humidity_percent, segment->humidity_percent);
        if (test->n_segments > 1)
            conditions->low_celsius = fmin(conditions->low_celsius, segment->celsius);
    }
    if (!request->has_celsius && !request->has_humidity)
        return TRUE;
    if (test->n_segments != 1)
        return lcd_fail(error, LCD_ERROR_INPUT, "the test %s has no single set point to change",
                        test->name);
    if (request->has_celsius)
        conditions->celsius = request->celsius;
    if (request->has_humidity)
        conditions->humidity_percent = request->humidity_percent;
    if (!isfinite(conditions->celsius) ||
        (request->has_humidity &&
         !(request->humidity_percent > 0 && request->humidity_percent <= 100)))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "a set point is a temperature, and a humidity above 0 and up to 100 %%");
    return lcd_stress_check_set_point(self->module->reliability, test->powered, conditions->celsius,
                                      conditions->humidity_percent, error);
}

static gboolean add_read_outs(const LcdDraft *self, GError **error)
{
    const LcdCampaignRequest *request = self->request;
    const LcdConditions *conditions = &self->campaign->conditions;
    if (request->n_read_outs == 0)
        return TRUE;
    if (conditions->powered || conditions->guided || self->chamber == LCD_CHAMBER_LOG)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        "read-outs are for storage tests and cycles, in a chamber that is watched");
    if (request->n_read_outs > MOST_READ_OUTS)
        return lcd_fail(error, LCD_ERROR_INPUT, "there may be at most %d read-outs",
                        MOST_READ_OUTS);
    for (guint i = 0; i < request->n_read_outs; i++) {
        const double hours = request->read_out_hours[i];
        const double earlier = i > 0 ? request->read_out_hours[i - 1] : 0;
        if (!(hours >= earlier + LEAST_HOURS && hours < fmin(conditions->hours, MOST_HOURS)))
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "the read-out at %g h must come after %g h, and before the end", hours,
                            earlier);
        g_array_append_val(self->campaign->readout_hours, hours);
    }
    return TRUE;
}

static void append_number(GString *text, double value, const char *after)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%g", value));
    g_string_append(text, after);
}

static char *describe(const LcdDraft *self)
{
    const LcdCampaignRequest *request = self->request;
    const LcdConditions *conditions = &self->campaign->conditions;
    if (request->hours == 0 && !request->has_celsius && !request->has_humidity)
        return g_strdup(self->test->condition);
    GString *text = g_string_new(NULL);
    if (!isnan(conditions->low_celsius)) {
        append_number(text, conditions->cycles, " cycles, ");
        append_number(text, conditions->low_celsius, " °C to ");
    }
    append_number(text, conditions->celsius, " °C, ");
    if (!isnan(conditions->humidity_percent))
        append_number(text, conditions->humidity_percent, " % RH, ");
    g_string_append(text, conditions->powered ? "powered, " : "");
    if (isnan(conditions->hours))
        g_string_append(text, "until stopped");
    else
        append_number(text, conditions->hours, " h");
    return g_string_free(text, FALSE);
}

gboolean lcd_draft_add_conditions(const LcdDraft *self, GError **error)
{
    const LcdReliability *reliability = self->module->reliability;
    LcdConditions *conditions = &self->campaign->conditions;
    conditions->kind = g_strdup(lcd_stress_kind_name(self->test->kind));
    conditions->powered = self->test->powered;
    conditions->guided = self->test->kind == LCD_STRESS_GUIDED;
    conditions->cycles = self->test->cycles;
    conditions->recovery_hours = reliability->recovery_hours;
    conditions->rated_life_hours = reliability->mtbf_hours;
    if (!conditions->guided) {
        conditions->tolerance_celsius = self->test->tolerance_celsius;
        conditions->tolerance_percent = self->test->tolerance_humidity_percent;
    }
    if (!choose_times(self, error) || !choose_set_point(self, error) || !add_read_outs(self, error))
        return FALSE;
    conditions->description = describe(self);
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdLimit *drift = &reliability->drift[quantity];
        g_autofree char *name = g_strdup(lcd_quantity_info(quantity)->name);
        if (lcd_limit_is_judged(drift))
            lcd_campaign_add_criterion(
                self->campaign,
                &(LcdCampaignCriterion){name, drift->min, drift->max, drift->source});
    }
    return TRUE;
}
