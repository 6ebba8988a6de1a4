#include "reports/lot-json.h"

#include "sequences/sampling/oc-curve.h"

#include <math.h>

#define CURVE_STEPS 20

void lcd_json_plan(JsonBuilder *json, const LcdPlan *plan)
{
    const LcdScheme *scheme = &plan->scheme;
    const gboolean tabled = scheme->kind == LCD_PLAN_AQL;
    const char letter[] = {plan->code_letter, '\0'};
    lcd_json_text(json, "code_letter", tabled ? letter : NULL);
    lcd_json_integer(json, "sample_size", plan->sample_size);
    lcd_json_integer(json, "accept", plan->accept);
    lcd_json_integer(json, "reject", plan->reject);
    lcd_json_text(json, "severity", tabled ? lcd_severity_names[plan->severity] : NULL);
    lcd_json_text(json, "kind", lcd_plan_kind_names[scheme->kind]);
    lcd_json_number(json, "aql", tabled ? lcd_aql_percent(scheme->aql) : NAN);
    lcd_json_text(json, "level", tabled ? lcd_level_names[scheme->level] : NULL);
    lcd_json_text(json, "standard", tabled ? lcd_standard_names[scheme->standard] : NULL);
}

void lcd_json_oc_curve(JsonBuilder *json, const LcdPlan *plan, guint lot_size)
{
    g_autoptr(GArray) points = lcd_oc_curve(plan, lot_size, CURVE_STEPS);
    lcd_json_begin_object(json, "oc");
    lcd_json_text(json, "distribution", lcd_oc_distribution_name(plan, lot_size));
    lcd_json_begin_array(json, "points");
    for (guint i = 0; i < points->len; i++) {
        const LcdOcPoint *point = &g_array_index(points, LcdOcPoint, i);
        lcd_json_number(json_builder_begin_object(json), "defective", point->defective);
        lcd_json_number(json, "accepted", point->accepted);
        json_builder_end_object(json);
    }
    json_builder_end_object(json_builder_end_array(json));
}

static void add_samples(JsonBuilder *json, const LcdLot *lot, gboolean whole)
{
    lcd_json_begin_object(json, "plans");
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        lcd_json_begin_object(json, lcd_class_names[i]);
        lcd_json_plan(json, &lot->sample[i].plan);
        if (whole)
            lcd_json_oc_curve(json, &lot->sample[i].plan, lot->size);
        json_builder_end_object(json);
    }
    lcd_json_begin_object(json_builder_end_object(json), "samples");
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        const LcdLotSample *sample = &lot->sample[i];
        lcd_json_begin_object(json, lcd_class_names[i]);
        lcd_json_integer(json, "inspected", sample->inspected);
        lcd_json_integer(json, "remaining", sample->remaining);
        lcd_json_integer(json, "defectives", sample->defectives);
        lcd_json_text(json, "verdict", lcd_decision_names[sample->decision]);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

static void add_dispositions(JsonBuilder *json, const LcdLot *lot)
{
    lcd_json_begin_array(json, "dispositions");
    for (guint i = 0; i < lot->dispositions->len; i++) {
        const LcdDisposition *disposition = g_ptr_array_index(lot->dispositions, i);
        lcd_json_text(json_builder_begin_object(json), "disposition",
                      lcd_disposition_names[disposition->kind]);
        lcd_json_text(json, "by", disposition->by);
        lcd_json_text(json, "reason", disposition->reason);
        lcd_json_time(json, "decided", disposition->at_ms);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_classes(JsonBuilder *json, const char *name, const gboolean *chosen)
{
    lcd_json_begin_array(json, name);
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        if (chosen[i])
            json_builder_add_string_value(json, lcd_class_names[i]);
    }
    json_builder_end_array(json);
}

static void add_units(JsonBuilder *json, const LcdLot *lot)
{
    guint first_count = 0;
    g_autoptr(GArray) positions = lcd_lot_draw(lot, &first_count);
    lcd_json_begin_array(json, "draw");
    for (guint i = 0; i < positions->len; i++)
        json_builder_add_int_value(json, g_array_index(positions, guint, i));
    lcd_json_begin_array(json_builder_end_array(json), "units");
    for (guint i = 0; i < lot->units->len; i++) {
        const LcdLotUnit *unit = g_ptr_array_index(lot->units, i);
        lcd_json_text(json_builder_begin_object(json), "serial", unit->serial);
        add_classes(json, "judged", unit->judged);
        add_classes(json, "in_sample", unit->in_sample);
        add_classes(json, "defective", unit->defective);
        lcd_json_boolean(json, "awaits_review", unit->awaits_review);
        lcd_json_boolean(json, "unsettled", lcd_lot_unit_is_unsettled(unit));
        lcd_json_text(json, "diagnosis", unit->diagnosis);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void lcd_json_lot(JsonBuilder *json, const LcdLot *lot, gboolean whole)
{
    lcd_json_text(json, "lot", lot->name);
    lcd_json_text(json, "verdict", lcd_decision_names[lot->decision]);
    lcd_json_boolean(json, "virtual", lot->is_virtual);
    lcd_json_text(json, "supplier", lot->supplier);
    lcd_json_text(json, "module", lot->module);
    lcd_json_text(json, "variant", lot->variant);
    lcd_json_integer(json, "size", lot->size);
    lcd_json_text(json, "part", lot->part);
    lcd_json_text(json, "date_code", lot->date_code);
    lcd_json_text(json, "label", lot->label);
    lcd_json_text(json, "operator", lot->operator_name);
    lcd_json_text(json, "resubmits", lot->resubmits);
    lcd_json_text(json, "imported_date", lot->imported_date);
    if (lot->imported_date == NULL)
        lcd_json_integer(json, "seed", lot->seed);
    else
        lcd_json_text(json, "seed", NULL);
    lcd_json_time(json, "opened", lot->opened_ms);
    if (lot->closed_ms != 0)
        lcd_json_time(json, "closed", lot->closed_ms);
    else
        lcd_json_text(json, "closed", NULL);
    lcd_json_integer(json, "open_reviews", lot->open_reviews);
    add_samples(json, lot, whole);
    add_dispositions(json, lot);
    if (whole)
        add_units(json, lot);
}

void lcd_json_lot_progress(JsonBuilder *json, const LcdLot *lot)
{
    if (lot == NULL)
        return;
    lcd_json_begin_object(json, "lot_progress");
    lcd_json_lot(json, lot, FALSE);
    json_builder_end_object(json);
}

void lcd_json_switching(JsonBuilder *json, const LcdSwitching state[LCD_N_CLASSES])
{
    lcd_json_begin_object(json, "switching");
    for (guint i = 0; i < LCD_N_CLASSES; i++) {
        lcd_json_begin_object(json, lcd_class_names[i]);
        lcd_json_text(json, "severity", lcd_severity_names[state[i].severity]);
        lcd_json_integer(json, "accepted_in_a_row", state[i].accepted_in_a_row);
        lcd_json_integer(json, "rejected", state[i].rejected);
        lcd_json_integer(json, "score", state[i].score);
        lcd_json_boolean(json, "may_reduce", lcd_switching_allows(&state[i], LCD_APPROVAL_REDUCED));
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}
