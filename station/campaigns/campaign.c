#include "station/campaigns/campaign.h"

#include <math.h>

const char *const lcd_phase_names[] = {"baseline", "ramp",  "stress", "readout",
                                       "recovery", "final", NULL};
const char *const lcd_campaign_state_names[] = {"interrupted", "running", "waiting", "finished",
                                                NULL};
const char *const lcd_sample_state_names[] = {"unobserved", "ok", "failed", "unpowered", NULL};
const char *const lcd_event_kind_names[] = {"note",
                                            "phase",
                                            "excursion-begins",
                                            "excursion-ends",
                                            "gap",
                                            "resumed",
                                            "clock-change",
                                            "link-lost",
                                            "link-back",
                                            "unit-failed",
                                            "unit-recovered",
                                            "adapter-lost",
                                            "adapter-back",
                                            "guided-step",
                                            "log-import",
                                            "waiting",
                                            "stop",
                                            "interrupted",
                                            NULL};

G_STATIC_ASSERT(G_N_ELEMENTS(lcd_phase_names) == LCD_N_PHASES + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(lcd_campaign_state_names) == LCD_N_CAMPAIGN_STATES + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(lcd_sample_state_names) == LCD_N_SAMPLE_STATES + 1);
G_STATIC_ASSERT(G_N_ELEMENTS(lcd_event_kind_names) == LCD_N_EVENT_KINDS + 1);

LcdSample lcd_sample_blank(void)
{
    return (LcdSample){.idd_ma = NAN,
                       .backlight_ma = NAN,
                       .luminance_cd_m2 = NAN,
                       .drive_volts = NAN,
                       .celsius = NAN,
                       .humidity_percent = NAN,
                       .ram_errors = -1};
}

LcdTick lcd_tick_blank(void)
{
    return (LcdTick){
        .set_celsius = NAN, .set_humidity_percent = NAN, .celsius = NAN, .humidity_percent = NAN};
}

static GArray *new_array(guint size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, TRUE, size);
    g_array_set_clear_func(array, clear);
    return array;
}

static void clear_criterion(gpointer data)
{
    g_free(((LcdCampaignCriterion *)data)->name);
}

static void clear_drift(gpointer data)
{
    LcdCampaignDrift *drift = data;
    g_free(drift->name);
    g_free(drift->unit);
}

static void clear_event(gpointer data)
{
    LcdCampaignEvent *event = data;
    g_free((char *)event->text);
    g_free((char *)event->by);
    g_free((char *)event->equipment);
}

static void free_unit(gpointer data)
{
    LcdCampaignUnit *unit = data;
    g_free(unit->serial);
    g_free(unit->fixture);
    g_free(unit->adapter);
    g_free(unit->faults);
    g_ptr_array_unref(unit->files);
    g_array_unref(unit->runs);
    g_ptr_array_unref(unit->reasons);
    g_array_unref(unit->drifts);
    g_free(unit);
}

LcdCampaign *lcd_campaign_new(void)
{
    LcdCampaign *self = g_new0(LcdCampaign, 1);
    self->conditions = (LcdConditions){
        .celsius = NAN,
        .low_celsius = NAN,
        .humidity_percent = NAN,
        .tolerance_celsius = NAN,
        .tolerance_percent = NAN,
        .hours = NAN,
        .recovery_hours = NAN,
        .interval_s = NAN,
        .rated_life_hours = NAN,
    };
    self->criteria = new_array(sizeof(LcdCampaignCriterion), clear_criterion);
    self->readout_hours = new_array(sizeof(double), NULL);
    self->settings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->files = lcd_source_files_new();
    self->units = g_ptr_array_new_with_free_func(free_unit);
    self->last = lcd_tick_blank();
    self->events = new_array(sizeof(LcdCampaignEvent), clear_event);
    return self;
}

void lcd_campaign_free(LcdCampaign *self)
{
    char *const texts[] = {self->id,
                           self->module,
                           self->variant,
                           self->module_spec,
                           self->test,
                           self->sequence,
                           self->chamber,
                           self->operator_name,
                           self->lot,
                           self->station,
                           self->program_version,
                           self->conditions.kind,
                           self->conditions.description,
                           self->diagnosis};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_array_unref(self->criteria);
    g_array_unref(self->readout_hours);
    g_hash_table_unref(self->settings);
    g_ptr_array_unref(self->files);
    g_ptr_array_unref(self->units);
    g_array_unref(self->events);
    g_free(self);
}

LcdCampaignUnit *lcd_campaign_add_unit(LcdCampaign *self, const char *serial)
{
    LcdCampaignUnit *unit = g_new(LcdCampaignUnit, 1);
    *unit = (LcdCampaignUnit){
        .position = self->units->len,
        .serial = g_strdup(serial),
        .files = lcd_source_files_new(),
        .last = lcd_sample_blank(),
        .runs = new_array(sizeof(LcdCampaignRun), NULL),
        .first_failure_s = NAN,
        .reasons = g_ptr_array_new_with_free_func(g_free),
        .drifts = new_array(sizeof(LcdCampaignDrift), clear_drift),
        .failure_hours = NAN,
    };
    g_ptr_array_add(self->units, unit);
    return unit;
}

LcdCampaignUnit *lcd_campaign_unit(const LcdCampaign *self, guint position)
{
    return g_ptr_array_index(self->units, position);
}

void lcd_campaign_add_criterion(LcdCampaign *self, const LcdCampaignCriterion *criterion)
{
    LcdCampaignCriterion copy = *criterion;
    copy.name = g_strdup(criterion->name);
    g_array_append_val(self->criteria, copy);
}

void lcd_campaign_add_event(LcdCampaign *self, const LcdCampaignEvent *event)
{
    LcdCampaignEvent copy = *event;
    copy.text = g_strdup(event->text);
    copy.by = g_strdup(event->by);
    copy.equipment = g_strdup(event->equipment);
    g_array_append_val(self->events, copy);
}

void lcd_campaign_unit_add_drift(LcdCampaignUnit *self, const LcdCampaignDrift *drift)
{
    LcdCampaignDrift copy = *drift;
    copy.name = g_strdup(drift->name);
    copy.unit = g_strdup(drift->unit);
    g_array_append_val(self->drifts, copy);
}

const LcdCampaignRun *lcd_campaign_unit_run(const LcdCampaignUnit *self, LcdPhase phase,
                                            guint readout)
{
    for (guint i = self->runs->len; i > 0; i--) {
        const LcdCampaignRun *run = &g_array_index(self->runs, LcdCampaignRun, i - 1);
        if (run->phase == phase && run->readout == readout)
            return run;
    }
    return NULL;
}

const LcdCampaignEvent *lcd_campaign_last_event(const LcdCampaign *self)
{
    const guint count = self->events->len;
    return count > 0 ? &g_array_index(self->events, LcdCampaignEvent, count - 1) : NULL;
}

const char *lcd_campaign_event_serial(const LcdCampaign *self, const LcdCampaignEvent *event)
{
    return event->unit >= 0 && (guint)event->unit < self->units->len
               ? lcd_campaign_unit(self, (guint)event->unit)->serial
               : NULL;
}

double lcd_campaign_unit_stress_s(const LcdCampaign *self, const LcdCampaignUnit *unit)
{
    return self->conditions.powered ? unit->last.stress_s : self->last.stress_s;
}

double lcd_hours_to_show(double seconds)
{
    return floor(10 * seconds / LCD_SECONDS_PER_HOUR + 1e-6) / 10;
}

gboolean lcd_campaign_awaits_step(const LcdCampaign *self)
{
    return self->state == LCD_CAMPAIGN_WAITING && self->conditions.guided &&
           self->last.phase == LCD_PHASE_STRESS && self->event_counts[LCD_EVENT_GUIDED_STEP] == 0;
}

gboolean lcd_campaign_awaits_log(const LcdCampaign *self)
{
    return self->state == LCD_CAMPAIGN_WAITING && self->chamber != NULL &&
           g_ascii_strcasecmp(self->chamber, "log") == 0 &&
           (self->last.phase == LCD_PHASE_RAMP || self->last.phase == LCD_PHASE_STRESS);
}

gboolean lcd_campaign_stop_leads_on(const LcdCampaign *self, const LcdTick *at)
{
    return isnan(self->conditions.hours) && !self->conditions.guided && at->stress_s > 0 &&
           at->phase != LCD_PHASE_FINAL;
}
