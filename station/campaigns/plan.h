/* What a campaign is to do, rebuilt from its record alone. Stress is counted in whole
 * milliseconds, so that weeks of sums meet the ends of dwells exactly. */
#pragma once

#include "drivers/chambers/chamber.h"
#include "station/campaigns/campaign.h"
#include "station/station.h"

/* The keys of a campaign's settings. */
#define LCD_SETTING_ELECTRICAL "electrical_sequence" /* the stored file's path */
#define LCD_SETTING_INSPECTED "inspected_sequence"   /* the same, with cosmetics */
#define LCD_SETTING_CHAMBER_FAULTS "chamber_faults"  /* separated by spaces */

typedef struct {
    LcdJob *electrical;
    LcdJob *inspected;
    GStrv faults;
    gboolean shares_fixture;
} LcdUnitPlan;

typedef struct {
    LcdUnitPlan units[LCD_CAMPAIGN_MAX_UNITS];
    guint n_units;
    const LcdModule *module;
    LcdStressTest test; /* with the campaign's own set point */
    LcdChamberKind chamber;
    gboolean open_ended;
    gint64 stress_ms;    /* at which it ends; G_MAXINT64 if only a stop ends it */
    gint64 extension_ms; /* the most that it is prolonged for a unit that missed some */
    gint64 recovery_ms;
} LcdPlan;

LcdPlan *lcd_plan_load(const LcdCampaign *campaign, GError **error);
void lcd_plan_free(LcdPlan *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPlan, lcd_plan_free)

typedef struct {
    guint segment; /* both from 0 */
    guint cycle;
    gint64 ends_ms; /* the stress at which this dwell is over */
} LcdDwell;

/* The dwell that follows this much stress. */
LcdDwell lcd_plan_dwell(const LcdPlan *self, gint64 stress_ms);

/* Whether the air is within tolerance of a segment. NAN never is, where it is controlled. */
gboolean lcd_plan_holds(const LcdPlan *self, guint segment, double celsius,
                        double humidity_percent);
gboolean lcd_plan_is_room(const LcdPlan *self, double celsius, double humidity_percent);

/* Whether the set point or the hours differ from the table's. A life test may have any hours. */
gboolean lcd_conditions_depart(const LcdConditions *applied, const LcdStressTest *table);

/* Whether the station talks to a real controller. */
gboolean lcd_chamber_kind_is_remote(LcdChamberKind kind);

/* Whether both could open one adapter: only their serial numbers or their ports tell them apart. */
gboolean lcd_may_share_adapter(const LcdFixture *one, const LcdFixture *other);

gint64 lcd_milliseconds(double seconds);
double lcd_hours_of_ms(gint64 ms);
