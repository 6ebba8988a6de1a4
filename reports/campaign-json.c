#include "reports/campaign-json.h"

#include "reports/campaign-life.h"

#include <math.h>

static void add_hours(JsonBuilder *json, const char *name, double seconds)
{
    lcd_json_number(json, name, seconds / LCD_SECONDS_PER_HOUR);
}

static void add_null(JsonBuilder *json, const char *name)
{
    lcd_json_text(json, name, NULL);
}

static void add_criterion(JsonBuilder *json, const char *name, double min_percent,
                          double max_percent, LcdSource source)
{
    lcd_json_text(json, "name", name);
    lcd_json_number(json, "min_percent", min_percent);
    lcd_json_number(json, "max_percent", max_percent);
    lcd_json_text(json, "limit_source", lcd_source_name(source));
}

static void add_stress_test(JsonBuilder *json, const LcdStressTest *test)
{
    json_builder_begin_object(json);
    lcd_json_text(json, "name", test->name);
    lcd_json_number(json, "hours", test->hours);
    lcd_json_text(json, "title", test->title);
    lcd_json_text(json, "kind", lcd_stress_kind_name(test->kind));
    lcd_json_boolean(json, "powered", test->powered);
    lcd_json_boolean(json, "open_ended", lcd_stress_is_open_ended(test));
    lcd_json_text(json, "condition", test->condition);
    lcd_json_text(json, "note", test->note);
    lcd_json_text(json, "source", lcd_source_name(test->source));
    lcd_json_integer(json, "cycles", test->cycles);
    lcd_json_number(json, "tolerance_celsius", test->tolerance_celsius);
    lcd_json_number(json, "tolerance_humidity_percent", test->tolerance_humidity_percent);
    lcd_json_begin_array(json, "segments");
    for (guint i = 0; i < test->n_segments; i++) {
        const LcdStressSegment *segment = &test->segments[i];
        json_builder_begin_object(json);
        lcd_json_number(json, "celsius", segment->celsius);
        lcd_json_number(json, "humidity_percent", segment->humidity_percent);
        lcd_json_number(json, "dwell_s", segment->dwell_s);
        lcd_json_number(json, "transfer_s", segment->transfer_s);
        json_builder_end_object(json);
    }
    json_builder_end_object(json_builder_end_array(json));
}

void lcd_json_stress_tests(JsonBuilder *json, const LcdModule *module)
{
    const LcdReliability *reliability = module->reliability;
    lcd_json_text(json, "module", module->name);
    lcd_json_begin_array(json, "tests");
    for (guint i = 0; i < reliability->tests->len; i++)
        add_stress_test(json, g_ptr_array_index(reliability->tests, i));
    json_builder_end_array(json);
    lcd_json_number(json, "recovery_hours", reliability->recovery_hours);
    lcd_json_number(json, "rated_life_hours", reliability->mtbf_hours);
    lcd_json_begin_array(json, "criteria");
    for (LcdQuantity quantity = 0; quantity < LCD_N_QUANTITIES; quantity++) {
        const LcdLimit *limit = &reliability->drift[quantity];
        if (!lcd_limit_is_judged(limit))
            continue;
        add_criterion(json_builder_begin_object(json), lcd_quantity_info(quantity)->name,
                      limit->min, limit->max, limit->source);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_sample(JsonBuilder *json, const LcdSample *sample)
{
    lcd_json_text(json, "state", lcd_sample_state_names[sample->state]);
    lcd_json_number(json, "idd", sample->idd_ma);
    lcd_json_number(json, "backlight_current", sample->backlight_ma);
    lcd_json_number(json, "luminance", sample->luminance_cd_m2);
    lcd_json_number(json, "drive_volts", sample->drive_volts);
    lcd_json_number(json, "celsius", sample->celsius);
    lcd_json_number(json, "humidity_percent", sample->humidity_percent);
    lcd_json_number(json, "ram_errors", sample->ram_errors >= 0 ? (double)sample->ram_errors : NAN);
    add_hours(json, "stress_hours", sample->stress_s);
}

void lcd_json_tick(JsonBuilder *json, const LcdCampaign *campaign, const LcdTick *tick,
                   const LcdSample *samples)
{
    lcd_json_integer(json, "tick", tick->number);
    lcd_json_time(json, "time", tick->wall_ms);
    add_hours(json, "clock_hours", tick->clock_s);
    lcd_json_text(json, "phase", lcd_phase_names[tick->phase]);
    lcd_json_integer(json, "segment", tick->segment);
    lcd_json_integer(json, "cycle", tick->cycle);
    lcd_json_number(json, "set_celsius", tick->set_celsius);
    lcd_json_number(json, "set_humidity_percent", tick->set_humidity_percent);
    lcd_json_number(json, "celsius", tick->celsius);
    lcd_json_number(json, "humidity_percent", tick->humidity_percent);
    lcd_json_boolean(json, "in_tolerance", tick->in_tolerance);
    add_hours(json, "stress_hours", tick->stress_s);
    add_hours(json, "recovery_hours", tick->recovery_s);
    if (samples == NULL)
        return;
    lcd_json_begin_array(json, "samples");
    for (guint i = 0; i < campaign->units->len; i++) {
        lcd_json_text(json_builder_begin_object(json), "serial",
                      lcd_campaign_unit(campaign, i)->serial);
        add_sample(json, &samples[i]);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_campaign_event(JsonBuilder *json, const LcdCampaign *campaign,
                             const LcdCampaignEvent *event)
{
    lcd_json_integer(json, "event", event->number);
    lcd_json_text(json, "kind", lcd_event_kind_names[event->kind]);
    lcd_json_time(json, "time", event->wall_ms);
    lcd_json_integer(json, "tick", event->tick);
    add_hours(json, "stress_hours", event->stress_s);
    lcd_json_text(json, "serial", lcd_campaign_event_serial(campaign, event));
    lcd_json_text(json, "text", event->text);
    lcd_json_text(json, "by", event->by);
    lcd_json_text(json, "equipment", event->equipment);
}

static void add_drifts(JsonBuilder *json, const GArray *drifts)
{
    lcd_json_begin_array(json, "drift");
    for (guint i = 0; i < drifts->len; i++) {
        const LcdCampaignDrift *drift = &g_array_index(drifts, LcdCampaignDrift, i);
        add_criterion(json_builder_begin_object(json), drift->name, drift->min_percent,
                      drift->max_percent, drift->source);
        lcd_json_text(json, "unit", drift->unit);
        lcd_json_number(json, "baseline", drift->baseline);
        lcd_json_number(json, "final", drift->final);
        lcd_json_number(json, "percent", drift->percent);
        lcd_json_text(json, "outcome", lcd_outcome_name(drift->outcome));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_runs(JsonBuilder *json, const GArray *runs)
{
    lcd_json_begin_array(json, "runs");
    for (guint i = 0; i < runs->len; i++) {
        const LcdCampaignRun *run = &g_array_index(runs, LcdCampaignRun, i);
        lcd_json_text(json_builder_begin_object(json), "id", run->id);
        lcd_json_text(json, "phase", lcd_phase_names[run->phase]);
        lcd_json_integer(json, "readout", run->readout);
        add_hours(json, "stress_hours", run->stress_s);
        lcd_json_text(json, "verdict", lcd_verdict_name(run->verdict));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_unit(JsonBuilder *json, const LcdCampaign *campaign, const LcdCampaignUnit *unit)
{
    gboolean failed = FALSE;
    const double hours = lcd_campaign_unit_hours(unit, &failed);
    lcd_json_text(json_builder_begin_object(json), "serial", unit->serial);
    lcd_json_text(json, "verdict", lcd_verdict_name(unit->verdict));
    lcd_json_texts(json, "reasons", unit->reasons);
    add_hours(json, "stress_hours", lcd_campaign_unit_stress_s(campaign, unit));
    lcd_json_integer(json, "failures", unit->failures);
    lcd_json_number(json, "failure_hours", failed ? hours : NAN);
    lcd_json_text(json, "fixture", unit->fixture);
    lcd_json_text(json, "adapter", unit->adapter);
    lcd_json_number(json, "seed", campaign->is_virtual ? (double)unit->seed : NAN);
    lcd_json_text(json, "faults", unit->faults);
    add_drifts(json, unit->drifts);
    add_runs(json, unit->runs);
    lcd_json_begin_object(json, "last_sample");
    add_sample(json, &unit->last);
    json_builder_end_object(json_builder_end_object(json));
}

static void add_conditions(JsonBuilder *json, const LcdCampaign *campaign)
{
    const LcdConditions *applied = &campaign->conditions;
    lcd_json_begin_object(json, "conditions");
    lcd_json_text(json, "kind", applied->kind);
    lcd_json_text(json, "description", applied->description);
    lcd_json_boolean(json, "powered", applied->powered);
    lcd_json_number(json, "celsius", applied->celsius);
    lcd_json_number(json, "low_celsius", applied->low_celsius);
    lcd_json_number(json, "humidity_percent", applied->humidity_percent);
    lcd_json_number(json, "tolerance_celsius", applied->tolerance_celsius);
    lcd_json_number(json, "tolerance_humidity_percent", applied->tolerance_percent);
    lcd_json_integer(json, "cycles", applied->cycles);
    lcd_json_number(json, "recovery_hours", applied->recovery_hours);
    lcd_json_number(json, "interval_s", applied->interval_s);
    lcd_json_begin_array(json, "readout_hours");
    for (guint i = 0; i < campaign->readout_hours->len; i++)
        json_builder_add_double_value(json, g_array_index(campaign->readout_hours, double, i));
    json_builder_end_array(json);
    lcd_json_begin_array(json, "criteria");
    for (guint i = 0; i < campaign->criteria->len; i++) {
        const LcdCampaignCriterion *rule =
            &g_array_index(campaign->criteria, LcdCampaignCriterion, i);
        add_criterion(json_builder_begin_object(json), rule->name, rule->min_percent,
                      rule->max_percent, rule->source);
        json_builder_end_object(json);
    }
    json_builder_end_object(json_builder_end_array(json));
}

static void add_life(JsonBuilder *json, const LcdCampaign *campaign, double confidence)
{
    LcdCampaignLife life;
    if (!lcd_campaign_life(campaign, confidence, &life)) {
        add_null(json, "life");
        return;
    }
    lcd_json_begin_object(json, "life");
    lcd_json_integer(json, "units", life.units);
    lcd_json_number(json, "unit_hours", life.unit_hours);
    lcd_json_integer(json, "failures", life.failures);
    lcd_json_number(json, "confidence", life.confidence);
    lcd_json_number(json, "mtbf_lower_hours", life.mtbf_lower_hours);
    lcd_json_number(json, "rated_hours", life.rated_hours);
    lcd_json_boolean(json, "shown", life.shown);
    lcd_json_number(json, "unit_hours_needed", life.unit_hours_needed);
    if (life.has_weibull) {
        lcd_json_begin_object(json, "weibull");
        lcd_json_number(json, "shape", life.weibull_shape);
        lcd_json_number(json, "scale_hours", life.weibull_scale_hours);
        lcd_json_number(json, "b10_hours", life.b10_hours);
        json_builder_end_object(json);
    } else {
        add_null(json, "weibull");
    }
    json_builder_end_object(json);
}

static void add_history(JsonBuilder *json, const LcdCampaign *campaign)
{
    if (campaign->last.number > 0) {
        lcd_json_begin_object(json, "last_tick");
        lcd_json_tick(json, campaign, &campaign->last, NULL);
        json_builder_end_object(json);
    } else {
        add_null(json, "last_tick");
    }
    lcd_json_begin_object(json, "event_counts");
    for (LcdEventKind kind = 0; kind < LCD_N_EVENT_KINDS; kind++)
        lcd_json_integer(json, lcd_event_kind_names[kind], campaign->event_counts[kind]);
    json_builder_end_object(json);
    lcd_json_begin_array(json, "recent_events");
    for (guint i = 0; i < campaign->events->len; i++) {
        lcd_json_campaign_event(json_builder_begin_object(json), campaign,
                                &g_array_index(campaign->events, LcdCampaignEvent, i));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_campaign(JsonBuilder *json, const LcdCampaign *campaign, double confidence)
{
    lcd_json_text(json, "id", campaign->id);
    lcd_json_text(json, "verdict", lcd_verdict_name(campaign->verdict));
    lcd_json_text(json, "diagnosis", campaign->diagnosis);
    lcd_json_text(json, "state", lcd_campaign_state_names[campaign->state]);
    lcd_json_text(json, "phase", lcd_phase_names[campaign->last.phase]);
    add_hours(json, "stress_hours", campaign->last.stress_s);
    lcd_json_number(json, "planned_hours", campaign->conditions.hours);
    lcd_json_text(json, "module", campaign->module);
    lcd_json_text(json, "variant", campaign->variant);
    lcd_json_text(json, "test", campaign->test);
    lcd_json_boolean(json, "virtual", campaign->is_virtual);
    lcd_json_text(json, "chamber", campaign->chamber);
    lcd_json_text(json, "operator", campaign->operator_name);
    lcd_json_text(json, "lot", campaign->lot);
    lcd_json_text(json, "station", campaign->station);
    lcd_json_text(json, "program_version", campaign->program_version);
    lcd_json_time(json, "started", campaign->started_ms);
    if (campaign->state == LCD_CAMPAIGN_FINISHED)
        lcd_json_time(json, "finished", campaign->finished_ms);
    else
        add_null(json, "finished");
    lcd_json_boolean(json, "stop_requested", campaign->stop_requested);
    add_conditions(json, campaign);
    lcd_json_begin_array(json, "units");
    for (guint i = 0; i < campaign->units->len; i++)
        add_unit(json, campaign, lcd_campaign_unit(campaign, i));
    json_builder_end_array(json);
    add_life(json, campaign, confidence);
    add_history(json, campaign);
}

void lcd_json_campaigns(JsonBuilder *json, const GPtrArray *campaigns)
{
    lcd_json_begin_array(json, "campaigns");
    for (guint i = 0; i < campaigns->len; i++) {
        lcd_json_campaign(json_builder_begin_object(json), g_ptr_array_index(campaigns, i),
                          LCD_LIFE_CONFIDENCE);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}
