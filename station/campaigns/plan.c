#include "station/campaigns/plan.h"

#include "drivers/error.h"
#include "station/campaigns/runner.h"
#include "station/campaigns/stored-job.h"
#include "station/virtual-unit.h"

#include <math.h>

#define EXTENSION_SHARE 0.25
#define LEAST_EXTENSION_INTERVALS 3
/* A chamber that has just left a damp test is at room temperature long before it is dry. */
#define DAMPEST_ROOM_PERCENT 80.0

gint64 lcd_milliseconds(double seconds)
{
    return llround(seconds * 1000);
}

double lcd_hours_of_ms(gint64 ms)
{
    return (double)ms / (1000 * LCD_SECONDS_PER_HOUR);
}

gboolean lcd_chamber_kind_is_remote(LcdChamberKind kind)
{
    return kind != LCD_CHAMBER_MANUAL && kind != LCD_CHAMBER_LOG && kind != LCD_CHAMBER_VIRTUAL;
}

static gboolean differ(double one, double other)
{
    return one != other && !(isnan(one) && isnan(other));
}

gboolean lcd_conditions_depart(const LcdConditions *applied, const LcdStressTest *table)
{
    const LcdStressSegment *first = &table->segments[0];
    return fabs(applied->hours - table->hours) > lcd_hours_of_ms(1) ||
           (table->n_segments == 1 && (differ(applied->celsius, first->celsius) ||
                                       differ(applied->humidity_percent, first->humidity_percent)));
}

static gboolean tells_apart(const char *one, const char *other)
{
    return one[0] != '\0' && other[0] != '\0' && !g_str_equal(one, other);
}

gboolean lcd_may_share_adapter(const LcdFixture *one, const LcdFixture *other)
{
    return one->vendor == other->vendor && one->product == other->product &&
           !tells_apart(one->serial, other->serial) && !tells_apart(one->port, other->port);
}

static LcdJob *load_job(const LcdCampaign *campaign, guint unit, const char *key, GError **error)
{
    const char *path = g_hash_table_lookup(campaign->settings, key);
    if (path != NULL)
        return lcd_stored_job_load(campaign, lcd_campaign_unit(campaign, unit), path, error);
    lcd_fail(error, LCD_ERROR_INPUT, "the campaign's record lacks the setting %s", key);
    return NULL;
}

static gboolean load_units(LcdPlan *self, const LcdCampaign *campaign, GError **error)
{
    if (campaign->units->len == 0 || campaign->units->len > LCD_CAMPAIGN_MAX_UNITS) {
        lcd_fail(error, LCD_ERROR_INPUT, "the campaign's record has %u units",
                 campaign->units->len);
        return FALSE;
    }
    self->n_units = campaign->units->len;
    for (guint i = 0; i < self->n_units; i++) {
        LcdUnitPlan *unit = &self->units[i];
        unit->faults = lcd_fault_list_split(lcd_campaign_unit(campaign, i)->faults);
        unit->electrical = load_job(campaign, i, LCD_SETTING_ELECTRICAL, error);
        if (unit->electrical == NULL)
            return FALSE;
        unit->inspected = load_job(campaign, i, LCD_SETTING_INSPECTED, error);
        if (unit->inspected == NULL)
            return FALSE;
        for (guint earlier = 0; earlier < i && !campaign->is_virtual; earlier++) {
            if (lcd_may_share_adapter(&unit->electrical->fixture->wiring,
                                      &self->units[earlier].electrical->fixture->wiring))
                unit->shares_fixture = self->units[earlier].shares_fixture = TRUE;
        }
    }
    return TRUE;
}

static void apply_conditions(LcdPlan *self, const LcdCampaign *campaign)
{
    const LcdConditions *conditions = &campaign->conditions;
    if (self->test.n_segments == 1) {
        self->test.segments[0].celsius = conditions->celsius;
        self->test.segments[0].humidity_percent = conditions->humidity_percent;
    }
    self->recovery_ms = lcd_milliseconds(conditions->recovery_hours * LCD_SECONDS_PER_HOUR);
    self->open_ended = !conditions->guided && isnan(conditions->hours);
    if (self->open_ended) {
        self->stress_ms =
            campaign->is_virtual
                ? lcd_milliseconds(LCD_CAMPAIGN_VIRTUAL_LIFE_HOURS * LCD_SECONDS_PER_HOUR)
                : G_MAXINT64;
    } else if (!conditions->guided) {
        const double stress_s = conditions->hours * LCD_SECONDS_PER_HOUR;
        self->stress_ms = lcd_milliseconds(stress_s);
        if (conditions->powered)
            self->extension_ms = lcd_milliseconds(MAX(
                EXTENSION_SHARE * stress_s, LEAST_EXTENSION_INTERVALS * conditions->interval_s));
    }
}

LcdPlan *lcd_plan_load(const LcdCampaign *campaign, GError **error)
{
    g_autoptr(LcdPlan) self = g_new0(LcdPlan, 1);
    LcdChamberAddress address = {.kind = LCD_CHAMBER_MANUAL};
    if (!load_units(self, campaign, error) ||
        (campaign->chamber != NULL &&
         !lcd_chamber_address_parse(campaign->chamber, &address, error)))
        return NULL;
    self->chamber = address.kind;
    self->module = self->units[0].electrical->module;
    const LcdStressTest *test = lcd_stress_find(self->module->reliability, campaign->test, error);
    if (test == NULL)
        return NULL;
    self->test = *test;
    apply_conditions(self, campaign);
    return g_steal_pointer(&self);
}

void lcd_plan_free(LcdPlan *self)
{
    for (guint i = 0; i < self->n_units; i++) {
        lcd_job_free(self->units[i].electrical);
        lcd_job_free(self->units[i].inspected);
        g_strfreev(self->units[i].faults);
    }
    g_free(self);
}

LcdDwell lcd_plan_dwell(const LcdPlan *self, gint64 stress_ms)
{
    const LcdStressTest *test = &self->test;
    if (test->n_segments < 2)
        return (LcdDwell){.ends_ms = G_MAXINT64};
    gint64 cycle_ms = 0;
    for (guint i = 0; i < test->n_segments; i++)
        cycle_ms += lcd_milliseconds(test->segments[i].dwell_s);
    const gint64 cycle = stress_ms / MAX(cycle_ms, 1);
    LcdDwell dwell = {.cycle = (guint)cycle, .ends_ms = cycle * cycle_ms};
    for (;; dwell.segment++) {
        dwell.ends_ms += lcd_milliseconds(test->segments[dwell.segment].dwell_s);
        if (stress_ms < dwell.ends_ms || dwell.segment + 1 == test->n_segments)
            return dwell;
    }
}

static gboolean is_near(double value, double wanted, double tolerance)
{
    const LcdLimit limit = lcd_limit_new(wanted - tolerance, wanted + tolerance, LCD_SOURCE_HOUSE);
    return lcd_limit_holds(&limit, value);
}

gboolean lcd_plan_holds(const LcdPlan *self, guint segment, double celsius, double humidity_percent)
{
    const LcdStressSegment *wanted = &self->test.segments[segment];
    return is_near(celsius, wanted->celsius, self->test.tolerance_celsius) &&
           (isnan(wanted->humidity_percent) || is_near(humidity_percent, wanted->humidity_percent,
                                                       self->test.tolerance_humidity_percent));
}

gboolean lcd_plan_is_room(const LcdPlan *self, double celsius, double humidity_percent)
{
    const LcdReliability *reliability = self->module->reliability;
    return is_near(celsius, reliability->room_celsius, reliability->room_tolerance_celsius) &&
           !(humidity_percent > DAMPEST_ROOM_PERCENT);
}
